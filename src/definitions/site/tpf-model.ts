/** The z/TPF systems of site.xml. An SDA is a device number of the system's site. */
import type { DadId, DatasetName } from "../../text/identifiers.ts";

export interface TpfSystem {
  readonly name: string;
  readonly site: DadId;
  readonly sdas: readonly SdaRange[];
  /** The system whose settings it shares. It has no modules of its own, and is stopped until an IPL. */
  readonly like?: string;
  readonly cpu?: string;
  readonly complex?: string;
  readonly deck?: DatasetName;
  readonly programs?: DatasetName;
  readonly password?: string;
  /** The record IDs that VFA starts with as delay candidates. */
  readonly delayFile?: readonly string[];
  readonly modules?: Modules;
  readonly listeners?: readonly Listener[];
  readonly emcGroups?: readonly EmcGroup[];
  readonly tapeDrives?: readonly TapeDrive[];
  readonly osas?: readonly Osa[];
}

export interface SdaRange {
  readonly first: number;
  readonly last: number;
}

/** `count` primes at consecutive SDAs, and a duplicate for each. */
export interface Modules {
  readonly device: "A" | "B" | "C" | "D";
  /** The first prime's symbolic number. */
  readonly first: number;
  readonly count: number;
  readonly primeSda: number;
  readonly duplicateSda: number;
  readonly vsnPrefix: string;
}

export interface Listener {
  readonly port: number;
  readonly program: string;
  readonly priority?: number;
}

/**
 * `count` pairs of consecutive EMC device numbers: clones, or with `rdfGroup` SRDF pairs. The sources are in the array
 * of the first prime's SDA.
 */
export interface EmcGroup {
  readonly name: string;
  readonly source: number;
  readonly target: number;
  readonly count: number;
  readonly rdfGroup?: number;
}

export interface TapeDrive {
  readonly sda: number;
  readonly synonyms?: readonly string[];
}

export interface Osa {
  readonly name: string;
  readonly chpidType: "OSD" | "OSX";
}

/** A system with all its settings, those that it shares and the defaults included. */
export interface TpfSettings extends TpfSystem {
  readonly cpu: string;
  readonly complex: string;
}

/** Undefined if there is no such system. One that is like another also gets that one's `modules`, as their pattern. */
export function tpfSettingsOf(systems: readonly TpfSystem[], name: string): TpfSettings | undefined {
  const own = systems.find((system) => system.name === name);
  if (!own) return undefined;
  const others = systems.filter((system) => system !== own);
  const shared = own.like === undefined ? undefined : tpfSettingsOf(others, own.like);
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  return { cpu: "A", complex: own.name, ...shared, ...(Object.fromEntries(given) as TpfSystem) };
}
