/** What volumes hold. Every change goes through `place`, which tells the volume's pairs. */
import { BYTES_PER_TRACK } from "../hardware/description.ts";
import {
  cloneContent,
  differingPieces,
  EMPTY,
  missingFrom,
  paint,
  piecesOf,
  tracksOf,
  withFrontGrown,
  type Content,
  type Piece,
} from "./data/content.ts";
import { BLANK, inOrder, TrackMap, type ReadonlyTrackMap, type StampId } from "./data/track-map.ts";
import { allTracks, countTracks, hasTrack, partition, removeTrack, type ReadonlyTrackSet } from "./data/track-set.ts";
import type { Pair, PairEnd, Volume, Wiring } from "./volume.ts";
import type { World } from "./world.ts";

const LABEL_TRACK = 0;

function bind(world: World, volume: Volume, pair: Pair, next?: PairEnd): PairEnd {
  const technology = world.technology(pair.kind);
  const isSource = pair.source === volume;
  return {
    pair,
    refuse: (access) =>
      isSource ? technology.refuseSource(world, pair, access) : technology.refuseTarget(world, pair, access),
    changed: isSource ? technology.followSource(world, pair) : technology.followTarget(world, pair),
    delay: isSource ? technology.writeDelay(world, pair) : undefined,
    next,
  };
}

export function wiringOf(world: World, volume: Volume): Wiring {
  return volume.wiring ?? wire(world, volume);
}

function wire(world: World, volume: Volume): Wiring {
  const { pairs } = volume;
  const first = pairs.reduceRight<PairEnd | undefined>((next, pair) => bind(world, volume, pair, next), undefined);
  let hasDelays = false;
  for (let end = first; end; end = end.next) hasDelays ||= end.delay !== undefined;
  return (volume.wiring = { first, hasDelays, hasLoans: pairs.some(({ targetState }) => targetState.borrowing) });
}

/** The target of a point-in-time copy borrows the tracks that have not been copied yet from the source. */
function borrows(pair: Pair, track: number): boolean {
  return pair.targetState.borrowing && hasTrack(pair.toCopy, track);
}

/** What a host would read. */
export function readTrack(volume: Volume, track: number): StampId {
  for (const pair of volume.pairs) if (borrows(pair, track)) return pair.source.stamps.get(track);
  return volume.stamps.get(track);
}

/** What a host would read on each track. It may be the volume's own map, so use it before anything changes. */
export function readStamps(volume: Volume): ReadonlyTrackMap {
  const loan = volume.pairs.find((pair) => pair.target === volume && pair.targetState.borrowing);
  if (!loan) return volume.stamps;
  const stamps = new TrackMap();
  for (const side of [volume, loan.source])
    side.stamps.forEach((_own, track) => stamps.set(track, readTrack(volume, track)));
  return stamps;
}

/** Ends the borrowing of a track that is about to change on one side. */
function settleLoans(world: World, volume: Volume, track: number, by: Pair | undefined): void {
  for (const pair of volume.pairs) {
    if (pair === by || !borrows(pair, track)) continue;
    removeTrack(world.edit(pair).toCopy, track);
    // A write changes only part of a track, so the target needs the rest of it first.
    (pair.source === volume ? copyTracks : copyContent)(world, pair, pair.source, pair.target, [track, track + 1]);
  }
}

/** The content that a host would find. */
export function readContent(volume: Volume): Content {
  const loan = volume.pairs.find((pair) => pair.target === volume && pair.targetState.borrowing);
  if (!loan) return volume.content;
  return paint(
    cloneContent(volume.content),
    differingPieces(loan.source.content, volume.content, loan.toCopy),
    volume.tracks,
  );
}

/** Gives tracks other content, for the pair `by` or for a wipe, and tells the volume's other pairs. */
export function rewrite(world: World, volume: Volume, given: readonly Piece[], by?: Pair): void {
  const pieces = missingFrom(volume.content, given);
  if (pieces.length === 0) return;
  const others = volume.pairs.filter((pair) => pair !== by);
  for (const pair of others.filter(({ targetState }) => targetState.borrowing)) {
    const [lent, rest] = partition(pair.toCopy, tracksOf(pieces));
    world.edit(pair).toCopy = rest;
    copyTracks(world, pair, pair.source, pair.target, lent);
  }
  volume.editSettings().content = paint(volume.content, pieces, volume.tracks);
  for (const pair of others)
    world.technology(pair.kind).rewritten(world, pair, pair.source === volume ? "source" : "target", pieces);
}

