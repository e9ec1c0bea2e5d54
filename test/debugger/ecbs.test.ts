import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LAYOUT } from "../../src/store/layout.ts";
import { openSystem } from "../../src/tpf/open.ts";
import { enter, waitingEcbs } from "../../src/tpf/programs/index.ts";
import { settle } from "../../src/tpf/system/index.ts";
import { debugged, writeMembers } from "../support/debugger.ts";
import { demoHome } from "../support/home.ts";
import { tpfConsole } from "../support/tpf.ts";

function enterOn(home, program, input) {
  home.simulation.update((engine) => {
    const system = openSystem(home, engine);
    enter(system, { program, input });
    settle(system);
  });
}

/** Enters a program behind the debugger's back, as another process would. */
const send =
  (program, input = "") =>
  (debug) => {
    enterOn(debug.session.home, program, input);
    debug.announce();
  };

/** Opens the engine again from its stored pages, so that no run of an ECB is kept. */
const reopen = ({ session: { home } }) =>
  expect(() =>
    home.simulation.update(() => {
      throw new Error("undone");
    }),
  ).toThrow("undone");

async function debugEcbs(programs, subcommands, options) {
  const home = await demoHome();
  writeMembers(home, "TPF.DEMO.PROGRAMS", programs);
  const ended = await debugged(undefined, subcommands, { home, ...options });
  const said = ended.lines.filter(
    (line, at) => ended.lines[at - 1]?.startsWith("CSMP0097I") && /^([^ ]*|OK \d+|is .*)$/.test(line),
  );
  return { ...ended, said, waiting: home.simulation.read((engine) => waitingEcbs(openSystem(home, engine))) };
}

const COUNTS = "arg n\nn = n + 1\ncall show\ncall ctest 'queue', n\nexit\nshow: say 'is' n\nreturn";

