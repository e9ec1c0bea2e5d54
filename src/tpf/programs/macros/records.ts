/** The macros that find, file and hold records. */
import {
  addressOf,
  formatAddress,
  fromBytes,
  parseAddress,
  readFromCopy,
  resolve,
  toBytes,
  type FileAddress,
} from "../../database/index.ts";
import { file, find, returnPoolRecord, takePoolRecord, unhold } from "../commit-scope.ts";
import { DUMPS, ProgramFault } from "../faults.ts";
import { answerOf } from "../hooks.ts";
import { HOLDS } from "../locks.ts";
import { anyText, macro, oneOf, optional, parameter, shortText, shown, type Call, type Macro } from "./macro.ts";

const RECORDS_REMEMBERED = 8;

const fileAddress = parameter<FileAddress>("a file address", (text) => {
  const address = parseAddress(text.trim());
  if (address === undefined) throw new ProgramFault(DUMPS.file, `${shown(text)} IS NOT A FILE ADDRESS`);
  return address;
});

/** One that is out of range is a bad address, and not a wrong argument. */
const ordinal = parameter("a whole number", (text) => (/^ *[-+]?\d+(\.0*)? *$/.test(text) ? Number(text) : undefined));

function remember({ ecb, name }: Call, address: FileAddress): void {
  if (ecb.lastRecords.push({ macro: name, address: formatAddress(address) }) > RECORDS_REMEMBERED)
    ecb.lastRecords.shift();
}

/** The whole record, as the program sees it. */
function found(call: Call, address: FileAddress, data: string): string {
  remember(call, address);
  return fromBytes(data).padEnd(resolve(call.system, address).type.size.bytes, "\0");
}

function fileText(call: Call, address: FileAddress, record: string): void {
  file(call.system, call.ecb, address, toBytes(record));
  remember(call, address);
}

/** A hold that a commit scope is keeping is no longer the program's to release. */
function isHolding({ system, ecb }: Call, address: string): boolean {
  return HOLDS.isHeldBy(system, ecb, address) && !ecb.scope?.holdsToRelease.includes(address);
}

function heldAddress(call: Call, address: FileAddress): string {
  const digits = formatAddress(address);
  if (isHolding(call, digits)) return digits;
  throw new ProgramFault(DUMPS.hold, `${call.name} NAMES ${digits}, WHICH THIS ECB DOES NOT HOLD`);
}

/** Gives false if the ECB must queue for the record. */
function hold(call: Call, address: string): boolean {
  const { system, ecb } = call;
  if (isHolding(call, address)) throw new ProgramFault(DUMPS.hold, `THIS ECB ALREADY HOLDS ${address}`);
  const kept = ecb.scope?.holdsToRelease ?? [];
  if (!kept.includes(address)) return HOLDS.take(system, ecb, address);
  kept.splice(kept.indexOf(address), 1);
  return true;
}

export const FACE: Macro = macro([shortText(32), ordinal], ({ system }, type, number) =>
  formatAddress(addressOf(system, type.toUpperCase(), number)),
);

/** The debugger knows these as group DFALL. FACE is not among them, since it touches no record. */
export const RECORD_MACROS: Readonly<Record<string, Macro>> = {
  FINWC: macro([fileAddress, optional(oneOf("YES", "NO"))], (call, address, fillsVfa) =>
    found(call, address, find(call.system, call.ecb, address, fillsVfa !== "NO")),
  ),
  FILEC: macro([fileAddress, anyText], fileText),
  FIWHC: macro([fileAddress], (call, address) => {
    const on = formatAddress(address);
    if (!call.hasWaited && !hold(call, on)) return { kind: "HOLD", on };
    return found(call, address, find(call.system, call.ecb, address, true));
  }),
  FILUC: macro([fileAddress, anyText], (call, address, record) => {
    const held = heldAddress(call, address);
    fileText(call, address, record);
    unhold(call.system, call.ecb, held);
  }),
  UNFRC: macro([fileAddress], (call, address) => unhold(call.system, call.ecb, heldAddress(call, address))),
  GETFC: macro([], ({ system, ecb }) => takePoolRecord(system, ecb)),
  RELFC: macro([fileAddress], ({ system, ecb }, address) => returnPoolRecord(system, ecb, address)),
  FDRSC: macro([fileAddress, shortText(32)], (call, address, given) => {
    const { system } = call;
    const name = given.toUpperCase();
    const copy = answerOf(system, "splitCopy", (listener) => listener.splitCopy(system, name));
    if (!copy) throw new ProgramFault(DUMPS.file, `THERE IS NO SET OR CLONE GROUP ${name}`);
    if ("refusal" in copy) throw new ProgramFault(DUMPS.file, copy.refusal);
    return found(call, address, readFromCopy(system, address, copy.volumeOf));
  }),
};
