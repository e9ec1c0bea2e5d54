/** How a debugger follows an exec. A host that has no observer pays nothing for any of this. */
import type { Condition } from "./syntax/tree.ts";

export type ExecEvent =
  /** A clause is about to run. `labels` are those that lead to it, or the one that it is. */
  | { readonly kind: "clause"; readonly labels: readonly string[]; readonly startsLine: boolean }
  | CallEvent
  | ConditionEvent;

/** A command or an external routine is about to be passed to the host. */
export interface CallEvent {
  readonly kind: "call";
  /** A command as it will be issued, or a routine's name. */
  readonly text: string;
  /** A command has none. */
  readonly args?: readonly (string | undefined)[];
  /** Set if the call has been reported before, and comes again because its clause has been restarted. */
  readonly isRepeat: boolean;
}

/** A condition has arisen, and has not yet taken effect. */
export interface ConditionEvent {
  readonly kind: "condition";
  readonly condition: Condition;
  readonly description: string;
  /** The number of a REXX error, or a command's return code. */
  readonly number?: number;
  /** Whether it will end the exec. */
  readonly isFatal: boolean;
}

export interface Observer {
  started(exec: Execution): void;
  /** Is asked at every event. A given run always has the same events, so they can be counted. */
  stopsAt(event: ExecEvent, exec: Execution): boolean;
  /** Follows each `stopsAt` that gave true. The exec can be changed until this returns, or its promise resolves. */
  stopped(event: ExecEvent, exec: Execution): void | Promise<void>;
  ended(exec: Execution): void;
}

/** A variable in one scope. `holder` is the same object in all the scopes that share the variable. */
export interface Sighting {
  readonly holder: object;
  readonly value: string | undefined;
}

/** An active routine. The main program has no label. */
export interface ActiveCall {
  readonly line: number;
  readonly label?: string;
}

/** A running exec. What takes text from a user throws a UserError if that text is wrong. */
export interface Execution {
  readonly name: string;
  readonly lines: readonly string[];
  /** The line of the clause that is running, or is about to. */
  readonly line: number;
  /** How many internal calls and INTERPRETs are active. */
  readonly depth: number;
  /** The innermost first. */
  calls(): ActiveCall[];
  /** The expression may call only built-in functions. `now` is the local time for DATE and TIME. */
  evaluate(expression: string, now: number): string;
  /** A variable's name in upper case, with the values of its tail put in. */
  derivedName(symbol: string): string;
  /** The variable of this derived name in the running routine, and then in each of its callers. */
  sightings(name: string): Iterable<Sighting>;
  /** The running routine's variables whose names start with `prefix`. */
  variables(prefix: string): Iterable<readonly [name: string, value: string]>;
  /** If the clause had begun, it starts again, unless it is a command that has already been issued. */
  assign(name: string, value: string): void;
  /** Abandons the clause for the first one on this line. */
  jump(line: number): void;
  /** Ends the exec as EXIT would. */
  exit(): void;
}
