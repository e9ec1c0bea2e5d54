/** A system's modules: where each is, and how it goes offline and comes back. */
import { FIRST_DATA_TRACK, LABEL_TRACK } from "../../definitions/tpf/layout.ts";
import { TRACKS_PER_CYLINDER } from "../../engine/index.ts";
import { hex } from "../../text/hex.ts";
import type { VolumeAddress } from "../../text/identifiers.ts";
import { SECOND, type Instant } from "../../text/time.ts";
import { fields, type StoreDeclaration, type System } from "../system/index.ts";
import { layoutOf } from "./addresses.ts";
import { DatabaseError, deviceName } from "./errors.ts";
import type { DatabaseHooks } from "./hooks.ts";
import { DESCRIPTION, descriptionOf, eraseLabel, writeLabel } from "./label.ts";
import { cylindersAt, ioError, obstacleToOverwriting, readTrack, volumeOn, vsnAt, writeTrack } from "./volumes.ts";

export interface Module {
  /** Its symbolic number. */
  readonly number: number;
  /** Which prime it is or duplicates, from 0. */
  readonly prime: number;
  readonly isDuplicate: boolean;
  /** An offline module keeps the SDA that it last had, if that is known. */
  readonly sda: number | undefined;
  readonly vsn: string;
  readonly online: boolean;
}

export interface ModuleRow {
  readonly sda?: number;
  readonly vsn: string;
  /** The engine takes a failed volume offline by itself, so this is out of date until `noticeFailures` has run. */
  readonly online: boolean;
  /** When its label was last found to be out of date. No record may be written to it before a new one. */
  readonly labelOwedAt?: Instant;
  /** When an I/O first had to wait for it. */
  readonly silentSince?: Instant;
}

const { count, flag, list, number, optional, record, text } = fields;

/** In order of index. */
export const MODULES: StoreDeclaration<{ readonly rows: readonly ModuleRow[] }> = {
  name: "modules",
  fields: {
    rows: list(
      record<ModuleRow>({
        sda: optional(count),
        vsn: text,
        online: flag,
        labelOwedAt: optional(number),
        silentSince: optional(number),
      }),
    ),
  },
  initial: () => ({ rows: [] }),
};

/** The time-out for a lost interrupt, from the scenario of APAR PJ45930 in IBM's control program update. */
const SILENCE = 7 * SECOND;

/** A module that is online. */
export interface Mounted {
  readonly index: number;
  readonly number: number;
  readonly sda: number;
  readonly volume: VolumeAddress;
  readonly row: ModuleRow;
}

const rowsOf = (system: System): readonly ModuleRow[] => system.store(MODULES).value.rows;
const partnerIndex = (index: number): number => index ^ 1;

export const indexOf = ({ prime, isDuplicate }: Module): number => 2 * prime + Number(isDuplicate);

export function vsnOf(prefix: string, index: number): string {
  return prefix + String(index + 1).padStart(4, "0");
}

function change(system: System, index: number, changes: Partial<ModuleRow>): void {
  const { rows } = system.store(MODULES).edit();
  rows[index] = { ...(rows[index] as ModuleRow), ...changes };
}

/** Undefined if the module is offline. */
export function mounted(system: System, index: number): Mounted | undefined {
  const row = rowsOf(system)[index];
  if (!row?.online || row.sda === undefined) return undefined;
  const volume = system.volumeAt(row.sda);
  if (!volume || system.engine.guests.userOf(volume) !== system.name) return undefined;
  return { index, number: descriptionOf(system).first + index, sda: row.sda, volume, row };
}

export function allMounted(system: System): Mounted[] {
  return rowsOf(system).flatMap((_, index) => mounted(system, index) ?? []);
}

export function moduleAt(system: System, index: number): Module {
  const { sda, vsn } = rowsOf(system)[index] as ModuleRow;
  const online = mounted(system, index) !== undefined;
  const number = descriptionOf(system).first + index;
  return { number, prime: index >> 1, isDuplicate: index % 2 === 1, sda, vsn, online };
}

