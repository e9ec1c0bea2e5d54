/** The formatter's displays, which follow the samples in IBM's "Online DASD Formatter". */
import { hex } from "../../../text/hex.ts";
import { formatTime, type Instant } from "../../../text/time.ts";
import { calendarDate, replyTable, type System } from "../../system/index.ts";
import type { FormatRange } from "../layouts/format-ranges.ts";
import { copyOf } from "../module-copy/copies.ts";
import { sdaName } from "../modules.ts";
import { cylinderAndHead, deviceOf, FORMATTER, MODULE_STATES, moduleOf, tracksToFormat } from "./run.ts";
import type { Job, Run } from "./run.ts";

const END = ["END OF DISPLAY"];

/** A negative width puts the cell at the right of its column. */
function columns(widths: readonly number[], cells: readonly (string | number)[]): string {
  const padded = widths.map((width, at) => String(cells[at] ?? "")[width < 0 ? "padStart" : "padEnd"](Math.abs(width)));
  return padded.join("  ").trimEnd();
}

export function showRanges(system: System): void {
  const line = (...cells: (string | number)[]): string => columns([-5, -8, -3, -8, -3, -6, 5, 4], cells);
  const rowOf = ({ firstTrack, lastTrack, size, dupe }: FormatRange, index: number): string => {
    const ends = [firstTrack, lastTrack].flatMap(cylinderAndHead);
    return line(index + 1, ...ends, lastTrack - firstTrack + 1, size, dupe ? "YES" : "NO");
  };
  replyTable(system, "FMTR0017I", `FORMAT RANGES FOR ${deviceOf(system)}`, {
    heading: [
      line("", "FROM", "", "TO", "", "TOTAL"),
      line("INDEX", "CYLINDER", "TRK", "CYLINDER", "TRK", "TRACKS", "SIZE", "DUPE"),
    ],
    rows: system.store(FORMATTER).value.ranges.map(rowOf),
    footing: END,
  });
}

/** Such as `21 OCT`, `2008` and `14:00:00`. */
function dateAndTime(system: System, time: Instant): readonly [day: string, year: string, time: string] {
  const local = system.localTime(time);
  const { day, month, year } = calendarDate(local);
  return [`${day} ${month}`, year, formatTime(local)];
}

function summary(system: System, run: Run): string[] {
  const [day, year, time] = dateAndTime(system, run.since);
  const total = (label: string, count: number): string => columns([10, -4], [label, count]);
  return [
    `FORMATTER ${run.state} ON PROCESSOR ${system.description.cpu} AT ${time} ON ${day} ${year}`,
    `FORMAT ${run.modules} MODULES FROM ${hex(run.firstModule, 4)} TO ${hex(run.lastModule, 4)}`,
    "MODULE SUMMARY",
    total("TOTAL", run.jobs.length),
    ...MODULE_STATES.map((state) => total(state, run.jobs.filter((job) => job.state === state).length)),
  ];
}

export function showSummary(system: System, run: Run | undefined): void {
  const lines = run ? summary(system, run) : ["FORMATTER HAS NOT BEEN STARTED"];
  system.reply("FMTR0054I", `FORMAT STATUS FOR ${deviceOf(system)}`, [...lines, ...END]);
}

export function showJobs(system: System, run: Run, title: string, jobs: readonly Job[]): void {
  const line = (...cells: string[]): string => columns([4, 4, 6, 10, -8, -3, 5, 6, 0], cells);
  const tracks = tracksToFormat(system);
  const rowOf = (job: Job): string => {
    const { sda, vsn } = moduleOf(system, job);
    const [day, , time] = dateAndTime(system, job.since);
    const track = job.state === "INPROGRESS" ? tracks[job.tracksDone] : undefined;
    const position = track === undefined ? ["", ""] : cylinderAndHead(track);
    const comment = job.comment ?? (job.state === "PENDING" && copyOf(system, job.module) ? "WAITING FOR MCPY" : "");
    return line(hex(job.module, 4), sdaName(sda), vsn, job.state, ...position, time.slice(0, 5), day, comment);
  };
  replyTable(system, "FMTR0055I", `FORMAT STATUS FOR ${title} FOR ${deviceOf(system)}`, {
    heading: [
      ...summary(system, run),
      line("MOD", "SDA", "VSN", "STATUS", "CYLINDER", "TRK", "TIME", "DATE", "COMMENT"),
    ],
    rows: jobs.map(rowOf),
    footing: END,
  });
}

/** Shows NMODS or MPLSS. */
export function showControl(system: System, id: string, title: string, name: string, value: number | undefined): void {
  system.reply(id, title, [`${name} ${value ?? "NOT SET"}`, ...END]);
}
