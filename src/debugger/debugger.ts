/** One user's debugging: the breakpoints, the programs that are stopped, and what has been said of them. */
import { join } from "node:path";
import { ANY_DEPTH, type Breakpoint, type Execution, type Trigger } from "../rexx/debug/index.ts";
import { Program } from "../rexx/index.ts";
import { UserError } from "../text/errors.ts";
import { replaceFiles } from "../text/write-file.ts";
import { ExecLibrary } from "../tso/exec/library.ts";
import { TsoSession } from "../tso/session.ts";
import { DebuggedExec, type Launch } from "./debugged-exec.ts";
import type { Debuggee, DebugOutput } from "./debuggee.ts";
import { compiled, libraryNamed, nameOfLibrary, sourceIn, type Library } from "./sources.ts";

export interface DebuggerSetting {
  /** A session that nothing else uses. */
  readonly session: TsoSession;
  readonly output: DebugOutput;
  /** The exec to debug. */
  readonly launch?: Launch;
  /**
   * Throws a UserError for a file of this machine that the user may not write. Without it they may use no folder at
   * all, since they may be at the far end of a connection.
   */
  readonly vetFile?: (path: string) => void;
}

export class Debugger {
  breakpoints: readonly Breakpoint[] = [];
  /** Set by QUIT. */
  hasQuit = false;
  /** Fires when the user asks a running subcommand to stop. */
  attention = new AbortController();
  readonly output: DebugOutput;
  private readonly exec?: DebuggedExec;
  private readonly halting = new AbortController();
  private lastNumber = 0;
  private path: readonly Library[] = [];
  /** The programs for which DEBUG8145I has been given since the path was set. */
  private readonly located = new Set<string>();
  private readonly announced = new WeakSet<object>();
  private traceFile?: string;
  private ownSession?: TsoSession;

  constructor(private readonly setting: DebuggerSetting) {
    const { session } = setting;
    session.interrupt.addEventListener("abort", () => this.attention.abort());
    session.interrupt = AbortSignal.any([session.interrupt, this.halting.signal]);
    this.output = setting.output;
    this.exec = setting.launch && new DebuggedExec(setting.launch);
  }

  /** The exec's session. In a drill it is on a fork of the home. */
  get session(): TsoSession {
    return this.exec?.session ?? this.setting.session;
  }

  /** For the user's own commands, which must disturb neither the exec's stack nor its traps. */
  get commandSession(): TsoSession {
    const { home, commands, user } = this.session;
    const terminal = { print: (line: string) => this.print(line), readLine: () => Promise.resolve(undefined) };
    this.ownSession ??= new TsoSession(home, commands, user, terminal);
    return Object.assign(this.ownSession, { interrupt: this.attention.signal });
  }

  get current(): Debuggee | undefined {
    return this.exec?.debuggee;
  }

  get isOver(): boolean {
    return this.hasQuit || this.exec?.ending !== undefined;
  }

  /** Throws a UserError if no program is stopped. */
  get stopped(): Debuggee {
    const { current } = this;
    if (!current) throw new UserError("No program is stopped.");
    return current;
  }

  /** The program that a line or a label belongs to unless the user names another. */
  get defaultProgram(): string {
    return this.stopped.exec.name;
  }

  print(line: string): void {
    this.output.print(line);
  }

  evaluate(expression: string): string {
    return this.stopped.exec.evaluate(expression, this.session.home.localTime());
  }

  /** Runs the exec as far as its first stop. */
  async start(): Promise<void> {
    if (!this.exec) return;
    const { exec, finding } = this.exec.launch;
    if (finding) this.addBreakpoint({ kind: "line", program: exec.name, line: finding.line });
    for (const line of finding?.account ?? []) this.print(line);
    await this.exec.start({ breakpoints: this.breakpoints, stepDepth: finding ? undefined : ANY_DEPTH });
    this.announce();
  }

  async resume(stepDepth?: number): Promise<void> {
    await this.stopped.resume({ breakpoints: this.breakpoints, stepDepth });
    this.announce();
  }

