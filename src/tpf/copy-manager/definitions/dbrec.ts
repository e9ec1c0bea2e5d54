/** DBREC: the index of database areas, which are named lists of volumes and paths. */
import { keyword } from "../../../shell/index.ts";
import type { TpfCommand } from "../../console/command.ts";
import { refusal, right } from "../../system/index.ts";
import { zfdrs } from "../command.ts";
import { display, itemCount } from "../formats.ts";
import { NAME } from "../operands.ts";
import { AREA_ITEMS, ifReadable, type Catalogue } from "../records/catalogue.ts";
import { LONGEST_NAME, type NamedList } from "../records/items.ts";
import { changed, defaultRecordIdText, initializing, LOCATION, LOCATION_HEADING, locationText } from "./locations.ts";
import { newLocation, relocate, requireChange } from "./locations.ts";

export const AREA_NAME = keyword("DBName", NAME, "The database area.");

function areaNameOf(name: string | undefined): string {
  if (name === undefined) throw refusal("FDRS9016E", "MISSING DATABASE AREA NAME");
  if (name.length > LONGEST_NAME)
    throw refusal("FDRS0353E", `DATABASE AREA NAME IS TOO LONG (MORE THAN ${LONGEST_NAME} CHARACTERS)`);
  return name;
}

const find = (catalogue: Catalogue, wanted: string): NamedList | undefined =>
  catalogue.items("DBREC").find(({ name }) => name === wanted);

export function areaNamed(catalogue: Catalogue, name: string | undefined): NamedList {
  const area = find(catalogue, areaNameOf(name));
  if (!area) throw refusal("FDRS0211E", `DBNAME ${name} DOES NOT EXIST`);
  return area;
}

function unusedName(catalogue: Catalogue, name: string | undefined): string {
  if (find(catalogue, areaNameOf(name))) throw refusal("FDRS0364E", "DUPLICATE DBNAME, THE NEW DBNAME IS IN USE");
  return areaNameOf(name);
}

function show(catalogue: Catalogue): void {
  const areas = catalogue.items("DBREC");
  if (areas.length === 0) return catalogue.system.reply("FDRS0214I", "DBREC IS EMPTY");
  display(catalogue.system, "FDRS0206I", "", {
    heading: [
      "BEGINNING OF DATABASE AREA RECORDS DISPLAY",
      defaultRecordIdText(catalogue),
      `DBNAME           ${LOCATION_HEADING}  ITEM VOLUME  PATH`,
      "COUNT  COUNT COUNT".padStart(75),
    ],
    rows: areas.map((area) => {
      const items = ifReadable(() => catalogue.itemsOf(area)) ?? [];
      const volumes = items.filter(({ device }) => device !== undefined).length;
      const counts = `${right(items.length, 5)} ${right(volumes, 6)} ${right(items.length - volumes, 5)}`;
      return `${area.name.padEnd(16)} ${locationText(catalogue, AREA_ITEMS, area.location)} ${counts}`;
    }),
    footing: [itemCount(areas.length), "END OF DATABASE AREA RECORDS DISPLAY"],
  });
}

function replace(catalogue: Catalogue, old: string, area: NamedList | undefined, id: string, what: string): void {
  catalogue.put("DBREC", ({ name }) => name === old, area);
  changed(catalogue, id, `DATABASE RECORD ITEM ${what}`, () => show(catalogue));
}

export const DBREC_COMMANDS: readonly TpfCommand[] = [
  zfdrs({
    verb: "DBREc ADD",
    summary: "Defines a database area, with no items. It needs FACETYPE and ORDINAL.",
    access: "update",
    operands: { name: AREA_NAME, ...LOCATION },
    run(catalogue, given) {
      const location = newLocation(catalogue, given, refusal("FDRS0213E", "DBREC ADD REQUIRES FACETYPE AND ORD"));
      const name = unusedName(catalogue, given.name);
      catalogue.checkRoomIn("DBREC");
      catalogue.saveList(AREA_ITEMS, location, []);
      replace(catalogue, name, { name, location }, "FDRS0209I", "ADDED");
    },
  }),
  zfdrs({
    verb: "DBREc CHange",
    summary: "Moves a database area, with its items.",
    access: "update",
    operands: { name: AREA_NAME, ...LOCATION },
    run(catalogue, given) {
      const old = areaNamed(catalogue, given.name);
      requireChange(given, LOCATION, "DBREC CHANGE");
      const location = relocate(catalogue, AREA_ITEMS, old.location, given, () => catalogue.itemsOf(old));
      replace(catalogue, old.name, { ...old, location }, "FDRS0210I", "CHANGED");
    },
  }),
  zfdrs({
    verb: "DBREc REMove",
    summary: "Removes a database area and its items.",
    access: "update",
    operands: { name: AREA_NAME },
    run: (catalogue, { name }) =>
      replace(catalogue, areaNamed(catalogue, name).name, undefined, "FDRS0208I", "REMOVED"),
  }),
  zfdrs({
    verb: "DBREc REName",
    summary: "Renames a database area.",
    access: "update",
    operands: { name: AREA_NAME, newName: keyword("NEWDBName", NAME, "Its new name.") },
    run(catalogue, { name, newName }) {
      if (!name || !newName) throw refusal("FDRS0363E", "DBREC RENAME REQUIRES THE DBNAME AND NEWDBNAME PARAMETERS");
      replace(
        catalogue,
        name,
        { ...areaNamed(catalogue, name), name: unusedName(catalogue, newName) },
        "FDRS0210I",
        "CHANGED",
      );
    },
  }),
  initializing("DBREc", "DBREC"),
  zfdrs({ verb: "DBREc DIsplay", summary: "Lists the database areas.", access: "query", operands: {}, run: show }),
];
