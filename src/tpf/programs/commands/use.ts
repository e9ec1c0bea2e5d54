/** The commands that show what programs use, and that limit it. */
import { choice, freeText, integer, keyword, positional, required, type ValueType } from "../../../shell/index.ts";
import { sum } from "../../../text/numbers.ts";
import { tpfCommand, type TpfCommand } from "../../console/command.ts";
import { PATH } from "../../console/path.ts";
import { refusal, type System } from "../../system/index.ts";
import { checkOutput } from "../../utilities/index.ts";
import { TIMED_ENTRIES } from "../agenda.ts";
import { waitingEcbs } from "../ecb.ts";
import { framesIn } from "../heaps/ecb-heap.ts";
import { HEAP, megabytesIn, sizeOf } from "../heaps/recoverable-heap.ts";
import { PROFILE } from "../profile.ts";
import { DUMP_PERCENT, inputShutUntil, LOG_TRACKS, logTracksInUse, RECOVERY_LOG } from "../recovery-log.ts";
import { END, replyGrid, type Grid } from "./columns.ts";

type Uses = readonly (readonly [owner: string, blocks: number])[];

/** The types are those of "Improved z/TPF Diagnostic Capabilities", under ZSTAT. What takes each is our choice. */
const BLOCK_TYPES = {
  CMB: (system) => waitingEcbs(system).map(({ owner, resources }) => [owner, resources.length]),
  ECB: (system) => waitingEcbs(system).map(({ owner }) => [owner, 1]),
  FRM: (system) =>
    waitingEcbs(system).flatMap(({ owner, blocks }) =>
      blocks.map(({ size, isFreed }) => [owner, isFreed ? 0 : framesIn(size)] as const),
    ),
  FRM1MB: (system) => system.store(HEAP).value.buffers.map((buffer) => [buffer.owner, sizeOf(buffer)]),
  IOB: (system) => waitingEcbs(system).map(({ owner, wait }) => [owner, Number(wait?.kind === "MODULE")]),
  SWB: (system) =>
    system
      .table(TIMED_ENTRIES)
      .all()
      .map(({ owner }) => [owner, 1]),
} satisfies Record<string, (system: System) => Uses>;

type BlockType = keyof typeof BLOCK_TYPES;
const ALL_TYPES = Object.keys(BLOCK_TYPES) as BlockType[];

const OWNER: ValueType<string> = { ...freeText(33), syntax: "owner", bare: "*" };
const OWNER_HELP = "Counts only this owner, or with a final * those whose names start so.";
const TOP = keyword("TOP", integer(1, 999), "Lists only so many owners.");

function isNamedBy(pattern: string, owner: string): boolean {
  const [wanted, name] = [pattern.toUpperCase(), owner.toUpperCase()];
  return wanted.endsWith("*") ? name.startsWith(wanted.slice(0, -1)) : name === wanted;
}

/** The owners that have any block of these types, those with the most first. */
function ownerGrid(system: System, types: readonly BlockType[], pattern: string = "*", top?: number): Grid {
  const byOwner = new Map<string, number[]>();
  types.forEach((type, column) => {
    for (const [owner, blocks] of BLOCK_TYPES[type](system) as Uses) {
      if (blocks === 0 || !isNamedBy(pattern, owner)) continue;
      const counts = byOwner.get(owner) ?? types.map(() => 0);
      byOwner.set(owner, counts.with(column, (counts[column] ?? 0) + blocks));
    }
  });
  const owners = [...byOwner].sort(([one, a], [other, b]) => sum(b) - sum(a) || (one < other ? -1 : 1));
  return { names: ["OWNER", ...types], rows: owners.slice(0, top).map(([owner, counts]) => [owner, ...counts]) };
}

const zstatOwner = tpfCommand({
  name: "ZSTAT OWNER",
  summary: "Counts the blocks that each owner has, and lists the owners with the most first.",
  access: "query",
  operands: {
    pattern: keyword("NAME", OWNER, OWNER_HELP),
    type: keyword("BLOCK", { ...choice("ALL", ...ALL_TYPES), bare: "ALL" as const }, "Counts only this type of block."),
    top: TOP,
  },
  run(system, { pattern, type = "ALL", top }) {
    replyGrid(
      system,
      "STAT9001I",
      "BLOCKS IN USE BY OWNER",
      ownerGrid(system, type === "ALL" ? ALL_TYPES : [type], pattern, top),
    );
  },
});

const zstatSysheap = tpfCommand({
  name: "ZSTAT SYSHEAP",
  summary: "Shows the use of recoverable heap, in all and by owner.",
  access: "query",
  operands: { pattern: keyword("OWNER|NAME", OWNER, OWNER_HELP), top: TOP },
  run(system, { pattern, top }) {
    const { megabytes, buffers, highWater } = system.store(HEAP).value;
    const grid = { ...ownerGrid(system, ["FRM1MB"], pattern, top), names: ["OWNER", "MB"] };
    replyGrid(system, "STAT9002I", "RECOVERABLE SYSTEM HEAP", grid, [
      `SIZE       - ${megabytes} MB`,
      `IN USE     - ${megabytesIn(buffers)} MB`,
      `HIGH WATER - ${highWater} MB`,
      `AVAILABLE  - ${megabytes - megabytesIn(buffers)} MB`,
    ]);
  },
});

const zaclv = tpfCommand({
  name: "ZACLV",
  summary: "Shows the recovery log's use, and sets the level at which it shuts input down until the next checkpoint.",
  access: "query",
  updatesWith: "percent",
  operands: {
    percent: keyword("RLOG", integer(0, DUMP_PERCENT - 1), "The share of the log's tracks, in percent. 0 is no level."),
  },
  run(system, { percent }) {
    if (percent !== undefined) system.store(RECOVERY_LOG).edit().shutdownPercent = percent || undefined;
    const { shutdownPercent } = system.store(RECOVERY_LOG).value;
    system.reply("ACLV9000I", "RECOVERY LOG", [
      `TRACKS IN USE  - ${logTracksInUse(system)} OF ${LOG_TRACKS}`,
      `SHUTDOWN LEVEL - ${shutdownPercent === undefined ? "NONE" : `${shutdownPercent}%`}`,
      `LEVEL REACHED  - ${inputShutUntil(system) === undefined ? "NO" : "YES"}`,
      END,
    ]);
  },
});

const ztrap = tpfCommand({
  name: "ZTRAP",
  summary: "Counts what each line of each program does for five minutes, and then writes the counts to a file.",
  access: "update",
  operands: {
    option: required(positional(choice("EI", "MA"), "EI counts clauses, and MA calls of macros.")),
    path: required(keyword("OUTput", PATH, "The file to write.")),
  },
  run(system, { option, path }) {
    const { running } = system.store(PROFILE).value;
    if (running) throw refusal("TRAP9001E", `THE ${running.option} OPTION IS STILL COLLECTING`);
    checkOutput(system, path);
    system.store(PROFILE).edit().running = { option, path, since: system.now, counts: {} };
    system.reply("TRAP0002I", `${option} OPTION - STARTED`);
  },
});

export const USE_COMMANDS: readonly TpfCommand[] = [zstatOwner, zstatSysheap, zaclv, ztrap];
