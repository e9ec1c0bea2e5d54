/** The pairs of BCM's three copy types, seen together. */
import { COPY_TYPES, type CopyType, type VolumeAddress } from "../../text/identifiers.ts";
import { findPair, groupSize, inScope, isReversed, type PairAddress } from "../core/pairs.ts";
import type { Outcome } from "../core/refusals.ts";
import type { Pair } from "../core/volume.ts";
import type { Technology, World } from "../core/world.ts";
import type { PairInfo } from "./hitachi-pair.ts";
import { TECHNOLOGIES } from "./index.ts";
import type { PairStatus } from "./statuses.ts";

export interface Pairs {
  /** Undefined when the two volumes form no pair of this type: both are SIMPLEX. Reach is not checked. */
  query(type: CopyType, pair: PairAddress): PairInfo | undefined;
  /** The pairs in which this volume is not SIMPLEX, oldest first. */
  ofVolume(volume: VolumeAddress): PairInfo[];
  /** The members of the consistency group or journal that a pair is in; only itself if it is in none. */
  groupOf(type: CopyType, pair: PairAddress): PairInfo[];
  /** How many pairs `groupOf` would give, without reading them. */
  groupSize(type: CopyType, pair: PairAddress): number;
  /** Every pair. This reads all stored pairs, so keep it off paths that must be quick. */
  all(): PairInfo[];
  /**
   * For import: takes a pair that has just been made straight to a recorded status, with data to match. The passing
   * statuses TRANS, SUSPVS and REVRSY become the ones that they lead to. Refuses a status that the type does not have.
   */
  place(type: CopyType, pair: PairAddress, status: PairStatus): Outcome;
}

type Placing = Readonly<Record<CopyType, { place(pair: PairAddress, status: PairStatus): Outcome }>>;

const isCopyType = (kind: string): kind is CopyType => COPY_TYPES.includes(kind as CopyType);

export function pairOperations(world: World, placing: Placing): Pairs {
  const describe = (type: CopyType, pair: Pair): PairInfo =>
    (TECHNOLOGIES[type] as Technology<Pair, PairInfo>).describe(world, pair);
  const describeAll = (pairs: readonly Pair[]): PairInfo[] =>
    pairs.flatMap((pair) => (isCopyType(pair.kind) ? describe(pair.kind, pair) : []));
  return {
    query(type, address) {
      const pair = findPair(world, type, address);
      const info = pair && describe(type, pair);
      return info && isReversed(world, pair, address) ? { ...info, reversed: true } : info;
    },
    ofVolume: (volume) => describeAll(world.volume(volume).pairs),
    groupOf(type, address) {
      const pair = findPair(world, type, address);
      return pair ? describeAll(inScope(world, pair, "group")) : [];
    },
    groupSize(type, address) {
      const pair = findPair(world, type, address);
      return pair?.group ? groupSize(world, pair.group) : Number(pair !== undefined);
    },
    all: () => describeAll(world.allPairs()),
    place: (type, address, status) => placing[type].place(address, status),
  };
}
