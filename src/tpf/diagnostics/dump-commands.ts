/** The commands that show dumps, and that decide which are taken and what their messages say. */
import { keyword, positional, required, single } from "../../shell/index.ts";
import { formatDate, type Instant } from "../../text/time.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { clockTime, refusal, replyTable, type System } from "../system/index.ts";
import {
  ALL,
  deleteDumps,
  DUMP_AREA,
  dumpName,
  dumpNumber,
  DUMPS_STORED,
  DUPLICATE_ENTRIES,
  DUPLICATES,
  FIXED_NAMES,
  OPTIONS,
  sameName,
  sequenceName,
  STATISTICS,
  type DumpSummary,
} from "./dumps.ts";

const MOST_NAMES = 3;
const END = "END OF DISPLAY";

const NUMBER_OR_ALL = single("number|ALL", "up to 6 hexadecimal digits, or ALL", (text) =>
  text === ALL ? ALL : dumpNumber(text.replace(/^I/, "")),
);

function dateAndTime(system: System, time: Instant): string {
  return `${formatDate(system.localTime(time), "-")} ${clockTime(system.localTime(time))}`;
}

const DUMP_HEADING = "SEQUENCE  DUMP        KIND PROGRAM  LINE DATE       TIME     OWNER";

function dumpRow(system: System, dump: DumpSummary): string {
  const { sequence, kind, program, line = "", at, owner } = dump;
  const place = `${program.padEnd(7)} ${String(line).padStart(5)}`;
  return `${sequenceName(sequence)} ${dumpName(dump)} ${kind === "snap" ? "SNAP" : "DUMP"} ${place} ${dateAndTime(system, at)} ${owner}`;
}

function replyDumps(system: System, id: string, text: string, dumps: readonly DumpSummary[]): void {
  replyTable(system, id, text, {
    heading: [DUMP_HEADING],
    rows: dumps.map((dump) => dumpRow(system, dump)),
    footing: [END],
  });
}

const zstatDump = tpfCommand({
  name: "ZSTAT DUMP",
  summary: "Counts the dumps that have been taken since the statistics were cleared.",
  access: "query",
  operands: {},
  run(system) {
    const { since, dump, control, snap, repeats } = system.store(STATISTICS).value;
    system.reply("STAT9100I", "DUMP STATISTICS", [
      `FIRST DUMP - ${since === undefined ? "NONE" : dateAndTime(system, since)}`,
      `OPR DUMPS  - ${dump}`,
      `CTL DUMPS  - ${control}`,
      `SNAP DUMPS - ${snap}`,
      `NOT DUMPED - ${repeats}`,
      END,
    ]);
  },
});

const zstatDumpHistory = tpfCommand({
  name: "ZSTAT DUMP HISTory",
  summary: "Lists the last 8 dumps.",
  access: "query",
  operands: {},
  run: (system) => replyDumps(system, "STAT9101I", "DUMP HISTORY", system.store(STATISTICS).value.history),
});

const zstatSnapHistory = tpfCommand({
  name: "ZSTAT DUMP SNAP HISTory",
  summary: "Lists the last 10 snapshot dumps.",
  access: "query",
  operands: {},
  run: (system) => replyDumps(system, "STAT9102I", "SNAP DUMP HISTORY", system.store(STATISTICS).value.snapHistory),
});

const zstatDumpClear = tpfCommand({
  name: "ZSTAT DUMP CLEAR",
  summary: "Clears the dump statistics and both histories. The stored dumps stay.",
  access: "update",
  operands: {},
  run(system) {
    system.store(STATISTICS).reset();
    system.reply("STAT9103I", "DUMP STATISTICS CLEARED");
  },
});

const zdbaiDisplay = tpfCommand({
  name: "ZDBAI Display",
  summary: "Lists the stored dumps, whose variables the debugger can show.",
  access: "query",
  operands: {},
  run(system) {
    const { stored } = system.store(DUMP_AREA).value;
    replyDumps(system, "DBAI9000I", `THE DUMP BUFFER AREA HOLDS ${stored.length} OF ${DUMPS_STORED} DUMPS`, stored);
  },
});

