/** An exec under TSO, with all that it calls. It runs in this process, and a stop is a promise that it waits for. */
import { ANY_DEPTH, Lookout, TraceLog } from "../rexx/debug/index.ts";
import type { ExecEvent, Execution, Observer, Orders, Stop } from "../rexx/debug/index.ts";
import { Execs } from "../tso/exec/execs.ts";
import type { ExecSource } from "../tso/exec/library.ts";
import type { TsoSession } from "../tso/index.ts";
import type { Debuggee } from "./debuggee.ts";

/** How to run an exec. */
export interface Launch {
  readonly exec: ExecSource;
  /** Where to stop first, in place of the first clause, and why. */
  readonly finding?: { readonly line: number; readonly account: readonly string[] };
  /** Calls `attach` with each session before the exec starts in it. */
  run(attach: (session: TsoSession) => void): Promise<Ending>;
}

export interface Ending {
  readonly returnCode: number;
  readonly lines: readonly string[];
}

export function plainLaunch(session: TsoSession, exec: ExecSource, argument: string): Launch {
  return {
    exec,
    async run(attach) {
      attach(session);
      const returnCode = await session.attachment(Execs).runAsCommand(exec, argument);
      return { returnCode, lines: [`${exec.name} has ended with return code ${returnCode}.`] };
    },
  };
}

export class DebuggedExec implements Observer {
  readonly log = new TraceLog();
  /** Set while it is stopped. */
  debuggee?: Debuggee;
  ending?: Ending;
  /** Where it runs. In a drill this is on a fork of the home. */
  session?: TsoSession;
  private orders: Orders = { breakpoints: [] };
  private readonly lookout = new Lookout(this.orders, () => this.session?.home.localTime() ?? 0);
  private fate: "debugged" | "released" | "ended" = "debugged";
  private running?: Promise<void>;
  private reached?: Stop;
  private onStop?: () => void;

  constructor(readonly launch: Launch) {}

  /** Resolves at the first stop, or at the end. */
  start(orders: Orders): Promise<void> {
    const attach = (session: TsoSession): void => {
      this.session = session;
      session.attachment(Execs).observer = this;
    };
    return this.untilStop(orders, () => {
      this.running = this.launch
        .run(attach)
        .then((ending) => void (this.ending = ending))
        .finally(() => (this.ending ??= { returnCode: 1, lines: [] }));
    });
  }

  /** Makes it stop at its next clause. */
  pause(): void {
    this.lookout.follow({ ...this.orders, stepDepth: ANY_DEPTH });
  }

  /** Lets it run to its end without stopping, or ends it where it stands. */
  async finish(fate: "released" | "ended"): Promise<void> {
    this.fate = fate;
    if (fate === "ended") this.debuggee?.exec.exit();
    await this.debuggee?.resume({ breakpoints: [] });
  }

  started(exec: Execution): void {
    this.lookout.execs.push(exec);
  }

  stopsAt(event: ExecEvent, exec: Execution): boolean {
    if (this.fate === "ended") return true;
    this.log.note(event, exec);
    this.reached = this.fate === "debugged" ? this.lookout.stopFor(event, exec) : undefined;
    return this.reached !== undefined;
  }

  stopped(_event: ExecEvent, exec: Execution): void | Promise<void> {
    const { reached, lookout } = this;
    if (this.fate === "ended" || !reached) return exec.exit();
    return new Promise((goOn) => {
      this.debuggee = {
        stop: reached,
        execs: [...lookout.execs],
        exec,
        depth: lookout.depth,
        assign: (name, value) => exec.assign(name, value),
        jump: (line) => exec.jump(line),
        resume: (orders) => this.untilStop(orders, goOn),
      };
      this.onStop?.();
    });
  }

  ended(): void {
    this.lookout.execs.pop();
  }

  private async untilStop(orders: Orders, go: () => void): Promise<void> {
    this.debuggee = undefined;
    this.lookout.follow((this.orders = orders));
    const stop = new Promise<void>((resolve) => (this.onStop = resolve));
    go();
    await Promise.race([stop, this.running]);
  }
}
