import { readSite, readSiteLazily, type SiteDescription } from "../definitions/site/index.ts";
import { openEngine, type Engine, type Hardware, type PairAddress } from "../engine/index.ts";
import { explaining, UserError } from "../text/errors.ts";
import type { CopyType } from "../text/identifiers.ts";
import type { Instant } from "../text/time.ts";
import { createHome, filesOf, isBareSite, isEmptyHome, requireHome, type HomeContent } from "./create-home.ts";
import { Datasets } from "./datasets.ts";
import { DefinitionFiles } from "./definition-files.ts";
import { DiskFolder } from "./disk/disk-folder.ts";
import { oldestOpenTerminal, registerTerminal } from "./disk/open-terminals.ts";
import { EMPTY_FOLDER, type HomeFolder } from "./folder.ts";
import { CONTENT, CUSTOMISATIONS, LAYOUT } from "./layout.ts";
import { MemoryFolder } from "./memory-folder.ts";
import { Profile } from "./profile.ts";
import { Simulation } from "./simulation.ts";
import { Snapshots } from "./snapshots.ts";
import { DiskState } from "./state/disk-state.ts";
import { MemoryState } from "./state/memory-state.ts";
import { applyChanges, decodeFile, encodeFile, encodePages, sourceOf } from "./state/state-format.ts";
import type { StateStore } from "./state/state-store.ts";
import { Strictness } from "./strictness.ts";
import { waitByJumping, waitByWallClock, type Wait, type WaitResult } from "./waiting.ts";

export interface HomeOptions {
  /** At a terminal, simulated time follows the wall clock. In batch it moves only by commands and waits. */
  readonly time: "terminal" | "batch";
  /** Nothing is written to the home on disk, and a wait moves only this process's clock. */
  readonly readOnly?: boolean;
  /** Another thread of this process has the home open for a terminal, and keeps its clock. */
  readonly followsClock?: boolean;
  readonly wallClock?: () => number;
  /** A fork keeps that of its original, unless it is given another. */
  readonly strictness?: Strictness;
}

/** The content of each file by its path. An empty folder has none. */
export type PortableHome = ReadonlyMap<string, string | Uint8Array | undefined>;

/** The code of the systems that the engine holds as guests. Neither method may use the home's simulation. */
export interface GuestHost {
  /** Starts the systems that site.xml has gained, and stops those that it has lost. */
  review(home: Home, engine: Engine): void;
  wake(home: Home, engine: Engine, guest: string): void;
  /** The sets of pairs that the running systems have defined. It changes nothing. */
  sets(home: Home, engine: Engine): GuestSet[];
}

export interface GuestSet {
  readonly name: string;
  readonly type: CopyType;
  readonly pairs: readonly PairAddress[];
}

/** What a command costs in batch, in simulated milliseconds. It lets a loop that polls a status come to an end. */
const COMMAND_COST = 50;

let startedDemo: HomeContent | undefined;

const OPENERS = new WeakMap<Engine, Home>();

/**
 * A site: its description, data sets, simulated arrays and profile. Any number of processes may have a home on disk
 * open. A home in memory belongs to one process, and never touches the disk.
 */
export class Home {
  /** The program's entry point sets this, since that code lies in a higher layer. It is called only when needed. */
  static loadGuestHost?: () => GuestHost;
  readonly datasets: Datasets;
  readonly definitions: DefinitionFiles;
  readonly simulation: Simulation;
  readonly snapshots: Snapshots;
  readonly time: HomeOptions["time"];
  readonly strictness: Strictness;
  readonly isReadOnly: boolean;
  private readonly unregister?: () => void;
  /** The latest copy of a home on disk. Its forks share the files that have not changed. */
  private lastCopy?: MemoryFolder;

