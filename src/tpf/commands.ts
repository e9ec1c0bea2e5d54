import type { TpfCommand } from "./console/command.ts";
import { SYSTEM_COMMANDS } from "./console/system-commands.ts";

/** Every operator command, under the title of its part of the reference page. */
export const COMMANDS_BY_TITLE: Readonly<Record<string, readonly TpfCommand[]>> = {
  System: SYSTEM_COMMANDS,
};

export const COMMANDS: readonly TpfCommand[] = Object.values(COMMANDS_BY_TITLE).flat();
