/** The logical paths between arrays, which remote pairs send over. */
import type { Serial } from "../../text/identifiers.ts";
import type { Instant } from "../../text/time.ts";
import { reviewFaults } from "./faults.ts";
import { ERRORS, PATH_ERRORS, refuse, type Outcome } from "./refusals.ts";
import { SIMPLEX } from "./states.ts";
import { count, flag, list, name, number, oneOf, optional, record, rowKey, variants } from "./storage/fields.ts";
import type { TableDeclaration } from "./storage/table.ts";
import { hexByte, type Pair } from "./volume.ts";
import type { World } from "./world.ts";

/** A logical path runs one way. */
export type PathAddress = ControlUnitPath | DiskControllerPath;

export interface ControlUnitPath {
  readonly type: "CU";
  readonly from: Serial;
  readonly fromCu: number;
  readonly to: Serial;
  readonly toCu: number;
}

export interface DiskControllerPath {
  readonly type: "DKC";
  readonly from: Serial;
  readonly to: Serial;
  readonly pathId: number;
}

export interface PortPair {
  /** The initiator port, on the `from` array. */
  readonly fromPort: number;
  readonly toPort: number;
}

export type PortStatus = "ESTABLISHED" | "INIT FAILED" | "TIME OUT" | "SERIAL# MISMATCH" | "CONFIG ERROR";

export interface PathInfo {
  readonly address: PathAddress;
  readonly ports: readonly (PortPair & { readonly status: PortStatus })[];
  /** Whether at least one port pair is established. */
  readonly working: boolean;
  /** Whether CGROUP may freeze it. */
  readonly freezable: boolean;
}

export interface Paths {
  /** Sets the path's ports, replacing any that it had. Refused unless at least one of them comes up. */
  establish(path: PathAddress, ports: readonly PortPair[], options?: { readonly freezable?: boolean }): Outcome;
  /** Refused while a pair uses the path. Succeeds when there is no such path. */
  remove(path: PathAddress): Outcome;
  /** Undefined is NO PATH. */
  query(path: PathAddress): PathInfo | undefined;
  from(serial: Serial): PathInfo[];
}

interface Path {
  readonly key: string;
  readonly address: PathAddress;
  readonly ports: readonly PortPair[];
  readonly freezable: boolean;
  /** A freeze has taken it down, until it is established again. */
  readonly blocked?: boolean;
}

const serial = name<Serial>();

export const controlUnitPath = record<ControlUnitPath>({
  type: oneOf("CU"),
  from: serial,
  fromCu: count,
  to: serial,
  toCu: count,
});
export const portPair = record<PortPair>({ fromPort: count, toPort: count });

export const PATHS: TableDeclaration<string, Path> = {
  name: "paths",
  fields: {
    key: rowKey,
    address: variants<PathAddress>("type", {
      CU: controlUnitPath,
      DKC: record<DiskControllerPath>({ type: oneOf("DKC"), from: serial, to: serial, pathId: count }),
    }),
    ports: list(portPair),
    freezable: flag,
    blocked: optional(flag),
  },
};

/** The paths that are frozen. Host writes to the sources that use one are held, until then at the latest. */
export const PATH_HOLDS: TableDeclaration<string, { readonly path: string; readonly until: Instant }> = {
  name: "holds",
  fields: { path: rowKey, until: number },
};

const MAX_PORT_PAIRS = 8;
const CCAS = Array.from({ length: 256 }, (_, cca) => cca);

/** The pairs of a control unit come one after another, and are quicker to store and look up if they share one key. */
let last: (Omit<ControlUnitPath, "type"> & { readonly key: string }) | undefined;

export function pathKey(path: PathAddress): string {
  if (path.type === "DKC") return ["DKC", path.from, path.to, hexByte(path.pathId)].join("-");
  const { from, fromCu, to, toCu } = path;
  if (last?.from !== from || last.fromCu !== fromCu || last.to !== to || last.toCu !== toCu)
    last = { from, fromCu, to, toCu, key: ["CU", from, hexByte(fromCu), to, hexByte(toCu)].join("-") };
  return last.key;
}

function portStatus(world: World, { from, to }: PathAddress, { fromPort, toPort }: PortPair): PortStatus {
  const farEnds = world.inventory.farEnds({ serial: from, port: fromPort });
  if (world.inventory.areSwitched(from, to) || farEnds.some(({ serial, port }) => serial === to && port === toPort)) {
    const { health } = world;
    const portsAreUp =
      health.isPortUp({ serial: from, port: fromPort }) && health.isPortUp({ serial: to, port: toPort });
    return portsAreUp && health.link(from, to)?.working ? "ESTABLISHED" : "TIME OUT";
  }
  return farEnds.length > 0 && farEnds.every(({ serial }) => serial !== to) ? "SERIAL# MISMATCH" : "INIT FAILED";
}

