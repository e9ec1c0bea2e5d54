/** ZSTIM: the table of commands that the system issues by the clock. Each processor of a complex has its own. */
import { choice, keyword, OperandError, positional, required, single, word } from "../../shell/index.ts";
import { zeroPadded } from "../../text/numbers.ts";
import { DAY, formatTime, HOUR, MINUTE, type Instant } from "../../text/time.ts";
import { fields, refusal, replyTable, type Service, type StoreDeclaration, type System } from "../system/index.ts";
import { tpfCommand, type TpfCommand } from "./command.ts";

/** From Operations, ZSTIM A. The first two take minutes, and the others a time of day. */
const FREQUENCIES = ["IN", "EVERY", "AT", "DAILY"] as const;
type Frequency = (typeof FREQUENCIES)[number];

const ITEMS_IN_A_TABLE = 100;
const ALL = "ALL";

interface Item {
  readonly processor: string;
  readonly number: number;
  readonly dueAt: Instant;
  /** The time between its issues, if it repeats. */
  readonly interval?: number;
  readonly message: string;
}

const TIMED: StoreDeclaration<{ readonly items: readonly Item[] }> = {
  name: "timedcommands",
  fields: {
    items: fields.list(
      fields.record<Item>({
        processor: fields.text,
        number: fields.count,
        dueAt: fields.number,
        interval: fields.optional(fields.positive),
        message: fields.text,
      }),
    ),
  },
  initial: () => ({ items: [] }),
};

function itemsOf(system: System, processor: string = system.description.cpu): Item[] {
  const items = system.store(TIMED).value.items.filter((item) => item.processor === processor);
  return items.sort((a, b) => a.number - b.number);
}

/** ALL stands for the system's own processor and each that has a table. */
function processorsOf(system: System, processor: string = system.description.cpu): string[] {
  if (processor !== ALL) return [processor];
  return [...new Set([system.description.cpu, ...system.store(TIMED).value.items.map((item) => item.processor)])];
}

function requireItem(system: System, id: string, number: number, processor: string): Item {
  const item = itemsOf(system, processor).find((other) => other.number === number);
  if (!item) throw refusal(id, `THERE IS NO MSG ${zeroPadded(number, 3)} IN THE TIM TBL FOR PROC=${processor}`);
  return item;
}

/** Gives each item the lowest free number of its processor's table. It adds all of them or none. */
function add(system: System, id: string, added: readonly Omit<Item, "number">[]): void {
  const items = [...system.store(TIMED).value.items];
  for (const item of added) {
    let number = 1;
    while (items.some((other) => other.processor === item.processor && other.number === number)) number++;
    if (number > ITEMS_IN_A_TABLE) throw refusal(id, `THE TIM TBL FOR PROC=${item.processor} IS FULL`);
    items.push({ ...item, number });
  }
  system.store(TIMED).edit().items = items;
}

function remove(system: System, isRemoved: (item: Item) => boolean): void {
  const table = system.store(TIMED).edit();
  table.items = table.items.filter((item) => !isRemoved(item));
}

function remarkOn(system: System, processor: string | undefined): string[] {
  const runs = processor === undefined || processor === ALL || processor === system.description.cpu;
  return runs ? [] : [`PROC ${processor} IS NOT ACTIVE, SO ITS MSGS ARE NOT ISSUED`];
}

function scheduleOf(system: System, frequency: Frequency, time: string): Pick<Item, "dueAt" | "interval"> {
  if (frequency === "IN" || frequency === "EVERY") {
    const interval = Number(time) * MINUTE;
    if (interval === 0 || interval > DAY) throw new OperandError(`With ${frequency}, TIME takes 1 to 1440 minutes.`);
    return { dueAt: system.now + interval, interval: frequency === "EVERY" ? interval : undefined };
  }
  if (!/^([01]\d|2[0-3])[0-5]\d$/.test(time))
    throw new OperandError(`With ${frequency}, TIME takes a time of day as hhmm.`);
  const timeOfDay = Number(time.slice(0, 2)) * HOUR + Number(time.slice(2)) * MINUTE;
  const wait = (timeOfDay - (system.localTime() % DAY) + DAY) % DAY || DAY;
  return { dueAt: system.now + wait, interval: frequency === "DAILY" ? DAY : undefined };
}

const PROCESSOR = word("x", "a processor's letter", /^[A-Z]$/);
const processorOperand = keyword("PROC", PROCESSOR, "The processor. The default is the system's own.");
const processorsOperand = keyword(
  "PROC",
  word("x|ALL", "a processor's letter, or ALL", /^([A-Z]|ALL)$/),
  "The processor. The default is the system's own.",
);
const subsystemOperand = keyword("SS", choice("BSS", ALL), "The subsystem. BSS is the only one.");

