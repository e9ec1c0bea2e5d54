/** Streams of dependent writes. Where each write lands follows from the seed and its number alone. */
import type { DadId, VolumeAddress } from "../../text/identifiers.ts";
import { scramble } from "../../text/numbers.ts";
import { SECOND, type Instant } from "../../text/time.ts";
import { stampsIn } from "../core/data/track-map.ts";
import { hostOf, hostWrite, isHeld, refuseAccess, writeDelay } from "../core/host-io.ts";
import { accept } from "../core/ledger.ts";
import { USUAL_WRITE_BYTES } from "../core/links.ts";
import { volumeReference } from "../core/pair-tables.ts";
import { ERRORS, refuse, type ErrorCode, type Outcome } from "../core/refusals.ts";
import {
  count,
  filledList,
  flag,
  name as nameField,
  number,
  optional,
  positive,
  rowKey,
} from "../core/storage/fields.ts";
import type { Editable, TableDeclaration } from "../core/storage/table.ts";
import { wiringOf } from "../core/tracks.ts";
import type { Verdict } from "../core/verdicts.ts";
import type { Volume } from "../core/volume.ts";
import type { Part, World } from "../core/world.ts";
import { believe, BELIEFS, holdsBelievedWrites, lastBelievedWrite, startBelieving, verifyBeliefs } from "./beliefs.ts";
import type { WorkloadCopy } from "./beliefs.ts";
import { Mix, paceAfter, step, WRITE_SCHEDULES, type Pace, type Step, type WriteSchedule } from "./write-schedules.ts";

export interface WorkloadRequest {
  /** Shown in lists and console messages; usually the copy group's ID. Starting a name again replaces its workload. */
  readonly name: string;
  readonly volumes: readonly VolumeAddress[];
  /** It needs either this or a schedule. */
  readonly writesPerSecond?: number;
  /** Gives each volume its own rates and sizes, in place of `writesPerSecond` and `kilobytes`. */
  readonly schedule?: WriteSchedule;
  readonly seconds: number;
  readonly seed: number;
  /** The size of each write. It is 4 unless given. */
  readonly kilobytes?: number;
  /** How many tracks it keeps to, over all its volumes. It is 16,384 unless given. */
  readonly tracks?: number;
  /** It ends when this host fails, wherever its volumes are by then. Left out, it is the host of the first volume. */
  readonly host?: DadId;
  /** Keeps a ledger of what the volumes held at the start and what the workload wrote, which outlasts it. */
  readonly ledger?: boolean;
}

export interface WorkloadInfo {
  readonly name: string;
  readonly writesPerSecond: number;
  readonly endsAt: Instant;
  readonly written: number;
  readonly kilobytes: number;
  readonly host?: DadId;
  /** Set while its next write is being held. */
  readonly heldSince?: Instant;
  /** As they were given, unless a swap has moved the workload. */
  readonly volumes: readonly VolumeAddress[];
}

/** Each write depends on the one before: the workload waits while a volume is frozen, and ends at a refused write. */
export interface Workloads {
  /** Refused if one of the volumes refuses writes now. It accepts them as they are, so what they lack no longer counts. */
  start(request: WorkloadRequest): Outcome;
  stop(name: string): void;
  running(): WorkloadInfo[];
  /** Judges `volumes` as a copy of what a workload's ledger holds. They stand for its own volumes, in the same order. */
  verify(name: string, volumes: readonly VolumeAddress[]): Verdict;
  /** Judges the copies of several workloads, which are consistent only if they all hold the same instant. */
  verifyTogether(copies: readonly WorkloadCopy[]): Verdict;
  /** Whether the volumes hold every write in its ledger. Unlike `verify`, it lets them hold other writes too. */
  holdsWrites(copy: WorkloadCopy): boolean;
  /** When the newest write in its ledger was made. */
  lastWriteTime(name: string): Instant | undefined;
}

