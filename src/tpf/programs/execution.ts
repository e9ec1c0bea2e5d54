/** An ECB's program as it runs. It starts at the first clause, and replays the journal before it does anything new. */
import {
  Budget,
  createVariables,
  DataStack,
  DEFAULT_LIMITS,
  HOST_STEPS,
  startExec,
  variablesOf,
  type Completion,
  type Host,
  type Observer,
  type RoutineCall,
  type RoutineResult,
} from "../../rexx/index.ts";
import { SECOND, type Instant } from "../../text/time.ts";
import { DatabaseError, ModuleBusy } from "../database/index.ts";
import { takeDump, type DumpRequest } from "../diagnostics/dumps.ts";
import type { System } from "../system/index.ts";
import type { Ecb, OpenEcb, Wait } from "./ecb.ts";
import { dumpNumberOf, DUMPS, IncorrectCall, ProgramFault } from "./faults.ts";
import { answerOf, listeners, type EcbObserver } from "./hooks.ts";
import { Journal, type CallResult } from "./journal.ts";
import { Library } from "./library.ts";
import { MACROS } from "./macros/index.ts";
import type { Macro } from "./macros/macro.ts";
import { clauseCounter, countInProfile, isProfiling } from "./profile.ts";

/** An observer throws this to leave the ECB waiting for the debugger, with its holds. */
export class Stop extends Error {}

/** What a spell of running has come to. */
export type Progress = Wait | ProgramFault | { readonly value: string | undefined };

const MODULE_RETRY = SECOND / 4;
/** Moving this many characters to or from a macro counts as a step. */
const CHARACTERS_PER_STEP = 64;
/** The last resort against a program whose few steps are very slow, such as arithmetic with thousands of digits. */
export const MOST_REAL_TIME = 20 * SECOND;

export class Execution {
  /** What it has said in its latest spell. */
  said: string[] = [];
  private readonly limits = { ...DEFAULT_LIMITS };
  private readonly budget = new Budget(this.limits);
  private readonly goOn: () => Completion | undefined;
  private readonly journal: Journal;
  private readonly counter?: Observer;
  private variables = createVariables();
  private lines: () => number[] = () => [];
  private linesSaid = 0;
  private wait?: Wait;
  private realTime = { spent: 0, lookedAt: 0 };

  constructor(
    private readonly system: System,
    private readonly ecb: OpenEcb,
    private readonly observer?: EcbObserver,
  ) {
    const journal = (this.journal = new Journal(ecb));
    if (isProfiling(system, "EI"))
      this.counter = clauseCounter(system, () => !journal.isReplaying && !ecb.isInCall, observer);
    this.goOn = startExec(system.attachment(Library).codeOf(ecb), this.host(), {
      args: ecb.input === "" ? [] : [ecb.input],
      environment: "ECB",
      variables: this.variables,
      seed: (ecb.createdAt + Math.imul(ecb.id, 0x9e3779b1)) >>> 0,
      origin: { dataset: system.description.programs, addressSpace: "TPF" },
    });
  }

  /** A replay takes as many as the run that it repeats. */
  get steps(): number {
    return this.budget.steps;
  }

  /** A run that began before a profile of clauses cannot count them. */
  get canGoOn(): boolean {
    return this.counter !== undefined || !isProfiling(this.system, "EI");
  }

  /** Runs until the program waits or ends. It is a runaway once it has taken `lastStep` steps since its entry. */
  run(lastStep: number): Progress {
    this.limits.steps = lastStep;
    this.said = [];
    this.realTime = { spent: 0, lookedAt: performance.now() };
    try {
      const completion = this.goOn();
      if (!completion) return this.wait as Wait;
      if (completion.error === undefined) return completion;
      // An exec's limits can be raised from outside, and an ECB's cannot.
      const cause = completion.lines.slice(-2).map((line) => line.replace(/YKTERM_\w+ raises it\./, "").trim());
      return new ProgramFault(dumpNumberOf(completion.error), cause.join(". "));
    } catch (error) {
      if (error instanceof Stop) return { kind: "DEBUGGER" };
      if (error instanceof ProgramFault) return error;
      throw error;
    }
  }

