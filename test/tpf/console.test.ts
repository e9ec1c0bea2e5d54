import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { assessReadiness } from "../../src/planning/readiness/assess.ts";
import { alternatives, integer, keyword } from "../../src/shell/index.ts";
import { selectCommand } from "../../src/tpf/console/select.ts";
import { TPF_SYNTAX } from "../../src/tpf/console/syntax.ts";
import { openSystem } from "../../src/tpf/open.ts";
import { replyTable } from "../../src/tpf/system/index.ts";
import { ykterm } from "../support/cli.ts";
import { diskHome, writeInHome } from "../support/home.ts";
import { scratchFolder } from "../support/scratch.ts";
import { tpfConsole } from "../support/tpf.ts";

const change = (home, work) => home.simulation.update((engine) => work(openSystem(home, engine)));

describe("the console", () => {
  it("frames a reply with the header, the local time and a plus sign, and takes 50 ms", async () => {
    const { home, enter } = await tpfConsole();
    const before = home.now();
    const { rc, raw } = await enter("zdsys");
    const time = new Date(home.localTime()).toISOString().slice(11, 19).replaceAll(":", ".");
    expect([rc, home.now() - before]).toEqual([0, 50]);
    expect(raw).toEqual([
      `CSMP0097I ${time} CPU-B SS-BSS SSU-HPN IS-01`,
      `DSYS0001I ${time} THE SYSTEM IS IN NORM STATE FOR SUBSYSTEM BSS`,
      expect.stringMatching(/^ +ON TPFDEMO CPU-B \d\d[A-Z]{3}$/),
      "END OF DISPLAY+",
    ]);
  });

  it("cycles, and reaches UTIL only from 1052", async () => {
    const { enter, ok } = await tpfConsole();
    expect(await enter("ZCYCL UTIL")).toMatchObject({ rc: 8, text: expect.stringContaining("ONLY FROM 1052") });
    expect((await enter("ZCYCL NORM")).rc).toBe(4);
    expect(await ok("ZCYCL 1052", "ZCYCL,UTIL", "ZDSYS")).toContain("IN UTIL STATE");
    expect(await ok("ZCYCL NORM", "ZRIPL BP", "ZDSYS")).toContain("IN 1052 STATE");
  });

  it.each([
    ["ZNONE", "CSMP9000E ZNONE IS NOT A COMMAND"],
    ["ZCYCL", "CYCL9997E"],
    ["ZDSYS 'A", "DSYS9997E"],
    ["ZPAGE", "PAGE9000E"],
    ["TPFT/ZDSYS", "SYSTEM TPFT IS STOPPED"],
    ["NONE/ZDSYS", "THERE IS NO SYSTEM NONE"],
    ["SIM HALT SYSTEM(TPFT)", "SIM008E System TPFT is stopped already."],
  ])("refuses %s", async (line, cause) => {
    const { enter } = await tpfConsole();
    expect(await enter(line)).toMatchObject({ rc: 8, text: expect.stringContaining(cause) });
  });

  it("gives a viewer displays, and 128 for an update", async () => {
    const { enter } = await tpfConsole({ access: "query" });
    expect([(await enter("ZCYCL 1052")).rc, (await enter("ZDSYS")).rc]).toEqual([128, 0]);
  });

  it("answers HELP", async () => {
    const { ok } = await tpfConsole();
    expect(await ok("HELP")).toContain("ZDSYS");
    expect(await ok("ZCYCL HELP")).toContain("ZCYCL 1052|UTIL|CRAS|MESW|NORM");
    expect(await ok("HELP ZRIPL")).toBe(await ok("ZRIPL ?"));
  });

  it("pages a long display, across runs, until an IPL", async () => {
    const { home } = await tpfConsole();
    const rows = Array.from({ length: 40 }, (_, row) => `ROW ${row}`);
    const display = (system) => replyTable(system, "TEST0001I", "ROWS", { heading: ["HEAD"], rows, footing: ["END"] });
    const show = () => change(home, (system) => system.converse("operator", () => display(system)));
    expect(show().messages[0].text).toMatch(/ROW 17\nMORE DATA AVAILABLE, ENTER ZPAGE TO CONTINUE$/);
    const { enter, ok } = await tpfConsole({ home: home.fork({ time: "batch" }) });
    expect(await ok("ZPAGE")).toMatch(/^TEST0001I ROWS\nHEAD\nROW 18\n/);
    expect(await ok("ZPAGE")).toMatch(/HEAD\nROW 36\n.*ROW 39\nEND\+$/s);
    expect((await enter("ZPAGE")).rc).toBe(8);
  });
});

describe("finding a command", () => {
  const operands = { place: alternatives(["LOCal", "REMote"], ""), count: keyword("COUnt", integer(1, 9), "") };
  const commands = ["ZTEST RESume", "ZTEST RESTart", "ZTEST CONfig ADD", "ZTEST CONfig DISplay"].map((name) => ({
    name,
    operands,
    before: ["LOCal", "REMote"],
  }));
  const read = (line) => {
    const [command, rest] = selectCommand(commands, line);
    return [command.name, TPF_SYNTAX.parse(command, rest)];
  };

  it("takes each word from its capitals up, with a leading word and either punctuation", () => {
    expect(read("ztest res")).toEqual(["ZTEST RESume", {}]);
    expect(read("ZTEST REST")).toEqual(["ZTEST RESTart", {}]);
    expect(read("ztest,loc,con,dis,cou=3")).toEqual(["ZTEST CONfig DISplay", { place: "LOCal", count: 3 }]);
  });

  it("names the words that could follow", () => {
    expect(() => read("ZTEST CON DROP")).toThrow("TEST9997E ZTEST CONfig: It takes ADD or DISplay, not DROP.");
  });
});

