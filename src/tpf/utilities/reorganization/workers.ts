/** The workers that move records to their new places and validate them there, a second at a time. */
import { hex } from "../../../text/hex.ts";
import { MINUTE, SECOND } from "../../../text/time.ts";
import {
  DatabaseError,
  descriptionOf,
  layoutOf,
  ModuleBusy,
  moduleNumbered,
  partnerOf,
  placeIn,
  readModule,
  readPlace,
  writePlace,
  type DatabaseHooks,
  type Layout,
  type Module,
  type Place,
} from "../../database/index.ts";
import { clockTime, type Service, type System } from "../../system/index.ts";
import { typeOf, type Move } from "../layouts/changes.ts";
import { recordsInASecond, showStatus, slotLines } from "./displays.ts";
import { errorLogIn, profileOf } from "./profile.ts";
import { alternateLayout, secondPlace, SESSION, sessionOf, sizeOf, updateSession } from "./session.ts";
import type { Entry, Pass, Session } from "./session.ts";

/** The error log keeps the latest so many lines. */
const ERRORS_KEPT = 1000;

const current = (system: System): Session => sessionOf(system) as Session;
const passOf = (system: System): Pass => current(system).pass as Pass;
const entryOf = (system: System): Entry => current(system).entries[passOf(system).entry] as Entry;

function updatePass(system: System, change: Partial<Pass>): void {
  updateSession(system, { pass: { ...passOf(system), ...change } });
}

/** Changes the entry that the pass has reached. */
function updateEntry(system: System, change: Partial<Entry>): void {
  updateSession(system, {
    entries: current(system).entries.with(passOf(system).entry, { ...entryOf(system), ...change }),
  });
}

/** A record's data on disk, its new place, and whether each online module that has that place holds the data. */
function compare(system: System, move: Move, ordinal: number): { data: string; place: Place; isEqual: boolean } {
  const data = readPlace(system, placeIn(typeOf(layoutOf(system), move), ordinal));
  const place = placeIn(typeOf(alternateLayout(system) as Layout, move), ordinal);
  const prime = moduleNumbered(system, descriptionOf(system).first + 2 * place.prime) as Module;
  const holders = (place.dupe ? [prime, partnerOf(system, prime)] : [prime]).filter(({ online }) => online);
  if (holders.length === 0) throw new DatabaseError("NO MODULE THAT HAS ITS NEW PLACE IS ONLINE");
  const isEqual = holders.every((module) => readModule(system, module, place) === data);
  return { data, place, isEqual };
}

export const isInBothPlaces = (system: System, move: Move, ordinal: number): boolean =>
  compare(system, move, ordinal).isEqual;

/** A record that VFA has yet to file needs no care here, since it will be written to both places. */
function workOn(system: System, kind: Pass["kind"], move: Move, ordinal: number): void {
  const { validation, validationInterval } = profileOf(system);
  if (kind === "MOVE") {
    const { data, place, isEqual } = compare(system, move, ordinal);
    if (isEqual) return;
    writePlace(system, place, data);
    if (validation === "MANUAL") return;
  }
  if ((ordinal - move.first) % validationInterval === 0 && !isInBothPlaces(system, move, ordinal))
    throw new DatabaseError("ITS NEW PLACE DIFFERS FROM ITS PRESENT ONE");
}

export function startPass(system: System, kind: Pass["kind"]): void {
  const { now } = system;
  const pass = { kind, entry: 0, offset: 0, savedOffset: 0, tries: 0, errors: 0, keypointAt: now, reportedAt: now };
  updateSession(system, { pass: { ...pass, hasFailed: false, dueAt: now + SECOND } });
}

export function pausePass(system: System): void {
  updatePass(system, { dueAt: undefined, savedOffset: passOf(system).offset });
}

export function restartPass(system: System): void {
  const { now } = system;
  updatePass(system, { dueAt: now + SECOND, tries: 0, errors: 0, keypointAt: now, reportedAt: now });
}

function reach(system: System, offset: number): void {
  if (offset !== passOf(system).offset) updatePass(system, { offset, tries: 0 });
  if (passOf(system).kind === "MOVE") updateEntry(system, { moved: offset });
}

