/** Runs the ECBs that are ready, one at a time and each until it waits, and ends them. */
import { consoleLines } from "../system/replies.ts";
import type { Service, System } from "../system/index.ts";
import { Agenda, TIMED_ENTRIES } from "./agenda.ts";
import { rollBack } from "./commit-scope.ts";
import { COUNTS, DEFAULT_OWNER, ECBS, familyOf, waitingEcbs } from "./ecb.ts";
import type { Ecb, EcbEnding, OpenEcb, Origin, Wait } from "./ecb.ts";
import { Execution, type Progress } from "./execution.ts";
import { DUMPS, FamilyRunaway, ProgramFault, SystemFault } from "./faults.ts";
import { answerOf, listeners } from "./hooks.ts";
import { Library } from "./library.ts";
import { HOLDS, RESOURCES } from "./locks.ts";
import { emptyLog } from "./recovery-log.ts";
import { ROUTING } from "./routing.ts";
import { isMemoryShort, Spending, Storage } from "./runaways.ts";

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
  private readonly spending = new Spending();
  private readonly storage: Storage;
  private isBusy = false;

  constructor(private readonly system: System) {
    this.agenda = system.attachment(Agenda);
    this.storage = new Storage(system);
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
      this.spending.clear();
    }
  }

  enter(origin: Origin): Entered {
    const source = this.system.attachment(Library).sourceOf(origin.program);
    if (typeof source === "string") return this.dispatch(this.agenda.create(origin, source));
    const ecb = this.agenda.create(origin, "");
    return { ecb, said: [], ending: this.endWithDump(ecb, new Execution(this.system, ecb), source) };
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
    this.storage.release(ecb);
    system.table(ECBS).delete(ecb.id);
    system.store(COUNTS).edit().ecbs--;
    for (const listener of listeners(system, "ecbEnded")) listener.ecbEnded(system, ecb, ending);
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
    const { messages } = this.spending.charge(command.ancestor as number, "command", () => system.issue(command.input));
    for (const { text } of messages) {
      const [, ...lines] = consoleLines(text, system.localTime(), system.description.cpu);
      this.enter({ ...command, input: lines.map((line) => line.trim()).join(" ") });
    }
    return true;
  }

  private dispatch(ecb: OpenEcb): Entered {
    const { system } = this;
    const kept = this.suspended.get(ecb.id);
    this.suspended.delete(ecb.id);
    this.endWait(ecb);
    const execution = kept?.canGoOn
      ? kept
      : new Execution(
          system,
          ecb,
          answerOf(system, "observerFor", (listener) => listener.observerFor(system, ecb)),
        );
    const progress = this.run(ecb, execution);
    const { said } = execution;
    if (progress instanceof ProgramFault) return { ecb, said, ending: this.endWithDump(ecb, execution, progress) };
    if ("value" in progress) return { ecb, said, ending: this.end(ecb, { how: "exit", value: progress.value }) };
    this.agenda.setWait(ecb, progress);
    if (this.suspended.size > 0 && isMemoryShort()) this.suspended.clear();
    if (progress.kind !== "DEBUGGER") this.suspended.set(ecb.id, execution);
    return { ecb, said };
  }

  /** Runs the ECB within its limits. A wait or an exit that is not allowed becomes a fault. */
  private run(ecb: OpenEcb, execution: Execution): Progress {
    const { spending } = this;
    const allowance = spending.allowanceOf(ecb);
    const lastStep = ecb.steps + Math.max(allowance.steps, 0);
    const progress = spending.charge(familyOf(ecb), "dispatch", () => execution.run(lastStep));
    spending.addSteps(ecb, execution.steps - ecb.steps);
    ecb.steps = Math.max(ecb.steps, execution.steps);
    const isOwnFault = progress instanceof ProgramFault && progress.number !== DUMPS.runaway;
    // A short program ends before its steps are counted, so its relatives would otherwise run on without limit.
    const excess = (allowance.steps <= 0 || execution.steps > lastStep) && !isOwnFault ? allowance.fault() : undefined;
    if (progress instanceof ProgramFault) return excess ?? progress;
    if ("value" in progress) return excess ?? leftUndone(ecb) ?? progress;
    const fault = excess ?? this.storage.keep(ecb);
    if (fault) this.endWait(ecb, progress);
    return fault ?? progress;
  }

  /** An ECB that has been given its hold or resource is READY, and so is in no queue. */
  private endWait(ecb: OpenEcb, wait: Wait | undefined = ecb.wait): void {
    const { kind, on = "" } = wait ?? {};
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

/** A program may not exit with its work half done. */
function leftUndone({ scope, holds: [held] }: Ecb): ProgramFault | undefined {
  if (scope) return new ProgramFault(DUMPS.commitScope, "EXIT IN AN OPEN COMMIT SCOPE. ITS FILINGS ARE DISCARDED");
  return held === undefined ? undefined : new ProgramFault(DUMPS.exitHolding, `EXIT WHILE HOLDING RECORD ${held}`);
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
