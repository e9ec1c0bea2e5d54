/** How a request gets to an array: through a mounted module, and from there along RCUREC's command devices. */
import { ERROR_CODES, type Outcome, type PairInfo, type Refusal } from "../../../engine/index.ts";
import { hex } from "../../../text/hex.ts";
import { sameVolume, type CopyType, type Serial, type VolumeAddress } from "../../../text/identifiers.ts";
import { modulesOf } from "../../database/index.ts";
import { refusal, type System } from "../../system/index.ts";
import type { CommandFailure } from "../../../shell/index.ts";
import type { OpenSet } from "../command.ts";
import { serialText } from "../formats.ts";
import { ifReadable } from "../records/catalogue.ts";
import type { CopySet, PairItem, RemoteUnit, Volume } from "../records/items.ts";
import { stateOf, STATES, type PairState, type Side } from "./states.ts";

export const engineTypeOf = ({ type }: CopySet): CopyType => (type === "HUR" ? "UR" : type);

/** The refusal that an array would give with this code. */
export const arrayError = (wanted: string): Refusal => ERROR_CODES.find(({ code }) => code === wanted) as Refusal;
export const NO_SUCH_VOLUME = "E501";
const NOT_ATTACHED = "E505";

/** The volumes of the system's online modules, by SDA. */
export function mountedVolumes(system: System): Map<number, VolumeAddress> {
  const mounted = new Map<number, VolumeAddress>();
  for (const { sda, online } of modulesOf(system)) {
    const volume = online && sda !== undefined && system.volumeAt(sda);
    if (volume) mounted.set(sda, volume);
  }
  return mounted;
}

/** Whether the array has the volume, in a control unit with that SSID. */
export function isAsDefined({ engine }: System, volume: Volume): boolean {
  const unit = engine.volumes.array(volume.serial)?.controlUnits.find(({ cu }) => cu === volume.cu);
  const { cca } = volume;
  return (
    unit?.ssid === volume.ssid && unit.volumes.some(({ firstCca, count }) => cca >= firstCca && cca < firstCca + count)
  );
}

/** Tries some of a remote unit's command devices in turn, starting with R0. */
export function tryChain(system: System, { sda, apid }: RemoteUnit, volumes: readonly Volume[]): Outcome {
  const [first] = volumes;
  const door = sda === 0 ? first : system.volumeAt(sda);
  if (!first || !door || !sameVolume(door, first)) return arrayError(NOT_ATTACHED);
  if (!volumes.every((volume) => isAsDefined(system, volume))) return arrayError(NO_SUCH_VOLUME);
  return system.engine.reach.fromGuest(
    system.description.site,
    volumes.map((volume) => ({ volume, apid })),
  );
}

/** What keeps a request from its array: a gap in the definitions, or an error on the way. */
export type Obstacle = "not mounted" | { readonly missing: Serial } | Refusal;

/** What one side's array says of a pair. */
export interface Sighting {
  readonly pair: PairItem;
  readonly state: PairState;
  readonly actual?: PairInfo;
  readonly obstacle?: Obstacle;
}

/** Make a new one whenever time has passed, since it remembers which ways are open. */
export class Reach {
  private readonly mounted: ReadonlyMap<number, VolumeAddress>;
  private readonly controlVolumes = new Map<Serial, VolumeAddress | undefined>();
  private readonly remotes = new Map<Serial, Obstacle | undefined>();

  constructor(private readonly open: OpenSet) {
    const { system, catalogue, set } = open;
    this.mounted = mountedVolumes(system);
    for (const { serial, set: name, device } of (set.isOffline && ifReadable(() => catalogue.items("OFFREC"))) || [])
      if (name === set.name) this.controlVolumes.set(serial, this.mounted.get(device));
  }

