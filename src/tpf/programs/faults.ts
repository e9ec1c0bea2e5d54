/** The ways in which a program goes wrong. */
import { zeroPadded } from "../../text/numbers.ts";

/** A REXX error's dump has that error's number. */
export const dumpNumberOf = (rexxError: number): string => zeroPadded(rexxError, 6);

/** The system's own dump numbers. C117 is IBM's (APAR PJ46026), and the others are ours. */
export const DUMPS = {
  runaway: dumpNumberOf(4),
  noProgram: "E00001",
  file: "E00002",
  hold: "E00003",
  exitHolding: "E00004",
  resource: "E00005",
  commitScope: "E00006",
  storage: "E00007",
  routing: "E00008",
  replay: "E00009",
  recoveryLog: "00C117",
} as const;

/** Ends the ECB with a dump. No trap of the program's sees it. */
export class ProgramFault extends Error {
  constructor(
    readonly number: string,
    cause: string,
  ) {
    super(cause);
  }
}

/** The control program takes the dump, since the ECB has only been the last to use something up. */
export class SystemFault extends ProgramFault {}

/** A runaway that is spread over many ECBs. All the others that descend from the same entry end with this one. */
export class FamilyRunaway extends ProgramFault {
  constructor(cause: string) {
    super(DUMPS.runaway, cause);
  }
}

/** A macro's arguments are wrong. The program gets REXX error 40, which it may trap. */
export class IncorrectCall extends Error {}
