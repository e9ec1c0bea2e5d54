/** The commands that watch and end ECBs. The IDs and headings are those of IBM's samples for APAR PJ31925. */
import { integer, keyword, required, single, word } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { formatTimestamp, MINUTE, SECOND } from "../../../text/time.ts";
import { tpfCommand, type TpfCommand } from "../../console/command.ts";
import { abbreviates } from "../../console/syntax.ts";
import { modulesOf, parseAddress, placeOf, type FileAddress } from "../../database/index.ts";
import { CP037 } from "../../../text/ebcdic.ts";
import { clockTime, refusal, type System } from "../../system/index.ts";
import { Agenda, MOST_ENTRIES, TIMED_ENTRIES, type TimedEntry } from "../agenda.ts";
import { endEcbs } from "../dispatcher.ts";
import { DEFAULT_OWNER, ecbAddress, waitingEcbs, type Ecb } from "../ecb.ts";
import { PROGRAM_NAME, readProgram } from "../library.ts";
import { recordHolds } from "../locks.ts";
import { replyGrid, type Grid } from "./columns.ts";

const DEFAULT_AGE = 3;
const LONGEST_TIME = 16_777_215;
const UNITS = { MINUTE, SECOND };

const PROGRAM = word("name", "a program's name of four characters", PROGRAM_NAME);
const TIME = integer(0, LONGEST_TIME);
const UNIT = single<TimedEntry["unit"]>("MINute|SECond", "MINute or SECond", (text) =>
  abbreviates(text, "MINute") ? "MINUTE" : abbreviates(text, "SECond") ? "SECOND" : undefined,
);

function waitOf(system: System, { wait }: Ecb): string {
  if (!wait) return "RUNNING";
  const hasEnd = wait.until !== undefined && (wait.kind === "DELAY" || wait.kind === "RESOURCE");
  return [wait.kind, wait.on, hasEnd && `UNTIL ${clockTime(system.localTime(wait.until))}`].filter(Boolean).join(" ");
}

export function ecbGrid(system: System): Grid {
  return {
    names: ["ECB ADDR", "PGM", "AGE", "HOLDS", "OWNER", "WAIT"],
    rows: waitingEcbs(system).map((ecb) => {
      const age = Math.floor((system.now - ecb.createdAt) / SECOND);
      return [ecbAddress(ecb.id), ecb.program, age, ecb.holds.length, ecb.owner, waitOf(system, ecb)];
    }),
  };
}

const zdecb = tpfCommand({
  name: "ZDECB",
  summary: "Lists each ECB with its program, its age in seconds and what it waits for.",
  access: "query",
  operands: {},
  run(system) {
    const grid = ecbGrid(system);
    replyGrid(system, "DECB9000I", `ECBS IN USE: ${grid.rows.length}`, grid);
  },
});

const zecbl = tpfCommand({
  name: "ZECBL M",
  summary: "Ends a program's older ECBs without a dump, and releases what they hold.",
  access: "update",
  operands: {
    program: required(keyword("PROGram", PROGRAM, "The program.")),
    seconds: keyword(
      "TIME",
      TIME,
      `Ends only the ECBs that are older than so many seconds. The default is ${DEFAULT_AGE}.`,
    ),
  },
  run(system, { program, seconds = DEFAULT_AGE }) {
    const chosen = waitingEcbs(system).filter(
      (ecb) => ecb.wait && ecb.program === program && system.now - ecb.createdAt > seconds * SECOND,
    );
    if (chosen.length === 0) system.reply("ECBL9000I", `NO ECB OF THAT PROGRAM IS OLDER THAN ${seconds} SECONDS`);
    for (const { id } of chosen)
      system.reply("ECBL0025I", `ECB AT ${ecbAddress(id)} SCHEDULED TO EXIT - PROG-${program}`);
    endEcbs(system, chosen);
  },
});

/** A record is locked in the control unit of its prime module, or of the duplicate if that serves alone. */
function lockFacility(system: System, address: string): string {
  const { prime } = placeOf(system, parseAddress(address) as FileAddress);
  const sda = modulesOf(system).find((module) => module.prime === prime && module.online)?.sda;
  const volume = sda === undefined ? undefined : system.volumeAt(sda);
  const ssid = volume && system.engine.volumes.query(volume)?.ssid;
  return ssid === undefined ? "NONE" : `MPLF-${hex(ssid, 4)}`;
}

