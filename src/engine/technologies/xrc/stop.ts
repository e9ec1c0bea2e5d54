/** XSUSPEND, XDELPAIR and XEND: checking a request, and carrying it out now or when its time has come. */
import type { VolumeAddress } from "../../../text/identifiers.ts";
import type { Instant } from "../../../text/time.ts";
import { isRunning } from "../../core/pairs.ts";
import { refuse, type Outcome, type Refusal } from "../../core/refusals.ts";
import type { Volume } from "../../core/volume.ts";
import type { World } from "../../core/world.ts";
import { appliedThrough } from "./consistency.ts";
import { XRC_ERRORS as errors } from "./errors.ts";
import { deleteVolumes, stopSessions, suspendPairs, withdrawTimed } from "./halt.ts";
import { forSession, pairName, tell, xrcTime, type Response } from "./messages.ts";
import { isDuplex, statusOf, type XrcPair } from "./pair.ts";
import {
  allSessions,
  controlOfUtility,
  controlsOf,
  editSession,
  isMirroring,
  pairOfPrimary,
  pairsOf,
} from "./sessions.ts";
import type { Session, TimedStop, XrcStop } from "./sessions.ts";

/** An instant is an ATTIME. */
export type XrcWhen = "IMMEDIATE" | "DRAIN" | "CANCEL" | Instant;

/** Primaries and utilities, or all of a session's. */
export type XrcVolumes = readonly VolumeAddress[] | "ALL";

interface Selection {
  readonly pairs: readonly XrcPair[];
  readonly utilities: readonly Volume[];
}

const COMMANDS: Readonly<Record<XrcStop, string>> = {
  SUSPEND: "XSUSPEND",
  TIMEOUT: "XSUSPEND",
  DELETE: "XDELPAIR",
  END: "XEND",
};

export function selectVolumes(world: World, session: Session, addresses: XrcVolumes): Selection | Refusal {
  if (addresses === "ALL")
    return { pairs: pairsOf(world, session), utilities: controlsOf(world, session).flatMap((each) => each.utilities) };
  const [pairs, utilities]: [XrcPair[], Volume[]] = [[], []];
  for (const volume of new Set(addresses.map((address) => world.volume(address)))) {
    const pair = pairOfPrimary(volume);
    if (pair?.session === session.id) pairs.push(pair);
    else if (controlOfUtility(world, volume)?.session === session.id) utilities.push(volume);
    else return refuse(errors.notInSession, volume);
  }
  return { pairs, utilities };
}

function refuseLastUtility(world: World, session: Session, { pairs, utilities }: Selection): Outcome {
  if (!session.settings.requireUtility || utilities.length === 0) return undefined;
  const going = new Set(pairs);
  const staying = new Set(pairsOf(world, session).flatMap((pair) => (going.has(pair) ? [] : pair.control)));
  for (const { key, utilities: own } of controlsOf(world, session))
    if (own[0] && staying.has(key) && own.every((volume) => utilities.includes(volume)))
      return refuse(errors.noUtility, own[0]);
  return undefined;
}

function carryOut(world: World, session: Session, stop: XrcStop, selection: Selection, option: string): Response {
  if (stop === "DELETE") return deleteVolumes(world, session, selection, option);
  return suspendPairs(world, session, selection.pairs, option);
}

/** One line for each volume of a timed stop, or one for the session. */
function subjectsOf(session: Session, { volumes }: TimedStop): string[] {
  const named = volumes?.map((source) => `FOR ${pairName(session, pairOfPrimary(source) ?? { source })} `);
  return (named ?? [""]).map((subject) => subject + forSession(session));
}

