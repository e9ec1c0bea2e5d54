/** `F EFM,command`. The verbs and message IDs are from z/OS Migrator's messages manual, unless numbered from 9000. */
import { MIGRATOR_ERRORS } from "../../engine/index.ts";
import type { MigrationId, MigrationInfo, Migrator, Outcome as EngineOutcome } from "../../engine/index.ts";
import { OperandError, outcome, type Message, type Outcome } from "../../shell/index.ts";
import { listOf } from "../../shell/operands/items.ts";
import { parseValue } from "../../shell/operands/read.ts";
import { failureOf } from "../../shell/session.ts";
import type { VolumeAddress } from "../../text/identifiers.ts";
import { inWords } from "../../text/words.ts";
import type { TsoSession } from "../../tso/index.ts";
import { parseItems } from "../../tso/syntax.ts";
import { nameOf, onHost, type LocalHost } from "../shared/local-host.ts";
import { groupName } from "./definition.ts";
import { MIGRATOR, participleOf, refused, WARNING } from "./family.ts";
import { promote } from "./promote.ts";

const CHANGES = {
  ACTIVATE: (migrator, id) => migrator.activate(id),
  SUSPEND: (migrator, id) => migrator.suspend(id),
  RESUME: (migrator, id) => migrator.resume(id),
  SWAP: (migrator, id) => migrator.swap(id),
  SPLIT: (migrator, id) => migrator.split(id),
  SPLITMOUNT: (migrator, id) => migrator.split(id, { mount: true }),
  DEACTIVATE: (migrator, id) => migrator.deactivate(id),
  DELETE: (migrator, id) => migrator.delete(id),
} satisfies Record<string, (migrator: Migrator, id: MigrationId) => EngineOutcome>;

export type Verb = "PROMOTE" | keyof typeof CHANGES;
const VERBS = ["PROMOTE", ...Object.keys(CHANGES), "DISPLAY"];

type Request = { readonly verb: Verb; readonly name: string } | { readonly verb: "DISPLAY"; readonly name?: string };

/** Throws an OperandError for anything that is no command of the server. */
export function parseRequest(text: string): Request {
  const [first, given, extra] = parseItems(text).items;
  const verb = VERBS.find((each) => each === first?.text.toUpperCase() && !first.list) as Request["verb"] | undefined;
  if (!verb) throw new OperandError(`The commands are ${inWords(VERBS, "and")}, not '${text.trim()}'.`);
  if (extra) throw new OperandError(`${verb} takes one group's name, and nothing after it.`);
  if (given) return { verb, name: parseValue(verb, groupName, listOf(given)) };
  if (verb === "DISPLAY") return { verb };
  throw new OperandError(`${verb} needs a group's name.`);
}

const informing = (text: string): Message => ({ severity: 0, text });
const confirming = (name: string, verb: Verb): Message => informing(`EFMM530I GROUP ${name} ${participleOf(verb)}`);

function sizeWarnings({ engine }: LocalHost, { name, refreshesVtoc, pairs }: MigrationInfo): Message[] {
  const cylindersOf = (volume: VolumeAddress): number => engine.volumes.query(volume)?.cylinders ?? 0;
  const grows = pairs.some(
    (pair) => pair.state !== "SWAPPED" && cylindersOf(pair.secondary) > cylindersOf(pair.primary),
  );
  const advice = refreshesVtoc ? "REFVTOC will be done" : "May need REFVTOC";
  return grows ? [{ severity: WARNING, text: `EFMM258W DIFFERENT DEVICE SIZES: ${name} ${advice}` }] : [];
}

/** Such a mirror stays duplex after the swap, so nothing else would show that it no longer gets the writes. */
function warnOfLostMirrors({ home }: TsoSession, host: LocalHost, { name, pairs }: MigrationInfo): void {
  const losing = pairs.find(({ losesMirror }) => losesMirror);
  if (!losing) return;
  const [source, target] = [nameOf(host, losing.primary), nameOf(host, losing.secondary)];
  home.strictness.warn(`Group ${name}'s swap does not move the mirror of ${source}, and nothing mirrors ${target}.`);
}

function change(session: TsoSession, host: LocalHost, verb: keyof typeof CHANGES, name: string): Message[] {
  const [{ migrator }, id] = [host.engine, { host: host.dad, name }];
  const refusal = CHANGES[verb](migrator, id);
  if (refusal) throw refused(host, name, verb, refusal);
  const group = migrator.query(id);
  if (!group) return [informing(`EFMM532I GROUP ${name} DELETED`)];
  if (verb === (group.mode === "MIGRATE" ? "ACTIVATE" : "SWAP")) warnOfLostMirrors(session, host, group);
  if (verb === "SUSPEND" && group.deactivatesOnSuspend) {
    const converted = informing(`EFMM158I SUSPEND converted to DEACTIVATE for ${name} - DeactOnSuspend`);
    return [confirming(name, verb), converted, confirming(name, "DEACTIVATE")];
  }
  return [...(verb === "ACTIVATE" ? sizeWarnings(host, group) : []), confirming(name, verb)];
}

function displayGroup(host: LocalHost, { name, mode, state, failure, pairs }: MigrationInfo): string[] {
  const lines = pairs.map((pair) => {
    const [source, target] = [pair.primary, pair.secondary].map(
      (volume) => `${nameOf(host, volume)} ${(host.engine.volumes.query(volume)?.volser ?? "------").padEnd(6)}`,
    );
    const percent = `${pair.percent}%`.padStart(4);
    return `EFMM9002I   ${source} -> ${target} ${percent} ${pair.state}`;
  });
  return [`EFMM9001I GROUP ${name} ${mode} ${state}`, ...lines, ...(failure ? [`EFMM9004I   CAUSE ${failure}`] : [])];
}

function display(host: LocalHost, name: string | undefined): Message[] {
  const groups = host.engine.migrator
    .all()
    .filter((group) => group.host === host.dad && group.name === (name ?? group.name));
  if (groups.length > 0) return groups.flatMap((group) => displayGroup(host, group)).map(informing);
  if (name) throw refused(host, name, "DISPLAY", MIGRATOR_ERRORS.noGroup);
  return [informing("EFMM9005I NO GROUPS ARE DEFINED")];
}

/** A command that changes something also goes on the console, with its response. */
function update(session: TsoSession, verb: Verb, name: string): Message[] {
  return onHost(session, "update", (host) => {
    const log = (text: string): void => host.engine.console.write(host.dad, text);
    log(`MODIFY EFM,${verb} ${name}`);
    if (verb === "PROMOTE") promote(session, host, name);
    const messages = verb === "PROMOTE" ? [confirming(name, verb)] : change(session, host, verb, name);
    for (const { text } of messages) log(text);
    return messages;
  });
}

export function serve(session: TsoSession, text: string): Outcome<never> {
  try {
    const { verb, name } = parseRequest(text);
    if (verb === "DISPLAY") return outcome(onHost(session, "read", (host) => display(host, name)));
    const unauthorised = session.refuseUnauthorised({ name: "EFM", family: MIGRATOR, access: "update" });
    return unauthorised ?? outcome(update(session, verb, name));
  } catch (error) {
    return failureOf(error, "EFM", MIGRATOR);
  }
}
serve.parse = parseRequest;
