/** The first track of a module describes the whole database, so that a copy of the modules needs nothing else. */
import { LABEL_TRACK, SIZES } from "../../definitions/tpf/layout.ts";
import type { TrackRecords } from "../../engine/index.ts";
import type { VolumeAddress } from "../../text/identifiers.ts";
import type { Instant } from "../../text/time.ts";
import { fields, type StoreDeclaration, type System } from "../system/index.ts";
import { DatabaseError } from "./errors.ts";

export interface InstalledDeck {
  readonly source: string;
  readonly installedAt: Instant;
}

/** Modules are counted from 0 here: a prime has an even index, and its duplicate the next. */
export interface Description {
  /** Tells this database and its copies from any other. */
  readonly origin: string;
  readonly device: string;
  /** The symbolic number of the first prime. */
  readonly first: number;
  /**
   * One for each module. It rises whenever the module's volume stops being the one that gets its writes, so a volume
   * is stale if another module knows a higher generation for it than its own label does.
   */
  readonly generations: readonly number[];
  /** How many decks have been installed. */
  readonly decks: number;
  readonly deck: InstalledDeck;
  readonly previousDeck: InstalledDeck;
  /** The tracks that any installed deck has called IFORMAT. */
  readonly formatRanges: readonly { readonly first: number; readonly last: number }[];
}

export interface Label {
  readonly index: number;
  readonly description: Description;
}

const { count, list, number, record, text } = fields;
const deck = record<InstalledDeck>({ source: text, installedAt: number });

const description = record<Description>({
  origin: text,
  device: text,
  first: count,
  generations: list(count),
  decks: count,
  deck,
  previousDeck: deck,
  formatRanges: list(record({ first: count, last: count })),
});

const label = record<Label>({ index: count, description });

/** The system's own copy of the description, from its last IPL on. */
export const DESCRIPTION: StoreDeclaration<{ readonly known?: Description }> = {
  name: "database",
  fields: { known: fields.optional(description) },
  initial: () => ({}),
};

export function descriptionOf(system: System): Description {
  const { known } = system.store(DESCRIPTION).value;
  if (!known) throw new DatabaseError(`${system.name} HAS NO DATABASE UNTIL ITS FIRST IPL`);
  return known;
}

const LABEL_RECORD = 1;

/** Undefined if the volume cannot be read, or is no module. */
export function readLabel(system: System, volume: VolumeAddress): Label | undefined {
  return labelIn(system.engine.guests.read(volume, LABEL_TRACK).records);
}

/** `records` are those of a volume's first track. */
export function labelIn(records: TrackRecords | undefined): Label | undefined {
  const stored = records?.[LABEL_RECORD];
  try {
    return stored === undefined ? undefined : label.decode(JSON.parse(stored), undefined, LABEL_RECORD);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof fields.BadField) return undefined;
    throw error;
  }
}

/** The first track of that module, with the system's description. */
export function labelTrack(system: System, index: number): TrackRecords {
  return { [LABEL_RECORD]: JSON.stringify(label.encode({ index, description: descriptionOf(system) })) };
}

/** Gives false if the volume does not take it. */
export function writeLabel(system: System, volume: VolumeAddress, index: number): boolean {
  return !system.engine.guests.write(volume, LABEL_TRACK, labelTrack(system, index), SIZES[4].bytes);
}

/** Makes the volume a spare one, if it can be written. */
export function eraseLabel({ engine: { guests } }: System, volume: VolumeAddress): void {
  guests.write(volume, LABEL_TRACK, {}, SIZES[4].bytes);
  guests.relabel(volume, "");
}
