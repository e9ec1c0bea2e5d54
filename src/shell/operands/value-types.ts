import type { Variables } from "../../rexx/variables.ts";
import { hex, parseHex } from "../../text/hex.ts";
import {
  deviceName,
  parseDadId,
  parseDeviceNumber,
  parseQualifiedName,
  parseSerial,
  RULES,
  type DadId,
  type DeviceNumber,
  type Serial,
} from "../../text/identifiers.ts";
import { inWords } from "../../text/words.ts";
import { formatItem, listOf, type ItemList } from "./items.ts";

/** What an operand takes: how to read it, how to write it back, and how to describe it. */
export interface ValueType<Value> {
  /** The placeholder in a syntax line, such as `serial` or `ALL|COND`. */
  readonly syntax: string;
  /** Completes "KEYWORD takes ...". */
  readonly expects: string;
  /** The value of a keyword that is given without one, if that is allowed. */
  readonly bare?: Value;
  /** Whether its keyword may be given again, in which case the last value counts. */
  readonly isRepeatable?: boolean;
  /** Undefined if the list is not such a value. */
  parse(list: ItemList): Value | undefined;
  format(value: Value): string;
}

/** A value that the exec's variables hold. The operand gives only its name, such as that of a stem. */
export interface ReferenceType<Value> {
  /** How the name is written. */
  readonly name: ValueType<string>;
  /** Throws CommandFailure if the variables hold no such value. */
  resolve(name: string, variables: Variables): Value;
  nameOf(value: Value): string;
}

/** A type whose value is one item, read from its text. */
export function single<Value>(
  syntax: string,
  expects: string,
  parse: (text: string) => Value | undefined,
  format: (value: Value) => string = (value) => formatItem(String(value)),
): ValueType<Value> {
  return {
    syntax,
    expects,
    format,
    parse: ({ items: [item, extra] }) => (item && !item.list && !extra ? parse(item.text) : undefined),
  };
}

export function choice<const Word extends string>(...words: readonly Word[]): ValueType<Word> {
  return single(words.join("|"), inWords(words, "or"), (text) => words.find((word) => word === text.toUpperCase()));
}

export const yesOrNo: ValueType<boolean> = single(
  "YES|NO",
  "YES or NO",
  (text) => (/^(YES|NO)$/i.test(text) ? text.toUpperCase() === "YES" : undefined),
  (value) => (value ? "YES" : "NO"),
);

export function integer(lowest: number, highest: number): ValueType<number> {
  return single("n", `a whole number from ${lowest} to ${highest}`, (text) =>
    /^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest ? Number(text) : undefined,
  );
}

/** Written bare or as `X'..'`, with up to `digits` digits. */
export function hexadecimal(digits: number): ValueType<number> {
  return single(
    "x".repeat(digits),
    `${digits} hexadecimal digits`,
    (text) => parseHex(text, 1, digits),
    (value) => hex(value, digits),
  );
}

/** An upper-cased word that matches `pattern`. */
export function word(syntax: string, expects: string, pattern: RegExp): ValueType<string> {
  return single(syntax, expects, (text) => (pattern.test(text.toUpperCase()) ? text.toUpperCase() : undefined));
}

export function qualifiedName(syntax: string, maxLength: number): ValueType<string> {
  return single(syntax, `up to ${maxLength} characters, ${RULES.qualifiedName}`, (text) =>
    parseQualifiedName(text, maxLength),
  );
}

/** Any text, in the letter case given: a quoted string, or else all that stands between the parentheses. */
export function freeText(maxLength: number): ValueType<string> {
  return {
    syntax: "text",
    expects: `up to ${maxLength} characters`,
    format: formatItem,
    parse: ({ items: [item, extra], source }) => {
      const text = item?.form === "quoted" && !extra ? item.text : source;
      return text.length <= maxLength ? text : undefined;
    },
  };
}

export const serial: ValueType<Serial> = single("serial", RULES.serial, parseSerial);
export const dadId: ValueType<DadId> = single("dad", RULES.dadId, parseDadId);
export const device: ValueType<DeviceNumber> = single("nnnn", RULES.deviceNumber, parseDeviceNumber, deviceName);
export const stemName = word(
  "stem.",
  "a REXX stem of up to 64 characters that ends in a period",
  /^[A-Z@#$!?_][A-Z0-9@#$!?_.]{0,62}\.$/,
);

/** Device numbers from `first` to `last`. */
export interface DeviceRange {
  readonly first: DeviceNumber;
  readonly last: DeviceNumber;
}

export const deviceRange: ValueType<DeviceRange> = single<DeviceRange>(
  "nnnn[-nnnn]",
  "a device number, or two that are joined by a hyphen with the lower first",
  (text) => {
    const [first, last, ...more] = (text.includes("-") ? text.split("-") : [text, text]).map(parseDeviceNumber);
    return first !== undefined && last !== undefined && first <= last && more.length === 0
      ? { first, last }
      : undefined;
  },
  ({ first, last }) => (first === last ? deviceName(first) : `${deviceName(first)}-${deviceName(last)}`),
);

/** A fixed number of items, each of its own type and under its own name: `tuple({ serial, cu: hexadecimal(2) })`. */
export function tuple<Value extends object>(parts: {
  [Name in keyof Value]: ValueType<Value[Name]>;
}): ValueType<Value> {
  const names = Object.keys(parts) as (keyof Value & string)[];
  return {
    syntax: names.join(","),
    expects: names.map((name) => `${name} (${parts[name].expects})`).join(", "),
    format: (value) => names.map((name) => parts[name].format(value[name])).join(","),
    parse: ({ items }) => {
      if (items.length !== names.length) return undefined;
      const entries = names.map((name, index) => [name, items[index] && parts[name].parse(listOf(items[index]))]);
      return entries.some(([, value]) => value === undefined) ? undefined : (Object.fromEntries(entries) as Value);
    },
  };
}

/** One to `most` items of one type. */
export function several<Value>(type: ValueType<Value>, most: number): ValueType<readonly Value[]> {
  return {
    syntax: `${type.syntax},...`,
    expects: `1 to ${most} values, each ${type.expects}`,
    format: (values) => values.map((value) => type.format(value)).join(","),
    parse: ({ items }) => {
      const values = items.map((item) => type.parse(listOf(item))).filter((value) => value !== undefined);
      return values.length === items.length && values.length >= 1 && values.length <= most ? values : undefined;
    },
  };
}
