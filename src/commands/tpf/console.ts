import { createVariables } from "../../rexx/index.ts";
import { CommandTable } from "../../shell/command-table.ts";
import type { CommandFor } from "../../shell/command.ts";
import { CommandFailure, outcome, type Outcome } from "../../shell/index.ts";
import { Session, type LineTerminal, type User } from "../../shell/session.ts";
import { tpfSettingsOf } from "../../definitions/site/index.ts";
import type { Home } from "../../store/home.ts";
import type { Instant } from "../../text/time.ts";
import { COMMANDS } from "../../tpf/commands.ts";
import { familyOf, type TpfCommand } from "../../tpf/console/command.ts";
import { selectCommand } from "../../tpf/console/select.ts";
import { TPF_SYNTAX } from "../../tpf/console/syntax.ts";
import { openSystem, reportUse, requireRunning } from "../../tpf/open.ts";
import { settle } from "../../tpf/system/index.ts";
import { logEnd, logFrom } from "../../tpf/system/log.ts";
import { consoleLines } from "../../tpf/system/replies.ts";
import { AddressedSystem } from "../sim/tpf-system.ts";

export const SIM_COMMANDS = new CommandTable([() => import("../sim/index.ts")]);

/** A prefix such as `TPFT/` names the system for one command. */
export function splitPrefix(text: string): { prefix?: string; line: string } {
  const [, prefix, line = text] = /^\s*([A-Z][A-Z\d]*)\/(.*)$/is.exec(text) ?? [];
  return { prefix: prefix?.toUpperCase(), line };
}

/** An operator at the console of a home's z/TPF systems. */
export class TpfConsole extends Session {
  /** The system that takes a command with no prefix. Without one, it is the first in site.xml. */
  system?: string;
  /** The number of the next entry of the log to print, if this console prints them. */
  private logPlace?: number;

  constructor(home: Home, user: User, terminal: LineTerminal) {
    super(home, TPF_SYNTAX, user, terminal);
  }

  /** From now on, what arises in any system is printed before and after each command, as are some `earlier` entries. */
  followLog(earlier: number = 0): void {
    this.logPlace = this.home.simulation.read(logEnd) - earlier;
  }

  /** Runs an operator command or a SIM command, prints its replies, and gives its return code. */
  async enter(text: string): Promise<number> {
    const { prefix, line } = splitPrefix(text);
    const system = (this.attachment(AddressedSystem).name = prefix ?? this.system);
    const { name } = TPF_SYNTAX.split(line);
    if (name === "" && prefix === undefined) return 0;
    const isForSimulator = name === "SIM";
    const { returnCode, messages } = isForSimulator ? await this.simulate(line) : await this.operate(line, system);
    for (const { text: reply } of messages) {
      if (isForSimulator) this.print(reply);
      else this.printReply(reply, this.home.now(), system);
    }
    this.printLog();
    return returnCode;
  }

  /** Prints what has arisen since the last call. The header of another system's message starts with its prefix. */
  printLog(): void {
    const { logPlace } = this;
    if (logPlace === undefined) return;
    const [entries, end] = this.home.simulation.read((engine) => [logFrom(engine, logPlace), logEnd(engine)] as const);
    this.logPlace = end;
    const own = this.system ?? this.home.site.tpfSystems?.[0]?.name;
    for (const { text, time, system } of entries)
      this.printReply(text, time, system, system === own ? "" : `${system}/`);
  }

  private printReply(text: string, time: Instant, system: string | undefined, prefix: string = ""): void {
    const { tpfSystems = [] } = this.home.site;
    const { cpu = "A" } = tpfSettingsOf(tpfSystems, system ?? tpfSystems[0]?.name ?? "") ?? {};
    const [header, ...lines] = consoleLines(text, this.home.localTime(time), cpu);
    for (const line of [prefix + header, ...lines]) this.print(line);
  }

  private async simulate(line: string): Promise<Outcome> {
    const { ended, selected } = await this.interpret(SIM_COMMANDS, line, createVariables());
    // A snapshot brings its own log, in which nothing is news.
    if (selected?.[0].name === "SIM RESTORE" && this.logPlace !== undefined) this.followLog();
    return ended;
  }

  private async operate(line: string, system: string | undefined): Promise<Outcome> {
    try {
      const [command, operands] = selectCommand(COMMANDS, line);
      const read = (): ReturnType<typeof TPF_SYNTAX.parse> => TPF_SYNTAX.parse(command, operands);
      return await this.performForCaller(this.forSession(command, system), read, createVariables());
    } catch (error) {
      if (error instanceof CommandFailure) return outcome([error.report]);
      throw error;
    }
  }

  /** Even a display is an update of the engine, since paging and VFA are stored with the rest. */
  private forSession(command: TpfCommand, name: string | undefined): CommandFor<this> {
    const known = { name: command.name.toUpperCase(), family: familyOf(command) };
    return {
      ...command,
      ...known,
      run: ({ home }, operands) => {
        const isUpdate = [command.updatesWith ?? []].flat().some((operand) => operands[operand] !== undefined);
        const refused = isUpdate && this.refuseUnauthorised({ ...known, access: "update" });
        if (refused) return refused;
        this.printLog();
        return home.simulation.update((engine) => {
          const system = requireRunning(openSystem(home, engine, name));
          // Work can fall due without an event, as when a debugger has been killed.
          settle(system);
          reportUse(system);
          const ended = system.converse("operator", () => command.run(system, operands));
          settle(system);
          return ended;
        });
      },
    };
  }
}
