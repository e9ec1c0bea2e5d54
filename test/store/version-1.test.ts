/**
 * The fixture was saved in the middle of things: a workload on a 3DC configuration, a backlog behind a failed link whose
 * repair is scheduled, and a copy under way. It must never be made anew: a later format needs a fixture of its own.
 */
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../../src/text/package-files.ts";
import { ykterm } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

function storedHome() {
  const home = scratchFolder();
  cpSync(packageFile("test/fixtures/home-v1"), home, { recursive: true });
  return {
    home,
    tso: async (...commands) => (await ykterm(["tso", "--home", home, ...commands])).stdout.trimEnd().split("\n"),
    drive: async (input) => (await ykterm(["drive", "--home", home, "--size", "43x80"], { input })).stdout,
  };
}

const read = (device) => `SIM READ DEVN(${device}) TRACK(7)`;

test("keeps its clock, faults, workload, console and job logs", async () => {
  const { tso } = storedHome();
  expect(await tso("SIM STATUS", "SIM CONSOLE LAST(1)", "OUTPUT NIGHTLY")).toEqual(
    expect.arrayContaining([
      "CLOCK 2026/01/05 14:00:27 GMT SPEED 10",
      "LINK(11111,22222) 500 MBPS UP",
      "FAILED LINK(11111,33333)",
      "WORKLOAD GROUP(TC) RATE(20) 449 WRITTEN 38 SEC LEFT",
      expect.stringContaining("IEA494I 1003,VL1003,PPRC PAIR PENDING"),
      "after the split",
    ]),
  );
});

test("keeps its pairs, routes and settings", async () => {
  const { drive } = storedHome();
  const screens = await drive(
    'Command("8")\nAscii()\nCommand("=1")\nAscii()\nCommand("=6")\nRow("TC","q")\nEnter()\nAscii()',
  );
  expect(screens).toMatch(/COPYING +SI +1\d% PENDING 1.*\n.*DELTA +UR +100% HOLD 2.*\n.*SPLIT +SI +99% SUSPOP 1/);
  expect(screens).toMatch(/ISPF Log Max[ .]+25/);
  expect(screens).toMatch(/Duplex: +2 /);
});

test("keeps the data of its volumes, copies and snapshot", async () => {
  const { tso } = storedHome();
  expect(await tso(...["1002", "1012", "1004", "1014"].map(read))).toEqual([
    "after the split",
    "before the split",
    "since the flash",
    "flashed",
  ]);
  expect(await tso("SIM RESTORE NAME(EARLIER)", read("1002"))).toContain("in the snapshot");
});

test("goes on from where it was", async () => {
  const { tso } = storedHome();
  expect(await tso("SIM VERIFY GROUP(UR)")).toEqual([expect.stringMatching(/^CONSISTENT as of 20260105 14:00:15/)]);
  const verifications = ["UR", "TC", "COPYING"].map((group) => `SIM VERIFY GROUP(${group})`);
  expect(await tso("SIM ADVANCE SEC(120)", ...verifications)).toEqual(["IDENTICAL", "IDENTICAL", "IDENTICAL"]);
});

test("keeps a folder of the user's that is named tpf when a snapshot is restored", async () => {
  const { home, tso } = storedHome();
  mkdirSync(join(home, "tpf"));
  writeFileSync(join(home, "tpf/mine.txt"), "mine");
  expect(await tso("SIM RESTORE NAME(EARLIER)", "SIM AUDIT")).toEqual([expect.stringContaining("Name the volumes")]);
  expect(readFileSync(join(home, "tpf/mine.txt"), "utf8")).toBe("mine");
});
