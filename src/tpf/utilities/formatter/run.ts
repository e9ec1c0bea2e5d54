/** The online formatter's tables and its work, after IBM's "Online DASD Formatter" (TPF Users Group, fall 2008). */
import { isDeepStrictEqual } from "node:util";
import { TRACKS_PER_CYLINDER } from "../../../engine/index.ts";
import { zeroPadded } from "../../../text/numbers.ts";
import { MINUTE, SECOND, type Instant } from "../../../text/time.ts";
import {
  DatabaseError,
  descriptionOf,
  layoutOf,
  ModuleBusy,
  moduleNumbered,
  writeTrack,
  type Module,
} from "../../database/index.ts";
import { fields, type Service, type StoreDeclaration, type System } from "../../system/index.ts";
import { formatRangesOf, tracksOf, type FormatRange } from "../layouts/format-ranges.ts";
import { copyOf } from "../module-copy/copies.ts";
import { controlUnitOf, moduleAndSda, nextLookAt } from "../modules.ts";

/** The pace is ours. */
const TRACKS_IN_A_MINUTE = 1000;

export const MODULE_STATES = ["COMPLETE", "FAILED", "PENDING", "INPROGRESS"] as const;
const RUN_STATES = ["WAITING", "STARTED", "PAUSED", "RESUMED", "COMPLETED", "STOPPED", "CANCELED"] as const;

/** One module's part of a run. */
export interface Job {
  readonly module: number;
  /** The device that its progress was made on. */
  readonly sda?: number;
  readonly state: (typeof MODULE_STATES)[number];
  readonly since: Instant;
  readonly tracksDone: number;
  /** When its present minute ends, while it is in progress and the run is not paused. */
  readonly dueAt?: Instant;
  readonly comment?: string;
}

export interface Run {
  readonly state: (typeof RUN_STATES)[number];
  readonly since: Instant;
  readonly firstModule: number;
  readonly lastModule: number;
  readonly modules: "ALL" | "PRIME" | "DUPE";
  readonly jobs: readonly Job[];
}

interface Formatter {
  /** NMODS. */
  readonly mostModules?: number;
  /** In order of track. */
  readonly ranges: readonly FormatRange[];
  /** The latest, which may have ended. */
  readonly run?: Run;
}

const { count, number, optional } = fields;

export const FORMATTER: StoreDeclaration<Formatter> = {
  name: "formatter",
  fields: {
    mostModules: optional(fields.positive),
    ranges: fields.list(
      fields.record<FormatRange>({
        firstTrack: count,
        lastTrack: count,
        size: fields.oneOf("SMALL", "LARGE", "4K"),
        dupe: fields.flag,
      }),
    ),
    run: optional(
      fields.record<Run>({
        state: fields.oneOf(...RUN_STATES),
        since: number,
        firstModule: count,
        lastModule: count,
        modules: fields.oneOf("ALL", "PRIME", "DUPE"),
        jobs: fields.list(
          fields.record<Job>({
            module: count,
            sda: optional(count),
            state: fields.oneOf(...MODULE_STATES),
            since: number,
            tracksDone: count,
            dueAt: optional(number),
            comment: optional(fields.text),
          }),
        ),
      }),
    ),
  },
  initial: () => ({ ranges: [] }),
};

/** MPLSS, which holds for the whole complex. */
export const FORMAT_CONTROL: StoreDeclaration<{ readonly mostInAControlUnit?: number }> = {
  name: "formatcontrol",
  fields: { mostInAControlUnit: optional(fields.positive) },
  initial: () => ({}),
};

export const runOf = (system: System): Run | undefined => system.store(FORMATTER).value.run;
const jobsOf = (system: System): readonly Job[] => runOf(system)?.jobs ?? [];
const isWorking = (run: Run | undefined): boolean => run?.state === "STARTED" || run?.state === "RESUMED";

export const deviceOf = (system: System): string => `DEV${descriptionOf(system).device}`;
export const moduleOf = (system: System, job: Job): Module => moduleNumbered(system, job.module) as Module;
export const tracksToFormat = (system: System): number[] => system.store(FORMATTER).value.ranges.flatMap(tracksOf);

/** The cylinder and the head, in decimal. */
export function cylinderAndHead(track: number): [string, string] {
  return [String(Math.floor(track / TRACKS_PER_CYLINDER)), zeroPadded(track % TRACKS_PER_CYLINDER, 2)];
}

export function rangeName({ firstTrack, lastTrack }: FormatRange): string {
  return `FORMAT RANGE ${cylinderAndHead(firstTrack).join(" ")} TO ${cylinderAndHead(lastTrack).join(" ")}`;
}

/** Says so if a range of the table is not in the deck, since its tracks may hold records by now. */
export function staleRange(system: System): string | undefined {
  const defined = formatRangesOf(layoutOf(system));
  const { ranges } = system.store(FORMATTER).value;
  const stale = ranges.find((range) => !defined.some((other) => isDeepStrictEqual(range, other)));
  return stale && `${rangeName(stale)} IS NOT IN THE ACTIVE FCTB`;
}

/** No job is due afterwards, so a minute that had begun is made again. */
export function setRunState(system: System, state: Run["state"]): void {
  const run = runOf(system) as Run;
  const jobs = run.jobs.map((job): Job => {
    const isCutShort = state === "STOPPED" && job.state === "INPROGRESS";
    return { ...job, state: isCutShort ? "PENDING" : job.state, dueAt: undefined };
  });
  system.store(FORMATTER).edit().run = { ...run, state, since: system.now, jobs };
}