/** Every pair asks this of its path. The answer holds until faults change, or the path's row is replaced. */
const ANSWERS = new WeakMap<Path, { readonly revision: number; readonly working: boolean }>();

function hasWorkingPorts(world: World, path: Path): boolean {
  const known = ANSWERS.get(path);
  return known?.revision === world.health.revision ? known.working : tryPorts(world, path);
}

function tryPorts(world: World, path: Path): boolean {
  const { revision } = world.health;
  const working = path.ports.some((pair) => portStatus(world, path.address, pair) === "ESTABLISHED");
  ANSWERS.set(path, { revision, working });
  return working;
}

export function isPathWorking(world: World, key: string | undefined): boolean {
  const path = key === undefined ? undefined : world.table(PATHS).get(key);
  return path !== undefined && !path.blocked && hasWorkingPorts(world, path);
}

/** Whether faults, rather than a freeze, have taken down every port pair of the path. */
export function isPathCut(world: World, key: string | undefined): boolean {
  const path = key === undefined ? undefined : world.table(PATHS).get(key);
  return path !== undefined && !hasWorkingPorts(world, path);
}

export function isPathHeld(world: World, key: string | undefined): boolean {
  const holds = world.table(PATH_HOLDS);
  return key !== undefined && holds.all().length > 0 && holds.get(key) !== undefined;
}

/** The pairs whose P-VOL sends over the path. */
export function pairsOnPath(world: World, path: PathAddress): Pair[] {
  const key = pathKey(path);
  const candidates =
    path.type === "CU"
      ? CCAS.flatMap((cca) => world.volume({ serial: path.from, cu: path.fromCu, cca }).pairs)
      : world.allPairs();
  return candidates.filter((pair) => pair.path === key && pair.sourceState !== SIMPLEX);
}

function describe(world: World, { key, address, ports, freezable, blocked }: Path): PathInfo {
  return {
    address,
    ports: ports.map((pair) => ({ ...pair, status: blocked ? "CONFIG ERROR" : portStatus(world, address, pair) })),
    working: isPathWorking(world, key),
    freezable,
  };
}

function hasEnds({ inventory }: World, path: PathAddress): boolean {
  if (path.from === path.to) return false;
  if (path.type === "DKC") return Boolean(inventory.array(path.from) && inventory.array(path.to));
  return Boolean(inventory.controlUnit(path.from, path.fromCu) && inventory.controlUnit(path.to, path.toCu));
}

function establish(world: World, address: PathAddress, ports: readonly PortPair[], freezable: boolean): Outcome {
  if (!hasEnds(world, address)) return PATH_ERRORS.endMissing;
  if ([address.from, address.to].some((end) => world.inventory.array(end)?.emc)) return ERRORS.emcArray;
  if (!world.health.isArrayUp(address.from)) return ERRORS.arrayDown;
  if (ports.length === 0 || ports.length > MAX_PORT_PAIRS) return PATH_ERRORS.portCount;
  const statuses = ports.map((pair) => portStatus(world, address, pair));
  if (!statuses.includes("ESTABLISHED"))
    return statuses.includes("TIME OUT") ? PATH_ERRORS.timedOut : PATH_ERRORS.notWired;
  const key = pathKey(address);
  const portPairs = ports.map(({ fromPort, toPort }) => ({ fromPort, toPort }));
  const wasCut = isPathCut(world, key);
  world.table(PATHS).put(key, { key, address: { ...address }, ports: portPairs, freezable });
  if (wasCut) reviewFaults(world);
  return undefined;
}

function remove(world: World, address: PathAddress): Outcome {
  if (!world.health.isArrayUp(address.from)) return ERRORS.arrayDown;
  const [user] = pairsOnPath(world, address);
  if (user) return refuse(PATH_ERRORS.inUse, user.source);
  world.table(PATHS).delete(pathKey(address));
  world.table(PATH_HOLDS).delete(pathKey(address));
  return undefined;
}

export function pathOperations(world: World): Paths {
  const paths = world.table(PATHS);
  return {
    establish: (address, ports, options) =>
      establish(world, address, ports, options?.freezable ?? paths.get(pathKey(address))?.freezable ?? false),
    remove: (address) => remove(world, address),
    query(address) {
      const path = paths.get(pathKey(address));
      return path && describe(world, path);
    },
    from: (serial) => paths.all().flatMap((path) => (path.address.from === serial ? [describe(world, path)] : [])),
  };
}
