/**
 * Which pairs may share a volume. Read `SHARING.SI.target.TC.source` as: a ShadowImage S-VOL that is a TrueCopy P-VOL.
 * ShadowImage's rows are from chapter 3 of its User Guide, and the rest are our reading
 * of that chapter and of section 3.6 of the TrueCopy guide. XRC's rows and columns are table 1 of EMC's TechBook on compatibility
 * features for IBM Copy Services, in which we count each of BCM's three copy types as PPRC. Migrator's are ours.
 * Dell EMC's clones take ShadowImage's row and column, and SRDF takes TrueCopy's.
 */
import type { Encounter, Role, Sharing, SharingRule } from "../core/contract.ts";
import type { ErrorCode } from "../core/refusals.ts";
import { FLASH_COPY_ERRORS as FC } from "./flash-copy/errors.ts";
import type { PairKind } from "./index.ts";
import { MIGRATOR_ERRORS as EFM } from "./migrator/errors.ts";
import type { RemoteErrors } from "./remote/errors.ts";
import { REPLICATOR_ERRORS as UR } from "./replicator/errors.ts";
import { isReplicator } from "./replicator/pair.ts";
import { SHADOW_IMAGE_ERRORS as SI } from "./shadow-image/errors.ts";
import { STATES } from "./shadow-image/pair.ts";
import { TRUE_COPY_ERRORS as TC } from "./true-copy/errors.ts";
import { isTrueCopy } from "./true-copy/pair.ts";
import { BESIDE_XRC, XRC_ERRORS as XRC } from "./xrc/errors.ts";

/** The kinds that have rows and columns of their own. */
type WrittenKind = Exclude<PairKind, "CLONE" | "SRDF">;
type Condition = (encounter: Encounter) => boolean;
type Case = readonly [error: ErrorCode, ...all: Condition[]];

/** Refuses with the code of the first case whose conditions all hold. */
const refused =
  (...cases: Case[]): SharingRule =>
  (encounter) =>
    cases.find(([, ...conditions]) => conditions.every((holds) => holds(encounter)))?.[0];
const never = (error: ErrorCode): SharingRule => refused([error]);
const allowed = refused();

// What the pair is about to do.
const making: Condition = ({ operation }) => operation === "make";
const quickRestoring: Condition = ({ operation }) => operation === "quickRestore";
const restoring: Condition = ({ operation }) => operation === "restore" || operation === "quickRestore";

// What the other pair is doing on the shared volume.
const running: Condition = ({ state }) => state.active;
const standingBy: Condition = ({ state }) => state.standby;
const notStandingBy: Condition = ({ state }) => !state.standby;
const notTakenOver: Condition = ({ state }) => !state.takenOver;
const beingRestored: Condition = ({ state }) => state.restoring;
const beingDissolved: Condition = ({ state }) => state === STATES.dissolving;
const notSplit: Condition = ({ state }) => state !== STATES.split;
const feedingTrueCopy: Condition = ({ other }) => other.target.pairs.some(isTrueCopy);
const underBothRemoteTypes: Condition = ({ volume }) =>
  volume.pairs.some(isTrueCopy) && volume.pairs.some(isReplicator);
/** The advice to use a normal restore is given only where no other pair rules that out as well. */
const restorableOtherwise: Condition = ({ volume, pair }) =>
  volume.pairs.every(
    (other) => other === pair || !(other.source === volume ? other.sourceState : other.targetState).active,
  );

const NEVER_ONTO_XRC = { source: never(BESIDE_XRC.taken), target: never(BESIDE_XRC.taken) };
const restoreOntoXrc = refused([BESIDE_XRC.mirroring, restoring, running]);
const forbidden = never(XRC.forbidden);
const unlessRestored = refused([XRC.forbidden, beingRestored]);
/** After a swap the S-VOL is the production volume, and XRC may mirror it. */
const unlessTakenOver = refused([XRC.forbidden, notTakenOver]);

/** Migrator sees only what hosts write, so other copies may read its volumes, and none may write to them. */
const FROM_MIGRATOR = { source: refused([EFM.inMigration, restoring]), target: refused([EFM.inMigration, restoring]) };
const ONTO_MIGRATOR = { source: never(EFM.inMigration), target: never(EFM.inMigration) };

/** `ofTarget` is the rule for a volume that is the target of any other kind of copy. */
function migratorRow(ofTarget: SharingRule): Sharing<WrittenKind>[WrittenKind][Role] {
  const other = { source: refused([EFM.volumeTaken, beingRestored]), target: ofTarget };
  // A suspended XRC secondary can still get what is in the journal.
  const ofXrc = { source: allowed, target: never(EFM.volumeTaken) };
  return {
    SI: other,
    TC: other,
    UR: other,
    FC: other,
    XRC: ofXrc,
    EFM: { source: never(EFM.active), target: never(EFM.active) },
  };
}

/** TrueCopy and Universal Replicator share most of their rules, each under its own codes. */
function remoteRows(errors: RemoteErrors): Sharing<WrittenKind>[WrittenKind] {
  const restoreRunning: Case = [errors.restoreRunning, beingRestored];
  const remoteTarget = refused([errors.targetTaken, running], [errors.targetTaken, making, notStandingBy]);
  return {
    source: {
      SI: { source: refused(restoreRunning), target: refused(restoreRunning, [errors.sourceBeingCopied, notSplit]) },
      TC: { source: allowed, target: allowed },
      UR: { source: allowed, target: allowed },
      FC: { source: allowed, target: refused([errors.sourceBeingCopied, making]) },
      XRC: { source: allowed, target: allowed },
      EFM: FROM_MIGRATOR,
    },
    target: {
      SI: { source: refused(restoreRunning), target: refused(restoreRunning, [errors.targetTaken]) },
      TC: { source: refused([errors.targetIsTcSource, making]), target: remoteTarget },
      UR: { source: allowed, target: remoteTarget },
      FC: { source: allowed, target: never(errors.targetTaken) },
      XRC: NEVER_ONTO_XRC,
      EFM: ONTO_MIGRATOR,
    },
  };
}

