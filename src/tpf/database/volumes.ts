/** The volumes at a system's SDAs, whether or not they are modules, and I/O on their whole tracks. */
import { BYTES_PER_TRACK, type Refusal, type TrackRecords } from "../../engine/index.ts";
import type { VolumeAddress } from "../../text/identifiers.ts";
import { inCapitals, type System } from "../system/index.ts";
import { DatabaseError, deviceName, ModuleBusy } from "./errors.ts";

export function volumeOn(system: System, sda: number): VolumeAddress {
  const volume = system.volumeAt(sda);
  if (!volume) throw new DatabaseError(`${system.name} HAS NO VOLUME AT ${deviceName(sda)}`);
  return volume;
}

export function causeOf({ details }: Refusal): string {
  return inCapitals(details.replace(/\.$/, ""));
}

export function ioError(system: System, refusal: Refusal, sda: number, module?: number): DatabaseError | ModuleBusy {
  return system.engine.guests.isHeld(refusal)
    ? new ModuleBusy(`${deviceName(sda, module)} DOES NOT ANSWER`)
    : new DatabaseError(`I/O ERROR ON ${deviceName(sda, module)}. ${causeOf(refusal)}`);
}

export function tracksInUse(system: System, sda: number): number[] {
  const volume = volumeOn(system, sda);
  const refusal = system.engine.guests.refuse(volume, "read");
  if (refusal) throw ioError(system, refusal, sda);
  return system.engine.guests.tracksInUse(volume);
}

/** Undefined for a track that has never been formatted. Its records are packed, and are only to be copied or compared. */
export function readTrack(system: System, sda: number, track: number): TrackRecords | undefined {
  const { refusal, records } = system.engine.guests.read(volumeOn(system, sda), track);
  if (refusal) throw ioError(system, refusal, sda);
  return records;
}

/** Replaces the whole track, and so formats it. */
export function writeTrack(system: System, sda: number, track: number, records: TrackRecords): void {
  const refusal = system.engine.guests.write(volumeOn(system, sda), track, records, BYTES_PER_TRACK);
  if (refusal) throw ioError(system, refusal, sda);
}

/** Why the system cannot have the volume online and write to it, if it cannot. */
export function obstacleAt(system: System, sda: number): string | undefined {
  const { guests, volumes } = system.engine;
  const volume = system.volumeAt(sda);
  if (!volume) return `${system.name} HAS NO VOLUME AT ${deviceName(sda)}`;
  const user = guests.userOf(volume) ?? system.name;
  if (user !== system.name) return `${deviceName(sda)} IS ONLINE TO ${user}`;
  if (volumes.query(volume)?.spidFence) return `${deviceName(sda)} IS BEHIND A SPID FENCE`;
  const refusal = guests.refuse(volume, "write");
  return refusal && `${deviceName(sda)} CANNOT BE WRITTEN. ${causeOf(refusal)}`;
}

/** The same for a volume that is to be overwritten, which z/OS must not be using either. */
export function obstacleToOverwriting(system: System, sda: number): string | undefined {
  const volume = system.volumeAt(sda);
  const host = volume && system.engine.volumes.query(volume)?.hosts.find(({ online }) => online);
  return host ? `${deviceName(sda)} IS ONLINE TO Z/OS AT ${host.dad}` : obstacleAt(system, sda);
}

export function vsnAt(system: System, sda: number): string | undefined {
  const volume = system.volumeAt(sda);
  return volume && system.engine.volumes.query(volume)?.volser;
}

export function cylindersAt(system: System, sda: number): number {
  return system.engine.volumes.query(volumeOn(system, sda))?.cylinders ?? 0;
}
