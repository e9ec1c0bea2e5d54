/** The Host-Discovered Array structure and its index. */
import type { DiskConfiguration, HostAddressedDisk } from "../../../definitions/index.ts";
import { hex } from "../../../text/hex.ts";
import { diskAt } from "../structures/disks.ts";
import { optional, showDevice, showSsid, showSubchannelSet, Y_OR_N } from "./codecs.ts";
import { matching, numbered, record, type Fields, type Naming } from "./shape.ts";
import { Structure } from "./structure.ts";

const BYTES = Array.from({ length: 256 }, (_, byte) => byte);

/** Names such as CU05, which end in a byte. */
const byByte = (start: string): Naming<unknown> => ({
  pattern: new RegExp(`^${start}[0-9A-F]{2}$`),
  all: () => BYTES.map((byte) => start + hex(byte, 2)),
});
const CONTROL_UNIT = byByte("CU");

const numberIn = (name: string): number => parseInt(name.slice(-2), 16);

/** 256 characters: a 1 for each number that is there, and a blank for the others. */
const mapOf = (has: (byte: number) => unknown): string => BYTES.map((byte) => (has(byte) ? "1" : " ")).join("");

const firstDiskIn = (file: DiskConfiguration, cu: number): HostAddressedDisk | undefined =>
  diskAt(file, cu, BYTES.find((cca) => diskAt(file, cu, cca)) ?? 0);

const DISK: Fields<HostAddressedDisk> = {
  SCHSET: ({ device }) => showSubchannelSet(device),
  Devn: ({ device }) => showDevice(device),
  Volser: ({ volser }) => volser ?? "",
  SSID: ({ volume }) => showSsid(volume.ssid),
  Cyls: ({ volume }) => volume.cylinders ?? "",
  External: ({ volume }) => optional(Y_OR_N).format(volume.external),
};

const ARRAY: Fields<DiskConfiguration> = {
  UpdateID: ({ updateId }) => updateId ?? "",
  Description: ({ description }) => description ?? "",
  SerialNum: ({ serial }) => serial,
  Model: ({ model }) => model,
  Microcode: ({ microcode }) => microcode,
  IFType: ({ interfaceType }) => interfaceType,
  PhysicalSerialNum: ({ physicalSerial, serial }) => physicalSerial ?? serial,
  LDKCNum: () => "00",
  Key: record({
    SI: ({ keys }) => keys.SI,
    TC: ({ keys }) => keys.TC,
    TCA: ({ keys }) => keys.TCA ?? false,
    UR: ({ keys }) => keys.UR ?? false,
  }),
  NGDADIDEnable: ({ nonGened }) => nonGened ?? false,
  CUxx: matching(
    CONTROL_UNIT,
    (file: DiskConfiguration, name: string) => {
      const first = firstDiskIn(file, numberIn(name));
      return first && { file, first: first.volume };
    },
    {
      SSID: ({ first }) => showSsid(first.ssid),
      CCAxx: matching(byByte("CCA"), ({ file, first }, name) => diskAt(file, first.cu, numberIn(name)), DISK),
    },
  ),
};

/** The arrays of one domain. */
export const ARRAYS_STRUCTURE = new Structure<readonly DiskConfiguration[]>({
  SNnnnnn: matching(
    { pattern: /^SN\w{5}$/, all: (files) => files.map(({ serial }) => `SN${serial}`) },
    (files, name) => files.find(({ serial }) => `SN${serial}` === name),
    ARRAY,
  ),
});

export interface IndexEntry {
  readonly file: DiskConfiguration;
  /** The stem of the structure that shows `file`. */
  readonly stem: string;
  /** The positions of the volumes that are command devices. Only a scan knows them. */
  readonly commandDevices?: readonly { readonly cu: number; readonly cca: number }[];
}

export const ARRAY_INDEX_STRUCTURE = new Structure<readonly IndexEntry[]>(
  numbered((entries: readonly IndexEntry[]) => entries, {
    SerialNum: ({ file }) => file.serial,
    DADID: ({ file }) => file.dad,
    Prefix: ({ stem }) => stem.slice(0, -1),
    CUMap: ({ file }) => mapOf((cu) => firstDiskIn(file, cu)),
    CUxx: matching(
      CONTROL_UNIT,
      (entry, name) => firstDiskIn(entry.file, numberIn(name)) && { ...entry, cu: numberIn(name) },
      {
        CCAMap: ({ file, cu }) => mapOf((cca) => diskAt(file, cu, cca)),
        CDEVMap: ({ commandDevices = [], cu }) =>
          mapOf((cca) => commandDevices.some((device) => device.cu === cu && device.cca === cca)),
      },
    ),
  }),
);
