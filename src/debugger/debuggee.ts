import type { Execution, Orders, Stop } from "../rexx/debug/index.ts";
import { UserError } from "../text/errors.ts";

/** A subcommand needs a stopped program, and there is none. */
export class NothingStopped extends UserError {}

/** A program at one stop. The next stop of the same program is another Debuggee. */
export interface Debuggee {
  readonly stop: Stop;
  /** The execs that are active, the outermost first. */
  readonly execs: readonly Execution[];
  /** The innermost of them. */
  readonly exec: Execution;
  /** How deep in calls it is, as `Orders.stepDepth` counts. */
  readonly depth: number;
  assign(name: string, value: string): void;
  jump(line: number): void;
  /** Resolves when it has stopped again, begun to wait, or ended. */
  resume(orders: Orders): Promise<void>;
}

/** Where the debugger's lines go. */
export interface DebugOutput {
  /** Takes what a subcommand shows, and what the program says. */
  print(line: string): void;
  /** Takes the reason why a subcommand was refused. */
  complain(line: string): void;
}