/** Validation goes on past a record that keeps failing. A move never does, or the record would be lost. */
function noteFailure(system: System, cause: string): void {
  const { retries, errorsAllowed } = profileOf(system);
  const { kind, offset, tries, errors } = passOf(system);
  if (tries < retries) return updatePass(system, { tries: tries + 1 });

  const { name, first } = entryOf(system);
  const text = `${kind} ERROR FOR ${name} ORDINAL ${hex(first + offset, 1)}`;
  const line = `${clockTime(system.localTime())} ${text}: ${cause}`;
  system.announce("ODBR9020E", text, [cause]);
  updateSession(system, { errorLog: [...current(system).errorLog, line].slice(-ERRORS_KEPT) });
  updatePass(system, { tries: 0, errors: errors + 1 });
  if (kind === "VALIDATE") {
    updateEntry(system, { validation: "ERROR" });
    updatePass(system, { hasFailed: true });
    reach(system, offset + 1);
  }
  if (errors < errorsAllowed) return;
  pausePass(system);
  system.announce("ODBR9021W", `${kind} PAUSED AFTER TOO MANY ERRORS. ZODBR RESTART CONTINUES IT`);
}

function finishPass(system: System, kind: Pass["kind"]): void {
  updateSession(system, { pass: undefined });
  if (kind === "VALIDATE") {
    const failed = current(system).entries.filter(({ validation }) => validation === "ERROR").length;
    const lines = failed > 0 ? [`ENTRIES WITH ERRORS: ${failed}`] : [];
    return system.announce("ODBR2801I", "VALIDATE COMPLETED FOR ALL", lines);
  }
  const session = updateSession(system, { completedAt: system.now });
  system.announce("ODBR2250I", `ODBR MOVE SESSION COMPLETED ON PROCESSOR ${system.description.cpu}`);
  system.announce("ODBR2253I", "ODBR MOVE SESSION COMPLETE");
  if (profileOf(system).reportsStatus) showStatus(system, session);
}

function finishEntry(system: System): void {
  const { kind, entry: index, hasFailed } = passOf(system);
  const entry = entryOf(system);
  const isValidated = kind === "VALIDATE" || profileOf(system).validation === "AUTO";
  if (isValidated && !hasFailed) updateEntry(system, { validation: "COMP" });
  if (kind === "MOVE") system.announce("ODBR2251I", "MOVE COMPLETE", slotLines(system, index, entry));
  else system.announce("ODBR2802I", "VALIDATE ENDED", slotLines(system, index, entry));
  if (index + 1 === current(system).entries.length) finishPass(system, kind);
  else updatePass(system, { entry: index + 1, offset: 0, savedOffset: 0, hasFailed: false });
}

/** A failure ends the second's work, so the retries of a record are a second apart. */
function workForASecond(system: System): void {
  let allowance = recordsInASecond(current(system));
  while (allowance > 0 && current(system).pass) {
    const [entry, pass] = [entryOf(system), passOf(system)];
    const end = Math.min(pass.offset + allowance, sizeOf(entry));
    let offset = pass.offset;
    try {
      for (; offset < end; offset++) workOn(system, pass.kind, entry, entry.first + offset);
    } catch (error) {
      if (!(error instanceof DatabaseError || error instanceof ModuleBusy)) throw error;
      reach(system, offset);
      if (error instanceof DatabaseError) noteFailure(system, error.message);
      return;
    }
    reach(system, end);
    allowance -= end - pass.offset;
    if (end === sizeOf(entry)) finishEntry(system);
  }
}

function keepTime(system: System, { offset, keypointAt, reportedAt }: Pass): void {
  const { now } = system;
  const { keypointMinutes, statusMinutes, reportsStatus } = profileOf(system);
  if (now >= keypointAt + keypointMinutes * MINUTE)
    updatePass(system, { keypointAt: now, savedOffset: offset, errors: 0 });
  if (!reportsStatus || now < reportedAt + statusMinutes * MINUTE) return;
  updatePass(system, { reportedAt: now });
  showStatus(system, current(system));
}

export const reorganizationService: Service & Partial<DatabaseHooks> = {
  dueAt: (system) => sessionOf(system)?.pass?.dueAt ?? Infinity,
  run(system) {
    const before = current(system).errorLog;
    updatePass(system, { dueAt: system.now + SECOND });
    workForASecond(system);
    const { pass, errorLog } = current(system);
    if (pass) keepTime(system, pass);
    // The file is written whole, so that an event which is repeated after a rollback adds no line twice.
    if (errorLog !== before) system.files.write(errorLogIn(profileOf(system).path), `${errorLog.join("\n")}\n`);
  },
  starting(system) {
    const session = sessionOf(system);
    if (session && session.base !== layoutOf(system).source) {
      system.store(SESSION).reset();
      system.announce("ODBR9022W", "ALTERNATE FCTB DELETED. IT WAS LOADED FOR ANOTHER LAYOUT THAN THESE MODULES HAVE");
    } else if (session?.pass?.dueAt !== undefined) {
      reach(system, session.pass.savedOffset);
      pausePass(system);
      system.announce("ODBR9023W", `${session.pass.kind} PAUSED BY THE IPL. ZODBR RESTART CONTINUES IT`);
    }
  },
  secondPlace,
};