  /** Opens a home on disk, filling it from the demo site if it is missing or empty. */
  static async open(root: string, options: HomeOptions): Promise<Home> {
    if (isEmptyHome(root))
      createHome(root, (startedDemo ??= Home.started((await import("./import/demo.ts")).demoContent())));
    if (isBareSite(root)) (await import("./import/bare-site.ts")).startBareSite(root);
    requireHome(root);
    const folder = new DiskFolder(root);
    const state = new DiskState(folder);
    if (!options.readOnly) return new Home(folder, state, options);
    const { OverlayFolder, OverlayState } = await import("./read-only.ts");
    return new Home(new OverlayFolder(folder), new OverlayState(state), options);
  }

  static inMemory(content: HomeContent, options: HomeOptions): Home {
    const folder = new MemoryFolder();
    folder.commit({ write: filesOf(content) });
    const home = new Home(folder, new MemoryState(folder), options);
    // Guests start when the engine is first opened. Saving that at once spares every fork the work.
    if (home.site.tpfSystems) home.simulation.update(() => undefined);
    return home;
  }

  /** The same content, with the state that it has once its guests have started. */
  private static started(content: HomeContent): HomeContent {
    const { folder, simulation, state } = Home.inMemory(content, { time: "batch" });
    simulation.storePresent();
    state.writeFile();
    return { ...content, files: new Map(content.files).set(LAYOUT.state, folder.read(LAYOUT.state) as Buffer) };
  }

  /** A home in memory, from what `portable` gave on another thread. */
  static fromPortable(files: PortableHome, options: HomeOptions): Home {
    const folder = new MemoryFolder();
    folder.commit({ write: new Map([...files].map(([path, content]) => [path, content ?? EMPTY_FOLDER])) });
    return new Home(folder, new MemoryState(folder), options);
  }

  /** The home that has opened this engine, for code that is given only the engine and needs a guest's files. */
  static of(engine: Engine): Home {
    const home = OPENERS.get(engine);
    if (!home) throw new Error("No home has opened this engine.");
    return home;
  }

  private constructor(
    readonly folder: HomeFolder,
    private readonly state: StateStore,
    { time, readOnly = false, followsClock = false, wallClock = Date.now, strictness = new Strictness() }: HomeOptions,
  ) {
    const openedAt = time === "terminal" ? wallClock() : undefined;
    const disk = folder instanceof MemoryFolder ? undefined : folder;
    this.time = time;
    this.strictness = strictness;
    this.isReadOnly = readOnly;
    this.datasets = new Datasets(folder);
    this.definitions = new DefinitionFiles(folder, this.datasets);
    this.simulation = new Simulation({
      folder,
      state,
      hardware: () => this.site.hardware,
      opened: (engine) => {
        if (engine.misfits.length > 0) strictness.warn(misfitWarning(folder, engine.misfits));
        OPENERS.set(engine, this);
        this.attachGuests(engine);
      },
      wallClock,
      terminalOpenSince: () => (disk && oldestOpenTerminal(disk)) ?? openedAt,
      atTerminal: openedAt !== undefined && !followsClock,
      followsClock,
    });
    this.snapshots = new Snapshots(folder, this.simulation, state);
    if (disk && openedAt !== undefined && !followsClock && !readOnly)
      this.unregister = ifWritable(() => registerTerminal(disk, openedAt));
  }

  /**
   * An independent home in memory that starts as this one is now, but with no snapshots and no job logs. Forking a home
   * in memory is cheap, as the two share their files, their pages and all that has been parsed.
   */
  fork(given: HomeOptions): Home {
    const options = { strictness: this.strictness, ...given };
    const { folder, state } = this;
    if (state instanceof MemoryState) {
      this.simulation.storePresent();
      const copy = MemoryFolder.copyOf(folder);
      return new Home(copy, new MemoryState(copy, state), options);
    }
    const read = (): MemoryFolder => MemoryFolder.copyOf(folder, this.lastCopy);
    const readPresent = (): MemoryFolder => {
      this.simulation.storePresent();
      return read();
    };
    // A home that cannot be locked just now is copied as it was last saved.
    this.lastCopy = ifWritable(() => folder.unlessBusy(readPresent)) ?? explaining(`Cannot read ${folder.root}`, read);
    const copy = MemoryFolder.copyOf(this.lastCopy);
    return new Home(copy, new MemoryState(copy), options);
  }

