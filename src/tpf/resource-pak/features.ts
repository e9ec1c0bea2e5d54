/** ZUELM and ZUFRT: an array's licences and features, and how often each has been used. Every one is licensed. */
import { BYTES_PER_TRACK, TRACKS_PER_CYLINDER } from "../../engine/index.ts";
import { hexadecimal, keyword } from "../../shell/index.ts";
import { hex } from "../../text/hex.ts";
import type { Serial } from "../../text/identifiers.ts";
import { sum } from "../../text/numbers.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { fields, refusal, replyTable, right, type System, type TableDeclaration } from "../system/index.ts";
import { arrayAt, END, HOP_RULE, HOPS, SDA_FIRST, type EmcArray } from "./arrays.ts";

/** What a command that changes an array counts as. */
export type Use = "clone" | "srdf" | "rdfGroup" | "partition" | "pool";
const ANY: readonly Use[] = ["clone", "srdf", "rdfGroup", "partition", "pool"];

const USES: TableDeclaration<string, { readonly times: number }> = { name: "emcuses", fields: { times: fields.count } };

export function noteUse({ engine }: System, serial: Serial, use: Use): void {
  engine.guests.table(USES).provide(`${serial},${use}`, () => ({ times: 0 })).times++;
}

function usesOf({ engine }: System, { serial }: EmcArray, uses: readonly Use[]): string {
  return hex(sum(uses.map((use) => engine.guests.table(USES).get(`${serial},${use}`)?.times ?? 0)), 8);
}

/** The names and kinds of capacity are from the sample of ZUELM in the ResourcePak for z/TPF Product Guide. */
const LICENCES: readonly (readonly [name: string, capacity: "raw" | "registered", ...uses: Use[]])[] = [
  ["ENGINUITY", "raw", ...ANY],
  ["TF_CLONE", "registered", "clone"],
  ["TF_SNAP", "registered"],
  ["SRDF_S", "registered", "srdf"],
  ["SRDF_A", "registered"],
  ["SRDF_STAR", "registered"],
  ["DCP", "raw", "partition"],
  ["SPC", "raw"],
  ["OPTIMIZER", "raw"],
  ["FAST", "registered"],
  ["FAST_VP", "registered"],
  ["SRDF", "registered", "srdf", "rdfGroup"],
  ["OR_DM", "raw"],
  ["SMC", "raw"],
  ["PROSPHERE", "raw"],
];

/** The IDs and names are from the sample of ZUFRT in that guide, which cuts a name at 32 characters. */
// prettier-ignore
const FEATURES: readonly (readonly [id: number, name: string, ...uses: Use[]])[] = [
  [0x001, "Max Number of ORS Sessions"], [0x004, "Relax disk spare rules for hard"],
  [0x005, "Relax disk spare rules for flash"], [0x006, "Host access to unprotected std v"],
  [0x007, "Disable Permanent Member Sparing"], [0x100, "Enginuity", ...ANY], [0x102, "Open Replicator"],
  [0x103, "TimeFinder/Mirror"], [0x104, "TimeFinder/Clone", "clone"], [0x105, "TimeFinder/Extent Snap"],
  [0x106, "TimeFinder/Snap"], [0x107, "Native FlashCopy"], [0x108, "SRDF/Synchronous", "srdf"],
  [0x109, "SRDF/Asynchronous"], [0x10a, "XRC"], [0x10b, "PPRC"], [0x10c, "Cascaded SRDF"], [0x10d, "Concurrent SRDF"],
  [0x10e, "Diskless Cascaded SRDF"], [0x10f, "SRDF/STAR"], [0x110, "SRDF/A DSE Pools"], [0x111, "SRDF/A Transmit Idle"],
  [0x112, "DPAV"], [0x113, "HYPERPAV"], [0x114, "Masking"], [0x115, "Config Change Management", "rdfGroup"],
  [0x116, "Cfg Chg - Device Attributes"], [0x117, "Cfg Chg - Device Create"], [0x118, "Cfg Chg - Meta Form/Dissolve"],
  [0x119, "Cfg Chg - Meta Reconfig"], [0x11a, "Cfg Chg - Mapping"], [0x11b, "Cfg Chg - Port Flags"],
  [0x11c, "Cfg Chg - Symmetrix attributes"], [0x11d, "Virtual Provisioning", "pool"], [0x11e, "DeltaMark"],
  [0x11f, "Double CheckSum (DCS)"], [0x120, "Generic SafeWrite"], [0x121, "Quality of Service - Pace"],
  [0x122, "Quality of Service - Cache Parti", "partition"], [0x123, "Quality of Service - Priority"],
  [0x124, "Optimizer"], [0x125, "Virtual LUNs"], [0x126, "Single disk erasure"], [0x127, "Device Geometry"],
  [0x128, "Enginuity Upgrade Preparation"], [0x129, "SymFAST - Thick"], [0x12a, "Virtual Provisioning - Zero Spac"],
  [0x12b, "Virtual Provisioning - Pool Reba"], [0x12c, "SRDF/A Write Pacing"], [0x12d, "SRDF Software Compression"],
  [0x12e, "Timefinder/Clone - Thick to thin"],
];

