/** How BCM gets a request to a volume: over the host's channels, or along a loaded route. */
import type { Side } from "../../definitions/editing/index.ts";
import type { Engine, Refusal } from "../../engine/index.ts";
import type { Message } from "../../shell/index.ts";
import { sameVolume, type Serial, type VolumeAddress } from "../../text/identifiers.ts";
import { MESSAGES } from "./messages/catalogue.ts";
import { volumeSubject, type NamedVolume } from "./messages/subjects.ts";
import { volumeOn, type LoadedPair, type Member } from "./structures/copy-group.ts";
import { usableRoute, type Environment } from "./structures/environment.ts";
import { chainsTo } from "./structures/route-list.ts";

/** What stands in the way: an array's or the host's refusal, a gap in the route list, or a stale device number. */
export type Obstacle = Refusal | "no route" | "mismatch";

/** A TrueCopy consistency group with remote S-VOLs takes its commands through a command device, even at the P-VOLs. */
export function needsCommandDevice({ definition: { options, secondaryDad } }: Member, { host }: Environment): boolean {
  return options.type === "TC" && options.groupId !== undefined && secondaryDad !== host;
}

/** Each method gives undefined if the request gets through. Make a new one for each read of the engine. */
export class Reach {
  private readonly routed = new Map<Serial, Refusal | "no route" | undefined>();

  constructor(
    private readonly engine: Engine,
    private readonly environment: Environment,
  ) {}

  isLocal({ member: { definition } }: LoadedPair, side: Side): boolean {
    return (side === "primary" ? definition.primaryDad : definition.secondaryDad) === this.environment.host;
  }

  /** Reaches a volume of a pair in the way that its definition calls for. */
  side(pair: LoadedPair, side: Side): Obstacle | undefined {
    const other = side === "primary" ? "secondary" : "primary";
    // Both volumes of a ShadowImage pair are in one array, so the host can address a Non Gen'ed one by its partner.
    const viaPartner = pair.member.definition.options.type === "SI" && !this.isLocal(pair, side);
    const addressed = viaPartner ? other : side;
    const volume = volumeOn(pair, addressed);
    if (!this.isLocal(pair, addressed)) return this.byRoute(volume.serial);
    const viaCommandDevice = this.environment.route?.viaCommandDevice && this.byRoute(volume.serial) !== "no route";
    return viaCommandDevice ? this.byRoute(volume.serial) : this.directly(volume);
  }

  directly(volume: NamedVolume): Obstacle | undefined {
    const { host } = this.environment;
    const refusal = this.engine.reach.volume(host, volume);
    if (refusal || volume.device === undefined) return refusal;
    const actual = this.engine.volumes.atDevice(host, volume.device);
    return actual && sameVolume(actual, volume) ? undefined : "mismatch";
  }

  /** Reaches an array through the command devices of any loaded route that works. */
  byRoute(serial: Serial): Refusal | "no route" | undefined {
    if (!this.routed.has(serial)) this.routed.set(serial, this.tryRoutes(serial));
    return this.routed.get(serial);
  }

  /** Reaches an array directly if the host has any device in it, and otherwise by a route. */
  array(serial: Serial): Refusal | undefined {
    return this.orByRoute(this.engine.reach.array(this.environment.host, serial), serial);
  }

  /** Reaches a volume directly if the host has a device number for it, and otherwise by a route. */
  volume(volume: VolumeAddress): Refusal | undefined {
    return this.orByRoute(this.engine.reach.volume(this.environment.host, volume), volume.serial);
  }

  explain(obstacle: Obstacle, subject: NamedVolume | string): Message {
    const name = typeof subject === "string" ? subject : volumeSubject(subject);
    if (obstacle === "no route") return MESSAGES.noRoute(name, this.environment.host);
    if (obstacle === "mismatch") return MESSAGES.deviceMismatch(name, this.environment.host);
    return MESSAGES.arrayRefused(name, obstacle);
  }

  private tryRoutes(serial: Serial): Refusal | "no route" | undefined {
    const { host, route } = this.environment;
    if (this.engine.volumes.array(serial)?.emc) return this.engine.reach.array(host, serial);
    const chains = chainsTo(route, serial);
    const answers = (chains.length > 0 && usableRoute(this.environment) ? chains : []).map((chain) =>
      this.engine.reach.through(host, chain),
    );
    return answers.includes(undefined) ? undefined : (answers[0] ?? "no route");
  }

  private orByRoute(direct: Refusal | undefined, serial: Serial): Refusal | undefined {
    const routed = direct && this.byRoute(serial);
    return routed === "no route" ? direct : routed;
  }
}
