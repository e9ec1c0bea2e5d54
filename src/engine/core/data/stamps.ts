/**
 * The record of host writes. A stamp stands for one write, and copies move stamps from track to track. Each stamp knows
 * its line of descent, so the writes between any two can be counted without keeping them.
 */
import type { Instant } from "../../../text/time.ts";
import { column, count, derived, expecting, list, type Field } from "../storage/fields.ts";
import { ownPage, type Format1, type Table, type TableDeclaration } from "../storage/table.ts";
import type { Counters } from "../storage/tables.ts";
import { broken } from "./invariant.ts";
import type { TrackContents } from "./track-contents.ts";
import { BLANK, type StampId } from "./track-map.ts";

/** What a written track holds. */
export interface Stamp {
  /** Host writes are numbered from 1, across all sites. */
  readonly write: number;
  readonly time: Instant;
  /** Empty for a workload's writes. */
  readonly text: string;
  readonly records?: TrackContents["records"];
}

/**
 * A run of writes that each replaced the one before. One starts on a blank track, and wherever a copy of a stamp is
 * overwritten that has already been overwritten elsewhere.
 */
export interface Branch {
  /** The branch that it leaves, unless it starts on a blank track. */
  readonly trunk: Branch | undefined;
  readonly firstWrite: number;
  /** How many writes the track had before that one. */
  readonly depth: number;
  /** The write of the trunk that it replaced, and the one that replaced that write on the trunk. */
  readonly parent: number;
  readonly sibling: number;
}

/** The numbers of a stamp, which lie side by side in one array. */
const WRITE = 0;
const TIME = 1;
/** How many writes the track has had, up to and including this one. */
const DEPTH = 2;
/** The first write that replaced this one on any volume, or 0. For a free stamp it is the next free one. */
const NEXT = 3;
/** How many tracks, ledgers and records on their way hold the stamp. */
const HOLDERS = 4;
/** The first write of its branch. */
const BRANCH = 5;
const WIDTH = 6;

type StampCounters = Pick<Counters, "lastWrite" | "lastStamp" | "freeStamp">;

const BLOCK_BITS = 9;
const BLOCK_SIZE = 1 << BLOCK_BITS;

/** The stamps of consecutive IDs, as they are stored. */
interface Block {
  readonly index: number;
  /** Column by column, which compresses better. */
  readonly numbers: Float64Array;
  /** The branches of those stamps, apart from the ones that start on a blank track. */
  readonly forks: readonly Branch[];
  /** Those that have a row of contents. */
  readonly filled: readonly StampId[];
}

const root = (firstWrite: number): Branch => ({ trunk: undefined, firstWrite, depth: 0, parent: 0, sibling: 0 });

const counts = list(count);

/** Stored as the first write of the root, and then four numbers for each fork. */
const branch: Field<Branch> = {
  encode({ trunk, firstWrite, depth, parent, sibling }) {
    return trunk ? [branch.encode(trunk), firstWrite, depth, parent, sibling].flat() : [firstWrite];
  },
  decode(...stored) {
    const [first = 0, ...forks] = counts.decode(...stored);
    if (forks.length % 4 !== 0) expecting("a line of descent");
    let trunk = root(first);
    while (forks.length > 0) {
      const [firstWrite = 0, depth = 0, parent = 0, sibling = 0] = forks.splice(0, 4);
      trunk = { trunk, firstWrite, depth, parent, sibling };
    }
    return trunk;
  },
};

export const STAMPS: TableDeclaration<number, Block> = {
  name: "stamps",
  fields: {
    index: derived((key) => Number(key)),
    numbers: column(Float64Array, BLOCK_SIZE * WIDTH),
    forks: list(branch),
    filled: list(count),
  },
  pageOf: ownPage,
  fromFormat1,
};

/** A stamp lasts while anything holds it, and then its ID is used again. ID 0 is a blank track, and is all zeros. */
export class Stamps {
  #numbers = new Float64Array(BLOCK_SIZE * WIDTH);
  /** By block. */
  #changed = new Uint8Array(1);
  /** The stored blocks that have not been needed yet. Their numbers are zeros, so only a zero needs a look at this. */
  readonly #unread: Uint8Array;
  /** By first write. */
  #forks = new Map<number, Branch>();
  /** By ID, 1 for a stamp that has contents. This spares a workload any look at their table. */
  #filled = new Uint8Array(BLOCK_SIZE);
  #lastWrite: number;
  #lastStamp: StampId;
  #free: StampId;

