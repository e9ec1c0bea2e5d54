import type { DadId, Serial, VolumeAddress } from "../../text/identifiers.ts";
import type { Instant } from "../../text/time.ts";
import type { Hardware } from "../hardware/description.ts";
import { Inventory } from "../hardware/inventory.ts";
import type * as Contract from "./contract.ts";
import { STAMPS, Stamps } from "./data/stamps.ts";
import { CONTENTS } from "./data/track-contents.ts";
import { BANDWIDTHS, FAULTS, Health } from "./health.ts";
import { GROUPS, kindOf, pairTable } from "./pair-tables.ts";
import { DamagedPage, type PageChanges, type PageSource } from "./storage/pages.ts";
import type { Editable, RowKey, Table, TableDeclaration } from "./storage/table.ts";
import { COUNTERS, FORMAT, Tables, type Counters } from "./storage/tables.ts";
import {
  addressOf,
  BUSY_TRACKS,
  LEDGERS,
  SETTINGS,
  TRACKS,
  Volume,
  type Pair,
  type VolumeKey,
  type VolumeStore,
} from "./volume.ts";

export type Part = Contract.Part<World>;
export type Timer = Contract.Timer<World>;
export type Technology<Own extends Pair = Pair, Description = unknown> = Contract.Technology<World, Own, Description>;

/** What runs on the core. */
export interface Registry {
  /** By kind, in the order in which they react to a fault. */
  readonly technologies: Readonly<Record<string, Technology>>;
  readonly sharing: Contract.Sharing;
  /** All else that has tables, timers or hooks. */
  readonly parts: readonly Part[];
}

interface Kind {
  readonly kind: string;
  readonly technology: Technology;
  readonly pairs: Table<string, Pair>;
}

/** What every part of the engine works on. All that lasts is in its tables, and the rest follows from them. */
export class World {
  /** Only the clock, and hosts as they write, may move this. */
  now: Instant = 0;
  readonly inventory: Inventory;
  readonly tables: Tables<World>;
  readonly health: Health;
  readonly counters: Counters;
  /** The technologies are among them. */
  readonly parts: readonly Part[];
  /** The few parts that may refuse a read or a write. */
  readonly gatekeepers: readonly Part[];
  /** The few that are told of each change of status, of which a large group makes many. */
  readonly statusListeners: readonly Part[];
  /** Collects the pairs that change status, while the clock is waiting for one. */
  statusChanges: Set<Pair> | undefined = undefined;
  #stamps: Stamps | undefined;
  readonly #counterTable: Table<"counters", Counters>;
  readonly #kinds = new Map<string, Kind>();
  #latestKind: Kind | undefined;
  readonly #store: VolumeStore;
  /** By serial number, CU and CCA. A large group is worked through in order of address, which suits the processor's cache. */
  readonly #volumes = new Map<Serial, (Volume | undefined)[][]>();
  readonly #attachments = new Map<unknown, unknown>();

