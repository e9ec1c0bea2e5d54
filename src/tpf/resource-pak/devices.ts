/** ZUDVQ: the roles of an array's devices, what hosts may do with them, and the tracks that their copies are owed. */
import type { EmcPairInfo } from "../../engine/index.ts";
import { OperandError, positional, word } from "../../shell/index.ts";
import { hex, parseHex } from "../../text/hex.ts";
import { sameVolume, type VolumeAddress } from "../../text/identifiers.ts";
import { sum, zeroPadded } from "../../text/numbers.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { replyTable, right, type Display, type System } from "../system/index.ts";
import { arrayAt, deviceAt, devicesFrom, devicesOf, hasFeature, HOP_RULE, HOPS, numberOf, placeOf } from "./arrays.ts";
import { runsOf, SDA_FIRST, type EmcArray } from "./arrays.ts";
import { rolesOf } from "./copy-groups.ts";
import { POOL_ID } from "./pools.ts";

const IDS = { symmApi: "UDVQ0001E", unsupported: "UDVQ0002E", badStart: "UDVQ0003E", badCount: "UDVQ0004E" };
const FOOTING = ["End of EMC Device Configuration Display"];

function typeOf({ engine }: System, device: VolumeAddress): string {
  const mirrors = engine.emc.pairsOf(device).filter(({ rdfGroups }) => rdfGroups);
  const asSource = mirrors.filter((pair) => sameVolume(rolesOf(pair).primary, device)).length;
  if (mirrors.length === 0) return "DLX";
  return asSource === mirrors.length ? "DL1" : asSource === 0 ? "DL2" : "D21";
}

/** The manual shows a sound SRDF target as R/O, though by TrueCopy's rules it can be read only while suspended. */
function stateOf({ engine: { guests, volumes } }: System, device: VolumeAddress, type: string): string {
  const refused = guests.refuse(device, "write");
  if (!refused || guests.isHeld(refused)) return "R/W";
  const isReady = type === "DL2" ? !volumes.query(device)?.failed : !guests.refuse(device, "read");
  return isReady ? "R/O" : "N/R";
}

type Mirror = readonly [name: string, owed: number];

/** The device itself comes first, then its clones as one, and then its SRDF partners. */
function mirrorsOf({ engine }: System, device: VolumeAddress, type: string): Mirror[] {
  const pairs = engine.emc.pairsOf(device);
  const owedTo = (isOwn: boolean, some: readonly EmcPairInfo[]): number =>
    sum(some.map((pair) => (sameVolume(receiverOf(pair), device) === isOwn ? pair.tracksOwed : 0)));
  const clones = pairs.filter(({ rdfGroups, primary }) => !rdfGroups && sameVolume(primary, device));
  const [third, fourth] = pairs
    .filter(({ rdfGroups }) => rdfGroups)
    .map((pair): Mirror => [sameVolume(rolesOf(pair).primary, device) ? "*TGT*" : "*SRC*", owedTo(false, [pair])]);
  const unused: Mirror = ["N/A", 0];
  return [
    [type === "DLX" ? "THIN" : type === "DL1" ? "*SRC*" : "*TGT*", owedTo(true, pairs)],
    clones.length > 0 ? ["BCV", owedTo(false, clones)] : unused,
    third ?? unused,
    fourth ?? unused,
  ];
}

const receiverOf = ({ primary, secondary, status }: EmcPairInfo): VolumeAddress =>
  status === "SWAPPING" || status === "REVRSY" ? primary : secondary;

function listing(system: System, devices: readonly VolumeAddress[]): Display {
  const rows = devices.map((device) => {
    const type = typeOf(system, device);
    const mirrors = mirrorsOf(system, device, type).map(([name, owed]) => ` ${name.padEnd(5)} ${right(owed, 7)}`);
    return `${numberOf(device)} ${type}  ${stateOf(system, device, type)} ${mirrors.join("")}`;
  });
  const heading = [
    `EMC Symm|Typ|State${[1, 2, 3, 4].map((mirror) => `|   Mirror${mirror}   `).join("")}`.trimEnd(),
    `Device #|   |     ${"|DA-IF    Itrk".repeat(4)}`,
  ];
  return { heading, rows, footing: FOOTING };
}