function copyContent(world: World, by: Pair, from: Volume, to: Volume, set: ReadonlyTrackSet): void {
  const origin = from.content;
  if (origin === to.content) return;
  // Nearly every step of an initial copy only moves one boundary, on a volume that has no other pair to tell.
  const isPlain = typeof origin === "string" && set.length === 2 && to.pairs.length === 1 && to.pairs[0] === by;
  const grown = isPlain ? withFrontGrown(to.content, origin, set as [number, number], to.tracks) : undefined;
  if (grown !== undefined) to.editSettings().content = grown;
  else rewrite(world, to, differingPieces(origin, to.content, set), by);
}

/**
 * Notes that the first `tracks` of a volume are meant to have this content, as are those of its copies. Unless the
 * volume is being accepted as it is, the writes that it holds were made on other data.
 */
export function expectContent(
  world: World,
  volume: Volume,
  content: Content,
  tracks: number,
  isAccepted: boolean = false,
): void {
  const pieces = differingPieces(content, volume.expectedContent, allTracks(tracks));
  if (pieces.length === 0) return;
  volume.editSettings().expectedContent = paint(volume.expectedContent, pieces, volume.tracks);
  volume.editSettings().isContentAccepted = isAccepted || undefined;
  for (const track of isAccepted ? [] : volume.stamps.tracks())
    keep(world, volume, "foreign", volume.stamps.get(track));
  for (const pair of volume.pairs)
    if (pair.source === volume) expectContent(world, pair.target, volume.expectedContent, pair.tracks, isAccepted);
}

/** A list of the ledger is cleared of what is no longer needed whenever it reaches a multiple of this. */
const LEDGER_REVIEW = 16_384;

function keep({ stamps }: World, volume: Volume, list: "kept" | "foreign", stamp: StampId): void {
  const ledger = volume.editLedger();
  if (list === "kept" && stamps.writeOf(stamp) <= ledger.writtenOff) return;
  stamps.hold(stamp);
  if (ledger[list].push(stamp) % LEDGER_REVIEW !== 0) return;
  const needed = new Set(ledger[list].filter((id) => list === "foreign" || stamps.nextOf(id) === 0));
  for (const id of needed) stamps.hold(id);
  for (const id of ledger[list]) stamps.release(id);
  ledger[list] = [...needed];
}

/** Puts a stamp on a track, for a host or for the pair `by`. The track takes over the caller's hold on the stamp. */
export function place(world: World, volume: Volume, track: number, stamp: StampId, bytes: number, by?: Pair): void {
  const { stamps } = world;
  const { first, hasLoans } = wiringOf(world, volume);
  if (hasLoans) settleLoans(world, volume, track, by);
  const replaced = volume.editStamps().set(track, stamp);
  const skipsWrites = by && bytes < BYTES_PER_TRACK && stamps.depthOf(stamp) > stamps.depthOf(replaced) + 1;
  if (skipsWrites) spoil(world, volume, track, by);
  // An acknowledged write that no later write stands for must not be forgotten with its track.
  if (replaced !== BLANK && stamps.nextOf(replaced) === 0 && replaced !== stamp) keep(world, volume, "kept", replaced);
  stamps.release(replaced);
  // Such a track is passed on whole, so that the copies of this volume stay equal to it.
  const size = skipsWrites ? BYTES_PER_TRACK : bytes;
  for (let end = first; end; end = end.next) if (end.pair !== by) end.changed(track, stamp, size);
}

/** A write changes only part of a track, so it cannot make up for earlier ones that the track never got, as after NOCOPY. */
function spoil(world: World, volume: Volume, track: number, by: Pair): void {
  if (!hasTrack(by.toCopy, track))
    rewrite(world, volume, [{ start: track, end: track + 1, origin: spoiltOn(volume) }], by);
}

const spoiltOn = ({ key }: Volume): string => `${key}!`;

