import { refuseIfDown } from "../../core/eligibility.ts";
import { findPair, inScope, pairFrom, type PairAddress, type Scope } from "../../core/pairs.ts";
import { refuse, type Outcome } from "../../core/refusals.ts";
import type { World } from "../../core/world.ts";
import type { PairStatus } from "../statuses.ts";
import { dissolvePairs, make, place, resync, split } from "./commands.ts";
import type { ShadowImageMakeOptions, ShadowImageResyncOptions, SplitOptions } from "./commands.ts";
import { SHADOW_IMAGE_ERRORS } from "./errors.ts";
import { SHADOW_IMAGE, type ShadowImagePair } from "./pair.ts";
import { TIMED_SPLITS, type TimedSplit, type TimedSplitRequest } from "./split-times.ts";
import { setTimedSplit } from "./timed-split.ts";

export interface ShadowImage {
  make(pair: PairAddress, options?: ShadowImageMakeOptions): Outcome;
  split(pair: PairAddress, options?: SplitOptions): Outcome;
  /** A group resync removes an ATTIME setting. While one is registered, make, split and a volume resync are refused. */
  resync(pair: PairAddress, options?: ShadowImageResyncOptions): Outcome;
  dissolve(pair: PairAddress, scope?: Scope): Outcome;
  /** As `Pairs.place`. */
  place(pair: PairAddress, status: PairStatus): Outcome;
  /** These three concern the consistency group that the pair is in. */
  setTimedSplit(pair: PairAddress, request: TimedSplitRequest): Outcome;
  /** Succeeds when no time is set. */
  cancelTimedSplit(pair: PairAddress): Outcome;
  timedSplit(pair: PairAddress): TimedSplit | undefined;
}

export function shadowImageOperations(world: World): ShadowImage {
  const timedSplits = world.table(TIMED_SPLITS);

  function withPair(address: PairAddress, operation: (pair: ShadowImagePair) => Outcome): Outcome {
    const primary = world.volume(address.primary);
    const pair = pairFrom<ShadowImagePair>(SHADOW_IMAGE, primary, world.volume(address.secondary));
    return refuseIfDown(world, primary) ?? (pair ? operation(pair) : refuse(SHADOW_IMAGE_ERRORS.notPaired, primary));
  }

  return {
    make: (address, options = {}) => make(world, address, options),
    split: (address, options = {}) => withPair(address, (pair) => split(world, pair, options)),
    resync: (address, options = {}) => withPair(address, (pair) => resync(world, pair, options)),
    dissolve: (address, scope) => withPair(address, (pair) => dissolvePairs(world, inScope(world, pair, scope))),
    place: (address, status) => withPair(address, (pair) => place(world, pair, status)),
    setTimedSplit: (address, request) => withPair(address, (pair) => setTimedSplit(world, pair, request)),
    cancelTimedSplit: (address) =>
      withPair(address, ({ group }) => {
        if (group) timedSplits.delete(group);
        return undefined;
      }),
    timedSplit(address) {
      const group = findPair(world, SHADOW_IMAGE, address)?.group;
      return group === undefined ? undefined : timedSplits.get(group)?.setting;
    },
  };
}
