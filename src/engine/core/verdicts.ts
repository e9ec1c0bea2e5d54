/** Judges volumes as a copy of others, from what is on their tracks alone. */
import type { VolumeAddress } from "../../text/identifiers.ts";
import { SECOND, type Instant } from "../../text/time.ts";
import { differingPieces, tracksOf, type Content } from "./data/content.ts";
import type { Stamps } from "./data/stamps.ts";
import { BLANK, type ReadonlyTrackMap, type StampId } from "./data/track-map.ts";
import { addTrack, allTracks, countTracks, hasTrack, type ReadonlyTrackSet } from "./data/track-set.ts";
import type { PairAddress } from "./pairs.ts";
import { readContent, readStamps } from "./tracks.ts";
import type { Volume } from "./volume.ts";
import type { World } from "./world.ts";

export interface WitnessWrite {
  readonly write: number;
  /** The target volume that holds, or should hold, the write. */
  readonly volume: VolumeAddress;
  readonly track: number;
}

export type Verdict =
  | { readonly result: "IDENTICAL" }
  /** The targets are the sources as they once were. `asOf` is the time of their newest write, if they hold any. */
  | {
      readonly result: "CONSISTENT";
      readonly asOf?: Instant;
      readonly writesLost: number;
      readonly secondsLost: number;
    }
  /** The targets hold `present` but lack the earlier `missing`; without `missing`, the sources never had `present`. */
  | { readonly result: "INCONSISTENT"; readonly present: WitnessWrite; readonly missing?: WitnessWrite }
  /** So many tracks of a target have never been copied from its source. */
  | { readonly result: "INCONSISTENT"; readonly uncopied: { readonly volume: VolumeAddress; readonly tracks: number } };

/** What a volume held, or should hold. */
export interface Image {
  readonly content: Content;
  readonly tracks: number;
  readonly stamps: ReadonlyTrackMap;
}

type Copy = readonly [original: Image, target: Volume, tracks?: number];

function uncopied(copies: readonly Copy[]): Verdict | undefined {
  for (const [original, target] of copies) {
    const missing = differingPieces(original.content, readContent(target), allTracks(original.tracks));
    const tracks = Math.max(countTracks(tracksOf(missing)), original.tracks - target.tracks);
    if (tracks > 0) return { result: "INCONSISTENT", uncopied: { volume: target.address, tracks } };
  }
  return undefined;
}

/** Judges each `secondary` as a copy of its `primary`, all together. Nothing need be paired. */
export function verify(world: World, pairs: readonly PairAddress[]): Verdict {
  const copies = pairs.map(({ primary, secondary }) => {
    const [source, target] = [world.volume(primary), world.volume(secondary)];
    // A pair that has been turned round, or that a swap has ended, covers only the smaller volume.
    const ofEnded = source.settings.formerPartners?.includes(target.key) && target.tracks;
    const tracks =
      source.pairs.find((pair) => pair.source === target || pair.target === target)?.tracks ??
      Math.min(ofEnded || Infinity, source.tracks);
    return [{ content: readContent(source), tracks, stamps: readStamps(source) }, target, source.tracks] as const;
  });
  return verifyImages(world, copies);
}

/** Judges each volume as a copy of an image. Writes are compared on the first `tracks` of it, or else on all. */
export function verifyImages(world: World, copies: readonly Copy[]): Verdict {
  const incomplete = uncopied(copies);
  if (incomplete) return incomplete;
  const judge = new Judge(world.stamps);
  for (const [{ stamps: original }, target, tracks = Infinity] of copies) {
    const held = readStamps(target);
    const see = (track: number, atSource: StampId, atTarget: StampId): void => {
      if (track < tracks) judge.see(target.address, track, atSource, atTarget);
    };
    original.forEach((stamp, track) => see(track, stamp, held.get(track)));
    held.forEach((stamp, track) => original.get(track) === BLANK && see(track, BLANK, stamp));
    if (judge.stray) return { result: "INCONSISTENT", present: judge.stray };
  }
  return judge.verdict();
}

export interface TrackDifferences {
  /** The first and the end of each run of tracks on which the volumes differ. */
  readonly tracks: readonly number[];
  /** The numbers of the writes that each volume had on a track when they were compared, or 0. */
  writesOn(track: number): Readonly<Record<keyof PairAddress, number>>;
}

/** Compares two volumes as a host that read both would, on some runs of tracks. */
export function differences(
  world: World,
  { primary, secondary }: PairAddress,
  runs: ReadonlyTrackSet,
): TrackDifferences {
  const [source, target] = [world.volume(primary), world.volume(secondary)];
  const [sourceWrites, targetWrites] = [source, target].map((volume) => {
    const writes = new Map<number, number>();
    readStamps(volume).forEach((stamp, track) => writes.set(track, world.stamps.writeOf(stamp)));
    return writes;
  }) as [Map<number, number>, Map<number, number>];
  const writesOn = (track: number) => ({
    primary: sourceWrites.get(track) ?? 0,
    secondary: targetWrites.get(track) ?? 0,
  });
  const tracks = tracksOf(differingPieces(readContent(source), readContent(target), runs));
  for (const track of [...sourceWrites.keys(), ...targetWrites.keys()])
    if (writesOn(track).primary !== writesOn(track).secondary && hasTrack(runs, track)) addTrack(tracks, track);
  return { tracks, writesOn };
}

/** The targets are consistent when the first write that they lack comes after the last one that they hold. */
class Judge {
  /** On the lowest track that has one, a write that the source never had. */
  stray: WitnessWrite | undefined;
  #present: WitnessWrite | undefined;
  #missing: WitnessWrite | undefined;
  #asOf: Instant | undefined;
  #writesLost = 0;
  #oldestLost = Infinity;
  #newestLost = -Infinity;

  constructor(private readonly stamps: Stamps) {}

  see(volume: VolumeAddress, track: number, atSource: StampId, atTarget: StampId): void {
    const { stamps } = this;
    const write = stamps.writeOf(atTarget);
    if (write > (this.#present?.write ?? 0)) {
      this.#present = { volume, track, write };
      this.#asOf = stamps.timeOf(atTarget);
    }
    if (atTarget === atSource) return;
    const next = stamps.successorTowards(atTarget, atSource);
    if (next === undefined) {
      if (track < (this.stray?.track ?? Infinity)) this.stray = { volume, track, write };
      return;
    }
    if (next < (this.#missing?.write ?? Infinity)) this.#missing = { volume, track, write: next };
    this.#writesLost += stamps.depthOf(atSource) - stamps.depthOf(atTarget);
    this.#oldestLost = Math.min(this.#oldestLost, stamps.timeOf(atSource));
    this.#newestLost = Math.max(this.#newestLost, stamps.timeOf(atSource));
  }

  verdict(): Verdict {
    const [present, missing, asOf] = [this.#present, this.#missing, this.#asOf];
    if (!missing) return { result: "IDENTICAL" };
    // One write can reach several sources, and then no instant has it on only some of their copies.
    if (present && present.write >= missing.write) return { result: "INCONSISTENT", present, missing };
    const secondsLost = (this.#newestLost - (asOf ?? this.#oldestLost)) / SECOND;
    return { result: "CONSISTENT", asOf, writesLost: this.#writesLost, secondsLost };
  }
}