describe("catching", () => {
  it.each([
    ["PROGRAM CNTS", "CNTS:1 CNTS:1"],
    ["PROGRAM cn*", "CNTS:1 CNTS:1"],
    ["PROGRAM QRES", ""],
    ["PROGRAM CNTS IF arg(1) = 5", "CNTS:1"],
    ["PROGRAM CNTS SHOW IF n = 2", "CNTS:6"],
    ["PROGRAM * sh*", "CNTS:6 CNTS:6"],
    ["USER QUEUE 6", "CNTS:4"],
    ["USER queue", "CNTS:4 CNTS:4"],
    ["USER QUEUE 6 7", ""],
    ["ERROR 41", ""],
  ])("REGISTER %s stops at %s, and the ECBs run on at the end of input", async (registration, expected) => {
    const subcommands = [`REGISTER ${registration}`, send("CNTS", "1"), send("CNTS", "5")];
    const { stops, said, waiting, code } = await debugEcbs({ CNTS: COUNTS }, subcommands);
    expect([stops, said.sort(), waiting, code]).toEqual([expected, ["is 2", "is 6"], [], 0]);
  });

  it("replaces a registration of the same kind, and catches by a breakpoint in a program that is not registered", async () => {
    const subcommands = ["REGISTER PROGRAM CNTS", "REGISTER PROGRAM QRES", "BREAK CNTS:3", send("CNTS", "1")];
    expect((await debugEcbs({ CNTS: COUNTS }, subcommands)).stops).toBe("CNTS:3");
  });

  it("lets a script wait for its first ECB", async () => {
    const later = ({ session }) => void setTimeout(() => enterOn(session.home, "QRES", "SEATS 4"));
    const { lines } = await debugEcbs({}, ["REGISTER PROGRAM QRES", later, "PRINT arg(1)"]);
    expect(lines.join("\n")).toContain("STOPPED AT QRES:9\nSEATS 4\n");
  });

  it("does not let a script wait for an ECB that it has yet to send", async () => {
    const subcommands = [
      "REGISTER PROGRAM QRES",
      "GO",
      "PRINT 1",
      "TPF SIM SEND PROGRAM(QRES) DATA(SEATS 4)",
      "PRINT arg(1)",
    ];
    const { text } = await debugEcbs({}, subcommands);
    expect(text).toMatch(/(! No program is stopped.\n){2}[^]*STOPPED AT QRES:9\nSEATS 4\n/);
  });

  it("does not let a script wait beside an exec", async () => {
    const { lines } = await debugged("nop", ["REGISTER PROGRAM QRES", "ECB"]);
    expect(lines).toContain("! No ECB is stopped.");
  });

  it("heeds a breakpoint that is set while an ECB that it has not caught waits", async () => {
    const subcommands = ["REGISTER ERROR 1", send("WAIT"), "BREAK WAIT:3", "TPF SIM ADVANCE SEC(2)"];
    expect((await debugEcbs({ WAIT: "nop\ncall delay 1\nnop" }, subcommands)).stops).toBe("WAIT:3");
  });

  it("lets SIM SEND return while its ECB is stopped, and prints the reply when it comes", async () => {
    const subcommands = ["REGISTER PROGRAM QRES", "TPF SIM SEND PORT(5005) DATA(BOOK 3 ANN)", "PRINT arg(1)", "GO"];
    const { text } = await debugEcbs({}, [...subcommands, "TPF SIM AUDIT"]);
    expect(text).toMatch(/STOPPED AT QRES:9\nBOOK 3 ANN\n[^]*OK 300[^]*ACKNOWLEDGED 1 FOUND 1 LOST 0/);
  });

  it("lets CDBP refuse a registration, and never catches CDBP", async () => {
    const CDBP = "parse arg user . program\nif program = 'QRES' then do; say 'NOT QRES'; exit 8; end";
    const subcommands = ["REGISTER PROGRAM *", "REGISTER PROGRAM QRES", "REGISTER"];
    const { text, stops } = await debugEcbs({ CDBP }, subcommands);
    expect(text).toMatch(/! The registration is refused, as CDBP gave 8. NOT QRES\n[^]*^PROGRAM \*$/m);
    expect(stops).toBe("");
  });

  it("refuses a viewer's registration", async () => {
    const { text, stops } = await debugEcbs({}, ["REGISTER PROGRAM QRES", send("QRES")], { access: "query" });
    expect([text, stops]).toEqual([expect.stringContaining("! This user may query but not update"), ""]);
  });

  it.each([
    ["REGISTER PROGRAM TOOLONG", "four characters"],
    ["REGISTER PROGRAM QRES NOWHERE", "has no label NOWHERE"],
    ["REGISTER ERROR XYZ", "not a dump's number"],
    ["STEP", "No program is stopped"],
    ["MALLOC", "No ECB is stopped"],
    ["WAIT", "Nothing is registered"],
    ["DUMP 7", "No dump 7"],
    ["MAP 7FF00000 id", "7FF00000"],
    ["TRLOG PROC-/../..", "leads out"],
    ["REGISTER ERROR E00004", "cannot be stopped"],
  ])("refuses or warns of %s", async (line, cause) => {
    expect((await debugEcbs({}, [line])).lines.at(-1)).toMatch(new RegExp(`^! .*${cause}`));
  });
});

