import { printable } from "../../text/printable.ts";
import type { ExecEvent, Execution } from "../observer.ts";
import { describeCall, describeCondition } from "./breakpoints.ts";

const MOST_ENTRIES = 10_000;

const row = (program: string, line: number | string, event: string, detail: string): string =>
  `${program.padEnd(8)} ${`${line}`.padStart(5)} ${event.padEnd(8)} ${detail}`.trimEnd();

/** The latest labels, calls and errors of a program, for the debugger's TRLOG. */
export class TraceLog {
  private entries: string[] = [];
  private total = 0;

  note(event: ExecEvent, exec: Execution): void {
    if (event.kind === "clause") for (const label of event.labels) this.add(exec, "LABEL", label);
    else if (event.kind === "call") this.add(exec, event.args ? "CALL" : "COMMAND", describeCall(event));
    else if (event.condition !== "NOVALUE") this.add(exec, event.condition, describeCondition(event));
  }

  private add({ name, line }: Execution, event: string, detail: string): void {
    this.total++;
    if (this.entries.push(row(name, line, event, detail)) > 2 * MOST_ENTRIES) this.entries.splice(0, MOST_ENTRIES);
  }

  text(): string {
    const dropped = this.total - MOST_ENTRIES;
    const lines = [
      row("PROGRAM", "LINE", "EVENT", "DETAIL"),
      ...(dropped > 0 ? [`The first ${dropped} entries are left out.`] : []),
      ...this.entries.slice(-MOST_ENTRIES),
    ];
    return lines.map((line) => `${printable(line)}\n`).join("");
  }
}
