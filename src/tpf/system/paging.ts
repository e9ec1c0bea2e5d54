/** Long displays, which stop for ZPAGE. */
import { fields } from "../../engine/index.ts";
import type { Service } from "./service.ts";
import type { StoreDeclaration } from "./stored.ts";
import type { System } from "./system.ts";

export interface Display {
  /** The lines above the rows, which each page repeats. */
  readonly heading: readonly string[];
  readonly rows: readonly string[];
  /** The lines after the last row. */
  readonly footing?: readonly string[];
  readonly pageRows?: number;
}

/** From the samples of ZUDVQ in the ResourcePak for z/TPF Product Guide. */
const PAGE_ROWS = 18;

interface Pending extends Required<Display> {
  readonly id: string;
  readonly text: string;
}

const lines = fields.list(fields.text);

const PAGING: StoreDeclaration<{ readonly rest?: Pending }> = {
  name: "paging",
  fields: {
    rest: fields.optional(
      fields.record<Pending>({
        id: fields.text,
        text: fields.text,
        heading: lines,
        rows: lines,
        footing: lines,
        pageRows: fields.count,
      }),
    ),
  },
  initial: () => ({}),
};

/** Replies with a table. The operator gets its first page, and what was left of an earlier table is dropped. */
export function replyTable(system: System, id: string, text: string, display: Display): void {
  const { heading, rows, footing = [], pageRows = PAGE_ROWS } = display;
  if (system.isPaged) system.store(PAGING).reset();
  if (!system.isPaged || rows.length <= pageRows) return system.reply(id, text, [...heading, ...rows, ...footing]);
  system.store(PAGING).edit().rest = { id, text, heading, rows: rows.slice(pageRows), footing, pageRows };
  system.reply(id, text, [...heading, ...rows.slice(0, pageRows), "MORE DATA AVAILABLE, ENTER ZPAGE TO CONTINUE"]);
}

/** Gives false if no display is waiting. */
export function replyNextPage(system: System): boolean {
  const { rest } = system.store(PAGING).value;
  if (rest) replyTable(system, rest.id, rest.text, rest);
  return rest !== undefined;
}

export const pagingService: Service = { stopping: (system) => system.store(PAGING).reset() };
