/** Counts the I/O that z/TPF systems do on Dell EMC devices. The counts belong to the array, and outlast any IPL. */
import type { Editable } from "../../engine/index.ts";
import { formatVolumeAddress, type Serial, type VolumeAddress } from "../../text/identifiers.ts";
import { SECOND, type Instant } from "../../text/time.ts";
import type { DatabaseHooks } from "../database/index.ts";
import { fields, type Service, type System, type TableDeclaration } from "../system/index.ts";
import { attachedArrays, byControlUnit } from "./arrays.ts";

/** A write is always a cache hit. A read is one if it is on the track that its device used last. */
export interface Counts {
  readonly reads: number;
  readonly readHits: number;
  readonly writes: number;
}

interface DeviceCounts {
  readonly total: Counts;
  /** The counts of the period that began then, and of the one before it. */
  readonly periodStart: Instant;
  readonly period: Counts;
  readonly previous: Counts;
  /** The cylinder and head. */
  readonly lastTrack: string;
}

interface ArrayCounts {
  readonly since: Instant;
  /** These two are what ZUECS CLEAR sets back. Requests for locks are among the I/O. */
  readonly io: number;
  readonly lockRequests: number;
}

/** The guide gives about ten seconds for the short period of ZUECS and ZUEDS. */
const PERIOD = 10 * SECOND;
const NONE: Counts = { reads: 0, readHits: 0, writes: 0 };

const { count, number, text } = fields;
const counts = fields.record<Counts>({ reads: count, readHits: count, writes: count });

const DEVICES: TableDeclaration<string, DeviceCounts> = {
  name: "emcdeviceio",
  fields: { total: counts, periodStart: number, period: counts, previous: counts, lastTrack: text },
  pageOf: byControlUnit,
};

const ARRAYS: TableDeclaration<string, ArrayCounts> = {
  name: "emcarrayio",
  fields: { since: number, io: count, lockRequests: count },
};

const periodStartOf = ({ now }: System): Instant => now - (now % PERIOD);

/** The short timer covers the last whole period as well as the present one, which may have only just begun. */
export const shortTimerStartOf = (system: System): Instant => periodStartOf(system) - PERIOD;

/** A device's counts in the period that starts then, and in the one before it. */
function periodsAt(start: Instant, row: DeviceCounts | undefined): Pick<DeviceCounts, "period" | "previous"> {
  if (row?.periodStart === start) return row;
  return { period: NONE, previous: row?.periodStart === start - PERIOD ? row.period : NONE };
}

function added(a: Counts, b: Counts): Counts {
  return { reads: a.reads + b.reads, readHits: a.readHits + b.readHits, writes: a.writes + b.writes };
}

const newArrayCounts = ({ now }: System): ArrayCounts => ({ since: now, io: 0, lockRequests: 0 });

export function arrayCounts(system: System, serial: Serial): ArrayCounts {
  return system.engine.guests.table(ARRAYS).get(serial) ?? newArrayCounts(system);
}

function editArrayCounts(system: System, serial: Serial): Editable<ArrayCounts> {
  return system.engine.guests.table(ARRAYS).provide(serial, () => newArrayCounts(system));
}

export function countLockRequest(system: System, serial: Serial): void {
  const counts = editArrayCounts(system, serial);
  counts.io++;
  counts.lockRequests++;
}

export function clearLockCounts(system: System, serial: Serial): void {
  Object.assign(editArrayCounts(system, serial), { io: 0, lockRequests: 0 });
}

/** The sums for some devices, since the array's first I/O and since the short timer started. */
export function countsOf(system: System, devices: readonly VolumeAddress[]): { total: Counts; recent: Counts } {
  const table = system.engine.guests.table(DEVICES);
  const rows = devices.flatMap((device) => table.get(formatVolumeAddress(device)) ?? []);
  const periods = rows.map((row) => periodsAt(periodStartOf(system), row));
  return {
    total: rows.map(({ total }) => total).reduce(added, NONE),
    recent: periods.flatMap(({ period, previous }) => [period, previous]).reduce(added, NONE),
  };
}

/** The Dell EMC device at each SDA. Every I/O of every system asks, so the answers are kept. */
export class EmcDevices {
  private readonly bySda = new Map<number, VolumeAddress | undefined>();

  /** Whether the system has an SDA in any Dell EMC array. */
  readonly areAny: boolean;

  constructor(private readonly system: System) {
    this.areAny = attachedArrays(system).some((serial) => system.engine.volumes.array(serial)?.emc);
  }

  at(sda: number): VolumeAddress | undefined {
    if (!this.bySda.has(sda)) {
      const device = this.system.volumeAt(sda);
      this.bySda.set(sda, device && this.system.engine.volumes.array(device.serial)?.emc && device);
    }
    return this.bySda.get(sda);
  }
}

export const ioCountService: Service & Pick<DatabaseHooks, "deviceUsed"> = {
  deviceUsed(system, sda, kind, mchr) {
    const device = system.attachment(EmcDevices).at(sda);
    if (!device) return;
    const table = system.engine.guests.table(DEVICES);
    const [key, lastTrack, periodStart] = [formatVolumeAddress(device), mchr.slice(4, 12), periodStartOf(system)];
    const before = table.get(key);
    const one =
      kind === "write"
        ? { ...NONE, writes: 1 }
        : { ...NONE, reads: 1, readHits: Number(before?.lastTrack === lastTrack) };
    const { period, previous } = periodsAt(periodStart, before);
    const total = added(before?.total ?? NONE, one);
    table.put(key, { total, periodStart, period: added(period, one), previous, lastTrack });
    editArrayCounts(system, device.serial).io++;
  },
};
