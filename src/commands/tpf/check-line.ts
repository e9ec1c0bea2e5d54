import { selectCommand as selectSubcommand } from "../../shell/command-table.ts";
import { CommandFailure, OperandError } from "../../shell/index.ts";
import type { Diagnostic } from "../../text/errors.ts";
import { COMMANDS } from "../../tpf/commands.ts";
import { selectCommand } from "../../tpf/console/select.ts";
import { TPF_SYNTAX } from "../../tpf/console/syntax.ts";
import { SIM_COMMANDS, splitPrefix } from "./console.ts";

/** Why a console could not read this line. One that does not start as a command does may answer a prompt, and passes. */
export async function faultInLine(text: string): Promise<string | undefined> {
  const { line } = splitPrefix(text);
  const split = TPF_SYNTAX.split(line);
  try {
    if (split.name === "SIM") {
      const candidates = await SIM_COMMANDS.find(split.name);
      const syntax = candidates[0]?.family.syntax ?? TPF_SYNTAX;
      syntax.parse(...selectSubcommand(syntax, candidates, split));
    } else if (/^[A-Z]/.test(split.name)) TPF_SYNTAX.parse(...selectCommand(COMMANDS, line));
    return undefined;
  } catch (error) {
    if (error instanceof OperandError) return `${split.name}: ${error.message}`;
    if (error instanceof CommandFailure) return error.report.text.replace(/^\S+ /, "");
    throw error;
  }
}

/** Checks a file of commands, such as a system's /etc/first-start. A comment starts with an asterisk, and so passes. */
export async function checkCommandFile(text: string): Promise<Diagnostic[]> {
  const faults = await Promise.all(text.split("\n").map(faultInLine));
  return faults.flatMap((fault, index) =>
    fault ? { severity: "error", line: index + 1, column: 1, text: fault } : [],
  );
}
