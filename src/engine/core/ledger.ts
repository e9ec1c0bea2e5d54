/**
 * The ledger of acknowledged writes, and the audit of volumes against it. A volume's family is every volume that it is
 * or was paired with, directly or through other pairs, and it must hold every write that a host made on any of them.
 */
import type { VolumeAddress } from "../../text/identifiers.ts";
import { SECOND, type Instant } from "../../text/time.ts";
import { differingPieces, tracksOf, type Content } from "./data/content.ts";
import type { Branch } from "./data/stamps.ts";
import { BLANK, stampsIn, type StampId } from "./data/track-map.ts";
import { allTracks, countTracks } from "./data/track-set.ts";
import { expectContent, isDestroyed, readContent, readStamps } from "./tracks.ts";
import type { Ledger, Volume } from "./volume.ts";
import type { World } from "./world.ts";

export type AuditFinding =
  | { readonly kind: "whole" }
  /** `asOf` is the time of the newest write that the volumes hold, if they hold any. */
  | { readonly kind: "earlier"; readonly asOf?: Instant; readonly secondsLost: number }
  /** The volumes hold write `present`, but `volume` lacks `missing`, which is that write or an earlier one. */
  | { readonly kind: "torn"; readonly volume: VolumeAddress; readonly missing: number; readonly present: number }
  | { readonly kind: "uncopied"; readonly volume: VolumeAddress; readonly tracks: number }
  /** Writes are lost that were made before the family's volumes were overwritten with other data altogether. */
  | { readonly kind: "overwritten"; readonly volume: VolumeAddress }
  | { readonly kind: "failed" | "destroyed" | "missing"; readonly volume: VolumeAddress };

export interface Audit {
  readonly acknowledged: number;
  readonly found: number;
  readonly lost: number;
  /** The gravest thing that is wrong. */
  readonly finding: AuditFinding;
  /** Volumes that pass with nothing to be held against: they were never paired, and no host has written to them. */
  readonly untouched: readonly VolumeAddress[];
}

/** A volume to audit. With `copyOf`, it is held to be a copy of that volume even if the two were never paired. */
export interface Audited {
  readonly volume: VolumeAddress;
  readonly copyOf?: VolumeAddress;
}

function familyOf(world: World, volumes: readonly Volume[]): Volume[] {
  const family = new Set(volumes);
  for (const { pairs, settings } of family) {
    for (const { source, target } of pairs) family.add(source).add(target);
    for (const key of settings.formerPartners ?? []) family.add(world.volumeNamed(key));
  }
  return [...family];
}

const imageOf = (volume: Volume): StampId[] => stampsIn(readStamps(volume));

/** A copy that has not taken over, while a host still has another volume of its family online, is only being tested. */
function isTestCopy(world: World, volume: Volume, accepted: ReadonlySet<Volume>): boolean {
  const { health } = world;
  const feeds = volume.pairs.filter(({ target, targetState }) => target === volume && !targetState.standby);
  const isCopy =
    feeds.length > 0 ? feeds.every(({ targetState }) => !targetState.takenOver) : volume.pairs.length === 0;
  const isInUse = (other: Volume): boolean =>
    !accepted.has(other) &&
    health.isUsable(other) &&
    (other.settings.guest !== undefined || other.hosts.some(({ dad, online }) => online && health.isHostUp(dad)));
  return isCopy && familyOf(world, [volume]).some(isInUse);
}

/**
 * Takes the volumes as they are. The writes and the content that they lack no longer count for them, nor for the rest of
 * their families unless they are test copies.
 */
export function accept(world: World, volumes: readonly Volume[]): void {
  const { stamps } = world;
  const { lastWrite } = stamps.counters;
  const accepted = new Set(volumes);
  const clear = (volume: Volume, marks: Partial<Ledger>): void => {
    const ledger = volume.editLedger();
    for (const stamp of [...ledger.kept, ...ledger.accepted, ...ledger.foreign]) stamps.release(stamp);
    Object.assign(ledger, { kept: [], accepted: [], foreign: [] }, marks);
  };
  // Volumes that no host has written to have nothing to write off.
  if (familyOf(world, volumes).some((member) => member.stamps.size > 0 || member.ledger)) {
    const tested = new Set(volumes.filter((volume) => isTestCopy(world, volume, accepted)));
    const inCharge = volumes.filter((volume) => !tested.has(volume));
    for (const volume of tested) clear(volume, { excused: lastWrite });
    for (const member of familyOf(world, inCharge)) clear(member, { writtenOff: lastWrite, excused: 0 });
  }
  for (const volume of volumes) {
    const image = imageOf(volume);
    for (const stamp of image) stamps.hold(stamp);
    if (image.length > 0) volume.editLedger().accepted = image;
    expectContent(world, volume, readContent(volume), volume.tracks, true);
  }
}

