/** CONFIG: the pairs of a set. */
import { alternatives, keyword, required, type OperandsOf } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { formatVolumeAddress } from "../../../text/identifiers.ts";
import { yOrN } from "../../../text/words.ts";
import type { TpfCommand } from "../../console/command.ts";
import { refusal } from "../../system/index.ts";
import { onSet, type OpenSet } from "../command.ts";
import { display, itemCount, PAIR_HEADING, pairText, PATH_HEADINGS, pathText, serialText } from "../formats.ts";
import {
  bypass,
  BYTE,
  checkPassword,
  checkSelection,
  emptySetText,
  HALFWORD,
  isWholeSet,
  PASSWORD,
  SELECTION,
  SERIAL,
} from "../operands.ts";
import { hasActivePairs, requireSimplex } from "../pairs/reach.ts";
import { copyTypeOf, ifReadable, PAIRS } from "../records/catalogue.ts";
import type { PairItem, Volume } from "../records/items.ts";
import { changed, requireChange, sayInitialized } from "./locations.ts";
import {
  ATTRIBUTES,
  changedAttributes,
  changedPorts,
  changedVolume,
  devicesOf,
  NO_PORTS,
  NO_VOLUME,
  PORTS,
  RANGE,
} from "./ranges.ts";

const DEVICES = {
  device: required(keyword("Dev", HALFWORD, "The SDA through which the pair is addressed.")),
  ...RANGE,
};

const SETTINGS = {
  sourceSerial: keyword("SSErial", SERIAL, "The source's array."),
  sourceSsid: keyword("SSSid", HALFWORD, "The source's SSID."),
  sourceCu: keyword("SLcu", BYTE, "The source's logical control unit."),
  sourceCca: keyword("SVol", BYTE, "The source's volume."),
  targetSerial: keyword("TSErial", SERIAL, "The target's array. For a new pair, the default is the source's."),
  targetSsid: keyword("TSSid", HALFWORD, "The target's SSID."),
  targetCu: keyword("TLcu", BYTE, "The target's logical control unit."),
  targetCca: keyword("TVol", BYTE, "The target's volume."),
  ...ATTRIBUTES,
  ...PORTS,
};

const BYPASS = bypass("Goes ahead although the pairs exist.");

function changedPair(old: PairItem, given: OperandsOf<typeof SETTINGS>, offset: number): PairItem {
  const source = { serial: given.sourceSerial, ssid: given.sourceSsid, cu: given.sourceCu, cca: given.sourceCca };
  const target = { serial: given.targetSerial, ssid: given.targetSsid, cu: given.targetCu, cca: given.targetCca };
  return {
    device: old.device,
    primary: changedVolume(old.primary, source, offset),
    secondary: changedVolume(old.secondary, target, offset),
    attributes: changedAttributes(old.attributes, given),
    ...changedPorts(old, given),
  };
}

export function savePairs({ catalogue, set }: OpenSet, pairs: readonly PairItem[]): void {
  const targets = new Set<string>();
  for (const { secondary } of pairs) {
    const target = formatVolumeAddress(secondary);
    if (targets.has(target))
      throw refusal("FDRS0099I", "DUPLICATE TARGET FOUND FOR SOURCE VOLUME", [
        `VOLUME ${target} WOULD HAVE TWO SOURCES`,
      ]);
    targets.add(target);
  }
  catalogue.saveList(PAIRS, set.location, pairs, set.location);
}

/** An entry that would define the pair, with ACTION in the place of its verb. */
function entryText({ set }: OpenSet, { device, primary, secondary, attributes }: PairItem): string {
  const side = (letter: string, { cca, cu, ssid, serial }: Volume): string =>
    `${letter}V-${hex(cca, 2)} ${letter}L-${hex(cu, 2)} ${letter}SS-${hex(ssid, 4)} ${letter}SE-${serialText(serial)}`;
  const { groupId, sourceJournal, targetJournal, mirrorId } = attributes;
  const ids = `CGID-${hex(groupId, 2)} SJ-${hex(sourceJournal, 2)} TJ-${hex(targetJournal, 2)} MIR-${hex(mirrorId, 2)}`;
  return `ZFDRS CON ACTION SET-${set.name} D-${hex(device, 4)} ${side("S", primary)} ${side("T", secondary)} ${ids}`;
}

export const VIEW = alternatives(
  ["PATHs", "FORMAT"],
  "Shows the ports of the paths, or the entries that would define the items.",
);

export function showPairs(open: OpenSet, pairs: readonly PairItem[], view?: "PATHs" | "FORMAT"): void {
  const { system, set } = open;
  const kind = copyTypeOf(set);
  const count = `PAIR COUNT - ${pairs.length}`;
  if (pairs.length === 0) return system.reply("FDRS0024I", emptySetText(set));
  const footing = [itemCount(pairs.length), `END ${view === "FORMAT" ? "OF " : ""}${kind} DISPLAY`];
  if (view === "FORMAT") {
    const rows = pairs.map((pair) => entryText(open, pair));
    display(system, "FDRS0326I", "", { heading: ["BEGINNING OF ZFDRS FORMATTED RECORD DISPLAY"], rows, footing });
  } else if (view === "PATHs") {
    const pathOf = (pair: PairItem): string =>
      pathText(pair.primary.ssid, set.type === "HUR" ? pair.attributes.pathId : undefined, pair);
    display(system, "FDRS0303I", `BEGIN ${kind} PATH DISPLAY - SET-${set.name}`, {
      heading: [count, `DEV  SOURCE SER#  ${PATH_HEADINGS[0]}`, " ".repeat(18) + PATH_HEADINGS[1]],
      rows: pairs.map((pair) => `${hex(pair.device, 4)} ${serialText(pair.primary.serial)} ${pathOf(pair)}`),
      footing,
    });
  } else {
    const rows = pairs.map((pair) => `${pairText(pair)} ${yOrN(pair.attributes.isSource)}`);
    display(system, "FDRS0052I", `BEGIN ${kind} DISPLAY - SET-${set.name}`, {
      heading: [count, `${PAIR_HEADING} SRCE`],
      rows,
      footing,
    });
  }
}

