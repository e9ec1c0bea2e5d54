/** `F ANTAS000,operation`, from appendix A of IBM's XRC documentation updates. It works from any host that sees the device. */
import { xrcTime, type XrcControlAction, type XrcControlInfo } from "../../engine/index.ts";
import { conditionOutcome } from "../../shell/command.ts";
import { OperandError, outcome, type Outcome } from "../../shell/index.ts";
import { UserError } from "../../text/errors.ts";
import { hex } from "../../text/hex.ts";
import { formatDeviceNumber, parseDeviceNumber, sameVolume, type VolumeAddress } from "../../text/identifiers.ts";
import { zeroPadded } from "../../text/numbers.ts";
import { inWords } from "../../text/words.ts";
import type { TsoSession } from "../../tso/index.ts";
import { onHost, reachDevice, type LocalHost } from "../shared/local-host.ts";
import { causeOf, dottedTime, XRC } from "./family.ts";

const SERVER = "ANTAS000";

/** A device that an operation names, and the storage control sessions of its control unit. */
interface Target {
  readonly name: string;
  readonly volume: VolumeAddress;
  readonly controls: readonly XrcControlInfo[];
}

interface Call extends LocalHost {
  /** The operation as it was typed, and the operator's answer if it has asked its question. */
  readonly text: string;
  readonly answer: string | undefined;
}

/** Ends an operation with a message of the manual's, and return code 8. */
class Declined extends Error {}

const addressOf = ({ volumes }: XrcControlInfo): VolumeAddress => volumes[0]?.primary.address as VolumeAddress;
const allControls = ({ engine: { xrc } }: LocalHost): XrcControlInfo[] =>
  xrc.sessions().flatMap(({ id }) => xrc.controls(id).filter(({ isTerminated }) => !isTerminated));

function targetAt(host: LocalHost, name: string, volume: VolumeAddress): Target {
  const controls = allControls(host).filter((control) =>
    sameVolume({ ...addressOf(control), cca: volume.cca }, volume),
  );
  return { name, volume, controls: controls.sort((a, b) => a.number - b.number) };
}

function targetOf(host: LocalHost, text: string): Target {
  const device = parseDeviceNumber(text.padStart(4, "0"));
  if (device === undefined) throw new OperandError(`${text} is no device number.`);
  return targetAt(host, formatDeviceNumber(device, 5), reachDevice(host, device).address);
}

/** One device of each control unit that has sessions, and that the host can reach. */
function allTargets(host: LocalHost): Target[] {
  const targets = new Map<string, Target>();
  for (const { primary } of allControls(host).flatMap(({ volumes }) => volumes)) {
    const { address } = primary;
    const unit = `${address.serial},${address.cu}`;
    const name = !targets.has(unit) && !host.engine.reach.overChannels(host.dad, address) && deviceText(host, address);
    if (name) targets.set(unit, targetAt(host, name, address));
  }
  return [...targets.values()];
}

function deviceText({ engine, dad }: LocalHost, address: VolumeAddress, ifOnline = false): string {
  const view = engine.volumes.query(address)?.hosts.find((each) => each.dad === dad);
  return view && (view.online || !ifOnline) ? formatDeviceNumber(view.device, 5) : ".....";
}

const scidOf = (text: string): string => text.padStart(2, "0");
const findControl = ({ controls }: Target, scid: string): XrcControlInfo | undefined =>
  controls.find(({ number }) => number === parseInt(scid, 16));

function requireControl(target: Target, scid: string): XrcControlInfo {
  const control = findControl(target, scid);
  if (!control) throw new Declined(`ANTX8918I ${target.name} STORAGE CONTROL SESSION ${scidOf(scid)} NOT FOUND`);
  return control;
}

const tokenOf = ({ status, number }: XrcControlInfo): string =>
  `X${status === "SUSPENDED" ? "S" : "A"}${hex(number, 2)}`;

