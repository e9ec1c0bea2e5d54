/**
 * Virtual file access: the records that a system keeps in memory. After IBM's topic "VFA candidate record selection", a
 * filing is delayed only in NORM state, and only if the record's ID is a delay candidate.
 */
import type { FileAddress, Place } from "../../definitions/tpf/layout.ts";
import { MINUTE, type Instant } from "../../text/time.ts";
import { clearTable, fields, type StoreDeclaration, type System, type TableDeclaration } from "../system/index.ts";
import { placeOf } from "./addresses.ts";
import { inHex, pack, toBytes, unpack } from "./bytes.ts";
import { checkDelayable, checkLength, checkPlace, peekPlace, readPlace, writePlace } from "./disk.ts";
import { failureOf } from "./errors.ts";
import type { DatabaseHooks } from "./hooks.ts";

export const BUFFER_COUNT = 16_384;
export const CANDIDACIES = ["DELAY", "IMMED", "NO"] as const;
type Candidacy = (typeof CANDIDACIES)[number];

const { count, dictionary, flag, number, oneOf, optional, text } = fields;

interface Settings {
  /** What ZRTDM has set, by record ID in hexadecimal. */
  readonly candidacies: Readonly<Record<string, Candidacy>>;
  readonly reservePercent: number;
  /** The minutes between timed filings, or 0. */
  readonly filingInterval: number;
  readonly nextFilingAt?: Instant;
}

/** These outlast a halt. The reserve's default is that of APAR PJ45401 in IBM's control program update. */
export const VFA_SETTINGS: StoreDeclaration<Settings> = {
  name: "vfasettings",
  fields: {
    candidacies: dictionary(oneOf(...CANDIDACIES)),
    reservePercent: count,
    filingInterval: count,
    nextFilingAt: optional(number),
  },
  initial: () => ({ candidacies: {}, reservePercent: 5, filingInterval: 0 }),
};

interface Buffer {
  /** Its key in the queue. */
  readonly ticket: number;
  readonly isDelayed: boolean;
  readonly stored: string;
}

const BUFFERS: TableDeclaration<FileAddress, Buffer> = {
  name: "buffers",
  fields: { ticket: count, isDelayed: flag, stored: text },
  pageOf: (address) => String(address >>> 7),
};

/** The buffers in order of age, by ticket. A buffer that is given up leaves a gap. */
const QUEUE: TableDeclaration<number, { readonly address: FileAddress }> = {
  name: "bufferqueue",
  fields: { address: count },
  pageOf: (ticket) => String(Math.floor(ticket / 512)),
};

interface Use {
  /** No buffer has a lower ticket. */
  readonly oldest: number;
  readonly next: number;
  readonly used: number;
  readonly delayed: number;
}

export const VFA_USE: StoreDeclaration<Use> = {
  name: "vfa",
  fields: { oldest: count, next: count, used: count, delayed: count },
  initial: () => ({ oldest: 0, next: 0, used: 0, delayed: 0 }),
};

export function delayedCount(system: System): number {
  return system.store(VFA_USE).value.delayed;
}

export function reserveSize(system: System): number {
  return Math.floor((BUFFER_COUNT * system.store(VFA_SETTINGS).value.reservePercent) / 100);
}

/** `id` is four hexadecimal digits. */
export function candidacyOf(system: System, id: string): Candidacy {
  const isDeclared = (): boolean => system.description.delayFile?.some((each) => inHex(toBytes(each)) === id) ?? false;
  return system.store(VFA_SETTINGS).value.candidacies[id] ?? (isDeclared() ? "DELAY" : "NO");
}

/** A record's ID is its first two bytes. */
const idOf = (data: string): string => inHex(data.slice(0, 2)).padEnd(4, "0");

function placesOf(system: System, address: FileAddress): Place[] {
  const places = [placeOf(system, address)];
  for (const service of system.hooks<DatabaseHooks>("secondPlace")) {
    const second = service.secondPlace?.(system, address);
    if (second) places.push(second);
  }
  return places;
}

function writeToDisk(system: System, address: FileAddress, data: string): void {
  const places = placesOf(system, address);
  for (const place of places.slice(1)) checkPlace(system, place);
  for (const place of places) writePlace(system, place, data);
}

function giveUp(system: System, address: FileAddress): void {
  const buffer = system.table(BUFFERS).get(address);
  if (!buffer) return;
  system.table(BUFFERS).delete(address);
  system.table(QUEUE).delete(buffer.ticket);
  const use = system.store(VFA_USE).edit();
  use.used--;
  use.delayed -= Number(buffer.isDelayed);
}

/** Gives false if the buffer is delayed, and its record cannot be written now. */
function fileBuffer(system: System, address: FileAddress): boolean {
  const buffer = system.table(BUFFERS).require(address);
  if (!buffer.isDelayed) return true;
  if (failureOf(() => writeToDisk(system, address, unpack(buffer.stored)))) return false;
  system.table(BUFFERS).edit(buffer).isDelayed = false;
  system.store(VFA_USE).edit().delayed--;
  return true;
}

