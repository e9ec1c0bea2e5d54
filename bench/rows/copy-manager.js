import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { medianRuns } from "../support/measure.js";
import { benchFile, run } from "../support/programs.js";
import { hex } from "../support/site-files.js";
import { ratioLine } from "../support/table.js";

const PAIRS = 4096;
/** BP lets DELETE take DUPLEX pairs, as YKDELETE does. */
const STEPS = { ESTABLISH: "DUPLEX", SPLIT: "SPLIT BY OPER", RESUME: "DUPLEX", "DELETE BP": "SIMPLEX" };

const MODULES = `<ControlUnit cu="F0" ssid="10F0"><Volumes cca="00" count="2" cylinders="3339">
  <Devices dad="EAST" first="F000" online="N"/></Volumes></ControlUnit>`;
const SYSTEM = `<TpfSystem name="TPF" site="EAST" sdas="F000-F001" deck="BENCH.DECK">
  <Modules device="A" first="0047" count="1" primeSda="F000" duplicateSda="F001" vsnPrefix="TP"/></TpfSystem>`;

/** Gives the site a z/TPF system, with the pairs of group BIG as an OFFLINE set. */
function addSet(home, tpf) {
  const site = join(home, "site.xml");
  const withModules = readFileSync(site, "utf8").replace("</ControlUnit>", `$&${MODULES}`);
  writeFileSync(site, withModules.replace("</SiteDescription>", `${SYSTEM}$&`));
  writeFileSync(
    join(home, "datasets", "BENCH.DECK"),
    "RAMFIL TYPE=4SA,RECID=#TSDB2,RECNO=120,DUPE=YES,BASE=01000,EQU=16\nRAMEND\n",
  );
  const range = (_, cu) =>
    `CONFIG ADD SET-BIG DEV-${hex(cu << 8, 4)} COUNT-100 SSER-51001 SSSID-${hex(0x1000 + cu, 4)} SLCU-${hex(cu, 2)} ` +
    `TSER-52001 TSSID-${hex(0x2000 + cu, 4)} TLCU-${hex(cu, 2)}`;
  const entries = [
    "COPYMGR INIT",
    "COPYMGR SITEOPTIONS MAXCOUNT-100",
    "COPYMGR SETREC ADD FACETYPE-TSDB2 ORDINAL-1",
    "COPYMGR OFFREC ADD FACETYPE-TSDB2 ORDINAL-2",
    "SETREC INIT BP",
    "OFFREC INIT",
    "SETREC ADD SET-BIG TC OFFLINE FACETYPE-TSDB2 ORDINAL-10",
    "OFFREC ADD SET-BIG SERIAL-51001 CONDEV-F000",
    ...Array.from({ length: PAIRS >> 8 }, range),
  ];
  tpf(...entries.map((entry) => `ZFDRS ${entry}`));
}

export async function measure(sites) {
  const onHome = (work) => () => {
    const home = sites.home({ pairs: PAIRS });
    const ykterm = (...args) => run(sites.ykterm("--home", home, ...args));
    addSet(home, (...commands) => ykterm("tpf", ...commands));
    return work(ykterm);
  };
  const [zfdrs, bcm] = await medianRuns(
    3,
    onHome((ykterm) => {
      const commands = Object.keys(STEPS).flatMap((verb) => [
        `ZFDRS ${verb} SET-BIG`,
        "SIM ADVANCE SEC(86400)",
        "ZFDRS STATUS SET-BIG",
      ]);
      const result = ykterm("tpf", ...commands);
      const states = [...result.output.matchAll(new RegExp(`^(.*?) *- +${PAIRS}$`, "gm"))].map(([, state]) => state);
      // Each action gives a summary of its own, before the one that STATUS gives.
      assert.deepEqual(
        states.filter((_, index) => index % 2 === 1),
        Object.values(STEPS),
      );
      return result;
    }),
    onHome((ykterm) => {
      const result = ykterm("rexx", benchFile("execs/life-cycle.rexx"));
      assert.equal(result.output.match(new RegExp(` ${PAIRS}$`, "gm")).length, 4);
      return result;
    }),
  );
  const work = "establish, split, resume and delete a ZFDRS set of 4,096 TC pairs, in CPU time";
  return [ratioLine({ work, ours: zfdrs.cpuMilliseconds, peer: "BCM", theirs: bcm.cpuMilliseconds, limit: 1.5 })];
}
