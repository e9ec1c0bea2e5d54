/** Adding, finding, changing and removing pairs of any kind, with all the bookkeeping that goes with it. */
import type { VolumeAddress } from "../../text/identifiers.ts";
import type { Role } from "./contract.ts";
import { cancelCopy } from "./copy-queue.ts";
import { tracksOf, type Piece } from "./data/content.ts";
import { broken } from "./data/invariant.ts";
import { allTracks, partition, union, type TrackSet } from "./data/track-set.ts";
import { GROUPS, pairKey } from "./pair-tables.ts";
import type { Refusal } from "./refusals.ts";
import { SIMPLEX, type State, type Transitions } from "./states.ts";
import { count } from "./storage/fields.ts";
import type { Editable, TableDeclaration } from "./storage/table.ts";
import { expectCopy } from "./ledger.ts";
import type { CopyPace, Pair, Volume } from "./volume.ts";
import type { World } from "./world.ts";

/** Two volumes as a definition names them. The pair is found whichever way it is copying at present. */
export interface PairAddress {
  readonly primary: VolumeAddress;
  readonly secondary: VolumeAddress;
}

/**
 * "group" acts on the whole consistency group or journal that the arrays have the addressed pair in, so one call is
 * enough for each. Members that are already where the operation leads are passed over, and any other member's refusal
 * refuses all. For a pair outside any group it is the same as "volume", the default.
 */
export type Scope = "group" | "volume";

/** How many pairs of each kind have their source in each array. */
export const PAIR_COUNTS: TableDeclaration<string, { readonly pairs: number }> = {
  name: "counts",
  fields: { pairs: count },
};

export const countKey = ({ kind, source }: Pair): string => `${kind}-${source.serial}`;

/** How many pairs of this one's kind have their source in its array. */
export function countPairsLike(world: World, pair: Pair): number {
  return world.table(PAIR_COUNTS).get(countKey(pair))?.pairs ?? 0;
}

function changeCount(world: World, pair: Pair, by: number): void {
  world.table(PAIR_COUNTS).provide(countKey(pair), () => ({ pairs: 0 })).pairs += by;
}

export function groupSize(world: World, group: string): number {
  return world.table(GROUPS).get(group)?.members.size ?? 0;
}

/** The pair that has been in the group longest. */
export function firstMember<Own extends Pair>(world: World, group: string): Own {
  const [key = ""] = world.table(GROUPS).require(group).members;
  return world.pair(key) as Own;
}

/** A pair that is SIMPLEX on both sides and not yet stored. It has every track to copy, unless `noCopy` is set. */
export function draftPair<Details extends object>(
  world: World,
  kind: string,
  [source, target]: readonly [Volume, Volume],
  { noCopy, pace = "NORMAL" }: { readonly noCopy?: boolean; readonly pace?: CopyPace },
  details: Details,
): Editable<Pair<typeof SIMPLEX>> & Details {
  const pair = world.pairTable(kind).blank() as unknown as Editable<Pair<typeof SIMPLEX>>;
  pair.key = pairKey(kind, source, target);
  pair.kind = kind;
  pair.source = source;
  pair.target = target;
  pair.tracks = source.tracks;
  pair.sourceState = pair.targetState = SIMPLEX;
  pair.toCopy = noCopy ? [] : allTracks(source.tracks);
  pair.sourceChanges = [];
  pair.targetChanges = [];
  pair.pace = pace;
  return Object.assign(pair, details);
}

/** Stores a draft, and returns the stored pair. Its states must be set next. */
export function addPair<Own extends Pair>(world: World, draft: Own): Own {
  const pair = world.pairTable(draft.kind).put(draft.key, draft) as Pair as Own;
  if (pair.group)
    world
      .table(GROUPS)
      .provide(pair.group, () => ({ members: new Set() }))
      .members.add(pair.key);
  pair.source.join(pair);
  pair.target.join(pair);
  expectCopy(world, pair.source, pair.target, pair.source.expectedContent, pair.tracks);
  changeCount(world, pair, 1);
  return pair;
}

function between(volume: Volume, kind: string, source: Volume, target: Volume): Pair | undefined {
  for (const pair of volume.pairs)
    if (pair.source === source && pair.target === target && pair.kind === kind) return pair;
  return undefined;
}

