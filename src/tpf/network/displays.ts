/** The displays of sockets and of the input queues. Labels and their order are those of IBM's samples of ZSOCK. */
import type { Listener } from "../../definitions/site/index.ts";
import { flag, hexadecimal, keyword, required } from "../../shell/index.ts";
import { hex } from "../../text/hex.ts";
import type { Instant } from "../../text/time.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { refusal, replyTable, type System } from "../system/index.ts";
import { inputFigures } from "./input.ts";
import { keypointOf } from "./keypoint.ts";
import { vlanInUse } from "./osa.ts";
import {
  BACKLOG_LIMIT,
  backlogOf,
  BUFFER_BYTES,
  CONNECTIONS,
  descriptorOf,
  editCounts,
  listenersOf,
  LOCAL_IP,
  outputBytes,
  REMOTE_IP,
  remotePortOf,
  SOCKETS,
  socketsInUse,
  USUAL_PRIORITY,
  type Connection,
} from "./sockets.ts";

type Socket = Listener | Connection;
type Value = string | number;
/** One or two labels, each with its value. */
type Line = readonly [string, Value] | readonly [string, Value, string, Value];

const END = "END OF DISPLAY";

const cell = (label: string, value: Value): string => `${label} - ${String(value).padStart(32 - label.length)}`;

function laidOut(lines: readonly Line[]): string[] {
  return lines.map((line) => cell(line[0], line[1]) + (line.length === 4 ? `   ${cell(line[2], line[3])}` : ""));
}

function created(system: System, time: Instant): string {
  const [weekday, day, month, year, clock] = new Date(system.localTime(time)).toUTCString().split(/,? /);
  return `SOCKET CREATED - ${weekday} ${month} ${Number(day)} ${clock} ${year}`;
}

function replyConnection(system: System, connection: Connection): void {
  const { port, bytesWaiting, bytesSent, bytesReceived, serial, program, messages, isSending } = connection;
  const isPending = isSending || messages > 0;
  system.reply("SOCK0043I", "TCP SOCKET CONTENTS FORMATTED", [
    ...laidOut([
      ["LOCAL IP", LOCAL_IP, "LOCAL PORT", port],
      ["REMOTE IP", REMOTE_IP, "REMOTE PORT", remotePortOf(connection)],
      ["PROTOCOL", "TCP", "SOCKET TYPE", "STREAM"],
      ["SOCKET DESCRIPTOR", descriptorOf(system, connection), "1052 STATE", "N"],
      ["FIRST HOP IP", REMOTE_IP, "VLAN ID", vlanInUse(system)],
      ["SEND BUFF SIZE", BUFFER_BYTES, "SEND BUFF IN USE", outputBytes(connection)],
      ["RECV BUFF SIZE", BUFFER_BYTES, "RECV BUFF IN USE", Math.min(bytesWaiting, BUFFER_BYTES)],
      ["BYTES SENT", bytesSent, "BYTES RECEIVED", bytesReceived],
      ["DNS NAME", "NONE"],
      ["AOR PENDING", isPending ? "Y" : "N"],
      ...(isPending ? [["AOR TOKEN", hex(serial, 16), "AOR PROGRAM NAME", program] as const] : []),
    ]),
    created(system, connection.createdAt),
    END,
  ]);
}

function replyListener(system: System, listener: Listener): void {
  const { accepted, rejected } = editCounts(system, listener.port);
  system.reply("SOCK0044I", "TCP LISTENER SOCKET CONTENTS FORMATTED", [
    ...laidOut([
      ["LOCAL IP", LOCAL_IP, "LOCAL PORT", listener.port],
      ["PROTOCOL", "TCP", "SOCKET TYPE", "STREAM"],
      ["SOCKET DESCRIPTOR", descriptorOf(system, listener), "1052 STATE", "N"],
      ["VLAN ID", vlanInUse(system)],
      ["STATE", "LISTEN"],
      ["CONNECTIONS ACCEPTED", accepted],
      ["BACKLOG EXCEEDED", rejected],
      ["BACKLOG LIMIT", BACKLOG_LIMIT],
      ["BACKLOG CURRENT", backlogOf(system, listener.port)],
    ]),
    created(system, system.store(SOCKETS).value.listeningSince),
    END,
  ]);
}

