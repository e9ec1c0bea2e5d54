/** EXCREC: the extended consistency group of an HUR set, for each direction. */
import { alternatives, keyword, type OperandsOf } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import type { TpfCommand } from "../../console/command.ts";
import { refusal } from "../../system/index.ts";
import { zfdrs } from "../command.ts";
import { display, itemCount, serialText } from "../formats.ts";
import { BYTE, HALFWORD, SERIAL, SET_NAME, setNameOf } from "../operands.ts";
import type { Catalogue } from "../records/catalogue.ts";
import { MOST_EXCTG_JOURNALS, type ExtendedGroup, type ExtendedJournal } from "../records/items.ts";
import { changed, initializing, requireChange } from "./locations.ts";

const KEY = {
  setName: SET_NAME,
  direction: alternatives(
    ["FORward", "REVerse"],
    "The direction of the copy that the item is for. One of them is needed.",
  ),
};

const JOURNAL = {
  journal: keyword("JNLgid", BYTE, "A member journal, on the side that is copied to."),
  serial: keyword("SUBordinateser", SERIAL, "The journal's array. For ADD, the default is the supervisor."),
};

const SETTINGS = {
  id: keyword("EXCTG", BYTE, "The ID of the group."),
  mirrorId: keyword("MIRror", BYTE, "The mirror ID that the pairs must have."),
  supervisor: keyword("SUPervisorser", SERIAL, "The array that supervises the group."),
  unitType: keyword("SCUid", BYTE, "The control unit type of the journal's array, which is only displayed."),
  arbitration: keyword(
    "ARBITcd",
    HALFWORD,
    "The LCU and volume of the arbitration command device in the journal's array.",
  ),
};

const OPERANDS = { ...KEY, ...JOURNAL, ...SETTINGS };
type Operands = OperandsOf<typeof OPERANDS>;

/** The arbitration command device of a supervisor, which has none. */
export const NO_DEVICE = 0xffff;

export const isGroupOf =
  (set: string, isReverse: boolean) =>
  (group: ExtendedGroup): boolean =>
    group.set === set && group.isReverse === isReverse;

export const noSuchGroup = (): Error => refusal("FDRS0225E", "NO MATCHING ITEMS FOUND IN EXCTG DEFINITION RECORD");

function show(catalogue: Catalogue): void {
  const groups = catalogue.items("EXCREC");
  if (groups.length === 0) return catalogue.system.reply("FDRS0233I", "EXCREC IS EMPTY");
  const rows = groups.flatMap(({ set, isReverse, id, mirrorId = 0, supervisor, journals }) => {
    const start = `${set.padEnd(17)} ${isReverse ? "R" : "F"}   ${hex(id, 2)}    ${hex(mirrorId, 2)}   `;
    const role = (serial: string | undefined): string => (serial && serial === supervisor ? "  EXCTG SUPER" : "");
    const members = journals.map(({ journal, serial = supervisor, arbitration = NO_DEVICE, unitType }) => {
      return `${serial ? serialText(serial) : "".padEnd(12)}  ${hex(journal, 2)}   ${hex(arbitration, 4)}  ${hex(unitType, 2)}${role(serial)}`;
    });
    if (!journals.some(({ serial = supervisor }) => serial === supervisor))
      members.unshift(supervisor ? serialText(supervisor).padEnd(27) + role(supervisor) : "");
    return members.map((member, index) => (index === 0 ? start : " ".repeat(start.length)) + member);
  });
  display(catalogue.system, "FDRS0226I", "", {
    heading: [
      "BEGINNING OF THE EXCTG DEFINITION CONTROL RECORD",
      "SET NAME         FWD  EXCTG MIR  HUR SUBORD    JNLG ARBIT SCU",
      "                 REV  NUM   NUM  SERIAL        NUM  CMDV  ID",
      "-".repeat(61),
    ],
    rows,
    footing: [itemCount(groups.length), "END OF EXCTG DEFINITION CONTROL RECORD DISPLAY"],
  });
}

