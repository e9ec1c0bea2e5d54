/** The displays of modules, record types and pools. The last two follow IBM's "User-Defined Device Support". */
import { addressIn, placeIn, type Allocation, type Layout, type RecordType } from "../../../definitions/tpf/layout.ts";
import { choice, flag, keyword, positional, required, word } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { formatTime, usDate, type Instant } from "../../../text/time.ts";
import { tpfCommand, type TpfCommand } from "../../console/command.ts";
import { refusal, replyTable, type System } from "../../system/index.ts";
import { layoutFrom, layoutOf, mchrOf } from "../addresses.ts";
import { orRefuse } from "../errors.ts";
import type { DatabaseHooks } from "../hooks.ts";
import { descriptionOf } from "../label.ts";
import { moduleNumbered, modulesOf, type Module } from "../modules.ts";
import { MODULE_NUMBER, RECORD_TYPE } from "../operands.ts";
import { poolRecordsInUse } from "../pools.ts";

const FOOTING = ["END OF DISPLAY"];

/** The pool types of one device, in the order of their codes. The short-term ones are not simulated. */
const POOL_TYPES = ["SLT", "SST", "SDP", "LLT", "LST", "LDP", "4LT", "4ST", "4DP"];

/** Such as 4DPA: the size, whether it is duplicated, and the device letter. */
export function sectionOf(system: System, { size, splits }: RecordType): string {
  return size.letter + (splits[0].dupe ? "DP" : "LT") + descriptionOf(system).device;
}

/** A section's code rises in fours, as in the sample of ZPOOL DISPLAY. */
function codeOf(section: string): string {
  const device = "ABCD".indexOf(section.charAt(3));
  return hex(4 * (device * POOL_TYPES.length + POOL_TYPES.indexOf(section.slice(0, 3)) + 1), 2);
}

function moduleLine(system: System, { number, sda, vsn, isDuplicate, online }: Module): string {
  const copying = system
    .hooks<DatabaseHooks>("moduleCopy")
    .flatMap((service) => service.moduleCopy?.(system, number) ?? []);
  const [role, status] = [isDuplicate ? "DUPE " : "PRIME", copying[0] ?? (online ? "ONLINE" : "OFFLINE")];
  return [hex(number, 4), sda === undefined ? "----" : hex(sda, 4), vsn, role, status].join("  ");
}

const zdmfs = tpfCommand({
  name: "ZDMFS",
  summary: "Lists the modules, with the device, label, role and status of each.",
  access: "query",
  operands: { number: positional(MODULE_NUMBER, "One module. The default is all.") },
  run(system, { number }) {
    const only = number === undefined ? undefined : moduleNumbered(system, number);
    if (number !== undefined && !only) throw refusal("DMFS9001E", `THERE IS NO MODULE ${hex(number, 4)}`);
    const rows = (only ? [only] : modulesOf(system)).map((module) => moduleLine(system, module));
    const heading = ["MOD   SDA   VSN     ROLE   STATUS"];
    replyTable(system, "DMFS9000I", "MODULE FILE STATUS", { heading, rows, footing: FOOTING });
  },
});

function splitLines(system: System, type: RecordType, split: Allocation, code: string): string[] {
  const end = (label: string, ordinal: number): string =>
    [label, hex(ordinal, 16), hex(addressIn(type, ordinal), 16), mchrOf(system, placeIn(type, ordinal))].join(" ");
  const run = `DEV${descriptionOf(system).device} ${hex(split.firstPrime, 4)}  ${hex(split.primes, 4)}`;
  const start = `${run} ${split.dupe ? "D" : "N"}   ${code} `;
  return [
    start + end("START", split.firstOrdinal),
    " ".repeat(start.length) + end("END  ", split.firstOrdinal + split.count - 1),
  ];
}

function describeType(system: System, name: string, type: RecordType): void {
  const isPool = type.splits[0].kind === "POOL";
  const user = `HPN PROC: ${system.description.cpu} IS: 1`;
  const heading = [
    `RECORD TYPE: ${name} / ${hex(type.equ, 4)}  MAX ORDINAL NBR: ${hex(type.count - 1, 16)}`,
    "ATTRIBUTES",
    `UNIQUE : ---  SIZE: ${type.size.letter}  VERT: N  RESTORE: Y  INUSE: Y  TYPE USE: ${isPool ? "P" : "F"}`,
    `OWNING SSU: ${user}  REQUESTED SSU: ${user}`,
    "SPLIT INFORMATION",
    "DEV  FIRST NBR",
    "TYPE MOD   MODS DUP RCC      ORD/PSON         FILE ADDRESS     MCHR",
    "---- ----- ---- --- ---      ---------------- ---------------- --------------",
  ];
  const code = isPool ? codeOf(sectionOf(system, type)) : "--";
  const rows = type.splits.flatMap((split) => splitLines(system, type, split, code));
  replyTable(system, "DFCT0010I", "RECORD TYPE INFORMATION REPORT", { heading, rows, footing: FOOTING });
}

