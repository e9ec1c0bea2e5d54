import { refused } from "../commands/sim/family.ts";
import type { Text } from "../definitions/drill/index.ts";
import type { Engine, Moment } from "../engine/index.ts";
import type { AnyCommand } from "../shell/command.ts";
import type { Outcome } from "../shell/index.ts";
import { failureOf, type Supervisor, type User } from "../shell/session.ts";
import type { Home, HomeOptions } from "../store/home.ts";
import { SECOND } from "../text/time.ts";
import type { DrillFile } from "./catalogue.ts";
import { Goals } from "./goals.ts";
import { Log } from "./log.ts";
import type { PreparedDrill } from "./prepare.ts";
import { measure, type Result } from "./result.ts";
import { setStage, type Stage } from "./stage.ts";
import type { Cue } from "./timeline.ts";

/** These SIM commands do what an operator could do on a real site. Any other that changes something is cheating. */
const FAIR = ["ADVANCE", "SPEED", "HOST", "VARY", "IPL", "HALT"];

export interface AttemptOptions {
  readonly time: HomeOptions["time"];
  /** Moves the events within their windows. */
  readonly seed?: number;
}

/** Follows an attempt, and changes nothing. */
export interface Witness {
  /** Sees the engine whenever the attempt has looked at it. */
  look?(engine: Engine, moment: Moment): void;
  /** Is told of each command as it starts. Returns the function to call with its return code. */
  begin(command: AnyCommand, occurrence: number): (returnCode: number) => void;
}

/** Starts an attempt on a fork of the prepared home. Its clock stands still until `begin`. */
export function startAttempt(prepared: PreparedDrill, { time, seed }: AttemptOptions): Attempt {
  const home = prepared.home.fork({ time: "batch" });
  home.simulation.speed = 0;
  const stage = home.simulation.update((engine) => setStage(engine, prepared, seed));
  return new Attempt(time === "batch" ? home : home.fork({ time }), stage, prepared.logon);
}

/** One go at a drill. It looks at the goals whenever a command or an event has changed the engine. */
export class Attempt implements Supervisor {
  /** Whoever plays may update the fork, even if they may only query the real home. */
  readonly user: User;
  readonly goals: Goals;
  readonly log = new Log();
  readonly hintsGiven = new Set<Text>();
  hasBegun = false;
  witness?: Witness;
  /** Set while the commands of a runbook that has been killed must be refused. */
  isOperatorDead = false;
  /** How often each command has been issued. */
  private readonly uses = new Map<string, number>();
  private readonly ending = new AbortController();
  private result?: Result;

  constructor(
    readonly home: Home,
    readonly stage: Stage,
    logon: string | undefined,
  ) {
    this.user = { access: "update", logon, supervisor: this };
    this.goals = new Goals(stage);
    home.simulation.watcher = (engine, moment) => this.watch(engine, moment);
  }

  /** Fires once the result stands: the operator has finished, or their time is up. */
  get over(): AbortSignal {
    return this.ending.signal;
  }

  /**
   * Another attempt from the same handover, which saves simulating the way there. This one must not have begun, and
   * `file` may differ from its own only in events that follow commands.
   */
  fork(file: DrillFile): Attempt {
    const { groups, timeline } = this.stage;
    const applications = this.stage.applications.map((application) => application.clone());
    const stage = { ...this.stage, file, applications, timeline: timeline.clone(file.drill, { groups, applications }) };
    return new Attempt(this.home.fork({ time: "batch" }), stage, this.user.logon);
  }

  /** Starts the clock. */
  begin(): void {
    this.home.simulation.speed = 1;
    // Even an update that changes nothing is watched, which gives the first look.
    this.home.simulation.update(() => undefined);
    this.hasBegun = true;
  }

