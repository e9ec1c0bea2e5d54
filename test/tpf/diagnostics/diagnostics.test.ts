import { describe, expect, it } from "vitest";
import { storedDump, takeDump } from "../../../src/tpf/diagnostics/dumps.ts";
import { openSystem } from "../../../src/tpf/open.ts";
import { tpfConsole } from "../../support/tpf.ts";

/** A console whose `dump` takes dumps, and gives their messages. */
async function dumping() {
  const tpf = await tpfConsole();
  async function dump(...requests) {
    tpf.home.simulation.update((engine) => {
      for (const request of requests)
        takeDump(openSystem(tpf.home, engine), {
          kind: "dump",
          number: "911A21",
          program: "QTA2",
          line: 7,
          cause: "WHY",
          ...request,
        });
    });
    return (await tpf.ok("ZDSYS")).replace(/\n?DSYS0001I.*/s, "");
  }
  return { ...tpf, dump };
}

const numbered = (count, kind = "dump") =>
  Array.from({ length: count }, (_, index) => ({ kind, number: String(index + 1).padStart(6, "0") }));
const numbersIn = (text) => (text.match(/(?<=OPR-I)\w+/g) ?? []).map(Number);

describe("dumps", () => {
  it("names the program, the owner, the user, and up to three chosen pairs", async () => {
    const { enter, ok, dump } = await dumping();
    await ok("ZCDNV ADD NAME-source", "ZCDNV ADD NAME-'Type'", "ZCDNV ADD NAME-ORIGIN");
    for (const line of ["ZCDNV ADD NAME-FOURTH", "ZCDNV DELETE NAME-FOURTH"]) expect((await enter(line)).rc).toBe(8);
    await ok("ZCDNV DELETE NAME-TYPE");
    expect((await enter("ZCDNV ADD NAME-'Source'")).rc).toBe(8);
    const pairs = Object.entries({ Type: "Fare", Source: "Shop", ISrvcName: "query" });
    expect((await dump({ owner: "FARES", user: "ANNE", pairs })).split("\n")).toEqual([
      "CPSE0152E IS-0001 SS-BSS SSU-HPN SE-000001 OPR-I911A21",
      "010000B TRC-QTA2 OWNER-FARES",
      "QTA2 LINE-7 LOADSET-BASE",
      "WHY",
      "DEBUGGER USER-ANNE",
      "ISrvcName-query",
      "Source-Shop+",
    ]);
    expect(await ok("ZCDNV INITIALIZE", "ZCDNV DISPLAY")).toContain("0 OF 3");
  });

  it("counts a repeat without storing it, until it is removed or forced, or the system is IPLed", async () => {
    const { enter, ok, dump } = await dumping();
    const isTakenAfter = async (...commands) => (
      await ok("ZDSYS", ...commands),
      (await dump({})).includes("CPSE0152E")
    );
    expect([await isTakenAfter(), await isTakenAfter(), await isTakenAfter()]).toEqual([true, false, false]);
    expect(await ok("ZDSER DUPL")).toMatch(/OPR-I911A21 QTA2 +7 +2 SE-000001/);
    expect(await dump({ line: 8 })).toContain("SE-000002");
    expect((await enter("ZASER REMOVE 123")).rc).toBe(8);
    expect([await isTakenAfter("ZASER REMOVE I911A21"), await isTakenAfter("ZIDOT FORCE 1")]).toEqual([true, false]);
    expect([await isTakenAfter("ZIDOT FORCE 911A21"), await isTakenAfter()]).toEqual([true, true]);
    expect([await isTakenAfter("ZIDOT NOFORCE"), await isTakenAfter("ZRIPL")]).toEqual([false, true]);
    expect(await ok("ZSTAT DUMP")).toMatch(/OPR DUMPS +- 6\n.*NOT DUMPED - 4\n/s);
  });

  it("keeps 8 dumps and 10 snapshots in its history, 100 in store, and 500 in the duplicate table", async () => {
    const { ok, dump, look } = await dumping();
    await ok("ZIDOT SNAP SUPPRESS 12");
    await dump(...numbered(12, "snap"), ...numbered(501));
    expect(numbersIn(await ok("ZSTAT DUMP HISTORY"))).toEqual([494, 495, 496, 497, 498, 499, 500, 501]);
    expect(numbersIn(await ok("ZSTAT DUMP SNAP HISTORY"))).toEqual([2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
    expect(look((system) => [412, 413].map((sequence) => storedDump(system, sequence)?.number))).toEqual([
      undefined,
      "000402",
    ]);
    expect(
      [await dump({ number: "000002" }), await dump({ number: "000001" })].map((it) => it.includes("NODUMP")),
    ).toEqual([true, false]);
    expect(numbersIn(await ok("ZSTAT DUMP CLEAR", "ZSTAT DUMP HISTORY"))).toEqual([]);
  });

  it("stores the variables that fit, through a halt, until the dump is deleted", async () => {
    const { enter, ok, dump, look } = await dumping();
    await dump({ variables: () => Object.entries({ HUGE: "X".repeat(300_000), "A.1": "one" }) }, { line: 9 });
    expect(await ok("SIM HALT", "SIM IPL", "ZDBAI DISPLAY")).toContain("HOLDS 2 OF");
    expect(look((system) => storedDump(system, 1))).toMatchObject({ variables: [["A.1", "one"]], omitted: 1 });
    expect(await ok("ZDBAI DELETE 1", "ZDBAI DISPLAY")).toMatch(/HOLDS 1 OF.*SE-000002/s);
    expect([(await enter("ZDBAI DELETE 1")).rc, look((system) => storedDump(system, 1))]).toEqual([8, undefined]);
  });
});

describe("the I/O trace", () => {
  it("lists a device's latest operations with their MCHRs, newest first", async () => {
    const { enter, ok } = await tpfConsole();
    const mchr = /\b0047\w{10}\b/.exec(await ok("ZMCHR 01400000"))[0];
    const trace = async (sda) =>
      (await ok(`ZIOTR DISPLAY SDA-${sda}`)).match(/(READ|WRITE) +\w{14}/g).map((it) => it.split(/ +/));
    await ok("ZIOTR SET SDA-7000 ENTRIES-2", `ZDFIL ${mchr}`, "ZAREC LHOTREC.0 0 C1", `ZDFIL ${mchr}`);
    expect(await trace(7000)).toEqual([
      ["READ", mchr],
      ["WRITE", mchr],
    ]);
    expect((await trace(7100))[0]).toEqual(["WRITE", mchr.replace("0047", "0048")]);
    await ok("ZIOTR SET SDA-7000 ENTRIES-1");
    expect(await trace(7000)).toEqual([["READ", mchr]]);
    expect((await enter("ZIOTR DISPLAY SDA-1000")).rc).toBe(8);
  });
});
