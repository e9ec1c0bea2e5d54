import { setImmediate } from "node:timers/promises";
import { EXEC_DEPTH } from "../budget.ts";
import { Observation } from "../debug/observation.ts";
import { errorId, errorText, FatalError, RexxError } from "../errors.ts";
import { haltable, Halted } from "../halt.ts";
import { StorageExhausted, type Completion, type Host, type Invocation } from "../host.ts";
import { Machine, tooDeep, type Frame, type Executable } from "./machine.ts";
import { MemoryAudit } from "./memory.ts";
import { RC } from "./scope.ts";
import { formatClause } from "./trace.ts";
import { NoValue, ObservedNoValue, raise } from "./transfer.ts";

/** An exec lets the event loop run after this long. */
const TURN_MS = 10;
const MAX_TRACEBACK = 10;

/**
 * When any exec last let the event loop run. All execs share it, since many short ones can block as long as one long
 * one.
 */
let lastYield = 0;

/** Runs an exec. A REXX error resolves as a completion; the promise is rejected only if the host throws. */
export async function runExec(program: Executable, host: Host, invocation: Invocation = {}): Promise<Completion> {
  const run = new Run(program, host, invocation);
  try {
    while (!run.completion) {
      run.advance();
      for (let waiting; (waiting = run.machine.waiting);) {
        run.machine.waiting = undefined;
        run.attempt(await waiting.catch(asErrorOfExec));
      }
      if (performance.now() - lastYield > TURN_MS) {
        await setImmediate();
        lastYield = performance.now();
      }
    }
    return run.completion;
  } finally {
    run.close();
  }
}

/** Runs an exec without letting the event loop run. The host must return no promises. */
export function runExecNow(program: Executable, host: Host, invocation: Invocation = {}): Completion {
  const completion = startExec(program, host, invocation)();
  if (!completion) throw new Error("The host put off a call of an exec that cannot be suspended.");
  return completion;
}

/**
 * Prepares a synchronous run whose host may answer a call with "later". Each call of the result runs the exec on, and
 * gives undefined if it is suspended again.
 */
export function startExec(program: Executable, host: Host, invocation: Invocation = {}): () => Completion | undefined {
  const run = new Run(program, host, invocation);
  const { machine } = run;
  return () => {
    const callAgain = machine.suspended;
    machine.suspended = undefined;
    try {
      if (callAgain) run.attempt(callAgain);
      while (!run.completion && !machine.suspended) {
        run.advance();
        if (machine.waiting) throw new Error("The host of a synchronous run returned a promise.");
      }
      return run.completion;
    } finally {
      if (!machine.suspended) run.close();
    }
  };
}

/** Turns a host's StorageExhausted into the step that raises it in the exec. Any other error ends the run. */
function asErrorOfExec(error: unknown): () => never {
  if (!(error instanceof StorageExhausted)) throw error;
  return () => {
    throw new RexxError(5, error.message);
  };
}

class Run {
  readonly machine: Machine;
  completion: Completion | undefined;
  private readonly memory: MemoryAudit;
  private readonly observation?: Observation;

  constructor(program: Executable, host: Host, invocation: Invocation) {
    const { budget, observer } = host;
    this.machine = new Machine(program, host, invocation);
    host.started?.(() => this.machine.lines());
    if (observer) {
      this.observation = new Observation(this.machine, observer);
      this.machine.intercept(this.observation);
      observer.started(this.observation);
    }
    this.memory = MemoryAudit.of(budget);
    this.memory.machines.add(this.machine);
    if (budget.depth === 0) budget.steps = 0;
    budget.depth += EXEC_DEPTH;
    if (budget.depth > Math.max(budget.limits.depth, EXEC_DEPTH)) this.fail(tooDeep(budget.limits.depth));
  }

  close(): void {
    if (this.observation) this.machine.host.observer?.ended(this.observation);
    this.memory.machines.delete(this.machine);
    this.machine.host.budget.depth -= EXEC_DEPTH;
  }

