/** Dumps: their message, their history, the duplicate dump table, and the dumps that are stored for the debugger. */
import { hex, parseHex } from "../../text/hex.ts";
import { zeroPadded } from "../../text/numbers.ts";
import type { Instant } from "../../text/time.ts";
import { fields, type Service, type StoreDeclaration, type System, type TableDeclaration } from "../system/index.ts";

type NamedValue = readonly [name: string, value: string];

export interface DumpRequest {
  /** A program's own dump, a snapshot after which it goes on, or a dump of the control program. */
  readonly kind: "dump" | "snap" | "control";
  /** Six hexadecimal digits, as `dumpNumber` gives them. */
  readonly number: string;
  readonly program: string;
  readonly line?: number;
  readonly owner?: string;
  /** All of the ECB's name-value pairs, of which the message shows those that ZCDNV has chosen. */
  readonly pairs?: Iterable<NamedValue>;
  readonly cause: string;
  /** It is called only if the dump is stored. */
  readonly variables?: () => Iterable<NamedValue>;
  /** The user who is debugging the ECB. */
  readonly user?: string;
}

export interface DumpSummary extends Pick<DumpRequest, "kind" | "number" | "program" | "line"> {
  /** The decimal number after SE in the message. */
  readonly sequence: number;
  readonly at: Instant;
  readonly owner: string;
}

export interface StoredDump extends DumpSummary {
  readonly cause: string;
  readonly pairs: readonly NamedValue[];
  readonly variables: readonly NamedValue[];
  /** How many more variables the ECB had, for which the dump had no room. */
  readonly omitted: number;
}

/** These three sizes are from "Improved z/TPF Diagnostic Capabilities", under Dump Management. */
const DUMPS_IN_HISTORY = 8;
const SNAPS_IN_HISTORY = 10;
export const DUPLICATE_ENTRIES = 500;

export const DUMPS_STORED = 100;
const CHARACTERS_IN_A_DUMP = 250_000;

/** The names for REST, which every message shows without being asked (APAR PJ45025). */
export const FIXED_NAMES: readonly string[] = ["ISrvcName", "ISrvcVersion"];

const SUMMARY: fields.Fields<DumpSummary> = {
  sequence: fields.count,
  at: fields.number,
  kind: fields.oneOf("dump", "snap", "control"),
  number: fields.text,
  program: fields.text,
  line: fields.optional(fields.count),
  owner: fields.text,
};
const summaries = fields.list(fields.record(SUMMARY));
const texts = fields.list(fields.text);

const namedValues = fields.list<NamedValue, unknown>({
  encode: (pair) => [...pair],
  decode(...stored) {
    const [name, value] = texts.decode(...stored);
    return name === undefined || value === undefined ? fields.expecting("a name and a value") : [name, value];
  },
});

export const STORED_DUMPS: TableDeclaration<number, StoredDump> = {
  name: "dumps",
  fields: { ...SUMMARY, cause: fields.text, pairs: namedValues, variables: namedValues, omitted: fields.count },
  pageOf: String,
};

/** Lists the stored dumps, oldest first, so that none of them has to be read to make room. */
export const DUMP_AREA: StoreDeclaration<{ readonly lastSequence: number; readonly stored: readonly DumpSummary[] }> = {
  name: "dumparea",
  fields: { lastSequence: fields.count, stored: summaries },
  initial: () => ({ lastSequence: 0, stored: [] }),
};

interface Statistics extends Readonly<Record<DumpRequest["kind"] | "repeats", number>> {
  readonly since?: Instant;
  readonly history: readonly DumpSummary[];
  readonly snapHistory: readonly DumpSummary[];
}

export const STATISTICS: StoreDeclaration<Statistics> = {
  name: "dumpstatistics",
  fields: {
    since: fields.optional(fields.number),
    dump: fields.count,
    snap: fields.count,
    control: fields.count,
    repeats: fields.count,
    history: summaries,
    snapHistory: summaries,
  },
  initial: () => ({ dump: 0, snap: 0, control: 0, repeats: 0, history: [], snapHistory: [] }),
};

interface Duplicate extends DumpSummary {
  readonly repeats: number;
  readonly lastAt: Instant;
}

/** The dumps that have been taken since the IPL, oldest first. */
export const DUPLICATES: StoreDeclaration<{ readonly entries: readonly Duplicate[] }> = {
  name: "duplicatedumps",
  fields: {
    entries: fields.list(fields.record<Duplicate>({ ...SUMMARY, repeats: fields.count, lastAt: fields.number })),
  },
  initial: () => ({ entries: [] }),
};

/** Stands for every number in a list of overrides. */
export const ALL = "ALL";

interface DumpOptions {
  /** The names of the pairs that messages show. */
  readonly names: readonly string[];
  /** The numbers that are dumped even when they repeat. */
  readonly forced: readonly string[];
  /** The numbers of snapshots that are not taken. */
  readonly suppressed: readonly string[];
}

