/** Reads a z/TPF deck of UDEVCE and RAMFIL statements, after IBM's "User-Defined Device Support", into a layout. */
import { TRACKS_PER_CYLINDER } from "../../engine/hardware/description.ts";
import { Findings, quoted } from "../xml/findings.ts";
import type { Reading } from "../xml/read.ts";
import { directoriesOf, DIRECTORY_AREA, FIRST_DATA_TRACK, FIRST_POOL_EQU } from "./layout.ts";
import { LAST_EQU, MOST_ORDINALS, SIZES, type Allocation, type Layout, type RecordType } from "./layout.ts";
import { overlap, place } from "./placing.ts";
import { readStatements, type Statement } from "./statements.ts";

/** The modules that a deck is laid over. */
export interface Geometry {
  /** What messages call their system. */
  readonly system: string;
  /** A, B, C or D. */
  readonly device: string;
  readonly primes: number;
  /** Of the smallest module. */
  readonly cylinders: number;
}

type Run = Pick<Allocation, "firstPrime" | "primes">;

/** An MCHR has four digits of cylinder. */
const MOST_CYLINDERS = 0x10000;
const MOST_STATEMENTS = 10_000;

/** The operands that have an effect, each with its form and the words that complete "NAME takes". */
const OPERANDS = {
  RECID: [/^(#[A-Z0-9@#$_]{1,7}|POOL|SPARE|VTOC|IFORMAT)$/, "# and up to 7 characters, POOL, SPARE, VTOC or IFORMAT"],
  TYPE: [/^[SL4]S[A-D]$/, "a size (S, L or 4), S and a device letter, such as 4SA"],
  RECNO: [/^0*[1-9]\d{0,9}$/, "a decimal number of records, from 1"],
  DUPE: [/^(YES|NO)$/, "YES or NO"],
  EQU: [/^\d+$/, "a decimal number"],
  BASE: [/^\d{1,7}(0\d|1[0-4])$/, "a decimal cylinder and then a head from 00 to 14"],
  UDEV: [/^[A-Z0-9]+$/, "the name of a user-defined device, or NONE"],
  UDEVNAME: [/^(\(\w+,\d+,\d+\)|\(\(\w+,\d+,\d+\)(,\(\w+,\d+,\d+\))*\))$/, "(name,firstmod,nummod), or a list of them"],
} as const;

type Key = keyof typeof OPERANDS;

const KEYS: Record<Statement["name"], { readonly required: readonly Key[]; readonly optional: readonly Key[] }> = {
  UDEVCE: { required: ["UDEVNAME"], optional: [] },
  UDVEND: { required: [], optional: [] },
  RAMFIL: { required: ["RECID", "TYPE", "RECNO"], optional: ["DUPE", "EQU", "BASE", "UDEV"] },
  RAMEND: { required: [], optional: [] },
};

/** Throws a FileError that gives the line of each fault. */
export function readDeck(text: string, fileName: string, geometry: Geometry): Reading<Layout> {
  const findings = new Findings(fileName, text);
  const value = new DeckReader(findings, geometry).read();
  return { value, warnings: findings.conclude() };
}

class DeckReader {
  private readonly runs = new Map<string, Run | undefined>();
  private readonly allocations: Allocation[] = [];
  private readonly types = new Map<string, RecordType>();
  private readonly pools: RecordType[] = [];
  private readonly byEqu = new Map<number, RecordType>();
  private source = "";

  constructor(
    private readonly findings: Findings,
    private readonly geometry: Geometry,
  ) {}

  read(): Layout {
    const { findings } = this;
    const statements = readStatements(findings);
    const surplus = statements[MOST_STATEMENTS];
    if (surplus) throw findings.fatal(surplus.offset, `a deck can have only ${MOST_STATEMENTS} statements`);
    // A statement that could not be read would make those around it seem out of order.
    if (findings.errorCount === 0) this.checkOrder(statements);
    for (const statement of statements) {
      if (!this.hasValidOperands(statement)) continue;
      if (statement.name === "UDEVCE") this.defineRuns(statement);
      if (statement.name === "RAMFIL") this.allocate(statement);
      this.source += condensed(statement);
    }
    const { source, allocations, types, pools, byEqu } = this;
    return { source, primes: this.geometry.primes, allocations, types, pools, byEqu };
  }

  private checkOrder(statements: readonly Statement[]): void {
    const mayFollow = {
      START: ["UDEVCE", "RAMFIL"],
      UDEVCE: ["UDEVCE", "UDVEND"],
      UDVEND: ["RAMFIL"],
      RAMFIL: ["RAMFIL", "RAMEND"],
      RAMEND: [] as string[],
    };
    let expected = mayFollow.START;
    for (const { name, offset } of statements) {
      const cause = expected.length > 0 ? `stands where ${expected.join(" or ")} must` : "comes after RAMEND";
      if (!expected.includes(name)) return this.findings.error(offset, `${name} ${cause}`);
      expected = mayFollow[name];
    }
    const last = statements.at(-1);
    if (last?.name !== "RAMEND")
      this.findings.error(last?.offset ?? 0, last ? "the deck ends without RAMEND" : "the deck has no statement");
  }

  private hasValidOperands({ name, offset, operands }: Statement): boolean {
    const { findings } = this;
    const { required, optional } = KEYS[name];
    const errorsBefore = findings.errorCount;
    for (const key of required) if (!operands.has(key)) findings.error(offset, `${name} needs ${key}`);
    for (const [word, operand] of operands) {
      const key = [...required, ...optional].find((known) => known === word);
      // UFTI4 and its like belong to forms of file address that are not simulated.
      if (!key && !/^UFTI\d$/.test(word)) findings.warn(operand.offset, `${word} has no effect on ${name} here`);
      if (key && !OPERANDS[key][0].test(operand.value))
        findings.error(operand.offset, `${key} takes ${OPERANDS[key][1]}, not ${quoted(operand.value)}`);
    }
    return findings.errorCount === errorsBefore;
  }

  /** Reports an error at an operand, or else at its statement. */
  private refuse({ operands, offset }: Statement, key: Key, cause: string): undefined {
    this.findings.error(operands.get(key)?.offset ?? offset, cause);
  }

  private defineRuns(statement: Statement): void {
    const { system, device, primes: all } = this.geometry;
    for (const [, name = "", first, count] of valueOf(statement, "UDEVNAME").matchAll(/(\w+),(\d+),(\d+)/g)) {
      const run = { firstPrime: Number(first), primes: Number(count) };
      let fault: string | undefined;
      if (!/^[A-Z0-9]{4,16}$/.test(name)) fault = "must be 4 to 16 letters and digits";
      else if (!name.startsWith(device)) fault = `must start with ${device}, the device letter of ${system}`;
      else if (this.runs.has(name)) fault = "is defined twice";
      else if (run.primes === 0) fault = "has no module";
      else if (run.firstPrime + run.primes > all) fault = `does not fit the ${all} primes of ${system}, counted from 0`;
      if (fault) this.refuse(statement, "UDEVNAME", `the user-defined device ${quoted(name)} ${fault}`);
      this.runs.set(name, fault ? undefined : run);
    }
  }

  private runOf(statement: Statement, kind: Allocation["kind"]): Run | undefined {
    const name = valueOf(statement, "UDEV") || "NONE";
    if (name === "NONE") return { firstPrime: 0, primes: this.geometry.primes };
    if (kind === "VTOC" || kind === "IFORMAT") return this.refuse(statement, "UDEV", `${kind} cannot have a UDEV`);
    if (!this.runs.has(name)) this.refuse(statement, "UDEV", `no UDEVCE defines ${quoted(name)}`);
    return this.runs.get(name);
  }

  private allocate(statement: Statement): void {
    const { findings, geometry } = this;
    const [name, type, base] = [valueOf(statement, "RECID"), valueOf(statement, "TYPE"), valueOf(statement, "BASE")];
    const kind = name.startsWith("#") ? "FIXED" : (name as Allocation["kind"]);
    if (!type.endsWith(geometry.device))
      return this.refuse(statement, "TYPE", `the modules of ${geometry.system} are of device type ${geometry.device}`);
    const run = this.runOf(statement, kind);
    if (!run) return;
    if (!statement.operands.has("DUPE")) findings.warn(statement.offset, "without DUPE, records are not duplicated");
    if (kind !== "FIXED" && statement.operands.has("EQU")) findings.warn(statement.offset, `${kind} ignores its EQU`);

    const size = SIZES[type.charAt(0) as keyof typeof SIZES];
    const wanted = { ...run, kind, size, count: Number(valueOf(statement, "RECNO")) };
    const slots = run.primes * size.perTrack;
    if (kind === "IFORMAT" && wanted.count % slots !== 0) {
      wanted.count = Math.ceil(wanted.count / slots) * slots;
      findings.warn(statement.offset, `IFORMAT covers whole tracks, so RECNO is taken as ${wanted.count}`);
    }
    const baseTrack = base ? Number(base.slice(0, -2)) * TRACKS_PER_CYLINDER + Number(base.slice(-2)) : undefined;
    const placed = place({ ...wanted, dupe: valueOf(statement, "DUPE") === "YES" }, baseTrack, this.allocations);
    const allocation = { ...placed, name, firstOrdinal: 0, line: findings.locate(statement.offset).line };
    this.checkPlace(statement, allocation);
    if (kind === "POOL") this.allocations.push(this.addPool(statement, allocation) ?? allocation);
    else this.allocations.push((kind === "FIXED" && this.addSplit(statement, allocation)) || allocation);
  }

  private checkPlace(statement: Statement, allocation: Allocation): void {
    const { name, kind, baseTrack, lastTrack } = allocation;
    const { system, primes, cylinders } = this.geometry;
    const [first, last] = [baseTrack, lastTrack].map((track) => Math.floor(track / TRACKS_PER_CYLINDER));
    const span = `on the ${primes} primes of ${system}, ${name} takes cylinders ${first} to ${last}`;
    const usable = Math.min(cylinders, MOST_CYLINDERS);
    const other = this.allocations.find((each) => overlap(allocation, each));
    if (baseTrack < FIRST_DATA_TRACK && kind !== "VTOC")
      this.refuse(statement, "BASE", "cylinder 0 is kept for the label, the layout and the pool directory");
    else if (lastTrack >= usable * TRACKS_PER_CYLINDER)
      this.refuse(statement, "RECNO", `${span}, but a module ends with cylinder ${usable - 1}`);
    else if (other) this.refuse(statement, "BASE", `${span}, and overlaps ${other.name} of line ${other.line}`);
  }

  private addPool(statement: Statement, allocation: Allocation): Allocation | undefined {
    const equ = FIRST_POOL_EQU + this.pools.length;
    const directories = [...this.pools, allocation].reduce((sum, pool) => sum + directoriesOf(pool), 0);
    if (equ > LAST_EQU) return this.refuse(statement, "RECID", `a deck can have only ${this.pools.length} pools`);
    if (allocation.count > MOST_ORDINALS)
      return this.refuse(statement, "RECNO", `a pool can have only ${MOST_ORDINALS} records`);
    if (directories > this.geometry.primes * DIRECTORY_AREA.tracks * DIRECTORY_AREA.size.perTrack)
      return this.refuse(statement, "RECNO", "the pools have more records than the directory on cylinder 0 can list");
    const split = { ...allocation, equ };
    const pool: RecordType = { name: split.name, equ, size: split.size, count: split.count, splits: [split] };
    this.pools.push(pool);
    this.byEqu.set(equ, pool);
    return split;
  }

  /** A statement that repeats a type's RECID, EQU and size goes on with its ordinals. */
  private addSplit(statement: Statement, allocation: Allocation): Allocation | undefined {
    const { name, size } = allocation;
    if (!statement.operands.has("EQU")) return this.refuse(statement, "EQU", `${name} needs an EQU`);
    const equ = Number(valueOf(statement, "EQU"));
    const earlier = this.types.get(name) ?? this.byEqu.get(equ);
    const count = (earlier?.count ?? 0) + allocation.count;
    if (equ >= FIRST_POOL_EQU) return this.refuse(statement, "EQU", `EQU takes a number up to ${FIRST_POOL_EQU - 1}`);
    if (earlier && (earlier.name !== name || earlier.equ !== equ || earlier.size !== size)) {
      const given = `${earlier.name} has EQU ${earlier.equ} and ${earlier.size.name} records`;
      return this.refuse(statement, "EQU", `this conflicts with line ${earlier.splits[0].line}, where ${given}`);
    }
    if (count > MOST_ORDINALS)
      return this.refuse(statement, "RECNO", `a record type can have only ${MOST_ORDINALS} records`);
    const split = { ...allocation, equ, firstOrdinal: earlier?.count ?? 0 };
    const type: RecordType = { name, equ, size, count, splits: earlier ? [...earlier.splits, split] : [split] };
    this.types.set(name, type);
    this.byEqu.set(equ, type);
    return split;
  }
}

/** Empty for an operand that is not given. */
function valueOf({ operands }: Statement, key: Key): string {
  return operands.get(key)?.value ?? "";
}

/** The comma after each operand keeps a final X from being read as a continuation. */
function condensed(statement: Statement): string {
  const { required, optional } = KEYS[statement.name];
  const given = [...required, ...optional].filter((key) => statement.operands.has(key));
  return `${statement.name} ${given.map((key) => `${key}=${valueOf(statement, key)},`).join("")}\n`;
}
