/** How a ShadowImage pair behaves between commands. */
import { queueCopy } from "../../core/copy-queue.ts";
import { allTracks, hasTrack, markWrite, union } from "../../core/data/track-set.ts";
import { noteRewritten, setStates, takeDifferences } from "../../core/pairs.ts";
import { ERRORS } from "../../core/refusals.ts";
import type { Technology, World } from "../../core/world.ts";
import type { StreamHooks } from "../../streams/stream.ts";
import { COMMON_DETAILS, pairInfo, type PairInfo } from "../hitachi-pair.ts";
import { SHADOW_IMAGE_ERRORS } from "./errors.ts";
import { SHADOW_IMAGE, STATES, TRANSITIONS, type ShadowImagePair, type StateName } from "./pair.ts";
import { TIMED_SPLITS } from "./split-times.ts";
import { SPLIT_TIMERS, splitTimeFor } from "./timed-split.ts";

const AFTER_COPY: Partial<Record<StateName, StateName>> = {
  initialCopy: "paired",
  resyncing: "paired",
  restoring: "paired",
  steadySplit: "split",
  quickSplit: "split",
  dissolving: "simplex",
};

function breakPair(world: World, pair: ShadowImagePair): void {
  takeDifferences(world, pair);
  world.edit(pair).sourceChanges = allTracks(pair.tracks);
  setStates(world, pair, STATES.broken);
}

/** All but ATTIME and the answer to a query, so that another maker's local copy can go by the same rules. */
export const LOCAL_BEHAVIOUR = {
  states: STATES,
  transitions: TRANSITIONS,
  details: COMMON_DETAILS,
  label: "copied",
  runBy: () => undefined,
  writeDelay: () => undefined,

  refuseSource: (_world, pair) => (pair.sourceState.restoring ? ERRORS.copyTarget : undefined),

  refuseTarget(_world, pair, access) {
    if (pair.targetState !== STATES.split && pair.targetState !== STATES.quickSplit) return ERRORS.copyTarget;
    return access === "write" && pair.protect ? ERRORS.protectedTarget : undefined;
  },

  followSource: (world, pair) => (track, _stamp, bytes) => {
    const row = world.edit(pair);
    if (pair.sourceState === STATES.paired) {
      // The update copy keeps no order. Under load it leaves the oldest change for its next round.
      const waits = pair.sourceChanges.length === 0 && !hasTrack(pair.toCopy, track) && world.isUnderLoad;
      markWrite(waits ? row.sourceChanges : row.toCopy, track, bytes);
      queueCopy(world, pair);
    } else if (pair.sourceState !== STATES.dissolving && !hasTrack(pair.toCopy, track)) {
      // This is left for the update copy, so that a busy P-VOL cannot keep a pair from reaching DUPLEX.
      markWrite(row.sourceChanges, track, bytes);
    }
  },

  followTarget: (world, pair) => (track, _stamp, bytes) => markWrite(world.edit(pair).targetChanges, track, bytes),

  rewritten(world, pair, role, pieces) {
    if (pair.sourceState !== STATES.dissolving) noteRewritten(world, pair, role, pieces);
    if (pair.sourceState === STATES.paired) queueCopy(world, pair);
  },

  copyFinished(world, pair) {
    const next = AFTER_COPY[pair.sourceState.name] ?? pair.sourceState.name;
    setStates(world, pair, STATES[next]);
    if (next !== "paired" || pair.sourceChanges.length === 0) return;
    const updates = takeDifferences(world, pair);
    world.edit(pair).toCopy = updates;
    queueCopy(world, pair);
  },

  reviewFaults(world, pairs) {
    const { health } = world;
    for (const pair of pairs) {
      if (pair.sourceState === STATES.dissolving) continue;
      if (health.hasFailed(pair.source) || health.hasFailed(pair.target)) breakPair(world, pair);
      // An array forgets its split times when it loses power.
      else if (pair.group && !health.isUsable(pair.source)) world.table(TIMED_SPLITS).delete(pair.group);
    }
  },
} satisfies Partial<Technology<ShadowImagePair>>;

export const shadowImage: Technology<ShadowImagePair, PairInfo> & StreamHooks = {
  ...LOCAL_BEHAVIOUR,
  errors: SHADOW_IMAGE_ERRORS,
  tables: [TIMED_SPLITS],
  timers: SPLIT_TIMERS,
  restoreLimit: splitTimeFor,
  groupEnded: (world, group) => world.table(TIMED_SPLITS).delete(group),

  describe(_world, pair) {
    const { sourceState, toCopy, sourceChanges, targetChanges } = pair;
    // A split shows its own progress.
    const unmatched = sourceState.borrowing ? toCopy : union(union(toCopy, sourceChanges), targetChanges);
    return pairInfo(pair, { type: SHADOW_IMAGE, unmatched });
  },
};
