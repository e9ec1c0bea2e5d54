/** Checks a whole state: every row, the references between rows, and all that the engine keeps a running count of. */
import { stampsIn, type StampId } from "./data/track-map.ts";
import { GROUPS } from "./pair-tables.ts";
import { countKey, PAIR_COUNTS } from "./pairs.ts";
import { SIMPLEX } from "./states.ts";
import { BUSY_TRACKS, LEDGERS, SETTINGS, TRACKS, type Pair } from "./volume.ts";
import type { World } from "./world.ts";

/** Throws a DamagedPage at the first fault. It reads every page, so it is for a state that is being taken over. */
export function checkWorld(world: World): void {
  for (const table of world.tables.all()) table.all();
  const pairs = world.allPairs();
  checkVolumes(world, pairs);
  checkGroups(world, pairs);
  checkCounts(world, pairs);
  for (const pair of pairs) world.technology(pair.kind).checkPair?.(world, pair);
  for (const part of world.parts) part.check?.(world);
  world.stamps.check(heldStamps(world));
}

/** A volume lists exactly the pairs in which it is not SIMPLEX. */
function checkVolumes(world: World, pairs: readonly Pair[]): void {
  const settings = world.table(SETTINGS);
  const sidesOf = ({ source, sourceState, target, targetState }: Pair): string[] => [
    ...(sourceState === SIMPLEX ? [] : [source.key]),
    ...(targetState === SIMPLEX ? [] : [target.key]),
  ];
  for (const pair of pairs)
    for (const volume of sidesOf(pair))
      if (!settings.require(volume).pairs.includes(pair.key)) throw settings.damaged(volume, `lacks pair ${pair.key}`);
  for (const [volume, row] of settings.entries())
    for (const [place, key] of row.pairs.entries())
      if (!sidesOf(world.pair(key)).includes(volume) || row.pairs.indexOf(key) !== place)
        throw settings.damaged(volume, `wrongly lists pair ${key}`);
}

function checkGroups(world: World, pairs: readonly Pair[]): void {
  const groups = world.table(GROUPS);
  for (const { key, group } of pairs)
    if (group && !groups.require(group).members.has(key)) throw groups.damaged(group, `lacks pair ${key}`);
  for (const [group, { members }] of groups.entries())
    for (const key of members) if (world.pair(key).group !== group) throw groups.damaged(group, `wrongly lists ${key}`);
}

function checkCounts(world: World, pairs: readonly Pair[]): void {
  const counts = world.table(PAIR_COUNTS);
  const found = new Map([...counts.entries()].map(([key]) => [key, 0]));
  for (const key of pairs.map(countKey)) found.set(key, (found.get(key) ?? 0) + 1);
  for (const [key, count] of found) if (counts.require(key).pairs !== count) throw counts.damaged(key, "is miscounted");
}

function* heldStamps(world: World): Iterable<StampId> {
  for (const table of [TRACKS, BUSY_TRACKS]) for (const { stamps } of world.table(table).all()) yield* stampsIn(stamps);
  for (const { kept, accepted, foreign } of world.table(LEDGERS).all()) yield* [...kept, ...accepted, ...foreign];
  for (const part of world.parts) yield* part.heldStamps?.(world) ?? [];
}
