/** Saving, restoring and initializing fixed records. The messages follow IBM's samples of ZCFIL and ZIFIL. */
import { hex } from "../../../text/hex.ts";
import { sha256 } from "../../../text/sha256.ts";
import {
  addressIn,
  checkFiling,
  fileRecord,
  findRecord,
  orRefuse,
  recordType,
  type RecordType,
} from "../../database/index.ts";
import { fields, refusal, type StoreDeclaration, type System } from "../../system/index.ts";
import { formatSaveFile, parseSaveFile, type SavedRecords } from "./save-file.ts";

/** Some ordinals of a fixed record type. */
export interface Ordinals {
  readonly name: string;
  readonly first: number;
  readonly last: number;
}

/** The restore that the operator has been asked about, and the digest that its file had then. */
export const ASKED_RESTORE: StoreDeclaration<{ readonly path?: string; readonly digest?: string }> = {
  name: "restore",
  fields: { path: fields.optional(fields.text), digest: fields.optional(fields.text) },
  initial: () => ({}),
};

/** Every record type here is common to all subsystem users, processors and I-streams. */
const UNIQUENESS = ["SSU: ALL", "CPUID: ALL", "ISTREAM: ALL"];

const countOf = ({ first, last }: Ordinals): number => last - first + 1;

/** `prefix` begins the message IDs of the command that asks. */
export function requireType(system: System, prefix: string, name: string): RecordType {
  const type = recordType(system, name);
  if (!type) throw refusal(`${prefix}9003E`, `THERE IS NO FIXED RECORD TYPE ${name}`);
  return type;
}

export function requireOrdinals(system: System, prefix: string, { name, first, last }: Ordinals): RecordType {
  const type = requireType(system, prefix, name);
  const highest = type.count - 1;
  if (Math.max(first, last) > highest)
    throw refusal(`${prefix}9004E`, `THE LAST ORDINAL OF ${name} IS ${highest}, OR ${hex(highest, 1)} IN HEXADECIMAL`);
  if (first > last) throw refusal(`${prefix}9004E`, "THE FIRST ORDINAL IS ABOVE THE LAST");
  return type;
}

/** Checks every filing before it makes any. */
function filingOf(system: System, prefix: string, ordinals: Ordinals, dataOf: (ordinal: number) => string): () => void {
  const type = requireOrdinals(system, prefix, ordinals);
  const forEach = (act: typeof fileRecord): void =>
    orRefuse(prefix, () => {
      for (let ordinal = ordinals.first; ordinal <= ordinals.last; ordinal++)
        act(system, addressIn(type, ordinal), dataOf(ordinal));
    });
  forEach(checkFiling);
  return () => forEach(fileRecord);
}

function writeSaveFile(system: System, prefix: string, ordinals: Ordinals, path: string): void {
  const type = requireOrdinals(system, prefix, ordinals);
  const records = new Map<number, string>();
  orRefuse(prefix, () => {
    for (let ordinal = ordinals.first; ordinal <= ordinals.last; ordinal++) {
      const data = findRecord(system, addressIn(type, ordinal), { keep: false });
      if (data !== "") records.set(ordinal, data);
    }
  });
  const isDuplicated = type.splits.every(({ dupe }) => dupe);
  const characteristics = hex(type.equ, 4) + hex("SL4".indexOf(type.size.letter), 2) + hex(Number(isDuplicated), 2);
  system.files.write(path, formatSaveFile({ ...ordinals, bytes: type.size.bytes, characteristics, records }));
}

export function save(system: System, ordinals: Ordinals, path: string): void {
  writeSaveFile(system, "CFIL", ordinals, path);
  system.reply("CFIL0009I", "RECORD SAVE COMPLETED SUCCESSFULLY,", [
    `${countOf(ordinals)} ORDINALS SAVED FOR RECORD ${ordinals.name}`,
  ]);
}

/** Gives each record these first bytes and zeros after them. With a `path`, it saves them there first. */
export function initialize(system: System, ordinals: Ordinals, header: string, path?: string): void {
  const file = filingOf(system, "IFIL", ordinals, () => header);
  if (path !== undefined) {
    writeSaveFile(system, "IFIL", ordinals, path);
    system.reply("IFIL0042I", "SAVE OF RECORD ORDINALS COMPLETED SUCCESSFULLY");
  }
  const name = `.${ordinals.name.slice(1)}`;
  system.reply("IFIL0004I", `RECORD INITIALIZATION STARTED FOR ${name}`);
  file();
  system.reply("IFIL0005I", `RECORD INITIALIZATION COMPLETED FOR ${name}`);
}

const readSaveFile = (system: System, path: string): SavedRecords => parseSaveFile(path, system.files.readText(path));

export function describe(system: System, path: string): void {
  const { name, bytes, first, last, characteristics } = readSaveFile(system, path);
  system.reply("CFIL0030I", "BEGIN DISPLAY ZCFIL SAVE SUMMARY", [
    `NAME: ${name}`,
    `SIZE: ${bytes}`,
    `START: ${hex(first, 1)}`,
    `END: ${hex(last, 1)}`,
    `CHARACTERISTICS: ${characteristics}`,
    "UNIQUENESS SPECIFIED ON ZCFIL SAVE COMMAND:",
    ...UNIQUENESS,
    "END DISPLAY",
  ]);
}

function readRestorable(system: System, path: string): SavedRecords {
  const saved = readSaveFile(system, path);
  const { bytes } = requireOrdinals(system, "CFIL", saved).size;
  if (bytes !== saved.bytes)
    throw refusal("CFIL9005E", `THE SAVED RECORDS HAVE ${saved.bytes} BYTES, AND THOSE OF ${saved.name} HAVE ${bytes}`);
  return saved;
}

export function askToRestore(system: System, path: string): void {
  const { name, first, last } = readRestorable(system, path);
  Object.assign(system.store(ASKED_RESTORE).edit(), { path, digest: sha256(system.files.read(path)) });
  system.reply("CFIL0025A", `ABOUT TO RESTORE ${name} TO ${name}`, [
    `ORDINALS: ${hex(first, 1)} TO ${hex(last, 1)}`,
    ...UNIQUENESS,
    `FROM: ${path}`,
    "ENTER ZCFIL RESTORE CONTINUE OR ZCFIL RESTORE CANCEL",
  ]);
}

/** Takes the operator's answer to `askToRestore`. */
export function answerRestore(system: System, goesOn: boolean): void {
  const { path, digest } = system.store(ASKED_RESTORE).value;
  if (path === undefined) throw refusal("CFIL9006E", "NO RESTORE IS WAITING FOR AN ANSWER");
  if (goesOn) {
    if (sha256(system.files.read(path)) !== digest)
      throw refusal("CFIL9007E", `'${path}' HAS CHANGED SINCE THE RESTORE WAS ASKED FOR. ASK AGAIN`);
    const saved = readRestorable(system, path);
    filingOf(system, "CFIL", saved, (ordinal) => saved.records.get(ordinal) ?? "")();
    system.reply("CFIL0022I", "RECORD RESTORE COMPLETED SUCCESSFULLY,", [
      `${countOf(saved)} ORDINALS RESTORED TO RECORD ${saved.name}`,
    ]);
  } else system.reply("CFIL9008I", "RECORD RESTORE CANCELED");
  system.store(ASKED_RESTORE).reset();
}
