import { announcing } from "../runtime/debug.ts";
import type { Announcement, ClauseKind, Evaluate, Step, Target } from "../runtime/machine.ts";
import type { Slots } from "../runtime/scope.ts";
import { traceValue } from "../runtime/trace.ts";
import type { Clause } from "../syntax/tree.ts";

export const newTarget = (): Target => ({ index: -1 });

/** What all the code of one exec shares, including what it interprets. */
export interface Names {
  readonly slots: Slots;
  readonly labels: ReadonlyMap<string, Target>;
}

export interface OpenLoop {
  readonly name: string | undefined;
  readonly start: number;
  readonly iterate: Target;
  readonly exit: Target;
}

/** Collects steps. Traced code has the very same steps at the same places, so TRACE can switch between the two. */
export class Emitter {
  readonly steps: Step[] = [];
  /** The clause of each step. */
  readonly clauses: Clause[] = [];
  /** See `Code.starts`. It is filled only for traced code. */
  readonly starts = new Map<number, readonly Announcement[]>();
  /** The loops around the clause being compiled, outermost first. */
  readonly loops: OpenLoop[] = [];
  /** Where the unbroken run of labels before the next step starts. */
  labelsStart = 0;
  private clause: Clause = { line: 1, column: 1, source: "" };
  private announcements: Announcement[] = [];
  private temporaries = 0;

  constructor(
    readonly names: Names,
    readonly tracing: boolean,
    /** For interpreted code, this is the line of the INTERPRET. All its clauses are reported at that line. */
    readonly interpretedAt: number | undefined,
  ) {}

  get line(): number {
    return this.clause.line;
  }

  /** Starts a clause. At least one step must follow before a target is placed. */
  begin(clause: Clause, kind: ClauseKind = "clause"): void {
    this.resume(clause);
    this.announcements.push({ clause: this.clause, kind });
  }

  /** Continues a clause that `begin` has already started, without tracing it again. */
  resume(clause: Clause): void {
    this.clause = this.interpretedAt === undefined ? clause : { ...clause, line: this.interpretedAt };
    this.temporaries = 0;
  }

  emit(step: Step): void {
    const { announcements } = this;
    const announces = this.tracing && announcements.length > 0;
    if (announces) this.starts.set(this.steps.length, announcements);
    this.steps.push(announces ? announcing(announcements, step) : step);
    this.clauses.push(this.clause);
    if (announcements.at(-1)?.kind !== "label") this.labelsStart = this.steps.length;
    this.announcements = [];
  }

  /** Emits a clause that does nothing, but shows in a trace. */
  mention(clause: Clause, kind?: ClauseKind): void {
    this.begin(clause, kind);
    this.emit(doNothing);
  }

  jump(target: Target): void {
    this.emit((machine) => {
      machine.next = target.index;
    });
  }

  place(target: Target = newTarget()): Target {
    target.index = this.steps.length;
    if (this.tracing) this.starts.set(target.index, []);
    return target;
  }

  newTemporary(): number {
    return this.temporaries++;
  }

  /** Shows the value in traced code. */
  traced(tag: string, evaluate: Evaluate): Evaluate {
    if (!this.tracing) return evaluate;
    return (machine) => {
      const value = evaluate(machine);
      traceValue(machine, tag, value);
      return value;
    };
  }
}

function doNothing(): void {}
