/** SIM TRAFFIC: clients that send bookings at a steady rate, whatever becomes of the system. */
import { scramble, sum } from "../../text/numbers.ts";
import { SECOND, type Instant } from "../../text/time.ts";
import { fields, refusal, type Service, type System, type TableDeclaration } from "../system/index.ts";
import { FLIGHTS } from "./bookings.ts";
import { connect, stopSending } from "./clients.ts";
import { receive } from "./input.ts";
import { noteBufferFull } from "./monitor.ts";
import { BUFFER_BYTES, CONNECTIONS, type Connection } from "./sockets.ts";
import { emptySecond, secondOf, TALLY, tally, type TrafficSecond } from "./tally.ts";

const BOOKING_PROGRAM = "QRES";

interface Stream {
  readonly key: string;
  readonly system: string;
  readonly port: number;
  readonly rate: number;
  readonly seed: number;
  readonly startedAt: Instant;
  readonly total: number;
  readonly sent: number;
  /** The serial number of its latest connection, which may have been closed. */
  readonly connection: number;
}

const STREAMS: TableDeclaration<string, Stream> = {
  name: "traffic",
  fields: {
    key: fields.rowKey,
    system: fields.text,
    port: fields.count,
    rate: fields.positive,
    seed: fields.count,
    startedAt: fields.number,
    total: fields.count,
    sent: fields.count,
    connection: fields.count,
  },
};

function streamsOf(system: System): Stream[] {
  const streams = system.complexTable(STREAMS).all();
  return streams.filter((stream) => stream.system === system.name);
}

const nextTime = ({ startedAt, sent, rate }: Stream): Instant => startedAt + Math.ceil(((sent + 1) * SECOND) / rate);

/** How many of its bookings are due by this time. */
const dueBy = ({ startedAt, rate, total }: Stream, time: Instant): number =>
  Math.min(total, Math.floor(((time - startedAt) * rate) / SECOND));

/** No step shares a factor with the number of flights, so going round by one of them visits each flight once. */
const STEPS = [7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 49, 53, 59];

/** The flights fill evenly, so that no booking is declined until all of them are full. */
function bookingOf({ seed, sent }: Stream): string {
  const order = scramble(scramble(seed) + Math.floor(sent / FLIGHTS));
  const step = STEPS[(order >>> 16) % STEPS.length] as number;
  return `BOOK ${(order + sent * step) % FLIGHTS} PAX${seed}N${sent + 1}`;
}

interface TrafficRequest {
  readonly rate: number;
  readonly seconds: number;
  readonly seed: number;
  /** Without it, the bookings go to QRES, or else to the first listener. */
  readonly port?: number;
}

/** Throws a refusal if the first connection is refused. */
export function startTraffic(system: System, { rate, seconds, seed, port: given }: TrafficRequest): void {
  const { listeners = [] } = system.description;
  const port = given ?? (listeners.find(({ program }) => program === BOOKING_PROGRAM) ?? listeners[0])?.port;
  const opened =
    port === undefined ? `System ${system.name} has no listener.` : connect(system, port, { isTraffic: true });
  if (typeof opened === "string") throw refusal("SOCK9004E", opened);
  const key = `${system.name} ${opened.serial}`;
  system.complexTable(STREAMS).put(key, {
    key,
    system: system.name,
    port: opened.port,
    rate,
    seed,
    startedAt: system.now,
    total: rate * seconds,
    sent: 0,
    connection: opened.serial,
  });
}

function end(system: System, { key, connection }: Stream): void {
  system.complexTable(STREAMS).delete(key);
  stopSending(system, connection);
}

/** Ends the traffic to a system. Its bookings that have been sent are still answered. */
export function stopTraffic(system: System): void {
  tallyMissed(system);
  for (const stream of streamsOf(system)) end(system, stream);
}

function connectionFor(system: System, stream: Stream): Connection | undefined {
  const connection =
    system.table(CONNECTIONS).get(stream.connection) ?? connect(system, stream.port, { isTraffic: true });
  if (typeof connection === "string") return undefined;
  system.complexTable(STREAMS).edit(stream).connection = connection.serial;
  return connection;
}

function sendNext(system: System, stream: Stream): void {
  const booking = bookingOf(stream);
  system.complexTable(STREAMS).edit(stream).sent++;
  const connection = connectionFor(system, stream);
  if (connection && connection.bytesWaiting < BUFFER_BYTES) return receive(system, connection, booking);
  tally(system, "refused");
  if (connection) noteBufferFull(system, connection);
}

/** A stopped system is never woken, so the bookings that it has missed are counted afterwards, for each second. */
function* missedBy(stream: Stream, now: Instant): Generator<readonly [second: Instant, count: number]> {
  const due = dueBy(stream, now);
  for (let { sent } = stream, second = secondOf(nextTime(stream)); sent < due; second += SECOND) {
    const through = Math.min(due, dueBy(stream, second + SECOND - 1));
    if (through > sent) yield [second, through - sent];
    sent = Math.max(sent, through);
  }
}

function tallyMissed(system: System): void {
  for (const stream of streamsOf(system)) {
    for (const [second, count] of [...missedBy(stream, system.now)]) {
      tally(system, "refused", count, second);
      system.complexTable(STREAMS).edit(stream).sent += count;
    }
    if (stream.sent === stream.total) end(system, stream);
  }
}

/** What became of the traffic to all the systems of the complex, in order of time. Seconds with none are left out. */
export function trafficHistory(system: System): TrafficSecond[] {
  const tallied = system.complexTable(TALLY).all();
  const seconds = new Map(tallied.map((second) => [second.at, second]));
  for (const stream of system.complexTable(STREAMS).all()) {
    if (system.engine.guests.get(stream.system)?.stoppedAt === undefined) continue;
    for (const [at, count] of missedBy(stream, system.now)) {
      const second = seconds.get(at) ?? emptySecond(at);
      seconds.set(at, { ...second, refused: second.refused + count });
    }
  }
  return [...seconds.values()]
    .map(({ at, acknowledged, declined, refused }) => ({ at, acknowledged, declined, refused }))
    .sort((a, b) => a.at - b.at);
}

/** How many bookings are still to be sent to the system. */
export function trafficLeft(system: System): number {
  return sum(streamsOf(system).map((stream) => stream.total - dueBy(stream, system.now)));
}

export const trafficService: Service = {
  dueAt: (system) => Math.min(...streamsOf(system).map(nextTime)),
  run(system) {
    for (const stream of streamsOf(system)) {
      while (stream.sent < dueBy(stream, system.now)) sendNext(system, stream);
      if (stream.sent === stream.total) end(system, stream);
    }
  },
  starting: tallyMissed,
};
