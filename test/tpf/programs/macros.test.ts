import { describe, expect, it } from "vitest";
import { MOST_ENTRIES } from "../../../src/tpf/programs/agenda.ts";
import { COUNTS } from "../../../src/tpf/programs/ecb.ts";
import { inputShutUntil, recordHolds } from "../../../src/tpf/programs/index.ts";
import { withPrograms } from "./harness.ts";

const HOT = "a = face('#HOTREC', 1);";
const TEXT = (record) => `strip(${record}, 'T', '00'x)`;
/** Long strings use up five million steps in no time. */
const BURN = "long = copies('A', 16e6); do 300; x = long'A'; end;";
const READER = `${HOT} say 'READ' ${TEXT("fiwhc(a)")}; call unfrc a`;

describe("records", () => {
  it("are filed in code page 037, and found at their full size", async () => {
    const tpf = await withPrograms();
    expect(tpf.run(`${HOT} filec(a, 'Hi' || 'FF'x); r = finwc(a); say a length(r) c2x(left(r, 4))`)).toEqual([
      "01400001 4095 C889FF00",
    ]);
    expect(await tpf.ok("ZDREC LHOTREC.1")).toContain("C889FF00");
    expect(tpf.run("say length(finwc(face('#sonlost', 0), 'no'))")).toEqual(["1055"]);
  });

  it("are held by one ECB at a time, in the order of asking", async () => {
    const tpf = await withPrograms({ QADD: `${HOT} r = ${TEXT("fiwhc(a)")}; call delay 1; call filuc a, r || arg(1)` });
    for (const letter of "XYZ") tpf.send("QADD", letter);
    expect(tpf.run(READER)).toEqual([]);
    expect(tpf.waits()).toEqual(["DELAY", "HOLD", "HOLD", "HOLD"]);
    expect(await tpf.advance(4)).toEqual(["READ XYZ"]);
  });

  it("wait for a silent module, and are not committed until all can be filed", async () => {
    const tpf = await withPrograms();
    tpf.update(({ engine }) => engine.volumes.setStopped(engine.volumes.atDevice("EAST", 0x7001), true));
    const other = "face('#HOTREC', 0)";
    tpf.run(`${HOT} call txbgc; call filec ${other}, 'A'; call filec a, 'B'; call txcmc; say 'FILED'`);
    await tpf.advance(5);
    expect(tpf.waits()).toEqual(["MODULE"]);
    expect(tpf.run(`say 'SEEN' ${TEXT(`finwc(${other})`)}`)).toEqual(["SEEN "]);
    expect(await tpf.advance(3)).toEqual([expect.stringContaining("SILENT"), "FILED"]);
    expect(tpf.run(READER)).toEqual(["READ B"]);
  });

  it("come from the pool and go back to it", async () => {
    const tpf = await withPrograms();
    expect(tpf.run("a = getfc(); b = getfc(); call relfc a; say a b getfc()")).toEqual(["F0000000 F0000001 F0000000"]);
  });
});

