/** DBAREA CONFIG: the volumes and paths of a database area. */
import { flag, keyword, type OperandsOf } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { formatVolumeAddress } from "../../../text/identifiers.ts";
import type { TpfCommand } from "../../console/command.ts";
import { refusal } from "../../system/index.ts";
import { zfdrs } from "../command.ts";
import { display, itemCount, PATH_HEADINGS, pathText, serialText } from "../formats.ts";
import { bypass, BYTE, checkPassword, HALFWORD, PASSWORD, SERIAL } from "../operands.ts";
import { AREA_ITEMS, type Catalogue } from "../records/catalogue.ts";
import type { AreaItem, NamedList } from "../records/items.ts";
import { VIEW } from "./config.ts";
import { AREA_NAME, areaNamed } from "./dbrec.ts";
import { changed, requireChange, sayInitialized } from "./locations.ts";
import { ATTRIBUTES, changedPorts, changedVolume, devicesOf, NO_PORTS, NO_VOLUME, PORTS, RANGE } from "./ranges.ts";

const VOLUME = {
  serial: keyword("SERial", SERIAL, "The array."),
  ssid: keyword("SSID", HALFWORD, "The SSID of the volume, or of a TrueCopy path's control unit."),
  cu: keyword("LCu", BYTE, "The logical control unit."),
  cca: keyword("Vol", BYTE, "The volume."),
};

const PATH_ONLY = { pathId: ATTRIBUTES.pathId, ...PORTS };

const OPERANDS = {
  name: AREA_NAME,
  device: keyword("Dev", HALFWORD, "The volume's SDA."),
  ...RANGE,
  ...VOLUME,
  isPath: flag("PATHs", "The item is a path. It has SERIAL, and either SSID or HURPATHID."),
  ...PATH_ONLY,
  bypass: bypass("Allows a volume to be in the area twice."),
};

type Operands = OperandsOf<typeof OPERANDS>;
type Edit = "ADD" | "CHange" | "REMove";

const givesAny = (given: Operands, keys: readonly string[]): boolean => keys.some((key) => key in given);

export const volumesOf = (items: readonly AreaItem[]): AreaItem[] => items.filter(({ device }) => device !== undefined);

/** An area has one HUR path for each array, and one TrueCopy path for each control unit. Without `ssid` it is HUR's. */
export function findPath(items: readonly AreaItem[], serial: string, ssid?: number): AreaItem | undefined {
  return items.find(
    ({ device, volume, pathId }) =>
      device === undefined &&
      volume.serial === serial &&
      (pathId === undefined ? volume.ssid === ssid : ssid === undefined),
  );
}

function editPath(items: readonly AreaItem[], edit: Edit, given: Operands): AreaItem[] {
  const { serial, ssid, pathId } = given;
  if (givesAny(given, ["device", "cu", "cca", ...Object.keys(RANGE)]))
    throw refusal("FDRS0294E", "ILLEGAL PARAMETER WAS USED WITH DBAREA PATH ENTRY");
  if (ssid !== undefined && pathId !== undefined)
    throw refusal("FDRS0296E", "CANNOT USE BOTH HURPATHID AND SSID WHEN USING PATH OPTION");
  if (ssid === undefined && pathId === undefined)
    throw refusal("FDRS0297E", "PATH OPTION REQUIRES EITHER THE SSID OR HURPATHID PARAMETER");
  if (serial === undefined)
    throw ssid === undefined
      ? refusal("FDRS0298E", "PATH FOR HUR REQUIRES SERIAL NUMBER")
      : refusal("FDRS0299E", "PATH FOR TRUECOPY REQUIRES AN SSID AND SERIAL NUMBER");
  const old = findPath(items, serial, ssid);
  const path = { volume: changedVolume(NO_VOLUME, given), pathId, ...changedPorts(old ?? NO_PORTS, given) };
  if (edit === "ADD" && old)
    throw ssid === undefined
      ? refusal("FDRS0350E", "CANNOT ADD HUR PATH ITEM, THIS SERIAL NUMBER ALREADY HAS ONE")
      : refusal("FDRS0351E", "CANNOT ADD TC PATH ITEM, THIS SERIAL NUMBER AND SSID ALREADY HAVE ONE");
  if (edit === "ADD") return [...items, path];
  if (!old) throw refusal("FDRS0300E", "DATABASE AREA PATH ITEM DOES NOT EXIST");
  return items.flatMap((item) => (item !== old ? item : edit === "CHange" ? path : []));
}

