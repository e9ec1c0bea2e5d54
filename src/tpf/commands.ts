import type { TpfCommand } from "./console/command.ts";
import { SYSTEM_COMMANDS } from "./console/system-commands.ts";
import { TIMED_COMMANDS } from "./console/timed-commands.ts";
import { COPY_MANAGER_COMMANDS } from "./copy-manager/index.ts";
import { DATABASE_COMMANDS } from "./database/commands/index.ts";
import { DIAGNOSTIC_COMMANDS } from "./diagnostics/index.ts";
import { NETWORK_COMMANDS } from "./network/index.ts";
import { PROGRAM_COMMANDS } from "./programs/commands/index.ts";
import { UTILITY_COMMANDS } from "./utilities/index.ts";
import { EMC_COPY_COMMANDS, RESOURCE_PAK_COMMANDS } from "./resource-pak/index.ts";

/** Every operator command, under the title of its part of the reference page. */
export const COMMANDS_BY_TITLE: Readonly<Record<string, readonly TpfCommand[]>> = {
  System: SYSTEM_COMMANDS,
  Database: DATABASE_COMMANDS,
  Programs: PROGRAM_COMMANDS,
  "Timed commands": TIMED_COMMANDS,
  "Database utilities": UTILITY_COMMANDS,
  Network: NETWORK_COMMANDS,
  Diagnostics: DIAGNOSTIC_COMMANDS,
  "Copy Manager": COPY_MANAGER_COMMANDS,
  ResourcePak: RESOURCE_PAK_COMMANDS,
  "Stand-ins for TimeFinder and SRDF Controls": EMC_COPY_COMMANDS,
};

export const COMMANDS: readonly TpfCommand[] = Object.values(COMMANDS_BY_TITLE).flat();