describe("a dump", () => {
  it.each([
    ["say 1 + 'x'", "000041", "IRX0041I"],
    ["call nowhere", "000043", "NOWHERE"],
    ["if", "0000", "IRX"],
    ["call delay -1", "000040", "Argument 1 of DELAY must be"],
    ["call sheapc 'FIND', 'A', 1", "000040", "at most 2 arguments"],
    ["signal on syntax; call finwc 'XYZ'; syntax: say 'TRAPPED'", "E00002", "'XYZ' IS NOT A FILE ADDRESS"],
    ["call finwc '7FF00000'", "E00002", "7FF00000"],
    ["call face '#HOTREC', 256", "E00002", "#HOTREC"],
    ["call face '#HOTREC', -1", "E00002", "#HOTREC"],
    ["call filec a, copies('A', 4096)", "E00002", "4095"],
    ["call relfc a", "E00002", "NOT A POOL"],
    ["call fdrsc a, 'none'", "E00002", "NO SET OR CLONE GROUP NONE"],
    ["call fiwhc a", "E00003", "ALREADY HOLDS"],
    ["call filuc face('#HOTREC', 2), 'X'", "E00003", "DOES NOT HOLD"],
    ["exit", "E00004", "EXIT WHILE HOLDING RECORD 01400001"],
    ["call deqc 'R'", "E00005", "DOES NOT HAVE"],
    ["call txcmc", "E00006", "OUTSIDE A COMMIT SCOPE"],
    ["call txbgc; call filuc a, 'LOST'", "E00006", "DISCARDED"],
    ["call cremc 'NONE'", "E00001", "NO PROGRAM NONE"],
    ["call cretc '../X', 1", "E00001", "NOT A PROGRAM NAME"],
    ["call peek '1000', 0, 1", "E00007", "NEITHER HEAP"],
    ["p = maloc(8); call freec p; call freec p", "E00007", "NOT A BLOCK"],
    ["call poke maloc(8), 9000, 'X'", "E00007", "PAST THE END"],
    ["call peek sheapc('GET', 'T'), 1048575, 2", "E00007", "PAST THE END"],
    ["call pcrsc 'ROUTE', '010203', 'ZDSYS'", "E00008", "LNIATA 010203"],
    ["call serrc '911a21'", "911A21", "SERRC"],
    ["f: call f", "000011", "nested"],
    [`do forever; ${BURN} end`, "000004", "WITHOUT WAITING"],
    [
      "p = maloc(2e6); call poke p, 0, copies('A', 2e6); do 5; call peek p, 0, 2e6; end; call delay 1",
      "000004",
      "8 MB",
    ],
  ])("follows %s, and releases the hold", async (source, number, cause) => {
    const tpf = await withPrograms({ QBAD: `${HOT} call fiwhc a; call delay 1\n${source}` });
    tpf.send("QBAD");
    tpf.run(READER);
    const [dump, ...rest] = await tpf.advance(2);
    expect(dump).toMatch(new RegExp(`^CPSE0152E .* OPR-I${number}.*QBAD LINE-2 `));
    expect(dump).toContain(cause);
    expect(dump).not.toContain("YKTERM");
    expect(rest).toEqual(["READ "]);
    expect(tpf.look(recordHolds)).toEqual([]);
  });

  it("names the owner and the chosen pairs, which a new ECB inherits, and SNAPC goes on", async () => {
    const tpf = await withPrograms({ QKID: "call snapc 7; say 'ON' arg(1)" });
    await tpf.ok("ZCDNV ADD NAME-ORIGIN");
    const said = tpf.run("call eownrc 'FARES'; call nvpc 'Origin', 'Web'; call cremc 'qkid', 'Data'; say 'FIRST'");
    expect(said).toEqual(["FIRST", expect.stringMatching(/I000007 SNAP.*TRC-QKID OWNER-FARES.*Origin-Web/), "ON Data"]);
  });

  it("is taken for a program that does not exist", async () => {
    const tpf = await withPrograms();
    expect(tpf.send("QNOT")).toEqual([expect.stringContaining("NO PROGRAM QNOT IN TPF.DEMO.PROGRAMS")]);
    expect(tpf.waits()).toEqual([]);
  });

  it.each([
    ["a chain of CREMC", `${BURN} call cremc 'QTST'`],
    ["ECBs that multiply", `${BURN} call cremc 'QTST'; call cremc 'QTST'`],
    ["a chain of routed commands", `${BURN} call pcrsc 'REGISTER', 1, 'QTST'; call pcrsc 'ROUTE', 1, 'ZDSYS'`],
    ["waits of no time", `do forever; ${BURN} call delay 0; end`],
    ["an endless series of CREMC", "do forever; call cremc 'QTST'; end"],
    ["an endless series of CRETC", "do forever; call cretc 'QTST', 1; end"],
  ])("ends %s, and no other ECB", async (_, source) => {
    const tpf = await withPrograms({ QNAP: "call delay 5; say 'AWAKE'" });
    tpf.send("QNAP");
    // Filling the tables from empty would be slow.
    const nearlyFull = { ecbs: MOST_ENTRIES - 200, timedEntries: MOST_ENTRIES - 200 };
    tpf.update((system) => void Object.assign(system.store(COUNTS).edit(), nearlyFull));
    expect(tpf.run(source)).toEqual([expect.stringContaining("OPR-I000004")]);
    expect(await tpf.advance(6)).toEqual(["AWAKE"]);
  });

  it("charges a family for each routed command, however little the program that gets the replies does", async () => {
    const tpf = await withPrograms({ QGOT: "nop" });
    const said = tpf.run("call pcrsc 'REGISTER', 1, 'QGOT'; do 1500; call pcrsc 'ROUTE', 1, 'ZDSYS'; end");
    expect(said).toEqual([expect.stringMatching(/OPR-I000004.*THE ECBS OF ONE ENTRY/)]);
  });

  it("ends ECBs that would keep too much while they wait", async () => {
    const tpf = await withPrograms();
    const fill = "p = maloc(3e7); x = copies('A', 1e6); do i = 0 to 29; call poke p, i * 1e6, x; end";
    expect(tpf.run(`${fill}; call cremc 'QTST'; call delay 9`)).toEqual([expect.stringContaining("128 MB")]);
    expect(tpf.waits()).toEqual([]);
  });

  it.each([`${HOT} call fiwhc a`, "call enqc 'R'"])("leaves no place in a queue if %s may not wait", async (take) => {
    const tpf = await withPrograms({ QOWN: `${take}; call delay 1; call serrc 1` });
    tpf.send("QOWN");
    const read = "p = maloc(2e6); call poke p, 0, copies('A', 2e6); do 5; call peek p, 0, 2e6; end";
    expect(tpf.run(`${read}; ${take}`)).toEqual([expect.stringContaining("8 MB")]);
    expect(await tpf.advance(2)).toEqual([expect.stringContaining("OPR-I000001")]);
    expect(tpf.look(recordHolds)).toEqual([]);
  });
});

