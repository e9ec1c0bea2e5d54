/** The debugger without a panel: it reads a subcommand from each line. */
import { UserError } from "../text/errors.ts";
import type { Debugger } from "./debugger.ts";
import { runSubcommand } from "./subcommands/index.ts";

/** Gives the exec's return code, or 0. */
export async function debugByLines(debug: Debugger, readLine: () => Promise<string | undefined>): Promise<number> {
  await debug.start();
  while (!debug.isOver) {
    const line = await readLine();
    if (line === undefined) break;
    await runSubcommand(debug, line).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      debug.output.complain(error.message);
    });
  }
  return debug.close();
}
