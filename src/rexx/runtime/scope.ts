import { textOf, type Value } from "../values/value.ts";
import type { StemView, Variables } from "../variables.ts";
import { Stem } from "./stem.ts";
import { tailOf } from "./tail.ts";

/** A simple variable. PROCEDURE EXPOSE shares the cell. */
export interface Cell {
  value: Value | undefined;
}

/** The slots of the special variables, which are the same in every exec. */
export const SIGL = 0;
export const RC = 1;
export const RESULT = 2;

/** Gives each name of an exec its slot, so that compiled code needs no look-up. */
export class Slots {
  readonly cells = new Map<string, number>(["SIGL", "RC", "RESULT"].map((name, slot) => [name, slot]));
  /** Stem names include their final period. */
  readonly stems = new Map<string, number>();

  cell(name: string): number {
    return slotIn(this.cells, name);
  }

  stem(name: string): number {
    return slotIn(this.stems, name);
  }
}

function slotIn(slots: Map<string, number>, name: string): number {
  if (!slots.has(name)) slots.set(name, slots.size);
  return slots.get(name) ?? 0;
}

/** Splits a name into its stem, with the period, and its tail. A simple name has an empty stem. */
export function splitName(name: string): [stem: string, tail: string] {
  const end = name.indexOf(".") + 1;
  return [name.slice(0, end), name.slice(end)];
}

/**
 * A scope reserves at most this many slots and adds others on use, so that calls stay cheap in an exec with many names.
 */
const MAX_RESERVED = 256;

/** The variables of the main program or of one PROCEDURE. */
export class Scope implements Variables {
  cells: (Cell | undefined)[];
  stems: (Stem | undefined)[] = [];

  constructor(private slots: Slots) {
    this.cells = new Array<Cell | undefined>(Math.min(slots.cells.size, MAX_RESERVED));
  }

  cell(slot: number): Cell {
    return (this.cells[slot] ??= { value: undefined });
  }

  stem(slot: number): Stem {
    return (this.stems[slot] ??= new Stem());
  }

  /** Moves the variables to the slots of another exec. */
  adopt(slots: Slots): void {
    const { cells, stems } = this;
    [this.cells, this.stems] = [[], []];
    for (const [name, slot] of this.slots.cells) this.cells[slots.cell(name)] = cells[slot];
    for (const [name, slot] of this.slots.stems) this.stems[slots.stem(name)] = stems[slot];
    this.slots = slots;
  }

  get(name: string): string | undefined {
    const [stemName, tail] = splitName(name);
    const stem = this.stems[this.slots.stems.get(stemName) ?? -1];
    const compound = tail === "" ? stem?.value : stem?.get(tailOf(tail));
    const value = stemName ? compound : this.cells[this.slots.cells.get(name) ?? -1]?.value;
    return value === undefined ? undefined : textOf(value);
  }

  set(name: string, value: string | undefined): void {
    const [stem, tail] = splitName(name);
    if (!stem) this.cell(this.slots.cell(name)).value = value;
    else if (tail === "") this.stemNamed(stem).reset(value);
    else this.stemNamed(stem).set(tailOf(tail), value);
  }

  drop(name: string): void {
    const [stem, tail] = splitName(name);
    if (tail.endsWith(".")) this.stemNamed(stem).dropUnder(tail);
    else this.set(name, undefined);
  }

  mount(name: string, view: StemView): void {
    const [stem, prefix] = splitName(name);
    this.stemNamed(stem).mount(prefix, view);
  }

  viewAt(name: string): StemView | undefined {
    const [stem, prefix] = splitName(name);
    return this.stemNamed(stem).viewAt(prefix);
  }

  /** The cell or stem that keeps a variable. */
  holderOf(name: string): Cell | Stem {
    const [stem] = splitName(name);
    return stem ? this.stemNamed(stem) : this.cell(this.slots.cell(name));
  }

  /** The variables that have a value and whose names start with `prefix`. The simple ones come first. */
  *entries(prefix: string): Iterable<[name: string, value: string]> {
    const seen = new Set<string>();
    for (const name of this.names(prefix)) {
      const value = name.startsWith(prefix) && !seen.has(name) ? this.get(name) : undefined;
      if (value === undefined) continue;
      seen.add(name);
      yield [name, value];
    }
  }

  private *names(prefix: string): Iterable<string> {
    yield* [...this.slots.cells.keys()].sort();
    for (const stem of [...this.slots.stems.keys()].sort()) {
      if (!stem.startsWith(prefix) && !prefix.startsWith(stem)) continue;
      yield stem;
      for (const tail of this.stemNamed(stem).tails()) yield stem + tail;
    }
  }

  private stemNamed(name: string): Stem {
    return this.stem(this.slots.stem(name));
  }
}

/** Creates a set of variables that can be passed to an exec. */
export function createVariables(): Variables {
  return new Scope(new Slots());
}

/** Every variable that has a value, among those of an exec or of `createVariables`. */
export function variablesOf(variables: Variables): Iterable<[name: string, value: string]> {
  return variables instanceof Scope ? variables.entries("") : [];
}