describe("a named resource", () => {
  it("is given to each in turn, or not at all after a timeout", async () => {
    const tpf = await withPrograms({ QENQ: "arg who limit; say who enqc('R', limit); call delay 3" });
    expect(["A 0", "B 1.5", "C 0", "D 60"].flatMap((input) => tpf.send("QENQ", input))).toEqual(["A 1"]);
    expect(await tpf.advance(2)).toEqual(["B 0"]);
    expect(await tpf.advance(2)).toEqual(["C 1"]);
    expect(await tpf.advance(100)).toEqual(["D 1"]);
    expect(tpf.waits()).toEqual([]);
  });
});

describe("a commit scope", () => {
  it("hides its filings and keeps its holds until the outermost commit", async () => {
    const tpf = await withPrograms({
      QTXN: `${HOT} call txbgc; call txbgc; call fiwhc a; call filuc a, 'ONE'; call txcmc
        call filuc a, ${TEXT("fiwhc(a)")} 'TWO'; call delay 1; call txcmc; call delay 9`,
    });
    tpf.send("QTXN");
    expect(tpf.run(`${HOT} say 'SEEN' ${TEXT("finwc(a)")}; ${READER}`)).toEqual(["SEEN "]);
    expect(await tpf.advance(2)).toEqual(["READ ONE TWO"]);
  });

  it("gives back the pool records that it took, and keeps those that it returned, unless it commits", async () => {
    const tpf = await withPrograms();
    tpf.run("a = getfc(); call txbgc; call getfc; call relfc a; call serrc 1");
    expect(tpf.run("call txbgc; say getfc(); call relfc 'F0000000'; call txcmc; say getfc()")).toEqual([
      "F0000001",
      "F0000000",
    ]);
  });

  it("fills the recovery log, which shuts input down at ZACLV's level and dumps at 90%", async () => {
    const tpf = await withPrograms({
      QLOG: `${HOT} do arg(1); call txbgc; call filec a, 'FL' arg(1); call txcmc; end; say 'DONE'`,
    });
    await tpf.ok("ZACLV RLOG-50");
    expect(tpf.send("QLOG", "499")).toEqual(["DONE"]);
    expect(tpf.look(inputShutUntil)).toBeUndefined();
    expect(tpf.send("QLOG", "400")).toEqual(["DONE"]);
    expect(tpf.look((system) => inputShutUntil(system) - system.now)).toBeLessThanOrEqual(5000);
    expect(tpf.send("QLOG", "1")).toEqual([expect.stringContaining("CTL-I00C117")]);
    expect(tpf.run(READER)).toEqual(["READ FL 400"]);
    await tpf.advance(5);
    expect(await tpf.ok("ZACLV")).toMatch(/0 OF 1000\n.*50%\n.*NO/);
    expect(tpf.send("QLOG", "899")).toEqual(["DONE"]);
  });
});

