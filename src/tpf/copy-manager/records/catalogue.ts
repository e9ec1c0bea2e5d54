/** All of a system's definitions: the COPYMGR record, the control records that it names, and the lists that they name. */
import { CommandFailure } from "../../../shell/index.ts";
import { recordType } from "../../database/index.ts";
import { refusal, type System } from "../../system/index.ts";
import { AREA, AREA_ITEM, CONTROL_DEVICE, CONTROL_RECORD_NAMES, EXTENDED_GROUP, PAIR } from "./items.ts";
import { REMOTE_UNIT, ROOT, SET, type AreaItem, type ControlDevice, type ControlRecordName } from "./items.ts";
import type { CopySet, ExtendedGroup, Location, NamedList, PairItem, RemoteUnit, Root, SiteOptions } from "./items.ts";
import { itemsInARecord, lastOrdinalOf, RECORD_BYTES, Shelves, TAG_PREFIX, Unreadable, type Shelf } from "./shelves.ts";

/** HD, in EBCDIC. */
export const USUAL_RECORD_ID = 0xc8c4;
export const ROOT_LOCATION: Location = { faceType: "#TSDB2", ordinal: 0, maxOrdinal: 0, recordId: USUAL_RECORD_ID };

const ROOT_SHELF: Shelf<Root> = { tag: `${TAG_PREFIX}CMGR`, packing: ROOT };
export const PAIRS: Shelf<PairItem> = { tag: `${TAG_PREFIX}PAIR`, packing: PAIR };
export const AREA_ITEMS: Shelf<AreaItem> = { tag: `${TAG_PREFIX}AREA`, packing: AREA_ITEM };

interface ControlItems {
  readonly SETREC: CopySet;
  readonly RCUREC: RemoteUnit;
  readonly OFFREC: ControlDevice;
  readonly EXCREC: ExtendedGroup;
  readonly DBREC: NamedList;
}

interface ControlShelf<Item> extends Shelf<Item> {
  /** The messages for a record that COPYMGR does not name, and for one that cannot be read. */
  readonly undefinedId: string;
  readonly findErrorId: string;
}

// prettier-ignore
const CONTROL_RECORDS: { readonly [Name in ControlRecordName]: ControlShelf<ControlItems[Name]> } = {
  SETREC: { tag: `${TAG_PREFIX}SETS`, packing: SET,            undefinedId: "FDRS0145E", findErrorId: "FDRS0152E" },
  RCUREC: { tag: `${TAG_PREFIX}RCUS`, packing: REMOTE_UNIT,    undefinedId: "FDRS0146E", findErrorId: "FDRS0153E" },
  OFFREC: { tag: `${TAG_PREFIX}OFFS`, packing: CONTROL_DEVICE, undefinedId: "FDRS0148E", findErrorId: "FDRS0151E" },
  EXCREC: { tag: `${TAG_PREFIX}EXCS`, packing: EXTENDED_GROUP, undefinedId: "FDRS0224E", findErrorId: "FDRS0321E" },
  DBREC:  { tag: `${TAG_PREFIX}DBAS`, packing: AREA,           undefinedId: "FDRS0320E", findErrorId: "FDRS0320E" },
};

/** A record that should be there cannot be read. The site option SERRC makes that a system error. */
export class FindError extends CommandFailure {
  constructor(id: string, text: string, location: Location, { ordinal, message }: Unreadable) {
    super(refusal(id, text, [`ORDINAL ${ordinal} OF ${location.faceType}: ${message}`]).report);
  }
}

/** What `read` gives, or else the failure that `explain` makes of a record that cannot be read. */
function reading<Result>(read: () => Result, explain: (fault: Unreadable) => CommandFailure): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof Unreadable ? explain(error) : error;
  }
}

/** What `read` gives, or undefined if the records that it needs are missing or damaged. */
export function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CommandFailure || error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** How messages name a set's kind of copy. */
export function copyTypeOf({ type, isAsync }: CopySet): string {
  return type === "SI" ? "LOCAL COPY" : `REMOTE ${type === "HUR" ? type : isAsync ? "ASYNC" : "SYNC"}`;
}

/** Make a new one for each command, since it remembers what it has read. Its methods throw refusals. */
export class Catalogue {
  readonly shelves: Shelves;

  constructor(readonly system: System) {
    this.shelves = new Shelves(system);
  }

  get root(): Root {
    const text = "COPYMGR CONTROL RECORD FIND OR FACE ERROR";
    const explain = (fault: Unreadable): FindError => new FindError("FDRS0150E", text, ROOT_LOCATION, fault);
    const [root] = reading(() => this.shelves.read(ROOT_SHELF, ROOT_LOCATION), explain);
    if (!root) throw explain(new Unreadable(ROOT_LOCATION.ordinal, "IT IS EMPTY"));
    return root;
  }

  get options(): SiteOptions {
    return this.root.options;
  }

  saveRoot(root: Root): void {
    this.checkRoom(ROOT_LOCATION, ROOT_LOCATION.ordinal);
    this.shelves.write(ROOT_SHELF, ROOT_LOCATION, [root]);
  }

  locationOf(name: ControlRecordName): Location {
    const location = this.root[name];
    if (!location)
      throw refusal(CONTROL_RECORDS[name].undefinedId, `COPYMGR CONTROL RECORD ERROR, ${name} NOT DEFINED`);
    return location;
  }

