/** The course of every action on pairs: select them, check their states, send the requests, and sum up. */
import type { Outcome, PairInfo, Refusal, Scope } from "../../../engine/index.ts";
import { hex } from "../../../text/hex.ts";
import { sameVolume } from "../../../text/identifiers.ts";
import { withCheckpoints } from "../../../text/progress.ts";
import { refusal, type System } from "../../system/index.ts";
import type { OpenSet } from "../command.ts";
import { isOn, isWholeSet, selectPairs, type Selection } from "../operands.ts";
import { copyTypeOf } from "../records/catalogue.ts";
import type { PairItem } from "../records/items.ts";
import { noteAction, type ActionName } from "./history.ts";
import { reportIoError } from "./io-errors.ts";
import { arrayError, engineTypeOf, Reach, type Sighting } from "./reach.ts";
import type { PairState, Side } from "./states.ts";
import { stopLater, stopNow, type Way } from "./stops.ts";
import { summarize } from "./summary.ts";

interface ActionOperands extends Selection {
  readonly bypass?: boolean;
  readonly stop?: string;
}

/** For one pair, or for its group. */
type Request = (pair: PairItem, scope: Scope) => Outcome;

export interface Action {
  readonly name: ActionName;
  readonly needs: readonly PairState["phase"][];
  /** The requests go to the arrays of the present targets, not those of the present sources. */
  readonly atTarget?: boolean;
  /** When one request serves a whole consistency group or journal, which may also hold pairs from outside the set. */
  readonly byGroup: "never" | "always" | "if wholly the set's";
  /** Copy Manager's further checks, which BP skips. */
  check?(seen: readonly Sighting[]): void;
  /** How it stops copies. For any other action, this is called once the checks have passed, and gives the request. */
  readonly request: Way | ((seen: readonly Sighting[]) => Request);
  /** Is called if the arrays have taken any request. */
  afterwards?(): void;
  /** The messages for success, whose texts follow the kind of copy. */
  readonly replies: readonly (readonly [id: string, text: string])[];
}

/** How far apart pairs stop that no one request stops, as under BCM. */
const UNORDERED = 50;
const HOST_DOWN = "E504";

/** Gives false for any command but the operator's own, since it runs inside an event of the clock. */
export function waitFor(system: System, milliseconds: number): boolean {
  if (system.isPaged) system.engine.clock.advanceTo(system.now + milliseconds);
  return system.isPaged;
}

/** Asks the side that the request will go to, which depends on the way that the pair copies now. */
function sightAll(open: OpenSet, pairs: readonly PairItem[], atTarget: boolean): Sighting[] {
  const reach = new Reach(open);
  const sideOf = (isReversed: boolean): Side => (isReversed === atTarget ? "primary" : "secondary");
  return pairs.map((pair) => {
    let seen = reach.sight(pair, sideOf(false));
    if ((seen.obstacle ? open.system.engine.pairs.query(engineTypeOf(open.set), pair) : seen.actual)?.reversed)
      seen = reach.sight(pair, sideOf(true));
    const { obstacle } = seen;
    if (obstacle && (obstacle === "not mounted" || "missing" in obstacle)) throw reach.explain(obstacle, pair);
    return seen;
  });
}

/** Sightings that one request serves. It is addressed to the first. */
type Unit = [Sighting, ...Sighting[]];

/** Puts together the pairs that the arrays hold in one consistency group or journal. */
export function byGroup(seen: readonly Sighting[]): Unit[] {
  const units = new Map<string | Sighting, Unit>();
  for (const sighting of seen) {
    const { actual } = sighting;
    const key =
      actual?.groupId === undefined
        ? sighting
        : `${actual.primary.serial} ${actual.groupId} ${actual.replicator?.mirrorId}`;
    const unit = units.get(key);
    if (unit) unit.push(sighting);
    else units.set(key, [sighting]);
  }
  return [...units.values()];
}

/** The pair of a unit that an array's refusal names. */
export function pairAtFault(unit: Unit, { volume }: Refusal): PairItem {
  const named =
    volume && unit.find(({ pair }) => sameVolume(pair.primary, volume) || sameVolume(pair.secondary, volume));
  return (named ?? unit[0]).pair;
}

/** Whether its target takes updates, and nothing else keeps it in step with the other units. */
function stopsAlone(actual: PairInfo | undefined, scope: Scope): boolean {
  const isFlowing = actual?.primarySide.status === "DUPLEX" || actual?.primarySide.status === "PENDING";
  return (
    isFlowing && !actual.trueCopy?.frozen && (scope === "volume" || actual.replicator?.extendedGroupId === undefined)
  );
}

