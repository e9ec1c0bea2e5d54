/** Volumes and the pairs between them. They point straight at each other, so that a write needs no look-up. */
import { hex } from "../../text/hex.ts";
import {
  deviceNumber,
  type DadId,
  type DeviceNumber,
  type Serial,
  type VolumeAddress,
} from "../../text/identifiers.ts";
import { TRACKS_PER_CYLINDER } from "../hardware/description.ts";
import { initialVolser, type Installation } from "../hardware/inventory.ts";
import { content, type Content } from "./data/content.ts";
import { TrackMap, trackMap, tracksFromFormat1 } from "./data/track-map.ts";
import type { ReadonlyTrackMap, StampId, TracksOfFormat1 } from "./data/track-map.ts";
import type { ReadonlyTrackSet } from "./data/track-set.ts";
import { settingsFromFormat1 } from "./format-1.ts";
import type { ErrorCode } from "./refusals.ts";
import type { State } from "./states.ts";
import { count, dictionary, flag, list, name, optional, record, text } from "./storage/fields.ts";
import { ownPage, type Editable, type Table, type TableDeclaration } from "./storage/table.ts";

/** `serial,cu,cca`. State is keyed by address, so that it outlives changes to the hardware description. */
export type VolumeKey = string;

export type CopyPace = "SLOW" | "NORMAL" | "FAST";

/** What every pair has. A technology adds its own details beside these. */
export interface Pair<Own extends State = State> {
  /** `kind-source-target`. */
  readonly key: string;
  /** The name under which its technology is registered. */
  readonly kind: string;
  /** The present P-VOL and S-VOL. */
  readonly source: Volume;
  readonly target: Volume;
  readonly tracks: number;
  readonly sourceState: Own;
  readonly targetState: Own;
  /** What the background copy has still to move. */
  readonly toCopy: ReadonlyTrackSet;
  /** The differential bitmaps. */
  readonly sourceChanges: ReadonlyTrackSet;
  readonly targetChanges: ReadonlyTrackSet;
  readonly pace: CopyPace;
  /** The key of its consistency group. */
  readonly group?: string;
  /** The key of the logical path that it sends over. */
  readonly path?: string;
}

export type Access = "read" | "write";

/** Is told that a track now holds `stamp`, through a write of `bytes` by a host or by another pair. */
export type TrackListener = (track: number, stamp: StampId, bytes: number) => void;

/** How many milliseconds a pair keeps a host write from completing. `startsAt` may lie within a millisecond. */
export type WriteDelay = (bytes: number, startsAt: number) => number;

/** A pair as one of its volumes sees it, with its technology's rules bound to its present states. */
export interface PairEnd {
  readonly pair: Pair;
  refuse(access: Access): ErrorCode | undefined;
  readonly changed: TrackListener;
  readonly delay: WriteDelay | undefined;
  /** The volume's next pair. */
  readonly next: PairEnd | undefined;
}

export interface Wiring {
  readonly first: PairEnd | undefined;
  /** Whether the volume lends or borrows tracks. */
  readonly hasLoans: boolean;
  /** Whether any of its pairs may slow a host write. */
  readonly hasDelays: boolean;
}

/** Only what differs from the hardware description. */
interface Settings {
  /** The keys of the pairs in which the volume is not SIMPLEX, oldest first. */
  readonly pairs: readonly string[];
  /** The volumes that it has been paired with. The pairs above may add others. */
  readonly formerPartners?: readonly VolumeKey[];
  /** Left out while the volume has the content that it started with. */
  readonly content?: Content;
  /** The content that it has once every copy to it has been completed. Left out, that is its own. */
  readonly expectedContent?: Content;
  /** Set while it is expected to have other content than its source's, because a workload accepted it so. */
  readonly isContentAccepted?: boolean;
  readonly volser?: string;
  /** By host. */
  readonly online?: Readonly<Record<string, boolean>>;
  /** The guest system that has it online. */
  readonly guest?: string;
  readonly softFence?: boolean;
  readonly spidFence?: boolean;
  /** Hosts hold back all I/O to it. */
  readonly stopped?: boolean;
}

/**
 * A volume's part of the ledger of acknowledged writes. A stamp stands for all the writes that it descends from, so the
 * stamps on the volumes are most of that ledger already, and a host write need add nothing to it.
 */
export interface Ledger {
  /** The stamps that something other than a host replaced, and that no later write stood for. */
  readonly kept: readonly StampId[];
  /** What the volume held when a workload last accepted it, unless one has accepted another of its family since. */
  readonly accepted: readonly StampId[];
  /** What it held when it was paired as the target of a volume with other content. */
  readonly foreign: readonly StampId[];
  /** The last write before that acceptance. A stamp on its tracks up to this one no longer counts by itself. */
  readonly writtenOff: number;
  /** The same for an acceptance of this volume as a test copy, which excuses only the volume itself. */
  readonly excused: number;
}

