/** Lays out the tables of these commands, whose columns are as wide as what is in them. */
import { replyTable, type System } from "../../system/index.ts";

export type Cell = string | number;

export interface Grid {
  readonly names: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

export const END = "END OF DISPLAY";

/** The heading, and then a line for each row. A column of numbers is set to the right. */
export function linesOf({ names, rows }: Grid): [heading: string, ...rows: string[]] {
  const widths = names.map((name, at) =>
    rows.reduce((most, row) => Math.max(most, String(row[at]).length), name.length),
  );
  const lineOf = (cells: readonly Cell[]): string =>
    widths
      .map((width, at) => String(cells[at])[typeof rows[0]?.[at] === "number" ? "padStart" : "padEnd"](width))
      .join(" ")
      .trimEnd();
  return [lineOf(names), ...rows.map(lineOf)];
}

/** `above` are the lines between the message and the heading. */
export function replyGrid(system: System, id: string, text: string, grid: Grid, above: readonly string[] = []): void {
  const [heading, ...rows] = linesOf(grid);
  replyTable(system, id, text, { heading: [...above, heading], rows, footing: [END] });
}
