/** The monitor, which writes a set's summary to the log until none of its pairs is copying. */
import { alternatives, integer, keyword } from "../../../shell/index.ts";
import { zeroPadded } from "../../../text/numbers.ts";
import { SECOND, type Instant } from "../../../text/time.ts";
import { fields, refusal, type System, type TableDeclaration } from "../../system/index.ts";
import { onSet, openSet, type OpenSet } from "../command.ts";
import { misplaced } from "../operands.ts";
import { Catalogue } from "../records/catalogue.ts";
import { summarize } from "./summary.ts";

interface Monitor {
  readonly seconds: number;
  readonly dueAt: Instant;
}

/** By the name of the set. */
export const MONITORS: TableDeclaration<string, Monitor> = {
  name: "fdrsmonitors",
  fields: { seconds: fields.positive, dueAt: fields.number },
};

const LONGEST_INTERVAL = 600;
export const INTERVAL = integer(1, 99_999);

export function checkInterval(seconds: number): number {
  if (seconds > LONGEST_INTERVAL)
    throw refusal("FDRS0168E", `MONITOR TIME INTERVAL MUST BE LESS THAN ${LONGEST_INTERVAL + 1} SEC`);
  return seconds;
}

function schedule(system: System, set: string, seconds: number): void {
  system.table(MONITORS).put(set, { seconds, dueAt: system.now + seconds * SECOND });
}

function start({ system, set }: OpenSet, seconds: number): void {
  schedule(system, set.name, seconds);
  system.reply("FDRS0166I", `COPYMANAGER MONITOR STARTED, TIME INTERVAL IS ${zeroPadded(seconds, 4)} SECONDS`);
}

const sayStopped = (system: System): void => system.reply("FDRS0167I", "COPYMANAGER MONITOR STOPPED");

/** The site option MONITOR has it follow every copy that an action starts. */
export function monitorIfWanted(open: OpenSet): void {
  const { monitor: isWanted, monitorSeconds } = open.catalogue.options;
  if (isWanted) start(open, monitorSeconds);
}

export function monitorsDueAt(system: System): Instant {
  return Math.min(
    ...system
      .table(MONITORS)
      .all()
      .map(({ dueAt }) => dueAt),
  );
}

/** A monitor whose set cannot be read ends with that refusal. */
export function runMonitors(system: System): void {
  for (const [setName, { seconds, dueAt }] of system.table(MONITORS).entries()) {
    if (dueAt > system.now) continue;
    system.table(MONITORS).delete(setName);
    const open = openSet(new Catalogue(system), { setName });
    const seen = summarize(open, open.catalogue.pairsOf(open.set));
    if (seen.some(({ state }) => ["copying", "stopping", "virtual"].includes(state.phase)))
      schedule(system, setName, seconds);
    else sayStopped(system);
  }
}

export const monitor = onSet({
  verb: "MONitor",
  summary: "Repeats a set's status summary until none of its pairs is copying.",
  access: "update",
  operands: {
    action: alternatives(["STArt", "STOp"], "Starts or stops the monitor. One of them is needed."),
    seconds: keyword("TIME", INTERVAL, "The interval, up to 600 seconds. The default is the site option MONTIME."),
  },
  run(open, { action, seconds }) {
    const { system, catalogue, set } = open;
    if (!action) throw refusal("FDRS0345E", "MONITOR REQUEST REQUIRES START OR STOP OPTION");
    if (action === "STOp" && seconds !== undefined) throw misplaced("TIME", "WITH START");
    if (action === "STArt") {
      const pairs = catalogue.pairsOf(set);
      start(open, checkInterval(seconds ?? catalogue.options.monitorSeconds));
      summarize(open, pairs);
    } else if (system.table(MONITORS).get(set.name)) {
      system.table(MONITORS).delete(set.name);
      sayStopped(system);
    } else system.warn("FDRS9025W", `NO MONITOR IS RUNNING FOR SET ${set.name}`);
  },
});
