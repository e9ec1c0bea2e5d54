/** Lists of items in consecutive fixed file records. */
import { addressIn, checkFiling, DatabaseError, fileRecord, peekRecord } from "../../database/index.ts";
import { orRefuse, recordType, type FileAddress } from "../../database/index.ts";
import type { System } from "../../system/index.ts";
import type { Location } from "./items.ts";
import { BadPacking, characters, fullword, halfword, structure, unpackRun, type Packing } from "./packing.ts";

export const RECORD_BYTES = 4095;
const MOST_ITEMS_IN_A_RECORD = 60;

/** A kind of list. Its tag starts with TAG_PREFIX, which tells Copy Manager's records from any others. */
export interface Shelf<Item> {
  readonly tag: string;
  readonly packing: Packing<Item>;
}

export const TAG_PREFIX = "FDRS";

interface Header {
  readonly recordId: number;
  /** The record code check and control byte of z/TPF's standard header, which are not used. */
  readonly control: number;
  readonly tag: string;
  /** In a list's first record, how many items the whole list has. */
  readonly count: number;
}

const HEADER = structure<Header>({ recordId: halfword, control: halfword, tag: characters(8), count: fullword });

/** A record could not be read, or is not what it should be. `isForeign` says that it is no record of that list. */
export class Unreadable extends Error {
  constructor(
    readonly ordinal: number,
    cause: string,
    readonly isForeign: boolean = false,
  ) {
    super(cause);
  }
}

export function itemsInARecord({ packing }: Shelf<unknown>): number {
  return Math.min(MOST_ITEMS_IN_A_RECORD, Math.floor((RECORD_BYTES - HEADER.size) / packing.size));
}

export function lastOrdinalOf(shelf: Shelf<unknown>, { ordinal }: Location, count: number): number {
  return ordinal + Math.max(Math.ceil(count / itemsInARecord(shelf)) - 1, 0);
}

/** Make a new one for each command, since it remembers the records that it has read. */
export class Shelves {
  private readonly found = new Map<FileAddress, string>();

  constructor(private readonly system: System) {}

  /** This and `read` throw Unreadable. */
  count(shelf: Shelf<unknown>, location: Location): number {
    return HEADER.unpack(this.record(shelf, location, location.ordinal), 0).count;
  }

  read<Item>(shelf: Shelf<Item>, location: Location): Item[] {
    const items: Item[] = [];
    const [count, room] = [this.count(shelf, location), itemsInARecord(shelf)];
    for (let ordinal = location.ordinal; items.length < count; ordinal++) {
      const data = this.record(shelf, location, ordinal);
      try {
        items.push(...unpackRun(shelf.packing, data, HEADER.size, Math.min(room, count - items.length)));
      } catch (error) {
        throw error instanceof BadPacking ? new Unreadable(ordinal, "AN ITEM IS DAMAGED", true) : error;
      }
    }
    return items;
  }

  /** Whether a record holds anything past its standard header that Copy Manager did not write. */
  holdsOtherData(faceType: string, ordinal: number): boolean {
    const data = orRefuse("FDRS", () => this.find(this.addressOf(faceType, ordinal)));
    return /[^\0]/.test(data.slice(4)) && !HEADER.unpack(data, 0).tag.startsWith(TAG_PREFIX);
  }

  /** Files the records that change, or else none of them. */
  write<Item>(shelf: Shelf<Item>, location: Location, items: readonly Item[]): void {
    const { system } = this;
    const room = itemsInARecord(shelf);
    const records = new Map<FileAddress, string>();
    for (let first = 0; first === 0 || first < items.length; first += room) {
      const header = { recordId: location.recordId, control: 0, tag: shelf.tag, count: first === 0 ? items.length : 0 };
      const packed = items.slice(first, first + room).map((item) => shelf.packing.pack(item));
      const data = (HEADER.pack(header) + packed.join("")).padEnd(RECORD_BYTES, "\0");
      const address = this.addressOf(location.faceType, location.ordinal + first / room);
      if (data !== this.found.get(address)) records.set(address, data);
    }
    orRefuse("FDRS", () => {
      for (const [address, data] of records) checkFiling(system, address, data);
      for (const [address, data] of records) fileRecord(system, address, data);
    });
    for (const [address, data] of records) this.found.set(address, data);
  }

  private addressOf(faceType: string, ordinal: number): FileAddress {
    const type = recordType(this.system, faceType);
    if (!type || ordinal >= type.count)
      throw new DatabaseError(`THE DATABASE HAS NO ORDINAL ${ordinal} OF ${faceType}`);
    return addressIn(type, ordinal);
  }

  /** A read takes no I/O, so that a set can still be asked about while it restores the modules that define it. */
  private find(address: FileAddress): string {
    const data = this.found.get(address) ?? peekRecord(this.system, address).padEnd(RECORD_BYTES, "\0");
    this.found.set(address, data);
    return data;
  }

  private record({ tag }: Shelf<unknown>, { faceType, recordId }: Location, ordinal: number): string {
    let data: string;
    try {
      data = this.find(this.addressOf(faceType, ordinal));
    } catch (error) {
      throw error instanceof DatabaseError ? new Unreadable(ordinal, error.message) : error;
    }
    const header = HEADER.unpack(data, 0);
    if (header.tag !== tag) throw new Unreadable(ordinal, "IT IS NOT INITIALIZED, OR HAS BEEN OVERWRITTEN", true);
    if (header.recordId !== recordId) throw new Unreadable(ordinal, "IT HAS THE WRONG RECORD ID");
    return data;
  }
}
