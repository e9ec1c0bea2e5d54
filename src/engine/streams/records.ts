/** A stream's records: adding, sending, restoring and withdrawing them. */
import type { Instant } from "../../text/time.ts";
import { piece, tracksOf, type Piece } from "../core/data/content.ts";
import { broken } from "../core/data/invariant.ts";
import type { StampId } from "../core/data/track-map.ts";
import { markWrite, union } from "../core/data/track-set.ts";
import { linkOf, TICK, USUAL_WRITE_BYTES } from "../core/links.ts";
import { column, count, list, text, type Field } from "../core/storage/fields.ts";
import { ownPage, type Table, type TableDeclaration } from "../core/storage/table.ts";
import { mendTrack, place, rewrite } from "../core/tracks.ts";
import type { Pair, TrackListener } from "../core/volume.ts";
import type { World } from "../core/world.ts";
import { BYTES_PER_TRACK } from "../hardware/description.ts";
import { EMPTY_STREAM, STREAMS, type Stream, type StreamedPair } from "./stream.ts";

const BLOCK_SIZE = 1024;

/** A run of records, in columns. */
interface Block {
  /** A record has no pair once it has been restored or withdrawn. */
  readonly pairs: readonly (StreamedPair | undefined)[];
  readonly tracks: Int32Array;
  readonly stamps: Int32Array;
  readonly times: Float64Array;
  readonly sizes: Int32Array;
  /** What the records carry that stand for whole tracks of other content. The track of such a record is its place here. */
  readonly pieces: readonly Piece[];
}

/** What a record carries: one write, or whole tracks of other content. */
export interface Update {
  readonly write?: { readonly track: number; readonly stamp: StampId; readonly bytes: number };
  readonly piece?: Piece;
}

type Arrival = Update & { readonly pair: StreamedPair };

/** The stamp of a record that carries a piece of content. */
export const PIECE: StampId = -1;
/** Keeps the size of such a record within its column. */
const LONGEST_PIECE = 16_384;

const [keyList, indexList] = [list(text), list(count)];

/** Stored as the keys of the pairs, and for each record a place in that list, from 1. */
const owners: Field<readonly (Pair | undefined)[], World> = {
  encode(pairs) {
    const places = new Map<Pair | undefined, number>([[undefined, 0]]);
    const indexes = pairs
      .slice(0, pairs.findLastIndex(Boolean) + 1)
      .map((pair) => places.get(pair) ?? places.set(pair, places.size).size - 1);
    return { keys: [...places.keys()].flatMap((pair) => pair?.key ?? []), indexes };
  },
  decode(stored, world, key) {
    const { keys, indexes } = (stored ?? {}) as Record<string, unknown>;
    const pairs = [undefined, ...keyList.decode(keys, world, key).map((pair) => world.pair(pair))];
    const places = indexList.decode(indexes, world, key);
    return Array.from({ length: BLOCK_SIZE }, (_, record) => pairs[places[record] ?? 0]);
  },
};

const blockKey = (stream: string, record: number): string => `${stream}-${Math.floor(record / BLOCK_SIZE)}`;

export const RECORDS: TableDeclaration<string, Block, World> = {
  name: "records",
  fields: {
    pairs: owners,
    tracks: column(Int32Array, BLOCK_SIZE),
    stamps: column(Int32Array, BLOCK_SIZE),
    times: column(Float64Array, BLOCK_SIZE),
    sizes: column(Int32Array, BLOCK_SIZE),
    pieces: list(piece),
  },
  pageOf: ownPage,
  // Format 1 left the pair's key in a record that had been restored.
  fromFormat1: (old) =>
    [...old<{ pairs: string[] }>("records")].map(([key, block]) => {
      const at = key.lastIndexOf("-");
      const restored = Number(old("mirrors").get(key.slice(0, at))?.restored) - Number(key.slice(at + 1)) * BLOCK_SIZE;
      const live = block.pairs.map((pair, index) => (index < restored ? "" : pair));
      const keys = [...new Set(live)].filter(Boolean);
      const pairs = { keys, indexes: live.map((pair) => keys.indexOf(pair) + 1) };
      return [key, { ...block, pairs, pieces: [], sizes: live.map(() => USUAL_WRITE_BYTES) }];
    }),
};

