/** How an operator command is declared. */
import type { CheckedRules, CommandFor, Family } from "../../shell/command.ts";
import type { OperandDeclarations, OperandsOf } from "../../shell/index.ts";
import { REFUSED } from "../system/replies.ts";
import type { System } from "../system/system.ts";

type Declared = "summary" | "access" | "operands" | "rules";

export interface TpfCommand<Operands extends OperandDeclarations = OperandDeclarations> extends Pick<
  CommandFor<never, Operands>,
  Declared
> {
  /** The command and any number of further words, in each of which the capitals are the shortest form. */
  readonly name: string;
  /** Words that may also stand between the command and its other words. They are read as operands, spelled in full. */
  readonly before?: readonly (string | RegExp)[];
  /** Words of the name that each stand for one of several, as DEVx does. The word that was typed is read as an operand. */
  readonly placeholders?: Readonly<Record<string, readonly string[]>>;
  /** The message ID for operands that cannot be read, if its manual has one. */
  readonly malformedId?: string;
  /** The same for its answer to HELP. */
  readonly helpId?: string;
  /** The operand that makes a query an update, such as a file to write, or several that each do. */
  readonly updatesWith?: (keyof Operands & string) | readonly (keyof Operands & string)[];
  /** Answers through the system. It is synchronous, since timers and programs issue commands inside the engine's events. */
  run(system: System, operands: OperandsOf<Operands>): void;
}

/** Declares a command, inferring the types of its operands. */
export function tpfCommand<const Operands extends OperandDeclarations>(
  declaration: TpfCommand<Operands> & CheckedRules<Operands>,
): TpfCommand {
  return declaration as unknown as TpfCommand;
}

/** The first word of a command's name. */
export const mainWordOf = (name: string): string => name.split(" ")[0] as string;

/** The IDs that any command can give start with its last four letters, as its own do. */
export const commonId = (name: string, number: string): string => mainWordOf(name).slice(-4) + number;

export function familyOf({ name, malformedId }: Pick<TpfCommand, "name" | "malformedId">): Family {
  return {
    title: "z/TPF",
    badOperands: { id: malformedId ?? commonId(name, "9997E"), returnCode: REFUSED },
    notAuthorised: { id: commonId(name, "9998E"), returnCode: 128 },
    failed: { id: commonId(name, "9999E"), returnCode: REFUSED },
  };
}
