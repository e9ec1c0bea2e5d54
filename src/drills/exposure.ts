/** What each application would lose, from moment to moment, if the place that it runs in were lost. */
import type { Engine } from "../engine/index.ts";
import { formatVolumeAddress, type VolumeAddress } from "../text/identifiers.ts";
import { SECOND, type Instant } from "../text/time.ts";
import type { Activity, Application } from "./application.ts";
import { examine, type Subject } from "./conditions.ts";
import type { Groups } from "./groups.ts";
import { statesOf } from "./pair-states.ts";
import type { Timeline } from "./timeline.ts";

/** From the best to the worst: a consistent copy follows the writes, one stands still, or there is none. */
const PROTECTIONS = ["mirrored", "stale", "none"] as const;
type Protection = (typeof PROTECTIONS)[number];

/** Verifying a copy is slow, so while nothing changes the gap between samples grows to this share of the quiet time. */
const GAP_SHARE = 1 / 20;

export interface Stretch {
  readonly from: Instant;
  readonly until: Instant;
  readonly state: Protection | "down";
}

export interface Sample {
  readonly time: Instant;
  /** The seconds of work that the best copy lacks. It is missing if no copy is of use. */
  readonly seconds?: number;
}

export interface Exposure {
  /** The application's title. */
  readonly application: string;
  /** The groups whose volumes count as copies. */
  readonly groups: readonly string[];
  /** Whether only a copy at another site counts. It is false if the drill names none. */
  readonly isOffSite: boolean;
  /** They cover the attempt without a gap. */
  readonly stretches: readonly Stretch[];
  readonly samples: readonly Sample[];
}

export function secondsIn({ stretches }: Exposure, ...states: Stretch["state"][]): number {
  const chosen = stretches.filter(({ state }) => states.includes(state));
  return chosen.reduce((sum, { from, until }) => sum + until - from, 0) / SECOND;
}

/** Looks only just before the engine's own events, so its figures do not depend on the steps in which the clock moves. */
export class ExposureMeter {
  private readonly gauges: readonly Gauge[];
  private lookedAt: Instant;

  constructor(
    engine: Engine,
    { groups, applications }: Subject,
    private readonly timeline: Timeline,
  ) {
    this.gauges = applications.map((application, index) => new Gauge(engine, groups, application, index));
    this.lookedAt = engine.clock.now;
  }

  beforeEvent(engine: Engine): void {
    const { now } = engine.clock;
    const isFault = this.timeline.lastBy(now) === now;
    if (!isFault && now < this.lookedAt + SECOND) return;
    for (const gauge of this.gauges) gauge.look(engine, this.lookedAt, isFault);
    this.lookedAt = now;
  }

  finish(engine: Engine): Exposure[] {
    return this.gauges.map((gauge) => gauge.finish(engine, this.lookedAt));
  }
}

interface Reading extends Sample {
  readonly protection: Protection;
  /** What was plain to see without verifying anything. */
  readonly outline: string;
  readonly isWriting: boolean;
  /** The time of the newest write in the best copy, unless that copy lacked nothing. */
  readonly asOf?: Instant;
}

/** Follows one application. */
class Gauge {
  private readonly places: readonly (readonly VolumeAddress[])[];
  private readonly groupNames: readonly string[];
  private readonly isOffSite: boolean;
  private readonly stretches: Stretch[] = [];
  private readonly samples: Sample[] = [];
  private last: Reading;
  private quietSince: Instant;

  constructor(
    engine: Engine,
    private readonly groups: Groups,
    private readonly application: Application,
    index: number,
  ) {
    this.places = groups.placesOf(index);
    this.groupNames = groups.copying(index);
    const own = new Set(application.volumes.map((volume) => siteOf(engine, volume)));
    this.isOffSite = this.places.some((volumes) => volumes.every((volume) => !own.has(siteOf(engine, volume))));
    this.quietSince = engine.clock.now;
    this.last = this.read(engine, undefined);
    this.samples.push({ time: this.last.time, seconds: this.last.seconds });
  }

