/** Reads a place in a program as a user writes it: `12`, `CLEANUP`, `BACKUP:12` or `BACKUP:CLEANUP`. */
import { basename } from "node:path";
import { lineOfLabel } from "../../rexx/debug/index.ts";
import type { Program } from "../../rexx/index.ts";
import { UserError } from "../../text/errors.ts";
import { counted } from "../../text/words.ts";
import { EXEC_FILE_NAME } from "../../tso/exec/library.ts";
import type { Debugger } from "../debugger.ts";

export interface Place {
  readonly program: string;
  /** A line's number, or a label. */
  readonly at: number | string;
}

/** An exec may be named by its file. */
const programNamed = (text: string): string => EXEC_FILE_NAME.exec(basename(text))?.[1] ?? basename(text);

export function readPlace(debug: Debugger, text: string): Place {
  const [, program, at] = /^(?:([^:]+):)?([^:]+):?$/.exec(text.toUpperCase()) ?? [];
  if (at === undefined) throw new UserError(`${text} is not a line, a label, or either after a program and a colon.`);
  return {
    program: program === undefined ? debug.defaultProgram : programNamed(program),
    at: /^\d+$/.test(at) ? Number(at) : at,
  };
}

export function lineOf(source: Program, at: Place["at"]): number {
  const line = typeof at === "number" ? at : lineOfLabel(source, at);
  if (line === undefined) throw new UserError(`${source.name} has no label ${at}.`);
  if (line < 1 || line > source.lines.length)
    throw new UserError(`${source.name} has ${counted(source.lines.length, "line")}, so it has no line ${line}.`);
  return line;
}

export function requireSource(debug: Debugger, name: string): Program {
  const source = debug.sourceOf(name);
  if (!source) throw new UserError(`The source of ${name} was not found. PATH names libraries to search.`);
  return source;
}
