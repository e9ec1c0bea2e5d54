import { errorTable } from "../../core/refusals.ts";

// prettier-ignore
export const GDPS_ERRORS = errorTable("GDPS", {
  notConfigured: ["E801", "GDPS has no configuration.", "Load one with GDPS CONFIG."],
  reset: ["E802", "GDPS has reset production, so no system writes to its primaries.", "Restart it with the script statement SYSPLEX='LOAD', or recover the secondaries."],
  bothWays: ["E803", "This pair runs the other way from the first pair of GEOPARM.", "Swap it back, or dissolve it, with the commands that turned it."],
  notDuplex: ["E804", "A swap needs every pair of GEOPARM to be duplex.", "Run DASD='START SECONDARY', and wait for MIRRORING(OK)."],
  noSession: ["E805", "The configuration has no such XRC session.", "Add it to GEOXPARM, and enter GDPS CONFIG."],
  besideXrc: ["E806", "A session of GEOXPARM mirrors this volume too, so a planned swap must end in SUSPEND.", "Run DASD='SWITCH HYPERSWAP SUSPEND', and then DASD='START SECONDARY'."],
  remains: ["E807", "After the unplanned swap, this former primary still thinks that it is in an XRC session.", "Repair it, and run the session's CLEANUP statement."],
  hostDown: ["E808", "The production host is down, so there is no I/O to swap.", "Repair the host, or run DASD='RECOVER' and restart on the secondaries."],
});
