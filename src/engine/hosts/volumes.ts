/** What a host can do with a single volume: find it, look at it, read, write, vary and fence it. */
import type { DadId, DeviceNumber, Serial, VolumeAddress } from "../../text/identifiers.ts";
import type { Stamp } from "../core/data/stamps.ts";
import type { TrackContents } from "../core/data/track-contents.ts";
import { refuseIfDown, withTrack, withVolume } from "../core/eligibility.ts";
import { apidOf, hostOf, hostWrite, refuseAccess } from "../core/host-io.ts";
import { USUAL_WRITE_BYTES } from "../core/links.ts";
import { ERRORS, refuse, type Outcome, type Refusal } from "../core/refusals.ts";
import { isDestroyed, readStamps, readTrack, setLabel } from "../core/tracks.ts";
import type { Access, HostDevice, Volume } from "../core/volume.ts";
import type { World } from "../core/world.ts";
import type { Site, StorageArray } from "../hardware/description.ts";
import type { Device } from "../hardware/inventory.ts";
import { aliasAtDevice, aliasesOf, type AliasInfo } from "./aliases.ts";

export interface VolumeInfo {
  readonly address: VolumeAddress;
  readonly ssid: number;
  readonly cylinders: number;
  readonly external: boolean;
  /** The label that is on the volume now: a copy overwrites it. */
  readonly volser?: string;
  /** Each host that has a device number for the volume. None: it is Non Gen'ed. */
  readonly hosts: readonly HostDevice[];
  /** The guest system that has it online. */
  readonly guest?: string;
  /** Set while the volume is a command device. */
  readonly apid?: number;
  readonly softFence: boolean;
  readonly spidFence: boolean;
  readonly stopped: boolean;
  readonly failed: boolean;
}

export function isOnlineTo(dad: DadId, volume: VolumeInfo | undefined): boolean {
  return volume?.hosts.some((host) => host.dad === dad && host.online) ?? false;
}

/** Wherever a host is asked for, one of its Non Gen'ed domain IDs will do too. */
export interface Volumes {
  site(dad: DadId): Site | undefined;
  array(serial: Serial): StorageArray | undefined;
  query(volume: VolumeAddress): VolumeInfo | undefined;
  /** The number of the newest write that it holds, or 0. */
  newestWrite(volume: VolumeAddress): number;
  /** Whether any host has it online, which is quicker to ask than `query`. Undefined if there is no such volume. */
  isOnline(volume: VolumeAddress): boolean | undefined;
  atDevice(host: DadId, device: DeviceNumber): VolumeAddress | undefined;
  /** The host's devices from `first` to `last` (all, when left out), in order. PAV aliases are not among them. */
  devices(host: DadId, first?: DeviceNumber, last?: DeviceNumber): Device[];
  /** In order of CCA. */
  inControlUnit(serial: Serial, cu: number): VolumeAddress[];
  aliases(serial: Serial, cu: number): AliasInfo[];
  aliasAtDevice(host: DadId, device: DeviceNumber): AliasInfo | undefined;

  /** One write by a host at the volume's site, online or not. Tracks count from 0. */
  write(volume: VolumeAddress, track: number, text: string): Outcome;
  /** Writes one record of a formatted track, and keeps its others. Every kind of pair copies them with the track. */
  writeRecord(volume: VolumeAddress, track: number, record: number, data: string): Outcome;
  isDestroyed(volume: VolumeAddress): boolean;
  /** What a write would meet now, be it a refusal or a hold. Nothing is written. */
  refuseWrite(volume: VolumeAddress): Outcome;
  /** A track that was never written has no stamp. */
  read(volume: VolumeAddress, track: number): { readonly refusal?: Refusal; readonly stamp?: Stamp };
  /** Without `host`: online at the volume's own site (or else to the first host that sees it), offline everywhere. */
  vary(volume: VolumeAddress, online: boolean, host?: DadId): Outcome;
  /** Gives the volume a new label, if a host may write to it. */
  relabel(volume: VolumeAddress, volser: string): Outcome;
  /** A soft fence refuses all host I/O and new pairs. A SPID fence keeps the volume from being varied online. */
  setFence(volume: VolumeAddress, fence: "soft" | "spid", set: boolean): Outcome;
  /** IOACTION: hosts hold back all I/O to the volume, or let it go on. Workloads wait meanwhile. */
  setStopped(volume: VolumeAddress, stopped: boolean): Outcome;
}

