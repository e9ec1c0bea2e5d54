/** The debugger at a terminal: source, variables, pairs and output on one panel, with the subcommands on its keys. */
import type { DebugOutput } from "../../debugger/debuggee.ts";
import type { Debugger } from "../../debugger/debugger.ts";
import { nameOf, runSubcommand, SUBCOMMANDS } from "../../debugger/subcommands/index.ts";
import { breakpointLines } from "../../debugger/subcommands/looking.ts";
import type { Ispf, RowInputs, TableOptions, TableView, Values } from "../../ispf/index.ts";
import type { Terminal } from "../../screen/terminal.ts";
import type { LineTerminal } from "../../shell/session.ts";
import { showPopup, type Entries } from "../shared/index.ts";
import { presentError } from "../shared/refusal.ts";
import { pairLines, variableLines } from "./view.ts";

const PANEL = "debugger";
const SIDE_LINES = 4;
const OUTPUT_LINES = 3;
const MOST_OUTPUT = 10_000;
/** How many lines show above the current one when the source has to scroll. */
const LINES_ABOVE = 3;
const REDRAW_MS = 100;
/** After a redraw, the program runs this many times as long as it took, since a large site has many pairs to count. */
const RUN_FACTOR = 10;
const SHIFT_COLUMNS = 30;
const FIRST_HINT = "To catch an ECB, type REGISTER PROGRAM name, and then TPF SIM SEND.";

/** HELP stays ISPF's, and the help panels explain the subcommands. */
const COMMANDS = [...new Set(SUBCOMMANDS.map(nameOf)), "OUTPUT", "PAIRS", "LEFT", "RIGHT"].filter(
  (name) => name !== "HELP",
);

/** All that the program and the debugger have said. It stands in for the program's terminal. */
export class Transcript implements DebugOutput, LineTerminal {
  readonly lines: string[] = [];
  /** The last few, without those that tell of a stop, since the panel shows that. */
  latest: readonly string[] = [];
  /** How many lines there have been, of which the oldest may have been dropped. */
  total = 0;
  readLine = (): Promise<string | undefined> => Promise.resolve(undefined);

  readonly print = (line: string): void => {
    this.total++;
    if (!line.startsWith("STOPPED AT ")) this.latest = [...this.latest, line].slice(-OUTPUT_LINES);
    if (this.lines.push(line) > 2 * MOST_OUTPUT) this.lines.splice(0, MOST_OUTPUT);
  };

  readonly complain = this.print;
}

