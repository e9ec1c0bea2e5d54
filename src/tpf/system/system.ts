import type { TpfSettings } from "../../definitions/site/index.ts";
import { fields, type Engine, type RowKey, type Table, type TableDeclaration } from "../../engine/index.ts";
import { outcome, type Message, type Outcome } from "../../shell/index.ts";
import type { Home } from "../../store/home.ts";
import { deviceNumber, type VolumeAddress } from "../../text/identifiers.ts";
import type { Instant } from "../../text/time.ts";
import { FileSystem } from "./files.ts";
import { addToLog, logFrom, type LogEntry } from "./log.ts";
import { consoleLines, REFUSED, reply, WARNING } from "./replies.ts";
import { Store, type StoreDeclaration } from "./stored.ts";

/** From the lowest to the highest (Main Supervisor Reference, "State Change"). */
export const SYSTEM_STATES = ["1052", "UTIL", "CRAS", "MESW", "NORM"] as const;
export type SystemState = (typeof SYSTEM_STATES)[number] | "STOPPED";

export const STATE: StoreDeclaration<{ readonly state: SystemState }> = {
  name: "state",
  fields: { state: fields.oneOf(...SYSTEM_STATES, "STOPPED") },
  initial: () => ({ state: "STOPPED" }),
};

/**
 * A system that has lost its site is halted late, when it is next opened. What it says then waits here for its next IPL,
 * so that the log does not depend on who looked at the system, and when.
 */
export const LAST_WORDS: StoreDeclaration<{ readonly entries: readonly Omit<LogEntry, "system">[] }> = {
  name: "lastwords",
  fields: { entries: fields.list(fields.record({ time: fields.number, text: fields.text })) },
  initial: () => ({ entries: [] }),
};

/** A system runs inside an update or an event of the engine, and so must not start another. */
export type SystemHome = Pick<Home, "site" | "datasets" | "folder" | "strictness"> & {
  readonly simulation: Pick<Home["simulation"], "revision">;
};

/** What is installed on every system. It is passed in, since all of it imports this file. */
export interface Software {
  readonly services: readonly object[];
  issue(system: System, line: string): Outcome<never>;
  /** Another system of the same home, which is not laid out or halted by being looked at. */
  neighbour(system: System, name: string): System;
}

/** The replies of the command that is running. */
interface Conversation {
  readonly replies: Message[];
  /** Only the operator can ask for a further page. */
  readonly isPaged: boolean;
}

/** One z/TPF system, on an open engine. All that it does is synchronous and deterministic. */
export class System {
  readonly name: string;
  readonly files: FileSystem;
  private conversation?: Conversation;
  private readonly servicesByHook = new Map<PropertyKey, readonly object[]>();
  private readonly attachments = new Map<object, unknown>();

  constructor(
    readonly home: SystemHome,
    readonly engine: Engine,
    readonly description: TpfSettings,
    private readonly software: Software,
  ) {
    this.name = description.name;
    this.files = new FileSystem(home.folder, this.name);
  }

  get now(): Instant {
    return this.engine.clock.now;
  }

  get state(): SystemState {
    return this.store(STATE).value.state;
  }

  /** An instant as the site's clocks show it. */
  localTime(time: Instant = this.now): Instant {
    return time + this.home.site.gmtOffset;
  }

  hasSda(sda: number): boolean {
    return this.description.sdas.some(({ first, last }) => sda >= first && sda <= last);
  }

  /** Undefined unless the SDA is one of the system's, and its site has a volume there. */
  volumeAt(sda: number): VolumeAddress | undefined {
    return this.hasSda(sda) ? this.engine.volumes.atDevice(this.description.site, deviceNumber(sda)) : undefined;
  }

  /** The system's own rows of this table. Its name holds letters and digits. */
  table<Key extends RowKey, Row extends object>(declaration: TableDeclaration<Key, Row>): Table<Key, Row> {
    return this.kept(declaration, () =>
      this.engine.guests.table({ ...declaration, name: `${this.name},${declaration.name}` }),
    );
  }

  /** Rows that all the systems of the complex share, and that outlast the loss of any of them. */
  complexTable<Key extends RowKey, Row extends object>(declaration: TableDeclaration<Key, Row>): Table<Key, Row> {
    return this.kept(declaration, () =>
      this.engine.guests.table({ ...declaration, name: `${this.description.complex},${declaration.name}` }),
    );
  }

