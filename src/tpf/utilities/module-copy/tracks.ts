/** What a module copy writes on its target. */
import {
  allocationAt,
  formatRanges,
  layoutOf,
  readTrack,
  tracksInUse,
  writeTrack,
  FIRST_DATA_TRACK,
  type Layout,
  type Records,
} from "../../database/index.ts";
import type { System } from "../../system/index.ts";
import { formatRangesOf, tracksOf } from "../layouts/format-ranges.ts";
import { alternateLayout } from "../reorganization/session.ts";

export interface Transfer {
  readonly source: number;
  readonly target: number;
  readonly prime: number;
  /**
   * What becomes of the records that have no duplicate. A module that is moved has them to copy. Its partner lacks
   * them, so a module that is rebuilt keeps them only on the volume that it had before.
   */
  readonly singles: "copy" | "keep" | "clear";
}

/** Every track that the copy must look at, in ascending order. */
export function tracksToCopy(system: System, { source, target }: Transfer): number[] {
  const formatted = formatRanges(system).flatMap(([firstTrack, lastTrack]) => tracksOf({ firstTrack, lastTrack }));
  const tracks = new Set([...tracksInUse(system, source), ...tracksInUse(system, target), ...formatted]);
  return [...tracks].filter((track) => track >= FIRST_DATA_TRACK).sort((a, b) => a - b);
}

function hasNoDuplicate(layout: Layout, prime: number, track: number, record: number): boolean {
  const allocation = allocationAt(layout, prime, track, record);
  return allocation?.equ !== undefined && !allocation.dupe;
}

function areEqual(a: Records, b: Records): boolean {
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length && entries.every(([record, data]) => b[Number(record)] === data);
}

/** Brings these tracks of the target up to date, and writes only those that are not. */
export function copyTracks(system: System, transfer: Transfer, tracks: readonly number[]): void {
  const { source, target, prime, singles } = transfer;
  const layouts = [layoutOf(system), alternateLayout(system)].filter((layout) => layout !== undefined);
  const unused = formatRangesOf(layoutOf(system));
  for (const track of tracks) {
    const isSingle = (record: string): boolean =>
      singles !== "copy" && layouts.some((layout) => hasNoDuplicate(layout, prime, track, Number(record)));
    const present = readTrack(system, target, track);
    const isZeroed = unused.some(({ firstTrack, lastTrack }) => track >= firstTrack && track <= lastTrack);
    const copied = Object.entries((isZeroed ? undefined : readTrack(system, source, track)) ?? {});
    const kept = Object.entries((singles === "keep" ? present : undefined) ?? {});
    const wanted: Records = Object.fromEntries([
      ...copied.filter(([record]) => !isSingle(record)),
      ...kept.filter(([record]) => isSingle(record)),
    ]);
    if (!present || !areEqual(present, wanted)) writeTrack(system, target, track, wanted);
  }
}
