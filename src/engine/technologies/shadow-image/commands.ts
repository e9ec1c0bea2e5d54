/** Making, splitting, resynchronizing and dissolving ShadowImage pairs. */
import type { Encounter } from "../../core/contract.ts";
import { queueCopy } from "../../core/copy-queue.ts";
import { allTracks } from "../../core/data/track-set.ts";
import {
  pairableVolumes,
  refuseIfFailed,
  refuseIfFenced,
  refuseIfOnline,
  refuseIfUnlicensed,
  refuseSharing,
} from "../../core/eligibility.ts";
import {
  addPair,
  countPairsLike,
  draftPair,
  groupSize,
  inScope,
  select,
  setStates,
  takeDifferences,
} from "../../core/pairs.ts";
import type { PairAddress, Scope } from "../../core/pairs.ts";
import { refuse, type Outcome, type Refusal } from "../../core/refusals.ts";
import { copyTracks, exchangeTracks } from "../../core/tracks.ts";
import { hexByte } from "../../core/volume.ts";
import type { World } from "../../core/world.ts";
import { commonDetails, type Direction, type MakeOptions, type StartOptions } from "../hitachi-pair.ts";
import type { PairStatus } from "../statuses.ts";
import { SHADOW_IMAGE_ERRORS } from "./errors.ts";
import { ruleByStatus, SHADOW_IMAGE, STATES, VOLUME_ERRORS, type ShadowImagePair, type StateName } from "./pair.ts";
import { TIMED_SPLITS } from "./split-times.ts";

export interface ShadowImageMakeOptions extends MakeOptions {
  readonly groupId?: number;
}

export interface SplitOptions {
  readonly scope?: Scope;
  readonly quick?: boolean;
  /** Left out, the pair keeps its setting. */
  readonly protect?: boolean;
}

export interface ShadowImageResyncOptions extends StartOptions {
  readonly scope?: Scope;
  readonly quick?: boolean;
  /** "reverse" restores the P-VOL from the S-VOL. */
  readonly direction?: Direction;
}

const TARGETS_PER_SOURCE = 3;

function refuseIfTimed(world: World, { group, source }: ShadowImagePair): Outcome {
  return group && world.table(TIMED_SPLITS).get(group) ? refuse(SHADOW_IMAGE_ERRORS.splitTimeSet, source) : undefined;
}

function refuseLimits(world: World, pair: ShadowImagePair): Outcome {
  const limits = world.inventory.model(pair.source.serial);
  if (pair.source.pairs.filter(({ kind }) => kind === pair.kind).length >= TARGETS_PER_SOURCE)
    return refuse(SHADOW_IMAGE_ERRORS.tooManyTargets, pair.source);
  if (countPairsLike(world, pair) >= limits.localPairs) return refuse(SHADOW_IMAGE_ERRORS.tooManyPairs, pair.source);
  if (pair.group === undefined || pair.groupId === undefined) return undefined;
  if (pair.groupId >= limits.localGroups) return refuse(SHADOW_IMAGE_ERRORS.badGroupId, pair.source);
  if (groupSize(world, pair.group) >= limits.pairsPerLocalGroup)
    return refuse(SHADOW_IMAGE_ERRORS.groupFull, pair.source);
  if (pair.source.pairs.some(({ group }) => group === pair.group))
    return refuse(SHADOW_IMAGE_ERRORS.sourceTwiceInGroup, pair.source);
  return refuseIfTimed(world, pair);
}

function refuseLayout(world: World, { kind, source, target }: ShadowImagePair): Outcome {
  if (source.serial !== target.serial) return refuse(SHADOW_IMAGE_ERRORS.twoArrays, target);
  const unlicensed = refuseIfUnlicensed(world, source, kind, SHADOW_IMAGE_ERRORS.noKey);
  if (unlicensed) return unlicensed;
  if (source === target) return refuse(SHADOW_IMAGE_ERRORS.sameVolume, source);
  return source.tracks === target.tracks ? undefined : refuse(SHADOW_IMAGE_ERRORS.sizesDiffer, target);
}

/** The pair, if nothing stands in its way. It is not stored yet. `kind` is ShadowImage, or one that goes by its rules. */
export function draftLocalPair(
  world: World,
  kind: string,
  address: PairAddress,
  options: ShadowImageMakeOptions,
): Refusal | ShadowImagePair {
  const volumes = pairableVolumes(world, address, VOLUME_ERRORS);
  if (!Array.isArray(volumes)) return volumes;
  const [source, target] = volumes;
  const { groupId } = options;
  const group = groupId === undefined ? undefined : `${kind}-${source.serial}-${hexByte(groupId)}`;
  const draft: ShadowImagePair = draftPair(world, kind, volumes, options, {
    group,
    ...commonDetails(options, groupId),
  });
  return (
    refuseLayout(world, draft) ??
    refuseSharing(world, draft, "make") ??
    refuseLimits(world, draft) ??
    refuseIfOnline(target, SHADOW_IMAGE_ERRORS.targetOnline, options.overwriteOnline) ??
    draft
  );
}

