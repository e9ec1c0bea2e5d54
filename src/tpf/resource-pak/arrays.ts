/** How a ResourcePak command finds its Dell EMC array: by an SDA, and then along RDF groups. */
import { modelNamed, type ResourcePakFeature } from "../../engine/hardware/models.ts";
import type { RdfGroupInfo, StorageArray } from "../../engine/index.ts";
import { hexadecimal, keyword, positional, required, single, word } from "../../shell/index.ts";
import type { CommandFailure, ValueType } from "../../shell/index.ts";
import { hex } from "../../text/hex.ts";
import { deviceNumber, positionOf, type Serial, type VolumeAddress } from "../../text/identifiers.ts";
import { refusal, type System } from "../system/index.ts";

/** The IDs under which one command reports what any of them can meet. */
export interface MessageIds {
  readonly symmApi: string;
  readonly unsupported: string;
  /** A command without it reports a bad SDA as an error of the SymmAPI. */
  readonly invalidSda?: string;
}

export interface EmcArray extends StorageArray {
  readonly fullSerial: string;
}

export const END = "End of Display";
export const RULE = "-".repeat(72);

/** From appendix B of the ResourcePak for z/TPF Product Guide, "SymmAPI return codes". */
export const SYMM_API = {
  notFound: 0x83,
  noLink: 0x87,
  ioError: 0xe0,
  sdaOffline: 0xe5,
  sdaInvalid: 0xe6,
  noSuchRdfGroup: 0xe7,
} as const;

export function symmApiError({ symmApi }: MessageIds, code: number, cause: string): CommandFailure {
  return refusal(symmApi, `Error on SymmAPI call - ${hex(code, 8)}`, [cause]);
}

export function unsupportedCu({ unsupported }: MessageIds, sda: number, cause: string): CommandFailure {
  return refusal(unsupported, `SDA ${hex(sda, 4)} designates an unsupported CU`, [cause]);
}

/** One or two decimal numbers, joined by a period. */
export const NUMBER_PAIR: ValueType<readonly number[]> = single<readonly number[]>(
  "ddd.ddd",
  "one or two decimal numbers, joined by a period",
  (text) => (/^\d{1,3}(\.\d{1,3})?$/.test(text) ? text.split(".").map(Number) : undefined),
  (numbers) => numbers.join("."),
);

/** The name of a group, or of a pool of tapes. */
export const SHORT_NAME = word("name", "up to 8 letters and digits", /^[A-Z\d]{1,8}$/);

export const SDA = { ...hexadecimal(4), syntax: "sda" };
const SDA_HELP = "An SDA of the system, which picks the array.";
export const SDA_FIRST = required(positional(SDA, SDA_HELP));
export const SDA_KEYWORD = required(keyword("SDA", SDA, SDA_HELP));

export const HOPS = {
  firstHops: keyword("MHL1", NUMBER_PAIR, "The first two RDF groups to follow from that array."),
  laterHops: keyword("MHL2", NUMBER_PAIR, "The third and fourth."),
};
export const HOP_RULE = { operand: "laterHops", needs: ["firstHops"] } as const;

interface Route {
  readonly sda: number;
  readonly firstHops?: readonly number[];
  readonly laterHops?: readonly number[];
}

export function emcArray({ engine }: System, serial: Serial): EmcArray | undefined {
  const array = engine.volumes.array(serial);
  return array?.emc && { ...array, fullSerial: array.emc.fullSerial };
}

/** The arrays in which the system has an SDA. */
export function attachedArrays({ engine: { volumes }, description: { site, sdas } }: System): Serial[] {
  const devices = sdas.flatMap(({ first, last }) => volumes.devices(site, deviceNumber(first), deviceNumber(last)));
  return [...new Set(devices.map(({ volume }) => volume.serial))];
}

export const hasFeature = ({ model }: StorageArray, feature: ResourcePakFeature): boolean =>
  modelNamed(model).resourcePak.includes(feature);

export const isConnected = ({ paths }: RdfGroupInfo): boolean => paths.some(({ connected }) => connected);

export function rdfGroupNumbered(system: System, serial: Serial, number: number): RdfGroupInfo | undefined {
  return system.engine.emc.rdfGroups(serial).find(({ near }) => near.number === number);
}

