/** Decides where a debugged exec stops. Breakpoints are plain data, since an ECB may meet them in another process. */
import { UserError } from "../../text/errors.ts";
import { quoted } from "../errors.ts";
import type { CallEvent, ConditionEvent, ExecEvent, Execution } from "../observer.ts";
import type { Condition } from "../syntax/tree.ts";

/** What a breakpoint waits for. A program's or a macro's name may end in an asterisk. */
export type Trigger =
  | { readonly kind: "line"; readonly program: string; readonly line: number }
  | { readonly kind: "label"; readonly program: string; readonly label: string }
  | { readonly kind: "macro"; readonly names: readonly string[] }
  | { readonly kind: "watch"; readonly name: string }
  | { readonly kind: "condition"; readonly condition: Condition };

export interface Breakpoint {
  readonly number: number;
  readonly trigger: Trigger;
  /** An expression that must give 1. */
  readonly test?: string;
}

export interface Orders {
  readonly breakpoints: readonly Breakpoint[];
  /** For stepping: stop at the next clause that is at most this deep in calls. */
  readonly stepDepth?: number;
}

/** A depth of stepping that every clause is within. */
export const ANY_DEPTH = 1e9;

/** Where a program stands, and the reasons. A stop that only ends a step has none. */
export interface Stop {
  readonly program: string;
  readonly line: number;
  readonly reasons: readonly string[];
}

export function matchesName(pattern: string, name: string): boolean {
  return pattern.endsWith("*") ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
}

/** A call as a user would write it. */
export function describeCall({ text, args }: CallEvent): string {
  return args ? `${text}(${args.map((value) => (value === undefined ? "" : quoted(value))).join(", ")})` : text.trim();
}

export function describeCondition({ condition, description, number }: ConditionEvent): string {
  if (condition === "NOVALUE") return `${description} has no value.`;
  return number === undefined || condition === "SYNTAX"
    ? description
    : `Return code ${number} from ${description.trim()}`;
}

/** A test that cannot be evaluated counts as met, so that a mistake in it is seen at once. It then gives the cause. */
export function meets(test: string | undefined, exec: Execution, now: () => number): boolean | string {
  try {
    const value = test === undefined ? "1" : exec.evaluate(test, now()).trim();
    return value === "1" || (value !== "0" && `IF gave ${quoted(value)}, which is neither 0 nor 1.`);
  } catch (error) {
    if (error instanceof UserError) return `IF failed. ${error.message}`;
    throw error;
  }
}

/** Whether the event is the clause that a breakpoint on a line or a label waits for. */
export function isReached(trigger: Trigger, event: ExecEvent, exec: Execution): boolean {
  if (event.kind !== "clause" || !("program" in trigger) || !matchesName(trigger.program, exec.name)) return false;
  return trigger.kind === "label"
    ? event.labels.includes(trigger.label)
    : event.startsLine && exec.line === trigger.line;
}

/** A macro of several words, such as SIM ADVANCE, matches the first words of a command. */
function isCalled(pattern: string, { text }: CallEvent): boolean {
  const words = text.trim().toUpperCase().replace(/^%/, "");
  return matchesName(pattern, words.split(/[\s(]+/, pattern.split(" ").length).join(" "));
}

const shown = (value: string | undefined): string => (value === undefined ? "no value" : quoted(value));

/** Follows one program, with all the execs that it calls. */
export class Lookout {
  /** The outermost first. */
  readonly execs: Execution[] = [];
  /** For each watched name, the value that was last seen in each scope. */
  private watched = new Map<string, WeakMap<object, string | undefined>>();

  constructor(
    private orders: Orders,
    private readonly now: () => number,
  ) {}

  /** How deep in calls the running clause is. */
  get depth(): number {
    return this.execs.reduce((depth, exec) => depth + exec.depth + 1, 0);
  }

  /** Call this as the program goes on from a stop. What was changed at that stop then sets off no watch. */
  follow(orders: Orders): void {
    this.orders = orders;
    this.watched = new Map();
    for (const { trigger } of orders.breakpoints) {
      if (trigger.kind !== "watch") continue;
      const sightings = this.execs.flatMap((exec) => [...exec.sightings(trigger.name)]);
      this.watched.set(trigger.name, new WeakMap(sightings.map(({ holder, value }) => [holder, value])));
    }
  }

  /** Undefined if the program is to go on. */
  stopFor(event: ExecEvent, exec: Execution): Stop | undefined {
    const { breakpoints, stepDepth } = this.orders;
    const reasons: string[] = [];
    for (const { number, trigger, test } of breakpoints) {
      const hit = this.hit(trigger, event, exec);
      const verdict = hit !== undefined && meets(test, exec, this.now);
      if (verdict) reasons.push(`Breakpoint ${number}: ${hit}`, ...(verdict === true ? [] : [verdict]));
    }
    if (event.kind === "condition" && event.isFatal && reasons.length === 0) reasons.push(describeCondition(event));
    const endsStep = event.kind === "clause" && stepDepth !== undefined && this.depth <= stepDepth;
    return reasons.length > 0 || endsStep ? { program: exec.name, line: exec.line, reasons } : undefined;
  }

  private hit(trigger: Trigger, event: ExecEvent, exec: Execution): string | undefined {
    if (event.kind === "call") {
      const isHit = trigger.kind === "macro" && !event.isRepeat && trigger.names.some((name) => isCalled(name, event));
      return isHit ? describeCall(event) : undefined;
    }
    if (event.kind === "condition")
      return trigger.kind === "condition" && trigger.condition === event.condition
        ? describeCondition(event)
        : undefined;
    if (trigger.kind === "watch") return this.changeOf(trigger.name, exec);
    if (!isReached(trigger, event, exec)) return undefined;
    return trigger.kind === "label" ? `label ${trigger.label}` : `line ${exec.line}`;
  }

  private changeOf(name: string, exec: Execution): string | undefined {
    const values = this.watched.get(name) ?? new WeakMap<object, string | undefined>();
    const [sighting] = exec.sightings(name);
    if (!sighting) return undefined;
    const { holder, value } = sighting;
    const before = values.has(holder) ? values.get(holder) : value;
    this.watched.set(name, values.set(holder, value));
    return before === value ? undefined : `${name} has changed from ${shown(before)} to ${shown(value)}.`;
  }
}
