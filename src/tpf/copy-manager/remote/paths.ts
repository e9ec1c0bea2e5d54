/** PATHS: the logical paths that a remote set's pairs send over. */
import type { PathAddress, PathInfo, PortPair, PortStatus } from "../../../engine/index.ts";
import { alternatives, flag } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { refusal, right, type System } from "../../system/index.ts";
import { onSet, requireHur, type OpenSet } from "../command.ts";
import { display, serialText, unitTypeOf } from "../formats.ts";
import { bypass, misplaced, SELECTION, selectPairs } from "../operands.ts";
import { reportIoError } from "../pairs/io-errors.ts";
import { hasActivePairs, Reach } from "../pairs/reach.ts";
import type { PairItem } from "../records/items.ts";

const END = "END OF PATH STATUS DISPLAY";
const PATH_IDS = 256;
const IDS_IN_A_ROW = 20;

/** The codes are those that FDRS0273I lists. */
const PORT_STATUSES: Readonly<Record<PortStatus, string>> = {
  ESTABLISHED: "ACTIVE",
  "INIT FAILED": "02",
  "TIME OUT": "03",
  "SERIAL# MISMATCH": "06",
  "CONFIG ERROR": "00",
};

/** A path, with the first pair that uses it and the ports that any of its pairs gives. */
interface Path {
  readonly address: PathAddress;
  readonly pair: PairItem;
  readonly ports: readonly PortPair[];
}

function pathsOf({ set }: OpenSet, pairs: readonly PairItem[], isBack: boolean): Path[] {
  const paths = new Map<string, Path>();
  for (const pair of pairs) {
    const [from, to] = isBack ? [pair.secondary, pair.primary] : [pair.primary, pair.secondary];
    const address: PathAddress =
      set.type === "TC"
        ? { type: "CU", from: from.serial, fromCu: from.cu, to: to.serial, toCu: to.cu }
        : { type: "DKC", from: from.serial, to: to.serial, pathId: pair.attributes.pathId };
    const key = Object.values(address).join();
    if (paths.get(key)?.ports.length) continue;
    const [near, far] = isBack ? [pair.targetPorts, pair.sourcePorts] : [pair.sourcePorts, pair.targetPorts];
    const ports = near.flatMap((fromPort, at) =>
      fromPort === undefined || far[at] === undefined ? [] : { fromPort, toPort: far[at] },
    );
    paths.set(key, { address, pair, ports });
  }
  return [...paths.values()];
}

function statusRows(system: System, { address, ports }: PathInfo): string[] {
  const ssidOf = (serial: PathAddress["from"], cu: number): string =>
    hex(system.engine.volumes.array(serial)?.controlUnits.find((unit) => unit.cu === cu)?.ssid ?? 0, 4);
  const [from, to, unitType] = [serialText(address.from), serialText(address.to), unitTypeOf(system, address.to)];
  const [near, far, last] =
    address.type === "CU"
      ? [
          `${from} ${ssidOf(address.from, address.fromCu)}`,
          `${to} ${hex(unitType, 4)} ${ssidOf(address.to, address.toCu)} 0000 0000 0000 ${hex(address.toCu, 2)} `,
          "",
        ]
      : [from, to, ` ${hex(unitType, 2)}  ${hex(address.pathId, 2)} `];
  return ports.map(({ fromPort, toPort, status }, index) => {
    const once = (text: string): string => (index === 0 ? text : " ".repeat(text.length));
    return `${once(near)} ${hex(fromPort, 2)}   ${once(far)} ${hex(toPort, 2)}  ${once(last)} ${PORT_STATUSES[status]}`;
  });
}

function showStatus({ system, set }: OpenSet, paths: readonly Path[], isEveryPath: boolean): void {
  const { engine } = system;
  const arrays = new Set(paths.map(({ address }) => address.from));
  const found = isEveryPath
    ? [...arrays].flatMap((serial) => engine.paths.from(serial)).filter(({ address }) => address.type === "CU")
    : paths.flatMap(({ address }) => engine.paths.query(address) ?? []);
  if (found.length === 0) throw refusal("FDRS0285E", "NO SSID PATH DEFINITIONS FOUND");
  const [id, kind, ...columns] =
    set.type === "TC"
      ? [
          "FDRS0273I",
          "TRUE COPY",
          "------- SOURCE -------|------------------- TARGET -------------------|PATH",
          "SERIAL NUM   SSID PORT SERIAL NUM   SCU  SSID SSID SSID SSID LCU PORT STATUS",
        ]
      : [
          "FDRS0279I",
          "HUR",
          "----- SOURCE ----|-------- TARGET -----|PATH PATH",
          "SERIAL NUM   PORT SERIAL NUM   PORT SCU ID  STATUS",
        ];
  display(system, id, "", {
    heading: [`BEGINNING OF THE ${kind} PATH STATUS DISPLAY FOR SET: ${set.name}`, ...columns],
    rows: found.flatMap((path) => statusRows(system, path)),
    footing: [END],
  });
}

