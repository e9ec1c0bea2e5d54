/** SETREC: the index of sets. */
import { alternatives, keyword, type OperandsOf } from "../../../shell/index.ts";
import { yOrN } from "../../../text/words.ts";
import type { TpfCommand } from "../../console/command.ts";
import { clearTable, refusal, right, type System } from "../../system/index.ts";
import { checkPlace, isInPlace, SET_OPERANDS, zfdrs } from "../command.ts";
import { bytesText, dateText, display, itemCount, timeText } from "../formats.ts";
import { bypass, checkPassword, isOn, NAME, PASSWORD, setNameOf, toggle } from "../operands.ts";
import { HISTORY } from "../pairs/history.ts";
import { MONITORS } from "../pairs/monitor.ts";
import { hasActivePairs, requireSimplex } from "../pairs/reach.ts";
import { ifReadable, PAIRS, type Catalogue } from "../records/catalogue.ts";
import { LATEST_SET } from "../records/heap.ts";
import { SET_TYPES, type CopySet } from "../records/items.ts";
import { changed, defaultRecordIdText, LOCATION, LOCATION_HEADING, locationText, newLocation } from "./locations.ts";
import { relocate, requireChange, sayInitialized } from "./locations.ts";
import { ATTRIBUTES, changedAttributes } from "./ranges.ts";

const SETTINGS = {
  type: alternatives(SET_TYPES, "ShadowImage, TrueCopy or Universal Replicator. A new set is SI unless given."),
  ...LOCATION,
  isAsync: toggle("ASYNC", "SI: its pairs are always in a consistency group. TC: they are TrueCopy Asynchronous."),
  isExtended: toggle("EXCTG", "HUR: its journals belong in an extended consistency group."),
  isOffline: toggle("OFFline", "Its devices need not be mounted, since OFFREC names a control device."),
  isHop: toggle("HOPcontrolunit", "Its sources are in a remote array, which RCUREC leads to."),
  ...ATTRIBUTES,
};

const NEEDS_BP = alternatives(["BP", "NOBP"], "Whether to go ahead although pairs exist. One of them is needed.");

function changedSet(old: CopySet, given: OperandsOf<typeof SETTINGS>): CopySet {
  const { type = old.type } = given;
  const isAsync = isOn(given.isAsync, old.isAsync && type !== "HUR");
  const isExtended = isOn(given.isExtended, old.isExtended && type === "HUR");
  if (isAsync && type === "HUR") throw refusal("FDRS0185E", "SETREC DOES NOT ALLOW BOTH ASYNC AND HUR PARAMETERS");
  if (isExtended && type !== "HUR") throw refusal("FDRS0352E", "ONLY HUR SETS CAN BE MADE EXCTG");
  const [isOffline, isHop] = [isOn(given.isOffline, old.isOffline), isOn(given.isHop, old.isHop)];
  return { ...old, type, isAsync, isExtended, isOffline, isHop, defaults: changedAttributes(old.defaults, given) };
}

function typeText({ type, isAsync, isExtended }: CopySet): string {
  return (type === "HUR" ? `HUR${isExtended ? "-EXC" : ""}` : `${type}-${isAsync ? "ASYN" : "SYNC"}`).padEnd(7);
}

const pairCount = ({ shelves }: Catalogue, { location }: CopySet): string =>
  right(ifReadable(() => shelves.count(PAIRS, location)) ?? "?", 5);

interface View {
  readonly id: string;
  readonly title: string;
  heading(catalogue: Catalogue): string[];
  row(catalogue: Catalogue, set: CopySet): string;
}

const VIEWS = {
  OPERations: {
    id: "FDRS0186I",
    title: "OPERATIONS",
    heading: () => ["SETNAME          TYPE     LAST ACTION/DATE     PAIR COUNT"],
    row(catalogue, set) {
      const last = catalogue.system.table(HISTORY).get(set.name);
      const action = last
        ? `${last.action.slice(0, 3)}   ${dateText(catalogue, last.at)} ${timeText(catalogue, last.at)}`
        : "NONE  00/00/00 00:00:00";
      return `${typeText(set)}  ${action}   ${pairCount(catalogue, set)}`;
    },
  },
  CONfiguration: {
    id: "FDRS0090I",
    title: "CONFIGURATION",
    heading: (catalogue) => [
      defaultRecordIdText(catalogue),
      `${"|LOCATION".padStart(25).padEnd(57)}|COPY     PAIR`,
      `SETNAME          ${LOCATION_HEADING}  TYPE    COUNT`,
    ],
    row: (catalogue, set) =>
      `${locationText(catalogue, PAIRS, set.location)}  ${typeText(set)} ${pairCount(catalogue, set)}`,
  },
  DEFaults: {
    id: "FDRS0325I",
    title: "DEFAULTS",
    heading: () => ["                |COPY    |DEFAULTS", "SETNAME          TYPE     HOP OL SRC CG SJ TJ MI HPID"],
    row(_, set) {
      const { groupId, sourceJournal, targetJournal, mirrorId, pathId, isSource } = set.defaults;
      const flags = `${yOrN(set.isHop)}   ${yOrN(set.isOffline)}  ${yOrN(isSource)}  `;
      return `${typeText(set)}  ${flags} ${bytesText(groupId, sourceJournal, targetJournal, mirrorId, pathId)}`;
    },
  },
} satisfies Record<string, View>;