  dump(kind: DumpRequest["kind"], number: string, cause: string): void {
    const { system, ecb } = this;
    takeDump(system, {
      kind,
      number,
      cause,
      program: ecb.program,
      line: ecb.source === "" ? undefined : this.lines()[0],
      owner: ecb.owner,
      pairs: ecb.pairs.map(({ name, value }) => [name, value]),
      variables: () => variablesOf(this.variables),
      user: answerOf(system, "debuggerOf", (listener) => listener.debuggerOf(system, ecb)),
    });
  }

  private host(): Host {
    return {
      // A macro that is called as a clause of its own leaves the null string as a command.
      command: (_environment, text) => (text.trim() === "" ? 0 : -3),
      routine: (call) => this.routine(call),
      print: (line) => this.say(line),
      readLine: () => undefined,
      now: () => this.now(),
      started: (lines) => (this.lines = lines),
      takeHalt: () => this.checkRealTime(),
      userId: this.system.name,
      stack: new DataStack(),
      budget: this.budget,
      observer: this.counter ?? this.observer,
    };
  }

  private routine({ name: given, args, variables }: RoutineCall): RoutineResult {
    const name = given.toUpperCase();
    const macro = MACROS.get(name);
    if (!macro) return "not found";
    this.variables = variables;
    const result = this.journal.isReplaying ? this.journal.nextResult() : this.call(macro, name, args);
    if ("kind" in result) {
      this.wait = result;
      // The call is counted when it is made again, so that waiting costs nothing and a replay counts the same.
      this.budget.steps -= HOST_STEPS;
      return "later";
    }
    let moved = "value" in result ? result.value.length : 0;
    for (const text of args) moved += text?.length ?? 0;
    this.budget.steps += Math.floor(moved / CHARACTERS_PER_STEP);
    return result;
  }

  protected call(macro: Macro, name: string, args: RoutineCall["args"]): CallResult | Wait {
    const { system, ecb } = this;
    const snap = (number: string): void => this.dump("snap", number, "THE PROGRAM ISSUED SNAPC");
    const hasWaited = ecb.isInCall;
    ecb.isInCall = false;
    if (!hasWaited && isProfiling(system, "MA")) countInProfile(system, `${ecb.program} ${this.lines()[0]} ${name}`);
    let result: CallResult | Wait;
    try {
      const given = macro({ system, ecb, name, hasWaited, snap }, args) ?? "";
      result = typeof given === "string" ? { value: given } : given;
    } catch (error) {
      if (error instanceof IncorrectCall) result = { incorrect: error.message };
      else if (error instanceof ModuleBusy) result = { kind: "MODULE", until: system.now + MODULE_RETRY };
      else {
        const fault =
          error instanceof DatabaseError ? new ProgramFault(DUMPS.file, `${name}: ${error.message}`) : error;
        if (fault instanceof ProgramFault) this.observer?.faulted?.(fault);
        throw fault;
      }
    }
    if ("kind" in result) ecb.isInCall = true;
    else this.journal.addResult(result);
    return result;
  }

  private say(line: string): void {
    const { system, ecb } = this;
    this.budget.steps += HOST_STEPS + line.length;
    if (++this.linesSaid <= ecb.linesSaid) return;
    ecb.linesSaid++;
    this.said.push(line);
    if (ecb.sender === undefined) system.log(line);
    for (const listener of listeners(system, "ecbSaid")) listener.ecbSaid(system, ecb, line);
  }

  private now(): Instant {
    if (this.journal.isReplaying) return this.journal.nextTime();
    const time = this.system.localTime();
    this.journal.addTime(time);
    return time;
  }

  private checkRealTime(): false {
    const [{ realTime }, now] = [this, performance.now()];
    // A process that has been put to sleep has not been running the program.
    realTime.spent += Math.min(now - realTime.lookedAt, SECOND);
    realTime.lookedAt = now;
    if (realTime.spent < MOST_REAL_TIME) return false;
    throw new ProgramFault(
      DUMPS.runaway,
      `THE PROGRAM RAN FOR ${MOST_REAL_TIME / SECOND} REAL SECONDS WITHOUT WAITING`,
    );
  }
}

class Rehearsal extends Execution {
  protected override call(): never {
    throw new Stop();
  }
}

/** Replays an ECB with no effect on it or on the system, until the observer throws or the program needs a new result. */
export function replayEcb(system: System, ecb: Ecb, observer: Observer): void {
  const copy = { ...ecb, linesSaid: Infinity, journalLength: Infinity, isInCall: true } as OpenEcb;
  new Rehearsal(system, copy, observer).run(DEFAULT_LIMITS.steps);
}
