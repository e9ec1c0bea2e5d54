/** Where a z/TPF system's records lie on its modules, and the file addresses that name them. */
import { TRACKS_PER_CYLINDER } from "../../engine/hardware/description.ts";
import { hex } from "../../text/hex.ts";

export interface RecordSize {
  /** The first character of a RAMFIL's TYPE. */
  readonly letter: "S" | "L" | "4";
  readonly name: "SMALL" | "LARGE" | "4K";
  readonly bytes: number;
  /** On a 3390. */
  readonly perTrack: number;
}

/** The sizes are those of TPF Operations, ZDFCT. */
export const SIZES = {
  S: { letter: "S", name: "SMALL", bytes: 381, perTrack: 55 },
  L: { letter: "L", name: "LARGE", bytes: 1055, perTrack: 33 },
  4: { letter: "4", name: "4K", bytes: 4095, perTrack: 12 },
} as const satisfies Record<string, RecordSize>;

/** Records that are dealt in turn to a run of primes. Tracks and primes count from 0. */
export interface Extent {
  readonly size: RecordSize;
  readonly count: number;
  readonly dupe: boolean;
  readonly firstPrime: number;
  readonly primes: number;
  readonly baseTrack: number;
  /** How many slots of the base track come before its first record. */
  readonly firstSlot: number;
}

/** One RAMFIL statement. */
export interface Allocation extends Extent {
  readonly kind: "FIXED" | "POOL" | "SPARE" | "VTOC" | "IFORMAT";
  /** Its RECID. */
  readonly name: string;
  /** Only fixed records and pools have addresses. */
  readonly equ?: number;
  readonly firstOrdinal: number;
  readonly lastTrack: number;
  readonly line: number;
}

export interface RecordType {
  /** Such as `#PNR`, or `POOL`. */
  readonly name: string;
  readonly equ: number;
  readonly size: RecordSize;
  readonly count: number;
  /** In order of ordinal. */
  readonly splits: readonly [Allocation, ...Allocation[]];
}

export interface Layout {
  /** The deck, without its comments and the operands that have no effect. */
  readonly source: string;
  readonly primes: number;
  readonly allocations: readonly Allocation[];
  /** The fixed record types, by name. */
  readonly types: ReadonlyMap<string, RecordType>;
  readonly pools: readonly RecordType[];
  /** Fixed record types and pools. */
  readonly byEqu: ReadonlyMap<number, RecordType>;
}

/** A record's place on a prime, and so on its duplicate too. Records count from 1. */
export interface Place {
  readonly prime: number;
  readonly track: number;
  readonly record: number;
  readonly dupe: boolean;
  readonly size: RecordSize;
}

/** Three hexadecimal digits of EQU, and five of ordinal. */
export type FileAddress = number;

export const MOST_ORDINALS = 0x100000;
export const FIRST_POOL_EQU = 0xf00;
export const LAST_EQU = 0xfff;

/** Cylinder 0 has the label and the deck on its first track, and the pool directory on the others. */
export const LABEL_TRACK = 0;
export const DIRECTORY_AREA = { firstTrack: 1, tracks: TRACKS_PER_CYLINDER - 1, size: SIZES.S } as const;
export const FIRST_DATA_TRACK = TRACKS_PER_CYLINDER;

/** A record of the pool directory has a bit for each of this many pool records. */
export const BITS_IN_A_DIRECTORY = DIRECTORY_AREA.size.bytes * 8;

export function directoriesOf(pool: Pick<RecordType, "count">): number {
  return Math.ceil(pool.count / BITS_IN_A_DIRECTORY);
}

export function formatAddress(address: FileAddress): string {
  return hex(address, 8);
}

/** Takes 8 digits, or 16 of which the first 8 are zeros. */
export function parseAddress(text: string): FileAddress | undefined {
  return /^(0{8})?[0-9A-F]{8}$/i.test(text) ? parseInt(text, 16) : undefined;
}

export function addressIn(type: RecordType, ordinal: number): FileAddress {
  return type.equ * MOST_ORDINALS + ordinal;
}

export interface TypedOrdinal {
  readonly type: RecordType;
  readonly ordinal: number;
}

export function resolveIn(layout: Layout, address: FileAddress): TypedOrdinal | undefined {
  const type = layout.byEqu.get(Math.floor(address / MOST_ORDINALS));
  const ordinal = address % MOST_ORDINALS;
  return type && Number.isInteger(ordinal) && ordinal < type.count ? { type, ordinal } : undefined;
}

/** The rule follows from the pictures in IBM's "User-Defined Device Support" (TPF Users Group, spring 2009). */
export function placeAt({ size, dupe, firstPrime, primes, baseTrack, firstSlot }: Extent, index: number): Place {
  const slot = firstSlot + index;
  const round = Math.floor(slot / primes);
  return {
    prime: firstPrime + (slot % primes),
    track: baseTrack + Math.floor(round / size.perTrack),
    record: 1 + (round % size.perTrack),
    dupe,
    size,
  };
}

export function placeIn({ splits }: RecordType, ordinal: number): Place {
  const split = splits.findLast(({ firstOrdinal }) => firstOrdinal <= ordinal) ?? splits[0];
  return placeAt(split, ordinal - split.firstOrdinal);
}

/** Which of an extent's records lies at a place, if any does. */
export function indexAt(extent: Extent, prime: number, track: number, record: number): number | undefined {
  const { size, count, firstPrime, primes, baseTrack, firstSlot } = extent;
  if (prime < firstPrime || prime >= firstPrime + primes || record < 1 || record > size.perTrack) return undefined;
  const index = ((track - baseTrack) * size.perTrack + record - 1) * primes + prime - firstPrime - firstSlot;
  return index >= 0 && index < count ? index : undefined;
}

export function allocationAt(layout: Layout, prime: number, track: number, record: number): Allocation | undefined {
  return layout.allocations.find((allocation) => indexAt(allocation, prime, track, record) !== undefined);
}

/** A record on one module, which is named by its symbolic number. */
export interface Mchr {
  readonly module: number;
  readonly track: number;
  readonly record: number;
}

/** TPF Operations, ZAFIL: four digits each of module, cylinder and head, and two of record. */
export function formatMchr(module: number, track: number, record: number): string {
  const [cylinder, head] = [Math.floor(track / TRACKS_PER_CYLINDER), track % TRACKS_PER_CYLINDER];
  return hex(module, 4) + hex(cylinder, 4) + hex(head, 4) + hex(record, 2);
}

export function parseMchr(text: string): Mchr | undefined {
  if (!/^[0-9A-F]{14}$/i.test(text)) return undefined;
  const field = (start: number): number => parseInt(text.slice(start, start + 4), 16);
  if (field(8) >= TRACKS_PER_CYLINDER) return undefined;
  return { module: field(0), track: field(4) * TRACKS_PER_CYLINDER + field(8), record: field(12) };
}