/** The pairs with the devices, in their order. `missing` gives the refusal for a device that has none. */
function pairsAt(
  { set }: OpenSet,
  pairs: readonly PairItem[],
  devices: readonly number[],
  missing: (device: number) => Error,
): PairItem[] {
  if (pairs.length === 0) throw refusal("FDRS0024I", emptySetText(set));
  return devices.map((device) => {
    const pair = pairs.find((each) => each.device === device);
    if (!pair) throw missing(device);
    return pair;
  });
}

const add = onSet({
  verb: "CONfig ADD",
  summary: "Adds a pair, or a range of pairs, to a set. What is left out is 0, or the set's default.",
  access: "update",
  operands: { ...DEVICES, ...SETTINGS },
  run(open, given) {
    const { catalogue, set } = open;
    const [devices, pairs] = [devicesOf(catalogue, given.device, given), catalogue.pairsOf(set)];
    requireChange(given, SETTINGS, "CONFIG ADD");
    if (pairs.some(({ device }) => devices.includes(device)))
      throw refusal("FDRS0025E", `CANNOT ADD ${copyTypeOf(set)} ITEM - DEVICE ALREADY EXISTS`);
    const blank = { primary: NO_VOLUME, secondary: NO_VOLUME, attributes: set.defaults, ...NO_PORTS };
    const settings = { targetSerial: given.sourceSerial, sourceCca: 0, targetCca: 0, ...given };
    const added = devices.map((device, offset) => changedPair({ device, ...blank }, settings, offset));
    savePairs(open, [...pairs, ...added]);
    changed(catalogue, "FDRS0020I", `${copyTypeOf(set)} ITEM ADDED`, () => showPairs(open, added));
  },
});

const change = onSet({
  verb: "CONfig CHange",
  summary: "Changes the definition of a pair, or of a range of pairs.",
  access: "update",
  operands: { ...DEVICES, ...SETTINGS, bypass: BYPASS },
  run(open, given) {
    const { system, catalogue, set } = open;
    requireChange(given, SETTINGS, "CONFIG CHANGE");
    const [devices, pairs] = [devicesOf(catalogue, given.device, given), catalogue.pairsOf(set)];
    const olds = pairsAt(open, pairs, devices, () => refusal("FDRS0017E", "ITEM DOES NOT EXIST IN CONFIG RECORD"));
    if (!given.bypass) requireSimplex(system, set, olds);
    const changes = new Map(olds.map((old, offset) => [old, changedPair(old, given, offset)]));
    savePairs(
      open,
      pairs.map((pair) => changes.get(pair) ?? pair),
    );
    changed(catalogue, "FDRS0023I", `${copyTypeOf(set)} ITEM CHANGED`, () => showPairs(open, [...changes.values()]));
  },
});

const remove = onSet({
  verb: "CONfig REMove",
  summary: "Removes a pair, or a range of pairs, from a set.",
  access: "update",
  operands: { ...DEVICES, bypass: BYPASS },
  run(open, given) {
    const { system, catalogue, set } = open;
    const [devices, pairs] = [devicesOf(catalogue, given.device, given), catalogue.pairsOf(set)];
    const olds = pairsAt(open, pairs, devices, (device) =>
      refusal("FDRS0018E", `DEVICE ${hex(device, 4)} DOES NOT EXIST`),
    );
    if (!given.bypass) requireSimplex(system, set, olds);
    const rest = pairs.filter((pair) => !olds.includes(pair));
    savePairs(open, rest);
    changed(catalogue, "FDRS0019I", `${copyTypeOf(set)} ITEM REMOVED`, () => showPairs(open, rest));
  },
});

/** Records that cannot be read may be initialized, since that is how they are mended. */
export function checkInitializable({ system, catalogue, set }: OpenSet): void {
  if (hasActivePairs(system, set, ifReadable(() => catalogue.pairsOf(set)) ?? []))
    throw refusal("FDRS0063E", "UNABLE TO INIT WITH ACTIVE PAIRS");
}

const initialize = onSet({
  verb: "CONfig INIT",
  summary: "Removes all of a set's pairs, which must be SIMPLEX.",
  access: "update",
  operands: { password: PASSWORD },
  run(open, { password }) {
    checkInitializable(open);
    checkPassword(open.system, password);
    savePairs(open, []);
    sayInitialized(open.system);
  },
});

const list = onSet({
  verb: "CONfig DIsplay",
  summary: "Lists the definitions of a set's pairs.",
  access: "query",
  operands: { ...SELECTION, view: VIEW },
  run(open, given) {
    checkSelection(given);
    const pairs = open.catalogue.pairsOf(open.set);
    const chosen = pairs.filter(
      ({ device, primary }) => isWholeSet(given) || device === given.device || primary.ssid === given.ssid,
    );
    if (chosen.length === 0 && pairs.length > 0) throw refusal("FDRS0022E", "NO MATCHING ITEMS FOUND IN CONFIG RECORD");
    showPairs(open, chosen, given.view);
  },
});

export const CONFIG_COMMANDS: readonly TpfCommand[] = [add, change, remove, initialize, list];