const zdfct = tpfCommand({
  name: "ZDFCT",
  summary: "Shows the size of a record type, and the first and last address of each of its splits.",
  access: "query",
  operands: { name: required(keyword("Type", RECORD_TYPE, "A fixed record type, or #IP and a pool type: #IP4DP.")) },
  run(system, { name }) {
    const { types, pools } = layoutOf(system);
    const fixed = types.get(name);
    const named = fixed ? [fixed] : pools.filter((pool) => `#IP${sectionOf(system, pool).slice(0, 3)}` === name);
    if (named.length === 0) throw refusal("DFCT9001E", `THERE IS NO RECORD TYPE ${name}`);
    for (const type of named) describeType(system, name, type);
  },
});

/** With no deck loaded, the new table is the current one. */
function segmentTable(system: System, which: "CUR" | "NEW" | "OLD"): { layout: Layout; loadedAt: Instant } {
  const { deck, previousDeck } = descriptionOf(system);
  if (which === "OLD") return { layout: layoutFrom(system, previousDeck), loadedAt: previousDeck.installedAt };
  const [loaded] = system
    .hooks<DatabaseHooks>("loadedLayout")
    .flatMap((service) => service.loadedLayout?.(system) ?? []);
  return (which === "NEW" && loaded) || { layout: layoutOf(system), loadedAt: deck.installedAt };
}

function summaryRows(system: System, pools: readonly RecordType[]): string[] {
  return [...new Set(pools.map((pool) => sectionOf(system, pool)))].map((section) => {
    const own = pools.filter((pool) => sectionOf(system, pool) === section);
    const records = own.reduce((sum, { count }) => sum + count, 0);
    return section.padEnd(14) + codeOf(section).padEnd(10) + `${own.length}`.padStart(15) + `${records}`.padStart(19);
  });
}

/** Only the current table's pools have a directory. */
function detailRow(system: System, pool: RecordType): string {
  const section = sectionOf(system, pool);
  const inUse = layoutOf(system).pools.includes(pool) ? poolRecordsInUse(system, pool) : "-";
  const start = [hex(addressIn(pool, 0), 8).padEnd(12), mchrOf(system, placeIn(pool, 0))].join("  ");
  return `${section.padEnd(9)}${codeOf(section)}   ${start}${`${pool.count}`.padStart(11)}${`${inUse}`.padStart(9)}`;
}

const zpoolDisplay = tpfCommand({
  name: "ZPOOL DISPLAY",
  before: ["NORM"],
  summary: "Lists the pools, with the records that each has and that are in use.",
  access: "query",
  operands: {
    norm: flag("NORM", "May stand before DISPLAY, and changes nothing."),
    area: required(
      keyword("OPM", choice("AAA", "BBB"), "The allocated pools, or the deactivated ones, of which there are none."),
    ),
    table: keyword("PST", choice("CUR", "NEW", "OLD"), "The deck in use, one that has been loaded, or the one before."),
    section: keyword(
      "SECTion",
      word("ppp", "a pool type such as 4DP, with or without a device letter", /^([SL4](LT|ST|DP)|4D6)[A-D]?$/),
      "Only this pool type or section.",
    ),
    summary: keyword("SUMmary", choice("Y", "N"), "Y gives one line for each section."),
  },
  run(system, { area, table = "CUR", section = "", summary }) {
    const { layout, loadedAt } = segmentTable(system, table);
    const pools = (area === "AAA" ? layout.pools : [])
      .filter((pool) => sectionOf(system, pool).startsWith(section))
      .sort((a, b) => parseInt(codeOf(sectionOf(system, a)), 16) - parseInt(codeOf(sectionOf(system, b)), 16));
    const created = system.localTime(loadedAt);
    const [kind, columns, rows] =
      summary === "Y"
        ? ["SUMMARY", "POOL SECTION  POOL RCC  NUMBER SEGMENTS  RECORDS ALLOCATED", summaryRows(system, pools)]
        : [
            "DETAIL",
            "SECTION  RCC  FILE ADDRESS  MCHR            ALLOCATED   IN USE",
            orRefuse("POOL", () => pools.map((pool) => detailRow(system, pool))),
          ];
    replyTable(system, "POOL0302I", `POOL SECTION ${kind} - OPM-${area} PST-${table}`, {
      heading: [`PST CREATED - ${usDate(created)} ${formatTime(created)}  PST RECORD TYPE - #PSTX${table}`, columns],
      rows,
      footing: FOOTING,
    });
  },
});

export const LAYOUT_COMMANDS: readonly TpfCommand[] = [zdmfs, zdfct, zpoolDisplay];
