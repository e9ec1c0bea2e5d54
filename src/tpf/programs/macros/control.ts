/** The macros that wait, create ECBs, route commands and take dumps. */
import { SECOND } from "../../../text/time.ts";
import { dumpNumber } from "../../diagnostics/dumps.ts";
import type { System } from "../../system/index.ts";
import { Agenda, MOST_ENTRIES } from "../agenda.ts";
import { beginScope, commitScope } from "../commit-scope.ts";
import { COUNTS, familyOf, type Ecb, type Origin } from "../ecb.ts";
import { DUMPS, FamilyRunaway, IncorrectCall, ProgramFault } from "../faults.ts";
import { Library } from "../library.ts";
import { RESOURCES } from "../locks.ts";
import { ROUTING } from "../routing.ts";
import { anyText, duration, macro, oneOf, optional, parameter, shortText, type Macro } from "./macro.ts";

const MOST_PAIRS = 64;

const programName = parameter("a program's name", (text) => text.trim().toUpperCase().slice(0, 40));
/** It must fit a 4 KB block, which bounds what a full table of ECBs or timed entries can keep. */
const entryData = optional(parameter("up to 4096 characters", (text) => (text.length <= 4096 ? text : undefined)));
const resourceName = shortText(64);
const errorNumber = parameter("1 to 6 hexadecimal digits", (text) => dumpNumber(text.trim()));
const terminalAddress = parameter("a terminal address of 6 hexadecimal digits", (text) =>
  /^[\dA-F]{1,6}$/i.test(text.trim()) ? text.trim().toUpperCase().padStart(6, "0") : undefined,
);

function sourceOf(system: System, program: string): string {
  const source = system.attachment(Library).sourceOf(program);
  if (source instanceof ProgramFault) throw source;
  return source;
}

function childOf(ecb: Ecb, program: string, input: string): Origin {
  return { program, input, owner: ecb.owner, pairs: ecb.pairs, creator: ecb.id, ancestor: familyOf(ecb) };
}

function requireRegistered(system: System, terminal: string): void {
  if (!(terminal in system.store(ROUTING).value.programs))
    throw new ProgramFault(DUMPS.routing, `NO PROGRAM IS REGISTERED FOR LNIATA ${terminal}`);
}

/** Each has parameters of its own, which follow the action. */
const ROUTING_ACTIONS = {
  REGISTER: macro([anyText, terminalAddress, programName], ({ system }, _, terminal, program) => {
    sourceOf(system, program);
    system.store(ROUTING).edit().programs[terminal] = program;
  }),
  ROUTE: macro([anyText, terminalAddress, shortText(4095)], ({ system, ecb }, _, terminal, command) => {
    requireRegistered(system, terminal);
    const { programs, commands } = system.store(ROUTING).edit();
    commands.push(childOf(ecb, programs[terminal] as string, command));
  }),
  UNREGISTER: macro([anyText, terminalAddress], ({ system }, _, terminal) => {
    requireRegistered(system, terminal);
    delete system.store(ROUTING).edit().programs[terminal];
  }),
};

const routingAction = oneOf("REGISTER", "ROUTE", "UNREGISTER");

export const CONTROL_MACROS: Readonly<Record<string, Macro>> = {
  DELAY: macro([duration], ({ system, hasWaited }, time) =>
    hasWaited ? "" : { kind: "DELAY", until: system.now + time },
  ),
  ENQC: macro([resourceName, optional(duration)], ({ system, ecb, hasWaited }, name, timeout = 0) => {
    const isHeld = RESOURCES.isHeldBy(system, ecb, name);
    if (hasWaited) return isHeld ? "1" : "0";
    if (isHeld) throw new ProgramFault(DUMPS.resource, `THIS ECB ALREADY HAS RESOURCE ${name}`);
    if (RESOURCES.take(system, ecb, name)) return "1";
    return { kind: "RESOURCE", on: name, until: timeout > 0 ? system.now + timeout : undefined };
  }),
  DEQC: macro([resourceName], ({ system, ecb }, name) => {
    if (!RESOURCES.isHeldBy(system, ecb, name))
      throw new ProgramFault(DUMPS.resource, `DEQC NAMES RESOURCE ${name}, WHICH THIS ECB DOES NOT HAVE`);
    RESOURCES.release(system, ecb, name);
  }),
  TXBGC: macro([], ({ ecb }) => beginScope(ecb)),
  TXCMC: macro([], ({ system, ecb }) => commitScope(system, ecb)),
  CREMC: macro([programName, entryData], ({ system, ecb }, program, input = "") => {
    const source = sourceOf(system, program);
    if (system.store(COUNTS).value.ecbs >= MOST_ENTRIES) throw new FamilyRunaway(`ALL ${MOST_ENTRIES} ECBS ARE IN USE`);
    system.attachment(Agenda).create({ ...childOf(ecb, program, input), sender: ecb.sender }, source);
  }),
  CRETC: macro([programName, duration, entryData], ({ system, ecb }, program, time, input = "") => {
    sourceOf(system, program);
    const dueAt = system.now + Math.ceil(time / SECOND) * SECOND;
    const entry = { ...childOf(ecb, program, input), dueAt, unit: "SECOND", creatingProgram: ecb.program } as const;
    if (!system.attachment(Agenda).createLater(entry))
      throw new FamilyRunaway(`ALL ${MOST_ENTRIES} ITEMS OF THE CRET TABLE ARE IN USE`);
  }),
  PCRSC: (call, args) => ROUTING_ACTIONS[routingAction(args[0], "Argument 1 of PCRSC")](call, args),
  SERRC: macro([errorNumber], (_, number) => {
    throw new ProgramFault(number, "THE PROGRAM ISSUED SERRC");
  }),
  SNAPC: macro([errorNumber], (call, number) => call.snap(number)),
  // A debugger sees the call and its arguments, so there is nothing left to do.
  CTEST: () => "",
  EOWNRC: macro([shortText(32)], ({ ecb }, owner) => {
    ecb.owner = owner;
  }),
  NVPC: macro([shortText(32), shortText(128, 0)], ({ ecb }, name, value) => {
    const others = ecb.pairs.filter((pair) => pair.name !== name);
    if (others.length >= MOST_PAIRS) throw new IncorrectCall(`An ECB can have at most ${MOST_PAIRS} name-value pairs.`);
    ecb.pairs = [...others, { name, value }];
  }),
};
