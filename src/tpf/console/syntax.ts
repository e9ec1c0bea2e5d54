/** How z/TPF commands are written: `ZCMD ACTION KEY-value`. */
import { OperandError } from "../../shell/index.ts";
import { labelOf, valueTypeOf, type Operand } from "../../shell/operands/declaration.ts";
import { listOf, type Item } from "../../shell/operands/items.ts";
import { readItems } from "../../shell/operands/read.ts";
import type { Syntax } from "../../shell/syntax.ts";
import { inCapitals, REFUSED, reply } from "../system/replies.ts";

/** The capitals of a declared word are its shortest form. */
export function abbreviates(typed: string, declared: string): boolean {
  return declared.toUpperCase().startsWith(typed) && typed.length >= declared.replace(/[a-z].*/, "").length;
}

/** Blanks and commas separate words, and only text between quotes keeps its letter case. */
export function wordsOf(line: string): string[] {
  return inCapitals(line).match(/(?:'[^']*'?|[^\s,'])+/g) ?? [];
}

function valueItem(text: string): Item {
  if (!text.includes("'")) return { form: "word", text };
  if (!/^(?:'[^']*')+$/.test(text)) throw new OperandError(`The quotes in ${text} must enclose the whole value.`);
  return { form: "quoted", text: text.slice(1, -1).replaceAll("''", "'") };
}

/** A hyphen or an equals sign joins a keyword to its value. */
function itemOf(source: string): Item {
  const [, text, value] = /^([A-Z\d_]+)[-=](.+)$/s.exec(source) ?? [];
  return text && value ? { form: "word", text, list: listOf(valueItem(value)), source } : valueItem(source);
}

export const TPF_SYNTAX: Syntax = {
  split(line) {
    const [, name = "", operands = ""] = /^[\s,]*([^\s,]*)(.*)$/s.exec(line) ?? [];
    return { name: name.toUpperCase(), operands };
  },
  selectsVerb: abbreviates,
  parse: (signature, operands) =>
    readItems(signature, wordsOf(operands).map(itemOf), { abbreviates, valuePlace: "after a hyphen" }),
  formatKeyword: (word, value) => `${word.toUpperCase()}-${value}`,
  unknownCommand: (name) =>
    reply(REFUSED, "CSMP9000E", `${name || "AN EMPTY LINE"} IS NOT A COMMAND. HELP LISTS THE COMMANDS`),
};

/** An operand as a syntax line shows it, in brackets if it may be left out. */
export function syntaxOf(operand: Operand): string {
  const text = operand.kind === "keyword" ? `${labelOf(operand)}-${valueTypeOf(operand).syntax}` : labelOf(operand);
  return operand.required ? text : `[${text}]`;
}
