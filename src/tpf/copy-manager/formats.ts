/** How ZFDRS's displays write values, and how they are paged. */
import { modelNamed } from "../../engine/hardware/models.ts";
import { hex } from "../../text/hex.ts";
import type { Serial } from "../../text/identifiers.ts";
import { formatDate, formatTime, type Instant } from "../../text/time.ts";
import { fromBytes } from "../database/index.ts";
import { replyTable, right, type Display, type System } from "../system/index.ts";
import type { Catalogue } from "./records/catalogue.ts";
import { PORTS_PER_PATH, type PairItem, type PathPorts, type Volume } from "./records/items.ts";
import { halfword } from "./records/packing.ts";

const PAGE_ROWS = 16;

export function display(system: System, id: string, text: string, table: Display): void {
  replyTable(system, id, text, { ...table, pageRows: PAGE_ROWS });
}

export const serialText = (serial: Serial): string => serial.padStart(12, "0");
export const itemCount = (count: number): string => `${right(count, 6)} ITEMS`;
export const bytesText = (...values: number[]): string => values.map((value) => hex(value, 2)).join(" ");

/** `C8C4 (HD)` */
export function recordIdText(id: number): string {
  return `${hex(id, 4)} (${fromBytes(halfword.pack(id)).replace(/[^ -~]/g, ".")})`;
}

/** A local date, with its parts in the order of the site option DATEFORMAT. */
export function dateText({ system, options }: Catalogue, time: Instant): string {
  const date = formatDate(system.localTime(time));
  const parts: Record<string, string> = { YY: date.slice(2, 4), MM: date.slice(4, 6), DD: date.slice(6) };
  return options.dateFormat.replace(/../g, (part) => `${parts[part]}/`).slice(0, -1);
}

export const timeText = ({ system }: Catalogue, time: Instant): string => formatTime(system.localTime(time));

export const PAIR_HEADING = "DEV  SOURCE SER#  SV SL SSSID TARGET SER#  TV TL TSSID CG SJN TJN MI PID";

export function pairText({ device, primary, secondary, attributes }: PairItem): string {
  const side = ({ serial, cca, cu, ssid }: Volume): string =>
    `${serialText(serial)} ${bytesText(cca, cu)} ${hex(ssid, 4)} `;
  const { groupId, sourceJournal, targetJournal, mirrorId, pathId } = attributes;
  const journals = `${hex(sourceJournal, 2)}  ${hex(targetJournal, 2)} `;
  return [
    hex(device, 4),
    side(primary),
    side(secondary),
    hex(groupId, 2),
    journals,
    bytesText(mirrorId, pathId),
    "",
  ].join(" ");
}

const PORT_NAMES = Array.from({ length: PORTS_PER_PATH }, (_, index) => `P${index + 1}`).join(" ");

/** The two lines above the columns of `pathText`. */
export const PATH_HEADINGS = [
  "TC   HUR |SOURCE PATH PORTS      |TARGET PATH PORTS",
  `SSID PID  ${PORT_NAMES} ${PORT_NAMES}`,
] as const;

/** A TrueCopy path has no path ID, which shows as FF. A port that is not used shows as 00. */
export function pathText(ssid: number, pathId: number | undefined, { sourcePorts, targetPorts }: PathPorts): string {
  const ports = [sourcePorts, targetPorts].flatMap((end) =>
    Array.from({ length: PORTS_PER_PATH }, (_, at) => end[at] ?? 0),
  );
  return `${hex(ssid, 4)} ${hex(pathId ?? 0xff, 2)}   ${bytesText(...ports)}`;
}

/** The SCU IDs of the older series are from FDRS0220I. Any later series gets the next number. */
const UNIT_TYPES: Readonly<Record<string, number>> = { VSP: 6, VSPG1000: 7 };

export function unitTypeOf({ engine }: System, serial: Serial): number {
  return UNIT_TYPES[modelNamed(engine.volumes.array(serial)?.model).series] ?? 8;
}
