/** Shows a record's bytes, as in the sample of ZUCPY in the ResourcePak for z/TPF Product Guide. */
import { hex } from "../../text/hex.ts";
import type { System } from "../system/index.ts";
import { fromBytes, inHex } from "./bytes.ts";
import { DatabaseError } from "./errors.ts";

export interface ByteRange {
  readonly start: number;
  readonly count: number;
}

const LINE_BYTES = 16;

/** The lines for some bytes of a record, apart from those that are all zeros. */
export function recordLines(data: string, { start, count }: ByteRange): string[] {
  const lines: string[] = [];
  for (let offset = start; offset < start + count; offset += LINE_BYTES) {
    const length = Math.min(LINE_BYTES, start + count - offset);
    const bytes = data.slice(offset, offset + length).padEnd(length, "\0");
    if (!/[^\0]/.test(bytes)) continue;
    const words = inHex(bytes)
      .padEnd(2 * LINE_BYTES)
      .replace(/.{8}/g, "$& ");
    const text = fromBytes(bytes).replace(/[^ -~]/g, ".");
    lines.push(`${hex(offset, 8)}- ${words}${text.slice(0, 8)} ${text.slice(8)}`.trimEnd());
  }
  return lines;
}

export const END_OF_RECORD = "END OF DISPLAY - ZEROED LINES NOT DISPLAYED";

export function displayRecord(data: string, start: number, count: number): string[] {
  return [...recordLines(data, { start, count }), END_OF_RECORD];
}

/** Shows the range, or else all, of a record of so many bytes. A range is cut at the record's end. */
export function replyWithRecord(system: System, data: string, bytes: number, range?: ByteRange): void {
  const { start, count } = range ?? { start: 0, count: bytes };
  if (start >= bytes) throw new DatabaseError(`THE RECORD ENDS AT OFFSET ${hex(bytes - 1, 3)}`);
  system.reply("DFIL0010I", "BEGIN DISPLAY", displayRecord(data, start, Math.min(count, bytes - start)));
}
