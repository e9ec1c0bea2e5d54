import { describe, expect, it } from "vitest";
import * as database from "../../../src/tpf/database/index.ts";
import { writeInHome } from "../../support/home.ts";
import { databaseConsole } from "./support.ts";

const { bringOnline, moduleNumbered, modulesOf, readFromCopy, takeOffline, toBytes } = database;

describe("a split copy", () => {
  it("holds exactly the records that were filed, and the verdicts see them", async () => {
    const { ok, enter, file, text, change, look, establish, split } = await databaseConsole();
    const verdict = async (line) => (await enter(line)).text;
    const [SOURCES, TARGETS] = ["7000-7009,7100-7109", "7200-7209,7300-7309"];
    const VERIFY = `SIM VERIFY DEVICES(${SOURCES}) TARGETS(${TARGETS})`;
    file("#HOTREC", 1, "before the pairs");
    await establish();
    for (let ordinal = 0; ordinal < 150; ordinal++) file("#PNR", ordinal, `PN${ordinal}`);
    change((system) => database.getPoolRecord(system));
    await ok("ZVFAC FILE");
    file("#PNR", 7, "PN changed, and delayed");
    file("#PNR", 150, "PN delayed");
    expect(await verdict("SIM IPL SYSTEM(TPFT)")).toMatch(/CANNOT BE IPLED.*SDA 7200/);
    await split();
    await ok("SIM IPL SYSTEM(TPFT)");
    expect(await verdict(VERIFY)).toBe("IDENTICAL");
    file("#HOTREC", 2, "after the split");

    const found = (type, count) => Array.from({ length: count }, (_, ordinal) => text(type, ordinal, "TPFT"));
    expect(found("#PNR", 160)).toEqual(Array.from({ length: 160 }, (_, at) => (at < 150 ? `PN${at}` : "")));
    expect(found("#HOTREC", 3)).toEqual(["", "before the pairs", ""]);
    expect(await ok("TPFT/ZPOOL DISPLAY OPM-AAA")).toMatch(/1200 +1\n/);
    expect(await ok("TPFT/ZDMFS 005A")).toMatch(/005A +7309 +TP0020 +DUPE +ONLINE/);
    expect(await verdict(VERIFY)).toMatch(/^CONSISTENT .*2 writes/);
    expect(await verdict(`SIM AUDIT DEVICES(${TARGETS})`)).toMatch(/^ACKNOWLEDGED 306 FOUND 304 LOST 2/);
    expect(await verdict(`SIM AUDIT DEVICES(${SOURCES})`)).toMatch(/^ACKNOWLEDGED 306 FOUND 306 LOST 0/);

    file("#HOTREC", 1, "on the copy", "TPFT");
    expect(text("#HOTREC", 1)).toBe("before the pairs");
    expect(await verdict(VERIFY)).toMatch(/^INCONSISTENT/);
    expect(look((system) => modulesOf(system).every(({ online }) => online))).toBe(true);
  });

  it("knows which of its modules had missed writes", async () => {
    const { ok, file, text, change, look, establish, split } = await databaseConsole();
    await establish();
    change((system) => takeOffline(system, moduleNumbered(system, 0x47)));
    file("#HOTREC", 0, "on the duplicate alone");
    await split();
    const onCopy = look((system) => {
      const copyOf = ({ sda }) => system.engine.volumes.atDevice("EAST", sda + 0x200);
      return readFromCopy(system, 0x01400000, copyOf);
    });
    expect(onCopy).toBe(toBytes("on the duplicate alone"));
    expect(await ok("SIM IPL SYSTEM(TPFT)", "TPFT/ZDMFS 47")).toMatch(/0047 +7200 +TP0001 +PRIME +OFFLINE/);
    expect(text("#HOTREC", 0, "TPFT")).toBe("on the duplicate alone");
  });
});

