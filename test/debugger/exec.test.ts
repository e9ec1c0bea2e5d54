import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { nameOf, SUBCOMMANDS } from "../../src/debugger/subcommands/index.ts";
import { Program, runExecNow } from "../../src/rexx/index.ts";
import { packageFile } from "../../src/text/package-files.ts";
import { run, testHost } from "../rexx/harness.ts";
import { ykterm } from "../support/cli.ts";
import { debugged, writeMembers } from "../support/debugger.ts";
import { guidePage } from "../support/doc-steps.ts";
import { demoHome } from "../support/home.ts";
import { scratchFolder } from "../support/scratch.ts";

const SUMS = `/* REXX */
total = 0
do i = 1 to 3
  total = total + double(i)
end
say 'total' total
exit total

double: procedure
  total = arg(1) * 2
  return total`;

const LOAD = "call YKLOAD 'STEM(TC.) PREFIX(BCM.DEMO) GROUP(CICSTC) DAD(EAST) ROUTE(DEMO) MSG(M.)'";

async function homeWith(members) {
  const home = await demoHome();
  writeMembers(home, "MY.EXEC", members);
  return { home };
}

describe("stepping", () => {
  it("stops before the first clause, and runs on at the end of input with the exec's own code", async () => {
    const { lines, code } = await debugged(SUMS, ["PRINT total arg(1)", "STEP", "PRINT total + 1"]);
    expect(lines.slice(0, -1)).toEqual(["STOPPED AT MAIN:2", "TOTAL one two", "STOPPED AT MAIN:3", "1", "total 12"]);
    expect(code).toBe(12);
  });

  it.each([
    [["STEP 7"], "2 3 4 9 10 11 5 3"],
    [["NEXT 5"], "2 3 4 5 3 4"],
    [["STEP 3", "OUT"], "2 3 4 9 5"],
    [["BREAK 4", "GO", "GO", "CLEAR 1", "GO"], "2 4 4"],
    [["BREAK 4 IF i = 3", "GO", "GO"], "2 4"],
    [["break double", "NEXT 9"], "2 3 4 9"],
    [["BREAK 8", "GO"], "2 9"],
    [["BREAK 10", "ANIMATE 0"], "2 3 4 9 10"],
    // The routine's own TOTAL is another variable, and its first value is a change too.
    [["WATCH total", "GO", "GO", "GO"], "2 3 11 5"],
    [["STEP", "WATCH total IF total > 6", "SET total = 7", "NEXT", "GO"], "2 3 4 5"],
  ])("%j stops at lines %s", async (subcommands, lines) => {
    expect((await debugged(SUMS, subcommands)).stops.replaceAll("MAIN:", "")).toBe(lines);
  });

  it("follows calls into other execs, and breaks in one before it has started", async () => {
    const members = { SUB: "/* REXX */\ncall inner\nreturn 5\ninner:\n  nop\n  return", CMD: "/* REXX */ exit 0" };
    const subcommands = ["BREAK SUB:5", "GO", "WHERE", "OUT", "OUT", "STEP", "STEP"];
    const { stops, text } = await debugged("x = sub()\n'%CMD'\nsay x", subcommands, await homeWith(members));
    expect(stops).toBe("MAIN:1 SUB:5 SUB:3 MAIN:2 CMD:1 MAIN:3");
    expect(text).toContain("DEBUG8145I The source of SUB is in MY.EXEC.");
    expect(text).toContain("SUB:5 in INNER\nSUB:2\nMAIN:1\n");
  });

  it("ends the exec and its callers at QUIT, with code 0", async () => {
    const home = await homeWith({ SUB: "/* REXX */ say 'inner'; return 1" });
    const { lines, code } = await debugged("say sub() sub()\nexit 8", ["STEP", "QUIT", "GO"], home);
    expect([lines, code]).toEqual([["STOPPED AT MAIN:1", "STOPPED AT SUB:1"], 0]);
  });

  it("changes nothing in what an exec does, even when it stops at every event", () => {
    const source = `signal on syntax; call on error; trace r; interpret 'do 2; say 1 2 f(3); end'; trace o; say a b
      select; when 0 then nop; otherwise do j = 1 until j > 1; 'CMD'; end; end; say f(1) 1 / 0
      syntax: say rc sigl; exit 3
      error: say 'error' sigl; return
      f: return arg(1) + 1`;
    const observer = { started() {}, stopsAt: () => true, stopped() {}, ended() {} };
    const host = testHost({ observer });
    expect({ ...runExecNow(new Program(source, "TEST"), host), printed: host.printed }).toEqual(run(source));
  });
});

