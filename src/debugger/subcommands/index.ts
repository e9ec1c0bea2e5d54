/** The table of subcommands, which serves both hosts, standard input and the panel. */
import { UserError } from "../../text/errors.ts";
import { inWords } from "../../text/words.ts";
import type { Debugger } from "../debugger.ts";
import { BREAKING } from "./breaking.ts";
import { FOR_ECBS } from "./ecbs.ts";
import { LOOKING } from "./looking.ts";
import { RUNNING } from "./running.ts";
import type { Subcommand } from "./subcommand.ts";

const HELP: Subcommand = {
  usage: "HELP",
  summary: "Lists the subcommands.",
  run(debug) {
    for (const line of SUBCOMMANDS.flatMap(({ usage, summary }) => [usage, `    ${summary}`])) debug.print(line);
  },
};

export const SUBCOMMANDS: readonly Subcommand[] = [...RUNNING, ...BREAKING, ...LOOKING, ...FOR_ECBS, HELP];

export const nameOf = ({ usage }: Subcommand): string => usage.replace(/ .*/, "");

/** Throws a UserError if the line is refused. An empty line only shows what is new. */
export async function runSubcommand(debug: Debugger, line: string): Promise<void> {
  const [, word = "", text = ""] = /^(\S*)\s*(.*)$/s.exec(line.trim()) ?? [];
  debug.announce();
  if (word === "") return;
  const forms = SUBCOMMANDS.filter((form) => nameOf(form) === word.toUpperCase());
  if (forms.length === 0) throw new UserError(`${word} is not a subcommand. HELP lists them.`);
  if (debug.attention.signal.aborted) debug.attention = new AbortController();
  for (const form of forms) {
    const [whole, ...operands] = (form.operands ?? /^$/).exec(text) ?? [];
    if (whole === undefined) continue;
    if (form.resumes) debug.dump = undefined;
    await form.run(debug, ...operands);
    return debug.announce();
  }
  const usages = forms.map(({ usage }) => usage);
  throw new UserError(`Write ${inWords(usages, "or")}.`);
}
