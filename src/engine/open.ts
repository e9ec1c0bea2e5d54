/** Puts the engine together from the core, the streams, the technologies and the hosts. */
import type { Instant } from "../text/time.ts";
import { checkWorld } from "./core/check.ts";
import { Clock } from "./core/clock.ts";
import { BACKGROUND_COPIES } from "./core/copy-queue.ts";
import { faultOperations, reviewWiring, type Faults } from "./core/faults.ts";
import { COMMAND_DEVICES } from "./core/host-io.ts";
import { audit, type Audit, type Audited } from "./core/ledger.ts";
import { TRAFFIC } from "./core/links.ts";
import { PAIR_COUNTS, type PairAddress } from "./core/pairs.ts";
import { PATH_HOLDS, pathOperations, PATHS, type Paths } from "./core/paths.ts";
import { commandDeviceOperations, reachOperations, type CommandDevices, type Reach } from "./core/reach.ts";
import { DEVICE_ERRORS, ERRORS, PATH_ERRORS, type ErrorCode } from "./core/refusals.ts";
import type { PageChanges, PageSource } from "./core/storage/pages.ts";
import { differences, verify, type TrackDifferences, type Verdict } from "./core/verdicts.ts";
import { World, type Registry } from "./core/world.ts";
import type { Hardware } from "./hardware/description.ts";
import { consoleOperations, CONSOLES, type OperatorConsole } from "./hosts/console.ts";
import { HOST_COPIES, hostCopyOperations, type HostCopies } from "./hosts/copies.ts";
import { GDPS_ERRORS } from "./hosts/gdps/errors.ts";
import { gdpsOperations, type Gdps } from "./hosts/gdps/operations.ts";
import { GDPS } from "./hosts/gdps/policy.ts";
import { GUEST_SYSTEMS, guestOperations, type Guests } from "./hosts/guests.ts";
import { HYPER_SWAP, hyperSwapOperations, type HyperSwap } from "./hosts/hyper-swap.ts";
import { reviewFit } from "./hosts/misfits.ts";
import { PAIR_MESSAGES } from "./hosts/pair-messages.ts";
import { SCHEDULE, scheduleOperations, type Schedule } from "./hosts/schedule.ts";
import { volumeOperations, type Volumes } from "./hosts/volumes.ts";
import { WORKLOAD_RUNNER, workloadOperations, type Workloads } from "./hosts/workloads.ts";
import { lineageOperations, type Lineage } from "./lineage.ts";
import { STREAM_FLOW } from "./streams/flow.ts";
import { emcOperations, type Emc } from "./technologies/emc/operations.ts";
import { flashCopyOperations, type FlashCopy } from "./technologies/flash-copy/operations.ts";
import { TECHNOLOGIES } from "./technologies/index.ts";
import { migratorOperations, type Migrator } from "./technologies/migrator/operations.ts";
import { pairOperations, type Pairs } from "./technologies/pair-queries.ts";
import { replicatorOperations, type Replicator } from "./technologies/replicator/operations.ts";
import { shadowImageOperations, type ShadowImage } from "./technologies/shadow-image/operations.ts";
import { SHARING } from "./technologies/sharing.ts";
import { trueCopyOperations, type TrueCopy } from "./technologies/true-copy/operations.ts";
import { xrcOperations, type Xrc } from "./technologies/xrc/operations.ts";