describe("commands and conditions", () => {
  it("stops before a command is issued, and issues it with what SET has changed", async () => {
    const source = `${LOAD}\nhow = 'REVERSE'\n'YKSUSPND STEM(TC.) MSG(M.)' how\n'YKQUERY STEM(TC.) MSG(M.)'\nsay tc.SuspendOpCt`;
    const subcommands = ["BREAK MACRO yksuspnd", "GO", "VARS tc.copygroup.1.pair.8.", "SET how = 'FORWARD'", "GO"];
    const { stops, text } = await debugged(source, subcommands);
    expect(stops).toBe("MAIN:1 MAIN:3");
    expect(text).toContain("Breakpoint 1: YKSUSPND STEM(TC.) MSG(M.) REVERSE\n");
    expect(text).toContain("TC.COPYGROUP.1.PAIR.8.STATE = DUPLEX\n");
    expect(text).toContain("\n8\nMAIN has ended");
  });

  it.each([
    ["YK*", "1 3"],
    ["ALLSVC", "1 2 3"],
    ["SIM ADVANCE", "2"],
    ["SIM FAIL", ""],
  ])("BREAK MACRO %s stops at lines %s", async (name, lines) => {
    const source = `${LOAD}\n'SIM ADVANCE SEC(1)'\n'YKQUERY STEM(TC.) MSG(M.)'`;
    const { stops } = await debugged(source, [`BREAK MACRO ${name}`, "GO", "GO", "GO"]);
    expect(stops.replaceAll("MAIN:", "").slice(2)).toBe(lines);
  });

  const DIVIDES = "n = 0\nsay 'is' n f() / n\nsay 'after'\nexit\nf: return 6";
  it.each([
    [["SET n = 2", "GO"], ["is 2 3", "after"], 0],
    [["JUMP 3", "GO"], ["The next clause is at MAIN:3.", "after"], 0],
    [["GO"], ["     2 +++ say 'is' n f() / n"], 20],
    [[], ["     2 +++ say 'is' n f() / n"], 20],
  ])("stops before an error takes effect, and then %j gives %j", async (subcommands, said, code) => {
    const ended = await debugged(DIVIDES, ["GO", ...subcommands]);
    expect(ended.lines.slice(1, 3 + said.length)).toEqual([
      expect.stringMatching(/^IRX0042I/),
      "STOPPED AT MAIN:2",
      ...said,
    ]);
    expect(ended.code).toBe(code);
  });

  it("tries a loop's test again without starting the loop again", async () => {
    const source = "go = 1\ndo i = 1 to 3 while go\nsay i\nif i = 1 then go = 'x'\nend";
    expect((await debugged(source, ["GO", "SET go = 1", "GO"])).lines.filter(Number)).toEqual(["1", "2", "3"]);
  });

  it.each([
    ["SYNTAX", "signal on syntax\nsay 1 / 0\nsyntax: say 'trap'", "IRX0042I", "trap"],
    ["NOVALUE", "nop\nsay 'to' dadd", "DADD has no value.", "to DADD"],
    ["ERROR", "call on error\n'YKQUERY'\nexit\nerror: say 'trap'; return", "Return code 48 from YKQUERY", "trap"],
    ["FAILURE", "trace off\n'NOSUCH'\nsay rc", "Return code -3 from NOSUCH", "-3"],
  ])("XCPTRAP %s stops before the condition takes effect", async (condition, source, reason, said) => {
    const { text, lines } = await debugged(source, [`XCPTRAP ${condition}`, "GO", "GO"]);
    expect(text).toContain(`Breakpoint 1: ${reason}`);
    expect(lines.slice(-3, -1)).toEqual(["STOPPED AT MAIN:2", said]);
    expect((await debugged(source, ["GO"])).stops).toBe("MAIN:1");
  });

  it("stops at the next clause on Attention, and halts at a second", async () => {
    const pauseSoon = (times) => (debug) => void setTimeout(() => Array.from({ length: times }, () => debug.pause()));
    const subcommands = ["XCPTRAP HALT", pauseSoon(1), "GO", "PRINT 'here'", pauseSoon(2), "GO", "GO"];
    const { text, code } = await debugged("do forever; end", subcommands);
    expect(text).toMatch(/STOPPED AT MAIN:1\nhere\nBreakpoint 1: The user halted it./);
    expect(code).toBe(20);
  });
});