describe("stopping and starting", () => {
  it("halts, and comes back in 1052 state", async () => {
    const { enter, ok } = await tpfConsole();
    await ok("SIM HALT");
    expect((await enter("ZDSYS")).rc).toBe(8);
    expect(await ok("SIM IPL", "ZDSYS")).toContain("IN 1052 STATE");
    expect(await ok("SIM LOG")).toContain("IPL OF TPFA COMPLETE");
  });

  it("stops with its site, and stays stopped after the repair, but outlives the z/OS host", async () => {
    const { enter, ok } = await tpfConsole();
    expect(await ok("SIM FAIL HOST(EAST)", "ZDSYS")).toContain("NORM");
    await ok("SIM FAIL SITE(EAST)");
    expect(await enter("SIM IPL")).toMatchObject({ rc: 8, text: expect.stringContaining("SITE EAST IS DOWN") });
    await ok("SIM REPAIR SITE(EAST)");
    expect((await enter("ZDSYS")).rc).toBe(8);
  });

  it("refuses to IPL from a copy that was never finished", async () => {
    const { home, enter, ok } = await tpfConsole();
    await ok("ZFDRS EST SET-TPFTC", "SIM ADVANCE SEC(5)");
    home.simulation.update(({ pairs, trueCopy }) => {
      for (const pair of pairs.all()) if (pair.primary.cu >= 0x10) trueCopy.dissolve(pair, "volume");
    });
    const refused = { rc: 8, text: expect.stringContaining("SDA 7400 WAS NEVER COMPLETELY COPIED") };
    expect(await enter("TPFM/SIM IPL")).toMatchObject(refused);
  });

  it("does not open for work while a prime and its duplicate are both gone", async () => {
    const { enter, ok } = await tpfConsole();
    await ok("ZCYCL 1052", "SIM FAIL DEVN(7001)", "ZCYCL NORM", "ZCYCL 1052", "SIM FAIL DEVN(7101)");
    expect(await enter("ZCYCL NORM")).toMatchObject({ rc: 8, text: expect.stringContaining("MODULE 0049 AND ITS") });
  });

  it("does not print a restored snapshot's log again", async () => {
    const { ok } = await tpfConsole();
    await ok("SIM SAVE NAME(QUIET)", "SIM IPL", "SIM SAVE NAME(LATER)", "SIM RESTORE NAME(QUIET)");
    expect(await ok("SIM RESTORE NAME(LATER)")).toBe("");
  });

  it("is halted when site.xml loses it", async () => {
    const { home, enter } = await tpfConsole();
    const site = home.folder.read("site.xml");
    writeInHome(home, "site.xml", (text) => text.replace(/<TpfSystem.*<\/TpfSystem>|<TpfSystem[^>]*\/>/gs, ""));
    expect((await enter("ZDSYS")).text).toContain("HAS NO Z/TPF SYSTEM");
    home.simulation.update(() => undefined);
    writeInHome(home, "site.xml", site);
    expect((await enter("ZDSYS")).text).toContain("IS STOPPED");
  });
});

it("is not ready for a disaster while nothing mirrors a system's modules", async () => {
  const { home, ok } = await tpfConsole();
  const unmirrored = () => assessReadiness(home).findings.filter(({ text }) => text.includes("z/TPF system"));
  expect(unmirrored()).toMatchObject([{ kind: "unprotected", subjects: ["TE0001", "TE0003", "TE0002", "TE0004"] }]);
  await ok("TPFE/ZURDF CRTPAIR GROUP-RDF1", "SIM ADVANCE SEC(600)");
  expect(unmirrored()).toEqual([]);
  await ok("TPFE/ZURDF SUSPEND GROUP-RDF1");
  expect(unmirrored()).toHaveLength(1);
});

describe("a system's files", () => {
  it("lie in its folder, and no path or link leads out", async () => {
    const root = scratchFolder();
    const home = await diskHome(root);
    const outside = scratchFolder();
    writeFileSync(join(outside, "secret"), "x");
    symlinkSync(outside, join(root, "tpf/TPFA/link"));
    symlinkSync(join(outside, "new"), join(root, "tpf/TPFA/dangling"));
    change(home, ({ files }) => {
      files.write("/a/../b/c", "text");
      for (const path of ["../TPFT/x", "/../../site.xml", "/link/secret", "/dangling", "/b/c/d", "/b", "/", "a\0"]) {
        expect(() => files.write(path, "no"), path).toThrow(/^(A part of )?'/);
        expect(() => files.read(path), path).toThrow(/'/);
      }
    });
    expect(readFileSync(join(root, "tpf/TPFA/b/c"), "utf8")).toBe("text");
  });
});

describe("from outside", () => {
  it("runs every argument, and exits with the highest code", async () => {
    const { code, stdout } = await ykterm(["--home", scratchFolder(), "tpf", "ZNONE", "ZCYCL 1052", "ZDSYS"]);
    expect([code, stdout]).toEqual([8, expect.stringContaining("IN 1052 STATE FOR")]);
  });

  it("gives an exec the return code and the replies", async () => {
    const file = join(scratchFolder(), "tpf.rexx");
    const source =
      "/* REXX */\ncall outtrap 'L.'\naddress TPF 'ZDSYS'\nsay rc l.0 word(l.2, 7)\naddress TPF 'ZNONE'\nsay rc";
    writeFileSync(file, source);
    const { stdout } = await ykterm(["--home", scratchFolder(), "rexx", file]);
    expect(stdout).toBe("0 4 NORM\n8\n");
  });
});