  /** `start` sets the clock of a state that has none yet. */
  constructor(
    hardware: Hardware,
    pages: PageSource,
    start: Instant,
    readonly registry: Registry,
  ) {
    const technologies = Object.entries(registry.technologies);
    this.inventory = new Inventory(hardware);
    this.parts = [...registry.parts, ...technologies.map(([, technology]) => technology)];
    this.gatekeepers = this.parts.filter((part) => part.refuseAccess !== undefined);
    this.statusListeners = this.parts.filter((part) => part.statusChanged !== undefined);
    const kinds = technologies.map(([kind, technology]) => ({ kind, technology, table: pairTable(kind, technology) }));
    const own = [
      COUNTERS,
      SETTINGS,
      TRACKS,
      BUSY_TRACKS,
      LEDGERS,
      STAMPS,
      CONTENTS,
      GROUPS,
      FAULTS,
      BANDWIDTHS,
      ...kinds.map(({ table }) => table),
    ];
    this.tables = new Tables<World>([...own, ...this.parts.flatMap(({ tables }) => tables)], pages, this);
    for (const { kind, technology, table } of kinds)
      this.#kinds.set(kind, { kind, technology, pairs: this.table(table) });

    const fresh = { format: FORMAT, now: start, wiring: "", lastWrite: 0, lastStamp: 0, freeStamp: 0, lastTicket: 0 };
    this.#counterTable = this.table(COUNTERS);
    this.counters = this.#counterTable.get("counters") ?? this.#counterTable.put("counters", fresh);
    this.now = this.counters.now;
    this.health = new Health(this.inventory, this.table(FAULTS), this.table(BANDWIDTHS));
    this.#store = {
      settings: this.table(SETTINGS),
      tracks: this.table(TRACKS),
      busyTracks: this.table(BUSY_TRACKS),
      ledgers: this.table(LEDGERS),
      written: [],
      pair: (key) => this.pair(key),
    };
  }

  table<Key extends RowKey, Row extends object>(declaration: TableDeclaration<Key, Row, World>): Table<Key, Row> {
    return this.tables.of(declaration);
  }

  /** This world's one instance of a class that keeps what it has worked out from the tables. */
  attachment<Attached>(Class: new (world: World) => Attached): Attached {
    return (this.#attachments.get(Class) ?? this.#attachments.set(Class, new Class(this)).get(Class)) as Attached;
  }

  get stamps(): Stamps {
    return (this.#stamps ??= new Stamps(this.table(STAMPS), this.table(CONTENTS), this.counters));
  }

  editCounters(): Editable<Counters> {
    return this.#counterTable.edit(this.counters);
  }

  volume({ serial, cu, cca }: VolumeAddress): Volume {
    let units = this.#volumes.get(serial);
    if (!units) this.#volumes.set(serial, (units = new Array<Volume[]>(256)));
    const unit = (units[cu] ??= new Array<Volume>(256));
    return (unit[cca] ??= this.#newVolume({ serial, cu, cca }));
  }

  volumeNamed(key: VolumeKey): Volume {
    return this.volume(addressOf(key));
  }

  technology(kind: string): Technology {
    return this.#kind(kind).technology;
  }

  pairTable(kind: string): Table<string, Pair> {
    return this.#kind(kind).pairs;
  }

  pair(key: string): Pair {
    return this.pairTable(kindOf(key)).require(key);
  }

  /** Every pair. This reads all their pages, so keep it off paths that must be quick. */
  allPairs(): Pair[] {
    return [...this.#kinds.keys()].sort().flatMap((kind) => this.pairTable(kind).all());
  }

  edit<Own extends Pair>(pair: Own): Editable<Own> {
    return this.pairTable(pair.kind).edit(pair);
  }

  hasGroup(key: string): boolean {
    return this.table(GROUPS).hasPageFor(key);
  }

  /** The pairs of a consistency group, in the order in which they joined. They are all of one kind. */
  membersOf<Own extends Pair = Pair>(group: string): Own[] {
    return [...(this.table(GROUPS).get(group)?.members ?? [])].map((key) => this.pair(key) as Own);
  }

  /** Whether any host is in the middle of a run of writes. */
  get isUnderLoad(): boolean {
    return this.parts.some((part) => part.isWriting?.(this));
  }

  /** Writes a line to the consoles of one site, or of all. */
  notify(site: DadId | undefined, text: string): void {
    for (const part of this.parts) part.notice?.(this, site, text);
  }

  /** Writes a line to the console of the site where an array stands. */
  notifyAtArray(serial: Serial, text: string): void {
    const site = this.inventory.array(serial)?.site;
    if (site) this.notify(site, text);
  }

  /** The pages that have changed since the last call. */
  takeChanges(): PageChanges {
    const present = { now: this.now, ...this.#stamps?.counters };
    if (Object.entries(present).some(([name, value]) => this.counters[name as keyof Counters] !== value))
      Object.assign(this.editCounters(), present);
    this.#stamps?.store();
    for (const volume of this.#store.written.splice(0)) volume.saved();
    for (const part of this.parts) part.beforeSave?.(this);
    return this.tables.takeChanges();
  }

  #newVolume(address: VolumeAddress): Volume {
    return new Volume(address, this.inventory.installation(address), this.#store);
  }

  #kind(kind: string): Kind {
    if (this.#latestKind?.kind === kind) return this.#latestKind;
    const known = this.#kinds.get(kind);
    if (!known) throw new DamagedPage(`pairs-${kind}`, `${kind} is no kind of copy`);
    return (this.#latestKind = known);
  }
}
