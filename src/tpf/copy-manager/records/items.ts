/** What Copy Manager's records hold. The manual gives no layouts, so these are ours. Homes store them: never change one. */
import type { Serial, VolumeAddress } from "../../../text/identifiers.ts";
import { byte, characters, fullword, halfword, listed, maybe, structure, upTo, yesNo } from "./packing.ts";

export const LONGEST_NAME = 16;
export const PORTS_PER_PATH = 8;
/** R0 to R5. */
export const MOST_HOPS = 6;
export const MOST_EXCTG_JOURNALS = 16;

const name = characters(LONGEST_NAME);
const serial = characters<Serial>(5);

/** Where a list of items starts. */
export interface Location {
  readonly faceType: string;
  readonly ordinal: number;
  /** The last ordinal that the list may take, or 0 for no limit. */
  readonly maxOrdinal: number;
  readonly recordId: number;
}

const location = structure<Location>({
  faceType: characters(8),
  ordinal: fullword,
  maxOrdinal: fullword,
  recordId: halfword,
});

export const DATE_FORMATS = ["MMDDYY", "DDMMYY", "YYMMDD"] as const;

export interface SiteOptions {
  readonly splitReadWrite: boolean;
  readonly stopOnError: boolean;
  readonly verifyOffline: boolean;
  readonly dumps: boolean;
  readonly userExits: boolean;
  readonly echo: boolean;
  readonly combine: boolean;
  readonly monitor: boolean;
  readonly monitorSeconds: number;
  readonly dateFormat: (typeof DATE_FORMATS)[number];
  readonly maxCount: number;
  readonly setsOffline: boolean;
  readonly setsExctg: boolean;
  readonly setsSource: boolean;
}

export const CONTROL_RECORD_NAMES = ["SETREC", "RCUREC", "OFFREC", "EXCREC", "DBREC"] as const;
export type ControlRecordName = (typeof CONTROL_RECORD_NAMES)[number];

/** The COPYMGR record, which leads to all the others. */
export interface Root extends Readonly<Partial<Record<ControlRecordName, Location>>> {
  readonly defaultRecordId: number;
  /** Whether RCUREC may hold the way back from an array, as well as the way there. */
  readonly reverseAllowed: boolean;
  readonly options: SiteOptions;
}

export const ROOT = structure<Root>({
  defaultRecordId: halfword,
  reverseAllowed: yesNo,
  SETREC: maybe(location),
  RCUREC: maybe(location),
  OFFREC: maybe(location),
  EXCREC: maybe(location),
  DBREC: maybe(location),
  options: structure<SiteOptions>({
    splitReadWrite: yesNo,
    stopOnError: yesNo,
    verifyOffline: yesNo,
    dumps: yesNo,
    userExits: yesNo,
    echo: yesNo,
    combine: yesNo,
    monitor: yesNo,
    monitorSeconds: halfword,
    dateFormat: listed(DATE_FORMATS),
    maxCount: halfword,
    setsOffline: yesNo,
    setsExctg: yesNo,
    setsSource: yesNo,
  }),
});

/** The attributes that a pair takes from its set, unless it is given its own. */
export interface PairAttributes {
  readonly groupId: number;
  readonly sourceJournal: number;
  readonly targetJournal: number;
  readonly mirrorId: number;
  readonly pathId: number;
  /** Whether the pair's device must be its source volume. Otherwise any device of that array will do. */
  readonly isSource: boolean;
}

const pairAttributes = structure<PairAttributes>({
  groupId: byte,
  sourceJournal: byte,
  targetJournal: byte,
  mirrorId: byte,
  pathId: byte,
  isSource: yesNo,
});

export const SET_TYPES = ["SI", "TC", "HUR"] as const;
export type SetType = (typeof SET_TYPES)[number];

/** A database area, or as much of a set as says where its items are. */
export interface NamedList {
  readonly name: string;
  readonly location: Location;
}

export const AREA = structure<NamedList>({ name, location });

export interface CopySet extends NamedList {
  readonly type: SetType;
  readonly isAsync: boolean;
  readonly isExtended: boolean;
  /** Its devices are not mounted, so requests go to OFFREC's control devices. */
  readonly isOffline: boolean;
  /** Its sources are in another array, so requests go through RCUREC's command devices. */
  readonly isHop: boolean;
  readonly defaults: PairAttributes;
}

export const SET = structure<CopySet>({
  name,
  location,
  type: listed(SET_TYPES),
  isAsync: yesNo,
  isExtended: yesNo,
  isOffline: yesNo,
  isHop: yesNo,
  defaults: pairAttributes,
});

export interface Volume extends VolumeAddress {
  readonly ssid: number;
}

const volume = structure<Volume>({ serial, cu: byte, cca: byte, ssid: halfword });

/** The ports of one end of a path, by their places from S1 or T1. */
export type Ports = readonly (number | undefined)[];

export interface PathPorts {
  readonly sourcePorts: Ports;
  readonly targetPorts: Ports;
}

const ports = upTo(PORTS_PER_PATH, maybe(byte));

export interface PairItem extends PathPorts {
  readonly device: number;
  readonly primary: Volume;
  readonly secondary: Volume;
  readonly attributes: PairAttributes;
}

export const PAIR = structure<PairItem>({
  device: halfword,
  primary: volume,
  secondary: volume,
  attributes: pairAttributes,
  sourcePorts: ports,
  targetPorts: ports,
});

/** A volume of a database area has a device. A path has none, and has either an SSID (TrueCopy) or a path ID (HUR). */
export interface AreaItem extends PathPorts {
  readonly device?: number;
  readonly volume: Volume;
  readonly pathId?: number;
}

export const AREA_ITEM = structure<AreaItem>({
  device: maybe(halfword),
  volume,
  pathId: maybe(byte),
  sourcePorts: ports,
  targetPorts: ports,
});

/** The command devices that lead to a remote array. */
export interface RemoteUnit {
  readonly target: Volume;
  /** R0, which is in an array of the system's own, comes first. */
  readonly hops: readonly Volume[];
  /** The system's address for R0, or 0 if it has none. */
  readonly sda: number;
  readonly apid: number;
  readonly isHurTarget: boolean;
}

export const REMOTE_UNIT = structure<RemoteUnit>({
  target: volume,
  hops: upTo(MOST_HOPS, volume),
  sda: halfword,
  apid: halfword,
  isHurTarget: yesNo,
});

/** The mounted device that takes an offline set's requests for one array. */
export interface ControlDevice {
  readonly serial: Serial;
  readonly set: string;
  readonly device: number;
}

export const CONTROL_DEVICE = structure<ControlDevice>({ serial, set: name, device: halfword });

export interface ExtendedJournal {
  readonly journal: number;
  /** Left out, the journal is in the supervisor. */
  readonly serial?: Serial;
  readonly unitType: number;
  /** The LCU and volume of the arbitration command device. */
  readonly arbitration?: number;
}

export interface ExtendedGroup {
  readonly set: string;
  readonly isReverse: boolean;
  readonly id: number;
  readonly mirrorId?: number;
  readonly supervisor?: Serial;
  readonly journals: readonly ExtendedJournal[];
}

export const EXTENDED_GROUP = structure<ExtendedGroup>({
  set: name,
  isReverse: yesNo,
  id: byte,
  mirrorId: maybe(byte),
  supervisor: maybe(serial),
  journals: upTo(
    MOST_EXCTG_JOURNALS,
    structure<ExtendedJournal>({ journal: byte, serial: maybe(serial), unitType: byte, arbitration: maybe(halfword) }),
  ),
});