/** An asterisk marks a session that another host owns. */
function sessionsLine({ engine, dad }: LocalHost, { name, controls }: Target): string {
  const tokens = controls.map(
    (control) => tokenOf(control) + (engine.xrc.session(control.session)?.host === dad ? "" : "*"),
  );
  return tokens.length > 0
    ? `ANTX8913I ${name} - ${tokens.join(" ")}`
    : `ANTX8914I ${name} NO SYSTEM DATA MOVER STORAGE CONTROL SESSIONS`;
}

function listAll(call: Call): string[] {
  const lines = allTargets(call).map((target) => sessionsLine(call, target));
  return lines.length > 0 ? lines : ["ANTX8914I ALL NO SYSTEM DATA MOVER STORAGE CONTROL SESSIONS"];
}

const devicesOf = ({ volumes }: XrcControlInfo) => volumes.filter(({ isTerminated }) => !isTerminated);

function listDevices(call: Call, device: string, scid: string): string[] {
  const target = targetOf(call, device);
  const control = findControl(target, scid);
  if (!control) return [`ANTX8928I ${target.name} NO DEVICES FOR STORAGE CONTROL SESSION ${scidOf(scid)}`];
  const cells = devicesOf(control).map(
    ({ primary: { address }, status }) =>
      `${hex(address.cca, 2)}(${deviceText(call, address, true)})${status === "SUS" ? "s" : ""}`,
  );
  return [`ANTX8927I ${target.name} - ${tokenOf(control)} - ${cells.join(" ")}`];
}

function showData(call: Call, device: string, scid: string): string[] {
  const target = targetOf(call, device);
  const control = requireControl(target, scid);
  const next = deviceText(call, control.utility?.address ?? addressOf(control));
  const timeout = dottedTime(call.engine.xrc.session(control.session)?.settings.timeout ?? 0);
  const state = `SESSION=${tokenOf(control)} RESIDUAL=${hex(control.backlog, 4)} NEXTDEV=${next}`;
  return [`ANTX8936I ${target.name} - ${state} TIME(${xrcTime(control.readThrough)}) TIMEOUT(${timeout})`];
}

/** Asks first. The reply brings the operation back here, so that it is checked again before it acts. */
function confirmed({ engine, dad, text, answer }: Call, question: string, act: () => string[]): string[] {
  if (answer === "Y") return act();
  if (answer === "N") return [`ANTX9004I ${text} WAS NOT CARRIED OUT`];
  if (answer !== undefined) throw new OperandError("The reply must be Y or N.");
  const prompt = `${question}? REPLY 'Y' OR 'N'`;
  const { id } = engine.console.askFor({ site: dad, prompt, modify: { server: SERVER, text } });
  return [`*${zeroPadded(id, 2)} ${prompt}`];
}

function act({ engine }: Call, { name, volume }: Target, control: XrcControlInfo, action: XrcControlAction): string {
  const refusal = engine.xrc.actOnControl({ volume, number: control.number }, action);
  if (refusal) throw new UserError(causeOf(engine, refusal));
  const session = `STORAGE CONTROL SESSION ${hex(control.number, 2)}`;
  return {
    SUSPEND: `ANTX8975I ${name} ${session} SUSPENDED`,
    TERMINATE: `ANTX8915I ${name} ${session} TERMINATED`,
    "TERMINATE DEVICE": `ANTX8941I ${name} REMOVED FROM ${session}`,
  }[action];
}

function suspendAll(call: Call, unasked: string | undefined): string[] {
  const targets = allTargets(call);
  if (targets.length === 0) return listAll(call);
  return confirmed(
    { ...call, answer: unasked ? "Y" : call.answer },
    "ANTX8973A ALL SUSPEND STORAGE CONTROL SESSION ALL",
    () => targets.flatMap((target) => target.controls.map((control) => act(call, target, control, "SUSPEND"))),
  );
}

