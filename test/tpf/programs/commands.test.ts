import { describe, expect, it } from "vitest";
import { tpfConsole } from "../../support/tpf.ts";
import { withPrograms } from "./harness.ts";

const QHLD = "a = face('#HOTREC', arg(1)); call fiwhc a; call delay 100; call unfrc a; say 'DONE'";
const fileOf = (tpf, path) => tpf.look((system) => system.files.readText(path));

describe("the ECB commands", () => {
  it("show who holds and who waits, and end only a program's older ECBs", async () => {
    const tpf = await withPrograms({ QHLD, QTWO: QHLD });
    for (const ordinal of "112") tpf.send("QHLD", ordinal);
    tpf.send("QTWO", "1");
    await tpf.advance(4);
    tpf.send("QHLD", "3");

    expect(await tpf.ok("ZDECB")).toMatch(
      /0B003000 QHLD +4 +1 IECB +DELAY UNTIL .*\n0B006000 QHLD +4 +0 IECB +HOLD 01400001/,
    );
    expect((await tpf.ok("ZDRHT DISPLAY QUEUE-1")).split("\n")).toEqual([
      "DRHT0009I RECORD HOLD TABLE DISPLAY",
      "RHT ENTRIES MATCHING SEARCH CRITERIA: 1",
      expect.stringMatching(/^FILE ADDRESS +SS +ECB ADDR PGM +QUE STATUS +SVC TOD +LOCK FACILITY$/),
      expect.stringMatching(/^0000000001400001 BSS 0B003000 QHLD +2 COMPLETE [\d:]{8}\.\d{6} MPLF-A110$/),
      "END OF DISPLAY+",
    ]);
    expect(await tpf.ok("ZDRHT DISPLAY")).toContain("CRITERIA: 3");
    expect(await tpf.ok("ZECBL M PROGRAM-QHLD TIME-10")).not.toContain("ECBL0025I");
    expect(
      (await tpf.ok("ZECBL M PROGRAM-QHLD")).match(/ECBL0025I ECB AT \w{8} SCHEDULED TO EXIT - PROG-QHLD/g),
    ).toHaveLength(3);
    expect(await tpf.ok("ZDRHT DISPLAY")).toMatch(/01400001 BSS 0B00C000 QTWO +0/);
    expect(await tpf.advance(101)).toEqual(["DONE", "DONE"]);
  });

  it("show and add timed entries, which run in order and do not outlast an IPL", async () => {
    const tpf = await withPrograms({ QSAY: "say 'RAN' arg() arg(1)" });
    tpf.run("call cretc 'QSAY', 90, 'LATE'; call cretc 'QSAY', 0.2, 'AB'; call cretc 'QSAY', 500");
    expect(await tpf.ok("ZACRT TYPE-MIN PGM-QSAY TIME-1")).toContain("ACRT0001I");
    expect(await tpf.ok("ZDCRT TYPE-SECOND")).toMatch(
      /IN USE: 3\n.*\nQSAY +QTST +1 Y +BSS HPN +1 C1C20000\nQSAY +QTST +90 /,
    );
    expect(await tpf.ok("ZDCRT TYPE-MINUTE")).toMatch(/IN USE: 1\n.*\nQSAY +ACRT +1 /);
    tpf.write("QSAY", "say 'NEW' arg() arg(1)");
    expect(await tpf.advance(100)).toEqual(["NEW 1 AB", "NEW 0 ", "NEW 1 LATE"]);
    expect(await tpf.ok("ZRIPL", "ZDCRT TYPE-SEC")).toContain("IN USE: 0");
    await expect(tpf.ok("ZACRT TYPE-SEC PGM-QNOT TIME-1")).rejects.toThrow(/gave 8:\n.*NO PROGRAM QNOT/);
  });

  it("count blocks by owner", async () => {
    const tpf = await withPrograms({
      QOWN: "call eownrc arg(1); call maloc 5000; call sheapc 'GET', arg(1), 3; call cretc 'QOWN', 9; call delay 9",
    });
    for (const owner of ["FARES.A", "FARES.B", "FARES.B", "SEATS"]) tpf.send("QOWN", owner);
    expect(await tpf.ok("ZSTAT OWNER NAME-FARES*")).toMatch(
      /SWB\nFARES.B +0 +2 +4 +3 +0 +2\nFARES.A +0 +1 +2 +3 +0 +1\nEND/,
    );
    expect(await tpf.ok("ZSTAT OWNER BLOCK-ECB TOP-1")).toMatch(/OWNER +ECB\nFARES.B +2\nEND/);
    expect(await tpf.ok("ZSTAT OWNER BLOCK")).toBe(await tpf.ok("ZSTAT OWNER NAME"));
    expect(await tpf.ok("ZSTAT SYSHEAP OWNER-SEATS")).toMatch(/IN USE +- 9 MB\n[^]*55 MB\nOWNER MB\nSEATS +3\nEND/);
  });

  it.each([
    ["MA", 4, /3 QLOP +2 DELAY\n +1 QLOP +4 FACE\n$/],
    ["EI", 4, /3 QLOP +2\n/],
  ])("profile with %s, and count nothing that is replayed", async (option, least, counts) => {
    const tpf = await withPrograms({ QLOP: "do 5\n  call delay 10\nend\ncall face '#PNR', 1" });
    tpf.send("QLOP");
    await tpf.advance(15);
    expect(await tpf.ok(`ZTRAP ${option} OUTPUT-'/p.out'`)).toContain("TRAP0002I");
    expect((await tpf.enter("ZTRAP MA OUTPUT-'/q.out'")).rc).toBe(8);
    const [report] = await tpf.advance(300);
    expect(Number(/^TRAP0001I .* ITEMS COLLECTED (\d+)/.exec(report)[1])).toBeGreaterThanOrEqual(least);
    expect(fileOf(tpf, "/p.out")).toMatch(counts);
  });

  it("profile to a tape only if it is mounted, and then remove it", async () => {
    const tpf = await withPrograms();
    const command = "ZTRAP MA OUTPUT-' /dev/tpf_tape/GEN'";
    expect((await tpf.enter(command)).text).toContain("NOT MOUNTED");
    await tpf.ok("ZTMNT GEN 421 A0", command);
    expect((await tpf.advance(300)).map((entry) => entry.slice(0, 9))).toEqual(["TRAP0001I", "COTC0300A"]);
  });
});

