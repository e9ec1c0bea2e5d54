/**
 * How GDPS meets a failure, before any further write: by PRIMARYFAILURE and PPRCFAILURE, as the GDPS chapter of EMC
 * Compatibility Features for IBM Copy Services on z/OS describes them.
 */
import { isRunning } from "../../core/pairs.ts";
import { SIMPLEX, type State } from "../../core/states.ts";
import type { Pair, Volume } from "../../core/volume.ts";
import type { Part, World } from "../../core/world.ts";
import { faultOf } from "../../technologies/remote/failure.ts";
import { isTrueCopy } from "../../technologies/true-copy/pair.ts";
import { freeze, freezePaths, hyperSwap, isActing, resetProduction, tell, wouldSwap } from "./actions.ts";
import { GDPS_ERRORS } from "./errors.ts";
import { GEOPLEX, geoplexOf, isWhole, mirrorOf, MIRRORS, mirrorsOf, pairsOf, primaryOf } from "./geoplex.ts";
import { primarySiteOf, PLANS, REMAINS, RESET, unusableVolumes, type Geoplex, type Incident } from "./geoplex.ts";

interface Trigger {
  readonly kind: "PRIMARY" | "SECONDARY" | "LINK" | "SUSPEND";
  readonly volume: Volume;
}

function decide(world: World, geoplex: Geoplex, { kind }: Trigger): Incident["action"] {
  const { policy } = geoplex;
  if (kind !== "PRIMARY") {
    const goesOn = policy.pprcFailure === "GO" || (policy.pprcFailure === "COND" && kind === "SECONDARY");
    return goesOn ? "FREEZE,GO" : "FREEZE,STOP";
  }
  if (wouldSwap(world, geoplex)) return "HYPERSWAP";
  return policy.primaryFailure.endsWith("GO") ? "FREEZE,GO" : "FREEZE,STOP";
}

function respond(world: World, geoplex: Geoplex, cause: Trigger): void {
  const action = decide(world, geoplex, cause);
  if (action === "HYPERSWAP") hyperSwap(world, geoplex, "Unplanned");
  else freeze(world, geoplex);
  if (action === "FREEZE,STOP") resetProduction(world);
  const { primaryFailure, pprcFailure } = geoplex.policy;
  const policy = cause.kind === "PRIMARY" ? `PRIMARYFAILURE(${primaryFailure})` : `PPRCFAILURE(${pprcFailure})`;
  const trigger = `TRIGGER(${cause.kind}) VOLUME(${cause.volume.key}) ${policy}`;
  world.table(GEOPLEX).edit(geoplex).incident = { at: world.now, trigger, action };
  tell(world, geoplex, `GEO112E ${trigger} ACTION(${action})`);
}

/** A primary counts whatever state its pair is in. Any other fault counts only if it stops a pair on a freeze path. */
function newFault(world: World, geoplex: Geoplex): Trigger | undefined {
  const { health } = world;
  const lost = mirrorsOf(world)
    .map(primaryOf)
    .find((volume) => !health.isUsable(volume) && !geoplex.unusable.has(volume.key));
  if (lost) return { kind: "PRIMARY", volume: lost };
  const guarded = freezePaths(world, geoplex);
  const stopping = pairsOf(world).filter((pair) => isRunning(pair) && guarded.has(pair.path) && faultOf(world, pair));
  const cutOff = stopping.find(({ target }) => health.isUsable(target));
  if (cutOff) return { kind: "LINK", volume: cutOff.source };
  return stopping[0] && { kind: "SECONDARY", volume: stopping[0].target };
}

function faultsChanged(world: World): void {
  const geoplex = geoplexOf(world);
  if (!geoplex) return;
  const fault = newFault(world, geoplex);
  world.table(GEOPLEX).edit(geoplex).unusable = unusableVolumes(world);
  if (fault) respond(world, geoplex, fault);
}

/** Follows the pairs that other commands turn round, and freezes when such a command suspends one. */
function statusChanged(world: World, pair: Pair, before: State): void {
  const geoplex = isTrueCopy(pair) && geoplexOf(world);
  const mirror = geoplex && mirrorOf(world, pair);
  if (!mirror) return;
  const isSuspended = before.active && !isRunning(pair) && pair.sourceState !== SIMPLEX;
  // The host's own HyperSwap is half way through its pairs, and takes production along.
  const isSwapping = pair.trueCopy.hyperSwap && pair.targetState.takenOver;
  if (isSuspended && !isSwapping && !isActing(world) && freezePaths(world, geoplex).has(pair.path))
    respond(world, geoplex, { kind: "SUSPEND", volume: pair.source });
  // This comes last, so that a takeover resets the volumes that production was using, and none that it takes over.
  if (isWhole(pair)) world.table(MIRRORS).edit(mirror).primarySite = primarySiteOf(pair, mirror.site1);
}

export const GDPS: Part = {
  tables: [GEOPLEX, MIRRORS, RESET, PLANS, REMAINS],
  timers: [],
  faultsChanged,
  statusChanged,
  refuseAccess: (world, { key }, access) =>
    access === "write" && world.table(RESET).get(key) ? GDPS_ERRORS.reset : undefined,
};
