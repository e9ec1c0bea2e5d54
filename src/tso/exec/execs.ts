import {
  Budget,
  createVariables,
  DataStack,
  DEFAULT_LIMITS,
  Program,
  runExec,
  type Completion,
  type Invocation,
  type Limits,
  type Observer,
  type Variables,
} from "../../rexx/index.ts";
import { returning, type Message, type Outcome } from "../../shell/outcome.ts";
import { UserError } from "../../text/errors.ts";
import { unnumberedExec } from "../../text/sequence-numbers.ts";
import { Allocations } from "../datasets/allocations.ts";
import { OpenFiles } from "../datasets/open-files.ts";
import type { TsoCommand, TsoSession } from "../session.ts";
import { consoleOnly, messageStemOf, splitCommandLine, takesWholeLine, TSO_SYNTAX } from "../syntax.ts";
import { Absences } from "./absent.ts";
import { ExecHost, type Environment, type ExecRunner, type Issuer } from "./host.ts";
import { ExecLibrary, type ExecSource } from "./library.ts";

/** The return code of an exec that ends with a REXX error. */
const EXEC_FAILED = 20;
const UNREADABLE = 12;
const CLIST_START = /^\s*PROC +\d/i;

/** A sweep or a search runs one runbook in thousands of sessions, and compiles it once. */
const COMPILED = new WeakMap<ExecSource, Program>();

/** A session's REXX: `session.attachment(Execs)`. */
export class Execs implements ExecRunner {
  readonly stack = new DataStack();
  budget = new Budget(limitsFrom(process.env));
  /** The variables of commands that the user types, kept so that a stem lasts from one command to the next. */
  readonly variables = createVariables();
  readonly environments = new Map<string, Environment>();
  underIspf = false;
  withoutTso = false;
  /** Gives a session ISPF's services without a terminal, for ISPSTART. A job's steps have that of its submitter. */
  openIspf?: (session: TsoSession) => Environment;
  /** Who issued the command that was started last. */
  issuer: Issuer = { variables: this.variables };
  active = 0;
  /** What is to be done when the outermost exec has ended. */
  readonly afterLast: (() => Promise<void>)[] = [];
  runningLines?: () => number[];
  /** A debugger, which follows every exec that starts in this session. */
  observer?: Observer;
  batchInput?: string[];
  job?: ExecRunner["job"];
  /** Takes the lines of a REXX error. */
  reportError = (line: string): void => this.session.print(line);
  private readonly programs = new Map<string, { readonly text: string; readonly program: Program }>();

  constructor(private readonly session: TsoSession) {}

  /** Runs a line as TSO does, and gives its return code: a command, or failing that an exec of the name. */
  async command(text: string, variables: Variables = this.variables): Promise<number> {
    return (await this.execute(text, { variables })).returnCode;
  }

  /** Runs a line that a user typed. No exec is there to read a message stem, so its messages go to `show`. */
  async commandOfUser(text: string, show: (line: string) => void): Promise<Outcome> {
    if (this.active === 0) this.session.attachment(Absences).forget();
    const ended = await this.execute(text, { variables: this.variables });
    const { name, operands } = splitCommandLine(text);
    const [command] = await this.session.commands.find(name);
    if (command && messageStemOf(command, operands)) for (const message of ended.messages) show(message.text);
    return ended;
  }

