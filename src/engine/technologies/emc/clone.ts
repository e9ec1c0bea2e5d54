/** TimeFinder clones: copies within one Dell EMC array, which go by ShadowImage's rules. */
import { cancelCopy } from "../../core/copy-queue.ts";
import { refuseIfDown } from "../../core/eligibility.ts";
import { pairFrom, type PairAddress } from "../../core/pairs.ts";
import { refuse, type Outcome } from "../../core/refusals.ts";
import { copyTracks } from "../../core/tracks.ts";
import type { Technology, World } from "../../core/world.ts";
import { dissolvePairs, draftLocalPair, resyncPairs, splitPairs, startLocalPair } from "../shadow-image/commands.ts";
import type { ShadowImagePair } from "../shadow-image/pair.ts";
import { LOCAL_BEHAVIOUR } from "../shadow-image/technology.ts";
import { EMC_ERRORS, inEmcTerms } from "./errors.ts";
import { emcPairInfo, startTogether, type EmcPairInfo } from "./pair.ts";

export const CLONE = "CLONE";

export const clone: Technology<ShadowImagePair, EmcPairInfo> = {
  ...LOCAL_BEHAVIOUR,
  errors: EMC_ERRORS,
  tables: [],
  timers: [],
  describe: (_world, pair) => emcPairInfo(pair),
};

/** Each operation acts on all the pairs at one instant, or on none. One that leaves nothing to copy is over at once. */
export interface Clones {
  establish(pairs: readonly PairAddress[]): Outcome;
  /** The targets can be read at once. Those of pairs that were still copying borrow what they lack. */
  split(pairs: readonly PairAddress[]): Outcome;
  reestablish(pairs: readonly PairAddress[]): Outcome;
  /** Copies the targets back. `overwriteOnline` goes ahead although a host has a source or a target online. */
  restore(pairs: readonly PairAddress[], options?: { readonly overwriteOnline?: boolean }): Outcome;
  /** Passes over devices that are not paired, unless none is. */
  terminate(pairs: readonly PairAddress[]): Outcome;
  query(pair: PairAddress): EmcPairInfo | undefined;
}

/** A synchronized pair owes only its latest writes, and gets those at once. */
function split(world: World, pairs: ShadowImagePair[]): Outcome {
  const synchronized = pairs.filter(({ sourceState }) => sourceState.status === "DUPLEX");
  const refusal = splitPairs(world, pairs, "split", { quick: true });
  for (const pair of refusal ? [] : synchronized) {
    copyTracks(world, pair, pair.source, pair.target, pair.toCopy);
    world.edit(pair).toCopy = [];
  }
  return refusal;
}

export function cloneOperations(world: World): Clones {
  const find = ({ primary, secondary }: PairAddress): ShadowImagePair | undefined =>
    pairFrom(CLONE, world.volume(primary), world.volume(secondary));

  function act(addresses: readonly PairAddress[], operation: (pairs: ShadowImagePair[]) => Outcome): Outcome {
    const pairs: ShadowImagePair[] = [];
    for (const address of addresses) {
      const [source, pair] = [world.volume(address.primary), find(address)];
      const refusal = refuseIfDown(world, source);
      if (refusal || !pair) return refusal ?? refuse(EMC_ERRORS.notPaired, source);
      pairs.push(pair);
    }
    const refusal = operation(pairs);
    if (refusal) return inEmcTerms(refusal);
    for (const pair of pairs.filter(({ toCopy }) => toCopy.length === 0)) {
      cancelCopy(world, pair);
      clone.copyFinished(world, pair);
    }
    return undefined;
  }

  return {
    establish: (addresses) =>
      inEmcTerms(
        startTogether(
          addresses,
          (address) =>
            find(address)
              ? refuse(EMC_ERRORS.alreadyPaired, world.volume(address.primary))
              : draftLocalPair(world, CLONE, address, {}),
          (draft) => startLocalPair(world, draft, {}),
        ),
      ),
    split: (addresses) => act(addresses, (pairs) => split(world, pairs)),
    reestablish: (addresses) =>
      act(addresses, (pairs) => {
        // ShadowImage would pass over pairs that are copying already, and accept a command that does nothing.
        const [first] = pairs;
        const isIdle = first && pairs.every(({ sourceState }) => sourceState.active && !sourceState.borrowing);
        return isIdle ? refuse(EMC_ERRORS.wrongStatus, first.source) : resyncPairs(world, pairs, {});
      }),
    restore: (addresses, options) =>
      act(addresses, (pairs) => resyncPairs(world, pairs, { ...options, direction: "reverse" })),
    terminate: (addresses) =>
      act(addresses.some(find) ? addresses.filter(find) : addresses, (pairs) => dissolvePairs(world, pairs)),
    query(address) {
      const pair = find(address);
      return pair && clone.describe(world, pair);
    },
  };
}
