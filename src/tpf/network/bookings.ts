/** The ledger of the bookings that a complex has acknowledged, and the audit that holds it against a system's records. */
import type { Instant } from "../../text/time.ts";
import { counted } from "../../text/words.ts";
import { addressIn, formatAddress, fromBytes, peekRecord, recordType } from "../database/index.ts";
import { recordHolds, type ProgramHooks } from "../programs/index.ts";
import { fields, type Service, type System, type TableDeclaration } from "../system/index.ts";

/** The records of the booking program, QRES. Both kinds start with their ID, and have their data at one offset. */
export const FLIGHTS = 120;
const SEATS = 100;
const DATA_OFFSET = 16;

interface Booking {
  readonly at: Instant;
  /** As the reply gave it, which need not be a number. */
  readonly locator: string;
  readonly name: string;
}

/** It stands for what the passengers were told, so nothing that happens to a system changes it. */
const LEDGER: TableDeclaration<number, Booking> = {
  name: "bookings",
  fields: { at: fields.number, locator: fields.text, name: fields.text },
  pageOf: (number) => String(number >> 9),
};

const LEDGER_LENGTH: TableDeclaration<"length", { readonly bookings: number }> = {
  name: "bookingslength",
  fields: { bookings: fields.count },
};

export const isAcknowledgement = (reply: string): boolean => /^\s*OK(\s|$)/.test(reply);

/** It listens to every ECB, however that was entered and whoever hears its reply. */
export const ledgerService: Service & Partial<ProgramHooks> = {
  ecbSaid(system, { input }, line) {
    const name = isAcknowledgement(line) ? /^\s*BOOK\s+\S+(.*)$/is.exec(input)?.[1] : undefined;
    if (name === undefined) return;
    const [, locator = ""] = line.trim().split(/\s+/);
    const number = system.complexTable(LEDGER_LENGTH).provide("length", () => ({ bookings: 0 })).bookings++;
    system.complexTable(LEDGER).put(number, { at: system.now, locator, name: name.trim() });
  },
};

export interface BookingAudit {
  readonly acknowledged: number;
  readonly found: number;
  readonly lost: number;
  /** When the oldest of the lost bookings was acknowledged, and its locator. */
  readonly oldestLostAt?: Instant;
  readonly oldestLostLocator?: string;
  /** A sentence about the first flight whose count of seats sold differs from its bookings. */
  readonly disagreement?: string;
}

/** The data of a record that has this ID. It is empty for any other record, and for one that the deck lacks. */
function dataOf(system: System, typeName: string, ordinal: number, id: string): string {
  const type = recordType(system, typeName);
  const record = type && ordinal < type.count ? fromBytes(peekRecord(system, addressIn(type, ordinal))) : "";
  return record.startsWith(id) ? record.slice(DATA_OFFSET) : "";
}

const passengerAt = (system: System, locator: number): string => dataOf(system, "#PNR", locator, "PN").trim();

function findDisagreement(system: System): string | undefined {
  const flights = recordType(system, "#FLIGHT");
  if (!flights) return undefined;
  const held = new Set(recordHolds(system).map(({ address }) => address));
  for (let flight = 0; flight < Math.min(flights.count, FLIGHTS); flight++) {
    const digits = dataOf(system, "#FLIGHT", flight, "FL").slice(0, 3).padEnd(3, "\0").replaceAll("\0", "0");
    const sold = Number(digits);
    if (!/^\d+$/.test(digits) || sold > SEATS) return `Flight ${flight} has no valid count of seats sold.`;
    // An ECB that holds the flight may have filed the next booking, and be waiting to count it.
    const inHand = held.has(formatAddress(addressIn(flights, flight))) ? sold : undefined;
    for (let seat = 0; seat < SEATS; seat++) {
      const locator = flight * SEATS + seat;
      const isBooked = passengerAt(system, locator) !== "";
      if (isBooked !== seat < sold && seat !== inHand)
        return `Flight ${flight} counts ${counted(sold, "seat")} as sold, but locator ${locator} has ${isBooked ? "a" : "no"} booking.`;
    }
  }
  return undefined;
}

/**
 * Holds the complex's ledger against the records of a running system, as its programs would find them. It changes
 * nothing, and throws a DatabaseError if a record cannot be read.
 */
export function auditBookings(system: System): BookingAudit {
  const ledger = system.complexTable(LEDGER).all();
  const found = new Set<number>();
  let oldestLost: Booking | undefined;
  // A record vouches for one booking. If its locator was sold twice under one name, that is the later sale.
  for (const booking of ledger.toReversed()) {
    const locator = /^\d+$/.test(booking.locator) ? Number(booking.locator) : Infinity;
    const passenger = found.has(locator) ? "" : passengerAt(system, locator);
    if (passenger !== "" && passenger.toUpperCase() === booking.name.toUpperCase()) found.add(locator);
    else oldestLost = booking;
  }
  return {
    acknowledged: ledger.length,
    found: found.size,
    lost: ledger.length - found.size,
    oldestLostAt: oldestLost?.at,
    oldestLostLocator: oldestLost?.locator,
    disagreement: findDisagreement(system),
  };
}
