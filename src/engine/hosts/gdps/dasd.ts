/** The DASD statements of a script. */
import { cancelCopy } from "../../core/copy-queue.ts";
import { refuseIfDown } from "../../core/eligibility.ts";
import { isRunning, type PairAddress } from "../../core/pairs.ts";
import { pathKey, pathOperations } from "../../core/paths.ts";
import { refuse, type Outcome } from "../../core/refusals.ts";
import { SIMPLEX } from "../../core/states.ts";
import type { Volume } from "../../core/volume.ts";
import type { World } from "../../core/world.ts";
import { REMOTE } from "../../technologies/remote/pair.ts";
import { dissolve, recover } from "../../technologies/remote/stop.ts";
import { settle } from "../../technologies/remote/transitions.ts";
import { TRUE_COPY_ERRORS } from "../../technologies/true-copy/errors.ts";
import { trueCopyOperations } from "../../technologies/true-copy/operations.ts";
import type { TrueCopyPair } from "../../technologies/true-copy/pair.ts";
import { freeze, hyperSwap, refuseHyperSwap, refuseStray } from "./actions.ts";
import { isWhole, mirrorsOf, pairOf, pairsOf, primaryOf, secondaryOf } from "./geoplex.ts";
import type { Geoplex, Mirror, Statement } from "./geoplex.ts";
import { refuseBesideXrc, refuseRemains } from "./mzgm.ts";

export const SWAP_ENDINGS = ["RESYNCH", "SUSPEND", "TERMINATE"] as const;
export type SwapEnding = (typeof SWAP_ENDINGS)[number];

const addressOf = (mirror: Mirror): PairAddress => ({
  primary: primaryOf(mirror).address,
  secondary: secondaryOf(mirror).address,
});

function unfence(world: World, volume: Volume): Outcome {
  const refusal = refuseIfDown(world, volume);
  if (!refusal) Object.assign(volume.editSettings(), { softFence: false, spidFence: false });
  return refusal;
}

/** Makes one side of the pair simplex, from that side's own array. */
function release(world: World, pair: TrueCopyPair, volume: Volume): Outcome {
  if (volume === pair.source) return pair.sourceState === SIMPLEX ? undefined : dissolve(world, pair, "volume");
  return pair.targetState === SIMPLEX ? undefined : recover(world, pair, "volume");
}

function* discard(world: World, pair: TrueCopyPair): Statement {
  yield release(world, pair, pair.source);
  yield release(world, pair, pair.target);
}

function* restorePaths(world: World, { paths }: Geoplex): Statement {
  const primarySite = mirrorsOf(world)[0]?.primarySite;
  for (const { site, address, ports, freezes } of paths)
    if (site === primarySite) yield pathOperations(world).establish(address, ports, { freezable: freezes });
}

function fenceLevelOf({ paths }: Geoplex, mirror: Mirror): "DATA" | "NEVER" {
  const { primary, secondary } = addressOf(mirror);
  const key = pathKey({
    type: "CU",
    from: primary.serial,
    fromCu: primary.cu,
    to: secondary.serial,
    toCu: secondary.cu,
  });
  return mirror.critical || paths.some(({ address, critical }) => critical && pathKey(address) === key)
    ? "DATA"
    : "NEVER";
}

function* startMirror(world: World, geoplex: Geoplex, mirror: Mirror): Statement {
  const trueCopy = trueCopyOperations(world);
  const [pair, address] = [pairOf(mirror), addressOf(mirror)];
  if (pair?.journalling) return yield refuse(TRUE_COPY_ERRORS.notSynchronous, pair.source);
  if (pair && isRunning(pair)) return yield pair.extendedDistance ? trueCopy.goToSync(address) : undefined;
  yield unfence(world, secondaryOf(mirror));
  const fenceLevel = fenceLevelOf(geoplex, mirror);
  // An initial copy that failed has no bitmap to go on from.
  if (pair && isWhole(pair) && pair.sourceState !== REMOTE.initialCopyFailed)
    return yield trueCopy.resync(address, { direction: "forward", trueCopy: { fenceLevel } });
  if (pair) yield* discard(world, pair);
  yield trueCopy.make(address, { origin: "PPRC", protect: true, fenceLevel });
}

export function* startSecondary(world: World, geoplex: Geoplex): Statement {
  yield refuseStray(world) ?? refuseRemains(world);
  yield* restorePaths(world, geoplex);
  for (const mirror of mirrorsOf(world)) yield* startMirror(world, geoplex, mirror);
}

export function* stopSecondary(world: World, geoplex: Geoplex): Statement {
  yield void freeze(world, geoplex);
  for (const mirror of mirrorsOf(world))
    if (pairOf(mirror)?.sourceState.mirroring) yield trueCopyOperations(world).suspend(addressOf(mirror));
}

export function* recoverSecondary(world: World, geoplex: Geoplex): Statement {
  yield* stopSecondary(world, geoplex);
  for (const mirror of mirrorsOf(world)) {
    const [pair, secondary] = [pairOf(mirror), secondaryOf(mirror)];
    yield unfence(world, secondary);
    if (pair) yield release(world, pair, secondary);
  }
}

/** No write comes between the swap and the resync, so the pairs have nothing to copy and need not wait for their turn. */
function skipCopies(world: World): void {
  for (const pair of pairsOf(world).filter(({ toCopy }) => toCopy.length === 0)) {
    cancelCopy(world, pair);
    settle(world, pair);
  }
}

export function* switchHyperSwap(world: World, geoplex: Geoplex, ending: SwapEnding): Statement {
  if (ending !== "SUSPEND") yield refuseBesideXrc(world);
  yield refuseHyperSwap(world, geoplex) ?? void hyperSwap(world, geoplex, "Planned");
  if (ending === "TERMINATE") for (const pair of pairsOf(world)) yield* discard(world, pair);
  if (ending !== "RESYNCH") return;
  yield* startSecondary(world, geoplex);
  yield void skipCopies(world);
}
