import { quoted, RexxError } from "../errors.ts";
import type { Clause } from "../syntax/tree.ts";
import { upper } from "../values/characters.ts";
import { parseWhole, textOf, type Value } from "../values/value.ts";
import type { ClauseKind, Machine } from "./machine.ts";
import { NORMAL_TRACE, type TraceSetting } from "./settings.ts";

/** The trace levels at which each kind of line is shown. */
const SHOWN_AT = { clause: "AIR", label: "AILR", command: "ACIR", result: "IR", intermediate: "I" };

/** The TRACE instruction. A number skips that many pauses, or if negative, the tracing of that many clauses. */
export function setTrace(machine: Machine, request: string): void {
  const count = parseWhole(request);
  if (count !== undefined) machine.debugging.skip = count;
  else {
    const trace = traceSetting(machine.settings.trace, request);
    if (!trace) throw new RexxError(24, `${quoted(request)} starts with none of A, C, E, F, I, L, N, O, R and S.`);
    if (trace.level === "S") scanRest(machine);
    else machine.change({ trace });
  }
}

/** TRACE Scan shows the rest of the exec without running it. */
function scanRest(machine: Machine): void {
  const { frame, steps, next } = machine;
  const rest = new Set(steps.slice(next).map((_, offset) => frame.code.clauseAt(next + offset)));
  rest.delete(machine.clause);
  for (const line of [...rest].flatMap((clause) => formatClause(clause, "*-*"))) machine.print(line);
  machine.end(undefined);
}

/** Applies a TRACE request to the current setting. Returns undefined if the request is not valid. */
export function traceSetting(current: TraceSetting, request: string): TraceSetting | undefined {
  const [whole, prefixes = "", letter] = /^([?!]*)(?:([ACEFILNORS])|$)/.exec(upper(request.trim())) ?? [];
  if (whole === undefined) return undefined;
  if (whole === "" || letter === "O") return { ...NORMAL_TRACE, level: letter ?? "N" };
  const toggles = (prefix: string): boolean => prefixes.split(prefix).length % 2 === 0;
  const level = letter ?? current.level;
  return {
    level,
    interactive: current.interactive !== toggles("?"),
    inhibit: current.inhibit !== toggles("!"),
    showsClauses: SHOWN_AT.command.includes(level) || level === "L",
  };
}

export function formatClause({ line, source }: Clause, mark: string): string[] {
  return source.split("\n").map((text, index) => `${(index ? "" : `${line}`).padStart(6)} ${mark} ${text.trim()}`);
}

function shows({ settings, debugging, frame }: Machine, thing: keyof typeof SHOWN_AT): boolean {
  return SHOWN_AT[thing].includes(settings.trace.level) && debugging.skip >= 0 && frame.kind !== "debug";
}

/** True if the clause was shown. */
export function traceClause(machine: Machine, clause: Clause, kind: ClauseKind): boolean {
  const shown = shows(machine, kind);
  if (shown) for (const line of formatClause(clause, "*-*")) machine.print(line);
  else if (machine.debugging.skip < 0) machine.debugging.skip++;
  return shown;
}

/** The tag is `>>>` for a result and `>.>` for text that a placeholder takes. Other tags mark intermediate values. */
export function traceValue(machine: Machine, tag: string, value: Value): void {
  if (shows(machine, tag === ">>>" || tag === ">.>" ? "result" : "intermediate")) printValue(machine, tag, value);
}

export function traceCommand(machine: Machine, text: string): void {
  if (shows(machine, "command")) printValue(machine, ">>>", text);
}

export function traceReturnCode(machine: Machine, returnCode: number): void {
  const { level } = machine.settings.trace;
  const onlyNow = level === "E" || (returnCode < 0 && "FN".includes(level));
  if (onlyNow) for (const line of formatClause(machine.clause, "*-*")) machine.print(line);
  if (onlyNow || shows(machine, "command")) machine.print(`       +++ RC(${returnCode}) +++`);
}

function printValue(machine: Machine, tag: string, value: Value): void {
  machine.print(`       ${tag}   "${textOf(value)}"`);
}
