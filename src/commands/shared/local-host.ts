/** How a command reaches a device from the user's host. Whatever prevents that is thrown as a UserError. */
import type { Engine, Outcome, Refusal, VolumeInfo } from "../../engine/index.ts";
import { UserError } from "../../text/errors.ts";
import {
  deviceName,
  formatVolumeAddress,
  type DadId,
  type DeviceNumber,
  type VolumeAddress,
} from "../../text/identifiers.ts";
import { localSystem } from "../../tso/exec/system.ts";
import type { TsoSession } from "../../tso/index.ts";

export interface LocalHost {
  readonly engine: Engine;
  readonly dad: DadId;
}

/** Runs `work` on the engine. If it throws, nothing has changed. */
export function onHost<Result>(
  session: TsoSession,
  mode: "read" | "update",
  work: (host: LocalHost) => Result,
): Result {
  const dad = localSystem(session)?.dad;
  if (dad === undefined) throw new UserError("site.xml has no site, so there is no host.");
  return session.home.simulation[mode]((engine) => {
    if (!engine.faults.isHostUp(dad))
      throw new UserError(`The host of ${dad} is down. Repair it, or move to another with SIM HOST.`);
    return work({ engine, dad });
  });
}

/** Throws the array's reason if it refused an operation. */
export function accept(refusal: Outcome): void {
  if (refusal) throw new UserError(describeRefusal(refusal));
}

export function describeRefusal(refusal: Refusal): string {
  const volume = refusal.volume ? `Volume ${formatVolumeAddress(refusal.volume)}: ` : "";
  return `${volume}${refusal.details} ${refusal.action} (Error code: ${refusal.code})`;
}

/** The volume behind a device number, whether or not its array answers. */
export function volumeAt({ engine: { volumes, hardware }, dad }: LocalHost, device: DeviceNumber): VolumeInfo {
  const address = volumes.atDevice(dad, device);
  const volume = address && volumes.query(address);
  if (volume) return volume;
  if (volumes.aliasAtDevice(dad, device)) throw new UserError(`Device ${deviceName(device)} is a PAV alias.`);
  const other = hardware.sites.find((site) => volumes.atDevice(site.dad, device))?.dad;
  const advice = other ? ` ${other} has one: to work from there, enter SIM HOST DAD(${other}).` : "";
  throw new UserError(`${dad} has no device ${deviceName(device)}.${advice}`);
}

/** The volume behind a device number, for a command that sends I/O to it. Throws if its array does not answer. */
export function reachDevice(host: LocalHost, device: DeviceNumber): VolumeInfo {
  const volume = volumeAt(host, device);
  accept(host.engine.reach.overChannels(host.dad, volume.address));
  return volume;
}

/** The controller type that the arrays report to a host. */
export const CONTROLLER_TYPE = "2105";

/** A serial number as hosts show it. */
export const longSerial = (serial: string): string => serial.padStart(12, "0");

/** The host's device number for a volume, as reports show it, or dashes if it has none. */
export function nameOf({ engine, dad }: LocalHost, address: VolumeAddress): string {
  const device = engine.volumes.query(address)?.hosts.find((host) => host.dad === dad)?.device;
  return device === undefined ? "----" : deviceName(device);
}
