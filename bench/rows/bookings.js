import assert from "node:assert/strict";
import { medianRuns } from "../support/measure.js";
import { run, ykterm } from "../support/programs.js";
import { time } from "../support/table.js";

const LIMIT_MS = 10_000;

export async function measure(sites) {
  const [{ milliseconds }] = await medianRuns(3, () => {
    const home = sites.home();
    const tpf = (...commands) => run(ykterm("--home", home, "tpf", ...commands));
    const result = tpf("SIM TRAFFIC RATE(1000) SEC(10)", "SIM ADVANCE SEC(11)", "ZVFAC FILE");
    assert.match(tpf("SIM HALT", "SIM IPL", "SIM AUDIT").output, /ACKNOWLEDGED 10000 FOUND 10000 LOST 0/);
    return result;
  });
  return [
    {
      work: "10,000 z/TPF bookings, filed on both modules and saved",
      ours: time(milliseconds),
      target: time(LIMIT_MS),
      holds: milliseconds <= LIMIT_MS,
    },
  ];
}
