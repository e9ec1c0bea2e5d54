/** Command devices, and what a host can get at directly or through them. */
import type { DadId, Serial, VolumeAddress } from "../../text/identifiers.ts";
import { refuseIfDown, refuseIfEmc, refuseIfOnline, withVolume } from "./eligibility.ts";
import { apidOf, COMMAND_DEVICES } from "./host-io.ts";
import { isPathWorking, PATHS } from "./paths.ts";
import { DEVICE_ERRORS, ERRORS, refuse, type Outcome } from "./refusals.ts";
import { addressOf, type Volume } from "./volume.ts";
import type { World } from "./world.ts";

export interface CommandDevice {
  readonly volume: VolumeAddress;
  readonly apid: number;
}

export interface CommandDevices {
  /** The volume must be offline and unpaired. Registering it again with the same APID changes nothing. */
  register(device: CommandDevice): Outcome;
  remove(device: CommandDevice): Outcome;
  on(serial: Serial): CommandDevice[];
}

/** A volume, an array, or a chain of command devices. */
export type ReachTarget = VolumeAddress | Serial | readonly CommandDevice[];

/** Each method gives undefined when the host gets through, and otherwise the reason why not. */
export interface Reach {
  /** Over the host's own channels: the host is up and has a device number for the volume, whose array is up. */
  overChannels(host: DadId, volume: VolumeAddress): Outcome;
  /** The same for a command of BCM's, which only a Hitachi array takes. */
  volume(host: DadId, volume: VolumeAddress): Outcome;
  /** The same, for any volume of the array. */
  array(host: DadId, serial: Serial): Outcome;
  /**
   * To the array of the last command device: the host has a device number for the first, each is registered with that
   * APID on an array that is up, and a working logical path leads from each array to the next.
   */
  through(host: DadId, chain: readonly CommandDevice[]): Outcome;
  /** As `through`, for a guest system at the host's site, which does not need the host to be up. */
  fromGuest(host: DadId, chain: readonly CommandDevice[]): Outcome;
  /** Is told each time that a host gets through, which shows what a command depends on. */
  onUse?: (host: DadId, target: ReachTarget) => void;
}

function register(world: World, volume: Volume, apid: number): Outcome {
  const registered = apidOf(world, volume);
  if (registered !== undefined) return registered === apid ? undefined : refuse(DEVICE_ERRORS.otherApid, volume);
  if (world.health.hasFailed(volume)) return refuse(ERRORS.volumeFailed, volume);
  if (volume.pairs.length > 0) return refuse(DEVICE_ERRORS.paired, volume);
  const refusal = refuseIfEmc(volume) ?? refuseIfOnline(volume, DEVICE_ERRORS.online);
  if (!refusal) world.table(COMMAND_DEVICES).put(volume.key, { key: volume.key, apid });
  return refusal;
}

function remove(world: World, volume: Volume, apid: number): Outcome {
  const registered = apidOf(world, volume);
  if (registered !== apid)
    return refuse(registered === undefined ? ERRORS.noCommandDevice : DEVICE_ERRORS.otherApid, volume);
  world.table(COMMAND_DEVICES).delete(volume.key);
  return undefined;
}

export function commandDeviceOperations(world: World): CommandDevices {
  const onArray =
    (operation: typeof register) =>
    ({ volume: address, apid }: CommandDevice): Outcome =>
      withVolume(world, address, (volume) => refuseIfDown(world, volume) ?? operation(world, volume, apid));
  const all = (): CommandDevice[] =>
    world
      .table(COMMAND_DEVICES)
      .all()
      .map(({ key, apid }) => ({ volume: addressOf(key), apid }));
  return {
    register: onArray(register),
    remove: onArray(remove),
    on: (serial) => all().filter(({ volume }) => volume.serial === serial),
  };
}

function overChannels(world: World, host: DadId, address: VolumeAddress): Outcome {
  const volume = world.volume(address);
  if (!volume.installation) return refuse(ERRORS.noSuchVolume, volume);
  for (const { dad } of volume.installation.range.hosts) if (dad === host) return refuseIfDown(world, volume);
  return refuse(ERRORS.notAttached, volume);
}

function reachVolume(world: World, host: DadId, address: VolumeAddress): Outcome {
  return refuseIfEmc(world.volume(address)) ?? overChannels(world, host, address);
}

function reachArray(world: World, host: DadId, serial: Serial): Outcome {
  const array = world.inventory.array(serial);
  if (!array) return ERRORS.noSuchComponent;
  if (array.emc) return ERRORS.emcArray;
  if (!world.inventory.deviceRuns(host).some(({ first }) => first.serial === serial)) return ERRORS.notAttached;
  return world.health.isArrayUp(serial) ? undefined : ERRORS.arrayDown;
}

function reachNext(world: World, from: Serial, next: Volume): Outcome {
  const paths = world.table(PATHS).all();
  const joined = paths.some(
    ({ key, address }) => address.from === from && address.to === next.serial && isPathWorking(world, key),
  );
  return refuseIfDown(world, next) ?? (joined ? undefined : refuse(DEVICE_ERRORS.noPath, next));
}

function reachThrough(world: World, host: DadId, chain: readonly CommandDevice[]): Outcome {
  let previous: Serial | undefined;
  for (const { volume: address, apid } of chain) {
    const volume = world.volume(address);
    const refusal = previous ? reachNext(world, previous, volume) : reachVolume(world, host, address);
    if (refusal) return refusal;
    if (apidOf(world, volume) !== apid) return refuse(ERRORS.noCommandDevice, volume);
    if (world.health.hasFailed(volume)) return refuse(ERRORS.volumeFailed, volume);
    previous = volume.serial;
  }
  return previous ? undefined : ERRORS.noCommandDevice;
}

export function reachOperations(world: World): Reach {
  const fromHost =
    <Target extends ReachTarget>(check: (world: World, host: DadId, target: Target) => Outcome, isGuest = false) =>
    (dad: DadId, target: Target): Outcome => {
      const host = world.inventory.host(dad);
      const refusal = isGuest || world.health.isHostUp(host) ? check(world, host, target) : ERRORS.hostDown;
      if (!refusal) reach.onUse?.(host, target);
      return refusal;
    };
  const reach: Reach = {
    overChannels: fromHost(overChannels),
    volume: fromHost(reachVolume),
    array: fromHost(reachArray),
    through: fromHost(reachThrough),
    fromGuest: fromHost(reachThrough, true),
  };
  return reach;
}
