/** The operands that several verbs share, and the checks that go with them. */
import { alternatives, flag, hexadecimal, keyword, single, word, type ValueType } from "../../shell/index.ts";
import type { Operand } from "../../shell/operands/declaration.ts";
import { hex } from "../../text/hex.ts";
import { parseSerial, type Serial } from "../../text/identifiers.ts";
import { refusal, type System } from "../system/index.ts";
import { copyTypeOf } from "./records/catalogue.ts";
import { LONGEST_NAME, type CopySet, type PairItem } from "./records/items.ts";

export const BYTE = hexadecimal(2);
export const HALFWORD = hexadecimal(4);
export const NAME = word("name", "letters, digits and any of _#$@.", /^[A-Z\d_#$@.]+$/);

/** An array is known by the last five characters, as it is to BCM. */
export const SERIAL: ValueType<Serial> = single("serial", "a serial number of up to 12 digits", (text) =>
  text === "" ? undefined : parseSerial(text.padStart(5, "0")),
);

export const SET_NAME = keyword("SETname", NAME, "The set.");
export const PASSWORD = keyword(
  "PASSword",
  single("password", "the password", String),
  "The password that site.xml gives.",
);

export const bypass = (help: string): Operand<boolean, false> => flag("BP", help);

/** A word, or the same word after NO. */
export const toggle = (name: string, help: string): Operand<string, false> => alternatives([name, `NO${name}`], help);

/** What a toggle was set to, or `otherwise` if it was left out. */
export function isOn(given: string | undefined, otherwise: boolean): boolean {
  return given === undefined ? otherwise : !given.startsWith("NO");
}

/** The refusal for an operand that would have no effect beside the others. */
export const misplaced = (operand: string, where: string): Error =>
  refusal("FDRS9020E", `${operand} IS ONLY VALID ${where}`);

export function setNameOf(name: string | undefined): string {
  if (name === undefined) throw refusal("FDRS0308E", "MISSING SET NAME");
  if (name.length > LONGEST_NAME) throw refusal("FDRS0288E", `SETNAME TOO LONG (MORE THAN ${LONGEST_NAME} CHARACTERS)`);
  return name;
}

/** A system that has no password takes any, or none. */
export function checkPassword({ description: { password } }: System, given: string | undefined): void {
  if (password !== undefined && given?.toUpperCase() !== password.toUpperCase())
    throw refusal("FDRS0106I", "INVALID PASSWORD");
}

export const SELECTION = {
  all: flag("ALL", "Every pair of the set. This is the default."),
  device: keyword("Dev", { ...HALFWORD, isRepeatable: true }, "Only the pair with this device."),
  ssid: keyword("SSSid|SSID", HALFWORD, "Only the pairs whose sources have this SSID."),
};

export interface Selection {
  readonly all?: boolean;
  readonly device?: number;
  readonly ssid?: number;
}

export const isWholeSet = ({ device, ssid }: Selection): boolean => device === undefined && ssid === undefined;

export function checkSelection({ all, device, ssid }: Selection): void {
  if ([all, device, ssid].filter((given) => given !== undefined).length > 1)
    throw refusal("FDRS0004E", "ONLY ONE DEVICE PARAMETER ALLOWED");
}

export const emptySetText = (set: CopySet): string => `${copyTypeOf(set)} CONFIG RECORD IS EMPTY`;

/** Gives at least one pair. */
export function selectPairs(set: CopySet, pairs: readonly PairItem[], selection: Selection): readonly PairItem[] {
  const { device, ssid } = selection;
  checkSelection(selection);
  if (pairs.length === 0) throw refusal("FDRS0024I", emptySetText(set));
  if (isWholeSet(selection)) return pairs;
  const chosen = pairs.filter((pair) => pair.device === device || pair.primary.ssid === ssid);
  if (chosen.length > 0) return chosen;
  throw device === undefined
    ? refusal("FDRS0061E", `SSSID ${hex(ssid ?? 0, 4)} DOES NOT EXIST`)
    : refusal("FDRS0018E", `DEVICE ${hex(device, 4)} DOES NOT EXIST`);
}
