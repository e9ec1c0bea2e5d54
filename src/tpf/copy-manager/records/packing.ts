/** Values as fields of fixed width in a record, whose data has one character for each EBCDIC byte. */
import { fromBytes, toBytes } from "../../database/index.ts";

export interface Packing<Value> {
  readonly size: number;
  pack(value: Value): string;
  /** Throws BadPacking if the bytes at that offset are no such value. */
  unpack(data: string, at: number): Value;
}

export class BadPacking extends Error {}

export function unsigned(size: number): Packing<number> {
  return {
    size,
    pack(value) {
      let bytes = "";
      for (let index = size - 1; index >= 0; index--) bytes += String.fromCharCode((value >>> (8 * index)) & 0xff);
      return bytes;
    },
    unpack(data, at) {
      let value = 0;
      for (let index = 0; index < size; index++) value = value * 256 + data.charCodeAt(at + index);
      return value;
    },
  };
}

export const byte = unsigned(1);
export const halfword = unsigned(2);
export const fullword = unsigned(4);

/** Padded with blanks. Neighbouring items mostly hold the same text, so the last one is remembered. */
export function characters<Text extends string = string>(size: number): Packing<Text> {
  let last = { bytes: "", text: "" };
  return {
    size,
    pack: (text) => toBytes(text.padEnd(size)),
    unpack(data, at) {
      const bytes = data.slice(at, at + size);
      if (bytes !== last.bytes) last = { bytes, text: fromBytes(bytes).trimEnd() };
      return last.text as Text;
    },
  };
}

/** Stored as its place in the list, so new values go at the end. */
export function listed<const Value>(values: readonly Value[]): Packing<Value> {
  return {
    size: 1,
    pack: (value) => byte.pack(values.indexOf(value)),
    unpack(data, at) {
      const value = values[data.charCodeAt(at)];
      if (value === undefined) throw new BadPacking();
      return value;
    },
  };
}

export const yesNo: Packing<boolean> = listed([false, true]);

export function maybe<Value>(packing: Packing<Value>): Packing<Value | undefined> {
  const size = 1 + packing.size;
  return {
    size,
    pack: (value) => (value === undefined ? "\0".repeat(size) : yesNo.pack(true) + packing.pack(value)),
    unpack: (data, at) => (yesNo.unpack(data, at) ? packing.unpack(data, at + 1) : undefined),
  };
}

/** A count, and room for `most` values. */
export function upTo<Value>(most: number, packing: Packing<Value>): Packing<readonly Value[]> {
  const size = 1 + most * packing.size;
  return {
    size,
    pack: (values) =>
      (byte.pack(values.length) + values.map((value) => packing.pack(value)).join("")).padEnd(size, "\0"),
    unpack(data, at) {
      const count = data.charCodeAt(at);
      if (count > most) throw new BadPacking();
      return unpackRun(packing, data, at + 1, count);
    },
  };
}

export function unpackRun<Value>(packing: Packing<Value>, data: string, at: number, count: number): Value[] {
  const values: Value[] = [];
  for (let index = 0; index < count; index++) values.push(packing.unpack(data, at + index * packing.size));
  return values;
}

/** The fields lie one after another, in the order given. */
export function structure<Value extends object>(fields: {
  readonly [Name in keyof Required<Value>]: Packing<Value[Name]>;
}): Packing<Value> {
  const entries = Object.entries(fields) as [keyof Value, Packing<Value[keyof Value]>][];
  return {
    size: entries.reduce((total, [, { size }]) => total + size, 0),
    pack: (value) => entries.map(([name, packing]) => packing.pack(value[name])).join(""),
    unpack(data, at) {
      const value = {} as Value;
      for (const [name, packing] of entries) {
        value[name] = packing.unpack(data, at);
        at += packing.size;
      }
      return value;
    },
  };
}