/** Fills the fields NAME1, NAME2 and so on. */
const numbered = (name: string, lines: readonly string[], count: number): Values =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${name}${index + 1}`, lines[index] ?? ""]));

export class DebuggerPanel {
  returnCode = 0;
  /** What was true at the last stop. It stays on show while the program runs, and after it has ended. */
  private shown = { name: "", lines: [] as readonly string[], line: 0, variables: [] as string[] };
  private top = 0;
  private left = 0;
  private capacity = 0;
  private isAsking = false;

  constructor(
    private readonly ispf: Ispf,
    private readonly terminal: Terminal,
    private readonly debug: Debugger,
    private readonly transcript: Transcript,
  ) {
    transcript.readLine = () => this.ask();
  }

  /** Leaving the panel, in whatever way, is a QUIT. */
  async run(): Promise<void> {
    const { ispf, debug } = this;
    try {
      await this.whileLocked(() => debug.start());
      if (!debug.current && !debug.isOver) debug.print(FIRST_HINT);
      if (debug.finding.length > 0) await ispf.browse("The finding. F3 goes to its line", debug.finding);
      for (let complaint: TableOptions = {}; !debug.hasQuit;) {
        this.look();
        const options = {
          ...this.options(debug.current ? "stopped" : debug.isOver ? "ended" : "waiting"),
          ...complaint,
        };
        const { action, command, args, top, capacity, inputs } = await ispf.displayTable(PANEL, this.view(), options);
        if (action === "end" || action === "cancel") return;
        [this.top, this.capacity, complaint] = [top, capacity, {}];
        try {
          for (const line of this.lineCommands(inputs)) await this.obey(line);
          await this.obey(`${command} ${args}`.trim());
        } catch (error) {
          complaint = { ...presentError(error), commandLine: args === "" ? undefined : `${command} ${args}` };
        }
      }
    } finally {
      debug.hasQuit = true;
      this.returnCode = await debug.close();
    }
  }

  private lineCommands(inputs: RowInputs): string[] {
    const marked = breakpointLines(this.debug, this.shown.name);
    // The name of an exec's file may hold a blank, and so is given only if nothing is stopped.
    const program = this.debug.current ? "" : `${this.shown.name}:`;
    return [...inputs].flatMap(([index, { LINECMD }]) => {
      const [place, number] = [`${program}${index + 1}`, marked.get(index + 1)];
      if (LINECMD === "J") return `JUMP ${place}`;
      if (LINECMD !== "B") return [];
      return number === undefined ? `BREAK ${place}` : `CLEAR ${number}`;
    });
  }

  /** What a subcommand shows is browsed if the panel has no room for it. So is the report at the end of a drill. */
  private async obey(line: string): Promise<void> {
    const { ispf, debug, transcript } = this;
    if (line === "OUTPUT") return ispf.browse("Debugger Output", transcript.lines);
    if (line === "PAIRS") return ispf.browse("Copy Groups", pairLines(debug, this.shown.lines));
    if (line === "LEFT") return void (this.left = Math.max(this.left - SHIFT_COLUMNS, 0));
    if (line === "RIGHT") return void (this.left += SHIFT_COLUMNS);
    const before = transcript.total;
    await this.whileLocked(() => runSubcommand(debug, line));
    const resumes = SUBCOMMANDS.some((form) => form.resumes && nameOf(form) === line.split(" ")[0]);
    const said = transcript.total === before ? [] : transcript.lines.slice(before - transcript.total);
    const isCut = said.length > OUTPUT_LINES || said.some(({ length }) => length >= this.terminal.size.columns - 1);
    if (isCut && (!resumes || debug.isOver)) await ispf.browse(`Output of ${line}`, said);
  }

  /** Keeps the panel up to date while the program runs, and lets Attention stop it. */
  private async whileLocked(work: () => Promise<void>): Promise<void> {
    const stopListening = this.terminal.onInterrupt(() => this.debug.pause());
    let due = 0;
    const redraw = async (): Promise<void> => {
      const start = performance.now();
      if (this.isAsking || start < due) return;
      this.look();
      await this.ispf.showTable(PANEL, this.view(), this.options("running; Ctrl-C stops it"));
      due = start + (performance.now() - start) * RUN_FACTOR;
    };
    // The next display meets any failure again, and can report it.
    const timer = setInterval(() => void redraw().catch(() => undefined), REDRAW_MS);
    try {
      await work();
    } finally {
      clearInterval(timer);
      stopListening();
    }
  }

  private async ask(): Promise<string | undefined> {
    const { ispf, debug } = this;
    if (debug.hasQuit) return undefined;
    this.isAsking = true;
    try {
      await ispf.backdropTable(PANEL, this.view(), this.options("waiting for a reply"));
      const reply = await showPopup(ispf, {
        panel: "debugger-reply",
        initial: { REPLY: "" },
        output: () => ({ QUESTION: this.transcript.latest.at(-1) ?? "" }),
        enter: ({ REPLY }: Entries<"REPLY">) => REPLY,
      });
      if (reply === undefined) debug.pause();
      else this.transcript.print(reply);
      return reply;
    } finally {
      this.isAsking = false;
    }
  }

  /** Takes note of the present stop, and scrolls to it if it is new and out of sight. */
  private look(): void {
    const { debug, shown, top, capacity } = this;
    const exec = debug.current?.exec;
    if (!exec) return;
    const { name, lines, line } = exec;
    const isInSight = name === shown.name && (line === shown.line || (line > top && line < top + capacity));
    if (!isInSight) [this.top, this.left] = [Math.max(line - 1 - LINES_ABOVE, 0), 0];
    this.shown = { name, lines, line, variables: variableLines(debug, exec) };
  }

  private view(): TableView {
    const { name, lines, line } = this.shown;
    const marked = breakpointLines(this.debug, name);
    const current = this.debug.current && line;
    return {
      length: lines.length,
      row: (index): Values => ({
        LINECMD: "",
        MARK: `${marked.has(index + 1) ? "*" : " "}${index + 1 === current ? ">" : ""}`,
        LINE: index + 1,
        TEXT: lines[index]?.slice(this.left) ?? "",
      }),
    };
  }

  private options(state: string): TableOptions {
    const { name, line, lines, variables } = this.shown;
    const values: Values = {
      STATE: state === "stopped" ? `${name}:${line}` : `${name} ${state}`.trim(),
      ...numbered("VAR", variables, SIDE_LINES),
      ...numbered("PAIR", pairLines(this.debug, lines), SIDE_LINES),
      ...numbered("OUT", this.transcript.latest, OUTPUT_LINES),
    };
    return { variables: values, commands: COMMANDS, top: this.top };
  }
}
