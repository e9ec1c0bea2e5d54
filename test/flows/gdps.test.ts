import { expect, test } from "vitest";
import { readFigures } from "../../src/dialogs/dashboard/figures.ts";
import { findDrill } from "../../src/drills/catalogue.ts";
import { prepareDrill } from "../../src/drills/prepare.ts";
import { assessReadiness } from "../../src/planning/readiness/assess.ts";
import { gdpsSite, mirroredSite } from "../commands/gdps/site.ts";
import { startBcm } from "../support/bcm.ts";
import { play, solutionOf } from "../support/drills.ts";

test("an operator sees a reset on the panels, and gets production and mirroring going again", async () => {
  const site = await mirroredSite({ pprc: "STOP" });
  await site.ok("SIM FAIL LINK(41002,42001)");
  const operator = await startBcm({ home: site.home });
  await operator.command("13.2");
  expect(operator.text()).toMatch(/Mirroring[ .]+: NOK[^]*Production has been reset/);
  await operator.row("SYSPLEX='LOAD'", "x");
  await operator.enter();
  expect(operator.text()).toContain("The secondaries are consistent, as of");
  await operator.row("START SECONDARY", "x");
  await operator.enter();
  expect(operator.text()).toContain("GEO9008E");
  await operator.pf(3);

  await site.ok("SIM REPAIR LINK(41002,42001)");
  await operator.row("START SECONDARY", "x");
  await operator.enter();
  await site.ok("SIM ADVANCE SEC(5)");
  await operator.pf(6);
  expect(operator.text()).toMatch(/Mirroring[ .]+: OK[^]*PPRC +DWH001 +2001 +3209 +DUPLEX +100 +0 +Y/);
});

test("ready and the dashboard count GDPS's pairs, and say what is wrong with them", async () => {
  const site = await mirroredSite({ second: "N,NF" });
  const findings = () => assessReadiness(site.home).findings;
  const own = () =>
    findings().flatMap(({ kind, subjects, text }) => (subjects.includes("GEOPARM") ? `${kind} ${text}` : []));
  expect(findings().flatMap(({ subjects }) => subjects)).toEqual(expect.arrayContaining(["APP002"]));
  expect(findings().filter(({ subjects }) => subjects.includes("APP000") || subjects.includes("DWH000"))).toEqual([]);
  expect(own()).toEqual(["no-consistency GDPS has 2 PPRC pairs that no freeze would stop: DWH000, DWH001."]);
  await site.dasd("STOP SECONDARY");
  expect(own()[0]).toMatch(/^not-duplex GDPS has 4 PPRC pairs not in DUPLEX: APP000/);
  expect(readFigures(site.home, "BCM.DEMO").groups.at(-1)).toMatchObject({ type: "GDPS", counts: [["SUSPOP", 4]] });
});

test("the drills start in a home that lacks the sample job, and has members of its own", async () => {
  const site = await gdpsSite();
  await site.ok("DELETE 'BCM.DEMO.JCL(GDPS)'");
  site.member("GEOXPARM", "NONSENSE");
  for (const name of ["gdps-freeze", "gdps-swap"]) {
    const { home } = await prepareDrill(findDrill(site.home.folder, name), site.home);
    expect(home.simulation.read(({ gdps }) => gdps.query().isMirroring)).toBe(true);
  }
});

test("the panels show what a TSO command has done, and keep an action that is being typed", async () => {
  const operator = await startBcm();
  await operator.command("13.2");
  await operator.command("TSO SUBMIT 'BCM.DEMO.JCL(GDPS)'");
  await operator.enter();
  expect(operator.text()).toMatch(/Mirroring[ .]+: NOK[^]*XRC='START APP'/);
  await operator.row("STOP SECONDARY", "b");
  await operator.command("TSO SIM ADVANCE SEC(120)");
  expect(operator.text()).toMatch(/Return code 0[^]*Mirroring[ .]+: OK[^]*B +DASD='STOP SECONDARY'/i);
  await operator.command("TSO GDPS STATUS DETAIL");
  expect(operator.text()).toContain("GEO9013I SESSION(APP) TYPE(MZGM) MIRRORING(OK) CLEANUP(NONE)");
});

test("a panel also shows what happened while a command's output was on the screen", async () => {
  const site = await mirroredSite();
  site.script("NOTE", "COMM='Done.'");
  const operator = await startBcm({ home: site.home });
  await operator.command("13.2");
  await operator.command("TSO GDPS STATUS");
  await site.dasd("STOP SECONDARY");
  await operator.enter();
  expect(operator.text()).toMatch(/Mirroring[ .]+: NOK/);
  await operator.row("NOTE", "x");
  await operator.enter();
  await operator.enter();
  expect(operator.text()).toContain("Done. GEO9000I");
});

test.each(["XEND APP DRAIN", "XSUSPEND APP VOLUME(APP008) DRAIN"])(
  "gdps-swap is failed by a runbook that ends with %s, though the pairs still say DUP",
  async (command) => {
    const result = await play("gdps-swap", solutionOf("gdps-swap").replace("exit 0", `'${command}'; exit 0`));
    expect(result.goals[1]).toMatchObject({ state: "missed", reason: expect.stringContaining("TRANS") });
  },
);
