/** The commands that answer HELP, which are made from the declarations of the others. */
import { labelOf, type Operand } from "../../shell/operands/declaration.ts";
import { wrapWords } from "../../text/words.ts";
import { commonId, mainWordOf, type TpfCommand } from "./command.ts";
import { syntaxOf } from "./syntax.ts";

const WIDTH = 76;

function indented(text: string, first: number, rest: number = first): string[] {
  return wrapWords(text, WIDTH - rest).map((line, index) => " ".repeat(index === 0 ? first : rest) + line);
}

/** The command's name and operands. */
export function syntaxLineOf({ name, operands, placeholders = {} }: TpfCommand): string {
  const isInName = (operand: Operand): boolean =>
    "words" in operand && Object.values(placeholders).includes(operand.words);
  const others = Object.values(operands).filter((operand) => !isInName(operand));
  return [name, ...others.map(syntaxOf)].join(" ");
}

export function described(command: TpfCommand, withOperands: boolean): string[] {
  const operands = withOperands ? Object.values(command.operands) : [];
  return [
    ...indented(syntaxLineOf(command), 0, 6),
    ...indented(command.summary, 2),
    ...operands.flatMap((operand) => indented(`${labelOf(operand)}: ${operand.help}`, 4, 6)),
  ];
}

function answering(name: string, id: string, text: string, lines: () => string[]): TpfCommand {
  const run: TpfCommand["run"] = (system) => system.reply(id, text, [...lines(), "END OF DISPLAY"]);
  return { name, summary: "Gives help.", access: "query", operands: {}, run };
}

/** Describes some forms of one command. The operands are explained only if there are few forms. */
export function helpOn(forms: readonly TpfCommand[]): TpfCommand {
  const word = mainWordOf(forms[0]?.name ?? "");
  const lines = (): string[] => forms.flatMap((form) => described(form, forms.length <= 2));
  return answering(
    `${word} HELP`,
    forms[0]?.helpId ?? commonId(word, "9996I"),
    `HELP FOR ${word}. CAPITALS MARK THE SHORTEST FORM`,
    lines,
  );
}

export function listOfCommands(commands: readonly TpfCommand[]): TpfCommand {
  const words = [...new Set(commands.map(({ name }) => mainWordOf(name)))].sort();
  const text = "THESE ARE THE COMMANDS. FOR MORE, ENTER ONE WITH HELP AFTER IT";
  return answering("HELP", "HELP9996I", text, () => indented(words.join(" "), 0));
}