/** The records of one stream. Its blocks form a ring: one that has been restored takes the next records. */
class Ring {
  readonly #streams: Table<string, Stream>;
  readonly #blocks: Table<string, Block>;
  /** The block that takes the next record, once that has been looked up. */
  #open: Block | undefined;
  #spare: Block | undefined;

  constructor(
    private readonly world: World,
    private readonly stream: Stream,
  ) {
    this.#streams = world.table(STREAMS);
    this.#blocks = world.table(RECORDS);
  }

  append(pair: StreamedPair, track: number, stamp: StampId, bytes: number): void {
    const stream = this.#streams.edit(this.stream);
    const block = this.#blocks.edit(this.#open ?? this.#openBlock());
    const index = stream.written++ % BLOCK_SIZE;
    block.pairs[index] = pair;
    block.tracks[index] = track;
    block.stamps[index] = stamp;
    block.times[index] = this.world.now;
    block.sizes[index] = bytes;
    stream.bytesToSend += bytes;
    if (stamp !== PIECE) this.world.stamps.hold(stamp);
    if (index === BLOCK_SIZE - 1) this.#open = undefined;
  }

  /** Adds records for tracks of the pair's source that have been given other content. */
  appendPieces(pair: StreamedPair, pieces: readonly Piece[]): void {
    for (const { start: first, end: last, origin } of pieces) {
      for (let start = first; start < last; start += LONGEST_PIECE) {
        const end = Math.min(start + LONGEST_PIECE, last);
        const place = this.#blocks.edit(this.#open ?? this.#openBlock()).pieces.push({ start, end, origin }) - 1;
        this.append(pair, place, PIECE, (end - start) * BYTES_PER_TRACK);
      }
    }
  }