/** Notes that `target` is to become a copy of `source`, whose first `tracks` are meant to have this content. */
export function expectCopy(world: World, source: Volume, target: Volume, content: Content, tracks: number): void {
  const writtenOff = Math.max(source.ledger?.writtenOff ?? 0, target.ledger?.writtenOff ?? 0);
  // Writes that were written off must not count again just because they reach a volume that has joined the family.
  for (const member of writtenOff > 0 ? familyOf(world, [source, target]) : [])
    if (member.stamps.size === 0 && (member.ledger?.writtenOff ?? 0) < writtenOff)
      member.editLedger().writtenOff = writtenOff;
  expectContent(world, target, content, tracks);
}

/** How far something reaches along a branch, and the write that comes next there. */
interface Reach {
  readonly branch: Branch;
  readonly depth: number;
  readonly next: number;
}

/** By the first write of each branch. */
type Reaches = Map<number, Reach>;

/** How far the writes that these stamps stand for reach along each branch. */
function reachesOf({ stamps }: World, ids: Iterable<StampId>): Reaches {
  const reaches: Reaches = new Map();
  for (const id of ids) {
    let [branch, depth, next] = [stamps.branchOf(id), stamps.depthOf(id), stamps.nextOf(id)];
    for (; branch; [branch, depth, next] = [branch.trunk, branch.depth, branch.sibling])
      if (depth > (reaches.get(branch.firstWrite)?.depth ?? 0)) reaches.set(branch.firstWrite, { branch, depth, next });
  }
  return reaches;
}

/** The audited volumes of one family. */
interface Subject {
  readonly family: readonly Volume[];
  readonly images: { readonly volume: Volume; readonly stamps: readonly StampId[]; readonly reaches: Reaches }[];
}

/** The stamps that stand for a family's acknowledged writes, with or without those that an acceptance has written off. */
function acknowledgedStamps({ stamps }: World, { family, images }: Subject, withWrittenOff: boolean): StampId[] {
  const audited = images.map(({ volume }) => volume);
  const excused = withWrittenOff ? 0 : Math.min(...audited.map(({ ledger }) => ledger?.excused ?? 0));
  const after = (write: number, ids: readonly StampId[]): StampId[] => ids.filter((id) => stamps.writeOf(id) > write);
  return family.flatMap((member) => {
    const { kept = [], accepted = [], writtenOff = 0 } = member.ledger ?? {};
    return [
      ...after(Math.max(writtenOff, excused), stampsIn(member.stamps)),
      ...after(excused, kept),
      ...after(audited.includes(member) ? 0 : excused, accepted),
      ...(withWrittenOff ? imageOf(member) : []),
    ];
  });
}

function subjectsOf(world: World, audited: readonly Audited[]): Subject[] {
  const byMember = new Map<Volume, Subject>();
  for (const { volume: address, copyOf = address } of audited) {
    const [volume, original] = [world.volume(address), world.volume(copyOf)];
    let subject = byMember.get(volume);
    if (!subject?.family.includes(original)) {
      const family = familyOf(world, [volume, original]);
      subject = {
        family,
        images: [...new Set(family.map((member) => byMember.get(member)))].flatMap((part) => part?.images ?? []),
      };
      for (const member of family) byMember.set(member, subject);
    }
    const stamps = imageOf(volume);
    subject.images.push({ volume, stamps, reaches: reachesOf(world, stamps) });
  }
  return [...new Set(byMember.values())];
}

/** What is wrong with a volume whatever writes it holds. Faults of the volume come before faults of its content. */
function faultsOf(world: World, { volume: address, copyOf }: Audited): AuditFinding | undefined {
  const volume = world.volume(address);
  const content = readContent(volume);
  if (!volume.installation) return { kind: "missing", volume: address };
  if (isDestroyed(volume)) return { kind: "destroyed", volume: address };
  if (!world.health.isUsable(volume)) return { kind: "failed", volume: address };
  const originals = copyOf && !volume.settings.isContentAccepted ? [volume, world.volume(copyOf)] : [volume];
  for (const { expectedContent, tracks: size } of originals) {
    const tracks = countTracks(
      tracksOf(differingPieces(expectedContent, content, allTracks(Math.min(size, volume.tracks)))),
    );
    if (tracks > 0) return { kind: "uncopied", volume: address, tracks };
  }
  return undefined;
}

