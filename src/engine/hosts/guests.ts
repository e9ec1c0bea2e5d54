/**
 * Guests are operating systems whose code lies outside the engine. The engine keeps their tables among its own, wakes
 * them when they ask, does their I/O, and stops them when their site fails. It knows nothing of what they do.
 */
import type { DadId, VolumeAddress } from "../../text/identifiers.ts";
import type { Instant } from "../../text/time.ts";
import { differingPieces, originOf } from "../core/data/content.ts";
import { BLANK } from "../core/data/track-map.ts";
import type { TrackContents } from "../core/data/track-contents.ts";
import { allTracks } from "../core/data/track-set.ts";
import { withTrack, withVolume } from "../core/eligibility.ts";
import { hostWrite, isHeld, refuseAccess } from "../core/host-io.ts";
import { ERRORS, refuse, type Outcome, type Refusal } from "../core/refusals.ts";
import { dictionary, list, name, number, optional, rowKey, text } from "../core/storage/fields.ts";
import type { RowKey, Table, TableDeclaration } from "../core/storage/table.ts";
import { expectContent, readContent, readStamps, readTrack, setLabel } from "../core/tracks.ts";
import { controlUnitOf, type Access, type Volume, type VolumeKey } from "../core/volume.ts";
import type { Part, World } from "../core/world.ts";

export interface Guest {
  readonly name: string;
  readonly site: DadId;
  /** Set while it is stopped. */
  readonly stoppedAt?: Instant;
  readonly wakeAt?: Instant;
  /** The volumes that it has online. */
  readonly volumes: readonly VolumeKey[];
}

/** The records of a track, by record number. */
export type TrackRecords = NonNullable<TrackContents["records"]>;

export interface Guests {
  /** Does the work of a guest whose time has come. Whoever opens the engine sets it. */
  onWake?: (guest: string) => void;
  /** Undefined for one that has never been started. */
  get(guest: string): Guest | undefined;
  all(): readonly Guest[];
  /** Starts it with no volume online. It is refused while its site is down. */
  start(guest: string, site: DadId): Outcome;
  /** Takes its volumes offline, and wakes it no more. */
  stop(guest: string): void;
  /** Stops it, as if it had never been started. Its tables stay. */
  forget(guest: string): void;
  wakeAt(guest: string, time: Instant | undefined): void;
  /** A volume is online to one guest at most. One that fails goes offline for good, and its guest is woken. */
  vary(guest: string, volume: VolumeAddress, online: boolean): Outcome;
  /** The guest that has the volume online. */
  userOf(volume: VolumeAddress): string | undefined;

  /** What a guest's I/O would meet now. Its I/O does not depend on the site's own host, or on being online. */
  refuse(volume: VolumeAddress, access: Access): Outcome;
  /** Whether a host waits for the refusal to pass, rather than failing the I/O. */
  isHeld(refusal: Refusal): boolean;
  read(volume: VolumeAddress, track: number): { readonly refusal?: Refusal; readonly records?: TrackRecords };
  /** What is on a track, even if no host could read it now. */
  peek(volume: VolumeAddress, track: number): TrackRecords | undefined;
  /** Whether a copy gave the volume its first track, and ended before it had given it all the others. */
  isPartCopy(volume: VolumeAddress): boolean;
  /** For a volume that a guest is about to fill itself: what an earlier copy left undone no longer counts. */
  adopt(volume: VolumeAddress): void;
  /** The tracks that hold anything, in order. */
  tracksInUse(volume: VolumeAddress): number[];
  /** One write of so many bytes, after which the track holds just these records. Never change them afterwards. */
  write(volume: VolumeAddress, track: number, records: TrackRecords, bytes: number): Outcome;
  /**
   * Runs `work`, which sets a guest up. What it writes on a volume that has never been written or paired becomes part of
   * the volume's own content, so that it is no host write and takes no write's number.
   */
  prepare(work: () => void): void;
  relabel(volume: VolumeAddress, volser: string): Outcome;
  /** A table of the guests' own, which is stored with the engine's. Its name holds letters, digits and commas. */
  table<Key extends RowKey, Row extends object>(declaration: TableDeclaration<Key, Row>): Table<Key, Row>;
}

const GUESTS: TableDeclaration<string, Guest> = {
  name: "guests",
  fields: {
    name: rowKey,
    site: name<DadId>(),
    stoppedAt: optional(number),
    wakeAt: optional(number),
    volumes: list(text),
  },
};

/** What `prepare` has put on a volume, by track. A copy of such a track finds it by the origin of its content. */
const INITIAL_TRACKS: TableDeclaration<VolumeKey, { readonly tracks: Readonly<Record<number, TrackRecords>> }> = {
  name: "initial",
  fields: { tracks: dictionary(dictionary(text)) },
  pageOf: controlUnitOf,
};

function recordsOn(world: World, volume: Volume, track: number): TrackRecords | undefined {
  const stamp = readTrack(volume, track);
  if (stamp !== BLANK) return world.stamps.contentsOf(stamp)?.records;
  return world.table(INITIAL_TRACKS).get(originOf(readContent(volume), track))?.tracks[track];
}

function tracksInUse(world: World, volume: Volume): number[] {
  const content = readContent(volume);
  const initial = [...new Set(typeof content === "string" ? [content] : content.origins)].flatMap((origin) =>
    Object.keys(world.table(INITIAL_TRACKS).get(origin)?.tracks ?? {})
      .map(Number)
      .filter((track) => originOf(content, track) === origin),
  );
  return [...new Set([...initial, ...readStamps(volume).tracks()])].sort((a, b) => a - b);
}

