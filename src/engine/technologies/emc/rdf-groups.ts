/** The RDF groups that SRDF pairs send over: static ones from the hardware description, and dynamic ones from a table. */
import { hex } from "../../../text/hex.ts";
import type { Serial } from "../../../text/identifiers.ts";
import { count, filledList, name, record, text } from "../../core/storage/fields.ts";
import type { TableDeclaration } from "../../core/storage/table.ts";
import type { World } from "../../core/world.ts";
import { shortSerial } from "../../hardware/inventory.ts";

export interface RdfEnd {
  readonly serial: Serial;
  readonly number: number;
  readonly directors: readonly number[];
}

/** Each director of one end has a path to each director of the other. */
export interface RdfGroup {
  readonly near: RdfEnd;
  readonly far: RdfEnd;
  readonly label: string;
}

/** A group as the array at its near end sees it. */
export interface RdfGroupInfo extends RdfGroup {
  readonly isStatic: boolean;
  readonly paths: readonly RdfPath[];
}

interface RdfPath {
  readonly director: number;
  readonly farDirector: number;
  /** Whether the near director works. */
  readonly online: boolean;
  /** Whether data can cross. */
  readonly connected: boolean;
}

const end = record<RdfEnd>({ serial: name<Serial>(), number: count, directors: filledList(count) });

/** A group has one row, under the key of the end from which it was last changed. */
export const DYNAMIC_GROUPS: TableDeclaration<string, RdfGroup> = {
  name: "rdfgroups",
  fields: { near: end, far: end, label: text },
};

export const endKey = ({ serial, number }: Pick<RdfEnd, "serial" | "number">): string => `${serial}-${number}`;

function staticGroups({ inventory }: World): RdfGroup[] {
  return inventory.hardware.arrays.flatMap(({ serial, emc }) =>
    (emc?.rdfGroups ?? []).map(({ number, partner, directors, partnerDirectors }) => ({
      near: { serial, number, directors },
      far: { serial: shortSerial(partner), number, directors: partnerDirectors },
      label: `${hex(number, 2)}-${serial.slice(-3)}-${partner.slice(-3)}`,
    })),
  );
}

function pathsOf({ health }: World, { near, far }: RdfGroup): RdfPath[] {
  const isLinkUp = health.link(near.serial, far.serial)?.working ?? false;
  return near.directors.flatMap((director) => {
    const online = health.isPortUp({ serial: near.serial, port: director });
    return far.directors.map((farDirector) => {
      const connected = online && isLinkUp && health.isPortUp({ serial: far.serial, port: farDirector });
      return { director, farDirector, online, connected };
    });
  });
}

/** In order of number. A static group hides a dynamic one that had its number before it was declared. */
export function rdfGroupsOf(world: World, serial: Serial): RdfGroupInfo[] {
  const fixed = staticGroups(world);
  const byNumber = new Map<number, RdfGroupInfo>();
  for (const group of [...fixed, ...world.table(DYNAMIC_GROUPS).all()]) {
    const [near, far] = group.near.serial === serial ? [group.near, group.far] : [group.far, group.near];
    if (near.serial !== serial || byNumber.has(near.number)) continue;
    const seen = { near, far, label: group.label };
    byNumber.set(near.number, { ...seen, isStatic: fixed.includes(group), paths: pathsOf(world, seen) });
  }
  return [...byNumber.values()].sort((a, b) => a.near.number - b.near.number);
}

export function findRdfGroup(world: World, serial: Serial, number: number): RdfGroupInfo | undefined {
  return rdfGroupsOf(world, serial).find(({ near }) => near.number === number);
}
