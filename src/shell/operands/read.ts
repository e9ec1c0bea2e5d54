/** Turns items into the typed values that a signature declares. */
import type { Variables } from "../../rexx/variables.ts";
import { inWords } from "../../text/words.ts";
import { OperandError } from "../outcome.ts";
import { labelOf, valueTypeOf, type Operand, type Signature, type Values } from "./declaration.ts";
import { listOf, type Item, type ItemList } from "./items.ts";
import type { ValueType } from "./value-types.ts";

/** What `readItems` needs to know about how a host writes keywords. */
export interface Spelling {
  /** Whether `typed`, which is in upper case, is a short form of a declared word. */
  abbreviates(typed: string, declared: string): boolean;
  /** Completes "KEYWORD needs a value ...". */
  readonly valuePlace: string;
}

interface Match {
  readonly key: string;
  readonly operand: Operand;
  readonly word: string;
}

/** Reads items against a signature. References are left as names, so this needs no running exec. */
export function readItems(signature: Signature, items: readonly Item[], spelling: Spelling): Values {
  const values: Values = {};
  const unread = [...items];

  for (const [key, operand] of Object.entries(signature.operands)) {
    const [item] = unread;
    if (operand.kind !== "positional" || !item) continue;
    if (!operand.required && namesOperand(signature, item, operand.type, spelling)) continue;
    values[key] = parseValue(labelOf(operand), operand.type, listOf(item));
    unread.shift();
  }

  for (const item of unread) {
    const { key, operand, word } = findOperand(signature, item, spelling);
    const isRepeatable = operand.kind === "keyword" && valueTypeOf(operand).isRepeatable;
    if (key in values && !isRepeatable) throw new OperandError(`${labelOf(operand)} is given more than once.`);
    if (operand.kind === "keyword") {
      const type = valueTypeOf(operand);
      values[key] = item.list ? parseValue(word, type, item.list) : type.bare;
      if (values[key] === undefined) {
        throw new OperandError(`${word} needs a value ${spelling.valuePlace}: ${type.expects}.`);
      }
    } else {
      if (item.list) throw new OperandError(`${word} takes no value.`);
      values[key] = operand.kind === "flag" ? true : word;
    }
  }

  checkRules(signature, values);
  return values;
}

/** Whether the item is another operand than this positional one. A shortened keyword is, unless it is also such a value. */
function namesOperand(signature: Signature, item: Item, type: ValueType<unknown>, spelling: Spelling): boolean {
  if (item.form !== "word") return false;
  if (exactMatch(signature, item.text)) return true;
  const isShortForm = allWords(signature).some(({ word }) => spelling.abbreviates(item.text.toUpperCase(), word));
  return isShortForm && item.list !== undefined && type.parse(listOf(item)) === undefined;
}

/** Reads the arguments of a REXX function call, one to each operand. An empty argument is an omitted one. */
export function parseArguments(signature: Signature, args: readonly (string | undefined)[]): Values {
  const declared = Object.entries(signature.operands);
  if (args.length > declared.length) throw new OperandError(`At most ${declared.length} arguments can be given.`);
  const values: Values = {};
  declared.forEach(([key, operand], index) => {
    const text = args[index];
    if (operand.kind !== "positional" || !text) return;
    values[key] = parseValue(labelOf(operand), operand.type, listOf({ text, form: "quoted" }));
  });
  checkRules(signature, values);
  return values;
}

/** Replaces each name that a reference operand holds with the value it names. */
export function resolveReferences(signature: Signature, values: Values, variables: Variables): Values {
  const resolved = { ...values };
  for (const [key, operand] of Object.entries(signature.operands)) {
    if (operand.kind === "keyword" && "resolve" in operand.type && key in values) {
      resolved[key] = operand.type.resolve(String(values[key]), variables);
    }
  }
  return resolved;
}

/** Checks that the required operands are there, and that those given may go together. */
export function checkRules({ operands, rules = [] }: Signature, values: Values): void {
  const given = (key: string): boolean => values[key] !== undefined && (values[key] !== false || !isFlag(key));
  const isFlag = (key: string): boolean => operands[key]?.kind === "flag";
  const label = (key: string): string => {
    const operand = operands[key];
    return !operand || (operand.kind === "alternatives" && given(key)) ? String(values[key]) : labelOf(operand);
  };
  const refuseTogether = (keys: readonly string[]): void => {
    if (keys.length > 1) throw new OperandError(`${inWords(keys.map(label), "and")} cannot be given together.`);
  };

  for (const [key, operand] of Object.entries(operands)) {
    if (operand.required && !given(key)) throw new OperandError(`${label(key)} is required.`);
  }
  for (const rule of rules) {
    if ("atMostOne" in rule) refuseTogether(rule.atMostOne.filter(given));
    else if ("exactlyOne" in rule) {
      refuseTogether(rule.exactlyOne.filter(given));
      if (!rule.exactlyOne.some(given)) {
        throw new OperandError(`${inWords(rule.exactlyOne.map(label), "or")} is required.`);
      }
    } else if (!given(rule.operand)) continue;
    else if ("excludes" in rule) refuseTogether([rule.operand, ...rule.excludes.filter(given)]);
    else if (!rule.needs.every(given)) {
      throw new OperandError(`${label(rule.operand)} needs ${inWords(rule.needs.map(label), "and")}.`);
    }
  }
}

/** Throws an OperandError that says what `label` takes. */
export function parseValue<Value>(label: string, type: ValueType<Value>, list: ItemList): Value {
  const value = type.parse(list);
  if (value === undefined) throw new OperandError(`${label} takes ${type.expects}, not '${list.source}'.`);
  return value;
}

const WORDS = new WeakMap<Signature["operands"], readonly Match[]>();

function allWords({ operands }: Signature): readonly Match[] {
  const words =
    WORDS.get(operands) ??
    Object.entries(operands).flatMap(([key, operand]) =>
      operand.kind === "positional" ? [] : operand.words.map((word) => ({ key, operand, word })),
    );
  WORDS.set(operands, words);
  return words;
}

function exactMatch(signature: Signature, text: string): Match | undefined {
  return allWords(signature).find(({ word }) => word.toUpperCase() === text.toUpperCase());
}

/** A word in full always wins. A short form must have only one meaning. */
function findOperand(signature: Signature, item: Item, spelling: Spelling): Match {
  const typed = item.text.toUpperCase();
  const unknown = (): OperandError => new OperandError(`${listOf(item).source} is not an operand of this command.`);
  if (item.form !== "word" || typed === "") throw unknown();
  const exact = exactMatch(signature, typed);
  if (exact) return exact;

  const candidates = allWords(signature).filter(({ word }) => spelling.abbreviates(typed, word));
  const [first] = candidates;
  if (!first) throw unknown();
  const meanings = new Set(candidates.map(({ operand, word }) => (operand.kind === "alternatives" ? word : operand)));
  if (meanings.size === 1) return first;
  const words = candidates.map(({ word }) => word);
  throw new OperandError(`${typed} could mean ${inWords(words, "or")}.`);
}
