/** What a debugger can do to a system. Each function that changes it must be followed by `settle`. */
import type { Execution, Stop, TraceLog } from "../../rexx/debug/index.ts";
import { UserError } from "../../text/errors.ts";
import {
  ecbAddress,
  ecbWithId,
  endEcbs,
  enter,
  hasProgram,
  replayEcb,
  resumeEcb,
  type Ecb,
} from "../programs/index.ts";
import type { System } from "../system/index.ts";
import { amend, attachmentOf, tell } from "./attachments.ts";
import { EXIT_PROGRAM, Replay } from "./observer.ts";
import { DEBUGGERS, FOLLOWED, type Edit, type Followed, type Wishes } from "./tables.ts";

/** An ECB at one stop. */
export interface StoppedEcb {
  readonly id: number;
  /** Differs from one stop to the next. */
  readonly key: string;
  readonly stop: Stop;
  /** How many changes the user has made at this stop. */
  readonly edits: number;
}

/** The state of a stopped ECB's program, as a replay has rebuilt it. */
export interface Inspected {
  readonly exec: Execution;
  readonly depth: number;
  readonly log: TraceLog;
}

const caughtBy = (system: System, mark: string): Followed[] =>
  system
    .table(FOLLOWED)
    .all()
    .filter((followed) => followed.debugger === mark);

/** Why a registration is refused. The site's exit program must end at once, with a return code of 0 or with none. */
export function refusalOf(system: System, user: string, request: string): string | undefined {
  if (!hasProgram(system, EXIT_PROGRAM)) return undefined;
  const { ecb, said, ending } = enter(system, { program: EXIT_PROGRAM, input: `${user} ${request}` });
  if (ending?.how === "exit" && Number(ending.value ?? 0) === 0) return undefined;
  if (!ending) endEcbs(system, [ecb]);
  const how = ending?.how === "exit" ? `gave ${ending.value}` : ending ? "took a dump" : "had to wait";
  return [`The registration is refused, as ${EXIT_PROGRAM} ${how}.`, ...said].join(" ");
}

/** Attaches a debugger, or changes what it has asked for. */
export function attach(system: System, mark: string, user: string, wishes: Wishes): void {
  if (attachmentOf(system, mark)) amend(system, mark, () => ({ wishes }));
  else system.store(DEBUGGERS).edit().attached.push({ mark, user, wishes, forks: [], notes: [], noteCount: 0 });
  for (const followed of caughtBy(system, mark)) system.table(FOLLOWED).edit(followed).traceFolder = wishes.traceFolder;
}

/** Ends its registrations, and lets its ECBs run on. */
export function detach(system: System, mark: string): void {
  const store = system.store(DEBUGGERS);
  store.edit().attached = store.value.attached.filter((attachment) => attachment.mark !== mark);
  const caught = caughtBy(system, mark);
  for (const followed of caught)
    Object.assign(system.table(FOLLOWED).edit(followed), { debugger: undefined, stepDepth: undefined });
  for (const { id } of caught) if (system.table(FOLLOWED).get(id)?.stop) goOn(system, id, undefined);
}

/** Oldest first. */
export function stoppedEcbs(system: System, mark: string): StoppedEcb[] {
  return caughtBy(system, mark).flatMap(({ id, stop, stops }) => {
    const { moment, cause, edits = [] } = stops.at(-1) ?? {};
    return stop ? { id, key: `${id} ${moment} ${cause}`, stop, edits: edits.length } : [];
  });
}

/** Throws a UserError if something else, such as ZECBL or an IPL, has ended the ECB. */
export function requireStopped(system: System, id: number): { ecb: Ecb; followed: Followed } {
  const [ecb, followed] = [ecbWithId(system, id), system.table(FOLLOWED).get(id)];
  if (!ecb || !followed?.stop) throw new UserError("The ECB is no longer stopped.");
  return { ecb, followed };
}

/** Changes nothing in the system. */
export function inspect(system: System, id: number): Inspected {
  const { ecb, followed } = requireStopped(system, id);
  const replay = new Replay(system, followed);
  replayEcb(system, ecb, replay);
  const { exec, lookout, log } = replay;
  if (!exec) throw new UserError("The ECB's program could not be replayed.");
  return { exec, depth: lookout.depth, log };
}

export function addEdit(system: System, id: number, edit: Edit): void {
  const { stops } = system.table(FOLLOWED).edit(requireStopped(system, id).followed);
  const last = stops.pop();
  if (last) stops.push({ ...last, edits: [...last.edits, edit] });
}

/** An ECB that has neither stopped nor ended would otherwise leave its debugger with no answer. */
export function tellOfWait(system: System, id: number): void {
  const { kind = "DEBUGGER", on = "" } = ecbWithId(system, id)?.wait ?? {};
  if (kind === "DEBUGGER") return;
  const line = `ECB ${ecbAddress(id)} waits: ${`${kind} ${on}`.trim()}. TPF SIM ADVANCE lets time pass.`;
  tell(system, system.table(FOLLOWED).get(id)?.debugger, line);
}

/** Earlier stops that have left no mark on the run are forgotten. */
export function goOn(system: System, id: number, stepDepth: number | undefined): void {
  const { ecb, followed } = requireStopped(system, id);
  const stops = followed.stops.filter(
    ({ edits, cause, moment }) => edits.length > 0 || cause === "novalue" || moment === followed.reached,
  );
  Object.assign(system.table(FOLLOWED).edit(followed), { stop: undefined, stops, stepDepth });
  resumeEcb(system, ecb);
}
