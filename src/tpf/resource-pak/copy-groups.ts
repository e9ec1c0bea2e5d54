/** The EmcGroup elements of site.xml as pairs of devices, and what ZUTIM and ZURDF both do with them. */
import type { EmcGroup, TpfSystem } from "../../definitions/site/index.ts";
import type { EmcPairInfo, Outcome, PairAddress, PairStatus } from "../../engine/index.ts";
import { keyword, required } from "../../shell/index.ts";
import { addressAt, deviceNumber, sameVolume, type Serial, type VolumeAddress } from "../../text/identifiers.ts";
import { checkOverwriting, mayOverwrite, noteOverwriting } from "../database/index.ts";
import { inCapitals, refusal, replyTable, right, type System } from "../system/index.ts";
import { attachedArrays, emcArray, END, numberOf, percent, rdfGroupNumbered, SHORT_NAME } from "./arrays.ts";

/** The first four letters of a command's message IDs. */
export type Prefix = "UTIM" | "URDF";

export interface CopyGroup extends EmcGroup {
  readonly sourceArray: Serial;
  readonly targetArray: Serial;
  readonly pairs: readonly PairAddress[];
  /** Undefined while the devices are not paired. */
  query(pair: PairAddress): EmcPairInfo | undefined;
}

export const GROUP = keyword("GROup", SHORT_NAME, "An EmcGroup of site.xml.");
export const GROUP_OPERANDS = { name: required(GROUP) };

export const cloneGroupsOf = ({ description }: System): EmcGroup[] =>
  (description.emcGroups ?? []).filter(({ rdfGroup }) => rdfGroup === undefined);

/** The array of the first prime's SDA. For a system that is like another, that is the other's. */
function homeArrayOf({ home, engine, description }: System): Serial | undefined {
  let owner: TpfSystem | undefined = description;
  while (owner?.like !== undefined) {
    const like: string = owner.like;
    owner = home.site.tpfSystems?.find(({ name }) => name === like);
  }
  return owner?.modules && engine.volumes.atDevice(owner.site, deviceNumber(owner.modules.primeSda))?.serial;
}

/** The group's pairs, or else why it has none. */
export function resolveGroup(system: System, group: EmcGroup): CopyGroup | string {
  const { name, source, target, count, rdfGroup } = group;
  const sourceArray = homeArrayOf(system);
  if (!sourceArray || !emcArray(system, sourceArray))
    return `GROUP ${name} NEEDS THE SYSTEM'S FIRST PRIME TO BE ON A DELL EMC ARRAY`;
  const targetArray =
    rdfGroup === undefined ? sourceArray : rdfGroupNumbered(system, sourceArray, rdfGroup)?.far.serial;
  if (!targetArray) return `GROUP ${name} NEEDS RDF GROUP ${rdfGroup}, WHICH ARRAY ${sourceArray} DOES NOT HAVE`;
  const pairs = Array.from({ length: count }, (_, place) => ({
    primary: { serial: sourceArray, ...addressAt(source + place) },
    secondary: { serial: targetArray, ...addressAt(target + place) },
  }));
  const technology = system.engine.emc[rdfGroup === undefined ? "clones" : "srdf"];
  return { ...group, sourceArray, targetArray, pairs, query: (pair) => technology.query(pair) };
}

export function groupNamed(system: System, prefix: Prefix, name: string): CopyGroup {
  const declared = system.description.emcGroups?.find((group) => group.name === name);
  if (!declared) throw refusal(`${prefix}9002E`, `SYSTEM ${system.name} HAS NO GROUP ${name}`);
  const own = declared.rdfGroup === undefined ? "UTIM" : "URDF";
  if (own !== prefix) throw refusal(`${prefix}9002E`, `GROUP ${name} IS ONE FOR Z${own}`);
  const group = resolveGroup(system, declared);
  if (typeof group === "string") throw refusal(`${prefix}9003E`, group);
  return group;
}

/** Undefined unless the device is at one of the system's SDAs. */
export function sdaOf(system: System, device: VolumeAddress): number | undefined {
  const sda = system.engine.volumes.query(device)?.hosts.find(({ dad }) => dad === system.description.site)?.device;
  return sda !== undefined && system.hasSda(sda) ? sda : undefined;
}

