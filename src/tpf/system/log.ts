/** The messages that arise outside a command. All the systems of a home share one numbered series. */
import { fields, type Engine, type Table, type TableDeclaration } from "../../engine/index.ts";
import type { Instant } from "../../text/time.ts";

export interface LogEntry {
  readonly system: string;
  readonly time: Instant;
  readonly text: string;
}

/** The oldest entries give way to new ones. */
const ENTRIES_KEPT = 10_000;

const ENTRIES: TableDeclaration<number, LogEntry> = {
  name: "log",
  fields: { system: fields.text, time: fields.number, text: fields.text },
  pageOf: (number) => String(number >> 6),
};

const LENGTH: TableDeclaration<"length", { readonly entries: number }> = {
  name: "loglength",
  fields: { entries: fields.count },
};

const entriesOf = ({ guests }: Engine): Table<number, LogEntry> => guests.table(ENTRIES);

/** The number that the next entry will get. */
export function logEnd({ guests }: Engine): number {
  return guests.table(LENGTH).get("length")?.entries ?? 0;
}

export function addToLog(engine: Engine, system: string, text: string, time: Instant = engine.clock.now): void {
  const number = logEnd(engine);
  engine.guests.table(LENGTH).put("length", { entries: number + 1 });
  entriesOf(engine).put(number, { system, time, text });
  if (number >= ENTRIES_KEPT) entriesOf(engine).delete(number - ENTRIES_KEPT);
}

/** The entries from number `first` on, as far as they are still kept. */
export function logFrom(engine: Engine, first: number): LogEntry[] {
  const [entries, end] = [entriesOf(engine), logEnd(engine)];
  const start = Math.max(first, end - ENTRIES_KEPT, 0);
  return Array.from({ length: Math.max(end - start, 0) }, (_, offset) => entries.require(start + offset));
}
