/** RCUREC: the chains of command devices that lead to remote arrays. */
import { keyword, required, type OperandsOf } from "../../../shell/index.ts";
import type { Operand } from "../../../shell/operands/declaration.ts";
import { hex } from "../../../text/hex.ts";
import type { Serial } from "../../../text/identifiers.ts";
import { yOrN } from "../../../text/words.ts";
import type { TpfCommand } from "../../console/command.ts";
import { refusal } from "../../system/index.ts";
import { zfdrs } from "../command.ts";
import { display, itemCount, serialText } from "../formats.ts";
import { BYTE, HALFWORD, isOn, SERIAL, toggle } from "../operands.ts";
import type { Catalogue } from "../records/catalogue.ts";
import { MOST_HOPS, type RemoteUnit, type Volume } from "../records/items.ts";
import { changed, initializing, requireChange } from "./locations.ts";
import { changedVolume, NO_VOLUME } from "./ranges.ts";

const RECORD = "REMOTE CONTROL UNIT COMMAND DEVICE";
const HOPS = Array.from({ length: MOST_HOPS }, (_, index) => `R${index}`);

type UnitOperands = Readonly<
  Record<`serial${string}`, Operand<Serial, false>> &
    Record<`${"ssid" | "cu" | "cca"}${string}`, Operand<number, false>>
>;

const UNITS = Object.fromEntries(
  ["TAR", ...HOPS].flatMap((unit) => {
    const device = unit === "TAR" ? "the remote array's command device" : `command device ${unit}`;
    return [
      [`serial${unit}`, keyword(`${unit}SErial`, SERIAL, `The array of ${device}.`)],
      [`ssid${unit}`, keyword(`${unit}SSid`, HALFWORD, `The SSID of ${device}.`)],
      [`cu${unit}`, keyword(`${unit}Lcu`, BYTE, `The LCU of ${device}.`)],
      [`cca${unit}`, keyword(`${unit}Vol`, BYTE, `The volume of ${device}.`)],
    ];
  }),
) as UnitOperands;

const SETTINGS = {
  sda: keyword("IOSDA", HALFWORD, "The system's address for R0, or 0 if it has none."),
  apid: keyword("APLid", HALFWORD, "The application ID of the command devices."),
  isHurTarget: toggle(
    "HURTAR",
    "Whether requests to the targets of HUR sets may use it. They may unless NOHURTAR is given.",
  ),
};

export const UNIT_KEY = {
  serialTAR: required(keyword("TARSErial", SERIAL, "The remote array.")),
  serialR0: keyword("R0SErial", SERIAL, "The array that the chain starts in, if several lead there."),
};

type Settings = OperandsOf<typeof SETTINGS>;
type Units = OperandsOf<UnitOperands>;

/** A command device that is new needs all four of its operands. */
function changedDevice(old: Volume | undefined, unit: string, given: Units): Volume | undefined {
  const parts = {
    serial: given[`serial${unit}`],
    ssid: given[`ssid${unit}`],
    cu: given[`cu${unit}`],
    cca: given[`cca${unit}`],
  };
  const count = Object.values(parts).filter((part) => part !== undefined).length;
  if (!old && count > 0 && count < 4)
    throw refusal("FDRS9018E", `${unit} NEEDS ALL OF ${unit}SERIAL, ${unit}SSID, ${unit}LCU AND ${unit}VOL`);
  return count === 0 ? old : changedVolume(old ?? NO_VOLUME, parts);
}

function changedUnit(catalogue: Catalogue, old: RemoteUnit | undefined, given: Settings & Units): RemoteUnit {
  const { sda = old?.sda, apid = old?.apid ?? 0 } = given;
  if (sda === undefined) throw refusal("FDRS0157E", "IOSDA PARAMETER REQUIRED");
  const target = changedDevice(old?.target, "TAR", given);
  const places = HOPS.map((unit, index) => changedDevice(old?.hops[index], unit, given));
  const hops = places.filter((hop) => hop !== undefined);
  const [first] = places;
  if (!first) throw refusal("FDRS0158E", "LOCAL CONTROL UNIT (R0) NOT DEFINED IN RCUREC");
  if (!target || places[hops.length - 1] !== hops.at(-1))
    throw refusal("FDRS9018E", "THE CHAIN NEEDS A TARGET, AND NO GAP AFTER R0");
  const isWayBack = (unit: RemoteUnit): boolean =>
    unit.target.serial === first.serial && unit.hops[0]?.serial === target.serial;
  if (!catalogue.root.reverseAllowed && catalogue.items("RCUREC").some(isWayBack))
    throw refusal("FDRS9019E", "RCUREC HAS THE OPPOSITE WAY. RCUREC CHANGE REVERSEALLOW ALLOWS BOTH");
  return { target, hops, sda, apid, isHurTarget: isOn(given.isHurTarget, old?.isHurTarget ?? true) };
}

const leadsAs =
  (target: Serial | undefined, from: Serial | undefined) =>
  (unit: RemoteUnit): boolean =>
    unit.target.serial === target && (from === undefined || unit.hops[0]?.serial === from);

