import type { Application as Definition, Drill, VolumeSet } from "../definitions/drill/index.ts";
import { isOnlineTo, type Engine, type Happening, type Outcome } from "../engine/index.ts";
import { formatVolumeAddress, type DadId, type VolumeAddress } from "../text/identifiers.ts";
import { DAY, SECOND, type Instant } from "../text/time.ts";
import { counted, inWords } from "../text/words.ts";
import { Application, hasFailed, type Activity, type Judgement, type Placement } from "./application.ts";
import type { Groups } from "./groups.ts";
import type { Rates } from "./profiles.ts";
import { describeVolumes, waitingFor } from "./wording.ts";

/** This name is too long for a copy group's ID, so no SIM command can refer to the workload. */
const WORKLOAD = "APPLICATION";
const DAMAGED_TRACK = 1;

/** Dependent writes by a z/OS host. The engine's ledger has what was written, so loss is measured against that. */
class WorkloadApplication extends Application {
  /** When it first started. Its profile goes on from then, through any outage. */
  private startedAt?: Instant;

  constructor(
    definition: Definition,
    /** The name of its workload in the engine. */
    readonly name: string,
    title: string,
    volumes: readonly VolumeAddress[],
    /** Set if it follows a profile. */
    private readonly rates?: Rates,
  ) {
    super(definition, title, volumes);
  }

  override open(engine: Engine): string | undefined {
    const offline = this.volumes.filter((volume) => !engine.volumes.isOnline(volume));
    return inUse(firstRefusal(offline, (volume) => engine.volumes.vary(volume, true))) ?? super.open(engine);
  }

  activity(engine: Engine): Activity | undefined {
    const workload = engine.workloads.running().find(({ name }) => name === this.name);
    return workload && { volumes: workload.volumes, isWriting: workload.heldSince === undefined };
  }

  /** Each write depends on the one before, so one volume that takes no writes holds up the whole application. */
  observe(engine: Engine): boolean {
    const { now } = engine.clock;
    const workload = engine.workloads.running().find(({ name }) => name === this.name);
    if (workload) this.volumes = workload.volumes;
    const hasHost = workload?.host === undefined || engine.faults.isHostUp(workload.host);
    if (workload && hasHost && this.volumes.every((volume) => isOnlineFor(engine, workload.host, volume))) {
      this.noteHold(now, refuseWrites(engine, this.volumes)?.details);
      return false;
    }
    if (workload) this.stop(engine);
    // A profile may have written nothing for a long time before anything went wrong.
    if (!this.hasStopped) this.noteStop(now, this.rates ? undefined : (this.lastWriteTime(engine) ?? now));
    return workload !== undefined;
  }

  stop(engine: Engine): void {
    engine.workloads.stop(this.name);
  }

  /** A stray program overwrites a track of each of the application's volumes, and the application abends. */
  damage(): Happening[] {
    return [
      { kind: "stop", workload: this.name },
      ...this.volumes.map((volume): Happening => ({ kind: "write", volume, track: DAMAGED_TRACK, text: "DAMAGED" })),
    ];
  }

  lastWriteTime(engine: Engine): Instant | undefined {
    return engine.workloads.lastWriteTime(this.name);
  }

  lostVolume(engine: Engine, volumes: readonly VolumeAddress[]): VolumeAddress | undefined {
    return volumes.find((volume) => hasFailed(engine, volume));
  }

  judge({ workloads }: Engine, copy: readonly Placement[]): Judgement {
    const nameOf = (application: Application): string => (application as WorkloadApplication).name;
    return workloads.verifyTogether(copy.map(({ application, volumes }) => ({ name: nameOf(application), volumes })));
  }

  /** A write that the application did not make is no loss, since a drill may allow SIM WRITE. */
  isWhole(engine: Engine, judgement: Judgement): boolean {
    return judgement.result === "IDENTICAL" || ("present" in judgement && engine.workloads.holdsWrites(this));
  }