function summary(system: System, array: EmcArray, devices: readonly VolumeAddress[], place: string): Display {
  // An array with pools shows the pool where an older one shows the protection, which is two local mirrors.
  const [over, under, value] = hasFeature(array, "resource pools")
    ? ["SRP", "ID", hex(POOL_ID, 8)]
    : ["RAID", "PROT", "2M"];
  const widths = [17, 3, 5, 8, 7, 4];
  const row = (...cells: (string | number)[]): string =>
    cells.map((cell, at) => `${String(cell).padEnd(widths[at] ?? 0)} |`).join(" ");
  const traitsOf = (device: VolumeAddress): [type: string, cylinders: number, ssid: string] => {
    const { cylinders = 0, ssid = 0 } = system.engine.volumes.query(device) ?? {};
    return [typeOf(system, device), cylinders, hex(ssid, 4)];
  };
  return {
    heading: [
      place,
      row("DEV#     DEV#", "TYP", "RANGE", over, "NUMBER", "SSID"),
      row("STRT     END", "", "COUNT", under, "of CYLs", ""),
    ],
    rows: runsOf(devices, (device) => traitsOf(device).join()).map(({ first, last, count }) => {
      const [type, cylinders, ssid] = traitsOf(first);
      return row(`${numberOf(first)} ${numberOf(last)}`, type, count, value, cylinders, ssid);
    }),
    footing: FOOTING,
  };
}

/** The manual writes INFO and SUMM both before and after the numbers, so each of three places takes either. */
const place = (syntax: string, help: string) =>
  positional(word(syntax, "INFO, SUMM or a number", /^(I|IN|INFO?|SUMM|[\dA-F]{1,8})$/), help);

function readWords(words: readonly (string | undefined)[]): { view?: string; start?: number; count?: number } {
  const given = words.filter((text) => text !== undefined);
  const [view, second] = given.filter((text) => parseHex(text, 1, 8) === undefined);
  const [start, count, third] = given.filter((text) => parseHex(text, 1, 8) !== undefined);
  if (second ?? third) throw new OperandError(`${second ?? third} is one operand too many.`);
  return {
    view: view?.startsWith("I") ? "INFO" : view,
    start: start === undefined ? undefined : parseHex(start, 1, 8),
    count: count === undefined ? undefined : /^\d+$/.test(count) ? Number(count) : 0,
  };
}

export const ZUDVQ: readonly TpfCommand[] = [
  tpfCommand({
    name: "ZUDVQ",
    summary: "Lists an array's devices, with their SRDF roles, their access and the tracks that their copies are owed.",
    access: "query",
    operands: {
      sda: SDA_FIRST,
      first: place("Info|SUMM", "INFO names the device at the SDA. SUMM lists ranges of like devices."),
      second: place("start", "The number of the first device, in hexadecimal."),
      third: place("count", "How many devices, in decimal; all unless given. SUMM ignores it."),
      ...HOPS,
    },
    rules: [HOP_RULE],
    run(system, { first, second, third, ...route }) {
      const { view, start, count } = readWords([first, second, third]);
      const array = arrayAt(system, IDS, route);
      const sda = `SDA ${hex(route.sda, 4)}`;
      if (view === "INFO") {
        if (route.firstHops ?? start !== undefined) throw new OperandError("INFO takes no device number and no hops.");
        const device = numberOf(deviceAt(system, IDS, route.sda));
        return system.reply(
          "UDVQ9000I",
          `${sda} is Symmetrix device ${device} in CU serial number ${array.fullSerial}`,
        );
      }
      const devices = devicesFrom(devicesOf(system, array), { start, count: view ? undefined : count }, IDS);
      if (view) {
        const where = `${sda} ${placeOf(array, route)} - ${array.microcode}`;
        return replyTable(
          system,
          "UDVQ0006I",
          "EMC Device Configuration Display",
          summary(system, array, devices, where),
        );
      }
      const title = `EMC Device Configuration ${sda} Total Lines ${zeroPadded(devices.length, 4)}`;
      replyTable(system, "UDVQ0001I", title, listing(system, devices));
    },
  }),
];
