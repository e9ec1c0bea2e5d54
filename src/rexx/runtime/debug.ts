/**
 * Traced code calls this module as each clause starts. That is when interactive trace pauses for the previous clause.
 */
import type { Announcement, Machine, Step } from "./machine.ts";
import { traceClause } from "./trace.ts";
import { interpret } from "./transfer.ts";

export function announcing(announcements: readonly Announcement[], step: Step): Step {
  return (machine) => {
    if (paused(machine)) return;
    for (const { clause, kind } of announcements) {
      if (traceClause(machine, clause, kind) && machine.settings.trace.interactive) {
        machine.debugging.pauseAfter = { frame: machine.frame, start: machine.next - 1 };
      }
    }
    step(machine);
  };
}

/** An empty line goes on, "=" runs the last clause again, and anything else is interpreted before pausing again. */
function paused(machine: Machine): boolean {
  const { debugging } = machine;
  const last = debugging.pauseAfter;
  debugging.pauseAfter = undefined;
  if (!last || !machine.settings.trace.interactive || debugging.skip < 0) return false;
  if (debugging.skip > 0) {
    debugging.skip--;
    return false;
  }
  machine.next--;
  machine.request(
    () => machine.host.readLine(),
    (line) => {
      if (!line?.trim()) return;
      if (line.trim() !== "=") {
        debugging.pauseAfter = last;
        interpret(machine, line, "debug");
      } else if (last.frame === machine.frame) machine.next = last.start;
    },
  );
  return true;
}
