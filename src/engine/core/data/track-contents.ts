/** What host writes leave on their tracks. It is kept apart from the stamps, and read only by whoever looks at a track. */
import { dictionary, optional, text } from "../storage/fields.ts";
import type { TableDeclaration } from "../storage/table.ts";
import type { StampId } from "./track-map.ts";

/** What a write leaves on its track, beside its number and time. A workload's writes leave nothing. */
export interface TrackContents {
  readonly text?: string;
  /** For a host that formats its tracks: each record that has been written, by record number. */
  readonly records?: Readonly<Record<string, string>>;
}

/** A page holds the tracks of 32 stamps, so that a write to one of them saves little else. */
const PAGE_BITS = 5;

export const CONTENTS: TableDeclaration<StampId, TrackContents> = {
  name: "contents",
  fields: { text: optional(text), records: optional(dictionary(text)) },
  pageOf: (id) => String(id >> PAGE_BITS),
  // Format 1 kept the text in the stamp's own row.
  fromFormat1: (old) =>
    [...old<{ holders: number; text: string }, StampId>("stamps")]
      .filter(([, stamp]) => stamp.holders > 0 && stamp.text)
      .map(([id, stamp]) => [id, { text: stamp.text }]),
};