/** The pair that copies from `source` to `target`. At least one of its volumes knows of it. */
export function pairFrom<Own extends Pair>(kind: string, source: Volume, target: Volume): Own | undefined {
  return (between(source, kind, source, target) ?? between(target, kind, source, target)) as Own | undefined;
}

/** The pair of these two volumes, whichever way it copies. */
export function findPair<Own extends Pair>(world: World, kind: string, address: PairAddress): Own | undefined {
  const primary = world.volume(address.primary);
  const secondary = world.volume(address.secondary);
  return pairFrom(kind, primary, secondary) ?? pairFrom(kind, secondary, primary);
}

export function isReversed(world: World, pair: Pair, address: PairAddress): boolean {
  return pair.source !== world.volume(address.primary);
}

export const isRunning = (pair: Pair): boolean => pair.sourceState.active;

/** Takes the pair out of the tables without a change of status. */
export function forgetPair(world: World, pair: Pair): void {
  const { group } = pair;
  pair.source.leave(pair);
  pair.target.leave(pair);
  cancelCopy(world, pair);
  world.pairTable(pair.kind).delete(pair.key);
  changeCount(world, pair, -1);
  if (!group) return;
  const groups = world.table(GROUPS);
  const { members } = groups.edit(groups.require(group));
  members.delete(pair.key);
  if (members.size > 0) return;
  groups.delete(group);
  for (const part of world.parts) part.groupEnded?.(world, group);
}

function checkTransition(transitions: Transitions, pair: Pair, { name: from }: State, { name: to }: State): void {
  if (from !== to && !transitions[from]?.includes(to)) broken(`pair ${pair.key} went from ${from} to ${to}`);
}

/** The one place where a status changes. A side that becomes SIMPLEX is free again, and when both are, the pair is gone. */
export function setStates<Own extends Pair>(
  world: World,
  pair: Own,
  source: Own["sourceState"],
  target: Own["sourceState"] = source,
): void {
  const before = pair.sourceState;
  if (source === before && target === pair.targetState) return;
  const { transitions } = world.technology(pair.kind);
  checkTransition(transitions, pair, before, source);
  if (pair.targetState !== before || target !== source) checkTransition(transitions, pair, pair.targetState, target);

  const row = world.edit<Pair>(pair);
  row.sourceState = source;
  row.targetState = target;
  pair.source.wiring = pair.target.wiring = undefined;
  world.statusChanges?.add(pair);
  for (const part of world.statusListeners) part.statusChanged?.(world, pair, before);
  if (source === SIMPLEX && target === SIMPLEX) forgetPair(world, pair);
  else if (source === SIMPLEX) pair.source.leave(pair);
  else if (target === SIMPLEX) pair.target.leave(pair);
}

/** Stops the background copy and empties the bitmaps. Returns every track on which the volumes may differ. */
export function takeDifferences(world: World, pair: Pair): TrackSet {
  const differences = union(union(pair.toCopy, pair.sourceChanges), pair.targetChanges);
  const row = world.edit(pair);
  row.toCopy.length = row.sourceChanges.length = row.targetChanges.length = 0;
  cancelCopy(world, pair);
  return differences;
}

/** Marks rewritten tracks in the bitmap of that side, as far as the pair covers them. */
export function noteRewritten(world: World, pair: Pair, role: Role, pieces: readonly Piece[]): void {
  const bitmap = role === "source" ? "sourceChanges" : "targetChanges";
  const [covered] = partition(tracksOf(pieces), allTracks(pair.tracks));
  world.edit(pair)[bitmap] = union(pair[bitmap], covered);
}

/** The pairs that a command addresses. */
export function inScope<Own extends Pair>(world: World, pair: Own, scope: Scope | undefined): Own[] {
  return scope === "group" && pair.group ? world.membersOf<Own>(pair.group) : [pair];
}

/** What a check says of a pair that is already where the operation leads. */
export const PASS_OVER = "pass over";
export type Ruling = Refusal | typeof PASS_OVER | undefined;

/** Checks every pair before any is changed. Returns the first refusal, or else the pairs to act on. */
export function select<Own>(pairs: readonly Own[], check: (pair: Own) => Ruling): Refusal | Own[] {
  const selected: Own[] = [];
  for (const pair of pairs) {
    const ruling = check(pair);
    if (ruling === undefined) selected.push(pair);
    else if (ruling !== PASS_OVER) return ruling;
  }
  return selected;
}
