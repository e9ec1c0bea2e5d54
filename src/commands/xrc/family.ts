/** What XRC's commands share: their operands, how they find a session and its volumes, and how they refuse. */
import { isOnlineTo, XRC_ERRORS, type Engine, type Refusal } from "../../engine/index.ts";
import type { XrcPacing, XrcResult, XrcSessionInfo, XrcSettings, XrcVolumes } from "../../engine/index.ts";
import {
  CommandFailure,
  device,
  keyword,
  outcome,
  positional,
  qualifiedName,
  required,
  several,
  single,
  word,
} from "../../shell/index.ts";
import type { Family, Outcome, ValueType } from "../../shell/index.ts";
import { UserError } from "../../text/errors.ts";
import { deviceName, formatVolumeAddress } from "../../text/identifiers.ts";
import type { DadId, DatasetName, DeviceNumber, VolumeAddress } from "../../text/identifiers.ts";
import { formatTime, HOUR, MINUTE, SECOND } from "../../text/time.ts";
import type { TsoSession } from "../../tso/index.ts";
import { onHost, type LocalHost } from "../shared/local-host.ts";

export const XRC: Family = {
  title: "XRC",
  failed: { id: "ANTX9008E", returnCode: 8 },
  badOperands: { id: "ANTX9012E", returnCode: 12 },
  notAuthorised: { id: "ANTX9016E", returnCode: 16 },
};

export const REFUSED = { 8: "The data mover refused the command, and changed nothing." };
export const DEFAULT_HLQ = "SYS1";
const MOST_VOLUMES = 100;