function onSession(id: string, action: "SUSPEND" | "TERMINATE") {
  return (call: Call, device: string, scid: string, unasked?: string): string[] => {
    const target = targetOf(call, device);
    const control = requireControl(target, scid);
    const question = `${id} ${target.name} ${action} STORAGE CONTROL SESSION ${scidOf(scid)}`;
    return confirmed({ ...call, answer: unasked ? "Y" : call.answer }, question, () => [
      act(call, target, control, action),
    ]);
  };
}

function terminateDevice(call: Call, device: string, scid: string): string[] {
  const target = targetOf(call, device);
  const control = requireControl(target, scid);
  const [devices, session] = [devicesOf(control), `STORAGE CONTROL SESSION ${scidOf(scid)}`];
  if (!devices.some(({ primary }) => sameVolume(primary.address, target.volume)))
    throw new Declined(`ANTX8932I ${target.name} IS NOT ASSOCIATED WITH ${session}`);
  if (devices.length === 1) throw new Declined(`ANTX8949I ${target.name} IS ONLY DEVICE IN ${session}`);
  return confirmed(call, `ANTX8942A REMOVE ${target.name} FROM ${session}`, () => [
    act(call, target, control, "TERMINATE DEVICE"),
  ]);
}

type Operation = readonly [
  syntax: string,
  access: "query" | "update",
  respond: (call: Call, ...words: string[]) => string[],
];

const OPERATIONS: readonly Operation[] = [
  ["LISTSESS ALL", "query", listAll],
  ["LISTSESS dev", "query", (call, device) => [sessionsLine(call, targetOf(call, device))]],
  ["LISTDVCS dev scid", "query", listDevices],
  ["SCDATA dev scid", "query", showData],
  ["SUSSESS ALL [N]", "update", suspendAll],
  ["SUSSESS dev scid [N]", "update", onSession("ANTX8973A", "SUSPEND")],
  ["TERMDVC dev scid", "update", terminateDevice],
  ["TERMSESS dev scid", "update", onSession("ANTX8925A", "TERMINATE")],
];

function patternOf(syntax: string): RegExp {
  return new RegExp(
    `^${syntax.replace("dev", "([\\dA-F]{1,5})").replace("scid", "([\\dA-F]{1,2})").replace(" [N]", "( N)?")}$`,
  );
}

function perform(tso: TsoSession, text: string, answer: string | undefined): Outcome<never> {
  const operation = OPERATIONS.find(([syntax]) => patternOf(syntax).test(text));
  if (!operation)
    throw new OperandError(
      `It takes ${inWords(
        OPERATIONS.map(([syntax]) => syntax),
        "or",
      )}, not '${text}'.`,
    );
  const [syntax, access, respond] = operation;
  const refusal = tso.refuseUnauthorised({ name: SERVER, family: XRC, access });
  if (refusal) return refusal;
  const lines = onHost(tso, access === "query" ? "read" : "update", (host) => {
    const response = respond({ ...host, text, answer }, ...(patternOf(syntax).exec(text)?.slice(1) ?? []));
    const logged = answer === undefined ? [`MODIFY ${SERVER},${text}`, ...response] : response;
    for (const line of access === "update" ? logged : []) host.engine.console.write(host.dad, line);
    return response;
  });
  return outcome(lines.map((line) => ({ severity: 0, text: line })));
}

export function antas000(tso: TsoSession, typed: string, answer?: string): Outcome<never> {
  try {
    return perform(
      tso,
      typed
        .trim()
        .toUpperCase()
        .replace(/[\s,]+/g, " "),
      answer,
    );
  } catch (error) {
    if (error instanceof Declined) return outcome([{ severity: XRC.failed.returnCode, text: error.message }]);
    if (error instanceof OperandError) return conditionOutcome(SERVER, XRC.badOperands, error.message);
    if (error instanceof UserError) return conditionOutcome(SERVER, XRC.failed, error.message);
    throw error;
  }
}
