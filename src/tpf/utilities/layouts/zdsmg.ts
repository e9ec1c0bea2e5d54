/** Data definitions, which give the loaders a short name for a file. */
import { keyword, positional, required, word } from "../../../shell/index.ts";
import { FileError, formatDiagnostic, type Diagnostic } from "../../../text/errors.ts";
import { tpfCommand, type TpfCommand } from "../../console/command.ts";
import { readLayout, type Layout } from "../../database/index.ts";
import { fields, refusal, replyTable, type System, type TableDeclaration } from "../../system/index.ts";
import { PATH } from "../../console/path.ts";

const DEFINITIONS: TableDeclaration<string, { readonly name: string; readonly path: string }> = {
  name: "ddnames",
  fields: { name: fields.rowKey, path: fields.text },
};

const MOST_FINDINGS_SHOWN = 10;

export const DD_NAME = required(
  positional(word("ddname", "1 to 16 letters and digits", /^[A-Z\d]{1,16}$/), "The name of a data definition."),
);

function pathOf(system: System, name: string, refusalId: string): string {
  const path = system.table(DEFINITIONS).get(name)?.path;
  if (path === undefined) throw refusal(refusalId, `DDNAME ${name} IS NOT DEFINED. ZDSMG DEFINE GIVES IT A PATH`);
  return path;
}

/** Reads the deck that a data definition names, and tells of what it ignores. `prefix` begins the message IDs. */
export function loadDeck(system: System, name: string, prefix: string): Layout {
  const path = pathOf(system, name, `${prefix}9003E`);
  const linesOf = (findings: readonly Diagnostic[]): string[] =>
    findings.slice(0, MOST_FINDINGS_SHOWN).map((finding) => formatDiagnostic(path, finding));
  try {
    const { value, warnings } = readLayout(system, path, system.files.readText(path));
    if (warnings.length > 0) system.reply(`${prefix}9040I`, `THE DECK IN '${path}' HAS WARNINGS`, linesOf(warnings));
    return value;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const errors = error.diagnostics.filter(({ severity }) => severity === "error");
    throw refusal(`${prefix}9003E`, `THE DECK IN '${path}' HAS ERRORS`, linesOf(errors));
  }
}

const define = tpfCommand({
  name: "ZDSMG DEFine",
  summary: "Gives a file a name, by which ZFCTB LOAD and ZODBR LOAD find it.",
  access: "update",
  operands: { name: DD_NAME, path: required(keyword("PATH", PATH, "The file, which need not exist yet.")) },
  run(system, { name, path }) {
    system.files.checkWritable(path);
    system.table(DEFINITIONS).put(name, { name, path });
    system.reply("DSMG0001I", `DDNAME ${name.padEnd(13)} DEFINED`);
  },
});

const release = tpfCommand({
  name: "ZDSMG RELease",
  summary: "Removes a data definition. Its file stays.",
  access: "update",
  operands: { name: DD_NAME },
  run(system, { name }) {
    pathOf(system, name, "DSMG9001E");
    system.table(DEFINITIONS).delete(name);
    system.reply("DSMG9002I", `DDNAME ${name.padEnd(13)} RELEASED`);
  },
});

const display = tpfCommand({
  name: "ZDSMG DISPlay",
  summary: "Lists the data definitions.",
  access: "query",
  operands: {},
  run(system) {
    const rowOf = ({ name, path }: { name: string; path: string }): string => `${name.padEnd(17)} ${path}`;
    replyTable(system, "DSMG9003I", "DATA DEFINITIONS", {
      heading: [rowOf({ name: "DDNAME", path: "PATH" })],
      rows: system.table(DEFINITIONS).all().map(rowOf),
      footing: ["END OF DISPLAY"],
    });
  },
});

export const ZDSMG: readonly TpfCommand[] = [define, release, display];
