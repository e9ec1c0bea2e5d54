/** The commands that find a record's address, show the record and alter it. Their operands are hexadecimal. */
import { allocationAt, formatAddress, formatMchr, parseAddress, parseMchr } from "../../../definitions/tpf/layout.ts";
import type { FileAddress, Mchr, Place } from "../../../definitions/tpf/layout.ts";
import { keyword, positional, required, single, type OperandsOf, type ValueType } from "../../../shell/index.ts";
import { hex, parseHex } from "../../../text/hex.ts";
import { tpfCommand, type TpfCommand } from "../../console/command.ts";
import { refusal, type System } from "../../system/index.ts";
import { addressOf, layoutOf, mchrOf, placeOf, resolve } from "../addresses.ts";
import { inHex, overlaid } from "../bytes.ts";
import { readModule, writeModule } from "../disk.ts";
import { END_OF_RECORD, recordLines, replyWithRecord, type ByteRange } from "../display.ts";
import { DatabaseError, ModuleBusy, orRefuse } from "../errors.ts";
import { moduleNumbered } from "../modules.ts";
import { BYTE_RANGE, FILE_ADDRESS, parseTypeName } from "../operands.ts";
import { bitOf, directoryNumber } from "../pools.ts";
import { fileAtOnce, findRecord } from "../vfa.ts";
import { sectionOf } from "./layout.ts";

interface NamedRecord {
  readonly type: string;
  readonly ordinal: number;
}

const NAMED_RECORD: ValueType<NamedRecord> = single(
  "Ltype.ord",
  "L, a record type, a period and a hexadecimal ordinal, such as LHOTREC.1F",
  (text) => {
    const [, name = "", digits = ""] = /^L([^.]+)\.(.+)$/i.exec(text) ?? [];
    const [type, ordinal] = [parseTypeName(name), parseHex(digits, 1, 16)];
    return type && ordinal !== undefined ? { type, ordinal } : undefined;
  },
  ({ type, ordinal }) => `L${type}.${hex(ordinal, 1)}`,
);

const ADDRESS_OR_MCHR: ValueType<FileAddress | Mchr> = single<FileAddress | Mchr>(
  "addr",
  `${FILE_ADDRESS.expects}, or an MCHR address of 14 digits with a head up to 000E`,
  (text) => parseAddress(text) ?? parseMchr(text),
  (at) => (typeof at === "number" ? formatAddress(at) : formatMchr(at.module, at.track, at.record)),
);

const OFFSET: ValueType<number> = single(
  "rsa",
  "a hexadecimal offset",
  (text) => parseHex(text, 1, 4),
  (offset) => hex(offset, 1),
);

/** TPF Operations, ZAFIL, allows 32 bytes. */
const DATA: ValueType<string> = single(
  "data",
  "1 to 32 bytes, of two hexadecimal digits each",
  (text) => (/^([0-9A-F]{2}){1,32}$/i.test(text) ? Buffer.from(text, "hex").toString("latin1") : undefined),
  inHex,
);

const NAMED = required(positional(NAMED_RECORD, "A fixed record, by its type and ordinal."));
const ADDRESS = required(positional(FILE_ADDRESS, "The file address."));
const EITHER = required(positional(ADDRESS_OR_MCHR, "A file address, or an MCHR for that module's disk alone."));
const RANGE = positional(BYTE_RANGE, "The offset and the number of bytes. The default is the whole record.");

const ALTERATION = {
  offset: required(positional(OFFSET, "Where the new bytes start.")),
  data: required(positional(DATA, "The new bytes.")),
  old: keyword("Valdata", DATA, "What must be at the offset now. If it is not, nothing is changed."),
};

/** A record as the operator has named it. */
interface Target {
  readonly name: string;
  readonly bytes: number;
  read(): string;
  write(data: string): void;
}

function targetAt(system: System, at: FileAddress | Mchr | NamedRecord): Target {
  if (typeof at === "object" && "module" in at) return onModule(system, at);
  const address = typeof at === "number" ? at : addressOf(system, at.type, at.ordinal);
  return {
    name: formatAddress(address),
    bytes: placeOf(system, address).size.bytes,
    read: () => findRecord(system, address, { keep: false }),
    write: (data) => fileAtOnce(system, address, data),
  };
}

function onModule(system: System, { module: number, track, record }: Mchr): Target {
  const name = formatMchr(number, track, record);
  const module = moduleNumbered(system, number);
  if (!module) throw new DatabaseError(`THERE IS NO MODULE ${hex(number, 4)}`);
  const allocation = allocationAt(layoutOf(system), module.prime, track, record);
  if (!allocation || (module.isDuplicate && !allocation.dupe))
    throw new DatabaseError(`THE DECK PUTS NO RECORD AT ${name}`);
  const place: Place = { prime: module.prime, track, record, dupe: allocation.dupe, size: allocation.size };
  return {
    name,
    bytes: place.size.bytes,
    read: () => readModule(system, module, place),
    write: (data) => writeModule(system, module, place, data),
  };
}

