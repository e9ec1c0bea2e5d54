/** The clients' side of the network: connecting, SIM SEND, and where each reply goes. */
import type { Instant } from "../../text/time.ts";
import { enter, hasProgram, waitingEcbs, type ProgramHooks } from "../programs/index.ts";
import { refusal, settle, type Service, type System } from "../system/index.ts";
import { isAcknowledgement } from "./bookings.ts";
import { dropMessages, nextStartAt, receive, startMessages } from "./input.ts";
import { keypointOf } from "./keypoint.ts";
import { noteBacklogExceeded } from "./monitor.ts";
import {
  addConnection,
  BACKLOG_LIMIT,
  backlogOf,
  changeConnection,
  closeSockets,
  CONNECTIONS,
  listenersOf,
  nextSerial,
  SOCKETS,
  socketsInUse,
  type Client,
  type Connection,
} from "./sockets.ts";
import { tally } from "./tally.ts";

/** Opens a connection, or gives the reason why it is refused. */
export function connect(system: System, port: number, client: Client): Connection | string {
  if (system.state !== "NORM")
    return `System ${system.name} is in ${system.state} state, and takes connections only in NORM.`;
  const listener = listenersOf(system).find((other) => other.port === port);
  if (!listener) return `System ${system.name} has no listener on port ${port}.`;
  const { MAXSOCK } = keypointOf(system).limits;
  if (socketsInUse(system) >= MAXSOCK) return `All ${MAXSOCK} sockets are in use. ZNKEY MAXSOCK raises the limit.`;
  if (backlogOf(system, port) < BACKLOG_LIMIT) return addConnection(system, listener, client);
  noteBacklogExceeded(system, listener);
  return `The listener on port ${port} has ${BACKLOG_LIMIT} connections waiting, which is its limit.`;
}

export function stopSending(system: System, serial: number): void {
  changeConnection(system, serial, (connection) => (connection.isSending = false));
}

/** What a sender had heard when it stopped waiting. */
export interface Sent {
  /** Why the connection was refused. */
  readonly refusal?: string;
  readonly replies: string[];
  /** The number of each dump that ended one of its ECBs. */
  readonly dumps: string[];
  /** How many of its messages, ECBs and replies still wait, and how many of its messages will never be answered. */
  readonly messages: number;
  readonly ecbs: number;
  readonly unread: number;
  readonly lost: number;
}

const nothingHeard = (): Sent => ({ replies: [], dumps: [], messages: 0, ecbs: 0, unread: 0, lost: 0 });

/** The SIM SEND that is running. An ECB's `sender` is the serial number of its connection, or one that has none. */
class WaitingSender {
  sender?: string;
  heard: Sent = nothingHeard();
}

function hear(system: System, serial: number, work: () => void): Sent {
  const waiting = system.attachment(WaitingSender);
  waiting.sender = String(serial);
  waiting.heard = nothingHeard();
  try {
    work();
    settle(system);
    return { ...waiting.heard, ecbs: waitingEcbs(system).filter(({ sender }) => sender === waiting.sender).length };
  } finally {
    waiting.sender = undefined;
  }
}

interface SendRequest {
  readonly port: number;
  readonly data: string;
  readonly count: number;
  readonly priority?: number;
  /** For how many milliseconds the client reads no reply. */
  readonly readsAfter?: number;
}

/** Sends messages on one new connection. Replies that come after this instant go to the log. */
export function send(system: System, { port, data, count, priority, readsAfter }: SendRequest): Sent {
  const readsAt = readsAfter === undefined ? undefined : system.now + readsAfter;
  const connection = connect(system, port, { isTraffic: false, priority, readsAt });
  if (typeof connection === "string") return { ...nothingHeard(), refusal: connection };
  // A program can route a command that closes the sockets.
  const isOpen = (): boolean => system.table(CONNECTIONS).get(connection.serial) !== undefined;
  let unsent = count;
  const heard = hear(system, connection.serial, () => {
    for (; unsent > 0 && isOpen(); unsent--) receive(system, connection, data);
    stopSending(system, connection.serial);
  });
  const { messages, output, discarded } = connection;
  if (!isOpen()) return { ...heard, lost: heard.lost + discarded + messages + unsent };
  return { ...heard, messages, unread: output.length, lost: heard.lost + discarded };
}

/** Enters a program with no connection, and so in any state. */
export function sendToProgram(system: System, program: string, input: string): Sent {
  if (!hasProgram(system, program)) throw refusal("SOCK9003E", `System ${system.name} has no program ${program}.`);
  const serial = nextSerial(system);
  return hear(system, serial, () => enter(system, { program, input, sender: String(serial) }));
}

function deliver(system: System, sender: string, line: string): void {
  const connection = system.table(CONNECTIONS).get(Number(sender));
  const waiting = system.attachment(WaitingSender);
  if (connection) {
    const edited = system.table(CONNECTIONS).edit(connection);
    if (connection.readsAt !== undefined) {
      if (edited.output.push(line) === 1) edited.outputUnreadSince = system.now;
      return;
    }
    edited.bytesSent += line.length;
  }
  if (connection?.isTraffic) tally(system, isAcknowledgement(line) ? "acknowledged" : "declined");
  else if (sender === waiting.sender) waiting.heard.replies.push(line);
  else system.log(line);
}

function readOutput(system: System, { serial }: Connection): void {
  changeConnection(system, serial, (connection) => {
    connection.readsAt = connection.outputUnreadSince = undefined;
    for (const line of connection.output.splice(0)) deliver(system, String(serial), line);
  });
}

function closeNetwork(system: System, how: "cycle" | "stop", at: Instant): void {
  for (const { isTraffic, messages, ecbs } of system.table(CONNECTIONS).all())
    if (isTraffic) tally(system, "refused", messages + ecbs, at);
  closeSockets(system);
  const dropped = dropMessages(system, how);
  if (dropped > 0) system.announce("TTCP9007W", `ALL SOCKETS ARE CLOSED. WAITING MESSAGES LOST - ${dropped}`);
}

function listen(system: System): void {
  system.store(SOCKETS).edit().listeningSince = system.now;
}

export const clientService: Service & Partial<ProgramHooks> = {
  dueAt(system) {
    let earliest = nextStartAt(system);
    for (const { readsAt = Infinity } of system.table(CONNECTIONS).all()) earliest = Math.min(earliest, readsAt);
    return earliest;
  },
  run(system) {
    for (const connection of system.table(CONNECTIONS).all())
      if ((connection.readsAt ?? Infinity) <= system.now) readOutput(system, connection);
    startMessages(system);
  },
  firstStart: listen,
  cycling: (system, to) => (to === "NORM" ? listen(system) : closeNetwork(system, "cycle", system.now)),
  stopping: (system, _, at) => closeNetwork(system, "stop", at),
  ecbCreated(system, { sender }) {
    if (sender !== undefined) changeConnection(system, Number(sender), (connection) => connection.ecbs++);
  },
  ecbSaid(system, { sender }, line) {
    if (sender !== undefined) deliver(system, sender, line);
  },
  ecbEnded(system, { sender }, ending) {
    if (sender === undefined) return;
    const waiting = system.attachment(WaitingSender);
    if (sender === waiting.sender && ending.how === "dump") waiting.heard.dumps.push(ending.number);
    if (sender === waiting.sender && ending.how === "ended")
      waiting.heard = { ...waiting.heard, lost: waiting.heard.lost + 1 };
    changeConnection(system, Number(sender), (connection) => {
      connection.ecbs--;
      if (connection.isTraffic && ending.how !== "exit") tally(system, "refused");
    });
  },
};