  /** The number of the first record that cannot have crossed by now, on a link with this latency. */
  #arrivalLimit(latency: number): number {
    const { world } = this;
    const { received, written } = this.stream;
    let limit = written;
    // Under load the newest update is always still on its way, so a failure loses it whenever it comes.
    const newest = written > received ? this.#blockOf(written - 1).pairs[(written - 1) % BLOCK_SIZE] : undefined;
    if (newest?.sourceState.mirroring && world.now - this.timeOf(written - 1) < TICK && world.isUnderLoad) limit--;
    while (latency > 0 && limit > received && this.timeOf(limit - 1) + latency > world.now) limit--;
    return limit;
  }

  /** Infinity for a record that has not been written yet. */
  timeOf(record: number): Instant {
    return record < this.stream.written ? (this.#blockOf(record).times[record % BLOCK_SIZE] as Instant) : Infinity;
  }

  /** Sends up to `allowance` bytes, while the receiving end has room. Returns the bytes that have crossed. */
  send(allowance: number, capacity: number): number {
    const stream = this.#streams.edit(this.stream);
    const { bytesUnderWay, bytesToRestore } = stream;
    const limit = this.#arrivalLimit(linkOf(this.world, stream)?.latency ?? 0);
    // Coupled streams restore the records of one instant together, so those must all be let in.
    const oldest = this.timeOf(stream.restored);
    let { received } = stream;
    let arrived = 0;
    let isFull = false;
    sending: while (received < limit) {
      const { times, sizes } = this.#blockOf(received);
      do {
        const index = received % BLOCK_SIZE;
        isFull = bytesToRestore + arrived >= capacity && times[index] !== oldest;
        if (isFull || arrived + (sizes[index] as number) > allowance + bytesUnderWay) break sending;
        arrived += sizes[index] as number;
      } while (++received < limit && received % BLOCK_SIZE !== 0);
    }
    stream.received = received;
    stream.bytesToSend -= arrived;
    stream.bytesToRestore += arrived;
    stream.bytesUnderWay = isFull || received === limit ? 0 : allowance + bytesUnderWay - arrived;
    return Math.max(arrived + stream.bytesUnderWay - bytesUnderWay, 0);
  }

  /** Applies the received records in order, as long as their time is before `before` and not after `through`. */
  restore(before: Instant, through: Instant): void {
    const stream = this.#streams.edit(this.stream);
    while (stream.restored < stream.received) {
      const block = this.#blocks.edit(this.#blockOf(stream.restored));
      const start = stream.restored % BLOCK_SIZE;
      const arrived = Math.min(start + stream.received - stream.restored, BLOCK_SIZE);
      let end = start;
      while (end < arrived && (block.times[end] as Instant) < before && (block.times[end] as Instant) <= through) end++;
      stream.bytesToRestore -= this.#apply(block, start, end);
      this.#noteTimes(block, start, end);
      block.pairs.fill(undefined, start, end);
      stream.restored += end - start;
      if (end === BLOCK_SIZE) this.#retire(stream.restored - 1);
      else if (end < arrived) break;
    }
    const { key, restored, received, written } = stream;
    if (restored > received || received > written)
      broken(`stream ${key} has its cursors at ${restored}, ${received} and ${written}`);
    if (restored === written) this.clear();
  }

  /** Returns the size of the records. */
  #apply({ pairs, tracks, stamps, sizes, pieces }: Block, start: number, end: number): number {
    const { world } = this;
    let bytes = 0;
    for (let index = start; index < end; index++) {
      const pair = pairs[index];
      const size = sizes[index] as number;
      bytes += size;
      if (!pair) continue;
      const track = tracks[index] as number;
      const stamp = stamps[index] as StampId;
      if (stamp === PIECE) rewrite(world, pair.target, pieces.slice(track, track + 1), pair);
      else {
        if (size >= BYTES_PER_TRACK) mendTrack(world, pair, track);
        place(world, pair.target, track, stamp, size, pair);
      }
    }
    return bytes;
  }

  /** Goes from the newest record back, so that each pair is changed only once. */
  #noteTimes({ pairs, times }: Block, start: number, end: number): void {
    const stream = this.#streams.edit(this.stream);
    for (let index = end - 1; index >= start; index--) {
      const pair = pairs[index];
      const time = times[index] as Instant;
      if (!pair || (pair.lastRestoredAt ?? -Infinity) >= time) continue;
      this.world.edit(pair).lastRestoredAt = time;
      stream.lastRestoredAt = Math.max(stream.lastRestoredAt ?? time, time);
    }
  }

  /** Moves the unrestored records of some pairs into their bitmaps. They keep their places, and their sizes. */
  withdraw(from: ReadonlySet<Pair>): void {
    const { world } = this;
    for (const first of this.#liveBlocks()) {
      const block = this.#blocks.edit(this.#blockOf(first));
      block.pairs.forEach((pair, index) => {
        if (!pair || !from.has(pair)) return;
        const row = world.edit(pair);
        const [track, stamp] = [block.tracks[index] as number, block.stamps[index] as StampId];
        block.pairs[index] = undefined;
        if (stamp === PIECE)
          return void (row.sourceChanges = union(pair.sourceChanges, tracksOf(block.pieces.slice(track, track + 1))));
        markWrite(row.sourceChanges, track, block.sizes[index] as number);
        world.stamps.release(stamp);
      });
    }
  }

  /** The updates that wait at the receiving end, up to that time. Whoever keeps a stamp must hold it. */
  *arrivals(through: Instant): Generator<Arrival> {
    for (let record = this.stream.restored; record < this.stream.received; record++) {
      const { pairs, tracks, stamps, times, sizes, pieces } = this.#blockOf(record);
      const index = record % BLOCK_SIZE;
      const [pair, track, stamp] = [pairs[index], tracks[index] as number, stamps[index] as StampId];
      if ((times[index] as Instant) > through) return;
      if (pair && stamp === PIECE) yield { pair, piece: pieces[track] };
      else if (pair) yield { pair, write: { track, stamp, bytes: sizes[index] as number } };
    }
  }

  /** Adds each record from the number `first` on to the count of its pair. */
  tally(first: number, counts: Map<StreamedPair, number>): void {
    const { written } = this.stream;
    for (let record = first; record < written;) {
      const { pairs } = this.#blockOf(record);
      do {
        const pair = pairs[record % BLOCK_SIZE];
        if (pair) counts.set(pair, (counts.get(pair) ?? 0) + 1);
      } while (++record < written && record % BLOCK_SIZE !== 0);
    }
  }

  /** Empties a stream whose records have all been restored or withdrawn. */
  clear(): void {
    for (const first of this.#liveBlocks()) {
      const isDrained = this.stream.restored === this.stream.written || !this.#blockOf(first).pairs.some(Boolean);
      if (!isDrained) broken(`stream ${this.stream.key} dropped a record that it had not restored`);
      this.#retire(first);
    }
    this.#open = undefined;
    Object.assign(this.#streams.edit(this.stream), EMPTY_STREAM);
  }

  /** The size of the records numbered from `first` up to `end`. */
  bytesBetween(first: number, end: number): number {
    let bytes = 0;
    for (let record = first; record < end; record++)
      bytes += this.#blockOf(record).sizes[record % BLOCK_SIZE] as number;
    return bytes;
  }

  /** The number of the first record of each block that is in use. */
  #liveBlocks(): number[] {
    const { restored, written } = this.stream;
    const firsts: number[] = [];
    for (let first = restored - (restored % BLOCK_SIZE); first < written; first += BLOCK_SIZE) firsts.push(first);
    return firsts;
  }

  #blockOf(record: number): Block {
    return this.#blocks.require(blockKey(this.stream.key, record));
  }

  #openBlock(): Block {
    if (this.stream.written % BLOCK_SIZE > 0) return (this.#open = this.#blockOf(this.stream.written));
    return (this.#open = this.#blocks.provide(blockKey(this.stream.key, this.stream.written), () =>
      this.#emptyBlock(),
    ));
  }

  #emptyBlock(): Block {
    const spare = this.#spare;
    this.#spare = undefined;
    return {
      pairs: spare?.pairs ?? new Array<undefined>(BLOCK_SIZE).fill(undefined),
      tracks: spare?.tracks.fill(0) ?? new Int32Array(BLOCK_SIZE),
      stamps: spare?.stamps.fill(0) ?? new Int32Array(BLOCK_SIZE),
      times: spare?.times.fill(0) ?? new Float64Array(BLOCK_SIZE),
      pieces: [],
      sizes: spare?.sizes.fill(0) ?? new Int32Array(BLOCK_SIZE),
    };
  }

  #retire(record: number): void {
    this.#spare = this.#blockOf(record);
    this.#blocks.delete(blockKey(this.stream.key, record));
  }
}

class Rings {
  readonly byStream = new WeakMap<Stream, Ring>();
}

export function recordsOf(world: World, stream: Stream): Ring {
  const { byStream } = world.attachment(Rings);
  let ring = byStream.get(stream);
  if (!ring) byStream.set(stream, (ring = new Ring(world, stream)));
  return ring;
}

/** A listener for a technology's `followSource`, which puts each update of the pair's source into its stream. */
export function appendingTo(world: World, stream: Stream, pair: StreamedPair): TrackListener {
  const records = recordsOf(world, stream);
  return (track, stamp, bytes) => records.append(pair, track, stamp, bytes);
}
