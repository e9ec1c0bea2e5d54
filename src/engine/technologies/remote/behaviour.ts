/** How a remote pair behaves between commands. Each remote technology starts from this, and adds what is its own. */
import { MINUTE } from "../../../text/time.ts";
import { piecesOf, tracksOf } from "../../core/data/content.ts";
import { countTracks, markWrite, partition, union } from "../../core/data/track-set.ts";
import { synchronousLine, type SynchronousLine } from "../../core/links.ts";
import { noteRewritten } from "../../core/pairs.ts";
import { isPathCut, isPathHeld } from "../../core/paths.ts";
import { ERRORS } from "../../core/refusals.ts";
import { rewrite, update } from "../../core/tracks.ts";
import type { Technology, World } from "../../core/world.ts";
import { BYTES_PER_TRACK, USUAL_PATH_WATCH_MINUTES } from "../../hardware/description.ts";
import { pacingOf } from "../../streams/flow.ts";
import { appendingTo, recordsOf } from "../../streams/records.ts";
import { awaitStream, noteTransfer, requireStream, streamOf, type StreamPolicy } from "../../streams/stream.ts";
import { pairInfo, type OwnInfo, type PairInfo } from "../hitachi-pair.ts";
import { failStream, reviewRemoteFaults } from "./failure.ts";
import { REMOTE, REMOTE_TRANSITIONS, type RemotePair } from "./pair.ts";
import { settle } from "./transitions.ts";

const lineOf = (world: World, { source, target }: RemotePair): SynchronousLine =>
  synchronousLine(world, { from: source.serial, to: target.serial });

export const REMOTE_BEHAVIOUR = {
  states: REMOTE,
  transitions: REMOTE_TRANSITIONS,
  label: "copied",
  runBy: () => undefined,

  refuseTarget(_world, { targetState, protect }, access) {
    const { active, standby, faulted } = targetState;
    if (standby || targetState === REMOTE.swapping) return undefined;
    if (active || targetState === REMOTE.initialCopyFailed) return ERRORS.copyTarget;
    return access === "write" && (protect || faulted) ? ERRORS.protectedTarget : undefined;
  },

  followSource(world, pair) {
    if (!pair.sourceState.mirroring)
      return (track, _stamp, bytes) =>
        markWrite(world.edit(pair).sourceChanges, track, bytes, pair.rules.bitmapUnit?.(pair));
    if (pair.journalling) return appendingTo(world, requireStream(world, pair), pair);
    const line = lineOf(world, pair);
    return (track, stamp, bytes) => {
      line.carry(bytes);
      update(world, pair.target, track, stamp, bytes, pair);
    };
  },

  rewritten(world, pair, role, pieces) {
    const state = role === "source" ? pair.sourceState : pair.targetState;
    if (state.standby) return;
    if (role === "target" || !state.mirroring) return noteRewritten(world, pair, role, pieces);
    const stream = streamOf(world, pair);
    // What the background copy has still to reach, it will send.
    const [, passed] = partition(tracksOf(pieces), pair.toCopy);
    const sent = piecesOf(pair.source.content, passed);
    if (stream) return recordsOf(world, stream).appendPieces(pair, sent);
    lineOf(world, pair).carry(countTracks(passed) * BYTES_PER_TRACK);
    rewrite(world, pair.target, sent, pair);
  },

  followTarget: (world, pair) => (track, _stamp, bytes) => {
    // A larger S-VOL has tracks that the pair does not cover.
    if (track < pair.tracks) markWrite(world.edit(pair).targetChanges, track, bytes, pair.rules.bitmapUnit?.(pair));
  },

  writeDelay(world, pair) {
    if (pair.journalling) return pacingOf(world, pair);
    return pair.sourceState.mirroring ? lineOf(world, pair).delay : undefined;
  },

  isCopyPaused: (world, pair) =>
    pair.journalling ? streamOf(world, pair)?.cutOffAt !== undefined : isPathHeld(world, pair.path),

  copied(world, pair, bytes) {
    const stream = streamOf(world, pair);
    if (stream) noteTransfer(world, stream, bytes);
  },

  copyFinished(world, pair) {
    // The copy has run ahead of the journal, so the S-VOL is not consistent until the journal has caught up.
    const stream = streamOf(world, pair);
    if (stream) awaitStream(world, pair, stream);
    else settle(world, pair);
  },

  reviewFaults: reviewRemoteFaults,
  checkPair(world, pair) {
    if (pair.journalling) requireStream(world, pair);
  },
} satisfies Partial<Technology<RemotePair>>;

/** What the streams of remote pairs have in common. `store` is what the console calls the place where records wait. */
export function remoteStreams(store: string): Omit<StreamPolicy<RemotePair>, "capacity"> {
  return {
    patience: () => USUAL_PATH_WATCH_MINUTES * MINUTE,
    isCutOff: (world, { key }) =>
      [...new Set(world.membersOf(key).map(({ path }) => path))].some((path) => isPathCut(world, path)),
    overflow: (world: World, stream, cause) =>
      failStream(world, stream, cause === "full" ? `${store} FULL` : "LINK DOWN TOO LONG"),
    settled: settle,
  };
}

export function remotePairInfo(
  pair: RemotePair,
  own: Pick<OwnInfo, "type" | "consistencyTime" | "trueCopy" | "replicator">,
): PairInfo {
  return pairInfo(pair, {
    type: own.type,
    // A remote pair counts only what its P-VOL's array knows of.
    unmatched: pair.sourceChanges.length > 0 ? union(pair.toCopy, pair.sourceChanges) : pair.toCopy,
    // Only the P-VOL's array knows whether a delta resync pair is ready, so the S-VOL's always says HOLD.
    shownAtTarget: pair.targetState.standby ? REMOTE.hold : undefined,
    suspendedAtSecondary: pair.suspendedAtTarget,
    consistencyTime: own.consistencyTime,
    trueCopy: own.trueCopy,
    replicator: own.replicator,
  });
}
