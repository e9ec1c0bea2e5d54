/** The syntax is that of the appendix to IBM's "Online DASD Formatter". */
import { TRACKS_PER_CYLINDER } from "../../../engine/index.ts";
import { alternatives, integer, keyword, required, single } from "../../../shell/index.ts";
import type { OperandDeclarations, ValueType } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { inWords } from "../../../text/words.ts";
import { tpfCommand, type TpfCommand } from "../../console/command.ts";
import { abbreviates } from "../../console/syntax.ts";
import { layoutOf, MODULE_NUMBER, modulesOf, type Module } from "../../database/index.ts";
import { refusal, type System } from "../../system/index.ts";
import { formatRangesOf } from "../layouts/format-ranges.ts";
import { copyOf } from "../module-copy/copies.ts";
import { requireModule, SDA } from "../modules.ts";
import { showControl, showJobs, showRanges, showSummary } from "./displays.ts";
import { deviceOf, FORMAT_CONTROL, FORMATTER, moduleOf, rangeName, redoJob, runOf, setRunState } from "./run.ts";
import { staleRange, type Job, type Run } from "./run.ts";

const DEVICES = ["DEVA", "DEVB", "DEVC", "DEVD"] as const;
const LIMIT = integer(1, 99);

function orAll(type: ValueType<number>): ValueType<number | "ALL"> {
  return {
    syntax: `${type.syntax}|ALL`,
    expects: `${type.expects}, or ALL`,
    parse: (list) => (list.source === "ALL" ? "ALL" : type.parse(list)),
    format: (value) => (value === "ALL" ? value : type.format(value)),
  };
}

/** One of some words, each of which may be cut down to its capitals. */
function shortened<const Word extends string>(...words: readonly Word[]): ValueType<Uppercase<Word>> {
  const parse = (text: string): string | undefined => words.find((word) => abbreviates(text, word))?.toUpperCase();
  return single(words.join("|"), inWords(words, "or"), parse) as ValueType<Uppercase<Word>>;
}

const TRACK = single("cyl.trk", "a decimal cylinder and track, as in 200.11", (text) => {
  const [, cylinder, head] = /^(\d{1,7})\.(\d\d?)$/.exec(text) ?? [];
  return Number(head) < TRACKS_PER_CYLINDER ? Number(cylinder) * TRACKS_PER_CYLINDER + Number(head) : undefined;
});

/** A form of ZFMTR ONLINE, which is refused unless it names the system's device type. */
function online<const Operands extends OperandDeclarations>(
  declaration: Parameters<typeof tpfCommand<Operands>>[0],
): TpfCommand {
  const command = tpfCommand(declaration);
  return {
    ...command,
    name: `ZFMTR ONLine DEVx ${command.name}`,
    placeholders: { DEVx: DEVICES },
    operands: { ...command.operands, device: required(alternatives(DEVICES, "DEVx, the modules' device type.")) },
    run(system, operands) {
      if (operands.device !== deviceOf(system))
        throw refusal("FMTR9001E", `THE SYSTEM HAS NO MODULES OF TYPE ${String(operands.device)}`);
      command.run(system, operands);
    },
  };
}

const UNDER_WAY: readonly Run["state"][] = ["WAITING", "STARTED", "RESUMED", "PAUSED"];

function wrongState(system: System): Error {
  return refusal("FMTR9002E", `THE FORMATTER FOR ${deviceOf(system)} IS ${runOf(system)?.state ?? "NOT STARTED"}`);
}

function requireIdle(system: System): void {
  if (UNDER_WAY.some((state) => state === runOf(system)?.state)) throw wrongState(system);
}

function requireRun(system: System, ...states: readonly Run["state"][]): Run {
  const run = runOf(system);
  if (!run || !states.includes(run.state)) throw wrongState(system);
  return run;
}

/** "Formatter Verification". */
function verify(system: System, modules: readonly Module[]): void {
  const { mostModules, ranges } = system.store(FORMATTER).value;
  const { mostInAControlUnit } = system.complexStore(FORMAT_CONTROL).value;
  const device = deviceOf(system);
  if (!mostInAControlUnit) throw refusal("FMTR9003E", "MPLSS IS NOT SET. ENTER ZFMTR CONTROL SET MPLSS-n");
  if (!mostModules) throw refusal("FMTR9004E", `NMODS IS NOT SET. ENTER ZFMTR ONLINE ${device} SET NMODS-n`);
  if (ranges.length === 0) throw refusal("FMTR9005E", `THE FORMAT TABLE FOR ${device} IS EMPTY`);
  const stale = staleRange(system);
  if (stale) throw refusal("FMTR9006E", stale);
  if (!modules.some((module) => module.online)) throw refusal("FMTR9007E", "NO MODULE IN THE RANGE IS ONLINE");
}

