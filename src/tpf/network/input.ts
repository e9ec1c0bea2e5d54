/**
 * The way of a message from its arrival to its ECB: the IP message table, priorities, input shutdown and the rate.
 * The rules are from "z/TPF TCP/IP Control Block and Input Message Processing", and the rates are ours.
 */
import type { Editable } from "../../engine/index.ts";
import { sum } from "../../text/numbers.ts";
import { MINUTE, SECOND, type Instant } from "../../text/time.ts";
import { enter, inputShutUntil } from "../programs/index.ts";
import { fields, type StoreDeclaration, type System } from "../system/index.ts";
import { messagesPerSecond } from "./boost.ts";
import { keypointOf } from "./keypoint.ts";
import { noteBufferFull } from "./monitor.ts";
import { BUFFER_BYTES, changeConnection, CONNECTIONS, editCounts, type Connection } from "./sockets.ts";
import { tally } from "./tally.ts";

const LOWEST_PRIORITY = 9;
const LIST_LENGTH = 32;
const BACKLOG_INTERVAL = SECOND / 100;

interface Message {
  /** Its place in the order of arrival. */
  readonly number: number;
  readonly connection: number;
  readonly data: string;
}

interface Input {
  /** The waiting messages of each priority, from 1, in the order in which they came. */
  readonly queues: readonly Message[][];
  readonly received: number;
  readonly started: number;
  readonly discarded: number;
  readonly mostWaiting: number;
  readonly isShutDown: boolean;
  /** Messages up to this number have waited through a shutdown, and the next of them starts at `backlogAt`. */
  readonly backlogThrough: number;
  readonly backlogAt: Instant;
  /** How many messages have started in the second that ends at `secondEndsAt`. */
  readonly startedInSecond: number;
  readonly secondEndsAt: Instant;
  /** When the operator was last told that the table is full. */
  readonly warnedAt?: Instant;
}

const INPUT: StoreDeclaration<Input> = {
  name: "input",
  fields: {
    queues: fields.list(
      fields.list(fields.record<Message>({ number: fields.count, connection: fields.count, data: fields.text })),
    ),
    received: fields.count,
    started: fields.count,
    discarded: fields.count,
    mostWaiting: fields.count,
    isShutDown: fields.flag,
    backlogThrough: fields.count,
    backlogAt: fields.number,
    startedInSecond: fields.count,
    secondEndsAt: fields.number,
    warnedAt: fields.optional(fields.number),
  },
  initial: () => ({
    queues: Array.from({ length: LOWEST_PRIORITY }, () => []),
    received: 0,
    started: 0,
    discarded: 0,
    mostWaiting: 0,
    isShutDown: false,
    backlogThrough: 0,
    backlogAt: 0,
    startedInSecond: 0,
    secondEndsAt: 0,
  }),
};

const waitingIn = ({ queues }: Input): number => sum(queues.map((queue) => queue.length));

/** Takes in a message, and starts it unless it has to wait. */
export function receive(system: System, connection: Connection, data: string): void {
  const input = system.store(INPUT).edit();
  const { serial, priority } = connection;
  input.queues[priority - 1]?.push({ number: ++input.received, connection: serial, data });
  changeConnection(system, serial, (edited) => {
    if (edited.messages++ === 0) edited.inputUnreadSince = system.now;
    edited.bytesWaiting += data.length;
  });
  if (waitingIn(input) > keypointOf(system).limits.IPMTNUM) discardOne(system);
  input.mostWaiting = Math.max(input.mostWaiting, waitingIn(input));
  if (connection.bytesWaiting >= BUFFER_BYTES) noteBufferFull(system, connection);
  startMessages(system);
}

function leaveBuffer(connection: Editable<Connection>, { data }: Message): void {
  connection.bytesWaiting -= data.length;
  if (--connection.messages === 0) connection.inputUnreadSince = undefined;
}

/** Discards the newest message of the least important kind, which may be the one that has just come. */
function discardOne(system: System): void {
  const input = system.store(INPUT).edit();
  const message = input.queues.findLast((queue, index) => index > 0 && queue.length > 0)?.pop();
  if (!message) return;
  input.discarded++;
  changeConnection(system, message.connection, (connection) => {
    leaveBuffer(connection, message);
    connection.discarded++;
    if (connection.isTraffic) tally(system, "refused");
  });
  if (system.now < (input.warnedAt ?? -Infinity) + MINUTE) return;
  input.warnedAt = system.now;
  system.announce("TTCP9006W", "THE IP MESSAGE TABLE IS FULL, SO MESSAGES ARE BEING DISCARDED");
}

