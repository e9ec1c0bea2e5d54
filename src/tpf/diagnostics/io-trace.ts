/** The I/O trace: the latest reads and writes of each device. */
import { hexadecimal, integer, keyword, required } from "../../shell/index.ts";
import { hex } from "../../text/hex.ts";
import { zeroPadded } from "../../text/numbers.ts";
import { SECOND, type Instant } from "../../text/time.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import type { DatabaseHooks } from "../database/index.ts";
import {
  clearTable,
  clockTime,
  fields,
  refusal,
  replyTable,
  type Service,
  type System,
  type TableDeclaration,
} from "../system/index.ts";

const USUAL_ENTRIES = 64;

interface Operation {
  readonly at: Instant;
  readonly kind: "read" | "write";
  readonly mchr: string;
}

/** Each device's operations, oldest first. */
const TRACES: TableDeclaration<number, { readonly operations: readonly Operation[] }> = {
  name: "iotrace",
  fields: {
    operations: fields.list(
      fields.record<Operation>({ at: fields.number, kind: fields.oneOf("read", "write"), mchr: fields.text }),
    ),
  },
  pageOf: (sda) => String(sda >> 3),
};

const SIZES: TableDeclaration<number, { readonly entries: number }> = {
  name: "iotracesize",
  fields: { entries: fields.count },
};

const sizeOf = (system: System, sda: number): number => system.table(SIZES).get(sda)?.entries ?? USUAL_ENTRIES;

function requireDevice(system: System, sda: number): void {
  if (!system.volumeAt(sda)) throw refusal("IOTR9002E", `SDA ${hex(sda, 4)} IS NOT A VOLUME OF SYSTEM ${system.name}`);
}

const sdaOperand = required(keyword("SDA", hexadecimal(4), "The device."));

const ziotrDisplay = tpfCommand({
  name: "ZIOTR Display",
  summary: "Lists a device's latest reads and writes, newest first.",
  access: "query",
  operands: { sda: sdaOperand },
  run(system, { sda }) {
    requireDevice(system, sda);
    const operations = system.table(TRACES).get(sda)?.operations ?? [];
    const title = `I/O TRACE FOR SDA ${hex(sda, 4)}, ${operations.length} OF ${sizeOf(system, sda)} ENTRIES IN USE`;
    replyTable(system, "IOTR9000I", title, {
      heading: ["TIME         OPERATION MCHR"],
      rows: operations.toReversed().map(({ at, kind, mchr }) => {
        const time = `${clockTime(system.localTime(at))}.${zeroPadded(Math.floor(at % SECOND), 3)}`;
        return `${time} ${kind.toUpperCase().padEnd(9)} ${mchr}`;
      }),
      footing: ["END OF DISPLAY"],
    });
  },
});

const ziotrSet = tpfCommand({
  name: "ZIOTR SET",
  summary: "Sets how many operations a device's trace keeps.",
  access: "update",
  operands: {
    sda: sdaOperand,
    entries: required(keyword("ENTries", integer(0, 4096), `It starts at ${USUAL_ENTRIES}, and 0 stops the trace.`)),
  },
  run(system, { sda, entries }) {
    requireDevice(system, sda);
    system.table(SIZES).put(sda, { entries });
    const trace = system.table(TRACES).get(sda);
    if (trace)
      system
        .table(TRACES)
        .edit(trace)
        .operations.splice(0, trace.operations.length - entries);
    system.reply("IOTR9001I", `THE I/O TRACE FOR SDA ${hex(sda, 4)} NOW HAS ${entries} ENTRIES`);
  },
});

export const IO_TRACE_COMMANDS: readonly TpfCommand[] = [ziotrDisplay, ziotrSet];

export const ioTraceService: Service & Partial<DatabaseHooks> = {
  deviceUsed(system, sda, kind, mchr) {
    const { operations } = system.table(TRACES).provide(sda, () => ({ operations: [] }));
    if (operations.push({ at: system.now, kind, mchr }) > sizeOf(system, sda)) operations.shift();
  },
  stopping: (system) => clearTable(system.table(TRACES)),
};
