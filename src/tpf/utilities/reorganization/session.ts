/** What is kept of a reorganization, from ZODBR LOAD until ACCEPT or DELETE. */
import type { Instant } from "../../../text/time.ts";
import { placeIn, resolveIn, type FileAddress, type Layout, type Place } from "../../database/index.ts";
import { fields, type StoreDeclaration, type System } from "../../system/index.ts";
import { storedLayout, type Move } from "../layouts/changes.ts";

/** An entry of the move schedule table (OMST). */
export interface Entry extends Move {
  /** How many of its records have been moved. */
  readonly moved: number;
  /** The result of its latest validation, which one that is stopped early does not take back. */
  readonly validation: "TODO" | "COMP" | "ERROR";
}

/** The workers' pass over the table, to move it or to validate it. */
export interface Pass {
  readonly kind: "MOVE" | "VALIDATE";
  /** The index of the entry that it has reached, and how many of that entry's records are behind it. */
  readonly entry: number;
  readonly offset: number;
  /** The offset at the last keypoint, which is all that an IPL knows of. */
  readonly savedOffset: number;
  /** How often the next record has been tried in vain. */
  readonly tries: number;
  /** Whether the validation has found an error in this entry. */
  readonly hasFailed: boolean;
  /** Counted since the last keypoint. */
  readonly errors: number;
  readonly keypointAt: Instant;
  readonly reportedAt: Instant;
  /** When its present second ends. It has none while it is paused. */
  readonly dueAt?: Instant;
}

export interface Session {
  /** The decks in use and to come. */
  readonly base: string;
  readonly alternate: string;
  readonly loadedAt: Instant;
  readonly entries: readonly Entry[];
  /** Set from START on, and so for as long as records are filed in both places. */
  readonly startedAt?: Instant;
  readonly completedAt?: Instant;
  /** The number of workers. */
  readonly level: number;
  readonly pass?: Pass;
  /** The lines of the error log. */
  readonly errorLog: readonly string[];
}

const { count, number, optional, text } = fields;

export const SESSION: StoreDeclaration<{ readonly session?: Session }> = {
  name: "odbr",
  fields: {
    session: optional(
      fields.record<Session>({
        base: text,
        alternate: text,
        loadedAt: number,
        entries: fields.list(
          fields.record<Entry>({
            equ: count,
            name: text,
            first: count,
            last: count,
            moved: count,
            validation: fields.oneOf("TODO", "COMP", "ERROR"),
          }),
        ),
        startedAt: optional(number),
        completedAt: optional(number),
        level: fields.positive,
        pass: optional(
          fields.record<Pass>({
            kind: fields.oneOf("MOVE", "VALIDATE"),
            entry: count,
            offset: count,
            savedOffset: count,
            tries: count,
            hasFailed: fields.flag,
            errors: count,
            keypointAt: number,
            reportedAt: number,
            dueAt: optional(number),
          }),
        ),
        errorLog: fields.list(text),
      }),
    ),
  },
  initial: () => ({}),
};

export const sessionOf = (system: System): Session | undefined => system.store(SESSION).value.session;

export function updateSession(system: System, change: Partial<Session>): Session {
  return (system.store(SESSION).edit().session = { ...(sessionOf(system) as Session), ...change });
}

export const sizeOf = ({ first, last }: Move): number => last - first + 1;

export const unmoved = (move: Move): Entry => ({ ...move, moved: 0, validation: "TODO" });

export function alternateLayout(system: System): Layout | undefined {
  const session = sessionOf(system);
  return session && storedLayout(system, session.alternate);
}

/** Where a record is filed besides its present place: IBM's "shadow copy". */
export function secondPlace(system: System, address: FileAddress): Place | undefined {
  const session = sessionOf(system);
  const found =
    session?.startedAt === undefined ? undefined : resolveIn(storedLayout(system, session.alternate), address);
  if (!found) return undefined;
  const { type, ordinal } = found;
  const isMoving = session?.entries.some(
    ({ equ, first, last }) => equ === type.equ && ordinal >= first && ordinal <= last,
  );
  return isMoving ? placeIn(type, ordinal) : undefined;
}
