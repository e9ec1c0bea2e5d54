import type { TpfCommand } from "../../console/command.ts";
import { LAYOUT_COMMANDS } from "./layout.ts";
import { RECORD_COMMANDS } from "./records.ts";
import { VFA_COMMANDS } from "./vfa.ts";

export const DATABASE_COMMANDS: readonly TpfCommand[] = [...LAYOUT_COMMANDS, ...RECORD_COMMANDS, ...VFA_COMMANDS];
