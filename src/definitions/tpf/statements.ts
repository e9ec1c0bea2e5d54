/** Splits a deck into its statements and their operands, which are written as an assembler macro's are. */
import { unnumbered } from "../../text/sequence-numbers.ts";
import { quoted, type Findings } from "../xml/findings.ts";

export interface Operand {
  /** In capitals, and without blanks. */
  readonly value: string;
  readonly offset: number;
}

export interface Statement {
  readonly name: (typeof NAMES)[number];
  readonly offset: number;
  readonly operands: ReadonlyMap<string, Operand>;
}

const NAMES = ["UDEVCE", "UDVEND", "RAMFIL", "RAMEND"] as const;

/** A name may stand in the first column, before the statement. */
const HEAD = new RegExp(`^(?:[A-Z@#$][\\w@#$]*(?=\\s))?\\s*\\b(${NAMES.join("|")})(?![^\\s,])`);
const COMMENT = /^\s*(\.?\*|$)/;
const CONTINUATION_COLUMN = 72;

/** A line, or the part of it that comes before its mark of continuation. */
interface Piece {
  readonly text: string;
  readonly offset: number;
}

export function readStatements(findings: Findings): Statement[] {
  return joinedLines(findings).flatMap((pieces) => {
    const text = pieces.map((piece) => piece.text).join("");
    const offsetOf = (index: number): number => {
      for (const piece of pieces) {
        if (index < piece.text.length) return piece.offset + index;
        index -= piece.text.length;
      }
      return pieces[0]?.offset ?? 0;
    };
    const head = HEAD.exec(text);
    const name = NAMES.find((known) => known === head?.[1]);
    if (!head || !name) {
      const start = text.search(/\S/);
      const cause = /^\s*\w+=/.test(text) ? "the line before it needs an X at its end" : `use ${NAMES.join(", ")}`;
      findings.error(offsetOf(start), `${quoted(text.slice(start).split(/\s/, 1).join())} is no statement: ${cause}`);
      return [];
    }
    const operands = readOperands(findings, text, head[0].length, offsetOf);
    return operands ? { name, offset: offsetOf(head[0].length - name.length), operands } : [];
  });
}

/** The lines of each statement. An X at the end of a line continues it, and so does a comma before more operands. */
function joinedLines(findings: Findings): Piece[][] {
  const records = findings.text.split("\n");
  const statements: Piece[][] = [];
  let open: { readonly pieces: Piece[]; readonly mark?: number } | undefined;
  let next = 0;
  unnumbered(records, "cards").forEach((record, index) => {
    const offset = next;
    next += (records[index]?.length ?? 0) + 1;
    if (COMMENT.test(record)) return;
    // Only ASCII letters are changed, so that every character keeps its place.
    const line = record.trimEnd().replace(/[a-z]+/g, (letters) => letters.toUpperCase());
    const isMarked = /[\s,]X$/.test(line) || (line.length === CONTINUATION_COLUMN && line.endsWith("X"));
    const text = isMarked ? line.slice(0, -1) : line;
    if (open && HEAD.test(line)) {
      if (open.mark !== undefined) findings.error(open.mark, "this X continues the line, but a new statement follows");
      open = undefined;
    }
    const indent = open ? text.length - text.trimStart().length : 0;
    const pieces = open?.pieces ?? [];
    if (!open) statements.push(pieces);
    pieces.push({ text: text.slice(indent), offset: offset + indent });
    open = isMarked ? { pieces, mark: offset + text.length } : line.endsWith(",") ? { pieces } : undefined;
  });
  if (open?.mark !== undefined) findings.error(open.mark, "this X continues the line, but nothing follows");
  return statements;
}

/** Blanks may follow a comma, and stand inside parentheses. Any other blank starts a remark. */
function readOperands(
  findings: Findings,
  text: string,
  start: number,
  offsetOf: (index: number) => number,
): Map<string, Operand> | undefined {
  const operands = new Map<string, Operand>();
  const fail = (at: number, cause: string): undefined => void findings.error(offsetOf(at), cause);
  const skip = (at: number, pattern: RegExp): number => at + (pattern.exec(text.slice(at))?.[0].length ?? 0);
  let at = skip(start, /^[\s,]*/);
  if (!text.includes("=", at)) return operands;
  while (at < text.length) {
    const [assignment, key] = /^(\w+)\s*=\s*/.exec(text.slice(at)) ?? [];
    if (!assignment || !key) return fail(at, `${quoted(text.slice(at).trimEnd())} is not of the form NAME=value`);
    const end = endOfValue(text, at + assignment.length);
    if (end === undefined) return fail(at, `the parentheses or quotes of ${key} do not match`);
    if (operands.has(key)) return fail(at, `${key} is given twice`);
    operands.set(key, { value: text.slice(at + assignment.length, end).replace(/\s/g, ""), offset: offsetOf(at) });
    at = skip(end, /^\s*/);
    if (text[at] !== ",") return text.includes("=", at) ? fail(at, `a comma is missing after ${key}`) : operands;
    at = skip(at, /^,\s*/);
  }
  return operands;
}

function endOfValue(text: string, start: number): number | undefined {
  let [at, depth, isQuoted] = [start, 0, false];
  for (; at < text.length && depth >= 0; at++) {
    const character = text.charAt(at);
    if (character === "'") isQuoted = !isQuoted;
    else if (isQuoted) continue;
    else if (character === "(") depth++;
    else if (character === ")") depth--;
    else if (depth === 0 && /[\s,]/.test(character)) break;
  }
  return depth === 0 && !isQuoted ? at : undefined;
}
