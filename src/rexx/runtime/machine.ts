import { HOST_STEPS, OUTPUT_STEPS } from "../budget.ts";
import { RexxError } from "../errors.ts";
import type { Eventual, ExecContext, Host, Invocation } from "../host.ts";
import type { CallEvent, ConditionEvent } from "../observer.ts";
import type { Clause } from "../syntax/tree.ts";
import { checkLength, type Numeric, type Value } from "../values/value.ts";
import { Scope, type Slots } from "./scope.ts";
import { initialSettings, type Settings } from "./settings.ts";

/** One step of compiled code. It never waits, and never calls a routine itself: it only tells the machine to. */
export type Step = (machine: Machine) => void;
export type Evaluate<Result = Value> = (machine: Machine) => Result;

/** A place in the code. Its index is known once the compiler has reached it. */
export interface Target {
  index: number;
}

export type ClauseKind = "clause" | "label" | "command";

export interface Announcement {
  readonly clause: Clause;
  readonly kind: ClauseKind;
}

/** The steps of an exec, or of one string that it interprets. */
export interface Code {
  readonly steps: readonly Step[];
  /** The same steps at the same indexes, which also print what TRACE asks for. */
  readonly tracedSteps: readonly Step[];
  /** The steps at which a clause can start or be restarted, each with the clauses that a trace shows before it. */
  readonly starts: ReadonlyMap<number, readonly Announcement[]>;
  readonly labels: ReadonlyMap<string, Target>;
  clauseAt(index: number): Clause;
}

/** What the machine needs of a compiled exec. */
export interface Executable {
  /** What error messages and PARSE SOURCE call the exec. */
  readonly name: string;
  /** The lines that SOURCELINE returns. */
  readonly lines: readonly string[];
  readonly slots: Slots;
  readonly code: Code;
  /** Compiles a string that is interpreted on this line. Calls `compiling` first, unless it has kept the code. */
  fragment(source: string, line: number, compiling: () => void): Code;
}

/** Lets a debugger stop the machine. Each `proceed` is what would have happened without it. */
export interface Interceptor {
  /** The same steps at the same indexes, which also report each clause. */
  stepsFor(code: Code, steps: readonly Step[]): readonly Step[];
  calling(call: Pick<CallEvent, "text" | "args">, proceed: () => void): void;
  raising(condition: Omit<ConditionEvent, "kind">, proceed: () => void): void;
  /** An expression cannot wait, so if this gives true its step is abandoned, and `stopAtNoValue` follows. */
  stopsAtNoValue(name: string): boolean;
  stopAtNoValue(name: string): void;
}

export interface Loop {
  /** The index of the loop's DO in the code. */
  readonly start: number;
  readonly to: Numeric | undefined;
  readonly by: Numeric;
  readonly descending: boolean;
  /** The number of passes left, or a negative number if the loop does not count them. */
  remaining: number;
}

/** An active routine or INTERPRET. "debug" is what the user typed at a pause of interactive trace. */
export class Frame {
  /** Values that must outlive a call in the middle of an expression. */
  readonly temporaries: Value[] = [];
  /** The active loops, indexed by depth of nesting. */
  loops: Loop[] = [];

  constructor(
    readonly kind: "main" | "function" | "subroutine" | "trap" | "interpret" | "debug",
    readonly code: Code,
    readonly entry: number,
    readonly args: readonly (Value | undefined)[],
    /** For a function, the caller's temporary that takes the result. */
    readonly resultSlot: number,
    readonly caller: Frame | undefined,
    readonly callerNext: number,
    readonly callerScope: Scope,
    readonly callerSettings: Settings,
  ) {}

  get isInterpreted(): boolean {
    return this.kind === "interpret" || this.kind === "debug";
  }
}

const STEPS_PER_SLICE = 4096;
/** Once an exec has very long strings or numbers, any one step may be slow. */
const STEPS_PER_SLOW_SLICE = 8;
const LONG_STRING = 16_384;
/** Handling this many characters takes about as long as one plain step. */
const CHARACTERS_PER_STEP = 1024;

/** The state of one running exec. */
export class Machine {
  steps: readonly Step[];
  /** The index of the step to run next. */
  next = 0;
  frame: Frame;
  scope: Scope;
  settings: Settings;
  depth = 0;
  /** Set while the exec waits for its host. It resolves to what must be done before going on. */
  waiting: Promise<() => void> | undefined = undefined;
  /** Set while the host has put off a call. It makes that call again. */
  suspended: (() => void) | undefined = undefined;
  ended: { readonly value: Value | undefined } | undefined = undefined;
  /** In interactive trace: the clause after which to pause, and how many pauses or clauses TRACE n is to skip. */
  readonly debugging: { pauseAfter?: { readonly frame: Frame; readonly start: number }; skip: number } = { skip: 0 };
  /** The state of RANDOM. */
  seed: number | undefined;
  interceptor: Interceptor | undefined = undefined;
  private sliceLength = STEPS_PER_SLICE;
  /**
   * The steps left in this slice. A whole slice is charged to the budget in advance, and unused steps are given back.
   */
  private fuel = 0;
  private clock = { step: -1, time: 0 };