/** Whether the array is up, and the system has an SDA in it. */
export const isAttached = (system: System, serial: Serial): boolean =>
  system.engine.faults.isArrayUp(serial) && attachedArrays(system).includes(serial);

export const unreachable = (system: System, prefix: Prefix, serial: Serial): Error =>
  refusal(`${prefix}9004E`, `NO WORKING PATH LEADS FROM SYSTEM ${system.name} TO ARRAY ${serial}`);

/** The pairs that the arrays have now. */
export const pairsIn = (group: CopyGroup): EmcPairInfo[] => group.pairs.flatMap((pair) => group.query(pair) ?? []);

/** Ends the command if the array has refused it. */
export function accept(prefix: Prefix, group: CopyGroup, refused: Outcome): void {
  if (!refused) return;
  const { code, details, action, volume } = refused;
  const where = volume ? ` AT DEVICE ${numberOf(volume)} OF ARRAY ${volume.serial}` : "";
  const pair = pairsIn(group).find(({ primary, secondary }) =>
    [primary, secondary].some((device) => volume && sameVolume(device, volume)),
  );
  throw refusal(`${prefix}9005E`, `GROUP ${group.name} WAS REFUSED WITH CODE ${code}${where}`, [
    inCapitals(`${details} ${action}`),
    ...(pair ? [`THE PAIR IS ${stateOf(pair)}, WITH AN ITRK OF ${pair.tracksOwed}`] : []),
  ]);
}

/** Starts a copy onto `receivers`, which may be the system's own modules if it is in 1052 state. */
export function overwrite(
  system: System,
  prefix: Prefix,
  group: CopyGroup,
  receivers: readonly VolumeAddress[],
  start: (overwriteOnline: boolean) => Outcome,
): void {
  // ShadowImage's rules want the targets of a restore offline as well.
  const others = prefix === "UTIM" ? group.pairs.map(({ secondary }) => secondary) : [];
  const copy = { name: `GROUP ${group.name}`, receivers, others };
  checkOverwriting(system, `${prefix}9006E`, copy);
  const overwriteOnline = mayOverwrite(system, copy);
  accept(prefix, group, start(overwriteOnline));
  if (overwriteOnline) noteOverwriting(system, `${prefix}9007I`, copy);
}

/** Any other status is a failure. */
const STATES: Partial<Record<PairStatus, string>> = {
  PENDING: "COPYING",
  DUPLEX: "SYNCHRONIZED",
  SUSPVS: "SPLITTING",
  REVRSY: "RESTORING",
  SWAPPING: "SWAPPED",
};

function stateOf(pair: EmcPairInfo | undefined): string {
  if (!pair) return "NOT PAIRED";
  if (pair.isHalfDeleted) return "HALF DELETED";
  if (pair.status === "SUSPOP") return pair.rdfGroups ? "SUSPENDED" : "SPLIT";
  return STATES[pair.status] ?? "FAILED";
}

/** A swap exchanges the roles at once, though data flows the other way only from the next resume. */
export function rolesOf(pair: EmcPairInfo): PairAddress {
  return pair.status === "SWAPPING" ? { primary: pair.secondary, secondary: pair.primary } : pair;
}

export function replyWithPairs(system: System, prefix: Prefix, group: CopyGroup): void {
  const rows = group.pairs.map((address) => {
    const pair = group.query(address);
    const { primary, secondary } = pair ? rolesOf(pair) : address;
    const devices = [primary, secondary].map((device) => `${device.serial} ${numberOf(device)}`).join("  ");
    const { tracks = 0, tracksOwed = 0 } = pair ?? {};
    const figures = `${right(tracksOwed, 8)} ${right(percent(tracks - tracksOwed, tracks), 3)}`;
    return `${devices}  ${stateOf(pair).padEnd(12)} ${figures}`;
  });
  replyTable(system, `${prefix}9001I`, `THE PAIRS OF GROUP ${group.name}`, {
    heading: ["ARRAY SOURCE    ARRAY TARGET    STATE            ITRK PCT"],
    rows,
    footing: [END],
  });
}