const zstimAdd = tpfCommand({
  name: "ZSTIM Add",
  summary: "Has a command issued later, once or repeatedly. Its replies go to the log.",
  access: "update",
  operands: {
    frequency: required(keyword("FReq", choice(...FREQUENCIES), "IN and AT issue it once.")),
    time: required(
      keyword("TIme", word("time", "up to 4 digits", /^\d{1,4}$/), "Minutes for IN and EVERY, and otherwise hhmm."),
    ),
    message: required(
      keyword(
        "MSG",
        single("'command'", "a command of up to 255 characters", (text) => /^\s*(\S.{0,254}?)\s*$/.exec(text)?.[1]),
        "The operator command.",
      ),
    ),
    processor: processorsOperand,
    subsystem: subsystemOperand,
  },
  run(system, { frequency, time, message, processor }) {
    const schedule = scheduleOf(system, frequency, time);
    if (system.state === "1052") throw refusal("STMA9000E", "THE CLOCKS DO NOT RUN IN 1052 STATE. CYCLE UP FIRST");
    add(
      system,
      "STMA9001E",
      processorsOf(system, processor).map((each) => ({ ...schedule, processor: each, message })),
    );
    const doubts = /^Z/i.test(message)
      ? []
      : ["THE MSG IS NOT AN OPERATOR COMMAND, SO IT WILL BE REFUSED WHEN IT IS DUE"];
    system.reply("STMA0001I", "MSG ADDED TO TIM TBL", [...remarkOn(system, processor), ...doubts]);
  },
});

const zstimDisplay = tpfCommand({
  name: "ZSTIM Display",
  summary: "Lists the timed commands, each with its next time. One that repeats has an asterisk and its minutes.",
  access: "query",
  operands: { processor: processorOperand },
  run(system, { processor = system.description.cpu }) {
    replyTable(system, "STMD0032I", `TIME-INITIATED MSG TBL FOR PROC=${processor}`, {
      heading: [],
      rows: itemsOf(system, processor).map(({ number, dueAt, interval, message }) => {
        const time = formatTime(system.localTime(dueAt)).slice(0, 5) + (interval ? "*" : " ");
        const minutes = interval ? zeroPadded(interval / MINUTE, 2) : "  ";
        return `${zeroPadded(number, 3)} ${time} SMP${processor} ${minutes} ${message}`;
      }),
      footing: ["END OF TIM TBL DISPLAY"],
    });
  },
});

const itemNumber = (text: string): number | undefined => (/^\d{1,3}$/.test(text) ? Number(text) : undefined);

const zstimCancel = tpfCommand({
  name: "ZSTIM CANcel",
  summary: "Removes a timed command.",
  access: "update",
  operands: {
    number: required(positional(single("nnn", "up to 3 digits", itemNumber), "Its number in the display.")),
    processor: processorOperand,
  },
  run(system, { number, processor = system.description.cpu }) {
    const cancelled = requireItem(system, "STMC9000E", number, processor);
    remove(system, (item) => item === cancelled);
    system.reply("STMC0001I", "MSG CANCELLED FROM TIM TBL");
  },
});

const NUMBER_OR_ALL = single<number | typeof ALL>("nnn|ALL", "up to 3 digits, or ALL", (text) =>
  text === ALL ? ALL : itemNumber(text),
);

const zstimCopy = tpfCommand({
  name: "ZSTIM COPY",
  summary: "Adds one processor's timed commands to the table of another.",
  access: "update",
  operands: {
    which: required(positional(NUMBER_OR_ALL, "The number of one, or ALL.")),
    to: required(keyword("TPROC", PROCESSOR, "The processor that gets them.")),
    from: keyword("FPROC", PROCESSOR, "The processor that has them. The default is the system's own."),
    subsystem: subsystemOperand,
  },
  run(system, { which, to, from = system.description.cpu }) {
    if (to === from) throw refusal("STMO9000E", `THE TIM TBL FOR PROC=${to} CANNOT BE COPIED TO ITSELF`);
    const items = which === ALL ? itemsOf(system, from) : [requireItem(system, "STMO9001E", which, from)];
    add(
      system,
      "STMO9002E",
      items.map((item) => ({ ...withoutMissedTimes(system, item), processor: to })),
    );
    system.reply("STMO0035I", `COPY COMPLETE - PROC ${to}`, remarkOn(system, to));
  },
});

const zstimInitialize = tpfCommand({
  name: "ZSTIM INITialize",
  summary: "Removes all the timed commands.",
  access: "update",
  operands: { processor: processorsOperand },
  run(system, { processor }) {
    const emptied = processorsOf(system, processor);
    remove(system, (item) => emptied.includes(item.processor));
    system.reply("STMI0001I", "TIM TBL INITIALIZED");
  },
});

export const TIMED_COMMANDS: readonly TpfCommand[] = [zstimAdd, zstimDisplay, zstimCancel, zstimCopy, zstimInitialize];

/** Moves a repeating item on to the first of its times that is still to come. */
function withoutMissedTimes({ now }: System, item: Item): Item {
  const { dueAt, interval } = item;
  return interval && dueAt <= now ? { ...item, dueAt: now + interval - ((now - dueAt) % interval) } : item;
}

export const timedCommandService: Service = {
  dueAt(system) {
    let earliest = Infinity;
    for (const { processor, dueAt } of system.store(TIMED).value.items)
      if (processor === system.description.cpu && system.state !== "1052") earliest = Math.min(earliest, dueAt);
    return earliest;
  },
  /** Issues one command at a time, since it may change the table or restart the system. */
  run(system) {
    const [due] = itemsOf(system).sort((a, b) => a.dueAt - b.dueAt);
    if (!due) return;
    remove(system, (item) => item === due);
    if (due.interval) system.store(TIMED).edit().items.push(withoutMissedTimes(system, due));
    for (const { text } of system.issue(due.message).messages) system.log(text);
  },
  cycling(system) {
    if (system.state !== "1052" || itemsOf(system).length === 0) return;
    const table = system.store(TIMED).edit();
    table.items = table.items.map((item) => withoutMissedTimes(system, item));
  },
};
