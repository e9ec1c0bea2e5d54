/** A z/TPF system that takes bookings. It is judged by those that it has acknowledged, wherever its records are. */
import type { Application as Definition, VolumeSet } from "../definitions/drill/index.ts";
import type { Engine, Happening } from "../engine/index.ts";
import { CommandFailure } from "../shell/index.ts";
import { Home } from "../store/home.ts";
import { hex } from "../text/hex.ts";
import { formatVolumeAddress, sameVolume, type VolumeAddress } from "../text/identifiers.ts";
import { DAY, SECOND, type Instant } from "../text/time.ts";
import { allMounted, DatabaseError, modulesOf, openCopy } from "../tpf/database/index.ts";
import {
  bookingsFrom,
  compareBookings,
  startTraffic,
  stopTraffic,
  type Booking,
  type Comparison,
} from "../tpf/network/index.ts";
import { openSystem } from "../tpf/open.ts";
import { settle, type System } from "../tpf/system/index.ts";
import { Application, hasFailed, type Activity, type Judgement, type Placement } from "./application.ts";
import { describeVolumes } from "./wording.ts";

/** A booking comes at least once a second, so a longer silence than this is an outage. */
const LONGEST_SILENCE = 2 * SECOND;

const systemNamed = (engine: Engine, name: string): System => openSystem(Home.of(engine), engine, name);

/** The running system that has no module online but on these volumes. */
function systemOn(engine: Engine, volumes: readonly VolumeAddress[]): System | undefined {
  const name = volumes.map((volume) => engine.guests.userOf(volume)).find(Boolean);
  const system = name === undefined ? undefined : systemNamed(engine, name);
  const keys = new Set(volumes.map(formatVolumeAddress));
  return system && allMounted(system).every(({ volume }) => keys.has(formatVolumeAddress(volume))) ? system : undefined;
}

/** Why a running system cannot take every booking. */
function obstacleTo(system: System): string | undefined {
  const { name, state } = system;
  if (state !== "NORM") return `${name} is in ${state} state, and takes bookings only in NORM.`;
  const modules = modulesOf(system);
  const lost = modules.find(({ online }, index) => !online && !modules[index ^ 1]?.online);
  return lost && `${name} has lost module ${hex(lost.number, 4)} and its duplicate.`;
}

export class BookingApplication extends Application {
  private isRunning = false;
  private startedAt?: Instant;
  /** For each of its volumes, the index of the module that it is. */
  private modules: readonly (number | undefined)[] = [];
  /** The bookings that it found when it last started, and those that it has acknowledged since. */
  private believed: readonly Booking[] = [];
  /** How much of the complex's ledger has gone into `believed`. */
  private ledgerRead = 0;

  constructor(
    definition: Definition,
    /** The system that it runs on, or last ran on. */
    private system: string,
    volumes: readonly VolumeAddress[],
  ) {
    super(definition, "The application", volumes);
  }

  override open(engine: Engine): string | undefined {
    const isOwn = systemOn(engine, this.volumes)?.name === this.system;
    return isOwn ? super.open(engine) : `the system ${this.system} does not run on these volumes`;
  }

  activity(engine: Engine): Activity | undefined {
    const isUp = this.isRunning && engine.guests.get(this.system)?.stoppedAt === undefined;
    return isUp ? { volumes: this.volumes, isWriting: !this.outage } : undefined;
  }

  observe(engine: Engine): boolean {
    if (!this.isRunning) return false;
    const { now } = engine.clock;
    const system = systemNamed(engine, this.system);
    if (system.state === "STOPPED") {
      this.stop(engine);
      this.noteStop(now);
      return true;
    }
    const mounted = new Map(allMounted(system).map(({ index, volume }) => [index, volume]));
    this.volumes = this.volumes.map((volume, at) => mounted.get(this.modules[at] ?? -1) ?? volume);
    const since = Math.max(this.lastWriteTime(engine) ?? 0, this.startedAt ?? now, this.outages.at(-1)?.until ?? 0);
    const isSilent = now - since > LONGEST_SILENCE;
    const silence = isSilent ? `${system.name} acknowledges no booking.` : undefined;
    this.noteHold(isSilent && !this.outage ? since : now, obstacleTo(system) ?? silence);
    return false;
  }

  stop(engine: Engine): void {
    this.bookings(engine);
    this.isRunning = false;
    stopTraffic(systemNamed(engine, this.system));
  }

  /** A drill with a z/TPF system takes no Damage. */
  damage(): Happening[] {
    return [];
  }

