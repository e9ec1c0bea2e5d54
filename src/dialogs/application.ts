import { commandTable } from "../commands/command-table.ts";
import { DEFINITION_KINDS } from "../definitions/index.ts";
import { runIspf, type Host, type Ispf, type Program } from "../ispf/index.ts";
import type { Terminal } from "../screen/terminal.ts";
import { SessionRecord } from "../shell/record.ts";
import type { User } from "../shell/session.ts";
import type { Home } from "../store/home.ts";
import { Execs } from "../tso/exec/execs.ts";
import { TsoSession } from "../tso/session.ts";
import { batchIspf } from "./host/batch-ispf.ts";
import { ispfSetting } from "./host/ispf-host.ts";
import { PANEL_COMMANDS, PROGRAMS } from "./programs.ts";
import { Bcm } from "./shared/bcm.ts";
import { Refusal } from "./shared/refusal.ts";

/** Runs one user's BCM on a terminal, until they leave. Any number of these may run at once on one home. */
export async function runBcm(
  terminal: Terminal,
  home: Home,
  user: User,
  program: string = "start",
  parameter: string = "",
): Promise<void> {
  // Every logical screen's `lineMode` leads to the active screen's, so it does not matter which one is kept.
  let anyScreen: Ispf | undefined;
  const tso = new TsoSession(home, commandTable, user, {
    print: (line) => anyScreen?.lineMode.write(line),
    readLine: async () => anyScreen?.lineMode.read(),
  });
  tso.attachment(Execs).openIspf = batchIspf;
  tso.record = new SessionRecord(home, tso.profile, {
    followsFile: (name) => DEFINITION_KINDS.some((kind) => name.includes(`.${kind.qualifier}.`)),
    // Set Defaults calls this limit ISPF Log Max.
    mostMessages: () => Number(tso.profile.get("LOGMAX")) || undefined,
  });

  const runCommand: Host["runCommand"] = async (ispf, text) =>
    (await import("./host/tso-command.ts")).runTsoCommand(tso, terminal, ispf, text);
  const programs = programsFor(tso, terminal, runCommand);
  const commands = Object.entries(PANEL_COMMANDS).map(([command, name]) => [command, programs[name]]);

  try {
    await runIspf({
      ...ispfSetting(tso, runCommand),
      terminal,
      start: (ispf) => {
        anyScreen = ispf;
        return ispf.select(`PGM(${program}) PARM(${parameter})`);
      },
      programs,
      commands: Object.fromEntries(commands) as Record<string, Program>,
      completions: async (command, args) => (await import("./completions.ts")).completions(tso, command, args),
      keys: "F17=DispConf",
    });
  } finally {
    await tso.close();
  }
}

function programsFor(tso: TsoSession, terminal: Terminal, runCommand: Host["runCommand"]): Record<string, Program> {
  const programs: Record<string, Program> = {};
  for (const [name, load] of Object.entries(PROGRAMS)) {
    programs[name] = async (ispf, args) => {
      const program = await load();
      try {
        await program(new Bcm(ispf, tso, (text) => runCommand(ispf, text), terminal, runBcm), args);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        ispf.setMessage(error.notice);
      }
    };
  }
  return programs;
}
