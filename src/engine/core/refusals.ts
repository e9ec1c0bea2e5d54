/** Error codes, and the refusals that carry them. Each technology has a table of its own beside the core's. */
import type { VolumeAddress } from "../../text/identifiers.ts";

/** One row of the table that ERRCODE and YKERCODE show. */
export interface ErrorCode {
  /** Four hexadecimal digits. Those that start with E are ours, and the others are the arrays' own. */
  readonly code: string;
  /** What it concerns: a kind of copy, CMD, PATH or Others. */
  readonly type: string;
  /** What was wrong, as a sentence. */
  readonly details: string;
  /** What to do next, as a sentence. */
  readonly action: string;
}

/** Why an array or host turned an operation down. A refused operation has changed nothing. */
export interface Refusal extends ErrorCode {
  /** The volume at fault, where there is one. In a group operation it may belong to any member. */
  readonly volume?: VolumeAddress;
}

/** The result of an operation: undefined when it was accepted. */
export type Outcome = Refusal | undefined;

export type ErrorRow = readonly [code: string, details: string, action: string];

/** Error codes by the names that rules use for them. `prefix` goes before each code. */
export function errorTable<Name extends string>(
  type: string,
  rows: Readonly<Record<Name, ErrorRow>>,
  prefix: string = "",
): Readonly<Record<Name, ErrorCode>> {
  const entries = Object.entries<ErrorRow>(rows).map(([name, [code, details, action]]) => [
    name,
    { code: prefix + code, type, details, action },
  ]);
  return Object.fromEntries(entries) as Record<Name, ErrorCode>;
}

export function refuse(error: ErrorCode, { address }: { readonly address: VolumeAddress }): Refusal {
  return { ...error, volume: address };
}

/** What to do about faults that every kind of copy has a code for. */
export const ANOTHER = "Choose another volume, or dissolve its pair.";
export const CHECK_ADDRESS = "Check the serial number, CU and CCA, and scan the volumes again.";
export const REPAIR = "Repair the volume, then try again.";
export const UNFENCE = "Lift the fence with YKFENCE SOFTUNFENCE.";

// prettier-ignore
export const PATH_ERRORS = errorTable("PATH", {
  endMissing: ["E301", "A storage system or control unit of the path does not exist, or both ends are in one storage system.", "Check the serial and CU numbers."],
  portCount: ["E302", "A logical path takes one to eight port pairs.", "Correct the path definition."],
  notWired: ["E303", "None of the port pairs is a link between these storage systems.", "Use the ports of a link in site.xml."],
  timedOut: ["E304", "The other storage system does not answer.", "Repair the link or that storage system."],
  inUse: ["E305", "Copy pairs still use the logical path.", "Dissolve them first."],
  missing: ["E306", "There is no such logical path.", "Establish it first."],
});

// prettier-ignore
export const DEVICE_ERRORS = errorTable("CMD", {
  online: ["E401", "A volume that is online cannot become a command device.", "Vary it offline first."],
  paired: ["E402", "A paired volume cannot become a command device.", "Choose another volume."],
  otherApid: ["E403", "The volume is a command device with another APID.", "Use that APID, or delete the command device first."],
  noPath: ["E404", "No working logical path leads to the next storage system of the route.", "Establish the path, or repair the link."],
});

// prettier-ignore
export const ERRORS = errorTable("Others", {
  noCommandDevice: ["6A13", "The command needs a command device that is not registered.", "Register the route's command devices with YKBLDCMD."],
  noSuchVolume: ["E501", "There is no such volume.", "Check the serial number, CU and CCA against site.xml."],
  noSuchComponent: ["E502", "There is no such site, storage system, link or port.", "Check the name against site.xml."],
  arrayDown: ["E503", "The storage system does not answer: it has failed, or its site has.", "Repair it, or work from the other side of the pair."],
  hostDown: ["E504", "The host is down: it has failed, or its site has.", "Repair it, or change the local domain to a site that is up."],
  notAttached: ["E505", "The host has no device number for the volume.", "Load a route list that leads to its storage system, or work from a host that sees it."],
  volumeFailed: ["E506", "The volume is blocked by a failure.", "Repair the volume."],
  emcArray: ["E507", "The storage system is a Dell EMC array, which BCM and Hitachi's copies cannot use.", "Use a Hitachi array, or drive this one from z/TPF with ZUTIM and ZURDF."],
  noSuchTrack: ["E510", "The volume has no such track.", "Tracks count from 0, and there are 15 to a cylinder."],
  commandDeviceAccess: ["E511", "The volume is a command device, and holds no data.", "Use another volume."],
  softFenced: ["E512", "The volume is behind a soft fence.", "Lift the fence with YKFENCE SOFTUNFENCE."],
  onlineToGuest: ["E508", "Another system has the volume online.", "Take it offline there, or halt that system."],
  spidFenced: ["E513", "The volume is behind a SPID fence, and cannot come online.", "Resynchronize it from the volume that took over."],
  copyTarget: ["E514", "The volume is being overwritten by a copy, or was left with an unfinished one.", "Wait for the copy, then suspend or dissolve the pair."],
  protectedTarget: ["E515", "The S-VOL is protected against writes.", "Suspend with SVOL(PERMIT), swap the pair, or dissolve it."],
  fenceLevel: ["E516", "The P-VOL refuses writes because of its fence level, as they can no longer reach the S-VOL.", "Resynchronize or dissolve the pair."],
  primaryBlocked: ["E517", "The P-VOL was suspended so as to refuse writes.", "Resynchronize or dissolve the pair."],
  writesHeld: ["E518", "Writes to the volume are being held (SCP).", "Release them with YKRUN, CGROUP RUN or a thaw, or wait for the freeze to time out."],
  ioStopped: ["E519", "Host I/O to the volume has been stopped.", "Let it go on with IOACTION RESUME."],
  badAmount: ["E520", "A rate, duration or bandwidth must be above zero, and a workload needs a volume.", "Correct the operand."],
});
