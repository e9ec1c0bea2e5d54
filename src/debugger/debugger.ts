/** One user's debugging: the breakpoints, the programs that are stopped, and what has been said of them. */
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { ANY_DEPTH, type Breakpoint, type Trigger } from "../rexx/debug/index.ts";
import { Program } from "../rexx/index.ts";
import { UserError } from "../text/errors.ts";
import { replaceFiles } from "../text/write-file.ts";
import { TsoSession } from "../tso/session.ts";
import { DebuggedExec, type Launch } from "./debugged-exec.ts";
import { NothingStopped, type Debuggee, type DebugOutput } from "./debuggee.ts";
import type { Ecbs } from "./ecbs.ts";
import { Sources } from "./sources.ts";

/** How often the debugger looks for an ECB that another process has brought to a stop. */
export const POLL_MS = 200;

interface DebuggerSetting {
  /** A session that nothing else uses. */
  readonly session: TsoSession;
  readonly output: DebugOutput;
  /** The exec to debug. Without one, the debugger waits for ECBs. */
  readonly launch?: Launch;
  /** The z/TPF system. Without one, it is the first in site.xml. */
  readonly system?: string;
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
  /** A dump that is being browsed. Going on leaves it, and so does a new stop. */
  dump?: Debuggee;
  ecbs?: Ecbs;
  readonly output: DebugOutput;
  private readonly exec?: DebuggedExec;
  private readonly halting = new AbortController();
  private lastNumber = 0;
  private readonly sources = new Sources(
    () => this.session,
    (line) => this.print(line),
  );
  private lastLive?: Debuggee;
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

  /** What the subcommands act on. */
  get current(): Debuggee | undefined {
    return this.dump ?? this.live;
  }

  /** False while the exec is current. */
  get isOnTpf(): boolean {
    return !this.exec || this.current !== this.exec.debuggee;
  }

  /** What --explore has said of the finding at which the exec will stop, if it has one. */
  get finding(): readonly string[] {
    return this.exec?.launch.finding?.account ?? [];
  }

  get isOver(): boolean {
    return this.hasQuit || this.exec?.ending !== undefined;
  }

  /** Throws a UserError if no program is stopped. */
  get stopped(): Debuggee {
    const { current } = this;
    if (!current) throw new NothingStopped("No program is stopped.");
    return current;
  }

  /** The program that a line or a label belongs to unless the user names another. */
  get defaultProgram(): string {
    return this.current?.stop.program ?? this.ecbs?.registeredProgram ?? this.stopped.stop.program;
  }

  print(line: string): void {
    this.output.print(line);
  }

  evaluate(expression: string): string {
    return this.stopped.exec.evaluate(expression, this.session.home.localTime());
  }

  /** Runs the exec as far as its first stop. */
  async start(): Promise<void> {
    if (!this.exec) return void (await this.openEcbs());
    const { exec, finding } = this.exec.launch;
    if (finding) this.addBreakpoint({ kind: "line", program: exec.name, line: finding.line });
    for (const line of this.finding) this.print(line);
    await this.exec.start({ breakpoints: this.breakpoints, stepDepth: finding ? undefined : ANY_DEPTH });
    this.announce();
  }

  async resume(stepDepth?: number): Promise<void> {
    await this.stopped.resume({ breakpoints: this.breakpoints, stepDepth });
    this.announce();
    this.writeTrace();
  }

  /** Stops a running exec at its next clause, and ends ANIMATE. A second call halts an exec that is still in a command. */
  pause(): void {
    if (this.attention.signal.aborted && !this.current) this.halting.abort();
    this.attention.abort();
    this.exec?.pause();
  }

  /** After QUIT the exec ends where it stands. Otherwise it runs on without stopping, as ECBs always do. Gives its return code, or 0. */
  async close(): Promise<number> {
    const endsEarly = this.hasQuit && !this.exec?.ending;
    try {
      this.ecbs?.close();
      await this.exec?.finish(endsEarly ? "ended" : "released");
      if (!endsEarly) this.announce();
      this.writeTrace();
    } finally {
      await this.ownSession?.close();
    }
    return endsEarly ? 0 : (this.exec?.ending?.returnCode ?? 0);
  }

