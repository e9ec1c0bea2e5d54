/** ZUECS and ZUEDS: an array's I/O. Each control unit has one channel director and one disk director, of its own number. */
import { flag, hexadecimal, integer, keyword } from "../../shell/index.ts";
import { hex } from "../../text/hex.ts";
import { positionOf } from "../../text/identifiers.ts";
import { sum, zeroPadded } from "../../text/numbers.ts";
import { formatDelta, MINUTE, SECOND } from "../../text/time.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { refusal, replyTable, right, type System } from "../system/index.ts";
import { arrayAt, devicesFrom, devicesOf, END, grouped, hasFeature, percent, RULE } from "./arrays.ts";
import { SDA_FIRST, SDA_KEYWORD, unsupportedCu, type EmcArray } from "./arrays.ts";
import { arrayCounts, clearLockCounts, countsOf, shortTimerStartOf, type Counts } from "./io-counts.ts";

/** The counts of a stretch of time, with the start of its line in a display. */
interface Period extends Counts {
  readonly label: string;
  readonly length: number;
}

const inMinutes = (length: number): string =>
  `${zeroPadded(Math.floor(length / MINUTE), 2)}:${zeroPadded(Math.floor((length % MINUTE) / SECOND), 2)}`;

const figures = (left: string, leftValue: number, second: string, secondValue: number): string =>
  `${`${left}:`.padEnd(12)}${grouped(leftValue, 15)}    ${`${second}:`.padEnd(12)}${grouped(secondValue, 15)}`;

const rateLine = ({ label, length }: Period, requests: number): string =>
  `${label} I/O Rate: ${right(Math.floor((requests * SECOND) / Math.max(length, SECOND)), 6)}`;

/** The lines for each director that has had a request, with rules between them. */
function byDirector(
  system: System,
  { serial, controlUnits }: EmcArray,
  linesOf: (short: Period, long: Period) => string[],
): string[] {
  const long = system.now - arrayCounts(system, serial).since;
  const short = Math.min(long, system.now - shortTimerStartOf(system));
  const longLabel = `Long Timer : ${formatDelta(long).replace(" ", ":")}`;
  return controlUnits
    .flatMap(({ cu }) => {
      const { total, recent } = countsOf(system, system.engine.volumes.inControlUnit(serial, cu));
      if (total.reads + total.writes === 0) return [];
      const shortPeriod = { ...recent, length: short, label: `Short Timer: ${right(inMinutes(short), 12)}` };
      return [RULE, `Dir: ${hex(cu, 2)}`, ...linesOf(shortPeriod, { ...total, length: long, label: longLabel })];
    })
    .slice(1);
}

function cacheLines(short: Period, long: Period): string[] {
  const shares = (period: Period): string => {
    const { reads, readHits, writes } = period;
    const [hits, written] = [readHits + writes, writes].map((part) => right(percent(part, reads + writes), 3));
    return `${rateLine(period, reads + writes)} Hit pct: ${hits} Write pct: ${written}`;
  };
  const { reads, readHits, writes } = long;
  return [
    figures("Cache Hits", readHits + writes, "Writes", writes),
    figures("Requests", reads + writes, "I/O", reads + writes),
    shares(short),
    shares(long),
    `${right("Read hit pct:", 51)} ${right(percent(readHits, reads), 3)}`,
  ];
}

/** Only the reads that miss the cache get as far as the disks. */
const diskReads = ({ reads, readHits }: Counts): number => reads - readHits;
const diskRequests = (counts: Counts): number => diskReads(counts) + counts.writes;

function diskLines(short: Period, long: Period): string[] {
  const shares = (period: Period): string =>
    `${rateLine(period, diskRequests(period))} Write pct: ${right(percent(period.writes, diskRequests(period)), 3)}`;
  return [
    figures("Reads", diskReads(long), "Writes", long.writes),
    figures("Requests", diskRequests(long), "I/O", diskRequests(long)),
    shares(short),
    shares(long),
  ];
}

/** An RDF group's traffic is shared evenly among its directors. */
function linkLines({ engine: { emc } }: System, { serial }: EmcArray): string[] {
  const groups = emc.rdfGroups(serial);
  const directors = [...new Set(groups.flatMap(({ near }) => near.directors))].sort((a, b) => a - b);
  const lines = directors.flatMap((director) => {
    const own = groups.filter(({ near }) => near.directors.includes(director));
    const share = (from: "near" | "far", of: "writes" | "bytes"): number =>
      Math.floor(sum(own.map((group) => emc.sentFrom(group[from])[of] / group.near.directors.length)));
    const kilobytes = (from: "near" | "far"): string =>
      hex(Math.floor(share(from, "bytes") / 1024), 16).replace(/.{8}/, "$& ");
    const writes = share("near", "writes");
    return [
      RULE,
      `Dir: ${hex(director, 2)}`,
      `I/O:        ${grouped(writes + share("far", "writes"), 15)}    KB Received: ${kilobytes("far")}`,
      `Writes:     ${grouped(writes, 15)}    KB Sent:     ${kilobytes("near")}`,
      // The guide shows a figure that an array does not have as zero.
      figures("Requests", 0, "Util Cnt", 0),
      figures("T1 Util Cnt", 0, "T2 Util Cnt", 0),
    ];
  });
  return lines.slice(1);
}