  /** What a fork would hold, in a form that can be sent to another thread. */
  portable(): PortableHome {
    const { folder, state } = this.fork({ time: "batch" });
    state.writeFile();
    const files = [...folder.readAll([...CONTENT, ...CUSTOMISATIONS])];
    return new Map(files.map(([path, content]) => [path, content === EMPTY_FOLDER ? undefined : content]));
  }

  /** The state file as it would be after a change on other hardware. Commit it with site.xml, under one hold of the lock. */
  stateFileAfter(hardware: Hardware, change: (engine: Engine) => void): Buffer {
    this.simulation.passTime(() => undefined);
    this.simulation.storePresent();
    this.state.writeFile();
    const pages = decodeFile(this.folder.read(LAYOUT.state) ?? Buffer.alloc(0), this.folder.path(LAYOUT.state));
    const engine = openEngine(hardware, sourceOf(pages), 0);
    change(engine);
    applyChanges(pages, encodePages(engine.takeChanges()));
    return encodeFile(pages);
  }

  /** site.xml, read again whenever it has changed. */
  get site(): SiteDescription {
    // At a terminal, the Main Menu need not wait for the hardware to be read.
    const read = this.time === "terminal" ? readSiteLazily : readSite;
    const site = this.folder.parsed(LAYOUT.site, (bytes) => read(bytes, this.folder.path(LAYOUT.site)));
    if (!site) throw new UserError(`${this.folder.path(LAYOUT.site)} is missing. It describes the site's hardware.`);
    return site;
  }

  profile(logon?: string): Profile {
    return new Profile(this.folder, logon);
  }

  /** Simulated time, in GMT. */
  now(): Instant {
    return this.simulation.now();
  }

  /** An instant as the site's clocks show it, for the functions of text/time.ts. */
  localTime(time: Instant = this.now()): Instant {
    return time + this.site.gmtOffset;
  }

  chargeCommand(): void {
    if (this.time === "batch") this.simulation.spend(COMMAND_COST);
  }

  wait(wait: Wait): Promise<WaitResult> {
    // A wait of no length only looks, which needs neither the lock nor a save.
    const jumps = this.time === "batch" && wait.milliseconds > 0;
    return jumps ? this.skip(wait) : waitByWallClock(this.simulation, wait);
  }

  /** Waits by jumping the clock, even at a terminal. */
  skip(wait: Wait): Promise<WaitResult> {
    return waitByJumping(this.simulation, wait);
  }

  /** Saves the time that has passed, unless a writer is in the way. Everything else was saved as it happened. */
  close(): void {
    if (this.simulation.hasUnsavedTime) ifWritable(() => this.folder.unlessBusy(() => this.simulation.flush()));
    this.unregister?.();
  }

  private attachGuests(engine: Engine): void {
    const { guests } = engine;
    const { tpfSystems = [] } = this.site;
    guests.onWake = (guest) => Home.loadGuestHost?.().wake(this, engine, guest);
    const hasNew = tpfSystems.some(({ name, modules }) => modules && !guests.get(name));
    const isLost = (guest: string): boolean => !tpfSystems.some(({ name }) => name === guest);
    if (hasNew || guests.all().some(({ name, stoppedAt }) => stoppedAt === undefined && isLost(name)))
      Home.loadGuestHost?.().review(this, engine);
  }
}

function misfitWarning(folder: HomeFolder, volumes: readonly string[]): string {
  const others = volumes.length > 1 ? ` and ${volumes.length - 1} more` : "";
  return (
    `${folder.path(LAYOUT.site)} has lost or shrunk volume ${volumes[0]}${others}, which pairs or workloads use. ` +
    "They count as failed. Put them back, and dissolve the pairs before you take them away."
  );
}

/** For bookkeeping that must not stop anyone from looking at a home that is read-only, full or damaged. */
function ifWritable<Result>(write: () => Result): Result | undefined {
  try {
    return write();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
