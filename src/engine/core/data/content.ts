/**
 * What lies on a volume's tracks beneath all host writes. Every volume starts with content of its own, named by its key.
 * A write changes only part of a track, so content moves only when whole tracks are copied.
 */
import { count, expecting, list, record, text, type Field } from "../storage/fields.ts";
import type { ReadonlyTrackSet, TrackSet } from "./track-set.ts";

/** The content of a volume that has been wiped. */
export const EMPTY = "";

/** Each run of tracks goes from its start to that of the next. The first starts at 0, and neighbours differ in origin. */
interface Runs {
  readonly starts: number[];
  readonly origins: string[];
}

/** One origin for every track, or runs of several. */
export type Content = string | Runs;

/** Tracks from `start` up to `end` that have one origin. */
export interface Piece {
  readonly start: number;
  readonly end: number;
  readonly origin: string;
}

const runs = record<Runs>({ starts: list(count), origins: list(text) });

export const content: Field<Content> = {
  encode: (value) => (typeof value === "string" ? value : runs.encode(value)),
  decode(stored, ...rest) {
    if (typeof stored === "string") return stored;
    const decoded = runs.decode(stored, ...rest);
    return decoded.starts[0] === 0 && decoded.starts.length === decoded.origins.length
      ? decoded
      : expecting("a volume's content");
  },
};

export const piece = record<Piece>({ start: count, end: count, origin: text });

export function cloneContent(original: Content): Content {
  return typeof original === "string"
    ? original
    : { starts: original.starts.slice(), origins: original.origins.slice() };
}

/** The index of the run that holds the track. */
function runAt({ starts }: Runs, track: number): number {
  let low = 0;
  for (let high = starts.length; high - low > 1;) {
    const middle = (low + high) >>> 1;
    if ((starts[middle] as number) <= track) low = middle;
    else high = middle;
  }
  return low;
}

export function originOf(of: Content, track: number): string {
  return typeof of === "string" ? of : (of.origins[runAt(of, track)] as string);
}

function piecesBetween(of: Content, start: number, end: number): Piece[] {
  if (typeof of === "string") return [{ start, end, origin: of }];
  const pieces: Piece[] = [];
  for (let run = runAt(of, start); (of.starts[run] ?? end) < end; run++) {
    const [from, to] = [of.starts[run] as number, of.starts[run + 1] ?? end];
    pieces.push({ start: Math.max(from, start), end: Math.min(to, end), origin: of.origins[run] as string });
  }
  return pieces;
}

/** The parts of these pieces that `target` does not have already. */
export function missingFrom(target: Content, pieces: readonly Piece[]): Piece[] {
  const missing: Piece[] = [];
  for (const { start, end, origin } of pieces) {
    for (const there of piecesBetween(target, start, end))
      if (there.origin !== origin) missing.push({ start: there.start, end: there.end, origin });
  }
  return missing;
}

export function piecesOf(source: Content, set: ReadonlyTrackSet): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; at < set.length; at += 2)
    for (const part of piecesBetween(source, set[at] as number, set[at + 1] as number)) pieces.push(part);
  return pieces;
}

/** What `source` has on the tracks of the set and `target` does not. */
export function differingPieces(source: Content, target: Content, set: ReadonlyTrackSet): Piece[] {
  return source === target ? [] : missingFrom(target, piecesOf(source, set));
}

/** The pieces must be in order. */
export function tracksOf(pieces: readonly Piece[]): TrackSet {
  const set: TrackSet = [];
  for (const { start, end } of pieces) {
    if (set.at(-1) === start) set[set.length - 1] = end;
    else set.push(start, end);
  }
  return set;
}

/** Returns the content of a volume of so many tracks with the pieces on it. Runs are changed in place. */
export function paint(old: Content, pieces: readonly Piece[], tracks: number): Content {
  const [only] = pieces;
  if (only?.start === 0 && only.end >= tracks) return only.origin;
  const painted = typeof old === "string" ? { starts: [0], origins: [old] } : old;
  const { starts, origins } = painted;
  for (const { start, end, origin } of pieces) {
    const first = start === 0 ? 0 : runAt(painted, start - 1) + 1;
    const last = end >= tracks ? starts.length - 1 : runAt(painted, end);
    const after = end >= tracks ? origin : (origins[last] as string);
    const isNewRun = origins[first - 1] !== origin;
    starts.splice(first, last + 1 - first, ...(isNewRun ? [start] : []), ...(after === origin ? [] : [end]));
    origins.splice(first, last + 1 - first, ...(isNewRun ? [origin] : []), ...(after === origin ? [] : [after]));
  }
  return origins.length === 1 ? (origins[0] as string) : painted;
}

/**
 * One step of a copy that goes from the first track to the last: the content once the run of `origin` at its front has
 * grown from `start` to `end`. Undefined if the content is not made of just that run and one other.
 */
export function withFrontGrown(
  old: Content,
  origin: string,
  [start, end]: readonly [number, number],
  tracks: number,
): Content | undefined {
  if (typeof old === "string") {
    if (start > 0) return undefined;
    return end >= tracks ? origin : { starts: [0, end], origins: [origin, old] };
  }
  if (old.starts.length !== 2 || old.origins[0] !== origin || old.starts[1] !== start) return undefined;
  if (end >= tracks) return origin;
  old.starts[1] = end;
  return old;
}
