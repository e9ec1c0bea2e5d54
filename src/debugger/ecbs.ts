/** The debugger's side of a z/TPF system. Its ECBs run in whichever process moves the system, and stop there. */
import { isDeepStrictEqual } from "node:util";
import { TpfConsole } from "../commands/tpf/console.ts";
import type { Breakpoint, Orders } from "../rexx/debug/index.ts";
import { CommandFailure } from "../shell/index.ts";
import { arrive, type Presence } from "../store/presence.ts";
import { UserError } from "../text/errors.ts";
import { formatAddress, fromBytes, parseAddress, peekRecord, placeOf } from "../tpf/database/index.ts";
import { attachmentOf } from "../tpf/debugging/attachments.ts";
import {
  addEdit,
  attach,
  detach,
  goOn,
  inspect,
  requireStopped,
  stoppedEcbs,
  tellOfWait,
  refusalOf,
} from "../tpf/debugging/control.ts";
import type { Inspected, StoppedEcb } from "../tpf/debugging/control.ts";
import { applyEdit, traceFileOf } from "../tpf/debugging/observer.ts";
import type { Edit, Registration, Wishes } from "../tpf/debugging/tables.ts";
import { openSystem } from "../tpf/open.ts";
import { ecbAddress, type Ecb } from "../tpf/programs/index.ts";
import { settle, type System } from "../tpf/system/index.ts";
import type { TsoSession } from "../tso/index.ts";
import type { Debuggee } from "./debuggee.ts";
import { mallocView } from "./ecb-views.ts";
import type { Library } from "./sources.ts";

export class CaughtEcb implements Debuggee {
  readonly id: number;
  readonly stop: StoppedEcb["stop"];
  /** The changes that it knows of. A snapshot can bring the same stop back with fewer. */
  edits: number;
  private inspected?: Inspected;

  constructor(
    private readonly host: Ecbs,
    { id, stop, edits }: StoppedEcb,
  ) {
    [this.id, this.stop, this.edits] = [id, stop, edits];
  }

  get address(): string {
    return ecbAddress(this.id);
  }

  /** A copy of the ECB as the system has it now. */
  get ecb(): Ecb {
    return this.host.read((system) => structuredClone(requireStopped(system, this.id).ecb));
  }

  get exec(): Debuggee["exec"] {
    return this.state.exec;
  }

  get execs(): Debuggee["execs"] {
    return [this.exec];
  }

  get depth(): number {
    return this.state.depth;
  }

  assign(name: string, value: string): void {
    this.edit({ kind: "set", name, value });
  }

  jump(line: number): void {
    this.edit({ kind: "jump", line });
  }

  resume({ stepDepth }: Orders): Promise<void> {
    this.host.update((system) => {
      goOn(system, this.id, stepDepth);
      tellOfWait(system, this.id);
    });
    return Promise.resolve();
  }

  writeTrace(folder: string): void {
    const path = traceFileOf(folder, this.stop.program, this.address);
    this.host.update((system) => system.files.write(path, this.state.log.text()));
  }

  /** The program is replayed only when somebody looks at it. */
  private get state(): Inspected {
    return (this.inspected ??= this.host.read((system) => inspect(system, this.id)));
  }

  private edit(edit: Edit): void {
    applyEdit(this.exec, edit);
    try {
      this.host.update((system) => addEdit(system, this.id, edit));
      this.edits++;
    } catch (error) {
      this.inspected = undefined;
      throw error;
    }
  }
}

export class Ecbs {
  wishes: Wishes = { registrations: [], breakpoints: [], fork: "PARENT" };
  /** Oldest first. */
  stopped: readonly CaughtEcb[] = [];
  /** Set until an ECB has been caught, waited for, or given a command that could enter it. */
  expectsFirst = true;
  private readonly console: TpfConsole;
  private presence?: Presence;
  private byKey = new Map<string, CaughtEcb>();
  private notesRead = 0;
  private lastHeap?: Ecb;
  /** The ECB that was current last. If it is no longer stopped, the oldest that is takes its place. */
  private chosen?: number;

  /** Throws a UserError if the home has no such system. */
  constructor(
    private readonly session: TsoSession,
    private readonly name: string | undefined,
  ) {
    this.console = new TpfConsole(session.home, session.user, session.terminal);
    this.console.system = name;
    this.read(() => undefined);
    this.console.followLog();
  }

  get isAttached(): boolean {
    return this.presence !== undefined;
  }

  get current(): CaughtEcb | undefined {
    return this.stopped.find(({ id }) => id === this.chosen);
  }

  get registeredProgram(): string | undefined {
    return this.wishes.registrations.find((registration) => registration.kind === "PROGRAM")?.program;
  }

  choose(address: string): void {
    const ecb = this.stopped.find((each) => each.address === address.padStart(8, "0"));
    if (!ecb) throw new UserError(`No ECB ${address} is stopped.`);
    this.chosen = ecb.id;
  }

  /** The data set of the system's programs. */
  get library(): Library[] {
    const dataset = this.read(({ description }) => description.programs);
    return dataset ? [{ dataset }] : [];
  }