  offline(engine: Engine, copy: readonly Placement[], set: VolumeSet): string | undefined {
    const volumes = copy.flatMap((placement) => placement.volumes);
    const late = volumes.filter((volume) => !engine.volumes.isOnline(volume));
    if (late.length === 0) return undefined;
    const state =
      late.length === volumes.length ? "offline" : `not all online: ${counted(late.length, "volume")} to go`;
    return `${describeVolumes(set)} are ${state}. ${waitingFor(engine, late, "device")}`;
  }

  unwritable(engine: Engine, copy: readonly Placement[], set: VolumeSet): string | undefined {
    if (copy.some(({ volumes }) => !hostFor(engine, volumes)))
      return `${describeVolumes(set)} are not all online at one working host.`;
    const refusal = refuseWrites(
      engine,
      copy.flatMap(({ volumes }) => volumes),
    );
    return (
      refusal?.volume && `The application cannot write to ${formatVolumeAddress(refusal.volume)}. ${refusal.details}`
    );
  }

  protected start(engine: Engine, volumes: readonly VolumeAddress[]): string | undefined {
    const { name, definition, outages, rates, startedAt = engine.clock.now } = this;
    const { writesPerSecond, kilobytesPerWrite: kilobytes } = definition;
    const host = hostFor(engine, volumes);
    const request = { name, volumes, host, writesPerSecond, kilobytes, seconds: (7 * DAY) / SECOND, ledger: true };
    const schedule = rates && { origin: startedAt - rates.from * SECOND, period: rates.period, volumes: rates.volumes };
    const refusal = engine.workloads.start({ ...request, schedule, seed: outages.length + 1 });
    if (!refusal) [this.volumes, this.startedAt] = [volumes, startedAt];
    return inUse(refusal);
  }
}

export function workloadApplications(
  { applications }: Drill,
  groups: Groups,
  rates: readonly (Rates | undefined)[],
): Application[] {
  return applications.map((definition, index) => {
    const [name, title] =
      applications.length === 1
        ? [WORKLOAD, "The application"]
        : [`${WORKLOAD}${index + 1}`, `The application on ${inWords(definition.groups, "and")}`];
    return new WorkloadApplication(definition, name, title, groups.volumesOf(definition), rates[index]);
  });
}

/** A working host that has all these volumes online. The one that stands beside them is preferred. */
function hostFor(engine: Engine, volumes: readonly VolumeAddress[]): DadId | undefined {
  const views = volumes.map((volume) => engine.volumes.query(volume));
  const hosts = (views[0]?.hosts ?? [])
    .map(({ dad }) => dad)
    .filter((dad) => engine.faults.isHostUp(dad) && views.every((view) => isOnlineTo(dad, view)));
  const beside = volumes[0] && engine.volumes.array(volumes[0].serial)?.site;
  return hosts.find((dad) => dad === beside) ?? hosts[0];
}

/** After a HyperSwap to volumes that the application's host cannot see, another host stands for its sysplex. */
function isOnlineFor(engine: Engine, host: DadId | undefined, volume: VolumeAddress): boolean {
  const hosts = engine.volumes.query(volume)?.hosts ?? [];
  return hosts.find(({ dad }) => dad === host)?.online ?? hosts.some(({ online }) => online);
}

function refuseWrites(engine: Engine, volumes: readonly VolumeAddress[]): Outcome {
  return firstRefusal(volumes, (volume) => engine.volumes.refuseWrite(volume));
}

function firstRefusal(volumes: readonly VolumeAddress[], attempt: (volume: VolumeAddress) => Outcome): Outcome {
  for (const volume of volumes) {
    const refusal = attempt(volume);
    if (refusal) return refusal;
  }
  return undefined;
}

function inUse(refusal: Outcome): string | undefined {
  const volume = refusal?.volume ? ` ${formatVolumeAddress(refusal.volume)}` : "";
  return refusal && `the application cannot use its volume${volume}. ${refusal.details}`;
}