describe("a stopped ECB", () => {
  it("keeps its hold, shows it, and sells the seat that SET has chosen", async () => {
    const { text, stops, said } = await debugEcbs({}, [
      "REGISTER PROGRAM QRES BOOK IF name = 'ANN'",
      "BREAK MACRO FILEC",
      send("QRES", "BOOK 3 ANN"),
      "GO",
      send("QRES", "BOOK 3 BOB"),
      "ECB",
      ({ ecbs }) => expect(ecbs.read(waitingEcbs).map(({ wait }) => wait.kind)).toEqual(["DEBUGGER", "HOLD"]),
      "SET locator = 350",
      reopen,
      "CLEAR ALL",
      "GO",
      "MAP 0120015E id 3 . 17 name",
    ]);
    expect(stops).toBe("QRES:25 QRES:36");
    expect(text).toMatch(/^INPUT +BOOK 3 ANN\nOWNER +IECB\nHOLDS +01100003\n[^]*^LAST RECORDS FIWHC 01100003$/m);
    expect(said).toEqual(["OK 350", "OK 301"]);
    expect(text).toContain("ID = PN\nNAME = ANN");
  });

  it("steps and watches over a wait, whichever process wakes it, and says each line once", async () => {
    const WAIT = "say 'a'\nx = 1\ncall delay 5\nx = x + 1\nsay x\ncall delay 5\nsay 'is' x";
    const subcommands = ["REGISTER PROGRAM WAIT", send("WAIT"), "STEP 2", "SET x = 7", "NEXT", reopen];
    const later = ["TPF SIM ADVANCE SEC(6)", "WATCH x", "GO", "PRINT x", "GO", reopen, "TPF SIM ADVANCE SEC(6)"];
    const { stops, said, lines, text } = await debugEcbs({ WAIT }, [...subcommands, ...later]);
    expect([stops, said]).toEqual(["WAIT:1 WAIT:2 WAIT:3 WAIT:4 WAIT:5", ["a", "8", "is 8"]]);
    expect(lines).toContain("8");
    expect(text).toContain("waits: DELAY.");
  });

  const FAILS =
    "arg n\nif n = 1 then call serrc 911\nif n = 2 then call snapc 911\nsay 'is' length(finwc(face('#PNR', n * 2)))";
  it.each([
    ["911", "1", 2, ["JUMP 3"], ["is 4095"], false],
    ["911", "1", 2, [], [], true],
    ["911", "2", 3, [], ["is 4095"], true],
    ["41", "X", 4, ["SET n = 5"], ["is 4095"], false],
    ["E00002", "9000", 4, ["SET n = 5"], ["is 4095"], false],
    ["E00002", "9000", 4, [], [], true],
  ])(
    "is caught before dump %s on input %s at line %i, and then %j",
    async (number, input, line, edits, expected, isDumped) => {
      const subcommands = [`REGISTER ERROR ${number}`, send("FAIL", input), ...edits, reopen, "GO"];
      const { stops, said, text, waiting } = await debugEcbs({ FAIL: FAILS }, subcommands);
      expect([stops, said, waiting]).toEqual([`FAIL:${line}`, expected, []]);
      expect(/CPSE0152E[^]*DEBUGGER USER-BCMUSER/.test(text)).toBe(isDumped);
    },
  );

  it.each([
    ["PARENT", "FORK:1"],
    ["CHILD", "FORK:1 CNTS:1 CNTS:1"],
    ["BOTH", "FORK:1 CNTS:1 FORK:2 CNTS:1"],
  ])("with FORK %s stops at %s", async (choice, expected) => {
    const FORK = "call cremc 'CNTS', 1\nnop\ncall cretc 'CNTS', 1, 2";
    const subcommands = ["REGISTER PROGRAM FORK", `FORK ${choice}`, send("FORK"), "GO", "GO", "TPF SIM ADVANCE SEC(2)"];
    const { stops, text } = await debugEcbs({ FORK, CNTS: COUNTS }, subcommands);
    expect(stops).toBe(expected);
    expect(text.match(/^DEBUG8158I FORK issued a CRE(MC|TC) to CNTS/gm)).toHaveLength(2);
  });

  it("shows its heap, stops before record macros, and keeps a trace log", async () => {
    const HEAP =
      "a = maloc(16, 'KEPT'); b = maloc(32)\ncall freec b; call poke a, 15, 'xx'\ncall finwc face('#PNR', 1)";
    const subcommands = ["REGISTER PROGRAM HEAP", send("HEAP"), "TRLOG PROC-/logs", "BREAK MACRO DFALL", "GO"];
    const { text, stops, home } = await debugEcbs({ HEAP }, [...subcommands, "MALLOC", "MALLOC"]);
    expect(stops).toBe("HEAP:1 HEAP:3");
    expect(text).toContain('Breakpoint 1: FINWC("01200001")');
    const [, first, second] = text.replace(/ +/g, " ").split("CHANGED BLOCKS");
    expect(first).toMatch(/10 HEAP YES YES\n\w+ 20 HEAP HEAP NO NO\nIN USE[^]* 10 HEAP KEPT\nFREED[^]* 20 HEAP HEAP\n/);
    expect(second).toMatch(/CORRUPT\n\w+ 10 HEAP YES YES\nIN USE/);
    const [, path] = /The trace log is (.*)\.$/m.exec(text);
    expect(home.folder.read(`tpf/TPFA${path}`).toString()).toMatch(/^HEAP +3 CALL +FINWC\("01200001"\)$/m);
  });

  it("comes back with a snapshot, without what was changed since", async () => {
    const subcommands = ["REGISTER PROGRAM CNTS SHOW", send("CNTS", "1"), "TPF SIM SAVE NAME(HERE)", "SET n = 9"];
    const { lines, said } = await debugEcbs({ CNTS: COUNTS }, [
      ...subcommands,
      "TPF SIM RESTORE NAME(HERE)",
      "PRINT n",
    ]);
    expect([lines.filter(Number), said]).toEqual([["2"], ["is 2"]]);
  });

  it("is given up when something else ends it", async () => {
    const { lines } = await debugEcbs({}, ["REGISTER PROGRAM QRES", send("QRES"), "TPF ZRIPL", "GO"]);
    expect(lines.slice(-2)).toEqual([expect.stringContaining("was ended from outside"), "! No program is stopped."]);
  });
});

