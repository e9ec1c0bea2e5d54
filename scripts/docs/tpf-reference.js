/** The text of docs/reference/tpf-commands.md, from the declarations of z/TPF's operator commands. */
import { mainWordOf } from "../../src/tpf/console/command.ts";
import { syntaxLineOf } from "../../src/tpf/console/help.ts";
import { syntaxOf } from "../../src/tpf/console/syntax.ts";
import { inWords } from "../../src/text/words.ts";
import { code, codeBlock, link, prose, signatureBlocks, table } from "./blocks.js";

const INTRODUCTION = `# z/TPF commands

<!-- Written by \`npm run docs\` from the commands' declarations. Change those, not this page. -->

An operator command runs from \`ykterm tpf\`, at the console panel, and from an exec after \`ADDRESS TPF\`. \`HELP\` after its name
describes it there. The [SIM commands](commands.md#simulator) work in the same places.

Capitals mark the shortest form of a word. Operands in brackets may be left out, and bars divide alternatives. An equals sign
may replace the hyphen after a keyword, and commas may replace blanks. Letter case counts only between quotes.

| Return code | Meaning |
| --- | --- |
| 0 | The command is done, or is waiting for the answer to a prompt. |
| 4 | It gave a warning. |
| 8 | It was refused, malformed or unknown, or its system is missing or stopped. |
| 128 | It needs update authority, which the user lacks. |`;

function formBlocks(form) {
  const { summary, access, before = [] } = form;
  const notes = [
    before.length > 0 && `${inWords(before.map(code), "or")} may also come first.`,
    access === "update" && "Needs update authority.",
  ];
  return [
    codeBlock(syntaxLineOf(form)),
    [prose(summary), ...notes].filter(Boolean).join(" "),
    ...signatureBlocks(form, syntaxOf),
  ];
}

export function tpfReference(commandsByTitle) {
  const parts = Object.entries(commandsByTitle);
  const wordsIn = (commands) => [...new Set(commands.map(({ name }) => mainWordOf(name)))].sort();
  const all = parts.flatMap(([, commands]) => commands);
  const formsOf = (word) => all.filter(({ name }) => mainWordOf(name) === word);
  const index = parts.map(([title, commands]) => [title, wordsIn(commands).map(link).join(", ")]);
  const sections = wordsIn(all).flatMap((word) => [`## ${word}`, ...formsOf(word).flatMap(formBlocks)]);
  return `${[INTRODUCTION, table(["Subject", "Commands"], index), ...sections].filter(Boolean).join("\n\n")}\n`;
}
