/** What came of an attempt, in figures. */
import type { Goal, Restart } from "../definitions/drill/index.ts";
import type { Engine } from "../engine/index.ts";
import { SECOND, type Instant } from "../text/time.ts";
import type { Application, Outage, Placement, Restarted } from "./application.ts";
import type { DrillFile } from "./catalogue.ts";
import { applicationsOf, copiesIn, examine, type Finding } from "./conditions.ts";
import type { Exposure } from "./exposure.ts";
import { mustLast, type GoalProgress } from "./goals.ts";
import type { Log, LogEntry } from "./log.ts";
import type { Stage } from "./stage.ts";
import { describeAction } from "./timeline.ts";

/** From the best to the worst. */
export const CONSISTENCIES = ["IDENTICAL", "CONSISTENT", "INCONSISTENT", "UNREADABLE"] as const;

export interface Loss {
  readonly writes: number;
  readonly seconds: number;
}

export interface OutageResult {
  /** The application's title. */
  readonly application: string;
  readonly from: Instant;
  /** Infinity if the application is still down. */
  readonly seconds: number;
  /** What the application restarted on, or would. It is missing if its writes were only held. */
  readonly finding?: Finding;
  /** The restart that ended it, or that it waits for. */
  readonly restart?: Restarted<Finding>;
  /** The tightest limit that a goal sets on its length. */
  readonly maxSecondsDown?: number;
}

export interface Result extends Pick<Stage, "uncovered" | "opening" | "start"> {
  readonly file: DrillFile;
  readonly seed?: number;
  readonly goals: readonly Readonly<GoalProgress>[];
  /** What is wrong with the applications at the end. Any of these fails the drill, whatever its goals. */
  readonly failures: readonly string[];
  /** In order of time. */
  readonly outages: readonly OutageResult[];
  /** One for each application, if the drill was prepared to measure it. */
  readonly exposures?: readonly Exposure[];
  readonly end: Instant;
  /** The loss over all outages, and under running applications. It is missing if one has no usable volumes. */
  readonly lost?: Loss;
  /** The longest outage. Infinity if an application is still down. */
  readonly secondsToRecover?: number;
  /** The worst of what the applications restarted or run on, and of the copies that the goals ask for at the end. */
  readonly consistency: Finding["result"];
  readonly timedOut: boolean;
  readonly hints: number;
  readonly commands: ReadonlyMap<string, number>;
  /** The commands, output, events and goals, in order of time. */
  readonly history: readonly LogEntry[];
  readonly omitted: number;
  readonly gmtOffset: number;
  /** Why the runbook did not end well, if there was one and it did not. */
  readonly runbookFault?: string;
}

export function hasPassed({ goals, failures, runbookFault }: Result): boolean {
  return runbookFault === undefined && failures.length === 0 && goals.every(({ state }) => state === "met");
}

interface Evidence extends Pick<Result, "goals" | "hints" | "gmtOffset"> {
  readonly stage: Stage;
  readonly log: Log;
}

export function measure(engine: Engine, { stage, log, ...evidence }: Evidence): Result {
  const { file, seed, applications, deadline } = stage;
  const { goals } = evidence;
  const open = goals.filter(({ state }) => state === "open");
  const awaited = open.flatMap(({ goal }) => (goal.restart ? copiesIn(stage, goal.restart) : []));
  const outages = applications
    .flatMap((application) =>
      application.outages.map((outage) => measureOutage(engine, stage, goals, application, outage)),
    )
    .sort((a, b) => a.from - b.from);
  const harms = applications.map((application) => harmTo(engine, application));
  const found = applications.map(({ title }, index) => {
    const own = outages.filter(({ application }) => application === title).map(({ finding }) => finding);
    return [...own, harms[index]].filter((finding) => finding !== undefined);
  });
  const copies = goals
    .filter((entry) => entry === open[0] || (mustLast(entry.goal) && entry.state !== "open"))
    .flatMap(({ goal }) => goal.conditions.filter((condition) => condition.kind === "copy"))
    .flatMap((condition) => copiesIn(stage, condition));
  // Applications that must restart together can each be consistent, and yet hold different instants.
  const joint = awaited.slice(0, 1).filter((copy) => copy.every(({ application }) => application.hasStopped));
  const results = [...found.flat(), ...[...copies, ...joint].map((copy) => examine(engine, copy))].map(
    ({ result }) => result,
  );

  return {
    ...evidence,
    file,
    seed,
    uncovered: stage.uncovered,
    opening: stage.opening,
    start: stage.start,
    end: engine.clock.now,
    exposures: stage.meter?.finish(engine),
    failures: applications.flatMap((application, index) => failureOf(application, harms[index]) ?? []),
    outages,
    lost: totalLoss(found),
    secondsToRecover:
      outages.length > 0 ? outages.reduce((most, { seconds }) => Math.max(most, seconds), 0) : undefined,
    consistency: CONSISTENCIES.findLast((result) => results.includes(result)) ?? "IDENTICAL",
    timedOut: engine.clock.now > deadline && open.length > 0,
    commands: log.counts,
    history: [...eventsUntil(stage, Math.min(engine.clock.now, deadline)), ...log.entries, ...goalNews(goals)].sort(
      (a, b) => a.time - b.time,
    ),
    omitted: log.omitted,
  };
}

