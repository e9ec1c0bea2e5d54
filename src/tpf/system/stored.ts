/** State that a system keeps in the engine's pages, so that snapshots, forks and a rollback all hold it. */
import type { Editable, fields, Table } from "../../engine/index.ts";

/** One row. Until it is first changed, nothing is stored. */
export interface StoreDeclaration<Row extends object> {
  /** Letters and digits. */
  readonly name: string;
  readonly fields: fields.Fields<Row>;
  initial(): Row;
}

export class Store<Row extends object> {
  #untouched: Row | undefined;

  constructor(
    private readonly table: Table<"row", Row>,
    private readonly declaration: StoreDeclaration<Row>,
  ) {}

  get value(): Row {
    return this.table.get("row") ?? (this.#untouched ??= this.declaration.initial());
  }

  edit(): Editable<Row> {
    return this.table.provide("row", () => this.declaration.initial());
  }

  reset(): void {
    this.table.delete("row");
  }
}

export function clearTable<Key extends string | number>(table: Table<Key, object>): void {
  for (const [key] of table.entries()) table.delete(key);
}
