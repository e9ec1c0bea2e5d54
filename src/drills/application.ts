import type { Application as Definition, Restart, VolumeSet } from "../definitions/drill/index.ts";
import type { Engine, Happening, Verdict } from "../engine/index.ts";
import type { VolumeAddress } from "../text/identifiers.ts";
import type { Instant } from "../text/time.ts";

/** The engine's verdict on some volumes, or an application's own reason why they are of no use to it. */
export type Judgement = Verdict | { readonly result: "INCONSISTENT"; readonly reason: string };

/** Volumes that stand for an application's own, in the same order. */
export interface Placement {
  readonly application: Application;
  readonly volumes: readonly VolumeAddress[];
}

export interface Outage {
  /** The time of the application's last write if it has stopped, or else the time from which it could not write. */
  from: Instant;
  until?: Instant;
  /** Why its writes wait. It is missing if the application has stopped, and so needs a restart. */
  heldBy?: string;
  /** What the application found on the volumes that it restarted on. */
  verdict?: Judgement;
  restart?: Restarted;
}

/** What a goal asked of a restart, and what it found on the volumes of all the applications that restarted together. */
export interface Restarted<Found = Judgement> {
  readonly limits: Restart;
  readonly together: Found;
}

/** What a drill protects. Its outages are counted here, and each kind knows how it writes and how its data is judged. */
export abstract class Application {
  readonly outages: Outage[] = [];

  constructor(
    readonly definition: Definition,
    /** What reports call it, at the start of a sentence. */
    readonly title: string,
    /** The volumes that it runs on, or last ran on. */
    public volumes: readonly VolumeAddress[],
  ) {}

  /** The same application in a fork of its home. */
  clone(): this {
    const outages = this.outages.map((outage) => ({ ...outage }));
    return Object.assign(Object.create(Object.getPrototypeOf(this) as object) as this, this, { outages });
  }

  /** The outage that has not ended. */
  get outage(): Outage | undefined {
    const last = this.outages.at(-1);
    return last?.until === undefined ? last : undefined;
  }

  get hasStopped(): boolean {
    return this.outage !== undefined && this.outage.heldBy === undefined;
  }

  /** Ends the outage. The caller has seen that it can write to the volumes, and has judged them. */
  restart(engine: Engine, volumes: readonly VolumeAddress[], verdict: Judgement, restart: Restarted): void {
    const refusal = this.start(engine, volumes);
    if (refusal || !this.outage) throw new Error(`${this.title} cannot restart: ${refusal ?? "it is running."}`);
    Object.assign(this.outage, { until: engine.clock.now, verdict, restart });
  }

  /** Starts it as the drill is set up. Gives the reason if it cannot start, as the end of a sentence. */
  open(engine: Engine): string | undefined {
    return this.start(engine, this.volumes);
  }

  /** Where it runs, and whether it is writing just now. It is undefined if the application is not running. */
  abstract activity(engine: Engine): Activity | undefined;
  /** Notes a move to other volumes, and the start or end of an outage. Returns true if it has changed the engine. */
  abstract observe(engine: Engine): boolean;
  /** Ends its writing when the attempt is over, so that a wait of days costs nothing. */
  abstract stop(engine: Engine): void;
  /** What the engine does for a drill's Damage. */
  abstract damage(): Happening[];
  abstract lastWriteTime(engine: Engine): Instant | undefined;

  /** A volume for whose loss it could not read this copy. */
  abstract lostVolume(engine: Engine, volumes: readonly VolumeAddress[]): VolumeAddress | undefined;
  /** Judges volumes, all together, as a copy of all that their applications have written. Those are all of its kind. */
  abstract judge(engine: Engine, copy: readonly Placement[]): Judgement;
  /** Whether its own volumes, which have been judged so, hold all that it has written since it last started. */
  abstract isWhole(engine: Engine, judgement: Judgement): boolean;
  /** Why these volumes are not online for applications of its kind. */
  abstract offline(engine: Engine, copy: readonly Placement[], set: VolumeSet): string | undefined;
  /** Why such applications could not write to these volumes, which are online. */
  abstract unwritable(engine: Engine, copy: readonly Placement[], set: VolumeSet): string | undefined;

  protected abstract start(engine: Engine, volumes: readonly VolumeAddress[]): string | undefined;

  /** `heldBy` is why it cannot write just now, if it cannot. */
  protected noteHold(now: Instant, heldBy: string | undefined): void {
    if (heldBy !== undefined && !this.outage) this.outages.push({ from: now, heldBy });
    else if (heldBy === undefined && this.outage) this.outage.until = now;
  }

  /** A hold that ends in a stop is one outage. It counts from `lastWrite`, if that is given. */
  protected noteStop(now: Instant, lastWrite?: Instant): void {
    if (this.hasStopped) return;
    const held = this.outage && this.outages.pop();
    this.outages.push({ from: Math.max(lastWrite ?? held?.from ?? now, this.outages.at(-1)?.until ?? 0) });
  }
}

export interface Activity {
  readonly volumes: readonly VolumeAddress[];
  readonly isWriting: boolean;
}

export function hasFailed({ faults, volumes }: Engine, volume: VolumeAddress): boolean {
  return !faults.isArrayUp(volume.serial) || (volumes.query(volume)?.failed ?? true);
}