/** A whole track from the source replaces one that was spoilt, as it is if a background copy has overtaken its records. */
export function mendTrack(world: World, pair: Pair, track: number): void {
  const { source, target } = pair;
  if (piecesOf(target.content, [track, track + 1])[0]?.origin === spoiltOn(target))
    copyContent(world, pair, source, target, [track, track + 1]);
}

/** Puts on a track a stamp that stays where it is as well. */
export function update(world: World, volume: Volume, track: number, stamp: StampId, bytes: number, by?: Pair): void {
  world.stamps.hold(stamp);
  place(world, volume, track, stamp, bytes, by);
}

/** The tracks of the set on which two volumes differ, in order. It costs the smaller of the set and what is written. */
export function differingTracks({ stamps: left }: Volume, { stamps: right }: Volume, set: ReadonlyTrackSet): number[] {
  const found: number[] = [];
  if (countTracks(set) > 4 * (left.size + right.size)) {
    left.forEach((stamp, track) => stamp !== right.get(track) && hasTrack(set, track) && found.push(track));
    right.forEach((_stamp, track) => left.get(track) === BLANK && hasTrack(set, track) && found.push(track));
    return inOrder(found);
  }
  for (let at = 0; at < set.length; at += 2)
    for (let track = set[at] as number; track < (set[at + 1] as number); track++)
      if (left.get(track) !== right.get(track)) found.push(track);
  return found;
}

const copiesLabel = (world: World, pair: Pair): boolean => world.technology(pair.kind).label === "copied";

export function copyTracks(world: World, by: Pair, from: Volume, to: Volume, set: ReadonlyTrackSet): void {
  copyContent(world, by, from, to, set);
  if (from.stamps.size + to.stamps.size > 0)
    for (const track of differingTracks(from, to, set))
      update(world, to, track, from.stamps.get(track), BYTES_PER_TRACK, by);
  if (hasTrack(set, LABEL_TRACK) && copiesLabel(world, by)) setLabel(world, to, from.label, by);
}

/** Each volume of the pair gets what the other had. */
export function exchangeTracks(world: World, pair: Pair, set: ReadonlyTrackSet): void {
  const { source, target } = pair;
  const ofSource = differingPieces(source.content, target.content, set);
  copyContent(world, pair, target, source, set);
  rewrite(world, target, ofSource, pair);
  for (const track of differingTracks(source, target, set)) {
    const kept = readTrack(source, track);
    world.stamps.hold(kept);
    update(world, source, track, readTrack(target, track), BYTES_PER_TRACK, pair);
    place(world, target, track, kept, BYTES_PER_TRACK, pair);
  }
  if (hasTrack(set, LABEL_TRACK) && copiesLabel(world, pair)) setLabel(world, source, target.label, pair);
}

/** The label lies on the first track, beside its stamp. A pair that is mirroring passes it on at once. */
export function setLabel(world: World, volume: Volume, volser: string, by?: Pair): void {
  if (volume.label === volser) return;
  const stamp = readTrack(volume, LABEL_TRACK);
  // A volume that borrows its first track must own it before its label can differ from the lender's.
  if (stamp !== volume.stamps.get(LABEL_TRACK)) update(world, volume, LABEL_TRACK, stamp, BYTES_PER_TRACK, by);
  settleLoans(world, volume, LABEL_TRACK, by);
  volume.editSettings().volser = volser;
  for (const pair of volume.pairs) {
    if (pair === by || !copiesLabel(world, pair)) continue;
    if (pair.source === volume && pair.sourceState.mirroring) setLabel(world, pair.target, volser, pair);
    else bind(world, volume, pair).changed(LABEL_TRACK, stamp, BYTES_PER_TRACK);
  }
}

/** Leaves the volume with no content, no writes and no label. The ledger still knows the writes that it had. */
export function wipe(world: World, volume: Volume): void {
  rewrite(world, volume, [{ start: 0, end: volume.tracks, origin: EMPTY }]);
  for (const track of volume.stamps.tracks()) place(world, volume, track, BLANK, BYTES_PER_TRACK);
  setLabel(world, volume, "");
}

/** Whether it has been wiped, and since then neither copied to nor accepted as it is. */
export const isDestroyed = (volume: Volume): boolean =>
  readContent(volume) === EMPTY && volume.expectedContent !== EMPTY;
