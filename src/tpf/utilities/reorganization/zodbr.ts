/** The steps and their messages are those of IBM's "Online Database Reorganization" (TPF Users Group, fall 2012). */
import { alternatives, choice, integer, keyword, positional, required, single, yesOrNo } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { tpfCommand, type TpfCommand } from "../../console/command.ts";
import {
  allocationAt,
  delayedCount,
  fileDelayed,
  installLayout,
  layoutOf,
  mchrOf,
  orRefuse,
  placeIn,
  readLayout,
  type Layout,
} from "../../database/index.ts";
import { refusal, type System } from "../../system/index.ts";
import { changesTo, findOrdinal, typeOf, warnOfLosses, type Move } from "../layouts/changes.ts";
import { lacksFormat } from "../layouts/format-ranges.ts";
import { LOADED_DECK } from "../layouts/loaded-deck.ts";
import { DD_NAME, loadDeck } from "../layouts/zdsmg.ts";
import { PATH } from "../../console/path.ts";
import { imageOf, showSchedule, showStatus, workersLine } from "./displays.ts";
import { errorLogIn, profileOf, PROFILES, showProfile } from "./profile.ts";
import { SESSION, sessionOf, unmoved, updateSession, type Pass, type Session } from "./session.ts";
import { isInBothPlaces, pausePass, restartPass, startPass } from "./workers.ts";

const LEVEL = integer(1, 9999);
const MINUTES = integer(1, 99);
const INTERVAL = single("n|ALL", "a whole number from 1 to 999, or ALL", (text) =>
  text === "ALL" ? 1 : /^\d{1,3}$/.test(text) ? Number(text) || undefined : undefined,
);

const received = (system: System, verb: string): void => system.reply("ODBR2012I", `${verb} REQUEST RECEIVED`);

function loaded(system: System): Session {
  const session = sessionOf(system);
  if (!session) throw refusal("ODBR9004E", "NO ALTERNATE FCTB IS LOADED");
  return session;
}

function started(system: System): Session {
  const session = loaded(system);
  if (session.startedAt === undefined) throw refusal("ODBR9005E", "THE MOVE SESSION HAS NOT BEEN STARTED");
  return session;
}

/** The session, if its move is complete and its workers have nothing else to do. */
function atRest(system: System): Session {
  const session = started(system);
  if (session.pass) throw refusal("ODBR9006E", `THE ${session.pass.kind} IS NOT COMPLETE`);
  return session;
}

function underWay(system: System): Pass {
  const { pass } = started(system);
  if (!pass) throw refusal("ODBR9007E", "THE MOVE IS COMPLETE, AND NO VALIDATE IS UNDER WAY");
  return pass;
}

/** Refuses a move unless the places that it has in one layout are SPARE in the other. */
function requireSpare(system: System, move: Move, placed: Layout, other: Layout, otherName: string): void {
  const type = typeOf(placed, move);
  const ordinal = findOrdinal(move, (ordinal) => {
    const { prime, track, record } = placeIn(type, ordinal);
    return allocationAt(other, prime, track, record)?.kind !== "SPARE";
  });
  if (ordinal === undefined) return;
  throw refusal("ODBR9008E", `${move.name} ORDINAL ${hex(ordinal, 1)} CANNOT BE MOVED`, [
    `MCHR ${mchrOf(system, placeIn(type, ordinal))} IS NOT SPARE IN THE ${otherName} FCTB`,
  ]);
}

/** A new place that cannot be written would make every filing of its record fail. */
function requireFormat(system: System, move: Move, alternate: Layout): void {
  const trackOf = (ordinal: number): number => placeIn(typeOf(alternate, move), ordinal).track;
  if (orRefuse("ODBR", () => lacksFormat(system, trackOf(move.first), trackOf(move.last))))
    throw refusal("ODBR9008E", `${move.name} CANNOT BE MOVED TO TRACKS THAT ARE NOT FORMATTED`);
}

