/** A pair between two arrays, as TrueCopy, Universal Replicator and SRDF all have it, and what each of them adds to it. */
import type { Instant } from "../../../text/time.ts";
import type { VolumeErrors } from "../../core/eligibility.ts";
import { stateField } from "../../core/pair-tables.ts";
import type { Scope } from "../../core/pairs.ts";
import { isPathWorking } from "../../core/paths.ts";
import type { Outcome } from "../../core/refusals.ts";
import { declareStates, type Transitions } from "../../core/states.ts";
import { derived, flag, number, oneOf, optional, record, type Fields } from "../../core/storage/fields.ts";
import type { Editable } from "../../core/storage/table.ts";
import type { Pair } from "../../core/volume.ts";
import type { World } from "../../core/world.ts";
import { STREAM_DETAILS, type StreamDetails } from "../../streams/stream.ts";
import { COMMON_DETAILS } from "../hitachi-pair.ts";
import type {
  Direction,
  ErrorLevel,
  HitachiPair,
  StartOptions,
  TimerType,
  TrueCopyAttributes,
} from "../hitachi-pair.ts";
import type { RemoteErrors } from "./errors.ts";

/** The statuses and codes are those that YKQRYDEV shows, from the HP XP7 Business Continuity Manager User Guide, pp. 78-84. */
export const REMOTE = declareStates({
  copying: ["PENDING", "01", "active", "mirroring"],
  duplex: ["DUPLEX", "02", "active", "mirroring"],
  writesBlocked: ["SUSPOP", "03"],
  suspended: ["SUSPOP", "04"],
  swapping: ["SWAPPING", "04", "takenOver"],
  suspendedByPrimary: ["SUSPOP", "05"],
  secondaryFault: ["SUSPCU", "06", "faulted"],
  dissolvedAtSecondary: ["SUSPER", "07", "faulted"],
  linkFault: ["SUSPCU", "08", "faulted"],
  primaryFault: ["SUSPER", "09", "faulted"],
  consistencyLost: ["CONSLOST", "08", "faulted"],
  suspendedByFreeze: ["SUSPOP", "0A"],
  initialCopyFailed: ["SUSPER", "50", "faulted"],
  flushing: ["TRANS", "60", "active"],
  flushingToSwap: ["TRANS", "60", "active"],
  flushingToDissolve: ["TRANS", "61", "active"],
  hold: ["HOLD", "70", "standby"],
  holdFault: ["HOLDER", "71", "standby"],
  holdTransition: ["HOLDTRNS", "72", "standby"],
  deltaFailed: ["HOLDER", "73", "standby"],
  noDelta: ["NODELTA", "74", "standby"],
});

type StateName = keyof typeof REMOTE;
export type RemoteState = (typeof REMOTE)[StateName];

const named = (test: (state: RemoteState) => boolean): StateName[] =>
  Object.values(REMOTE)
    .filter(test)
    .map(({ name }) => name);
const STANDBY = named(({ standby }) => standby);
const FLUSHING = named(({ active, mirroring }) => active && !mirroring);
const STOPPED = named(({ name, active, standby }) => name !== "simplex" && !active && !standby);

/** Any side can stop, be dissolved, or give way to a delta resync pair. */
const ALWAYS: StateName[] = [...STOPPED, "simplex", "holdTransition"];

function successors({ name, active, standby }: RemoteState): StateName[] {
  if (name === "simplex") return ["copying", "duplex", "holdTransition"];
  if (name === "copying") return [...ALWAYS, "duplex"];
  // An S-VOL that was never told of a failure is still DUPLEX when its resync starts.
  if (name === "duplex") return [...ALWAYS, ...FLUSHING, "copying"];
  if (standby) return [...STANDBY, "copying", "simplex", "linkFault", "dissolvedAtSecondary"];
  return active ? ALWAYS : [...ALWAYS, "copying"];
}

export const REMOTE_TRANSITIONS = Object.fromEntries(
  Object.values(REMOTE).map((state) => [state.name, successors(state)]),
) as Transitions as Transitions<StateName>;

export interface SuspendOptions {
  readonly scope?: Scope;
  /**
   * The direction that the next resync is to have. Against the present one, the S-VOL's array takes the command and
   * the S-VOL becomes SWAPPING, with or without a link. With the present one, SWAPPING is cancelled.
   */
  readonly direction?: Direction;
  /** Journalled pairs: drop the backlog into the bitmaps instead of flushing it to the S-VOLs. */
  readonly purge?: boolean;
  /** Left out, the pair keeps its setting. */
  readonly protect?: boolean;
  /** Synchronous pairs: the P-VOL refuses writes as well, as SUSPOP (03). */
  readonly blockPrimary?: boolean;
  /** The S-VOL's array takes the command, with or without a link. */
  readonly atSecondary?: boolean;
}