function freeOldest(system: System): boolean {
  const [use, queue] = [system.store(VFA_USE).edit(), system.table(QUEUE)];
  while (use.oldest < use.next && !queue.get(use.oldest)) use.oldest++;
  const address = queue.get(use.oldest)?.address;
  if (address === undefined || !fileBuffer(system, address)) return false;
  giveUp(system, address);
  return true;
}

/** A record is as old as its buffer, or as its delay. Only delayed ones may use the reserve. Gives false if there is no room. */
function keep(system: System, address: FileAddress, data: string, isDelayed: boolean): boolean {
  const buffers = system.table(BUFFERS);
  const buffer = buffers.get(address);
  if (buffer?.isDelayed === isDelayed) {
    buffers.edit(buffer).stored = pack(data);
    return true;
  }
  const use = system.store(VFA_USE).edit();
  if (buffer) giveUp(system, address);
  else if (use.used >= BUFFER_COUNT - (isDelayed ? 0 : reserveSize(system)) && !freeOldest(system)) return false;
  system.table(QUEUE).put(use.next, { address });
  buffers.put(address, { ticket: use.next++, isDelayed, stored: pack(data) });
  use.used++;
  use.delayed += Number(isDelayed);
  return true;
}

/** With `keep: false`, a record that has to be read from disk stays out of VFA. */
export function findRecord(system: System, address: FileAddress, options: { readonly keep?: boolean } = {}): string {
  const place = placeOf(system, address);
  const buffer = system.table(BUFFERS).get(address);
  if (buffer) return unpack(buffer.stored);
  const data = readPlace(system, place);
  if (options.keep !== false && candidacyOf(system, idOf(data)) !== "NO") keep(system, address, data, false);
  return data;
}

/** The record as `findRecord` would give it, but with no I/O and no change. */
export function peekRecord(system: System, address: FileAddress): string {
  const place = placeOf(system, address);
  const buffer = system.table(BUFFERS).get(address);
  return buffer ? unpack(buffer.stored) : peekPlace(system, place);
}

const mayDelay = (system: System, data: string): boolean =>
  candidacyOf(system, idOf(data)) === "DELAY" && system.state === "NORM";

/** Throws what `fileRecord` might, and files nothing. */
export function checkFiling(system: System, address: FileAddress, data: string): void {
  const places = placesOf(system, address);
  const staysInMemory = mayDelay(system, data) && system.store(VFA_USE).value.used < BUFFER_COUNT;
  for (const place of places) {
    checkLength(place, data);
    (staysInMemory ? checkDelayable : checkPlace)(system, place);
  }
}

export function fileRecord(system: System, address: FileAddress, data: string): void {
  if (mayDelay(system, data)) {
    const place = placeOf(system, address);
    checkLength(place, data);
    checkDelayable(system, place);
    if (keep(system, address, data, true)) return;
  }
  fileAtOnce(system, address, data);
}

/** Files a record on disk, whatever its ID. */
export function fileAtOnce(system: System, address: FileAddress, data: string): void {
  writeToDisk(system, address, data);
  if (candidacyOf(system, idOf(data)) === "NO") giveUp(system, address);
  else keep(system, address, data, false);
}

const queued = (system: System): FileAddress[] =>
  system
    .table(QUEUE)
    .all()
    .map(({ address }) => address);

/** Files the delayed records that `isPicked` picks, oldest first, and leaves them in VFA. Those that cannot be written stay delayed. */
export function fileDelayed(
  system: System,
  isPicked: (address: FileAddress) => boolean = () => true,
): { readonly filed: number; readonly left: number } {
  const before = delayedCount(system);
  if (before > 0) for (const address of queued(system).filter(isPicked)) fileBuffer(system, address);
  return { filed: before - delayedCount(system), left: delayedCount(system) };
}

/** Gives up the buffers that `isUnwanted` picks. */
export function purge(system: System, isUnwanted: (address: FileAddress, isDelayed: boolean) => boolean): void {
  for (const [address, { isDelayed }] of system.table(BUFFERS).entries())
    if (isUnwanted(address, isDelayed)) giveUp(system, address);
}

/** Loses every record in memory, and tells the log how many had not been filed. */
export function clearVfa(system: System): void {
  const lost = delayedCount(system);
  if (lost > 0) system.announce("VFAC9010W", `THE NUMBER OF DELAYED RECORDS THAT WERE LOST IS ${lost}`);
  clearTable(system.table(BUFFERS));
  clearTable(system.table(QUEUE));
  system.store(VFA_USE).reset();
}

/** Starts the interval to the next timed filing, if there is to be one. */
export function scheduleFiling(system: System): void {
  const { filingInterval, nextFilingAt } = system.store(VFA_SETTINGS).value;
  const next = filingInterval > 0 ? system.now + filingInterval * MINUTE : undefined;
  if (next !== nextFilingAt) system.store(VFA_SETTINGS).edit().nextFilingAt = next;
}
