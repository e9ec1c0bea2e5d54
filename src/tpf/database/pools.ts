/** The pool directory on cylinder 0, which has a bit for each pool record that is in use. It is never delayed. */
import { addressIn, BITS_IN_A_DIRECTORY, directoriesOf, DIRECTORY_AREA } from "../../definitions/tpf/layout.ts";
import { formatAddress, placeAt } from "../../definitions/tpf/layout.ts";
import type { FileAddress, Layout, Place, RecordSize, RecordType } from "../../definitions/tpf/layout.ts";
import { fields, type StoreDeclaration, type System } from "../system/index.ts";
import { layoutOf, resolve } from "./addresses.ts";
import { overlaid } from "./bytes.ts";
import { checkPlace, peekPlace, readPlace, writePlace } from "./disk.ts";
import { DatabaseError } from "./errors.ts";

/** By a pool's EQU, how many of its first directories are known to be full. An IPL forgets this. */
export const FULL_DIRECTORIES: StoreDeclaration<{ readonly byPool: Readonly<Record<string, number>> }> = {
  name: "pools",
  fields: { byPool: fields.dictionary(fields.count) },
  initial: () => ({ byPool: {} }),
};

function setFull(system: System, { equ }: RecordType, full: number): void {
  const store = system.store(FULL_DIRECTORIES);
  store.edit().byPool = { ...store.value.byPool, [equ]: full };
}

const fullIn = (system: System, { equ }: RecordType): number => system.store(FULL_DIRECTORIES).value.byPool[equ] ?? 0;

/** The directories of all the pools follow each other, and are dealt to the primes as any records are. */
export function directoryNumber({ pools }: Layout, pool: RecordType, directory: number): number {
  return pools.slice(0, pools.indexOf(pool)).reduce((sum, earlier) => sum + directoriesOf(earlier), directory);
}

function directoryPlace(layout: Layout, pool: RecordType, directory: number): Place {
  const { size, firstTrack: baseTrack } = DIRECTORY_AREA;
  const extent = { size, baseTrack, count: Infinity, dupe: true, firstPrime: 0, primes: layout.primes, firstSlot: 0 };
  return placeAt(extent, directoryNumber(layout, pool, directory));
}

/** Where a pool record's bit is. Bit 0 is the highest of its byte. */
export function bitOf(ordinal: number): { readonly directory: number; readonly byte: number; readonly bit: number } {
  const within = ordinal % BITS_IN_A_DIRECTORY;
  return { directory: Math.floor(ordinal / BITS_IN_A_DIRECTORY), byte: within >> 3, bit: within % 8 };
}

const byteAt = (bits: string, byte: number): number => bits.charCodeAt(byte) || 0;

function flipped(bits: string, ordinal: number): string {
  const { byte, bit } = bitOf(ordinal);
  return overlaid(bits, byte, String.fromCharCode(byteAt(bits, byte) ^ (0x80 >> bit)));
}

/** Takes the lowest free record of that size, or else of the largest size that has a pool. Its data is left as it was. */
export function getPoolRecord(system: System, size?: RecordSize): FileAddress {
  const layout = layoutOf(system);
  const bytes = size?.bytes ?? Math.max(...layout.pools.map((pool) => pool.size.bytes));
  const pools = layout.pools.filter((pool) => pool.size.bytes === bytes);
  for (const pool of pools) {
    for (let directory = fullIn(system, pool); directory < directoriesOf(pool); setFull(system, pool, ++directory)) {
      const place = directoryPlace(layout, pool, directory);
      const bits = readPlace(system, place);
      const byte = bits.search(/[^\xff]|$/);
      const within = 8 * byte + Math.clz32(~(byteAt(bits, byte) << 24));
      const ordinal = directory * BITS_IN_A_DIRECTORY + within;
      if (within >= BITS_IN_A_DIRECTORY || ordinal >= pool.count) continue;
      writePlace(system, place, flipped(bits, ordinal));
      return addressIn(pool, ordinal);
    }
  }
  const kind = size ? `${size.name} POOL` : "POOL";
  throw new DatabaseError(pools.length > 0 ? `EVERY ${kind} RECORD IS IN USE` : `THE DECK HAS NO ${kind}`);
}

/** Throws unless the address is that of a pool record in use. Gives the work that releases it. */
export function prepareRelease(system: System, address: FileAddress): () => void {
  const layout = layoutOf(system);
  const { type: pool, ordinal } = resolve(system, address);
  if (!layout.pools.includes(pool)) throw new DatabaseError(`${formatAddress(address)} IS NOT A POOL ADDRESS`);
  const { directory, byte, bit } = bitOf(ordinal);
  const place = directoryPlace(layout, pool, directory);
  const bits = readPlace(system, place);
  if ((byteAt(bits, byte) & (0x80 >> bit)) === 0)
    throw new DatabaseError(`POOL RECORD ${formatAddress(address)} IS NOT IN USE`);
  return () => {
    writePlace(system, place, flipped(bits, ordinal));
    if (directory < fullIn(system, pool)) setFull(system, pool, directory);
  };
}

export function releasePoolRecord(system: System, address: FileAddress): void {
  prepareRelease(system, address)();
}

function directoryPlaces(layout: Layout, pool: RecordType): Place[] {
  return Array.from({ length: directoriesOf(pool) }, (_, directory) => directoryPlace(layout, pool, directory));
}

export function poolRecordsInUse(system: System, pool: RecordType): number {
  let inUse = 0;
  for (const place of directoryPlaces(layoutOf(system), pool))
    for (const character of peekPlace(system, place))
      for (let byte = character.charCodeAt(0); byte > 0; byte &= byte - 1) inUse++;
  return inUse;
}

/** Rewrites the directory for a new layout, in which a pool may have another size and so move those after it. */
export function moveDirectories(system: System, to: Layout): void {
  const from = layoutOf(system);
  const changes = to.pools.flatMap((pool, index) => {
    const old = from.pools[index];
    const oldPlaces = old ? directoryPlaces(from, old) : [];
    return directoryPlaces(to, pool).flatMap((place, directory) => {
      const oldPlace = oldPlaces[directory];
      const bits = oldPlace ? readPlace(system, oldPlace) : "";
      return bits === readPlace(system, place) ? [] : { place, bits };
    });
  });
  for (const { place } of changes) checkPlace(system, place);
  for (const { place, bits } of changes) writePlace(system, place, bits);
  system.store(FULL_DIRECTORIES).reset();
}
