/** Failing and repairing equipment, and narrowing links. */
import type { DadId, Serial } from "../../text/identifiers.ts";
import { hex } from "../../text/hex.ts";
import { linkKey } from "../hardware/inventory.ts";
import { BANDWIDTHS, FAULTS, type Component, type LinkAddress } from "./health.ts";
import { ERRORS, type Outcome } from "./refusals.ts";
import { wipe } from "./tracks.ts";
import type { World } from "./world.ts";

export interface LinkInfo {
  readonly between: LinkAddress;
  readonly megabitsPerSecond: number;
  /** False when the link, or an array at either end, has failed. */
  readonly working: boolean;
}

export interface Faults {
  /** Is refused only for a component that does not exist. No data on disk is lost, unless a volume is to be destroyed. */
  fail(component: Component, options?: { readonly destroy?: boolean }): Outcome;
  /** Suspended pairs stay suspended until they are resynchronized. */
  repair(component: Component): Outcome;
  failed(): Component[];
  /** Rises with each fault and repair. */
  readonly revision: number;
  /** False when the array or its site has failed. */
  isArrayUp(serial: Serial): boolean;
  /** False when the host or its site has failed. */
  isHostUp(dad: DadId): boolean;
  exists(component: Component): boolean;
  links(): LinkInfo[];
  /** Sets the total for the link. Undefined goes back to the installed bandwidth. */
  setBandwidth(between: LinkAddress, megabitsPerSecond: number | undefined): Outcome;
}

/** Lets hosts, and then every kind of pair, see what is working now. */
export function reviewFaults(world: World): void {
  world.health.refresh();
  for (const part of world.parts) part.faultsChanged?.(world);
  for (const [kind, technology] of Object.entries(world.registry.technologies))
    technology.reviewFaults(world, world.pairTable(kind).all());
}

/** A link or RDF group that has been taken out of the hardware description is a fault to the pairs that used it. */
export function reviewWiring(world: World): void {
  const { links, arrays } = world.inventory.hardware;
  const wiring = [
    ...links.map(({ ends, switched }) =>
      ends.map(({ serial, port }) => `${serial}:${port}`).join(switched ? "*" : "-"),
    ),
    ...arrays.flatMap(({ serial, emc }) => emc?.rdfGroups.map((group) => serial + JSON.stringify(group)) ?? []),
  ].join();
  if (world.counters.wiring === wiring) return;
  world.editCounters().wiring = wiring;
  reviewFaults(world);
}

/** The component's name in the table and on the console. Undefined if there is no such thing. */
function nameOf(world: World, component: Component): string | undefined {
  const { inventory } = world;
  switch (component.kind) {
    case "link":
      return inventory.links.get(linkKey(...component.between)) && `LINK ${linkKey(...component.between)}`;
    case "array":
      return inventory.array(component.serial) && `ARRAY ${component.serial}`;
    case "port":
      return inventory.hasPort(component) ? `PORT ${component.serial},${hex(component.port, 2)}` : undefined;
    case "site":
    case "host":
      return inventory.site(component.dad) && `${component.kind.toUpperCase()} ${component.dad}`;
    case "volume":
      return inventory.installation(component.volume) && `VOLUME ${world.volume(component.volume).key}`;
  }
}

function setFailed(world: World, given: Component, failed: boolean): Outcome {
  const component = "dad" in given ? { ...given, dad: world.inventory.host(given.dad) } : structuredClone(given);
  const name = nameOf(world, component);
  if (!name) return component.kind === "volume" ? ERRORS.noSuchVolume : ERRORS.noSuchComponent;
  const faults = world.table(FAULTS);
  if (failed === (faults.get(name) !== undefined)) return undefined;
  if (failed) faults.put(name, { component });
  else faults.delete(name);
  world.notify(undefined, failed ? `SIM001W ${name} HAS FAILED` : `SIM002I ${name} HAS BEEN REPAIRED`);
  reviewFaults(world);
  return undefined;
}

export function faultOperations(world: World): Faults {
  const { health, inventory } = world;
  return {
    fail(component, { destroy } = {}) {
      const refusal = setFailed(world, component, true);
      // By now its pairs have stopped, so the loss spreads to no copy.
      if (!refusal && destroy && component.kind === "volume") wipe(world, world.volume(component.volume));
      return refusal;
    },
    repair: (component) => setFailed(world, component, false),
    failed: () =>
      world
        .table(FAULTS)
        .all()
        .map(({ component }) => component),
    get revision() {
      return health.revision;
    },
    isArrayUp: (serial) => health.isArrayUp(serial),
    isHostUp: (dad) => health.isHostUp(inventory.host(dad)),
    exists: (component) => nameOf(world, component) !== undefined,
    links: () =>
      health.links().map(({ between, megabitsPerSecond, working }) => ({ between, megabitsPerSecond, working })),
    setBandwidth(between, megabitsPerSecond) {
      const key = linkKey(...between);
      if (!inventory.links.has(key)) return ERRORS.noSuchComponent;
      if (megabitsPerSecond === undefined) world.table(BANDWIDTHS).delete(key);
      else if (megabitsPerSecond > 0) world.table(BANDWIDTHS).put(key, { megabitsPerSecond });
      else return ERRORS.badAmount;
      health.refresh();
      return undefined;
    },
  };
}
