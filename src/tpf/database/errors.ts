import { UserError } from "../../text/errors.ts";
import { hex } from "../../text/hex.ts";
import { refusal } from "../system/index.ts";

/** A bad address, data that does not fit, or an I/O error. Its message is console text. */
export class DatabaseError extends UserError {}

/** A volume holds its I/O back, so nothing has been done. Try again later. */
export class ModuleBusy extends UserError {}

export function deviceName(sda: number, module?: number): string {
  return `${module === undefined ? "" : `MODULE ${hex(module, 4)} ON `}SDA ${hex(sda, 4)}`;
}

/** Runs a command's work. `prefix` is the four letters of its message IDs. */
export function orRefuse<Result>(prefix: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof DatabaseError) throw refusal(`${prefix}9001E`, error.message);
    throw error instanceof ModuleBusy ? refusal(`${prefix}9002E`, error.message) : error;
  }
}

/** Gives what `work` throws if the database cannot do it, now or at all. */
export function failureOf(work: () => void): DatabaseError | ModuleBusy | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof DatabaseError || error instanceof ModuleBusy) return error;
    throw error;
  }
}
