/** Finds the command that a line names. */
import { conditionOutcome } from "../../shell/command.ts";
import { CommandFailure, type Message } from "../../shell/index.ts";
import { inWords } from "../../text/words.ts";
import { familyOf, mainWordOf, type TpfCommand } from "./command.ts";
import { helpOn, listOfCommands } from "./help.ts";
import { abbreviates, TPF_SYNTAX, wordsOf } from "./syntax.ts";

export type Selection = readonly [command: TpfCommand, operands: string];

/** How far some typed words follow the name of a command. */
interface Match {
  readonly command: TpfCommand;
  /** How many words of its name were typed, and how many of those in full. */
  readonly length: number;
  readonly inFull: number;
  /** The word of its name that did not follow. */
  readonly missing: string | undefined;
  readonly operands: readonly string[];
  /** The words that were typed for its placeholders. */
  readonly placed: readonly string[];
}

const asksForHelp = (word: string | undefined): boolean => word === "HELP" || word === "?";

/** A command whose manual has a message for its help also takes that manual's short forms of the word. */
const asksForHelpOn = ({ helpId }: TpfCommand, word = " "): boolean =>
  asksForHelp(word) || (helpId !== undefined && abbreviates(word, "Help"));

function match(command: TpfCommand, typed: readonly string[]): Match {
  const [first = ""] = typed;
  const before = command.before?.find((word) =>
    typeof word === "string" ? abbreviates(first, word) : word.test(first),
  );
  const leading = before === undefined ? [] : [typeof before === "string" ? before.toUpperCase() : first];
  const words = typed.slice(leading.length);
  const verbs = command.name.split(" ").slice(1);
  const meanings = (verb: string): readonly string[] => command.placeholders?.[verb] ?? [verb];
  const stop = verbs.findIndex((verb, at) => !meanings(verb).some((word) => abbreviates(words[at] ?? " ", word)));
  const length = stop < 0 ? verbs.length : stop;
  const inFull = verbs.slice(0, length).filter((verb, at) => verb.toUpperCase() === words[at]).length;
  const placed = words.slice(0, length).filter((_, at) => command.placeholders?.[verbs[at] ?? ""]);
  return { command, length, inFull, missing: verbs[length], operands: [...words.slice(length), ...leading], placed };
}

/** The command whose name has the most words wins. Throws a CommandFailure if the line names none. */
export function selectCommand(commands: readonly TpfCommand[], line: string): Selection {
  const [word = "", ...typed] = wordsOf(line);
  if (asksForHelp(word))
    return typed.length > 0 && !asksForHelp(typed[0])
      ? selectCommand(commands, `${typed.join(" ")} HELP`)
      : [listOfCommands(commands), ""];
  const matches = commands
    .filter(({ name }) => mainWordOf(name) === word)
    .map((command) => match(command, typed))
    .sort((a, b) => b.length - a.length || b.inFull - a.inFull);
  const [nearest] = matches;
  if (!nearest) throw new CommandFailure(TPF_SYNTAX.unknownCommand(word));

  const near = matches.filter(({ length }) => length === nearest.length);
  const [next] = nearest.operands;
  if (asksForHelpOn(nearest.command, next)) {
    // Further words of a name may follow HELP, as well as stand before it.
    const topic = [...typed.slice(0, nearest.length), ...nearest.operands.slice(1)];
    const forms = near.map(({ command }) => command).filter((form) => match(form, topic).length === topic.length);
    if (forms.length > 0) return [helpOn(forms), ""];
  }
  const whole = matches.find(({ missing }) => missing === undefined);
  if (whole && whole.length === nearest.length) return [whole.command, [...whole.operands, ...whole.placed].join(" ")];
  const choices = inWords(
    [...new Set(near.flatMap(({ command, missing = "" }) => command.placeholders?.[missing] ?? missing))],
    "or",
  );
  const name = nearest.command.name.split(" ", nearest.length + 1).join(" ");
  const cause = `It takes ${choices}${next ? `, not ${next}` : ""}.`;
  const { messages } = conditionOutcome(name, familyOf(nearest.command).badOperands, cause);
  throw new CommandFailure(messages[0] as Message);
}