export interface ResyncOptions extends StartOptions {
  readonly scope?: Scope;
  /** Left out, the present direction. Turning a pair round needs SWAPPING, and a path the other way. */
  readonly direction?: Direction;
  /** Attributes to change; those left out are kept. */
  readonly errorLevel?: ErrorLevel;
  readonly undelayed?: boolean;
  readonly trueCopy?: Partial<TrueCopyAttributes>;
  /** TrueCopy: resumes at extended distance. Left out, the pair becomes synchronous. */
  readonly extendedDistance?: boolean;
}

/** What one remote technology does in its own way. Each of its pairs points to this. */
export interface RemoteRules<Own = RemotePair> {
  readonly kind: string;
  readonly errors: RemoteErrors;
  readonly volumeErrors: VolumeErrors;
  /** Whether a purge leaves the S-VOL with the code for a suspension by the P-VOL's array. */
  readonly purgesFromPrimary: boolean;
  /** Whether cancelling a swap brings back the state in which the S-VOL was suspended before. */
  readonly remembersStateBeforeSwap: boolean;
  /** Fills in the path and the group of a pair that is not stored yet, from its volumes and attributes. */
  route(pair: Editable<Own>): void;
  /** For a technology that sends over something other than a logical path: whether that is working. */
  isLinkWorking?(world: World, pair: Own): boolean;
  /** What else stands in the way of a new pair. */
  refuseNew?(world: World, pair: Own): Outcome;
  /** Changes the attributes of a pair that is about to be resynchronized. `turned` says that its volumes have changed roles. */
  resume(pair: Editable<Own>, turned: boolean, options: ResyncOptions): void;
  /** How many tracks one bit of its bitmaps stands for, if that is more than one. */
  bitmapUnit?(pair: Own): number;
  /** A failure is about to suspend the pair. */
  failing?(world: World, pair: Own): void;
  /** A remote pair on one of its volumes, or the pair itself, has been given new states. */
  neighbourChanged?(world: World, pair: Own): void;
}

export interface Journalling {
  readonly errorLevel: ErrorLevel;
  readonly timerType: TimerType;
  /** A growing backlog does not slow hosts. */
  readonly undelayed?: boolean;
}

export const journalling = record<Journalling>({
  errorLevel: oneOf("GROUP", "VOLUME"),
  timerType: oneOf("SYSTEM", "LOCAL", "NONE"),
  undelayed: optional(flag),
});

export interface RemotePair extends HitachiPair<RemoteState>, StreamDetails {
  readonly rules: RemoteRules;
  /** Present when its updates go through a stream. */
  readonly journalling?: Journalling;
  /** Set until the initial copy ends or is suspended. */
  readonly firstCopy?: boolean;
  /** What cancelling SWAPPING goes back to. */
  readonly stateBeforeSwap?: RemoteState;
  /** While it is suspended: the instant whose data the target holds, if there is one. */
  readonly consistencyTime?: Instant;
  /** While it is suspended: whether the command went to the target's array. */
  readonly suspendedAtTarget?: boolean;
}

export function remoteDetails(rules: RemoteRules): Fields<Omit<RemotePair, keyof Pair>> {
  return {
    ...COMMON_DETAILS,
    ...STREAM_DETAILS,
    rules: derived(() => rules),
    journalling: optional(journalling),
    firstCopy: optional(flag),
    stateBeforeSwap: optional(stateField<RemoteState>(REMOTE)),
    consistencyTime: optional(number),
    suspendedAtTarget: optional(flag),
  };
}

export function volumeErrorsOf(errors: RemoteErrors): VolumeErrors {
  return {
    missing: { source: errors.sourceMissing, target: errors.targetMissing },
    failed: { source: errors.sourceFailed, target: errors.targetFailed },
    commandDevice: { source: errors.commandDevice, target: errors.commandDevice },
    fenced: { source: errors.fenced, target: errors.fenced },
  };
}

export const isRemote = (pair: Pair): pair is RemotePair => "rules" in pair;

/** Whether one side can tell the other of a change. */
export const isConnected = (world: World, pair: RemotePair): boolean =>
  pair.rules.isLinkWorking?.(world, pair) ?? isPathWorking(world, pair.path);
