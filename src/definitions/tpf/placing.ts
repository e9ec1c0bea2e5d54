/** Finds each RAMFIL its slots, and tells which of them overlap. */
import { FIRST_DATA_TRACK, placeAt, type Allocation, type Extent, type Place } from "./layout.ts";

type Start = Pick<Extent, "baseTrack" | "firstSlot">;
type Placed = Extent & Pick<Allocation, "kind" | "lastTrack">;
type Unplaced = Omit<Placed, keyof Start | "lastTrack">;

/** Without a base, the records follow the latest statement on any of their primes, and pass over what is in their way. */
export function place(wanted: Unplaced, baseTrack: number | undefined, earlier: readonly Allocation[]): Placed {
  if (baseTrack !== undefined) return startingAt(wanted, { baseTrack, firstSlot: 0 });
  const previous = earlier.findLast(
    (other) => other.lastTrack >= FIRST_DATA_TRACK && sharedPrimes(wanted, other).length,
  );
  let placed = startingAt(wanted, previous ? after(previous, wanted) : { baseTrack: FIRST_DATA_TRACK, firstSlot: 0 });
  for (let other; (other = earlier.find((each) => overlap(placed, each)));)
    placed = startingAt(wanted, after(other, wanted));
  return placed;
}

function startingAt(wanted: Unplaced, start: Start): Placed {
  const extent = { ...wanted, ...start };
  return { ...extent, lastTrack: placeAt(extent, extent.count - 1).track };
}

/** A track holds records of one size, and is formatted as a whole. */
function mayShareTracks(a: Unplaced, b: Unplaced): boolean {
  return a.size === b.size && a.kind !== "IFORMAT" && b.kind !== "IFORMAT";
}

function after(other: Placed, wanted: Unplaced): Start {
  const isSameRun = other.firstPrime === wanted.firstPrime && other.primes === wanted.primes;
  if (!isSameRun || !mayShareTracks(other, wanted)) return { baseTrack: other.lastTrack + 1, firstSlot: 0 };
  const firstSlot = (other.firstSlot + other.count) % (other.primes * other.size.perTrack);
  return { baseTrack: placeAt(other, other.count).track, firstSlot };
}

function sharedPrimes(a: Unplaced, b: Unplaced): number[] {
  const first = Math.max(a.firstPrime, b.firstPrime);
  const end = Math.min(a.firstPrime + a.primes, b.firstPrime + b.primes);
  return Array.from({ length: end - first }, (_, index) => first + index);
}

/** The first and the last of an extent's records on one of its primes. Undefined if it has none there. */
function endsOn(extent: Extent, prime: number): readonly [Place, Place] | undefined {
  const { count, firstPrime, primes, firstSlot } = extent;
  const first = (prime - firstPrime - (firstSlot % primes) + primes) % primes;
  const last = first + Math.floor((count - 1 - first) / primes) * primes;
  return first < count ? [placeAt(extent, first), placeAt(extent, last)] : undefined;
}

export function overlap(a: Placed, b: Placed): boolean {
  if (a.lastTrack < b.baseTrack || b.lastTrack < a.baseTrack) return false;
  const isBefore = (one: Place, other: Place): boolean =>
    one.track < other.track || (one.track === other.track && one.record < other.record && mayShareTracks(a, b));
  return sharedPrimes(a, b).some((prime) => {
    const [ofA, ofB] = [endsOn(a, prime), endsOn(b, prime)];
    return ofA && ofB && !isBefore(ofA[1], ofB[0]) && !isBefore(ofB[1], ofA[0]);
  });
}
