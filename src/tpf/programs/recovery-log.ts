/** The recovery log, as a resource that commits use up and checkpoints free (APAR PJ46026). Its size is ours. */
import { SECOND, type Instant } from "../../text/time.ts";
import { fields, type StoreDeclaration, type System } from "../system/index.ts";
import { DUMPS, SystemFault } from "./faults.ts";

export const LOG_TRACKS = 1000;
export const DUMP_PERCENT = 90;
const RECORDS_ON_A_TRACK = 12;
const CHECKPOINT_INTERVAL = 5 * SECOND;

interface RecoveryLog {
  /** The tracks that are in use until the checkpoint. */
  readonly tracks: number;
  readonly checkpointAt: Instant;
  /** Input is shut down while this share of the tracks is in use. */
  readonly shutdownPercent?: number;
}

export const RECOVERY_LOG: StoreDeclaration<RecoveryLog> = {
  name: "recoverylog",
  fields: { tracks: fields.count, checkpointAt: fields.number, shutdownPercent: fields.optional(fields.count) },
  initial: () => ({ tracks: 0, checkpointAt: 0 }),
};

export function logTracksInUse(system: System): number {
  const { tracks, checkpointAt } = system.store(RECOVERY_LOG).value;
  return system.now < checkpointAt ? tracks : 0;
}

const reaches = (tracks: number, percent: number): boolean => tracks * 100 >= LOG_TRACKS * percent;

/** The time of the next checkpoint if the log has shut input down, and otherwise undefined. */
export function inputShutUntil(system: System): Instant | undefined {
  const { shutdownPercent, checkpointAt } = system.store(RECOVERY_LOG).value;
  return shutdownPercent !== undefined && reaches(logTracksInUse(system), shutdownPercent) ? checkpointAt : undefined;
}

/** Takes the tracks for a commit of so many records, or throws dump C117. */
export function logCommit(system: System, records: number): void {
  const tracks = logTracksInUse(system) + Math.ceil(records / RECORDS_ON_A_TRACK);
  if (reaches(tracks, DUMP_PERCENT))
    throw new SystemFault(DUMPS.recoveryLog, `THIS COMMIT WOULD FILL ${DUMP_PERCENT}% OF THE RECOVERY LOG`);
  const checkpointAt = (Math.floor(system.now / CHECKPOINT_INTERVAL) + 1) * CHECKPOINT_INTERVAL;
  Object.assign(system.store(RECOVERY_LOG).edit(), { tracks, checkpointAt });
}

export function emptyLog(system: System): void {
  if (logTracksInUse(system) > 0) system.store(RECOVERY_LOG).edit().tracks = 0;
}
