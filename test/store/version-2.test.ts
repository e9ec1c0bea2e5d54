/**
 * The fixture was saved in the middle of things: a workload, GDPS with XRC, a migration, and z/TPF systems with waiting
 * programs, delayed records, utilities and copies. It must never be made anew: a later format needs a fixture of its own.
 */
import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { checkPages } from "../../src/store/simulation.ts";
import { decodeFile, sourceOf } from "../../src/store/state/state-format.ts";
import { packageFile } from "../../src/text/package-files.ts";
import { ykterm } from "../support/cli.ts";
import { diskHome } from "../support/home.ts";
import { scratchFolder } from "../support/scratch.ts";

function storedHome() {
  const home = scratchFolder();
  cpSync(packageFile("test/fixtures/home-v2"), home, { recursive: true });
  const run =
    (subcommand) =>
    async (...commands) =>
      (await ykterm([subcommand, "--home", home, ...commands])).stdout;
  return { home, tso: run("tso"), tpf: run("tpf") };
}

function expectAll(text, ...parts) {
  for (const part of parts) expect(text).toMatch(part);
}

test("has a sound state", async () => {
  const { folder, site } = await diskHome(storedHome().home);
  const pages = sourceOf(decodeFile(folder.read("private/state"), "state"));
  expect(() => checkPages(site.hardware, pages)).not.toThrow();
});

test("keeps z/OS's copies, its job log and its snapshot, and goes on from where it was", async () => {
  const { tso } = storedHome();
  expectAll(
    await tso(
      "SIM STATUS",
      "GDPS STATUS",
      "XQUERY APP",
      "F EFM,DISPLAY",
      "SIM READ DEVN(2120) TRACK(7)",
      "OUTPUT GDPS",
    ),
    "CLOCK 2026/01/05 14:11:03 GMT",
    "WORKLOAD GROUP(DB2UR) RATE(5) 13 WRITTEN 58 SEC LEFT",
    "MIRRORING(OK) HYPERSWAP(ENABLED) PRIMARY(SITE1)",
    "TOTAL=5 DUP=4",
    "104C PRD04C -> 2140 ------  13% SYNCHRONIZING",
    "mirrored twice",
    "GDPS ENDED",
  );
  expectAll(
    await tso("SIM ADVANCE SEC(90)", "SIM AUDIT GROUP(DB2UR) SIDE(SECONDARY)", "F EFM,DISPLAY"),
    "ACKNOWLEDGED 300 FOUND 300 LOST 0",
    "GROUP MOVE CONSISTENT SYNCHRONIZED",
  );
  expect(await tso("SIM RESTORE NAME(EARLIER)", "SIM READ DEVN(1108) TRACK(7)")).toContain("in the snapshot");
});

test("keeps z/TPF's memory, records and copies", async () => {
  const { tpf } = storedHome();
  expectAll(
    await tpf("ZPAGE", "ZDECB", "ZVFAC DISPLAY BUFF", "SIM AUDIT", "TPFT/SIM IPL", "TPFT/SIM AUDIT"),
    "7109 000000041001 09 11 A111",
    /WAIT +2 +0 IECB +HOLD 01400001/,
    /DELAYED FILE PENDING +2/,
    /ACKNOWLEDGED 2 FOUND 2 LOST 0[^]*ACKNOWLEDGED 2 FOUND 1 LOST 1/,
  );
  expectAll(
    await tpf("TPFE/ZDMFS", "TPFE/ZUCPY 01400000 GROUP-GROUP1", "TPFE/ZURDF DISPLAY GROUP-RDF1"),
    /0048 +83C2 +TE0002 +DUPE +COPYING/,
    "00000000- C1C10000",
    /000003C3 +SYNCHRONIZED/,
  );
});

test("lets z/TPF's programs, timers and utilities go on", async () => {
  const { tpf } = storedHome();
  expectAll(
    await tpf("ZODBR RESTART", "SIM ADVANCE SEC(1300)", "ZODBR ACCEPT", "ZDREC LHOTREC.1"),
    /DONE FIRST[^]*DONE SECOND/,
    "THE NUMBER OF RECORDS THAT WERE FILED IS 2",
    "COPY COMPLETED FOR MOD-0048, SDA-83C8",
    "ODBR2326I",
    /WOKE SEC ?OND/,
  );
});