  /** The record as FINWC would give it to the current ECB, but with no I/O. Undefined if the text is no file address. */
  recordAt(text: string): string | undefined {
    const address = parseAddress(text.trim());
    if (address === undefined) return undefined;
    const uncommitted = this.current?.ecb.scope?.filings[formatAddress(address)];
    return this.read((system) =>
      fromBytes(uncommitted ?? peekRecord(system, address)).padEnd(placeOf(system, address).size.bytes, "\0"),
    );
  }

  /** What MALLOC shows. The blocks that have changed are those since it last showed this ECB's. */
  heapOf({ ecb }: CaughtEcb): string[] {
    const earlier = this.lastHeap?.id === ecb.id ? this.lastHeap.blocks : [];
    return mallocView((this.lastHeap = ecb), earlier);
  }

  read<Result>(look: (system: System) => Result): Result {
    const { home } = this.session;
    return asUserError(() => home.simulation.read((engine) => look(openSystem(home, engine, this.name))));
  }

  update<Result>(change: (system: System) => Result): Result {
    const { home, user } = this.session;
    if (user.access !== "update") throw new UserError("This user may query but not update, and so cannot stop an ECB.");
    return asUserError(() =>
      home.simulation.update((engine) => {
        const system = openSystem(home, engine, this.name);
        const result = change(system);
        settle(system);
        return result;
      }),
    );
  }

  async issue(command: string, interrupt: AbortSignal): Promise<void> {
    this.expectsFirst = false;
    this.console.interrupt = interrupt;
    await this.console.enter(command);
  }

  /** Replaces any registration of its kind. `request` is what the site's exit program is shown. */
  register(registration: Registration, request: string): void {
    const others = this.wishes.registrations.filter(({ kind }) => kind !== registration.kind);
    this.ask({ registrations: [...others, registration] }, request);
  }

  /** Changes what is asked of the system. Without a `request`, a debugger that is not attached only takes note. */
  ask(changes: Partial<Wishes>, request?: string): void {
    const { home, userId } = this.session;
    const wishes = { ...this.wishes, ...changes };
    const refusal = request && this.update((system) => refusalOf(system, userId, request));
    if (refusal) throw new UserError(refusal);
    const presence = request ? (this.presence ??= arrive(home.folder)) : this.presence;
    if (presence) this.update((system) => attach(system, presence.mark, userId, wishes));
    this.wishes = wishes;
  }

  /** A breakpoint that names a program can catch an ECB, so the first of them counts as a registration. */
  setBreakpoints(breakpoints: readonly Breakpoint[], mayAttach: boolean): void {
    const [program] = breakpoints.flatMap(({ trigger }) => ("program" in trigger ? trigger.program : []));
    this.ask({ breakpoints }, mayAttach && program !== undefined && !this.presence ? `BREAK ${program}` : undefined);
  }

  /** Each ECB that is caught then keeps a trace log in this directory of the system's. Gives the file's path. */
  traceInto(folder: string): string {
    const { current } = this;
    const path = traceFileOf(folder, current?.stop.program ?? "program", current?.address ?? "ECB");
    this.read(({ files }) => files.checkWritable(path));
    this.ask({ traceFolder: folder });
    current?.writeTrace(folder);
    return path;
  }

  /** Prints what has arisen in the system, and finds the ECBs that are stopped. */
  refresh(): void {
    this.console.printLog();
    const { presence, byKey } = this;
    if (!presence) return;
    const { attachment, stopped } = this.read((system) => ({
      attachment: attachmentOf(system, presence.mark),
      stopped: stoppedEcbs(system, presence.mark),
    }));
    const { notes = [], noteCount = 0 } = attachment ?? {};
    if (noteCount > this.notesRead)
      for (const note of notes.slice(this.notesRead - noteCount)) this.session.print(note);
    this.notesRead = noteCount;
    const caught = (ecb: StoppedEcb): CaughtEcb => {
      const known = byKey.get(ecb.key);
      return known?.edits === ecb.edits ? known : new CaughtEcb(this, ecb);
    };
    this.byKey = new Map(stopped.map((ecb) => [ecb.key, caught(ecb)]));
    this.stopped = [...this.byKey.values()];
    if (stopped.length > 0) this.expectsFirst = false;
    this.chosen = (this.current ?? this.stopped[0])?.id;
    // A snapshot that has been restored holds other wishes, or none.
    if (!isDeepStrictEqual(plain(attachment?.wishes), plain(this.wishes))) this.ask({});
  }

  /** The ECBs run on without stopping. */
  close(): void {
    const { presence } = this;
    if (!presence) return;
    try {
      this.update((system) => detach(system, presence.mark));
      this.console.printLog();
    } finally {
      [this.presence, this.stopped] = [undefined, []];
      presence.leave();
    }
  }
}

/** Leaves out the properties that are undefined, as storing does. */
const plain = (wishes: Wishes | undefined): unknown => JSON.parse(JSON.stringify(wishes ?? null));

function asUserError<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof CommandFailure ? new UserError(error.report.text) : error;
  }
}