function showIds({ system, set }: OpenSet, paths: readonly Path[]): void {
  const links = new Map(paths.map(({ address: { from, to } }) => [`${from} ${to}`, { from, to }]));
  const lines = [...links.values()].flatMap(({ from, to }) => {
    const marks = Array.from({ length: PATH_IDS }, (_, pathId) =>
      system.engine.paths.query({ type: "DKC", from, to, pathId }) ? "ON" : " X",
    );
    const starts = Array.from({ length: Math.ceil(PATH_IDS / IDS_IN_A_ROW) }, (_, row) => row * IDS_IN_A_ROW);
    return [
      `SERIAL NUM - ${serialText(to)} SCUID - ${hex(unitTypeOf(system, to), 2)}`,
      "PATHID BIT = ON, HUR PATHID IN USE",
      "PATHID BIT = X, HUR PATHID NOT IN USE",
      `   ${"  0  1  2  3  4  5  6  7  8  9".repeat(2)}`,
      ...starts.map((start) => `${right(start, 3)} ${marks.slice(start, start + IDS_IN_A_ROW).join(" ")}`),
    ];
  });
  system.reply("FDRS0276I", "", [`BEGINNING OF THE PATHID BITMAP DISPLAY FOR SET: ${set.name}`, ...lines, END]);
}

function change({ system }: OpenSet, paths: readonly Path[], isDefined: boolean, isForced: boolean): void {
  const { engine } = system;
  if (isDefined && paths.some(({ ports }) => ports.length === 0))
    throw refusal("FDRS0344E", "NO PATHS DEFINED IN THE PAIR CONFIGURATION");
  if (!isDefined && !isForced && paths.some(({ address }) => !engine.paths.query(address)))
    throw refusal("FDRS0347E", "PATH DELETE REQUIRES THE PATH TO BE DEFINED. ENTER BP TO OVERRIDE");
  for (const { address, ports, pair } of paths) {
    const error = isDefined ? engine.paths.establish(address, ports) : engine.paths.remove(address);
    if (error) return reportIoError(system, pair, error, true);
  }
  if (isDefined) system.reply("FDRS0310I", "PATH AND PORT DEFINITION ADDED TO THE CONTROL UNIT");
  else system.reply("FDRS0311I", "PATH AND PORT DEFINITION REMOVED FROM THE CONTROL UNIT");
}

export const logicalPaths = onSet({
  verb: "PATHs",
  summary: "Establishes, removes or shows the logical paths of a TrueCopy or HUR set.",
  access: "query",
  updatesWith: "update",
  operands: {
    view: alternatives(["STatus", "ID"], "Shows the paths, or HUR's path IDs."),
    update: alternatives(["DEFine", "DELete"], "Establishes the paths with the pairs' ports, or removes them."),
    ...SELECTION,
    isEveryPath: flag("EVERYTCpath", "STATUS: shows every TrueCopy path from the arrays."),
    isBack: flag("HOPTARget", "Takes the paths from the targets' arrays back to the sources'."),
    bypass: bypass("Skips the checks that the pairs are SIMPLEX, and that a path to be deleted exists."),
  },
  rules: [{ exactlyOne: ["view", "update"] }],
  run(open, operands) {
    const { system, catalogue, set } = open;
    const { view, update, isBack = false, isEveryPath = false, bypass: isForced = false } = operands;
    if (view === "ID") requireHur(open, "FDRS0309E", "THE PATH ID PARAMETER");
    if (set.type === "SI")
      throw refusal("FDRS0344E", "NO PATHS DEFINED IN THE PAIR CONFIGURATION", ["A SHADOWIMAGE SET USES NONE"]);
    if (isEveryPath && (set.type !== "TC" || view !== "STatus"))
      throw misplaced("EVERYTCPATH", "FOR THE STATUS OF A TRUECOPY SET");
    const pairs = selectPairs(set, catalogue.pairsOf(set), operands);
    new Reach(open).require(pairs, isBack ? "secondary" : "primary");
    const paths = pathsOf(open, pairs, isBack);
    if (view === "STatus") return showStatus(open, paths, isEveryPath);
    if (view === "ID") return showIds(open, paths);
    if (!isForced && hasActivePairs(system, set, pairs))
      throw refusal("FDRS0343E", "DEVICE(S) NOT IN CORRECT STATE FOR PATH REQUEST");
    change(open, paths, update === "DEFine", isForced);
  },
});
