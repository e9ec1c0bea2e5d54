/** The values that commands take to name a record, a part of one, or a module. */
import { formatAddress, parseAddress, type FileAddress } from "../../definitions/tpf/layout.ts";
import { single, type ValueType } from "../../shell/index.ts";
import { hex, parseHex } from "../../text/hex.ts";
import type { ByteRange } from "./display.ts";

export const FILE_ADDRESS: ValueType<FileAddress> = single(
  "addr",
  "a file address of 8 hexadecimal digits, or 16 that start with 8 zeros",
  parseAddress,
  formatAddress,
);

export const BYTE_RANGE: ValueType<ByteRange> = single(
  "rsa.cnt",
  "a hexadecimal offset, a period and a count above 0, such as 10.20",
  (text) => {
    const [start, count, ...more] = text.split(".").map((part) => parseHex(part, 1, 4));
    return start !== undefined && count && more.length === 0 ? { start, count } : undefined;
  },
  ({ start, count }) => `${hex(start, 1)}.${hex(count, 1)}`,
);

export const MODULE_NUMBER: ValueType<number> = single(
  "mod",
  "a module number of up to 4 hexadecimal digits",
  (text) => parseHex(text, 1, 4),
  (number) => hex(number, 4),
);

/** Gives the name with its number sign, which need not be typed. */
export function parseTypeName(text: string): string | undefined {
  return /^#?[A-Z0-9@#$_]{1,7}$/i.test(text) ? text.toUpperCase().replace(/^#?/, "#") : undefined;
}

export const RECORD_TYPE: ValueType<string> = single("#name", "a record type, such as #PNR", parseTypeName);