describe("recoverable heap", () => {
  const PROGRAMS = {
    QGET: "parse arg token size; p = sheapc('GET', token, size); if p \\== '' then call poke p, 1, token; say p",
    QFND: "p = sheapc('FIND', arg(1)); if p == '' then say 'NONE'; else say peek(p, 1, 1)",
  };

  it.each([
    [["ZRIPL"], "A"],
    [["SIM IPL"], "A"],
    [["ZCTKA ALTER MEMORY M1 RSH-64", "ZRIPL"], "A"],
    [["SIM IPL CLEAR"], "NONE"],
    [["SIM HALT", "SIM IPL"], "NONE"],
    [["ZMRSH SET REINIT", "ZRIPL"], "NONE"],
    [["ZCTKA ALTER MEMORY M1 RSH-10", "ZRIPL"], "NONE"],
  ])("after %j has %s", async (commands, found) => {
    const tpf = await withPrograms(PROGRAMS);
    tpf.send("QGET", "A 1");
    await tpf.ok(...commands);
    tpf.news();
    expect(tpf.send("QFND", "A")).toEqual([found]);
  });

  it("gives null for a token in use or a size that fits no gap, and extends and swaps", async () => {
    const tpf = await withPrograms(PROGRAMS);
    const addresses = ["A 30", "A 1", "B 4", "C 31"].flatMap((input) => tpf.send("QGET", input));
    expect(addresses).toEqual(["0000000200000000", "", "0000000201E00000", ""]);
    expect(tpf.run("say sheapc('EXTEND', 'B', 2) sheapc('SWAP', 'A', 'B') '['sheapc('SWAP', 'A', 'Z')']'")).toEqual([
      "0000000202200000 0000000201E00000 []",
    ]);
    expect(tpf.send("QFND", "A")).toEqual(["B"]);
    expect(tpf.run("call sheapc 'RELEASE', 'B'; say c2x(peek(sheapc('GET', 'N', 20), 1, 1))")).toEqual(["00"]);
    expect(await tpf.ok("ZMRSH DISPLAY FRAGMENTATION")).toMatch(/38 MB\nFREE PIECES +- 2\nLARGEST FREE - 28 MB/);
    expect(await tpf.ok("ZMRSH DISPLAY FRAGMENTATION MAP")).toMatch(
      /20 IN USE IECB +N\n\w+ 10 FREE\n\w+ +4 IN USE IECB +A/,
    );
  });

  it("releases only what no program has found since the IPL", async () => {
    const tpf = await withPrograms(PROGRAMS);
    for (const token of ["A", "b", "C", "D"]) tpf.send("QGET", `${token} 1`);
    expect(await tpf.ok("ZMRSH DISPLAY ORPHAN")).toContain("BUFFERS: 0");
    await tpf.ok("ZRIPL");
    tpf.send("QFND", "A");
    expect(await tpf.enter("ZMRSH RELEASE ORPHAN TOKEN-A")).toMatchObject({ rc: 8 });
    expect(await tpf.ok("ZMRSH RELEASE ORPHAN TOKEN-B", "ZMRSH DISPLAY ORPHAN")).toMatch(
      /BUFFERS: 2\n.*\n.* C\n.* D\n/,
    );
    await tpf.ok("ZMRSH RELEASE ORPHAN WAIT-2");
    await tpf.advance(60);
    tpf.send("QFND", "C");
    expect(await tpf.advance(61)).toEqual(["MRSH9005I ORPHANED TOKENS RELEASED: 1 | D"]);
    expect(["A", "b", "C", "D"].flatMap((token) => tpf.send("QFND", token))).toEqual(["A", "NONE", "C", "NONE"]);
  });

  it("drops the fewest megabytes that leave the minimum free at an IPL", async () => {
    const tpf = await withPrograms(PROGRAMS);
    for (const input of ["A 20", "B 10", "C 2", "D 25"]) tpf.send("QGET", input);
    expect((await tpf.enter("ZMRSH SET MINIMUM-65")).rc).toBe(8);
    await tpf.ok("ZMRSH SET MINIMUM-11", "ZRIPL");
    expect(tpf.news()).toContainEqual(expect.stringMatching(/^MRSH9010W .* \| B \| C$/));
  });

  it("is shown and exported by ZDCOR and ZDDCA, but not to a file by one who may only look", async () => {
    const tpf = await withPrograms(PROGRAMS);
    tpf.send("QGET", 'A,"<B 2');
    expect(await tpf.ok("ZDCOR 200000001.4")).toContain("0000000200000001- C16B7F4C");
    await tpf.ok("ZDCOR 200000000.FFFFF FILE-'/c.txt'");
    expect(fileOf(tpf, "/c.txt")).toContain("00C16B7F");
    for (const bad of ["1000", "203FFFFFF.2", "200000000.10000", "200000000 FILE-'/c.csv'", "30000000 ECB-1"])
      expect((await tpf.enter(`ZDCOR ${bad}`)).rc, bad).toBe(8);
    tpf.run("call poke maloc(4), 0, 'HEAP'; call delay 9");
    expect(await tpf.ok("ZDCOR 30000000 ECB-0B006000")).toContain("C8C5C1D7");

    const exported = async (ending) => (await tpf.ok(`ZDDCA RSH FILE-'/t.${ending}'`), fileOf(tpf, `/t.${ending}`));
    expect(JSON.parse(await exported("json")).RSH).toMatchObject([{ MB: 2, TOKEN: 'A,"<B' }]);
    expect(await exported("csv")).toContain(',2,IN USE,IECB,"A,""<B"\n');
    expect(await exported("xml")).toContain('<TOKEN>A,"&lt;B</TOKEN>');
    expect(await exported("properties")).toContain("RSH.1.MB=2\n");
    expect((await tpf.enter("ZDDCA RSH FILE-'/t.doc'")).rc).toBe(8);
    for (const [tag, row] of Object.entries({
      IST: /NORM +1 +2 +0/,
      FS1: /0048 +7100 TP0002 DUPE/,
      PID: /B +TPFA/,
      PAT: /QTST +1/,
    }))
      expect(await tpf.ok(`ZDDCA ${tag}`)).toMatch(row);

    const viewer = await tpfConsole({ home: tpf.home, access: "query" });
    expect((await viewer.enter("ZDDCA IST")).rc).toBe(0);
    expect((await viewer.enter("ZDDCA IST FILE-'/v.txt'")).rc).toBe(128);
    expect((await viewer.enter("ZNKEY")).rc).toBe(0);
    expect((await viewer.enter("ZNKEY MAXSOCK-600")).rc).toBe(128);
  });
});
