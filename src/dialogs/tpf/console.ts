/** The console of the home's z/TPF systems: what was entered and what came back, with the latest at the bottom. */
import { withSystem } from "../../commands/sim/tpf-system.ts";
import { TpfConsole } from "../../commands/tpf/console.ts";
import { CommandFailure } from "../../shell/index.ts";
import { UserError } from "../../text/errors.ts";
import type { TsoSession } from "../../tso/index.ts";
import { refusal, showList, type Bcm, type List } from "../shared/index.ts";

/** The width of the panel's LINE field. */
const LINE_WIDTH = 79;
const LINES_KEPT = 5000;
/** How many of the log's entries a console starts with. */
const EARLIER_ENTRIES = 100;

/** By a message's severity. Any other is green. */
const HUES: Readonly<Record<string, string>> = { A: "PINK", W: "YELLOW", E: "RED", T: "RED" };

interface Line {
  readonly LINE: string;
  readonly HUE: string;
}

/** It belongs to the user's session, so that leaving the panel loses nothing. */
class Scroll {
  readonly console: TpfConsole;
  lines: readonly Line[] = [];
  private added: Line[] = [];
  /** The further lines of a message have the colour of its first. */
  private hue = "GREEN";

  constructor({ home, user }: TsoSession) {
    const terminal = { print: (text: string) => this.print(text), readLine: () => Promise.resolve(undefined) };
    this.console = new TpfConsole(home, user, terminal);
    this.console.followLog(EARLIER_ENTRIES);
  }

  /** Takes in what has been printed, and what has arisen since. */
  read(): readonly Line[] {
    this.console.printLog();
    if (this.added.length > 0) [this.lines, this.added] = [[...this.lines, ...this.added], []];
    return this.lines;
  }

  /** Old lines go only here, where the view moves to the end in any case. */
  enter(text: string): Promise<number> {
    this.lines = this.read().slice(-LINES_KEPT);
    this.add(`> ${text}`, "WHITE");
    this.hue = "GREEN";
    return this.console.enter(text);
  }

  private print(text: string): void {
    const [, id, severity = ""] = /^(?:\w+\/)?([A-Z0-9]{3,4}\d{3,4})([IAWET]) /.exec(text) ?? [];
    if (id) this.hue = HUES[severity] ?? "GREEN";
    this.add(text, id === "CSMP0097" ? "BLUE" : this.hue);
  }

  private add(text: string, HUE: string): void {
    for (let at = 0; at === 0 || at < text.length; at += LINE_WIDTH)
      this.added.push({ LINE: text.slice(at, at + LINE_WIDTH), HUE });
  }
}

/** `named` is the system to start with. Without one, it is the one last used, or else the first. */
export async function tpfConsole({ ispf, home, tso }: Bcm, named: string): Promise<void> {
  const scroll = tso.attachment(Scroll);
  const { console } = scroll;
  const names = (): string[] => (home.site.tpfSystems ?? []).map(({ name }) => name);
  console.system = named || (console.system ?? names()[0]);

  const describe = (): Promise<string> =>
    withSystem(console, console.system, "read", ({ state, description: { site, complex, cpu } }) => {
      return `${state === "STOPPED" ? state : `${state} state`} at ${site}, complex ${complex}, CPU-${cpu}`;
    }).catch((error: unknown) => {
      if (error instanceof CommandFailure || error instanceof UserError) return "It cannot start: ZDSYS says why";
      throw error;
    });
  const step = (by: number) => (list: List<Line>) => {
    const all = names();
    console.system = all.at((all.indexOf(console.system ?? "") + by) % all.length);
    list.setEntries({ SYSTEM: console.system ?? "" });
  };
  const enter = async (list: List<Line>, text: string): Promise<void> => {
    const system = list.entries.SYSTEM?.trim() ?? "";
    if (system !== (console.system ?? "") && !names().includes(system))
      throw refusal("YKTP001", { NAME: system, NAMES: names().join(", ") || "none" }, "SYSTEM");
    console.system = system || undefined;
    if (text === "") return;
    list.scrollToEnd();
    const RC = await scroll.enter(text);
    if (RC !== 0) ispf.setMessage({ id: "YKTP002", variables: { RC } });
  };

  await showList<Line>(ispf, {
    panel: "tpf-console",
    rows: () => scroll.read(),
    cells: (line) => ({ ...line }),
    initial: { SYSTEM: console.system ?? "" },
    output: async () => ({ STATE: await describe() }),
    takesAnyCommand: true,
    followsEnd: true,
    refresh: () => undefined,
    commands: { PREVIOUS: step(-1), NEXT: step(1), HELP: (list, args) => enter(list, `HELP ${args}`.trim()) },
    enter,
  });
}
