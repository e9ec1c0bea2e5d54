/** Every message of the YK commands. IDs from YKZ900 up are ours; the others are BCM's. docs/reference/messages.md lists them. */
import type { Refusal } from "../../../engine/index.ts";
import { CommandFailure, INTERRUPTED, type Message, type Outcome } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { zeroPadded } from "../../../text/numbers.ts";
import { counted, inWords } from "../../../text/words.ts";

export type MessageMaker<Facts extends unknown[]> = ((...facts: Facts) => Message) & { readonly id: string };

/** `severity` is the return code that the message brings about. */
export function message<Facts extends unknown[]>(
  id: string,
  severity: number,
  text: (...facts: Facts) => string,
): MessageMaker<Facts> {
  return Object.assign((...facts: Facts) => ({ severity, text: `${id} ${text(...facts)}` }), { id });
}

/** Makes the error that ends the command with this message. */
export function failure(report: Message): CommandFailure {
  return new CommandFailure(report);
}

/** Runs `work`, and changes the return code of any failure in it to `severity`. */
export function failingWith<Result>(severity: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof CommandFailure ? failure({ ...error.report, severity }) : error;
  }
}

// prettier-ignore
export const MESSAGES = {
  // Any command
  ended: message("YKZ099I", 0, (name: string, code: number) => `${name} command return code=${zeroPadded(code, 4)}, reason code=0000`),
  arrayRefused: message("YKZ257E", 32, (subject: string, { code, details, action }: Refusal) => `${subject}: the request failed. (Error code: ${code}) ${details} ${action}`),
  interrupted: message("YKZ903I", INTERRUPTED, () => "The command was interrupted."),
  notShown: message("YKZ904I", 0, (count: number) => `${count} more messages like these are not shown.`),
  noLocalDomain: message("YKZ905E", 44, () => "There is no local domain. Enter one in Set Defaults, or give DAD to YKLOAD."),
  notAHost: message("YKZ906E", 48, (dad: string, hosts: readonly string[]) => `${dad} cannot be the local domain: the hosts of this site are ${inWords(hosts, "and")}.`),
  notLoaded: message("YKZ907E", 36, (kind: string, stem: string) => `No ${kind} is loaded under the stem ${stem} Call YKLOAD first.`),
  badVariable: message("YKZ908E", 36, (name: string, value: string | undefined) => value === undefined ? `The variable ${name} has no value.` : `The variable ${name} cannot have the value '${value}'.`),
  notCalled: message("YKZ986E", 52, (name: string) => `${name} is a subroutine. On z/OS it must be called with CALL.`),
  notAFunctionCall: message("YKZ987E", 1000, (name: string) => `${name} is a function. On z/OS an exec must call it as one.`),
  noExec: message("YKZ988E", 40, (name: string) => `${name} works on REXX variables. On z/OS an exec must issue it.`),
  staleQuery: message("YKZ989E", 48, (direction: string) => `YKRESYNC ${direction} needs a YKQUERY or YKEWAIT just before it.`),
  swappingNotQueried: message("YKZ985E", 32, () => "YKSUSPND needs a YKQUERY or YKEWAIT before it takes pairs out of SWAPPING."),
  watchNonGen: message("YKZ984E", 44, (id: string) => `Copy group ${id} has Non Gen'ed volumes, which YKWATCH cannot watch.`),

  // Reach
  routeListNeeded: message("YKZ910E", 44, (purpose: string) => `A route list must be loaded for ${purpose}. Give ROUTE to YKLOAD. On the panels, preset one in Set Defaults.`),
  noRoute: message("YKZ911E", 44, (subject: string, host: string) => `${subject} cannot be reached from ${host}: no loaded route with a command device leads to its storage system.`),
  deviceMismatch: message("YKZ912E", 36, (subject: string, host: string) => `${subject} does not match the hardware: that is not the device number of the volume in ${host}. Scan it again.`),
  noSuchDevice: message("YKZ913E", 44, (device: string, host: string) => `${host} has no volume with the device number ${device}.`),
  notInRouteList: message("YKZ914E", 44, (subject: string, id: string) => `Route list ${id} has no complete command device definition for ${subject}.`),
  noScanDevice: message("YKZ915E", 44, (serial: string) => `An NG scan needs a registered command device in storage system ${serial} that the host can address.`),
  scanSkipped: message("YKZ916W", 4, (serial: string, { details }: Refusal) => `Volumes of storage system ${serial} were skipped, as no I/O path leads to them. ${details}`),
  emcSkipped: message("YKZ932I", 0, (serial: string) => `Volumes of storage system ${serial} were skipped, as BCM cannot use a Dell EMC array.`),
  onlyEmcFound: message("YKZ933W", 4, () => "The scan found no volume that BCM can use."),
  scanFailed: message("YKZ917E", 8, (subject: string) => `${subject} was skipped after an I/O error: the volume has failed.`),
  noSuchControlUnit: message("YKZ918E", 32, (serial: string, cu: number) => `Storage system ${serial} has no control unit ${hex(cu, 2)}.`),
  noSuchVolume: message("YKZ919E", 32, (subject: string) => `${subject}: the storage system has no such volume.`),

  // Files and licences
  loadEnded: message("YKL099I", 0, (code: number) => `YKLOAD command return code=${code}, reason code=0.`),
  nothingToLoad: message("YKL201E", 48, () => "GROUP, PATH or ROUTE is required."),
  fileMissing: message("YKZ920E", 40, (title: string, name: string) => `There is no ${title} ${name}.`),
  fileUnreadable: message("YKZ921E", 40, (cause: string) => cause),
  fileInvalid: message("YKZ922E", 36, (cause: string) => cause),
  fileHasUnknowns: message("YKZ923W", 4, (finding: string) => finding),
  noSecondaryDevice: message("YKZ924W", 8, (volume: string, dad: string) => `S-VOL ${volume} has no device number in ${dad}. Scan it, or give it a dummy number.`),
  noPrimaryDevice: message("YKZ925W", 16, (volume: string, dad: string) => `P-VOL ${volume} has no device number in ${dad}. Scan it, or give it a dummy number.`),
  noRouteFromHost: message("YKZ926E", 44, (id: string, host: string) => `Route list ${id} has no route that starts in ${host}.`),
  noSuchLabel: message("YKZ927E", 44, (id: string, label: string | undefined) => `No command device of route list ${id} ${label ? `has the label ${label}` : "is without a label"}. Give another label, or *.`),
  changedSinceLoad: message("YKZ928W", 4, (name: string) => `${name} was not updated, as its UpdateID has changed since it was loaded.`),
  emptyContainer: message("YKZ929E", 36, (id: string) => `Copy group ${id} has no CopyGroup element, so it has no copy type.`),
  licenceInstalled: message("YK9001I", 0, (count: number) => `${count === 1 ? "1 license key was" : `${count} license keys were`} installed.`),
  notLicensed: message("YKZ930E", 36, (product: string, serial: string, cause: string) => `The ${product} license for storage system ${serial} ${cause}. Install a key in Manage Licenses.`),
  licenceKeyRefused: message("YKZ931E", 8, (key: string, cause: string) => `The key ${key} was not installed: ${cause}.`),

  // Copy groups
  wrongCopyType: message("YKZ935E", 36, (id: string, kind: string, allowed: string) => `Copy group ${id} is ${kind}, and this command is for ${allowed}.`),
  noGroupId: message("YKZ936E", 36, (id: string, purpose: string) => `Copy group ${id} has no consistency group ID, which ${purpose} needs.`),
  noExtendedGroup: message("YKZ937E", 36, (id: string) => `Copy group ${id} has no EXCTG defined for this direction.`),
  pairSkipped: message("YKZ938W", 4, (subject: string, status: string) => `${subject} was skipped, as it is ${status}.`),
  primaryOffline: message("YKQ026W", 8, (subject: string) => `The P-VOL is offline: ${subject}.`),
  differsFromDefinition: message("YKZ939E", 12, (subject: string, what: string, defined: string, actual: string) => `${subject}: its ${what} is ${actual} in the storage system, but ${defined} in the definition.`),
  strangerInGroup: message("YKZ940E", 12, (primary: string, secondary: string) => `The pair of ${primary} and ${secondary} is in the consistency group, but not in the definition.`),
  primaryFull: message("YKZ941E", 16, (subject: string) => `${subject}: the P-VOL has three other S-VOLs.`),
  secondaryTaken: message("YKZ942E", 20, (subject: string, status: string, primary: string) => `${subject}: the pair is SIMPLEX, but the S-VOL is ${status} with ${primary}.`),
  unexpectedStatus: message("YKE003E", 8, (subject: string, status: string, goal: string) => `${subject} is ${status}, which does not lead to ${goal}.`),
  waitTimedOut: message("YKZ943W", 4, (count: number, goal: string) => `The time is up, and ${count === 1 ? "1 pair has" : `${count} pairs have`} not reached ${goal}.`),
  notInExtendedGroup: message("YKZ296E", 44, (journal: string) => `${journal} is not registered in the EXCTG. Register it with YKMAKE SELECT(COND).`),
  registrationTimedOut: message("YKZ298W", 4, (journal: string) => `The time is up, and ${journal} is not registered in the EXCTG.`),
  attimeFailed: message("YKZ407E", 24, (group: string, code: string) => `The UR ATTIME suspension of consistency group ${group} failed. (Error code: ${code})`),
  attimeNotDuplex: message("YKZ408E", 24, (group: string) => `Consistency group ${group} was suspended while some of the UR pairs that feed it were not DUPLEX.`),
  attimeTimedOut: message("YKZ409E", 24, (group: string) => `Consistency group ${group} was suspended by the timeout, before its journal had reached the ATTIME.`),
  attimeOutOfReach: message("YKZ949E", 32, (id: string, host: string) =>
    `A NORMAL ATTIME needs P-VOLs that ${host} has device numbers for, and those of ${id} are remote or Non Gen'ed. Give ATOPT(UR), or work from their host.`),
  volumeAbsent: message("YKZ944W", 4, (subject: string) => `${subject} was skipped, as the storage system has no such volume.`),

  // Logical paths
  noPathSelected: message("YKZ945E", 36, (id: string) => `Path set ${id} has no logical path that fits the operands. (YKDELPTH passes over shared paths without FORCE.)`),
  pathIncomplete: message("YKZ946W", 4, (path: string, up: number, all: number) => `${path}: ${up} of ${all} port pairs are established.`),
  pathDiffers: message("YKZ947W", 8, (path: string, taken: boolean) => `${path}: the storage system has other ports for it${taken ? ", which now replace the loaded ones" : " than the path set"}.`),
  pathFaulty: message("YKZ948E", 12, (path: string, ports: string, status: string) => `${path}: ports ${ports} are ${status}.`),

  // Adopting PPRC pairs
  pairScanEnded: message("YKB001I", 0, (code: number) => `YKP2B completed. RC=${code}`),
  groupAdopted: message("YKZ990I", 0, (name: string, count: number) => `${name} was written, with ${counted(count, "pair")}.`),
  noPairsFound: message("YKZ991W", 4, () => "No copy pair to define has its P-VOL in that range of devices, so no file was written."),
  notScanned: message("YKZ992W", 4, (volume: string, dad: string) => `Volume ${volume} has no device number in the disk configuration files of ${dad}. Scan it before loading the copy group.`),
  asynchronousSkipped: message("YKZ993W", 4, (subject: string) => `${subject} was left out, as its pair is TrueCopy Asynchronous.`),
  pairScanFailed: message("YKZ994E", 8, (subject: string) => `${subject} was skipped after an I/O error.`),

  // The console and the host
  monitorOpened: message("YKZ950I", 0, (handle: string) => `Console monitoring has started. HANDLE(x'${handle}')`),
  monitorCaught: message("YKZ951I", 1, (line: string) => line),
  monitorIdle: message("YKA096I", 2, (seconds: number) => `No message came within ${seconds} seconds.`),
  monitorLost: message("YKZ952W", 4, () => "Console messages have been lost since the last request."),
  monitorClosed: message("YKZ953I", 6, () => "Console monitoring has ended."),
  watchReached: message("YKZ954I", 0, (id: string, goal: string) => `All pairs of copy group ${id} have reached ${goal}.`),
  watchCannotSee: message("YKZ955E", 12, (subject: string) => `The P-VOL is not online to this host, so its status changes cannot be watched: ${subject}.`),
  environmentShown: message("YKZ371I", 0, () => "YKENV command return code=0."),
  installationChecked: message("YKK001I", 0, (code: number, version: string, time: string) => `YKINSCHK completed. RC=${zeroPadded(code, 2)},V/R=${version},${time}`),
  unknownErrorCode: message("YKZ956E", 8, (code: string) => `There is no description of error code ${code}.`),
  notActiveSet: message("YKZ958E", 8, (device: string) => `Device ${device} is not in subchannel set 0.`),
  svcTooOld: message("YKZ959W", 4, () => "The user SVC is missing or too old to report I/O paths. See YKINSCHK."),
  noHostPath: message("YKZ957E", 8, (device: string, { details }: Refusal) => `No I/O path to device ${device} is available. ${details}`),
} as const;

/** How a wait ends when the user interrupts it. */
export function interruption<Value = never>(value?: Value): Outcome<Value> {
  return { returnCode: INTERRUPTED, messages: [MESSAGES.interrupted()], value };
}
