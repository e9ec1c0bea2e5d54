/** The structures that hold tracks, each against a plain array. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { content, paint, piecesOf } from "../../src/engine/core/data/content.ts";
import { TrackMap, trackMap } from "../../src/engine/core/data/track-map.ts";
import { addTrack, hasTrack, partition } from "../../src/engine/core/data/track-set.ts";
import { checkState, openEngine } from "../../src/engine/index.ts";
import { A, accepted, B, journals, openSite, pairs, save, testHardware } from "./site.ts";

const TRACKS = 24;
const everyTrack = Array.from({ length: TRACKS }, (_, track) => track);

test("a track map agrees with a Map, also once it has been stored", () => {
  const track = fc.oneof(
    fc.nat(60),
    fc.nat(40).map((step) => step * 11 * 19 * 37),
    fc.nat(2 ** 31 - 1),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(track, fc.nat(3)), { maxLength: 300, size: "max" }), (writes) => {
      const [map, plain] = [new TrackMap(), new Map()];
      for (const [at, stamp] of writes) {
        expect(map.set(at, stamp)).toBe(plain.get(at) ?? 0);
        plain.set(at, stamp);
      }
      const written = [...plain].filter(([, stamp]) => stamp > 0).sort(([a], [b]) => a - b);
      for (const each of [map, trackMap.decode(trackMap.encode(map))])
        expect([each.size, each.tracks().map((at) => [at, each.get(at)])]).toEqual([written.length, written]);
    }),
  );
});

test("painted content agrees with an array, and has one form", () => {
  const piece = fc.tuple(fc.nat(TRACKS - 1), fc.nat(TRACKS), fc.constantFrom("a", "b", "c"));
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      let painted = "a";
      const plain = everyTrack.map(() => "a");
      for (const [start, length, origin] of pieces) {
        const end = Math.min(start + 1 + length, TRACKS);
        painted = content.decode(content.encode(paint(painted, [{ start, end, origin }], TRACKS)));
        plain.fill(origin, start, end);
      }
      const runs = piecesOf(painted, [0, TRACKS]);
      expect(runs.flatMap(({ start, end, origin }) => new Array(end - start).fill(origin))).toEqual(plain);
      expect(runs).toHaveLength(plain.filter((origin, track) => origin !== plain[track - 1]).length);
      expect(typeof painted === "string").toBe(runs.length === 1);
    }),
  );
});

test("a track set is parted by another", () => {
  const setOf = (tracks) => tracks.reduce((set, track) => (addTrack(set, track), set), []);
  fc.assert(
    fc.property(fc.subarray(everyTrack).map(setOf), fc.subarray(everyTrack).map(setOf), (set, other) => {
      const part = (inside) =>
        setOf(everyTrack.filter((track) => hasTrack(set, track) && hasTrack(other, track) === inside));
      expect(partition(set, other)).toEqual([part(true), part(false)]);
    }),
  );
});

test("the records of a track are copied with it, and are stored", () => {
  const site = openSite();
  const [mirrored] = pairs(A, B, 1);
  site.establish("replicator", [mirrored], journals(0));
  for (const [record, data] of [
    [1, "one"],
    [2, "two"],
    [1, "again"],
  ])
    accepted(site.volumes.writeRecord(mirrored.primary, 9, record, data));
  accepted(site.replicator.suspend(mirrored));
  const engine = openEngine(testHardware(), save(site, new Map()), 0);
  engine.clock.advanceTo(engine.clock.now + 2000);
  expect(engine.volumes.read(mirrored.secondary, 9).stamp).toMatchObject({
    write: 3,
    records: { 1: "again", 2: "two" },
  });
});

test("a write reads and saves only the pages of its own track, however many others are written", () => {
  const site = openSite();
  const [one, other] = pairs(A, B, 2).map(({ primary }) => primary);
  for (const volume of [one, other])
    for (let track = 0; track < 3000; track++) accepted(site.volumes.writeRecord(volume, track, 1, `was ${track}`));
  const pages = save(site, new Map());
  const read = [];
  const source = { keys: () => pages.keys(), get: (key) => (read.push(key), pages.get(key)) };
  const engine = openEngine(testHardware(), source, 0);
  accepted(engine.volumes.writeRecord(one, 1500, 2, "new"));

  const ofData = (keys) => keys.flatMap((key) => /^(stamps|contents|busy)-/.exec(key)?.[1] ?? []).sort();
  const changes = engine.takeChanges();
  expect(ofData(read)).toEqual(["busy", "contents", "contents", "stamps", "stamps"]);
  expect(ofData([...changes.keys()])).toEqual(ofData(read));
  const later = new Map([...pages, ...changes]);
  checkState(testHardware(), later);
  expect(openEngine(testHardware(), later, 0).volumes.read(one, 1500).stamp.records).toEqual({
    1: "was 1500",
    2: "new",
  });
});

test("a map of tracks stores a run of even steps in a few numbers, and refuses steps that lead nowhere", () => {
  const map = new TrackMap();
  for (let track = 0; track < 1000; track++) map.set(track, track === 500 ? 7 : 100 + 20 * track);
  const stored = JSON.parse(JSON.stringify(trackMap.encode(map)));
  expect(stored.length).toBeLessThan(15);
  const decoded = trackMap.decode(stored);
  expect(decoded.tracks().map((track) => decoded.get(track))).toEqual(map.tracks().map((track) => map.get(track)));
  for (const damaged of [[-1], [0, 1], [1], [1, -5], [1.5, 1], [1, 1, -1e12]])
    expect(() => trackMap.decode(damaged), String(damaged)).toThrow("a list of tracks and stamps");
});
