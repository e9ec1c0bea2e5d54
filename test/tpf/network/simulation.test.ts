/** Holds SIM AUDIT against a second judge, which asks the booking program about each OK that was printed. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { QRES, withPrograms } from "../programs/harness.ts";
import { send } from "./support.ts";

/** The demo's program, which here waits while it holds the flight, takes a dump for some names, and names the passenger. */
const SLOW_QRES = QRES.replace(
  /^ +if taken >= seats/m,
  "call delay 1\nif left(name, 1) = 'X' then call serrc 'BAD'\n$&",
).replace("say 'OK' locator", "$& name");

const HARMLESS = [
  "ZRIPL",
  "SIM IPL",
  "ZCYCL 1052",
  "ZVFAC FILE",
  "ZECBL M PROGRAM-QRES TIME-1",
  "SIM SHUTDOWN ON",
  "SIM SHUTDOWN OFF",
];
const LOSING = ["SIM IPL CLEAR", "SIM HALT;SIM IPL", "SIM FAIL SITE(EAST);SIM REPAIR SITE(EAST);SIM IPL"];

const steps = (events) =>
  fc.array(
    fc.oneof(
      {
        weight: 5,
        arbitrary: fc.record({
          flight: fc.nat(1),
          count: fc.integer({ min: 1, max: 3 }),
          kind: fc.constantFrom("P", "P", "X"),
        }),
      },
      { weight: 3, arbitrary: fc.constantFrom("SIM ADVANCE SEC(1)", "SIM ADVANCE SEC(4)") },
      { weight: 2, arbitrary: fc.constantFrom(...events).map((event) => `${event};ZCYCL NORM`) },
    ),
    { minLength: 25, maxLength: 40 },
  );

/** Gives the number of bookings that were lost. */
async function play(script) {
  const { enter, ok } = await withPrograms({ QRES: SLOW_QRES });
  const heard = [];
  for (const [number, step] of [...script, "SIM SHUTDOWN OFF;SIM ADVANCE SEC(200)"].entries()) {
    const lines = step.kind
      ? [send(`BOOK ${step.flight} ${step.kind}${number}`, `COUNT(${step.count})`)]
      : step.split(";");
    for (const line of lines) heard.push(...((await enter(line)).text.match(/(?<=^OK )\d+ \w+/gm) ?? []));
  }
  let found = 0;
  for (const booking of new Set(heard))
    if ((await ok(send(`SHOW ${booking.split(" ")[0]}`))) === `PNR ${booking}`) found++;
  const { rc, lines } = await enter("SIM AUDIT");
  expect(lines[0]).toBe(`ACKNOWLEDGED ${heard.length} FOUND ${found} LOST ${heard.length - found}`);
  expect(rc).toBe(found < heard.length ? 4 : 0);
  return heard.length - found;
}

it("counts just the bookings that a cleared IPL, a halt or a lost site has lost", async () => {
  let lost = 0;
  const property = fc.asyncProperty(steps([...HARMLESS, ...LOSING, ...LOSING]), async (script) => {
    lost += await play(script);
  });
  await fc.assert(property, { numRuns: Number(process.env.YKTERM_RUNS ?? 6) });
  expect(lost).toBeGreaterThan(0);
});
