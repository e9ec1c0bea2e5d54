/** The rules of site.xml that span elements. They are the engine's assumptions about its hardware. */
import type { AliasRange, ControlUnit, Hardware, StorageArray, VolumeRange } from "../../engine/index.ts";
import { ALIASES_PER_BASE } from "../../engine/hardware/description.ts";
import { hex } from "../../text/hex.ts";
import { formatDeviceNumber } from "../../text/identifiers.ts";
import type { Complain } from "../xml/schema.ts";

type Names<Part> = (part: Part) => string | string[];

/** Complains of each part that has a name which an earlier one has. */
export function checkOnce<Part extends object>(parts: readonly Part[], namesOf: Names<Part>, complain: Complain): void {
  const seen = new Set<string>();
  for (const part of parts) {
    for (const name of [namesOf(part)].flat()) {
      if (seen.has(name)) complain(`${name} is given twice`, part);
      seen.add(name);
    }
  }
}

export function checkHardware({ sites, arrays, links }: Hardware, complain: Complain): void {
  const once = <Part extends object>(parts: readonly Part[], namesOf: Names<Part>): void =>
    checkOnce(parts, namesOf, complain);

  if (sites.length === 0) complain("there must be at least one Site");
  once(sites, ({ dad, nonGenedDads = [] }) => [dad, ...nonGenedDads].map((id) => `domain ${id}`));
  once(arrays, ({ serial }) => `array ${serial}`);
  once(
    links,
    ({ ends }) =>
      `the link ${ends
        .map(({ serial, port }) => `${serial}/${hex(port, 2)}`)
        .sort()
        .join(" - ")}`,
  );

  const dads = new Set(sites.map(({ dad }) => dad));
  for (const array of arrays) {
    if (!dads.has(array.site)) complain(`no Site has the dad ${array.site}`, array);
    once(array.controlUnits, ({ cu }) => `control unit ${hex(cu, 2)}`);
    once(array.journals, ({ id }) => `journal ${hex(id, 2)}`);
    for (const unit of array.controlUnits) checkAddresses(unit, complain);
  }
  checkRdfGroups(arrays, complain);
  for (const link of links) {
    for (const { serial } of link.ends) {
      if (!arrays.some((array) => array.serial === serial)) complain(`no Array has the serial ${serial}`, link);
    }
  }
  const ranges = arrays.flatMap(({ controlUnits }) => controlUnits.flatMap(rangesOf));
  for (const { hosts } of ranges) {
    if (hosts.length > 1) once(hosts, ({ dad }) => `the host ${dad}`);
    for (const view of hosts) if (!dads.has(view.dad)) complain(`no Site has the dad ${view.dad}`, view);
  }
  for (const dad of dads) checkDeviceNumbers(dad, ranges, complain);
}

/** A group may be declared on both of its arrays, if they say the same. */
function checkRdfGroups(arrays: readonly StorageArray[], complain: Complain): void {
  const sides = new Map<string, string>();
  for (const { emc } of arrays) {
    if (!emc) continue;
    for (const group of emc.rdfGroups) {
      const { number, partner, directors, partnerDirectors } = group;
      if (partner === emc.fullSerial) complain("an RDF group must lead to another array", group);
      else if (!arrays.some((array) => array.emc?.fullSerial === partner))
        complain(`no EmcArray has the serial ${partner}`, group);
      else {
        const views = [
          [emc.fullSerial, [partner, directors.toSorted(), partnerDirectors.toSorted()].join(" ")],
          [partner, [emc.fullSerial, partnerDirectors.toSorted(), directors.toSorted()].join(" ")],
        ] as const;
        const [clash] = views.find(([serial, view]) => (sides.get(`${serial} ${number}`) ?? view) !== view) ?? [];
        if (clash)
          complain(`array ${clash} already has an RDF group ${number}, with another partner or other directors`, group);
        for (const [serial, view] of views) sides.set(`${serial} ${number}`, view);
      }
    }
  }
}

function rangesOf({ volumes, aliases = [] }: ControlUnit): (VolumeRange | AliasRange)[] {
  return [...volumes, ...aliases];
}

function checkAddresses(unit: ControlUnit, complain: Complain): void {
  let next = 0;
  for (const range of rangesOf(unit).sort((a, b) => a.firstCca - b.firstCca)) {
    if (range.firstCca < next) complain(`CCA ${hex(range.firstCca, 2)} is in another range too`, range);
    next = Math.max(next, range.firstCca + range.count);
    if (range.firstCca + range.count > 0x100) complain("the range runs past CCA FF", range);
  }
  const isVolume = (cca: number): boolean =>
    unit.volumes.some(({ firstCca, count }) => cca >= firstCca && cca < firstCca + count);
  const aliasCounts = new Map<number, number>();
  for (const range of unit.aliases ?? []) {
    const bases = Array.from({ length: range.baseCount }, (_, index) => range.firstBaseCca + index);
    const missing = bases.find((cca) => !isVolume(cca));
    if (missing !== undefined) complain(`there is no base volume at CCA ${hex(missing, 2)}`, range);
    bases.forEach((cca, index) => {
      aliasCounts.set(cca, (aliasCounts.get(cca) ?? 0) + Math.ceil((range.count - index) / range.baseCount));
    });
    const crowded = bases.find((cca) => (aliasCounts.get(cca) ?? 0) > ALIASES_PER_BASE);
    if (crowded !== undefined)
      complain(`the base at CCA ${hex(crowded, 2)} has over ${ALIASES_PER_BASE} aliases`, range);
  }
}

function checkDeviceNumbers(dad: string, ranges: readonly (VolumeRange | AliasRange)[], complain: Complain): void {
  const runs = ranges.flatMap(({ hosts, count }) =>
    hosts.filter((view) => view.dad === dad).map((view) => ({ view, count })),
  );
  let next = 0;
  for (const { view, count } of runs.sort((a, b) => a.view.firstDevice - b.view.firstDevice)) {
    if (view.firstDevice < next) complain(`${dad} has device ${formatDeviceNumber(view.firstDevice)} twice`, view);
    next = Math.max(next, view.firstDevice + count);
    if ((view.firstDevice & 0xffff) + count > 0x10000) complain("the device numbers run past FFFF", view);
  }
}
