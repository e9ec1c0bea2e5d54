import { basename } from "node:path";
import { setImmediate } from "node:timers/promises";
import { findDrill, listDrills } from "../drills/catalogue.ts";
import { DEFAULT_CASES, isClean, type Exploration } from "../drills/explore/exploration.ts";
import { explorationLines, savedDrill } from "../drills/explore/report.ts";
import { movedDrill } from "../drills/profiles.ts";
import { jsonReport } from "../drills/json.ts";
import { junitReport } from "../drills/junit.ts";
import { prepareDrill, type PreparedDrill } from "../drills/prepare.ts";
import { reportLines } from "../drills/report.ts";
import { reportPage } from "../drills/report/page.ts";
import { hasPassed, type Result } from "../drills/result.ts";
import { gradeRunbook, isJob, type Runbook } from "../drills/runbook.ts";
import { SWEEP_HEADING, sweepRow, sweepSummary } from "../drills/sweep.ts";
import { movableEvents } from "../drills/timeline.ts";
import { attemptRecord, reportsOn, Training } from "../drills/training.ts";
import { DiskFolder } from "../store/disk/disk-folder.ts";
import type { Home } from "../store/home.ts";
import { UserError } from "../text/errors.ts";
import { replaceFiles } from "../text/write-file.ts";
import type { ExecSource } from "../tso/exec/library.ts";
import { equipForBatch, readExec } from "./batch.ts";
import type { Search } from "./explore.ts";
import { limitHeapGrowth } from "./heap.ts";
import { onCtrlC } from "./ctrl-c.ts";
import { withHome } from "./open-home.ts";
import { keepOutOfReadOnlyHome, requireFolders, wouldOverwrite } from "./outside-home.ts";
import { StandardInput } from "./standard-input.ts";
import { ENDING_SIGNALS, UsageError, type Invocation } from "./subcommand.ts";
import { wholeNumber } from "./option-values.ts";

interface DrillOptions {
  readonly exec?: string;
  readonly reply?: readonly string[];
  readonly json?: string;
  readonly junit?: string;
  readonly report?: string;
  readonly sweep?: string;
  readonly explore?: string | true;
  readonly save?: string;
  readonly seed?: string;
}

type DrillInvocation = Invocation<DrillOptions>;

interface Graded {
  readonly results: readonly Result[];
  readonly exploration?: Exploration;
}

const MOST_SEED = 999_999_999;

export async function run(invocation: DrillInvocation): Promise<number> {
  const { args, options, print } = invocation;
  const [name, argument] = args;
  const { exec, reply, json, junit, report, sweep } = options;
  if (name === undefined && (exec ?? reply ?? json ?? junit ?? report ?? sweep ?? options.seed) !== undefined)
    throw new UsageError("name a drill");
  if (exec === undefined && (junit ?? sweep) !== undefined) throw new UsageError("--junit and --sweep need --exec");
  if (exec === undefined && (reply ?? json ?? argument) !== undefined)
    throw new UsageError("--json, --reply and a runbook's arguments need --exec");
  const search = searchOf(options);
  if (name === undefined) return list(invocation);

  const outputs = [json, junit, report, options.save].filter((path) => path !== undefined);
  keepOutOfReadOnlyHome(options, outputs);
  const seeds = search ? [undefined] : seedsOf(options);
  const file = findDrill(new DiskFolder(options.home), name);
  if (seeds[0] !== undefined && movableEvents(file.drill).length === 0) {
    throw new UserError(`The drill ${file.name} has no event that a seed could move.`);
  }
  // On batch time, the real home's clock stands still.
  const fork = (home: Home): Promise<Home> => Promise.resolve(home.fork({ time: "batch" }));
  const original = await withHome(options, "batch", fork, invocation.warn);
  const { userId } = original.site;
  const prepared = await prepareDrill(file, original);
  requireFolders(outputs);
  const inputs = [file, ...prepared.profiles].map(({ path }) => path).concat(exec ?? []);
  if (wouldOverwrite(inputs, outputs))
    throw new UsageError(
      "--json, --junit, --report and --save each need a file of their own, which the drill does not read",
    );
  const measured = { ...prepared, measuresExposure: exec === undefined || report !== undefined };
  const source = exec === undefined ? undefined : { ...readExec(exec), path: exec };
  const { results, exploration }: Graded = source
    ? await grade(invocation, measured, source, seeds, search && { ...search, original })
    : { results: await play(invocation, measured, seeds[0], userId) };

  if (exploration) printExploration(invocation, results, exploration, source !== undefined && !isJob(source));
  else if (sweep === undefined) results.flatMap(reportLines).forEach(print);
  else ["", ...sweepSummary(results)].forEach(print);
  const reports: [path: string, text: string][] = [];
  if (junit !== undefined) reports.push([junit, junitReport(results, exploration)]);
  if (json !== undefined) reports.push([json, jsonReport(results, sweep !== undefined, exploration)]);
  if (report !== undefined && results.length > 0) {
    const runbook = source && {
      name: basename(source.path),
      checksum: source.checksum,
      argument: args.slice(1).join(" "),
    };
    reports.push([report, reportPage({ prepared, results, userId, date: Date.now(), runbook, exploration })]);
  }
  const [smallest] = exploration?.findings ?? [];
  if (options.save !== undefined && smallest) {
    const drill = movedDrill(smallest.drill, file.path, options.save);
    reports.push([options.save, savedDrill({ ...smallest, drill }, basename(exec ?? ""))]);
  }
  replaceFiles(reports);
  return results.every(hasPassed) && (!exploration || isClean(exploration)) ? 0 : 1;
}