const SEQUENCE_OR_ALL = single<number | typeof ALL>("sequence|ALL", "a decimal sequence number, or ALL", (text) =>
  text === ALL ? ALL : /^\d{1,9}$/.test(text) ? Number(text) : undefined,
);

const zdbaiDelete = tpfCommand({
  name: "ZDBAI DELete",
  summary: "Deletes stored dumps.",
  access: "update",
  operands: { which: required(positional(SEQUENCE_OR_ALL, "The number after SE in the dump's message.")) },
  run(system, { which }) {
    const dumps = system.store(DUMP_AREA).value.stored.filter(({ sequence }) => which === ALL || which === sequence);
    if (which !== ALL && dumps.length === 0) throw refusal("DBAI9002E", `DUMP ${sequenceName(which)} IS NOT STORED`);
    deleteDumps(system, dumps);
    system.reply("DBAI9001I", `DUMPS DELETED - ${dumps.length}`);
  },
});

const zdser = tpfCommand({
  name: "ZDSER DUPL",
  summary: "Lists the dumps that have been repeated since the IPL.",
  access: "query",
  operands: {},
  run(system) {
    const { entries } = system.store(DUPLICATES).value;
    replyTable(system, "DSER9000I", `DUPLICATE DUMP TABLE, ${entries.length} OF ${DUPLICATE_ENTRIES} ENTRIES IN USE`, {
      heading: ["DUMP        PROGRAM  LINE  REPEATS FIRST     LAST REPEAT"],
      rows: entries
        .filter(({ repeats }) => repeats > 0)
        .map((entry) => {
          const { program, line = "", repeats, sequence, lastAt } = entry;
          const counts = `${String(line).padStart(5)} ${String(repeats).padStart(8)}`;
          return `${dumpName(entry)} ${program.padEnd(7)} ${counts} ${sequenceName(sequence)} ${dateAndTime(system, lastAt)}`;
        }),
      footing: [END],
    });
  },
});

const numberOperand = { number: positional(NUMBER_OR_ALL, "The dump's number. The default is ALL.") };

const zaser = tpfCommand({
  name: "ZASER REMove",
  summary: "Removes a dump from the duplicate dump table, so that it is taken once more.",
  access: "update",
  operands: numberOperand,
  run(system, { number = ALL }) {
    const { entries } = system.store(DUPLICATES).value;
    const kept = entries.filter((entry) => number !== ALL && entry.number !== number);
    if (number !== ALL && kept.length === entries.length)
      throw refusal("ASER9001E", `DUMP ${number} IS NOT IN THE DUPLICATE DUMP TABLE`);
    system.store(DUPLICATES).edit().entries = kept;
    system.reply("ASER9000I", `ENTRIES REMOVED FROM THE DUPLICATE DUMP TABLE - ${entries.length - kept.length}`);
  },
});

/** The three commands that keep one list of overrides. */
function overrideCommands(
  list: "forced" | "suppressed",
  noun: string,
  [add, remove, display]: readonly [string, string, string],
  summary: string,
): TpfCommand[] {
  const title = `${list} ${noun}`.toUpperCase();
  const show = (system: System): void => {
    const numbers = system.store(OPTIONS).value[list];
    replyTable(system, "IDOT9000I", title, {
      heading: [],
      rows: numbers.length > 0 ? numbers : ["NONE"],
      footing: [END],
    });
  };
  return [
    tpfCommand({
      name: add,
      summary,
      access: "update",
      operands: numberOperand,
      run(system, { number = ALL }) {
        const options = system.store(OPTIONS).edit();
        if (!options[list].includes(number)) options[list].push(number);
        show(system);
      },
    }),
    tpfCommand({
      name: remove,
      summary: `Undoes ${add}.`,
      access: "update",
      operands: numberOperand,
      run(system, { number = ALL }) {
        const numbers = system.store(OPTIONS).value[list];
        if (number !== ALL && !numbers.includes(number))
          throw refusal("IDOT9001E", `${number} IS NOT LISTED AMONG THE ${title}`);
        system.store(OPTIONS).edit()[list] = numbers.filter((other) => number !== ALL && other !== number);
        show(system);
      },
    }),
    tpfCommand({ name: display, summary: `Lists the ${list} ${noun}.`, access: "query", operands: {}, run: show }),
  ];
}

