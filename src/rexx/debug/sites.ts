/** The places at which a debugger can stop. They are the clauses that TRACE A would show. */
import type { ExecEvent } from "../observer.ts";
import type { Code, Executable } from "../runtime/machine.ts";

export interface Site {
  /** The step that it comes before. Several clauses can come before one step, as a loop's END and DO do. */
  readonly index: number;
  readonly line: number;
  readonly event: Extract<ExecEvent, { kind: "clause" }>;
  /** Another site before the same step. */
  readonly next?: Site;
}

export interface Sites {
  /** The first site before each step that has one. */
  readonly byStep: ReadonlyMap<number, Site>;
  /** The first site on each line that has one. */
  readonly byLine: ReadonlyMap<number, Site>;
}

const KNOWN = new WeakMap<Code, Sites>();

/** Interpreted code starts no line, since it is all on the line of its INTERPRET. */
export function sitesOf(code: Code, isInterpreted: boolean): Sites {
  const sites = KNOWN.get(code) ?? findSites(code, isInterpreted);
  KNOWN.set(code, sites);
  return sites;
}

function findSites(code: Code, isInterpreted: boolean): Sites {
  const labelAt = new Map(isInterpreted ? [] : [...code.labels].map(([name, { index }]) => [index, name]));
  const announced = [...code.starts].flatMap(([index, all]) => all.map((each) => ({ index, ...each })));
  const [byStep, byLine] = [new Map<number, Site>(), new Map<number, Site>()];
  const firstColumns = new Map<number, number>();
  let labels: string[] = [];
  let last: { index: number; next?: Site } | undefined;
  for (const [at, { index, kind, clause }] of announced.entries()) {
    const { line, column } = clause;
    const label = labelAt.get(index);
    if (label !== undefined) labels.push(label);
    // A label shares the stop of a clause that follows it on its line.
    if (kind === "label" && announced[at + 1]?.clause.line === line) continue;
    if (!firstColumns.has(line)) firstColumns.set(line, column);
    const startsLine = !isInterpreted && firstColumns.get(line) === column;
    const site: Site = { index, line, event: { kind: "clause", labels, startsLine } };
    if (last?.index === index) last.next = site;
    else byStep.set(index, site);
    if (!byLine.has(line)) byLine.set(line, site);
    [labels, last] = [[], site];
  }
  return { byStep, byLine };
}

/** The first line from `line` on that has a clause. */
export function clauseLineFrom({ code }: Executable, line: number): number | undefined {
  return [...sitesOf(code, false).byLine.keys()].sort((a, b) => a - b).find((each) => each >= line);
}

export function lineOfLabel({ code }: Executable, label: string): number | undefined {
  const target = code.labels.get(label);
  return target && code.clauseAt(target.index).line;
}
