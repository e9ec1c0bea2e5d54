/**
 * A lazy view of a host's value as the variables under a stem. Tails are upper case and leave the stem out: a view
 * mounted on `A.B.` is asked for `PAIR.0` when an exec reads `A.B.PAIR.0`.
 */
export interface StemView {
  /** Returns undefined if the view has no such variable. The ordinary variable of that name is then read. */
  get(tail: string): string | undefined;
  /**
   * Sets a variable, or drops it if `value` is undefined. Returns false if the ordinary variable should be set instead.
   */
  set(tail: string, value: string | undefined): boolean;
  /** The tails that may have a value, for a debugger to list. */
  tails(): Iterable<string>;
}

/** An exec's variables, as a host command sees them. Names are upper case, and tails are taken as they stand. */
export interface Variables {
  get(name: string): string | undefined;
  set(name: string, value: string): void;
  /** Drops one variable. A name that ends in a period drops every variable and view under it, compound or not. */
  drop(name: string): void;
  /**
   * Shows `view` under `stem`, which ends in a period and may be compound (`A.B.`), in place of any view on that very
   * stem. A variable is looked for in the views that cover it, longest stem first, and then among the ordinary ones.
   */
  mount(stem: string, view: StemView): void;
  /** The view that is mounted on exactly this stem. */
  viewAt(stem: string): StemView | undefined;
}