export function unitNamed(catalogue: Catalogue, target: Serial | undefined, from: Serial | undefined): RemoteUnit {
  const units = catalogue.items("RCUREC");
  if (units.length === 0) throw refusal("FDRS0125E", `${RECORD} RECORD IS EMPTY`);
  const [unit, another] = units.filter(leadsAs(target, from));
  if (!unit) throw refusal("FDRS0122E", `${RECORD} RECORD ITEM NOT FOUND`);
  if (another) throw refusal("FDRS9018E", "SEVERAL ITEMS LEAD TO THAT ARRAY. ADD R0SERIAL");
  return unit;
}

function show(catalogue: Catalogue): void {
  const units = catalogue.items("RCUREC");
  if (units.length === 0) return catalogue.system.reply("FDRS0125E", `${RECORD} RECORD IS EMPTY`);
  const line = (role: string, { serial, ssid, cu, cca }: Volume): string =>
    `${role.padEnd(13)}${serialText(serial)}   ${hex(ssid, 4)}  ${hex(cu, 2)}   ${hex(cca, 2)}`;
  display(catalogue.system, "FDRS0118I", "", {
    heading: [
      `BEGINNING OF THE ${RECORD} DEFINITION RECORD`,
      `REVERSE RCUREC DEFINITIONS ARE ${catalogue.root.reverseAllowed ? "" : "NOT "}ALLOWED`,
      "CONTROL UNIT SERIAL NUMBER  COMMAND DEVICE  TPF     TARGET  APLID",
      "                            SSID  LCU  VOL  ADDRESS OF HUR",
    ],
    rows: units.flatMap(({ target, hops, sda, apid, isHurTarget }) => [
      `${line("TARGET", target)}           ${yOrN(isHurTarget)}       ${hex(apid, 4)}`,
      ...hops
        .map((hop, index) => (index === 0 ? `${line("LOCAL", hop)}   ${hex(sda, 4)}` : line(`R${index}`, hop)))
        .toReversed(),
    ]),
    footing: [itemCount(units.length), `END OF ${RECORD} RECORD DISPLAY`],
  });
}

function replace(
  catalogue: Catalogue,
  { target, hops }: RemoteUnit,
  unit: RemoteUnit | undefined,
  id: string,
  done: string,
): void {
  catalogue.put("RCUREC", leadsAs(target.serial, hops[0]?.serial), unit);
  changed(catalogue, id, `${RECORD} DEFINITION RECORD ${done}`, () => show(catalogue));
}

const add = zfdrs({
  verb: "RCUREc ADD",
  summary: "Records the chain of command devices to a remote array, from R0 in an array of the system's own.",
  access: "update",
  operands: { ...UNITS, ...SETTINGS },
  run(catalogue, given) {
    const unit = changedUnit(catalogue, undefined, given);
    if (catalogue.items("RCUREC").some(leadsAs(unit.target.serial, unit.hops[0]?.serial)))
      throw refusal("FDRS9017E", "CANNOT ADD, RCUREC ALREADY HAS A CHAIN BETWEEN THOSE ARRAYS");
    replace(catalogue, unit, unit, "FDRS0124I", "ADDED");
  },
});

const CHANGES = {
  ...UNITS,
  ...SETTINGS,
  reverse: toggle("REVerseallow", "Whether a chain may be the way back of another."),
};

const change = zfdrs({
  verb: "RCUREc CHange",
  summary: "Changes the chain that TARSERIAL names, or whether RCUREC may hold both ways between two arrays.",
  access: "update",
  operands: CHANGES,
  run(catalogue, given) {
    const { serialTAR, serialR0, ...changes } = given as typeof given & Units;
    const { reverse } = given;
    const isOnlyReverse = reverse !== undefined && Object.keys(given).length === 1;
    const old = isOnlyReverse ? undefined : unitNamed(catalogue, serialTAR, serialR0);
    requireChange(changes, CHANGES, "RCUREC CHANGE");
    const unit = old && changedUnit(catalogue, old, given);
    catalogue.saveRoot({ ...catalogue.root, reverseAllowed: isOn(reverse, catalogue.root.reverseAllowed) });
    if (old) replace(catalogue, old, unit, "FDRS0121I", "CHANGED");
    else changed(catalogue, "FDRS0121I", `${RECORD} DEFINITION RECORD CHANGED`, () => show(catalogue));
  },
});

export const RCUREC_COMMANDS: readonly TpfCommand[] = [
  add,
  change,
  zfdrs({
    verb: "RCUREc REMove",
    summary: "Removes a chain from RCUREC. The arrays keep its command devices.",
    access: "update",
    operands: UNIT_KEY,
    run: (catalogue, { serialTAR, serialR0 }) =>
      replace(catalogue, unitNamed(catalogue, serialTAR, serialR0), undefined, "FDRS0123I", "REMOVED"),
  }),
  initializing("RCUREc", "RCUREC"),
  zfdrs({
    verb: "RCUREc DIsplay",
    summary: "Lists the chains of command devices.",
    access: "query",
    operands: {},
    run: show,
  }),
];