/** The volumes of one control unit share a page. */
export const controlUnitOf = (key: VolumeKey): string => key.slice(0, 8);

export const volumeAddress = record<VolumeAddress>({ serial: name<Serial>(), cu: count, cca: count });

export const SETTINGS: TableDeclaration<VolumeKey, Settings> = {
  name: "volumes",
  fields: {
    pairs: list(text),
    formerPartners: optional(list(text)),
    content: optional(content),
    expectedContent: optional(content),
    isContentAccepted: optional(flag),
    volser: optional(text),
    online: optional(dictionary(flag)),
    guest: optional(text),
    softFence: optional(flag),
    spidFence: optional(flag),
    stopped: optional(flag),
  },
  pageOf: controlUnitOf,
  fromFormat1: settingsFromFormat1,
};

interface Tracks {
  readonly stamps: TrackMap;
  /** If this is set, `stamps` is empty and the volume's row of BUSY_TRACKS has them. */
  readonly isBusy?: boolean;
}

/** A volume with more written tracks than this gets a page of its own, so that a write to it saves no other's. */
const MOST_SHARED_TRACKS = 1024;

export const BUSY_TRACKS: TableDeclaration<VolumeKey, Pick<Tracks, "stamps">> = {
  name: "busy",
  fields: { stamps: trackMap },
  pageOf: ownPage,
};

export const TRACKS: TableDeclaration<VolumeKey, Tracks> = {
  name: "tracks",
  fields: { stamps: trackMap, isBusy: optional(flag) },
  pageOf: controlUnitOf,
  fromFormat1: (old) =>
    [...old<TracksOfFormat1>("tracks")].map(([key, row]) => [key, { stamps: tracksFromFormat1(row) }]),
};

export const LEDGERS: TableDeclaration<VolumeKey, Ledger> = {
  name: "acknowledged",
  fields: { kept: list(count), accepted: list(count), foreign: list(count), writtenOff: count, excused: count },
  pageOf: controlUnitOf,
};

/** Where volumes keep their state. */
export interface VolumeStore {
  readonly settings: Table<VolumeKey, Settings>;
  readonly tracks: Table<VolumeKey, Tracks>;
  readonly busyTracks: Table<VolumeKey, Pick<Tracks, "stamps">>;
  readonly ledgers: Table<VolumeKey, Ledger>;
  /** The volumes whose tracks have changed since the last save. */
  readonly written: Volume[];
  readonly pair: (key: string) => Pair;
}

/** One host's view of a volume. */
export interface HostDevice {
  readonly dad: DadId;
  readonly device: DeviceNumber;
  readonly online: boolean;
}

/** Every field is there from the start, so that all settings have one shape in V8. */
function blankSettings(): Settings {
  return {
    pairs: NO_KEYS,
    formerPartners: undefined,
    content: undefined,
    expectedContent: undefined,
    isContentAccepted: undefined,
    volser: undefined,
    online: undefined,
    guest: undefined,
    softFence: undefined,
    spidFence: undefined,
    stopped: undefined,
  };
}

const NO_KEYS: readonly string[] = [];
const NO_PAIRS: readonly Pair[] = [];
const UNTOUCHED = blankSettings();
const NEVER_WRITTEN = { stamps: new TrackMap() };
const BYTES = Array.from({ length: 256 }, (_, value) => hex(value, 2));

/** Two hexadecimal digits, from a table, as a large group needs hundreds of thousands of keys. */
export function hexByte(value: number): string {
  return BYTES[value] ?? hex(value, 2);
}

/** A spread would leave room for 16 more items in each of these short lists. */
function appended<Item>(items: readonly Item[], item: Item): Item[] {
  return items.length === 0 ? [item] : items.toSpliced(items.length, 0, item);
}

export function addressOf(key: VolumeKey): VolumeAddress {
  return { serial: key.slice(0, 5) as Serial, cu: parseInt(key.slice(6, 8), 16), cca: parseInt(key.slice(9), 16) };
}

/** An address on an array, whether or not the hardware has a volume there. Its state is read when first needed. */
export class Volume {
  readonly key: VolumeKey;
  readonly serial: Serial;
  /** 0 if the hardware has no such volume. */
  readonly tracks: number;
  /** What its pairs do about a write. It is worked out at the first I/O after any of them has changed. */
  wiring: Wiring | undefined = undefined;
  #writable: TrackMap | undefined;
  #settings: Settings | undefined;
  #content: Tracks | undefined;
  #pairs: readonly Pair[] | undefined;

