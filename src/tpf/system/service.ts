/** The life of a system: its services, its timed work, its changes of state, and how it stops and starts. */
import { DamagedPage } from "../../engine/index.ts";
import { CommandFailure } from "../../shell/index.ts";
import { UserError } from "../../text/errors.ts";
import type { Instant } from "../../text/time.ts";
import { addToLog } from "./log.ts";
import { inCapitals, refusal } from "./replies.ts";
import { LAST_WORDS, STATE, type System, type SystemState } from "./system.ts";

/**
 * A software IPL is ZRIPL, and keeps its modules online. A hard IPL keeps VFA and recoverable heap unless it clears
 * memory. A halt loses all memory, as does the loss of the site.
 */
export type Ipl = "software" | "hard" | "clear";
export type Ending = Ipl | "halt";

/** A part of the system. Each hook is called on the services in their order, except that they stop in reverse. */
export interface Service {
  /** When it next has work, or Infinity. It is asked after each command and each event, and only while the system runs. */
  dueAt?(system: System): Instant;
  /** Does the work that is due. Its replies go to the log. */
  run?(system: System): void;
  /** The system is seen for the first time, and has modules of its own. A `refusal` must come before any change. */
  firstStart?(system: System): void;
  /** The state is about to change by ZCYCL. */
  cycling?(system: System, to: SystemState): void;
  /**
   * The running system is about to stop. After the loss of its site this is called late, when the system is next
   * opened. It has then had no volume online since `at`, so a halt must do no I/O.
   */
  stopping?(system: System, how: Ending, at: Instant): void;
  /** An IPL has brought the system to 1052 state. Unless it is a software IPL, no volume is online yet. A `refusal` undoes it. */
  starting?(system: System, how: Ipl, sda: number | undefined): void;
}

/** Work that keeps falling due at one instant is put off to the next second after so many rounds. */
const MOST_ROUNDS = 1000;

/** Does all the work that is due, and has the engine wake the system for the next. Call it after any change. */
export function settle(system: System): void {
  if (system.state === "STOPPED") return;
  const failed = new Set<Service>();
  let next = Infinity;
  for (let round = 0, hasRun = true; hasRun; round++) {
    [next, hasRun] = [Infinity, false];
    for (const service of system.hooks<Service>("dueAt")) {
      const dueAt = service.dueAt?.(system) ?? Infinity;
      next = Math.min(next, dueAt);
      if (dueAt > system.now || failed.has(service) || round === MOST_ROUNDS) continue;
      hasRun = true;
      if (!runAside(system, service)) failed.add(service);
      if ((system.state as SystemState) === "STOPPED") return;
    }
  }
  system.engine.guests.wakeAt(system.name, next === Infinity ? undefined : next);
}

/** A service that meets a user's error must not stop the clock for everybody. It is tried again a second later. */
function runAside(system: System, service: Service): boolean {
  try {
    system.converse(undefined, () => service.run?.(system));
    return true;
  } catch (error) {
    if (error instanceof CommandFailure) system.log(error.report.text);
    else if (error instanceof UserError && !(error instanceof DamagedPage))
      system.announce("CSMP9003E", inCapitals(error.message));
    else throw error;
    return false;
  }
}

export function cycle(system: System, to: SystemState): void {
  for (const service of system.hooks<Service>("cycling")) service.cycling?.(system, to);
  system.store(STATE).edit().state = to;
}

function stop(system: System, how: Ending, at: Instant): void {
  if (system.state === "STOPPED") return;
  for (const service of system.hooks<Service>("stopping").toReversed()) service.stopping?.(system, how, at);
  system.store(STATE).edit().state = "STOPPED";
}

export function halt(system: System, at: Instant = system.now): void {
  stop(system, "halt", at);
  system.engine.guests.stop(system.name);
}

function startGuest({ engine, name, description: { site } }: System): void {
  if (engine.guests.start(name, site))
    throw refusal("CSMP9004E", `SYSTEM ${name} CANNOT START WHILE SITE ${site} IS DOWN`);
}

/** `sda` is the device that a hard IPL loads from, if one was named. */
export function ipl(system: System, how: Ipl, sda?: number): void {
  stop(system, how, system.now);
  if (how !== "software") startGuest(system);
  for (const { text, time } of system.store(LAST_WORDS).value.entries) addToLog(system.engine, system.name, text, time);
  system.store(LAST_WORDS).reset();
  system.store(STATE).edit().state = "1052";
  for (const service of system.hooks<Service>("starting")) service.starting?.(system, how, sda);
}

/** Lays out a system that has never run, and brings it to NORM state. If that throws, the system is still unseen. */
export function firstStart(system: System): void {
  startGuest(system);
  system.store(STATE).edit().state = "NORM";
  try {
    for (const service of system.hooks<Service>("firstStart")) service.firstStart?.(system);
  } catch (error) {
    system.store(STATE).reset();
    system.engine.guests.forget(system.name);
    throw error;
  }
}