  store<Row extends object>(declaration: StoreDeclaration<Row>): Store<Row> {
    const { name, fields } = declaration;
    return this.kept(declaration, () => new Store(this.table<"row", Row>({ name, fields }), declaration));
  }

  /** One row that all the systems of the complex share. */
  complexStore<Row extends object>(declaration: StoreDeclaration<Row>): Store<Row> {
    const { name, fields } = declaration;
    return this.kept(declaration, () => new Store(this.complexTable<"row", Row>({ name, fields }), declaration));
  }

  /** The systems of the complex that are running, which may include this one. They are only to be looked at. */
  runningInComplex(): System[] {
    const isRunning = (name: string): boolean => {
      const guest = this.engine.guests.get(name);
      return guest !== undefined && guest.stoppedAt === undefined;
    };
    return (this.home.site.tpfSystems ?? [])
      .filter(({ name }) => isRunning(name))
      .map(({ name }) => this.software.neighbour(this, name))
      .filter(({ description }) => description.complex === this.description.complex);
  }

  /** The one instance of a class that keeps what it has worked out. It is lost whenever the engine is opened again. */
  attachment<Attached>(Class: new (system: System) => Attached): Attached {
    return this.kept(Class, () => new Class(this));
  }

  /** The services that have this hook, in their order. A folder declares its hooks for the folders above it. */
  hooks<Hooks>(hook: keyof Hooks): readonly Partial<Hooks>[] {
    let services = this.servicesByHook.get(hook);
    if (!services) this.servicesByHook.set(hook, (services = this.software.services.filter((each) => hook in each)));
    return services as readonly Partial<Hooks>[];
  }

  /** Answers the running command. Outside a command, this and the next two go to the log. */
  reply(id: string, text: string, lines?: readonly string[]): void {
    this.say(reply(0, id, text, lines));
  }

  /** Answers, and makes the return code at least 4. */
  warn(id: string, text: string, lines?: readonly string[]): void {
    this.say(reply(WARNING, id, text, lines));
  }

  /** Answers with return code 8, but keeps what the command has done. To undo that, throw a `refusal`. */
  fail(id: string, text: string, lines?: readonly string[]): void {
    this.say(reply(REFUSED, id, text, lines));
  }

  /** Writes a message to the log, which affects no return code. */
  announce(id: string, text: string, lines?: readonly string[]): void {
    this.log(reply(0, id, text, lines).text);
  }

  /** Writes text that has no message ID to the log. */
  log(text: string): void {
    const time = this.engine.guests.get(this.name)?.stoppedAt;
    if (time === undefined) addToLog(this.engine, this.name, text);
    else this.store(LAST_WORDS).edit().entries.push({ time, text });
  }

  /** Runs an operator command for a program or a timer, and gives its replies. Nothing is undone if it is refused. */
  issue(line: string): Outcome<never> {
    return this.software.issue(this, line);
  }

  /** Whether a long display should stop for ZPAGE. */
  get isPaged(): boolean {
    return this.conversation?.isPaged ?? false;
  }

  /** Runs `work`, and gives what it has replied. With no `listener`, its replies go to the log. */
  converse(listener: "operator" | "program" | undefined, work: () => void): Outcome<never> {
    const outer = this.conversation;
    const replies: Message[] = [];
    this.conversation = listener && { replies, isPaged: listener === "operator" };
    try {
      work();
      return outcome(replies);
    } finally {
      this.conversation = outer;
    }
  }

  private say(message: Message): void {
    if (this.conversation) this.conversation.replies.push(message);
    else this.log(message.text);
  }

  private kept<Value>(key: object, make: () => Value): Value {
    let value = this.attachments.get(key);
    if (value === undefined) this.attachments.set(key, (value = make()));
    return value as Value;
  }
}

/** The system's log, as its console printed it. */
export function logLines(system: System): string[] {
  const logged = logFrom(system.engine, 0).filter((entry) => entry.system === system.name);
  return [...logged, ...system.store(LAST_WORDS).value.entries].flatMap(({ text, time }) =>
    consoleLines(text, system.localTime(time), system.description.cpu),
  );
}
