/** A host's reads and writes: what refuses them, and what a write sets off. */
import type { DadId } from "../../text/identifiers.ts";
import type { TrackContents } from "./data/track-contents.ts";
import { ERRORS, type ErrorCode } from "./refusals.ts";
import { count, rowKey } from "./storage/fields.ts";
import type { TableDeclaration } from "./storage/table.ts";
import { place, readTrack, wiringOf } from "./tracks.ts";
import type { Access, Pair, Volume, VolumeKey } from "./volume.ts";
import type { World } from "./world.ts";

/** The volumes that take commands in place of data. */
export const COMMAND_DEVICES: TableDeclaration<VolumeKey, { readonly key: VolumeKey; readonly apid: number }> = {
  name: "devices",
  fields: { key: rowKey, apid: count },
};

/** Undefined unless the volume is a command device. */
export function apidOf(world: World, { key }: Volume): number | undefined {
  return world.table(COMMAND_DEVICES).get(key)?.apid;
}

/** Why a host may not read or write the volume now. A host that does so for the pair `by` is not kept out by that pair. */
export function refuseAccess(world: World, volume: Volume, access: Access, by?: Pair): ErrorCode | undefined {
  const { settings } = volume;
  if (volume.tracks === 0) return ERRORS.noSuchVolume;
  if (settings.stopped) return ERRORS.ioStopped;
  if (!world.health.isUsable(volume)) return world.health.hasFailed(volume) ? ERRORS.volumeFailed : ERRORS.arrayDown;
  if (settings.softFence) return ERRORS.softFenced;
  for (const part of world.gatekeepers) {
    const error = part.refuseAccess?.(world, volume, access);
    if (error) return error;
  }
  const { first } = wiringOf(world, volume);
  if (!first && apidOf(world, volume) !== undefined) return ERRORS.commandDeviceAccess;
  for (let end = first; end; end = end.next) {
    const error = end.pair !== by && end.refuse(access);
    if (error) return error;
  }
  return undefined;
}

/** The host that works on a volume: one that is up and has it online, or else one that is up and sees it, or else its site's. */
export function hostOf({ health }: World, volume: Volume): DadId | undefined {
  const site = volume.installation?.array.site;
  const varied = volume.settings.online;
  let [best, bestRank] = [site, 0];
  for (const { dad, online } of volume.installation?.range.hosts ?? []) {
    const rank = 1 + Number(dad === site) + 2 * Number(varied?.[dad] ?? online);
    if (rank > bestRank && health.isHostUp(dad)) [best, bestRank] = [dad, rank];
  }
  return best;
}

/** From now on, what hosts would have written to each of these volumes goes to the one that has taken over from it. */
export function moveHostIo(world: World, moved: ReadonlyMap<Volume, Volume>): void {
  for (const part of world.parts) part.hostIoMoved?.(world, moved);
}

/** Whether a host waits for the refusal to pass, rather than failing the I/O. */
export const isHeld = ({ code }: ErrorCode): boolean =>
  code === ERRORS.writesHeld.code || code === ERRORS.ioStopped.code;

/** Makes a write that `refuseAccess` has let through. It completes after `writeDelay`. */
export function hostWrite(world: World, volume: Volume, track: number, bytes: number, contents?: TrackContents): void {
  const { stamps } = world;
  const { first, hasLoans } = wiringOf(world, volume);
  // With no loan, the track's own stamp is the one that is replaced, and one visit to the track is enough.
  const stamp = stamps.nextId();
  const replaced = hasLoans ? readTrack(volume, track) : volume.editStamps().set(track, stamp);
  stamps.create(replaced, world.now);
  if (contents) stamps.fill(stamp, contents);
  if (hasLoans) return place(world, volume, track, stamp, bytes);
  stamps.release(replaced);
  for (let end = first; end; end = end.next) end.changed(track, stamp, bytes);
}

/** The milliseconds by which the volume's pairs delay the write that has just been made. They work side by side. */
export function writeDelay(world: World, volume: Volume, bytes: number, startsAt: number): number {
  let delay = 0;
  for (let end = wiringOf(world, volume).first; end; end = end.next)
    if (end.delay) delay = Math.max(delay, end.delay(bytes, startsAt));
  return delay;
}
