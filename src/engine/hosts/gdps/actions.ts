/** What GDPS does to all its volumes at one instant, by policy or by script: freeze, swap, reset and load. */
import { isRunning } from "../../core/pairs.ts";
import { pathKey, PATHS } from "../../core/paths.ts";
import { refuse, type Outcome } from "../../core/refusals.ts";
import type { World } from "../../core/world.ts";
import { reviewRemoteFaults } from "../../technologies/remote/failure.ts";
import { REMOTE } from "../../technologies/remote/pair.ts";
import { freezeAndRun, synchronousPairs } from "../../technologies/true-copy/freeze.ts";
import { refuseSwap, swap } from "../hyper-swap.ts";
import { endWorkloads } from "../workloads.ts";
import { GDPS_ERRORS } from "./errors.ts";
import { mirrorsOf, pairOf, pairsOf, primaryOf, RESET, secondaryOf, strayMirror } from "./geoplex.ts";
import type { GdpsPath, Geoplex } from "./geoplex.ts";
import { followSwap } from "./mzgm.ts";

/** Tells GDPS's own suspensions from those that set off its policy. */
class Activity {
  isActing = false;
}

export const isActing = (world: World): boolean => world.attachment(Activity).isActing;

function act(world: World, work: () => void): void {
  const activity = world.attachment(Activity);
  activity.isActing = true;
  work();
  activity.isActing = false;
}

/** The production host's console, or once that host is down, the one beside the secondaries. */
export function tell(world: World, { host }: Geoplex, text: string): void {
  const [mirror] = mirrorsOf(world);
  if (world.health.isHostUp(host) || !mirror) world.notify(host, text);
  else world.notifyAtArray(secondaryOf(mirror).serial, text);
}

/** A path that has been established again without consistency grouping cannot be frozen, whatever GEOPARM says. */
export function freezePaths(world: World, { paths }: Geoplex): Map<string | undefined, GdpsPath> {
  const keyed = paths.map((path) => [pathKey(path.address), path] as const);
  return new Map(keyed.filter(([key, { freezes }]) => freezes && world.table(PATHS).get(key)?.freezable));
}

/** Suspends every pair on a freeze path that leads away from the primaries, whether or not GEOPARM has the pair. */
export function freeze(world: World, geoplex: Geoplex): void {
  const primarySites = new Set(mirrorsOf(world).map(({ primarySite }) => primarySite));
  const paths = [...freezePaths(world, geoplex).values()].filter(({ site }) => primarySites.has(site));
  act(world, () => {
    // A pair that has met a fault shows that as its cause, and its bitmap may have to cover the whole volume.
    const pairs = paths.flatMap(({ address }) => synchronousPairs(world, pathKey(address)));
    reviewRemoteFaults(world, pairs.filter(isRunning));
    for (const { address } of paths) freezeAndRun(world, address);
  });
}

export function refuseStray(world: World): Outcome {
  const stray = strayMirror(world);
  return stray && refuse(GDPS_ERRORS.bothWays, primaryOf(stray));
}

/** Undefined while every pair is duplex, and all in one direction. */
export function refuseMirrors(world: World): Outcome {
  const unready = mirrorsOf(world).find((mirror) => pairOf(mirror)?.sourceState !== REMOTE.duplex);
  if (unready) return refuse(GDPS_ERRORS.notDuplex, primaryOf(unready));
  return refuseStray(world) ?? refuseSwap(world, pairsOf(world));
}

export function refuseHyperSwap(world: World, { host }: Geoplex): Outcome {
  return refuseMirrors(world) ?? (world.health.isHostUp(host) ? undefined : GDPS_ERRORS.hostDown);
}

/** Whether the failure of a primary would now be met by a swap. */
export const wouldSwap = (world: World, geoplex: Geoplex): boolean =>
  geoplex.policy.primaryFailure.startsWith("SWAP") && !refuseHyperSwap(world, geoplex);

/** Production that was reset stays so, on its new primaries. */
export function hyperSwap(world: World, geoplex: Geoplex, occasion: "Planned" | "Unplanned"): void {
  const pairs = pairsOf(world);
  const reset = world.table(RESET);
  for (const { source, target } of pairs.filter(({ source }) => reset.get(source.key))) {
    reset.delete(source.key);
    reset.put(target.key, { volume: target });
  }
  act(world, () => swap(world, pairs, occasion));
  for (const line of followSwap(world, occasion === "Planned")) tell(world, geoplex, line);
}

export function resetProduction(world: World): void {
  const primaries = new Set(mirrorsOf(world).map(primaryOf));
  for (const volume of primaries) world.table(RESET).put(volume.key, { volume });
  endWorkloads(world, primaries, GDPS_ERRORS.reset);
}

export function loadProduction(world: World): void {
  const reset = world.table(RESET);
  for (const { volume } of reset.all()) reset.delete(volume.key);
}
