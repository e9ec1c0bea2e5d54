/** The limits that keep programs from using up the process's time or memory. An ECB that passes one is a runaway. */
import { sum } from "../../text/numbers.ts";
import { MINUTE } from "../../text/time.ts";
import type { System } from "../system/index.ts";
import { familyOf, waitingEcbs, type Ecb } from "./ecb.ts";
import { MOST_REAL_TIME } from "./execution.ts";
import { DUMPS, FamilyRunaway, ProgramFault } from "./faults.ts";
import { MEGABYTE } from "./heaps/frames.ts";
import { LONGEST_JOURNAL } from "./journal.ts";

/** A clause takes about a step, and a macro or a SAY a thousand. */
const STEPS_WITHOUT_WAITING = 50_000_000;
/** This bounds the time that a replay takes. */
const STEPS_OF_AN_ECB = 500_000_000;
/** What the ECBs that descend from one entry may take together while no time passes. */
const STEPS_OF_A_FAMILY = 250_000_000;
/** The last resort against a family whose steps or routed commands are very slow. */
const REAL_TIME_OF_A_FAMILY = MINUTE;
/** What a family is charged each time that one of its ECBs runs, and for each command that it routes. */
const OVERHEADS = { dispatch: 10_000, command: 200_000 } as const;
/** What all the waiting ECBs of a system may keep in the home. */
const MOST_STORAGE = 128 * MEGABYTE;

const runaway = (cause: string): ProgramFault => new ProgramFault(DUMPS.runaway, cause);

interface Spent {
  steps: number;
  realTime: number;
}

/** What each family has spent since the dispatcher was last idle. */
export class Spending {
  private readonly families = new Map<number, Spent>();

  /** Does `work` at the family's cost. */
  charge<Result>(family: number, overhead: keyof typeof OVERHEADS, work: () => Result): Result {
    const [spent, startedAt] = [this.spentBy(family), performance.now()];
    const result = work();
    spent.steps += OVERHEADS[overhead];
    // A process that has been put to sleep has not been working for the family.
    spent.realTime += Math.min(performance.now() - startedAt, MOST_REAL_TIME);
    return result;
  }

  addSteps(ecb: Ecb, steps: number): void {
    this.spentBy(familyOf(ecb)).steps += steps;
  }

  /** How many more steps the ECB may take before it waits, and the dump that it takes if it goes on beyond them. */
  allowanceOf(ecb: Ecb): { readonly steps: number; readonly fault: () => ProgramFault } {
    const spent = this.spentBy(familyOf(ecb));
    const ofFamily = (what: string) => () =>
      new FamilyRunaway(`RUNAWAY: THE ECBS OF ONE ENTRY TOOK ${what} WHILE NO TIME PASSED`);
    if (spent.realTime >= REAL_TIME_OF_A_FAMILY) return { steps: 0, fault: ofFamily("A REAL MINUTE") };
    const [own, shared] = [STEPS_OF_AN_ECB - ecb.steps, STEPS_OF_A_FAMILY - spent.steps];
    const steps = Math.min(STEPS_WITHOUT_WAITING, own, shared);
    if (steps === STEPS_WITHOUT_WAITING)
      return { steps, fault: () => runaway(`RUNAWAY: THE ECB TOOK ${steps} STEPS WITHOUT WAITING`) };
    if (steps === own) return { steps, fault: () => runaway(`RUNAWAY: THE ECB HAS TAKEN ${STEPS_OF_AN_ECB} STEPS`) };
    return { steps, fault: ofFamily(`${STEPS_OF_A_FAMILY} STEPS`) };
  }

  clear(): void {
    this.families.clear();
  }

  private spentBy(family: number): Spent {
    const spent = this.families.get(family) ?? { steps: 0, realTime: 0 };
    this.families.set(family, spent);
    return spent;
  }
}

function storageOf({ input, journalLength, frames, scope }: Ecb): number {
  const texts = [input, ...Object.values(frames), ...Object.values(scope?.filings ?? {})];
  return journalLength + sum(texts.map((text) => text.length));
}

/** What each ECB kept in the home when it last gave way. */
export class Storage {
  private readonly sizes = new Map<number, number>();
  private total = 0;

  constructor(system: System) {
    for (const ecb of waitingEcbs(system)) this.keep(ecb);
  }

  /** Counts an ECB that is about to wait, and gives the dump that it takes instead if it may not. */
  keep(ecb: Ecb): ProgramFault | undefined {
    this.release(ecb);
    const size = storageOf(ecb);
    this.sizes.set(ecb.id, size);
    this.total += size;
    if (ecb.journalLength > LONGEST_JOURNAL)
      return runaway(`AN ECB CANNOT WAIT AFTER IT HAS READ ${LONGEST_JOURNAL / MEGABYTE} MB`);
    if (this.total <= MOST_STORAGE) return undefined;
    return new FamilyRunaway(`RUNAWAY: THE WAITING ECBS WOULD KEEP MORE THAN ${MOST_STORAGE / MEGABYTE} MB`);
  }

  release({ id }: Ecb): void {
    this.total -= this.sizes.get(id) ?? 0;
    this.sizes.delete(id);
  }
}

/** Whether so much of the process's memory is in use that suspended runs should be given up, and replayed later. */
export function isMemoryShort(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = process.getBuiltinModule("node:v8").getHeapStatistics();
  return used > limit / 3;
}
