/** A drill file. docs/guide/drills.md explains each element. */
import type { Direction, Happening, PairStatus } from "../../engine/index.ts";
import type { DadId, DeviceNumber } from "../../text/identifiers.ts";
import type { Side } from "../editing/copy-groups.ts";

export const LEVELS = ["basic", "intermediate", "advanced"] as const;

/** The SIM commands that a drill refuses unless it allows them. */
export const ALLOWABLE = ["WRITE", "WORKLOAD", "STOP", "FAIL", "REPAIR", "BANDWIDTH", "SEND", "SHUTDOWN"] as const;

export interface Drill {
  readonly version: number;
  readonly title: string;
  readonly level?: (typeof LEVELS)[number];
  /** With "demo" the drill starts from the demo site as it is shipped, whatever has become of the home. */
  readonly site?: "demo" | "home";
  readonly prefix?: string;
  /** The host at which the operator starts. */
  readonly dad?: DadId;
  /** How long the operator has. */
  readonly minutes: number;
  readonly allow?: readonly (typeof ALLOWABLE)[number][];
  readonly briefing: Text;
  readonly pairs: readonly NamedPairs[];
  readonly applications: readonly Application[];
  readonly setup?: Text;
  readonly requires?: { readonly conditions: readonly Condition[] };
  readonly events: readonly DrillEvent[];
  readonly goals: readonly Goal[];
}

export interface Text {
  readonly text: string;
}

/** Gives a group's name to volumes that no BCM copy group holds. Several with one name add up. */
export interface NamedPairs {
  readonly group: string;
  /** The host whose device numbers these are, and that of the secondaries' if it is another. */
  readonly dad: DadId;
  readonly secondaryDad?: DadId;
  readonly primary: readonly DeviceNumber[];
  readonly secondary: readonly DeviceNumber[];
}

/** One side of some copy groups, as their definitions have it, whichever way they are copying. */
export interface VolumeSet {
  readonly groups: readonly string[];
  readonly side: Side;
}

/** The dependent writes whose loss a drill measures. */
export interface Application extends VolumeSet {
  /** The z/TPF system whose modules the volumes are. Its writes are then bookings. */
  readonly system?: string;
  /** It has either this or a profile. */
  readonly writesPerSecond?: number;
  readonly kilobytesPerWrite?: number;
  /** The file of a write profile, relative to the drill's. */
  readonly profile?: string;
  /** The time in the profile at which the application starts. */
  readonly profileFrom?: string;
}

export interface DrillEvent {
  readonly id?: string;
  /** The event or goal that `seconds` count from. Without it, they count from the start. */
  readonly after?: string;
  /** With this, `seconds` count from just before the operator issues the command, or with `ended` from its end. */
  readonly command?: string;
  /** Which use of the command is meant. It is the first unless given. */
  readonly occurrence?: number;
  readonly ended?: boolean;
  readonly seconds: number;
  /** A seed may move `seconds` to any time between `earliest` and `latest`. */
  readonly earliest?: number;
  readonly latest?: number;
  /** The operator takes over only once this event has happened. */
  readonly handover?: boolean;
  readonly actions: readonly Action[];
}

export type Action =
  | Extract<Happening, { kind: "fail" | "repair" | "bandwidth" | "message" }>
  | ({ readonly kind: "damage" } & OfApplications)
  | PairAction
  | { readonly kind: "kill" };

export interface PairAction {
  readonly kind: "suspend" | "resync" | "overflow";
  readonly group: string;
  /** The number of one pair of the group, counted from 1. Without it, all are meant. */
  readonly pair?: number;
}

/** Picks the applications whose data these groups copy. Without groups, it picks them all. */
export interface OfApplications {
  readonly groups?: readonly string[];
}

export interface LossLimits {
  readonly maxWritesLost?: number;
  readonly maxSecondsLost?: number;
}

export interface StatusCondition {
  readonly kind: "status";
  readonly groups: readonly string[];
  readonly statuses: readonly PairStatus[];
  readonly direction?: Direction;
}

/** The volumes hold the data of one or more applications, as it all was at one instant. */
export interface CopyCondition extends VolumeSet, LossLimits {
  readonly kind: "copy";
}

export interface RunningCondition extends OfApplications {
  readonly kind: "running";
  /** No outage so far has been longer than this. */
  readonly maxSecondsDown?: number;
}

/** The volumes are online at one working host and take writes, as a test on a copy needs. */
export interface OnlineCondition extends VolumeSet {
  readonly kind: "online";
}

export type Condition = StatusCondition | CopyCondition | RunningCondition | OnlineCondition;

/** The application restarts on these volumes as soon as they are online, writable and consistent. */
export interface Restart extends VolumeSet, LossLimits {
  /** It finds its volumes by label, so they must have the labels of those that it last ran on. */
  readonly sameLabels?: boolean;
  readonly maxSecondsDown?: number;
}

export interface Goal {
  readonly id?: string;
  readonly title: string;
  /** An event that must have happened first. */
  readonly after?: string;
  /** Its conditions must still hold when the drill ends. */
  readonly lasting?: boolean;
  /** Its conditions must hold at every instant after it was reached. */
  readonly throughout?: boolean;
  /** It must be reached before the operator finishes, and not by the arrays afterwards. */
  readonly attended?: boolean;
  readonly conditions: readonly Condition[];
  readonly restart?: Restart;
  readonly hints: readonly Text[];
}