describe("a module", () => {
  it("that fails leaves its partner to serve, and no IPL brings it back", async () => {
    const { ok, enter, file, text } = await databaseConsole();
    expect(await ok("SIM FAIL DEVN(7000)", "SIM ADVANCE SEC(1)", "SIM LOG")).toMatch(/0047.*FAILED. 0048 SERVES ALONE/);
    file("#HOTREC", 0, "new");
    expect((await enter("ZDFIL 00470050000001")).text).toContain("MODULE 0047 IS OFFLINE");
    expect((await enter("SIM IPL SDA(7000)")).text).toContain("SDA 7000 CANNOT BE READ");
    for (const commands of [["SIM IPL"], ["SIM REPAIR DEVN(7000)", "ZRIPL"], ["SIM HALT", "SIM IPL SDA(7000)"]]) {
      expect(await ok(...commands, "ZDMFS 47")).toMatch(/0047 +7000 +TP0001 +PRIME +OFFLINE/);
      expect(text("#HOTREC", 0)).toBe("new");
    }

    await ok("SIM FAIL DEVN(7100)");
    expect((await enter("ZDREC LHOTREC.0")).text).toContain("MODULES 0047 AND 0048 ARE OFFLINE");
    expect(() => file("#PNR", 0, "PN delayed")).toThrow("ARE OFFLINE");
    expect(await enter("SIM IPL")).toMatchObject({
      rc: 8,
      text: expect.stringContaining("SDA 7000 HAS MISSED WRITES"),
    });
    expect(await ok("ZDSYS")).toContain("1052");
    await ok("SIM REPAIR DEVN(7100)", "SIM IPL");
    expect(text("#HOTREC", 0)).toBe("new");
  });

  it("that an IPL had to do without is stale afterwards", async () => {
    const { ok, file, text } = await databaseConsole();
    await ok("SIM HALT", "SIM FAIL DEVN(7001)", "SIM IPL");
    file("#HOTREC", 1, "new");
    await ok("SIM REPAIR DEVN(7001)", "SIM IPL");
    expect(text("#HOTREC", 1)).toBe("new");
  });

  it("is not stale if all failed together", async () => {
    const { ok, look } = await databaseConsole();
    await ok("SIM FAIL ARRAY(41001)", "SIM ADVANCE SEC(1)", "SIM REPAIR ARRAY(41001)", "SIM IPL");
    expect(look((system) => modulesOf(system).filter(({ online }) => online))).toHaveLength(20);
  });

  it("is found where it has been moved to", async () => {
    const { ok, change } = await databaseConsole();
    change((system) => {
      database.getPoolRecord(system);
      expect(() => bringOnline(system, moduleNumbered(system, 0x47), 0x7001)).toThrow("IN USE AS MODULE 0049");
      bringOnline(system, moduleNumbered(system, 0x47), 0x700a);
    });
    expect(await ok("SIM HALT", "SIM IPL", "ZDMFS 47")).toMatch(/0047 +700A +TP0001 +PRIME +ONLINE/);
    expect(await ok("ZPOOL DISPLAY OPM-AAA")).toMatch(/1200 +1\n/);
  });

  it("goes offline after 7 seconds of silence, unless its partner is silent too", async () => {
    const { ok, enter, text, setStopped } = await databaseConsole();
    const ALTER = "ZAREC LHOTREC.0 0 C1";
    for (const sda of [0x7000, 0x7100]) setStopped(sda, true);
    expect(await enter(ALTER)).toMatchObject({ rc: 8, text: expect.stringContaining("DOES NOT ANSWER") });
    expect(await ok("SIM ADVANCE SEC(20)", "ZDMFS")).not.toContain("OFFLINE");
    setStopped(0x7000, false);
    expect((await enter(ALTER)).rc).toBe(8);
    expect(text("#HOTREC", 0)).toBe("");
    expect(await ok("SIM ADVANCE SEC(6)", "ZDMFS 48")).toContain("ONLINE");
    expect(await ok("SIM ADVANCE SEC(1)")).toMatch(/0048.*SILENT FOR 7 SECONDS/);
    await ok(ALTER);
    expect(text("#HOTREC", 0)).toBe("A");
  });

  it("that refuses a write which its partner takes goes offline", async () => {
    const { ok, file, change } = await databaseConsole();
    change((system) => system.engine.volumes.setFence(system.volumeAt(0x7100), "soft", true));
    file("#HOTREC", 0, "new");
    expect(await ok("ZDMFS 48")).toContain("OFFLINE");
  });
});

