/** The debugger without a panel: it reads a subcommand from each line. */
import { UserError } from "../text/errors.ts";
import { NothingStopped } from "./debuggee.ts";
import { POLL_MS, type Debugger } from "./debugger.ts";
import { runSubcommand } from "./subcommands/index.ts";

const FIRST_WAIT_SECONDS = 10;
const SENDS_MESSAGE = /^\s*TPF\s+(\w+\/)?SIM\s+(SEND|TRAFFIC)\b/i;

type ReadLine = () => Promise<string | undefined>;

/** The lines of input, of which some may have been read before their turn. */
class Script {
  private readonly ahead: ReturnType<ReadLine>[] = [];

  constructor(private readonly readLine: ReadLine) {}

  next(): ReturnType<ReadLine> {
    return this.ahead.shift() ?? this.readLine();
  }

  /** Whether a line that sends a message arrives before `deadline` resolves. */
  async sendsLater(deadline: Promise<undefined>): Promise<boolean> {
    for (;;) {
      const reading = this.readLine();
      this.ahead.push(reading);
      const line = await Promise.race([reading, deadline]);
      if (line === undefined || SENDS_MESSAGE.test(line)) return line !== undefined;
    }
  }
}

/**
 * A script that has registered is read before another process can send a message, so it waits a little for its first ECB.
 * It need not if it goes on to send one itself. Beside an exec it never does, since the later lines may be for a PULL.
 */
async function obey(debug: Debugger, script: Script, line: string): Promise<void> {
  try {
    await runSubcommand(debug, line);
  } catch (error) {
    const { ecbs, current } = debug;
    if (!(error instanceof NothingStopped && !current && ecbs?.isAttached && ecbs.expectsFirst)) throw error;
    const waiting = runSubcommand(debug, `WAIT ${FIRST_WAIT_SECONDS}`);
    if (await script.sendsLater(Promise.allSettled([waiting]).then(() => undefined))) debug.attention.abort();
    await waiting;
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
export async function debugByLines(debug: Debugger, readLine: ReadLine): Promise<number> {
  const script = new Script(readLine);
  await debug.start();
  while (!debug.isOver) {
    const timer = setInterval(() => lookForStops(debug), POLL_MS);
    const line = await script.next().finally(() => clearInterval(timer));
    if (line === undefined) break;
    await obey(debug, script, line).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      debug.output.complain(error.message);
    });
  }
  return debug.close();
}