describe("looking", () => {
  it("lists source with its marks, and maps a value without touching the exec's variables", async () => {
    const subcommands = ["BREAK double", "STEP", "LIST 3 4", "LIST double 9", "MAP 'ab cd' total 2 . rest", "VARS"];
    expect((await debugged(SUMS, [...subcommands, "QUIT"])).lines.slice(3)).toEqual([
      " >    3  do i = 1 to 3",
      "      4    total = total + double(i)",
      "*     9  double: procedure",
      "TOTAL = a",
      "REST = cd",
      "TOTAL = 0",
    ]);
  });

  it("finds source on the PATH, and writes a trace log", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "far.rexx"), "say 'far'");
    const subcommands = ["LIST FAR:1", `PATH BCM.DEMO.EXEC ${folder}`, "LIST FAR:1", `TRLOG PROC-${folder}`];
    const { text } = await debugged("call one\nexit\none: 'YKQUERY'; return", subcommands);
    expect(text).toContain("! The source of FAR was not found.");
    expect(text).toContain(`DEBUG8145I The source of FAR is in ${folder}.\n      1  say 'far'`);
    expect(readFileSync(join(folder, "MAIN.report"), "utf8").split("\n").slice(1)).toEqual([
      "MAIN         3 LABEL    ONE",
      "MAIN         3 COMMAND  YKQUERY",
      "MAIN         3 ERROR    Return code 48 from YKQUERY",
      "",
    ]);
  });

  it.each([
    ["FLY", "not a subcommand"],
    ["GO 5", "Write GO."],
    ["STEP 0", "not a whole number"],
    ["BREAK 99", "has 11 lines"],
    ["BREAK nowhere", "has no label NOWHERE"],
    ["BREAK 4 IF (", "expression"],
    ["BREAK MACRO", "needs the name"],
    ["BREAK MACRO substr", "built into REXX"],
    ["WATCH a.", "whole stem"],
    ["XCPTRAP LOST", "takes ERROR"],
    ["CLEAR 1", "no breakpoint 1"],
    ["PRINT 1 / 0", "Arithmetic overflow"],
    ["PRINT double(1)", "only built-in functions"],
    ["PRINT 1; total = 5", "semicolon"],
    ["SET 5 = 1", "cannot be the name"],
    ["JUMP 8", "No clause starts on line 8"],
    ["JUMP SUB:1", "cannot leave MAIN"],
    ["MAP 1 .", "names no variable"],
    ["PATH NO.SUCH", "neither a partitioned data set nor a folder"],
    ["TRLOG PROC-/no/such/folder", "Cannot write"],
  ])("refuses %s, and changes nothing", async (line, cause) => {
    const { lines, code } = await debugged(SUMS, [line, "GO"]);
    expect(lines.slice(1, -1)).toEqual([expect.stringMatching(new RegExp(`^! .*${cause}`)), "total 12"]);
    expect(code).toBe(12);
  });

  it("has each subcommand in the guide", () => {
    const page = guidePage("debugger.md");
    expect(SUBCOMMANDS.map(nameOf).filter((name) => !page.includes(`\`${name}`))).toEqual([]);
  });
});

it("opens a finding of --explore at its line, as the report says to", async () => {
  const folder = scratchFolder();
  const [runbook, saved] = [join(folder, "swap.rexx"), join(folder, "found.xml")];
  const shipped = readFileSync(packageFile("config/drills/planned-swap.rexx"), "utf8");
  writeFileSync(runbook, shipped.replace("DuplexCt <> tc", "DuplexCt > tc"));
  const env = { YKTERM_HOME: join(folder, "home") };
  const search = await ykterm(["drill", "planned-swap", "--exec", runbook, "--explore", "3", "--save", saved], {
    env,
  });
  const [, line] = /swap.rexx:(\d+): /.exec(search.stdout);
  const [, command] = /^ {2}ykterm (debug .*)$/m.exec(search.stdout);
  const { stdout, code } = await ykterm(command.split(" "), { env });
  expect(stdout).toMatch(new RegExp(`^Exploring found [^]*\nSTOPPED AT SWAP:${line}\n[^]*^FAILED`, "m"));
  expect(code).toBe(1);
});

it.each([
  ["BREAK MACRO TIME", "MAIN:1 MAIN:2"],
  ["BREAK MACRO twice", "MAIN:1 MAIN:4"],
  ["BREAK runbooks/main.rexx:3", "MAIN:1 MAIN:3"],
])("%s stops at %s", async (line, expected) => {
  const source = "say time() twice(2)\n'TIME'\nexit\ntwice: return 2 * arg(1)";
  expect((await debugged(source, [line, "GO", "GO"])).stops).toBe(expected);
});
