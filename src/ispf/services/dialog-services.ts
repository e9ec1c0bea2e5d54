import type {
  DisplayOptions,
  EditOptions,
  EditText,
  Ispf,
  LineMode,
  Lines,
  Message,
  Progress,
  Reply,
  RowInputs,
  TableOptions,
  TableReply,
  TableView,
  Values,
  VariablePool,
} from "../dialog.ts";
import type { List } from "../display/panel-state.ts";
import { withHeading } from "../language/heading.ts";
import type { Ending, Terms } from "./conversation.ts";
import type { LogicalScreen } from "./logical-screen.ts";
import { takeScrollField } from "./scrolling.ts";
import { select } from "./select.ts";
import { ShownPanel } from "./shown-panel.ts";
import { conversationWith } from "./system-commands.ts";
import { DialogVariables, poolOf } from "./variables.ts";

/** The services as dialogs in TypeScript use them. Each display has a function pool of its own. */
export class DialogServices implements Ispf {
  constructor(readonly screen: LogicalScreen) {}

  get returning(): boolean {
    return this.screen.unwinding !== undefined;
  }

  get lineMode(): LineMode {
    return (this.screen.session.active ?? this.screen).lineMode;
  }

  get shared(): VariablePool {
    return this.screen.shared;
  }

  get profile(): VariablePool {
    return this.screen.profile;
  }

  async display<Name extends string>(panel: string, options: DisplayOptions<Name> = {}): Promise<Reply<Name>> {
    const { shown, pool } = await this.prepare(panel, options);
    return reply(await conversationWith(shown, options).run(), shown, pool, options);
  }

  async displayTable<Name extends string>(
    panel: string,
    view: TableView,
    options: TableOptions<Name> = {},
  ): Promise<TableReply<Name>> {
    const list = listOf(view, options);
    const { shown, pool } = await this.prepare(panel, options, list);
    const ending = await conversationWith(shown, {
      ...options,
      process: (ending) => processRows(shown, list, options.inputs, ending),
    }).run();
    takeScrollField(shown);
    const capacity = shown.regions.find(({ kind }) => kind === "list")?.capacity ?? 0;
    return {
      ...reply(ending, shown, pool, options),
      top: list.top,
      capacity,
      inputs: changedRows(list, options.inputs),
    };
  }

  async backdrop(panel: string, options: DisplayOptions = {}): Promise<void> {
    (await this.prepareUnseen(panel, options)).becomeBackdrop();
  }

  async backdropTable(panel: string, view: TableView, options: TableOptions = {}): Promise<void> {
    (await this.prepareUnseen(panel, options, listOf(view, options))).becomeBackdrop();
  }

  async showTable(panel: string, view: TableView, options: TableOptions = {}): Promise<void> {
    this.screen.session.show(this.screen, await this.prepareUnseen(panel, options, listOf(view, options)));
  }

  popup<Result>(dialog: () => Promise<Result>): Promise<Result> {
    return this.screen.inPopup(dialog);
  }

  async progress<Result>(
    panel: string,
    variables: Values,
    work: (progress: Progress) => Promise<Result>,
  ): Promise<Result> {
    const { screen } = this;
    const shown = await this.prepareUnseen(panel, { variables });
    const update = (changed: Values): void => {
      for (const [name, value] of poolOf(changed)) shown.scope.set(name, value);
      screen.session.show(screen, shown);
    };
    const interrupted = new AbortController();
    const stopListening = screen.application.terminal.onInterrupt(() => interrupted.abort());
    try {
      update({});
      return await work({ signal: interrupted.signal, update });
    } finally {
      stopListening();
    }
  }

  setMessage(message: Message): void {
    this.screen.pendingMessage = message;
  }

  offerMessage(message: Message): void {
    this.screen.pendingMessage ??= message;
  }

  select(selection: string): Promise<number> {
    return select(this.screen, selection);
  }

  async browse(title: string, lines: Lines, panel?: string): Promise<void> {
    await (await import("./browse.ts")).browse(this, title, lines, panel);
  }

  async edit(source: string | EditText, options?: EditOptions): Promise<boolean> {
    return (await import("../editor/open.ts")).edit(this.screen, source, options);
  }