export const sessionId = word(
  "id",
  "a name of up to 8 letters, digits and national characters, that starts with no digit and is not ALL",
  /^(?!ALL$)[A-Z@#$][A-Z\d@#$]{0,7}$/,
);
export const qualifier = qualifiedName("hlq", 8);
export const volser = word("volser", "a volume serial of up to 6 characters", /^[A-Z\d@#$-]{1,6}$/);
export const errorLevel = word("SESSION|VOLUME|group", "SESSION, VOLUME or a group's name", /^[A-Z\d@#$]{1,8}$/);

export const pacing = single<XrcPacing>(
  "ON|OFF|WP0-WPF",
  "ON, OFF, or WP and a hexadecimal digit",
  (text) => {
    const [, plain, level] = /^(?:(ON|OFF)|WP([\dA-F]))$/.exec(text.toUpperCase()) ?? [];
    return level ? parseInt(level, 16) : (plain as XrcPacing | undefined);
  },
  (value) => (typeof value === "number" ? `WP${value.toString(16).toUpperCase()}` : value),
);

export const dottedTime = (milliseconds: number): string => formatTime(milliseconds).replaceAll(":", ".");

/** `hh.mm.ss`, as milliseconds, up to 18 hours. */
export function duration(leastSeconds: number): ValueType<number> {
  const parse = (text: string): number | undefined => {
    const [, hours, minutes, seconds] = /^(\d\d?)\.([0-5]\d)\.([0-5]\d)$/.exec(text) ?? [];
    const length = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
    return length >= leastSeconds * SECOND && length <= 18 * HOUR ? length : undefined;
  };
  return single("hh.mm.ss", `a time from ${dottedTime(leastSeconds * SECOND)} to 18.00.00`, parse, dottedTime);
}

export const SESSION_OPERANDS = {
  id: required(positional(sessionId, "The session.")),
  routeTo: keyword(
    "MSGROUTEID",
    word("user", "a user ID", /^[A-Z\d@#$]{1,8}$/),
    "Has no effect: the issuer gets the response.",
  ),
};

export const HLQ_OPERAND = keyword(
  "HLQ",
  qualifier,
  "The first qualifier of the session's data sets; SYS1 unless given.",
);

export const VOLUME_OPERANDS = {
  volsers: keyword("VOLUME|V", several(volser, MOST_VOLUMES), "Up to 100 primaries, or ALL."),
  device: keyword("PDEVNUM", device, "One primary, by its device number on the data mover's host."),
};

export function volumeText({ volumes }: Engine, address: VolumeAddress): string {
  return volumes.query(address)?.volser ?? formatVolumeAddress(address);
}

export function causeOf(engine: Engine, { volume, details, action }: Refusal): string {
  return `${volume ? `Volume ${volumeText(engine, volume)}: ` : ""}${details} ${action}`;
}

export function refusalError(engine: Engine, id: string, refusal: Refusal): UserError {
  return new UserError(`SESSION(${id}) RC=${refusal.code} ${causeOf(engine, refusal)}`);
}

/** What an operation gave. Throws if it was refused. */
export function accepted<Result extends readonly unknown[] | undefined>(
  engine: Engine,
  id: string,
  result: Result | Refusal,
): Result {
  if (result && "code" in result) throw refusalError(engine, id, result);
  return result;
}

/** A line whose message ID ends in W gives return code 4. */
export function responseOf(lines: readonly string[]): Outcome<never> {
  return outcome(lines.map((text) => ({ severity: /^\w+W /.test(text) ? 4 : 0, text })));
}

/** No level of pacing acts while the session's WrtPacingResidualCnt is 0. */
export function pacingWarnings({ pacingThreshold }: XrcSettings, level: XrcPacing | undefined): string[] {
  const isInactive = typeof level === "number" && pacingThreshold === 0;
  return isInactive ? ["ANTX8137W WRITE PACING REQUESTED BUT INACTIVE, AS WrtPacingResidualCnt IS 0"] : [];
}

/** On z/OS only the host that runs a session's data mover knows the session. */
function tolerateOtherHost(tso: TsoSession, dad: DadId, { id, host }: XrcSessionInfo): void {
  if (host === dad) return;
  const text = `${XRC.failed.id} Session ${id} runs on ${host}, and ${dad} does not know it. Enter SIM HOST DAD(${host}).`;
  tso.tolerate({ severity: XRC.failed.returnCode, text });
}

/** Throws unless the session is active. */
export function activeSession(tso: TsoSession, { engine, dad }: LocalHost, id: string): XrcSessionInfo {
  accepted(engine, id, engine.xrc.refuseInactive(id));
  const session = engine.xrc.session(id) as XrcSessionInfo;
  tolerateOtherHost(tso, dad, session);
  return session;
}

/** Gives an active session an order, and answers with what its data mover says. */
export function order(
  tso: TsoSession,
  id: string,
  operation: (engine: Engine, session: XrcSessionInfo) => XrcResult,
): Outcome<never> {
  return onHost(tso, "update", (host) =>
    responseOf(accepted(host.engine, id, operation(host.engine, activeSession(tso, host, id)))),
  );
}

/** The data sets need only exist: what they would hold is in the simulator's state. */
export function requireDatasets({ home }: TsoSession, stem: string, suffixes: readonly string[]): void {
  for (const suffix of suffixes) {
    const name = `${stem}.${suffix}` as DatasetName;
    const organisation = home.datasets.organisation(name);
    if (!organisation) throw new UserError(`Data set ${name} does not exist. Make it with ALLOCATE or a DD statement.`);
    if (suffix === "STATE" && organisation !== "partitioned")
      throw new UserError(`Data set ${name} must be partitioned. Allocate it with DSORG(PO) and DIR.`);
  }
}

export const datasetStem = (hlq: string, id: string): string => `${hlq}.XCOPY.${id}`;

export function datasetSuffixes(type: XrcSessionInfo["type"]): string[] {
  return type === "XRC" ? ["STATE", "CONTROL", "JRNL01", "JRNL02"] : ["STATE"];
}

/** The volumes that are online to a host, by label. */
export function onlineVolumes({ volumes }: Engine, dad: DadId): Map<string, VolumeAddress> {
  const labelled = volumes
    .devices(dad)
    .flatMap(({ volume }) => (volumes.isOnline(volume) ? (volumes.query(volume) ?? []) : []))
    .filter((volume) => isOnlineTo(dad, volume));
  return new Map(labelled.flatMap(({ volser, address }) => (volser ? [[volser, address] as const] : [])));
}

/** The primaries and utilities that VOLUME or PDEVNUM names. Throws unless each name fits exactly one. */
export function namedVolumes(
  engine: Engine,
  id: string,
  { volsers = [], device }: { readonly volsers?: readonly string[]; readonly device?: DeviceNumber },
): XrcVolumes {
  if (volsers.length === 1 && volsers[0] === "ALL") return "ALL";
  const primaries = engine.xrc.volumes(id).map(({ primary }) => primary);
  return [...volsers, ...(device === undefined ? [] : [device])].map((name) => {
    const [found, ...others] = primaries.filter((primary) => primary.label === name || primary.device === name);
    if (others.length > 0) {
      const text = `ANTX5017I XRC SESSION(${id}) HAS ${others.length + 1} VOLUMES WITH SERIAL NUMBER ${name}. USE PDEVNUM`;
      throw new CommandFailure({ severity: XRC.failed.returnCode, text });
    }
    if (found) return found.address;
    const { details, ...error } = XRC_ERRORS.notInSession;
    const named = typeof name === "string" ? `Volume ${name}` : `Device ${deviceName(name)}`;
    throw refusalError(engine, id, { ...error, details: `${named}: ${details}` });
  });
}
