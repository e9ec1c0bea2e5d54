import { flag } from "../../../shell/index.ts";
import type { Operand } from "../../../shell/operands/declaration.ts";
import { hex } from "../../../text/hex.ts";
import { refusal } from "../../system/index.ts";
import { openSet, requireHur, SET_OPERANDS, zfdrs, type OpenSet } from "../command.ts";
import { display, itemCount, PAIR_HEADING, pairText } from "../formats.ts";
import { checkSelection, isWholeSet, misplaced, SELECTION, selectPairs } from "../operands.ts";
import { copyTypeOf, type Catalogue } from "../records/catalogue.ts";
import { LATEST_SET } from "../records/heap.ts";
import type { PairItem, SetType } from "../records/items.ts";
import { lastActionText } from "./history.ts";
import { Reach } from "./reach.ts";
import { STATES, SUMMARY_LINES, type PairState, type Side } from "./states.ts";
import { summarize, usualSides } from "./summary.ts";

type FilterKey = `only ${string}`;

const FILTERED = Object.values(STATES).filter(({ filters }) => filters.length > 0);
const keyOf = ({ label }: PairState): FilterKey => `only ${label}`;

const FILTERS: Readonly<Record<FilterKey, Operand<boolean, false>>> = Object.fromEntries(
  FILTERED.map((state) => [keyOf(state), flag(state.filters.join("|"), `Lists the pairs counted as ${state.label}.`)]),
);

const BAD_FILTERS: Readonly<Record<SetType, readonly [id: string, set: string]>> = {
  SI: ["FDRS0355E", "A SHADOWIMAGE SET"],
  TC: ["FDRS0356E", "A TRUECOPY SET"],
  HUR: ["FDRS0357E", "AN HUR SET"],
};

function showLatestRequest(catalogue: Catalogue): void {
  const { name } = catalogue.system.store(LATEST_SET).value;
  const line =
    name === undefined ? "NO ACTION HAS BEEN ISSUED" : `${lastActionText(catalogue, name)} , SETNAME - ${name}`;
  catalogue.system.reply("FDRS0108I", "", [line]);
}

/** A single device must answer, where a longer list shows such a pair as INVALID. */
function requireDevice(open: OpenSet, pairs: readonly PairItem[], device: number, side: Side): void {
  const pair = pairs.find((each) => each.device === device);
  if (!pair) throw refusal("FDRS0041I", `${copyTypeOf(open.set)} DEVICE ${hex(device, 4)} NOT FOUND`);
  if (pair.primary.ssid === 0 || pair.secondary.ssid === 0) throw refusal("FDRS0006E", "INVALID DEVICE - SSID IS ZERO");
  new Reach(open).require([pair], side);
}

export const status = zfdrs({
  verb: "STatus",
  summary: "Counts a set's pairs in each state, or lists those with a device, an SSID or a state.",
  access: "query",
  operands: {
    ...SET_OPERANDS,
    ...SELECTION,
    atTarget: flag("HOPTARget", "HUR: asks the targets' arrays."),
    combine: flag("COMBine", "HUR: counts what the arrays on both sides say."),
    latest: flag("SYSTEM", "Shows the latest action on any set, and takes no SETNAME."),
    ...FILTERS,
  },
  run(catalogue, operands) {
    if (operands.latest && Object.keys(operands).some((key) => key !== "latest" && key !== "place"))
      throw misplaced("SYSTEM", "ALONE");
    if (operands.latest) return showLatestRequest(catalogue);
    const { device, ssid, atTarget, combine } = operands;
    const [filter, another] = FILTERED.filter((state) => keyOf(state) in operands);
    checkSelection(operands);
    if (another) throw refusal("FDRS0005E", "ONLY ONE DETAIL PARAMETER ALLOWED");
    const open = openSet(catalogue, operands);
    const { system, set } = open;
    if (atTarget || combine) requireHur(open, "FDRS0191E", `${atTarget ? "HOPTARGET" : "COMBINE"} OPTION`);
    const [badFilterId, kindOfSet] = BAD_FILTERS[set.type];
    if (filter && !SUMMARY_LINES[set.type].includes(filter))
      throw refusal(badFilterId, `INVALID STATUS FILTER REQUEST FOR ${kindOfSet}`);

    const pairs = catalogue.pairsOf(set);
    const reach = new Reach(open);
    const side: Side = atTarget ? "secondary" : "primary";
    const sides: Side[] = combine ? ["primary", "secondary"] : atTarget ? [side] : usualSides(open);
    for (const pair of atTarget || combine || set.isHop ? pairs : []) {
      const obstacle = reach.obstacle(pair, combine ? "secondary" : side);
      if (typeof obstacle === "object" && "missing" in obstacle) throw reach.explain(obstacle, pair);
    }
    if (isWholeSet(operands) && !filter) return void summarize(open, pairs, sides);

    if (combine) throw misplaced("COMBINE", "FOR THE SUMMARY OF A WHOLE SET");
    if (device !== undefined) requireDevice(open, pairs, device, side);
    const rows = selectPairs(set, pairs, operands)
      .map((pair) => reach.sight(pair, side))
      .filter(({ state }) => state === (filter ?? state))
      .map(({ pair, state }) => `${pairText(pair)} ${state.short}`);
    const subject = [
      device !== undefined && `DEV ${hex(device, 4)}`,
      ssid !== undefined && `SSID ${hex(ssid, 4)}`,
      filter?.label,
    ];
    display(
      system,
      "FDRS0057I",
      `START OF ${copyTypeOf(set)} STATUS ${subject.filter(Boolean).join(" ")} SET-${set.name}`,
      {
        heading: [`${PAIR_HEADING} STATUS`],
        rows,
        footing: [itemCount(rows.length), `END OF ${copyTypeOf(set)} STATUS`],
      },
    );
  },
});

export const systemStatus = zfdrs({
  verb: "SYSTEM",
  summary: "Shows the latest action on any set, as STATUS SYSTEM does.",
  access: "query",
  operands: {},
  run: showLatestRequest,
});
