/** What both heaps share: storage that is kept in 4 KB frames, and the search for room in it. */

export const FRAME_BYTES = 4096;
export const MEGABYTE = 2 ** 20;

/** A frame is a string with a character for each byte, without its trailing zeros. One that is all zeros is not kept. */
export interface Frames {
  get(frame: number): string;
  set(frame: number, bytes: string): void;
}

/** Most of a record is zeros, and comparing a run of them at once is much quicker than looking at each. */
const ZEROS = "\0".repeat(256);

export function withoutTrailingZeros(bytes: string): string {
  let end = bytes.length;
  while (end >= ZEROS.length && bytes.slice(end - ZEROS.length, end) === ZEROS) end -= ZEROS.length;
  while (end > 0 && bytes.charCodeAt(end - 1) === 0) end--;
  return bytes.slice(0, end);
}

/** Cuts a run of addresses at the borders of its frames. `done` is how much of the run lies before a piece. */
function* piecesOf(address: number, length: number): Iterable<Record<"frame" | "start" | "end" | "done", number>> {
  for (let done = 0; done < length;) {
    const start = (address + done) % FRAME_BYTES;
    const end = Math.min(FRAME_BYTES, start + length - done);
    yield { frame: Math.floor((address + done) / FRAME_BYTES), start, end, done };
    done += end - start;
  }
}

export function readBytes(frames: Frames, address: number, length: number): string {
  let bytes = "";
  for (const { frame, start, end } of piecesOf(address, length))
    bytes += frames.get(frame).padEnd(end, "\0").slice(start, end);
  return bytes;
}

export function writeBytes(frames: Frames, address: number, bytes: string): void {
  for (const { frame, start, end, done } of piecesOf(address, bytes.length)) {
    const old = frames.get(frame).padEnd(start, "\0");
    frames.set(
      frame,
      withoutTrailingZeros(old.slice(0, start) + bytes.slice(done, done + end - start) + old.slice(end)),
    );
  }
}

/** From `start` up to, and not including, `end`. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** What is left of `whole` between extents that are in order of address. */
export function gapsIn(whole: Extent, used: readonly Extent[]): Extent[] {
  const gaps: Extent[] = [];
  let start = whole.start;
  for (const extent of [...used, { start: whole.end, end: whole.end }]) {
    if (extent.start > start) gaps.push({ start, end: extent.start });
    start = extent.end;
  }
  return gaps;
}

export function firstFit(whole: Extent, used: readonly Extent[], size: number): number | undefined {
  return gapsIn(whole, used).find(({ start, end }) => end - start >= size)?.start;
}
