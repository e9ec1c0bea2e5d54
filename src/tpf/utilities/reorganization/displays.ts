/** The displays of a reorganization, which follow the samples in IBM's "Online Database Reorganization". */
import { hex } from "../../../text/hex.ts";
import { sum, zeroPadded } from "../../../text/numbers.ts";
import { SECOND, usDate, type Instant } from "../../../text/time.ts";
import { layoutOf, mchrOf, placeIn, type Layout } from "../../database/index.ts";
import { clockTime, replyTable, type System } from "../../system/index.ts";
import { storedLayout, typeOf } from "../layouts/changes.ts";
import { sizeOf, type Entry, type Session } from "./session.ts";

/** A system has one image here, which bears its name. */
export const imageOf = (system: System): string => system.name;

/** The pace is ours. */
export const recordsInASecond = ({ level }: Session): number => 100 * level;

function dateAndTime(system: System, time: Instant): string {
  const local = system.localTime(time);
  return `${usDate(local).replace(/\d\d(\d\d)$/, "$1")} ${clockTime(local)}`;
}

const isMoved = (entry: Entry): boolean => entry.moved === sizeOf(entry);

function totals(system: System, { loadedAt, entries }: Session): string[] {
  const grouped = (counts: number[]): string => zeroPadded(sum(counts), 21).replace(/\d{3}\B/g, "$& ");
  const [splits, splitsMoved] = [entries.length, entries.filter(isMoved).length].map((count) => zeroPadded(count, 6));
  return [
    `ALTERNATE FCTB LOADED:    ${dateAndTime(system, loadedAt)}  IMAGE ASSIGNED: ${imageOf(system)}`,
    `SPLITS:  TODO - ${splits}    ORDINAL:    TODO - ${grouped(entries.map(sizeOf))}`,
    `         COMP - ${splitsMoved}                COMP - ${grouped(entries.map(({ moved }) => moved))}`,
  ];
}

export function showSchedule(system: System, session: Session, withEntries: boolean): void {
  const { cpu } = system.description;
  const linesOf = (entry: Entry, index: number): string[] => {
    const end = (label: string, ordinal: number): string => {
      const mchr = (layout: Layout): string => mchrOf(system, placeIn(typeOf(layout, entry), ordinal));
      const [base, alternate] = [layoutOf(system), storedLayout(system, session.alternate)].map(mchr);
      return `${label} ORD ${hex(ordinal, 16)}  BASE MCHR ${base}  ALT MCHR ${alternate}`;
    };
    const isReached = session.pass?.kind === "MOVE" && session.pass.entry === index;
    const move = isMoved(entry) ? "COMP" : isReached ? "ACTIVE" : "TODO";
    const status = `${move.padEnd(7)} ${entry.validation.padEnd(9)} ${move === "TODO" ? "" : cpu}`;
    const first = `${zeroPadded(index + 1, 5)}  ${entry.name.padEnd(9)} HPN ${cpu} 001  ${status}`;
    return [first.trimEnd(), end("START", entry.first), end("END  ", entry.last)];
  };
  const heading = [
    "OMST ENTRIES",
    "ENTRY  RECORD    OWNER      STATUS  STATUS    MOVE",
    "NBR    TYPE      SSU P I    MOVE    VALIDATE  PROC",
  ];
  replyTable(system, "ODBR2161I", "DISPLAY OF ODBR MOVE SCHEDULE TABLE ENTRIES", {
    heading: [...totals(system, session), ...(withEntries ? heading : [])],
    rows: withEntries ? session.entries.flatMap(linesOf) : [],
    footing: ["END OF DISPLAY"],
  });
}

function stateOf({ startedAt, pass }: Session): string {
  if (startedAt === undefined) return "NOT STARTED";
  if (!pass) return "MOVE COMPLETED";
  return `${pass.kind === "MOVE" ? "" : "VALIDATE "}${pass.dueAt === undefined ? "PAUSED" : "ACTIVE"}`;
}

export function workersLine({ level, pass }: Session): string {
  const working = pass?.dueAt === undefined ? 0 : level;
  return `ECB ALLOWED: ${zeroPadded(level, 4)}          CUR ECBS:    ${zeroPadded(working, 4)}`;
}

function completion(system: System, session: Session): string {
  const { completedAt, pass, entries } = session;
  if (completedAt !== undefined) return dateAndTime(system, completedAt);
  if (pass?.dueAt === undefined) return "UNKNOWN";
  const seconds = Math.ceil(sum(entries.map((entry) => sizeOf(entry) - entry.moved)) / recordsInASecond(session));
  return `${dateAndTime(system, pass.dueAt + (seconds - 1) * SECOND)}  ESTIMATED`;
}

export function showStatus(system: System, session: Session): void {
  const { startedAt, pass } = session;
  const { cpu } = system.description;
  const started = (time: Instant): string[] => [
    `STARTED:  ${dateAndTime(system, time)}  COMPLETED: ${completion(system, session)}`,
    `PRIME PROC:  ${cpu}              MOVE PROCS:  ${cpu}`,
  ];
  system.reply("ODBR2180I", "ODBR STATUS REPORT", [
    ...totals(system, session),
    `MOVE SESSION:    ${stateOf(session)}      SHADOW COPY:    ${startedAt === undefined ? "INACTIVE" : "ACTIVE"}`,
    ...(startedAt === undefined ? [] : started(startedAt)),
    ...(pass ? [`ACTIVE PROC: ${cpu}              ${workersLine(session)}`] : []),
    "END OF DISPLAY",
  ]);
}

/** The lines under ODBR2251I and ODBR2802I. */
export function slotLines(system: System, index: number, { name, first, last }: Entry): string[] {
  const owner = `HPN  ${system.description.cpu}  001`;
  return [
    "  OMST SLOT   RECTYPE   SSU  P  I    START ORD         END ORD",
    `  ${zeroPadded(index + 1, 10)}  ${name.padEnd(8)}  ${owner}  ${hex(first, 16)}  ${hex(last, 16)}`,
  ];
}
