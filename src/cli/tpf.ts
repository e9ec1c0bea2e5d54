import { TpfConsole } from "../commands/tpf/console.ts";
import { INTERRUPTED } from "../shell/index.ts";
import { exitCodeOf, withBatchSession } from "./batch.ts";
import type { Invocation } from "./subcommand.ts";

export function run(invocation: Invocation<{ readonly system?: string }>): Promise<number> {
  const { args, options } = invocation;
  return withBatchSession(invocation, async ({ home, user, terminal, interrupt }) => {
    const console = new TpfConsole(home, user, terminal);
    console.interrupt = interrupt;
    console.system = options.system?.toUpperCase();
    console.followLog();
    const given = [...args];
    const nextLine = async (): Promise<string | undefined> => (args.length > 0 ? given.shift() : terminal.readLine());
    let highest = 0;
    for (let line = await nextLine(); line !== undefined && !interrupt.aborted; line = await nextLine())
      highest = Math.max(highest, exitCodeOf(await console.enter(line)));
    return interrupt.aborted ? exitCodeOf(INTERRUPTED) : highest;
  });
}
