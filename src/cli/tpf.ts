import { TpfConsole } from "../commands/tpf/console.ts";
import { INTERRUPTED } from "../shell/index.ts";
import { exitCodeOf, withBatchSession } from "./batch.ts";
import { UsageError, type Invocation } from "./subcommand.ts";

export async function run(invocation: Invocation<{ readonly system?: string }>): Promise<number> {
  const { args, options, process } = invocation;
  const system = options.system?.toUpperCase();
  if (args.length === 0 && [process.stdin, process.stdout].every((stream) => "isTTY" in stream && stream.isTTY)) {
    if (!/^[A-Z\d]*$/.test(system ?? "")) throw new UsageError("--system takes the name of a z/TPF system");
    return (await import("./start.ts")).openPanels(invocation, "tpf-console", system);
  }
  return withBatchSession(invocation, async ({ home, user, terminal, interrupt }) => {
    const console = new TpfConsole(home, user, terminal);
    console.interrupt = interrupt;
    console.system = system;
    console.followLog();
    const given = [...args];
    const nextLine = async (): Promise<string | undefined> => (args.length > 0 ? given.shift() : terminal.readLine());
    let highest = 0;
    for (let line = await nextLine(); line !== undefined && !interrupt.aborted; line = await nextLine())
      highest = Math.max(highest, exitCodeOf(await console.enter(line)));
    return interrupt.aborted ? exitCodeOf(INTERRUPTED) : highest;
  });
}
