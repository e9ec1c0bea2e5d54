/** The tracks that a deck's IFORMAT statements set aside, on every module. */
import { formatRanges, modulesOf, readTrack, type Layout, type RecordSize } from "../../database/index.ts";
import type { System } from "../../system/index.ts";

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

/** Whether one of these tracks has been in a format range, and is still unformatted on a module that is online. */
export function lacksFormat(system: System, from: number, to: number): boolean {
  const tracks = formatRanges(system).flatMap(([first, last]) =>
    tracksOf({ firstTrack: Math.max(first, from), lastTrack: Math.min(last, to) }),
  );
  return modulesOf(system).some(
    ({ online, sda = 0 }) => online && tracks.some((track) => !readTrack(system, sda, track)),
  );
}
