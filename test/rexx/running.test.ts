import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkExec, Program, runExec, startExec } from "../../src/rexx/index.ts";
import { mutationsOf } from "./mutations.ts";
import { run, testHost } from "./harness.ts";

describe("a running exec", () => {
  it("waits for its host in the middle of an expression, in order", async () => {
    const routine = async ({ name, args }) => (await setImmediate(), { value: `${name}${args}` });
    const host = testHost({ routine, command: async () => 4 });
    const source = "rc=0; say rc one(1) f() rc; exit 'done'; f: 'WAIT'; return two(2,3)";
    expect(await runExec(new Program(source, "T"), host)).toEqual({ value: "done" });
    expect(host.printed).toEqual(["0 ONE1 TWO2,3 4"]);
  });

  it("is suspended by a call that its host puts off, and makes the same call when it goes on", () => {
    const calls = [];
    const routine = ({ args }) => (calls.push(args[0]) % 2 ? "later" : { value: "x" });
    const host = testHost({ routine });
    const goOn = startExec(new Program("say 'a'; say 1 ask(random(1,99999)) 2; exit 7", "T"), host, { seed: 5 });
    expect(goOn()).toBeUndefined();
    expect(host.printed).toEqual(["a"]);
    expect(goOn()).toEqual({ value: "7" });
    expect(host.printed).toEqual(["a", "1 x 2"]);
    expect(calls).toEqual(Array(2).fill(run("say random(1,99999,5)").printed[0]));
  });

  it.each(["say 'a' 'b' f()", "x = 1 || 2 f() 3 4 f(5 6 f()) 7", "if 1 2 f() == 3 then nop"])(
    "goes on at the right clause when TRACE is turned on after %s",
    (clause) => {
      const { printed } = run(`${clause}\ntrace a\nexit f()\nf: return 1`);
      expect(printed.slice(-3)).toEqual(["     3 *-* exit f()", "     4 *-* f:", "     4 *-* return 1"]);
    },
  );

  it("gives way while it loops, and can be halted", async () => {
    let halts = 0;
    const host = testHost({ takeHalt: () => halts > 0 && halts-- > 0 });
    const running = runExec(
      new Program("signal on halt; do forever; end; halt: say 'cleaning'; do forever; end", "T"),
      host,
    );
    halts = 1;
    while (host.printed.length === 0) await setImmediate();
    halts = 1;
    expect(await running).toMatchObject({ error: 4 });
  });

  it.each([
    ["signal on syntax; syntax: do forever; end", { steps: 100_000 }, 4, "YKTERM_REXX_STEPS"],
    ["f: call f", {}, 11, "YKTERM_REXX_DEPTH"],
    ["x='interpret x'; interpret x", { depth: 100 }, 11, "YKTERM_REXX_DEPTH"],
    ["do i=1; a.i=copies('x',999); end", { megabytes: 1 }, 5, "YKTERM_REXX_MEGABYTES"],
    ["do forever; queue 'line'; end", { megabytes: 1 }, 5, "YKTERM_REXX_MEGABYTES"],
    ["x='ab'; do forever; x=x||x; end", {}, 5, "16 MB"],
  ])("ends a runaway: %s", (source, limits, error, hint) => {
    const ended = run(source, { limits });
    expect([ended.error, ended.lines.at(-1)]).toEqual([error, expect.stringContaining(hint)]);
  });
});

describe("checking", () => {
  it("finds every error with its place", () => {
    const { diagnostics } = checkExec("say (1\nif a then do\n  leave\n  x = 1 +\nsignal out");
    expect(diagnostics.map(({ line, column, text }) => `${line}:${column} ${text.slice(0, 8)}`)).toEqual([
      "1:6 IRX0036I",
      "2:11 IRX0014I",
      "3:3 IRX0028I",
      "4:9 IRX0035I",
      "5:1 IRX0016I",
    ]);
  });

  it("gives the commands and calls that are spelled out", () => {
    const { commands, calls } = checkExec(
      "'A' 1,\n 'B'; 'C' x\naddress ISPEXEC; 'D'; address TSO 'E'\ncall F 'G'; call own; own:",
    );
    expect(commands.map(({ line, environment, text }) => `${line} ${environment} ${text}`)).toEqual([
      "1 TSO A 1 B",
      "3 ISPEXEC D",
      "3 TSO E",
    ]);
    expect(calls).toEqual([{ line: 4, column: 1, name: "F", args: ["G"] }]);
  });
});

it("a damaged exec runs, or fails at one of its lines", () => {
  const sample = `/* REXX */ numeric digits 12; signal on novalue name done; parse value 'a b,c' with x y ',' +1 z
do i = 1 to 3 by 1 while i < 9; s.i.x = format(i / 7, 2, 3) 'C1'x; if i = 2 then iterate i; else nop; end i
select; when f(2) ** 2 >= 1.5e1 & \\0 then say d2x(255, 4) date('S', 730000, 'B'); otherwise interpret 'say 1'; end
trace r; address TSO 'GO' substr(x, 1, 2) trunc(1e3, 2) c2d('ab', 1); drop s. (x); done: exit
f: procedure expose s.; arg n; return n * 2`;
  fc.assert(
    fc.property(mutationsOf(sample), (source) => {
      const isInside = ({ line }) => line >= 1 && line <= source.split("\n").length;
      expect(checkExec(source).diagnostics.every(isInside)).toBe(true);
      const ended = run(source, { limits: { steps: 20_000, depth: 200 } });
      expect(ended.error === undefined || isInside(ended)).toBe(true);
    }),
    { numRuns: 600 },
  );
});
