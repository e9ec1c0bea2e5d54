// Writes the pages of commands in docs/reference. Run it with `npm run docs`.
import { writeFileSync } from "node:fs";
import { commandTable } from "../../src/commands/command-table.ts";
import { COMMANDS_BY_TITLE } from "../../src/tpf/commands.ts";
import { commandReference } from "./command-reference.js";
import { tpfReference } from "./tpf-reference.js";

writeFileSync("docs/reference/commands.md", commandReference(await commandTable.all()));
writeFileSync("docs/reference/tpf-commands.md", tpfReference(COMMANDS_BY_TITLE));
