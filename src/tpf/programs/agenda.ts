/** What is to run, and when: new ECBs, ECBs whose wait has an end, and timed entries. */
import type { Instant } from "../../text/time.ts";
import { clearTable, fields, type System, type TableDeclaration } from "../system/index.ts";
import { COUNTS, ECBS, ORIGIN, type Ecb, type OpenEcb, type Origin, type Wait } from "./ecb.ts";
import { listeners } from "./hooks.ts";

/** The most ECBs, and the most timed entries, that programs may bring about. */
export const MOST_ENTRIES = 20_000;

/** An item of the CRET table. */
export interface TimedEntry extends Origin {
  readonly turn: number;
  readonly dueAt: Instant;
  readonly unit: "MINUTE" | "SECOND";
  readonly creatingProgram: string;
}

export const TIMED_ENTRIES: TableDeclaration<number, TimedEntry> = {
  name: "timedentries",
  fields: {
    ...ORIGIN,
    turn: fields.derived(Number),
    dueAt: fields.number,
    unit: fields.oneOf("MINUTE", "SECOND"),
    creatingProgram: fields.text,
  },
  pageOf: (turn) => String(Math.floor(turn / 256)),
};

/** Without an ECB's id, it is the timed entry of that turn. */
interface Appointment {
  readonly at: Instant;
  readonly turn: number;
  readonly id?: number;
}

const latestFirst = (a: Appointment, b: Appointment): number => b.at - a.at || b.turn - a.turn;

/** An index of the stored ECBs and timed entries by time. What has since been woken or ended is skipped. */
export class Agenda {
  private appointments: Appointment[];

  constructor(private readonly system: System) {
    const waits = system.table(ECBS).all();
    const entries = system.table(TIMED_ENTRIES).all();
    this.appointments = [
      ...waits.flatMap(({ id, turn, wait }) => (wait?.until === undefined ? [] : [{ at: wait.until, turn, id }])),
      ...entries.map(({ dueAt, turn }) => ({ at: dueAt, turn })),
    ].sort(latestFirst);
  }

  get dueAt(): Instant {
    return this.first() ? (this.appointments.at(-1) as Appointment).at : Infinity;
  }

  /** The next ECB or timed entry whose time has come. It stays next until it has been given a new wait or removed. */
  due(): Ecb | TimedEntry | undefined {
    return this.dueAt <= this.system.now ? this.first() : undefined;
  }

  /** Makes an ECB wait. If the wait has an end, the ECB goes behind all else that is due then. */
  setWait(ecb: OpenEcb, wait: Wait): void {
    ecb.wait = wait;
    ecb.turn = this.nextTurn();
    if (wait.until !== undefined) this.add({ at: wait.until, turn: ecb.turn, id: ecb.id });
  }

  wake(id: number): void {
    const ecbs = this.system.table(ECBS);
    this.setWait(ecbs.edit(ecbs.require(id)), { kind: "READY", until: this.system.now });
  }

  /** Creates an ECB that is ready to run. */
  create(origin: Origin, source: string): OpenEcb {
    const { system } = this;
    const { program, input, owner, pairs, sender, creator, ancestor } = origin;
    const counts = system.store(COUNTS).edit();
    const id = ++counts.lastId;
    counts.ecbs++;
    const ecb = system.table(ECBS).put(id, {
      program,
      input,
      owner,
      pairs,
      sender,
      creator,
      ancestor,
      id,
      createdAt: system.now,
      source,
      journal: [],
      journalLength: 0,
      linesSaid: 0,
      steps: 0,
      wait: undefined,
      turn: 0,
      isInCall: false,
      holds: [],
      resources: [],
      scope: undefined,
      blocks: [],
      frames: {},
      lastRecords: [],
    });
    this.wake(id);
    for (const listener of listeners(system, "ecbCreated")) listener.ecbCreated(system, ecb);
    return ecb;
  }

  /** Gives false if the CRET table is full. */
  createLater(entry: Omit<TimedEntry, "turn">): boolean {
    if (this.system.store(COUNTS).value.timedEntries >= MOST_ENTRIES) return false;
    const turn = this.nextTurn();
    this.system.store(COUNTS).edit().timedEntries++;
    this.system.table(TIMED_ENTRIES).put(turn, { ...entry, turn });
    this.add({ at: entry.dueAt, turn });
    return true;
  }

  removeEntry({ turn }: TimedEntry): void {
    this.system.store(COUNTS).edit().timedEntries--;
    this.system.table(TIMED_ENTRIES).delete(turn);
  }

  removeAllEntries(): void {
    this.system.store(COUNTS).edit().timedEntries = 0;
    clearTable(this.system.table(TIMED_ENTRIES));
  }

  private nextTurn(): number {
    return ++this.system.store(COUNTS).edit().lastTurn;
  }

  private add(appointment: Appointment): void {
    const { appointments } = this;
    let [low, high] = [0, appointments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (latestFirst(appointments[middle] as Appointment, appointment) < 0) low = middle + 1;
      else high = middle;
    }
    appointments.splice(low, 0, appointment);
  }

  private first(): Ecb | TimedEntry | undefined {
    for (let next; (next = this.appointments.at(-1)); this.appointments.pop()) {
      const row =
        next.id === undefined ? this.system.table(TIMED_ENTRIES).get(next.turn) : this.system.table(ECBS).get(next.id);
      if (row?.turn === next.turn && ("dueAt" in row || row.wait)) return row;
    }
    return undefined;
  }
}
