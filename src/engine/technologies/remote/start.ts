/** Making and resynchronizing remote pairs. */
import {
  closesRing,
  pairableVolumes,
  refuseIfDown,
  refuseIfFailed,
  refuseIfOnline,
  refuseIfUnlicensed,
  refuseSharing,
} from "../../core/eligibility.ts";
import { pairKey } from "../../core/pair-tables.ts";
import {
  addPair,
  draftPair,
  findPair,
  forgetPair,
  inScope,
  PASS_OVER,
  select,
  takeDifferences,
} from "../../core/pairs.ts";
import type { PairAddress, Ruling } from "../../core/pairs.ts";
import { isPathHeld, PATHS } from "../../core/paths.ts";
import { refuse, type Outcome, type Refusal } from "../../core/refusals.ts";
import type { Editable } from "../../core/storage/table.ts";
import type { Pair } from "../../core/volume.ts";
import type { World } from "../../core/world.ts";
import { consistentThrough } from "../../streams/arbitration.ts";
import { noteCopied, openStream, streamOf } from "../../streams/stream.ts";
import type { MakeOptions, StartOptions } from "../hitachi-pair.ts";
import { isConnected, REMOTE, type RemotePair, type ResyncOptions } from "./pair.ts";
import { setRemoteStates, startCopy } from "./transitions.ts";

const PAIRS_PER_VOLUME = 2;

/** What a technology gives a new pair. */
export type RemoteDetails = Omit<RemotePair, keyof Pair>;

function refuseSize({ rules, source, target }: RemotePair): Outcome {
  return target.tracks < source.tracks ? refuse(rules.errors.targetTooSmall, target) : undefined;
}

export function refusePath(world: World, pair: RemotePair): Outcome {
  const { rules, path = "", source } = pair;
  if (isConnected(world, pair) && !isPathHeld(world, path)) return undefined;
  return refuse(world.table(PATHS).get(path) ? rules.errors.pathDown : rules.errors.noPath, source);
}

/** `existing` is the pair as it is now, if it is only moving to this group. */
function refuseGroup(world: World, pair: RemotePair, existing?: RemotePair): Outcome {
  if (!pair.group) return undefined;
  const stream = streamOf(world, pair);
  const twice = pair.source.pairs.some((other) => other !== existing && other.group === pair.group);
  return twice || (stream && stream.to !== pair.target.serial)
    ? refuse(pair.rules.errors.groupConflict, pair.source)
    : undefined;
}

/** The pair, if its volumes, path and group allow it. It is not stored yet. */
export function draftRemotePair(
  world: World,
  address: PairAddress,
  options: MakeOptions,
  details: RemoteDetails,
): Refusal | Editable<RemotePair> {
  const { rules } = details;
  const { kind, errors } = rules;
  const volumes = pairableVolumes(world, address, rules.volumeErrors);
  if (!Array.isArray(volumes)) return volumes;
  const [source, target] = volumes;
  if (source.serial === target.serial) return refuse(errors.oneArray, target);
  const unlicensed =
    refuseIfUnlicensed(world, source, kind, errors.noKey) ?? refuseIfUnlicensed(world, target, kind, errors.noKey);
  if (unlicensed) return unlicensed;
  if (findPair(world, kind, address)) return refuse(errors.alreadyPaired, source);
  const full = volumes.find(({ pairs }) => pairs.filter((other) => other.kind === kind).length >= PAIRS_PER_VOLUME);
  if (full) return refuse(errors.tooManyPairs, full);

  const pair: Editable<RemotePair> = draftPair(world, kind, volumes, options, details);
  rules.route(pair);
  return (
    refuseSize(pair) ?? refusePath(world, pair) ?? rules.refuseNew?.(world, pair) ?? refuseGroup(world, pair) ?? pair
  );
}

export function installPair(world: World, draft: RemotePair): RemotePair {
  if (draft.journalling) openStream(world, draft);
  return addPair(world, draft);
}

/**
 * What any start of a flow of data needs. `replaced` are the pairs that give way to this one, and a new pair has none.
 * A new pair is held against other pairs in any status, and one that is resuming only against those that are running,
 * which is what lets a failback go through.
 */
export function refuseFlow(world: World, pair: RemotePair, replaced: readonly Pair[], options: StartOptions): Outcome {
  const { errors, volumeErrors } = pair.rules;
  return (
    refuseIfDown(world, pair.source) ??
    refusePath(world, pair) ??
    refuseIfFailed(world, pair, volumeErrors) ??
    refuseSharing(world, pair, replaced.length === 0 ? "make" : "resync", replaced) ??
    (closesRing(pair, replaced) ? refuse(errors.loop, pair.target) : undefined) ??
    refuseIfOnline(pair.target, errors.targetOnline, options.overwriteOnline)
  );
}

