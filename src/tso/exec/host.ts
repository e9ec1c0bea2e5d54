import type {
  Budget,
  Completion,
  DataStack,
  Eventual,
  ExecContext,
  Host,
  Invocation,
  Observer,
  RoutineCall,
  RoutineResult,
  Variables,
} from "../../rexx/index.ts";
import { OperandError, type Outcome } from "../../shell/outcome.ts";
import { UserError } from "../../text/errors.ts";
import type { TsoSession } from "../session.ts";
import { NOT_FOUND, splitCommandLine } from "../syntax.ts";
import { absenceOf, FAILED_CALLS } from "./absent.ts";
import { TSO_FUNCTIONS, type ExecSetting, type RunningExec } from "./functions.ts";
import { ExecLibrary, type ExecSource } from "./library.ts";
import { diverting, type OutputTrap } from "./output-trap.ts";

/** An ADDRESS environment. It gives the return code. `caller` is the same object throughout one run of an exec. */
export type Environment = (text: string, context: ExecContext & { readonly caller?: object }) => Eventual<number>;

/** Who issued a command: the exec, or the user if `exec` is missing. */
export interface Issuer {
  readonly variables: Variables;
  readonly exec?: ExecSource;
  readonly caller?: object;
}

/** What a running exec needs from the session's `Execs`, which started it. */
export interface ExecRunner extends ExecSetting {
  readonly stack: DataStack;
  readonly budget: Budget;
  /** Set under IRXJCL, which runs an exec in an address space that has no TSO. */
  readonly withoutTso: boolean;
  /** The environments besides TSO and MVS. The name of each is also a TSO command that passes the rest on to it. */
  readonly environments: ReadonlyMap<string, Environment>;
  /** Where the outermost exec is: its running line, and then the line of each call that led there. */
  runningLines?: () => number[];
  readonly observer?: Observer;
  execute(text: string, issuer: Issuer): Promise<Outcome>;
  /** `inherited` is the environment that a routine's caller had addressed. */
  run(exec: ExecSource, invocation: Invocation, inherited?: string): Promise<Completion>;
  /** Tells the user what a command, function or environment that was not found belongs to, if that is known. */
  explainAbsence(name: string, exec: string | undefined): void;
}