it("gives what an undebugged run gives, however it is stepped and wherever it is replayed", async () => {
  const BUSY = `signal on syntax
do i = 1 to 2
  a = face('#HOTREC', i); r = fiwhc(a); call delay 1; n = random(1, 9999); call filuc a, time('S') n unset
  interpret "say 'is'" i "strip(finwc(a), , '00'x)"; call cremc 'CNTS', i
end
call face
syntax: say 'is' rc sigl`;
  const outcome = async (subcommands) => {
    const { said, waiting } = await debugEcbs({ BUSY, CNTS: COUNTS }, [...subcommands, reopen]);
    return waiting.length === 0 ? said.map((line) => line.replace(/ \d{5} /, " ")).sort() : waiting;
  };
  const finish = [({ ecbs }) => ecbs.close(), "TPF SIM ADVANCE SEC(5)"];
  const plain = await outcome([send("BUSY"), ...finish]);
  expect(plain).toHaveLength(5);
  const moves = ["STEP", "NEXT 2", "GO", "WHERE", "WATCH r", "XCPTRAP NOVALUE", "XCPTRAP SYNTAX", "BREAK MACRO ALLSVC"];
  // At a stop in the middle of a clause, SET would start the clause again.
  const setAtStep = ({ current }) => current?.stop.reasons.length === 0 && current.assign("SPARE", "1");
  const move = fc.constantFrom(...moves, "GO", setAtStep, "FORK BOTH", "TPF SIM ADVANCE SEC(1)", reopen);
  await fc.assert(
    fc.asyncProperty(fc.array(move, { minLength: 25, maxLength: 25 }), async (subcommands) => {
      expect(await outcome(["REGISTER PROGRAM BUSY", send("BUSY"), ...subcommands, ...finish])).toEqual(plain);
    }),
    { numRuns: Number(process.env.YKTERM_RUNS ?? 5) },
  );
});

it("browses a dump's variables, and changes none", async () => {
  const subcommands = [send("DIES"), "DUMP 1", "PRINT row.n + 1", "WHERE", "SET n = 1", "DUMP OFF", "PRINT n"];
  const { text } = await debugEcbs({ DIES: "n = 2; row.2 = 40\ncall serrc 7" }, subcommands);
  expect(text).toMatch(/N = 2\nROW.2 = 40\n41\nDIES:2\n! A dump cannot be changed.*\n! No program is stopped.$/);
});

it.each(["1", "SE-000001", "A7", "OPR-I0000A7"])("finds dump %s, and leaves it at a new stop", async (name) => {
  const DIES = "n = 'old'; r = 'AB' || copies('00'x, 99)\ncall serrc 'A7'";
  const subcommands = [send("DIES"), "REGISTER PROGRAM DIES", `DUMP ${name}`, send("DIES"), "PRINT n"];
  const { text } = await debugEcbs({ DIES }, subcommands);
  expect(text).toMatch(/^N = old\nR = AB\[99 zero bytes]\n[^]*STOPPED AT DIES:1\nN$/m);
});

describe("a debugger that has gone", () => {
  const caught = (check) => debugEcbs({}, ["REGISTER PROGRAM QRES BOOK", send("QRES", "BOOK 1 ANN"), "NEXT 8", check]);
  const expectFreed = async (home) => {
    const { ok, look } = await tpfConsole({ home });
    expect(await ok("ZDSYS")).toMatch(/CDBS9001W[^]*OK 100/);
    enterOn(home, "QRES", "BOOK 1 BOB");
    expect(look(waitingEcbs)).toEqual([]);
  };

  it("holds nothing up once its process has ended", () =>
    caught(async ({ session: { home } }) => {
      home.folder.commit({ remove: [LAYOUT.debuggers] });
      await expectFreed(home);
    }));

  it("holds nothing up in a fork of its home", () =>
    caught(({ session }) => expectFreed(session.home.fork({ time: "batch" }))));
});
