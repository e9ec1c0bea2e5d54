/** Works out the links and the stores that a mirror needs, by arithmetic. */
import { TICK, type Hardware, type VolumeSchedule } from "../../engine/index.ts";
import { UserError } from "../../text/errors.ts";
import type { Serial } from "../../text/identifiers.ts";
import { sum } from "../../text/numbers.ts";
import { SECOND } from "../../text/time.ts";
import { Load } from "./load.ts";
import type { ProfiledQueue, Queue, Targets } from "./mirror.ts";
import { Flow, leastCapacity, type Peak } from "./queueing.ts";

export interface StorePlan {
  readonly queue: Queue;
  readonly peak: Peak;
  readonly sendingGigabytes: number;
  readonly receivingGigabytes: number;
}

export interface LinkPlan {
  readonly from: Serial;
  readonly to: Serial;
  /** One way, in milliseconds, with the queues' own delay at the far end. */
  readonly latency: number;
  readonly installedMegabits: number;
  readonly megabitsPerSecond: number;
  /** What that carries, in bytes a second. */
  readonly capacity: number;
  readonly load: Load;
  /** The load that decides the capacity. It is the largest single write if that needs more than the whole profile. */
  readonly hardest: Load;
  /** In the order of the load's queues. */
  readonly stores: readonly StorePlan[];
}

export const BYTES_PER_GIGABYTE = 2 ** 30;
export const BYTES_PER_MEGABIT = 1e6 / 8;
/** A trial merges the writes of a queue into this many a second. */
export const MERGED_WRITES = 10;

const DIGITS = 4;

/** Rounds to four significant digits, up unless told otherwise. */
export function rounded(value: number, round: (scaled: number) => number = Math.ceil): number {
  if (value === 0) return 0;
  const unit = 10 ** (Math.floor(Math.log10(value)) + 1 - DIGITS);
  return Number((round(Number((value / unit).toPrecision(12))) * unit).toPrecision(DIGITS));
}

export const megabitsOf = (capacity: number, { compression }: Targets): number =>
  capacity / compression / BYTES_PER_MEGABIT;

/** No link is quicker than this, since the arrays send once a second, and a write then has the distance to go. */
const leastSeconds = (latency: number): number => (TICK + latency) / SECOND;

/** What the arrays can add to the wait in a queue. Under load they also hold the newest write back for the next second. */
const addedSeconds = (latency: number): number => leastSeconds(latency) + 1 / MERGED_WRITES;

export function capacityFor(load: Load, latency: number, { rpoSeconds }: Targets): number {
  return leastCapacity(load, rpoSeconds - addedSeconds(latency));
}

/** The RPO of a link whose capacity is multiplied by `share`. */
export function rpoAt({ load, hardest, capacity, latency }: LinkPlan, share: number): number {
  const waits = [...new Set([load, hardest])].map((each) => new Flow(each, capacity * share).longestWait.seconds);
  return Math.max(...waits) + leastSeconds(latency);
}

/** A queue with no writes needs nothing, and is left out. */
export function planLinks(queues: readonly ProfiledQueue[], hardware: Hardware, targets: Targets): LinkPlan[] {
  const byRoute = new Map<string, ProfiledQueue[]>();
  for (const queue of queues.filter((each) => largestWrite(each) > 0)) {
    const route = `${queue.from} ${queue.to}`;
    byRoute.set(route, [...(byRoute.get(route) ?? []), queue]);
  }
  return [...byRoute.values()].map((sharers) => planLink(sharers, hardware, targets));
}

function largestWrite({ schedules }: ProfiledQueue): number {
  const largest = ({ bytes, writesPerSecond }: VolumeSchedule): number =>
    bytes.reduce((most, size, row) => (size > most && writesPerSecond[row] ? size : most), 0);
  return schedules.reduce((most, schedule) => Math.max(most, largest(schedule)), 0);
}

function planLink(queues: readonly ProfiledQueue[], hardware: Hardware, targets: Targets): LinkPlan {
  const { rpoSeconds, outageSeconds, compression } = targets;
  const { from, to, applyDelay = 0 } = queues[0] as Queue;
  const fibres = hardware.links.filter(({ ends }) =>
    [from, to].every((end) => ends.some(({ serial }) => serial === end)),
  );
  const distance = Math.max(0, ...fibres.map((fibre) => fibre.latency ?? 0));
  const latency = distance + applyDelay;
  if (rpoSeconds < leastSeconds(latency)) {
    const applied = applyDelay > 0 ? `. A write is applied ${applyDelay} ms after it arrives` : "";
    const cause = `The arrays send once a second${distance > 0 ? `, and the link's latency is ${distance} ms` : ""}${applied}`;
    throw new UserError(`No link from ${from} to ${to} holds an RPO under ${leastSeconds(latency)} s. ${cause}.`);
  }

  const load = new Load(queues.map(({ schedules }) => schedules));
  // At a few writes a minute, the flow is small but one write can still take too long to cross.
  const sizes = queues.map(largestWrite);
  const largest = sizes.indexOf(Math.max(...sizes));
  const oneWrite = new Load(
    sizes.map((bytes, at) => (at === largest ? [{ times: [0, 1], writesPerSecond: [1], bytes: [bytes] }] : [])),
  );
  const [forLoad, forWrite] = [capacityFor(load, latency, targets), capacityFor(oneWrite, latency, targets)];
  const megabitsPerSecond = rounded(megabitsOf(Math.max(forLoad, forWrite), targets));
  const capacity = megabitsPerSecond * BYTES_PER_MEGABIT * compression;

  const stores = new Flow(load, capacity).peaks(outageSeconds).map((peak, at): StorePlan => {
    const queue = queues[at] as Queue;
    // A store must also hold what is about to be sent, and a write keeps its room until all of it has crossed.
    const leaving = Math.min(capacity, load.peak(at)) * addedSeconds(latency);
    const sending = peak.bytes + leaving + Math.max(load.peak(at) / MERGED_WRITES, sizes[at] as number);
    const receiving = queue.coupling === undefined ? 0 : mostWritten(load, at, outageSeconds + rpoSeconds);
    return {
      queue,
      peak,
      sendingGigabytes: rounded(sending / BYTES_PER_GIGABYTE),
      receivingGigabytes: rounded(Math.max(sending, receiving) / BYTES_PER_GIGABYTE),
    };
  });
  const installedMegabits = sum(fibres.map((fibre) => fibre.megabitsPerSecond));
  const hardest = forWrite > forLoad ? oneWrite : load;
  return { from, to, latency, installedMegabits, megabitsPerSecond, capacity, load, hardest, stores };
}

function mostWritten(load: Load, queue: number, seconds: number): number {
  return load.windows(seconds).reduce((most, start) => Math.max(most, load.written(queue, start, start + seconds)), 0);
}