export function make(world: World, address: PairAddress, options: MakeOptions, details: RemoteDetails): Outcome {
  const draft = draftRemotePair(world, address, options, details);
  if ("code" in draft) return draft;
  const refusal = refuseFlow(world, draft, [], options);
  if (!refusal) startPair(world, draft, options);
  return refusal;
}

/** Stores a draft that `refuseFlow` has passed, and starts its initial copy. */
export function startPair(world: World, draft: Editable<RemotePair>, options: MakeOptions): void {
  draft.firstCopy = !options.noCopy || undefined;
  if (draft.journalling) draft.lastRestoredAt = world.now;
  const pair = installPair(world, draft);
  // Even with nothing to copy, a pair is not in step with its journal until the backlog has gone.
  const stream = streamOf(world, pair);
  const lagging = stream && consistentThrough(world, stream) < world.now;
  if (options.noCopy && !lagging) {
    noteCopied(world, pair, world.now);
    setRemoteStates(world, pair, REMOTE.duplex);
  } else startCopy(world, pair);
}

function ruleByStatus({ rules, source, target, sourceState, targetState }: RemotePair, turn: boolean): Ruling {
  const { active, mirroring, standby } = sourceState;
  if (sourceState === REMOTE.simplex || targetState === REMOTE.simplex)
    return refuse(rules.errors.halfDissolved, source);
  if (turn) return targetState === REMOTE.swapping ? undefined : refuse(rules.errors.notSwapping, target);
  if (targetState === REMOTE.swapping) return refuse(rules.errors.swapping, target);
  if (sourceState === REMOTE.initialCopyFailed) return refuse(rules.errors.initialCopyFailed, source);
  if (mirroring) return PASS_OVER;
  return active || standby ? refuse(rules.errors.wrongStatus, source) : undefined;
}

/** Takes from `changes` only the attributes that `attributes` has, and that are not undefined. It copies only if it must. */
export function withChanges<Attributes extends object>(
  attributes: Attributes,
  changes: Partial<Attributes> = {},
): Attributes {
  let result = attributes;
  for (const name in changes) {
    const value = changes[name];
    if (value === undefined || value === attributes[name] || !(name in attributes)) continue;
    if (result === attributes) result = { ...attributes };
    result[name] = value as Attributes[typeof name];
  }
  return result;
}

/** Gives a pair the attributes, and so the path and group, that it has once it is resynchronized. */
function renew(pair: Editable<RemotePair>, turn: boolean, options: ResyncOptions): Editable<RemotePair> {
  const { errorLevel, undelayed, pace = pair.pace } = options;
  pair.firstCopy = pair.stateBeforeSwap = pair.consistencyTime = pair.suspendedAtTarget = undefined;
  pair.pace = pace;
  pair.journalling &&= withChanges(pair.journalling, { errorLevel, undelayed });
  pair.rules.resume(pair, turn, options);
  pair.rules.route(pair);
  return pair;
}

/** A copy of the pair as it will be once resynchronized: perhaps turned round, and perhaps in another group. */
function resumed(pair: RemotePair, turn: boolean, options: ResyncOptions): Editable<RemotePair> {
  const next = { ...pair } as Editable<RemotePair>;
  if (turn)
    [next.key, next.source, next.target] = [pairKey(pair.kind, pair.target, pair.source), pair.target, pair.source];
  return renew(next, turn, options);
}

function resume(world: World, pair: RemotePair, next: Editable<RemotePair>, options: ResyncOptions): void {
  const toCopy = takeDifferences(world, pair);
  if (next.target.settings.spidFence) next.target.editSettings().spidFence = false;
  if (next.key === pair.key && next.group === pair.group) {
    renew(world.edit(pair), false, options).toCopy = toCopy;
    return startCopy(world, pair);
  }
  forgetPair(world, pair);
  startCopy(world, installPair(world, Object.assign(next, { toCopy, sourceChanges: [], targetChanges: [] })));
}

/** `turn` reverses the direction of the copy. */
export function resync(world: World, addressed: RemotePair, turn: boolean, options: ResyncOptions): Outcome {
  const changes = inScope(world, addressed, options.scope).map((pair) => ({
    pair,
    next: resumed(pair, turn, options),
  }));
  const accepted = select(
    changes,
    ({ pair, next }) =>
      ruleByStatus(pair, turn) ??
      refuseFlow(world, next, [pair], options) ??
      refuseSize(next) ??
      refuseGroup(world, next, pair),
  );
  if (!Array.isArray(accepted)) return accepted;
  if (accepted.length === 0) return refuse(addressed.rules.errors.wrongStatus, addressed.source);
  for (const { pair, next } of accepted) resume(world, pair, next, options);
  return undefined;
}