const load = tpfCommand({
  name: "ZODBR LOAD",
  summary: "Loads a deck that moves records to SPARE places, and makes the move schedule table (OMST).",
  access: "update",
  operands: { name: DD_NAME },
  run(system, { name }) {
    if (sessionOf(system)) throw refusal("ODBR9009E", "AN ALTERNATE FCTB IS ALREADY LOADED. ZODBR DELETE DROPS IT");
    if (system.store(LOADED_DECK).value.source !== undefined)
      throw refusal("ODBR9009E", "ZFCTB HAS AN ALTERNATE FCTB. ACTIVATE OR DELETE THAT FIRST");
    const [base, alternate] = [layoutOf(system), loadDeck(system, name, "ODBR")];
    const changes = orRefuse("ODBR", () => changesTo(system, alternate, "ODBR9010E"));
    if (changes.moves.length === 0) throw refusal("ODBR9011E", "THE DECK MOVES NO RECORD. ZFCTB LOADS SUCH A DECK");
    for (const move of changes.moves) {
      requireSpare(system, move, alternate, base, "CURRENT");
      requireSpare(system, move, base, alternate, "ALTERNATE");
      requireFormat(system, move, alternate);
    }
    system.store(SESSION).edit().session = {
      base: base.source,
      alternate: alternate.source,
      loadedAt: system.now,
      entries: changes.moves.map(unmoved),
      level: profileOf(system).startLevel,
      errorLog: [],
    };
    received(system, "LOAD");
    warnOfLosses(system, "ODBR9012W", changes);
    system.reply("ODBR2413I", "LOAD OF ALTERNATE FCTB COMPLETED", [`${" ".repeat(16)}FOR IMAGE ${imageOf(system)}`]);
  },
});

const displaySchedule = tpfCommand({
  name: "ZODBR DISPlay OMST",
  summary: "Shows the move schedule table.",
  access: "query",
  operands: { detail: alternatives(["SUMmary", "ALL"], "The totals alone, which is the default, or each entry too.") },
  run: (system, { detail }) => showSchedule(system, loaded(system), detail === "ALL"),
});

const displayStatus = tpfCommand({
  name: "ZODBR DISPlay STATus",
  summary: "Shows how far the move has come.",
  access: "query",
  operands: {},
  run: (system) => showStatus(system, loaded(system)),
});

const displayProfile = tpfCommand({
  name: "ZODBR DISPlay PROFile",
  summary: "Shows the options, as they are and as they were before the last change.",
  access: "query",
  operands: {},
  run: showProfile,
});

function showLevel(system: System): void {
  system.reply("ODBR9013I", "ODBR ECB LEVEL", [workersLine(loaded(system)), "END OF DISPLAY"]);
}

const displayLevel = tpfCommand({
  name: "ZODBR DISPlay ECBLEVEL",
  summary: "Shows the number of workers.",
  access: "query",
  operands: {},
  run: showLevel,
});

const profile = tpfCommand({
  name: "ZODBR PROFile",
  summary: "Changes options.",
  access: "update",
  operands: {
    reportsStatus: keyword("STACON", yesOrNo, "Whether status reports go to the console unasked."),
    statusMinutes: keyword("STATIM", MINUTES, "The minutes between status reports."),
    keypointMinutes: keyword("KEYTIMe", MINUTES, "The minutes between keypoints. An IPL goes back to the last."),
    usesSupportConsole: keyword("FSC", yesOrNo, "Whether messages go to a support console. One console is both here."),
    startLevel: keyword("STARTLVL", LEVEL, "The number of workers at START and VALIDATE ALL."),
    validation: keyword("VTYPE", choice("AUTO", "MANUAL"), "Whether the move validates, or VALIDATE ALL must."),
    errorsAllowed: keyword("VERROR|VEERROR", integer(0, 999), "The errors allowed between keypoints. One more pauses."),
    validationInterval: keyword("VINTVAL", INTERVAL, "Validates one record in so many."),
    retries: keyword("VRETRY", integer(0, 99), "The retries, a second apart, before an error counts."),
    path: keyword("PATH", PATH, "The directory of errors.log."),
  },
  run(system, options) {
    if (Object.keys(options).length === 0) throw refusal("ODBR9014E", "NAME AN OPTION. ZODBR PROFILE HELP LISTS THEM");
    if (options.path !== undefined) system.files.checkWritable(errorLogIn(options.path));
    const previous = profileOf(system);
    Object.assign(system.store(PROFILES).edit(), { current: { ...previous, ...options }, previous });
    showProfile(system);
  },
});

