/** How a new deck differs from the one in use. */
import { hex } from "../../../text/hex.ts";
import {
  layoutFrom,
  layoutOf,
  placeIn,
  poolRecordsInUse,
  type Layout,
  type Place,
  type RecordType,
} from "../../database/index.ts";
import { refusal, type System } from "../../system/index.ts";

/** Ordinals of one type that lie in one RAMFIL of each deck, and not in the same place. */
export interface Move {
  readonly equ: number;
  readonly name: string;
  readonly first: number;
  readonly last: number;
}

interface Changes {
  readonly moves: readonly Move[];
  /** A line for each type that loses ordinals. */
  readonly losses: readonly string[];
}

const isSamePlace = (a: Place, b: Place): boolean =>
  a.prime === b.prime && a.track === b.track && a.record === b.record && a.dupe === b.dupe;

export const typeOf = (layout: Layout, { equ }: Move): RecordType => layout.byEqu.get(equ) as RecordType;

/** The first ordinal of a move that passes the test. */
export function findOrdinal({ first, last }: Move, test: (ordinal: number) => boolean): number | undefined {
  for (let ordinal = first; ordinal <= last; ordinal++) if (test(ordinal)) return ordinal;
  return undefined;
}

function movesOf(before: RecordType, after: RecordType): Move[] {
  const count = Math.min(before.count, after.count);
  const ordinals = [...before.splits, ...after.splits].map(({ firstOrdinal }) => firstOrdinal);
  const starts = [...new Set(ordinals)].filter((ordinal) => ordinal < count).sort((a, b) => a - b);
  const differs = (ordinal: number): boolean => !isSamePlace(placeIn(before, ordinal), placeIn(after, ordinal));
  return starts
    .map((first, index) => ({ equ: before.equ, name: before.name, first, last: (starts[index + 1] ?? count) - 1 }))
    .filter((move) => findOrdinal(move, differs) !== undefined);
}

/** Refuses a deck under which a file address that programs may have stored would mean something else. */
export function changesTo(system: System, next: Layout, refusalId: string): Changes {
  const moves: Move[] = [];
  const losses: string[] = [];
  for (const before of layoutOf(system).byEqu.values()) {
    const { name, equ } = before;
    const isPool = before.splits[0].kind === "POOL";
    const after = isPool ? next.byEqu.get(equ) : next.types.get(name);
    if (after && after.equ !== equ) throw refusal(refusalId, `${name} MUST KEEP EQU=${equ}`);
    if (after && after.size !== before.size) throw refusal(refusalId, `${name} MUST KEEP SIZE ${before.size.name}`);
    const kept = after?.count ?? 0;
    if (kept < before.count && isPool && poolRecordsInUse(system, before) > 0)
      throw refusal(refusalId, `POOL ${hex(equ, 3)} HAS RECORDS IN USE, SO IT CANNOT SHRINK`);
    if (kept < before.count) losses.push(`${name} ORDINALS ${hex(kept, 1)} TO ${hex(before.count - 1, 1)}`);
    if (after) moves.push(...movesOf(before, after));
  }
  return { moves, losses };
}

export function warnOfLosses(system: System, id: string, { losses }: Changes): void {
  if (losses.length > 0) system.warn(id, "THE NEW FCTB HAS NO PLACE FOR THESE RECORDS", losses);
}

/** Keeps the last deck that was parsed, since a reorganization needs it for every filing. */
class ParsedDeck {
  last?: { readonly source: string; readonly layout: Layout };
}

/** The layout of a deck that was loaded earlier, from its `source`. */
export function storedLayout(system: System, source: string): Layout {
  const parsed = system.attachment(ParsedDeck);
  if (parsed.last?.source !== source) parsed.last = { source, layout: layoutFrom(system, { source }) };
  return parsed.last.layout;
}