  async oversee(command: AnyCommand, operands: () => string, run: () => Outcome | Promise<Outcome>): Promise<Outcome> {
    const { name } = command;
    const occurrence = (this.uses.get(name) ?? 0) + 1;
    if (!this.isOperatorDead) {
      this.uses.set(name, occurrence);
      this.cue({ command: name, occurrence, ended: false });
    }
    const now = this.home.now();
    if (this.isOperatorDead) throw refused("The runbook has been killed.");
    const text = this.result ? undefined : operands();
    const listeners =
      text === undefined ? [] : [this.log.begin(now, name, text), this.witness?.begin(command, occurrence)];
    const end = (returnCode: number): void => {
      for (const listener of listeners) listener?.(returnCode);
      this.cue({ command: name, occurrence, ended: true });
    };
    try {
      if (this.forbids(command)) throw refused(`This drill does not allow ${name}.`);
      const outcome = await run();
      end(outcome.returnCode);
      return outcome;
    } catch (error) {
      end(failureOf(error, name, command.family).returnCode);
      throw error;
    }
  }

  /** Brings the goals up to the present. The engine's clock moves only when somebody reads it. */
  catchUp(): void {
    this.home.simulation.read(() => undefined);
  }

  /** Gives away one more hint for the goal at hand. False if it has none left. */
  takeHint(): boolean {
    const hint = this.goals.current?.goal.hints.find((each) => !this.hintsGiven.has(each));
    if (hint) this.hintsGiven.add(hint);
    return hint !== undefined;
  }

  /** Lets the events that are still due happen first, so that leaving early escapes none of them. */
  finish(): Result {
    const { timeline, deadline } = this.stage;
    return this.home.simulation.passTime((engine) => {
      const { clock } = engine;
      this.goals.unattended = true;
      while (!this.result) {
        // The arrays and the applications get a second in which to meet the last command or fault.
        const settled = Math.min(Math.max(clock.now, timeline.lastBy(deadline)) + SECOND, deadline);
        clock.advanceTo(settled);
        if (settled === deadline || timeline.lastBy(deadline) + SECOND <= settled) break;
      }
      return this.result ?? this.home.simulation.update(() => this.conclude(engine));
    });
  }

  /** Starts the events that follow a command. They get a millisecond, so that each has a look of its own. */
  private cue(cue: Cue): void {
    const { timeline } = this.stage;
    const events = this.result ? [] : timeline.cuedBy(cue);
    if (events.length === 0) return;
    this.home.simulation.update((engine) => {
      timeline.schedule(engine, events, engine.clock.now, 1);
      engine.clock.advanceTo(engine.clock.now + 1);
    });
  }

  private watch(engine: Engine, moment: Moment): boolean {
    if (this.result) return false;
    const { applications, deadline, timeline } = this.stage;
    if (engine.clock.now > deadline) {
      this.conclude(engine);
      return true;
    }
    if (moment === "before") this.stage.meter?.beforeEvent(engine);
    const acted = moment === "after" && timeline.perform(engine);
    const stopped = moment === "after" && applications.filter((application) => application.observe(engine)).length > 0;
    this.goals.guard(engine);
    // The witness looks first, since a goal can restart an application in the instant in which it has stopped.
    this.witness?.look?.(engine, moment);
    return (moment === "after" && this.goals.look(engine)) || stopped || acted;
  }

  private forbids({ name, access }: AnyCommand): boolean {
    const [first, verb = ""] = name.split(" ");
    return first === "SIM" && access === "update" && ![...FAIR, ...(this.stage.file.drill.allow ?? [])].includes(verb);
  }

  private conclude(engine: Engine): Result {
    const { stage, goals, log, hintsGiven, home } = this;
    for (const application of stage.applications) application.observe(engine);
    goals.conclude(engine);
    const { gmtOffset } = home.site;
    this.result = measure(engine, { stage, goals: goals.progress, log, hints: hintsGiven.size, gmtOffset });
    for (const application of stage.applications) application.stop(engine);
    this.ending.abort();
    return this.result;
  }
}