/** Runs `operation` if the volume's own host is up, and may get at the track. */
function withHostsTrack(
  world: World,
  address: VolumeAddress,
  track: number,
  access: Access,
  operation: (volume: Volume) => void,
): Outcome {
  return withTrack(world, address, track, access, (volume) => {
    const host = hostOf(world, volume);
    if (host && !world.health.isHostUp(host)) return refuse(ERRORS.hostDown, volume);
    operation(volume);
    return undefined;
  });
}

function describe(world: World, volume: Volume): VolumeInfo | undefined {
  if (!volume.installation) return undefined;
  const { ssid, range } = volume.installation;
  const { softFence = false, spidFence = false, stopped = false } = volume.settings;
  return {
    address: volume.address,
    ssid,
    cylinders: range.cylinders,
    external: range.external ?? false,
    volser: volume.label || undefined,
    hosts: volume.hosts,
    guest: volume.settings.guest,
    apid: apidOf(world, volume),
    softFence,
    spidFence,
    stopped,
    failed: world.health.hasFailed(volume),
  };
}

function vary(world: World, volume: Volume, online: boolean, dad: DadId | undefined): Outcome {
  const host = dad ? world.inventory.host(dad) : online ? volume.nearestHost?.dad : undefined;
  const hosts = volume.hosts.filter((view) => host === undefined || view.dad === host);
  if (hosts.length === 0) return refuse(ERRORS.notAttached, volume);
  if (online) {
    const error = volume.settings.spidFence ? ERRORS.spidFenced : refuseAccess(world, volume, "read");
    if (error) return refuse(error, volume);
  }
  volume.setOnline(hosts, online);
  return undefined;
}

export function volumeOperations(world: World): Volumes {
  const { inventory } = world;
  const write = (address: VolumeAddress, track: number, change: (old?: TrackContents) => TrackContents): Outcome =>
    withHostsTrack(world, address, track, "write", (volume) => {
      hostWrite(world, volume, track, USUAL_WRITE_BYTES, change(world.stamps.contentsOf(readTrack(volume, track))));
    });
  return {
    site: (dad) => inventory.site(dad),
    array: (serial) => inventory.array(serial),
    query: (address) => describe(world, world.volume(address)),
    newestWrite(address) {
      let newest = 0;
      readStamps(world.volume(address)).forEach((stamp) => (newest = Math.max(newest, world.stamps.writeOf(stamp))));
      return newest;
    },
    isOnline(address) {
      const volume = world.volume(address);
      return volume.installation && volume.isOnline;
    },
    atDevice: (host, device) => inventory.atDevice(host, device),
    devices: (host, first, last) => inventory.devices(host, first, last),
    inControlUnit: (serial, cu) =>
      (inventory.controlUnit(serial, cu)?.volumes ?? [])
        .flatMap(({ firstCca, count }) =>
          Array.from({ length: count }, (_, offset) => ({ serial, cu, cca: firstCca + offset })),
        )
        .sort((a, b) => a.cca - b.cca),
    aliases: (serial, cu) => aliasesOf(world, serial, cu),
    aliasAtDevice: (host, device) => aliasAtDevice(world, host, device),
    write: (address, track, text) => write(address, track, () => ({ text })),
    writeRecord: (address, track, record, data) =>
      write(address, track, (old) => ({ records: { ...old?.records, [record]: data } })),
    isDestroyed: (address) => isDestroyed(world.volume(address)),
    refuseWrite: (address) => withHostsTrack(world, address, 0, "write", () => undefined),
    read(address, track) {
      let stamp: Stamp | undefined;
      const refusal = withHostsTrack(world, address, track, "read", (volume) => {
        stamp = world.stamps.describe(readTrack(volume, track));
      });
      return { refusal, stamp };
    },
    vary: (address, online, host) => withVolume(world, address, (volume) => vary(world, volume, online, host)),
    relabel: (address, volser) =>
      withHostsTrack(world, address, 0, "write", (volume) => setLabel(world, volume, volser)),
    setFence: (address, fence, set) =>
      withVolume(world, address, (volume) => {
        const refusal = refuseIfDown(world, volume);
        if (!refusal) volume.editSettings()[fence === "soft" ? "softFence" : "spidFence"] = set;
        if (!refusal && set && volume.pairs.length > 0)
          for (const part of world.parts) part.fencesChanged?.(world, [volume]);
        return refusal;
      }),
    setStopped: (address, stopped) =>
      withVolume(world, address, (volume) => void (volume.editSettings().stopped = stopped)),
  };
}