function schedule(
  world: World,
  session: Session,
  stop: XrcStop,
  when: "DRAIN" | Instant,
  volumes?: Volume[],
): Response {
  const [option, at] = when === "DRAIN" ? ([when, world.now] as const) : (["ATTIME", when] as const);
  const timed = { stop, option, at, volumes };
  editSession(world, session).timed.push(timed);
  const target = `AT TARGET CONSISTENCY_GROUP TIME(${xrcTime(at)})`;
  return subjectsOf(session, timed).map((subject) =>
    tell(world, session, `ANTX8104I ${COMMANDS[stop]}(${option}) ACCEPTED ${subject} ${target}`),
  );
}

/** How the message starts when the operator has cancelled a timed stop, and when an error has. */
const CANCELLED = { byRequest: "ANTX8111I PENDING", byError: "ANTX5113W PENDING ACTION FOR" };

function reportCancelled(world: World, session: Session, timed: TimedStop, start = CANCELLED.byRequest): Response {
  return subjectsOf(session, timed).map((subject) =>
    tell(world, session, `${start} ${COMMANDS[timed.stop]}(${timed.option}) CANCELED ${subject}`),
  );
}

/**
 * An error is about to stop these running pairs short of their timed stops, which would then report a time that was not
 * reached. A waiting suspension stays for its other pairs, and `halt` takes these out of it.
 */
export function cancelUnreachable(world: World, session: Session, failed: readonly XrcPair[]): void {
  const primaries = new Set(failed.map(({ source }) => source));
  const stopsAll = failed.length > 0 && failed.length === pairsOf(world, session).filter(isRunning).length;
  editSession(world, session).timed = session.timed.filter((timed) => {
    const volumes = timed.volumes?.filter((volume) => primaries.has(volume));
    if (volumes ? volumes.length === 0 : !stopsAll) return true;
    reportCancelled(world, session, timed.stop === "SUSPEND" ? { ...timed, volumes } : timed, CANCELLED.byError);
    return timed.stop === "SUSPEND";
  });
}

const hasPassed = (world: World, when: XrcWhen): boolean => typeof when === "number" && when < world.now;

export function stopVolumes(
  world: World,
  session: Session,
  stop: "SUSPEND" | "DELETE",
  addresses: XrcVolumes,
  when: XrcWhen,
): Response | Refusal {
  const named = selectVolumes(world, session, addresses);
  if ("code" in named) return named;
  if (stop === "SUSPEND" && addresses !== "ALL" && named.utilities[0])
    return refuse(errors.utility, named.utilities[0]);
  const selection = stop === "SUSPEND" ? { pairs: named.pairs.filter(isRunning), utilities: [] } : named;
  const volumes = [...selection.pairs.map(({ source }) => source), ...selection.utilities];
  const chosen = new Set(volumes);
  const waiting = session.timed
    .map((timed) => ({ ...timed, volumes: timed.volumes?.filter((volume) => chosen.has(volume)) ?? [] }))
    .filter((timed) => timed.volumes.length > 0);

  if (when === "CANCEL") {
    const cancelled = waiting.filter((timed) => timed.stop === stop);
    if (cancelled.length === 0) return errors.nothingWaiting;
    withdrawTimed(world, session, [stop], volumes);
    return cancelled.flatMap((timed) => reportCancelled(world, session, timed));
  }
  if (volumes.length === 0) return named.pairs.length > 0 ? errors.alreadySuspended : errors.nothingToRecover;
  const refusal = hasPassed(world, when) ? errors.timePassed : refuseLastUtility(world, session, selection);
  if (refusal) return refusal;
  if (when === "IMMEDIATE") return carryOut(world, session, stop, selection, when);
  const taken = waiting[0]?.volumes[0];
  return taken ? refuse(errors.alreadyWaiting, taken) : schedule(world, session, stop, when, volumes);
}

