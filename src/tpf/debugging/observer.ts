/**
 * Follows one run of an ECB. A stop ends the run, and going on replays it, so the observer counts the run's events and
 * repeats at each earlier stop what the user changed there.
 */
import { ANY_DEPTH, describeCall, describeCondition, Lookout, TraceLog } from "../../rexx/debug/index.ts";
import type { Breakpoint, CallEvent, ExecEvent, Execution } from "../../rexx/debug/index.ts";
import { UserError } from "../../text/errors.ts";
import { ecbAddress, Stop, type Ecb, type EcbObserver, type ProgramFault } from "../programs/index.ts";
import type { System } from "../system/index.ts";
import { amend, attachmentOf, attachments, hasGone, tell } from "./attachments.ts";
import { catches, wantsDump } from "./catching.ts";
import { FOLLOWED, type Attachment, type Edit, type Followed, type PastStop } from "./tables.ts";

/** The program that vets each registration. It is never caught, or nobody could register. */
export const EXIT_PROGRAM = "CDBP";

const FORKING_MACROS = ["CREMC", "CRETC"];
/** The limit on steps is counted from the last wait, so a replay would not meet this error at the same moment. */
const RUNAWAY_ERROR = 4;
const NONE: readonly Breakpoint[] = [];

export function applyEdit(exec: Execution, edit: Edit): void {
  if (edit.kind === "set") exec.assign(edit.name, edit.value);
  else exec.jump(edit.line);
}

export const traceFileOf = (folder: string, program: string, address: string): string =>
  `${folder.replace(/\/+$/, "")}/${program}.${address}.report`;

/** Repeats a run as far as the stop at which the ECB stands. */
export class Replay implements EcbObserver {
  readonly log = new TraceLog();
  readonly lookout: Lookout;
  exec?: Execution;
  protected moment = 0;
  protected readonly now = (): number => this.system.localTime();
  /** The index of the next stop to repeat. */
  private repeated = 0;

  constructor(
    protected readonly system: System,
    protected readonly followed: Followed,
  ) {
    this.lookout = new Lookout({ breakpoints: NONE }, this.now);
  }

  started(exec: Execution): void {
    this.lookout.execs.push((this.exec = exec));
  }

  stopsAt(event: ExecEvent, exec: Execution): boolean {
    if (event.kind === "condition" && event.condition === "SYNTAX" && event.number === RUNAWAY_ERROR) return false;
    this.log.note(event, exec);
    this.moment++;
    return this.isAtPastStop() || this.stopsAnew(event, exec);
  }

  stopped(_event: ExecEvent, exec: Execution): void {
    const { stops, stop } = this.followed;
    for (const edit of stops[this.repeated++]?.edits ?? []) applyEdit(exec, edit);
    if (stop && this.repeated >= stops.length) throw new Stop();
  }

  ended(): void {}

  protected stopsAnew(_event: ExecEvent, _exec: Execution): boolean {
    return false;
  }

  private isAtPastStop(): boolean {
    return this.followed.stops[this.repeated]?.moment === this.moment;
  }
}

/** Goes on from where a replay ends. */
export class LiveObserver extends Replay {
  private breakpoints?: readonly Breakpoint[];
  /** The debuggers, as last read. Nothing else runs between two calls, so a loop of plain clauses reads them once. */
  private attached?: readonly Attachment[];

  constructor(
    system: System,
    followed: Followed,
    private readonly ecb: Ecb,
  ) {
    super(system, followed);
  }

  override stopped(event: ExecEvent, exec: Execution): void {
    super.stopped(event, exec);
    this.takeOrders();
    if (event.kind === "call" && this.moment === this.followed.reached && !this.lastStop?.edits.length)
      this.noteFork(event);
  }

  /** A fault that the user has seen, and gone on from without a change, takes effect. */
  faulted({ number, message }: ProgramFault): void {
    const { system, exec, lastStop } = this;
    if (!exec || (lastStop?.moment === this.moment && lastStop.cause === "fault")) return;
    const owner =
      this.owner ?? attachments(system).find((each) => wantsDump(each.wishes, number) && this.mayCatch(each));
    if (!owner) return;
    this.record(owner, [`Dump ${number} is about to be taken: ${message}`], "fault");
    throw new Stop();
  }

