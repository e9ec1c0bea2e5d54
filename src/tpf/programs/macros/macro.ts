/** How a macro is declared. Checking and converting its arguments follow from its parameters. */
import type { Arguments } from "../../../rexx/index.ts";
import { inWords } from "../../../text/words.ts";
import { SECOND } from "../../../text/time.ts";
import type { System } from "../../system/index.ts";
import type { OpenEcb, Wait } from "../ecb.ts";
import { IncorrectCall } from "../faults.ts";

export interface Call {
  readonly system: System;
  readonly ecb: OpenEcb;
  readonly name: string;
  /** The call has given a wait before, and is being made again because that wait is over. */
  readonly hasWaited: boolean;
  /** Takes a snapshot dump of the program as it stands. */
  snap(number: string): void;
}

/** Gives the function's result, or what the ECB must wait for. A macro that gives nothing gives the null string. */
export type Macro = (call: Call, args: Arguments) => string | Wait | void;

/** Reads one argument. `label` names it in a message. */
export type Parameter<Value> = (text: string | undefined, label: string) => Value;

/** A required parameter. `read` gives undefined for text that is not what it `expects`. */
export function parameter<Value>(expects: string, read: (text: string) => Value | undefined): Parameter<Value> {
  return (text, label) => {
    if (text === undefined) throw new IncorrectCall(`${label} is required.`);
    const value = read(text);
    if (value === undefined) throw new IncorrectCall(`${label} must be ${expects}, not ${shown(text)}.`);
    return value;
  };
}

/** An argument as a message quotes it. */
export const shown = (text: string): string => `'${text.slice(0, 40).replace(/\p{Cc}/gu, ".")}'`;

export function optional<Value>(required: Parameter<Value>): Parameter<Value | undefined> {
  return (text, label) => (text === undefined ? undefined : required(text, label));
}

export const anyText: Parameter<string> = parameter("a string", (text) => text);

/** Text that may be shown on the console, without its outer blanks. */
export function shortText(longest: number, shortest: number = 1): Parameter<string> {
  return parameter(`${shortest} to ${longest} characters that can be printed`, (text) => {
    const name = text.trim();
    return name.length >= shortest && name.length <= longest && !/\p{Cc}/u.test(name) ? name : undefined;
  });
}

export function oneOf<const Word extends string>(...words: readonly Word[]): Parameter<Word> {
  return parameter(inWords(words, "or"), (text) => words.find((word) => word === text.trim().toUpperCase()));
}

const numberIn = (text: string): number =>
  /^ *\+? *(\d+\.?\d*|\.\d+)(E[-+]?\d+)? *$/i.test(text) ? Number(text) : NaN;

export function whole(lowest: number, highest: number = 999_999_999): Parameter<number> {
  return parameter(`a whole number from ${lowest} to ${highest}`, (text) => {
    const number = numberIn(text);
    return Number.isInteger(number) && number >= lowest && number <= highest ? number : undefined;
  });
}

const MOST_SECONDS = 16_777_215;

/** A number of seconds, which gives milliseconds. Any time above zero lasts at least one. */
export const duration: Parameter<number> = parameter(`from 0 to ${MOST_SECONDS} seconds`, (text) => {
  const seconds = numberIn(text);
  return seconds <= MOST_SECONDS ? Math.max(Math.round(seconds * SECOND), Math.sign(seconds)) : undefined;
});

export function macro<const Values extends readonly unknown[]>(
  parameters: { readonly [Index in keyof Values]: Parameter<Values[Index]> },
  body: NoInfer<(call: Call, ...values: Values) => ReturnType<Macro>>,
): Macro {
  return (call, args) => {
    if (args.length > parameters.length)
      throw new IncorrectCall(`${call.name} takes at most ${parameters.length} arguments.`);
    const values = parameters.map((read, index) => read(args[index], `Argument ${index + 1} of ${call.name}`));
    return body(call, ...(values as unknown as Values));
  };
}