const start = tpfCommand({
  name: "ZODBR START",
  summary: "Starts the move. From now on each filing of a moving record goes to both of its places.",
  access: "update",
  operands: {},
  run(system) {
    if (loaded(system).startedAt !== undefined) throw refusal("ODBR9015E", "THE MOVE SESSION HAS ALREADY BEEN STARTED");
    updateSession(system, { startedAt: system.now, level: profileOf(system).startLevel });
    startPass(system, "MOVE");
    received(system, "START");
    system.reply("ODBR2200I", "ODBR MOVE SESSION STARTED");
    showProfile(system);
    if (profileOf(system).reportsStatus) showStatus(system, loaded(system));
  },
});

const level = tpfCommand({
  name: "ZODBR LEVEL",
  summary: "Changes the number of workers, each of which handles 100 records a second.",
  access: "update",
  operands: { level: required(positional(LEVEL, "The number of workers.")) },
  run(system, { level }) {
    const { pass } = loaded(system);
    const next = profileOf(system);
    // With no pass under way, the level is meant for the next one, which takes it from the profile.
    if (!pass)
      Object.assign(system.store(PROFILES).edit(), { current: { ...next, startLevel: level }, previous: next });
    updateSession(system, { level });
    showLevel(system);
  },
});

const pause = tpfCommand({
  name: "ZODBR PAUSE",
  summary: "Pauses the workers. Filings still go to both places.",
  access: "update",
  operands: {},
  run(system) {
    const { kind, dueAt } = underWay(system);
    if (dueAt === undefined) throw refusal("ODBR9016E", `THE ${kind} IS ALREADY PAUSED`);
    pausePass(system);
    received(system, "PAUSE");
    system.reply("ODBR9030I", `ODBR ${kind} SESSION PAUSED`);
  },
});

const restart = tpfCommand({
  name: "ZODBR RESTART",
  summary: "Lets the workers go on after a pause or an IPL.",
  access: "update",
  operands: {},
  run(system) {
    const { kind, dueAt } = underWay(system);
    if (dueAt !== undefined) throw refusal("ODBR9016E", `THE ${kind} IS NOT PAUSED`);
    restartPass(system);
    received(system, "RESTART");
    system.reply("ODBR9031I", `ODBR ${kind} SESSION RESTARTED`);
  },
});

const validate = tpfCommand({
  name: "ZODBR VALIDATE ALL",
  summary: "Compares the two places of the moved records.",
  access: "update",
  operands: {},
  run(system) {
    atRest(system);
    updateSession(system, { level: profileOf(system).startLevel });
    startPass(system, "VALIDATE");
    received(system, "VALIDATE");
    system.reply("ODBR2800I", "VALIDATE BEGINS FOR ALL");
  },
});

const stopValidation = tpfCommand({
  name: "ZODBR VALIDATE STOP",
  summary: "Ends the validation that VALIDATE ALL began.",
  access: "update",
  operands: {},
  run(system) {
    if (loaded(system).pass?.kind !== "VALIDATE") throw refusal("ODBR9017E", "NO VALIDATE IS UNDER WAY");
    updateSession(system, { pass: undefined });
    received(system, "VALIDATE");
    system.reply("ODBR9032I", "VALIDATE STOPPED");
  },
});

