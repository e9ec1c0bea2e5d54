import { expect, it } from "vitest";
import { findDrill } from "../../src/drills/catalogue.ts";
import { Trials } from "../../src/drills/explore/trial.ts";
import { singleFaults } from "../../src/drills/explore/plan.ts";
import { prepareDrill } from "../../src/drills/prepare.ts";
import { hasPassed } from "../../src/drills/result.ts";
import { demoDrill, play, prepare, runbookOf, solutionOf } from "../support/drills.ts";
import { demoHome, writeInHome } from "../support/home.ts";

const APPLICATION = '<Application group="TPFSI" side="primary" system="TPFA" writesPerSecond="1"/>';
const drillOf = (content, attributes = "") => demoDrill(APPLICATION + content, `prefix="TPF.DEMO" ${attributes}`);
const RUNNING = '<Goal title="Run"><Running/></Goal>';
const atConsole = (...lines) => ["address tpf", ...lines.map((line) => `'${line}'; if rc <> 0 then exit 8`)].join("\n");

let running;
const keepRunning = async (...lines) => play(await (running ??= prepare(drillOf(RUNNING))), atConsole(...lines));

it("counts the time outside NORM as an outage that loses nothing", async () => {
  const result = await keepRunning("ZRIPL", "SIM ADVANCE SEC(10)", "ZCYCL NORM", "SIM ADVANCE SEC(2)");
  expect([hasPassed(result), result.lost.writes, Math.round(result.secondsToRecover)]).toEqual([true, 0, 11]);
});

it("fails a system that runs on without the bookings that an IPL has cleared", async () => {
  const result = await keepRunning("SIM IPL CLEAR", "ZCYCL NORM");
  expect([result.failures, result.lost.writes]).toEqual([[expect.stringContaining("lost some of its writes")], 60]);
});

it("fails a system whose seat counts have been spoiled", async () => {
  const result = await keepRunning("ZAREC LFLIGHT.7 10 F0F5F0");
  expect([hasPassed(result), result.consistency]).toEqual([false, "INCONSISTENT"]);
});

it("sees an outage in a system that is in NORM and answers no booking", async () => {
  const drill = drillOf(RUNNING, 'allow="SHUTDOWN"');
  const result = await play(drill, atConsole("SIM SHUTDOWN ON", "SIM ADVANCE SEC(5)"));
  expect(result.failures).toEqual(["The application is down at the end. TPFA acknowledges no booking."]);
});

it("restarts after a halt with what had been filed, and holds no more against it", async () => {
  const drill = drillOf('<Goal title="Restart"><Restart group="TPFSI" side="primary" maxWritesLost="5"/></Goal>');
  const steps = ["ZVFAC FILE", "SIM ADVANCE SEC(5)", "SIM HALT", "SIM IPL", "ZCYCL NORM", "SIM ADVANCE SEC(5)"];
  const result = await play(drill, atConsole(...steps));
  expect([hasPassed(result), result.lost]).toEqual([true, { writes: 5, seconds: 5 }]);
});

it("lets a duplicate stand in for a failed module, and can time a fault by an operator command", async () => {
  const event = '<Event command="ZVFAC FILE" seconds="0"><Fail volume="41001,10,03"/></Event>';
  const result = await play(drillOf(event + RUNNING), atConsole("ZVFAC FILE", "SIM ADVANCE SEC(3)"));
  expect(result.history.map(({ text }) => text)).toContain("VOLUME(41001,10,03) fails.");
  expect([hasPassed(result), result.consistency, result.outages]).toEqual([true, "IDENTICAL", []]);
});

it.each([
  [APPLICATION.replace("TPFA", "NONE"), "the site has no z/TPF system NONE"],
  [APPLICATION.replace("TPFA", "TPFE"), "the system TPFE does not run on these volumes"],
  [APPLICATION + APPLICATION, "must be the drill's only one"],
  [`${APPLICATION}<Event seconds="1"><Damage/></Event>`, "Damage cannot strike a z/TPF system"],
])("refuses the drill %s", async (content, cause) => {
  await expect(prepare(demoDrill(content + RUNNING, 'prefix="TPF.DEMO"'))).rejects.toThrow(cause);
});

it("runs a shipped drill on the demo's own deck and programs, whatever the home has made of them", async () => {
  const home = await demoHome();
  for (const name of ["DECK", "PROGRAMS/QRES"]) writeInHome(home, `datasets/TPF.DEMO.${name}`, "exit");
  const drill = await prepareDrill(findDrill(home.folder, "tpf-backup"), home);
  expect(hasPassed(await play(drill, solutionOf("tpf-backup")))).toBe(true);
});

it("lets a search strike what an operator command relies on, and catch a runbook that ignores its refusal", async () => {
  const careless = solutionOf("tpf-backup").replace(/^call tpf ('ZFDRS SPLIT.*)\n.*/m, "address tpf $1");
  const trials = new Trials(await prepare("tpf-backup"), runbookOf(careless));
  const { ground, baseline } = await trials.runPlain();
  const faults = singleFaults(ground);
  expect(faults.map(({ sentence }) => sentence)).toContain("Just before ZVFAC FILE at line 3, SITE(EAST) fails.");
  const fault = faults.find(({ sentence }) => /before ZFDRS SPLIT.*VOLUME\(41001,13,09\) fails/.test(sentence));
  const { ruling } = await trials.run({ faults: [fault], baseline, traced: false });
  expect(ruling).toMatchObject({ kind: "false-success", line: 4 });
});