const TERABYTE = 2 ** 40;

export function capacityInTracks({ controlUnits }: EmcArray): number {
  const ranges = controlUnits.flatMap(({ volumes }) => volumes);
  return sum(ranges.map(({ count, cylinders }) => count * cylinders * TRACKS_PER_CYLINDER));
}

export const ZUELM: readonly TpfCommand[] = [
  tpfCommand({
    name: "ZUELM DISplay",
    summary: "Lists an array's licences, and how often each has been used.",
    access: "query",
    operands: { sda: SDA_FIRST, ...HOPS },
    rules: [HOP_RULE],
    run(system, route) {
      const ids = { symmApi: "UELM0001E", unsupported: "UELM0003E", invalidSda: "UELM0004E" };
      const array = arrayAt(system, ids, route);
      const terabytes = Math.ceil((capacityInTracks(array) * BYTES_PER_TRACK) / TERABYTE);
      const row = (name: string, act: string, type: string, units: number | string, uses: string): string =>
        `${name.padEnd(21)}${act.padEnd(10)}${type.padEnd(18)}${right(units, 5)}  ${uses}`;
      system.reply("UELM0005I", `EMC License Information for ${hex(route.sda, 4)}`, [
        ` Symmetrix ID : ${array.fullSerial}`,
        row("Feature Name", "Act Type", "Licensed Capacity", "Units", "Usage Counts"),
        ...LICENCES.map(([name, capacity, ...uses]) => {
          const type = capacity === "raw" ? "R-TB-Non-SATA" : "REG-TB";
          return row(`SYMM_VMAX_${name}`, "P-IND", type, terabytes, usesOf(system, array, uses));
        }),
        " Legend for Act(ivation Type):",
        " P-IND = Permanent Individual",
        END,
      ]);
    },
  }),
];

export const ZUFRT: readonly TpfCommand[] = [
  tpfCommand({
    name: "ZUFRT DISplay",
    summary: "Lists an array's features, and how often each has been used.",
    access: "query",
    operands: { sda: SDA_FIRST, feature: keyword("FID", hexadecimal(4), "Shows only this feature."), ...HOPS },
    rules: [HOP_RULE],
    run(system, { feature, ...route }) {
      const ids = { symmApi: "UFRT0001I", unsupported: "UFRT0003E", invalidSda: "UFRT0004E" };
      const array = arrayAt(system, ids, route);
      const shown = FEATURES.filter(([id]) => feature === undefined || id === feature);
      if (shown.length === 0) throw refusal("UFRT0005E", `THE ARRAY HAS NO FEATURE ${hex(feature ?? 0, 4)}`);
      replyTable(system, "UFRT0002I", `EMC Feature Registration Display for ${hex(route.sda, 4)}`, {
        heading: [`  FID   ${"Description".padEnd(34)}EN BK Counts`],
        rows: shown.map(
          ([id, name, ...uses]) => `  ${hex(id, 4)}  ${name.padEnd(34)}Y  N  ${usesOf(system, array, uses)}`,
        ),
        footing: [END],
      });
    },
  }),
  tpfCommand({
    name: "ZUFRT ELM",
    summary: "Names the command that shows licences.",
    access: "query",
    operands: {},
    run: (system) => system.reply("UFRT0009I", "ZUELM DISPLAY SHOWS THE LICENCES OF AN ARRAY"),
  }),
];