/** The device at the SDA, if it is a Dell EMC device of the system's that answers. */
export function deviceAt(system: System, ids: MessageIds, sda: number): VolumeAddress {
  const { volumes, faults } = system.engine;
  const name = `SDA ${hex(sda, 4)}`;
  const device = volumes.atDevice(system.description.site, deviceNumber(sda));
  if (device && !emcArray(system, device.serial))
    throw unsupportedCu(ids, sda, `ARRAY ${device.serial} IS NOT DELL EMC'S`);
  if (!device || !system.hasSda(sda)) {
    const cause = `SYSTEM ${system.name} HAS NO DISK AT ${name}`;
    throw ids.invalidSda
      ? refusal(ids.invalidSda, `${name} is an invalid device address`, [cause])
      : symmApiError(ids, SYMM_API.sdaInvalid, cause);
  }
  if (!faults.isArrayUp(device.serial)) throw symmApiError(ids, SYMM_API.ioError, `ARRAY ${device.serial} IS DOWN`);
  if (volumes.query(device)?.failed) throw symmApiError(ids, SYMM_API.sdaOffline, `THE DEVICE AT ${name} HAS FAILED`);
  return device;
}

export function arrayAt(system: System, ids: MessageIds, { sda, firstHops = [], laterHops = [] }: Route): EmcArray {
  let { serial } = deviceAt(system, ids, sda);
  for (const number of [...firstHops, ...laterHops]) {
    const group = rdfGroupNumbered(system, serial, number);
    if (!group) throw symmApiError(ids, SYMM_API.noSuchRdfGroup, `ARRAY ${serial} HAS NO RDF GROUP ${number}`);
    if (!isConnected(group))
      throw symmApiError(ids, SYMM_API.noLink, `RDF GROUP ${number} OF ARRAY ${serial} HAS NO WORKING PATH`);
    serial = group.far.serial;
  }
  return emcArray(system, serial) as EmcArray;
}

/** How a display names the array that a route leads to. */
export const placeOf = ({ fullSerial }: EmcArray, { firstHops }: Route): string =>
  `${firstHops ? "Remote" : "Local"} CU ${fullSerial}`;

/** In order of device number. */
export function devicesOf({ engine }: System, { serial, controlUnits }: StorageArray): VolumeAddress[] {
  return controlUnits
    .flatMap(({ cu }) => engine.volumes.inControlUnit(serial, cu))
    .sort((a, b) => positionOf(a) - positionOf(b));
}

/** The devices from the number `start` on, and at most `count` of them. */
export function devicesFrom(
  devices: readonly VolumeAddress[],
  { start = 0, count = Infinity }: { readonly start?: number; readonly count?: number },
  ids: { readonly badStart: string; readonly badCount: string },
): VolumeAddress[] {
  const found = devices.filter((device) => positionOf(device) >= start);
  if (found.length === 0)
    throw refusal(ids.badStart, "Invalid starting device number", [`THERE IS NO DEVICE FROM ${hex(start, 4)} ON`]);
  if (count < 1) throw refusal(ids.badCount, "Invalid device count", ["THE COUNT MUST BE A DECIMAL NUMBER ABOVE 0"]);
  return found.slice(0, count);
}

/** Spreads the rows of a table over pages, if its keys start with a volume's address. */
export const byControlUnit = (key: string): string => key.slice(0, "00000,00".length);

/** An array's number for a device is 256 times its CU, plus its CCA. */
export const numberOf = (device: VolumeAddress): string => hex(positionOf(device), 8);

/** Splits devices into runs of consecutive numbers, in each of which `traitsOf` gives one answer. */
export function runsOf(
  devices: readonly VolumeAddress[],
  traitsOf: (device: VolumeAddress) => string = () => "",
): { first: VolumeAddress; last: VolumeAddress; count: number }[] {
  const runs: ReturnType<typeof runsOf> = [];
  for (const device of devices) {
    const run = runs.at(-1);
    if (run && positionOf(run.last) + 1 === positionOf(device) && traitsOf(run.last) === traitsOf(device))
      Object.assign(run, { last: device, count: run.count + 1 });
    else runs.push({ first: device, last: device, count: 1 });
  }
  return runs;
}

/** A number at the right of its column, with a blank before each three digits. */
export const grouped = (value: number, width: number): string =>
  String(value)
    .replace(/\B(?=(\d{3})+$)/g, " ")
    .padStart(width);

/** Rounded down, and 0 of nothing. */
export const percent = (part: number, whole: number): number => (whole > 0 ? Math.floor((100 * part) / whole) : 0);
