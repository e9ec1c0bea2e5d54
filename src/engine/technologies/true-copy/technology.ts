/** TrueCopy, synchronous and asynchronous: a remote pair with a fence level, whose host writes can be held. */
import { pathKey } from "../../core/paths.ts";
import { ERRORS } from "../../core/refusals.ts";
import { flag, number, optional } from "../../core/storage/fields.ts";
import { hexByte } from "../../core/volume.ts";
import type { Technology } from "../../core/world.ts";
import { TRACKS_PER_CYLINDER } from "../../hardware/description.ts";
import { streamOf, type StreamHooks } from "../../streams/stream.ts";
import type { PairInfo } from "../hitachi-pair.ts";
import { REMOTE_BEHAVIOUR, remotePairInfo } from "../remote/behaviour.ts";
import { isConnected, REMOTE, remoteDetails, volumeErrorsOf, type RemoteRules } from "../remote/pair.ts";
import { withChanges } from "../remote/start.ts";
import { consistencyTimeOf } from "../remote/transitions.ts";
import { TRUE_COPY_ERRORS } from "./errors.ts";
import { FREEZE_EXPIRY, GROUP_HOLDS, holdAfterFailure, isFrozen } from "./freeze.ts";
import { CAUGHT_UP, forgetIfStopped, WATCH_WRITES, WITH_EXTENDED_DISTANCE } from "./extended-distance.ts";
import { attributes, isTrueCopy, TRUE_COPY, type TrueCopyPair } from "./pair.ts";
import { sidefilePercent, SIDEFILES } from "./sidefile.ts";

export const TRUE_COPY_RULES: RemoteRules<TrueCopyPair> = {
  kind: TRUE_COPY,
  errors: TRUE_COPY_ERRORS,
  volumeErrors: volumeErrorsOf(TRUE_COPY_ERRORS),
  purgesFromPrimary: false,
  remembersStateBeforeSwap: false,
  route(pair) {
    const { serial: from, cu: fromCu } = pair.source.address;
    const { serial: to, cu: toCu } = pair.target.address;
    const owner = pair.journalling ? `TCA-${from}` : pair.trueCopy.openMainframe ? "TC-OPENMF" : `TC-${from}`;
    pair.path = pathKey({ type: "CU", from, fromCu, to, toCu });
    pair.group = pair.groupId === undefined ? undefined : `${owner}-${hexByte(pair.groupId)}`;
  },
  resume(pair, _turned, options) {
    pair.longBusyUntil = undefined;
    pair.extendedDistance = (options.extendedDistance && !pair.journalling) || undefined;
    pair.trueCopy = withChanges(pair.trueCopy, options.trueCopy);
  },
  bitmapUnit: ({ trueCopy }) => (trueCopy.differenceUnit === "CYL" ? TRACKS_PER_CYLINDER : 1),
  failing: holdAfterFailure,
};

/** By section 6.1.1 of the TrueCopy guide. */
function isFenced({ trueCopy, journalling, extendedDistance, sourceState, targetState }: TrueCopyPair): boolean {
  if (journalling || extendedDistance || !sourceState.faulted || sourceState === REMOTE.initialCopyFailed) return false;
  const targetWasNotTold = sourceState === REMOTE.linkFault && targetState !== REMOTE.linkFault;
  return trueCopy.fenceLevel === "DATA" || (trueCopy.fenceLevel === "STATUS" && targetWasNotTold);
}

export const trueCopy: Technology<TrueCopyPair, PairInfo> & StreamHooks = {
  ...REMOTE_BEHAVIOUR,
  ...WITH_EXTENDED_DISTANCE,
  errors: TRUE_COPY_ERRORS,
  details: {
    ...remoteDetails(TRUE_COPY_RULES),
    trueCopy: attributes,
    longBusyUntil: optional(number),
    extendedDistance: optional(flag),
  },
  tables: [GROUP_HOLDS, CAUGHT_UP],
  timers: [FREEZE_EXPIRY, WATCH_WRITES],
  statusChanged: (world, pair) => isTrueCopy(pair) && forgetIfStopped(world, pair),
  streams: SIDEFILES,
  groupEnded: (world, group) => world.table(GROUP_HOLDS).delete(group),

  refuseSource(world, pair, access) {
    if (access === "read") return undefined;
    if (pair.sourceState === REMOTE.writesBlocked) return ERRORS.primaryBlocked;
    if (isFrozen(world, pair)) return ERRORS.writesHeld;
    return isFenced(pair) ? ERRORS.fenceLevel : undefined;
  },

  describe(world, pair) {
    const { journalling } = pair;
    const { fenceLevel, freezeOnFailure, timeStamps, differenceUnit, openMainframe, hyperSwap } = pair.trueCopy;
    const stream = journalling && streamOf(world, pair);
    return remotePairInfo(pair, {
      type: TRUE_COPY,
      consistencyTime: timeStamps || journalling ? consistencyTimeOf(world, pair) : undefined,
      // The attributes are listed, as a spread is several times slower.
      trueCopy: {
        fenceLevel,
        freezeOnFailure,
        timeStamps,
        differenceUnit,
        openMainframe,
        hyperSwap,
        pathActive: isConnected(world, pair),
        frozen: isFrozen(world, pair),
        extendedDistance: pair.extendedDistance,
        asynchronous: stream && {
          errorLevel: journalling.errorLevel,
          sidefilePercent: Math.ceil(sidefilePercent(stream)),
        },
      },
    });
  },
};
