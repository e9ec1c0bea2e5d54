/** The rules of site.xml that a z/TPF system must keep, towards the hardware and the other systems. */
import type { Hardware } from "../../engine/index.ts";
import { hex } from "../../text/hex.ts";
import type { DadId } from "../../text/identifiers.ts";
import type { Complain } from "../xml/schema.ts";
import { checkOnce } from "./check-hardware.ts";
import type { Modules, TpfSystem } from "./tpf-model.ts";

/** A run of volumes, as one site's device numbers show it. */
interface Run {
  readonly first: number;
  readonly count: number;
  readonly online: boolean;
  /** The same object for every site that sees these volumes. */
  readonly range: object;
}

/** By range of volumes and offset in it, the system that has that volume as a module. */
type Owners = Map<object, Map<number, TpfSystem>>;

export function checkTpfSystems(systems: readonly TpfSystem[], hardware: Hardware, complain: Complain): void {
  const owners: Owners = new Map();
  checkOnce(systems, ({ name }) => `the system ${name}`, complain);
  for (const system of systems) {
    const { site, modules, listeners = [], emcGroups = [], tapeDrives = [], osas = [] } = system;
    checkOnce(listeners, ({ port }) => `port ${port}`, complain);
    checkOnce(emcGroups, ({ name }) => `the group ${name}`, complain);
    checkOnce(tapeDrives, ({ sda }) => `the tape drive ${hex(sda, 4)}`, complain);
    checkOnce(osas, ({ name }) => `the OSA ${name}`, complain);
    const fault = faultOfLike(system, systems);
    if (fault) complain(fault, system);
    if (system.sdas.length === 0) complain("sdas names no device", system);
    if (!hardware.sites.some(({ dad }) => dad === site)) {
      complain(`no Site has the dad ${site}`, system);
      continue;
    }
    const runs = runsAt(hardware, site);
    for (const drive of tapeDrives)
      if (runOf(runs, drive.sda)) complain(`${hex(drive.sda, 4)} is a volume of ${site}, and so no tape drive`, drive);
    const misfit = modules && faultOfModules(system, modules, runs, owners);
    if (misfit) complain(misfit, modules);
  }
}

function faultOfLike(system: TpfSystem, systems: readonly TpfSystem[]): string | undefined {
  const { like, deck, modules } = system;
  if (like === undefined) return deck && modules ? undefined : "TpfSystem needs either like, or both deck and Modules";
  if (deck ?? modules) return "a system that is like another takes no deck and no Modules: an IPL finds them on a copy";
  const named = (name: string | undefined): TpfSystem | undefined => systems.find((other) => other.name === name);
  if (!named(like)) return `no TpfSystem has the name ${like}`;
  const way = [system];
  for (let next = named(like); next && !way.includes(next, 1); next = named(next.like)) way.push(next);
  return way.includes(system, 1)
    ? `like goes round in a circle: ${way
        .slice(0, way.indexOf(system, 1) + 1)
        .map(({ name }) => name)
        .join(", ")}`
    : undefined;
}

function runsAt({ arrays }: Hardware, site: DadId): Run[] {
  return arrays
    .flatMap(({ controlUnits }) => controlUnits.flatMap(({ volumes }) => volumes))
    .flatMap((range) =>
      range.hosts
        .filter(({ dad }) => dad === site)
        .map(({ firstDevice, online }) => ({ first: firstDevice, count: range.count, online, range })),
    );
}

const runOf = (runs: readonly Run[], sda: number): Run | undefined =>
  runs.find(({ first, count }) => sda >= first && sda < first + count);

/** Gives only the first fault, since one wrong number makes a whole run of modules wrong. */
function faultOfModules(system: TpfSystem, modules: Modules, runs: readonly Run[], owners: Owners): string | undefined {
  const { first, count, primeSda, duplicateSda } = modules;
  if (first + 2 * count > 0x10000) return "the module numbers run past FFFF";
  for (let index = 0; index < 2 * count; index++) {
    const sda = (index % 2 === 0 ? primeSda : duplicateSda) + (index >> 1);
    const subject = `SDA ${hex(sda, 4)} of module ${hex(first + index, 4)}`;
    const run = runOf(runs, sda);
    if (!system.sdas.some((range) => sda >= range.first && sda <= range.last))
      return `${subject} is not among the system's sdas`;
    if (!run) return `${subject} is no volume of ${system.site}`;
    if (run.online) return `${subject} is online to z/OS`;
    const taken = owners.get(run.range) ?? new Map<number, TpfSystem>();
    const owner = taken.get(sda - run.first);
    if (owner) return `${subject} is already a module of ${owner.name}`;
    owners.set(run.range, taken.set(sda - run.first, system));
  }
  return undefined;
}