  /** Undefined if a request about the pair gets to the array on that side. */
  obstacle(pair: PairItem, side: Side): Obstacle | undefined {
    const { system, set } = this.open;
    const volume = set.type === "SI" ? pair.primary : pair[side];
    const obstacle = set.isHop ? this.remote(volume.serial) : this.direct(pair, volume);
    return obstacle ?? (isAsDefined(system, volume) ? undefined : arrayError(NO_SUCH_VOLUME));
  }

  /** A pair that cannot be asked about is INVALID. */
  sight(pair: PairItem, side: Side = "primary"): Sighting {
    const obstacle = this.obstacle(pair, side);
    if (obstacle) return { pair, state: STATES.invalid, obstacle };
    const actual = this.open.system.engine.pairs.query(engineTypeOf(this.open.set), pair);
    return { pair, state: stateOf(actual, side), actual };
  }

  /** The refusal for a request that cannot be sent, or for a query that fails. */
  explain(obstacle: Obstacle, { device }: PairItem): CommandFailure {
    const { catalogue, set } = this.open;
    // A control record that cannot be read is the likelier cause, and has a message of its own.
    if (obstacle === "not mounted") {
      if (set.isOffline) catalogue.items("OFFREC");
      const which = `DEVICE ${hex(device, 4)} IS NOT AN ONLINE MODULE`;
      return refusal("FDRS0029E", "ACTION NOT PERFORMED - DEVICE NOT MOUNTED", [
        set.isOffline ? `${which}, NOR IS A CONTROL DEVICE OF THE SET IN OFFREC` : which,
      ]);
    }
    if ("code" in obstacle)
      return refusal("FDRS0028E", "ACTION NOT PERFORMED - FDCTC ERROR RETURN", [
        `DEVICE ${hex(device, 4)}, ERROR CODE ${obstacle.code}: ${obstacle.details.toUpperCase()}`,
      ]);
    catalogue.items("RCUREC");
    const entry = set.type === "HUR" && !set.isHop ? "AN HURTAR ITEM" : "AN ITEM";
    return refusal("FDRS0147E", "SERIAL NUMBER NOT FOUND IN RCUREC", [
      `${serialText(obstacle.missing)} NEEDS ${entry}`,
    ]);
  }

  /** Throws unless a request about each of the pairs gets to that side. */
  require(pairs: readonly PairItem[], side: Side = "primary"): void {
    for (const pair of pairs) {
      const obstacle = this.obstacle(pair, side);
      if (obstacle) throw this.explain(obstacle, pair);
    }
  }

  private direct(pair: PairItem, volume: Volume): Obstacle | undefined {
    const own = this.mounted.get(pair.device);
    const door = own ?? this.controlVolumes.get(pair.primary.serial);
    if (!door) return "not mounted";
    if (own && pair.attributes.isSource && !sameVolume(own, pair.primary)) return arrayError(NOT_ATTACHED);
    if (door.serial === volume.serial) return undefined;
    return volume === pair.primary ? arrayError(NOT_ATTACHED) : this.remote(volume.serial);
  }

  private remote(serial: Serial): Obstacle | undefined {
    if (this.remotes.has(serial)) return this.remotes.get(serial);
    const { system, catalogue, set } = this.open;
    const answers = (ifReadable(() => catalogue.items("RCUREC")) ?? [])
      .filter(({ target, isHurTarget }) => target.serial === serial && (isHurTarget || set.isHop || set.type !== "HUR"))
      .map((unit) => tryChain(system, unit, [...unit.hops, unit.target]));
    const obstacle = answers.includes(undefined) ? undefined : (answers[0] ?? { missing: serial });
    this.remotes.set(serial, obstacle);
    return obstacle;
  }
}

export function hasActivePairs({ engine }: System, set: CopySet, pairs: readonly PairItem[]): boolean {
  return pairs.some((pair) => engine.pairs.query(engineTypeOf(set), pair));
}

export function requireSimplex(system: System, set: CopySet, pairs: readonly PairItem[]): void {
  if (hasActivePairs(system, set, pairs))
    throw refusal("FDRS0031E", "ACTION NOT PERFORMED - MUST BE SIMPLEX OR INVALID");
}
