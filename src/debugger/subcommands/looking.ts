/** The subcommands that show a program, and change nothing in it. */
import { parseByTemplate } from "../../rexx/debug/index.ts";
import { UserError } from "../../text/errors.ts";
import { unquote } from "../../text/quotes.ts";
import type { Debugger } from "../debugger.ts";
import { lineOf, readPlace, requireSource } from "./places.ts";
import { wholeNumber, type Subcommand } from "./subcommand.ts";

const LINES_AROUND = 5;
const MOST_OF_STEM = 12;

/** The number of the breakpoint on each line of a program that has one. */
export function breakpointLines(debug: Debugger, program: string): Map<number, number> {
  const source = debug.breakpoints.some(({ trigger }) => trigger.kind === "label") && debug.sourceOf(program);
  return new Map(
    debug.breakpoints.flatMap(({ number, trigger }): [number, number][] => {
      if (!("program" in trigger) || trigger.program !== program) return [];
      if (trigger.kind === "line") return [[trigger.line, number]];
      return source && source.code.labels.has(trigger.label) ? [[lineOf(source, trigger.label), number]] : [];
    }),
  );
}

function list(debug: Debugger, place: string | undefined, last: string | undefined): void {
  const { program, at } = readPlace(debug, place ?? `${debug.stopped.exec.line}`);
  const source = requireSource(debug, program);
  const line = lineOf(source, at);
  const from = last === undefined ? Math.max(line - LINES_AROUND, 1) : line;
  const to = last === undefined ? line + LINES_AROUND : wholeNumber(last, line, 9_999_999);
  const current = debug.current?.exec.name === program ? debug.current.exec.line : undefined;
  const marked = breakpointLines(debug, program);
  source.lines.slice(from - 1, to).forEach((text, index) => {
    const number = from + index;
    const marks = `${marked.has(number) ? "*" : " "}${number === current ? ">" : " "}`;
    debug.print(`${marks}${`${number}`.padStart(5)}  ${text}`.trimEnd());
  });
}

/** A record is mostly zeros, which would fill the screen. */
const abridged = (value: string): string => value.replace(/(?<!\0)\0{16,}$/, ({ length }) => `[${length} zero bytes]`);

/** A BCM structure has thousands of variables, so a large stem below the prefix is only counted. */
export function listVariables(debug: Debugger, prefix: string): void {
  const groups = new Map<string, { lines: string[]; count: number }>();
  for (const [name, value] of debug.stopped.exec.variables(prefix)) {
    const key = name.slice(0, name.indexOf(".", prefix.length) + 1 || undefined);
    const group = groups.get(key) ?? { lines: [], count: 0 };
    if (group.count++ < MOST_OF_STEM) group.lines.push(`${name} = ${abridged(value)}`);
    groups.set(key, group);
  }
  if (groups.size === 0) debug.print("No such variable has a value.");
  for (const [stem, { lines, count }] of groups)
    for (const line of count > MOST_OF_STEM ? [`VARS ${stem} lists ${count} variables.`] : lines) debug.print(line);
}

/** On z/TPF, a value that is a file address stands for its record. An address needs no stopped program. */
function mapped(debug: Debugger, expression: string): string {
  const value = !debug.current && /^[\dA-F]+$/i.test(expression) ? expression : debug.evaluate(expression);
  const record = debug.isOnTpf ? debug.ecbs?.recordAt(value) : undefined;
  if (record === undefined && !debug.current) throw new UserError(`${expression} is not a file address.`);
  return record ?? value;
}

export const LOOKING: readonly Subcommand[] = [
  {
    usage: "PRINT expression",
    summary: "Shows its value. It may call built-in functions.",
    operands: /^(.+)$/,
    run: (debug, expression = "") => debug.print(debug.evaluate(expression)),
  },
  {
    usage: "VARS [prefix]",
    summary: "Lists the variables whose names start so, or all of them.",
    operands: /^(\S+)?$/,
    run: (debug, prefix = "") => listVariables(debug, prefix.toUpperCase()),
  },
  {
    usage: "MAP addr template",
    summary: "Shows what PARSE would make of the z/TPF record at a file address, or of any other value.",
    operands: /^((?:'[^']*'|"[^"]*"|\S)+)\s+(.+)$/,
    run(debug: Debugger, expression = "", template = ""): void {
      const fields = parseByTemplate(mapped(debug, expression), template);
      if (fields.length === 0) throw new UserError("The template names no variable.");
      for (const [name, value] of fields) debug.print(`${name} = ${value.replace(/\0+$/, "")}`);
    },
  },
  {
    usage: "LIST [[program:]line|label [last]]",
    summary: "Shows the source around a line, or from it to the last.",
    operands: /^(?:(\S+)(?:\s+(\S+))?)?$/,
    run: list,
  },
  {
    usage: "WHERE",
    summary: "Shows the calls that have led here, the innermost first.",
    run(debug: Debugger): void {
      for (const exec of debug.stopped.execs.toReversed())
        for (const { line, label } of exec.calls()) debug.print(`${exec.name}:${line}${label ? ` in ${label}` : ""}`);
    },
  },
  {
    usage: "PATH library...",
    summary: "Names the data sets or folders in which to look for source.",
    operands: /^(.+)$/,
    run: (debug, names = "") => debug.setPath(names.split(/[\s,]+/)),
  },
  {
    usage: "TRLOG PROC-/directory",
    summary: "Keeps the program's labels, calls and errors in a .report file there.",
    operands: /^PROC[-=](.+)$/i,
    run: (debug, folder = "") => debug.print(`The trace log is ${debug.traceInto(unquote(folder))}.`),
  },
];