  /** A block is read when one of its stamps is first needed. */
  constructor(
    private readonly table: Table<number, Block>,
    private readonly contents: Table<StampId, TrackContents>,
    { lastWrite, lastStamp, freeStamp }: StampCounters,
  ) {
    [this.#lastWrite, this.#lastStamp, this.#free] = [lastWrite, lastStamp, freeStamp];
    this.#reserve(lastStamp);
    this.#unread = new Uint8Array(lastStamp > 0 ? (lastStamp >> BLOCK_BITS) + 1 : 0).fill(1);
    const spare = lastStamp + 1;
    const beyond = table.get(spare >> BLOCK_BITS)?.numbers[HOLDERS * BLOCK_SIZE + (spare % BLOCK_SIZE)];
    if (beyond || freeStamp > lastStamp) throw table.damaged(spare >> BLOCK_BITS, "goes on after the last stamp");
  }

  get counters(): StampCounters {
    return { lastWrite: this.#lastWrite, lastStamp: this.#lastStamp, freeStamp: this.#free };
  }

  /** The ID that `create` must be called for next. */
  nextId(): StampId {
    return this.#free || (this.#free = this.#grow());
  }

  /** Numbers a new host write that replaces `replaced`. The caller is its one holder. */
  create(replaced: StampId, time: Instant): void {
    const id = this.#free;
    const write = ++this.#lastWrite;
    const numbers = this.#numbers;
    const at = id * WIDTH;
    const from = replaced * WIDTH;
    if (numbers[at + WRITE] === 0) this.#read(id);
    if (numbers[from + WRITE] === 0) this.#read(replaced);
    this.#free = (numbers[at + NEXT] as number) | 0;
    numbers[at + WRITE] = write;
    numbers[at + TIME] = time;
    numbers[at + DEPTH] = (numbers[from + DEPTH] as number) + 1;
    numbers[at + NEXT] = 0;
    numbers[at + HOLDERS] = 1;
    this.#changed[id >> BLOCK_BITS] = 1;
    if (replaced !== BLANK && numbers[from + NEXT] === 0) {
      numbers[from + NEXT] = write;
      numbers[at + BRANCH] = numbers[from + BRANCH] as number;
      this.#changed[replaced >> BLOCK_BITS] = 1;
    } else {
      numbers[at + BRANCH] = write;
      if (replaced !== BLANK) this.#fork(replaced, write);
    }
  }

  /** Gives a stamp that has just been made what its write leaves on the track. */
  fill(id: StampId, { text, records }: TrackContents): void {
    this.contents.put(id, { text, records });
    this.#filled[id] = 1;
  }

  hold(id: StampId): void {
    if (id === BLANK) return;
    this.#changed[id >> BLOCK_BITS] = 1;
    if ((this.#numbers[id * WIDTH + HOLDERS] as number)++ > 0) return;
    if (!this.#read(id)) broken("a stamp was held after it was freed");
    this.hold(id);
  }

  release(id: StampId): void {
    if (id === BLANK) return;
    this.#changed[id >> BLOCK_BITS] = 1;
    const holders = --(this.#numbers[id * WIDTH + HOLDERS] as number);
    if (holders > 0) return;
    if (holders < 0) return this.#releaseUnread(id);
    this.#numbers[id * WIDTH + NEXT] = this.#free;
    this.#free = id;
    if (this.#filled[id] === 1) this.#empty(id);
  }

  describe(id: StampId): Stamp | undefined {
    if (id === BLANK) return undefined;
    const { text: written = "", records } = this.contentsOf(id) ?? {};
    return { write: this.writeOf(id), time: this.timeOf(id), text: written, ...(records && { records }) };
  }

  writeOf(id: StampId): number {
    return this.#numbers[id * WIDTH + WRITE] || this.#numberOf(id, WRITE);
  }

  timeOf(id: StampId): Instant {
    return this.#numbers[id * WIDTH + TIME] || this.#numberOf(id, TIME);
  }

  depthOf(id: StampId): number {
    return this.#numbers[id * WIDTH + DEPTH] || this.#numberOf(id, DEPTH);
  }

  /** The write that follows on the stamp's own branch, or 0 if it is the last. */
  nextOf(id: StampId): number {
    return this.#numbers[id * WIDTH + NEXT] || this.#numberOf(id, NEXT);
  }

  holdersOf(id: StampId): number {
    return this.#numbers[id * WIDTH + HOLDERS] || this.#numberOf(id, HOLDERS);
  }

  contentsOf(id: StampId): TrackContents | undefined {
    this.#read(id);
    return this.#filled[id] === 1 ? this.contents.require(id) : undefined;
  }

  branchOf(id: StampId): Branch | undefined {
    const firstWrite = this.#numbers[id * WIDTH + BRANCH] || this.#numberOf(id, BRANCH);
    return id === BLANK ? undefined : (this.#forks.get(firstWrite) ?? root(firstWrite));
  }

  /** The number of the write that came straight after `older` on the way to `newer`. Undefined if no way leads there. */
  successorTowards(older: StampId, newer: StampId): number | undefined {
    const write = this.writeOf(older);
    if (write >= this.writeOf(newer)) return undefined;
    const own = this.branchOf(older)?.firstWrite;
    let fork: Branch | undefined;
    let trunk = this.branchOf(newer);
    while (trunk && trunk.firstWrite !== own) [fork, trunk] = [trunk, trunk.trunk];
    if (older === BLANK) return fork?.firstWrite;
    if (!trunk || write > (fork?.parent ?? Infinity)) return undefined;
    return write === fork?.parent ? fork.firstWrite : this.nextOf(older);
  }

  /** Whether a track that holds `newer` has had the write `older`. */
  includes(newer: StampId, older: StampId): boolean {
    return older === newer || older === BLANK || this.successorTowards(older, newer) !== undefined;
  }

  /** Throws a DamagedPage unless `held` has each stamp as often as it is counted, and all the others are free. */
  check(held: Iterable<StampId>): void {
    const damaged = (id: StampId, fault: string): Error => this.table.damaged(id >> BLOCK_BITS, `${fault} stamp ${id}`);
    const holders = new Int32Array(this.#lastStamp + 1);
    for (const id of held) {
      if (id > this.#lastStamp) throw damaged(id, "lacks");
      if (id > BLANK) (holders[id] as number)++;
    }
    const isFree = new Uint8Array(holders.length);
    for (let id = this.#free; id !== BLANK; id = this.nextOf(id)) {
      if (holders[id] !== 0 || isFree[id]) throw damaged(id, "wrongly lists as free");
      isFree[id] = 1;
    }
    for (let id = 1; id < holders.length; id++) {
      if (this.holdersOf(id) !== holders[id]) throw damaged(id, "miscounts the holders of");
      if (holders[id] === 0 && !isFree[id]) throw damaged(id, "has lost");
      if (!isFree[id] && this.writeOf(id) > this.#lastWrite) throw damaged(id, "has a write after the last one in");
      this.contentsOf(id);
    }
    for (const [id] of this.contents.entries())
      if (this.#filled[id] !== 1) throw this.contents.damaged(id, "belongs to no stamp");
  }

  /** Puts the blocks that have changed into the table. */
  store(): void {
    this.#changed.forEach((changed, index) => changed && this.table.put(index, this.#block(index)));
    this.#changed.fill(0);
  }

  /** Gives false if the stamp's block has been read already. */
  #read(id: StampId): boolean {
    const index = id >> BLOCK_BITS;
    if (id === BLANK || index >= this.#unread.length || this.#unread[index] === 0) return false;
    this.#load(this.table.require(index));
    this.#unread[index] = 0;
    return true;
  }

  #numberOf(id: StampId, field: number): number {
    return this.#read(id) ? (this.#numbers[id * WIDTH + field] as number) : 0;
  }

  #releaseUnread(id: StampId): void {
    if (!this.#read(id)) broken("a stamp was released more often than it was held");
    this.release(id);
  }

  #empty(id: StampId): void {
    this.#filled[id] = 0;
    this.contents.delete(id);
  }

  #block(index: number): Block {
    const numbers = new Float64Array(BLOCK_SIZE * WIDTH);
    const forks = new Set<Branch>();
    const filled: StampId[] = [];
    for (let offset = 0, id = index << BLOCK_BITS; offset < BLOCK_SIZE; offset++, id++) {
      const isLive = this.holdersOf(id) > 0;
      // Of a free stamp, only its place in the free list matters.
      for (let field = isLive ? 0 : NEXT; field < (isLive ? WIDTH : NEXT + 1); field++)
        numbers[field * BLOCK_SIZE + offset] = this.#numbers[id * WIDTH + field] as number;
      const fork = isLive && this.#forks.size > 0 && this.branchOf(id);
      if (fork && fork.trunk) forks.add(fork);
      if (this.#filled[id] === 1) filled.push(id);
    }
    return { index, numbers, forks: [...forks], filled };
  }

  #load({ index, numbers, forks, filled }: Block): void {
    for (let offset = 0, id = index << BLOCK_BITS; offset < BLOCK_SIZE; offset++, id++)
      for (let field = 0; field < WIDTH; field++)
        this.#numbers[id * WIDTH + field] = numbers[field * BLOCK_SIZE + offset] as number;
    for (const fork of forks) this.#forks.set(fork.firstWrite, fork);
    for (const id of filled) this.#filled[id] = 1;
  }

  #fork(replaced: StampId, firstWrite: number): void {
    if (this.#forks.size > 2 * this.#lastStamp) this.#forgetDeadForks();
    const [depth, parent, sibling] = [this.depthOf(replaced), this.writeOf(replaced), this.nextOf(replaced)];
    this.#forks.set(firstWrite, { trunk: this.branchOf(replaced), firstWrite, depth, parent, sibling });
  }

  #forgetDeadForks(): void {
    const live = new Map<number, Branch>();
    for (let id = 1; id <= this.#lastStamp; id++) {
      const own = this.holdersOf(id) > 0 ? this.branchOf(id) : undefined;
      if (own?.trunk) live.set(own.firstWrite, own);
    }
    this.#forks = live;
  }

  #grow(): StampId {
    this.#reserve(++this.#lastStamp);
    return this.#lastStamp;
  }

  #reserve(id: StampId): void {
    if (id >> BLOCK_BITS < this.#changed.length) return;
    const blocks = Math.ceil(1.5 * ((id >> BLOCK_BITS) + 1));
    const [numbers, filled, changed] = [this.#numbers, this.#filled, this.#changed];
    (this.#numbers = new Float64Array(blocks * BLOCK_SIZE * WIDTH)).set(numbers);
    (this.#filled = new Uint8Array(blocks * BLOCK_SIZE)).set(filled);
    (this.#changed = new Uint8Array(blocks)).set(changed);
  }
}

interface StampOfFormat1 extends Stamp {
  readonly holders: number;
  readonly depth: number;
  readonly next: number;
  /** The parent and the first write of each branch, from the root on. */
  readonly branches: readonly number[];
}

/** Format 1 kept a row for each stamp. */
function fromFormat1(old: Format1): Map<number, object> {
  const stamps = old<StampOfFormat1, number>("stamps");
  const live = [...stamps.values()].filter(({ holders }) => holders > 0);
  const byWrite = new Map(live.map((stamp) => [stamp.write, stamp]));

  // Where a fork's parent is gone, its depth is not known. The least depth that is in use after the fork bounds it.
  const shallowest = new Map<number, number>();
  for (const { branches, depth } of live) {
    for (let at = 1, above = branches.length / 2; at < branches.length; at += 2, above--) {
      const first = branches[at] as number;
      shallowest.set(first, Math.min(shallowest.get(first) ?? Infinity, depth - above));
    }
  }
  const lineOf = ({ branches }: StampOfFormat1): number[] =>
    branches.flatMap((first, at) => {
      if (at % 2 === 0) return [];
      const parent = branches[at - 1] as number;
      const known = byWrite.get(parent);
      return at === 1 ? first : [first, known?.depth ?? shallowest.get(first) ?? 0, parent, known?.next ?? parent + 1];
    });

  const blocks = new Map<number, { numbers: number[]; forks: number[][]; filled: StampId[] }>();
  for (const [id, stamp] of stamps) {
    const { write, time, depth, next, holders, branches, text: written } = stamp;
    const block = blocks.get(id >> BLOCK_BITS) ?? {
      numbers: new Array<number>(BLOCK_SIZE * WIDTH).fill(0),
      forks: [],
      filled: [],
    };
    blocks.set(id >> BLOCK_BITS, block);
    [write, time, depth, next, holders, branches.at(-1) ?? 0].forEach((value, field) => {
      block.numbers[field * BLOCK_SIZE + (id % BLOCK_SIZE)] = value;
    });
    if (holders > 0 && branches.length > 2) block.forks.push(lineOf(stamp));
    if (holders > 0 && written) block.filled.push(id);
  }
  return blocks;
}
