/** Record holds and named resources. Each has one holder, and a queue that is served in order. */
import type { Instant } from "../../text/time.ts";
import { fields, type System, type TableDeclaration } from "../system/index.ts";
import { Agenda } from "./agenda.ts";
import { ECBS, type Ecb, type OpenEcb } from "./ecb.ts";
import { listeners } from "./hooks.ts";

interface Lock {
  readonly name: string;
  readonly holder: number;
  readonly since: Instant;
  readonly waiters: readonly number[];
}

export class Locks {
  private readonly declaration: TableDeclaration<string, Lock>;

  /** `held` is the ECB's own list of its locks of this kind. */
  constructor(private readonly held: "holds" | "resources") {
    this.declaration = {
      name: held,
      fields: { name: fields.rowKey, holder: fields.count, since: fields.number, waiters: fields.list(fields.count) },
    };
  }

  all(system: System): readonly Lock[] {
    return system.table(this.declaration).all();
  }

  isHeldBy(system: System, ecb: Ecb, name: string): boolean {
    return system.table(this.declaration).get(name)?.holder === ecb.id;
  }

  /** Gives false if the ECB has joined the queue instead. It is woken when it has become the holder. */
  take(system: System, ecb: OpenEcb, name: string): boolean {
    this.report(system, name);
    const locks = system.table(this.declaration);
    const lock = locks.get(name);
    if (lock) locks.edit(lock).waiters.push(ecb.id);
    else {
      locks.put(name, { name, holder: ecb.id, since: system.now, waiters: [] });
      ecb[this.held].push(name);
    }
    return !lock;
  }

  leaveQueue(system: System, ecb: Ecb, name: string): void {
    const locks = system.table(this.declaration);
    const { waiters } = locks.edit(locks.require(name));
    waiters.splice(waiters.indexOf(ecb.id), 1);
  }

  release(system: System, ecb: OpenEcb, name: string): void {
    this.report(system, name);
    const [locks, ecbs] = [system.table(this.declaration), system.table(ECBS)];
    const held = ecb[this.held];
    held.splice(held.lastIndexOf(name), 1);
    const lock = locks.edit(locks.require(name));
    const next = lock.waiters.shift();
    if (next === undefined) return locks.delete(name);
    Object.assign(lock, { holder: next, since: system.now });
    ecbs.edit(ecbs.require(next))[this.held].push(name);
    system.attachment(Agenda).wake(next);
  }

  releaseAll(system: System, ecb: OpenEcb): void {
    for (const name of ecb[this.held].toReversed()) this.release(system, ecb, name);
  }

  private report(system: System, name: string): void {
    if (this.held === "holds")
      for (const listener of listeners(system, "holdRequested")) listener.holdRequested(system, name);
  }
}

export const HOLDS = new Locks("holds");
export const RESOURCES = new Locks("resources");

export interface RecordHold {
  /** Eight hexadecimal digits. */
  readonly address: string;
  readonly holder: Ecb;
  readonly waiters: number;
  readonly since: Instant;
}

/** The record hold table, in the order of its addresses. */
export function recordHolds(system: System): RecordHold[] {
  return HOLDS.all(system).map(({ name, holder, waiters, since }) => ({
    address: name,
    holder: system.table(ECBS).require(holder),
    waiters: waiters.length,
    since,
  }));
}