export function startLocalPair(world: World, draft: ShadowImagePair, { noCopy }: MakeOptions): void {
  const pair = addPair(world, draft);
  setStates(world, pair, noCopy ? STATES.paired : STATES.initialCopy);
  if (!noCopy) queueCopy(world, pair);
}

export function make(world: World, address: PairAddress, options: ShadowImageMakeOptions): Outcome {
  const draft = draftLocalPair(world, SHADOW_IMAGE, address, options);
  return "code" in draft ? draft : void startLocalPair(world, draft, options);
}

function refuseOperation(world: World, pair: ShadowImagePair, operation: Encounter["operation"]): Outcome {
  return (
    refuseIfFailed(world, pair, VOLUME_ERRORS) ??
    refuseIfFenced(pair, VOLUME_ERRORS) ??
    refuseSharing(world, pair, operation)
  );
}

/** Splits the pairs even if their group has an ATTIME setting. */
export function splitNow(world: World, addressed: ShadowImagePair, options: SplitOptions): Outcome {
  const command = options.scope === "group" && addressed.group ? "groupSplit" : "split";
  return splitPairs(world, inScope(world, addressed, options.scope), command, options);
}

export function splitPairs(
  world: World,
  members: readonly ShadowImagePair[],
  command: "split" | "groupSplit",
  { quick, protect }: SplitOptions,
): Outcome {
  const pairs = select(members, (pair) => ruleByStatus(pair, command) ?? refuseOperation(world, pair, "split"));
  if (!Array.isArray(pairs)) return pairs;
  for (const pair of pairs) {
    const toCopy = takeDifferences(world, pair);
    Object.assign(world.edit(pair), { toCopy, protect: protect ?? pair.protect });
    setStates(world, pair, quick ? STATES.quickSplit : STATES.steadySplit);
    queueCopy(world, pair);
  }
  return undefined;
}

export function split(world: World, addressed: ShadowImagePair, options: SplitOptions): Outcome {
  return refuseIfTimed(world, addressed) ?? splitNow(world, addressed, options);
}

function startResync(
  world: World,
  pair: ShadowImagePair,
  restore: boolean,
  { quick, pace }: ShadowImageResyncOptions,
): void {
  const row = world.edit(pair);
  const differences = takeDifferences(world, pair);
  // The quick kinds go to DUPLEX with the differences still there, and leave them to the update copy.
  if (quick && pair.sourceState !== STATES.broken) row.sourceChanges = differences;
  else row.toCopy = differences;
  if (quick && restore) exchangeTracks(world, pair, differences);
  row.pace = pace ?? pair.pace;
  setStates(world, pair, restore ? STATES.restoring : STATES.resyncing);
  queueCopy(world, pair);
}

export function resync(world: World, addressed: ShadowImagePair, options: ShadowImageResyncOptions): Outcome {
  const { scope } = options;
  const refusal =
    (scope === "group" ? undefined : refuseIfTimed(world, addressed)) ??
    resyncPairs(world, inScope(world, addressed, scope), options);
  if (!refusal && addressed.group) world.table(TIMED_SPLITS).delete(addressed.group);
  return refusal;
}

export function resyncPairs(
  world: World,
  members: readonly ShadowImagePair[],
  options: ShadowImageResyncOptions,
): Outcome {
  const { quick, overwriteOnline } = options;
  const restore = options.direction === "reverse";
  const operation = restore ? (quick ? "quickRestore" : "restore") : "resync";
  const pairs = select(
    members,
    (pair) =>
      ruleByStatus(pair, restore ? "restore" : "resync") ??
      refuseOperation(world, pair, operation) ??
      refuseIfOnline(pair.target, SHADOW_IMAGE_ERRORS.targetOnline, overwriteOnline) ??
      (restore ? refuseIfOnline(pair.source, SHADOW_IMAGE_ERRORS.sourceOnline, overwriteOnline) : undefined),
  );
  if (!Array.isArray(pairs)) return pairs;
  for (const pair of pairs) startResync(world, pair, restore, options);
  return undefined;
}

export function dissolvePairs(world: World, members: readonly ShadowImagePair[]): Outcome {
  const pairs = select(members, (pair) => ruleByStatus(pair, "dissolve"));
  if (!Array.isArray(pairs)) return pairs;
  for (const pair of pairs) {
    takeDifferences(world, pair);
    setStates(world, pair, STATES.dissolving);
    queueCopy(world, pair);
  }
  return undefined;
}

/** A passing status becomes the one that it leads to. */
const PLACES: Partial<Record<PairStatus, StateName>> = {
  DUPLEX: "paired",
  REVRSY: "paired",
  SUSPOP: "split",
  SUSPVS: "split",
  TRANS: "split",
  SUSPER: "broken",
};

export function place(world: World, pair: ShadowImagePair, status: PairStatus): Outcome {
  if (pair.sourceState.status === status) return undefined;
  const state = PLACES[status];
  if (!state) return refuse(SHADOW_IMAGE_ERRORS.wrongStatus, pair.source);
  copyTracks(world, pair, pair.source, pair.target, takeDifferences(world, pair));
  if (state === "broken") world.edit(pair).sourceChanges = allTracks(pair.tracks);
  setStates(world, pair, STATES[state]);
  return undefined;
}
