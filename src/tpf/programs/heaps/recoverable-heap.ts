/** Recoverable system heap (APAR PJ45598): buffers of whole megabytes, known by token, that outlast most IPLs. */
import { hex } from "../../../text/hex.ts";
import { sum } from "../../../text/numbers.ts";
import type { Instant } from "../../../text/time.ts";
import { fields, type Service, type StoreDeclaration, type System, type TableDeclaration } from "../../system/index.ts";
import { DUMPS, ProgramFault } from "../faults.ts";
import { firstFit, FRAME_BYTES, gapsIn, MEGABYTE, type Extent, type Frames } from "./frames.ts";

/** The heap lies above 4 GB. */
const BASE_ADDRESS = 0x2_0000_0000;
/** However large the heap is made, a home keeps only so many megabytes that are not zeros. */
const MOST_WRITTEN = 128;

/** Its extent is in megabytes from the start of the heap. */
export interface HeapBuffer extends Extent {
  readonly token: string;
  readonly owner: string;
  /** EXTEND added it to the token's first buffer. */
  readonly isExtension: boolean;
  /** No program has found its token since the IPL. */
  readonly isOrphan: boolean;
}

interface Heap {
  readonly megabytes: number;
  /** In order of address. */
  readonly buffers: readonly HeapBuffer[];
  readonly highWater: number;
  readonly framesWritten: number;
  /** The size that the next IPL gives it. */
  readonly nextMegabytes: number;
  /** Every IPL leaves this many megabytes free in one piece. */
  readonly minimum: number;
  readonly clearsAtIpl: boolean;
  readonly releasesOrphansAt?: Instant;
}

const { count, flag, text } = fields;

export const HEAP: StoreDeclaration<Heap> = {
  name: "systemheap",
  fields: {
    megabytes: count,
    buffers: fields.list(
      fields.record<HeapBuffer>({
        start: count,
        end: count,
        token: text,
        owner: text,
        isExtension: flag,
        isOrphan: flag,
      }),
    ),
    highWater: count,
    framesWritten: count,
    nextMegabytes: count,
    minimum: count,
    clearsAtIpl: flag,
    releasesOrphansAt: fields.optional(fields.number),
  },
  initial: () => ({
    megabytes: 64,
    buffers: [],
    highWater: 0,
    framesWritten: 0,
    nextMegabytes: 64,
    minimum: 0,
    clearsAtIpl: false,
  }),
};

const FRAMES: TableDeclaration<number, { readonly bytes: string }> = {
  name: "systemheapframes",
  fields: { bytes: text },
  pageOf: (frame) => String(Math.floor(frame / 16)),
};

export const sizeOf = ({ start, end }: Extent): number => end - start;
export const megabytesIn = (extents: readonly Extent[]): number => sum(extents.map(sizeOf));
export const addressAt = (megabyte: number): number => BASE_ADDRESS + megabyte * MEGABYTE;
export const formatHeapAddress = (address: number): string => hex(address, 16);
export const freeExtents = ({ megabytes, buffers }: Heap): Extent[] => gapsIn({ start: 0, end: megabytes }, buffers);

export function heapFrames(system: System): Frames {
  const table = system.table(FRAMES);
  return {
    get: (frame) => table.get(frame)?.bytes ?? "",
    set(frame, bytes) {
      const heap = system.store(HEAP).edit();
      const written = heap.framesWritten + Number(bytes !== "") - Number(table.get(frame) !== undefined);
      if (written * FRAME_BYTES > MOST_WRITTEN * MEGABYTE)
        throw new ProgramFault(DUMPS.storage, `RECOVERABLE HEAP CAN HOLD ONLY ${MOST_WRITTEN} MB THAT ARE NOT ZEROS`);
      heap.framesWritten = written;
      if (bytes) table.put(frame, { bytes });
      else table.delete(frame);
    },
  };
}

/** The buffer that holds all the bytes from `address` up to `end`. */
export function bufferHolding(system: System, address: number, end: number): HeapBuffer | undefined {
  const { buffers } = system.store(HEAP).value;
  return buffers.find((buffer) => address >= addressAt(buffer.start) && end <= addressAt(buffer.end));
}

