import type { DiskConfiguration, HostAddressedDisk } from "../../../definitions/index.ts";
import { isOnlineTo, type Engine, type VolumeInfo } from "../../../engine/index.ts";
import {
  choice,
  hexadecimal,
  keyword,
  OperandError,
  required,
  stemName,
  word,
  type OperandsOf,
} from "../../../shell/index.ts";
import { compareEbcdic } from "../../../text/ebcdic.ts";
import { deviceNumber } from "../../../text/identifiers.ts";
import type { DadId, DeviceNumber, Serial, VolumeAddress } from "../../../text/identifiers.ts";
import { withCheckpoints } from "../../../text/progress.ts";
import { tsoCommand } from "../../../tso/index.ts";
import { BCM } from "../family.ts";
import { MESSAGES } from "../messages/catalogue.ts";
import { Report } from "../messages/report.ts";
import { volumeSubject } from "../messages/subjects.ts";
import { ARRAY_INDEX_STRUCTURE, ARRAYS_STRUCTURE } from "../stems/arrays.ts";
import { environmentOf } from "../structures/environment.ts";
import { scannedArray, scannedVolume, withoutEmc } from "./disk-configuration.ts";

export interface ScanResult {
  /** What was found, with one entry for each array. `mergeScan` makes files of them. */
  readonly arrays: readonly DiskConfiguration[];
  readonly commandDevices: readonly VolumeAddress[];
}

const volser = word("volser", "1 to 6 letters or digits", /^[A-Z0-9@#$]{1,6}$/);

const OPERANDS = {
  stem: required(keyword("STEM", stemName, "The stem that is to hold the storage systems and their volumes.")),
  from: keyword("FROM", hexadecimal(4), "The first device number."),
  to: keyword("TO", hexadecimal(4), "The last device number."),
  subchannelSet: keyword("SCHSET", choice("0", "1", "2", "3", "*"), "The subchannel set; 0 unless given."),
  fromVolser: keyword("FROMVSN", volser, "The first volume serial number. Only online volumes are found this way."),
  toVolser: keyword("TOVSN", volser, "The last volume serial number."),
  indexStem: required(keyword("ARRAYS", stemName, "The stem that is to hold the list of storage systems.")),
};

type Operands = OperandsOf<typeof OPERANDS>;
type Device = { readonly device: DeviceNumber; readonly volume: VolumeAddress };

export const ykscan = tsoCommand({
  name: "YKSCAN",
  summary: "Finds the host's volumes in a range of device numbers or volume serial numbers.",
  family: BCM,
  access: "query",
  messageStem: true,
  operands: OPERANDS,
  rules: [
    { exactlyOne: ["from", "fromVolser"] },
    { operand: "from", needs: ["to"] },
    { operand: "fromVolser", needs: ["toVolser"] },
    { operand: "from", excludes: ["toVolser"] },
    { operand: "fromVolser", excludes: ["to", "subchannelSet"] },
  ],
  returnCodes: {
    4: "Volumes were skipped, as no I/O path leads to them, or the range holds only Dell EMC volumes.",
    8: "Volumes were skipped, as they have failed.",
  },

  run(session, operands) {
    const { host } = environmentOf(session);
    return session.home.simulation.read((engine) => {
      const report = new Report();
      const found = new Map<Serial, HostAddressedDisk[]>();
      const skipped = new Set<Serial>();
      const commandDevices: VolumeAddress[] = [];
      const devices = withoutEmc(engine, devicesInRange(engine, host, operands), report);

      for (const { device, volume } of withCheckpoints("Scanning", devices)) {
        const refusal = engine.reach.volume(host, volume);
        if (refusal && !skipped.has(volume.serial)) report.add(MESSAGES.scanSkipped(volume.serial, refusal));
        if (refusal) skipped.add(volume.serial);
        const info = refusal ? undefined : engine.volumes.query(volume);
        if (info?.failed) report.add(MESSAGES.scanFailed(volumeSubject({ ...volume, device })));
        if (!info || info.failed) continue;
        const disks = found.get(volume.serial) ?? [];
        found.set(volume.serial, disks);
        disks.push({ device, volser: onlineVolser(info, host), volume: scannedVolume(info) });
        if (info.apid !== undefined) commandDevices.push(volume);
      }

      const arrays = [...found].flatMap(([serial, disks]) => {
        const array = engine.volumes.array(serial);
        return array ? [scannedArray(array, host, disks)] : [];
      });
      return report.outcome<ScanResult>({ arrays, commandDevices });
    });
  },

  publish({ arrays, commandDevices }, { stem, indexStem }, { variables }) {
    const index = arrays.map((file) => ({
      file,
      stem,
      commandDevices: commandDevices.filter(({ serial }) => serial === file.serial),
    }));
    ARRAYS_STRUCTURE.mount(variables, stem, arrays);
    ARRAY_INDEX_STRUCTURE.mount(variables, indexStem, index);
  },
});

/** A host knows the label of a volume only while it is online. */
function onlineVolser(volume: VolumeInfo | undefined, host: DadId): string | undefined {
  return isOnlineTo(host, volume) ? volume?.volser : undefined;
}

function devicesInRange({ volumes }: Engine, host: DadId, operands: Operands): Device[] {
  const { from = 0, to = 0, subchannelSet = "0", fromVolser, toVolser } = operands;
  if (fromVolser === undefined || toVolser === undefined) {
    if (from > to) throw new OperandError("FROM is higher than TO.");
    const sets = subchannelSet === "*" ? [0, 1, 2, 3] : [Number(subchannelSet)];
    return sets.flatMap((set) => volumes.devices(host, deviceNumber(from, set), deviceNumber(to, set)));
  }

  if (compareEbcdic(fromVolser, toVolser) > 0) throw new OperandError("FROMVSN comes after TOVSN in EBCDIC order.");
  const all = volumes.devices(host);
  const inRange = all.filter(({ volume }) => {
    const label = onlineVolser(volumes.query(volume), host);
    return label && compareEbcdic(fromVolser, label) <= 0 && compareEbcdic(label, toVolser) <= 0;
  });
  // The same numbers in the other subchannel sets are scanned too.
  const numbers = new Set(inRange.map(({ device }) => device & 0xffff));
  return all.filter(({ device }) => numbers.has(device & 0xffff));
}
