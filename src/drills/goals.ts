import type { Condition, Goal, Restart } from "../definitions/drill/index.ts";
import type { Engine } from "../engine/index.ts";
import type { Instant } from "../text/time.ts";
import type { Placement } from "./application.ts";
import { copiesIn, examine, excessDowntime, excessLoss, firstShortfall } from "./conditions.ts";
import { offline, unusable, unwritable } from "./conditions.ts";
import type { Stage } from "./stage.ts";

export interface GoalProgress {
  readonly goal: Goal;
  /** A goal is "missed" if it was reached outside its limits, or if it had to last and did not. */
  state: "open" | "met" | "missed";
  reachedAt?: Instant;
  /** When a goal that had to hold throughout first failed to. */
  lapsedAt?: Instant;
  /** Why the goal is open or missed. A goal whose turn has not come has no reason. */
  reason?: string;
}

/** Follows a drill's goals, which are reached in order, by looking at the engine. */
export class Goals {
  readonly progress: readonly GoalProgress[];
  /** The operator has finished, though events that are still due have yet to happen. */
  unattended = false;

  constructor(private readonly stage: Stage) {
    this.progress = stage.file.drill.goals.map((goal) => ({ goal, state: "open" }));
  }

  get current(): GoalProgress | undefined {
    return this.progress.find(({ state }) => state === "open");
  }

  /** Reaches each goal that can be reached now. Returns true if there was one, since that changes the engine. */
  look(engine: Engine): boolean {
    const entry = this.current;
    if (!entry) return false;
    const { goal } = entry;
    entry.reason = this.obstacle(engine, goal);
    if (entry.reason !== undefined) return false;

    entry.reason = goal.restart && this.restart(engine, goal.restart);
    if (goal.attended && this.unattended) entry.reason ??= "It came about only after the operator had finished.";
    entry.state = entry.reason === undefined ? "met" : "missed";
    entry.reachedAt = engine.clock.now;
    // An event follows at least 1 ms later, so that it gets a look of its own.
    if (goal.id !== undefined) this.stage.timeline.follow(engine, goal.id, engine.clock.now, 1);
    this.look(engine);
    return true;
  }

  /** Marks as missed each goal that must hold throughout, and does not hold now. */
  guard(engine: Engine): void {
    for (const entry of this.progress) {
      const lapse = entry.goal.throughout ? this.lapse(engine, entry) : undefined;
      if (lapse === undefined) continue;
      Object.assign(entry, {
        state: "missed",
        lapsedAt: engine.clock.now,
        reason: `It did not hold throughout. ${lapse}`,
      });
    }
  }

  /** Why a goal that was met, and must last, does not hold now. */
  lapse(engine: Engine, { goal, state }: GoalProgress): string | undefined {
    if (state !== "met" || !mustLast(goal)) return undefined;
    const restarted: Condition[] = goal.restart ? [{ kind: "running", groups: goal.restart.groups }] : [];
    return firstShortfall(engine, this.stage, [...goal.conditions, ...restarted]);
  }

  conclude(engine: Engine): void {
    this.guard(engine);
    for (const entry of this.progress) {
      const lapse = this.lapse(engine, entry);
      if (lapse !== undefined) Object.assign(entry, { state: "missed", reason: `It did not last. ${lapse}` });
    }
  }

  /** What keeps a goal from being reached now. */
  obstacle(engine: Engine, { after, conditions, restart }: Goal): string | undefined {
    if (after !== undefined && !this.stage.timeline.hasPassed(after, engine.clock.now)) return "Its time has not come.";
    return firstShortfall(engine, this.stage, conditions) ?? (restart && this.obstacleToRestart(engine, restart));
  }

  private obstacleToRestart(engine: Engine, restart: Restart): string | undefined {
    const copy = copiesIn(this.stage, restart).flat();
    const running = copy.find(({ application }) => !application.hasStopped)?.application;
    if (running) return `${running.title} is still running. It stops when its volumes go offline.`;
    return (
      offline(engine, copy, restart) ??
      unusable(examine(engine, copy), restart) ??
      unwritable(engine, copy, restart) ??
      mislabelled(engine, copy, restart)
    );
  }

  /** Restarts the applications, and gives the limit that was exceeded, if one was. */
  private restart(engine: Engine, restart: Restart): string | undefined {
    const { now } = engine.clock;
    const copy = copiesIn(this.stage, restart).flat();
    const together = (copy[0] as Placement).application.judge(engine, copy);
    const loss = excessLoss(together, restart);
    const delays = copy.map(({ application }) =>
      excessDowntime(application, now - (application.outage?.from ?? now), restart.maxSecondsDown),
    );
    for (const { application, volumes } of copy)
      application.restart(
        engine,
        volumes,
        copy.length > 1 ? application.judge(engine, [{ application, volumes }]) : together,
        { limits: restart, together },
      );
    if (loss === undefined) return delays.find((delay) => delay !== undefined);
    return `${copy.length > 1 ? "The applications" : copy[0]?.application.title} lost ${loss}.`;
  }
}

export const mustLast = ({ lasting, throughout }: Goal): boolean => Boolean(lasting || throughout);

function mislabelled({ volumes }: Engine, copy: readonly Placement[], { sameLabels }: Restart): string | undefined {
  for (const { application, volumes: places } of sameLabels ? copy : []) {
    for (const [at, place] of places.entries()) {
      const [wanted, found] = [application.volumes[at] ?? place, place].map((volume) => volumes.query(volume)?.volser);
      if (wanted && wanted !== found)
        return `${application.title} cannot find ${wanted}: its copy has ${found ? `the label ${found}` : "no label"}.`;
    }
  }
  return undefined;
}
