/** How an IPL finds its modules, from the labels of the volumes at the system's SDAs. */
import { hex } from "../../text/hex.ts";
import { deviceNumber, type VolumeAddress } from "../../text/identifiers.ts";
import { inCapitals, refusal, type System } from "../system/index.ts";
import { deviceName } from "./errors.ts";
import { DESCRIPTION, readLabel, type Description, type Label } from "./label.ts";
import { allMounted, MODULES, publishDescription, vsnOf, type ModuleRow } from "./modules.ts";
import { causeOf, obstacleAt } from "./volumes.ts";

interface Found extends Label {
  readonly sda: number;
  readonly volume: VolumeAddress;
  readonly vsn: string;
}

/** What an IPL has made of one module. */
interface Choice {
  readonly row: ModuleRow;
  readonly generation: number;
  /** Set if the module comes online. */
  readonly taken?: Found;
  /** Why it does not. */
  readonly fault?: string;
}

const prefixOf = ({ vsn }: { readonly vsn: string }): string => vsn.slice(0, 2);
const refused = (system: System, ...causes: string[]): Error =>
  refusal("DMFS9013E", `SYSTEM ${system.name} CANNOT BE IPLED.`, causes);

/** The readable volumes that have a module's label, in order of SDA. */
function labelledVolumes(system: System): Found[] {
  const { volumes } = system.engine;
  const { site, sdas } = system.description;
  const devices = sdas.flatMap(({ first, last }) => volumes.devices(site, deviceNumber(first), deviceNumber(last)));
  return [...new Set(devices.map(({ device }) => device))]
    .sort((a, b) => a - b)
    .flatMap((sda) => {
      const volume = system.volumeAt(sda);
      const [label, vsn] = volume ? [readLabel(system, volume), volumes.query(volume)?.volser] : [];
      return volume && label && vsn ? { ...label, sda, volume, vsn } : [];
    });
}

function whyNoModule(system: System, sda: number): string {
  const volume = system.volumeAt(sda);
  if (!volume) return `IT HAS NO VOLUME AT ${deviceName(sda)}`;
  const error = system.engine.guests.refuse(volume, "read");
  return `${deviceName(sda)} ${error ? `CANNOT BE READ. ${causeOf(error)}` : "DOES NOT HOLD A MODULE"}`;
}

/** Says also what to do, since the device is most often a copy's target that has yet to be split or recovered. */
function whyNoIplDevice(system: System, sda: number): string {
  const volume = system.volumeAt(sda);
  const error = volume && system.engine.guests.refuse(volume, "read");
  return whyNoModule(system, sda) + (error ? `. ${inCapitals(error.action)}` : "");
}

/** The tracks that a copy never reached would read as zeros, and so pass for records that were never filed. */
function whyUnusable(system: System, { sda, volume }: Found): string | undefined {
  const isPartCopy = system.engine.guests.isPartCopy(volume);
  return obstacleAt(system, sda) ?? (isPartCopy ? `${deviceName(sda)} WAS NEVER COMPLETELY COPIED` : undefined);
}

/** What the system knew before the IPL, if that was of the same modules. */
function memoryOf(system: System, from: Found): { rows: readonly ModuleRow[]; known: Description } | undefined {
  const [{ rows }, { known }] = [system.store(MODULES).value, system.store(DESCRIPTION).value];
  const isSame = known?.origin === from.description.origin && rows.some((row) => prefixOf(row) === prefixOf(from));
  return isSame ? { rows, known } : undefined;
}

function choose(system: System, from: Found, found: readonly Found[], index: number): Choice {
  const generationIn = ({ generations }: Description): number => generations[index] ?? 0;
  const memory = memoryOf(system, from);
  const own = found.filter((each) => each.index === index);
  const witnesses = found.filter((each) => each.index !== index).map(({ description }) => description);
  // If the partner is gone, the system itself may be the only one left to know that this volume fell behind it.
  if (memory && !found.some((each) => each.index === (index ^ 1))) witnesses.push(memory.known);
  const needed = Math.max(0, ...witnesses.map(generationIn));
  const current = own.filter(({ description }) => generationIn(description) >= needed);
  const latest = Math.max(needed, ...own.map(({ description }) => generationIn(description)));

  const [lowest] = current;
  const sda = (lowest ?? own[0] ?? memory?.rows[index])?.sda;
  const row = { sda, vsn: lowest?.vsn ?? vsnOf(prefixOf(from), index), online: false };
  const isMissing = own.length === 0;
  const fault = lowest
    ? whyUnusable(system, lowest)
    : !isMissing
      ? `${deviceName(sda ?? 0)} HAS MISSED WRITES`
      : sda === undefined
        ? `NO READABLE VOLUME IS LABELLED ${row.vsn}`
        : whyNoModule(system, sda);
  // A volume that may be current and is left out will miss writes from now on.
  const leavesOneOut = isMissing || current.length > (fault ? 0 : 1);
  const generation = latest + Number(leavesOneOut);
  return fault ? { row, generation, fault } : { row: { ...row, online: true }, generation, taken: lowest };
}

/**
 * Brings online the modules that belong with the volume at `sda`, or else with the first that can be read. Gives true if
 * they are those that the system had before. A refusal comes before any change.
 */
export function findModules(system: System, sda: number | undefined): boolean {
  const { guests } = system.engine;
  const labelled = labelledVolumes(system);
  const from = labelled.find((each) => sda === undefined || each.sda === sda);
  if (!from) throw refused(system, whyNoIplDevice(system, sda ?? system.description.sdas[0]?.first ?? 0));
  const { origin, first, generations } = from.description;
  const found = labelled.filter((each) => prefixOf(each) === prefixOf(from) && each.description.origin === origin);
  const choices = generations.map((_, index) => choose(system, from, found, index));
  const describe = (index: number): string => `MODULE ${hex(first + index, 4)} IS OFFLINE: ${choices[index]?.fault}.`;
  const lost = choices.findIndex(({ fault }, index) => fault && choices[index ^ 1]?.fault);
  if (lost >= 0) throw refused(system, describe(lost), describe(lost + 1));

  const isSame = memoryOf(system, from) !== undefined;
  const taken = choices.flatMap((choice) => choice.taken ?? []);
  const newest = taken.map((each) => each.description).reduce((best, each) => (each.decks > best.decks ? each : best));
  const known = { ...newest, generations: choices.map(({ generation }) => generation) };
  for (const { volume } of allMounted(system)) guests.vary(system.name, volume, false);
  for (const { volume } of taken) guests.vary(system.name, volume, true);
  system.store(DESCRIPTION).edit().known = known;
  system.store(MODULES).edit().rows = choices.map(({ row }) => row);
  // An IPL from whole modules writes nothing, so that a copy stays equal to what was copied.
  if (taken.some(({ description }) => JSON.stringify(description) !== JSON.stringify(known)))
    publishDescription(system);
  choices.forEach(({ fault }, index) => fault && system.announce("DMFS9014W", describe(index)));
  return isSame;
}
