import type { Cursor, RowInputs, TableView, Values } from "../../../ispf/index.ts";
import type { Entries } from "../form.ts";
import type { List, ListDeclaration, MarkedRow } from "./declaration.ts";
import { sortRows, type ListField } from "./fields.ts";

const isActionField = (name: string): boolean => /^AC\d?$/.test(name);

export function actionField(column: number): string {
  return column === 0 ? "AC" : `AC${column}`;
}

function only(typed: Entries, wanted: (name: string) => boolean): Entries {
  return Object.fromEntries(Object.entries(typed).filter(([name]) => wanted(name)));
}

/** A list's rows in their order, with what has been typed on them. Typing follows its row through sorts and reloads. */
export class ListState<Row, Result> implements List<Row, Result> {
  rows: readonly Row[] = [];
  entries: Entries = {};
  top = 0;
  /** How many rows fit on the screen. */
  capacity = 0;
  cursor: Cursor = { field: "" };
  sortedBy: readonly string[];
  closed?: { readonly result?: Result };
  private source?: readonly Row[];
  /** What has been typed on each row, keyed by the row's index as ISPF expects. */
  private typed = new Map<number, Entries>();
  /** Where each key stands in `rows`. It is made when first needed. */
  private indexes?: Map<unknown, number>;

  constructor(private readonly declaration: ListDeclaration<Row, Result>) {
    this.sortedBy = declaration.sortedBy ?? [];
    this.setEntries(declaration.initial ?? {});
  }

  async reload(): Promise<void> {
    const source = await this.declaration.rows();
    if (source === this.source) return;
    this.source = source;
    this.arrange(source);
    if (this.top >= this.rows.length) this.top = 0;
  }

  get visibleRows(): readonly Row[] {
    return this.rows.slice(this.top, this.top + this.capacity);
  }

  isVisible(index: number): boolean {
    return index >= this.top && index < this.top + this.capacity;
  }

  /** If the list has only grown since it held `earlier`, scrolls no further than it takes to show the new rows. */
  showAddedSince(earlier: readonly Row[]): void {
    const growth = this.rows.length - earlier.length;
    if (growth <= 0) return;
    const known = new Set(earlier.map((row) => this.keyOf(row)));
    const added = this.rows.flatMap((row, index) => (known.has(this.keyOf(row)) ? [] : index));
    const [first = 0, last = 0] = [added[0], added.at(-1)];
    if (added.length === growth) this.top = Math.min(first, Math.max(this.top, last - this.capacity + 1));
  }

  sort(names: readonly string[]): void {
    this.sortedBy = names;
    this.arrange(this.rows);
    this.top = 0;
  }

  field(name: string): ListField<Row> {
    const field = this.declaration.fields?.[name];
    if (!field) throw new Error(`The list declares no field ${name}.`);
    return field;
  }

  /** Follows `rows`, so that a refresh shows without a new display. */
  view(): TableView {
    const rows = (): readonly Row[] => this.rows;
    return {
      get length() {
        return rows().length;
      },
      row: (index) => ({ AC: "", ...this.declaration.cells(rows()[index] as Row) }),
    };
  }

  inputs(): RowInputs {
    return this.typed;
  }

  takeInputs(inputs: RowInputs): void {
    this.typed = new Map(inputs);
  }

  /** The rows with typing in fields other than the action column, and that typing. */
  edited(): { readonly row: Row; readonly typed: Entries }[] {
    return this.rowsWithTyping()
      .filter(({ typed }) => !Object.keys(typed).every(isActionField))
      .map(({ row, typed }) => ({ row, typed: only(typed, (name) => !isActionField(name)) }));
  }

  clearEdits(row: Row): void {
    this.changeTyping(this.indexOf(row), (typed) => only(typed, isActionField));
  }

  marked(): readonly MarkedRow<Row>[] {
    return this.rowsWithTyping()
      .flatMap(({ row, typed }) =>
        Object.entries(only(typed, isActionField)).map(([name, text]) => ({
          row,
          action: text.trim().toLowerCase(),
          column: Number(name.slice(2)),
        })),
      )
      .filter(({ action }) => action !== "");
  }

  isMarked(row: Row, column: number): boolean {
    return this.typed.get(this.indexOf(row))?.[actionField(column)] !== undefined;
  }

  mark(row: Row, action: string, column: number = 0): void {
    this.markAt(this.indexOf(row), action, actionField(column));
  }

  /** Marks every row that matches, and scrolls to the first unless it is on show. Returns how many there are. */
  markWhere(matches: (row: Row) => boolean, action: string): number {
    const alone = { AC: action };
    let count = 0;
    this.rows.forEach((row, index) => {
      if (!matches(row)) return;
      if (count++ === 0 && !this.isVisible(index)) this.top = index;
      if (this.typed.has(index)) this.markAt(index, action, "AC");
      else if (action !== "") this.typed.set(index, alone);
    });
    return count;
  }

  setEntries(values: Values): void {
    const texts = Object.entries(values).map(([name, value]) => [name, String(value)] as const);
    this.entries = { ...this.entries, ...Object.fromEntries(texts) };
  }

  /** -1 if the row is no longer in the list. */
  indexOf(row: Row): number {
    if (!this.indexes) {
      this.indexes = new Map();
      for (let index = this.rows.length; index-- > 0;) this.indexes.set(this.keyOf(this.rows[index] as Row), index);
    }
    return this.indexes.get(this.keyOf(row)) ?? -1;
  }

  scrollTo(row: Row): void {
    this.top = Math.max(0, this.indexOf(row));
  }

  scrollToEnd(): void {
    this.top = Math.max(0, this.rows.length - this.capacity);
  }

  close(result?: Result): void {
    this.closed = { result };
  }

  /** Puts rows in the list's order, and moves the typing to where they then stand. */
  private arrange(rows: readonly Row[]): void {
    const typing = this.rowsWithTyping();
    this.rows = sortRows(
      rows,
      this.sortedBy.map((name) => this.field(name)),
    );
    this.indexes = undefined;
    this.typed = new Map();
    for (const { row, typed } of typing) this.changeTyping(this.indexOf(row), () => typed);
  }

  private markAt(index: number, action: string, field: string): void {
    this.changeTyping(index, (typed) =>
      action === "" ? only(typed, (name) => name !== field) : { ...typed, [field]: action },
    );
  }

  private changeTyping(index: number, change: (typed: Entries) => Entries): void {
    const typed = change(this.typed.get(index) ?? {});
    if (index >= 0 && Object.keys(typed).length > 0) this.typed.set(index, typed);
    else this.typed.delete(index);
  }

  private keyOf(row: Row): unknown {
    return this.declaration.key ? this.declaration.key(row) : row;
  }

  private rowsWithTyping(): { row: Row; typed: Entries }[] {
    return [...this.typed]
      .filter(([index]) => index < this.rows.length)
      .sort(([a], [b]) => a - b)
      .map(([index, typed]) => ({ row: this.rows[index] as Row, typed }));
  }
}
