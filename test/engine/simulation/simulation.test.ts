import fc from "fast-check";
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { scenarios } from "./actions.ts";
import { runScenario } from "./run.ts";

// `npm run simulate` runs this in the mode "long", with a new seed unless YKTERM_SEED gives one.
const LONG = import.meta.env.MODE === "long";
const STEPS = Number(process.env.YKTERM_STEPS ?? (LONG ? 1_000_000 : 3000));
const SEED = LONG && !process.env.YKTERM_SEED ? Date.now() % 1e9 : fc.readConfigureGlobal().seed;
const AVERAGE_STEPS = 200;

test(
  `about ${STEPS} random steps break no invariant (YKTERM_SEED=${SEED})`,
  { timeout: LONG ? 0 : undefined },
  async () => {
    const tally = new Map();
    let steps = 0;
    // GDPS keeps the other pairs on its paths from running for long, so most scenarios go without it.
    for (const [hasGdps, share] of [
      [false, 0.8],
      [true, 0.2],
    ]) {
      const property = fc.asyncProperty(scenarios(2 * AVERAGE_STEPS, hasGdps), async (scenario) => {
        runScenario({ ...scenario, hasGdps }, tally);
        steps += scenario.steps.length;
        await setImmediate();
      });
      // The lengths are random, so a few more scenarios than the average calls for.
      await fc.assert(property, {
        seed: SEED,
        numRuns: Math.ceil((1.03 * share * STEPS) / AVERAGE_STEPS),
        includeErrorInReport: true,
      });
    }
    if (LONG)
      console.log(
        `${steps} steps\n${[...tally]
          .sort()
          .map(([name, count]) => `${name}: ${count}`)
          .join("\n")}`,
      );
    expect([...tally.keys()].filter((name) => /^(check:|verdict|audit) /.test(name))).toHaveLength(19);
  },
);

// These are too rare for the short run to meet. Each step is an action and the number that makes its choices.
test.each([
  [
    "a takeover sets off GDPS's STOP policy",
    false,
    "111100111110",
    "gdpsStatement:272971511 gdpsConfigure:1320148093 gdpsRestart:798001661 suspend:1540233973",
  ],
  [
    "a FlashCopy lands on an XRC primary in the middle of its resync",
    false,
    "011111111011",
    "useMigration:1282118668 fail:666986965 write:14081713 burst:582558614 burst:601634732 repair:1072481920 xrcStart:105069803 advance:135108397 advance:408807737 flashCopy:426073542",
  ],
  [
    "a migration gives two sources the same write",
    true,
    "010011111010",
    "dissolve:740269393 gdpsRestart:689702114 migrate:1123307085 fail:613985310 make:119380506 useMigration:1769183514 wait:576041383 verify:2037051411",
  ],
])("no invariant breaks when %s", (_, narrowLinks, groups, actions) => {
  const steps = actions.split(" ").map((step) => ({ action: step.split(":")[0], choice: Number(step.split(":")[1]) }));
  const startWith = [...groups].map((digit) => digit === "1");
  expect(() => runScenario({ narrowLinks, hasGdps: true, startWith, steps }, new Map())).not.toThrow();
});