export interface Engine {
  readonly hardware: Hardware;
  /** The addresses of the volumes that pairs or workloads use, and that the hardware lacks or has made too small. */
  readonly misfits: readonly string[];
  readonly clock: Clock;
  readonly volumes: Volumes;
  readonly paths: Paths;
  readonly commandDevices: CommandDevices;
  readonly reach: Reach;
  readonly pairs: Pairs;
  readonly lineage: Lineage;
  readonly shadowImage: ShadowImage;
  readonly trueCopy: TrueCopy;
  readonly replicator: Replicator;
  readonly flashCopy: FlashCopy;
  readonly xrc: Xrc;
  readonly migrator: Migrator;
  readonly emc: Emc;
  readonly hostCopies: HostCopies;
  readonly hyperSwap: HyperSwap;
  readonly gdps: Gdps;
  readonly guests: Guests;
  readonly faults: Faults;
  readonly schedule: Schedule;
  readonly workloads: Workloads;
  readonly console: OperatorConsole;
  /** Judges each `secondary` as a copy of its `primary`, all together, from their tracks alone. Nothing need be paired. */
  verify(pairs: readonly PairAddress[]): Verdict;
  /** Compares two volumes on some runs of tracks, each given by its first track and its end. */
  differences(pair: PairAddress, runs: readonly number[]): TrackDifferences;
  /** Holds volumes against every write that a host was told was done, on them or on any that they were paired with. */
  audit(volumes: readonly Audited[]): Audit;
  /** The pages that have changed since the last call. */
  takeChanges(): PageChanges;
}

export const REGISTRY: Registry = {
  technologies: TECHNOLOGIES,
  sharing: SHARING,
  parts: [
    { tables: [PAIR_COUNTS, PATHS, PATH_HOLDS, COMMAND_DEVICES, TRAFFIC], timers: [] },
    BACKGROUND_COPIES,
    STREAM_FLOW,
    CONSOLES,
    PAIR_MESSAGES,
    WORKLOAD_RUNNER,
    HOST_COPIES,
    // Its policy decides for its own pairs, even if they have the HyperSwap attribute.
    GDPS,
    HYPER_SWAP,
    GUEST_SYSTEMS,
    SCHEDULE,
  ],
};

/** Every error code, in order. */
export const ERROR_CODES: readonly ErrorCode[] = [
  ERRORS,
  PATH_ERRORS,
  DEVICE_ERRORS,
  GDPS_ERRORS,
  ...Object.values(TECHNOLOGIES).map(({ errors }) => errors),
]
  .flatMap((table) => Object.values(table))
  .sort((a, b) => (a.code < b.code ? -1 : 1));

export function openWorld(hardware: Hardware, pages: PageSource, start: Instant, registry: Registry = REGISTRY): World {
  const world = new World(hardware, pages, start, registry);
  if (world.tables.wasMigrated) checkWorld(world);
  reviewWiring(world);
  reviewFit(world);
  return world;
}

export function engineOver(world: World): Engine {
  const shadowImage = shadowImageOperations(world);
  const trueCopy = trueCopyOperations(world);
  const replicator = replicatorOperations(world);
  return {
    hardware: world.inventory.hardware,
    misfits: [...world.health.misfits].sort(),
    clock: new Clock(world),
    volumes: volumeOperations(world),
    paths: pathOperations(world),
    commandDevices: commandDeviceOperations(world),
    reach: reachOperations(world),
    pairs: pairOperations(world, { SI: shadowImage, TC: trueCopy, UR: replicator }),
    lineage: lineageOperations(world),
    shadowImage,
    trueCopy,
    replicator,
    flashCopy: flashCopyOperations(world),
    xrc: xrcOperations(world),
    migrator: migratorOperations(world),
    emc: emcOperations(world),
    hostCopies: hostCopyOperations(world),
    hyperSwap: hyperSwapOperations(world),
    gdps: gdpsOperations(world),
    guests: guestOperations(world),
    faults: faultOperations(world),
    schedule: scheduleOperations(world),
    workloads: workloadOperations(world),
    console: consoleOperations(world),
    verify: (pairs) => verify(world, pairs),
    differences: (pair, runs) => differences(world, pair, runs),
    audit: (volumes) => audit(world, volumes),
    takeChanges: () => world.takeChanges(),
  };
}

/**
 * Opens the state in `pages`, of any format up to the present one. `start` sets the clock when there is none yet. Pages
 * of an earlier format are migrated and checked in memory, and the next `takeChanges` holds the result.
 */
export function openEngine(hardware: Hardware, pages: PageSource, start: Instant): Engine {
  return engineOver(openWorld(hardware, pages, start));
}

/** Throws a DamagedPage unless every row of the state is sound, and agrees with the others. */
export function checkState(hardware: Hardware, pages: PageSource): void {
  checkWorld(new World(hardware, pages, 0, REGISTRY));
}
