import type { Cursor, Values } from "../../../ispf/index.ts";
import type { Entries } from "../form.ts";
import type { ListFields } from "./fields.ts";
import type { SortOptions } from "./sort-popup.ts";

type Awaitable<Value> = Value | Promise<Value>;

/** The running list, as its handlers see it. */
export interface List<Row, Result = never> {
  /** In the order shown. */
  readonly rows: readonly Row[];
  /** The rows that were on the screen when the user pressed the key, and where the cursor was. */
  readonly visibleRows: readonly Row[];
  readonly cursor: Cursor;
  /** The panel's variables outside the rows, as edited. */
  readonly entries: Entries;
  /** The rows that have something in their action column and have not been acted on, in the order shown. */
  marked(): readonly MarkedRow<Row>[];
  /** Puts an action in a row's action column; blank takes it away. */
  mark(row: Row, action: string, column?: number): void;
  /** Changes variables outside the rows, such as a range that has been dealt with. */
  setEntries(values: Values): void;
  scrollTo(row: Row): void;
  scrollToEnd(): void;
  /** Ends the list once the running handler returns. Actions still waiting are dropped. */
  close(result?: Result): void;
}

export interface MarkedRow<Row> {
  readonly row: Row;
  /** In lower case. */
  readonly action: string;
  /** 0 for the action column AC. A row that needs more has AC1, AC2 and so on. */
  readonly column: number;
}

/**
 * A list panel, declared. The action column is the model's variable AC. A handler that throws a Refusal or a UserError
 * brings the panel back with the message, and with its own action and those after it still typed.
 */
export interface ListDeclaration<Row, Result = never> {
  /** The panel's name. A list that has several layouts gives a function that returns the present one. */
  readonly panel: string | (() => string);
  /** Asked for before each display. Return the same array for as long as nothing has been added or removed. */
  readonly rows: () => Awaitable<readonly Row[]>;
  /** Identifies a row across calls of `rows`. Without it, rows are matched by object identity. */
  readonly key?: (row: Row) => string;
  /** The model's variables for one row. Only rows on show are asked for. */
  readonly cells: (row: Row) => Values;
  /** First values of input fields outside the rows. */
  readonly initial?: Values;
  /** Output fields outside the rows, asked for before each display. */
  readonly output?: () => Awaitable<Values>;

  /** By action letter. On Enter they run row by row, from the top unless `arrange` says otherwise. */
  readonly actions?: Readonly<
    Record<string, (row: Row, list: List<Row, Result>, column: number) => Awaitable<unknown>>
  >;
  /** Actions that run once for all the rows that have their letter, so that a question is asked only once. */
  readonly bulkActions?: Readonly<
    Record<string, (rows: readonly Row[], list: List<Row, Result>) => Awaitable<unknown>>
  >;
  /** Action letters that only mark a row: they stay until a handler takes them away. */
  readonly markers?: readonly string[];
  readonly arrange?: (marked: readonly MarkedRow<Row>[]) => readonly MarkedRow<Row>[];
  /** Takes what was typed in a row's other input fields, before anything else is done except CANCEL. */
  readonly edit?: (row: Row, typed: Entries, list: List<Row, Result>) => Awaitable<unknown>;
  readonly commands?: Readonly<Record<string, (list: List<Row, Result>, args: string) => Awaitable<unknown>>>;
  /** Runs once, before the first display, with the list behind any pop-up that it shows. */
  readonly open?: (list: List<Row, Result>) => Awaitable<unknown>;
  /** Runs on Enter, after the actions. `line` is blank unless the list takes any command. */
  readonly enter?: (list: List<Row, Result>, line: string) => Awaitable<unknown>;
  /** Runs on END, and its result is the list's. If it throws, the list stays. */
  readonly end?: (list: List<Row, Result>) => Awaitable<Result | void>;
  /**
   * Brings rows and output up to date. With it, the panel takes REFRESH and `AUTO n`. It also reads its rows and output
   * again after a command such as TSO, but without calling this, which may query the arrays.
   */
  readonly refresh?: () => Awaitable<unknown>;
  /** For a log: while the last row is on show, the list scrolls to show those that are added. */
  readonly followsEnd?: boolean;
  /** A command that neither ISPF nor the list knows counts as Enter. */
  readonly takesAnyCommand?: boolean;

  /** The fields that the options below name. */
  readonly fields?: ListFields<Row>;
  /** The first order. Without it, rows show as `rows` gives them until the user sorts. */
  readonly sortedBy?: readonly string[];
  /** Offers SORT. */
  readonly sort?: SortOptions;
  /**
   * The fields that SELECT takes, the first being the default. A list with several layouts gives a function. Without
   * it, SELECT takes any field or model variable by name, and by default looks in them all.
   */
  readonly select?: readonly string[] | (() => readonly string[]);
  /** LOCATE searches the field that the list is sorted by, or this one until it is sorted. Without it, every column. */
  readonly locate?: string;
}