  /** `lookedAt` is the time of the look before, at which nothing had changed since the last reading. */
  look(engine: Engine, lookedAt: Instant, isForced: boolean): void {
    const { now } = engine.clock;
    const { last } = this;
    const hasChanged = this.outline(engine) !== last.outline;
    if (now === last.time) return;
    if (!isForced && !hasChanged && now - last.time < (now - this.quietSince) * GAP_SHARE) return;

    const next = this.read(engine, last);
    const unknownFrom = hasChanged ? Math.max(lookedAt, last.time) : last.time;
    // A copy that stands still falls behind by a second each second, and a resync may have wiped that out by now.
    if (last.protection === "stale" && last.isWriting && last.seconds !== undefined && unknownFrom > last.time)
      this.samples.push({ time: unknownFrom, seconds: last.seconds + (unknownFrom - last.time) / SECOND });
    extend(this.stretches, { from: last.time, until: unknownFrom, state: last.protection });
    extend(this.stretches, { from: unknownFrom, until: now, state: worseOf(last.protection, next.protection) });
    this.samples.push({ time: now, seconds: next.seconds });
    if (isForced || hasChanged || next.protection !== last.protection) this.quietSince = now;
    this.last = next;
  }

  finish(engine: Engine, lookedAt: Instant): Exposure {
    this.look(engine, lookedAt, true);
    const { application, groupNames: groups, isOffSite, samples } = this;
    const stretches: Stretch[] = [];
    for (const { from, until, state } of this.stretches) {
      let reached = from;
      for (const outage of application.outages) {
        const [start, end] = [Math.max(reached, outage.from), Math.min(until, outage.until ?? until)];
        if (start >= end) continue;
        extend(stretches, { from: reached, until: start, state });
        extend(stretches, { from: start, until: (reached = end), state: "down" });
      }
      extend(stretches, { from: reached, until, state });
    }
    return { application: application.title, groups, isOffSite, stretches, samples };
  }

  private workloadIn(engine: Engine): Activity {
    return this.application.activity(engine) ?? { volumes: this.application.volumes, isWriting: false };
  }

  private outline(engine: Engine): string {
    const { volumes, isWriting } = this.workloadIn(engine);
    const statusesIn = (group: string): unknown[] => [
      ...new Set(statesOf(engine, this.groups.pairsOf(group)).map((state) => state?.status)),
    ];
    return JSON.stringify([volumes[0], isWriting, this.groupNames.map(statusesIn)]);
  }

  private read(engine: Engine, last: Reading | undefined): Reading {
    const { application } = this;
    const { volumes: own, isWriting } = this.workloadIn(engine);
    const locate = (volume: VolumeAddress): unknown =>
      this.isOffSite ? siteOf(engine, volume) : formatVolumeAddress(volume);
    const atRisk = new Set(own.map(locate));
    const [best] = this.places
      .filter((volumes) => !volumes.some((volume) => atRisk.has(locate(volume))))
      .map((volumes) => examine(engine, [{ application, volumes }]))
      .flatMap((finding): Pick<Reading, "asOf" | "seconds">[] => {
        if (finding.result === "IDENTICAL") return [{ seconds: 0 }];
        if (finding.result !== "CONSISTENT" || finding.asOf === undefined) return [];
        return [{ seconds: finding.secondsLost, asOf: finding.asOf }];
      })
      .sort((a, b) => (a.seconds ?? 0) - (b.seconds ?? 0));
    const time = engine.clock.now;
    // The first reading may follow a delivery, and the others come just before one, when a copy lacks a second's writes.
    const baseline = this.samples.length === 1 && (last?.seconds ?? 0) <= 1 ? undefined : last;
    const protection = !best ? "none" : standsStill(best.asOf, time, baseline) ? "stale" : "mirrored";
    return { time, protection, outline: this.outline(engine), isWriting, ...best };
  }
}

/** The data decides, since a journalled pair stays DUPLEX behind a dead link. Less than a second is too short to tell. */
function standsStill(asOf: Instant | undefined, now: Instant, last: Reading | undefined): boolean {
  if (asOf === undefined || last?.seconds === undefined) return false;
  return now - last.time < SECOND ? last.protection === "stale" : asOf <= (last.asOf ?? last.time);
}

const siteOf = (engine: Engine, { serial }: VolumeAddress): unknown => engine.volumes.array(serial)?.site;

const worseOf = (one: Protection, other: Protection): Protection =>
  PROTECTIONS.indexOf(one) > PROTECTIONS.indexOf(other) ? one : other;

/** Adds a stretch that is not empty, as part of the last one if their states agree. */
function extend(stretches: Stretch[], next: Stretch): void {
  if (next.until <= next.from) return;
  const joined = stretches.at(-1)?.state === next.state ? stretches.pop() : undefined;
  stretches.push({ ...next, from: (joined ?? next).from });
}