  items<Name extends ControlRecordName>(name: Name): ControlItems[Name][] {
    const [shelf, location] = [CONTROL_RECORDS[name], this.locationOf(name)];
    return reading(
      () => this.shelves.read(shelf, location),
      (fault) =>
        fault.isForeign
          ? refusal("FDRS0149E", "CONTROL RECORD IS CORRUPT", [`${name}: ${fault.message}`])
          : new FindError(shelf.findErrorId, `${name} CONTROL RECORD FIND OR FACE ERROR`, location, fault),
    );
  }

  /** Refuses if the control record, which is one record, has no room for a further item. */
  checkRoomIn(name: ControlRecordName): void {
    if (this.items(name).length < itemsInARecord(CONTROL_RECORDS[name])) return;
    throw name === "SETREC"
      ? refusal("FDRS0087I", "CANNOT ADD, SET CONFIGURATION IS FULL")
      : refusal("FDRS9011E", `CANNOT ADD, ${name} IS FULL`);
  }

  save<Name extends ControlRecordName>(name: Name, items: readonly ControlItems[Name][], at?: Location): void {
    this.shelves.write(CONTROL_RECORDS[name], at ?? this.locationOf(name), items);
  }

  /** Puts `item` in the place of the first that `isOld` picks, or else at the end. Without `item`, that one is removed. */
  put<Name extends ControlRecordName>(
    name: Name,
    isOld: (item: ControlItems[Name]) => boolean,
    item?: ControlItems[Name],
  ): void {
    const items = this.items(name);
    const index = items.findIndex(isOld);
    if (index < 0) this.checkRoomIn(name);
    this.save(name, items.toSpliced(index < 0 ? items.length : index, 1, ...(item ? [item] : [])));
  }

  pairsOf(set: CopySet): PairItem[] {
    return this.list(PAIRS, set, copyTypeOf(set));
  }

  itemsOf(area: NamedList): AreaItem[] {
    return this.list(AREA_ITEMS, area, "DATABASE AREA");
  }

  /** Files a set's pairs or an area's items. `earlier` is where the list has been until now, if anywhere. */
  saveList<Item>(shelf: Shelf<Item>, location: Location, items: readonly Item[], earlier?: Location): void {
    const last = lastOrdinalOf(shelf, location, items.length);
    const limit = Math.min(location.maxOrdinal || Infinity, this.checkRoom(location, location.ordinal) - 1);
    if (last > limit)
      throw refusal("FDRS0323E", "MAXORDINAL EXCEEDED. NO DATABASES WERE UPDATED", [
        `${items.length} ITEMS NEED ORDINALS UP TO ${last}, AND THE LIMIT IS ${limit}`,
      ]);
    const isOwn = (ordinal: number): boolean =>
      earlier?.faceType === location.faceType &&
      ordinal >= earlier.ordinal &&
      ordinal <= this.lastOrdinal(shelf, earlier);
    for (let ordinal = location.ordinal; ordinal <= last; ordinal++)
      if (!isOwn(ordinal)) this.checkFree(location, ordinal);
    this.shelves.write(shelf, location, items);
  }

  /** The last ordinal that a list has in use. */
  lastOrdinal(shelf: Shelf<unknown>, location: Location): number {
    return lastOrdinalOf(shelf, location, ifReadable(() => this.shelves.count(shelf, location)) ?? 0);
  }

  /** Refuses a record that does not exist, that another definition has, or that holds anybody else's data. */
  checkFree(location: Location, ordinal: number = location.ordinal): void {
    const { faceType } = location;
    this.checkRoom(location, ordinal);
    const user = this.userOf(faceType, ordinal) ?? (this.shelves.holdsOtherData(faceType, ordinal) && "OTHER DATA");
    if (user) throw refusal("FDRS9012E", `ORDINAL ${ordinal} OF ${faceType} IS IN USE FOR ${user}`);
  }

  /** Gives the number of records of that type. */
  private checkRoom({ faceType }: Location, ordinal: number): number {
    const type = recordType(this.system, faceType);
    if (type?.size.bytes !== RECORD_BYTES) throw refusal("FDRS9013E", `${faceType} IS NOT A TYPE OF 4K FIXED RECORDS`);
    if (ordinal >= type.count) throw refusal("FDRS9013E", `THE LAST ORDINAL OF ${faceType} IS ${type.count - 1}`);
    return type.count;
  }

  private userOf(faceType: string, ordinal: number): string | undefined {
    const { root } = this;
    const covers = (location: Location | undefined, shelf?: Shelf<unknown>): boolean =>
      location?.faceType === faceType &&
      ordinal >= location.ordinal &&
      ordinal <= (shelf ? this.lastOrdinal(shelf, location) : location.ordinal);
    if (covers(ROOT_LOCATION)) return "COPYMGR";
    const set = ifReadable(() => this.items("SETREC"))?.find(({ location }) => covers(location, PAIRS));
    const area = ifReadable(() => this.items("DBREC"))?.find(({ location }) => covers(location, AREA_ITEMS));
    if (set ?? area) return set ? `SET ${set.name}` : `DATABASE AREA ${area?.name}`;
    return CONTROL_RECORD_NAMES.find((name) => covers(root[name]));
  }

  private list<Item>(shelf: Shelf<Item>, { location }: NamedList, kind: string): Item[] {
    return reading(
      () => this.shelves.read(shelf, location),
      (fault) => new FindError("FDRS0038E", `${kind} ORDINAL ${fault.ordinal} FIND ERROR`, location, fault),
    );
  }
}
