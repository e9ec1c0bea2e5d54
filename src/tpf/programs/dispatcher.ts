/** Runs the ECBs that are ready, one at a time and each until it waits, and ends them. */
import { consoleLines } from "../system/replies.ts";
import type { Service, System } from "../system/index.ts";
import { Agenda, TIMED_ENTRIES } from "./agenda.ts";
import { rollBack } from "./commit-scope.ts";
import { COUNTS, DEFAULT_OWNER, ECBS, familyOf, waitingEcbs } from "./ecb.ts";
import type { Ecb, EcbEnding, OpenEcb, Origin } from "./ecb.ts";
import { Execution, type Progress } from "./execution.ts";
import { DUMPS, FamilyRunaway, ProgramFault, SystemFault } from "./faults.ts";
import { answerOf, listeners, type EcbObserver } from "./hooks.ts";
import { Journal, LONGEST_JOURNAL } from "./journal.ts";
import { readProgram } from "./library.ts";
import { HOLDS, RESOURCES } from "./locks.ts";
import { emptyLog } from "./recovery-log.ts";
import { ROUTING } from "./routing.ts";

/** An ECB that passes one of these is a runaway. A clause takes about a step, and a macro or a SAY a thousand. */
const STEPS_WITHOUT_WAITING = 50_000_000;
/** This bounds the time that a replay takes. */
const STEPS_OF_AN_ECB = 500_000_000;
/** What the ECBs that descend from one entry may take together while no time passes. */
const STEPS_OF_A_FAMILY = 250_000_000;
/** What a family is charged each time that one of its ECBs runs, and for each routed command. */
const DISPATCH_STEPS = 10_000;

export interface Entered {
  readonly ecb: Ecb;
  /** What it said before it first waited. */
  readonly said: readonly string[];
  /** Undefined if it had to wait. */
  readonly ending?: EcbEnding;
}

class Dispatcher {
  private readonly agenda: Agenda;
  /** The runs that this process can take up without a replay, by ECB. */
  private readonly suspended = new Map<number, Execution>();
  /** The steps that each family has taken since the dispatcher was last idle. */
  private readonly spent = new Map<number, number>();
  private isBusy = false;

  constructor(private readonly system: System) {
    this.agenda = system.attachment(Agenda);
  }

  /** Does `work`, and then all that is due. Within a hook or a routed command, the outer call sees to what is due. */
  after<Result>(work: () => Result): Result {
    if (this.isBusy) return work();
    this.isBusy = true;
    try {
      const result = work();
      while (this.runNext());
      return result;
    } finally {
      this.isBusy = false;
      this.spent.clear();
    }
  }

  enter(origin: Origin): Entered {
    const source = readProgram(this.system, origin.program);
    if (typeof source === "string") return this.dispatch(this.agenda.create(origin, source));
    const ecb = this.agenda.create(origin, "");
    return { ecb, said: [], ending: this.endWithDump(ecb, new Execution(this.system, ecb, new Journal(ecb)), source) };
  }

  /** Releases all that the ECB has, and so readies those queued behind it. A halted system cannot write its pools. */
  end(ecb: Ecb, ending: EcbEnding, canWrite: boolean = true): EcbEnding {
    const { system } = this;
    const open = system.table(ECBS).edit(ecb);
    this.endWait(open);
    if (canWrite) rollBack(system, open);
    HOLDS.releaseAll(system, open);
    RESOURCES.releaseAll(system, open);
    this.suspended.delete(ecb.id);
    system.table(ECBS).delete(ecb.id);
    system.store(COUNTS).edit().ecbs--;
    for (const listener of listeners(system)) listener.ecbEnded?.(system, ecb, ending);
    return ending;
  }

  private runNext(): boolean {
    const due = this.agenda.due();
    if (!due) return this.routeNext();
    if ("id" in due) this.dispatch(this.system.table(ECBS).edit(due));
    else {
      this.agenda.removeEntry(due);
      this.enter(due);
    }
    return true;
  }

  private routeNext(): boolean {
    const { system } = this;
    if (system.store(ROUTING).value.commands.length === 0) return false;
    const command = system.store(ROUTING).edit().commands.shift() as Origin;
    this.charge(command.ancestor as number, DISPATCH_STEPS);
    for (const { text } of system.issue(command.input).messages) {
      const [, ...lines] = consoleLines(text, system.localTime(), system.description.cpu);
      this.enter({ ...command, input: lines.map((line) => line.trim()).join(" ") });
    }
    return true;
  }

  private dispatch(ecb: OpenEcb): Entered {
    const { system } = this;
    const family = familyOf(ecb);
    const kept = this.suspended.get(ecb.id);
    this.suspended.delete(ecb.id);
    this.endWait(ecb);
    const observer = (): EcbObserver | undefined => answerOf(system, (listener) => listener.observerFor?.(system, ecb));
    const execution = kept?.canGoOn ? kept : new Execution(system, ecb, new Journal(ecb), observer());

    const spent = this.charge(family, DISPATCH_STEPS);
    const allowed = Math.min(STEPS_WITHOUT_WAITING, STEPS_OF_AN_ECB - ecb.steps, STEPS_OF_A_FAMILY - spent);
    const progress = checked(ecb, execution.run(ecb.steps + Math.max(allowed, 0)));
    const taken = execution.steps - ecb.steps;
    this.charge(family, taken);
    ecb.steps = Math.max(ecb.steps, execution.steps);

    const { said } = execution;
    if (progress instanceof ProgramFault) {
      const fault = progress.number === DUMPS.runaway && taken > allowed ? runaway(allowed, ecb.steps) : progress;
      return { ecb, said, ending: this.endWithDump(ecb, execution, fault) };
    }
    if ("value" in progress) return { ecb, said, ending: this.end(ecb, { how: "exit", value: progress.value }) };
    this.agenda.setWait(ecb, progress);
    if (progress.kind !== "DEBUGGER") this.suspended.set(ecb.id, execution);
    return { ecb, said };
  }

