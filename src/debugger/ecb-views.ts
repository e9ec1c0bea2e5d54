/** The views of ECBs and dumps. MALLOC's headings are IBM's (z/TPF debugger presentation, "Malloc View"). */
import { remainsOf } from "../rexx/debug/index.ts";
import type { Program } from "../rexx/index.ts";
import { UserError } from "../text/errors.ts";
import { hex } from "../text/hex.ts";
import { counted } from "../text/words.ts";
import { DUMP_AREA, dumpNumber, storedDump, type StoredDump } from "../tpf/diagnostics/dumps.ts";
import { ecbAddress, type Ecb, type HeapBlock } from "../tpf/programs/index.ts";
import type { System } from "../tpf/system/index.ts";
import type { Debuggee } from "./debuggee.ts";

const listed = (items: readonly string[]): string => items.join(", ") || "NONE";

export function ecbSummary({ id, program, input, owner, holds, resources, pairs, lastRecords }: Ecb): string[] {
  const rows = {
    ECB: ecbAddress(id),
    PROGRAM: program,
    INPUT: input,
    OWNER: owner,
    HOLDS: listed(holds),
    RESOURCES: listed(resources),
    PAIRS: listed(pairs.map(({ name, value }) => `${name}=${value}`)),
    "LAST RECORDS": listed(lastRecords.map(({ macro, address }) => `${macro} ${address}`)),
  };
  return Object.entries(rows).map(([label, value]) => `${label.padEnd(13)}${value}`.trimEnd());
}

/** A block has changed if it differs from `earlier`. A corrupt one is always listed with those. */
export function mallocView({ program, blocks }: Ecb, earlier: readonly HeapBlock[]): string[] {
  const row = (...cells: string[]): string =>
    cells
      .map((cell) => cell.padEnd(9))
      .join(" ")
      .trimEnd();
  const start = ({ address, size }: HeapBlock): string[] => [hex(address, 8), hex(size, 1), program];
  const yesOrNo = (value: boolean): string => (value ? "YES" : "NO");
  const isAsBefore = (block: HeapBlock): boolean =>
    earlier.some(
      ({ address, size, isFreed }) => address === block.address && size === block.size && isFreed === block.isFreed,
    );
  return [
    "CHANGED BLOCKS",
    row("ADDR", "LEN", "APGM", "RPGM", "IN USE", "CORRUPT"),
    ...blocks
      .filter((block) => block.isCorrupt || !isAsBefore(block))
      .map((block) =>
        row(...start(block), block.isFreed ? program : "", yesOrNo(!block.isFreed), yesOrNo(block.isCorrupt)),
      ),
    "IN USE BLOCKS",
    row("ADDR", "LEN", "APGM", "NAME"),
    ...blocks.filter(({ isFreed }) => !isFreed).map((block) => row(...start(block), block.name)),
    "FREED BLOCKS",
    row("ADDR", "LEN", "APGM", "RPGM"),
    ...blocks.filter(({ isFreed }) => isFreed).map((block) => row(...start(block), program)),
  ];
}

/** The stored dump with this sequence number, or else the latest with this dump number. SE- or OPR-I says which is meant. */
export function namedDump(system: System, text: string): StoredDump | undefined {
  const [, sequence] = /^(?:SE-)?(\d+)$/i.exec(text) ?? [];
  const number = dumpNumber(text.replace(/^(OPR|CTL)-I/i, ""));
  const { stored } = system.store(DUMP_AREA).value;
  const found =
    stored.find((dump) => dump.sequence === Number(sequence)) ?? stored.findLast((dump) => dump.number === number);
  return found && storedDump(system, found.sequence);
}

/** A dump as a program that can be looked at, and that cannot be changed. */
export function dumpedProgram(dump: StoredDump, source: Program): Debuggee {
  const { sequence, number, program, line = 1, owner, cause, variables, omitted } = dump;
  const exec = remainsOf(source, line, variables);
  const refuse = (): never => {
    throw new UserError("A dump cannot be changed. DUMP OFF leaves it.");
  };
  const reasons = [
    `Dump ${sequence} has the number ${number}, and was taken at ${program}:${line} for ${owner}.`,
    cause,
    ...(omitted > 0 ? [`It had no room for ${counted(omitted, "variable")}.`] : []),
  ];
  return {
    stop: { program, line, reasons },
    execs: [exec],
    exec,
    depth: 1,
    assign: refuse,
    jump: refuse,
    resume: refuse,
  };
}
