/** The module copies that wait or run. Their limits and length are from IBM's "z/TPF Control Program", "Multi-mod copy". */
import { MINUTE, SECOND, type Instant } from "../../../text/time.ts";
import {
  bringOnline,
  claimVolume,
  DatabaseError,
  ModuleBusy,
  moduleNumbered,
  partnerOf,
  type DatabaseHooks,
  type Module,
} from "../../database/index.ts";
import { fields, type Service, type StoreDeclaration, type System } from "../../system/index.ts";
import { controlUnitOf, moduleAndSda, nextLookAt } from "../modules.ts";
import { copyTracks, tracksToCopy, type Transfer } from "./tracks.ts";

export const MINUTES_IN_A_COPY = 20;

interface Limits {
  readonly complex: number;
  readonly processor: number;
  readonly controlUnit: number;
}

export const HIGHEST_LIMITS: Limits = { complex: 20, processor: 10, controlUnit: 5 };

export const COPY_LIMITS: StoreDeclaration<Limits> = {
  name: "mcpylimits",
  fields: { complex: fields.positive, processor: fields.positive, controlUnit: fields.positive },
  initial: () => ({ ...HIGHEST_LIMITS }),
};

export interface Copy {
  /** UP rebuilds an offline module from its partner, and ALL moves an online one. */
  readonly kind: "UP" | "ALL";
  readonly module: number;
  readonly sda: number;
  readonly singles: Transfer["singles"];
  readonly minutesDone: number;
  readonly nextTrack: number;
  /** When its present minute ends. It is set only while the copy runs. */
  readonly dueAt?: Instant;
}

interface Copies {
  readonly isPaused: boolean;
  /** In the order in which they were asked for. */
  readonly queue: readonly Copy[];
}

export const COPIES: StoreDeclaration<Copies> = {
  name: "mcpy",
  fields: {
    isPaused: fields.flag,
    queue: fields.list(
      fields.record<Copy>({
        kind: fields.oneOf("UP", "ALL"),
        module: fields.count,
        sda: fields.count,
        singles: fields.oneOf("copy", "keep", "clear"),
        minutesDone: fields.count,
        nextTrack: fields.count,
        dueAt: fields.optional(fields.number),
      }),
    ),
  },
  initial: () => ({ isPaused: false, queue: [] }),
};

export const copiesOf = (system: System): readonly Copy[] => system.store(COPIES).value.queue;

export function copyOf(system: System, module: number): Copy | undefined {
  return copiesOf(system).find((copy) => copy.module === module);
}

export const statusOf = (copy: Copy): "WAITING" | "COPYING" => (copy.dueAt === undefined ? "WAITING" : "COPYING");

/** Changes the copy of this module, or with no `change` takes it off the queue. */
export function updateCopy(system: System, module: number, change?: Partial<Copy>): void {
  system.store(COPIES).edit().queue = copiesOf(system).flatMap((copy) => {
    if (copy.module !== module) return [copy];
    return change ? [{ ...copy, ...change }] : [];
  });
}

function endCopy(system: System, copy: Copy, cause: string): void {
  updateCopy(system, copy.module);
  system.announce("MCPY9012E", `COPY FAILED FOR ${moduleAndSda(copy.module, copy.sda)}`, [cause]);
}

/** The module that the copy reads, unless that is offline, or the copy no longer has a purpose. */
function sourceOf(system: System, copy: Copy): Module | undefined {
  const module = moduleNumbered(system, copy.module);
  const source = module && (copy.kind === "ALL" ? module : module.online ? undefined : partnerOf(system, module));
  return source?.online ? source : undefined;
}

/** The control unit that each of the system's running copies writes to. */
const busyUnitsOf = (system: System): string[] =>
  copiesOf(system).flatMap(({ dueAt, sda }) => (dueAt === undefined ? [] : controlUnitOf(system, sda)));

/** The first waiting copy for which the limits leave room. Each system is one processor of its complex. */
function nextToStart(system: System): Copy | undefined {
  const { queue, isPaused } = system.store(COPIES).value;
  const { complex, processor, controlUnit } = system.complexStore(COPY_LIMITS).value;
  const busy = system.runningInComplex().flatMap(busyUnitsOf);
  if (isPaused || busy.length >= complex || busyUnitsOf(system).length >= processor) return undefined;
  const hasRoom = (wanted: string): boolean => busy.filter((unit) => unit === wanted).length < controlUnit;
  return queue.find((copy) => copy.dueAt === undefined && hasRoom(controlUnitOf(system, copy.sda)));
}

export function startCopies(system: System): void {
  for (let copy = nextToStart(system); copy; copy = nextToStart(system)) {
    updateCopy(system, copy.module, { dueAt: system.now + MINUTE });
    system.reply("MCPY9010I", `COPY STARTED FOR ${moduleAndSda(copy.module, copy.sda)}`);
  }
}

/** The last minute goes over every track again, and so picks up the writes that were made meanwhile. */
function copyForAMinute(system: System, copy: Copy, source: Module): void {
  claimVolume(system, copy.sda, { keepsLabel: copy.singles === "keep" });
  const transfer = { source: source.sda as number, target: copy.sda, prime: source.prime, singles: copy.singles };
  const tracks = tracksToCopy(system, transfer);
  const minutesLeft = MINUTES_IN_A_COPY - copy.minutesDone;
  if (minutesLeft === 1) {
    copyTracks(system, transfer, tracks);
    bringOnline(system, moduleNumbered(system, copy.module) as Module, copy.sda);
    updateCopy(system, copy.module);
    return system.announce("MCPY9011I", `COPY COMPLETED FOR ${moduleAndSda(copy.module, copy.sda)}. IT IS ONLINE`);
  }
  const left = tracks.filter((track) => track >= copy.nextTrack);
  const share = left.slice(0, Math.ceil(left.length / (minutesLeft - 1)));
  copyTracks(system, transfer, share);
  const nextTrack = (share.at(-1) ?? copy.nextTrack - 1) + 1;
  updateCopy(system, copy.module, { minutesDone: copy.minutesDone + 1, nextTrack, dueAt: system.now + MINUTE });
}

export const moduleCopyService: Service & Partial<DatabaseHooks> = {
  dueAt(system) {
    const queue = copiesOf(system);
    if (queue.length === 0) return Infinity;
    if (nextToStart(system) || queue.some((copy) => !sourceOf(system, copy))) return system.now;
    const lookAt = nextLookAt(system, (other) => busyUnitsOf(other).length > 0);
    return Math.min(...queue.map(({ dueAt = lookAt }) => dueAt));
  },
  run(system) {
    for (const copy of copiesOf(system)) {
      const source = sourceOf(system, copy);
      try {
        if (!source) endCopy(system, copy, "THE MODULE THAT IT READS IS OFFLINE");
        else if ((copy.dueAt ?? Infinity) <= system.now) copyForAMinute(system, copy, source);
      } catch (error) {
        if (error instanceof ModuleBusy) updateCopy(system, copy.module, { dueAt: system.now + SECOND });
        else if (error instanceof DatabaseError) endCopy(system, copy, error.message);
        else throw error;
      }
    }
    startCopies(system);
  },
  // After an IPL each copy waits its turn again, and goes on from the last minute that it finished.
  starting: suspendCopies,
  moduleCopy(system, module) {
    const copy = copyOf(system, module);
    return copy && statusOf(copy);
  },
};

export function suspendCopies(system: System): void {
  for (const { module } of copiesOf(system)) updateCopy(system, module, { dueAt: undefined });
}
