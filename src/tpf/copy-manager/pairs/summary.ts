/** FDRS0042I, the count of a set's pairs in each state. */
import { averagePercent } from "../../../text/numbers.ts";
import type { OpenSet } from "../command.ts";
import { copyTypeOf } from "../records/catalogue.ts";
import type { PairItem } from "../records/items.ts";
import { HISTORY, lastActionText, whenText } from "./history.ts";
import { Reach, type Sighting } from "./reach.ts";
import { STATES, SUMMARY_LINES, type PairState, type Side } from "./states.ts";
import { right } from "../../system/index.ts";

const LABEL_WIDTH = 15;
const COUNT_WIDTH = 6;

/** The sides whose arrays are asked, unless the command says otherwise. */
export function usualSides({ set, catalogue }: OpenSet): Side[] {
  return set.type === "HUR" && catalogue.options.combine ? ["primary", "secondary"] : ["primary"];
}

function countsOf(sightings: readonly Sighting[], isFarSide: boolean): Map<PairState, number> {
  const counts = new Map<PairState, number>();
  for (const { state, obstacle } of sightings) {
    const counted = obstacle && isFarSide ? STATES.undefined : state;
    counts.set(counted, (counts.get(counted) ?? 0) + 1);
  }
  return counts;
}

function presetText({ system, catalogue, set }: OpenSet, [first]: readonly PairItem[]): string {
  const time =
    (first && system.engine.shadowImage.timedSplit(first)?.at) ?? system.table(HISTORY).get(set.name)?.presetTime;
  return time === undefined ? "NO PRESET TIMESTAMP RECORDED" : `LAST PRESET DEF TIME WAS ${whenText(catalogue, time)}`;
}

/** Replies with the summary, and gives what was seen on the first of the sides. */
export function summarize(
  open: OpenSet,
  pairs: readonly PairItem[],
  sides: readonly Side[] = usualSides(open),
): Sighting[] {
  const { system, catalogue, set } = open;
  const reach = new Reach(open);
  const columns = sides.map((side) => pairs.map((pair) => reach.sight(pair, side)));
  const [seen = []] = columns;
  const matches = seen.flatMap(({ actual }) => actual?.matchingPercent ?? []);
  const left = `PERCENT LEFT TO COPY IS ${matches.length === 0 ? 0 : 100 - averagePercent(matches)}`;
  const counts = columns.map((column, index) => countsOf(column, sides[index] === "secondary"));
  const row = (label: string, cells: readonly (string | number)[]): string =>
    label.padEnd(LABEL_WIDTH + 1) + cells.map((cell) => ` ${right(cell, COUNT_WIDTH)}`).join("");
  const titles = sides.map((side) => (side === "primary" ? "LOCAL" : "HOPTAR"));
  const above = {
    SI: () => [presetText(open, pairs), left],
    TC: () => [left],
    HUR: () => [`${titles[0]} PAIRS ${left}`, row("", ["| PAIR COUNTS |"]), row("", titles)],
  };
  const kind = copyTypeOf(set);
  system.reply("FDRS0042I", `START OF ${kind.replace(/( COPY)?$/, " COPY")} STATUS - SET-${set.name}`, [
    lastActionText(catalogue, set.name),
    ...above[set.type](),
    ...SUMMARY_LINES[set.type].map((state) =>
      row(
        `${state.label.padEnd(LABEL_WIDTH)}-`,
        counts.map((column) => column.get(state) ?? 0),
      ),
    ),
    `END OF ${kind} STATUS`,
  ]);
  return seen;
}
