/** The commands that show storage and tables, or write them to a file (APAR PJ45959). */
import { posix } from "node:path";
import { buildXml } from "../../../definitions/xml/generate.ts";
import { choice, hexadecimal, keyword, positional, required, single } from "../../../shell/index.ts";
import { hex, parseHex } from "../../../text/hex.ts";
import { inWords } from "../../../text/words.ts";
import { tpfCommand, type TpfCommand } from "../../console/command.ts";
import { PATH } from "../../console/path.ts";
import { END_OF_RECORD, recordLines } from "../../database/display.ts";
import { modulesOf } from "../../database/index.ts";
import { refusal, replyTable, type System } from "../../system/index.ts";
import { COUNTS, ecbAddress, waitingEcbs } from "../ecb.ts";
import { ECB_HEAP, ecbFrames } from "../heaps/ecb-heap.ts";
import { readBytes, type Extent, type Frames } from "../heaps/frames.ts";
import { addressAt, formatHeapAddress, HEAP, heapFrames } from "../heaps/recoverable-heap.ts";
import { programsOf } from "../library.ts";
import { linesOf, replyGrid, type Cell, type Grid } from "./columns.ts";
import { ecbGrid, holdGrid } from "./ecbs.ts";
import { heapGrid } from "./heap.ts";

const USUAL_BYTES = 0x100;
const MOST_ON_CONSOLE = 0xffff;

const STORAGE_RANGE = single<Extent>(
  "addr[.cnt]",
  "a hexadecimal address, and after a period a count of up to FFFFF",
  (text) => {
    const [first = "", second = hex(USUAL_BYTES, 1), ...more] = text.split(".");
    const [start, count] = [parseHex(first, 1, 16), parseHex(second, 1, 5)];
    return start !== undefined && count && more.length === 0 ? { start, end: start + count } : undefined;
  },
  ({ start, end }) => `${hex(start, 8)}.${hex(end - start, 1)}`,
);

const asText = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join("");

/** The heap that ZDCOR looks at. */
function heapOf(system: System, ecbAt: number | undefined): Extent & { readonly frames: Frames } {
  if (ecbAt === undefined)
    return { start: addressAt(0), end: addressAt(system.store(HEAP).value.megabytes), frames: heapFrames(system) };
  const ecb = waitingEcbs(system).find(({ id }) => ecbAddress(id) === hex(ecbAt, 8));
  if (!ecb) throw refusal("DCOR9004E", `THERE IS NO ECB AT ${hex(ecbAt, 8)}`);
  return { ...ECB_HEAP, frames: ecbFrames(ecb) };
}

function writeFile(system: System, id: string, path: string, text: string): void {
  system.files.write(path, text);
  system.reply(id, `DISPLAY WRITTEN TO FILE '${path}'`);
}

const zdcor = tpfCommand({
  name: "ZDCOR",
  summary: "Shows recoverable heap, or the heap of a waiting ECB.",
  access: "query",
  updatesWith: "path",
  operands: {
    range: required(positional(STORAGE_RANGE, `The bytes. The count is ${hex(USUAL_BYTES, 1)} unless it is given.`)),
    ecbAt: keyword("ECB", hexadecimal(8), "The ECB whose heap it is, as ZDECB lists it."),
    path: keyword("FILE", PATH, "Writes the display to this .txt file."),
  },
  run(system, { range: { start, end }, ecbAt, path }) {
    const heap = heapOf(system, ecbAt);
    if (start < heap.start || end > heap.end) {
      const bounds = `${formatHeapAddress(heap.start)} TO ${formatHeapAddress(heap.end - 1)}`;
      throw refusal("DCOR9001E", `${ecbAt === undefined ? "RECOVERABLE" : "ECB"} HEAP LIES FROM ${bounds}`);
    }
    if (path === undefined && end - start > MOST_ON_CONSOLE)
      throw refusal("DCOR9002E", `MORE THAN ${hex(MOST_ON_CONSOLE, 4)} BYTES CAN GO ONLY TO A FILE`);
    if (path !== undefined && posix.extname(path).toLowerCase() !== ".txt")
      throw refusal("DCOR9003E", "THE FILE'S NAME MUST END IN .txt");

    const rows = recordLines(readBytes(heap.frames, start, end - start), { start: 0, count: end - start }).map((line) =>
      line.replace(/^\w+/, (offset) => formatHeapAddress(start + parseInt(offset, 16))),
    );
    if (path !== undefined) writeFile(system, "DCOR9005I", path, asText([...rows, END_OF_RECORD]));
    else replyTable(system, "DCOR9000I", "BEGIN DISPLAY", { heading: [], rows, footing: [END_OF_RECORD] });
  },
});

