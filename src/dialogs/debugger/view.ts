/** What the debugger's panel shows beside the source. */
import type { Debugger } from "../../debugger/debugger.ts";
import { COPY_GROUP } from "../../definitions/index.ts";
import type { Execution } from "../../rexx/debug/index.ts";
import { readFigures, type GroupFigures } from "../dashboard/figures.ts";

/** Matches a string or a comment, which are passed over, or else a symbol. */
const TOKENS = /'[^']*'|"[^"]*"|\/\*.*?\*\/|([A-Z@#$!?_][\w@#$!?.]*)/gi;
const GROUP_FILE = new RegExp(`^(.+?)\\.${COPY_GROUP.qualifier}\\.`);
/** How far above the current line the panel looks for variables to show. */
const LINES_BACK = 12;

/** The watched variables, and then those that the current line and the lines above it name. */
export function variableLines(debug: Debugger, exec: Execution): string[] {
  const watched = debug.breakpoints.flatMap(({ trigger }) => (trigger.kind === "watch" ? trigger.name : []));
  const nearby = exec.lines
    .slice(Math.max(exec.line - LINES_BACK, 0), exec.line)
    .reverse()
    .flatMap((line) => [...line.matchAll(TOKENS)].flatMap(([, symbol]) => (symbol ? exec.derivedName(symbol) : [])));
  return [...new Set([...watched, ...nearby, "RC", "RESULT"])].flatMap((name) => {
    const [sighting] = exec.sightings(name);
    if (sighting?.value !== undefined) return `${name} = ${sighting.value}`;
    return watched.includes(name) ? `${name} has no value` : [];
  });
}

/**
 * A line for each copy group, under any prefix, as the arrays have it. Those that the source names come first, and those
 * with no pairs last.
 */
export function pairLines({ session: { home } }: Debugger, source: readonly string[]): string[] {
  const words = new Set(
    source
      .join(" ")
      .toUpperCase()
      .split(/[^\w@#$]+/),
  );
  const rank = ({ id, matchingPercent }: GroupFigures): number =>
    words.has(id.replace(/.*:/, "")) ? 0 : matchingPercent === undefined ? 2 : 1;
  const prefixes = new Set(home.datasets.list().flatMap((name) => GROUP_FILE.exec(name)?.[1] ?? []));
  const groups = [...prefixes, ""].flatMap((prefix) =>
    // Other products' copies have no prefix, and come with every one.
    readFigures(home, prefix).groups.filter(({ program }) => (program === undefined) === (prefix !== "")),
  );
  return groups
    .sort((a, b) => rank(a) - rank(b))
    .map(({ id, counts }) => `${id.padEnd(8)} ${counts.map(([status, count]) => `${count} ${status}`).join(", ")}`);
}
