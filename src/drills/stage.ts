/** Brings a fork of a prepared drill to the moment at which the operator takes over. */
import type { Engine } from "../engine/index.ts";
import { MINUTE, type Instant } from "../text/time.ts";
import type { DrillFile } from "./catalogue.ts";
import type { Subject } from "./conditions.ts";
import { ExposureMeter } from "./exposure.ts";
import type { PreparedDrill } from "./prepare.ts";
import { Timeline } from "./timeline.ts";

export interface Stage extends Subject, Pick<PreparedDrill, "uncovered"> {
  readonly file: DrillFile;
  readonly seed?: number;
  readonly timeline: Timeline;
  readonly meter?: ExposureMeter;
  /** The time from which the events count. */
  readonly opening: Instant;
  /** When the operator takes over, and when their time is up. */
  readonly start: Instant;
  readonly deadline: Instant;
}

/** Schedules the events at the moments that `seed` picks, and lets those before the handover happen. */
export function setStage(engine: Engine, prepared: PreparedDrill, seed: number | undefined): Stage {
  const { file, groups, uncovered } = prepared;
  const { drill } = file;
  const { clock } = engine;
  const applications = prepared.applications.map((application) => application.clone());
  const timeline = new Timeline(drill, { groups, applications }, seed);
  const { now: opening, onEvent } = clock;
  timeline.follow(engine, undefined, opening);
  const meter = prepared.measuresExposure ? new ExposureMeter(engine, { groups, applications }, timeline) : undefined;
  // No attempt watches the engine until the handover.
  clock.onEvent = (moment) => moment === "before" && meter?.beforeEvent(engine);
  const handover = [...timeline.times].find(([event]) => event.handover)?.[1] ?? clock.now;
  while (clock.now < handover) {
    timeline.perform(engine);
    for (const application of applications) application.observe(engine);
    clock.advanceTo(Math.min(handover, clock.nextEventAt() ?? handover));
  }
  clock.onEvent = onEvent;
  const deadline = clock.now + drill.minutes * MINUTE;
  // This event ends the attempt.
  engine.schedule.add(deadline + 1, []);
  return { file, seed, uncovered, groups, applications, timeline, meter, opening, start: clock.now, deadline };
}
