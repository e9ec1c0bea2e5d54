/** The exchange between a user and one panel, up to the action that the dialog has to hear of. */
import { zeroPadded } from "../../text/numbers.ts";
import { unquote } from "../../text/quotes.ts";
import { SECOND } from "../../text/time.ts";
import type { DisplayOptions, Message, Reply, TableOptions } from "../dialog.ts";
import type { Region } from "../display/panel-state.ts";
import { substitute } from "../language/substitute.ts";
import { parseAmount, splitCommand, splitStack } from "./command-line.ts";
import { resolveCommand, type Resolution } from "./command-tables.ts";
import { messageFor } from "./messages.ts";
import type { ShownPanel } from "./shown-panel.ts";

export interface Ending extends Pick<Reply, "action" | "command" | "args"> {
  /** The ISPF command behind it, as &ZVERB gives it: END, RETURN, CANCEL, DOWN and so on. */
  readonly verb?: string;
}

export interface Terms extends Pick<DisplayOptions, "commands" | "refresh" | "resume" | "takesAnyCommand"> {
  readonly takesInputFirst?: TableOptions["takesInputFirst"];
  /** Whatever the user enters counts as Enter, and only .PFKEY tells the keys apart. */
  readonly ignoresCommands?: boolean;
  /** Once the stacked commands have run, the panel counts as answered by Enter. */
  readonly endsWithStack?: boolean;
  /** Runs )PROC in place of the plain way, and gives the list row that it found fault with, if any. */
  readonly process?: (ending: Ending) => Promise<{ row?: number; message?: Message } | undefined>;
  /** Scrolling ends the conversation if this says so. */
  readonly reportsScrolling?: () => boolean;
  /** Ends the conversation before a scroll if the dialog must add rows first. `steps` is negative for UP. */
  readonly needsRows?: (steps: number, list: Region) => boolean;
}

/** What a system command gives if it has no meaning on this panel, so that the dialog gets it instead. */
export const PASS = Symbol("pass");

/** A command that ISPF carries out itself. Undefined shows the panel again. */
export type SystemCommand = (conversation: Conversation, args: string) => Outcome | Promise<Outcome>;
type Outcome = Ending | typeof PASS | undefined;

/** On a key, these leave alone what has been typed on the command line. Others take it as their arguments. */
const KEEPS_COMMAND_LINE = ["HELP", "SPLIT", "PRINT", "RETRIEVE", "CRETRIEV", "CURSOR", "COMPLETE"];
/** After these, the user may work elsewhere for a long time. */
const LEAVES_PANEL_WAITING = ["SPLIT", "START", "SWAP", "DSLIST", "KEYS", "TUTOR", "ISRROUTE"];
/** On a key, these close the help of a field if that is on show, and do nothing else. */
const CLOSES_HELP = ["END", "EXIT", "CANCEL"];
/** Panels that answer themselves, by .RESP or OPT, could go round for ever. After so many, one is shown. */
const MOST_UNSEEN = 200;

export class Conversation {
  /** A command to act on at once, without showing the panel. Blank is Enter. */
  forced: string | undefined;
  /** The message that was on show when the user pressed the key. */
  lastMessage: ShownPanel["message"];
  /** How far back RETRIEVE has gone. */
  retrieved = 0;
  /** The command line at the last key, in the case and with the trailing blanks that it was typed with. */
  typedLine = "";
  private key = "";
  private hasAnsweredItself = false;
  private wasInterrupted = false;
  /** Whether the user has typed in the scroll field. An amount that the dialog put there is not held against them. */
  private typedScroll = false;

  constructor(
    readonly shown: ShownPanel,
    readonly terms: Terms,
    private readonly systemCommands: Readonly<Record<string, SystemCommand>>,
  ) {
    const response = shown.control.chosen(".RESP");
    this.forced = response === "END" ? "END" : response === "ENTER" ? "" : undefined;
  }

  async run(): Promise<Ending> {
    const { shown } = this;
    const { screen } = shown;
    if (screen.unwinding?.ended.has(shown.name)) screen.unwinding = undefined;
    for (;;) {
      // What a panel or a RETURN answers by itself is not looked up in the command tables.
      const isAnswered = screen.unwinding !== undefined || this.forced !== undefined;
      const line = await this.nextCommand();
      const ending = line === undefined ? undefined : await (isAnswered ? this.dispatch(line) : this.lookUp(line));
      if (ending && (await this.accept(ending))) {
        screen.unwinding?.ended.add(shown.name);
        shown.becomeBackdrop();
        return ending;
      }
    }
  }

  get commandLine(): string {
    return this.shown.scope.get(this.commandField);
  }

  /** A panel without a command field still gets the commands of its keys in &ZCMD. */
  set commandLine(text: string) {
    this.shown.scope.set(this.commandField, text);
  }