export function firstBufferOf(system: System, token: string): HeapBuffer | undefined {
  return system.store(HEAP).value.buffers.find((buffer) => buffer.token === token && !buffer.isExtension);
}

/** Changes every buffer of the tokens that `changes` has. */
export function changeBuffers(system: System, changes: ReadonlyMap<string, Partial<HeapBuffer>>): void {
  const heap = system.store(HEAP).edit();
  heap.buffers = heap.buffers.map((buffer) => ({ ...buffer, ...changes.get(buffer.token) }));
}

/** Undefined if the heap has no free piece of that size. */
export function addBuffer(
  system: System,
  megabytes: number,
  facts: Pick<HeapBuffer, "token" | "owner" | "isExtension">,
): HeapBuffer | undefined {
  const heap = system.store(HEAP).edit();
  const start = firstFit({ start: 0, end: heap.megabytes }, heap.buffers, megabytes);
  if (start === undefined) return undefined;
  const buffer = { ...facts, start, end: start + megabytes, isOrphan: false };
  heap.buffers = [...heap.buffers, buffer].sort((a, b) => a.start - b.start);
  heap.highWater = Math.max(heap.highWater, megabytesIn(heap.buffers));
  return buffer;
}

/** A token's buffers go as one. Gives the tokens that were released. */
export function releaseBuffers(system: System, chosen: (buffer: HeapBuffer) => boolean): string[] {
  const tokens = new Set(system.store(HEAP).value.buffers.flatMap((buffer) => (chosen(buffer) ? [buffer.token] : [])));
  if (tokens.size === 0) return [];
  const heap = system.store(HEAP).edit();
  heap.buffers = heap.buffers.filter(({ token }) => !tokens.has(token));
  const frames = heapFrames(system);
  for (const [frame] of system.table(FRAMES).entries())
    if (!bufferHolding(system, frame * FRAME_BYTES, (frame + 1) * FRAME_BYTES)) frames.set(frame, "");
  return [...tokens];
}

export function releaseOrphans(system: System): void {
  replyReleased(
    system,
    releaseBuffers(system, ({ isOrphan }) => isOrphan),
  );
}

export function replyReleased(system: System, tokens: readonly string[]): void {
  system.reply("MRSH9005I", `ORPHANED TOKENS RELEASED: ${tokens.length}`, tokens);
}

/** Frees the piece of the minimum size that costs the fewest megabytes. */
function makeRoomForMinimum(system: System): void {
  const { megabytes, buffers, minimum } = system.store(HEAP).value;
  const size = Math.min(minimum, megabytes);
  const lossesAt = (start: number): HeapBuffer[] => {
    const inTheWay = buffers.filter((buffer) => buffer.end > start && buffer.start < start + size);
    return buffers.filter(({ token }) => inTheWay.some((buffer) => buffer.token === token));
  };
  const starts = [0, ...buffers.map(({ end }) => end)].filter((start) => start + size <= megabytes);
  const [lost = []] = starts.map(lossesAt).sort((a, b) => megabytesIn(a) - megabytesIn(b));
  const tokens = releaseBuffers(system, (buffer) => lost.includes(buffer));
  if (tokens.length > 0)
    system.announce("MRSH9010W", `THESE TOKENS WERE NOT RECOVERED, SO THAT ${size} MB ARE FREE IN ONE PIECE`, tokens);
}

export const recoverableHeapService: Service = {
  dueAt: (system) => system.store(HEAP).value.releasesOrphansAt ?? Infinity,
  run(system) {
    system.store(HEAP).edit().releasesOrphansAt = undefined;
    releaseOrphans(system);
  },
  stopping(system, how) {
    if (how === "halt") releaseBuffers(system, () => true);
  },
  starting(system, how) {
    const heap = system.store(HEAP).edit();
    if (how === "clear" || heap.clearsAtIpl || heap.nextMegabytes !== heap.megabytes)
      releaseBuffers(system, () => true);
    heap.megabytes = heap.nextMegabytes;
    if (heap.minimum > 0) makeRoomForMinimum(system);
    heap.buffers = heap.buffers.map((buffer) => ({ ...buffer, isOrphan: true }));
    Object.assign(heap, { highWater: megabytesIn(heap.buffers), clearsAtIpl: false, releasesOrphansAt: undefined });
  },
};