function show(catalogue: Catalogue, sets: readonly CopySet[], { id, title, heading, row }: View): void {
  if (sets.length === 0) return catalogue.system.reply("FDRS0085I", "SET INDEX RECORD IS EMPTY");
  display(catalogue.system, id, "", {
    heading: [`BEGINNING OF SET ${title} RECORD DISPLAY`, ...heading(catalogue)],
    rows: sets.map((set) => `${set.name.padEnd(16)} ${row(catalogue, set)}`),
    footing: [itemCount(sets.length), "END OF SET RECORD DISPLAY"],
  });
}

/** Puts `set` in the place of the one that is named. Without `set`, that one is removed. */
function replace(catalogue: Catalogue, old: string, set: CopySet | undefined, id: string, what: string): void {
  catalogue.put("SETREC", ({ name }) => name === old, set);
  changed(catalogue, id, `SET ITEM ${what}`, () =>
    show(catalogue, set ? [set] : catalogue.items("SETREC"), VIEWS.CONfiguration),
  );
}

const find = (catalogue: Catalogue, wanted: string): CopySet | undefined =>
  catalogue.items("SETREC").find(({ name }) => name === wanted);

function existing(catalogue: Catalogue, { setName, place }: OperandsOf<typeof SET_OPERANDS>): CopySet {
  const set = find(catalogue, setNameOf(setName));
  if (!set) throw refusal("FDRS0088I", "SET ITEM DOES NOT EXIST");
  checkPlace(set, place);
  return set;
}

/** A set whose pairs cannot be read has none that stand in the way, so that it can be removed. */
function requireIdle(catalogue: Catalogue, set: CopySet): void {
  requireSimplex(catalogue.system, set, ifReadable(() => catalogue.pairsOf(set)) ?? []);
}

function requireChoice(choice: string | undefined): void {
  if (!choice) throw refusal("FDRS0184E", "BP OR NOBP REQUIRED FOR SETREC CHANGE OR INIT");
}

/** Passes what the system remembers of a set on to its new name, or else forgets it. */
function moveMemory(system: System, old: string, name?: string): void {
  const [history, monitor] = [system.table(HISTORY).get(old), system.table(MONITORS).get(old)];
  system.table(HISTORY).delete(old);
  system.table(MONITORS).delete(old);
  if (name && history) system.table(HISTORY).put(name, { ...history });
  if (name && monitor) system.table(MONITORS).put(name, { ...monitor });
  if (system.store(LATEST_SET).value.name === old) system.store(LATEST_SET).edit().name = name;
}

const add = zfdrs({
  verb: "SETREc ADD",
  summary: "Defines a set, with no pairs. It needs FACETYPE and ORDINAL.",
  access: "update",
  operands: { ...SET_OPERANDS, ...SETTINGS },
  run(catalogue, given) {
    const { setsExctg, setsOffline, setsSource } = catalogue.options;
    const name = setNameOf(given.setName);
    const location = newLocation(
      catalogue,
      given,
      refusal("FDRS0103E", "SETREC ADD REQUIRES THE FACETYPE AND ORDINAL PARAMETER"),
    );
    const defaults = { groupId: 0, sourceJournal: 0, targetJournal: 0, mirrorId: 0, pathId: 0, isSource: setsSource };
    const usual = { isAsync: false, isExtended: setsExctg, isOffline: setsOffline, isHop: false };
    const set = changedSet({ name, location, type: "SI", ...usual, defaults }, given);
    checkPlace(set, given.place);
    if (find(catalogue, name)) throw refusal("FDRS0086I", "CANNOT ADD, SET ITEM ALREADY EXIST");
    catalogue.checkRoomIn("SETREC");
    catalogue.saveList(PAIRS, location, []);
    replace(catalogue, name, set, "FDRS0083I", "ADDED");
  },
});

