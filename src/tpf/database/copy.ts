/** Looks at a copy of a database, by what the copy says of itself. It does no I/O, so a pair's status hides nothing. */
import { LABEL_TRACK, placeIn, resolveIn, type FileAddress, type Layout } from "../../definitions/tpf/layout.ts";
import { hex } from "../../text/hex.ts";
import type { VolumeAddress } from "../../text/identifiers.ts";
import type { System } from "../system/index.ts";
import { layoutFrom } from "./addresses.ts";
import { unpack } from "./bytes.ts";
import { DatabaseError } from "./errors.ts";
import { labelIn } from "./label.ts";

export interface Database {
  readonly layout: Layout;
  /** It changes nothing. */
  readonly read: (address: FileAddress) => string;
}

/** Like an IPL, this leaves out a volume that has missed writes, and throws a DatabaseError if a module then has no copy. */
export function openCopy(system: System, volumes: readonly VolumeAddress[]): Database {
  const { guests } = system.engine;
  const labelled = volumes.flatMap((volume) => {
    const label = labelIn(guests.peek(volume, LABEL_TRACK));
    return label ? { ...label, volume } : [];
  });
  const descriptions = labelled.map(({ description }) => description);
  const [newest] = descriptions.toSorted((a, b) => b.decks - a.decks);
  if (!newest) throw new DatabaseError("NO VOLUME HOLDS A MODULE");
  const modules = newest.generations.map((_, index) => {
    const needed = Math.max(...descriptions.map(({ generations }) => generations[index] ?? 0));
    return labelled.find((each) => each.index === index && each.description.generations[index] === needed)?.volume;
  });
  const lacking = (index: number): DatabaseError =>
    new DatabaseError(`NO VOLUME HOLDS MODULE ${hex(newest.first + index, 4)}`);
  const lost = modules.findIndex((volume, index) => !volume && !modules[index ^ 1]);
  if (lost >= 0) throw lacking(lost);

  const layout = layoutFrom(system, newest.deck, newest);
  return {
    layout,
    read(address) {
      const found = resolveIn(layout, address);
      if (!found) return "";
      const { prime, track, record, dupe } = placeIn(found.type, found.ordinal);
      const volume = modules[2 * prime] ?? (dupe ? modules[2 * prime + 1] : undefined);
      if (!volume) throw lacking(2 * prime);
      return unpack(guests.peek(volume, track)?.[record]);
    },
  };
}
