import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { medianRuns } from "../support/measure.js";
import { run, ykterm } from "../support/programs.js";
import { memory, ratioLine } from "../support/table.js";

const SYSTEM = `<TpfSystem name="BIG" site="EAST" sdas="7200-73FF" deck="BIG.DECK" programs="BIG.PROGRAMS">
  <Modules device="A" first="0047" count="10" primeSda="7200" duplicateSda="7300" vsnPrefix="BG"/></TpfSystem>`;
const DECK = "RAMFIL TYPE=4SA,RECID=#BIG,RECNO=1000000,DUPE=YES,EQU=1\nRAMEND\n";

/** Each record has data at both ends, with zeros between. */
const FILL = `/* REXX */
parse arg first count
zeros = copies('00'x, 4000)
do ordinal = first for count
  call FILEC FACE('#BIG', ordinal), 'BG' || ordinal || zeros || 'END'
end
`;
const RECORDS_AN_ENTRY = 1000;
const FILINGS = 200;

const tpf = (home, ...commands) => run(ykterm("--home", home, "tpf", "--system", "BIG", ...commands));

/** A demo home with a system that holds so many records, and the run that filed them. */
function filledHome(sites, records) {
  const home = join(sites.folder, `tpf-${records}`);
  rmSync(home, { recursive: true, force: true });
  cpSync(sites.home(), home, { recursive: true });
  mkdirSync(join(home, "datasets/BIG.PROGRAMS"));
  writeFileSync(join(home, "datasets/BIG.PROGRAMS/FILL"), FILL);
  writeFileSync(join(home, "datasets/BIG.DECK"), DECK);
  const site = join(home, "site.xml");
  writeFileSync(site, readFileSync(site, "utf8").replace(/<TpfSystem name="TPFT".*/, SYSTEM));
  const entry = (_, index) => `SIM SEND PROGRAM(FILL) DATA(${index * RECORDS_AN_ENTRY} ${RECORDS_AN_ENTRY})`;
  const filling = tpf(home, ...Array.from({ length: records / RECORDS_AN_ENTRY }, entry));
  assert.match(tpf(home, `ZDREC LBIG.${(records - 1).toString(16)}`).output, new RegExp(`BG${records - 1}[^]*END`));
  return { home, filling };
}

export async function measure(sites) {
  const [large, small] = [filledHome(sites, 1_000_000), filledHome(sites, 1000)];
  const fileOne =
    ({ home }) =>
    (round) => {
      const result = tpf(home, `ZAREC LBIG.${round}0 20 C6C9D3C5C4`);
      assert.match(tpf(home, `ZDREC LBIG.${round}0`).output, /FILED/);
      return result;
    };
  const fileSeveral =
    ({ home }) =>
    (round) =>
      tpf(home, ...Array.from({ length: FILINGS }, (_, ordinal) => `ZAREC LBIG.${ordinal} 30 C${round % 10}`));
  const writeOnZos =
    ({ home }) =>
    () =>
      run(ykterm("--home", home, "tso", "SIM WRITE DEVN(1100) TRACK(1) DATA(ONE)"));
  const [many, few, severalOfMany, severalOfFew, besideMany, besideFew] = await medianRuns(
    9,
    ...[fileOne, fileSeveral, writeOnZos].flatMap((work) => [work(large), work(small)]),
  );
  const line = (work, ours, theirs) =>
    ratioLine({ work, ours: ours.milliseconds, peer: "a thousand", theirs: theirs.milliseconds, limit: 1.5 });
  const { megabytes } = large.filling;
  return [
    {
      work: "memory to file a million z/TPF records of 4 KB, mostly zeros",
      ours: memory(megabytes),
      target: "500 MB",
      holds: megabytes <= 500,
    },
    line("file one among a million, by `ykterm tpf ZAREC`, from start to exit", many, few),
    line(`file ${FILINGS} in one run, each saved by itself`, severalOfMany, severalOfFew),
    line("one z/OS write beside those million, from start to exit", besideMany, besideFew),
  ];
}