interface Workload {
  readonly name: string;
  readonly volumes: readonly Volume[];
  readonly writesPerSecond: number;
  readonly seed: number;
  readonly startedAt: Instant;
  /** A slot is a moment at which a write is due. One that finds its volume frozen passes unused. */
  readonly slots: number;
  readonly slotsPassed: number;
  /** The last write does not complete until then. */
  readonly delayedUntil?: number;
  readonly heldSince?: Instant;
  readonly bytes: number;
  readonly workingSet: number;
  readonly host?: DadId;
  /** Its host has failed since its last write. */
  readonly orphaned?: boolean;
  readonly written: number;
  readonly ledger?: boolean;
  /** Set if it follows a schedule. Its rate, its start and its slots are then those of this step. */
  readonly step?: Step;
}

/** A workload keeps to this many tracks, spread evenly over its volumes, so that the stored data levels off. */
const WORKING_SET = 16_384;
const LEAST_TRACKS_PER_VOLUME = 4;

/** Like an application, it is busy on a few volumes at a time, and moves on to others after a spell of writes. */
const BUSY_VOLUMES = 32;
const WRITES_PER_SPELL = 512;

export const WORKLOADS: TableDeclaration<string, Workload, World> = {
  name: "workloads",
  fields: {
    name: rowKey,
    volumes: filledList(volumeReference),
    writesPerSecond: positive,
    seed: number,
    startedAt: number,
    slots: count,
    slotsPassed: count,
    delayedUntil: optional(number),
    written: count,
    heldSince: optional(number),
    bytes: count,
    workingSet: count,
    host: optional(nameField<DadId>()),
    orphaned: optional(flag),
    ledger: optional(flag),
    step: optional(step),
  },
  fromFormat1: (old) =>
    [...old("workloads")].map(([name, row]) => [name, { ...row, bytes: USUAL_WRITE_BYTES, workingSet: WORKING_SET }]),
};

function slotTime(startedAt: Instant, writesPerSecond: number, slot: number): Instant {
  return startedAt + Math.ceil((slot * SECOND) / writesPerSecond);
}

function abandon(world: World, { name }: Workload, { serial, key }: Volume, { code }: ErrorCode): void {
  world.table(WORKLOADS).delete(name);
  world.notifyAtArray(serial, `SIM201E WORKLOAD ${name} ENDED: WRITE TO ${key} REFUSED, CODE ${code}`);
}

/** Where the writes of one spell go. Working that out in a loop of its own is several times quicker than write by write. */
class Spell {
  number = -1;
  /** Set for a workload that follows a schedule. Its spells are short, with one write to each busy volume. */
  mix: Mix | undefined;
  /** The places of the busy volumes among the workload's own. */
  readonly indexes = new Int32Array(BUSY_VOLUMES);
  /** The size of a write to each of them. */
  readonly sizes = new Int32Array(BUSY_VOLUMES);
  /** For each write, which of the busy volumes it goes to, and the track. */
  readonly busy = new Int32Array(WRITES_PER_SPELL);
  readonly tracks = new Int32Array(WRITES_PER_SPELL);
  readonly #hotTracks = new Int32Array(BUSY_VOLUMES);
  readonly #spacing = new Int32Array(BUSY_VOLUMES);

  get length(): number {
    return this.mix ? BUSY_VOLUMES : WRITES_PER_SPELL;
  }