/** The first four tags are IBM's. The fields are what a system has here. */
const TABLES = {
  IST: (system) => {
    const { ecbs, lastId, timedEntries } = system.store(COUNTS).value;
    const names = ["ISTREAM", "STATE", "ECBS IN USE", "ECBS CREATED", "TIMED ENTRIES"];
    return { names, rows: [[1, system.state, ecbs, lastId, timedEntries]] };
  },
  FS1: (system) => ({
    names: ["MODULE", "SDA", "VSN", "COPY", "STATUS"],
    rows: modulesOf(system).map(({ number, sda, vsn, isDuplicate, online }) => [
      hex(number, 4),
      sda === undefined ? "" : hex(sda, 4),
      vsn,
      isDuplicate ? "DUPE" : "PRIME",
      online ? "ONLINE" : "OFFLINE",
    ]),
  }),
  PID: ({ name, state, description: { cpu, complex, site } }) => ({
    names: ["CPU", "SYSTEM", "COMPLEX", "SITE", "STATE"],
    rows: [[cpu, name, complex, site, state]],
  }),
  PAT: (system) => ({
    names: ["PROGRAM", "ECBS"],
    rows: programsOf(system).map((name) => [
      name,
      waitingEcbs(system).filter(({ program }) => program === name).length,
    ]),
  }),
  ECB: ecbGrid,
  RHT: (system) => holdGrid(system),
  RSH: (system) => heapGrid(system.store(HEAP).value.buffers),
} satisfies Record<string, (system: System) => Grid>;

/** Each row as an object, under names that have no blanks. */
function entriesOf({ names, rows }: Grid): Record<string, Cell>[] {
  return rows.map((row) => Object.fromEntries(names.map((name, at) => [name.replaceAll(" ", "_"), row[at] ?? ""])));
}

const csvField = (cell: Cell): string => (/[",]/.test(`${cell}`) ? `"${`${cell}`.replaceAll('"', '""')}"` : `${cell}`);

const FORMATS: Readonly<Record<string, (grid: Grid, tag: string) => string>> = {
  ".txt": (grid) => asText(linesOf(grid)),
  ".csv": ({ names, rows }) => asText([names, ...rows].map((row) => row.map(csvField).join(","))),
  ".json": (grid, tag) => `${JSON.stringify({ [tag]: entriesOf(grid) }, undefined, 2)}\n`,
  ".xml": (grid, tag) => buildXml({ [tag]: { entry: entriesOf(grid) } }),
  ".properties": (grid, tag) =>
    asText(
      entriesOf(grid).flatMap((entry, index) =>
        Object.entries(entry).map(
          ([name, value]) => `${tag}.${index + 1}.${name}=${`${value}`.replaceAll("\\", "\\\\")}`,
        ),
      ),
    ),
};

const EXTENSIONS = inWords(Object.keys(FORMATS), "or");

const zddca = tpfCommand({
  name: "ZDDCA",
  summary: "Shows one of the system's tables, or writes it to a file.",
  access: "query",
  updatesWith: "path",
  operands: {
    tag: required(
      positional(
        choice(...(Object.keys(TABLES) as (keyof typeof TABLES)[])),
        "The I-stream, the modules, the processor, the programs, the ECBs, the record holds or recoverable heap.",
      ),
    ),
    path: keyword("FILE", PATH, `The file to write, whose ending picks the format: ${EXTENSIONS}.`),
  },
  run(system, { tag, path }) {
    const grid = TABLES[tag](system);
    if (path === undefined) return replyGrid(system, "DDCA9000I", `DUMP TAG ${tag}`, grid);
    const format = FORMATS[posix.extname(path).toLowerCase()];
    if (!format) throw refusal("DDCA9001E", `THE FILE'S NAME MUST END IN ${EXTENSIONS.replace(" or ", " OR ")}`);
    writeFile(system, "DDCA9002I", path, format(grid, tag));
  },
});

export const MEMORY_COMMANDS: readonly TpfCommand[] = [zdcor, zddca];