const add = online({
  name: "ADD",
  summary: "Adds format ranges of the deck to the format table.",
  access: "update",
  operands: { base: required(keyword("IFORmat", orAll(TRACK), "The BASE of a RAMFIL with RECID=IFORMAT.")) },
  run(system, { base }) {
    requireIdle(system);
    const named = formatRangesOf(layoutOf(system)).filter(({ firstTrack }) => base === "ALL" || firstTrack === base);
    if (named.length === 0)
      throw refusal("FMTR9008E", `THE ACTIVE FCTB HAS NO FORMAT RANGE${base === "ALL" ? "" : " THAT STARTS THERE"}`);
    const { ranges } = system.store(FORMATTER).value;
    const added = named.filter((range) => !ranges.some(({ firstTrack }) => firstTrack === range.firstTrack));
    if (added.length === 0)
      return system.warn("FMTR9009W", `THE FORMAT TABLE FOR ${deviceOf(system)} ALREADY HAS THAT`);
    system.store(FORMATTER).edit().ranges = [...ranges, ...added].sort((a, b) => a.firstTrack - b.firstTrack);
    for (const range of added)
      system.reply("FMTR0001I", `${rangeName(range)}, SIZE ${range.size}, DUPE`, [
        `${range.dupe ? "YES" : "NO"}, ADDED TO THE FORMAT TABLE FOR ${deviceOf(system)}`,
      ]);
  },
});

const remove = online({
  name: "DELete",
  summary: "Deletes ranges from the format table.",
  access: "update",
  operands: { index: required(keyword("INDex", orAll(integer(1, 9999)), "The range's index in DISPLAY FORMAT.")) },
  run(system, { index }) {
    requireIdle(system);
    const { ranges } = system.store(FORMATTER).value;
    const deleted = ranges.filter((_, at) => index === "ALL" || index === at + 1);
    if (deleted.length === 0) throw refusal("FMTR9010E", `THE FORMAT TABLE FOR ${deviceOf(system)} HAS NO SUCH RANGE`);
    system.store(FORMATTER).edit().ranges = ranges.filter((range) => !deleted.includes(range));
    for (const range of deleted)
      system.reply("FMTR9011I", `${rangeName(range)} DELETED FROM THE FORMAT TABLE FOR ${deviceOf(system)}`);
  },
});

function showDeviceControls(system: System): void {
  const title = `FORMAT CONTROLS FOR ${deviceOf(system)}`;
  showControl(system, "FMTR9012I", title, "NMODS", system.store(FORMATTER).value.mostModules);
}

function showComplexControls(system: System): void {
  const title = "FORMAT CONTROLS FOR THE COMPLEX";
  showControl(system, "FMTR9013I", title, "MPLSS", system.complexStore(FORMAT_CONTROL).value.mostInAControlUnit);
}

const displayFormat = online({
  name: "DISPlay FORmat",
  summary: "Shows the format table.",
  access: "query",
  operands: {},
  run: showRanges,
});

const displayDevice = online({
  name: "DISPlay DEVCTL",
  summary: "Shows NMODS.",
  access: "query",
  operands: {},
  run: showDeviceControls,
});

const setDevice = online({
  name: "SET",
  summary: "Sets how many modules may be formatted at once.",
  access: "update",
  operands: { most: required(keyword("NMods", LIMIT, "The most modules in progress.")) },
  run(system, { most }) {
    system.store(FORMATTER).edit().mostModules = most;
    showDeviceControls(system);
  },
});

const start = online({
  name: "START",
  summary: "Verifies the modules and ranges, and asks whether to format them.",
  access: "update",
  operands: {
    from: required(keyword("FMOD", orAll(MODULE_NUMBER), "The first module.")),
    to: keyword("TMOD", MODULE_NUMBER, "The last module, unless FMOD is ALL."),
    kind: required(keyword("MODs", shortened("ALL", "PRImes", "DUPes"), "Which modules of that range to format.")),
  },
  run(system, { from, to, kind }) {
    if ((from === "ALL") !== (to === undefined)) throw refusal("FMTR9014E", "GIVE EITHER FMOD-ALL, OR FMOD AND TMOD");
    requireIdle(system);
    const numbers = modulesOf(system).map(({ number }) => number);
    const firstModule = requireModule(system, from === "ALL" ? Math.min(...numbers) : from, "FMTR9015E").number;
    const lastModule = requireModule(system, to ?? Math.max(...numbers), "FMTR9015E").number;
    if (lastModule < firstModule) throw refusal("FMTR9014E", "TMOD IS BELOW FMOD");
    const chosen = modulesOf(system).filter(
      ({ number, isDuplicate }) =>
        number >= firstModule && number <= lastModule && (kind === "ALL" || isDuplicate === (kind === "DUPES")),
    );
    verify(system, chosen);

    const [device, since] = [deviceOf(system), system.now];
    const jobs = chosen.map(({ number, sda }): Job => ({
      module: number,
      sda,
      state: "PENDING",
      since,
      tracksDone: 0,
    }));
    const modules = ({ ALL: "ALL", PRIMES: "PRIME", DUPES: "DUPE" } as const)[kind];
    system.store(FORMATTER).edit().run = { state: "WAITING", since, firstModule, lastModule, modules, jobs };
    system.reply("FMTR0026I", `START FORMAT REQUESTED FOR ${device} - VERIFYING`, ["MODULES AND FORMAT RANGES"]);
    for (const { number, online } of chosen) {
      const note = copyOf(system, number) ? "IN MODULE COPY, AND WILL WAIT FOR IT" : online ? undefined : "OFFLINE";
      if (note) system.reply("FMTR9016I", `MOD-${hex(number, 4)} IS ${note}`);
    }
    system.reply("FMTR0027A", `START VERIFICATION COMPLETE FOR ${device}.`, [
      `TO START FORMATTING ENTER ZFMTR ONLINE ${device} CONTINUE`,
      `TO CANCEL FORMATTING ENTER ZFMTR ONLINE ${device} CANCEL`,
    ]);
  },
});

