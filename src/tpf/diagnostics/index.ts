import type { TpfCommand } from "../console/command.ts";
import { DUMP_COMMANDS } from "./dump-commands.ts";
import { IO_TRACE_COMMANDS } from "./io-trace.ts";

export { dumpService } from "./dumps.ts";
export { ioTraceService } from "./io-trace.ts";

export const DIAGNOSTIC_COMMANDS: readonly TpfCommand[] = [...DUMP_COMMANDS, ...IO_TRACE_COMMANDS];
