/** What is installed, by ranges: the plain description that site.xml is read into. It holds nothing that changes. */
import type { CopyType, DadId, DeviceNumber, Serial } from "../../text/identifiers.ts";

export interface Hardware {
  readonly sites: readonly Site[];
  readonly arrays: readonly StorageArray[];
  readonly links: readonly Link[];
}

/** A data centre with one host, which is known by the ID of its device address domain. */
export interface Site {
  readonly dad: DadId;
  readonly description?: string;
  /** Further domain IDs of the same host, under which its Non Gen'ed volumes are filed. */
  readonly nonGenedDads?: readonly DadId[];
}

export interface StorageArray {
  readonly serial: Serial;
  /** The name of a row in the table of models. */
  readonly model: string;
  readonly microcode: string;
  readonly interfaceType: string;
  /** The copy types that have a software key. */
  readonly keys: readonly CopyType[];
  /** TrueCopy Asynchronous: 30 to 70 percent of the cache, and 50 unless given. */
  readonly sidefileThreshold?: number;
  /** Where the array stands. Hosts of other sites may see its volumes too. */
  readonly site: DadId;
  readonly controlUnits: readonly ControlUnit[];
  readonly journals: readonly Journal[];
  /** The size of every journal that `journals` does not list. Without it, the array has no others. */
  readonly journalGigabytes?: number;
  /** How long the link of one of its master journals may be down before the pairs suspend. It is 5 unless given. */
  readonly pathWatchMinutes?: number;
  /** Present for a Dell EMC array, which has no keys and no journals. */
  readonly emc?: EmcFacts;
}

export interface EmcFacts {
  /** Twelve digits, of which the last five are `serial`. */
  readonly fullSerial: string;
  /** The static RDF groups that were declared on this side. The partner has each of them too, under the same number. */
  readonly rdfGroups: readonly StaticRdfGroup[];
}

/** Joins each of its directors to each of the partner's. A director is the port of that number. */
export interface StaticRdfGroup {
  readonly number: number;
  /** The partner's twelve digits. */
  readonly partner: string;
  readonly directors: readonly number[];
  readonly partnerDirectors: readonly number[];
}

export interface ControlUnit {
  readonly cu: number;
  readonly ssid: number;
  /** Ranges must not overlap each other or an alias range. */
  readonly volumes: readonly VolumeRange[];
  readonly aliases?: readonly AliasRange[];
}

/** Volumes of one size at consecutive CCAs. An irregular site is many short ranges. */
export interface VolumeRange {
  readonly firstCca: number;
  readonly count: number;
  readonly cylinders: number;
  readonly external?: boolean;
  /** The share of each volume that holds data, and so has to be sent by a full copy. It is 100 unless given. */
  readonly usedPercent?: number;
  /** The labels that the volumes start with. In a list, "" or a missing entry means no label. */
  readonly volsers?: readonly string[] | VolserPattern;
  /** The hosts that have device numbers for the range. None: the volumes are Non Gen'ed. */
  readonly hosts: readonly HostView[];
}

/** `prefix`, then a hexadecimal counter from `first`, padded with zeros to six characters in all. */
export interface VolserPattern {
  readonly prefix: string;
  readonly first: number;
}

/** One host's consecutive device numbers for a range. */
export interface HostView {
  readonly dad: DadId;
  /** Includes the subchannel set. */
  readonly firstDevice: DeviceNumber;
  /** Whether the devices start online. */
  readonly online: boolean;
}

/** PAV alias addresses, shared out evenly among a run of base volumes in the same control unit. */
export interface AliasRange {
  readonly firstCca: number;
  readonly count: number;
  readonly firstBaseCca: number;
  readonly baseCount: number;
  /** Dynamic aliases move to the bases that are busy. */
  readonly dynamic: boolean;
  readonly hosts: readonly Omit<HostView, "online">[];
}

export interface Journal {
  readonly id: number;
  /** May be a fraction. A gigabyte is 2^30 bytes, and a write takes its own size. */
  readonly gigabytes: number;
}

/** A fibre between two ports, usable in both directions. */
export interface Link {
  readonly ends: readonly [LinkEnd, LinkEnd];
  /** Through a switch, which joins every port of one array to every port of the other. */
  readonly switched?: boolean;
  readonly megabitsPerSecond: number;
  /** How many bytes of data each byte on the fibre carries. It is 1 unless given. */
  readonly compression?: number;
  /** One way, in milliseconds. It is 0 unless given. */
  readonly latency?: number;
}

export interface LinkEnd {
  readonly serial: Serial;
  /** 00 to FF, as path sets number ports. */
  readonly port: number;
}

export const USUAL_PATH_WATCH_MINUTES = 5;
export const TRACKS_PER_CYLINDER = 15;
/** The capacity of a 3390 track. */
export const BYTES_PER_TRACK = 56_664;
export const ALIASES_PER_BASE = 15;
/** From the ResourcePak for z/TPF Product Guide, "ZUGRP". */
export const HIGHEST_RDF_GROUP = 250;
export const HIGHEST_DIRECTOR = 128;
