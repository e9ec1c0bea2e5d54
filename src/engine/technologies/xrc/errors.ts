import { errorTable } from "../../core/refusals.ts";

/** What another kind of copy is refused with, where XRC is in its way. */
// prettier-ignore
export const BESIDE_XRC = errorTable("Others", {
  taken: ["E540", "The volume is in an XRC pair, so this copy may not write to it.", "Choose another volume, or delete its pair with XDELPAIR."],
  mirroring: ["E541", "The volume is in an XRC pair that is not suspended.", "Suspend that pair with XSUSPEND first."],
});

/**
 * The data mover's return codes. 418, 447, 464, 489 and 1017 are in IBM's XRC documentation updates, under "New and
 * Modified Return Codes". Those from 9000 are ours.
 */
// prettier-ignore
export const XRC_ERRORS = errorTable("XRC", {
  notAttached: ["418", "The host has no device number for the volume.", "Work from a host that sees it, or give this host a Devices element in site.xml."],
  offline: ["418", "The secondary volume is not online to the data mover's host.", "Vary it online."],
  unusable: ["418", "The volume, or its storage system, has failed.", "Repair it."],
  sameVolume: ["447", "A volume cannot be paired with itself.", "Choose another secondary."],
  noLabel: ["464", "The primary volume has no volume serial.", "Initialise it, or choose another volume."],
  primaryTaken: ["489", "The primary volume has another secondary, or is in another session.", "Delete that pair first."],
  alreadyActive: ["490", "The pair is already active.", "Only a new or a suspended pair can be added."],
  notInSession: ["1017", "The volume is not a primary or a utility of the session.", "List its volumes with XQUERY."],
  noUtility: ["9001", "The storage control session would have pairs and no utility volume.", "Add one of the primary's control unit with the secondary XRCUTL, or set RequireUtility(NO)."],
  tooSmall: ["9002", "The secondary volume is smaller than the primary.", "Choose a volume with at least as many cylinders."],
  outOfRange: ["9003", "The secondary volume is outside SecondaryDeviceRange.", "Choose another volume, or change the parameter."],
  forbidden: ["9004", "The volume has another use, which XRC may not share.", "Choose another volume, or end that use."],
  linkDown: ["9005", "The link between the two storage systems has failed.", "Repair it."],
  fenced: ["9006", "The volume is behind a soft fence.", "Lift the fence."],
  noSession: ["9010", "There is no such session.", "Start it with XSTART. XSTATUS ADDRSPACE lists those that are active."],
  inactive: ["9011", "The session is not active.", "Start it with XSTART."],
  active: ["9012", "The session is active.", "End it with XEND, or suspend it with XSUSPEND TIMEOUT, first."],
  alreadyStarted: ["9013", "The session is already active.", "Choose another name, or end it first."],
  noAddressSpace: ["9014", "All 20 of the host's data mover address spaces are in use.", "End another session."],
  hostDown: ["9015", "The host is down.", "Repair it, or work from another host."],
  otherQualifier: ["9016", "The session's data sets have another high-level qualifier.", "Give the HLQ that the session was started with."],
  otherType: ["9017", "The suspended session is of the other type.", "Restart it with the SESSIONTYPE that it had."],
  nothingSuspended: ["9018", "The session has no suspended pair.", "List its volumes with XQUERY."],
  timePassed: ["9020", "The time has already passed.", "Give a later time, in UTC."],
  alreadyWaiting: ["9021", "An ATTIME or DRAIN request is already waiting.", "Withdraw it with CANCEL first."],
  nothingWaiting: ["9022", "No such ATTIME or DRAIN request is waiting.", "XQUERY shows those that are."],
  utility: ["9023", "A utility volume cannot be suspended or paced.", "Name the data volumes."],
  alreadySuspended: ["9024", "There is no pair here that is not suspended already.", "List the session's volumes with XQUERY."],
  nothingToRecover: ["9025", "The session has no pairs.", "Check its name, or add pairs with XADDPAIR."],
  nameTaken: ["9030", "A session and a master session cannot have the same name.", "Choose another name."],
  migrateCoupled: ["9031", "A session of type MIGRATE cannot be coupled.", "Start it with SESSIONTYPE(XRC)."],
  alreadyCoupled: ["9032", "The session is coupled already.", "Uncouple it with XCOUPLE DELETE or PURGE first."],
  masterFull: ["9033", "A master session has at most 14 members.", "Use another master."],
  notMember: ["9034", "The session is not coupled to that master.", "List its members with XQUERY MASTER."],
  noMaster: ["9035", "There is no such master session.", "Couple a session to it with XCOUPLE ADD."],
  notHeld: ["9036", "The master session is not on hold.", "XQUERY MASTER shows its state."],
  otherMasterQualifier: ["9037", "The master's data set has another high-level qualifier.", "Give the MHLQ that its members have."],
  noControl: ["9040", "The control unit has no such storage control session.", "List its sessions with LISTSESS."],
  lastDevice: ["9041", "It is the only device of its storage control session.", "End that session with TERMSESS."],
  tooManyControls: ["9042", "The control unit has no storage control session to spare.", "Use an SCSESSION name that it has already."],
});
