/** Universal Replicator: a remote pair whose updates go through journals, or which stands by for a delta resync. */
import { pathKey } from "../../core/paths.ts";
import { hexByte } from "../../core/volume.ts";
import type { Technology } from "../../core/world.ts";
import { streamOf, type StreamHooks } from "../../streams/stream.ts";
import type { PairInfo } from "../hitachi-pair.ts";
import { REMOTE_BEHAVIOUR, remotePairInfo } from "../remote/behaviour.ts";
import { journalling, remoteDetails, volumeErrorsOf, type RemoteRules } from "../remote/pair.ts";
import { consistencyTimeOf } from "../remote/transitions.ts";
import { REPLICATOR_ERRORS } from "./errors.ts";
import { extendedGroupIdOf } from "./extended-groups.ts";
import { JOURNALS, refuseJournals } from "./journals.ts";
import { journals, REPLICATOR, type ReplicatorPair } from "./pair.ts";
import { DELTA_BACKLOGS, DELTA_RECOVERY, followStandbySource, followStandbyTarget, reviewStandby } from "./standby.ts";

export const REPLICATOR_RULES: RemoteRules<ReplicatorPair> = {
  kind: REPLICATOR,
  errors: REPLICATOR_ERRORS,
  volumeErrors: volumeErrorsOf(REPLICATOR_ERRORS),
  purgesFromPrimary: true,
  remembersStateBeforeSwap: true,
  route(pair) {
    const { master, mirrorId, pathId } = pair.journals;
    pair.path = pathKey({ type: "DKC", from: pair.source.serial, to: pair.target.serial, pathId });
    pair.groupId = master;
    pair.group = [REPLICATOR, pair.source.serial, hexByte(master), mirrorId].join("-");
  },
  refuseNew: refuseJournals,
  resume(pair, turned) {
    if (turned) pair.journals = { ...pair.journals, master: pair.journals.restore, restore: pair.journals.master };
  },
  neighbourChanged: reviewStandby,
};

export const replicator: Technology<ReplicatorPair, PairInfo> & StreamHooks = {
  ...REMOTE_BEHAVIOUR,
  errors: REPLICATOR_ERRORS,
  details: { ...remoteDetails(REPLICATOR_RULES), journalling, journals },
  pairFromFormat1: (pair, old) => ({ ...pair, journals: old("mirrors").get(String(pair.group))?.journals }),
  tables: [DELTA_BACKLOGS],
  timers: [DELTA_RECOVERY],
  streams: JOURNALS,
  groupEnded: (world, group) => world.table(DELTA_BACKLOGS).delete(group),

  refuseSource: () => undefined,
  followSource: (world, pair) =>
    (pair.sourceState.standby ? followStandbySource : REMOTE_BEHAVIOUR.followSource)(world, pair),
  followTarget: (world, pair) =>
    (pair.targetState.standby ? followStandbyTarget : REMOTE_BEHAVIOUR.followTarget)(world, pair),

  describe(world, pair) {
    const { master, restore, mirrorId, pathId } = pair.journals;
    const stream = streamOf(world, pair);
    const journalTime = consistencyTimeOf(world, pair);
    return remotePairInfo(pair, {
      type: REPLICATOR,
      consistencyTime: journalTime,
      replicator: {
        masterJournal: master,
        restoreJournal: restore,
        mirrorId,
        pathId,
        errorLevel: pair.journalling.errorLevel,
        timerType: pair.journalling.timerType,
        journalTime,
        volumeTime: journalTime === undefined ? undefined : pair.lastRestoredAt,
        extendedGroupId: stream && extendedGroupIdOf(stream),
      },
    });
  },
};
