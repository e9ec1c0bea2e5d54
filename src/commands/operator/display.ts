import { isOnlineTo } from "../../engine/index.ts";
import { UserError } from "../../text/errors.ts";
import { hex } from "../../text/hex.ts";
import { deviceName } from "../../text/identifiers.ts";
import { yOrN } from "../../text/words.ts";
import { CONTROLLER_TYPE, longSerial, nameOf } from "../shared/local-host.ts";
import { channelsOf, DEVICES, unitsIn, unitsOf, type Unit } from "./devices.ts";
import { SYSTEM_FORMS } from "./display-system.ts";
import { UNIT_FORMS } from "./display-units.ts";
import { operatorCommand, type System } from "./family.ts";
import { hyperSwapConfiguration, hyperSwapStatus } from "./hyper-swap.ts";
import { stoppedDevices } from "./ioaction.ts";

const HEX_DIGITS = Array.from({ length: 16 }, (_, digit) => hex(digit, 1));

const heading = ({ time }: System): string => `IEE174I ${time} DISPLAY M`;

export const display = operatorCommand({
  name: "DISPLAY",
  aliases: ["D"],
  summary: "Shows devices, a channel path, HyperSwap, storage groups, the system, or the questions that await a reply.",
  access: "query",
  forms: [
    {
      syntax: "M=DEV(devices)",
      pattern: `M=DEV(?:ICE)?(?=\\()(${DEVICES})`,
      respond: (system, list) => [
        heading(system),
        ...unitsOf(system, list).flatMap((unit) => deviceStatus(system, unit)),
      ],
    },
    { syntax: "M=CHP(xx)", pattern: "M=CHP\\(([0-9A-F]{1,2})\\)", respond: channelStatus },
    { syntax: "HS,STATUS", pattern: "HS,STATUS", respond: hyperSwapStatus },
    {
      syntax: "HS,CONFIG[(DETAIL|EXCEPTION)]",
      pattern: "HS,CONFIG(?:\\((DETAIL|EXCEPTION)(?:,ALL)?\\))?",
      respond: hyperSwapConfiguration,
    },
    { syntax: "IOS,STOP", pattern: "IOS,STOP", respond: stoppedDevices },
    ...UNIT_FORMS,
    ...SYSTEM_FORMS,
  ],
});

function deviceStatus(system: System, { device, volume, alias }: Unit): string[] {
  const { serial, cu, cca } = volume.address;
  const title = `DEVICE ${deviceName(device)}   STATUS=`;
  if (alias) return [`${title}ALIAS OF BASE ${nameOf(system, volume.address)}`];

  const { faults, volumes, pairs } = system.engine;
  const channels = channelsOf(system, serial);
  const row = (label: string, cell: (channel: string) => string): string =>
    `${label.padEnd(22)}${channels.map((channel) => cell(channel).padEnd(5)).join("")}`.trimEnd();
  const aliases = volumes.aliases(serial, cu).filter(({ baseCca }) => baseCca === cca).length;
  const emc = volumes.array(serial)?.emc;
  const node = `00${CONTROLLER_TYPE}.000.${emc ? "EMC" : "HTC"}.02.${emc?.fullSerial ?? longSerial(serial)}`;
  const notes = [
    aliases > 0 && `PAV BASE AND ALIASES ${aliases + 1}`,
    pairs.ofVolume(volume.address).some(({ trueCopy }) => trueCopy?.hyperSwap) &&
      "DEVICE IS IN THE HYPERSWAP CONFIGURATION",
    volume.softFence && "DEVICE IS SOFT FENCED",
    volume.spidFence && "DEVICE IS SPID FENCED",
    volume.stopped && "DEVICE STOPPED BY IOACTION",
    volume.failed && "DEVICE HAS FAILED",
  ];
  return [
    title + (isOnlineTo(system.dad, volume) ? "ONLINE" : "OFFLINE"),
    row("CHP", (channel) => channel),
    row("ENTRY LINK ADDRESS", (channel) => channel),
    row("DEST LINK ADDRESS", (channel) => channel),
    row("DEST LOGICAL ADDRESS", () => hex(cu, 2)),
    row("PATH ONLINE", () => "Y"),
    row("CHP PHYSICALLY ONLINE", () => "Y"),
    row("PATH OPERATIONAL", () => yOrN(faults.isArrayUp(serial))),
    row("MANAGED", () => "N"),
    row("CU NUMBER", () => hex(device & 0xff00, 4)),
    "MAXIMUM MANAGED CHPID(S) ALLOWED: 0",
    `DESTINATION CU LOGICAL ADDRESS = ${hex(cu, 2)}`,
    `SCP CU ND         = ${node}.0000`,
    `SCP TOKEN NED     = ${node}.${hex(cu, 2)}00`,
    `SCP DEVICE NED    = ${node}.${hex(cu, 2)}${hex(cca, 2)}`,
    ...notes.filter((note) => note !== false),
  ];
}

function channelStatus(system: System, number: string): string[] {
  const channel = number.padStart(2, "0");
  const units = system.engine.hardware.arrays
    .filter(({ serial }) => channelsOf(system, serial).includes(channel))
    .flatMap(({ serial, controlUnits }) => controlUnits.flatMap(({ cu }) => unitsIn(system, serial, cu)));
  if (units.length === 0)
    throw new UserError(`${system.dad} has no channel path ${channel}. D M=DEV shows those of a device.`);

  const rows = new Map<number, string[]>();
  for (const unit of units.toSorted((a, b) => a.device - b.device)) {
    const cells = rows.get(unit.device >>> 4) ?? HEX_DIGITS.map(() => ".");
    rows.set(unit.device >>> 4, cells.with(unit.device & 0xf, symbolOf(system, unit)));
  }
  const line = (label: string, cells: readonly string[]): string =>
    `${label.padStart(4)} ${cells.map((cell) => cell.padEnd(3)).join("")}`.trimEnd();
  return [
    heading(system),
    `CHPID ${channel}:  TYPE=1B, DESC=FICON SWITCHED`,
    `DEVICE STATUS FOR CHANNEL PATH ${channel}`,
    line("", HEX_DIGITS),
    ...[...rows].map(([row, cells]) => line(hex(row, 3), cells)),
    "************************ SYMBOL EXPLANATIONS ************************",
    "+ ONLINE    - OFFLINE    . DOES NOT EXIST    $ PATH NOT OPERATIONAL",
    "AL DEVICE IS AN ALIAS    UL DEVICE IS AN UNBOUND ALIAS",
  ];
}

function symbolOf(system: System, { volume, alias }: Unit): string {
  if (!system.engine.faults.isArrayUp(volume.address.serial)) return "$";
  const [online, offline] = alias ? ["AL", "UL"] : ["+", "-"];
  return isOnlineTo(system.dad, volume) ? online : offline;
}
