/** Acts on one set from z/TPF and from z/OS in turn. For a longer search, set YKTERM_RUNS and YKTERM_SEED. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { Execs } from "../../../src/tso/exec/execs.ts";
import { tsoSession } from "../../support/home.ts";
import { tpfConsole } from "../../support/tpf.ts";

/** Issues a command, if there is one, and says each pair's status. */
const EXEC = `/* REXX */
parse arg group command operands
call YKLOAD "STEM(G.) PREFIX(TPF.DEMO) GROUP("group") DAD(EAST) ROUTE(DEMO) MSG(MSG.)"
address tso "YKQUERY STEM(G.) MSG(MSG.)"
if command \\= "" then address tso command "STEM(G.) MSG(MSG.)" operands
else do i = 1 to g.CopyGroup.1.Pair.0
  say g.CopyGroup.1.Pair.i.Pri.Devn g.CopyGroup.1.Pair.i.State
end`;

/** The status that BCM gives a pair, by the last column of ZFDRS's list. */
const STATUSES = {
  SIMPLEX: "SIMPLEX",
  DUPLEX: "DUPLEX",
  "PEND DX": "PENDING",
  RESYNC: "PENDING",
  "PEND SP": "TRANS",
  "PEND SX": "TRANS",
  "VIRT SP": "SUSPVS",
  "SPLIT O": "SUSPOP",
};

const ACTIONS = { ESTABLISH: "YKMAKE", SPLIT: "YKSUSPND", RESUME: "YKRESYNC", DELETE: "YKDELETE" };
const ORDER = ["ESTABLISH", "SPLIT", "RESUME", "SPLIT", "DELETE"];

/** Most steps take the next action in a set's life, and the others any. */
const step = fc.record({
  stray: fc.option(fc.constantFrom(...Object.keys(ACTIONS)), { freq: 2 }),
  device: fc.option(fc.constantFrom("7000", "7104"), { freq: 2 }),
  isForced: fc.boolean(),
  seconds: fc.constantFrom(0, 1, 200, 200),
});

test.each(["TPFSI", "TPFTC", "TPFUR"])("z/TPF and z/OS agree on %s, whichever host acts", async (set) => {
  const met = new Set();
  const property = fc.asyncProperty(
    fc.boolean(),
    fc.array(step, { minLength: 10, maxLength: 10 }),
    async (first, steps) => {
      const tpf = await tpfConsole();
      tpf.home.datasets.change([{ action: "write", name: "TPF.DEMO.PROGRAMS", member: "BCM", content: EXEC }]);
      const session = tsoSession(tpf.home);
      const tso = async (line) => {
        await session.attachment(Execs).commandOfUser(line, (text) => session.print(text));
        return session.printed.splice(0);
      };
      const bcm = (words = "") => tso(`EXEC 'TPF.DEMO.PROGRAMS(BCM)' '${set} ${words}'`);
      async function statesOnTpf() {
        const lists = [await tpf.ok(`ZFDRS ST SET-${set} SSSID-A110`), await tpf.ok(`ZFDRS ST SET-${set} SSSID-A111`)];
        return Object.fromEntries(
          [...lists.join("\n").matchAll(/^(7\w{3}) .* 00 +([A-Z ]+)$/gm)].map(([, sda, state]) => [sda, state]),
        );
      }

      let turn = 0;
      for (const [index, { stray, device, isForced, seconds }] of steps.entries()) {
        const isStray = index % 3 === 2 && stray !== null;
        const action = isStray ? stray : ORDER[turn++ % ORDER.length];
        const one = isStray && device;
        if (index % 2 === Number(first)) await bcm(`${ACTIONS[action]} ${one ? `DEVN(${one})` : "SELECT(COND)"}`);
        else
          await tpf.enter(`ZFDRS ${action} SET-${set} ${one ? `DEV-${one}` : ""} ${isForced ? "BP NOSTOPONERR" : ""}`);
        // Statuses change on whole seconds, and the queries take less than half of one.
        await tpf.ok(`SIM ADVANCE SEC(${seconds}) MSEC(${(1000 - (tpf.home.now() % 1000)) % 1000})`);

        const states = await statesOnTpf();
        const statuses = (await bcm()).map((line) => line.split(" "));
        expect(statuses).toHaveLength(20);
        for (const [sda, status] of statuses) {
          expect(STATUSES[states[sda]], `${sda} is ${states[sda]}`).toBe(status);
          met.add(status);
        }
        if (set !== "TPFTC") continue;
        const word = { SIMPLEX: "SIMPLEX", DUPLEX: "DUPLEX", "PEND DX": "PENDING", "SPLIT O": "SUSPEND" }[
          states["7104"]
        ];
        expect((await tso("CQUERY DEVN(7104)")).find((line) => /^\* *7104/.test(line))).toContain(word);
      }
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.YKTERM_RUNS ?? 2) });
  expect(met.size).toBeGreaterThan(2);
});
