/** The checks that every kind of copy makes on its volumes: each by itself, and against the other pairs on it. */
import type { VolumeAddress } from "../../text/identifiers.ts";
import type { Encounter, Role } from "./contract.ts";
import { broken } from "./data/invariant.ts";
import { apidOf, refuseAccess } from "./host-io.ts";
import type { PairAddress } from "./pairs.ts";
import { ERRORS, refuse, type ErrorCode, type Outcome, type Refusal } from "./refusals.ts";
import type { Access, Pair, Volume } from "./volume.ts";
import type { World } from "./world.ts";

type ByRole<Value> = Readonly<Record<Role, Value>>;

/** A technology's codes for a fault of the source and of the target. */
export type VolumeErrors = Readonly<Record<"missing" | "failed" | "commandDevice" | "fenced", ByRole<ErrorCode>>>;

function refuseEither(
  { source, target }: ByRole<Volume>,
  errors: ByRole<ErrorCode>,
  test: (volume: Volume) => unknown,
): Outcome {
  if (test(source)) return refuse(errors.source, source);
  return test(target) ? refuse(errors.target, target) : undefined;
}

/** Runs `operation` if the volume exists. */
export function withVolume(world: World, address: VolumeAddress, operation: (volume: Volume) => Outcome): Outcome {
  const volume = world.volume(address);
  return volume.installation ? operation(volume) : refuse(ERRORS.noSuchVolume, volume);
}

/** An array that is down takes no command. */
export function refuseIfDown(world: World, volume: Volume): Outcome {
  return world.health.isArrayUp(volume.serial) ? undefined : refuse(ERRORS.arrayDown, volume);
}

/** For what only Hitachi's arrays have. */
export function refuseIfEmc(volume: Volume): Outcome {
  return volume.installation?.array.emc ? refuse(ERRORS.emcArray, volume) : undefined;
}

/** Refuses with `noKey` unless the volume's array runs that kind of copy. */
export function refuseIfUnlicensed(world: World, volume: Volume, kind: string, noKey: ErrorCode): Outcome {
  const keys: readonly string[] = volume.installation?.array.keys ?? [];
  if (keys.includes(kind) || world.inventory.model(volume.serial).builtInCopies.includes(kind)) return undefined;
  return refuseIfEmc(volume) ?? refuse(noKey, volume);
}

export function refuseIfFailed(world: World, ends: ByRole<Volume>, errors: VolumeErrors): Outcome {
  return refuseEither(ends, errors.failed, (volume) => world.health.hasFailed(volume));
}

export function refuseIfFenced(ends: ByRole<Volume>, errors: VolumeErrors): Outcome {
  return refuseEither(ends, errors.fenced, ({ settings }) => settings.softFence);
}

export function refuseIfOnline(volume: Volume, error: ErrorCode, allowed?: boolean): Outcome {
  return !allowed && volume.isOnline ? refuse(error, volume) : undefined;
}

/** The two volumes of a pair to be made, if they exist and each is fit to be paired. */
export function pairableVolumes(world: World, address: PairAddress, errors: VolumeErrors): Refusal | [Volume, Volume] {
  const ends = { source: world.volume(address.primary), target: world.volume(address.secondary) };
  return (
    refuseEither(ends, errors.missing, ({ installation }) => !installation) ??
    refuseIfDown(world, ends.source) ??
    refuseIfFailed(world, ends, errors) ??
    refuseEither(ends, errors.commandDevice, (volume) => apidOf(world, volume) !== undefined) ??
    refuseIfFenced(ends, errors) ?? [ends.source, ends.target]
  );
}

const ROLES: readonly Role[] = ["source", "target"];

/** Holds the pair against the other pairs on its volumes, by the sharing matrix. `replaced` are those that give way to it. */
export function refuseSharing(
  world: World,
  pair: Pair,
  operation: Encounter["operation"],
  replaced: readonly Pair[] = [],
): Outcome {
  for (const role of ROLES) {
    const volume = pair[role];
    for (const other of volume.pairs) {
      if (other === pair || replaced.includes(other)) continue;
      const isSource = other.source === volume;
      const rule = world.registry.sharing[pair.kind]?.[role][other.kind]?.[isSource ? "source" : "target"];
      if (!rule) return broken(`the sharing matrix has no rule for ${pair.kind} beside ${other.kind}`);
      const error = rule({ operation, pair, other, volume, state: isSource ? other.sourceState : other.targetState });
      if (error) return refuse(error, volume);
    }
  }
  return undefined;
}

/** Whether running copies already carry the target's updates to the source. */
export function closesRing({ source, target }: Pair, replaced: readonly Pair[]): boolean {
  if (target.pairs.every((other) => replaced.includes(other))) return false;
  const reached = new Set([target]);
  for (const volume of reached) {
    for (const other of volume.pairs)
      if (other.source === volume && other.sourceState.active && !replaced.includes(other)) reached.add(other.target);
  }
  return reached.has(source);
}

/** Runs `operation` if the volume has the track, and nothing keeps I/O from it. */
export function withTrack(
  world: World,
  address: VolumeAddress,
  track: number,
  access: Access,
  operation?: (volume: Volume) => Outcome | void,
): Outcome {
  return withVolume(world, address, (volume) => {
    const exists = Number.isInteger(track) && track >= 0 && track < volume.tracks;
    const error = exists ? refuseAccess(world, volume, access) : ERRORS.noSuchTrack;
    return error ? refuse(error, volume) : (operation?.(volume) ?? undefined);
  });
}