/** The REXX commands, which ADDRESS MVS knows besides execs. */
const MVS_COMMANDS = /^(EXECIO|MAKEBUF|DROPBUF|NEWSTACK|DELSTACK|QBUF|QELEM|QSTACK|SUBCOM)$/;
/** Matches an exec that makes TSO its environment. */
const ADDRESSES_TSO = /\baddress +['"]?tso['"]? *(;|$|\/\*)/im;
/** Matches the messages that MSG('OFF') hides. */
const TSO_MESSAGE = /^(IKJ|IDC)\d+I /;
/** After so many readings of a clock that stands still, each further one costs as much time as a command. */
const FREE_CLOCK_READINGS = 1000;

/** TSO, as one running exec sees it. */
export class ExecHost implements Host, RunningExec {
  readonly userId: string;
  readonly stack: DataStack;
  readonly budget: Budget;
  readonly observer?: Observer;
  trap?: OutputTrap;
  messages = true;
  prompts = false;
  trapsErrors = false;
  /** An exec that starts after an interruption is cleaning up after it, and is not halted by it. */
  private haltTaken?: AbortSignal;
  /** The functions that no exec hides, kept so that a loop does not search the libraries at each call. */
  private readonly unhidden = new Set<string>();
  private clock = { time: 0, readings: 0 };

  constructor(
    readonly session: TsoSession,
    readonly execs: ExecRunner,
    readonly exec: ExecSource,
    private readonly inherited?: string,
  ) {
    this.userId = session.userId;
    ({ stack: this.stack, budget: this.budget, observer: this.observer } = execs);
    if (session.interrupt.aborted) this.haltTaken = session.interrupt;
  }

  async command(environment: string, text: string, context: ExecContext): Promise<number> {
    const { variables } = context;
    if (environment === "TSO" && this.inherited && (await this.isLeftToCaller(text, this.inherited)))
      return this.command(this.inherited, text, context);
    const plugged = this.execs.environments.get(environment);
    if (plugged) return plugged(text, { ...context, caller: this });
    const load = this.session.commands.environments.get(environment);
    if (load) {
      const own = await load();
      const run = async (): Promise<number> => own(this.session, text, context);
      return own.isTrapped ? this.capturing(variables, run) : run();
    }
    const lacksTso = environment === "TSO" && this.execs.withoutTso;
    if (lacksTso && this.session.home.strictness.refuses("Under IRXJCL, ADDRESS TSO gives -3.")) return NOT_FOUND;
    if (environment !== "TSO" && !(environment === "MVS" && (await this.isKnownToMvs(text)))) {
      this.execs.explainAbsence(environment, this.exec.name);
      return NOT_FOUND;
    }
    return (
      await this.capturing(variables, () => this.execs.execute(text, { variables, exec: this.exec, caller: this }))
    ).returnCode;
  }

  async routine(call: RoutineCall): Promise<RoutineResult> {
    try {
      const own = await this.ownRoutine(call.name);
      const value = own && !this.isHidden(call.name) ? await own(call) : undefined;
      return value === undefined ? await this.callExec(call) : { value };
    } catch (error) {
      if (error instanceof UserError || error instanceof OperandError)
        return { incorrect: `${call.name}: ${error.message}` };
      throw error;
    }
  }

  started(lines: () => number[]): void {
    if (this.execs.active === 1) this.execs.runningLines = lines;
  }

  print(line: string): void {
    this.session.print(line);
  }

  readLine(): Eventual<string | undefined> {
    const { batchInput } = this.execs;
    return batchInput ? batchInput.shift() : this.session.terminal.readLine();
  }

  /** Charges time to an exec that keeps reading the clock, since in batch such a loop would never see it move. */
  now(): number {
    const { home } = this.session;
    const isWatching = this.clock.readings >= FREE_CLOCK_READINGS;
    if (isWatching) home.chargeCommand();
    const time = home.localTime();
    this.clock = { time, readings: isWatching || time === this.clock.time ? this.clock.readings + 1 : 0 };
    return time;
  }

  takeHalt(): boolean {
    const { interrupt } = this.session;
    if (!interrupt.aborted || this.haltTaken === interrupt) return false;
    this.haltTaken = interrupt;
    return true;
  }

  /** In version 0.1 a routine kept its caller's environment, so a command that TSO does not know still goes there. */
  private async isLeftToCaller(text: string, environment: string): Promise<boolean> {
    const { name } = splitCommandLine(text);
    const [command] = await this.session.commands.find(name);
    const isForTso = (command && !command.family.isForConsole) || this.execs.environments.has(name);
    if (name === "" || name.startsWith("%") || isForTso || this.findExec(name)) return false;
    if (absenceOf(this.session, name) !== undefined || ADDRESSES_TSO.test(this.exec.text)) return false;
    const cause = `The routine ${this.exec.name} starts in ADDRESS TSO on z/OS, so its ${name} needs ADDRESS ${environment}.`;
    return !this.session.home.strictness.refuses(cause);
  }

  private async isKnownToMvs(text: string): Promise<boolean> {
    const { name } = splitCommandLine(text);
    return MVS_COMMANDS.test(name) || (await this.session.commands.find(name)).length === 0;
  }

  /** A function of TSO's or of a product's, or a command that is called like one. */
  private async ownRoutine(name: string): Promise<((call: RoutineCall) => Eventual<string | undefined>) | undefined> {
    const { session } = this;
    const builtIn = TSO_FUNCTIONS.get(name);
    if (builtIn) return (call) => builtIn(this, call);
    const load = session.commands.functions.get(name);
    if (load) return async (call) => (await load())(session, call, this.exec.name);
    const [command] = await session.commands.find(name.toUpperCase());
    if (!command || (command.style ?? "command") === "command") return undefined;
    return async ({ args, variables, as }) => {
      const { result } = await this.capturing(variables, () =>
        command.style === "function"
          ? session.call(command, args, variables)
          : session.execute([command.name, ...args].join(" "), variables, { as, fromExec: true }),
      );
      return result;
    };
  }

  private isHidden(name: string): boolean {
    const library = this.session.attachment(ExecLibrary);
    if (this.unhidden.has(name) || !library.mayHide(name.toUpperCase())) return false;
    const isHidden = this.findExec(name) !== undefined;
    if (isHidden) this.session.home.strictness.warn(`The exec ${name} hides a function, which z/OS would call.`);
    else this.unhidden.add(name);
    return isHidden;
  }

  private findExec(name: string): ExecSource | undefined {
    return this.session.attachment(ExecLibrary).find(name, this.exec, this.execs.batchInput !== undefined);
  }

  private async callExec(call: RoutineCall): Promise<RoutineResult> {
    const { name, args, as } = call;
    const exec = this.findExec(name);
    if (!exec) {
      this.execs.explainAbsence(name, this.exec.name);
      const failed = this.execs.underIspf && FAILED_CALLS.get(name);
      return failed ? { value: failed(call) } : "not found";
    }
    // Under TSO/E an external routine starts in the system's default environment, whatever its caller has addressed.
    const environment = this.execs.withoutTso ? "MVS" : "TSO";
    const addressed = call.environment === "TSO" ? this.inherited : call.environment;
    const completion = await this.execs.run(
      exec,
      { args, as, environment },
      addressed === "MVS" ? undefined : addressed,
    );
    return completion.error === undefined ? completion : { incorrect: `${name} ended with error ${completion.error}.` };
  }

  /** Runs a command with its output trapped or hidden, as OUTTRAP and MSG have asked. */
  private capturing<Result>(variables: Variables, run: () => Promise<Result>): Promise<Result> {
    const { trap, messages } = this;
    this.clock.readings = 0;
    if (!trap && messages) return run();
    trap?.beginCommand(variables);
    return diverting(
      this.session,
      (line, terminal) => {
        if (!messages && TSO_MESSAGE.test(line)) return;
        if (trap) trap.take(line, variables);
        else terminal.print(line);
      },
      run,
    );
  }
}
