/** What `check` can tell only with a home: whether libraries exist, and what the execs of a job would do. */
import { expect, test } from "vitest";
import { commandTable } from "../../src/commands/command-table.ts";
import { checkExecSource } from "../../src/tso/exec/check.ts";
import { checkJcl } from "../../src/tso/jobs/check-job.ts";
import { jobSite } from "./job-site.ts";

const EXECS = {
  "MY.EXEC(PLAIN)": "/* REXX */ nop",
  "MY.EXEC(BARE)": "nop",
  "MY.EXEC(DIALOG)": '/* REXX */\naddress ispexec "CONTROL ERRORS RETURN"; exit rc <> 0',
  "MY.EXEC(OUTER)": '/* REXX */ "%DIALOG"; exit rc',
  "MY.EXEC(WANTSTSO)": '/* REXX */ address tso "PROFILE"; exit rc <> 0',
  "MY.EXEC(ASKS)": '/* REXX */ if sysvar("SYSISPF") = "ACTIVE" then "ISPEXEC CONTROL ERRORS RETURN"',
};
const refusals = (findings) => findings.filter(({ tolerated }) => tolerated).map(({ text }) => text);
const asExpected = (cause) => (cause ? [expect.stringContaining(cause)] : []);

test.each([
  [`"ALTLIB ACT APPL(EXEC) DA('NO.SUCH')"`, "no library NO.SUCH"],
  [`"ALLOC FI(SYSEXEC) DA('MY.EXEC' 'NO.SUCH') SHR"`, "NO.SUCH, a library of SYSEXEC"],
  [`"EXEC 'MY.EXEC(BARE)'"`, "as a CLIST"],
  [`"F EFM,ACTIVAT PAY"`, "EFM: The commands are PROMOTE"],
  [`"YKWATCH PREFIX(BCM.DEMO) GROUP(NGSI) GOTO(SIMPLEX) TIMEOUT(1) DAD(EAST)"`, "Non Gen'ed"],
  [`"ALLOC DA('NEW.EXEC') NEW DIR(5)"; "ALTLIB ACT APPL(EXEC) DA('NEW.EXEC')"`, undefined],
  [`"ALLOC FI(ISPLLIB) DA('ISP.SISPLOAD') SHR"; "EXEC 'MY.EXEC(BARE)' EXEC"`, undefined],
])("check and --strict agree on the exec %s", async (source, cause) => {
  const { tso, rexx } = await jobSite(EXECS, { strict: true });
  const findings = await checkExecSource(source, commandTable, { atHome: async (work) => work(tso) });
  expect(refusals(findings)).toEqual(asExpected(cause));
  expect((await rexx(`${source}; say rc <> 0`)).at(-1)).toBe(cause ? "1" : "0");
});

const library = (ddName) => `//${ddName} DD DSN=MY.EXEC,DISP=SHR\n`;
const ISPF_FILES = ["PROF", "PLIB", "MLIB", "SLIB", "TLIB"].map((name) => library(`ISP${name}`)).join("");
const step = (cards, ...lines) =>
  `//S EXEC PGM=IKJEFT1B\n${cards}//SYSTSPRT DD SYSOUT=*\n//SYSTSIN DD *\n${lines.join("\n")}`;

test.each([
  ["a library that is not allocated", step("", "%PLAIN"), "has not allocated MY.EXEC"],
  ["an exec in SYSPROC that does not say REXX", step(library("SYSPROC"), "BARE"), "as a CLIST"],
  ["ISPEXEC in an exec that another calls", step(library("SYSEXEC"), "%OUTER"), "DIALOG:2: This exec needs ISPF"],
  ["ISPEXEC in an exec that EXEC names", step("", "EXEC 'MY.EXEC(DIALOG)'"), "needs ISPF"],
  [
    "ISPSTART without ISPPROF",
    step(library("SYSEXEC") + ISPF_FILES.replace("PROF", "TABL"), "ISPSTART CMD(%DIALOG)"),
    "ISPPROF",
  ],
  ["an operator command in SYSTSIN", step("", "D T"), "CONSOLE SYSCMD"],
  [
    "ADDRESS TSO under IRXJCL",
    `//S EXEC PGM=IRXJCL,PARM=WANTSTSO\n${library("SYSEXEC")}//SYSTSPRT DD SYSOUT=*`,
    "Without TSO",
  ],
  ["a dialog under ISPSTART", step(library("SYSEXEC") + ISPF_FILES, "ISPSTART CMD(%OUTER)"), undefined],
  ["an exec that asks for ISPF first", step(library("SYSEXEC"), "%ASKS"), undefined],
  ["a library that ALTLIB adds", step("", "ALTLIB ACT APPL(EXEC) DA('MY.EXEC')", "%PLAIN"), undefined],
])("check and --strict agree on a job with %s", async (_, cards, cause) => {
  const { tso, submit } = await jobSite(EXECS, { strict: true });
  expect(refusals(await checkJcl(tso, `//TEST JOB\n${cards}`, "F"))).toEqual(asExpected(cause));
  expect((await submit(cards)).log.join().includes("COND CODE 0000")).toBe(!cause);
});
