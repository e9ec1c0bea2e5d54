/** What a dialog written in TypeScript sees of ISPF. docs/reference/ispf.md explains the panels that it shows. */

/** Dialog variables by their upper-case names. Any that a panel uses and no pool holds is blank. */
export type Values<Name extends string = string> = Readonly<Record<Name, string | number>>;

export type Message =
  /** The ID of a message in a message member. Its text can use the variables of the panel that shows it. */
  | string
  | { readonly id: string; readonly variables: Values }
  /** Text that comes from elsewhere, such as a command. */
  | { readonly short?: string; readonly long: string; readonly alarm?: boolean };

export interface Cursor {
  /** The name of an input or output field. Blank in a reply when the cursor was on none. */
  readonly field: string;
  /** From the field's first character, which is 0. */
  readonly offset?: number;
  /** The index of a list row. A display scrolls it into view. */
  readonly row?: number;
}

export interface DisplayOptions<Name extends string = string> {
  readonly variables?: Values<Name>;
  readonly message?: Message;
  readonly cursor?: Cursor;
  /** The upper-case commands that the dialog handles, typed or on a key. They win over all but the Help key. */
  readonly commands?: readonly string[];
  /** Commands that ISPF does not know stay in the command field and count as Enter, as dialogs in REXX expect. */
  readonly takesAnyCommand?: boolean;
  /** Text for the command line, such as a refused command to correct. */
  readonly commandLine?: string;
  /**
   * Makes the panel take `AUTO n`. It is then called every n seconds; the variables that it returns and the visible
   * list rows are shown afresh after )INIT, and typed text and the cursor stay as they are.
   */
  readonly refresh?: () => Values | undefined | Promise<Values | undefined>;
  /** Works as `refresh` does, but is called when a command such as TSO has run on top of the panel. */
  readonly resume?: DisplayOptions["refresh"];
}

export interface Reply<Name extends string = string> {
  /** END also stands for RETURN and jumps: see `Ispf.returning`. */
  readonly action: "enter" | "end" | "cancel" | "command";
  /** With the action "command": which of the `commands` it was. Otherwise blank. */
  readonly command: string;
  /** What followed the command's name, in the case that it was typed in. With `takesAnyCommand`, Enter has the whole line. */
  readonly args: string;
  /** The variables given, and those of the panel, as edited. Pass them to the next display to keep what was typed. */
  readonly variables: Readonly<Record<Name, string>>;
  readonly cursor: Cursor;
}

/** The rows of a list. Only rows that are on show or have input are asked for. */
export interface TableView {
  readonly length: number;
  row(index: number): Values;
}

/** By row index: the model's input fields whose content differs from the view's. */
export type RowInputs = ReadonlyMap<number, Readonly<Record<string, string>>>;

export interface TableOptions<Name extends string = string> extends DisplayOptions<Name> {
  /** The index of the first row on show. */
  readonly top?: number;
  /** For a log: how many rows it had when it was last on show. While its end is in view, it scrolls as it grows. */
  readonly rowsSeen?: number;
  /** What is typed in the rows comes back as with Enter before a command such as SWAP runs, on the next display. */
  readonly takesInputFirst?: boolean;
  /** Shown as if the user had typed them. */
  readonly inputs?: RowInputs;
  /** An exec's copy of ISPF's Edit or Browse panel. What it has above its dynamic area replaces the list's heading. */
  readonly heading?: string;
}

export interface TableReply<Name extends string = string> extends Reply<Name> {
  readonly top: number;
  /** How many rows the screen had room for. */
  readonly capacity: number;
  /** From every page that the user visited, in row order. */
  readonly inputs: RowInputs;
}

export interface Progress {
  /** Fires when the user presses Attention or leaves. */
  readonly signal: AbortSignal;
  /** Shows the panel again with these variables changed. */
  update(variables: Values): void;
}

/** Lines of text, read on demand. An array will do. */
export interface Lines {
  readonly length: number;
  at(index: number): string | undefined;
}

/** Text to edit that is in no data set, such as a job's JCL. */
export interface EditText {
  readonly name: string;
  readonly records: readonly string[];
}

export interface EditOptions {
  /** Edit unless given. View cannot save. */
  readonly mode?: "edit" | "view";
  /** The initial macro, in place of the profile's, and its parameters. */
  readonly macro?: string;
  readonly parameters?: string;
  /** The edit profile, in place of the one that the data set's last qualifier names. */
  readonly profile?: string;
  /** The panel that gives the heading. */
  readonly panel?: string;
}

/** TSO's line mode. Lines show as they come, and again before the next panel, a screen at a time, above `***`. */
export interface LineMode {
  write(line: string): void;
  /** Shows the lines so far and reads one that the user types. */
  read(): Promise<string>;
}

export interface VariablePool {
  get(name: string): string | undefined;
  set(name: string, value: string): void;
  delete(name: string): void;
}

/** One logical screen. Every method that waits for the user rejects with TerminalClosed once the user is gone. */
export interface Ispf {
  /** Shows a panel until the user ends it. Help, scrolling, ISPF's own commands and failed checks stay inside. */
  display<Name extends string>(panel: string, options?: DisplayOptions<Name>): Promise<Reply<Name>>;
  /** Shows a panel that has a )MODEL section, with the rows of `view`, until the user ends it. */
  displayTable<Name extends string>(
    panel: string,
    view: TableView,
    options?: TableOptions<Name>,
  ): Promise<TableReply<Name>>;
  /** While `dialog` runs, panels with WINDOW(width,depth) show in a window over the last panel. Windows nest. */
  popup<Result>(dialog: () => Promise<Result>): Promise<Result>;
  /** Lays a panel out, unseen, as the one that the next pop-up opens over. */
  backdrop(panel: string, options?: DisplayOptions): Promise<void>;
  backdropTable(panel: string, view: TableView, options?: TableOptions): Promise<void>;
  /** Shows a list with the keyboard locked, and does not wait. */
  showTable(panel: string, view: TableView, options?: TableOptions): Promise<void>;
  /** Shows a panel with the keyboard locked while `work` runs. */
  progress<Result>(panel: string, variables: Values, work: (progress: Progress) => Promise<Result>): Promise<Result>;
  /** Sets the message of the next panel, whichever that is, unless its display names one. */
  setMessage(message: Message): void;
  /** Does the same, unless a message has been set already, as SETMSG COND does. */
  offerMessage(message: Message): void;
  /** Runs `PANEL(menu) [OPT(option)]`, `PGM(name) [PARM(text)]` or `CMD(command)`, and gives its return code. */
  select(selection: string): Promise<number>;
  /** Shows text with FIND and scrolling in all four directions, until END. */
  browse(title: string, lines: Lines, panel?: string): Promise<void>;
  /** Runs the editor on a text, or on a sequential data set or member by its full name. Gives whether it saved. */
  edit(source: string | EditText, options?: EditOptions): Promise<boolean>;
  /**
   * True from a RETURN or a jump (`=3.4`) until the primary menu is reached. Meanwhile each display replies END at
   * once, unseen, so a dialog needs this only to drop work that it has queued. Showing a panel for the second time
   * (say with the reason why it cannot be saved) calls the return off.
   */
  readonly returning: boolean;
  /** The line mode of whichever logical screen is active, as TSO has one terminal for them all. */
  readonly lineMode: LineMode;
  /** Variables that every panel of this logical screen sees. */
  readonly shared: VariablePool;
  /** Variables that are saved between sessions, and that all logical screens see. */
  readonly profile: VariablePool;
}
