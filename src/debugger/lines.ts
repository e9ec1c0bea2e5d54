/** The debugger without a panel: it reads a subcommand from each line. */
import { UserError } from "../text/errors.ts";
import { NothingStopped } from "./debuggee.ts";
import { POLL_MS, type Debugger } from "./debugger.ts";
import { runSubcommand } from "./subcommands/index.ts";

const FIRST_WAIT_SECONDS = 10;

/** A script that has registered is read before another process can send a message, so it waits a little for its first ECB. */
async function obey(debug: Debugger, line: string): Promise<void> {
  try {
    await runSubcommand(debug, line);
  } catch (error) {
    if (!(error instanceof NothingStopped && debug.ecbs?.isAttached && debug.ecbs.expectsFirst)) throw error;
    await runSubcommand(debug, `WAIT ${FIRST_WAIT_SECONDS}`);
    await runSubcommand(debug, line);
  }
}

/** Another process may bring an ECB to a stop while the debugger waits for a line. */
function lookForStops(debug: Debugger): void {
  try {
    debug.announce();
  } catch {
    // The next subcommand looks again, and reports the failure.
  }
}

/** Gives the exec's return code, or 0. */
export async function debugByLines(debug: Debugger, readLine: () => Promise<string | undefined>): Promise<number> {
  await debug.start();
  while (!debug.isOver) {
    const timer = setInterval(() => lookForStops(debug), POLL_MS);
    const line = await readLine().finally(() => clearInterval(timer));
    if (line === undefined) break;
    await obey(debug, line).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      debug.output.complain(error.message);
    });
  }
  return debug.close();
}
