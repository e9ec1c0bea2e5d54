import { createVariables } from "../../../src/rexx/index.ts";
import { addressOf, fileRecord, fromBytes, peekRecord, toBytes } from "../../../src/tpf/database/index.ts";
import { openSystem } from "../../../src/tpf/open.ts";
import { settle } from "../../../src/tpf/system/index.ts";
import { tsoSession } from "../../support/home.ts";
import { tpfConsole } from "../../support/tpf.ts";

/** A console, with the means to work on records as a program does, and to enter TSO commands. */
export async function databaseConsole(options) {
  const console = await tpfConsole(options);
  const { home, look } = console;
  const change = (work, name) =>
    home.simulation.update((engine) => {
      const system = openSystem(home, engine, name);
      const result = work(system);
      settle(system);
      return result;
    });
  const file = (type, ordinal, text, name) =>
    change((system) => fileRecord(system, addressOf(system, type, ordinal), toBytes(text)), name);
  const text = (type, ordinal, name) =>
    look((system) => fromBytes(peekRecord(system, addressOf(system, type, ordinal))), name);

  const [session, variables] = [tsoSession(home), createVariables()];
  async function tso(...commands) {
    for (const command of commands) {
      const { returnCode } = await session.execute(command, variables);
      if (returnCode !== 0) throw new Error(`${command} gave ${returnCode}:\n${session.printed.join("\n")}`);
    }
  }

  /** Makes the demo's ShadowImage copy of TPFA, which TPFT can IPL from once `split` has been called. */
  const establish = () =>
    tso(
      "YKLOAD STEM(G.) PREFIX(TPF.DEMO) GROUP(TPFSI) DAD(EAST) MSG(M.)",
      "YKMAKE STEM(G.) ONLINE(YES) MSG(M.)",
      "YKEWAIT STEM(G.) GOTO(DUPLEX) TIMEOUT(60) MSG(M.)",
    );
  const split = () =>
    tso("YKSUSPND STEM(G.) SVOL(PERMIT) MSG(M.)", "YKEWAIT STEM(G.) GOTO(SUSPEND) TIMEOUT(60) MSG(M.)");
  const setStopped = (sda, isStopped) =>
    change((system) => system.engine.volumes.setStopped(system.volumeAt(sda), isStopped));
  return { ...console, change, file, text, tso, establish, split, setStopped };
}
