/** The files of ZCFIL SAVE. Their format is ours: a heading, a line for each record that is not all zeros, and an end. */
import { UserError } from "../../../text/errors.ts";
import { hex } from "../../../text/hex.ts";

export interface SavedRecords {
  readonly name: string;
  /** The size of each record. */
  readonly bytes: number;
  readonly first: number;
  readonly last: number;
  readonly characteristics: string;
  /** By ordinal. */
  readonly records: ReadonlyMap<number, string>;
}

const HEADING = /^ZCFIL 1 (#\S+) (\d{1,4}) ([\dA-F]{1,5}) ([\dA-F]{1,5}) ([\dA-F]{8})$/;
const RECORD = /^([\dA-F]{1,5}) ((?:[\dA-F]{2})+)$/;

export function formatSaveFile({ name, bytes, first, last, characteristics, records }: SavedRecords): string {
  const lines = [...records].map(
    ([ordinal, data]) => `${hex(ordinal, 1)} ${Buffer.from(data, "latin1").toString("hex").toUpperCase()}\n`,
  );
  const heading = `ZCFIL 1 ${name} ${bytes} ${hex(first, 1)} ${hex(last, 1)} ${characteristics}\n`;
  return `${heading}${lines.join("")}END ${records.size}\n`;
}

/** Throws a UserError for a file that has been cut short or changed, since a missing line would restore zeros. */
export function parseSaveFile(path: string, text: string): SavedRecords {
  const [heading = "", ...lines] = text.split(/\r?\n|\r/).map((line) => line.trim());
  const [, name, size, start = "", end = "", characteristics = ""] = HEADING.exec(heading) ?? [];
  const [bytes, first, last] = [Number(size), parseInt(start, 16), parseInt(end, 16)];
  if (!name || first > last) throw new UserError(`'${path}' was not written by ZCFIL SAVE.`);

  const records = new Map<number, string>();
  for (const [index, line] of lines.entries()) {
    if (line === "") continue;
    if (line === `END ${records.size}` && lines.slice(index + 1).join("") === "")
      return { name, bytes, first, last, characteristics, records };
    const [, digits = "", data = ""] = RECORD.exec(line) ?? [];
    const ordinal = parseInt(digits, 16);
    if (!(ordinal >= first && ordinal <= last) || records.has(ordinal) || data.length > 2 * bytes)
      throw new UserError(`Line ${index + 2} of '${path}' is damaged, or a line before it is missing.`);
    records.set(ordinal, Buffer.from(data, "hex").toString("latin1"));
  }
  throw new UserError(`'${path}' has been cut short.`);
}
