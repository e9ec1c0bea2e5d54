import { Home } from "../../../src/store/home.ts";
import { demoContent } from "../../../src/store/import/demo.ts";
import { moduleNumbered } from "../../../src/tpf/database/index.ts";
import { writeInHome } from "../../support/home.ts";
import { databaseConsole } from "../database/support.ts";

const controlUnit = (cu, first) => `<ControlUnit cu="${cu}" ssid="A1${cu}">
  <Volumes cca="00" count="5" cylinders="300"><Devices dad="EAST" first="${first}" online="N"/></Volumes></ControlUnit>`;

/** Modules 0047 to 004C, with two spare volumes in each control unit. */
const SMALL_SITE = `<SiteDescription version="1" userId="BCMUSER" gmtOffset="-05:00">
  <Site dad="EAST"/>
  <Array serial="41001" site="EAST" model="VSP5600" microcode="90080300" interfaceType="5252" keys="SI TC UR">
    ${controlUnit("10", "7000")}${controlUnit("11", "7100")}
  </Array>
  <TpfSystem name="TPFA" site="EAST" sdas="7000-71FF" cpu="B" deck="SMALL.DECK" delayFile="FL">
    <Modules device="A" first="0047" count="3" primeSda="7000" duplicateSda="7100" vsnPrefix="TP"/>
  </TpfSystem>
</SiteDescription>`;

/**
 * A deck for the small site. #MAIN and the pool lie in one of three areas, the second of which is on two primes only.
 * The third may be a format range. #SOLO has no duplicate, and lies in one of two areas.
 */
export function smallDeck({ main = 0, solo = 0, formats = false } = {}) {
  const ramfil = (type, id, count, base, rest) => `RAMFIL TYPE=${type},RECID=${id},RECNO=${count},${base}${rest}`;
  const area = (index, base, udev = "") =>
    index === main
      ? [ramfil("4SA", "#MAIN", 240, base, `DUPE=YES,EQU=1${udev}`), ramfil("4SA", "POOL", 48, "", `DUPE=YES${udev}`)]
      : ramfil("4SA", index === 2 && formats ? "IFORMAT" : "SPARE", 288, base, `DUPE=YES${udev}`);
  const single = (index, base) =>
    ramfil("LSA", index === solo ? "#SOLO" : "SPARE", 6, base, index === solo ? "DUPE=NO,EQU=2" : "DUPE=NO");
  return [
    ["UDEVCE UDEVNAME=(ATWO,1,2)", "UDVEND"],
    area(0, "BASE=00100,"),
    area(1, "BASE=00200,", ",UDEV=ATWO"),
    area(2, "BASE=00300,"),
    single(0, "BASE=00400,"),
    single(1, "BASE=00500,"),
    ramfil("4SA", "IFORMAT", 36, "BASE=00600,", "DUPE=YES"),
    "RAMEND\n",
  ]
    .flat()
    .join("\n");
}

let small;

/** A fresh home in memory that has nothing but the small system. */
export function smallHome() {
  const content = { site: SMALL_SITE, datasets: new Map([["SMALL.DECK", smallDeck()]]), pages: new Map() };
  small ??= Home.inMemory({ ...content, defaults: demoContent().defaults }, { time: "batch" });
  return small.fork({ time: "batch" });
}

/** The database's console, with short ways to do what these tests often need. */
export async function utilityConsole(options) {
  const console = await databaseConsole(options);
  const { home, look, ok, enter } = console;
  return {
    ...console,
    module: (number) => look((system) => moduleNumbered(system, number)),
    minutes: (count) => ok(`SIM ADVANCE SEC(${60 * count})`),
    /** Writes a deck, and defines the data definition DECK for it. */
    defineDeck(text) {
      writeInHome(home, "tpf/TPFA/deck", text);
      return ok("ZDSMG DEF DECK PATH-'/deck'");
    },
    /** Gives the text of a command that must be refused. */
    async refused(line) {
      const { rc, text } = await enter(line);
      if (rc !== 8) throw new Error(`${line} gave ${rc}:\n${text}`);
      return text;
    },
  };
}
