import { deferred, expecting, list, number, type Field } from "../storage/fields.ts";

/** Names a stamp. Two tracks hold the same write exactly when they hold the same ID. */
export type StampId = number;

/** What a track holds if it was never written. */
export const BLANK: StampId = 0;

export interface ReadonlyTrackMap {
  /** How many tracks are not blank. */
  readonly size: number;
  get(track: number): StampId;
  /** The tracks that are not blank, in order. */
  tracks(): number[];
  /** Visits the tracks that are not blank. The order depends on the map's history, so no result may depend on it. */
  forEach(visit: (stamp: StampId, track: number) => void): void;
  clone(): TrackMap;
}

const FREE = -1;
const FIRST_CAPACITY = 5;
const LONGEST_SEARCH = 32;

function primeFrom(least: number): number {
  for (let divisor = 2; divisor * divisor <= least; divisor++) if (least % divisor === 0) return primeFrom(least + 1);
  return least;
}

/**
 * A stamp for each track, as an open hash table, which is several times quicker than a Map. A track's slot is its
 * remainder by a prime, so tracks that are consecutive or evenly spaced, as a workload's are, never collide.
 */
export class TrackMap implements ReadonlyTrackMap {
  size = 0;
  #capacity = FIRST_CAPACITY;
  /** Each slot is a track and then its stamp. A track that becomes blank again keeps its slot. */
  #slots = new Int32Array(2 * FIRST_CAPACITY).fill(FREE);
  #used = 0;

  get(track: number): StampId {
    const slot = this.#find(track);
    return this.#slots[slot] === FREE ? BLANK : (this.#slots[slot + 1] as StampId);
  }

  /** Returns the stamp that the track had. */
  set(track: number, stamp: StampId): StampId {
    const slots = this.#slots;
    const home = 2 * (track % this.#capacity);
    const earlier = slots[home + 1] as StampId;
    if (slots[home] !== track || earlier === BLANK || stamp === BLANK) return this.#setAnywhere(track, stamp);
    slots[home + 1] = stamp;
    return earlier;
  }

  tracks(): number[] {
    const tracks: number[] = [];
    this.forEach((_stamp, track) => tracks.push(track));
    return inOrder(tracks);
  }

  forEach(visit: (stamp: StampId, track: number) => void): void {
    const slots = this.#slots;
    for (let slot = 0; slot < slots.length; slot += 2)
      if (slots[slot] !== FREE && slots[slot + 1] !== BLANK) visit(slots[slot + 1] as StampId, slots[slot] as number);
  }

  clone(): TrackMap {
    const copy = new TrackMap();
    copy.size = this.size;
    copy.#capacity = this.#capacity;
    copy.#slots = this.#slots.slice();
    copy.#used = this.#used;
    return copy;
  }

  #setAnywhere(track: number, stamp: StampId): StampId {
    const slot = this.#find(track);
    const isNew = this.#slots[slot] === FREE;
    const earlier = isNew ? BLANK : (this.#slots[slot + 1] as StampId);
    this.#slots[slot] = track;
    this.#slots[slot + 1] = stamp;
    this.size += Number(earlier === BLANK) - Number(stamp === BLANK);
    if (!isNew) return earlier;
    const load = ++this.#used / this.#capacity;
    const searched = (slot / 2 - (track % this.#capacity) + this.#capacity) % this.#capacity;
    if (load === 1 || (searched > 0 && load > 0.5) || (searched > LONGEST_SEARCH && load > 0.1)) this.#grow();
    return earlier;
  }

  /** The track's slot, or else the free one that it would take. */
  #find(track: number): number {
    const slots = this.#slots;
    let slot = 2 * (track % this.#capacity);
    while (slots[slot] !== track && slots[slot] !== FREE) slot = slot + 2 === slots.length ? 0 : slot + 2;
    return slot;
  }

  #grow(): void {
    const old = this.#slots;
    this.#capacity = primeFrom(Math.ceil(1.7 * this.#capacity));
    this.#slots = new Int32Array(2 * this.#capacity).fill(FREE);
    this.size = this.#used = 0;
    for (let slot = 0; slot < old.length; slot += 2)
      if (old[slot] !== FREE) this.set(old[slot] as number, old[slot + 1] as StampId);
  }
}

/** Sorts in place. A typed array sorts several times quicker, as it calls no function to compare. */
export function inOrder(numbers: number[]): number[] {
  const sorted = new Int32Array(numbers).sort();
  for (let index = 0; index < sorted.length; index++) numbers[index] = sorted[index] as number;
  return numbers;
}

/** The stamp of each track that is not blank, in order of ID. */
export function stampsIn(map: ReadonlyTrackMap): StampId[] {
  const stamps: StampId[] = [];
  map.forEach((stamp) => stamps.push(stamp));
  return inOrder(stamps);
}

const numbers = list(number);
/** A damaged page must not be able to ask for unlimited memory. This is more than the tracks of any volume. */
const MOST_REPEATS = 2 ** 25;

/**
 * Stored in order of track, as the steps from one track and its stamp to the next. A negative number in place of a step
 * repeats the last one, so a run of tracks that were written in turn takes no room.
 */
const trackList: Field<TrackMap> = {
  encode(map) {
    const steps: number[] = [];
    let [lastTrack, lastStamp, trackStep, stampStep, repeats] = [-1, BLANK, 0, 0, 0];
    for (const track of map.tracks()) {
      const stamp = map.get(track);
      if (track - lastTrack === trackStep && stamp - lastStamp === stampStep) repeats++;
      else {
        if (repeats > 0) steps.push(-repeats);
        repeats = 0;
        steps.push((trackStep = track - lastTrack), (stampStep = stamp - lastStamp));
      }
      lastTrack = track;
      lastStamp = stamp;
    }
    if (repeats > 0) steps.push(-repeats);
    return steps;
  },
  decode(...stored) {
    const steps = numbers.decode(...stored);
    const map = new TrackMap();
    let [track, stamp, trackStep, stampStep] = [-1, BLANK, 0, 0];
    for (let at = 0; at < steps.length; at++) {
      const first = steps[at] as number;
      if (first >= 0) [trackStep, stampStep] = [first, steps[++at] ?? NaN];
      if (trackStep === 0 || first < -MOST_REPEATS) expecting("a list of tracks and stamps");
      for (let left = Math.max(-first, 1); left > 0; left--) {
        track += trackStep;
        stamp += stampStep;
        if ((track | 0) !== track || (stamp | 0) !== stamp || stamp <= BLANK) expecting("a list of tracks and stamps");
        map.set(track, stamp);
      }
    }
    return map;
  },
};

export const trackMap = deferred(trackList, (map) => map.clone());

/** A map of tracks as format 1 stored it. */
export interface TracksOfFormat1 {
  readonly stamps: { readonly $keys: readonly number[]; readonly $values: readonly number[] };
}

export function tracksFromFormat1({ stamps }: TracksOfFormat1): unknown {
  const map = new TrackMap();
  stamps.$keys.forEach((track, index) => map.set(track, stamps.$values[index] as number));
  return trackList.encode(map);
}
