/** CLIP and UTILITY DISPLAYVSN: the labels of a split set's targets. */
import { flag, keyword, required, word } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { refusal } from "../../system/index.ts";
import { onSet, type OpenSet } from "../command.ts";
import { display, serialText } from "../formats.ts";
import { bypass, SELECTION, selectPairs } from "../operands.ts";
import type { PairItem, Volume } from "../records/items.ts";
import { reportIoError } from "./io-errors.ts";
import { areIn } from "./operate.ts";
import { Reach } from "./reach.ts";
import { checkOffline, VERIFY } from "./verify.ts";

const PREFIX = word("vv", "two letters or digits", /^[A-Z\d]{2}$/);
const TARGET_HEADING = "VOL LCU SSID SERIAL NUM";

const labelOf = ({ system }: OpenSet, { secondary }: PairItem): string =>
  system.engine.volumes.query(secondary)?.volser ?? "";
const targetText = ({ cca, cu, ssid, serial }: Volume): string =>
  `${hex(cca, 2)}  ${hex(cu, 2)}  ${hex(ssid, 4)} ${serialText(serial)}`;

export const clip = onSet({
  verb: "CLIP",
  summary: "Changes the first two characters of the labels on a split ShadowImage set's targets.",
  access: "update",
  operands: {
    ...SELECTION,
    prefix: required(keyword("VSN", PREFIX, "The new characters.")),
    oldPrefix: keyword("OLDvsn", PREFIX, "The characters that each label must start with now."),
    verify: VERIFY,
    isListed: flag("DISPLAYVSn", "Lists the old and new labels."),
    bypass: bypass("Skips the checks of OLDVSN, of the pairs' states, and for online targets."),
  },
  run(open, operands) {
    const { system, catalogue, set } = open;
    const { guests } = system.engine;
    const { prefix, oldPrefix } = operands;
    if (set.type !== "SI" || set.isHop || set.isOffline)
      throw refusal("FDRS0366E", "CLIP IS ONLY ALLOWED FOR SI, NOHOP SETS, NOOFF SETS");
    const all = catalogue.pairsOf(set);
    const pairs = selectPairs(set, all, operands);
    const reach = new Reach(open);
    reach.require(pairs);
    if (!operands.bypass) {
      const seen = pairs.map((pair) => reach.sight(pair));
      if (!areIn(open, all, seen, ["split", "virtual"])) return;
      checkOffline(open, seen, operands.verify);
    }
    const changes = pairs.map((pair) => ({ pair, old: labelOf(open, pair) }));
    const wrong = changes.find(({ old }) => old === "" || (!operands.bypass && old.slice(0, 2) !== oldPrefix));
    if (wrong)
      throw refusal("FDRS0172E", "VSN TO BE CLIPPED DOES NOT MATCH OLDVSN", [
        `THE TARGET OF DEVICE ${hex(wrong.pair.device, 4)} ${wrong.old ? `IS ${wrong.old}. CORRECT OLDVSN, OR ENTER BP` : "HAS NO LABEL"}`,
      ]);
    for (const pair of pairs) {
      const error = guests.refuse(pair.secondary, "write");
      if (error) return reportIoError(system, pair, error, false);
    }

    const rows = changes.map(({ pair, old }) => {
      const label = prefix + old.slice(2);
      guests.relabel(pair.secondary, label);
      return `${hex(pair.device, 4)}   ${old.padEnd(6)} ${label.padEnd(6)} ${targetText(pair.secondary)}`;
    });
    system.reply("FDRS0369I", "REQUEST FOR VSN CLIP ISSUED");
    if (operands.isListed)
      system.reply("FDRS0370I", "", [
        "START OF CLIP VSN DISPLAY",
        "SOURCE | VSN DETAIL | TARGET VOL DETAILS |",
        `SDA    OLDVSN NEWVSN ${TARGET_HEADING}`,
        ...rows,
        "END OF CLIP VSN DISPLAY",
      ]);
    const olds = [...new Set(changes.map(({ old }) => old.slice(0, 2)))].join(", ");
    system.reply("FDRS0171I", "VSN CLIP IS COMPLETE", [
      "0 ERRORS ENCOUNTERED",
      `${rows.length} VOLUMES WERE CLIPPED FROM ${olds} TO ${prefix}`,
    ]);
  },
});

export const displayLabels = onSet({
  verb: "UTILity DISPLAYVSn",
  summary: "Lists the labels on a set's targets.",
  access: "query",
  operands: SELECTION,
  run(open, operands) {
    const { system, catalogue, set } = open;
    const pairs = selectPairs(set, catalogue.pairsOf(set), operands);
    new Reach(open).require(pairs, "secondary");
    display(system, "FDRS0373I", "", {
      heading: [
        "START OF UTILITY READ VSN DISPLAY",
        "SOURCE |      | TARGET VOL DETAILS |",
        `SDA    VSN    ${TARGET_HEADING}`,
      ],
      rows: pairs.map(
        (pair) =>
          `${hex(pair.device, 4)}   ${(labelOf(open, pair) || "------").padEnd(6)} ${targetText(pair.secondary)}`,
      ),
      footing: ["END OF UTILITY READ VSN DISPLAY"],
    });
  },
});