/** Validation may be old or partial, and the old places are about to be given up, so every record is compared now. */
function requireBothPlaces(system: System, entries: Session["entries"]): void {
  for (const entry of entries) {
    const ordinal = findOrdinal(entry, (ordinal) => !isInBothPlaces(system, entry, ordinal));
    if (ordinal !== undefined)
      throw refusal("ODBR9018E", `${entry.name} ORDINAL ${hex(ordinal, 1)} DIFFERS IN ITS NEW PLACE`, [
        "FILE IT AGAIN, OR MOVE ALL AGAIN WITH ZODBR CANCEL AND ZODBR START",
      ]);
  }
}

const accept = tpfCommand({
  name: "ZODBR ACCEPT",
  summary: "Makes the new layout the only one, once every record has been moved and validated.",
  access: "update",
  operands: {},
  run(system) {
    const { entries, alternate } = atRest(system);
    if (entries.some(({ validation }) => validation === "TODO"))
      throw refusal("ODBR9019E", "THE MOVE HAS NOT BEEN VALIDATED. ENTER ZODBR VALIDATE ALL");
    const [layout, delayed] = [readLayout(system, "ALTERNATE FCTB", alternate).value, delayedCount(system)];
    const filed = orRefuse("ODBR", () => {
      changesTo(system, layout, "ODBR9010E");
      requireBothPlaces(system, entries);
      const { filed } = fileDelayed(system);
      installLayout(system, layout);
      return filed;
    });
    system.store(SESSION).reset();

    const cpu = `CPU ${system.description.cpu}`;
    const counted = (label: string, count: number): string =>
      `${" ".repeat(16)}${label.padEnd(40)}${String(count).padStart(11)}`;
    received(system, "ACCEPT");
    system.reply("ODBR2344I", `ACCEPT PROCESSING STARTED FOR ${cpu}`);
    system.reply("VFAC0002I", "DELAY FILING OF VFA BUFFERS BEGINNING", [counted("DELAY FILE BUFFERS", delayed)]);
    system.reply("ODBR2325I", "VFA UPDATED - ACCEPT CONTINUES");
    system.reply("VFAC0015I", "DELAYED FILES ENABLED");
    system.reply("VFAC0004I", "DELAY FILING OF VFA BUFFERS COMPLETED", [
      counted("DELAY FILE BUFFERS", delayedCount(system)),
      counted("DELAY FILE BUFFERS PROCESSED", filed),
    ]);
    // Holds go by file address here, so they follow their records with no work.
    system.reply("ODBR2328I", "THE LOCKS OF MOVED RECORDS ARE AT THEIR NEW PLACES - ACCEPT CONTINUES");
    system.reply("ODBR2345I", `ACCEPT PROCESSING COMPLETED FOR ${cpu}`);
    system.reply("ODBR2329I", "NO LOCK IS LEFT AT AN OLD PLACE");
    system.reply("ODBR2326I", `ACCEPT PROCESSING COMPLETE FOR IMAGE ${imageOf(system)}`);
  },
});

const cancel = tpfCommand({
  name: "ZODBR CANCEL",
  summary: "Ends the move and keeps the deck, so that START can begin again.",
  access: "update",
  operands: {},
  run(system) {
    const entries = started(system).entries.map(unmoved);
    updateSession(system, { entries, startedAt: undefined, completedAt: undefined, pass: undefined });
    received(system, "CANCEL");
    system.reply("ODBR9033I", "ODBR MOVE SESSION CANCELED");
  },
});

const remove = tpfCommand({
  name: "ZODBR DELETE",
  summary: "Ends the move and drops the deck.",
  access: "update",
  operands: {},
  run(system) {
    loaded(system);
    system.store(SESSION).reset();
    received(system, "DELETE");
    system.reply("ODBR9034I", "ALTERNATE FCTB DELETED");
  },
});

export const ZODBR: readonly TpfCommand[] = [
  ...[load, displaySchedule, displayStatus, displayProfile, displayLevel, profile],
  ...[start, level, pause, restart, validate, stopValidation, accept, cancel, remove],
];