describe("routing", () => {
  it("gives each reply to the registered program, after the router has gone on", async () => {
    const tpf = await withPrograms({ QGOT: "say 'GOT' arg(1)" });
    const source = `call pcrsc 'REGISTER', '101502', 'QGOT'
      call pcrsc 'ROUTE', '101502', 'zdsys'; call pcrsc 'ROUTE', '101502', 'ZNONE'; say 'SENT'`;
    expect(tpf.run(source)).toEqual([
      "SENT",
      expect.stringMatching(/^GOT DSYS0001I [\d.]+ THE SYSTEM IS IN NORM STATE .* BSS ON TPFDEMO .* END OF DISPLAY\+$/),
      expect.stringMatching(/^GOT CSMP9000E /),
    ]);
    expect(tpf.run("call pcrsc 'UNREGISTER', '101502'; call pcrsc 'ROUTE', '101502', 'ZDSYS'")[0]).toContain("E00008");
  });

  it("can restart the system under the ECB that asked", async () => {
    const tpf = await withPrograms({ QGOT: "say 'GOT' word(arg(1), 1)" });
    const source = "call pcrsc 'REGISTER', 1, 'QGOT'; call pcrsc 'ROUTE', 1, 'ZRIPL'; call delay 1; say 'ALIVE'";
    expect(tpf.run(source)).toContain("GOT RIPL9000I");
    expect(await tpf.advance(2)).toEqual([]);
  });
});

describe("ECB heap", () => {
  it("keeps what was written across frames and waits", async () => {
    const tpf = await withPrograms();
    tpf.run(
      "p = maloc(9000, 'Mine'); call poke p, 4094, 'ABCD'; call delay 1; say c2x(peek(p, 4093, 6)) '['maloc(4e7)']'",
    );
    expect(await tpf.advance(1)).toEqual(["00C1C2C3C400 []"]);
  });

  it("reuses the room of freed blocks, as zeros", async () => {
    const tpf = await withPrograms();
    const source =
      "do 40; p = maloc(3e6); if peek(p, 0, 1) \\== '00'x then exit; call poke p, 0, 'A'; call freec p; end";
    expect(tpf.run(`${source}; say 'DONE'`)).toEqual(["DONE"]);
  });

  it.each([
    ["call poke p, 6, 'ABC'", "WRITE PAST THE END"],
    ["call freec p; call peek p, 0, 1", "READ AFTER THE RELEASE"],
  ])("lets %s pass, except under heap check", async (misuse, cause) => {
    const tpf = await withPrograms({ QBUG: `p = maloc(8); call poke p, 0, '12345678'; ${misuse}; say 'UNNOTICED'` });
    expect(tpf.send("QBUG")).toEqual(["UNNOTICED"]);
    expect(await tpf.ok("ZSTRC ALTER HEAPCHECK")).toContain("HEAPCHECK - ON");
    expect(tpf.send("QBUG")).toEqual([expect.stringContaining(`HEAP CHECK: ${cause}`)]);
    await tpf.ok("ZSTRC ALTER NOHEAPCHECK");
    expect(tpf.send("QBUG")).toEqual(["UNNOTICED"]);
  });
});