/** In order of number. A system has none until it has been laid out or IPLed. */
export function modulesOf(system: System): readonly Module[] {
  return rowsOf(system).map((_, index) => moduleAt(system, index));
}

export function moduleNumbered(system: System, number: number): Module | undefined {
  const index = number - descriptionOf(system).first;
  return rowsOf(system)[index] && moduleAt(system, index);
}

export function partnerOf(system: System, module: Module): Module {
  return moduleAt(system, partnerIndex(indexOf(module)));
}

/** Writes the description to every online module. One that does not take it now gets it later. */
export function publishDescription(system: System): void {
  for (const module of allMounted(system)) renewLabel(system, module);
}

export function renewLabel(system: System, { index, volume }: Mounted): void {
  change(system, index, { labelOwedAt: writeLabel(system, volume, index) ? undefined : system.now });
}

/** From now on, no IPL takes the volumes that these modules have had so far. */
function outdate(system: System, indexes: readonly number[]): void {
  const known = descriptionOf(system);
  const generations = known.generations.map((generation, index) => generation + Number(indexes.includes(index)));
  system.store(DESCRIPTION).edit().known = { ...known, generations };
}

/** The last of a pair to go misses no write, so it stays current and an IPL can use it again. */
function drop(system: System, indexes: readonly number[]): void {
  for (const index of indexes) {
    const module = mounted(system, index);
    if (module) system.engine.guests.vary(system.name, module.volume, false);
    change(system, index, { online: false, labelOwedAt: undefined, silentSince: undefined });
  }
  const stale = indexes.filter((index) => mounted(system, partnerIndex(index)));
  outdate(system, stale);
  if (stale.length > 0) publishDescription(system);
  for (const index of indexes)
    for (const service of system.hooks<DatabaseHooks>("moduleWentOffline"))
      service.moduleWentOffline?.(system, moduleAt(system, index).number);
}

export function takeOffline(system: System, module: Module): void {
  noticeFailures(system);
  if (mounted(system, indexOf(module))) drop(system, [indexOf(module)]);
}

/** Takes modules offline, and tells the operator why. `cause` goes on from "IT". */
export function loseModules(system: System, indexes: readonly number[], cause: string): void {
  drop(system, indexes);
  for (const index of indexes) {
    const { number, sda = 0 } = moduleAt(system, index);
    const partner = moduleAt(system, partnerIndex(index));
    const sequel = partner.online ? "SERVES ALONE" : "IS OFFLINE TOO";
    const text = `${deviceName(sda, number)} IS OFFLINE, AS IT ${cause}. ${hex(partner.number, 4)} ${sequel}`;
    system.announce(partner.online ? "DMFS9010W" : "DMFS9011E", text);
  }
}

/** The engine's list of the system's volumes when no failure was last found. It makes a new list at each change. */
class LastSound {
  volumes?: unknown;
}

function unnoticedFailures(system: System): number[] {
  const [sound, volumes] = [system.attachment(LastSound), system.engine.guests.get(system.name)?.volumes];
  if (sound.volumes === volumes) return [];
  const failed = rowsOf(system).flatMap(({ online }, index) => (online && !mounted(system, index) ? index : []));
  if (failed.length === 0) sound.volumes = volumes;
  return failed;
}

export function noticeFailures(system: System): void {
  const failed = unnoticedFailures(system);
  if (failed.length > 0) loseModules(system, failed, "HAS FAILED");
}

/** Call this before a write passes a module by. */
export function noticeFailureOf(system: System, index: number): void {
  if (rowsOf(system)[index]?.online) noticeFailures(system);
}

export function setSilent(system: System, { index, row }: Mounted, isSilent: boolean): void {
  if (isSilent !== (row.silentSince !== undefined))
    change(system, index, { silentSince: isSilent ? system.now : undefined });
}

export function modulesDueAt(system: System): Instant {
  let due = unnoticedFailures(system).length > 0 ? system.now : Infinity;
  for (const { silentSince = Infinity, labelOwedAt = Infinity } of rowsOf(system))
    due = Math.min(due, silentSince + SILENCE, labelOwedAt + SILENCE);
  return due;
}