  /** One that waits for the same thing is replaced. */
  addBreakpoint(trigger: Trigger, test?: string): Breakpoint {
    const same = this.breakpoints.find((other) => isDeepStrictEqual(other.trigger, trigger));
    const breakpoint = { number: same?.number ?? this.lastNumber + 1, trigger, test };
    this.setBreakpoints([...this.breakpoints.filter((other) => other !== same), breakpoint]);
    this.lastNumber = Math.max(this.lastNumber, breakpoint.number);
    return breakpoint;
  }

  setBreakpoints(breakpoints: readonly Breakpoint[]): void {
    this.ecbs?.setBreakpoints(breakpoints, !this.exec);
    this.breakpoints = breakpoints;
  }

  /** Loads z/TPF, the first time that it is needed. */
  async openEcbs(): Promise<Ecbs> {
    if (this.ecbs) return this.ecbs;
    const { Ecbs } = await import("./ecbs.ts");
    this.ecbs = new Ecbs(this.commandSession, this.setting.system);
    this.setBreakpoints(this.breakpoints);
    return this.ecbs;
  }

  /** Says what has not yet been said: where programs have stopped, how they have ended, and which one is current. */
  announce(): void {
    this.ecbs?.refresh();
    const { debuggee, ending } = this.exec ?? {};
    const { live } = this;
    const others = [debuggee ?? [], this.ecbs?.stopped ?? []].flat().filter((other) => other !== live);
    for (const other of others.filter((each) => this.isNews(each))) {
      this.announceStop(other);
      if (other !== debuggee) this.print(`That is not the current program. ECB lists those that are stopped.`);
    }
    if (live && this.isNews(live)) {
      this.dump = undefined;
      this.announceStop(live);
    } else if (live && live !== this.lastLive)
      this.print(`The current program is now ${live.stop.program}, at line ${live.exec.line}.`);
    this.lastLive = live;
    if (ending && this.isNews(ending)) for (const line of ending.lines) this.print(line);
  }

  setPath(names: readonly string[]): void {
    const { current, sources } = this;
    sources.setPath(names, this.setting.vetFile !== undefined);
    if (current) sources.compare(current.stop.program, () => current.exec);
  }

  /** A program that is running gives the text that it runs. */
  sourceOf(name: string): Program | undefined {
    const running = this.current?.execs.findLast((exec) => exec.name === name);
    return running ? new Program(running.lines.join("\n"), name) : this.storedSourceOf(name);
  }

  storedSourceOf(name: string): Program | undefined {
    return this.sources.find(name, this.ecbs?.library ?? [], this.exec?.launch.exec);
  }

  /** Starts to keep a trace log in a folder, which for ECBs is one of their system's. Gives the file's path. */
  traceInto(folder: string): string {
    if (this.ecbs && this.isOnTpf) return this.ecbs.traceInto(folder);
    const path = join(folder, `${this.stopped.execs[0]?.name}.report`);
    if (!this.setting.vetFile) throw new UserError("Only 'ykterm debug' can write to this machine's folders.");
    this.setting.vetFile(path);
    this.writeTrace(path);
    return (this.traceFile = path);
  }

  /** An ECB comes before the exec, which may have sent its message. */
  private get live(): Debuggee | undefined {
    return this.ecbs?.current ?? this.exec?.debuggee;
  }

  private isNews(thing: object): boolean {
    const isNew = !this.announced.has(thing);
    this.announced.add(thing);
    return isNew;
  }

  private writeTrace(path: string | undefined = this.traceFile): void {
    if (path !== undefined && this.exec) replaceFiles([[path, this.exec.log.text()]]);
  }

  private announceStop(debuggee: Debuggee): void {
    const { program, line, reasons } = debuggee.stop;
    this.sources.compare(program, () => debuggee.exec);
    for (const reason of reasons) this.print(reason);
    this.print(`STOPPED AT ${program}:${line}`);
  }
}