  constructor(
    readonly program: Executable,
    readonly host: Host,
    readonly invocation: Invocation,
  ) {
    const { variables, args = [], environment = "TSO" } = invocation;
    const { code, slots } = program;
    if (variables instanceof Scope) variables.adopt(slots);
    this.scope = variables instanceof Scope ? variables : new Scope(slots);
    this.settings = initialSettings(environment);
    const given = args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1);
    this.frame = new Frame("main", code, 0, given, 0, undefined, 0, this.scope, this.settings);
    this.steps = code.steps;
    this.seed = invocation.seed;
  }

  /** Runs until the slice is used up, the exec must wait, or it ends. */
  runSlice(): void {
    this.fuel = this.sliceLength;
    this.host.budget.steps += this.fuel;
    try {
      while (this.fuel > 0) {
        this.fuel--;
        (this.steps[this.next++] as Step)(this);
      }
    } finally {
      this.endSlice();
    }
  }

  endSlice(): void {
    this.host.budget.steps -= this.fuel;
    this.fuel = 0;
  }

  get expectsSlowSteps(): boolean {
    return this.sliceLength === STEPS_PER_SLOW_SLICE;
  }

  expectSlowSteps(): void {
    this.sliceLength = STEPS_PER_SLOW_SLICE;
    this.endSlice();
  }

  /** Checks the length of a string that the exec has built, and charges the budget for a long one. */
  admit(text: string): string {
    if (text.length > LONG_STRING) {
      this.host.budget.steps += Math.floor(checkLength(text.length) / CHARACTERS_PER_STEP);
      this.expectSlowSteps();
    }
    return text;
  }

  /** Asks the host for something, and goes on with `proceed` once it has come. */
  request<Result>(ask: (context: ExecContext) => Eventual<Result>, proceed: (result: Result) => void): void {
    this.endSlice();
    this.host.budget.steps += HOST_STEPS;
    const answer = ask({ variables: this.scope, environment: this.settings.environment });
    if (answer instanceof Promise) this.waiting = answer.then((result) => () => proceed(result));
    else proceed(answer);
  }

  print(line: string): void {
    this.host.budget.steps += OUTPUT_STEPS;
    this.host.print(line);
  }

  /** The time, which stands still within one step so that DATE and TIME agree. */
  now(): number {
    const { budget } = this.host;
    if (this.clock.step !== budget.steps - this.fuel) {
      budget.steps += OUTPUT_STEPS;
      this.clock = { step: budget.steps - this.fuel, time: this.host.now() };
    }
    return this.clock.time;
  }

  change(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    this.selectSteps();
  }

  enter(kind: Frame["kind"], code: Code, entry: number, args: Frame["args"], resultSlot: number = 0): void {
    const { budget } = this.host;
    if (budget.depth + this.depth >= budget.limits.depth) throw tooDeep(budget.limits.depth);
    this.frame = new Frame(kind, code, entry, args, resultSlot, this.frame, this.next, this.scope, this.settings);
    this.depth++;
    this.next = entry;
    this.selectSteps();
  }

  /** Goes back to the caller of the current frame. Settings that an INTERPRET has changed stay changed. */
  leave(): void {
    const { frame } = this;
    if (!frame.caller) return;
    if (!frame.isInterpreted) this.settings = frame.callerSettings;
    this.scope = frame.callerScope;
    this.next = frame.callerNext;
    this.frame = frame.caller;
    this.depth--;
    this.selectSteps();
  }

  leaveInterpreted(): void {
    while (this.frame.isInterpreted) this.leave();
  }

  end(value: Value | undefined): void {
    this.ended = { value };
    this.endSlice();
  }

  /** The clause that is running. */
  get clause(): Clause {
    return this.frame.code.clauseAt(this.next - 1);
  }

  /** The line that is running, and then the line of each call that led to it. */
  lines(): number[] {
    const lines = [this.clause.line];
    for (let { frame } = this; frame.caller; frame = frame.caller)
      lines.push(frame.caller.code.clauseAt(frame.callerNext - 1).line);
    return lines;
  }

  intercept(interceptor: Interceptor): void {
    this.interceptor = interceptor;
    this.selectSteps();
  }

  get unobservedSteps(): readonly Step[] {
    const { code, kind } = this.frame;
    return this.settings.trace.showsClauses && kind !== "debug" ? code.tracedSteps : code.steps;
  }

  private selectSteps(): void {
    const steps = this.unobservedSteps;
    this.steps = this.interceptor ? this.interceptor.stepsFor(this.frame.code, steps) : steps;
  }
}

export function tooDeep(limit: number): RexxError {
  return new RexxError(11, `Calls are nested past the limit of ${limit}. YKTERM_REXX_DEPTH raises it.`);
}