function isPartCopy(volume: Volume): boolean {
  const [missing] = differingPieces(volume.expectedContent, readContent(volume), allTracks(volume.tracks));
  return missing !== undefined && missing.start > 0;
}

function isUnused(volume: Volume): boolean {
  const { stamps, pairs, settings, content, key } = volume;
  return stamps.size + pairs.length === 0 && !settings.formerPartners && content === key;
}

/** Holds what the opener of the engine has set. */
class Waker {
  onWake: Guests["onWake"];
}

function setOnline(world: World, guest: Guest, volume: Volume, online: boolean): void {
  const others = guest.volumes.filter((key) => key !== volume.key);
  world.table(GUESTS).edit(guest).volumes = online ? [...others, volume.key] : others;
  volume.editSettings().guest = online ? guest.name : undefined;
}

function stop(world: World, guest: Guest | undefined): void {
  if (!guest || guest.stoppedAt !== undefined) return;
  for (const key of guest.volumes) world.volumeNamed(key).editSettings().guest = undefined;
  Object.assign(world.table(GUESTS).edit(guest), { stoppedAt: world.now, wakeAt: undefined, volumes: [] });
}

export const GUEST_SYSTEMS: Part = {
  tables: [GUESTS, INITIAL_TRACKS],
  timers: [
    {
      stage: "sequel",
      dueAt(world: World): Instant {
        let earliest = Infinity;
        for (const { wakeAt = Infinity } of world.table(GUESTS).all()) earliest = Math.min(earliest, wakeAt);
        return earliest;
      },
      run(world: World): void {
        for (const guest of world.table(GUESTS).all()) {
          if (guest.wakeAt === undefined || guest.wakeAt > world.now) continue;
          const { onWake } = world.attachment(Waker);
          if (!onWake) throw new Error(`Nothing has been set to wake the guest ${guest.name}.`);
          world.table(GUESTS).edit(guest).wakeAt = undefined;
          onWake(guest.name);
        }
      },
    },
  ],
  faultsChanged(world) {
    for (const guest of world.table(GUESTS).all()) {
      if (!world.health.isSiteUp(guest.site)) stop(world, guest);
      for (const volume of guest.volumes.map((key) => world.volumeNamed(key))) {
        if (world.health.isUsable(volume)) continue;
        setOnline(world, guest, volume, false);
        world.table(GUESTS).edit(guest).wakeAt = world.now;
      }
    }
  },
  check(world) {
    const guests = world.table(GUESTS);
    for (const guest of guests.all())
      for (const key of guest.volumes)
        if (world.volumeNamed(key).settings.guest !== guest.name)
          throw guests.damaged(guest.name, `wrongly lists ${key}`);
  },
};

export function guestOperations(world: World): Guests {
  const guests = world.table(GUESTS);
  let isPreparing = false;
  return {
    set onWake(onWake: Guests["onWake"]) {
      world.attachment(Waker).onWake = onWake;
    },
    get: (guest) => guests.get(guest),
    all: () => guests.all(),
    start(guest, site) {
      if (!world.health.isSiteUp(site)) return ERRORS.hostDown;
      stop(world, guests.get(guest));
      guests.put(guest, { name: guest, site, volumes: [] });
      return undefined;
    },
    stop: (guest) => stop(world, guests.get(guest)),
    forget(guest) {
      stop(world, guests.get(guest));
      guests.delete(guest);
    },
    wakeAt(guest, time) {
      const row = guests.require(guest);
      if (row.wakeAt !== time && row.stoppedAt === undefined) guests.edit(row).wakeAt = time;
    },
    vary: (guest, address, online) =>
      withVolume(world, address, (volume) => {
        const user = volume.settings.guest;
        if (online === (user === guest)) return undefined;
        const obstacle = user ? ERRORS.onlineToGuest : volume.settings.spidFence ? ERRORS.spidFenced : undefined;
        const error = online && (obstacle ?? refuseAccess(world, volume, "read"));
        if (error) return refuse(error, volume);
        setOnline(world, guests.require(guest), volume, online);
        return undefined;
      }),
    userOf: (address) => world.volume(address).settings.guest,
    refuse: (address, access) => withTrack(world, address, 0, access),
    isHeld,
    read(address, track) {
      let records: TrackRecords | undefined;
      const refusal = withTrack(world, address, track, "read", (volume) => {
        records = recordsOn(world, volume, track);
      });
      return { refusal, records };
    },
    peek: (address, track) => recordsOn(world, world.volume(address), track),
    isPartCopy: (address) => isPartCopy(world.volume(address)),
    adopt(address) {
      const volume = world.volume(address);
      if (isPartCopy(volume)) expectContent(world, volume, readContent(volume), volume.tracks, true);
    },
    tracksInUse: (address) => tracksInUse(world, world.volume(address)),
    write: (address, track, records, bytes) =>
      withTrack(world, address, track, "write", (volume) => {
        if (!isPreparing || !isUnused(volume)) return hostWrite(world, volume, track, bytes, { records });
        const row = world.table(INITIAL_TRACKS).provide(volume.key, () => ({ tracks: {} }));
        row.tracks = { ...row.tracks, [track]: records };
      }),
    prepare(work) {
      const was = isPreparing;
      isPreparing = true;
      try {
        work();
      } finally {
        isPreparing = was;
      }
    },
    relabel: (address, volser) => withTrack(world, address, 0, "write", (volume) => setLabel(world, volume, volser)),
    table: (declaration) => world.tables.added({ ...declaration, name: `guest,${declaration.name}` }),
  };
}