/** Only the priority can be set. The other values describe how every socket behaves here. */
function replyOptions(system: System, socket: Socket): void {
  system.reply("SOCK0047I", "TCP SOCKET OPTIONS", [
    ...laidOut([
      ["SOCKET DESCRIPTOR", descriptorOf(system, socket), "PROTOCOL", "TCP"],
      ["SO_INPUT_PRIORITY", socket.priority ?? USUAL_PRIORITY],
      ["SO_RCVBUF", BUFFER_BYTES, "SO_RCVLOWAT", 1],
      ["SO_SNDBUF", BUFFER_BYTES, "SO_SNDLOWAT", 1],
      ["SO_RCVTIMEO", 0, "SO_SNDTIMEO", 0],
      ["SO_TCPDELAY", 0, "SO_TCPDUACK", 0],
      ["SO_KEEPALIVE", "N", "SO_OOBINLINE", "N"],
      ["SO_REUSEADDR", "N", "SO_LINGER", "N"],
      ["AOR_BALANCE", "N", "FIONBIO", "N"],
      ["TCP_PSH_LAST", "N", "TPF_NOSLOWSTART", "Y"],
      ["TPF_NOSWEEP", "Y", "TPF_RST_IPL", "N"],
      ["TPF_SURVIVE_CYCLE", "N", "TPF_RETURN_MESSAGES", "N"],
    ]),
    END,
  ]);
}

function socketsOf(system: System): Socket[] {
  const connections = system.table(CONNECTIONS).all();
  return [...listenersOf(system), ...connections.toSorted((a, b) => a.slot - b.slot)];
}

const zsockDisplay = tpfCommand({
  name: "ZSOCK Display FORMat",
  summary: "Shows one socket. The listeners are numbered from 00C00001, and the connections follow them.",
  access: "query",
  operands: {
    descriptor: required(keyword("SOCK", hexadecimal(8), "The socket's descriptor.")),
    options: flag("SOCKOPT", "Shows its options instead."),
  },
  run(system, { descriptor, options }) {
    const wanted = hex(descriptor, 8);
    const socket = socketsOf(system).find((other) => descriptorOf(system, other) === wanted);
    const hint = system.state === "NORM" ? "ZSOCK SUMMARY LISTS THEM" : "SOCKETS ARE OPEN ONLY IN NORM STATE";
    if (!socket) throw refusal("SOCK9001E", `THERE IS NO SOCKET ${wanted}. ${hint}`);
    if (options) replyOptions(system, socket);
    else if ("slot" in socket) replyConnection(system, socket);
    else replyListener(system, socket);
  },
});

const zsockSummary = tpfCommand({
  name: "ZSOCK SUMmary",
  summary: "Lists the sockets, with the messages and the ECBs that wait on each connection.",
  access: "query",
  operands: {},
  run(system) {
    replyTable(system, "SOCK9000I", `${socketsInUse(system)} OF ${keypointOf(system).limits.MAXSOCK} SOCKETS IN USE`, {
      heading: ["SOCKET    PORT PROGRAM PRIORITY STATE       MESSAGES  ECBS"],
      rows: socketsOf(system).map((socket) => {
        const { port, program, priority = USUAL_PRIORITY } = socket;
        const state =
          "slot" in socket
            ? `ESTABLISHED ${String(socket.messages).padStart(8)} ${String(socket.ecbs).padStart(5)}`
            : "LISTEN";
        return `${descriptorOf(system, socket)} ${String(port).padStart(5)} ${program.padEnd(7)} ${String(priority).padStart(8)} ${state}`;
      }),
      footing: [END],
    });
  },
});

const zttcpDisplay = tpfCommand({
  name: "ZTTCP Display STATs",
  summary: "Shows the input queues and the IP message table, and counts the messages since the IPL.",
  access: "query",
  operands: {},
  run: (system) => system.reply("TTCP9005I", "INPUT MESSAGE STATISTICS", [...laidOut(inputFigures(system)), END]),
});

export const DISPLAY_COMMANDS: readonly TpfCommand[] = [zsockDisplay, zsockSummary, zttcpDisplay];
