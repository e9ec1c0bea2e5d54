/** Makes volumes a system's modules, and installs a deck on them. */
import { readDeck } from "../../definitions/tpf/deck.ts";
import { LABEL_TRACK, resolveIn, type FileAddress, type Layout } from "../../definitions/tpf/layout.ts";
import { BYTES_PER_TRACK } from "../../engine/index.ts";
import { decodeText } from "../../text/decode.ts";
import { UserError } from "../../text/errors.ts";
import { refusal, type System } from "../system/index.ts";
import { layoutOf } from "./addresses.ts";
import { DESCRIPTION, descriptionOf, labelTrack, readLabel, type Description } from "./label.ts";
import { allMounted, MODULES, noticeFailures, publishDescription, vsnOf } from "./modules.ts";
import { moveDirectories } from "./pools.ts";
import { fileDelayed, purge } from "./vfa.ts";
import { cylindersAt, obstacleToOverwriting, readTrack, tracksInUse, volumeOn, vsnAt, writeTrack } from "./volumes.ts";

function smallest(system: System, sdas: readonly number[]): number {
  return Math.min(...sdas.map((sda) => cylindersAt(system, sda)));
}

function withFormatRanges(known: Description["formatRanges"], { allocations }: Layout): Description["formatRanges"] {
  const added = allocations
    .filter(({ kind }) => kind === "IFORMAT")
    .filter(({ baseTrack, lastTrack }) => !known.some(({ first, last }) => first <= baseTrack && last >= lastTrack));
  return [...known, ...added.map(({ baseTrack, lastTrack }) => ({ first: baseTrack, last: lastTrack }))];
}

/** Labels the volumes that site.xml names, and gives them an empty database. A refusal comes before any change. */
export function layOut(system: System): void {
  const { name, engine } = system;
  const { modules, deck: deckName } = system.description;
  const refused = (cause: string): Error => refusal("DMFS9012E", `SYSTEM ${name} CANNOT BE LAID OUT.`, [cause]);
  if (!modules || !deckName) throw refused("IT NEEDS A DECK AND MODULES IN site.xml");
  const { device, first, count: primes, primeSda, duplicateSda, vsnPrefix } = modules;
  const sdas = Array.from({ length: 2 * primes }, (_, index) => (index % 2 ? duplicateSda : primeSda) + (index >> 1));
  for (const sda of sdas) {
    const obstacle = obstacleToOverwriting(system, sda);
    if (obstacle) throw refused(obstacle);
  }
  const bytes = system.home.datasets.read({ name: deckName });
  if (!bytes) throw refused(`THERE IS NO SEQUENTIAL DATA SET ${deckName}`);
  const geometry = { system: name, device, primes, cylinders: smallest(system, sdas) };
  let layout: Layout;
  try {
    layout = readDeck(decodeText(bytes, deckName), deckName, geometry).value;
  } catch (error) {
    throw error instanceof UserError ? refused(error.message) : error;
  }
  const erased = sdas.flatMap((sda) => (readLabel(system, volumeOn(system, sda)) && vsnAt(system, sda)) ?? []);
  if (erased.length > 0)
    system.announce("DMFS9015W", `LAYING OUT ${name} HAS ERASED THESE MODULES OF ANOTHER DATABASE`, [erased.join(" ")]);

  const deck = { source: layout.source, installedAt: system.now };
  system.store(DESCRIPTION).edit().known = {
    ...{ origin: `${name} ${system.now}`, device, first, generations: sdas.map(() => 0) },
    ...{ decks: 1, deck, previousDeck: deck, formatRanges: withFormatRanges([], layout) },
  };
  system.store(MODULES).edit().rows = sdas.map((sda, index) => {
    const [volume, vsn] = [volumeOn(system, sda), vsnOf(vsnPrefix, index)];
    engine.guests.adopt(volume);
    for (const track of tracksInUse(system, sda)) if (readTrack(system, sda, track)) writeTrack(system, sda, track, {});
    engine.guests.write(volume, LABEL_TRACK, labelTrack(system, index), BYTES_PER_TRACK);
    engine.guests.relabel(volume, vsn);
    engine.guests.vary(name, volume, true);
    return { sda, vsn, online: true };
  });
}

/** Reads a deck for the system's modules. Throws a FileError if it has a fault, or does not fit them. */
export function readLayout(system: System, fileName: string, text: string): ReturnType<typeof readDeck> {
  const { device, generations } = descriptionOf(system);
  const cylinders = smallest(
    system,
    allMounted(system).map(({ sda }) => sda),
  );
  return readDeck(text, fileName, { system: system.name, device, primes: generations.length / 2, cylinders });
}

/** Makes this the layout, on cylinder 0 of every online module. No record is moved. */
export function installLayout(system: System, layout: Layout): void {
  noticeFailures(system);
  moveDirectories(system, layout);
  // A delayed record that the new deck drops must not turn up in a type that has taken over its address.
  const old = layoutOf(system);
  const isDropped = (address: FileAddress): boolean =>
    resolveIn(layout, address)?.type.name !== resolveIn(old, address)?.type.name;
  fileDelayed(system, isDropped);
  const known = descriptionOf(system);
  system.store(DESCRIPTION).edit().known = {
    ...known,
    decks: known.decks + 1,
    deck: { source: layout.source, installedAt: system.now },
    previousDeck: known.deck,
    formatRanges: withFormatRanges(known.formatRanges, layout),
  };
  publishDescription(system);
  purge(system, (address, isDelayed) => !isDelayed || isDropped(address));
}
