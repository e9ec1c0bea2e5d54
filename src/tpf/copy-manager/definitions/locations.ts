/** The operands that say where a definition is kept, and what else SETREC, DBREC and COPYMGR have in common. */
import { integer, keyword, word, type OperandsOf } from "../../../shell/index.ts";
import { parseHex } from "../../../text/hex.ts";
import type { TpfCommand } from "../../console/command.ts";
import { RECORD_TYPE, toBytes } from "../../database/index.ts";
import { refusal, right, type System } from "../../system/index.ts";
import { zfdrs } from "../command.ts";
import { recordIdText } from "../formats.ts";
import { checkPassword, PASSWORD } from "../operands.ts";
import type { Catalogue } from "../records/catalogue.ts";
import type { ControlRecordName, Location } from "../records/items.ts";
import { halfword } from "../records/packing.ts";
import type { Shelf } from "../records/shelves.ts";

const ORDINAL = integer(0, 0xfffff);

export const PLACE = {
  faceType: keyword("FACetype", RECORD_TYPE, "The type of the 4K records that hold it."),
  ordinal: keyword("ORDinal", ORDINAL, "The first of them, in decimal."),
  recordId: keyword(
    "RECID",
    word("id", "2 characters or 4 hexadecimal digits", /^[!-~]{2}([!-~]{2})?$/),
    "Their record ID.",
  ),
};

export const LOCATION = {
  ...PLACE,
  maxOrdinal: keyword("MAXordinal", ORDINAL, "The last ordinal that it may take. 0 sets no limit."),
};

type LocationOperands = OperandsOf<typeof LOCATION>;

export function parseRecordId(text: string): number {
  const id = text.length === 2 ? halfword.unpack(toBytes(text), 0) : parseHex(text, 4);
  if (id === undefined) throw refusal("FDRS0100I", "4 CHARACTER RECID MUST BE HEX CHARACTERS");
  return id;
}

export function changedLocation(old: Location, given: LocationOperands): Location {
  const { faceType = old.faceType, ordinal = old.ordinal, maxOrdinal = old.maxOrdinal, recordId } = given;
  return { faceType, ordinal, maxOrdinal, recordId: recordId === undefined ? old.recordId : parseRecordId(recordId) };
}

/** Throws `incomplete` unless both FACETYPE and ORDINAL are given. */
export function newLocation({ root }: Catalogue, given: LocationOperands, incomplete: Error): Location {
  const { faceType, ordinal } = given;
  if (faceType === undefined || ordinal === undefined) throw incomplete;
  const location = changedLocation({ faceType, ordinal, maxOrdinal: 0, recordId: root.defaultRecordId }, given);
  if (location.maxOrdinal > 0 && location.maxOrdinal < ordinal)
    throw refusal("FDRS0324E", "THE MAXORDINAL SETTING IS LOWER THAN THE STARTING ORDINAL SETTING");
  return location;
}

/** Takes a list's items with it to its changed location, and gives that. `read` is called only if they must move. */
export function relocate<Item>(
  catalogue: Catalogue,
  shelf: Shelf<Item>,
  old: Location,
  given: LocationOperands,
  read: () => Item[],
): Location {
  const location = changedLocation(old, given);
  const last = location.ordinal + catalogue.lastOrdinal(shelf, old) - old.ordinal;
  if (location.maxOrdinal > 0 && location.maxOrdinal < last)
    throw refusal("FDRS0346E", `MAXORDINAL ${location.maxOrdinal} IS LOWER THAN THE LAST ORDINAL IN USE, ${last}`);
  if (location.faceType !== old.faceType || location.ordinal !== old.ordinal || location.recordId !== old.recordId)
    catalogue.saveList(shelf, location, read(), old);
  return location;
}

export const LOCATION_HEADING = "FACETYPE (  ORD- LAST-  MAX)  RECID    ";

export function locationText(catalogue: Catalogue, shelf: Shelf<unknown>, location: Location): string {
  const ordinals = [location.ordinal, catalogue.lastOrdinal(shelf, location), location.maxOrdinal];
  return `${location.faceType.padEnd(8)} (${ordinals.map((each) => right(each, 5)).join("-")})  ${recordIdText(location.recordId)}`;
}

export const defaultRecordIdText = ({ root }: Catalogue): string =>
  `${" ".repeat(32)}DEFAULT RECID - ${recordIdText(root.defaultRecordId)}`;

export const sayInitialized = (system: System): void => system.reply("FDRS0016I", "RECORD INITIALIZED");

/** Declares the verb that empties a control record. */
export function initializing(verb: string, name: ControlRecordName): TpfCommand {
  return zfdrs({
    verb: `${verb} INIT`,
    summary: `Empties the ${name} control record.`,
    access: "update",
    operands: { password: PASSWORD },
    run(catalogue, { password }) {
      checkPassword(catalogue.system, password);
      catalogue.save(name, []);
      sayInitialized(catalogue.system);
    },
  });
}

/** Refuses an entry that gives none of the operands that it could set. */
export function requireChange(operands: object, changeable: object, entry: string): void {
  if (!Object.keys(changeable).some((key) => key in operands))
    throw refusal("FDRS0015E", `${entry} REQUIRES AT LEAST ONE PARAMETER INPUT`);
}

/** Says that a change is done. The site option ECHOCHANGE adds the display of what was changed. */
export function changed({ system, options }: Catalogue, id: string, text: string, show: () => void): void {
  system.reply(id, text);
  if (options.echo) show();
}