function editVolumes(catalogue: Catalogue, items: readonly AreaItem[], edit: Edit, given: Operands): AreaItem[] {
  if (givesAny(given, Object.keys(PATH_ONLY)))
    throw refusal("FDRS0295E", "DBAREA PATH ONLY PARAMETERS ENTERED WITHOUT PATH OPTION");
  if (given.device === undefined) throw refusal("FDRS0301E", "DEVICE PARAMETER OR PATH PARAMETER IS REQUIRED");
  if (edit !== "REMove") requireChange(given, VOLUME, `DBAREA ${edit.toUpperCase()}`);
  else if (givesAny(given, Object.keys(VOLUME)))
    throw refusal("FDRS0302E", "ONLY DEVICE PARAMETER ALLOWED WITH REMOVE");
  const result = [...items];
  const placed: AreaItem[] = [];
  devicesOf(catalogue, given.device, given).forEach((device, offset) => {
    const index = result.findIndex((item) => item.device === device);
    const old = result[index];
    if (edit === "ADD" && old) throw refusal("FDRS0025E", "CANNOT ADD DATABASE AREA ITEM - DEVICE ALREADY EXISTS");
    if (edit !== "ADD" && !old) throw refusal("FDRS0018E", `DEVICE ${hex(device, 4)} DOES NOT EXIST`);
    if (edit === "REMove") return void result.splice(index, 1);
    const item = {
      device,
      volume: changedVolume(old?.volume ?? NO_VOLUME, old ? given : { cca: 0, ...given }, offset),
      ...NO_PORTS,
    };
    result[old ? index : result.length] = item;
    placed.push(item);
  });
  const keyOf = ({ volume }: AreaItem): string => `${formatVolumeAddress(volume)} ${volume.ssid}`;
  const others = new Set(
    volumesOf(result)
      .filter((item) => !placed.includes(item))
      .map(keyOf),
  );
  const isTwice = new Set(placed.map(keyOf)).size < placed.length || placed.some((item) => others.has(keyOf(item)));
  if (isTwice && !given.bypass)
    throw refusal("FDRS0322E", "A DUPLICATE VOLUME,LCU,SSID,SERIAL NUMBER FOUND IN THE DATABASE AREA");
  return result;
}

function show(catalogue: Catalogue, area: NamedList, view?: "PATHs" | "FORMAT"): void {
  const { system } = catalogue;
  const items = catalogue.itemsOf(area);
  const volumes = volumesOf(items);
  const footing = [itemCount(volumes.length), "END OF DATABASE AREA CONFIGURATION DISPLAY"];
  if (items.length === 0) return system.reply("FDRS0024I", "DATABASE AREA CONFIG RECORD IS EMPTY");
  if (view === "PATHs") {
    const paths = items.filter(({ device }) => device === undefined);
    return display(system, "FDRS0292I", "", {
      heading: [
        `BEGIN DATABASE AREA PATH DISPLAY - DBNAME - ${area.name}`,
        `ITEM COUNT - ${items.length} PATH COUNT - ${paths.length}`,
        `SERIAL       ${PATH_HEADINGS[0]}`,
        `NUMBER       ${PATH_HEADINGS[1]}`,
      ],
      rows: paths.map((path) => `${serialText(path.volume.serial)} ${pathText(path.volume.ssid, path.pathId, path)}`),
      footing: [itemCount(paths.length), "END OF DATABASE AREA PATH CONFIGURATION DISPLAY"],
    });
  }
  const rows = volumes.map(({ device = 0, volume: { cca, cu, ssid, serial } }) =>
    view === "FORMAT"
      ? `ZFDRS DBA CON ACTION DBN-${area.name} D-${hex(device, 4)} VOL-${hex(cca, 2)} LCU-${hex(cu, 2)} SSID-${hex(ssid, 4)} SER-${serialText(serial)}`
      : `${hex(device, 4)} ${hex(cca, 2)}  ${hex(cu, 2)}  ${hex(ssid, 4)} ${serialText(serial)}`,
  );
  if (view === "FORMAT")
    return display(system, "FDRS0326I", "", {
      heading: ["BEGINNING OF ZFDRS FORMATTED RECORD DISPLAY"],
      rows,
      footing,
    });
  const heading = [`ITEM COUNT - ${items.length} VOLUME COUNT - ${volumes.length}`, "DEV  VOL LCU SSID SERIAL NUMBER"];
  display(system, "FDRS0216I", `BEGIN DATABASE AREA DISPLAY - DBNAME - ${area.name}`, { heading, rows, footing });
}

function editing(edit: Edit, summary: string, id: string, done: string): TpfCommand {
  return zfdrs({
    verb: `DBArea Config ${edit}`,
    summary,
    access: "update",
    operands: OPERANDS,
    run(catalogue, given) {
      const area = areaNamed(catalogue, given.name);
      const items = catalogue.itemsOf(area);
      const edited = given.isPath ? editPath(items, edit, given) : editVolumes(catalogue, items, edit, given);
      catalogue.saveList(AREA_ITEMS, area.location, edited, area.location);
      changed(catalogue, id, `DATABASE AREA ITEM ${done}`, () =>
        show(catalogue, area, given.isPath ? "PATHs" : undefined),
      );
    },
  });
}

export const DBAREA_COMMANDS: readonly TpfCommand[] = [
  editing("ADD", "Adds volumes or a path to a database area.", "FDRS0020I", "ADDED"),
  editing("CHange", "Changes volumes or a path of a database area.", "FDRS0023I", "CHANGED"),
  editing("REMove", "Removes volumes or a path from a database area.", "FDRS0019I", "REMOVED"),
  zfdrs({
    verb: "DBArea Config INIT",
    summary: "Removes all the items of a database area.",
    access: "update",
    operands: { name: AREA_NAME, password: PASSWORD },
    run(catalogue, { name, password }) {
      const { location } = areaNamed(catalogue, name);
      checkPassword(catalogue.system, password);
      catalogue.saveList(AREA_ITEMS, location, [], location);
      sayInitialized(catalogue.system);
    },
  }),
  zfdrs({
    verb: "DBArea Config DIsplay",
    summary: "Lists the volumes or the paths of a database area.",
    access: "query",
    operands: { name: AREA_NAME, view: VIEW },
    run: (catalogue, { name, view }) => show(catalogue, areaNamed(catalogue, name), view),
  }),
];
