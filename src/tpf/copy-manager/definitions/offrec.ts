/** OFFREC: the mounted devices that take the requests of OFFLINE sets. */
import { keyword, required, type OperandsOf } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import type { TpfCommand } from "../../console/command.ts";
import { refusal } from "../../system/index.ts";
import { zfdrs } from "../command.ts";
import { display, itemCount, serialText } from "../formats.ts";
import { HALFWORD, SERIAL, SET_NAME, setNameOf } from "../operands.ts";
import type { Catalogue } from "../records/catalogue.ts";
import type { ControlDevice } from "../records/items.ts";
import { changed, initializing, requireChange } from "./locations.ts";

const RECORD = "OFFLINE CONTROL DEVICE DEFINITION RECORD";
const KEY = { serial: required(keyword("SERial", SERIAL, "The array of the set's sources.")), setName: SET_NAME };
const DEVICE = keyword("CONDev", HALFWORD, "A module in that array.");

function show(catalogue: Catalogue): void {
  const items = catalogue.items("OFFREC");
  if (items.length === 0) return catalogue.system.reply("FDRS0135E", `${RECORD} IS EMPTY`);
  display(catalogue.system, "FDRS0128I", `BEGINNING OF THE ${RECORD}`, {
    heading: ["SERIAL NUMBER SET NAME         CONTROL DEVICE"],
    rows: items.map(({ serial, set, device }) => `${serialText(serial)}  ${set.padEnd(16)} ${hex(device, 4)}`),
    footing: [itemCount(items.length), `END OF ${RECORD} DISPLAY`],
  });
}

/** Without a device, the item is removed. */
function edit(
  catalogue: Catalogue,
  given: OperandsOf<typeof KEY> & { device?: number },
  id: string,
  done: string,
): void {
  const { serial, device } = given;
  const set = setNameOf(given.setName);
  const isIt = (item: ControlDevice): boolean => item.serial === serial && item.set === set;
  const exists = catalogue.items("OFFREC").some(isIt);
  if (done === "ADDED" && exists)
    throw refusal("FDRS9017E", "CANNOT ADD, OFFREC ALREADY HAS THAT SERIAL NUMBER AND SET");
  if (done !== "ADDED" && !exists) throw refusal("FDRS0132E", "OFFLINE CONTROL DEVICE RECORD ITEM NOT FOUND");
  if (done === "CHANGED") requireChange(given, { device: DEVICE }, "OFFREC CHANGE");
  catalogue.put("OFFREC", isIt, device === undefined ? undefined : { serial, set, device });
  changed(catalogue, id, `${RECORD} ${done}`, () => show(catalogue));
}

export const OFFREC_COMMANDS: readonly TpfCommand[] = [
  zfdrs({
    verb: "OFFREc ADD",
    summary: "Names the module that takes an OFFLINE set's requests for one array.",
    access: "update",
    operands: { ...KEY, device: required(DEVICE) },
    run: (catalogue, given) => edit(catalogue, given, "FDRS0134I", "ADDED"),
  }),
  zfdrs({
    verb: "OFFREc CHange",
    summary: "Changes a control device.",
    access: "update",
    operands: { ...KEY, device: DEVICE },
    run: (catalogue, given) => edit(catalogue, given, "FDRS0131I", "CHANGED"),
  }),
  zfdrs({
    verb: "OFFREc REMove",
    summary: "Removes a control device.",
    access: "update",
    operands: KEY,
    run: (catalogue, given) => edit(catalogue, given, "FDRS0133I", "REMOVED"),
  }),
  initializing("OFFREc", "OFFREC"),
  zfdrs({ verb: "OFFREc DIsplay", summary: "Lists the control devices.", access: "query", operands: {}, run: show }),
];
