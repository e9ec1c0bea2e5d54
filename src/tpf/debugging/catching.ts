/** Whether a debugger wants an ECB that none has yet. */
import { isReached, matchesName, meets, type ExecEvent, type Execution } from "../../rexx/debug/index.ts";
import { dumpNumber } from "../diagnostics/dumps.ts";
import { dumpNumberOf } from "../programs/index.ts";
import type { Registration, Wishes } from "./tables.ts";

/** IBM's name for the type of a CTEST that gives none (z/TPF debugger presentation, "Register by User Defined"). */
const PLAIN_CTEST = "IBM_CTEST";

interface Sight {
  readonly event: ExecEvent;
  readonly exec: Execution;
  readonly isFirst: boolean;
  readonly now: () => number;
}

/** The arguments of a call of this macro, in upper case. */
function argumentsOf(macro: string, event: ExecEvent): string[] | undefined {
  if (event.kind !== "call" || event.isRepeat || event.text.toUpperCase() !== macro) return undefined;
  return event.args?.map((value = "") => value.trim().toUpperCase());
}

/** The number of the dump that an event leads to. A macro's fault is not known until the macro runs. */
function dumpAfter(event: ExecEvent): string | undefined {
  if (event.kind === "condition") return event.isFatal ? dumpNumberOf(event.number ?? 0) : undefined;
  const [number] = argumentsOf("SNAPC", event) ?? [];
  return number && dumpNumber(number);
}

function matches(registration: Registration, { event, exec, isFirst }: Sight): boolean {
  if (registration.kind === "ERROR") return dumpAfter(event) === registration.number;
  if (registration.kind === "USER") {
    const given = argumentsOf("CTEST", event);
    const values = given?.length === 0 ? [PLAIN_CTEST] : given;
    return registration.values.every((pattern, at) => values?.[at] !== undefined && matchesName(pattern, values[at]));
  }
  const { program, label } = registration;
  if (event.kind !== "clause" || !matchesName(program, exec.name)) return false;
  return label === undefined ? isFirst : event.labels.some((name) => matchesName(label, name));
}

export const wantsDump = ({ registrations }: Wishes, number: string): boolean =>
  registrations.some((registration) => registration.kind === "ERROR" && registration.number === number);

/**
 * True if the ECB is to be caught here, or else the cause of a failed test, which catches it too. A breakpoint catches
 * the ECBs of a program unless that is registered, since the registration then says which of them are wanted.
 */
export function catches({ registrations, breakpoints }: Wishes, sight: Sight): boolean | string {
  const { event, exec, isFirst, now } = sight;
  // Most events are such clauses, and an ECB that nobody wants must not be slowed into a runaway.
  if (event.kind === "clause" && !isFirst && event.labels.length === 0 && breakpoints.length === 0) return false;
  for (const registration of registrations) {
    const test = registration.kind === "PROGRAM" ? registration.test : undefined;
    const verdict = matches(registration, sight) && meets(test, exec, now);
    if (verdict) return verdict;
  }
  if (registrations.some((each) => each.kind === "PROGRAM" && matchesName(each.program, exec.name))) return false;
  return breakpoints.some(({ trigger, test }) => isReached(trigger, event, exec) && meets(test, exec, now));
}
