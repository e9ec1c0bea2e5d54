import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { commandReference } from "../../scripts/docs/command-reference.js";
import { tpfReference } from "../../scripts/docs/tpf-reference.js";
import { CSV_MESSAGES } from "../../src/commands/bcm/csv/messages.ts";
import { PARAMETER_MESSAGES } from "../../src/commands/bcm/cliparms/messages.ts";
import { commandTable } from "../../src/commands/command-table.ts";
import { packageFile } from "../../src/text/package-files.ts";
import { COMMANDS_BY_TITLE } from "../../src/tpf/commands.ts";
import { ykterm } from "../support/cli.ts";
import { scratchFile, scratchFolder } from "../support/scratch.ts";

const page = (name) => readFileSync(packageFile(`docs/${name}.md`), "utf8");

/** The commands of BCM's Reference Guide, by the way in which it calls them. */
const GUIDE = {
  subroutine: "YKGETHDA YKLOAD YKSTORE",
  function: "YKDROP YKTIME YKWTOMSG YKWTOR",
  exec: "YKBLDRMT YKDEFGRP YKDEFRMT YKDELCNF YKDELRMT YKDSPGRP YKDSPRMT YKLISTID YKVFCGCT YKWATCH",
  command: `YKBLDCMD YKBLDPTH YKCONMSG YKDELCMD YKDELETE YKDELPTH YKDEXCTG YKENV YKERCODE YKEWAIT YKEXPORT YKFCSTAT YKFENCE
    YKFREEZE YKH2B YKIMPORT YKINSCHK YKMAKE YKQEXCTG YKQHPATH YKQRYDEV YKQRYPTH YKQUERY YKRECVER YKRESYNC YKRUN YKSCAN
    YKSLEEP YKSTATS YKSUSPND`,
};

const run = (subcommand, text) => ykterm(["--home", scratchFolder(), subcommand, scratchFile("input", text)]);

test("docs/reference/commands.md is up to date: if not, run `npm run docs`", async () => {
  expect(page("reference/commands")).toBe(commandReference(await commandTable.all()));
});

test("docs/reference/tpf-commands.md is up to date: if not, run `npm run docs`", () => {
  expect(page("reference/tpf-commands")).toBe(tpfReference(COMMANDS_BY_TITLE));
});

test("all 47 commands of the guide are offered in its calling style", async () => {
  const expected = Object.entries(GUIDE).flatMap(([style, names]) => names.split(/\s+/).map((name) => [name, style]));
  const offered = (await commandTable.all()).map(({ name, style = "command" }) => [name, style]);
  expect(new Map(expected).size).toBe(47);
  expect(Object.fromEntries(offered)).toMatchObject(Object.fromEntries(expected));
});

test("a parameter exec answers to each way of calling it, and HELP lists its parameters", async () => {
  const { stdout } = await run(
    "rexx",
    `/* REXX */ "ALLOC DD(MINE) DS(PARMS) NEW"
    queue 'PREFIX OTHER'; queue 'FIND CONFIG(ROUTE)'; "EXECIO 2 DISKW MINE (FINIS"
    "EXEC %YKLISTID 'DD(MINE)' EXEC"; say 'code' rc
    "%YKLISTID DD (MINE)"; say 'code' rc
    call YKLISTID 'DD(MINE)'; say 'code' result
    "HELP YKLISTID"`,
  );
  expect(stdout.match(/^code 8$/gm)).toHaveLength(3);
  expect(stdout).toContain("FIND CONFIG(GROUP|ROUTE) [DESCRIPTION]");
});

test.each([
  ["reference/jobs", /^ +1 +8 SEC 3037 42001/m],
  ["reference/utilities", /IEF285I +BCMUSER.PAYTC.G0001V00 +CATALOGED/],
  ["guide/batch-definitions", /^ +1 +4 SEC 3103 42001/m],
])("the job in docs/%s.md runs", async (name, sign) => {
  const { code, stdout } = await run("submit", /```jcl\n(.*?)```/s.exec(page(name))[1]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(sign)]);
});

test("each message about CSV files and parameters has one row in docs/reference/messages.md", () => {
  const ids = [...Object.values(CSV_MESSAGES), ...Object.values(PARAMETER_MESSAGES)].map(({ id }) => id);
  const documented = page("reference/messages").match(/(?<=^\| `)YK\w+/gm);
  expect(documented.filter((id) => ids.includes(id))).toEqual(ids);
});
