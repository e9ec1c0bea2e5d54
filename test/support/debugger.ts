import { plainLaunch } from "../../src/debugger/debugged-exec.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { debugByLines } from "../../src/debugger/lines.ts";
import { demoHome, tsoSession } from "./home.ts";

/** Puts execs or programs, by name, into a library. */
export function writeMembers(home, name, members) {
  home.datasets.change(
    Object.entries(members).map(([member, content]) => ({ action: "write", name, member, content })),
  );
}

/**
 * Debugs the exec MAIN, or with no `source` the home's ECBs. A function among the subcommands is called in its turn.
 * Refusals are among the lines, after an exclamation mark.
 */
export async function debugged(source, subcommands, { home, access } = {}) {
  home ??= await demoHome();
  const session = tsoSession(home, { access });
  const lines = session.printed;
  const input = [...subcommands];
  session.terminal.readLine = async () => {
    while (typeof input[0] === "function") await input.shift()(debug);
    return input.shift();
  };
  const debug = new Debugger({
    session,
    output: { print: (line) => lines.push(line), complain: (line) => lines.push(`! ${line}`) },
    launch: source === undefined ? undefined : plainLaunch(session, { name: "MAIN", text: source }, "one two"),
    vetFile: () => undefined,
  });
  const code = await debugByLines(debug, session.terminal.readLine);
  const stops = lines.flatMap((line) => /^STOPPED AT (.*)/.exec(line)?.[1] ?? []).join(" ");
  return { code, lines, stops, home, text: lines.join("\n") };
}