function searchOf({ exec, explore, save, sweep, seed = "1" }: DrillOptions): Omit<Search, "original"> | undefined {
  if (explore === undefined && save !== undefined) throw new UsageError("--save needs --explore");
  if (explore === undefined) return undefined;
  if (exec === undefined) throw new UsageError("--explore needs --exec");
  if (sweep !== undefined) throw new UsageError("--explore moves the drill's events too, so it takes no --sweep");
  const limit = explore === true ? DEFAULT_CASES : wholeNumber("--explore", explore, 1, 1_000_000);
  return { limit, seed: wholeNumber("--seed", seed, 0, MOST_SEED) };
}

/** The plain run's report is printed only if it has failed. */
function printExploration(
  { args, options: { exec = "", save }, printAll, warn }: DrillInvocation,
  results: readonly Result[],
  exploration: Exploration,
  isExec: boolean,
): void {
  const plain = results.flatMap((result) =>
    hasPassed(result) ? [`${exec} passes ${result.file.name} as it stands.`] : reportLines(result),
  );
  printAll([...plain, "", ...explorationLines(exploration, exec)]);
  if (isExec && exploration.findings.length > 0) {
    const how = save === undefined ? "add --save FILE, and then run" : "run";
    const command = ["ykterm debug --drill", save ?? "FILE", exec, ...args.slice(1)].join(" ");
    printAll(["", `To stop at the line of the first finding, under its faults, ${how}:`, `  ${command}`]);
  }
  if (save !== undefined && exploration.findings.length === 0)
    warn(`ykterm: warning: there is no finding, so ${save} was not written`);
}

function seedsOf({ seed, sweep }: DrillOptions): (number | undefined)[] {
  const first = seed === undefined ? undefined : wholeNumber("--seed", seed, 0, MOST_SEED);
  if (sweep === undefined) return [first];
  return Array.from({ length: wholeNumber("--sweep", sweep, 1, 1000) }, (_, index) => (first ?? 1) + index);
}

function list({ options, print, warn }: DrillInvocation): number {
  const drills = listDrills(new DiskFolder(options.home));
  const width = Math.max(...drills.map(({ name }) => name.length));
  for (const entry of drills) {
    if (entry.drill)
      print(`${entry.name.padEnd(width)}  ${(entry.drill.level ?? "").padEnd(12)}  ${entry.drill.title}`);
    else warn(entry.error.message);
  }
  return drills.every(({ drill }) => drill) ? 0 : 1;
}