/** A silent module goes offline only if its partner answers, so a freeze of all the volumes costs none of them. */
export function watchModules(system: System): void {
  const { guests } = system.engine;
  const answers = (module: Mounted | undefined): boolean => !!module && !guests.refuse(module.volume, "write");
  const hasWaited = (since: Instant = Infinity): boolean => since + SILENCE <= system.now;
  noticeFailures(system);
  for (const module of allMounted(system).filter(({ row }) => hasWaited(row.silentSince))) {
    setSilent(system, module, false);
    if (!answers(module) && answers(mounted(system, partnerIndex(module.index))))
      loseModules(system, [module.index], `WAS SILENT FOR ${SILENCE / SECOND} SECONDS`);
  }
  for (const module of allMounted(system)) if (hasWaited(module.row.labelOwedAt)) renewLabel(system, module);
}

/** Why the volume cannot become a module, if it cannot. */
export function unfitForModule(system: System, sda: number): string | undefined {
  const module = allMounted(system).find((each) => each.sda === sda);
  if (module) return `${deviceName(sda)} IS IN USE AS MODULE ${hex(module.number, 4)}`;
  const obstacle = obstacleToOverwriting(system, sda);
  if (obstacle) return obstacle;
  const isLastCopy = (each: Module): boolean =>
    each.sda === sda && each.vsn === vsnAt(system, sda) && !partnerOf(system, each).online;
  const last = modulesOf(system).find(isLastCopy);
  if (last)
    return `${deviceName(sda)} HOLDS MODULE ${hex(last.number, 4)}, WHOSE PARTNER IS OFFLINE TOO. AN IPL NEEDS IT`;
  const lastTrack = Math.max(...layoutOf(system).allocations.map((allocation) => allocation.lastTrack));
  const [needed, cylinders] = [Math.ceil((lastTrack + 1) / TRACKS_PER_CYLINDER), cylindersAt(system, sda)];
  return cylinders < needed ? `${deviceName(sda)} HAS ${cylinders} CYLINDERS, AND A MODULE NEEDS ${needed}` : undefined;
}

/** Call this before a module copy writes on a volume. One that is half overwritten must not pass for the module that it was. */
export function claimVolume(system: System, sda: number, { keepsLabel }: { readonly keepsLabel: boolean }): void {
  const volume = volumeOn(system, sda);
  const refusal = system.engine.guests.refuse(volume, "write");
  if (refusal) throw ioError(system, refusal, sda);
  const unfit = unfitForModule(system, sda);
  if (unfit) throw new DatabaseError(unfit);
  system.engine.guests.adopt(volume);
  if (!keepsLabel && vsnAt(system, sda)) eraseLabel(system, volume);
}

/** Ends a module copy: gives the volume its cylinder 0 and its label, and makes it the module in place of the old one. */
export function bringOnline(system: System, module: Module, sda: number): void {
  const { guests } = system.engine;
  const index = indexOf(module);
  noticeFailures(system);
  const source = mounted(system, index) ?? mounted(system, partnerIndex(index));
  const unfit = unfitForModule(system, sda);
  if (!source || unfit) throw new DatabaseError(unfit ?? `MODULE ${hex(module.number, 4)} HAS NO ONLINE COPY`);
  for (let track = LABEL_TRACK + 1; track < FIRST_DATA_TRACK; track++) {
    const records = readTrack(system, source.sda, track);
    if (records ?? readTrack(system, sda, track)) writeTrack(system, sda, track, records ?? {});
  }

  const { sda: oldSda = sda, vsn } = moduleAt(system, index);
  const old = oldSda === sda ? undefined : system.volumeAt(oldSda);
  if (old && source.index === index) guests.vary(system.name, old, false);
  guests.relabel(volumeOn(system, sda), vsn);
  guests.vary(system.name, volumeOn(system, sda), true);
  change(system, index, { sda, online: true, silentSince: undefined });
  outdate(system, [index]);
  publishDescription(system);
  // The old volume may have been given to something else since the module went offline.
  if (old && vsnAt(system, oldSda) === vsn && !obstacleToOverwriting(system, oldSda)) eraseLabel(system, old);
}
