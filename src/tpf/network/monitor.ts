/** The socket monitor, which reports four conditions to program USMO (z/TPF Communications Update, "Socket Monitor"). */
import type { Listener } from "../../definitions/site/index.ts";
import { MINUTE, SECOND, type Instant } from "../../text/time.ts";
import { enter, hasProgram } from "../programs/index.ts";
import type { Service, System } from "../system/index.ts";
import { keypointOf } from "./keypoint.ts";
import {
  BACKLOG_LIMIT,
  BUFFER_BYTES,
  CONNECTIONS,
  descriptorOf,
  editCounts,
  LOCAL_IP,
  outputBytes,
  REMOTE_IP,
  remotePortOf,
  type Connection,
} from "./sockets.ts";

const USER_EXIT = "USMO";

function report(system: System, socket: Listener | Connection, condition: string, figures: readonly number[]): void {
  const remotePort = "slot" in socket ? remotePortOf(socket) : 0;
  const ends = [descriptorOf(system, socket), LOCAL_IP, socket.port, REMOTE_IP, remotePort];
  const input = [...ends, condition, ...figures].join(" ");
  if (hasProgram(system, USER_EXIT)) enter(system, { program: USER_EXIT, input });
  else system.announce("SOCK9002W", `THE SOCKET MONITOR HAS NO PROGRAM ${USER_EXIT} TO REPORT TO`, [input]);
}

/** The two conditions that can recur quickly are reported once a minute for each socket. Notes the time if it may be. */
function mayReport(system: System, socket: { reportedAt?: Instant }): boolean {
  if (!keypointOf(system).monitorsSockets || system.now < (socket.reportedAt ?? -Infinity) + MINUTE) return false;
  socket.reportedAt = system.now;
  return true;
}

export function noteBufferFull(system: System, connection: Connection): void {
  const edited = system.table(CONNECTIONS).edit(connection);
  edited.timesFull++;
  if (mayReport(system, edited)) report(system, connection, "RECEIVE_BUFFER_FULL", [BUFFER_BYTES, edited.timesFull]);
}

export function noteBacklogExceeded(system: System, listener: Listener): void {
  const counts = editCounts(system, listener.port);
  counts.rejected++;
  if (mayReport(system, counts))
    report(system, listener, "BACKLOG_EXCEEDED", [BACKLOG_LIMIT, counts.rejected, counts.accepted]);
}

/** The two conditions that arise when data has lain unread for longer than a limit. */
const WAITS = [
  {
    condition: "REMOTE_NOT_READING",
    since: "outputUnreadSince",
    limit: 30 * SECOND,
    figures: (connection: Connection) => [BUFFER_BYTES, outputBytes(connection), connection.bytesSent],
  },
  {
    condition: "APPLICATION_NOT_READING",
    since: "inputUnreadSince",
    limit: 10 * SECOND,
    figures: (connection: Connection) => [connection.bytesReceived],
  },
] as const;

const overdueAt = (connection: Connection, { since, limit }: (typeof WAITS)[number]): Instant =>
  (connection[since] ?? Infinity) + limit + 1;

export const monitorService: Service = {
  dueAt(system) {
    let earliest = Infinity;
    if (!keypointOf(system).monitorsSockets) return earliest;
    for (const connection of system.table(CONNECTIONS).all())
      for (const wait of WAITS) earliest = Math.min(earliest, overdueAt(connection, wait));
    return earliest;
  },
  run(system) {
    const table = system.table(CONNECTIONS);
    for (const connection of table.all())
      for (const wait of WAITS) {
        // The exit may have routed a command that closed the sockets.
        if (overdueAt(connection, wait) > system.now || !table.get(connection.serial)) continue;
        table.edit(connection)[wait.since] = undefined;
        report(system, connection, wait.condition, wait.figures(connection));
      }
  },
};
