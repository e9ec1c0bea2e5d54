import { UserError } from "../../text/errors.ts";
import type { Debugger } from "../debugger.ts";

/** One form of a subcommand. The first form that fits a line is run. */
export interface Subcommand {
  /** As HELP shows it. Its first word is the subcommand's name. */
  readonly usage: string;
  readonly summary: string;
  /** Matches all that follows the name. Without one, the subcommand takes no operands. */
  readonly operands?: RegExp;
  /** Set if it lets the program run, so that its output is the program's. */
  readonly resumes?: boolean;
  /** Gets the groups of `operands`. It throws a UserError to refuse. */
  run(debug: Debugger, ...operands: (string | undefined)[]): void | Promise<void>;
}

export function wholeNumber(text: string, least: number, most: number): number {
  const value = Number(text);
  if (/^\d+$/.test(text) && value >= least && value <= most) return value;
  throw new UserError(`${text} is not a whole number from ${least} to ${most}.`);
}
