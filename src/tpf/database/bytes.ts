/** A record's data is a string with one character, from 00 to FF, for each byte. Its final zeros are left out. */
import { CP037 } from "../../text/ebcdic.ts";
import { hex } from "../../text/hex.ts";
import { DatabaseError } from "./errors.ts";

/** Encodes text in code page 037. */
export function toBytes(text: string): string {
  const bytes = Buffer.allocUnsafe(text.length);
  for (let at = 0; at < text.length; at++) {
    const byte = CP037.fromUnicode[text.charCodeAt(at)];
    if (byte === undefined) throw new DatabaseError(`CODE PAGE 037 HAS NO U+${hex(text.codePointAt(at) ?? 0, 4)}`);
    bytes[at] = byte;
  }
  return bytes.toString("latin1");
}

export function fromBytes(data: string): string {
  const characters = Buffer.from(data, "latin1");
  for (let at = 0; at < characters.length; at++) characters[at] = CP037.toUnicode[characters[at] as number] as number;
  return characters.toString("latin1");
}

/** In stored data, a character above this stands for as many zeros as it is above it. */
const ZEROS = 0x100;

/** The form in which data is stored, where a run of zeros costs one character. */
export function pack(data: string): string {
  return data.replace(/\0+/g, ({ length }, at: number) =>
    at + length === data.length ? "" : String.fromCharCode(ZEROS + length),
  );
}

export function unpack(stored: string = ""): string {
  return stored.replace(/[\u0101-\uffff]/g, (run) => "\0".repeat(run.charCodeAt(0) - ZEROS));
}

/** The data with some of its bytes replaced. */
export function overlaid(data: string, offset: number, bytes: string): string {
  return data.slice(0, offset).padEnd(offset, "\0") + bytes + data.slice(offset + bytes.length);
}

/** Two hexadecimal digits for each byte. */
export function inHex(data: string): string {
  return Buffer.from(data, "latin1").toString("hex").toUpperCase();
}
