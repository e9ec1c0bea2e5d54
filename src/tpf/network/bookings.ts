/** The ledger of the bookings that a complex has acknowledged, and the audit that holds it against a system's records. */
import type { Instant } from "../../text/time.ts";
import { counted } from "../../text/words.ts";
import { addressIn, formatAddress, fromBytes, layoutOf, peekRecord, type Database } from "../database/index.ts";
import { recordHolds, type ProgramHooks } from "../programs/index.ts";
import { fields, type Service, type System, type TableDeclaration } from "../system/index.ts";

/** The records of the booking program, QRES. Both kinds start with their ID, and have their data at one offset. */
export const FLIGHTS = 120;
const SEATS = 100;
const DATA_OFFSET = 16;

export interface Booking {
  readonly at: Instant;
  /** The system that acknowledged it. */
  readonly system: string;
  /** As the reply gave it, which need not be a number. */
  readonly locator: string;
  readonly name: string;
}

/** It stands for what the passengers were told, so nothing that happens to a system changes it. */
const LEDGER: TableDeclaration<number, Booking> = {
  name: "bookings",
  fields: { at: fields.number, system: fields.text, locator: fields.text, name: fields.text },
  pageOf: (number) => String(number >> 9),
};

const LEDGER_LENGTH: TableDeclaration<"length", { readonly bookings: number }> = {
  name: "bookingslength",
  fields: { bookings: fields.count },
};

export const isAcknowledgement = (reply: string): boolean => /^\s*OK(\s|$)/.test(reply);

/** REXX's STRIP takes off blanks alone, so a name may begin or end with any other kind of space. */
const withoutOuterBlanks = (name: string): string => name.replace(/^ +| +$/g, "");

/** It listens to every ECB, however that was entered and whoever hears its reply. */
export const ledgerService: Service & Partial<ProgramHooks> = {
  ecbSaid(system, { input }, line) {
    const name = isAcknowledgement(line) ? /^\s*BOOK\s+\S+(.*)$/is.exec(input)?.[1] : undefined;
    if (name === undefined) return;
    const [, locator = ""] = line.trim().split(/\s+/);
    const number = system.complexTable(LEDGER_LENGTH).provide("length", () => ({ bookings: 0 })).bookings++;
    system
      .complexTable(LEDGER)
      .put(number, { at: system.now, system: system.name, locator, name: withoutOuterBlanks(name) });
  },
};

/** The complex's ledger, from the booking of this number on. They count from 0. */
export function bookingsFrom(system: System, first: number): Booking[] {
  const end = system.complexTable(LEDGER_LENGTH).get("length")?.bookings ?? 0;
  return Array.from({ length: end - first }, (_, offset) => system.complexTable(LEDGER).require(first + offset));
}

export interface Comparison {
  /** Oldest first. */
  readonly lost: readonly Booking[];
  /** A sentence about the first flight whose count of seats sold differs from its bookings. */
  readonly disagreement?: string;
}

export interface BookingAudit extends Pick<Comparison, "disagreement"> {
  readonly acknowledged: number;
  readonly found: number;
  readonly lost: number;
  /** When the oldest of the lost bookings was acknowledged, and its locator. */
  readonly oldestLostAt?: Instant;
  readonly oldestLostLocator?: string;
}

/** It is empty for a record that the deck lacks. */
function recordAt({ layout, read }: Database, typeName: string, ordinal: number): string {
  const type = layout.types.get(typeName);
  return type && ordinal < type.count ? fromBytes(read(addressIn(type, ordinal))) : "";
}

/** It is empty unless the locator's record is a booking. */
function passengerAt(records: Database, locator: number): string {
  const record = recordAt(records, "#PNR", locator);
  return record.startsWith("PN") ? withoutOuterBlanks(record.slice(DATA_OFFSET)) : "";
}

/** A program that takes its input with ARG files the name in capitals. Any other change of case is damage. */
function isFiledAs(name: string, passenger: string): boolean {
  return passenger === name || (passenger.toUpperCase() === name.toUpperCase() && !/[a-z]/.test(passenger));
}

/** `held` has the addresses that ECBs hold. Past the seats that a flight has sold, only the first `seats` are looked at. */
function findDisagreement(records: Database, held: ReadonlySet<string>, seats: number): string | undefined {
  const flights = records.layout.types.get("#FLIGHT");
  if (!flights) return undefined;
  for (let flight = 0; flight < Math.min(flights.count, FLIGHTS); flight++) {
    // QRES goes by the count, whatever the record's ID.
    const count = recordAt(records, "#FLIGHT", flight).slice(DATA_OFFSET, DATA_OFFSET + 3);
    const digits = count.padEnd(3, "\0").replaceAll("\0", "0");
    const sold = Number(digits);
    if (!/^\d+$/.test(digits) || sold > SEATS) return `Flight ${flight} has no valid count of seats sold.`;
    // An ECB that holds the flight may have filed the next booking, and be waiting to count it.
    const inHand = held.has(formatAddress(addressIn(flights, flight))) ? sold : undefined;
    for (let seat = 0; seat < Math.min(Math.max(sold, seats), SEATS); seat++) {
      const locator = flight * SEATS + seat;
      const isBooked = passengerAt(records, locator) !== "";
      if (isBooked !== seat < sold && seat !== inHand)
        return `Flight ${flight} counts ${counted(sold, "seat")} as sold, but locator ${locator} has ${isBooked ? "a" : "no"} booking.`;
    }
  }
  return undefined;
}

function compare(system: System, bookings: readonly Booking[], seats: number, copy?: Database): Comparison {
  const records = copy ?? { layout: layoutOf(system), read: (address) => peekRecord(system, address) };
  const found = new Set<number>();
  const lost: Booking[] = [];
  // A record vouches for one booking. If its locator was sold twice under one name, that is the later sale.
  for (const booking of bookings.toReversed()) {
    const locator = /^\d+$/.test(booking.locator) ? Number(booking.locator) : Infinity;
    const passenger = found.has(locator) ? "" : passengerAt(records, locator);
    if (passenger !== "" && isFiledAs(booking.name, passenger)) found.add(locator);
    else lost.push(booking);
  }
  const held = new Set(copy ? [] : recordHolds(system).map(({ address }) => address));
  return { lost: lost.reverse(), disagreement: findDisagreement(records, held, seats) };
}

/**
 * Holds some bookings against a copy, or else against the records of a running system. It is quicker than an audit, since
 * it reads no further into a flight than one seat past the highest of these bookings. It throws as an audit does.
 */
export function compareBookings(system: System, bookings: readonly Booking[], copy?: Database): Comparison {
  const highest = bookings.reduce((seat, { locator }) => Math.max(seat, Number(locator) % SEATS || 0), 0);
  return compare(system, bookings, highest + 2, copy);
}

/**
 * Holds the complex's ledger against the records of a running system, as its programs would find them. It changes
 * nothing, and throws a DatabaseError if a record cannot be read.
 */
export function auditBookings(system: System): BookingAudit {
  const ledger = bookingsFrom(system, 0);
  const { lost, disagreement } = compare(system, ledger, SEATS);
  return {
    acknowledged: ledger.length,
    found: ledger.length - lost.length,
    lost: lost.length,
    oldestLostAt: lost[0]?.at,
    oldestLostLocator: lost[0]?.locator,
    disagreement,
  };
}
