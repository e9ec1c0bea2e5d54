/** Entry control blocks. An ECB is one run of a program, and holds all that is needed to take that run up again. */
import type { Editable } from "../../engine/index.ts";
import { hex } from "../../text/hex.ts";
import type { Instant } from "../../text/time.ts";
import { fields, type StoreDeclaration, type System, type TableDeclaration } from "../system/index.ts";

const WAITS = ["READY", "HOLD", "RESOURCE", "DELAY", "MODULE", "DEBUGGER"] as const;

export interface Wait {
  readonly kind: (typeof WAITS)[number];
  /** The file address or the resource that it waits for. */
  readonly on?: string;
  /** When it runs on, unless something wakes it sooner. */
  readonly until?: Instant;
}

/** What lies in ECB heap at an address. A freed block is remembered until its room is needed. */
export interface HeapBlock {
  readonly address: number;
  readonly size: number;
  readonly name: string;
  readonly isFreed: boolean;
  /** The program has written past its end, or written to it after freeing it. */
  readonly isCorrupt: boolean;
}

/** What an open commit scope has put off, or must undo. Its addresses are file addresses. */
export interface CommitScope {
  readonly depth: number;
  readonly filings: Record<string, string>;
  readonly holdsToRelease: string[];
  readonly poolRecordsTaken: string[];
  readonly poolRecordsToReturn: string[];
}

/** What an ECB passes on to one that it creates. */
export interface Origin {
  readonly program: string;
  readonly input: string;
  readonly owner: string;
  readonly pairs: readonly { readonly name: string; readonly value: string }[];
  /** Whoever waits for its replies. Only the network knows what the text means. */
  readonly sender?: string;
  readonly creator?: number;
  /** The first ECB of those that have created one another. That one has none. */
  readonly ancestor?: number;
}

export interface Ecb extends Origin {
  /** No two ECBs of a system ever have the same. */
  readonly id: number;
  readonly createdAt: Instant;
  /** The program as it was at the entry. */
  readonly source: string;
  /** The results of its calls and its readings of the clock, in the form of `journal.ts`. */
  readonly journal: readonly string[];
  readonly journalLength: number;
  readonly linesSaid: number;
  /** The REXX steps that it had taken when it last gave way. */
  readonly steps: number;
  /** Undefined while it runs. */
  readonly wait?: Wait;
  /** Orders the ECBs that fall due at one instant. */
  readonly turn: number;
  /** It has waited in the middle of the call that follows its journal. */
  readonly isInCall: boolean;
  /** File addresses. */
  readonly holds: readonly string[];
  readonly resources: readonly string[];
  readonly scope?: CommitScope;
  /** In the order of their addresses. */
  readonly blocks: readonly HeapBlock[];
  /** The contents of its heap, by frame number. */
  readonly frames: Record<string, string>;
  /** The latest records that it found or filed, oldest first. */
  readonly lastRecords: readonly { readonly macro: string; readonly address: string }[];
}

/** An ECB whose page has been opened for changing. */
export type OpenEcb = Editable<Ecb>;

/** "ended" is by ZECBL, an IPL or a halt, or along with a runaway relative. */
export type EcbEnding =
  | { readonly how: "exit"; readonly value?: string }
  | { readonly how: "dump"; readonly number: string }
  | { readonly how: "ended" };

export const DEFAULT_OWNER = "IECB";

const { count, flag, list, number, optional, record, text } = fields;
const texts = list(text);

export const ORIGIN: fields.Fields<Origin> = {
  program: text,
  input: text,
  owner: text,
  pairs: list(record({ name: text, value: text })),
  sender: optional(text),
  creator: optional(count),
  ancestor: optional(count),
};

export const ECBS: TableDeclaration<number, Ecb> = {
  name: "ecbs",
  fields: {
    ...ORIGIN,
    id: fields.derived(Number),
    createdAt: number,
    source: text,
    journal: texts,
    journalLength: count,
    linesSaid: count,
    steps: count,
    wait: optional(record<Wait>({ kind: fields.oneOf(...WAITS), on: optional(text), until: optional(number) })),
    turn: count,
    isInCall: flag,
    holds: texts,
    resources: texts,
    scope: optional(
      record<CommitScope>({
        depth: count,
        filings: fields.dictionary(text),
        holdsToRelease: texts,
        poolRecordsTaken: texts,
        poolRecordsToReturn: texts,
      }),
    ),
    blocks: list(record<HeapBlock>({ address: count, size: count, name: text, isFreed: flag, isCorrupt: flag })),
    frames: fields.dictionary(text),
    lastRecords: list(record({ macro: text, address: text })),
  },
  pageOf: (id) => String(Math.floor(id / 64)),
};

export const COUNTS: StoreDeclaration<Readonly<Record<"lastId" | "lastTurn" | "ecbs" | "timedEntries", number>>> = {
  name: "ecbcounts",
  fields: { lastId: count, lastTurn: count, ecbs: count, timedEntries: count },
  initial: () => ({ lastId: 0, lastTurn: 0, ecbs: 0, timedEntries: 0 }),
};

/** Oldest first. Outside a program's own run, every ECB that exists is waiting. */
export const waitingEcbs = (system: System): readonly Ecb[] => system.table(ECBS).all();
export const ecbWithId = (system: System, id: number): Ecb | undefined => system.table(ECBS).get(id);

export const familyOf = (ecb: Ecb): number => ecb.ancestor ?? ecb.id;

const FIRST_ADDRESS = 0x0b000000;
const ECB_BYTES = 0x3000;
const ADDRESSES = 0x8000;

/** The eight digits by which displays know an ECB. They come round again after 32,768 ECBs. */
export const ecbAddress = (id: number): string => hex(FIRST_ADDRESS + (id % ADDRESSES) * ECB_BYTES, 8);