/** The queue whose first message is the next to start, and the time at which it may. */
function nextStart(system: System): { readonly queue: Message[]; readonly at: Instant } | undefined {
  const input = system.store(INPUT).value;
  const { queues, backlogThrough, backlogAt } = input;
  const [urgent = []] = queues;
  let [queue, first] = [urgent, Infinity];
  if (urgent.length === 0 && !input.isShutDown)
    for (const other of queues) if (other[0] && other[0].number < first) [queue, first] = [other, other[0].number];
  if (queue.length === 0) return undefined;
  const at = input.startedInSecond < messagesPerSecond(system) ? 0 : input.secondEndsAt;
  if (queue === urgent) return { queue, at };
  return { queue, at: Math.max(at, inputShutUntil(system) ?? 0, first <= backlogThrough ? backlogAt : 0) };
}

export const nextStartAt = (system: System): Instant => nextStart(system)?.at ?? Infinity;

/** Starts every message that may start now. */
export function startMessages(system: System): void {
  for (let next = nextStart(system); next && next.at <= system.now; next = nextStart(system)) {
    const input = system.store(INPUT).edit();
    if (system.now >= input.secondEndsAt) [input.startedInSecond, input.secondEndsAt] = [0, system.now + SECOND];
    input.startedInSecond++;
    input.started++;
    if (next.queue !== input.queues[0]) input.backlogAt = system.now + BACKLOG_INTERVAL;
    start(system, next.queue.shift() as Message);
  }
  const reopensAt = inputShutUntil(system);
  if (reopensAt !== undefined) throttle(system, reopensAt);
}

function start(system: System, message: Message): void {
  const table = system.table(CONNECTIONS);
  // It must stay open for the ECB that is about to be created, so it does not go through `changeConnection`.
  const connection = table.edit(table.require(message.connection));
  connection.inputUnreadSince = system.now;
  leaveBuffer(connection, message);
  connection.bytesReceived += message.data.length;
  if (!connection.isAccepted) editCounts(system, connection.port).accepted++;
  connection.isAccepted = true;
  enter(system, { program: connection.program, input: message.data, sender: String(connection.serial) });
}

/** Makes a backlog of the messages that wait now, which starts to drain at `from`. */
function throttle(system: System, from: Instant): void {
  const input = system.store(INPUT).edit();
  input.backlogThrough = input.received;
  input.backlogAt = from + BACKLOG_INTERVAL;
}

export function shutInputDown(system: System, isShutDown: boolean): void {
  const input = system.store(INPUT).edit();
  if (input.isShutDown && !isShutDown) throttle(system, system.now);
  input.isShutDown = isShutDown;
}

/** Drops the waiting messages, and gives their number. Only the end of the system also ends a shutdown. */
export function dropMessages(system: System, how: "cycle" | "stop"): number {
  const store = system.store(INPUT);
  const dropped = waitingIn(store.value);
  if (how === "stop") store.reset();
  else store.edit().queues = [...INPUT.initial().queues];
  return dropped;
}

/** The figures of ZTTCP DISPLAY, each with its label. */
export function inputFigures(system: System): [label: string, value: string | number][] {
  const input = system.store(INPUT).value;
  const [urgent = [], ...others] = input.queues;
  const isShut = input.isShutDown || inputShutUntil(system) !== undefined;
  const ordinary = others.flat();
  const isStaging = isShut || ordinary.some(({ number }) => number <= input.backlogThrough);
  const listed = isStaging ? 0 : Math.min(ordinary.length, LIST_LENGTH);
  return [
    ["INPUT SHUTDOWN", isShut ? "YES" : "NO"],
    ["INPUT LIST", listed],
    ["INPUT QUEUE", isStaging ? 0 : ordinary.length - listed],
    ["STAGING QUEUE", isStaging ? ordinary.length : 0],
    ["HIGH PRIORITY", urgent.length],
    ["IPMT IN USE", `${waitingIn(input)} OF ${keypointOf(system).limits.IPMTNUM}`],
    ["IPMT HIGH WATER", input.mostWaiting],
    ["MESSAGES RECEIVED", input.received],
    ["MESSAGES STARTED", input.started],
    ["MESSAGES DISCARDED", input.discarded],
  ];
}