const REMOTE_TC = remoteRows(TC);

const WRITTEN: Sharing<WrittenKind> = {
  SI: {
    source: {
      SI: {
        source: refused(
          [SI.beingDissolved, beingDissolved],
          [SI.siblingRestoring, beingRestored],
          [SI.siblingFeedsTc, making, feedingTrueCopy],
          [SI.siblingNotSplit, restoring, running],
        ),
        target: never(SI.sourceIsTarget),
      },
      TC: {
        source: refused([SI.restoreTcSource, restoring, running]),
        target: refused([SI.restoreTcTarget, restoring, running]),
      },
      UR: { source: underReplicator(), target: underReplicator() },
      FC: { source: refused([SI.restoreInFlashCopy, restoring]), target: never(SI.sourceIsFlashTarget) },
      XRC: { source: restoreOntoXrc, target: restoreOntoXrc },
      EFM: FROM_MIGRATOR,
    },
    target: {
      SI: { source: never(SI.targetIsSource), target: never(SI.targetTaken) },
      TC: {
        source: refused(
          [SI.targetIsTcSource, making],
          [SI.restoreFromTcSource, restoring, running],
          [SI.targetFeedsActiveTc, running],
        ),
        target: never(SI.targetIsTcTarget),
      },
      UR: {
        source: refused([SI.targetIsDeltaSource, standingBy], [SI.targetInUr, running], [SI.targetInUr, making]),
        target: never(SI.targetInUr),
      },
      FC: { source: never(SI.targetInFlashCopy), target: never(SI.targetInFlashCopy) },
      XRC: NEVER_ONTO_XRC,
      EFM: ONTO_MIGRATOR,
    },
  },

  // Two TrueCopy pairs cannot form a chain.
  TC: {
    source: {
      ...REMOTE_TC.source,
      TC: { source: allowed, target: refused([TC.sourceIsTarget, making], [TC.sourceIsTarget, running]) },
    },
    target: {
      ...REMOTE_TC.target,
      TC: { ...REMOTE_TC.target.TC, source: refused([TC.targetIsTcSource, making], [TC.targetIsTcSource, running]) },
    },
  },

  UR: remoteRows(UR),

  FC: {
    source: {
      SI: { source: refused([FC.sourceTaken, beingRestored]), target: never(FC.sourceTaken) },
      TC: { source: allowed, target: allowed },
      UR: { source: allowed, target: allowed },
      FC: { source: allowed, target: never(FC.sourceTaken) },
      XRC: { source: allowed, target: allowed },
      EFM: FROM_MIGRATOR,
    },
    target: {
      SI: { source: never(FC.targetTaken), target: never(FC.targetTaken) },
      TC: { source: allowed, target: never(FC.targetTaken) },
      UR: { source: never(FC.targetTaken), target: never(FC.targetTaken) },
      FC: { source: never(FC.targetTaken), target: never(FC.targetTaken) },
      XRC: { source: allowed, target: never(BESIDE_XRC.taken) },
      EFM: ONTO_MIGRATOR,
    },
  },

  XRC: {
    source: {
      SI: { source: unlessRestored, target: forbidden },
      TC: { source: allowed, target: unlessTakenOver },
      UR: { source: allowed, target: unlessTakenOver },
      FC: { source: allowed, target: refused([XRC.forbidden, making]) },
      XRC: { source: never(XRC.primaryTaken), target: allowed },
      EFM: { source: allowed, target: allowed },
    },
    target: {
      SI: { source: unlessRestored, target: forbidden },
      TC: { source: allowed, target: forbidden },
      UR: { source: allowed, target: forbidden },
      FC: { source: allowed, target: forbidden },
      XRC: { source: allowed, target: forbidden },
      EFM: { source: forbidden, target: forbidden },
    },
  },

  EFM: { source: migratorRow(refused([EFM.volumeTaken, running])), target: migratorRow(never(EFM.volumeTaken)) },
};

function row(kind: WrittenKind): Sharing<PairKind>[PairKind] {
  const { source, target } = WRITTEN[kind];
  return {
    source: { ...source, CLONE: source.SI, SRDF: source.TC },
    target: { ...target, CLONE: target.SI, SRDF: target.TC },
  };
}

export const SHARING: Sharing<PairKind> = {
  SI: row("SI"),
  TC: row("TC"),
  UR: row("UR"),
  FC: row("FC"),
  XRC: row("XRC"),
  EFM: row("EFM"),
  CLONE: row("SI"),
  SRDF: row("TC"),
};

/** For a ShadowImage P-VOL, either role in a Universal Replicator pair has the same rule. */
function underReplicator(): SharingRule {
  return refused(
    [SI.quickRestoreDelta, quickRestoring, standingBy],
    [SI.sourceInActiveUr, restoring, running],
    [SI.quickRestoreShared, quickRestoring, underBothRemoteTypes, restorableOtherwise],
  );
}