const CACHE_IDS = { symmApi: "UECS0001E", unsupported: "UECS0002E" };
const cacheTitle = (sda: number): string => `EMC Cache Statistics for CU designated by SDA ${hex(sda, 4)}`;

function withLockStatistics(system: System, sda: number): EmcArray {
  const array = arrayAt(system, CACHE_IDS, { sda });
  if (hasFeature(array, "lock statistics")) return array;
  throw refusal("UECS0003E", `Unsupported option on SDA ${hex(sda, 4)}`, [
    `MPLF AND CLEAR NEED MICROCODE 5978, AND THE ARRAY HAS ${array.microcode}`,
  ]);
}

/** The guide writes the SDA both before and after the word that follows ZUECS. */
const ON_SDA = { before: [/^[\dA-F]{1,4}$/], operands: { sda: SDA_FIRST } };

export const ZUECS: readonly TpfCommand[] = [
  tpfCommand({
    name: "ZUECS",
    summary: "Shows the I/O and the cache hits of each of an array's channel directors.",
    access: "query",
    operands: { sda: SDA_FIRST, isFiconOnly: flag("FIcon", "Shows only FICON directors, which all of them are.") },
    run(system, { sda }) {
      const lines = byDirector(system, arrayAt(system, CACHE_IDS, { sda }), cacheLines);
      system.reply("UECS0001I", cacheTitle(sda), [...lines, END]);
    },
  }),
  tpfCommand({
    name: "ZUECS LInk",
    summary: "Shows what each of an array's RDF directors has sent and received. The SDA may come first.",
    access: "query",
    ...ON_SDA,
    run: (system, { sda }) =>
      system.reply("UECS0001I", cacheTitle(sda), [...linkLines(system, arrayAt(system, CACHE_IDS, { sda })), END]),
  }),
  tpfCommand({
    name: "ZUECS MPLf",
    summary: "Shows how much of the I/O of an array with microcode 5978 is for locks. The SDA may come first.",
    access: "query",
    ...ON_SDA,
    run(system, { sda }) {
      const { io, lockRequests } = arrayCounts(system, withLockStatistics(system, sda).serial);
      const lines = [
        figures("IO Requests", io, "MPLF IO", lockRequests),
        `Percent MPLF IO: ${percent(lockRequests, io)}`,
      ];
      system.reply("UECS0002I", cacheTitle(sda), [RULE, ...lines, END]);
    },
  }),
  tpfCommand({
    name: "ZUECS CLear",
    summary: "Sets the counts of ZUECS MPLF back to zero. The SDA may come first.",
    access: "update",
    ...ON_SDA,
    run(system, { sda }) {
      clearLockCounts(system, withLockStatistics(system, sda).serial);
      system.reply("UECS0003I", "MPLF statistics have been cleared");
    },
  }),
];

const DISK_IDS = {
  symmApi: "UEDS0001E",
  unsupported: "UEDS0003E",
  invalidSda: "UEDS0004E",
  badStart: "UEDS0005E",
  badCount: "UEDS0006E",
};

export const ZUEDS: readonly TpfCommand[] = [
  tpfCommand({
    name: "ZUEDS DA",
    summary: "Shows the I/O that has reached each of an array's disk directors.",
    access: "query",
    operands: { sda: SDA_KEYWORD },
    run(system, { sda }) {
      const lines = byDirector(system, arrayAt(system, DISK_IDS, { sda }), diskLines);
      system.reply("UEDS0001I", `EMC Disk Adaptor Statistics for CU designated by SDA ${hex(sda, 4)}`, [...lines, END]);
    },
  }),
  tpfCommand({
    name: "ZUEDS DEV",
    summary: "Shows the I/O that has reached each device of an array with microcode 5876.",
    access: "query",
    operands: {
      sda: SDA_KEYWORD,
      start: keyword("SDN", hexadecimal(8), "The number of the first device."),
      count: keyword("CNT", integer(0, 99_999), "How many devices; all unless given."),
    },
    run(system, { sda, ...range }) {
      const array = arrayAt(system, DISK_IDS, { sda });
      if (!hasFeature(array, "device statistics"))
        throw unsupportedCu(DISK_IDS, sda, `DEV NEEDS MICROCODE 5876, AND THE ARRAY HAS ${array.microcode}`);
      const row = (device: string, ...cells: (string | number)[]): string =>
        device.padEnd(4) + cells.map((cell) => right(cell, 9)).join("");
      // Each I/O is one record, which counts as a block, and nothing is read ahead.
      const rows = devicesFrom(devicesOf(system, array), range, DISK_IDS).map((device) => {
        const { total } = countsOf(system, [device]);
        const [reads, all, { writes }] = [diskReads(total), diskRequests(total), total];
        return row(hex(positionOf(device), 4), reads, reads, writes, writes, percent(writes, all), 0, all, all);
      });
      const elapsed = inMinutes(system.now - arrayCounts(system, array.serial).since);
      replyTable(system, "UEDS0002I", "EMC Device Configuration Statistics Display", {
        heading: [
          `SDA ${hex(sda, 4)} Time Elapsed ${elapsed} Total Lines ${rows.length}`,
          row("SDN", "Reads", "Blks", "Writes", "Blks", "Wpct", "PFTch", "Tot I/Os", "Tot Blks"),
        ],
        rows,
        footing: [END],
      });
    },
  }),
];