  advance(): void {
    this.attempt(() => {
      this.checkLimits();
      // An observer may have stopped the exec at a halt.
      if (this.machine.waiting || this.machine.ended) return;
      haltable(this.takeHaltInClause, () => this.machine.runSlice());
    });
  }

  /** Does some of the exec's work, and deals with any condition that it raises. */
  attempt(work: () => void): void {
    const { machine } = this;
    try {
      work();
      if (machine.ended) this.completion = { value: machine.ended.value?.toString() };
    } catch (error) {
      if (error instanceof NoValue) this.attempt(() => raise(machine, "NOVALUE", error.message));
      else if (error instanceof Halted) this.attempt(() => this.halt());
      else if (error instanceof ObservedNoValue) this.attempt(() => this.observation?.stopAtNoValue(error.message));
      else if (error instanceof RexxError) this.meet(error);
      else throw error;
    }
  }

  private checkLimits(): void {
    const { machine } = this;
    const { host } = machine;
    if (host.budget.steps > host.budget.limits.steps) {
      throw new FatalError(
        4,
        `The exec ran past the limit of ${host.budget.limits.steps} steps. YKTERM_REXX_STEPS raises it.`,
      );
    }
    if (!machine.settings.traps.HALT?.delayed && host.takeHalt()) this.halt();
    this.memory.check();
  }

  /** CALL ON HALT returns to the exec, so it has to wait for the end of the clause. */
  private readonly takeHaltInClause = (): boolean =>
    this.machine.settings.traps.HALT?.method !== "CALL" && this.machine.host.takeHalt();

  private halt(): void {
    const description = "The user halted it.";
    const trap = (): void => {
      if (!raise(this.machine, "HALT", "")) throw new RexxError(4, description);
    };
    if (this.observation) this.observation.raising({ condition: "HALT", description, isFatal: false }, trap);
    else trap();
  }

  /** Shows an error to the observer, if there is one, before it takes effect. */
  private meet(error: RexxError): void {
    const { machine, observation } = this;
    const { number, message } = error;
    // A halt has been shown already. Memory is counted at no fixed step, so a replay would not repeat its error.
    const isHidden = number === 5 || (number === 4 && !(error instanceof FatalError));
    if (!observation || isHidden || machine.frame.kind === "debug") return this.fail(error);
    const description = `${errorId(number)} ${errorText(number)}. ${message}`;
    const isFatal = error instanceof FatalError || !machine.settings.traps.SYNTAX;
    this.attempt(() =>
      observation.raising({ condition: "SYNTAX", description, number, isFatal }, () => this.fail(error)),
    );
  }

  private fail(error: RexxError): void {
    const { machine } = this;
    const isFatal = error instanceof FatalError;
    if (machine.frame.kind === "debug" && !isFatal) {
      for (const line of describe(machine, error)) machine.print(line);
      machine.leave();
    } else if (machine.settings.traps.SYNTAX && !isFatal) {
      machine.scope.cell(RC).value = error.number;
      this.attempt(() => raise(machine, "SYNTAX", error.message));
    } else {
      const lines = [...traceback(machine), ...describe(machine, error)];
      this.completion = { error: error.number, line: machine.clause.line, lines };
    }
  }
}

function describe({ program, clause }: Machine, { number, message }: RexxError): string[] {
  return [
    `${errorId(number)} Error running ${program.name}, line ${clause.line}: ${errorText(number)}`,
    `         ${message}`,
  ];
}

/** The failing clause, and the calls that led to it. */
function traceback(machine: Machine): string[] {
  const clauses = [machine.clause];
  for (let frame: Frame = machine.frame; frame.caller && clauses.length < MAX_TRACEBACK; frame = frame.caller) {
    clauses.push(frame.caller.code.clauseAt(frame.callerNext - 1));
  }
  return clauses.flatMap((clause) => formatClause(clause, "+++"));
}
