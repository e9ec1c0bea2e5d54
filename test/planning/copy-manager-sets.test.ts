import { expect, it } from "vitest";
import { readFigures } from "../../src/dialogs/dashboard/figures.ts";
import { assessReadiness } from "../../src/planning/readiness/assess.ts";
import { tpfConsole } from "../support/tpf.ts";

const setsShown = (home) => readFigures(home, "BCM.DEMO").groups.filter(({ type }) => type === "TPF");

it("lists a set on the dashboard once it has pairs, and only once when a test system has it too", async () => {
  const { home, ok } = await tpfConsole();
  expect(setsShown(home)).toEqual([]);
  await ok("ZFDRS ESTABLISH SET-TPFSI", "SIM ADVANCE SEC(120)", "ZFDRS SPLIT SET-TPFSI", "SIM ADVANCE SEC(5)");
  await ok("SIM IPL SYSTEM(TPFT)");
  expect(setsShown(home)).toMatchObject([{ id: "TPF:TPFSI", program: "tpf-console", counts: [["SUSPOP", 20]] }]);
});

it("takes a set for a definition of its pairs, and finds fault with a mirror that has stopped", async () => {
  const { home, ok } = await tpfConsole();
  home.datasets.change([{ action: "delete", name: "TPF.DEMO.GRP.TPFTC" }]);
  const kinds = () =>
    assessReadiness(home).findings.flatMap(({ kind, subjects }) =>
      kind === "orphan-pair" || subjects.includes("TPFTC") ? kind : [],
    );
  await ok("ZFDRS ESTABLISH SET-TPFTC", "SIM ADVANCE SEC(120)");
  expect(kinds()).toEqual([]);
  await ok("ZFDRS SPLIT SET-TPFTC", "SIM ADVANCE SEC(5)");
  expect(kinds()).toEqual(["not-duplex"]);
  await ok("SIM HALT");
  expect(kinds()).toEqual(["orphan-pair"]);
});
