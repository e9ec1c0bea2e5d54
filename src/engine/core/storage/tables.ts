/** All of an engine's stored state: its tables, its format version, and the way up from an earlier one. */
import { UserError } from "../../../text/errors.ts";
import type { Instant } from "../../../text/time.ts";
import { count, flag, number, optional, record, text } from "./fields.ts";
import { DamagedPage, storedRows, toColumns } from "./pages.ts";
import type { Page, PageChanges, PageSource, StoredRow } from "./pages.ts";
import { ONE_PAGE, Table, type Format1, type RowKey, type TableDeclaration } from "./table.ts";

/** The version of the stored pages. Raising it takes a migration in each table that changes. */
export const FORMAT = 2;

export interface Counters {
  readonly format: number;
  readonly now: Instant;
  /** The links that the state was last used with. */
  readonly wiring: string;
  /** A hash of the volumes that it was last used with, and whether its pairs fitted them. */
  readonly volumes?: { readonly layout: number; readonly fits: boolean };
  readonly lastWrite: number;
  readonly lastStamp: number;
  /** The first of the stamps that can be used again, or 0 if there is none. */
  readonly freeStamp: number;
  readonly lastTicket: number;
}

export const COUNTERS: TableDeclaration<"counters", Counters> = {
  name: "counters",
  fields: {
    format: count,
    now: number,
    wiring: text,
    volumes: optional(record({ layout: number, fits: flag })),
    lastWrite: count,
    lastStamp: count,
    freeStamp: count,
    lastTicket: count,
  },
  fromFormat1: (old) => [["counters", { ...old("counters").get("counters"), format: FORMAT }]],
};

const COUNTERS_PAGE = `${COUNTERS.name}-${ONE_PAGE}`;

/** What the clock showed when the state was saved, in any format. */
export function storedTime(pages: PageSource): Instant | undefined {
  return new Table(COUNTERS, pages, undefined).get("counters")?.now;
}

export type AnyTable<Context> = TableDeclaration<RowKey, object, Context>;

export class Tables<Context> {
  readonly #tables = new Map<object | string, Table<RowKey, object>>();
  readonly #source: PageSource;
  /** What a migration has changed, until that is saved. */
  #migrated: PageChanges = new Map();
  /** Whether the stored pages were of an earlier format. */
  readonly wasMigrated: boolean;

  constructor(declarations: readonly AnyTable<Context>[], stored: PageSource, context: Context) {
    const counters = stored.get(COUNTERS_PAGE);
    if (!counters && [...stored.keys()].length > 0) throw new DamagedPage(COUNTERS_PAGE, "row counters is missing");
    const format = Number((counters?.same as StoredRow | undefined)?.format ?? FORMAT);
    if (format > FORMAT)
      throw new UserError("The simulator's state was saved by a later version of ykterm. Upgrade to open it.");
    this.wasMigrated = format < FORMAT;
    if (this.wasMigrated) this.#migrated = migrate(declarations, stored);
    this.#source = withChanges(
      stored,
      new Map([...this.#migrated, [COUNTERS_PAGE, this.#migrated.get(COUNTERS_PAGE) ?? counters]]),
    );
    for (const declaration of declarations)
      this.#tables.set(declaration, new Table(declaration, this.#source, context));
  }

  of<Key extends RowKey, Row extends object>(declaration: TableDeclaration<Key, Row, Context>): Table<Key, Row> {
    const table = this.#tables.get(declaration);
    if (!table) throw new Error(`No part of the engine declares the table ${declaration.name}.`);
    return table as unknown as Table<Key, Row>;
  }

  /** A table that no part of the engine declares. It is known by its name, and is opened when first asked for. */
  added<Key extends RowKey, Row extends object>(declaration: TableDeclaration<Key, Row>): Table<Key, Row> {
    const table = this.#tables.get(declaration.name) ?? new Table<RowKey, object>(declaration, this.#source, undefined);
    this.#tables.set(declaration.name, table);
    return table as unknown as Table<Key, Row>;
  }

  all(): Table<RowKey, object>[] {
    return [...this.#tables.values()];
  }

  takeChanges(): PageChanges {
    const changes = this.#migrated;
    this.#migrated = new Map();
    for (const table of this.#tables.values()) table.takeChanges(changes);
    return changes;
  }
}

function withChanges(source: PageSource, changes: PageChanges): PageSource {
  const get = (key: string): Page | undefined => (changes.has(key) ? changes.get(key) : source.get(key));
  const isKept = (key: string): boolean => !changes.has(key) || changes.get(key) !== undefined;
  // The keys are listed once for all the tables. A page that is saved or deleted later is open in its table already.
  let keys: string[] | undefined;
  return { get, keys: () => (keys ??= [...new Set([...source.keys(), ...changes.keys()])].filter(isKept)) };
}

/** The changes that take pages of format 1 to the present one. They are saved together, or not at all. */
function migrate<Context>(declarations: readonly AnyTable<Context>[], source: PageSource): PageChanges {
  const read = new Map<string, ReadonlyMap<unknown, unknown>>();
  const old = ((table) => read.get(table) ?? read.set(table, storedRows(source, table)).get(table)) as Format1;
  const kept = declarations.filter(({ fromFormat1 }) => !fromFormat1).map(({ name }) => `${name}-`);
  const changes: PageChanges = new Map();
  for (const key of source.keys()) if (!kept.some((prefix) => key.startsWith(prefix))) changes.set(key, undefined);

  for (const declaration of declarations) {
    const pages = new Map<string, Map<RowKey, StoredRow>>();
    for (const [key, row] of migratedRows(declaration, old)) {
      const id = declaration.pageOf?.(key) ?? ONE_PAGE;
      pages.set(id, (pages.get(id) ?? new Map<RowKey, StoredRow>()).set(key, row as StoredRow));
    }
    for (const [id, rows] of pages) {
      const valuesOf = (name: string): unknown[] => [...rows.values()].map((row) => row[name]);
      changes.set(`${declaration.name}-${id}`, toColumns([...rows.keys()], Object.keys(declaration.fields), valuesOf));
    }
  }
  return changes;
}

/** A migration takes the old rows on trust, so whatever trips it is damage. Its results are checked as they are read. */
function migratedRows<Context>(declaration: AnyTable<Context>, old: Format1): (readonly [RowKey, object])[] {
  try {
    return [...(declaration.fromFormat1?.(old) ?? [])];
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new DamagedPage(declaration.name, "a row does not have the form of format 1");
  }
}