  override ended(): void {
    const { traceFolder } = this.followed;
    if (traceFolder === undefined) return;
    try {
      this.system.files.write(traceFileOf(traceFolder, this.ecb.program, ecbAddress(this.ecb.id)), this.log.text());
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      tell(this.system, this.followed.debugger, `The trace log was not written. ${error.message}`);
    }
  }

  protected override stopsAnew(event: ExecEvent, exec: Execution): boolean {
    const { system, followed, moment } = this;
    if (moment === followed.reached) this.takeOrders();
    if (moment <= followed.reached) return false;
    // An ECB can begin to wait only in a call.
    if (event.kind === "call") system.table(FOLLOWED).edit(followed).reached = moment;
    const attached = this.attached ?? attachments(system);
    this.attached = event.kind === "call" ? undefined : attached;
    const owner = attached.find(({ mark }) => mark === followed.debugger);
    if (!owner) return this.offer(attached, event, exec);
    if (owner.wishes.breakpoints !== this.breakpoints) this.takeOrders();
    const isNoValue = event.kind === "condition" && event.condition === "NOVALUE";
    const stop = this.lookout.stopFor(event, exec);
    if (stop && !hasGone(system, owner)) return this.record(owner, stop.reasons, isNoValue ? "novalue" : undefined);
    if (event.kind === "call") this.noteFork(event);
    return false;
  }

  private get owner(): Attachment | undefined {
    return attachmentOf(this.system, this.followed.debugger);
  }

  private get lastStop(): PastStop | undefined {
    return this.followed.stops.at(-1);
  }

  private takeOrders(): void {
    this.breakpoints = this.owner?.wishes.breakpoints ?? NONE;
    this.lookout.follow({ breakpoints: this.breakpoints, stepDepth: this.followed.stepDepth });
  }

  private mayCatch(attachment: Attachment): boolean {
    return this.ecb.program !== EXIT_PROGRAM && !hasGone(this.system, attachment);
  }

  /** The first debugger that wants the ECB gets it. */
  private offer(attached: readonly Attachment[], event: ExecEvent, exec: Execution): boolean {
    const sight = { event, exec, isFirst: this.moment === 1, now: this.now };
    for (const attachment of attached) {
      const verdict = catches(attachment.wishes, sight);
      if (!verdict || !this.mayCatch(attachment)) continue;
      const what =
        event.kind === "call" ? [describeCall(event)] : event.kind === "condition" ? [describeCondition(event)] : [];
      return this.record(attachment, verdict === true ? what : [verdict]);
    }
    return false;
  }

  private record({ mark, wishes }: Attachment, reasons: readonly string[], cause?: PastStop["cause"]): true {
    const { system, moment, ecb } = this;
    const followed = system.table(FOLLOWED).edit(this.followed);
    if (followed.debugger !== mark) tell(system, mark, `ECB ${ecbAddress(ecb.id)} of ${ecb.program} has been caught.`);
    if (this.lastStop?.moment === moment) followed.stops.pop();
    followed.stops.push({ moment, edits: [], cause });
    followed.stop = { program: ecb.program, line: this.exec?.line ?? 0, reasons };
    [followed.debugger, followed.reached, followed.traceFolder] = [mark, moment, wishes.traceFolder];
    return true;
  }

  /** The ID and the three choices are IBM's (z/TPF debugger presentation, "Enhanced Fork Support"). */
  private noteFork({ text, args = [] }: CallEvent): void {
    const { system, owner, ecb } = this;
    const [macro, program] = [text.toUpperCase(), (args[0] ?? "").trim().toUpperCase()];
    if (!owner || !FORKING_MACROS.includes(macro) || !args.length) return;
    tell(system, owner.mark, `DEBUG8158I ${ecb.program} issued a ${macro} to ${program} at line ${this.exec?.line}.`);
    if (owner.wishes.fork === "PARENT") return;
    amend(system, owner.mark, ({ forks }) => ({ forks: [...forks, { creator: ecb.id, program }] }));
    if (owner.wishes.fork === "CHILD") return;
    system.table(FOLLOWED).edit(this.followed).stepDepth = ANY_DEPTH;
    this.takeOrders();
  }
}
