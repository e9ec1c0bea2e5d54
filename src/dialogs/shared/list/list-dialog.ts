import type { Cursor, Ispf, TableOptions, TableReply, Values } from "../../../ispf/index.ts";
import { presentError, refusal } from "../refusal.ts";
import { columnFields, findInColumns } from "./columns.ts";
import type { ListDeclaration } from "./declaration.ts";
import { locateRow, ordinalOf } from "./fields.ts";
import { actionField, ListState } from "./list-state.ts";
import { parseSelection, refuseValue } from "./select.ts";
import { chooseSortFields } from "./sort-popup.ts";

/** Runs a list panel until it is closed. Undefined if the user left it without a result. */
export function showList<Row, Result = never>(
  ispf: Ispf,
  declaration: ListDeclaration<Row, Result>,
): Promise<Result | undefined> {
  return new ListDialog(ispf, declaration).run();
}

type Commands = Record<string, (args: string) => unknown>;

class ListDialog<Row, Result> {
  private readonly list: ListState<Row, Result>;
  private readonly commands: Commands;
  /** The row and the field being dealt with, which get the cursor if that fails. */
  private focus?: { readonly row: Row; readonly field: string };
  /** The last row on show whose action was carried out, with the place that it had. It gets the cursor afterwards. */
  private actedOn?: { readonly row: Row; readonly field: string; readonly index: number };
  private rowsSeen = 0;

  constructor(
    private readonly ispf: Ispf,
    private readonly declaration: ListDeclaration<Row, Result>,
  ) {
    this.list = new ListState(declaration);
    this.commands = this.offeredCommands();
  }

  async run(): Promise<Result | undefined> {
    const { list, declaration, ispf } = this;
    await list.reload();
    let complaint: TableOptions = {};
    if (declaration.open) {
      await ispf.backdropTable(this.panel(), list.view(), await this.options());
      complaint = await this.attempt(() => declaration.open?.(list));
    }

    while (!list.closed) {
      await list.reload();
      const options = { ...(await this.options()), cursor: this.restingCursor(), ...complaint };
      const reply = await ispf.displayTable(this.panel(), list.view(), options);
      if (reply.action === "cancel") return undefined;
      list.top = reply.top;
      this.rowsSeen = list.rows.length;
      list.capacity = reply.capacity;
      list.cursor = reply.cursor;
      list.entries = reply.variables;
      list.takeInputs(reply.inputs);
      complaint = await this.attempt(() => this.respond(reply));
      if (complaint.message && reply.args !== "")
        complaint = { ...complaint, commandLine: `${reply.command} ${reply.args}`.trim() };
    }
    return list.closed.result;
  }

  /** If the row has gone, the cursor goes to the one that has taken its place. */
  private restingCursor(): Cursor | undefined {
    const { list, actedOn } = this;
    this.actedOn = undefined;
    if (!actedOn) return undefined;
    const index = list.indexOf(actedOn.row);
    const row = index >= 0 ? index : Math.min(actedOn.index, list.rows.length - 1);
    return list.isVisible(row) ? { field: actedOn.field, row } : undefined;
  }

  private panel(): string {
    const { panel } = this.declaration;
    return typeof panel === "string" ? panel : panel();
  }

  private async options(): Promise<TableOptions> {
    const { list, declaration } = this;
    const reread = async (): Promise<Values | undefined> => {
      await list.reload();
      return declaration.output?.();
    };
    const refresh = async (): Promise<Values | undefined> => {
      await declaration.refresh?.();
      return reread();
    };
    return {
      variables: { ...list.entries, ...(await declaration.output?.()) },
      commands: Object.keys(this.commands),
      takesAnyCommand: declaration.takesAnyCommand,
      top: list.top,
      rowsSeen: declaration.followsEnd ? this.rowsSeen : undefined,
      inputs: list.inputs(),
      refresh: declaration.refresh && refresh,
      resume: declaration.refresh && reread,
    };
  }

  /** Runs `work`, and returns what the next display must add to say why it failed. */
  private async attempt(work: () => unknown): Promise<TableOptions> {
    this.focus = undefined;
    try {
      await work();
      return {};
    } catch (error) {
      this.list.closed = this.actedOn = undefined;
      return this.complaintAbout(error);
    }
  }

  private async complaintAbout(error: unknown): Promise<TableOptions> {
    const { message, cursor } = presentError(error);
    await this.list.reload();
    const row = this.focus ? this.list.indexOf(this.focus.row) : -1;
    if (!this.focus || row < 0) return { message, cursor };
    return { message, cursor: { field: cursor?.field ?? this.focus.field, row } };
  }