export const OPTIONS: StoreDeclaration<DumpOptions> = {
  name: "dumpoptions",
  fields: { names: texts, forced: texts, suppressed: texts },
  initial: () => ({ names: [], forced: [], suppressed: [] }),
};

/** Six digits for one to six hexadecimal digits, and undefined for any other text. */
export function dumpNumber(text: string): string | undefined {
  const number = parseHex(text, 1, 6);
  return number === undefined ? undefined : hex(number, 6);
}

export const dumpName = ({ kind, number }: DumpSummary): string => `${kind === "control" ? "CTL" : "OPR"}-I${number}`;
export const sequenceName = (sequence: number): string => `SE-${zeroPadded(sequence, 6)}`;
export const sameName = (one: string, other: string): boolean => one.toUpperCase() === other.toUpperCase();

const covers = (overrides: readonly string[], number: string): boolean =>
  overrides.includes(number) || overrides.includes(ALL);

/** Records a dump and announces it. Ending the ECB is left to the caller. */
export function takeDump(system: System, request: DumpRequest): void {
  const { kind, number, program, line, owner = "IECB", cause } = request;
  const options = system.store(OPTIONS).value;
  if (kind === "snap" && covers(options.suppressed, number)) return;
  const sequence = system.store(DUMP_AREA).value.lastSequence + 1;
  const summary = { sequence, at: system.now, kind, number, program, line, owner };
  const pairs = [...(request.pairs ?? [])];
  const statistics = system.store(STATISTICS).edit();
  statistics.since ??= system.now;

  const isTaken = kind === "snap" || !noteRepeat(system, summary) || covers(options.forced, number);
  const heading = `IS-0001 SS-BSS SSU-HPN ${isTaken ? sequenceName(sequence) : "SE-NODUMP"} ${dumpName(summary)}`;
  system.announce(isTaken ? "CPSE0152E" : "CPSE9000E", kind === "snap" ? `${heading} SNAP` : heading, [
    `010000${system.description.cpu} TRC-${program} OWNER-${owner}`,
    `${program} ${line === undefined ? "" : `LINE-${line} `}LOADSET-BASE`,
    cause,
    ...(request.user === undefined ? [] : [`DEBUGGER USER-${request.user}`]),
    ...[...FIXED_NAMES, ...options.names].flatMap((chosen) =>
      pairs.filter(([name]) => sameName(name, chosen)).map((pair) => pair.join("-")),
    ),
  ]);
  statistics[isTaken ? kind : "repeats"]++;
  if (!isTaken) return;

  if (kind === "snap") statistics.snapHistory = [...statistics.snapHistory, summary].slice(-SNAPS_IN_HISTORY);
  else statistics.history = [...statistics.history, summary].slice(-DUMPS_IN_HISTORY);
  const area = system.store(DUMP_AREA).edit();
  area.lastSequence = sequence;
  area.stored.push(summary);
  system.table(STORED_DUMPS).put(sequence, { ...summary, cause, pairs, ...fitted(request.variables?.() ?? []) });
  deleteDumps(system, area.stored.slice(0, -DUMPS_STORED));
}

/** Enters a dump in the duplicate dump table, and tells whether the same line had taken it before. */
function noteRepeat(system: System, dump: DumpSummary): boolean {
  const table = system.store(DUPLICATES).edit();
  const index = table.entries.findIndex(
    ({ number, program, line }) => number === dump.number && program === dump.program && line === dump.line,
  );
  const known = table.entries[index];
  if (known) table.entries[index] = { ...known, repeats: known.repeats + 1, lastAt: dump.at };
  else table.entries = [...table.entries, { ...dump, repeats: 0, lastAt: dump.at }].slice(-DUPLICATE_ENTRIES);
  return known !== undefined;
}

/** A runaway program can have millions of variables, and the home must not keep them all. */
function fitted(all: Iterable<NamedValue>): Pick<StoredDump, "variables" | "omitted"> {
  const variables: NamedValue[] = [];
  let [room, omitted] = [CHARACTERS_IN_A_DUMP, 0];
  for (const variable of all) {
    const size = variable[0].length + variable[1].length;
    if (size > room) omitted++;
    else {
      room -= size;
      variables.push(variable);
    }
  }
  return { variables, omitted };
}

export function deleteDumps(system: System, dumps: readonly DumpSummary[]): void {
  const area = system.store(DUMP_AREA).edit();
  area.stored = area.stored.filter((dump) => !dumps.includes(dump));
  for (const { sequence } of dumps) system.table(STORED_DUMPS).delete(sequence);
}

export function storedDump(system: System, sequence: number): StoredDump | undefined {
  return system.table(STORED_DUMPS).get(sequence);
}

/** Only the duplicate dump table is lost with the system, so that its dumps can be studied afterwards. */
export const dumpService: Service = { stopping: (system) => system.store(DUPLICATES).reset() };
