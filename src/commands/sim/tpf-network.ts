/** The SIM commands that stand for the clients of a z/TPF system, and the verdict on what those were told. */
import {
  alternatives,
  command,
  freeText,
  integer,
  keyword,
  OperandError,
  outcome,
  required,
  word,
  type Message,
  type Outcome,
  type Session,
} from "../../shell/index.ts";
import { sum } from "../../text/numbers.ts";
import { formatTimestamp, SECOND } from "../../text/time.ts";
import { counted, inWords } from "../../text/words.ts";
import type { BookingAudit, Sent } from "../../tpf/network/index.ts";
import { refused, SIMULATOR } from "./family.ts";
import { SYSTEM_OPERAND, withRunningSystem, withSystem } from "./tpf-system.ts";

const loadNetwork = (): Promise<typeof import("../../tpf/network/index.ts")> => import("../../tpf/network/index.ts");

const PORT = integer(1, 65_535);
/** Messages that wait are kept in the home, so one command may send only so much. */
const MOST_BYTES = 4_000_000;

function remarksOn({ refusal, dumps, messages, ecbs, unread, lost }: Sent): Message[] {
  if (refusal) return [refused(refusal).report];
  const waits = Object.entries({ message: messages, ECB: ecbs, "unread line": unread }).filter(
    ([, count]) => count > 0,
  );
  const waiting = inWords(
    waits.map(([noun, count]) => counted(count, noun)),
    "and",
  );
  const remarks = [
    waiting && { severity: 4, text: `SIM004W Still waiting: ${waiting}. Later replies go to the log.` },
    lost > 0 && { severity: 4, text: `SIM005W ${counted(lost, "message")} will not be answered. SIM LOG tells why.` },
    dumps.length > 0 && {
      severity: 8,
      text: `SIM010E ${counted(dumps.length, "ECB")} ended with a dump, the first with ${dumps[0]}. SIM LOG has the message.`,
    },
  ];
  return remarks.filter((remark) => typeof remark === "object");
}

