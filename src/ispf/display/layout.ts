/** Fits a panel's body, areas and list into the rows that there are. */
import type { Landmarks, Size } from "../../screen/screen.ts";
import type { BodyLine } from "../language/body.ts";
import type { Scope } from "../language/interpreter.ts";
import { dynamicRows } from "./dynamic-area.ts";
import { layLines } from "./lines.ts";
import type { Context, List, PanelState } from "./panel-state.ts";
import { blankRow, findCell, overlay, textAttribute, textCells, type Row } from "./picture.ts";

export interface Layout {
  readonly rows: Row[];
  readonly listRows: Landmarks["listRows"];
}

/** Runs )ROWINIT on the variables of one list row. */
export type RowInit = (scope: Scope) => void;

const BRIGHT = textAttribute("white", "high");

export function layOut(state: PanelState, size: Size, rowInit: RowInit): Layout {
  state.regions = [];
  const context = { state, lookup: state.scope.get };
  const { body } = state.form;
  const used = state.list ? body : usedLines(body);
  let rows = layPicture(extend(used, size.rows, state), size.columns, context);
  let listRows: Layout["listRows"] = [];

  if (state.list) {
    const entries = layList(state, state.list, rows.length, { ...size, rows: size.rows - rows.length }, rowInit);
    rows.push(...entries.rows);
    listRows = entries.listRows;
  } else if (rows.length > size.rows) {
    const command = findCell(rows, ({ spot }) => spot?.name === state.form.command)?.row ?? Infinity;
    const fixed = command < 4 ? command + 1 : state.frame ? 0 : 1;
    const rest = { ...size, rows: size.rows - fixed };
    rows = [...rows.slice(0, fixed), ...scrolled(state, "", rows.slice(fixed), fixed, rest)];
  }
  while (rows.length < size.rows) rows.push(blankRow(size.columns));
  return { rows: rows.slice(0, size.rows), listRows };
}

/** A body without the empty lines at its end. */
export function usedLines(body: readonly BodyLine[]): readonly BodyLine[] {
  return body.slice(0, body.findLastIndex((line) => !isEmpty(line)) + 1);
}

function isEmpty(line: BodyLine): boolean {
  return line.every(({ role, parts }) => role === "text" && parts.join("").trim() === "");
}

/** Repeats or drops the lower lines of an area with EXTEND(ON) until the body has `depth` lines. */
function extend(body: readonly BodyLine[], depth: number, state: PanelState): readonly BodyLine[] {
  const grows = (line: BodyLine): boolean =>
    line.some((segment) => segment.role === "area" && state.styleOf(segment, state.scope.get).get("EXTEND") === "ON");
  const first = body.findIndex(grows);
  const last = body.findLastIndex(grows);
  if (first < 0 || state.list) return body;
  const repeated = (body[last] ?? []).map((segment) => (segment.role === "area" ? { ...segment, name: "" } : segment));
  const more = Math.max(depth - (body.length - (last - first)), 1);
  const lower = Array.from(
    { length: more },
    (_, index) => (first + 1 + index <= last && body[first + 1 + index]) || repeated,
  );
  return [...body.slice(0, first + 1), ...lower, ...body.slice(last + 1)];
}

/** Lays lines out and fills the areas in them. */
function layPicture(lines: readonly BodyLine[], columns: number, context: Context, nested: boolean = false): Row[] {
  const { state } = context;
  const { rows, slots } = layLines(lines, columns, context);
  for (const slot of slots) {
    const { name } = slot.segment;
    if (slot.style.get("AREA") === "DYNAMIC") {
      overlay(rows, slot, dynamicRows(slot, context));
      state.dynamicAreas.set(name, slot);
      const total = slot.style.get("SCROLL") === "ON" ? Infinity : slot.rows;
      if (context.row === undefined)
        state.regions.push({ kind: "dynamic", name, row: slot.row, capacity: slot.rows, total });
    } else if (slot.style.get("AREA") === "SCRL" && !nested) {
      const content = layPicture(state.form.areas.get(name) ?? [], slot.columns, context, true);
      overlay(rows, slot, scrolled(state, name, content, slot.row, slot));
    }
  }
  return rows;
}

/** The part of `content` that is on show, under a `More: - +` line if that is not all of it. */
function scrolled(state: PanelState, name: string, content: Row[], row: number, size: Size): Row[] {
  if (content.length <= size.rows) return content;
  const capacity = Math.max(size.rows - 1, 1);
  const field = state.cursor && "field" in state.cursor ? state.cursor.field : undefined;
  const wanted = findCell(content, ({ spot }) => spot !== undefined && spot.name === field)?.row;
  let offset = state.offsets.get(name) ?? 0;
  if (wanted !== undefined && (wanted < offset || wanted >= offset + capacity)) offset = wanted;
  offset = Math.min(offset, content.length - capacity);
  state.offsets.set(name, offset);
  state.regions.push({ kind: "area", name, row: row + 1, capacity, total: content.length });

  const indicator = blankRow(size.columns);
  const more = `More:   ${offset > 0 ? "-" : " "} ${offset + capacity < content.length ? "+" : " "}`;
  overlay([indicator], { row: 0, column: size.columns - more.length - 1 }, [textCells(more, BRIGHT)]);
  return [indicator, ...content.slice(offset, offset + capacity)].slice(-size.rows);
}

/** Only the entries on show are formatted, so a list of any length costs the same. */
function layList(state: PanelState, list: List, firstRow: number, size: Size, rowInit: RowInit): Layout {
  const height = Math.max(state.form.model.length, 1);
  const capacity = Math.max(Math.floor(size.rows / height), 1);
  const total = list.view.length;
  if (list.rowsSeen !== undefined && list.rowsSeen !== total) {
    if (list.top + capacity >= list.rowsSeen) list.top = Math.max(list.top, total - capacity);
    list.rowsSeen = total;
  }
  const wanted = state.cursor && "field" in state.cursor ? state.cursor.row : undefined;
  if (wanted !== undefined && (wanted < list.top || wanted >= list.top + capacity)) list.top = wanted;
  list.top = Math.max(list.top < total ? list.top : total - capacity + 1, 0);
  list.top = Math.min(list.top, Math.max(total - 1, 0));
  state.regions.push({ kind: "list", name: "", row: firstRow, capacity, total });

  const rows: Row[] = [];
  const listRows = [];
  for (let row = list.top; row < Math.min(list.top + capacity, total); row++) {
    const ofRow = state.rowLookup(row);
    const derived = new Map<string, string>();
    const lookup = (name: string): string => derived.get(name) ?? ofRow(name);
    rowInit({ get: lookup, set: (name, value) => void derived.set(name, value) });
    if (rows.length < size.rows) listRows.push({ row: firstRow + rows.length, height });
    rows.push(...layPicture(state.form.model, size.columns, { state, lookup, row }));
  }
  if (list.top + capacity >= total) rows.push(bottomMark(state.bottomMark, size.columns));
  return { rows, listRows };
}

function bottomMark(own: string | undefined, columns: number): Row {
  const words = " Bottom of data ";
  const text = own ?? words.padStart(Math.floor((columns - 1 + words.length) / 2), "*").padEnd(columns - 1, "*");
  const row = blankRow(columns);
  overlay([row], { row: 0, column: 1 }, [textCells(text, BRIGHT)]);
  return row;
}
