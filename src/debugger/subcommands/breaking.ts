/** The subcommands that set breakpoints. */
import { BUILTINS, checkExpression, clauseLineFrom, CONDITIONS, matchesName } from "../../rexx/debug/index.ts";
import type { Breakpoint, Trigger } from "../../rexx/debug/index.ts";
import { UserError } from "../../text/errors.ts";
import { inWords } from "../../text/words.ts";
import type { Debugger } from "../debugger.ts";
import { lineOf, readPlace } from "./places.ts";
import type { Subcommand } from "./subcommand.ts";

/** Adds an optional `IF expression` to a pattern of operands. */
export const withTest = ({ source }: RegExp): RegExp => new RegExp(`^${source}(?:\\s+IF\\s+(.+))?$`, "i");

function describe({ number, trigger, test }: Breakpoint): string {
  return `Breakpoint ${number} is ${describeTrigger(trigger)}${test === undefined ? "" : `, if ${test}`}.`;
}

function describeTrigger(trigger: Trigger): string {
  switch (trigger.kind) {
    case "line":
      return `at ${trigger.program}:${trigger.line}`;
    case "label":
      return `at ${trigger.program}:${trigger.label}`;
    case "macro":
      return trigger.names[0] === "*" ? "before every command and call" : `before ${inWords(trigger.names, "and")}`;
    case "watch":
      return `after each change of ${trigger.name}`;
    case "condition":
      return `on the condition ${trigger.condition}`;
  }
}

function set(debug: Debugger, trigger: Trigger, test: string | undefined): void {
  if (test !== undefined) checkExpression(test);
  debug.print(describe(debug.addBreakpoint(trigger, test)));
}

/** A line that has no clause stands for the next one that has. */
function triggerAt(debug: Debugger, text: string): Trigger {
  const { program, at } = readPlace(debug, text);
  const source = debug.sourceOf(program);
  if (!source && !program.endsWith("*"))
    debug.output.complain(`The source of ${program} was not found, so this breakpoint could not be checked.`);
  const line = source && clauseLineFrom(source, lineOf(source, at));
  if (source && line === undefined) throw new UserError(`${program} has no clause from line ${at} on.`);
  return typeof at === "string" ? { kind: "label", program, label: at } : { kind: "line", program, line: line ?? at };
}

const programs = (): Promise<typeof import("../../tpf/programs/index.ts")> => import("../../tpf/programs/index.ts");

async function hostHas(debug: Debugger, name: string): Promise<boolean> {
  if (!debug.isOnTpf) return (await debug.session.commands.find(name)).length > 0;
  return [...(await programs()).MACROS.keys()].some((macro) => matchesName(name, macro));
}

/** A command comes before a built-in function of its name, such as TIME. An internal function is stopped at its label. */
async function macroTrigger(debug: Debugger, text: string): Promise<Trigger> {
  const name = text.toUpperCase().replace(/\s+/g, " ");
  if (name === "") throw new UserError("BREAK MACRO needs the name of a command or function, or ALLSVC.");
  if (name === "ALLSVC") return { kind: "macro", names: ["*"] };
  if (name === "DFALL") return { kind: "macro", names: Object.keys((await programs()).RECORD_MACROS) };
  const isLabel = debug.current && debug.sourceOf(debug.defaultProgram)?.code.labels.has(name);
  if (await hostHas(debug, name)) {
    if (isLabel)
      debug.output.complain(`A call of the label ${name} does not reach the host. BREAK ${name} stops at that label.`);
  } else if (isLabel) return triggerAt(debug, name);
  else if (BUILTINS.has(name)) throw new UserError(`${name} is built into REXX, so no call of it reaches the host.`);
  else if (debug.isOnTpf) debug.output.complain(`z/TPF has no macro ${name}.`);
  return { kind: "macro", names: [name] };
}

/** The tail is fixed now, so the watch stays on one variable when an index changes. */
function watchedName(debug: Debugger, symbol: string): string {
  const name = debug.current?.exec.derivedName(symbol) ?? symbol.toUpperCase();
  if (name.endsWith(".")) throw new UserError(`WATCH takes one variable, and ${name} is a whole stem.`);
  return name;
}

export const BREAKING: readonly Subcommand[] = [
  {
    usage: "BREAK MACRO name [IF expression]",
    summary: "Stops before a command or function. YK*, ALLSVC and DFALL name many.",
    operands: withTest(/MACRO(?:\s+(.*?))??/),
    run: async (debug, name = "", test) => set(debug, await macroTrigger(debug, name), test),
  },
  {
    usage: "BREAK [program:]line|label [IF expression]",
    summary: "Stops before that clause. The program need not have started.",
    operands: withTest(/(\S+)/),
    run: (debug, place = "", test) => set(debug, triggerAt(debug, place), test),
  },
  {
    usage: "BREAK",
    summary: "Lists the breakpoints.",
    run(debug: Debugger): void {
      const lines = debug.breakpoints.toSorted((a, b) => a.number - b.number).map(describe);
      for (const line of lines.length > 0 ? lines : ["There is no breakpoint."]) debug.print(line);
    },
  },
  {
    usage: "WATCH variable [IF expression]",
    summary: "Stops after each change of its value.",
    operands: withTest(/([\w@#$!?.]+)/),
    run: (debug, symbol = "", test) => set(debug, { kind: "watch", name: watchedName(debug, symbol) }, test),
  },
  {
    usage: "XCPTRAP condition [IF expression]",
    summary: "Stops on ERROR, FAILURE, HALT, NOVALUE or SYNTAX, trapped or not.",
    operands: withTest(/(\S+)/),
    run(debug: Debugger, name = "", test?: string): void {
      const condition = CONDITIONS.find((each) => each === name.toUpperCase());
      if (!condition) throw new UserError(`XCPTRAP takes ${inWords(CONDITIONS, "or")}, not ${name}.`);
      set(debug, { kind: "condition", condition }, test);
    },
  },
  {
    usage: "CLEAR number|ALL",
    summary: "Removes breakpoints.",
    operands: /^(\d+|ALL)$/i,
    run(debug: Debugger, which = ""): void {
      const isAll = which.toUpperCase() === "ALL";
      const kept = debug.breakpoints.filter(({ number }) => !isAll && number !== Number(which));
      if (!isAll && kept.length === debug.breakpoints.length) throw new UserError(`There is no breakpoint ${which}.`);
      debug.setBreakpoints(kept);
    },
  },
];
