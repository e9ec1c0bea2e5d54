import { expect, it } from "vitest";
import { readFigures } from "../../src/dialogs/dashboard/figures.ts";
import { summaryLines } from "../../src/drills/sizing/report.ts";
import { sizeMirror } from "../../src/drills/sizing/size.ts";
import { xrcMirror } from "../../src/drills/sizing/xrc.ts";
import { parseProfile } from "../../src/planning/profile/read.ts";
import { assessReadiness } from "../../src/planning/readiness/assess.ts";
import { startBcm } from "../support/bcm.ts";
import { followKeySteps, guidePage, keySteps } from "../support/doc-steps.ts";
import { application, demoDrill, flat, prepare } from "../support/drills.ts";
import { ibmSite } from "../support/ibm.ts";
import { LINK, writeDataset, xrcSite } from "../support/xrc.ts";

const [, TRY_IT, , , COMPARE] = guidePage("xrc.md").split(/^## /m);

it("goes as the guide says", async () => {
  await followKeySteps(await startBcm(), keySteps(TRY_IT));
});

it("runs the guide's compare step", async () => {
  const { ok, home } = await ibmSite();
  writeDataset(home, "BCMUSER.COMPARE", `//COMPARE JOB\n${COMPARE.split("```\n")[1]}`);
  await ok("SUBMIT 'BCM.DEMO.JCL(XRC)'", "SIM ADVANCE SEC(60)", "SUBMIT 'BCMUSER.COMPARE'");
  expect(await ok("STATUS")).toMatch(/COMPARE.*CC 0000/);
});

it("counts a session as protection, and shows it on the dashboard", async () => {
  const { ok, home, mirror } = await xrcSite();
  const about = (subject) =>
    assessReadiness(home).findings.flatMap(({ kind, subjects }) => (subjects.includes(subject) ? kind : []));
  const shown = () => readFigures(home, "BCM.DEMO").groups.at(-1);
  expect(about("TST000")).toEqual(["unprotected"]);
  await mirror("PAY", "VOLUME");
  expect(["TST000", "TST03F", "FAR000", "TST002", "PAY"].map(about)).toEqual([
    [],
    [],
    [],
    ["unprotected"],
    ["no-consistency"],
  ]);
  expect(shown()).toMatchObject({ id: "XRC:PAY", counts: [["DUPLEX", 2]], matchingPercent: 100, behind: undefined });
  await ok(`SIM BANDWIDTH ${LINK} MBPS(1)`, "SIM WORKLOAD SESSION(PAY) RATE(100) SEC(10)", "SIM ADVANCE SEC(10)");
  expect(shown().behind.seconds).toBeGreaterThan(6);
  await ok("XEND PAY DRAIN");
  expect([shown().counts, about("PAY")]).toEqual([[["TRANS", 2]], ["not-duplex", "no-consistency"]]);
  await ok("XEND PAY CANCEL", `SIM FAIL ${LINK}`);
  expect([shown().counts, about("PAY")]).toEqual([[["SUSPER", 2]], ["not-duplex", "no-consistency"]]);
});

it("sizes a session's link, and confirms it on the engine", async () => {
  const { home, mirror } = await xrcSite();
  await mirror();
  const rows = ["09:00:00,TST000,100", "09:01:00,TST000,5000", "09:02:00,TST000,100"].map(
    (row) => `2026-01-05 ${row},4`,
  );
  const profile = await parseProfile(
    ["time,volser,writes_per_second,kilobytes_per_write", ...rows].join("\n"),
    "p.csv",
  );
  const sessions = home.simulation.read((engine) => xrcMirror(engine, ["PAY"]));
  const size = (outageSeconds) =>
    sizeMirror(home, sessions, profile, { rpoSeconds: 32, outageSeconds, compression: 1 });
  // A minute's burst may take 29.9 seconds longer to cross, since two ticks and a tenth go to the data mover.
  expect(size(0).megabitsPerSecond).toBeCloseTo((5000 * 4096 * 8 * 60) / 89.9 / 1e6, 0);
  expect([size(0).confirmed, size(0).warnings.at(-1)]).toEqual([
    true,
    expect.stringContaining("160000 writes waiting"),
  ]);
  expect(() => size(60)).toThrow("rides out no outage");
});

it("says so if a session's arrays have no link between them, and why no link holds a short RPO", async () => {
  const { ok, home } = await ibmSite();
  await ok("SUBMIT 'BCM.DEMO.JCL(GDPS)'");
  const rows = ["09:00:00", "09:00:20"].map((time) => `2026-01-05 ${time},APP008,100,4`);
  const profile = await parseProfile(["time,volser,writes/s,KB/write", ...rows].join("\n"), "p.csv");
  const sessions = home.simulation.read((engine) => xrcMirror(engine, ["APP"]));
  const size = (rpoSeconds) => sizeMirror(home, sessions, profile, { rpoSeconds, outageSeconds: 0, compression: 1 });
  expect(flat(summaryLines(size(10)).join(" "))).toContain("(the site has no such link)");
  expect(() => size(1)).toThrow("once a second. A write is applied 1000 ms after it arrives.");
});

it.each([
  ['primary="1300-1301" secondary="3210"', "as many secondaries"],
  ['primary="1300" secondary="4000"', "EAST has no device 4000"],
  ['primary="1300" secondary="1300"', "paired with itself"],
])("refuses a drill's Pairs with %s", async (devices, cause) => {
  const goal = '<Goal title="Run"><Running/></Goal>';
  await expect(
    prepare(demoDrill(`<Pairs group="G" dad="EAST" ${devices}/>${application("G")}${goal}`)),
  ).rejects.toThrow(cause);
});
