import type { TpfCommand } from "../../console/command.ts";
import { ECB_COMMANDS } from "./ecbs.ts";
import { HEAP_COMMANDS } from "./heap.ts";
import { MEMORY_COMMANDS } from "./memory.ts";
import { USE_COMMANDS } from "./use.ts";

export const PROGRAM_COMMANDS: readonly TpfCommand[] = [
  ...ECB_COMMANDS,
  ...USE_COMMANDS,
  ...HEAP_COMMANDS,
  ...MEMORY_COMMANDS,
];
