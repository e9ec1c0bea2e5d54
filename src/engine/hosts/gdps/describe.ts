/** What GDPS tells of its configuration. */
import type { Instant } from "../../../text/time.ts";
import { isRunning, type PairAddress } from "../../core/pairs.ts";
import type { World } from "../../core/world.ts";
import type { PairInfo } from "../../technologies/hitachi-pair.ts";
import type { PairStatus } from "../../technologies/statuses.ts";
import type { TrueCopyPair } from "../../technologies/true-copy/pair.ts";
import { trueCopy } from "../../technologies/true-copy/technology.ts";
import { freezePaths, refuseMirrors, wouldSwap } from "./actions.ts";
import { isWhole, mirrorsOf, pairOf, PLANS, primaryOf, REMAINS, RESET, secondaryOf } from "./geoplex.ts";
import type { GdpsConfiguration, GdpsSession, GdpsSite, Geoplex, Incident, Plan } from "./geoplex.ts";
import { presentPairs } from "./mzgm.ts";

/** `primary` is the volume that hosts write to now. */
export interface MirrorInfo extends PairAddress {
  /** The primary's, unless the secondary has taken over or left. A frozen secondary is never told, and still says DUPLEX. */
  readonly status: PairStatus;
  /** Missing while the volumes are not paired. */
  readonly pair?: PairInfo;
  /** Whether it is paired over a path that GDPS can freeze. */
  readonly freezes: boolean;
}

/** Each pair's `primary` is the volume that hosts write to now. */
export interface GdpsSessionInfo extends GdpsSession {
  /** Whether an unplanned swap has left something of it on former primaries. */
  readonly needsCleanup: boolean;
}

export interface GdpsInfo extends Pick<GdpsConfiguration, "host" | "policy"> {
  readonly primarySite: GdpsSite;
  /** In order of the volumes at site 1. */
  readonly mirrors: readonly MirrorInfo[];
  /** Whether every pair is duplex, and all in one direction. */
  readonly isMirroring: boolean;
  /** Whether the failure of a primary would now be met by a swap. */
  readonly canSwap: boolean;
  readonly isReset: boolean;
  /** The one instant whose data all the secondaries hold, if there is one. */
  readonly consistencyTime?: Instant;
  readonly incident?: Incident;
  readonly sessions: readonly GdpsSessionInfo[];
}

function statusOf(pair: TrueCopyPair | undefined): PairStatus {
  if (!pair || !isWhole(pair)) return "SIMPLEX";
  return (pair.targetState.takenOver ? pair.targetState : pair.sourceState).status;
}

function consistencyTimeOf(world: World): Instant | undefined {
  const times = mirrorsOf(world).map((mirror) => {
    const pair = pairOf(mirror);
    if (!pair || !isWhole(pair)) return undefined;
    if (isRunning(pair)) return pair.sourceState.status === "DUPLEX" ? world.now : undefined;
    const ownChanges = pair.target === secondaryOf(mirror) ? pair.targetChanges : pair.sourceChanges;
    return ownChanges.length === 0 ? pair.consistencyTime : undefined;
  });
  return times.every((time) => time === times[0]) ? times[0] : undefined;
}

function describeSession(world: World, plan: Plan): GdpsSessionInfo {
  return {
    ...plan,
    utilities: plan.utilities.map(({ site1, site2 }) => ({ site1: site1.address, site2: site2?.address })),
    pairs: presentPairs(world, plan).map(({ source, target }) => ({
      primary: source.address,
      secondary: target.address,
    })),
    needsCleanup: world
      .table(REMAINS)
      .all()
      .some(({ session }) => session === plan.id),
  };
}

export function describe(world: World, geoplex: Geoplex): GdpsInfo {
  const { host, policy, incident } = geoplex;
  const mirrors = mirrorsOf(world);
  const guarded = freezePaths(world, geoplex);
  return {
    host,
    policy,
    primarySite: mirrors[0]?.primarySite ?? "SITE1",
    mirrors: mirrors.map((mirror) => {
      const pair = pairOf(mirror);
      return {
        primary: primaryOf(mirror).address,
        secondary: secondaryOf(mirror).address,
        status: statusOf(pair),
        pair: pair && trueCopy.describe(world, pair),
        freezes: guarded.has(pair?.path),
      };
    }),
    isMirroring: !refuseMirrors(world),
    canSwap: wouldSwap(world, geoplex),
    isReset: world.table(RESET).all().length > 0,
    consistencyTime: consistencyTimeOf(world),
    incident,
    sessions: world
      .table(PLANS)
      .all()
      .map((plan) => describeSession(world, plan)),
  };
}
