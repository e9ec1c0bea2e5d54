/** The subcommands that move or change a program. */
import { setTimeout } from "node:timers/promises";
import { ANY_DEPTH } from "../../rexx/debug/index.ts";
import { UserError } from "../../text/errors.ts";
import { Execs } from "../../tso/exec/execs.ts";
import type { Debuggee } from "../debuggee.ts";
import type { Debugger } from "../debugger.ts";
import { lineOf, readPlace, requireSource } from "./places.ts";
import { wholeNumber, type Subcommand } from "./subcommand.ts";

const COUNT = /^(\S+)?$/;
const MOST_STEPS = 1_000_000;
const LONGEST_PAUSE_MS = 60_000;

/** Steps until the count is used up, the program waits or stops for another reason, or the user interrupts. */
async function step(debug: Debugger, count: number, depthOf: (at: Debuggee) => number, pause?: number): Promise<void> {
  const { signal } = debug.attention;
  const ecb = debug.ecbs?.current?.id;
  for (let left = count; left > 0 && !signal.aborted; left--) {
    await debug.resume(depthOf(debug.stopped));
    if (debug.current?.stop.reasons.length !== 0 || debug.ecbs?.current?.id !== ecb) return;
    if (pause !== undefined) await setTimeout(pause, undefined, { signal }).catch(() => undefined);
  }
}

export const RUNNING: readonly Subcommand[] = [
  {
    usage: "STEP [count]",
    resumes: true,
    summary: "Runs one clause, and follows a call into its routine or exec.",
    operands: COUNT,
    run: (debug, count = "1") => step(debug, wholeNumber(count, 1, MOST_STEPS), () => ANY_DEPTH),
  },
  {
    usage: "NEXT [count]",
    resumes: true,
    summary: "Runs one clause, with all that it calls.",
    operands: COUNT,
    run: (debug, count = "1") => step(debug, wholeNumber(count, 1, MOST_STEPS), ({ depth }) => depth),
  },
  {
    usage: "OUT",
    resumes: true,
    summary: "Runs until the routine or exec has returned.",
    run: (debug) => debug.resume(debug.stopped.depth - 1),
  },
  { usage: "GO", resumes: true, summary: "Runs to the next breakpoint or error.", run: (debug) => debug.resume() },
  {
    usage: "ANIMATE milliseconds",
    resumes: true,
    summary: "Steps at this pace to the next breakpoint or error.",
    operands: /^(\S+)$/,
    run: (debug, pause = "") => step(debug, Infinity, () => ANY_DEPTH, wholeNumber(pause, 0, LONGEST_PAUSE_MS)),
  },
  {
    usage: "SET name = expression",
    summary: "Changes a variable. After an error, the clause is tried again.",
    operands: /^([^\s=]+)\s*=(.*)$/,
    run(debug: Debugger, symbol = "", expression = ""): void {
      const { stopped } = debug;
      stopped.assign(stopped.exec.derivedName(symbol), expression.trim() === "" ? "" : debug.evaluate(expression));
    },
  },
  {
    usage: "JUMP line|label",
    summary: "Makes that clause the next to run. Nothing between is run.",
    operands: /^(\S+)$/,
    run(debug: Debugger, text = ""): void {
      const { stopped } = debug;
      const { program, at } = readPlace(debug, text);
      if (program !== stopped.exec.name) throw new UserError(`JUMP cannot leave ${stopped.exec.name}.`);
      stopped.jump(lineOf(requireSource(debug, program), at));
      debug.print(`The next clause is at ${program}:${stopped.exec.line}.`);
    },
  },
  {
    usage: "TSO command",
    summary: "Runs a TSO or SIM command beside the program.",
    operands: /^(.+)$/,
    async run(debug: Debugger, text = ""): Promise<void> {
      const execs = debug.commandSession.attachment(Execs);
      const { returnCode } = await execs.commandOfUser(text, (line) => debug.print(line));
      if (returnCode !== 0) debug.print(`The command gave return code ${returnCode}.`);
    },
  },
  {
    usage: "QUIT",
    summary: "Leaves. An exec ends where it stands, and ECBs run on.",
    run: (debug) => void (debug.hasQuit = true),
  },
];