/** Suspends all the pairs of a master's members. The first to stop holds the others at its time. */
export function suspendMembers(world: World, members: readonly Session[], when: XrcWhen): Response | Refusal {
  const mirroring = members.filter((member) => isMirroring(world, member));
  const waiting = mirroring.filter(({ timed }) =>
    timed.some(({ stop, volumes }) => (when === "CANCEL" ? stop === "SUSPEND" : volumes)),
  );
  if (mirroring.length === 0) return errors.alreadySuspended;
  if (hasPassed(world, when)) return errors.timePassed;
  if (when === "CANCEL" && waiting.length === 0) return errors.nothingWaiting;
  if (when !== "CANCEL" && when !== "IMMEDIATE" && waiting.length > 0) return errors.alreadyWaiting;
  return (when === "CANCEL" ? waiting : mirroring).flatMap(
    (member) => stopVolumes(world, member, "SUSPEND", "ALL", when) as Response,
  );
}

/** `sessions` are one active session, or a master's. */
export function stopWhole(
  world: World,
  sessions: readonly Session[],
  stop: "TIMEOUT" | "END",
  when: XrcWhen,
): Response | Refusal {
  if (when === "IMMEDIATE") return stopSessions(world, sessions, stop, when);
  const waiting = sessions.flatMap((session) =>
    session.timed.filter(({ volumes }) => !volumes).map((timed) => ({ session, timed })),
  );
  if (when !== "CANCEL") {
    if (hasPassed(world, when)) return errors.timePassed;
    return waiting[0] ? errors.alreadyWaiting : sessions.flatMap((session) => schedule(world, session, stop, when));
  }
  const cancelled = waiting.filter(({ timed }) => timed.stop === stop);
  if (cancelled.length === 0) return errors.nothingWaiting;
  return cancelled.flatMap(({ session, timed }) => {
    editSession(world, session).timed = session.timed.filter((other) => other !== timed);
    return reportCancelled(world, session, timed);
  });
}

export function nextTimedStop(world: World): Instant {
  let next = Infinity;
  for (const { timed } of allSessions(world)) for (const { at } of timed) next = Math.min(next, at);
  return next;
}

/** A stop does not wait for pairs that are suspended or still being copied, so it says which those are. */
function warnOfLaggards(
  world: World,
  session: Session,
  { stop, option, at }: TimedStop,
  pairs: readonly XrcPair[],
): void {
  for (const pair of pairs) {
    if (isDuplex(pair) || (pair.consistencyTime ?? -Infinity) >= at) continue;
    const subject = `${COMMANDS[stop]}(${option}) ${forSession(session)}: ${pairName(session, pair)}`;
    tell(world, session, `ANTX9005W ${subject} IS ${statusOf(pair)}, AND HAS NOT REACHED TIME(${xrcTime(at)})`);
  }
}

/** Pairs that were added while a deletion was waiting may need one of its utilities, and then all of those stay. */
function spareUtilities(world: World, session: Session, due: TimedStop, selection: Selection): readonly Volume[] {
  if (!refuseLastUtility(world, session, selection)) return selection.utilities;
  reportCancelled(world, session, { ...due, volumes: [...selection.utilities] }, CANCELLED.byError);
  withdrawTimed(world, session, ["DELETE"], selection.utilities);
  return [];
}

/** Each stop takes itself off the list as it is carried out. Until then, it keeps later writes from being applied. */
export function runTimedStops(world: World): void {
  if (nextTimedStop(world) >= world.now) return;
  for (const session of allSessions(world)) {
    for (;;) {
      const reached = appliedThrough(world, session);
      const due = session.timed.find(({ at }) => at <= reached);
      if (!due) break;
      const { stop, option, volumes } = due;
      const pairs = volumes?.flatMap((volume) => pairOfPrimary(volume) ?? []) ?? pairsOf(world, session);
      warnOfLaggards(world, session, due, pairs);
      if (stop === "END" || stop === "TIMEOUT") stopSessions(world, [session], stop, option);
      else {
        const utilities = volumes?.filter((each) => !pairOfPrimary(each)) ?? [];
        carryOut(
          world,
          session,
          stop,
          { pairs, utilities: spareUtilities(world, session, due, { pairs, utilities }) },
          option,
        );
      }
    }
  }
}
