/** How the utilities name modules and their devices. */
import { hexadecimal } from "../../shell/index.ts";
import { hex } from "../../text/hex.ts";
import { SECOND, type Instant } from "../../text/time.ts";
import { moduleNumbered, type Module } from "../database/index.ts";
import { refusal, type System } from "../system/index.ts";

export const SDA = { ...hexadecimal(4), syntax: "sda" };

export function moduleAndSda(module: number, sda: number | undefined): string {
  return `MOD-${hex(module, 4)}, SDA-${sdaName(sda)}`;
}

export const sdaName = (sda: number | undefined): string => (sda === undefined ? "NONE" : hex(sda, 4));

export function requireModule(system: System, number: number, refusalId: string): Module {
  const module = moduleNumbered(system, number);
  if (!module) throw refusal(refusalId, `THERE IS NO MODULE ${hex(number, 4)}`);
  return module;
}

/** When to look again at work that waits for room. Nothing wakes a system when another makes room, so it looks each second. */
export function nextLookAt(system: System, isBusy: (system: System) => boolean): Instant {
  const waitsForOthers = system.runningInComplex().some((other) => other !== system && isBusy(other));
  return waitsForOthers ? (Math.floor(system.now / SECOND) + 1) * SECOND : Infinity;
}

/** A name that the devices of one control unit share. */
export function controlUnitOf(system: System, sda: number | undefined): string {
  const volume = sda === undefined ? undefined : system.volumeAt(sda);
  return volume ? `${volume.serial}.${volume.cu}` : "";
}
