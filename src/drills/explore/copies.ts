/** Follows every copy of an application's data through a run, to tell whether the runbook spoiled the last good one. */
import type { Engine, Flow } from "../../engine/index.ts";
import { formatVolumeAddress, type VolumeAddress } from "../../text/identifiers.ts";
import { counted } from "../../text/words.ts";
import type { Application } from "../application.ts";
import { copiesIn, examine, holdsData, type Finding } from "../conditions.ts";
import { lossIn } from "../result.ts";
import type { Stage } from "../stage.ts";
import type { Step } from "./trace.ts";

type Volumes = readonly VolumeAddress[];

interface Copy {
  readonly volumes: Volumes;
  /** The writes that it lacked when it was last readable, which is Infinity if no application could start from it. */
  lacks: number;
  isReadable: boolean;
  /** The step that set off the copying which has made it inconsistent. */
  spoiledBy?: Step;
}

export interface Destruction {
  readonly step: Step;
  readonly explanation: string;
}

const keyOf = (volumes: Volumes): string => volumes.map(formatVolumeAddress).join();
const lacksIn = (finding: Finding): number => (holdsData(finding) ? (lossIn(finding)?.writes ?? Infinity) : Infinity);

export class Copies {
  /** Whether some step has left the best copy worse than it was. */
  hasEverFallen = false;
  private readonly known = new Map<string, Copy>();
  /** The writes that the best readable copy lacked at the last census. */
  private best = 0;
  /** The time of the newest write on any good copy, at that census. */
  private newest = -Infinity;
  /** The step after which that figure rose, and what it was before. */
  private fall?: { readonly step: Step; readonly from: number };

  constructor(
    stage: Stage,
    private readonly application: Application,
  ) {
    const sets = stage.file.drill.goals.flatMap(({ conditions, restart }) => [
      ...conditions,
      ...(restart ? [restart] : []),
    ]);
    const named = sets.flatMap((set) => ("side" in set ? copiesIn(stage, set).flat() : []));
    for (const placement of [{ application, volumes: application.volumes }, ...named])
      if (placement.application === application) this.add(placement.volumes);
  }

  get isAnyLeft(): boolean {
    return this.best < Infinity;
  }

  /** The verdict on each copy, now. */
  findings(engine: Engine): Finding[] {
    this.discover(engine);
    return [...this.known.values()].map(({ volumes }) => examine(engine, [{ application: this.application, volumes }]));
  }

  /** Examines every copy. Whatever has become worse since the last census is put down to `step`, if there is one. */
  census(engine: Engine, step: Step | undefined): void {
    const findings = this.findings(engine);
    const flows = engine.lineage.around(this.application.volumes);
    const written = new Set(flows.filter(({ running }) => running).map(({ secondary }) => keyOf([secondary])));
    [...this.known.values()].forEach((copy, index) => {
      const finding = findings[index] as Finding;
      copy.isReadable = finding.result !== "UNREADABLE";
      if (!copy.isReadable) return;
      const lacks = lacksIn(finding);
      if (lacks < Infinity) copy.spoiledBy = undefined;
      else if (copy.lacks < Infinity && written.has(keyOf(copy.volumes.slice(0, 1)))) copy.spoiledBy = step;
      copy.lacks = lacks;
    });
    const best = Math.min(...findings.map(lacksIn));
    const newest = Math.max(...findings.map((finding) => this.instantOf(engine, finding)));
    // A copy also falls behind when the application writes on without it, and that destroys nothing.
    if (step && best > this.best && newest < this.newest) this.fall ??= { step, from: this.best };
    else if (this.fall && best <= this.fall.from) this.fall = undefined;
    this.hasEverFallen ||= this.fall !== undefined;
    [this.best, this.newest] = [best, newest];
  }

  /**
   * The runbook has destroyed data if it overwrote the best copy that was left. So it has if a fault left no other
   * copy, after one resync had spoiled two: it could have split one of those off first.
   */
  destruction(): Destruction | undefined {
    const data = `${this.application.title.replace(/^T/, "t")}'s data`;
    if (this.fall) {
      const { step, from } = this.fall;
      const left = this.isAnyLeft
        ? `The best that is left lacks ${counted(this.best - from, "more write")}.`
        : "None is left.";
      return { step, explanation: `${step.command} overwrote the last good copy of ${data}. ${left}` };
    }
    const spoilers = [...this.known.values()].flatMap(({ isReadable, spoiledBy }) => (isReadable && spoiledBy) || []);
    const step = spoilers.find((each, index) => spoilers.indexOf(each) < index);
    if (this.isAnyLeft || !step) return undefined;
    const explanation =
      `${step.command} began to overwrite every copy of ${data} that was to survive, with none of them split off first. ` +
      "Its source was lost before it had finished, and no consistent copy is left.";
    return { step, explanation };
  }

  private instantOf(engine: Engine, finding: Finding): number {
    if (finding.result === "IDENTICAL") return this.application.lastWriteTime(engine) ?? 0;
    return (finding.result === "CONSISTENT" ? finding.asOf : undefined) ?? -Infinity;
  }

  private add(volumes: Volumes): void {
    const key = keyOf(volumes);
    if (!this.known.has(key)) this.known.set(key, { volumes, lacks: Infinity, isReadable: false });
  }

  /** A further copy is wherever each volume of a known one has a partner of one kind, and in one role. */
  private discover(engine: Engine): void {
    const partners = new Map<string, Map<string, VolumeAddress>>();
    const note = ({ kind }: Flow, volume: VolumeAddress, role: string, partner: VolumeAddress): void => {
      const own = partners.get(keyOf([volume])) ?? new Map<string, VolumeAddress>();
      const alike = [...own.keys()].filter((relation) => relation.startsWith(`${kind} ${role}`)).length;
      partners.set(keyOf([volume]), own.set(`${kind} ${role} ${alike}`, partner));
    };
    for (const flow of engine.lineage.around([...this.known.values()].flatMap(({ volumes }) => volumes))) {
      note(flow, flow.primary, "source", flow.secondary);
      note(flow, flow.secondary, "target", flow.primary);
    }
    for (const { volumes } of this.known.values()) {
      const each = volumes.map((volume) => partners.get(keyOf([volume])));
      for (const relation of each[0]?.keys() ?? []) {
        const others = each.map((own) => own?.get(relation));
        if (others.every((other) => other !== undefined)) this.add(others);
      }
    }
  }
}