interface Transition {
  readonly name: string;
  readonly summary: string;
  readonly from: readonly Run["state"][];
  readonly to: Run["state"];
  readonly id: string;
}

// prettier-ignore
const TRANSITIONS: readonly Transition[] = [
  { name: "CONTinue", from: ["WAITING"], to: "STARTED", id: "FMTR0028I", summary: "Starts the formatting that START has asked about." },
  { name: "CANcel", from: ["WAITING"], to: "CANCELED", id: "FMTR9017I", summary: "Declines the formatting that START has asked about." },
  { name: "PAUSE", from: ["STARTED", "RESUMED"], to: "PAUSED", id: "FMTR9018I", summary: "Pauses the formatter." },
  { name: "RESUme", from: ["PAUSED"], to: "RESUMED", id: "FMTR9019I", summary: "Goes on after a pause or an IPL, and redoes each module whose SDA has changed." },
  { name: "STOP", from: ["STARTED", "RESUMED", "PAUSED"], to: "STOPPED", id: "FMTR9020I", summary: "Ends the run. What it has formatted stays so." },
];

function transition({ name, summary, from, to, id }: Transition): TpfCommand {
  function run(system: System): void {
    const { jobs } = requireRun(system, ...from);
    if (to === "STARTED" || to === "RESUMED") {
      const modules = jobs.map((job) => moduleOf(system, job));
      verify(system, modules);
      for (const job of jobs) if (moduleOf(system, job).sda !== job.sda) redoJob(system, job);
    }
    setRunState(system, to);
    system.reply(id, `FORMAT ${to} FOR ${deviceOf(system)}`);
  }
  return online({ name, summary, access: "update", operands: {}, run });
}

const status = online({
  name: "STATus",
  summary: "Shows the state of the latest run, and of its modules.",
  access: "query",
  operands: {
    list: keyword("LIST", shortened("ALL", "COMplete", "FAIled", "INProgress", "PENding"), "Lists these modules."),
    module: keyword("MOD", MODULE_NUMBER, "Shows this module."),
    sda: keyword("SDA", SDA, "Shows the module on this device."),
  },
  rules: [{ atMostOne: ["list", "module", "sda"] }],
  run(system, { list, module, sda }) {
    const run = runOf(system);
    if (!run || (list ?? module ?? sda) === undefined) return showSummary(system, run);
    const jobs = run.jobs.filter((job) =>
      list
        ? list === "ALL" || list === job.state
        : job.module === module || (sda !== undefined && moduleOf(system, job).sda === sda),
    );
    const title = list ? `${list} MODULES` : module === undefined ? `SDA-${hex(sda ?? 0, 4)}` : `MOD-${hex(module, 4)}`;
    if (!list && jobs.length === 0) throw refusal("FMTR9021E", `${title} IS NOT AMONG THE MODULES OF THE RUN`);
    showJobs(system, run, title, jobs);
  },
});

const displayControl = tpfCommand({
  name: "ZFMTR CONTROL DISPLAY",
  summary: "Shows MPLSS.",
  access: "query",
  operands: {},
  run: showComplexControls,
});

const setControl = tpfCommand({
  name: "ZFMTR CONTROL SET",
  summary: "Sets how many modules of one control unit may be formatted at once.",
  access: "update",
  operands: { most: required(keyword("MPLSS", LIMIT, "The most modules in progress in one control unit.")) },
  run(system, { most }) {
    system.complexStore(FORMAT_CONTROL).edit().mostInAControlUnit = most;
    showComplexControls(system);
  },
});

export const ZFMTR: readonly TpfCommand[] = [
  ...[add, remove, displayFormat, displayDevice, setDevice, start],
  ...TRANSITIONS.map(transition),
  ...[status, displayControl, setControl],
];
