/** What the database does as its system starts, cycles and stops, and as time passes. */
import { hex } from "../../text/hex.ts";
import { refusal, type Service, type System } from "../system/index.ts";
import { findModules } from "./ipl.ts";
import { layOut } from "./lay-out.ts";
import {
  allMounted,
  indexOf,
  modulesDueAt,
  modulesOf,
  mounted,
  noticeFailures,
  partnerOf,
  watchModules,
  type Module,
} from "./modules.ts";
import { needForIpl, OVERWRITTEN, type IncomingCopy } from "./overwriting.ts";
import { FULL_DIRECTORIES } from "./pools.ts";
import { clearVfa, fileDelayed, purge, scheduleFiling, VFA_SETTINGS } from "./vfa.ts";

const filingDueAt = (system: System): number => system.store(VFA_SETTINGS).value.nextFilingAt ?? Infinity;

/** Files the delayed records, warns of any that stay delayed, and gives the number that were filed. */
export function fileAll(system: System): number {
  const { filed, left } = fileDelayed(system);
  if (left > 0) system.warn("VFAC9011W", `THE NUMBER OF DELAYED RECORDS THAT THEIR MODULES DID NOT TAKE IS ${left}`);
  return filed;
}

/** Call it once an array has taken a copy that `mayOverwrite` allowed. VFA is emptied, since it no longer fits the disks. */
export function noteOverwriting(system: System, id: string, { name }: IncomingCopy): void {
  system.store(OVERWRITTEN).edit().by = name;
  clearVfa(system);
  system.reply(id, "THE SYSTEM'S MODULES ARE BEING OVERWRITTEN. IPL ONCE THEY CAN BE WRITTEN");
}

export const databaseService: Service = {
  firstStart: layOut,
  dueAt: (system) => Math.min(modulesDueAt(system), filingDueAt(system)),
  run(system) {
    watchModules(system);
    if (filingDueAt(system) > system.now) return;
    scheduleFiling(system);
    system.announce("CVF10001I", "TIME-INITIATED DELAY FILE PROCESSING IS COMPLETE.", [
      `THE NUMBER OF RECORDS THAT WERE FILED IS ${fileAll(system)}.`,
    ]);
  },
  cycling(system, to) {
    const need = needForIpl(system) ?? (to === "NORM" ? lostPair(system) : undefined);
    if (need) throw refusal("CYCL9003E", need);
    if (system.state === "NORM") fileAll(system);
  },
  stopping(system, how) {
    if (how !== "halt") noticeFailures(system);
    if (how === "halt" || how === "clear") clearVfa(system);
    else fileDelayed(system);
  },
  starting(system, how, sda) {
    const keepsModules = findModules(system, how === "software" ? softwareIplDevice(system) : sda);
    system.store(OVERWRITTEN).reset();
    // The disks may have been restored, so only records that are still delayed are worth keeping.
    if (keepsModules) purge(system, (_, isDelayed) => !isDelayed);
    else clearVfa(system);
    fileAll(system);
    system.store(FULL_DIRECTORIES).reset();
    scheduleFiling(system);
  },
};

/** Why the system cannot take work, if a prime and its duplicate are both offline. */
function lostPair(system: System): string | undefined {
  const isOffline = (module: Module): boolean => !mounted(system, indexOf(module));
  const lost = modulesOf(system).find((module) => isOffline(module) && isOffline(partnerOf(system, module)));
  return lost && `MODULE ${hex(lost.number, 4)} AND ITS DUPLICATE ARE BOTH OFFLINE. AN IPL IS NEEDED`;
}

function softwareIplDevice(system: System): number | undefined {
  return allMounted(system).find(({ volume }) => !system.engine.guests.refuse(volume, "read"))?.sda;
}
