/** Reads and writes single records on the modules, below VFA. */
import { formatMchr, type FileAddress, type Place } from "../../definitions/tpf/layout.ts";
import type { Refusal, TrackRecords } from "../../engine/index.ts";
import { hex } from "../../text/hex.ts";
import type { VolumeAddress } from "../../text/identifiers.ts";
import type { System } from "../system/index.ts";
import { placeOf } from "./addresses.ts";
import { pack, unpack } from "./bytes.ts";
import { DatabaseError, ModuleBusy } from "./errors.ts";
import type { DatabaseHooks } from "./hooks.ts";
import { descriptionOf, readLabel } from "./label.ts";
import {
  indexOf,
  loseModules,
  moduleAt,
  mounted,
  noticeFailureOf,
  partnerOf,
  renewLabel,
  setSilent,
} from "./modules.ts";
import type { Module, Mounted } from "./modules.ts";
import { needForIpl } from "./overwriting.ts";
import { causeOf, ioError } from "./volumes.ts";

type Position = Pick<Place, "track" | "record">;

function indexesOf({ prime, dupe }: Place): number[] {
  return dupe ? [2 * prime, 2 * prime + 1] : [2 * prime];
}

/** A new deck can put a smaller record where a larger one was left, and then only its own length counts. */
function dataIn(records: TrackRecords | undefined, { record, size }: Position & Partial<Place>): string {
  const data = unpack(records?.[record]);
  return size && data.length > size.bytes ? unpack(pack(data.slice(0, size.bytes))) : data;
}

function offline(system: System, indexes: readonly number[]): DatabaseError {
  const numbers = indexes.map((index) => hex(moduleAt(system, index).number, 4)).join(" AND ");
  return new DatabaseError(indexes.length > 1 ? `MODULES ${numbers} ARE OFFLINE` : `MODULE ${numbers} IS OFFLINE`);
}

/** An I/O that has to wait starts the module's time-out. */
function failure(system: System, module: Mounted, refusal: Refusal): DatabaseError | ModuleBusy {
  const error = ioError(system, refusal, module.sda, module.number);
  if (error instanceof ModuleBusy) setSilent(system, module, true);
  return error;
}

const needsFormat = (system: System, { track }: Position): boolean =>
  descriptionOf(system).formatRanges.some(({ first, last }) => track >= first && track <= last);

/** The error for a track that the formatter has yet to reach. Any other track that holds nothing reads as zeros. */
function unformatted(system: System, module: number, at: Position, records?: TrackRecords): DatabaseError | undefined {
  if (records || !needsFormat(system, at)) return undefined;
  return new DatabaseError(`THE TRACK OF ${formatMchr(module, at.track, at.record)} HAS NOT BEEN FORMATTED`);
}

function report(system: System, { sda, number }: Mounted, kind: "read" | "write", { track, record }: Position): void {
  let mchr: string | undefined;
  for (const service of system.hooks<DatabaseHooks>("deviceUsed"))
    service.deviceUsed?.(system, sda, kind, (mchr ??= formatMchr(number, track, record)));
}

/** Reads from the first of the modules that can give the record. Waiting is better than an error, so it is thrown first. */
function read(system: System, indexes: readonly number[], at: Place): string {
  let error: DatabaseError | ModuleBusy | undefined;
  for (const index of indexes) {
    const module = mounted(system, index);
    if (!module) continue;
    const { refusal, records } = system.engine.guests.read(module.volume, at.track);
    const fault = refusal ? failure(system, module, refusal) : unformatted(system, module.number, at, records);
    if (!fault) {
      report(system, module, "read", at);
      return dataIn(records, at);
    }
    if (!error || fault instanceof ModuleBusy) error = fault;
  }
  throw error ?? offline(system, indexes);
}

export function readPlace(system: System, place: Place): string {
  return read(system, indexesOf(place), place);
}

/** Reads that module's own disk. */
export function readModule(system: System, module: Module, place: Place): string {
  return read(system, [indexOf(module)], place);
}

/** Reads a record from a copy of the modules, and changes nothing. `volumeOf` gives a module's copy, if it has one. */
export function readFromCopy(
  system: System,
  address: FileAddress,
  volumeOf: (module: Module) => VolumeAddress | undefined,
): string {
  const place = placeOf(system, address);
  const modules = indexesOf(place).map((index) => moduleAt(system, index));
  return readFromCopies(system, modules, place, volumeOf);
}