/** Stops pairs one request after another, with time between those that nothing keeps in step. */
function stopping({ system, set }: OpenSet, way: Way): Request {
  const { engine } = system;
  const type = engineTypeOf(set);
  let [hasStopped, delay] = [false, 0];
  return (pair, scope) => {
    const stop = { device: pair.device, primary: pair.primary, secondary: pair.secondary, type, way, scope };
    const isAlone = stopsAlone(engine.pairs.query(type, pair), scope);
    if (isAlone && hasStopped && !waitFor(system, UNORDERED))
      return void stopLater(system, set.name, stop, system.now + (delay += UNORDERED));
    // The site may have failed meanwhile.
    if (engine.guests.get(system.name)?.stoppedAt !== undefined) return arrayError(HOST_DOWN);
    const error = stopNow(engine, stop);
    hasStopped ||= isAlone && !error;
    return error;
  };
}

/** Gives how many requests the arrays took, and how many they refused. */
function send(
  open: OpenSet,
  action: Action,
  seen: readonly Sighting[],
  operands: ActionOperands,
): { done: number; errors: number } {
  const { system, catalogue, set } = open;
  const label = `${action.name} of set ${set.name}`;
  const stops = isOn(operands.stop, catalogue.options.stopOnError);
  const request = typeof action.request === "string" ? stopping(open, action.request) : action.request(seen);
  const result = { done: 0, errors: 0 };
  const isStopped = (): boolean => stops && result.errors > 0;
  const sendEach = (unit: readonly Sighting[]): void => {
    for (const member of withCheckpoints(label, unit)) if (!isStopped()) sendUnit([member], "volume");
  };
  const sendUnit = (unit: Unit, scope: Scope): void => {
    const [{ pair, obstacle }] = unit;
    const outsiders = scope === "group" ? system.engine.pairs.groupSize(engineTypeOf(set), pair) - unit.length : 0;
    if (outsiders > 0 && action.byGroup !== "always") return sendEach(unit);
    const error = (obstacle as Refusal | undefined) ?? request(pair, scope);
    if (!error) {
      result.done++;
      if (outsiders > 0)
        system.warn(
          "FDRS9030W",
          `THE GROUP OF DEVICE ${hex(pair.device, 4)} ALSO HAS ${outsiders} PAIRS OUTSIDE THE SET, AND THE ${action.name} TAKES THEM TOO`,
        );
    }
    // A group is refused as a whole, so going on means asking for each of its pairs.
    else if (!stops && unit.length > 1) sendEach(unit);
    else {
      reportIoError(system, pairAtFault(unit, error), error, stops);
      result.errors++;
    }
  };
  if (action.byGroup === "never" || !isWholeSet(operands)) sendEach(seen);
  else for (const unit of withCheckpoints(label, byGroup(seen))) if (!isStopped()) sendUnit(unit, "group");
  return result;
}

export function hasPreset({ system, set }: OpenSet, seen: readonly Sighting[]): boolean {
  return (
    set.type === "SI" &&
    byGroup(seen.filter(({ actual }) => actual?.groupId !== undefined)).some(([{ pair }]) =>
      system.engine.shadowImage.timedSplit(pair),
    )
  );
}

export const presetRefusal = (): Error =>
  refusal("FDRS0198E", "PRESET IS DEFINED FOR THIS SET. CANCEL IT, OR ENTER BP TO OVERRIDE");

/** Gives false, after saying so, unless every pair is in one of the phases. */
export function areIn(
  open: OpenSet,
  pairs: readonly PairItem[],
  seen: readonly Sighting[],
  phases: Action["needs"],
): boolean {
  if (seen.every(({ state }) => phases.includes(state.phase))) return true;
  open.system.fail("FDRS0034E", "DEVICE(S) NOT IN CORRECT STATE FOR", ["ACTION REQUESTED - ENTER BP TO OVERRIDE"]);
  summarize(open, pairs);
  return false;
}

/** Gives true if the arrays took any request. */
export function operate(open: OpenSet, operands: ActionOperands, action: Action): boolean {
  const { system, catalogue, set } = open;
  const pairs = catalogue.pairsOf(set);
  const seen = sightAll(open, selectPairs(set, pairs, operands), action.atTarget ?? false);
  if (!operands.bypass) {
    if (hasPreset(open, seen)) throw presetRefusal();
    if (!areIn(open, pairs, seen, action.needs)) return false;
    action.check?.(seen);
  }
  const { done, errors } = send(open, action, seen, operands);
  if (done > 0) action.afterwards?.();
  if (errors === 0 && operands.ssid !== undefined)
    system.reply("FDRS0060I", `COMMAND ISSUED TO SSSID ${hex(operands.ssid, 4)}`);
  else if (errors === 0) for (const [id, text] of action.replies) system.reply(id, `${copyTypeOf(set)} ${text}`);
  summarize(open, pairs);
  if (done > 0) noteAction(system, set.name, action.name);
  return done > 0;
}
