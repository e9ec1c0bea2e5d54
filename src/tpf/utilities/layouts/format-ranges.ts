/** The tracks that a deck's IFORMAT statements set aside, on every module. */
import type { Layout, RecordSize } from "../../database/index.ts";

export interface FormatRange {
  readonly firstTrack: number;
  readonly lastTrack: number;
  readonly size: RecordSize["name"];
  readonly dupe: boolean;
}

export function formatRangesOf({ allocations }: Layout): FormatRange[] {
  return allocations
    .filter(({ kind }) => kind === "IFORMAT")
    .map(({ baseTrack, lastTrack, size, dupe }) => ({ firstTrack: baseTrack, lastTrack, size: size.name, dupe }));
}

export function tracksOf({ firstTrack, lastTrack }: Pick<FormatRange, "firstTrack" | "lastTrack">): number[] {
  return Array.from({ length: lastTrack - firstTrack + 1 }, (_, offset) => firstTrack + offset);
}