  private async prepare(
    panel: string,
    { variables, message, cursor, commandLine, heading }: TableOptions,
    list?: List,
  ): Promise<{ shown: ShownPanel; pool: Map<string, string> }> {
    const pool = poolOf(variables);
    const { screen } = this;
    const own = screen.findPanel(panel);
    const source = heading ? withHeading(own, screen.findPanel(heading)) : own;
    const shown = new ShownPanel(heading ?? panel, new DialogVariables(screen, pool), source);
    shown.list = list;
    await shown.initialise(message, cursor);
    if (commandLine !== undefined) pool.set(shown.form.command, commandLine);
    return { shown, pool };
  }

  /** A message that is waiting stays for a panel that the user can read in peace. */
  private async prepareUnseen(panel: string, options: DisplayOptions, list?: List): Promise<ShownPanel> {
    const { pendingMessage } = this.screen;
    this.screen.pendingMessage = undefined;
    const { shown } = await this.prepare(panel, options, list);
    this.screen.pendingMessage = pendingMessage;
    return shown;
  }
}

/** The logical screen behind an `Ispf`, for the services that need more than dialogs do. */
export function screenOf(ispf: Ispf): LogicalScreen {
  if (ispf instanceof DialogServices) return ispf.screen;
  throw new TypeError("not an ISPF session");
}

function listOf(view: TableView, { top = 0, rowsSeen, inputs }: TableOptions): List {
  return { view, top, rowsSeen, inputs: new Map(inputs) };
}

/** ISPF's own variables, which start with Z, stay behind unless the dialog gave them or they are fields. */
function reply<Name extends string>(
  { action, command, args }: Ending,
  shown: ShownPanel,
  pool: Map<string, string>,
  options: DisplayOptions<Name>,
): Reply<Name> {
  const { fields, command: commandField, scroll } = shown.form;
  for (const [name, { role }] of fields) if (role === "input") pool.set(name, shown.scope.get(name));
  const isDialogs = (name: string): boolean =>
    name in (options.variables ?? {}) ||
    (name !== commandField && name !== scroll && (name[0] !== "Z" || fields.has(name)));
  const variables = Object.fromEntries([...pool].filter(([name]) => isDialogs(name))) as Record<Name, string>;
  return { action, command, args, variables, cursor: shown.pointedCursor };
}

/** What the dialog has `given` and the user has left alone is passed back, as looking would format every such row. */
function changedRows({ view, inputs }: List, given: RowInputs | undefined): RowInputs {
  const changed = new Map<number, Readonly<Record<string, string>>>();
  for (const row of Uint32Array.from(inputs.keys()).sort()) {
    if (row >= view.length) break;
    const typed = inputs.get(row) ?? {};
    if (typed === given?.get(row)) {
      changed.set(row, typed);
      continue;
    }
    const values = view.row(row);
    const differing = Object.entries(typed).filter(([name, text]) => text !== String(values[name] ?? ""));
    if (differing.length > 0) changed.set(row, Object.fromEntries(differing));
  }
  return changed;
}

/** Runs )PROC for each row that has input, up to the first fault. A command, such as SORT, leaves the rows unchecked. */
async function processRows(
  shown: ShownPanel,
  list: List,
  given: RowInputs | undefined,
  { action }: Ending,
): ReturnType<NonNullable<Terms["process"]>> {
  shown.scope.set("ZSCROLLA", shown.scope.get(shown.form.scroll));
  const rows = action === "enter" || action === "end" ? [...changedRows(list, given).keys()] : [];
  for (const row of rows.length > 0 ? rows : [undefined]) {
    const set = (name: string, value: string): void => {
      const role = shown.form.modelFields.get(name)?.role;
      if (role === undefined) shown.scope.set(name, value);
      else if (role === "input" && row !== undefined) shown.store(name, row, value);
    };
    const scope = { get: shown.rowLookup(row), set };
    await shown.run(shown.panel.proc, scope);
    const field = shown.control.complaint?.field;
    // With no row to look at, a check of a model field has nothing to say.
    if (row === undefined && shown.form.modelFields.has(field ?? "")) shown.control.set(".MSG", "");
    else if (field !== undefined) return { row, message: shown.complaint(scope) };
  }
  return undefined;
}