/** The acknowledged writes of a subject's family, as stamps and as their reach along each branch. */
interface Acknowledged extends Subject {
  readonly stamps: readonly StampId[];
  readonly reaches: Reaches;
}

/** Volumes that hold a write which was written off are not copies of what was accepted, and are excused nothing. */
function acknowledgedFor(world: World, subjects: readonly Subject[]): Acknowledged[] {
  const read = (withWrittenOff: boolean): Acknowledged[] =>
    subjects.map((subject) => {
      const stamps = acknowledgedStamps(world, subject, withWrittenOff);
      return { ...subject, stamps, reaches: reachesOf(world, stamps) };
    });
  const counting = read(false);
  const holdsOnlyWhatCounts = ({ images, reaches }: Acknowledged): boolean =>
    images.every((image) =>
      [...image.reaches].every(([first, { depth }]) => depth <= (reaches.get(first)?.depth ?? 0)),
    );
  return counting.every(holdsOnlyWhatCounts) ? counting : read(true);
}

interface Losses {
  acknowledged: number;
  lost: number;
  first?: { readonly write: number; readonly volume: VolumeAddress };
  /** A volume that lacks writes which were made on other content. */
  overwritten?: VolumeAddress;
}

/** A write is lost if any audited volume of its family lacks it. */
function countLosses(world: World, families: readonly Acknowledged[]): Losses {
  const losses: Losses = { acknowledged: 0, lost: 0 };
  for (const { family, images, reaches } of families) {
    const foreignStamps = family.flatMap(({ ledger }) => ledger?.foreign ?? []);
    const foreign = reachesOf(world, foreignStamps);
    for (const [first, { branch, depth }] of reaches) {
      let least = depth;
      for (const { volume, reaches: held } of images) {
        const { depth: reached = branch.depth, next = first } = held.get(first) ?? {};
        if (reached >= depth) continue;
        least = Math.min(least, reached);
        if (next < (losses.first?.write ?? Infinity)) losses.first = { write: next, volume: volume.address };
        if (foreign.has(first)) losses.overwritten ??= volume.address;
      }
      losses.acknowledged += depth - branch.depth;
      losses.lost += depth - least;
    }
  }
  return losses;
}

/** The volumes are an earlier instant if the first write that they lack comes after the last one that they hold. */
function judgeOrder(
  { stamps }: World,
  families: readonly Acknowledged[],
  { first, overwritten }: Losses,
): AuditFinding {
  if (!first) return { kind: "whole" };
  if (overwritten) return { kind: "overwritten", volume: overwritten };
  const newest = (ids: readonly StampId[]): StampId =>
    ids.reduce((best, id) => (stamps.writeOf(id) > stamps.writeOf(best) ? id : best), BLANK);
  const held = newest(families.flatMap(({ images }) => images.map((image) => newest(image.stamps))));
  const present = stamps.writeOf(held);
  if (first.write <= present) return { kind: "torn", volume: first.volume, missing: first.write, present };
  const all = families.flatMap((family) => family.stamps);
  const asOf = stamps.describe(held)?.time;
  const since = asOf ?? all.reduce((oldest, id) => Math.min(oldest, stamps.timeOf(id)), Infinity);
  return { kind: "earlier", asOf, secondsLost: (stamps.timeOf(newest(all)) - since) / SECOND };
}

export function audit(world: World, audited: readonly Audited[]): Audit {
  const families = acknowledgedFor(world, subjectsOf(world, audited));
  const losses = countLosses(world, families);
  const faults = audited.flatMap((each) => faultsOf(world, each) ?? []);
  const finding = faults.find(({ kind }) => kind !== "uncopied") ?? faults[0] ?? judgeOrder(world, families, losses);
  const untouched = families.flatMap(({ family: [only, ...others], stamps }) =>
    only && others.length + stamps.length === 0 ? only.address : [],
  );
  return {
    untouched,
    acknowledged: losses.acknowledged,
    found: losses.acknowledged - losses.lost,
    lost: losses.lost,
    finding,
  };
}