function changedGroup(old: ExtendedGroup, given: Operands): ExtendedGroup {
  const { id = old.id, mirrorId = old.mirrorId, supervisor = old.supervisor } = given;
  const { journal, serial, unitType, arbitration } = given;
  if (journal === undefined && [serial, unitType, arbitration].some((part) => part !== undefined))
    throw refusal("FDRS0236E", "JNLGID REQUIRED");
  return { ...old, id, mirrorId, supervisor };
}

function findJournal(
  { journals, supervisor }: ExtendedGroup,
  { journal, serial = supervisor }: Operands,
): ExtendedJournal | undefined {
  return journals.find((member) => member.journal === journal && (member.serial ?? supervisor) === serial);
}

function existingJournal(group: ExtendedGroup, given: Operands, id: string): ExtendedJournal {
  if (!given.serial) throw refusal("FDRS0248E", "EXCREC CHANGE OR REMOVE OF A JOURNAL REQUIRES ITS SERIAL NUMBER");
  const member = findJournal(group, given);
  if (!member) throw refusal(id, "JNLGID NOT FOUND IN THE EXCREC ITEM");
  return member;
}

/** `edit` gives the item as it is to be, or undefined to remove it. It gets a blank one if ADD names a new one. */
function editing(
  verb: string,
  summary: string,
  id: string,
  edit: (old: ExtendedGroup, given: Operands, isNew: boolean) => ExtendedGroup | undefined,
): TpfCommand {
  return zfdrs({
    verb: `EXCREc ${verb}`,
    summary,
    access: "update",
    operands: verb === "REMove" ? { ...KEY, ...JOURNAL } : OPERANDS,
    run(catalogue, given) {
      const set = setNameOf(given.setName);
      if (!given.direction)
        throw refusal("FDRS0250E", "MUST ENTER REVERSE OR FORWARD FOR EXCREC ADD, CHANGE OR REMOVE");
      const isReverse = given.direction === "REVerse";
      const old = catalogue.items("EXCREC").find(isGroupOf(set, isReverse));
      if (!old && verb !== "ADD") throw noSuchGroup();
      const group = changedGroup(old ?? { set, isReverse, id: 0, journals: [] }, given);
      catalogue.put("EXCREC", isGroupOf(set, isReverse), edit(group, given, !old));
      changed(catalogue, id, `EXCTG DEFINITION ITEM ${verb.toUpperCase().replace(/E?$/, "ED")}`, () => show(catalogue));
    },
  });
}

export const EXCREC_COMMANDS: readonly TpfCommand[] = [
  editing(
    "ADD",
    "Defines a set's EXCTG for one direction, or adds a journal to it.",
    "FDRS0232I",
    (group, given, isNew) => {
      const { journal, serial, unitType = 0, arbitration } = given;
      if (journal === undefined ? !isNew : findJournal(group, given))
        throw refusal("FDRS9017E", "CANNOT ADD, EXCREC ALREADY HAS THAT ITEM");
      if (journal === undefined) return group;
      if (group.journals.length >= MOST_EXCTG_JOURNALS)
        throw refusal("FDRS0249E", `THE EXCREC MAX JOURNAL ITEMS IS ${MOST_EXCTG_JOURNALS}`);
      return { ...group, journals: [...group.journals, { journal, serial, unitType, arbitration }] };
    },
  ),
  editing("CHange", "Changes an EXCTG's definition, or one of its journals.", "FDRS0229I", (group, given) => {
    requireChange(given, SETTINGS, "EXCREC CHANGE");
    if (given.journal === undefined) return group;
    const old = existingJournal(group, given, "FDRS0237E");
    const { unitType = old.unitType, arbitration = old.arbitration } = given;
    return {
      ...group,
      journals: group.journals.map((member) => (member === old ? { ...old, unitType, arbitration } : member)),
    };
  }),
  editing("REMove", "Removes an EXCTG's definition, or one of its journals.", "FDRS0231I", (group, given) => {
    if (given.journal === undefined) return undefined;
    const old = existingJournal(group, given, "FDRS0238E");
    return { ...group, journals: group.journals.filter((member) => member !== old) };
  }),
  initializing("EXCREc", "EXCREC"),
  zfdrs({
    verb: "EXCREc Display",
    summary: "Lists the definitions of EXCTGs.",
    access: "query",
    operands: {},
    run: show,
  }),
];
