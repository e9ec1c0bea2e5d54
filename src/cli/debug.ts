import { plainLaunch, type Launch } from "../debugger/debugged-exec.ts";
import type { DebugOutput } from "../debugger/debuggee.ts";
import { Debugger } from "../debugger/debugger.ts";
import { debugByLines } from "../debugger/lines.ts";
import { drillLaunch } from "../debugger/runbook.ts";
import { isJob } from "../drills/runbook.ts";
import { Execs } from "../tso/exec/execs.ts";
import type { ExecSource } from "../tso/exec/library.ts";
import type { TsoSession } from "../tso/index.ts";
import { equipForBatch, exitCodeOf, readExec, withBatchTso } from "./batch.ts";
import { keepOutOfReadOnlyHome } from "./outside-home.ts";
import { UsageError, type Invocation } from "./subcommand.ts";

type DebugInvocation = Invocation<{ readonly drill?: string; readonly system?: string; readonly plain?: boolean }>;

export async function run(invocation: DebugInvocation): Promise<number> {
  const { args, options, process, print, warn } = invocation;
  const [file] = args;
  if (options.drill !== undefined && file === undefined) throw new UsageError("--drill needs the runbook's FILE");
  const exec = file === undefined ? undefined : readExec(file, warn);
  const isAtTerminal = [process.stdin, process.stdout].every((stream) => "isTTY" in stream && stream.isTTY);
  if (isAtTerminal && !options.plain && process.env.TERM !== "dumb") return runOnPanel(invocation, exec);
  return withBatchTso(invocation, async (tso) => {
    const { terminal } = tso;
    const debug = await debuggerFor(invocation, tso, exec, { print, complain: warn });
    return exitCodeOf(await debugByLines(debug, () => terminal.readLine()));
  });
}

async function runOnPanel(invocation: DebugInvocation, exec: ExecSource | undefined): Promise<number> {
  const [{ runLocal }, { runIspf }, { ispfSetting }, { DebuggerPanel, Transcript }] = await Promise.all([
    import("../terminals/local/index.ts"),
    import("../ispf/index.ts"),
    import("../dialogs/host/ispf-host.ts"),
    import("../dialogs/debugger/panel.ts"),
  ]);
  const transcript = new Transcript();
  const onPanel = { ...invocation, warn: transcript.print };
  return withBatchTso(onPanel, async (tso) => {
    tso.terminal = transcript;
    const debug = await debuggerFor(onPanel, tso, exec, transcript);
    const { stdin, stdout, env } = invocation.process;
    const setting = ispfSetting(tso, (_, text) => debug.commandSession.attachment(Execs).command(text));
    let panel: InstanceType<typeof DebuggerPanel> | undefined;
    await runLocal(
      (terminal) =>
        runIspf({
          ...setting,
          terminal,
          // A second logical screen would step the same program from two places.
          start: async (ispf) =>
            panel ? undefined : (panel = new DebuggerPanel(ispf, terminal, debug, transcript)).run(),
        }),
      { stdin, stdout, env, home: invocation.options.home },
    );
    return exitCodeOf(panel?.returnCode ?? 0);
  });
}

async function debuggerFor(
  invocation: DebugInvocation,
  session: TsoSession,
  exec: ExecSource | undefined,
  output: DebugOutput,
): Promise<Debugger> {
  return new Debugger({
    session,
    output,
    system: invocation.options.system?.toUpperCase(),
    launch: exec && (await launchOf(invocation, session, exec)),
    vetFile: (path) => keepOutOfReadOnlyHome(invocation.options, [path]),
  });
}

async function launchOf(invocation: DebugInvocation, session: TsoSession, exec: ExecSource): Promise<Launch> {
  const { args, options } = invocation;
  const argument = args.slice(1).join(" ");
  if (isJob(exec)) throw new UsageError(`${args[0]} is a job, and the debugger takes an exec`);
  if (options.drill === undefined) return plainLaunch(session, exec, argument);
  const equip = (tso: TsoSession): void => equipForBatch(tso, invocation);
  return drillLaunch(session, options.drill, { exec, argument, equip });
}