const change = zfdrs({
  verb: "SETREc CHange",
  summary: "Changes a set. Its pairs move with it to a new place, and keep their own attributes.",
  access: "update",
  operands: { ...SET_OPERANDS, ...SETTINGS, bypass: NEEDS_BP },
  run(catalogue, given) {
    const old = existing(catalogue, given);
    requireChoice(given.bypass);
    requireChange(given, SETTINGS, "SETREC CHANGE");
    const set = changedSet(old, given);
    if (given.bypass === "NOBP") requireIdle(catalogue, old);
    const location = relocate(catalogue, PAIRS, old.location, given, () => catalogue.pairsOf(old));
    replace(catalogue, old.name, { ...set, location }, "FDRS0084I", "CHANGED");
  },
});

const remove = zfdrs({
  verb: "SETREc REMove",
  summary: "Removes a set and the definitions of its pairs. It takes no location.",
  access: "update",
  operands: { ...SET_OPERANDS, bypass: bypass("Goes ahead although pairs exist."), ...LOCATION },
  run(catalogue, given) {
    if (Object.keys(LOCATION).some((key) => key in given))
      throw refusal("FDRS0104E", "SETREC REMOVE DOES NOT REQUIRE FACE, ORD AND RECID");
    const old = existing(catalogue, given);
    if (!given.bypass) requireIdle(catalogue, old);
    replace(catalogue, old.name, undefined, "FDRS0082I", "REMOVED");
    moveMemory(catalogue.system, old.name);
  },
});

const rename = zfdrs({
  verb: "SETREc REName",
  summary: "Renames a set, in OFFREC and EXCREC too.",
  access: "update",
  operands: {
    ...SET_OPERANDS,
    newName: keyword("NEWSETname", NAME, "Its new name."),
    password: PASSWORD,
    bypass: bypass("Goes ahead although pairs exist."),
  },
  run(catalogue, { setName, place, newName, password, bypass: isForced }) {
    if (!setName || !newName)
      throw refusal("FDRS0361E", "SETREC RENAME REQUIRES THE SETNAME AND NEWSETNAME PARAMETERS");
    const [old, name] = [existing(catalogue, { setName, place }), setNameOf(newName)];
    if (find(catalogue, name)) throw refusal("FDRS0362E", "DUPLICATE SETNAME, THE NEW SETNAME IS IN USE");
    checkPassword(catalogue.system, password);
    if (!isForced) requireIdle(catalogue, old);
    for (const record of ["OFFREC", "EXCREC"] as const) {
      const items = ifReadable(() => catalogue.items(record));
      if (items)
        catalogue.save(
          record,
          items.map((item) => (item.set === old.name ? { ...item, set: name } : item)),
        );
    }
    replace(catalogue, old.name, { ...old, name }, "FDRS0084I", "CHANGED");
    moveMemory(catalogue.system, old.name, name);
  },
});

const initialize = zfdrs({
  verb: "SETREc INIT",
  summary: "Empties the SETREC control record, and so removes every set.",
  access: "update",
  operands: { password: PASSWORD, bypass: NEEDS_BP },
  run(catalogue, given) {
    const { system } = catalogue;
    checkPassword(system, given.password);
    requireChoice(given.bypass);
    const isActive = (set: CopySet): boolean =>
      hasActivePairs(system, set, ifReadable(() => catalogue.pairsOf(set)) ?? []);
    if (given.bypass === "NOBP" && ifReadable(() => catalogue.items("SETREC"))?.some(isActive))
      throw refusal("FDRS0063E", "UNABLE TO INIT WITH ACTIVE PAIRS");
    catalogue.save("SETREC", []);
    clearTable(system.table(HISTORY));
    clearTable(system.table(MONITORS));
    system.store(LATEST_SET).reset();
    sayInitialized(system);
  },
});

const list = zfdrs({
  verb: "SETREc DIsplay",
  summary: "Lists the sets.",
  access: "query",
  operands: {
    type: alternatives(SET_TYPES, "Only the sets of this type."),
    place: { ...SET_OPERANDS.place, help: "Only the sets of this kind. It may stand before the verb." },
    view: alternatives(
      ["OPERations", "CONfiguration", "DEFaults"],
      "Their last actions, which is the default, their places or their defaults.",
    ),
  },
  run(catalogue, { type, place, view = "OPERations" }) {
    show(
      catalogue,
      catalogue.items("SETREC").filter((set) => set.type === (type ?? set.type) && isInPlace(set, place)),
      VIEWS[view],
    );
  },
});

export const SETREC_COMMANDS: readonly TpfCommand[] = [add, change, remove, rename, initialize, list];