  /** Gives all that the family has now spent. */
  private charge(family: number, steps: number): number {
    const spent = (this.spent.get(family) ?? 0) + steps;
    this.spent.set(family, spent);
    return spent;
  }

  /** An ECB that has been given its hold or resource is READY, and so is in no queue. */
  private endWait(ecb: OpenEcb): void {
    const { kind, on = "" } = ecb.wait ?? {};
    if (kind === "HOLD") HOLDS.leaveQueue(this.system, ecb, on);
    if (kind === "RESOURCE") RESOURCES.leaveQueue(this.system, ecb, on);
    ecb.wait = undefined;
  }

  private endWithDump(ecb: OpenEcb, execution: Execution, fault: ProgramFault): EcbEnding {
    const { number, message } = fault;
    execution.dump(fault instanceof SystemFault ? "control" : "dump", number, message);
    if (fault instanceof FamilyRunaway) this.endRelatives(ecb);
    return this.end(ecb, { how: "dump", number });
  }

  private endRelatives(ecb: Ecb): void {
    const { system } = this;
    const family = familyOf(ecb);
    for (const other of waitingEcbs(system).toReversed())
      if (other.wait && familyOf(other) === family) this.end(other, { how: "ended" });
    for (const entry of system.table(TIMED_ENTRIES).all())
      if (entry.ancestor === family) this.agenda.removeEntry(entry);
    const routing = system.store(ROUTING).edit();
    routing.commands = routing.commands.filter(({ ancestor }) => ancestor !== family);
  }
}

/** A program may not leave its work half done, nor wait once it has lost its journal. */
function checked(ecb: Ecb, progress: Progress): Progress {
  if (progress instanceof ProgramFault) return progress;
  if (!("value" in progress)) {
    if (ecb.journalLength <= LONGEST_JOURNAL) return progress;
    return new ProgramFault(DUMPS.runaway, `AN ECB CANNOT WAIT AFTER IT HAS READ ${LONGEST_JOURNAL / 2 ** 20} MB`);
  }
  if (ecb.scope) return new ProgramFault(DUMPS.commitScope, "EXIT IN AN OPEN COMMIT SCOPE. ITS FILINGS ARE DISCARDED");
  const [held] = ecb.holds;
  return held === undefined ? progress : new ProgramFault(DUMPS.exitHolding, `EXIT WHILE HOLDING RECORD ${held}`);
}

/** Names the limit that an ECB has run into, after it was allowed so many steps and has taken `steps` in all. */
function runaway(allowed: number, steps: number): ProgramFault {
  if (steps > STEPS_OF_AN_ECB)
    return new ProgramFault(DUMPS.runaway, `RUNAWAY: THE ECB HAS TAKEN ${STEPS_OF_AN_ECB} STEPS`);
  return allowed === STEPS_WITHOUT_WAITING
    ? new ProgramFault(DUMPS.runaway, `RUNAWAY: THE ECB TOOK ${allowed} STEPS WITHOUT WAITING`)
    : new FamilyRunaway(`RUNAWAY: THE ECBS OF ONE ENTRY TOOK ${STEPS_OF_A_FAMILY} STEPS WHILE NO TIME PASSED`);
}

/**
 * Creates an ECB and runs it until it ends or waits, and then runs all that it has made ready. Entering a program that
 * does not exist is a dump.
 */
export function enter(
  system: System,
  { program, input, owner = DEFAULT_OWNER, sender }: Pick<Origin, "program" | "input" | "sender"> & { owner?: string },
): Entered {
  const dispatcher = system.attachment(Dispatcher);
  return dispatcher.after(() => dispatcher.enter({ program, input, owner, sender, pairs: [] }));
}

/** Ends waiting ECBs without a dump. None of them runs again, even if another of them was holding it up. */
export function endEcbs(system: System, ecbs: readonly Ecb[]): void {
  const dispatcher = system.attachment(Dispatcher);
  dispatcher.after(() => ecbs.forEach((ecb) => dispatcher.end(ecb, { how: "ended" })));
}

/** Runs on an ECB that the debugger has stopped. */
export function resumeEcb(system: System, { id }: Ecb): void {
  system.attachment(Dispatcher).after(() => system.attachment(Agenda).wake(id));
}

export const programService: Service = {
  dueAt: (system) => system.attachment(Agenda).dueAt,
  run: (system) => system.attachment(Dispatcher).after(() => undefined),
  stopping(system, how) {
    const dispatcher = system.attachment(Dispatcher);
    for (const ecb of waitingEcbs(system)) dispatcher.end(ecb, { how: "ended" }, how !== "halt");
    system.attachment(Agenda).removeAllEntries();
    system.store(ROUTING).reset();
    emptyLog(system);
  },
};