  private get commandField(): string {
    return this.shown.form.command || "ZCMD";
  }

  /** Shows a message, with the cursor on the command line. */
  refuse(message: Message): undefined {
    this.shown.say(message);
    this.shown.cursor = { field: this.shown.form.command };
    return undefined;
  }

  /** A conversation with a panel that a system command shows, such as a help page. */
  readonly nested = (shown: ShownPanel, terms: Terms = {}): Conversation =>
    new Conversation(shown, terms, this.systemCommands);

  /** Runs another dialog on top of this panel, which comes back afterwards as it was, unless it can `resume`. */
  async interrupt(dialog: () => Promise<unknown>): Promise<undefined> {
    const { shown } = this;
    const { screen } = shown;
    shown.becomeBackdrop();
    try {
      await screen.suspendingPopups(dialog);
      shown.say(screen.pendingMessage);
    } catch (error) {
      shown.say(messageFor(error));
    }
    screen.pendingMessage = undefined;
    this.wasInterrupted = true;
    return undefined;
  }

  private async nextCommand(): Promise<string | undefined> {
    const { shown } = this;
    const { screen } = shown;
    if (shown.message?.alarm) screen.stack.length = 0;
    if (screen.unseenPanels++ > MOST_UNSEEN) this.forced = undefined;
    const unseen = screen.unwinding ? "END" : (this.forced ?? screen.stack.shift() ?? this.answerAfterStack());
    this.forced = undefined;
    this.key = "";
    if (unseen === undefined) return this.askUser();
    // A message that nobody has seen goes on to the next panel.
    screen.pendingMessage ??= shown.message;
    shown.message = undefined;
    if (unseen !== "") this.commandLine = unseen.toUpperCase();
    return unseen;
  }

  /** It answers only once, so that a panel whose checks fail is shown. */
  private answerAfterStack(): "" | undefined {
    if (!this.terms.endsWithStack || this.hasAnsweredItself) return undefined;
    this.hasAnsweredItself = true;
    return "";
  }

  private async askUser(): Promise<string | undefined> {
    const { shown } = this;
    const { screen } = shown;
    if (screen.pendingMessage) shown.say(shown.message ?? screen.pendingMessage);
    screen.pendingMessage = undefined;
    await screen.lineMode.flush();
    // This comes after the pause at ***, during which a submitted job may have run.
    if (this.wasInterrupted && this.terms.resume) await shown.refresh((await this.terms.resume()) ?? {});
    this.wasInterrupted = false;
    const pressed = await this.waitForKey();
    screen.unseenPanels = 0;
    // The command field may fold case; arguments such as a search text should not.
    const typed = shown.typedIn(shown.form.command);
    this.typedScroll ||= shown.typedIn(shown.form.scroll) !== undefined;
    shown.storeTyped();
    this.lastMessage = shown.message;
    shown.message = undefined;
    if (!shown.form.command) this.commandLine = "";
    let line = typed?.trim().toUpperCase() === this.commandLine.toUpperCase() ? typed.trim() : this.commandLine.trim();
    this.typedLine = typed ?? line;
    if (pressed === "COMPLETE") return "COMPLETE";

    const number = Number(/^PF(\d+)$/.exec(pressed)?.[1] ?? 0);
    const key = shown.keys.get(number);
    if (number && !key) return this.refuse({ id: "ISPC002", variables: { KEY: number } });
    this.key = key ? `PF${zeroPadded(number, 2)}` : "";
    if (this.terms.ignoresCommands) return (this.commandLine = "");
    if (key && this.lastMessage?.isFieldHelp && CLOSES_HELP.includes(key.command.toUpperCase())) return undefined;
    if (key && KEEPS_COMMAND_LINE.includes(key.command.toUpperCase())) return key.command;
    this.remember(line);
    if (key) line = `${key.command} ${line}`.trim();
    else if (line === "") line = this.pointAndShoot();

    const [first = "", ...rest] = splitStack(line);
    screen.stack.push(...rest);
    if (first.toUpperCase() !== this.commandLine.toUpperCase()) this.commandLine = first.toUpperCase();
    return first;
  }

  private async waitForKey(): Promise<string> {
    const { shown } = this;
    const { screen } = shown;
    for (;;) {
      const seconds =
        this.terms.refresh && (screen.refreshIntervals.get(shown.name) ?? Number(shown.scope.get("ZAUTO")));
      const wake = new AbortController();
      const timer = seconds ? setTimeout(() => wake.abort(), seconds * SECOND) : undefined;
      const key = await screen.session.read(screen, shown, timer && wake.signal).finally(() => clearTimeout(timer));
      if (key) return key;
      await shown.refresh((await this.terms.refresh?.()) ?? {});
    }
  }