export const simSend = command({
  name: "SIM SEND",
  summary: "Sends messages to a z/TPF system on one new connection, or enters a program, and prints each reply.",
  family: SIMULATOR,
  access: "update",
  operands: {
    port: keyword("PORT", PORT, "The port of a listener. The system must be in NORM state."),
    program: keyword(
      "PROGRAM",
      word("name", "a member's name of four characters", /^[A-Z@#$][A-Z\d@#$]{3}$/),
      "A program to enter directly, in any state.",
    ),
    data: keyword("DATA", freeText(4096), "The message, which is the program's argument."),
    priority: keyword("PRIORITY", integer(1, 9), "From 1, which always flows, to 9. The default is the listener's."),
    count: keyword("COUNT", integer(1, 100_000), "How many times the message is sent. The default is 1."),
    readsAfter: keyword("NOREAD", integer(1, 86_400), "For how many seconds the client reads no reply."),
    system: SYSTEM_OPERAND,
  },
  rules: [
    { exactlyOne: ["port", "program"] },
    { operand: "port", needs: ["data"] },
    { operand: "program", excludes: ["priority", "count", "readsAfter"] },
  ],
  returnCodes: {
    0: "All its ECBs have ended.",
    4: "A message or an ECB still waits, or a message was discarded.",
    8: "An ECB ended with a dump. Also: the connection was refused, or there is no such program.",
  },
  async run(session, { port = 0, program, data = "", priority, count = 1, readsAfter, system: name }) {
    if (count * data.length > MOST_BYTES)
      throw new OperandError(`COUNT and DATA come to more than ${MOST_BYTES} bytes.`);
    const { send, sendToProgram } = await loadNetwork();
    const request = { port, data, priority, count, readsAfter: readsAfter && readsAfter * SECOND };
    const sent = await withRunningSystem(session, name, "update", (system) =>
      program ? sendToProgram(system, program, data) : send(system, request),
    );
    return outcome(remarksOn(sent), sent.replies);
  },
  publish(replies, _, { session }) {
    for (const reply of replies) session.print(reply);
  },
});

export const simTraffic = command({
  name: "SIM TRAFFIC",
  summary: "Sends bookings to a z/TPF system in the background, or counts or stops them.",
  family: SIMULATOR,
  access: "update",
  operands: {
    rate: keyword("RATE", integer(1, 10_000), "Bookings a second."),
    seconds: keyword("SEC", integer(1, 86_400), "For how long."),
    seed: keyword("SEED", integer(0, 2 ** 31 - 1), "Picks the flights and names. The default is 1."),
    port: keyword("PORT", PORT, "The listener. The default is that of QRES, or else the first."),
    action: alternatives(["STATUS", "STOP"], "Counts what became of the complex's traffic, or ends the system's."),
    system: SYSTEM_OPERAND,
  },
  rules: [
    { exactlyOne: ["rate", "action"] },
    { operand: "rate", needs: ["seconds"] },
    { operand: "action", excludes: ["seconds", "seed", "port"] },
  ],
  returnCodes: { 8: "The connection was refused, or there is no traffic to stop." },
  async run(session, { rate = 0, seconds = 0, seed = 1, port, action, system: name }) {
    const { startTraffic, stopTraffic, trafficHistory, trafficLeft } = await loadNetwork();
    if (action === "STATUS")
      return withSystem(session, name, "read", (system) => {
        const history = trafficHistory(system);
        const totals = (["acknowledged", "declined", "refused"] as const).map(
          (fate) => `${fate.toUpperCase()} ${sum(history.map((second) => second[fate]))}`,
        );
        return outcome([], `${totals.join(" ")} UNSENT ${trafficLeft(system)}`);
      });
    if (action === "STOP")
      await withSystem(session, name, "update", (system) => {
        if (trafficLeft(system) === 0) throw refused(`No traffic is being sent to system ${system.name}.`);
        stopTraffic(system);
      });
    else
      await withRunningSystem(session, name, "update", (system) => startTraffic(system, { rate, seconds, seed, port }));
    return outcome<string>();
  },
  publish: (counts, _, { session }) => session.print(counts),
});

export const simShutdown = command({
  name: "SIM SHUTDOWN",
  summary: "Puts a z/TPF system into input shutdown, in which only messages of priority 1 start, or takes it out.",
  family: SIMULATOR,
  access: "update",
  operands: {
    state: required(alternatives(["ON", "OFF"], "After OFF, the messages that waited start at 100 a second.")),
    system: SYSTEM_OPERAND,
  },
  returnCodes: { 8: "There is no such system, or it is stopped." },
  async run(session, { state, system: name }) {
    const { shutInputDown } = await loadNetwork();
    await withRunningSystem(session, name, "update", (system) => shutInputDown(system, state === "ON"));
    return outcome();
  },
});

/** The form of SIM AUDIT that names no volumes. */
export async function runBookingAudit(session: Session, name: string | undefined): Promise<Outcome<BookingAudit>> {
  const [{ auditBookings }, { orRefuse }] = await Promise.all([loadNetwork(), import("../../tpf/database/index.ts")]);
  const value = await withRunningSystem(session, name, "read", (system) =>
    orRefuse("SIM", () => auditBookings(system)),
  );
  return { returnCode: value.disagreement ? 8 : value.lost > 0 ? 4 : 0, messages: [], value };
}

/** Each reason for a return code above 0. */
export function describeBookingFaults({ oldestLostAt, oldestLostLocator, disagreement }: BookingAudit): string[] {
  const oldest =
    oldestLostAt !== undefined &&
    `The oldest lost booking is locator ${oldestLostLocator}, acknowledged at ${formatTimestamp(oldestLostAt)} GMT.`;
  return [oldest, disagreement].filter((line) => typeof line === "string");
}
