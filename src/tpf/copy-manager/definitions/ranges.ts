/** What the entries for pairs and for database areas share: ranges of devices, attributes and ports. */
import { hexadecimal, keyword, type OperandsOf } from "../../../shell/index.ts";
import type { Operand } from "../../../shell/operands/declaration.ts";
import type { Serial } from "../../../text/identifiers.ts";
import { refusal } from "../../system/index.ts";
import { BYTE, HALFWORD, isOn, toggle } from "../operands.ts";
import type { Catalogue } from "../records/catalogue.ts";
import { PORTS_PER_PATH, type PairAttributes, type PathPorts, type Ports, type Volume } from "../records/items.ts";

export const RANGE = {
  count: keyword("COUnt", hexadecimal(4), "How many devices, in hexadecimal. Their volumes are consecutive too."),
  lastDevice: keyword("LASTdev", HALFWORD, "The last device of the range, instead of COUNT."),
};

export function devicesOf(
  { options }: Catalogue,
  first: number,
  { count, lastDevice }: OperandsOf<typeof RANGE>,
): number[] {
  if (count !== undefined && lastDevice !== undefined)
    throw refusal("FDRS0115E", "LASTDEV AND COUNT PARAMETERS CANNOT BE USED TOGETHER");
  if (lastDevice !== undefined && lastDevice < first) throw refusal("FDRS0354E", "LAST DEV IS LOWER THAN DEV");
  const length = count ?? (lastDevice ?? first) - first + 1;
  if (length < 1 || length > options.maxCount)
    throw refusal(
      "FDRS0114E",
      "RANGE COUNT MUST BE BETWEEN 1 AND THE SITE MAXIMUM COUNT, WHICH ZFDRS COPYMGR DISPLAY SHOWS",
    );
  if (first + length > 0x10000) throw refusal("FDRS9015E", "THE RANGE RUNS PAST DEVICE FFFF");
  return Array.from({ length }, (_, offset) => first + offset);
}

export const NO_VOLUME: Volume = { serial: "00000" as Serial, cu: 0, cca: 0, ssid: 0 };

/** `offset` is the place of its device in the range. */
export function changedVolume(old: Volume, given: Partial<Volume>, offset: number = 0): Volume {
  const { serial = old.serial, cu = old.cu, ssid = old.ssid } = given;
  const cca = given.cca === undefined ? old.cca : given.cca + offset;
  if (cca > 0xff) throw refusal("FDRS9015E", "THE RANGE RUNS PAST VOLUME FF");
  return { serial, cu, cca, ssid };
}

export const ATTRIBUTES = {
  groupId: keyword("CGid", BYTE, "SI and TC: the consistency group. 00 means none, unless the set is ASYNC."),
  sourceJournal: keyword("SJnlg", BYTE, "HUR: the source's journal."),
  targetJournal: keyword("TJnlg", BYTE, "HUR: the target's journal."),
  mirrorId: keyword("MIRror", BYTE, "HUR: the mirror ID."),
  pathId: keyword("HURPathid", BYTE, "HUR: the path ID."),
  isSource: toggle("SOURce", "Whether the device must be the source volume itself, or may be any in its array."),
};

export function changedAttributes(old: PairAttributes, given: OperandsOf<typeof ATTRIBUTES>): PairAttributes {
  const { groupId = old.groupId, sourceJournal = old.sourceJournal, targetJournal = old.targetJournal } = given;
  const { mirrorId = old.mirrorId, pathId = old.pathId } = given;
  return { groupId, sourceJournal, targetJournal, mirrorId, pathId, isSource: isOn(given.isSource, old.isSource) };
}

type PortKey = `port${"S" | "T"}${number}`;

const PLACES = Array.from({ length: PORTS_PER_PATH }, (_, index) => index + 1);

export const PORTS: Readonly<Record<PortKey, Operand<number, false>>> = Object.fromEntries(
  PLACES.flatMap((place) => [
    [`portS${place}`, keyword(`S${place}portid`, BYTE, `The source's port of link ${place}.`)],
    [`portT${place}`, keyword(`T${place}portid`, BYTE, `The target's port of link ${place}.`)],
  ]),
);

export const NO_PORTS: PathPorts = { sourcePorts: [], targetPorts: [] };

export function changedPorts(old: PathPorts, given: OperandsOf<typeof PORTS>): PathPorts {
  const end = (letter: "S" | "T", ports: Ports): Ports => {
    const all = PLACES.map((place) => given[`port${letter}${place}`] ?? ports[place - 1]);
    return all.slice(0, all.findLastIndex((port) => port !== undefined) + 1);
  };
  return { sourcePorts: end("S", old.sourcePorts), targetPorts: end("T", old.targetPorts) };
}
