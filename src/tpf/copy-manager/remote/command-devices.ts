/** RCUREC CDVDEF, CDVDIS and CDVREM: a chain's command devices, as the arrays have them. */
import type { Refusal } from "../../../engine/index.ts";
import { keyword } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { sameVolume } from "../../../text/identifiers.ts";
import type { TpfCommand } from "../../console/command.ts";
import { refusal, type System } from "../../system/index.ts";
import { zfdrs } from "../command.ts";
import { UNIT_KEY, unitNamed } from "../definitions/rcurec.ts";
import { serialText } from "../formats.ts";
import { HALFWORD } from "../operands.ts";
import { arrayError, isAsDefined, mountedVolumes, NO_SUCH_VOLUME, tryChain } from "../pairs/reach.ts";
import type { RemoteUnit, Volume } from "../records/items.ts";

const DEVICE = "REMOTE CONTROL UNIT COMMAND DEVICE";

const deviceText = ({ cu, cca, serial }: Volume): string =>
  `DEVICE LCU ${hex(cu, 2)} VOL ${hex(cca, 2)} IN SERIAL NUMBER ${serialText(serial)}`;
const causeLines = (volume: Volume, { code, details }: Refusal): string[] => [
  deviceText(volume),
  `ERROR CODE ${code}: ${details.toUpperCase()}`,
];
const ioError = (volume: Volume, error: Refusal): Error =>
  refusal("FDRS0160E", `IO ERROR ACCESSING ${DEVICE}`, causeLines(volume, error));

/** Refuses unless the system has a way to R0: its own address, or else a module in the same array. */
function checkStart(system: System, { sda, hops: [first], target }: RemoteUnit, moduleSda: number | undefined): void {
  if (sda === 0 && moduleSda === undefined)
    throw refusal("FDRS0255E", "THE ONLSDA PARAMETER IS REQUIRED WHEN IOSDA IS ZERO");
  if (sda !== 0 && !system.volumeAt(sda)) throw refusal("FDRS0162E", `${DEVICE} SDA ${hex(sda, 4)} DOES NOT EXIST`);
  const door = moduleSda === undefined ? system.volumeAt(sda) : mountedVolumes(system).get(moduleSda);
  if (!door) throw refusal("FDRS0161E", `${DEVICE} SDA NOT IN MFST`, ["ONLSDA MUST NAME AN ONLINE MODULE"]);
  if (door.serial !== first?.serial || !system.engine.volumes.array(target.serial))
    throw refusal("FDRS0163E", `INVALID SERIAL NUMBER FOR ${DEVICE}`);
  if (sda !== 0 && !sameVolume(system.volumeAt(sda) ?? door, first))
    throw refusal("FDRS0159E", `${DEVICE} NOT MOUNTED`, [`SDA ${hex(sda, 4)} IS NOT R0'S VOLUME`]);
}

function onChain(
  verb: string,
  access: "query" | "update",
  summary: string,
  run: (system: System, unit: RemoteUnit, chain: readonly Volume[]) => void,
): TpfCommand {
  return zfdrs({
    verb: `RCUREc ${verb}`,
    summary,
    access,
    operands: {
      ...UNIT_KEY,
      moduleSda: keyword("ONLSDA", HALFWORD, "A module in R0's array, which is needed if IOSDA is 0."),
    },
    run(catalogue, { serialTAR, serialR0, moduleSda }) {
      const unit = unitNamed(catalogue, serialTAR, serialR0);
      checkStart(catalogue.system, unit, moduleSda);
      run(catalogue.system, unit, [...unit.hops, unit.target]);
    },
  });
}

const define = onChain(
  "CDVDEF",
  "update",
  "Makes a chain's volumes command devices, from R0 outwards.",
  (system, unit, chain) => {
    const { commandDevices, volumes } = system.engine;
    const { apid } = unit;
    const added = chain.filter((volume) => volumes.query(volume)?.apid === undefined);
    chain.forEach((volume, index) => {
      // A hop can be tried only once there is a command device at its end.
      const error = isAsDefined(system, volume)
        ? (commandDevices.register({ volume, apid }) ?? tryChain(system, unit, chain.slice(0, index + 1)))
        : arrayError(NO_SUCH_VOLUME);
      if (!error) return;
      for (const each of added) commandDevices.remove({ volume: each, apid });
      throw ioError(volume, error);
    });
    system.reply("FDRS0155I", "INTERNAL CONTROL UNIT COMMAND DEVICE ADDED");
  },
);

const remove = onChain(
  "CDVREM",
  "update",
  "Makes a chain's command devices ordinary volumes again.",
  (system, unit, chain) => {
    const error = tryChain(system, unit, chain);
    if (error) throw ioError(unit.target, error);
    for (const volume of chain) system.engine.commandDevices.remove({ volume, apid: unit.apid });
    system.reply("FDRS0156I", "INTERNAL CONTROL UNIT COMMAND DEVICE REMOVED");
  },
);

const show = onChain("CDVDIS", "query", "Asks the arrays about a chain's command devices.", (system, unit, chain) => {
  const target = `TARGET SERIAL NUMBER: ${serialText(unit.target.serial)}`;
  const lines = chain.flatMap((volume, index) => {
    const error = tryChain(system, unit, chain.slice(0, index + 1));
    if (error)
      throw refusal("FDRS0335E", "IO ERROR ENCOUNTERED WHILE TRYING TO GET COMMAND DEVICE STATUS", [
        `FOR ${target}`,
        ...causeLines(volume, error),
      ]);
    return [deviceText(volume), `IS DEFINED AS A COMMAND DEVICE WITH APPLICATION ID ${hex(unit.apid, 2)}`];
  });
  system.reply("FDRS0287I", "", ["BEGINNING OF THE COMMAND DEVICE STATUS DISPLAY", target, ...lines]);
});

export const COMMAND_DEVICE_COMMANDS: readonly TpfCommand[] = [define, remove, show];
