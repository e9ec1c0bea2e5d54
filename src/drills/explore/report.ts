/** An exploration as lines of text, and a finding as a drill file. */
import { formatDrill } from "../../definitions/drill/index.ts";
import { counted, wrapWords } from "../../text/words.ts";
import { hanging } from "../report.ts";
import type { Exploration, RunbookFinding, SiteRisk } from "./exploration.ts";

const ENDINGS: Record<Exploration["ending"], string> = {
  limit: "",
  exhausted: " No other case was left to try.",
  interrupted: " The search was interrupted.",
  "plain-failure": " The runbook fails the drill as it stands, so no fault was added.",
};

const COMMENT_WIDTH = 110;
const SAVED_COMMENT = /<!-- (Exploring found \S+ at line (\d+) of (.+?)\. .*?) ?-->/;

function findingLines({ faults, explanation, cases, firstCase }: RunbookFinding): string[] {
  return [
    ...faults.flatMap((fault) => hanging("  Fault:  ", fault)),
    ...hanging("  Then:   ", explanation),
    `  Seen:   in ${counted(cases, "case")}, first in case ${firstCase}`,
    "",
  ];
}

/** Risks of one kind share their explanation. */
function riskLines(risks: readonly SiteRisk[]): string[] {
  return [...new Map(risks.map(({ kind, explanation }) => [kind, explanation]))].flatMap(([kind, explanation]) => [
    ...hanging("", `${kind}: ${explanation}`),
    ...risks
      .filter((risk) => risk.kind === kind)
      .flatMap(({ faults, cases }) => hanging("  - ", `${faults.join(" ")} (${counted(cases, "case")})`)),
    "",
  ]);
}

function coverageLines({ coverage: { steps, dependencies, faults, outcomes } }: Exploration): string[] {
  const { passed, stopped, risk, finding } = outcomes;
  const rows = {
    Outcomes: `${passed} passed, ${stopped} stopped and said so, ${risk} met a risk of the site, and ${finding} went wrong`,
    Commands: `${steps.tried} of the passing run's ${steps.total} met a fault`,
    Dependencies: `${dependencies.tried} of ${counted(dependencies.total, "single fault")} on what that run relied on`,
  };
  return [
    ...Object.entries(rows).flatMap(([label, text]) => hanging(`${label}:`.padEnd(14), text)),
    ...faults.map(
      ({ kind, cases }, index) => `${(index === 0 ? "Faults:" : "").padEnd(14)}${kind} (${counted(cases, "case")})`,
    ),
  ];
}

/** `runbook` is the name by which to call the runbook's file. */
export function explorationLines(exploration: Exploration, runbook: string): string[] {
  const { cases, seed, ending, findings, risks } = exploration;
  const verdict = findings.length > 0 ? counted(findings.length, "FINDING").toUpperCase() : "NO FINDING";
  return [
    ...hanging("", `${verdict} in ${counted(cases, "case")}, with seed ${seed}.${ENDINGS[ending]}`),
    "",
    ...findings.flatMap((finding) => [
      `${runbook}:${finding.line}: ${finding.kind}`,
      ...hanging("  Line:   ", finding.source),
      ...findingLines(finding),
    ]),
    ...(risks.length > 0 ? ["Risks of the site, which no runbook could have prevented or noticed:", ""] : []),
    ...riskLines(risks),
    ...(ending === "plain-failure" ? [] : coverageLines(exploration)),
  ];
}

/** What the comment of a saved drill says of its finding. Undefined for any other drill. */
export function savedFinding(text: string): { line: number; runbook: string; account: string } | undefined {
  const [, account = "", line, runbook = ""] = SAVED_COMMENT.exec(text.replace(/\s+/g, " ")) ?? [];
  return line === undefined ? undefined : { line: Number(line), runbook, account };
}

/** The drill with the finding's faults, under a comment that tells what they show. */
export function savedDrill({ kind, line, faults, explanation, drill }: RunbookFinding, runbook: string): string {
  const paragraphs = [`Exploring found ${kind} at line ${line} of ${runbook}.`, ...faults, explanation];
  const lines = paragraphs.flatMap((text) => wrapWords(text, COMMENT_WIDTH)).map((text) => `  ${text}`);
  return formatDrill(drill, [`\n${lines.join("\n")}\n`]);
}