  /** Stops a running exec at its next clause, and ends ANIMATE. A second call halts an exec that is still in a command. */
  pause(): void {
    if (this.attention.signal.aborted && !this.current) this.halting.abort();
    this.attention.abort();
    this.exec?.pause();
  }

  /** After QUIT the exec ends where it stands. Otherwise it runs on without stopping. Gives its return code, or 0. */
  async close(): Promise<number> {
    const endsEarly = this.hasQuit && !this.exec?.ending;
    try {
      await this.exec?.finish(endsEarly ? "ended" : "released");
      if (endsEarly) this.writeTrace();
      else this.announce();
    } finally {
      await this.ownSession?.close();
    }
    return endsEarly ? 0 : (this.exec?.ending?.returnCode ?? 0);
  }

  addBreakpoint(trigger: Trigger, test?: string): Breakpoint {
    const isSame = (other: Breakpoint): boolean => JSON.stringify(other.trigger) === JSON.stringify(trigger);
    const breakpoint = { number: this.breakpoints.find(isSame)?.number ?? ++this.lastNumber, trigger, test };
    this.breakpoints = [...this.breakpoints.filter((other) => !isSame(other)), breakpoint];
    return breakpoint;
  }

  /** Says where each program has stopped, or how it has ended, unless that has been said. */
  announce(): void {
    const { debuggee, ending } = this.exec ?? {};
    if (debuggee && this.isNews(debuggee)) this.announceStop(debuggee);
    if (ending && this.isNews(ending)) for (const line of ending.lines) this.print(line);
  }

  setPath(names: readonly string[]): void {
    this.path = names.map((name) => libraryNamed(this.session.home, name, this.setting.vetFile !== undefined));
    this.located.clear();
    if (this.current) this.locateRunning(this.current.exec);
  }

  /** A program that is running shows the text that it runs. Any other is looked for on the path first. */
  sourceOf(name: string): Program | undefined {
    const running = this.current?.execs.findLast((exec) => exec.name === name);
    if (running) return new Program(running.lines.join("\n"), name);
    const { session } = this;
    const source =
      sourceIn(session, this.path, name) ?? session.attachment(ExecLibrary).search(name, this.exec?.launch.exec)?.exec;
    if (source) this.sayLocated(name, source);
    return source && compiled(source);
  }

  /** Starts to keep the exec's trace log in a file of the folder. Gives the file's path. */
  traceInto(folder: string): string {
    const path = join(folder, `${this.stopped.execs[0]?.name}.report`);
    if (!this.setting.vetFile) throw new UserError("Only 'ykterm debug' can write to this machine's folders.");
    this.setting.vetFile(path);
    this.writeTrace(path);
    return (this.traceFile = path);
  }

  private isNews(thing: object): boolean {
    const isNew = !this.announced.has(thing);
    this.announced.add(thing);
    if (isNew) this.writeTrace();
    return isNew;
  }

  private writeTrace(path: string | undefined = this.traceFile): void {
    if (path !== undefined && this.exec) replaceFiles([[path, `${this.exec.log.lines().join("\n")}\n`]]);
  }

  private announceStop({ stop, exec }: Debuggee): void {
    this.locateRunning(exec);
    for (const reason of stop.reasons) this.print(reason);
    this.print(`STOPPED AT ${stop.program}:${stop.line}`);
  }

  private locateRunning({ name, lines }: Execution): void {
    const source = this.located.has(name) ? undefined : sourceIn(this.session, this.path, name);
    if (!source) return;
    this.sayLocated(name, source);
    if (compiled(source).lines.join("\n") !== lines.join("\n"))
      this.print(`That is not the text that is running. The debugger shows the running text of ${name}.`);
  }

  /** The ID is IBM's (z/TPF debugger presentation, "Remote Debug Info"). */
  private sayLocated(name: string, library: Library): void {
    if (!this.located.has(name)) this.print(`DEBUG8145I The source of ${name} is in ${nameOfLibrary(library)}.`);
    this.located.add(name);
  }
}