describe("laying out", () => {
  const withSystem = async (attributes) => {
    const console = await databaseConsole({ system: "NEW" });
    const element = `<TpfSystem name="NEW" site="EAST" sdas="7200-73FF" deck="MY.DECK">
      <Modules device="B" first="0100" count="1" primeSda="720A" duplicateSda="730A" vsnPrefix="NW"/></TpfSystem>`;
    await console.ok(...(attributes.before ?? []), "TPFA/ZDSYS");
    writeInHome(console.home, "datasets/MY.DECK", attributes.deck ?? `${RAMFIL}\nRAMEND\n`);
    writeInHome(console.home, "site.xml", (text) => text.replace(/<TpfSystem name="TPFT".*/, element));
    return console;
  };
  const RAMFIL = "RAMFIL TYPE=SSB,RECID=#A,RECNO=100,DUPE=NO,EQU=1";

  it("labels the modules, and a stale one stays out even with no other module to tell", async () => {
    const { ok, enter } = await withSystem({});
    expect(await ok("ZDMFS")).toMatch(/0100 +720A +NW0001 +PRIME +ONLINE\n0101 +730A +NW0002 +DUPE +ONLINE/);
    expect(await ok("ZMCHR 00100037")).toContain("01000001000101 NDUP SMALL");
    expect((await enter("ZDFIL 01010001000101")).text).toContain("NO RECORD AT");
    await ok("SIM FAIL DEVN(730A)", "ZDSYS", "SIM REPAIR DEVN(730A)", "SIM FAIL DEVN(720A)");
    expect((await enter("SIM IPL")).text).toContain("SDA 730A HAS MISSED WRITES");
  });

  it("tells the log of the modules that it erases, as when a system is renamed", async () => {
    const { ok, home } = await withSystem({});
    expect(await ok("SIM LOG")).toBe("");
    writeInHome(home, "site.xml", (text) => text.replace('name="NEW"', 'name="NEWER"'));
    expect(await ok("SIM LOG SYSTEM(NEWER)")).toMatch(/DMFS9015W .*\nNW0001 NW0002/);
  });

  it.each([
    [{ before: ["TPFA/SIM VARY DEVN(730A) ONLINE"] }, "SDA 730A IS ONLINE TO Z/OS"],
    [{ before: ["TPFA/SIM FAIL DEVN(730A)"] }, "SDA 730A CANNOT BE WRITTEN"],
    [{ deck: `${RAMFIL}\n${RAMFIL}2\nRAMEND` }, "CANNOT BE LAID OUT.\nMY.DECK:2:"],
  ])("is refused, and labels nothing: %#", async (setting, cause) => {
    const { enter, home } = await withSystem(setting);
    expect(await enter("ZDSYS")).toMatchObject({ rc: 8, text: expect.stringContaining(cause) });
    expect(
      home.simulation.read(({ volumes }) => volumes.query(volumes.atDevice("EAST", 0x720a)).volser),
    ).toBeUndefined();
  });
});

it("says what to do if the IPL device is the target of a pair that has not been split", async () => {
  const { enter, establish } = await databaseConsole();
  await establish();
  expect((await enter("SIM IPL SYSTEM(TPFT)")).text).toMatch(/SDA 7200 CANNOT BE READ.*SUSPEND OR DISSOLVE THE PAIR/);
});
