/** The sockets of a system: a listener for each port in site.xml while it is in NORM state, and the open connections. */
import type { Listener } from "../../definitions/site/index.ts";
import type { Editable } from "../../engine/index.ts";
import { hex } from "../../text/hex.ts";
import { sum } from "../../text/numbers.ts";
import type { Instant } from "../../text/time.ts";
import { clearTable, fields, type StoreDeclaration, type System, type TableDeclaration } from "../system/index.ts";

/** The size of each buffer of a socket, as in IBM's sample of ZSOCK DISPLAY. */
export const BUFFER_BYTES = 131_072;
/** How many connections may wait for a listener to read their first message. */
export const BACKLOG_LIMIT = 400;
export const USUAL_PRIORITY = 5;

/** Addresses that are kept for documentation (RFC 5737). They are only ever displayed. */
export const LOCAL_IP = "192.0.2.1";
export const REMOTE_IP = "198.51.100.1";

const FIRST_DESCRIPTOR = 0xc00001;

export interface Connection {
  /** Never used again, unlike the descriptor. */
  readonly serial: number;
  /** Its place among the descriptors that follow the listeners'. */
  readonly slot: number;
  readonly port: number;
  readonly program: string;
  readonly priority: number;
  readonly createdAt: Instant;
  /** Whether its client is SIM TRAFFIC, which takes all its replies. */
  readonly isTraffic: boolean;
  /** Whether its client has more to send. */
  readonly isSending: boolean;
  readonly isAccepted: boolean;
  /** Its messages that have not started, and their size. */
  readonly messages: number;
  readonly bytesWaiting: number;
  readonly ecbs: number;
  readonly discarded: number;
  readonly bytesSent: number;
  readonly bytesReceived: number;
  /** Until this time the client reads nothing, and the replies stay in `output`. */
  readonly readsAt?: Instant;
  readonly output: readonly string[];
  /** Since when nobody has read its input or its output. The socket monitor clears each when it has reported it. */
  readonly inputUnreadSince?: Instant;
  readonly outputUnreadSince?: Instant;
  /** How many messages have found or left its receive buffer full. */
  readonly timesFull: number;
  readonly reportedAt?: Instant;
}

const optionalTime = fields.optional(fields.number);

export const CONNECTIONS: TableDeclaration<number, Connection> = {
  name: "connections",
  fields: {
    serial: fields.derived(Number),
    slot: fields.count,
    port: fields.count,
    program: fields.text,
    priority: fields.positive,
    createdAt: fields.number,
    isTraffic: fields.flag,
    isSending: fields.flag,
    isAccepted: fields.flag,
    messages: fields.count,
    bytesWaiting: fields.count,
    ecbs: fields.count,
    discarded: fields.count,
    bytesSent: fields.count,
    bytesReceived: fields.count,
    readsAt: optionalTime,
    output: fields.list(fields.text),
    inputUnreadSince: optionalTime,
    outputUnreadSince: optionalTime,
    timesFull: fields.count,
    reportedAt: optionalTime,
  },
};

interface ListenerCounts {
  readonly accepted: number;
  readonly rejected: number;
  readonly reportedAt?: Instant;
}

const LISTENER_COUNTS: TableDeclaration<number, ListenerCounts> = {
  name: "listeners",
  fields: { accepted: fields.count, rejected: fields.count, reportedAt: optionalTime },
};

export const SOCKETS: StoreDeclaration<{ readonly lastSerial: number; readonly listeningSince: Instant }> = {
  name: "sockets",
  fields: { lastSerial: fields.count, listeningSince: fields.number },
  initial: () => ({ lastSerial: 0, listeningSince: 0 }),
};

export const nextSerial = (system: System): number => ++system.store(SOCKETS).edit().lastSerial;

export function listenersOf(system: System): readonly Listener[] {
  return system.state === "NORM" ? (system.description.listeners ?? []) : [];
}

export function editCounts(system: System, port: number): Editable<ListenerCounts> {
  return system.table(LISTENER_COUNTS).provide(port, () => ({ accepted: 0, rejected: 0 }));
}

export function backlogOf(system: System, port: number): number {
  const connections = system.table(CONNECTIONS).all();
  return connections.filter((connection) => connection.port === port && !connection.isAccepted).length;
}

export const socketsInUse = (system: System): number =>
  listenersOf(system).length + system.table(CONNECTIONS).all().length;

export function descriptorOf(system: System, socket: Listener | Connection): string {
  const listeners = listenersOf(system);
  return hex(FIRST_DESCRIPTOR + ("slot" in socket ? listeners.length + socket.slot : listeners.indexOf(socket)), 8);
}

/** Clients take their ports in turn from those that need no privilege. */
export const remotePortOf = ({ serial }: Connection): number => 1024 + (serial % (65_536 - 1024));

export const outputBytes = ({ output }: Connection): number =>
  Math.min(sum(output.map((line) => line.length)), BUFFER_BYTES);

export type Client = Pick<Connection, "isTraffic" | "readsAt"> & { readonly priority?: number };

/** The connection gets the lowest descriptor that is free. */
export function addConnection(system: System, listener: Listener, client: Client): Connection {
  const table = system.table(CONNECTIONS);
  const slots = new Set(table.all().map(({ slot }) => slot));
  let slot = 0;
  while (slots.has(slot)) slot++;
  const serial = nextSerial(system);
  return table.put(serial, {
    serial,
    slot,
    port: listener.port,
    program: listener.program,
    priority: client.priority ?? listener.priority ?? USUAL_PRIORITY,
    createdAt: system.now,
    isTraffic: client.isTraffic,
    readsAt: client.readsAt,
    isSending: true,
    isAccepted: false,
    messages: 0,
    bytesWaiting: 0,
    ecbs: 0,
    discarded: 0,
    bytesSent: 0,
    bytesReceived: 0,
    output: [],
    timesFull: 0,
  });
}

/** Changes a connection if it is still open, and closes it if that leaves nothing for it to do. */
export function changeConnection(
  system: System,
  serial: number,
  change: (connection: Editable<Connection>) => void,
): void {
  const table = system.table(CONNECTIONS);
  const connection = table.get(serial);
  if (!connection) return;
  change(table.edit(connection));
  const { isSending, messages, ecbs, output } = connection;
  if (!isSending && messages + ecbs + output.length === 0) table.delete(serial);
}

export function closeSockets(system: System): void {
  clearTable(system.table(CONNECTIONS));
  clearTable(system.table(LISTENER_COUNTS));
}