  private async respond({ action, command, args }: TableReply): Promise<void> {
    const { list, declaration } = this;
    for (const { row, typed } of list.edited()) {
      this.focus = { row, field: Object.keys(typed)[0] ?? "AC" };
      await declaration.edit?.(row, typed, list);
      list.clearEdits(row);
    }
    this.focus = undefined;

    if (action === "command") await this.commands[command]?.(args);
    else if (action === "end") list.close((await declaration.end?.(list)) ?? undefined);
    else {
      await this.showingAddedRows(() => this.runActions());
      if (!list.closed && !this.ispf.returning) await declaration.enter?.(list, args);
    }
  }

  private async runActions(): Promise<void> {
    const { list, declaration } = this;
    const marked = list.marked();
    for (const { row, action, column } of marked) {
      this.focus = { row, field: actionField(column) };
      this.checkAction(action);
    }
    const doneInBulk = new Set<string>();
    for (const { row, action, column } of declaration.arrange?.(marked) ?? marked) {
      if (list.closed || this.ispf.returning || doneInBulk.has(action) || !list.isMarked(row, column)) continue;
      this.focus = { row, field: actionField(column) };
      const index = list.indexOf(row);
      if (list.isVisible(index)) this.actedOn = { ...this.focus, index };
      const [single, bulk] = [declaration.actions?.[action], declaration.bulkActions?.[action]];
      if (single) {
        await single(row, list, column);
        list.mark(row, "", column);
      } else if (bulk) {
        const rows = marked.filter((each) => each.action === action).map((each) => each.row);
        await bulk(rows, list);
        for (const done of rows) list.mark(done, "");
        doneInBulk.add(action);
      }
    }
    this.focus = undefined;
  }

  private get offeredActions(): string[] {
    const { actions, bulkActions, markers = [] } = this.declaration;
    return [...Object.keys({ ...actions, ...bulkActions }), ...markers];
  }

  private checkAction(action: string): void {
    const offered = this.offeredActions;
    if (!offered.includes(action)) throw refusal("YKS001", { ACTION: action, ACTIONS: offered.join(", ") });
  }

  private offeredCommands(): Commands {
    const { refresh, sort, commands = {} } = this.declaration;
    const offered: Commands = {};
    if (refresh) offered.REFRESH = refresh;
    offered.LOCATE = offered.LOC = offered.L = (args) => this.locate(args);
    offered.SELECT = offered.SEL = offered.S = (args) => this.select(args);
    if (sort) {
      offered.SORT = async (args) => {
        const names = await chooseSortFields(this.ispf, sort, args);
        if (names) this.list.sort(names);
      };
    }
    for (const [name, handler] of Object.entries(commands)) {
      offered[name] = (args) => this.showingAddedRows(() => handler(this.list, args));
    }
    return offered;
  }

  /** A handler that has scrolled the list itself knows better, and a log scrolls by its own rule. */
  private async showingAddedRows(work: () => unknown): Promise<void> {
    const { list } = this;
    const { rows, top } = list;
    await work();
    if (list.closed || list.top !== top || this.declaration.followsEnd) return;
    await list.reload();
    list.showAddedSince(rows);
  }

  private locate(args: string): void {
    const { list, declaration } = this;
    const name = declaration.locate && (list.sortedBy[0] ?? declaration.locate);
    const text = args
      .trim()
      .toUpperCase()
      .replace(/^'(.*)'$/, "$1");
    if (text === "") throw name ? refusal("YKS002", { FIELD: name }) : refusal("YKS006");
    if (name) {
      const field = list.field(name);
      list.top = locateRow(list.rows, field, ordinalOf(field, text.trim()) ?? refuseValue(name, field, text));
      return;
    }
    const found = findInColumns(list.rows, declaration.cells, text);
    if (found < 0) throw refusal("YKS007", { VALUE: text });
    list.top = found;
  }

  private select(args: string): void {
    const { list } = this;
    const { select, fields = {}, cells } = this.declaration;
    if (this.offeredActions.length === 0) throw refusal("YKS008");
    if (list.rows.length === 0) throw refusal("YKS003");
    const selection = select
      ? parseSelection(args, fields, typeof select === "function" ? select() : select)
      : parseSelection(args, { ...columnFields(list.rows, cells), ...fields });
    const action = selection.action.toLowerCase();
    if (action !== "") this.checkAction(action);
    const COUNT = list.markWhere(selection.matches, action);
    if (COUNT === 0) throw refusal("YKS003");
    this.ispf.setMessage({ id: action === "" ? "YKS005" : "YKS004", variables: { COUNT } });
  }
}

/** A list whose one action, s, chooses a row: the topmost, if several have it. Undefined if the user chooses none. */
export function pickRow<Row>(
  ispf: Ispf,
  declaration: Omit<ListDeclaration<Row, Row>, "actions">,
): Promise<Row | undefined> {
  return showList<Row, Row>(ispf, { ...declaration, actions: { s: (row, list) => list.close(row) } });
}