  lastWriteTime(engine: Engine): Instant | undefined {
    return this.bookings(engine).at(-1)?.at;
  }

  /** A module's partner stands in for it, so a failed volume counts only if the others do not make up a database. */
  lostVolume(engine: Engine, volumes: readonly VolumeAddress[]): VolumeAddress | undefined {
    const failed = volumes.find((volume) => hasFailed(engine, volume));
    return failed && typeof this.compare(engine, volumes) === "string" ? failed : undefined;
  }

  judge(engine: Engine, [copy]: readonly Placement[]): Judgement {
    const compared = this.compare(engine, copy?.volumes ?? []);
    if (typeof compared === "string") return { result: "INCONSISTENT", reason: compared };
    const { lost, disagreement } = compared;
    if (disagreement !== undefined) return { result: "INCONSISTENT", reason: disagreement };
    const [oldest, newest] = [lost[0], lost.at(-1)];
    if (!oldest || !newest) return { result: "IDENTICAL" };
    const asOf = this.believed[this.believed.indexOf(oldest) - 1]?.at;
    return {
      result: "CONSISTENT",
      asOf,
      writesLost: lost.length,
      secondsLost: (newest.at - (asOf ?? oldest.at)) / SECOND,
    };
  }

  isWhole(_: Engine, { result }: Judgement): boolean {
    return result === "IDENTICAL";
  }

  offline(engine: Engine, [copy]: readonly Placement[], set: VolumeSet): string | undefined {
    return systemOn(engine, copy?.volumes ?? [])
      ? undefined
      : `${describeVolumes(set)} are the modules of no running z/TPF system.`;
  }

  unwritable(engine: Engine, [copy]: readonly Placement[]): string | undefined {
    const system = systemOn(engine, copy?.volumes ?? []) as System;
    if (!system.description.listeners?.length) return `${system.name} has no listener.`;
    const refusals = allMounted(system).flatMap(({ volume }) => engine.guests.refuse(volume, "write") ?? []);
    return obstacleTo(system) ?? (refusals[0] && `${system.name} cannot write to a module. ${refusals[0].details}`);
  }

  /** It accepts the records as they are, so a booking that they lack no longer counts. */
  protected start(engine: Engine, volumes: readonly VolumeAddress[]): string | undefined {
    const system = systemOn(engine, volumes) as System;
    const earlier = this.startedAt === undefined ? bookingsFrom(system, 0) : this.bookings(engine);
    try {
      const lost = new Set(compareBookings(system, earlier).lost);
      const rate = this.definition.writesPerSecond ?? 1;
      startTraffic(system, { rate, seconds: (7 * DAY) / SECOND, seed: this.outages.length + 1 });
      this.believed = earlier.filter((booking) => !lost.has(booking));
    } catch (error) {
      if (error instanceof DatabaseError) return `the system cannot read its records: ${error.message}`;
      if (error instanceof CommandFailure) return error.report.text.replace(/^\S+ S/, "s");
      throw error;
    }
    settle(system);
    const mounted = allMounted(system);
    this.modules = volumes.map((volume) => mounted.find((module) => sameVolume(module.volume, volume))?.index);
    this.ledgerRead = bookingsFrom(system, 0).length;
    [this.system, this.volumes, this.startedAt, this.isRunning] = [system.name, volumes, system.now, true];
    return undefined;
  }

  /** What another system of the complex acknowledges, such as one under test, is not the application's. */
  private bookings(engine: Engine): readonly Booking[] {
    const added = this.isRunning ? bookingsFrom(systemNamed(engine, this.system), this.ledgerRead) : [];
    this.ledgerRead += added.length;
    if (added.length > 0) this.believed = [...this.believed, ...added.filter(({ system }) => system === this.system)];
    return this.believed;
  }

  /** The volumes that it runs on are read through VFA, and any others as an IPL would find them. Gives why, if they cannot be. */
  private compare(engine: Engine, volumes: readonly VolumeAddress[]): Comparison | string {
    const system = systemNamed(engine, this.system);
    const isOwn = system.state !== "STOPPED" && !this.hasStopped && systemOn(engine, volumes) === system;
    try {
      return compareBookings(
        system,
        this.bookings(engine),
        isOwn
          ? undefined
          : openCopy(
              system,
              volumes.filter((volume) => !hasFailed(engine, volume)),
            ),
      );
    } catch (error) {
      if (error instanceof DatabaseError) return `z/TPF would say: ${error.message}.`;
      throw error;
    }
  }
}
