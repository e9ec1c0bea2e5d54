/** The one interface between an exec and the world around it. */
import { UserError } from "../text/errors.ts";
import type { Budget } from "./budget.ts";
import type { DataStack } from "./data-stack.ts";
import type { Observer } from "./observer.ts";
import type { Variables } from "./variables.ts";

/** A host may answer with a promise, which the exec waits for, or with a plain value, which costs no wait. */
export type Eventual<Value> = Value | Promise<Value>;

/** Omitted arguments are undefined. */
export type Arguments = readonly (string | undefined)[];

/** The running exec, as a command or an external routine sees it. */
export interface ExecContext {
  readonly variables: Variables;
  /** The current ADDRESS environment. */
  readonly environment: string;
}

export interface RoutineCall extends ExecContext {
  readonly name: string;
  readonly args: Arguments;
  readonly as: "FUNCTION" | "SUBROUTINE";
}

/**
 * `incorrect` gives the cause of an error 40 in the caller; "not found" is error 43. "later" suspends an exec that
 * `startExec` began, and the same call is made again when it goes on.
 */
export type RoutineResult =
  { readonly value: string | undefined } | { readonly incorrect: string } | "not found" | "later";

/** A host throws this when an exec has filled something up. The exec gets error 5, whatever it does with return codes. */
export class StorageExhausted extends UserError {}

export interface Host {
  /**
   * Returns the return code. One above zero raises ERROR, and one below zero FAILURE. An unknown environment gives -3.
   */
  command(environment: string, text: string, context: ExecContext): Eventual<number>;
  /** Calls a routine that is neither a label nor built in. */
  routine(call: RoutineCall): Eventual<RoutineResult>;
  /** Takes SAY and trace output. */
  print(line: string): void;
  /** Reads a line for PULL when the stack is empty. Returns undefined at the end of input. */
  readLine(): Eventual<string | undefined>;
  /** Local time, in milliseconds since 1970. */
  now(): number;
  /** Is called before the first clause. `lines` gives the line that is running, and then that of each call to it. */
  started?(lines: () => number[]): void;
  /** True once for each time that the user has asked to halt. */
  takeHalt(): boolean;
  readonly userId: string;
  readonly stack: DataStack;
  readonly budget: Budget;
  /** A debugger. It is read once, as the exec starts. */
  readonly observer?: Observer;
}

/** How an exec is started. */
export interface Invocation {
  readonly args?: Arguments;
  readonly as?: "COMMAND" | "FUNCTION" | "SUBROUTINE";
  /** The first ADDRESS environment; TSO unless given. */
  readonly environment?: string;
  /** Pass the result of `createVariables` to set the exec's variables beforehand and read them afterwards. */
  readonly variables?: Variables;
  /** Where RANDOM starts if the exec gives it no seed. The default is the time of its first call. */
  readonly seed?: number;
  /** Where the exec was found, which PARSE SOURCE reports. */
  readonly origin?: { readonly ddName?: string; readonly dataset?: string; readonly addressSpace?: string };
}

/** `value` is that of EXIT or RETURN. `error` is the number of the REXX error, whose messages are in `lines`. */
export type Completion =
  | { readonly value: string | undefined; readonly error?: undefined }
  | { readonly error: number; readonly line: number; readonly lines: readonly string[] };
