import { expect, test } from "vitest";
import { startBcm } from "../support/bcm.ts";
import { writeMembers } from "../support/debugger.ts";

const SPLITS = `/* REXX */
call YKLOAD 'STEM(S.) PREFIX(BCM.DEMO) GROUP(CICSTC) DAD(EAST) ROUTE(DEMO) MSG(M.)' /* far right */
'YKSUSPND STEM(S.) MSG(M.)'
'SIM ADVANCE SEC(30)'
say 'skipped'
say 'done'
'YKDELETE STEM(S.) MSG(M.)'`;

test("the debugger's panel follows the pairs, jumps, and leaves the rest of the exec unrun", async () => {
  const operator = await startBcm();
  writeMembers(operator.home, "MY.EXEC", { SPLITS });
  await operator.command("11.8");
  await operator.fill("Exec", "SPLITS");
  await operator.enter();
  expect(operator.text()).toMatch(/Pairs -+\n +CICSTC +8 DUPLEX/);
  expect(operator.text()).not.toContain("far right");
  await operator.command("RIGHT");
  expect(operator.text()).toContain("far right");
  await operator.command("LEFT");

  await operator.row("skipped", "b");
  await operator.pf(5);
  expect(operator.text()).toMatch(/CICSTC +8 SUSPOP[^]*\*> +5 say/);
  await operator.row("'done'", "j");
  await operator.pf(10);
  expect(operator.text()).toMatch(/SPLITS:6.\n done *\n Source SPLITS:7/);

  await operator.command("TRLOG PROC-/tmp");
  expect(operator.text()).toContain("Only 'ykterm debug' can write");
  await operator.pf(12);
  await operator.command("=11.8");
  await operator.fill("Exec", "SPLITS");
  await operator.enter();
  expect(operator.text()).toMatch(/CICSTC +8 SUSPOP/);
});