/** The same for a place on the first of these modules whose copy can give it. */
export function readFromCopies(
  system: System,
  modules: readonly Module[],
  place: Position,
  volumeOf: (module: Module) => VolumeAddress | undefined,
): string {
  let error: DatabaseError | undefined;
  for (const module of modules) {
    const volume = volumeOf(module);
    if (!volume) continue;
    const name = `THE COPY OF MODULE ${hex(module.number, 4)}`;
    const { refusal, records } = system.engine.guests.read(volume, place.track);
    const fault = refusal
      ? new DatabaseError(`${name} CANNOT BE READ. ${causeOf(refusal)}`)
      : isStale(system, module, volume, volumeOf)
        ? new DatabaseError(`${name} WAS MADE WHILE THAT MODULE WAS OFFLINE`)
        : unformatted(system, module.number, place, records);
    if (!fault) return dataIn(records, place);
    error ??= fault;
  }
  throw error ?? new DatabaseError(`THERE IS NO COPY OF MODULE ${hex(modules[0]?.number ?? 0, 4)}`);
}

/** Whether the copy of the module's partner knows that this one has missed writes. */
function isStale(
  system: System,
  module: Module,
  copy: VolumeAddress,
  volumeOf: (module: Module) => VolumeAddress | undefined,
): boolean {
  const generationOn = (volume: VolumeAddress | undefined): number =>
    (volume && readLabel(system, volume)?.description.generations[indexOf(module)]) ?? -1;
  return generationOn(volumeOf(partnerOf(system, module))) > generationOn(copy);
}

/** Reads a record as `readPlace` would, but with no I/O: it waits for nothing, and leaves no trace. */
export function peekPlace(system: System, place: Place): string {
  const indexes = indexesOf(place);
  const module = indexes.map((index) => mounted(system, index)).find(Boolean);
  if (!module) throw offline(system, indexes);
  return dataIn(system.engine.guests.peek(module.volume, place.track), place);
}

/** The online modules that a write goes to. Throws unless one of them can take it, and none makes it wait. */
function targetsOf(system: System, indexes: readonly number[], at: Position): Mounted[] {
  const { guests } = system.engine;
  const need = needForIpl(system);
  if (need) throw new DatabaseError(need);
  const targets: Mounted[] = [];
  let error: DatabaseError | ModuleBusy | undefined;
  let isWritable = false;
  for (const index of indexes) {
    const module = mounted(system, index);
    if (!module) continue;
    targets.push(module);
    const refusal = guests.refuse(module.volume, "write");
    const fault = refusal
      ? failure(system, module, refusal)
      : unformatted(system, module.number, at, guests.peek(module.volume, at.track));
    if (fault && (!refusal || fault instanceof ModuleBusy)) throw fault;
    error ??= fault;
    isWritable ||= !fault;
  }
  if (!isWritable) throw error ?? offline(system, indexes);
  return targets;
}

/** Throws what `writePlace` would, and writes nothing. */
export function checkPlace(system: System, place: Place): void {
  targetsOf(system, indexesOf(place), place);
}

export function checkLength({ size }: Place, data: string): void {
  if (data.length > size.bytes)
    throw new DatabaseError(`${data.length} BYTES DO NOT FIT A ${size.name} RECORD, WHICH HAS ${size.bytes}`);
}

/** Throws if a filing that is delayed could not be written later: its modules are offline, or its track is unformatted. */
export function checkDelayable(system: System, place: Place): void {
  const indexes = indexesOf(place);
  const modules = indexes.flatMap((index) => mounted(system, index) ?? []);
  if (modules.length === 0) throw offline(system, indexes);
  for (const { number, volume } of needsFormat(system, place) ? modules : []) {
    const fault = unformatted(system, number, place, system.engine.guests.peek(volume, place.track));
    if (fault) throw fault;
  }
}

/** A module that refuses a write which its partner takes has fallen behind, and so goes offline. */
function write(system: System, indexes: readonly number[], place: Place, data: string): void {
  const { guests } = system.engine;
  checkLength(place, data);
  for (const index of indexes) if (!mounted(system, index)) noticeFailureOf(system, index);
  const targets = targetsOf(system, indexes, place);
  const stored = pack(data);
  const refused: [Mounted, Refusal][] = [];
  for (const module of targets) {
    if (module.row.labelOwedAt !== undefined) renewLabel(system, module);
    const records = { ...guests.peek(module.volume, place.track), [place.record]: stored };
    const refusal = guests.write(module.volume, place.track, records, place.size.bytes);
    if (refusal) {
      refused.push([module, refusal]);
      continue;
    }
    setSilent(system, module, false);
    report(system, module, "write", place);
  }
  for (const [module, refusal] of refused) {
    // The first write can itself make an array hold back the second, which the caller then repeats.
    if (guests.isHeld(refusal) || refused.length === targets.length) throw failure(system, module, refusal);
    loseModules(system, [module.index], `REFUSED A WRITE. ${causeOf(refusal)}`);
  }
}

/** Writes to the prime, and to its duplicate if the place has one. An offline module is passed by. */
export function writePlace(system: System, place: Place, data: string): void {
  write(system, indexesOf(place), place, data);
}

/** Writes to that module alone. */
export function writeModule(system: System, module: Module, place: Place, data: string): void {
  write(system, [indexOf(module)], place, data);
}