/** An ECB's latest hold is PENDING while its I/O waits for a module. */
export function holdGrid(system: System, leastWaiters: number = 0): Grid {
  return {
    names: ["FILE ADDRESS", "SS", "ECB ADDR", "PGM", "QUE", "STATUS", "SVC TOD", "LOCK FACILITY"],
    rows: recordHolds(system)
      .filter(({ waiters }) => waiters >= leastWaiters)
      .map(({ address, holder, waiters, since }) => [
        address.padStart(16, "0"),
        "BSS",
        ecbAddress(holder.id),
        holder.program,
        waiters,
        holder.wait?.kind === "MODULE" && holder.holds.at(-1) === address ? "PENDING" : "COMPLETE",
        formatTimestamp(system.localTime(since)).slice(9),
        lockFacility(system, address),
      ]),
  };
}

const zdrht = tpfCommand({
  name: "ZDRHT Display",
  summary: "Lists the records that are held, with their holders and the lengths of their queues.",
  access: "query",
  operands: { waiters: keyword("Queue", integer(0, 999_999), "Lists only those with at least so many waiters.") },
  run(system, { waiters }) {
    const grid = holdGrid(system, waiters);
    const matching = `RHT ENTRIES MATCHING SEARCH CRITERIA: ${grid.rows.length}`;
    replyGrid(system, "DRHT0009I", "RECORD HOLD TABLE DISPLAY", grid, [matching]);
  },
});

/** The first four bytes of an entry's data. */
function parameterOf({ input }: TimedEntry): string {
  return [0, 1, 2, 3].map((at) => hex(CP037.fromUnicode[input.charCodeAt(at)] ?? 0, 2)).join("");
}

/** TIME is what is left to wait, in the table's unit. Every entry may run in 1052 state. */
function cretGrid(system: System, unit: TimedEntry["unit"]): Grid {
  const entries = system.table(TIMED_ENTRIES).all();
  return {
    names: ["ACTIVATING PROGRAM", "CREATING PROGRAM", "TIME", "1052", "PBI", "SSU", "IS", "PARM"],
    rows: entries
      .filter((entry) => entry.unit === unit)
      .sort((a, b) => a.dueAt - b.dueAt)
      .map((entry) => {
        const left = Math.ceil((entry.dueAt - system.now) / UNITS[unit]);
        return [entry.program, entry.creatingProgram, left, "Y", "BSS", "HPN", 1, parameterOf(entry)];
      }),
  };
}

const zdcrt = tpfCommand({
  name: "ZDCRT",
  summary: "Lists the timed entries, soonest first. Those of CRETC are in the table of seconds.",
  access: "query",
  operands: { unit: required(keyword("TYPE", UNIT, "The table.")) },
  run(system, { unit }) {
    const grid = cretGrid(system, unit);
    const text = `START OF ZDCRT DISPLAY - ALLOCATED: ${MOST_ENTRIES}, IN USE: ${grid.rows.length}`;
    replyGrid(system, "DCRT0001I", text, grid);
  },
});

const zacrt = tpfCommand({
  name: "ZACRT",
  summary: "Adds a timed entry, which enters a program once, with no input.",
  access: "update",
  operands: {
    unit: required(keyword("TYPE", UNIT, "The table, and the unit of TIME.")),
    program: required(keyword("PGM", PROGRAM, "The program.")),
    time: required(keyword("TIME", integer(1, LONGEST_TIME), "How long from now.")),
  },
  run(system, { unit, program, time }) {
    const source = readProgram(system, program);
    if (typeof source !== "string") throw refusal("ACRT9001E", source.message);
    const dueAt = system.now + time * UNITS[unit];
    const entry = { program, input: "", owner: DEFAULT_OWNER, pairs: [], dueAt, unit, creatingProgram: "ACRT" };
    if (!system.attachment(Agenda).createLater(entry)) throw refusal("ACRT9002E", "THE CRET TABLE IS FULL");
    system.reply("ACRT0001I", "ITEM ADDED TO CRET TABLE");
  },
});

export const ECB_COMMANDS: readonly TpfCommand[] = [zdecb, zecbl, zdrht, zdcrt, zacrt];
