/** Scan results as disk configuration files. */
import { CURRENT_LEVEL, DISK_CONFIGURATION } from "../../../definitions/index.ts";
import type { DiskConfiguration, HostAddressedDisk } from "../../../definitions/index.ts";
import type { Engine, StorageArray, VolumeInfo } from "../../../engine/index.ts";
import type { Home } from "../../../store/home.ts";
import { positionOf, type DadId, type DeviceNumber, type VolumeAddress } from "../../../text/identifiers.ts";
import { MESSAGES } from "../messages/catalogue.ts";
import type { Report } from "../messages/report.ts";
import { diskAt, diskFilesOfDomain } from "../structures/disks.ts";

const byPosition = (a: HostAddressedDisk, b: HostAddressedDisk): number => positionOf(a.volume) - positionOf(b.volume);

/** The devices that a scan can look at. The report names each Dell EMC array that is passed over. */
export function withoutEmc<Device extends { readonly volume: VolumeAddress }>(
  { volumes }: Engine,
  devices: readonly Device[],
  report: Report,
): readonly Device[] {
  const serials = [...new Set(devices.map(({ volume }) => volume.serial))].filter(
    (serial) => volumes.array(serial)?.emc,
  );
  if (serials.length === 0) return devices;
  for (const serial of serials) report.add(MESSAGES.emcSkipped(serial));
  const usable = devices.filter(({ volume }) => !serials.includes(volume.serial));
  if (usable.length === 0) report.add(MESSAGES.onlyEmcFound());
  return usable;
}

export function scannedVolume({ address, ssid, cylinders, external }: VolumeInfo): HostAddressedDisk["volume"] {
  return { ...address, ssid, cylinders, external };
}

export function scannedArray(array: StorageArray, dad: DadId, disks: readonly HostAddressedDisk[]): DiskConfiguration {
  const { serial, model, microcode, interfaceType } = array;
  const keys = { TC: array.keys.includes("TC"), SI: array.keys.includes("SI"), UR: array.keys.includes("UR") };
  return {
    level: CURRENT_LEVEL,
    dad,
    serial,
    model,
    microcode,
    interfaceType,
    keys,
    disks: disks.toSorted(byPosition),
  };
}

/** The volumes in all the files of one domain. No two of them may have the same device number. */
export function disksOfDomain(home: Home, prefix: string, dad: DadId): HostAddressedDisk[] {
  return diskFilesOfDomain(home, prefix, dad).flatMap(
    ({ id }) => home.definitions.load(DISK_CONFIGURATION, prefix, id)?.value.disks ?? [],
  );
}

export function volumesByDevice(disks: readonly HostAddressedDisk[]): Map<DeviceNumber, HostAddressedDisk> {
  return new Map(disks.flatMap((disk) => (disk.device === undefined ? [] : [[disk.device, disk]])));
}

/**
 * The file that results from a scan. Volumes outside the scan stay, unless another volume now has their device number;
 * so do the description and any dummy device numbers. One whose volser another volume now has loses only that.
 */
export function mergeScan(existing: DiskConfiguration | undefined, scanned: DiskConfiguration): DiskConfiguration {
  if (!existing) return scanned;
  const taken = new Set(scanned.disks.flatMap(({ device }) => device ?? []));
  const labels = new Set(scanned.disks.flatMap(({ volser }) => volser ?? []));
  const kept = existing.disks
    .filter(
      ({ device, volume }) => !diskAt(scanned, volume.cu, volume.cca) && (device === undefined || !taken.has(device)),
    )
    .map((disk) => (disk.volser && labels.has(disk.volser) ? { ...disk, volser: undefined } : disk));
  const found = scanned.disks.map((disk) => {
    const earlier = diskAt(existing, disk.volume.cu, disk.volume.cca);
    return { ...earlier, ...disk, volume: { ...earlier?.volume, ...disk.volume } };
  });
  // A route list leaves a note in the file of an array that has yet to be scanned.
  const described = existing.description && !existing.description.startsWith("UNDISCOVERED-");
  return {
    ...existing,
    ...scanned,
    description: described ? existing.description : scanned.description,
    keys: { ...existing.keys, ...scanned.keys },
    disks: [...kept, ...found].sort(byPosition),
  };
}