/** An application that is still stopped is judged on the volumes that it is waiting for, or else on its own. */
function measureOutage(
  engine: Engine,
  stage: Stage,
  goals: Result["goals"],
  application: Application,
  outage: Outage,
): OutageResult {
  const { from, until = Infinity, heldBy, verdict } = outage;
  const isOwn = (placement: Placement): boolean => placement.application === application;
  const copyFor = (limits: Restart): Placement[] => copiesIn(stage, limits).flat();
  const awaited = goals
    .flatMap(({ state, goal }) => (state === "open" && heldBy === undefined && !verdict ? (goal.restart ?? []) : []))
    .find((limits) => copyFor(limits).some(isOwn));
  const restart = awaited ? { limits: awaited, together: examine(engine, copyFor(awaited)) } : outage.restart;
  const { volumes } = (awaited && copyFor(awaited).find(isOwn)) ?? application;
  const finding = heldBy === undefined ? (verdict ?? examine(engine, [{ application, volumes }])) : undefined;

  const bearing = goals.filter(({ goal, reachedAt = Infinity }) => mustLast(goal) || from <= reachedAt);
  const limits = [
    restart?.limits.maxSecondsDown,
    ...bearing.flatMap(({ goal }) => limitsOnRunning(stage, goal, application)),
  ];
  const [maxSecondsDown] = limits.filter((limit) => limit !== undefined).sort((a, b) => a - b);
  return { application: application.title, from, seconds: (until - from) / SECOND, finding, restart, maxSecondsDown };
}

function limitsOnRunning(stage: Stage, { conditions }: Goal, application: Application): (number | undefined)[] {
  return conditions
    .filter((condition) => condition.kind === "running")
    .filter((condition) => applicationsOf(stage, condition).includes(application))
    .map(({ maxSecondsDown }) => maxSecondsDown);
}

/** What has become of the volumes of an application that has not stopped, if they have lost some of its data. */
function harmTo(engine: Engine, application: Application): Finding | undefined {
  if (application.hasStopped) return undefined;
  const own = examine(engine, [{ application, volumes: application.volumes }]);
  return own.result !== "UNREADABLE" && application.isWhole(engine, own) ? undefined : own;
}

function failureOf({ title, outage }: Application, harm: Finding | undefined): string | undefined {
  if (outage) return `${title} is down at the end.${outage.heldBy ? ` ${outage.heldBy}` : ""}`;
  return harm && `${title} runs on volumes that have lost some of its writes.`;
}

/** Undefined where the volumes are of no use, so that the loss cannot be counted. */
export function lossIn(finding: Finding): Loss | undefined {
  if (finding.result === "IDENTICAL") return { writes: 0, seconds: 0 };
  return finding.result === "CONSISTENT" ? { writes: finding.writesLost, seconds: finding.secondsLost } : undefined;
}

/** Applications run side by side, so their writes add up, but the seconds are those of the one that lost most. */
function totalLoss(byApplication: readonly (readonly Finding[])[]): Loss | undefined {
  if (!byApplication.flat().every(lossIn)) return undefined;
  const sum = (findings: readonly Finding[], figure: keyof Loss): number =>
    findings.reduce((total, finding) => total + (lossIn(finding)?.[figure] ?? 0), 0);
  return {
    writes: sum(byApplication.flat(), "writes"),
    seconds: Math.max(...byApplication.map((findings) => sum(findings, "seconds"))),
  };
}

/** What has happened to the site and the applications, oldest first. */
export function eventsUntil({ timeline, applications }: Stage, now: Instant): LogEntry[] {
  const event = (time: Instant, text: string): LogEntry => ({ time, kind: "event", text });
  const outageNews = ({ title, outages }: Application): LogEntry[] =>
    outages.flatMap(({ from, until = Infinity, heldBy }) =>
      heldBy === undefined
        ? [event(from, `${title} makes its last write.`)]
        : [event(from, `${title} cannot write. ${heldBy}`), event(until, `${title} can write again.`)],
    );
  return [
    ...[...timeline.times].map(([{ actions }, time]) => event(time, actions.map(describeAction).join(" "))),
    ...applications.flatMap(outageNews),
  ]
    .filter(({ time }) => time <= now)
    .sort((a, b) => a.time - b.time);
}

function goalNews(goals: Result["goals"]): LogEntry[] {
  const news = (time: Instant | undefined, text: string): LogEntry[] =>
    time === undefined ? [] : [{ time, kind: "goal", text }];
  return goals.flatMap(({ goal, reachedAt, lapsedAt }, index) => [
    ...news(reachedAt, `Goal ${index + 1} is reached${goal.restart ? ": the application restarts" : ""}.`),
    ...news(lapsedAt, `Goal ${index + 1} no longer holds.`),
  ]);
}
