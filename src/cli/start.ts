import { runBcm } from "../dialogs/application.ts";
import type { Terminal } from "../screen/terminal.ts";
import { keepingClock } from "../store/clock-keeper.ts";
import type { Home } from "../store/home.ts";
import { runLocal } from "../terminals/local/index.ts";
import { userOf, withHome } from "./open-home.ts";
import type { Invocation } from "./subcommand.ts";

export const run = (invocation: Invocation): Promise<number> => openPanels(invocation);

/** Takes this terminal for a session that starts with `program`, or else at the Main Menu. */
export async function openPanels(invocation: Invocation, program?: string, parameter?: string): Promise<number> {
  const { options, warn } = invocation;
  const { stdin, stdout, env } = invocation.process;
  // A warning would spoil the screen, so they wait until it has closed.
  const warnings: string[] = [];
  const keep = (line: string): void => void warnings.push(line);
  const session = (terminal: Terminal, home: Home): Promise<void> => {
    const work = (): Promise<void> => runBcm(terminal, home, userOf(options), program, parameter);
    return options.readOnly ? work() : keepingClock(home, work);
  };
  await runLocal((terminal) => withHome(options, "terminal", (home) => session(terminal, home), keep), {
    stdin,
    stdout,
    env,
    home: options.home,
  });
  warnings.forEach(warn);
  return 0;
}