  plan({ volumes, seed, workingSet, bytes }: Workload, number: number): void {
    const { indexes, sizes, busy, tracks, mix, length } = this;
    const [hotTracks, spacing] = [this.#hotTracks, this.#spacing];
    const first = scramble(seed - number) % volumes.length;
    const share = Math.max(Math.floor(workingSet / volumes.length), LEAST_TRACKS_PER_VOLUME);
    for (let at = 0; at < BUSY_VOLUMES; at++) {
      const writer = mix?.writerOf(seed + number * length + at);
      const index = writer?.index ?? (first + Math.floor((at * volumes.length) / BUSY_VOLUMES)) % volumes.length;
      indexes[at] = index;
      sizes[at] = writer?.bytes ?? bytes;
      const size = (volumes[index] as Volume).tracks || 1;
      hotTracks[at] = Math.min(share, size);
      spacing[at] = size / Math.min(share, size);
    }
    const start = (scramble(seed) + number * length) | 0;
    for (let write = 0; write < length; write++) {
      const random = scramble(start + write);
      const at = (busy[write] = mix ? write : random % BUSY_VOLUMES);
      // The remainder of two unsigned numbers is several times quicker than that of a mixed pair.
      tracks[write] = (1 + (scramble(random) % ((hotTracks[at] as number) >>> 0))) * (spacing[at] as number) - 1;
    }
    this.number = number;
  }
}

const SPELLS = new WeakMap<readonly Volume[], Spell>();

function spellOf(world: World, workload: Workload): Spell {
  const { name, volumes, step } = workload;
  let spell = SPELLS.get(volumes);
  if (!spell) SPELLS.set(volumes, (spell = new Spell()));
  if (step && spell.mix?.at !== step.from)
    [spell.mix, spell.number] = [new Mix(world.table(WRITE_SCHEDULES).require(name), step.from), -1];
  const number = Math.floor(workload.written / spell.length);
  if (spell.number !== number) spell.plan(workload, number);
  return spell;
}

/** A workload that has used its slots ends, unless its schedule has another step. */
function finishSlots(world: World, workload: Editable<Workload>): void {
  const { name, step } = workload;
  const schedule = step && world.table(WRITE_SCHEDULES).require(name);
  const pace = schedule && paceAfter(schedule, { ...step, until: Math.max(step.until, world.now) });
  if (pace) Object.assign(workload, pace);
  else world.table(WORKLOADS).delete(name);
}

/** Uses at least one of the workload's slots, and goes on to the end of the spell or to the instant `until`. */
function run(world: World, workload: Editable<Workload>, until: Instant): void {
  const { name, volumes, slots, ledger, startedAt, writesPerSecond } = workload;
  const slotLength = Math.max(SECOND / writesPerSecond, 1);
  const { indexes, sizes, busy, tracks, length } = spellOf(world, workload);
  // A bit for each busy volume that has let a write through. Only an event can make it refuse the next.
  let writable = 0;
  let write = workload.written % length;
  let due = slotTime(startedAt, writesPerSecond, workload.slotsPassed + 1);
  do {
    world.now = due;
    const at = busy[write] as number;
    const index = indexes[at] as number;
    const volume = volumes[index] as Volume;
    if ((writable & (1 << at)) === 0) {
      const error = refuseAccess(world, volume, "write");
      if (error && !isHeld(error)) return abandon(world, workload, volume, error);
      if (workload.orphaned) return abandon(world, workload, volume, ERRORS.hostDown);
      workload.heldSince = error && (workload.heldSince ?? due);
      if (!error) writable |= 1 << at;
    }
    // A slot is used if the write before it completes within it.
    const readyAt = workload.delayedUntil ?? 0;
    if (writable & (1 << at) && readyAt < due + slotLength) {
      const track = tracks[write++] as number;
      const bytes = sizes[at] as number;
      hostWrite(world, volume, track, bytes);
      if (ledger) believe(world, name, index, volume, track);
      if (wiringOf(world, volume).hasDelays) {
        const startsAt = Math.max(readyAt, due);
        workload.delayedUntil = startsAt + writeDelay(world, volume, bytes, startsAt);
      }
      workload.written++;
    }
    if (++workload.slotsPassed >= slots) return finishSlots(world, workload);
    due = slotTime(startedAt, writesPerSecond, workload.slotsPassed + 1);
  } while (due <= until && write < length);
}

/** Workloads take turns in order of time, and within one instant in order of name. */
function writeUntil(world: World, until: Instant): void {
  const workloads = world.table(WORKLOADS);
  for (;;) {
    let next: Workload | undefined;
    let due = Infinity;
    let runnerUp = Infinity;
    for (const workload of workloads.all()) {
      const time = slotTime(workload.startedAt, workload.writesPerSecond, workload.slotsPassed + 1);
      runnerUp = Math.min(runnerUp, Math.max(time, due));
      if (time < due) [next, due] = [workload, time];
    }
    if (!next || due > until) return;
    run(world, workloads.edit(next), Math.min(until, runnerUp - 1));
  }
}

export const WORKLOAD_RUNNER: Part = {
  tables: [WORKLOADS, WRITE_SCHEDULES, BELIEFS],
  // While a workload runs, any tick may find work that its writes have made.
  timers: [{ stage: "records", dueAt: (world) => (world.table(WORKLOADS).all().length > 0 ? world.now : Infinity) }],
  writeUntil,
  hostIoMoved: moveWorkloads,
  heldStamps: (world) =>
    world
      .table(BELIEFS)
      .all()
      .flatMap(({ stamps }) => stampsIn(stamps)),
  isWriting: (world) =>
    world
      .table(WORKLOADS)
      .all()
      .some(({ heldSince }) => heldSince === undefined),
  faultsChanged(world) {
    const workloads = world.table(WORKLOADS);
    for (const workload of workloads.all())
      if (workload.host && !world.health.isHostUp(workload.host)) workloads.edit(workload).orphaned = true;
  },
};

/** After a swap, each workload writes to the volumes that have taken over from its own. */
function moveWorkloads(world: World, moved: ReadonlyMap<Volume, Volume>): void {
  const workloads = world.table(WORKLOADS);
  for (const workload of workloads.all())
    workloads.edit(workload).volumes = workload.volumes.map((volume) => moved.get(volume) ?? volume);
}

/** Ends every workload that writes to one of the volumes, as if its next write had met `error`. */
export function endWorkloads(world: World, volumes: ReadonlySet<Volume>, error: ErrorCode): void {
  for (const workload of world.table(WORKLOADS).all()) {
    const volume = workload.volumes.find((each) => volumes.has(each));
    if (volume) abandon(world, workload, volume, error);
  }
}

/** Undefined if the request would never write. */
function firstPace(
  now: Instant,
  { schedule, writesPerSecond = 0, seconds, kilobytes }: WorkloadRequest,
): Pace | undefined {
  if (schedule) return paceAfter(schedule, { until: now, owed: 0, endsAt: now + seconds * SECOND });
  if (!(writesPerSecond > 0 && seconds > 0)) return undefined;
  const bytes = kilobytes === undefined ? USUAL_WRITE_BYTES : Math.ceil(kilobytes * 1024);
  return { writesPerSecond, startedAt: now, slots: Math.ceil(writesPerSecond * seconds), slotsPassed: 0, bytes };
}

function start(world: World, request: WorkloadRequest): Outcome {
  const { name, seed, ledger, schedule, tracks: workingSet = WORKING_SET } = request;
  const volumes = [...new Set(request.volumes.map((address) => world.volume(address)))];
  const [first] = volumes;
  const pace = firstPace(world.now, request);
  if (!pace || !first || (schedule && schedule.volumes.length !== volumes.length)) return ERRORS.badAmount;
  for (const volume of volumes) {
    const error = refuseAccess(world, volume, "write");
    if (error && !isHeld(error)) return refuse(error, volume);
  }
  const host = request.host ? world.inventory.host(request.host) : hostOf(world, first);
  if (host && !world.health.isHostUp(host)) return ERRORS.hostDown;
  accept(world, volumes);
  world.table(WORKLOADS).put(name, { name, volumes, seed, ...pace, written: 0, workingSet, host, ledger });
  if (schedule) world.table(WRITE_SCHEDULES).put(name, { ...schedule });
  else world.table(WRITE_SCHEDULES).delete(name);
  if (ledger) startBelieving(world, name, volumes);
  return undefined;
}

export function workloadOperations(world: World): Workloads {
  const workloads = world.table(WORKLOADS);
  return {
    start: (request) => start(world, request),
    stop: (name) => workloads.delete(name),
    running: () =>
      workloads.all().map((workload) => {
        const { name, writesPerSecond, written, slots, host, heldSince, step } = workload;
        const scheduledRate = step && (world.now < step.from ? 0 : Math.round(writesPerSecond));
        return {
          name,
          writesPerSecond: scheduledRate ?? writesPerSecond,
          written,
          kilobytes: workload.bytes / 1024,
          host,
          heldSince,
          endsAt: step?.endsAt ?? slotTime(workload.startedAt, writesPerSecond, slots),
          volumes: workload.volumes.map(({ address }) => address),
        };
      }),
    verify: (name, volumes) => verifyBeliefs(world, [{ name, volumes }]),
    verifyTogether: (copies) => verifyBeliefs(world, copies),
    holdsWrites: (copy) => holdsBelievedWrites(world, copy),
    lastWriteTime: (name) => lastBelievedWrite(world, name),
  };
}
