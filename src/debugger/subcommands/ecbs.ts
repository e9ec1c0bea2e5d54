/** The subcommands that only z/TPF has. Its code is loaded by the first of them that runs. */
import { setTimeout } from "node:timers/promises";
import { checkExpression, matchesName } from "../../rexx/debug/index.ts";
import { Program } from "../../rexx/index.ts";
import { UserError } from "../../text/errors.ts";
import { unquote } from "../../text/quotes.ts";
import { SECOND } from "../../text/time.ts";
import type { Registration, Wishes } from "../../tpf/debugging/tables.ts";
import { NothingStopped } from "../debuggee.ts";
import { POLL_MS, type Debugger } from "../debugger.ts";
import type { CaughtEcb } from "../ecbs.ts";
import { withTest } from "./breaking.ts";
import { listVariables } from "./looking.ts";
import { wholeNumber, type Subcommand } from "./subcommand.ts";

const views = (): Promise<typeof import("../ecb-views.ts")> => import("../ecb-views.ts");
const dumps = (): Promise<typeof import("../../tpf/diagnostics/dumps.ts")> => import("../../tpf/diagnostics/dumps.ts");

function describe(registration: Registration): string {
  if (registration.kind === "ERROR") return `ERROR ${registration.number}`;
  if (registration.kind === "USER") return `USER ${registration.values.join(" ")}`;
  const { program, label, test } = registration;
  return ["PROGRAM", program, label, test && `IF ${test}`].filter(Boolean).join(" ");
}

async function register(debug: Debugger, registration: Registration): Promise<void> {
  (await debug.openEcbs()).register(registration, describe(registration));
  debug.print(`Registered: ${describe(registration)}`);
}

