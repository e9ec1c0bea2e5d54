import { describe, expect, it } from "vitest";
import { checkProgram } from "../../../src/tpf/programs/check.ts";
import { enter } from "../../../src/tpf/programs/index.ts";
import { QRES, withPrograms } from "./harness.ts";

describe("QRES", () => {
  it("sells each of a flight's hundred seats once", async () => {
    const tpf = await withPrograms();
    expect(tpf.send("QRES", "SEATS 7")).toEqual(["SEATS 100"]);
    expect(tpf.send("QRES", "book 07 Ada  Lovelace ")).toEqual(["OK 700"]);
    tpf.update((system) => Array.from({ length: 100 }, () => enter(system, { program: "QRES", input: "BOOK 7 X" })));
    expect(tpf.news()).toEqual([...Array.from({ length: 99 }, (_, seat) => `OK ${701 + seat}`), "FULL"]);
    expect(tpf.send("QRES", "SEATS 7")).toEqual(["SEATS 0"]);
    expect(tpf.send("QRES", "SHOW 700")).toEqual(["PNR 700 Ada  Lovelace"]);
    for (const locator of ["800", "12000", "-1", "X", ""])
      expect(tpf.send("QRES", `SHOW ${locator}`)).toEqual(["NOT FOUND"]);
  });

  it("answers a bad request without a dump", async () => {
    const tpf = await withPrograms();
    for (const request of ["", "FLY 1", "BOOK 120 A", "BOOK -1 A", "BOOK 1.5 A", "BOOK 1", "SEATS 1E99", "SEATS"])
      expect(tpf.send("QRES", request), request).toEqual([expect.stringMatching(/^ERROR /)]);
    expect(tpf.send("QRES", `BOOK 1 ${"A".repeat(4080)}`)[0]).toMatch(/^ERROR /);
  });
});

describe("checking a program", () => {
  it("passes QRES, and warns of what an ECB lacks", () => {
    expect(checkProgram(QRES)).toEqual([]);
    const findings = checkProgram("filec(face('#PNR', 1), 'X')\n'LISTCAT'\ncall outtrap 'X.'");
    expect(findings.map(({ line, text }) => `${line} ${text}`)).toEqual([
      expect.stringMatching(/^2 An ECB has no host commands/),
      expect.stringMatching(/^3 An ECB has no function OUTTRAP/),
    ]);
  });

  it("leaves an exec that only calls its own DELAY to TSO", () => {
    expect(checkProgram("call delay 5; 'LISTCAT'")).toBeUndefined();
  });
});