function updateJob(system: System, { module }: Job, change: Partial<Job>): void {
  const run = runOf(system) as Run;
  const jobs = run.jobs.map((job) => (job.module === module ? { ...job, since: system.now, ...change } : job));
  system.store(FORMATTER).edit().run = { ...run, jobs };
}

export function redoJob(system: System, job: Job): void {
  const { sda } = moduleOf(system, job);
  updateJob(system, job, { state: "PENDING", sda, tracksDone: 0, dueAt: undefined, comment: undefined });
}

function announceJob(system: System, id: string, event: string, job: Job, lines?: readonly string[]): void {
  const module = moduleAndSda(job.module, moduleOf(system, job).sda);
  system.announce(id, `FORMAT ${event} FOR ${deviceOf(system)}, ${module}`, lines);
}

function failJob(system: System, job: Job, comment: string, cause: string = comment): void {
  updateJob(system, job, { state: "FAILED", dueAt: undefined, comment });
  announceJob(system, "FMTR9030E", "FAILED", job, [cause]);
}

const isUnfinished = ({ state }: Job): boolean => state === "PENDING" || state === "INPROGRESS";

/** The control unit of each module that the system is formatting. */
const busyUnitsOf = (system: System): string[] =>
  jobsOf(system).flatMap(({ dueAt, sda }) => (dueAt === undefined ? [] : controlUnitOf(system, sda)));

/** The job to start next. One that a pause has interrupted goes first. */
function nextToStart(system: System): Job | undefined {
  const { mostModules = 0 } = system.store(FORMATTER).value;
  const { mostInAControlUnit = 0 } = system.complexStore(FORMAT_CONTROL).value;
  if (busyUnitsOf(system).length >= mostModules) return undefined;
  const [jobs, busy] = [jobsOf(system), system.runningInComplex().flatMap(busyUnitsOf)];
  const inProgress = jobs.filter(({ state }) => state === "INPROGRESS");
  const canStart = (job: Job): boolean => {
    const { prime, sda } = moduleOf(system, job);
    const neighbours = busy.filter((unit) => unit === controlUnitOf(system, sda));
    const isPartnerBusy = inProgress.some((other) => other !== job && moduleOf(system, other).prime === prime);
    const isFree = job.dueAt === undefined && !copyOf(system, job.module);
    return isFree && !isPartnerBusy && neighbours.length < mostInAControlUnit;
  };
  return inProgress.find(canStart) ?? jobs.find((job) => job.state === "PENDING" && canStart(job));
}

function startJob(system: System, job: Job): void {
  const { online, sda } = moduleOf(system, job);
  if (!online) return failJob(system, job, "MODULE OFFLINE");
  const tracksDone = sda === job.sda ? job.tracksDone : 0;
  updateJob(system, job, { state: "INPROGRESS", sda, tracksDone, dueAt: system.now + MINUTE });
  announceJob(system, "FMTR0030I", "STARTED", job);
}

function formatForAMinute(system: System, job: Job): void {
  const { online, sda } = moduleOf(system, job);
  if (copyOf(system, job.module) || sda !== job.sda) return redoJob(system, job);
  if (!online) return failJob(system, job, "MODULE OFFLINE");
  const tracks = tracksToFormat(system);
  const tracksDone = Math.min(job.tracksDone + TRACKS_IN_A_MINUTE, tracks.length);
  try {
    for (const track of tracks.slice(job.tracksDone, tracksDone)) writeTrack(system, sda as number, track, {});
  } catch (error) {
    if (error instanceof ModuleBusy) return updateJob(system, job, { dueAt: system.now + SECOND });
    if (error instanceof DatabaseError) return failJob(system, job, "I/O ERROR", error.message);
    throw error;
  }
  if (tracksDone < tracks.length) return updateJob(system, job, { tracksDone, dueAt: system.now + MINUTE });
  updateJob(system, job, { state: "COMPLETE", tracksDone, dueAt: undefined });
  announceJob(system, "FMTR0031I", "COMPLETED", job);
}

export const formatterService: Service = {
  dueAt(system) {
    if (!isWorking(runOf(system))) return Infinity;
    if (staleRange(system) || nextToStart(system)) return system.now;
    const lookAt = nextLookAt(system, (other) => busyUnitsOf(other).length > 0);
    return Math.min(lookAt, ...jobsOf(system).map(({ dueAt = Infinity }) => dueAt));
  },
  run(system) {
    const stale = staleRange(system);
    if (stale) {
      setRunState(system, "STOPPED");
      return system.announce("FMTR9031E", `FORMAT STOPPED FOR ${deviceOf(system)}`, [stale]);
    }
    for (const job of jobsOf(system)) if ((job.dueAt ?? Infinity) <= system.now) formatForAMinute(system, job);
    for (let job = nextToStart(system); job; job = nextToStart(system)) startJob(system, job);
    if (jobsOf(system).some(isUnfinished)) return;
    setRunState(system, "COMPLETED");
    const failed = jobsOf(system).filter(({ state }) => state === "FAILED").length;
    const lines = failed > 0 ? [`MODULES THAT FAILED: ${failed}`] : [];
    system.announce("FMTR0029I", `FORMAT COMPLETED FOR ${deviceOf(system)}`, lines);
  },
  starting(system) {
    // An IPL may have found another database, with other modules.
    if (jobsOf(system).some(({ module }) => !moduleNumbered(system, module)))
      system.store(FORMATTER).edit().run = undefined;
    const run = runOf(system);
    if (run?.state === "WAITING") setRunState(system, "CANCELED");
    if (!isWorking(run)) return;
    setRunState(system, "PAUSED");
    system.announce("FMTR9032W", `FORMAT PAUSED FOR ${deviceOf(system)} BY THE IPL. RESUME CONTINUES IT`);
  },
};
