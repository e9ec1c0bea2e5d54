/** The commands that copy, save, restore and initialize records. */
import { alternatives, hexadecimal, keyword, positional, required, single } from "../../../shell/index.ts";
import { hex, parseHex } from "../../../text/hex.ts";
import { tpfCommand, type TpfCommand } from "../../console/command.ts";
import {
  checkFiling,
  FILE_ADDRESS,
  fileRecord,
  findRecord,
  getPoolRecord,
  orRefuse,
  parseTypeName,
  RECORD_TYPE,
  releasePoolRecord,
  resolve,
  toBytes,
  type FileAddress,
} from "../../database/index.ts";
import { refusal, type System } from "../../system/index.ts";
import { PATH } from "../../console/path.ts";
import { performOrAskForTape, ztmnt } from "./tapes.ts";
import { answerRestore, initialize, requireOrdinals, requireType, type Ordinals } from "./tasks.ts";

const ORDINAL = { ...hexadecimal(5), syntax: "ord", expects: "a hexadecimal ordinal" };
const LAST_ORDINAL = single("ord|LAST", "a hexadecimal ordinal, or LAST", (text) =>
  text === "LAST" ? ("LAST" as const) : parseHex(text, 1, 5),
);

function copyRecord(system: System, from: FileAddress, to: FileAddress | undefined): FileAddress {
  const { size } = resolve(system, from).type;
  const targetSize = to === undefined ? size : resolve(system, to).type.size;
  if (targetSize !== size)
    throw refusal("CFIL9009E", `A ${size.name} RECORD CANNOT BE COPIED TO A ${targetSize.name} ONE`);
  const data = findRecord(system, from);
  const target = to ?? getPoolRecord(system, size);
  try {
    checkFiling(system, target, data);
  } catch (error) {
    if (to === undefined) releasePoolRecord(system, target);
    throw error;
  }
  fileRecord(system, target, data);
  return target;
}

const copy = tpfCommand({
  name: "ZCFIL COPY",
  summary: "Copies a record to another of its size.",
  access: "update",
  operands: {
    from: required(keyword("FROMFA", FILE_ADDRESS, "The record to copy.")),
    to: keyword("TOFA", FILE_ADDRESS, "The record to replace. Without it, a pool record is taken."),
  },
  run(system, { from, to }) {
    const target = orRefuse("CFIL", () => copyRecord(system, from, to));
    system.reply("CFIL0001I", "RECORD COPY COMPLETED SUCCESSFULLY,", [
      `FILE ADDRESS ${hex(from, 16)} COPIED TO ${hex(target, 16)}`,
    ]);
  },
});

const save = tpfCommand({
  name: "ZCFIL SAVE",
  summary: "Saves fixed records in a file, or on a tape.",
  access: "update",
  operands: {
    name: required(keyword("RECTYPE", RECORD_TYPE, "The record type, with or without its #.")),
    first: required(keyword("START", ORDINAL, "The first ordinal, in hexadecimal.")),
    end: required(keyword("END", LAST_ORDINAL, "The last ordinal, in hexadecimal.")),
    path: required(keyword("FILE", PATH, "The file to write. /dev/tpf_tape/GEN is tape GEN.")),
  },
  run(system, { name, first, end, path }) {
    const ordinals = { name, first, last: end === "LAST" ? requireType(system, "CFIL", name).count - 1 : end };
    requireOrdinals(system, "CFIL", ordinals);
    performOrAskForTape(system, { verb: "SAVE", path, ordinals });
  },
});

const display = tpfCommand({
  name: "ZCFIL DISPLAY",
  summary: "Says which records a saved file holds.",
  access: "query",
  operands: { path: required(keyword("FILE", PATH, "A file that ZCFIL SAVE or ZIFIL wrote.")) },
  run: (system, { path }) => performOrAskForTape(system, { verb: "DISPLAY", path }),
});

const restore = tpfCommand({
  name: "ZCFIL RESTORE",
  summary: "Asks whether to restore the records of a saved file, or takes the answer.",
  access: "update",
  operands: {
    path: keyword("FILE", PATH, "A file that ZCFIL SAVE or ZIFIL wrote."),
    answer: alternatives(["CONTINUE", "CANCEL"], "The answer to CFIL0025A."),
  },
  rules: [{ exactlyOne: ["path", "answer"] }],
  run(system, { path, answer }) {
    if (path === undefined) answerRestore(system, answer === "CONTINUE");
    else performOrAskForTape(system, { verb: "RESTORE", path });
  },
});

interface Initialization extends Ordinals {
  /** Two characters, or four hexadecimal digits. */
  readonly id: string;
  readonly check: number;
}

const INITIALIZATION = single<Initialization>(
  "type/id/check/first/last/NNN/N",
  "a type, a record ID, a code check, two decimal ordinals and two sets of flags, as in SONLOST/CD/00/0/2699/NNN/N",
  (text) => {
    const pattern = /^([^/]+)\/([^/]{2}|[\dA-F]{4})\/([\dA-F]{2})\/(\d{1,9})\/(\d{1,9})\/[A-Z]{3}\/[A-Z]$/;
    const [, type = "", id = "", check = "", first, last] = pattern.exec(text) ?? [];
    const name = parseTypeName(type);
    return name ? { name, id, check: parseInt(check, 16), first: Number(first), last: Number(last) } : undefined;
  },
);

const zifil = tpfCommand({
  name: "ZIFIL",
  summary: "Gives fixed records a record ID and a code check, and zeroes the rest of them.",
  access: "update",
  operands: {
    records: required(positional(INITIALIZATION, "The records, with decimal ordinals. The flags have no effect.")),
    path: keyword("FILE", PATH, "Saves the records there first, as ZCFIL SAVE does."),
  },
  run(system, { records: { id, check, ...ordinals }, path }) {
    requireOrdinals(system, "IFIL", ordinals);
    const idBytes = id.length === 2 ? orRefuse("IFIL", () => toBytes(id)) : Buffer.from(id, "hex").toString("latin1");
    const header = idBytes + String.fromCharCode(check);
    if (path === undefined) initialize(system, ordinals, header);
    else performOrAskForTape(system, { verb: "INITIALIZE", path, ordinals, header });
  },
});

export const RECORD_COMMANDS: readonly TpfCommand[] = [copy, save, display, restore, zifil, ztmnt];
