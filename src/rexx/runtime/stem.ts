import type { Value } from "../values/value.ts";
import type { StemView } from "../variables.ts";
import { Indexed, tailOf, type Tail } from "./tail.ts";

/** The bytes that a variable takes besides its text, as counted for the limit on memory. */
const OVERHEAD = 32;
export const sizeOf = (value: Value | null | undefined): number =>
  OVERHEAD + (typeof value === "string" || (value && typeof value === "object") ? value.length : 0);

/** An array grows by at most this many places at once. A variable with a higher index is stored by name instead. */
const MAX_GAP = 16;

interface Mount {
  /** The part of the view's stem after the first period. */
  readonly prefix: string;
  readonly view: StemView;
}

/** The variables of one stem. Null marks one that was dropped, which does not take the stem's own value. */
export class Stem {
  value: Value | undefined = undefined;
  private numbered: (Value | null)[] = [];
  private readonly columns = new Map<string, (Value | null)[]>();
  private readonly named = new Map<string | number, Value | null>();
  /** The views on this stem, with the longest prefix first. */
  private mounts: readonly Mount[] | undefined = undefined;
  /** Single variables that PROCEDURE EXPOSE leaves with the caller's stem. */
  private exposed: Map<string, Stem> | undefined = undefined;

  get(tail: Tail): Value | undefined {
    const owner = this.exposed?.get(`${tail}`);
    if (owner) return owner.get(tail);
    const viewed = this.mounts && viewedValue(this.mounts, `${tail}`);
    if (viewed !== undefined) return viewed;
    let found =
      typeof tail === "string"
        ? undefined
        : typeof tail === "number"
          ? this.numbered[tail]
          : this.columns.get(tail.column)?.[tail.index];
    if (found === undefined && this.named.size > 0) found = this.named.get(keyOf(tail));
    return found === undefined ? this.value : (found ?? undefined);
  }

  /** Drops the variable if `value` is undefined. */
  set(tail: Tail, value: Value | undefined): void {
    const owner = this.exposed?.get(`${tail}`);
    if (owner) return owner.set(tail, value);
    // A dropped variable is also marked here, or the stem's value would show through the view.
    if (this.mounts && setViewed(this.mounts, `${tail}`, value) && value !== undefined) return;
    if (typeof tail !== "string" && this.setInArray(tail, value ?? null)) return;
    if (value === undefined && this.value === undefined) this.named.delete(keyOf(tail));
    else this.named.set(keyOf(tail), value ?? null);
  }

  /** Gives every variable this value, or drops them all. */
  reset(value: Value | undefined): void {
    [this.value, this.numbered, this.mounts] = [value, [], undefined];
    this.columns.clear();
    this.named.clear();
    for (const [tail, owner] of this.exposed ?? []) owner.set(tailOf(tail), value);
  }

  /** Drops the variables and views whose tails start with `prefix`, which ends in a period. */
  dropUnder(prefix: string): void {
    this.keepMounts(this.mounts?.filter((mount) => !mount.prefix.startsWith(prefix)) ?? []);
    for (const tail of [...this.named.keys(), ...(this.exposed?.keys() ?? [])]) {
      if (typeof tail === "string" && tail.startsWith(prefix)) this.set(tailOf(tail), undefined);
    }
    for (const [column, values] of this.columns) {
      const { at } = tailOf(column) as Indexed;
      if (!column.startsWith(prefix.slice(0, at))) continue;
      values.forEach((_, index) => {
        if (`${new Indexed(column, at, index)}`.startsWith(prefix)) values[index] = null;
      });
    }
  }

  expose(tail: Tail, caller: Stem): void {
    if (caller !== this) (this.exposed ??= new Map()).set(`${tail}`, caller.exposed?.get(`${tail}`) ?? caller);
  }

  mount(prefix: string, view: StemView): void {
    this.keepMounts([...(this.mounts?.filter((mount) => mount.prefix !== prefix) ?? []), { prefix, view }]);
  }

  viewAt(prefix: string): StemView | undefined {
    return this.mounts?.find((mount) => mount.prefix === prefix)?.view;
  }

  /** The tails that may have a value of their own. One can come twice. */
  *tails(): Iterable<string> {
    for (const { prefix, view } of this.mounts ?? []) for (const tail of view.tails()) yield prefix + tail;
    yield* Object.keys(this.numbered);
    for (const [column, values] of this.columns) {
      const { at } = tailOf(column) as Indexed;
      for (const index of Object.keys(values)) yield `${new Indexed(column, at, Number(index))}`;
    }
    for (const tail of [...this.named.keys(), ...(this.exposed?.keys() ?? [])]) yield `${tail}`;
  }

  /** Roughly the bytes that it holds. */
  measure(): number {
    let size = sizeOf(this.value);
    const addArray = (values: readonly (Value | null | undefined)[], column: string): void => {
      size += sizeOf(column) + (values.length + MAX_GAP) * 8;
      for (const value of values) if (typeof value === "string") size += sizeOf(value);
    };
    addArray(this.numbered, "");
    this.columns.forEach(addArray);
    this.named.forEach((value, tail) => (size += sizeOf(tail) + sizeOf(value)));
    return size;
  }

  private setInArray(tail: number | Indexed, value: Value | null): boolean {
    const index = typeof tail === "number" ? tail : tail.index;
    let values = typeof tail === "number" ? this.numbered : this.columns.get(tail.column);
    if (index >= (values?.length ?? 0) + MAX_GAP) return false;
    if (!values) this.columns.set((tail as Indexed).column, (values = []));
    values[index] = value;
    return true;
  }

  private keepMounts(mounts: Mount[]): void {
    this.mounts = mounts.length > 0 ? mounts.sort((a, b) => b.prefix.length - a.prefix.length) : undefined;
  }
}

const keyOf = (tail: Tail): string | number => (typeof tail === "object" ? tail.toString() : tail);

function viewedValue(mounts: readonly Mount[], tail: string): string | undefined {
  for (const { prefix, view } of mounts) {
    const value = tail.startsWith(prefix) ? view.get(tail.slice(prefix.length)) : undefined;
    if (value !== undefined) return value;
  }
  return undefined;
}

function setViewed(mounts: readonly Mount[], tail: string, value: Value | undefined): boolean {
  return mounts.some(
    ({ prefix, view }) => tail.startsWith(prefix) && view.set(tail.slice(prefix.length), value?.toString()),
  );
}
