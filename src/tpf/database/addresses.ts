/** The system's layout, and the addresses and places that follow from it. */
import { readDeck } from "../../definitions/tpf/deck.ts";
import { addressIn, formatAddress, formatMchr, placeIn, resolveIn } from "../../definitions/tpf/layout.ts";
import type { FileAddress, Layout, Place, RecordType, TypedOrdinal } from "../../definitions/tpf/layout.ts";
import { hex } from "../../text/hex.ts";
import type { System } from "../system/index.ts";
import { DatabaseError } from "./errors.ts";
import { descriptionOf, type Description, type InstalledDeck } from "./label.ts";

/** The layout of a deck that is on the modules, and so is known to fit them. */
export function layoutFrom(
  system: System,
  { source }: Pick<InstalledDeck, "source">,
  { device, generations }: Description = descriptionOf(system),
): Layout {
  const geometry = { system: system.name, device, primes: generations.length / 2, cylinders: Infinity };
  return readDeck(source, "the deck on cylinder 0", geometry).value;
}

class LastRead {
  deck?: InstalledDeck;
  layout?: Layout;
}

export function layoutOf(system: System): Layout {
  const { deck } = descriptionOf(system);
  const last = system.attachment(LastRead);
  if (!last.layout || last.deck !== deck) [last.deck, last.layout] = [deck, layoutFrom(system, deck)];
  return last.layout;
}

/** A fixed record type, by a name such as `#PNR`. */
export function recordType(system: System, name: string): RecordType | undefined {
  return layoutOf(system).types.get(name);
}

export function addressOf(system: System, name: string, ordinal: number): FileAddress {
  const type = recordType(system, name);
  if (!type) throw new DatabaseError(`THERE IS NO RECORD TYPE ${name}`);
  if (Number.isInteger(ordinal) && ordinal >= 0 && ordinal < type.count) return addressIn(type, ordinal);
  throw new DatabaseError(`THE ORDINALS OF ${name} ARE 0 TO ${type.count - 1} (X'${hex(type.count - 1, 1)}')`);
}

export function resolve(system: System, address: FileAddress): TypedOrdinal {
  const found = resolveIn(layoutOf(system), address);
  if (!found) throw new DatabaseError(`NO RECORD HAS THE FILE ADDRESS ${formatAddress(address)}`);
  return found;
}

export function placeOf(system: System, address: FileAddress): Place {
  const { type, ordinal } = resolve(system, address);
  return placeIn(type, ordinal);
}

export function mchrOf(system: System, { prime, track, record }: Place, onDuplicate: boolean = false): string {
  return formatMchr(descriptionOf(system).first + 2 * prime + Number(onDuplicate), track, record);
}

/** The first and last track of each range that any installed deck has called IFORMAT. */
export function formatRanges(system: System): (readonly [number, number])[] {
  return descriptionOf(system).formatRanges.map(({ first, last }) => [first, last]);
}
