import { describe, expect, it } from "vitest";
import * as database from "../../../src/tpf/database/index.ts";
import { writeInHome } from "../../support/home.ts";
import { databaseConsole } from "./support.ts";

const { addressOf, fileRecord, findRecord, getPoolRecord, releasePoolRecord, toBytes } = database;

describe("looking and altering", () => {
  it("goes from a name to an address, a place, and back", async () => {
    const { ok } = await databaseConsole();
    expect(await ok("ZDADD LHOTREC.1F")).toBe("DADD9000I FILE ADDRESS IS 0140001F+");
    expect(await ok("ZMCHR 000000000140001F")).toBe("MCHR0001I 00490050000004 DUPE 4K+");
    expect(await ok("ZDFAI 0140001F")).toMatch(/TYPE: +#HOTREC\nRECORD ORDINAL: +000000000000001F\n/);
    expect(await ok("ZDFAI F0000011")).toMatch(/SECTION: +4DPA\n.*0{14}11\n.*0{8}\nDIRECTORY BYTE: +0002/);
    const report = await ok("zdfct t-#sonlost");
    expect(report).toMatch(/#SONLOST \/ 0013 +MAX ORDINAL NBR: 0000000000000A8B\n[^]*SIZE: L/);
    expect(report).toMatch(/DEVA 0000 +000A D +-- +START 0{16} 0000000001300000 00470046000001\n/);
    expect(report).toMatch(/END +0{13}A8B 0000000001300A8B 00590046000806\n/);
    expect(await ok("ZDFCT TYPE=#IP4DP")).toMatch(/TYPE USE: P[^]* D +24 START/);
  });

  it("shows the altered bytes, and leaves zero lines out", async () => {
    const { ok } = await databaseConsole();
    await ok("ZAFIL 0140001F 0 C5C30000E4E4C1C4FFFFFFFF", "ZAREC LHOTREC.1F FFD C1C2 V-0000");
    expect((await ok("ZDREC L#HOTREC.1F")).split("\n")).toEqual([
      "DFIL0010I BEGIN DISPLAY",
      "00000000- C5C30000 E4E4C1C4 FFFFFFFF 00000000 EC..UUAD ........",
      "00000FF0- 00000000 00000000 00000000 00C1C2   ........ .....AB",
      "END OF DISPLAY - ZEROED LINES NOT DISPLAYED+",
    ]);
    expect(await ok("ZDFIL 0140001F 4.3")).toMatch(/DISPLAY\n00000004- E4E4C1 +UUA\nEND/);
  });

  it("uses one module's disk alone for an MCHR", async () => {
    const { ok, file } = await databaseConsole();
    await ok("ZAFIL 01200000 0 D7D5C1", "ZAFIL 0048001E000001 2 C2");
    file("#PNR", 0, "PNC");
    expect(await ok("ZDFIL 0047001E000001")).toContain("PNA");
    expect(await ok("ZDFIL 0048001E000001")).toContain("PNB");
    expect(await ok("ZDFIL 01200000")).toContain("PNC");
  });

  it("refuses what it cannot do, says why, and changes nothing", async () => {
    const { enter, text } = await databaseConsole();
    for (const [line, cause] of [
      ["ZAFIL 01400000 0 C1 VALDATA-01", "HOLDS 00, NOT THE VALDATA"],
      ["ZAFIL 01400000 FFE C1C2", "ENDS AT OFFSET FFE"],
      ["ZAFIL 01400000 0 C1C", "1 TO 32 BYTES"],
      [`ZAFIL 01400000 0 ${"C1".repeat(33)}`, "1 TO 32 BYTES"],
      ["ZAREC LHOTREC.100 0 C1", "0 TO 255"],
      ["ZDREC LNONE.0", "NO RECORD TYPE #NONE"],
      ["ZDREC LSONLOST.0 41F.1", "ENDS AT OFFSET 41E"],
      ["ZDFIL 01400100", "NO RECORD HAS THE FILE ADDRESS"],
      ["ZDFIL 0000000101400000", "A FILE ADDRESS"],
      ["ZDFIL 005B0050000001", "NO MODULE 005B"],
      ["ZAFIL 00470000000001 0 00", "NO RECORD AT"],
      ["ZDFIL 004700C8000B01", "HAS NOT BEEN FORMATTED"],
      ["ZDMFS 46", "NO MODULE 0046"],
      ["ZVFAC DEFINE", "IS REQUIRED"],
    ]) {
      const ended = await enter(line);
      expect([line, ended.rc, ended.text.toUpperCase()]).toEqual([line, 8, expect.stringContaining(cause)]);
    }
    expect(text("#HOTREC", 0)).toBe("");
  });

  it("keeps every byte, wherever the zeros are", async () => {
    const { change } = await databaseConsole();
    const everyByte = String.fromCharCode(...Array(256).keys());
    change((system) => {
      for (const data of [everyByte, `${"\0".repeat(4094)}\xff`, "a\0b\0\0c", ""]) {
        fileRecord(system, 0x01400000, data.padEnd(4095, "\0"));
        expect(findRecord(system, 0x01400000)).toBe(data);
      }
      expect(() => fileRecord(system, 0x01300000, "x".repeat(1056))).toThrow("1056 BYTES DO NOT FIT");
    });
  });
});

describe("VFA", () => {
  const ON_DISK = "ZDFIL 0048001E000001";

  it.each([
    [["ZVFAC FILE"], true],
    [["ZCYCL CRAS"], true],
    [["ZRIPL"], true],
    [["SIM IPL"], true],
    [["ZVFAC DEFINE DFPTIME-2", "SIM ADVANCE SEC(121)"], true],
    [["ZAFIL 01200000 20 00"], true],
    [["SIM IPL CLEAR"], false],
    [["SIM HALT", "SIM IPL"], false],
    [["SIM FAIL SITE(EAST)", "SIM REPAIR SITE(EAST)", "SIM IPL"], false],
  ])("after %s has filed a delayed record: %s", async (commands, isFiled) => {
    const { ok, file, text } = await databaseConsole();
    file("#PNR", 0, "PNSMITH");
    expect(await ok("SIM ADVANCE SEC(3600)", ON_DISK)).not.toContain("SMITH");
    expect(await ok("ZVFAC DISP BUFF")).toMatch(/PENDING +1\n/);
    expect((await ok(...commands, ON_DISK)).includes("SMITH")).toBe(isFiled);
    expect(text("#PNR", 0)).toBe(isFiled ? "PNSMITH" : "");
    expect(await ok("ZVFAC DISPLAY BUFF")).toMatch(/PENDING +0\n/);
  });

  it("delays only candidates, and only in NORM", async () => {
    const { ok, file } = await databaseConsole();
    for (const [command, data, isDelayed] of [
      ["ZDSYS", "XXONE", false],
      ["ZRTDM MODIFY RECID-E7E7 VFAF-DELAY", "XXTWO", true],
      ["ZRTDM MODIFY RECID-PN VFAF-IMMED", "PNSIX", false],
      ["ZCYCL MESW", "XXTEN", false],
    ]) {
      await ok(command);
      file("#PNR", 0, data);
      expect((await ok(ON_DISK)).includes(data)).toBe(!isDelayed);
      expect(await ok("ZDFIL 01200000")).toContain(data);
    }
  });

  it("files the oldest record when it needs a buffer, and keeps the reserve from finds", async () => {
    const { ok, change, enter } = await databaseConsole();
    await ok("ZVFAC DEFINE RES4095-50", "ZAREC LHOTREC.0 0 D7D5", "ZRIPL", "ZCYCL NORM");
    const counts = { "#PNR": 12_000, "#SONLOST": 2700, "#TSDB2": 1200, "#FLIGHT": 120 };
    const fileAll = (first, count) =>
      change((system) => {
        for (let address = first; address < first + count; address++) fileRecord(system, address, toBytes("PNOLD"));
      });
    for (const [type, count] of Object.entries(counts))
      fileAll(
        change((system) => addressOf(system, type, 0)),
        count,
      );
    fileAll(0xf0000000, 364);
    expect(await ok("ZVFAC DISPLAY BUFF")).toMatch(/PENDING +16384\nIN USE +16384\n[^]*RESERVE +8192/);
    expect(await ok(ON_DISK)).not.toContain("PNOLD");
    fileAll(0xf0000200, 1);
    expect(await ok(ON_DISK)).toContain("PNOLD");
    change((system) => findRecord(system, 0x01400000, { keep: false }));
    expect(await ok("ZDFIL 0049001E000001")).not.toContain("PNOLD");
    change((system) => findRecord(system, 0x01400000));
    expect(await ok("ZDFIL 0049001E000001")).toContain("PNOLD");
    expect((await enter("SIM HALT")).text).toContain("LOST IS 16383");
  });
});

describe("a pool", () => {
  it("gives each record once, across a cleared IPL, and takes back only what it gave", async () => {
    const { ok, change } = await databaseConsole();
    const take = (count) => change((system) => Array.from({ length: count }, () => getPoolRecord(system)));
    const first = take(20);
    await ok("SIM IPL CLEAR");
    expect(new Set([...first, ...take(1180)]).size).toBe(1200);
    expect(() => take(1)).toThrow("EVERY POOL RECORD IS IN USE");
    change((system) => {
      releasePoolRecord(system, 0xf0000009);
      expect(() => releasePoolRecord(system, 0xf0000009)).toThrow("IS NOT IN USE");
      expect(() => releasePoolRecord(system, 0x01400000)).toThrow("NOT A POOL ADDRESS");
    });
    expect(await ok("ZPOOL DISPLAY OPM-AAA")).toMatch(/4DPA +24 +F0000000 +0047005A000001 +1200 +1199\n/);
    expect(await ok("ZPOOL NORM DISPLAY OPM-AAA SECT-4DP SUM-Y")).toMatch(/#PSTXCUR\n.*\n4DPA +24 +1 +1200\n/);
    expect(await ok("ZPOOL DISPLAY OPM-BBB")).not.toContain("4DPA");
    expect(take(1)).toEqual([0xf0000009]);
  });

  it("is listed under PST-NEW as soon as a deck with it is loaded", async () => {
    const { ok, home } = await databaseConsole();
    const added = "RAMFIL TYPE=SSA,RECID=POOL,RECNO=77,DUPE=NO,BASE=30000\nRAMEND";
    const deck = home.datasets.read({ name: "TPF.DEMO.DECK" }).toString().replace("RAMEND", added);
    writeInHome(home, "tpf/TPFA/decks/more", deck);
    await ok("ZDSMG DEFINE MORE PATH-'/decks/more'", "ZFCTB LOAD MORE");
    expect(await ok("ZPOOL DISPLAY OPM-AAA PST-NEW")).toMatch(/SLTA +04 .* 77 +-\n4DPA/);
    expect(await ok("ZPOOL DISPLAY OPM-AAA")).not.toContain("SLTA");
  });

  it("keeps its records in use when a pool before it grows", async () => {
    const { ok, change } = await databaseConsole();
    const install = (system, count) => {
      const pool = (type, base) => `RAMFIL TYPE=${type},RECID=POOL,RECNO=${count},DUPE=YES,BASE=${base}\n`;
      database.installLayout(
        system,
        database.readLayout(system, "NEW", `${pool("LSA", 9000)}${pool("4SA", 30000)}RAMEND`).value,
      );
    };
    change((system) => {
      install(system, 100);
      expect(getPoolRecord(system)).toBe(0xf0100000);
      install(system, 4000);
      expect(getPoolRecord(system)).toBe(0xf0100001);
    });
    expect(await ok("SIM IPL", "ZPOOL DISPLAY OPM-AAA")).toMatch(/LDPA +18 .* 4000 +0\n4DPA .* 4000 +2\n/);
    expect(await ok("ZPOOL DISPLAY OPM-AAA PST-OLD SUM-Y")).toMatch(/4DPA +24 +1 +100\n/);
  });
});