/** Keeps the result in the home. There is none if the user leaves at the briefing. */
async function play(
  { options, warn, process: { stdin, stdout, env } }: DrillInvocation,
  prepared: PreparedDrill,
  seed: number | undefined,
  userId: string,
): Promise<Result[]> {
  const { runLocal } = await import("../terminals/local/index.ts");
  const { runBcm } = await import("../dialogs/application.ts");
  const { playDrill } = await import("../dialogs/drills/play.ts");
  let result: Result | undefined;
  await runLocal(async (terminal) => void (result = await playDrill(runBcm, terminal, prepared, seed)), {
    stdin,
    stdout,
    env,
    home: options.home,
  });
  if (!result) return [];
  const evidence = { prepared, results: [result], userId, date: Date.now() };
  const training = new Training(new DiskFolder(options.home), userId);
  const refusal = options.readOnly
    ? undefined
    : training.keep(prepared.file.name, attemptRecord(result, evidence.date), reportsOn(evidence));
  if (refusal !== undefined) warn(`ykterm: warning: ${refusal}`);
  return [result];
}

/** Answers a runbook from --reply, and then from standard input. Each run of a sweep gets the same replies. */
class Operator {
  readonly input: StandardInput;
  readonly replies: (string | undefined)[];
  private used = 0;

  constructor(private readonly invocation: DrillInvocation) {
    this.input = new StandardInput(invocation.process.stdin);
    this.replies = [...(invocation.options.reply ?? [])];
  }

  async reply(index: number, question: string): Promise<string | undefined> {
    const { process, warn } = this.invocation;
    this.used = Math.max(this.used, index + 1);
    if (index < this.replies.length) return this.replies[index];
    // The runbook's output goes into the report, so whoever is at the keyboard has not seen the question.
    if ("isTTY" in process.stdin && process.stdin.isTTY) warn(question);
    return (this.replies[index] = await this.input.readLine());
  }

  warnOfUnusedReplies(): void {
    for (const reply of this.replies.slice(this.used))
      this.invocation.warn(`ykterm: warning: the runbook asked no question for the reply ${reply}`);
  }
}

async function grade(
  invocation: DrillInvocation,
  prepared: PreparedDrill,
  exec: ExecSource & { readonly path: string },
  seeds: readonly (number | undefined)[],
  search: Search | undefined,
): Promise<Graded> {
  // The limits hold for every thread, and would slow a search's by a third.
  if (!search) limitHeapGrowth(50);
  const interruption = new AbortController();
  const args = invocation.args.slice(1);
  if (args.length > 0 && isJob(exec)) throw new UsageError(`${exec.path} is a job, and a job takes no arguments`);
  const operator = new Operator(invocation);
  const runbook: Runbook = {
    exec,
    argument: args.join(" "),
    reply: (index, question) => operator.reply(index, question),
    equip: (tso) => equipForBatch(tso, invocation),
    interrupt: interruption.signal,
  };
  const progress = invocation.options.sweep === undefined ? undefined : invocation.print;
  // The first signal halts the runbook with a message. A second one finds no handler, and ends the process.
  const interrupt = (): void => {
    interruption.abort();
    operator.input.close();
  };
  const otherSignals = ENDING_SIGNALS.filter((signal) => signal !== "SIGINT");
  for (const signal of otherSignals) process.once(signal, interrupt);
  const stopListening = onCtrlC(interrupt);
  try {
    const results: Result[] = [];
    for (const seed of seeds) {
      const result = await gradeRunbook(prepared, runbook, seed);
      if (results.push(result) === 1) progress?.(SWEEP_HEADING);
      progress?.(sweepRow(result));
      // A run in memory waits for nothing, so without this pause no signal would be heard.
      await setImmediate();
    }
    operator.warnOfUnusedReplies();
    if (!search) return { results };
    const { exploreOnAllCores } = await import("./explore.ts");
    const script = { exec, argument: runbook.argument, replies: operator.replies, env: { ...invocation.process.env } };
    return { results, exploration: await exploreOnAllCores(prepared, script, search, interruption.signal) };
  } finally {
    operator.input.close();
    stopListening();
    for (const signal of otherSignals) process.off(signal, interrupt);
  }
}
