/** What goals are made of. Each function gives the reason why its condition does not hold, or undefined if it does. */
import type { Condition, CopyCondition, LossLimits, OfApplications } from "../definitions/drill/index.ts";
import type { RunningCondition, StatusCondition, VolumeSet } from "../definitions/drill/index.ts";
import type { Engine } from "../engine/index.ts";
import { formatVolumeAddress, type VolumeAddress } from "../text/identifiers.ts";
import { SECOND } from "../text/time.ts";
import { counted } from "../text/words.ts";
import type { Application, Judgement, Placement } from "./application.ts";
import type { Groups } from "./groups.ts";
import { statesOf } from "./pair-states.ts";
import { describeLoss, describeVolumes, inSeconds, waitingFor } from "./wording.ts";

export interface Subject {
  readonly groups: Groups;
  readonly applications: readonly Application[];
}

/** The application's judgement, unless no host could read one of the volumes. */
export type Finding = Judgement | { readonly result: "UNREADABLE"; readonly volume: VolumeAddress };

export function applicationsOf({ groups, applications }: Subject, choice: OfApplications): Application[] {
  return groups.applicationsOf(choice).map((index) => applications[index] as Application);
}

/** For each copy that the volumes hold, the part of each application. */
export function copiesIn({ groups, applications }: Subject, set: VolumeSet): Placement[][] {
  return groups
    .copiesIn(set)
    .map((copy) =>
      copy.map(({ application, volumes }) => ({ application: applications[application] as Application, volumes })),
    );
}

/** Judges volumes, all together, as a copy of everything that their applications have written. */
export function examine(engine: Engine, copy: readonly Placement[]): Finding {
  const [volume] = copy.flatMap(({ application, volumes }) => application.lostVolume(engine, volumes) ?? []);
  return volume ? { result: "UNREADABLE", volume } : kindOf(copy).judge(engine, copy);
}

/** A drill's applications are all of one kind, so any of them can answer for a copy. */
const kindOf = ([first]: readonly Placement[]): Application => (first as Placement).application;

function firstReason<Item>(items: readonly Item[], reasonOf: (item: Item) => string | undefined): string | undefined {
  for (const item of items) {
    const reason = reasonOf(item);
    if (reason !== undefined) return reason;
  }
  return undefined;
}

export function firstShortfall(engine: Engine, subject: Subject, conditions: readonly Condition[]): string | undefined {
  return firstReason(conditions, (condition) => {
    switch (condition.kind) {
      case "running":
        return firstReason(applicationsOf(subject, condition), (application) => notRunning(application, condition));
      case "status":
        return firstReason(condition.groups, (group) => wrongStatus(engine, subject.groups, group, condition));
      case "online":
        return firstReason(
          copiesIn(subject, condition),
          (copy) => offline(engine, copy, condition) ?? unwritable(engine, copy, condition),
        );
      case "copy":
        return firstReason(copiesIn(subject, condition), (copy) => poorCopy(examine(engine, copy), condition));
    }
  });
}

function notRunning(application: Application, { maxSecondsDown }: RunningCondition): string | undefined {
  const { title, outage, outages } = application;
  if (outage) return `${title} is down.${outage.heldBy ? ` ${outage.heldBy}` : ""}`;
  return firstReason(outages, ({ from, until = from }) => excessDowntime(application, until - from, maxSecondsDown));
}

export function excessDowntime({ title }: Application, milliseconds: number, limit = Infinity): string | undefined {
  const seconds = milliseconds / SECOND;
  return seconds > limit ? `${title} was down for ${inSeconds(seconds)}; the limit is ${inSeconds(limit)}.` : undefined;
}

function wrongStatus(engine: Engine, groups: Groups, group: string, condition: StatusCondition): string | undefined {
  const { statuses, direction } = condition;
  const pairs = groups.pairsOf(group);
  const states = statesOf(engine, pairs);
  const wrong = states.map((state) => state?.status ?? "SIMPLEX").filter((status) => !statuses.includes(status));
  if (wrong.length > 0) {
    const found = `${[...new Set(wrong)].join(" and ")}, not ${statuses.join(" or ")}.`;
    if (wrong.length === states.length) return `${group} is ${found}`;
    const late = pairs.filter((_, index) => !statuses.includes(states[index]?.status ?? "SIMPLEX"));
    const sources = late.map(({ primary }) => primary);
    return `${group} has ${counted(wrong.length, "pair")} in ${found} ${waitingFor(engine, sources, "volser")}`;
  }
  const turned = direction && states.some((state) => state && state.reversed !== (direction === "reverse"));
  return turned ? `${group} does not copy in the ${direction} direction.` : undefined;
}

export const offline = (engine: Engine, copy: readonly Placement[], set: VolumeSet): string | undefined =>
  kindOf(copy).offline(engine, copy, set);

export const unwritable = (engine: Engine, copy: readonly Placement[], set: VolumeSet): string | undefined =>
  kindOf(copy).unwritable(engine, copy, set);

function poorCopy(finding: Finding, condition: CopyCondition): string | undefined {
  const excess = excessLoss(finding, condition);
  return unusable(finding, condition) ?? (excess && `${describeVolumes(condition)} lack ${excess}.`);
}

/** Why no application could start from these volumes. */
export function unusable(finding: Finding, set: VolumeSet): string | undefined {
  const volumes = describeVolumes(set);
  if (finding.result === "UNREADABLE")
    return `${volumes} cannot be read: ${formatVolumeAddress(finding.volume)} has failed or is missing.`;
  if (finding.result === "INCONSISTENT")
    return `${volumes} are inconsistent.${"reason" in finding ? ` ${finding.reason}` : ""}`;
  return holdsData(finding) ? undefined : `${volumes} hold none of the application's data.`;
}

/** Whether an application could start from the volumes. */
export function holdsData(finding: Finding): boolean {
  return finding.result === "IDENTICAL" || (finding.result === "CONSISTENT" && finding.asOf !== undefined);
}

/** Describes a loss that is over its limit, and that limit. Returns undefined for a loss within the limits. */
export function excessLoss(finding: Finding, limits: LossLimits): string | undefined {
  if (finding.result !== "CONSISTENT") return undefined;
  const { maxWritesLost = Infinity, maxSecondsLost = Infinity } = limits;
  const over = (limit: string): string =>
    `${describeLoss(finding.writesLost, finding.secondsLost)}; the limit is ${limit}`;
  if (finding.writesLost > maxWritesLost) return over(counted(maxWritesLost, "write"));
  return finding.secondsLost > maxSecondsLost ? over(inSeconds(maxSecondsLost)) : undefined;
}