const nameOperand = {
  name: required(
    keyword(
      "NAME",
      single("name", "1 to 32 characters", (text) => (/^.{1,32}$/.test(text) ? text : undefined)),
      "The name of a name-value pair, in either letter case.",
    ),
  ),
};

const zcdnvAdd = tpfCommand({
  name: "ZCDNV ADD",
  summary: "Has dump messages show a name-value pair. Up to three can be chosen.",
  access: "update",
  operands: nameOperand,
  run(system, { name }) {
    const { names } = system.store(OPTIONS).value;
    if ([...FIXED_NAMES, ...names].some((other) => sameName(other, name)))
      throw refusal("CDNV9004E", `DUMP MESSAGES ALREADY INCLUDE '${name}'`);
    if (names.length >= MOST_NAMES) throw refusal("CDNV9005E", `${MOST_NAMES} NAMES ARE DEFINED. DELETE ONE FIRST`);
    system.store(OPTIONS).edit().names.push(name);
    system.reply("CDNV9000I", `NAME '${name}' ADDED`);
  },
});

const zcdnvDelete = tpfCommand({
  name: "ZCDNV DELete",
  summary: "Leaves a name-value pair out of dump messages.",
  access: "update",
  operands: nameOperand,
  run(system, { name }) {
    const { names } = system.store(OPTIONS).value;
    const kept = names.filter((other) => !sameName(other, name));
    if (kept.length === names.length) throw refusal("CDNV9006E", `NAME '${name}' HAS NOT BEEN ADDED`);
    system.store(OPTIONS).edit().names = kept;
    system.reply("CDNV9001I", `NAME '${name}' DELETED`);
  },
});

const zcdnvDisplay = tpfCommand({
  name: "ZCDNV Display",
  summary: "Lists the names that have been added.",
  access: "query",
  operands: {},
  run(system) {
    const { names } = system.store(OPTIONS).value;
    system.reply("CDNV9002I", `${names.length} OF ${MOST_NAMES} NAMES ARE DEFINED FOR DUMP MESSAGES`, [...names, END]);
  },
});

const zcdnvInitialize = tpfCommand({
  name: "ZCDNV INITialize",
  summary: "Deletes all the names that have been added.",
  access: "update",
  operands: {},
  run(system) {
    system.store(OPTIONS).edit().names = [];
    system.reply("CDNV9003I", "NO NAMES ARE DEFINED FOR DUMP MESSAGES");
  },
});

export const DUMP_COMMANDS: readonly TpfCommand[] = [
  zcdnvAdd,
  zcdnvDelete,
  zcdnvDisplay,
  zcdnvInitialize,
  zstatDump,
  zstatDumpHistory,
  zstatSnapHistory,
  zstatDumpClear,
  zdbaiDisplay,
  zdbaiDelete,
  zdser,
  zaser,
  ...overrideCommands(
    "forced",
    "dumps",
    ["ZIDOT FORCE", "ZIDOT NOFORCE", "ZIDOT Display FORCE"],
    "Has a dump taken each time, even if it is in the duplicate dump table.",
  ),
  ...overrideCommands(
    "suppressed",
    "snapshot dumps",
    ["ZIDOT SNAP SUPPRESS", "ZIDOT SNAP RESET", "ZIDOT SNAP Display"],
    "Stops a snapshot dump from being taken.",
  ),
];
