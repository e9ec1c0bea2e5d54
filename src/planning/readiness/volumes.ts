/** The volumes that production runs on, and the names that findings give to volumes. */
import type { Engine } from "../../engine/index.ts";
import { isOnlineTo } from "../../engine/index.ts";
import { formatVolumeAddress, sameVolume, type DadId, type VolumeAddress } from "../../text/identifiers.ts";
import { otherCopies } from "../other-copies/index.ts";

export function volumeName({ volumes }: Engine, volume: VolumeAddress): string {
  return volumes.query(volume)?.volser ?? formatVolumeAddress(volume);
}

/**
 * Those that are online to a host. A ShadowImage S-VOL that is online for a test or a backup is not one of them,
 * and neither is a volume that another product needs online for its copies.
 */
export function productionVolumes(engine: Engine, dad: DadId): VolumeAddress[] {
  const { volumes, pairs } = engine;
  const auxiliaries = new Set(otherCopies(engine).flatMap((copy) => copy.auxiliaries.map(formatVolumeAddress)));
  const isLocalCopy = (volume: VolumeAddress): boolean =>
    pairs.ofVolume(volume).some(({ type, secondary }) => type === "SI" && sameVolume(secondary, volume));
  return volumes
    .devices(dad)
    .map(({ volume }) => volume)
    .filter((volume) => volumes.isOnline(volume) && isOnlineTo(dad, volumes.query(volume)) && !isLocalCopy(volume))
    .filter((volume) => auxiliaries.size === 0 || !auxiliaries.has(formatVolumeAddress(volume)));
}

/**
 * The modules of the running z/TPF systems, by system. Those of a test system on a local copy are left out, as are those
 * that SRDF is mirroring, since no definition holds such pairs.
 */
export function modulesToProtect({ volumes, guests, lineage }: Engine): Map<string, VolumeAddress[]> {
  const needsNoGroup = (volume: VolumeAddress): boolean =>
    lineage
      .around([volume])
      .some(({ kind, primary, secondary, primaryStatus }) =>
        kind === "SRDF"
          ? primaryStatus === "DUPLEX" && sameVolume(primary, volume)
          : (kind === "SI" || kind === "CLONE") && sameVolume(secondary, volume),
      );
  const running = guests.all().filter(({ stoppedAt }) => stoppedAt === undefined);
  return new Map(
    running.map(({ name, site }) => {
      const all = volumes.devices(site).map(({ volume }) => volume);
      return [name, all.filter((volume) => guests.userOf(volume) === name && !needsNoGroup(volume))];
    }),
  );
}