  constructor(
    readonly address: VolumeAddress,
    readonly installation: Installation | undefined,
    private readonly store: VolumeStore,
  ) {
    this.serial = address.serial;
    this.key = [address.serial, hexByte(address.cu), hexByte(address.cca)].join(",");
    this.tracks = (installation?.range.cylinders ?? 0) * TRACKS_PER_CYLINDER;
  }

  get settings(): Settings {
    return (this.#settings ??= this.store.settings.get(this.key) ?? UNTOUCHED);
  }

  editSettings(): Editable<Settings> {
    const { settings } = this.store;
    return (this.#settings =
      this.settings === UNTOUCHED ? settings.put(this.key, blankSettings()) : settings.edit(this.settings));
  }

  /** The pairs in which the volume is not SIMPLEX, oldest first. */
  get pairs(): readonly Pair[] {
    return (this.#pairs ??= this.settings.pairs.length > 0 ? this.settings.pairs.map(this.store.pair) : NO_PAIRS);
  }

  join(pair: Pair): void {
    this.#setPairs(appended(this.pairs, pair));
  }

  leave(pair: Pair): void {
    const place = this.pairs.indexOf(pair);
    if (place < 0) return;
    this.#setPairs(this.pairs.length > 1 ? this.pairs.toSpliced(place, 1) : NO_PAIRS);
    this.remember(pair.source === this ? pair.target : pair.source);
  }

  /** Notes a volume that it has shared its data with. */
  remember({ key }: Volume): void {
    const { formerPartners = NO_KEYS } = this.settings;
    if (!formerPartners.includes(key)) this.editSettings().formerPartners = appended(formerPartners, key);
  }

  /** What is on its own tracks. A host may also read tracks that it borrows. */
  get stamps(): ReadonlyTrackMap {
    return this.#stored.stamps;
  }

  editStamps(): TrackMap {
    return this.#writable ?? this.#openStamps();
  }

  /** Its tracks are about to be saved, so the next change must mark their page again. */
  saved(): void {
    this.#writable = undefined;
    const { tracks, busyTracks } = this.store;
    const { stamps } = this.#stored;
    if (stamps.size <= MOST_SHARED_TRACKS || tracks.require(this.key).isBusy) return;
    tracks.put(this.key, { stamps: new TrackMap(), isBusy: true });
    this.#content = busyTracks.put(this.key, { stamps });
  }

  get ledger(): Ledger | undefined {
    return this.store.ledgers.get(this.key);
  }

  editLedger(): Editable<Ledger> {
    return this.store.ledgers.provide(this.key, () => ({
      kept: [],
      accepted: [],
      foreign: [],
      writtenOff: 0,
      excused: 0,
    }));
  }

  get content(): Content {
    return this.settings.content ?? this.key;
  }

  get expectedContent(): Content {
    return this.settings.expectedContent ?? this.key;
  }

  /** The label that is on it now. It is empty for a volume with no label. */
  get label(): string {
    return this.settings.volser ?? (this.installation ? initialVolser(this.installation.range, this.address.cca) : "");
  }

  /** Each host that has a device number for it. */
  get hosts(): HostDevice[] {
    const { hosts = [], firstCca = 0 } = this.installation?.range ?? {};
    const varied = this.settings.online;
    return hosts.map(({ dad, firstDevice, online }) => ({
      dad,
      device: deviceNumber(firstDevice + this.address.cca - firstCca),
      online: varied?.[dad] ?? online,
    }));
  }

  get isOnline(): boolean {
    const varied = this.settings.online;
    for (const { dad, online } of this.installation?.range.hosts ?? []) if (varied?.[dad] ?? online) return true;
    return this.settings.guest !== undefined;
  }

  /** The host at the volume's own site, or else the first that sees it. */
  get nearestHost(): HostDevice | undefined {
    const { hosts } = this;
    return hosts.find(({ dad }) => dad === this.installation?.array.site) ?? hosts[0];
  }

  setOnline(hosts: readonly HostDevice[], online: boolean): void {
    for (const host of hosts)
      if (host.online !== online) this.editSettings().online = { ...this.settings.online, [host.dad]: online };
  }

  get #stored(): Tracks {
    if (this.#content) return this.#content;
    const shared: Tracks = this.store.tracks.get(this.key) ?? NEVER_WRITTEN;
    return (this.#content = shared.isBusy ? this.store.busyTracks.require(this.key) : shared);
  }

  #openStamps(): TrackMap {
    const { tracks, busyTracks } = this.store;
    if (this.#stored === NEVER_WRITTEN) this.#content = tracks.put(this.key, { stamps: new TrackMap() });
    this.store.written.push(this);
    return (this.#writable = (tracks.require(this.key).isBusy ? busyTracks : tracks).edit(this.#stored).stamps);
  }

  #setPairs(pairs: readonly Pair[]): void {
    this.#pairs = pairs;
    this.wiring = undefined;
    this.editSettings().pairs = pairs.map(({ key }) => key);
  }
}
