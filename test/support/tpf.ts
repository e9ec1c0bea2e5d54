import { TpfConsole } from "../../src/commands/tpf/console.ts";
import { openSystem } from "../../src/tpf/open.ts";
import { demoHome } from "./home.ts";

/** A z/TPF console that follows the log, on `home` or else on a fresh demo home in memory. */
export async function tpfConsole({ home, system, access = "update" } = {}) {
  home ??= await demoHome();
  const printed = [];
  const terminal = { print: (line) => printed.push(line), readLine: async () => undefined };
  const console = Object.assign(new TpfConsole(home, { access }, terminal), { system });
  console.followLog();

  /** Gives the return code, and what was printed without the headers and the times. */
  async function enter(line) {
    const rc = await console.enter(line);
    const raw = printed.splice(0);
    const lines = raw.filter((it) => !/CSMP0097I/.test(it)).map((it) => it.replace(/^(\w{9}) \d\d\.\d\d\.\d\d/, "$1"));
    return { rc, raw, lines, text: lines.join("\n") };
  }

  /** Enters commands that must all give 0, and gives the text of the last. */
  async function ok(...commands) {
    let ended;
    for (const line of commands) {
      ended = await enter(line);
      if (ended.rc !== 0) throw new Error(`${line} gave ${ended.rc}:\n${ended.text}`);
    }
    return ended.text;
  }

  /** Looks at a system, and changes nothing. */
  const look = (work, name = system) => home.simulation.read((engine) => work(openSystem(home, engine, name)));

  return { home, console, enter, ok, look };
}