/** A program that is missing may yet be written, so that gives only a warning. */
async function registerProgram(debug: Debugger, name: string = "", labelText?: string, test?: string): Promise<void> {
  const [program, label] = [name.toUpperCase(), labelText?.toUpperCase()];
  if (!/^([A-Z\d@#$]{4}|[A-Z\d@#$]{0,4}\*)$/.test(program))
    throw new UserError(`${name} is not a program's name of four characters, or the start of one and an asterisk.`);
  if (test !== undefined) checkExpression(test);
  await debug.openEcbs();
  const source = program.endsWith("*") ? undefined : debug.storedSourceOf(program);
  if (source && label !== undefined && ![...source.code.labels.keys()].some((each) => matchesName(label, each)))
    throw new UserError(`${program} has no label ${label}.`);
  await register(debug, { kind: "PROGRAM", program, label, test });
  if (!source && !program.endsWith("*")) debug.output.complain(`The system has no program ${program} yet.`);
}

async function registerError(debug: Debugger, text: string = ""): Promise<void> {
  const number = (await dumps()).dumpNumber(text.replace(/^OPR-I/i, ""));
  if (number === undefined) throw new UserError(`${text} is not a dump's number of up to six hexadecimal digits.`);
  await register(debug, { kind: "ERROR", number });
  const { runaway, noProgram, exitHolding, replay } = (await import("../../tpf/programs/index.ts")).DUMPS;
  if ([runaway, noProgram, exitHolding, replay].includes(number))
    debug.output.complain(`The system's own dump ${number} cannot be stopped, but DUMP can browse it afterwards.`);
}

function registerUser(debug: Debugger, text: string = ""): Promise<void> {
  const values = text.toUpperCase().match(/'(?:[^']|'')*'|[^\s,]+/g) ?? [];
  return register(debug, { kind: "USER", values: values.map(unquote) });
}

async function listRegistrations(debug: Debugger): Promise<void> {
  const lines = (await debug.openEcbs()).wishes.registrations.map(describe);
  for (const line of lines.length > 0 ? lines : ["There is no registration."]) debug.print(line);
}

function stoppedEcb({ ecbs }: Debugger): CaughtEcb {
  if (!ecbs?.current) throw new NothingStopped("No ECB is stopped.");
  return ecbs.current;
}

async function showEcb(debug: Debugger, address?: string): Promise<void> {
  if (address !== undefined) debug.ecbs?.choose(address.toUpperCase());
  const current = stoppedEcb(debug);
  for (const line of (await views()).ecbSummary(current.ecb)) debug.print(line);
  for (const other of debug.ecbs?.stopped ?? [])
    if (other !== current)
      debug.print(`ECB ${other.address} is stopped too, at ${other.stop.program}:${other.stop.line}.`);
}

async function showHeap(debug: Debugger): Promise<void> {
  for (const line of (await debug.openEcbs()).heapOf(stoppedEcb(debug))) debug.print(line);
}

async function openDump(debug: Debugger, text: string = ""): Promise<void> {
  const [ecbs, { dumpedProgram, namedDump }] = await Promise.all([debug.openEcbs(), views()]);
  const dump = ecbs.read((system) => namedDump(system, text));
  if (!dump) throw new UserError(`No dump ${text} is stored. TPF ZDBAI DISPLAY lists those that are.`);
  const source = debug.storedSourceOf(dump.program) ?? new Program("", dump.program);
  debug.dump = dumpedProgram(dump, source);
  for (const line of debug.dump.stop.reasons) debug.print(line);
  listVariables(debug, "");
}

async function wait(debug: Debugger, seconds?: string): Promise<void> {
  const end = seconds === undefined ? Infinity : performance.now() + wholeNumber(seconds, 1, 86_400) * SECOND;
  const { signal } = debug.attention;
  const ecbs = await debug.openEcbs();
  if (!ecbs.isAttached) throw new UserError("Nothing is registered, so no ECB can be caught.");
  ecbs.expectsFirst = false;
  while (!ecbs.current && !signal.aborted) {
    if (performance.now() >= end) throw new UserError("No ECB was caught in that time.");
    await setTimeout(POLL_MS);
    debug.announce();
  }
}

async function issue(debug: Debugger, text: string = ""): Promise<void> {
  await (await debug.openEcbs()).issue(text, debug.attention.signal);
}

export const FOR_ECBS: readonly Subcommand[] = [
  {
    usage: "REGISTER PROGRAM name [label] [IF expression]",
    summary: "Catches its ECBs at their first clause, or at the label. A name may end in *.",
    operands: withTest(/PROGRAM\s+(\S+)(?:\s+(?!IF\b)(\S+))?/),
    run: registerProgram,
  },
  {
    usage: "REGISTER ERROR number",
    summary: "Catches an ECB that is about to take this dump.",
    operands: /^ERROR\s+(\S+)$/i,
    run: registerError,
  },
  {
    usage: "REGISTER USER type [value...]",
    summary: "Catches an ECB that calls CTEST with these arguments.",
    operands: /^USER\s+([^\s,].*)$/i,
    run: registerUser,
  },
  {
    usage: "REGISTER OFF",
    summary: "Ends the registrations. The ECBs that have been caught stay so.",
    operands: /^OFF$/i,
    run: (debug) => debug.ecbs?.ask({ registrations: [] }),
  },
  { usage: "REGISTER", summary: "Lists the registrations.", run: listRegistrations },
  {
    usage: "WAIT [seconds]",
    resumes: true,
    summary: "Waits, in real time, until an ECB is stopped.",
    operands: /^(\S+)?$/,
    run: wait,
  },
  {
    usage: "ECB [address]",
    summary: "Shows the ECB's input, owner, holds and last records, or turns to another.",
    operands: /^(\S+)?$/,
    run: showEcb,
  },
  { usage: "MALLOC", summary: "Shows the changed, used and freed blocks of the ECB's heap.", run: showHeap },
  {
    usage: "FORK PARENT|CHILD|BOTH",
    summary: "Says which ECB stops when one creates another.",
    operands: /^(PARENT|CHILD|BOTH)$/i,
    run: async (debug, choice = "") => (await debug.openEcbs()).ask({ fork: choice.toUpperCase() as Wishes["fork"] }),
  },
  { usage: "DUMP OFF", summary: "Leaves a dump.", operands: /^OFF$/i, run: (debug) => void (debug.dump = undefined) },
  {
    usage: "DUMP number",
    summary: "Shows a stored dump, and turns PRINT, VARS and LIST to it.",
    operands: /^(\S+)$/,
    run: openDump,
  },
  { usage: "TPF command", summary: "Runs an operator command or a SIM command.", operands: /^(.+)$/, run: issue },
];
