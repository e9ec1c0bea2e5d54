import { describe, expect, it } from "vitest";
import { replayEcb, waitingEcbs } from "../../../src/tpf/programs/index.ts";
import { demoHome, diskHome } from "../../support/home.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { reopened, withPrograms } from "./harness.ts";

/** It uses everything that a replay must give back, and everything that a replay must not do again. */
const QALL = `
  say 'START' arg(1)
  pool = getfc(); heap = maloc(10); first = time('L'); dice = random(1, 99999); call time 'R'
  call poke heap, 0, 'KEPT'; queue 'STACKED'; call cremc 'QKID'; call snapc 1
  signal on syntax; call delay 'NEVER'
  syntax: call txbgc
  do round = 1 to 3
    record = strip(fiwhc(pool), 'T', '00'x); call delay 10; call filuc pool, record || round
    say 'ROUND' round time('E') date('S') random(1, 99999)
  end
  call txcmc; pull line
  say 'END' first dice line peek(heap, 0, 4) strip(finwc(pool), 'T', '00'x) getfc()`;
const PROGRAMS = { QALL, QKID: "say 'KID'" };

describe("a waiting ECB", () => {
  it("goes on after each reopening of its home just as it would have in one process", async () => {
    const home = await demoHome();
    const kept = await withPrograms(PROGRAMS, home.fork({ time: "batch" }));
    let divided = await withPrograms(PROGRAMS, home);
    const said = divided.send("QALL", "Input");
    expect(kept.send("QALL", "Input")).toEqual(said);
    divided.write("QALL", "say 'A NEWER PROGRAM'");
    for (let step = 0; step < 5; step++) {
      divided = await reopened(divided);
      const news = await divided.advance(7);
      expect(news).toEqual(await kept.advance(7));
      said.push(...news);
    }
    expect(said.map((line) => line.split(" ")[0])).toEqual([
      "START",
      "CPSE0152E",
      "KID",
      "ROUND",
      "ROUND",
      "ROUND",
      "END",
    ]);
    expect(said[5]).toMatch(/^ROUND 3 30\.000000 /);
    expect(said[6]).toMatch(/ STACKED KEPT 123 F0000001$/);
  });

  it("keeps its place in a queue in a home on disk", async () => {
    const folder = scratchFolder();
    const QHLD = "a = face('#FLIGHT', 5); call fiwhc a; call delay 60; call unfrc a";
    const first = await withPrograms({ QHLD }, await diskHome(folder));
    expect([first.send("QHLD"), first.send("QRES", "BOOK 5 A"), first.send("QRES", "BOOK 5 B")].flat()).toEqual([]);
    first.home.close();
    const second = await withPrograms({}, await diskHome(folder));
    expect(await second.advance(61)).toEqual(["OK 500", "OK 501"]);
    expect(second.send("QRES", "SHOW 501")).toEqual(["PNR 501 B"]);
  });

  it("can be replayed for a look, with no effect", async () => {
    const tpf = await withPrograms(PROGRAMS);
    tpf.send("QALL");
    await tpf.advance(15);
    let round;
    const observer = {
      started() {},
      ended() {},
      stopped() {},
      stopsAt: (_, exec) => ((round = exec.evaluate("round", 0)), false),
    };
    const before = JSON.stringify(tpf.look(waitingEcbs));
    tpf.look((system) => replayEcb(system, waitingEcbs(system)[0], observer));
    expect(round).toBe("2");
    expect(JSON.stringify(tpf.look(waitingEcbs))).toBe(before);
    expect(tpf.news()).toEqual([]);
  });

  it("draws other random numbers than an ECB of the same instant", async () => {
    const tpf = await withPrograms({ QDIE: "say random(1, 99999)" });
    expect(new Set(tpf.run("do 5; call cremc 'QDIE'; end")).size).toBe(5);
  });
});