/** An I/O that has to wait fails the command without a rollback, which would also undo the start of the module's time-out. */
function withIo(system: System, prefix: string, work: () => void): void {
  orRefuse(prefix, () => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof ModuleBusy)) throw error;
      system.fail(`${prefix}9002E`, error.message);
    }
  });
}

function show(system: System, target: Target, range: ByteRange | undefined): void {
  replyWithRecord(system, target.read(), target.bytes, range);
}

function alter(system: System, prefix: string, target: Target, operands: OperandsOf<typeof ALTERATION>): void {
  const { offset, data, old = "" } = operands;
  if (offset + Math.max(data.length, old.length) > target.bytes)
    throw new DatabaseError(`THE RECORD ENDS AT OFFSET ${hex(target.bytes - 1, 3)}`);
  const before = target.read();
  const found = before.slice(offset, offset + old.length).padEnd(old.length, "\0");
  if (found !== old)
    throw refusal(
      `${prefix}9003E`,
      `OFFSET ${hex(offset, 3)} HOLDS ${inHex(found)}, NOT THE VALDATA. NOTHING IS CHANGED`,
    );
  const after = overlaid(before, offset, data);
  target.write(after);
  const start = offset - (offset % 16);
  const range = { start, count: Math.min(Math.ceil((offset + data.length) / 16) * 16, target.bytes) - start };
  const lines = [...recordLines(before, range), "ALTERED TO", ...recordLines(after, range), END_OF_RECORD];
  system.reply(`${prefix}9000I`, `RECORD ${target.name} ALTERED. BEGIN DISPLAY`, lines);
}

const zdadd = tpfCommand({
  name: "ZDADD",
  summary: "Shows the file address of a fixed record.",
  access: "query",
  operands: { record: NAMED },
  run(system, { record: { type, ordinal } }) {
    const address = orRefuse("DADD", () => addressOf(system, type, ordinal));
    system.reply("DADD9000I", `FILE ADDRESS IS ${formatAddress(address)}`);
  },
});

const zmchr = tpfCommand({
  name: "ZMCHR",
  summary: "Shows a record's place on its prime module, whether it is duplicated, and its size.",
  access: "query",
  operands: { address: ADDRESS },
  run(system, { address }) {
    const place = orRefuse("MCHR", () => placeOf(system, address));
    system.reply("MCHR0001I", `${mchrOf(system, place)} ${place.dupe ? "DUPE" : "NDUP"} ${place.size.name}`);
  },
});

/** The labels are those of TPF Operations, ZDFAI. */
const zdfai = tpfCommand({
  name: "ZDFAI",
  summary: "Shows the record type and ordinal of a file address.",
  access: "query",
  operands: { address: ADDRESS },
  run(system, { address }) {
    const { type, ordinal } = orRefuse("DFAI", () => resolve(system, address));
    const layout = layoutOf(system);
    const isPool = layout.pools.includes(type);
    const { directory, byte } = bitOf(ordinal);
    const facts = isPool
      ? {
          "POOL SECTION": sectionOf(system, type),
          "POOL ORDINAL": hex(ordinal, 16),
          "DIRECTORY ORDINAL": hex(directoryNumber(layout, type, directory), 8),
          "DIRECTORY BYTE": hex(byte, 4),
        }
      : { "RECORD TYPE": type.name, "RECORD ORDINAL": hex(ordinal, 16), "RECORD STATUS": "SHARED" };
    const lines = Object.entries(facts).map(([label, value]) => `${label}:`.padEnd(isPool ? 20 : 17) + value);
    system.reply("CFAI0002I", `DISPLAY FOR ${isPool ? "POOL" : "FIXED"} RECORD BEGINS`, [...lines, "END OF DISPLAY"]);
  },
});

const zdfil = tpfCommand({
  name: "ZDFIL",
  summary: "Shows a record, by its address.",
  access: "query",
  operands: { address: EITHER, range: RANGE },
  run: (system, { address, range }) => withIo(system, "DFIL", () => show(system, targetAt(system, address), range)),
});

const zdrec = tpfCommand({
  name: "ZDREC",
  summary: "Shows a fixed record, by its type and ordinal.",
  access: "query",
  operands: { record: NAMED, range: RANGE },
  run: (system, { record, range }) => withIo(system, "DREC", () => show(system, targetAt(system, record), range)),
});

const zafil = tpfCommand({
  name: "ZAFIL",
  summary: "Changes bytes of a record, by its address, in VFA and on both modules.",
  access: "update",
  operands: { address: EITHER, ...ALTERATION },
  run: (system, operands) =>
    withIo(system, "AFIL", () => alter(system, "AFIL", targetAt(system, operands.address), operands)),
});

const zarec = tpfCommand({
  name: "ZAREC",
  summary: "Changes bytes of a fixed record, by its type and ordinal, in VFA and on both modules.",
  access: "update",
  operands: { record: NAMED, ...ALTERATION },
  run: (system, operands) =>
    withIo(system, "AREC", () => alter(system, "AREC", targetAt(system, operands.record), operands)),
});

export const RECORD_COMMANDS: readonly TpfCommand[] = [zdadd, zmchr, zdfai, zdfil, zdrec, zafil, zarec];