  private remember(line: string): void {
    if (/^C?RETRIEVE?$/i.test(line)) return;
    this.retrieved = 0;
    this.shown.screen.session.remember(line);
  }

  /** Enter on a point-and-shoot field sets a variable, often the command. On the action bar it pulls a menu down. */
  private pointAndShoot(): string {
    const { pointed, panel, scope } = this.shown;
    if (pointed?.spot?.kind === "bar") return `ACTIONS ${pointed.spot.name}`;
    const entry = pointed?.spot?.pointAndShoot ? panel.pointAndShoot.get(pointed.spot.name) : undefined;
    const variable = entry?.get("VAR")?.toUpperCase();
    if (variable) scope.set(variable, substitute(unquote(entry?.get("VAL") ?? ""), scope.get));
    return this.commandLine;
  }

  /** Does what the command tables say, and leaves any other command to `dispatch`. */
  private async lookUp(typed: string): Promise<Ending | undefined> {
    const { screen, scope } = this.shown;
    // The tables see the command in the case that the command field has given it.
    const given = this.commandLine.trim().toUpperCase() === typed.toUpperCase() ? this.commandLine.trim() : typed;
    let resolution: Resolution;
    try {
      resolution = resolveCommand(screen, given, scope.get);
    } catch (error) {
      return this.refuse(messageFor(error));
    }
    const { action, line } = resolution;
    const { verb, args } = splitCommand(line);
    if (!action && line === given) return this.dispatch(typed);
    if (action === "NOP") return this.refuse({ id: "ISPC004", variables: { VERB: verb } });
    this.commandLine = action === "SELECT" ? "" : line;
    if (action === "SELECT") return this.interrupt(() => screen.ispf.select(line));
    if (!action || this.terms.commands?.includes(verb)) return this.dispatch(line);
    if (action === "SETVERB") this.commandLine = args;
    return { action: "enter", command: "", args: "", ...(action === "SETVERB" && { verb }) };
  }

  private async dispatch(line: string): Promise<Ending | undefined> {
    const { screen } = this.shown;
    const { verb, args } = splitCommand(line);
    const isHelpKey = verb === "HELP" && this.key !== "";
    if (!isHelpKey && this.terms.commands?.includes(verb)) return { action: "command", command: verb, args };

    const before = this.commandLine;
    if (before.toUpperCase() === line.toUpperCase()) this.commandLine = "";
    const { commands = {} } = screen.application;
    const program = Object.hasOwn(commands, verb) ? commands[verb] : undefined;
    const command = this.systemCommands[verb];
    if (
      this.terms.takesInputFirst &&
      this.shown.list?.inputs.size &&
      (program || LEAVES_PANEL_WAITING.includes(verb))
    ) {
      screen.stack.unshift(line);
      this.commandLine = "";
      return { action: "enter", command: "", args: "" };
    }
    if (program) return this.interrupt(() => program(screen.ispf, args));
    const outcome = command ? await command(this, args) : PASS;
    if (outcome !== PASS) return outcome;
    this.commandLine = before;
    return { action: "enter", command: "", args: this.terms.takesAnyCommand ? line : "" };
  }

  /** Runs )PROC, and tells whether the ending stands. If not, the panel is ready to show why. */
  private async accept(ending: Ending): Promise<boolean> {
    const { shown, terms } = this;
    const { control } = shown;
    const leaving = ending.action === "end" || ending.action === "cancel";
    if (!leaving && this.typedScroll && !parseAmount(shown.scope.get(shown.form.scroll) || "PAGE")) {
      shown.say("ISPC003");
      shown.cursor = { field: shown.form.scroll };
      return false;
    }
    const { field, offset = 0, row = -1 } = shown.pointedCursor;
    if (ending.action === "command") this.commandLine = "";
    control.overrides[".ATTR"].clear();
    control.start({
      ...{ ".RESP": leaving ? "END" : "ENTER", ".PFKEY": this.key },
      ...{ ".CURSOR": field, ".CSRPOS": String(offset + 1), ".CSRROW": String(shown.rowNumbers?.[row] ?? row + 1) },
    });
    shown.scope.set("ZVERB", ending.verb ?? "");
    const fault = await (terms.process?.(ending) ?? shown.run(shown.panel.proc));

    const unknown = ending.action === "enter" && !terms.takesAnyCommand ? splitCommand(this.commandLine).verb : "";
    if (unknown && control.complaint?.field !== shown.form.command) {
      this.refuse({ id: "ISPC001", variables: { VERB: unknown } });
      if (this.key) this.commandLine = "";
      return false;
    }
    if (ending.action === "cancel" || control.get(".RESP") === "END" || !control.complaint) return true;

    shown.screen.unwinding = undefined;
    await shown.reinitialise(fault?.message ?? shown.complaint(), shown.chosenCursor(fault?.row));
    return false;
  }
}
