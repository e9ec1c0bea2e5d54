/** site.xml: the hardware, and what the simulated hosts are like. */
import type { Hardware } from "../../engine/index.ts";
import type { DadId } from "../../text/identifiers.ts";
import type { TpfSystem } from "./tpf-model.ts";

export interface SiteDescription {
  readonly hardware: Hardware;
  /** The TSO user ID of whoever works in this home. */
  readonly userId: string;
  /** Local time less GMT, in milliseconds. */
  readonly gmtOffset: number;
  /** Whether each YK command prints its return code as it ends. */
  readonly closingLines?: boolean;
  /** One for each of `hardware.sites`. */
  readonly hosts: readonly Host[];
  readonly tpfSystems?: readonly TpfSystem[];
}

export interface Host {
  readonly dad: DadId;
  readonly systemName: string;
  readonly installation: Installation;
  readonly storageGroups: readonly StorageGroup[];
}

/** What Installation Verification looks at. Whatever is missing shows there as N/A. */
export interface Installation {
  /** The profiles of RACF's FACILITY class. */
  readonly queryProfile?: string;
  readonly commandProfile?: string;
  readonly staticSvc?: UserSvc;
  readonly dynamicSvc?: UserSvc;
  /** Two characters. Anything but 00 to 1F is a faulty setting. */
  readonly staticHostId?: string;
  readonly dynamicHostId?: string;
}

export interface UserSvc {
  readonly number: number;
  /** `v.r.m-nn(zz)` */
  readonly version: string;
}

/** The oldest user SVC that this level of BCM works with. */
export const REQUIRED_SVC_VERSION = "9.8.0-00(00)";

export const SOUND_INSTALLATION: Installation = {
  queryProfile: "STGADMIN.YKA.BCM.YKQUERY",
  commandProfile: "STGADMIN.YKA.BCM.COMMANDS",
  staticSvc: { number: 251, version: REQUIRED_SVC_VERSION },
  staticHostId: "00",
};

export const DEFAULT_USER_ID = "BCMUSER";

/** An SMS storage group. */
export interface StorageGroup {
  readonly name: string;
  /** Volume serial numbers. One that ends in `*` stands for all that start so. */
  readonly volsers: readonly string[];
}

export function isInStorageGroup({ volsers }: StorageGroup, volser: string): boolean {
  return volsers.some((entry) => (entry.endsWith("*") ? volser.startsWith(entry.slice(0, -1)) : volser === entry));
}

/** A host with a sound installation, named after its domain. */
export function defaultHost(dad: DadId): Host {
  return { dad, systemName: dad.replaceAll(".", "").slice(0, 8), installation: SOUND_INSTALLATION, storageGroups: [] };
}