  /** Runs a line for whoever issued it, and gives the command's messages too. */
  async execute(text: string, issuer: Issuer): Promise<Outcome> {
    const { session } = this;
    const { variables } = (this.issuer = issuer);
    const line = splitCommandLine(text);
    const name = line.name.replace(/^%/, "");
    const operands = line.operands.trim();
    if (text.trim() === "") return returning(0);
    const environment = this.environments.get(line.name);
    if (environment)
      return returning(await environment(operands, { variables, environment: "TSO", caller: issuer.caller }));

    // A percent sign asks for an exec. A command that is an exec or routine on z/OS answers to it too.
    const [known] = await session.commands.find(name);
    const { strictness } = session.home;
    // Only a script goes on to z/OS. Whoever types an operator command stands for the operator, as in a drill's hints.
    const isScript = (issuer.exec ?? this.batchInput) !== undefined;
    const command = known?.family.isForConsole && isScript && strictness.strict ? undefined : known;
    const runCommand = (found: TsoCommand): Promise<Outcome> => {
      if (found.family.isForConsole && isScript && !session.user.supervisor)
        strictness.refuses(consoleOnly(found.name));
      return takesWholeLine(found)
        ? session.call(found, [operands], variables)
        : session.execute(name + line.operands, variables, { as: "COMMAND", fromExec: issuer.exec !== undefined });
    };
    const library = session.attachment(ExecLibrary);
    const isMeant = name === line.name || (command?.style ?? "command") !== "command";
    if (command && isMeant && !library.mayHide(name)) return runCommand(command);
    try {
      const exec = library.find(name, issuer.exec, this.batchInput !== undefined);
      if (exec && command && name === line.name)
        strictness.warn(`The exec ${name} hides a command, which z/OS would run. Call it as %${name}.`);
      if (exec) return returning(await this.runAsCommand(exec, operands));
      if (known && !command) strictness.warn(consoleOnly(known.name));
      if (command) return await runCommand(command);
      const refusal = this.refuse(TSO_SYNTAX.unknownCommand(name));
      this.explainAbsence(name, issuer.exec?.name);
      return refusal;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return this.refuse({ severity: UNREADABLE, text: `IKJ56479I ${name}: ${error.message}` });
    }
  }

  /** Runs an exec on one string of arguments, and gives its return code. */
  async runAsCommand(exec: ExecSource, argument: string, environment?: string): Promise<number> {
    if (CLIST_START.test(exec.text)) throw new UserError(`${exec.name} is a CLIST, and ykterm runs only REXX.`);
    const completion = await this.run(exec, { args: argument === "" ? [] : [argument], environment });
    if (completion.error !== undefined) return EXEC_FAILED;
    if (this.active === 0 && this.stack.length > 0)
      this.session.home.strictness.warn(
        `${exec.name} has left lines on the data stack. z/OS would run them as commands, and ykterm does not.`,
      );
    const value = completion.value?.trim() || "0";
    if (/^[-+]?\d{1,10}(\.0*)?$/.test(value)) return Number(value);
    this.reportError(`IRX0026I Error running ${exec.name}: its return code must be a whole number, not "${value}".`);
    return EXEC_FAILED;
  }

  /** Runs an exec, reports any REXX error, and closes the files that it has left open. */
  async run(exec: ExecSource, invocation: Invocation, callersEnvironment?: string): Promise<Completion> {
    const files = this.session.attachment(OpenFiles);
    const inherited = files.ddNames;
    const addressSpace = this.underIspf ? "ISPF" : "TSO/E";
    const origin = { ddName: exec.ddName, dataset: exec.ddName ? undefined : exec.dataset, addressSpace };
    const host = new ExecHost(this.session, this, exec, callersEnvironment);
    this.active++;
    const completion = await runExec(this.compile(exec), host, { ...invocation, origin }).finally(() => this.active--);
    if (completion.error !== undefined) for (const line of completion.lines) this.reportError(line);
    if ((invocation.as ?? "COMMAND") === "COMMAND") files.closeAll(inherited);
    if (this.active === 0) for (const work of this.afterLast.splice(0)) await work();
    await this.session.attachment(Allocations).submitWritten();
    return completion;
  }

  explainAbsence(name: string, exec: string | undefined): void {
    this.session.attachment(Absences).tell(name, exec, this.underIspf && !this.batchInput);
  }

  private compile(exec: ExecSource): Program {
    const { name, text } = exec;
    const known = this.programs.get(name);
    if (known?.text === text) return known.program;
    const program = COMPILED.get(exec) ?? new Program(unnumberedExec(text), name);
    COMPILED.set(exec, program);
    this.programs.set(name, { text, program });
    return program;
  }

  private refuse(message: Message): Outcome {
    this.session.print(message.text);
    return { returnCode: message.severity, messages: [message] };
  }
}

/** The limits on execs. The YKTERM_REXX_* environment variables override the defaults. */
export function limitsFrom(environment: NodeJS.ProcessEnv): Limits {
  const limit = (name: keyof Limits): number => {
    const variable = `YKTERM_REXX_${name.toUpperCase()}`;
    const text = environment[variable];
    if (!text) return DEFAULT_LIMITS[name];
    if (!/^[1-9]\d*$/.test(text)) throw new UserError(`${variable} must be a whole number above 0, not '${text}'.`);
    return Number(text);
  };
  return { steps: limit("steps"), depth: limit("depth"), megabytes: limit("megabytes") };
}
