/** Stands between a machine and its host's observer: it reports the events, and carries out what is changed at a stop. */
import { UserError } from "../../text/errors.ts";
import type { Program } from "../compile/program.ts";
import { variable } from "../compile/variables.ts";
import type { ActiveCall, CallEvent, ConditionEvent, ExecEvent, Execution, Observer, Sighting } from "../observer.ts";
import type { Code, Frame, Interceptor, Machine, Step } from "../runtime/machine.ts";
import { isVariableName } from "../syntax/tokens.ts";
import { upper } from "../values/characters.ts";
import { evaluateBeside, idleMachine } from "./evaluate.ts";
import { sitesOf, type Site } from "./sites.ts";

/** The observed form of each list of steps. */
const OBSERVED = new WeakMap<readonly Step[], readonly Step[]>();

/** A step of one active routine. */
interface Place {
  readonly frame: Frame;
  readonly index: number;
}

/** What a debugger can see of a machine, and do to it. */
class Inspection implements Execution {
  /** The clause that the machine stands before, or has been told to jump to. */
  protected site?: Site;
  protected change?: "assigned" | "jumped";

  constructor(protected readonly machine: Machine) {}

  get name(): string {
    return this.machine.program.name;
  }

  get lines(): readonly string[] {
    return this.machine.program.lines;
  }

  get line(): number {
    return this.site?.line ?? this.machine.clause.line;
  }

  get depth(): number {
    return this.machine.depth;
  }

  calls(): ActiveCall[] {
    const labels = [...this.machine.program.code.labels];
    const lines = this.machine.lines().with(0, this.line);
    return [...this.frames()].flatMap(({ isInterpreted, kind, entry }, at) => {
      const label = kind === "main" ? undefined : labels.find(([, { index }]) => index === entry)?.[0];
      return isInterpreted ? [] : { line: lines[at] ?? 0, label };
    });
  }

  evaluate(expression: string, now: number): string {
    return evaluateBeside(this.machine, expression, now);
  }

  derivedName(symbol: string): string {
    const name = upper(symbol);
    if (!isVariableName(name)) throw new UserError(`${symbol} cannot be the name of a variable.`);
    return variable(this.machine.program.slots, name).derivedName(this.machine);
  }

  *sightings(name: string): Iterable<Sighting> {
    const { scope } = this.machine;
    yield { holder: scope.holderOf(name), value: scope.get(name) };
    for (const { callerScope } of this.frames())
      yield { holder: callerScope.holderOf(name), value: callerScope.get(name) };
  }

  variables(prefix: string): Iterable<readonly [string, string]> {
    return this.machine.scope.entries(prefix);
  }

  assign(name: string, value: string): void {
    this.machine.scope.set(name, value);
    this.change ??= "assigned";
  }

  jump(line: number): void {
    const site = sitesOf(this.machine.program.code, false).byLine.get(line);
    if (!site) throw new UserError(`No clause starts on line ${line} of ${this.name}.`);
    this.machine.leaveInterpreted();
    [this.site, this.change] = [site, "jumped"];
  }

  exit(): void {
    this.machine.end(undefined);
  }

  private *frames(): Iterable<Frame> {
    for (let frame: Frame | undefined = this.machine.frame; frame; frame = frame.caller) yield frame;
  }
}

/** An exec that has ended, as a dump has kept it. */
export function remainsOf(program: Program, line: number, variables: Iterable<readonly [string, string]>): Execution {
  const remains = new Inspection(idleMachine(program));
  for (const [name, value] of variables) remains.assign(name, value);
  return Object.defineProperty(remains, "line", { value: line });
}

export class Observation extends Inspection implements Interceptor {
  /** The call at which a clause was restarted. The calls up to it are repeats. */
  private restartedAt?: Place;
  /** Set while a step runs again after a stop for a variable that has no value. */
  private ignoresNoValue = false;

  constructor(
    machine: Machine,
    private readonly observer: Observer,
  ) {
    super(machine);
  }

  stepsFor(code: Code, steps: readonly Step[]): readonly Step[] {
    let observed = OBSERVED.get(steps);
    if (observed) return observed;
    const { byStep } = sitesOf(code, code !== this.machine.program.code);
    observed = steps.map((step, index) => {
      const site = byStep.get(index);
      return site ? (machine) => (machine.interceptor as Observation).reach(site) : step;
    });
    OBSERVED.set(steps, observed);
    return observed;
  }

  calling(call: Pick<CallEvent, "text" | "args">, proceed: () => void): void {
    const here = this.here();
    const isRepeat = this.restartedAt?.frame === here.frame && here.index <= this.restartedAt.index;
    const event: ExecEvent = { kind: "call", ...call, isRepeat };
    if (!this.observer.stopsAt(event, this)) return proceed();
    this.stop(event, proceed, () => this.restartClause());
  }

  raising(condition: Omit<ConditionEvent, "kind">, proceed: () => void): void {
    const event: ExecEvent = { kind: "condition", ...condition };
    if (!this.observer.stopsAt(event, this)) return proceed();
    this.stop(event, proceed, event.condition === "SYNTAX" ? () => this.restartClause() : proceed);
  }

  stopsAtNoValue(name: string): boolean {
    return !this.ignoresNoValue && this.observer.stopsAt(noValue(name), this);
  }

  stopAtNoValue(name: string): void {
    const repeatStep = (): void => {
      this.ignoresNoValue = true;
      try {
        this.runStep(this.here().index);
      } finally {
        this.ignoresNoValue = false;
      }
    };
    this.stop(noValue(name), repeatStep, () => this.restartClause());
  }

  private here(): Place {
    return { frame: this.machine.frame, index: this.machine.next - 1 };
  }

  /** Reports a clause, and goes on with it. */
  private reach(site: Site): void {
    if (this.restartedAt?.frame === this.machine.frame) this.restartedAt = undefined;
    this.site = site;
    if (!this.observer.stopsAt(site.event, this)) return this.pass(site);
    const pass = (): void => this.pass(site);
    this.stop(site.event, pass, pass);
  }

  private pass({ index, next }: Site): void {
    this.machine.next = index + 1;
    if (next) this.reach(next);
    else this.runStep(index);
  }

  /** Runs a step without reporting the clauses before it. */
  private runStep(index: number): void {
    this.site = undefined;
    this.machine.next = index + 1;
    this.machine.unobservedSteps[index]?.(this.machine);
  }

  private restartClause(): void {
    let { index } = (this.restartedAt = this.here());
    while (index > 0 && !this.machine.frame.code.starts.has(index)) index--;
    this.runStep(index);
  }

  private stop(event: ExecEvent, unchanged: () => void, assigned: () => void): void {
    const { machine } = this;
    const goOn = (): void => {
      const { change, site } = this;
      this.change = undefined;
      if (machine.ended) return;
      if (change === "jumped" && site) this.pass(site);
      else if (change === "assigned") assigned();
      else unchanged();
    };
    const pause = this.observer.stopped(event, this);
    if (!pause) return goOn();
    machine.endSlice();
    machine.waiting = pause.then(() => goOn);
  }
}

const noValue = (description: string): ExecEvent => ({
  kind: "condition",
  condition: "NOVALUE",
  description,
  isFatal: false,
});
