/** Debugs an exec as the runbook of a drill, so that the drill's faults strike while the user steps. */
import { parse } from "node:path";
import { startAttempt } from "../drills/attempt.ts";
import { findDrill } from "../drills/catalogue.ts";
import { savedFinding } from "../drills/explore/report.ts";
import { prepareDrill } from "../drills/prepare.ts";
import { reportLines } from "../drills/report.ts";
import { hasPassed } from "../drills/result.ts";
import { runToEnd, type Runbook } from "../drills/runbook.ts";
import type { Home } from "../store/home.ts";
import { decodeText } from "../text/decode.ts";
import { wrapWords } from "../text/words.ts";
import type { TsoSession } from "../tso/index.ts";
import type { Launch } from "./debugged-exec.ts";

const LINE_WIDTH = 78;

/** The return code is 0 if the drill is passed, and otherwise 1. The user's terminal shows the runbook's lines and answers it. */
export async function drillLaunch(
  user: TsoSession,
  drill: string,
  runbook: Omit<Runbook, "reply" | "interrupt">,
): Promise<Launch> {
  const { home, terminal } = user;
  const file = findDrill(home.folder, drill);
  const prepared = await prepareDrill(file, home.fork({ time: "batch" }));
  return {
    exec: runbook.exec,
    finding: findingIn(home, file.path, runbook.exec.name),
    async run(attach) {
      const attempt = startAttempt(prepared, { time: "batch" });
      let runs = 0;
      const onRun = (session: TsoSession): void => {
        if (runs++ > 0) terminal.print("The drill has killed the runbook, which now starts again.");
        const log = session.terminal;
        session.terminal = { ...log, print: (line) => [log, terminal].forEach((each) => each.print(line)) };
        attach(session);
      };
      const reply = (): Promise<string | undefined> => terminal.readLine();
      const runbookFault = await runToEnd(attempt, { ...runbook, reply, interrupt: user.interrupt }, onRun);
      const result = { ...attempt.finish(), runbookFault };
      return { returnCode: hasPassed(result) ? 0 : 1, lines: reportLines(result) };
    },
  };
}

/** A finding's line means nothing in another runbook than the one that was explored. */
function findingIn(home: Home, path: string, name: string): Launch["finding"] {
  const finding = savedFinding(decodeText(home.folder.reader.read(path), path));
  if (!finding) return undefined;
  if (parse(finding.runbook).name.toUpperCase() === name)
    return { line: finding.line, account: wrapWords(finding.account, LINE_WIDTH) };
  home.strictness.warn(`The drill's finding is in ${finding.runbook}, so ${name} stops at its first clause.`);
  return undefined;
}
