/**
 * Books seats from many ECBs at once, through dumps, ZECBL, IPLs, halts and the loss of the site, and holds the records
 * against every reply. For a longer search, set YKTERM_RUNS and YKTERM_SEED.
 */
import fc from "fast-check";
import { expect, test } from "vitest";
import { addressOf, fromBytes, peekRecord } from "../../../src/tpf/database/index.ts";
import { enter, recordHolds } from "../../../src/tpf/programs/index.ts";
import { QRES, reopened, withPrograms } from "./harness.ts";

const RUNS = Number(process.env.YKTERM_RUNS ?? 3);
const FLIGHTS = [0, 1, 2];

/** QRES, which names the passenger in its reply, with other clauses before and after it files the booking. */
function variant(before: string, after: string): string {
  const changed = QRES.replace(/^ +call filec .*/m, `${before}\n$&\n${after}`).replace("say 'OK' locator", "$& name");
  expect(changed.split("\n")).toHaveLength(QRES.split("\n").length + 2);
  return changed;
}

const PROGRAMS = {
  QNOW: variant("", ""),
  QSLO: variant("call delay random(1, 20) / 10", "call delay 0.3"),
  QDMP: variant("call delay 0.5", "call serrc 1"),
  QERR: variant("call delay 0; say 1 / 0", ""),
};

/** What each step does to the system, and whether it files the delayed records or may lose them. */
const EVENTS = {
  "ZECBL M PROGRAM-QSLO TIME-0": {},
  "ZVFAC FILE": { files: true },
  "ZRIPL; ZCYCL NORM": { files: true },
  "SIM IPL; ZCYCL NORM": {},
  "SIM IPL CLEAR; ZCYCL NORM": { loses: true },
  "SIM HALT; SIM IPL; ZCYCL NORM": { loses: true },
  "SIM FAIL SITE(EAST); SIM REPAIR SITE(EAST); SIM IPL; ZCYCL NORM": { loses: true },
};

const request = fc.tuple(fc.constantFrom("QNOW", "QNOW", "QSLO", "QSLO", "QDMP", "QERR"), fc.constantFrom(...FLIGHTS));
const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ requests: fc.array(request, { minLength: 1, maxLength: 10 }) }) },
  { weight: 4, arbitrary: fc.record({ seconds: fc.integer({ min: 1, max: 4 }) }) },
  { weight: 2, arbitrary: fc.record({ event: fc.constantFrom(...Object.keys(EVENTS)) }) },
  { weight: 1, arbitrary: fc.constant({ reopens: true }) },
);

const textAt = (system, type, ordinal) => fromBytes(peekRecord(system, addressOf(system, type, ordinal))).slice(16);
const soldOn = (system, flight) => Number(textAt(system, "#FLIGHT", flight));
const isOnFile = (system, locator, name) =>
  textAt(system, "#PNR", locator) === name && locator % 100 < soldOn(system, Math.floor(locator / 100));

test(
  "no seat is sold twice, and only a cleared IPL, a halt or a lost site loses a booking",
  async () => {
    const seen = { queued: 0, dumped: 0, lost: 0, sold: 0 };
    const property = fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 40 }), async (steps) => {
      let tpf = await withPrograms(PROGRAMS);
      let passengers = 0;
      /** The acknowledged bookings by locator, and those of them that no loss of memory may touch. */
      const [booked, filed] = [new Map(), new Set()];

      for (const { requests = [], seconds, event, reopens } of [...steps, { seconds: 600 }]) {
        if (reopens) tpf = await reopened(tpf);
        tpf.update((system) => {
          for (const [program, flight] of requests)
            enter(system, { program, input: `BOOK ${flight} P${++passengers}` });
          seen.queued += recordHolds(system).filter(({ waiters }) => waiters > 1).length;
        });
        if (event) await tpf.ok(...event.split("; "));
        for (const line of seconds ? await tpf.advance(seconds) : tpf.news()) {
          const [word, locator, name] = line.split(" ");
          if (word.startsWith("CPSE")) seen.dumped++;
          if (word !== "OK") continue;
          expect(booked.get(Number(locator)), `the earlier holder of seat ${locator}`).toBeUndefined();
          booked.set(Number(locator), name);
          seen.sold++;
        }

        const { files, loses } = EVENTS[event] ?? {};
        const lost = tpf.look((system) => [...booked].filter(([locator, name]) => !isOnFile(system, locator, name)));
        expect(lost.filter(([locator]) => !loses || filed.has(locator))).toEqual([]);
        for (const [locator] of lost) booked.delete(locator);
        seen.lost += lost.length;
        if (files) for (const locator of booked.keys()) filed.add(locator);
        expect(tpf.look((system) => FLIGHTS.reduce((sold, flight) => sold + soldOn(system, flight), 0))).toBe(
          booked.size,
        );
      }
      expect(tpf.waits()).toEqual([]);
    });
    await fc.assert(property, { numRuns: RUNS });
    for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(0);
  },
  60_000 + RUNS * 1000,
);
