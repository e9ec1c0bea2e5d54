/** What clones and SRDF pairs have in common: the answer to a query, and making several pairs as one. */
import { countTracks, union } from "../../core/data/track-set.ts";
import type { PairAddress } from "../../core/pairs.ts";
import { refuse, type Outcome, type Refusal } from "../../core/refusals.ts";
import type { Pair, Volume } from "../../core/volume.ts";
import type { HitachiPair } from "../hitachi-pair.ts";
import { combinedStatus, type PairStatus } from "../statuses.ts";
import { EMC_ERRORS } from "./errors.ts";

/** `primary` is the present source. */
export interface EmcPairInfo extends PairAddress {
  readonly kind: string;
  /** The status that the same pair would have under ShadowImage or TrueCopy. */
  readonly status: PairStatus;
  readonly tracks: number;
  /** The tracks that are still to be copied, or have changed on the source since the copy stopped. */
  readonly tracksOwed: number;
  /** The tracks that hosts have changed on the target. */
  readonly targetTracksChanged: number;
  /** SRDF: the number of its RDF group on the source's array and on the target's. */
  readonly rdfGroups?: readonly [source: number, target: number];
  /** SRDF: it has been deleted on one side only. */
  readonly isHalfDeleted: boolean;
}

export function emcPairInfo(pair: HitachiPair): EmcPairInfo {
  const { sourceState, targetState } = pair;
  return {
    kind: pair.kind,
    primary: pair.source.address,
    secondary: pair.target.address,
    status: combinedStatus(sourceState, targetState),
    tracks: pair.tracks,
    tracksOwed: countTracks(union(pair.toCopy, pair.sourceChanges)),
    targetTracksChanged: countTracks(pair.targetChanges),
    isHalfDeleted: sourceState.status === "SIMPLEX" || targetState.status === "SIMPLEX",
  };
}

/** Starts every draft, or none. Each is checked without the others, so no two of them may share a device. */
export function startTogether<Draft extends Pair>(
  addresses: readonly PairAddress[],
  draftOf: (address: PairAddress) => Refusal | Draft,
  start: (draft: Draft) => void,
): Outcome {
  const drafts: Draft[] = [];
  const devices = new Set<Volume>();
  for (const address of addresses) {
    const draft = draftOf(address);
    if ("code" in draft) return draft;
    const twice = [draft.source, draft.target].find((device) => devices.has(device));
    if (twice) return refuse(EMC_ERRORS.shared, twice);
    devices.add(draft.source).add(draft.target);
    drafts.push(draft);
  }
  drafts.forEach(start);
  return undefined;
}
