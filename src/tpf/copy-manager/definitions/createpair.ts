/** CREATEPAIR: a set's pairs from two database areas, matched in their order. */
import { alternatives, keyword, required } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { refusal } from "../../system/index.ts";
import { onSet } from "../command.ts";
import { NAME } from "../operands.ts";
import { requireSimplex } from "../pairs/reach.ts";
import type { AreaItem, CopySet, PairItem, Volume } from "../records/items.ts";
import { checkInitializable, savePairs, showPairs } from "./config.ts";
import { findPath, volumesOf } from "./dbarea.ts";
import { areaNamed } from "./dbrec.ts";
import { changed } from "./locations.ts";

function checkArrays({ type }: CopySet, { device, primary, secondary }: PairItem): void {
  const pair = `DEVICE ${hex(device, 4)} WOULD COPY FROM ${primary.serial} TO ${secondary.serial}`;
  if (type === "SI" && primary.serial !== secondary.serial)
    throw refusal("FDRS0313E", "CREATEPAIR FOUND A SOURCE AND TARGET SERIAL NUMBER MISMATCH", [pair]);
  if (type !== "SI" && primary.serial === secondary.serial)
    throw refusal("FDRS0314E", "CREATEPAIR FOUND A SOURCE AND TARGET SERIAL NUMBER MATCH", [pair]);
}

export const createPair = onSet({
  verb: "CREATEpair",
  summary: "Defines a set's pairs by matching the volumes of two database areas in their order.",
  access: "update",
  operands: {
    action: alternatives(
      ["INIT", "REPlace"],
      "INIT drops the set's pairs first. REPLACE keeps those with other devices.",
    ),
    source: required(keyword("SOUrcedb", NAME, "The area of the sources.")),
    target: required(keyword("TARgetdb", NAME, "The area of the targets.")),
    online: keyword("ONLinedb", NAME, "The area that gives the devices. The default is SOURCEDB."),
    sourcePorts: keyword(
      "PORTSourcedb",
      NAME,
      "The area whose paths give the sources' ports. The default is SOURCEDB.",
    ),
    targetPorts: keyword(
      "PORTTARgetdb",
      NAME,
      "The area whose paths give the targets' ports. The default is TARGETDB.",
    ),
  },
  run(open, { action, source, target, online = source, sourcePorts = source, targetPorts = target }) {
    const { system, catalogue, set } = open;
    if (!action) throw refusal("FDRS0305E", "MISSING CREATEPAIR ACTION PARAMETER");
    const itemsOf = (name: string): AreaItem[] => catalogue.itemsOf(areaNamed(catalogue, name));
    const [sources = [], targets = [], devices = []] = [source, target, online].map((name) => volumesOf(itemsOf(name)));
    const counts = `THEY HAVE ${sources.length}, ${targets.length} AND ${devices.length} VOLUMES`;
    if ([sources, targets, devices].some(({ length }) => length === 0))
      throw refusal("FDRS0312E", "NO VOLUMES DEFINED IN THE SOURCE OR TARGET OR ONLINE DATABASE AREA", [counts]);
    if (targets.length !== sources.length || devices.length !== sources.length)
      throw refusal("FDRS0241E", "SOURCE, TARGET AND ONLINE DBAREA ITEM COUNTS DO NOT MATCH", [counts]);

    const [nearItems, farItems] = [itemsOf(sourcePorts), itemsOf(targetPorts)];
    const pathOf = (items: readonly AreaItem[], { serial, ssid }: Volume): AreaItem | undefined =>
      set.type === "SI" ? undefined : findPath(items, serial, set.type === "TC" ? ssid : undefined);
    const created = sources.map(({ volume: primary }, index): PairItem => {
      const secondary = (targets[index] as AreaItem).volume;
      const [near, far] = [pathOf(nearItems, primary), pathOf(farItems, secondary)];
      return {
        device: devices[index]?.device ?? 0,
        primary,
        secondary,
        attributes: { ...set.defaults, pathId: near?.pathId ?? set.defaults.pathId },
        sourcePorts: near?.sourcePorts ?? [],
        targetPorts: (far?.targetPorts.length ? far : near)?.targetPorts ?? [],
      };
    });
    for (const pair of created) checkArrays(set, pair);

    if (action === "INIT") checkInitializable(open);
    const earlier = action === "INIT" ? [] : catalogue.pairsOf(set);
    const replaced = new Set(created.map(({ device }) => device));
    requireSimplex(
      system,
      set,
      earlier.filter(({ device }) => replaced.has(device)),
    );
    savePairs(open, [...earlier.filter(({ device }) => !replaced.has(device)), ...created]);
    changed(catalogue, "FDRS0239I", `PAIR CONFIGURATION BUILT, ${created.length} PAIRS`, () =>
      showPairs(open, created),
    );
  },
});
