import { expect, test } from "vitest";
import { smallDeck, smallHome, utilityConsole } from "./support.ts";

const deva = (...forms) => forms.map((form) => `ZFMTR ONLINE DEVA ${form}`);

async function ready({ deck, nmods = 9, mplss = 9, home = smallHome() } = {}) {
  const tpf = await utilityConsole({ home });
  if (deck) await tpf.defineDeck(deck).then(() => tpf.ok("ZFCTB LOAD DECK", "ZFCTB ACTIVATE"));
  await tpf.ok(`ZFMTR CONTROL SET MPLSS-${mplss}`, ...deva(`SET NMODS-${nmods}`, "ADD IFORMAT-ALL"));
  const listed = async (state) => (await tpf.ok(...deva(`STATUS LIST-${state}`))).match(/^00\w\w/gm) ?? [];
  return { ...tpf, listed };
}

test("the basic procedure gives the manual's messages, and makes the range readable", async () => {
  const tpf = await utilityConsole();
  expect(await tpf.ok(...deva("ADD IFORMAT-200.11"))).toBe(
    "FMTR0001I FORMAT RANGE 200 11 TO 200 12, SIZE 4K, DUPE\nYES, ADDED TO THE FORMAT TABLE FOR DEVA+",
  );
  expect(await tpf.ok("zfmtr onl deva disp for")).toMatch(/^ +1 +200 +11 +200 +12 +2 +4K +YES$/m);
  const [start] = deva("START FMOD-ALL MODS-PRI");
  expect(await tpf.refused(start)).toContain("MPLSS IS NOT SET");
  await tpf.ok("ZFMTR CONTROL SET MPLSS-3");
  expect(await tpf.refused(start)).toContain("NMODS IS NOT SET");
  expect(await tpf.ok(...deva("SET NM-4"), start)).toMatch(/^FMTR0026I.*^FMTR0027A/ms);
  expect(await tpf.ok(...deva("CONT"))).toMatch(/^FMTR0028I.*\nFMTR0030I FORMAT STARTED FOR DEVA, MOD-0047, SDA-7000/);
  expect(await tpf.minutes(1)).toContain("FMTR0031I FORMAT COMPLETED FOR DEVA, MOD-0047, SDA-7000");
  const status = await tpf.ok(...deva("STATUS LIST-ALL"));
  expect(status).toMatch(
    /PRIME MODULES FROM 0047 TO 005A\nMODULE SUMMARY\nTOTAL +10\nCOMPLETE +3\nFAILED +0\nPENDING +4\n/,
  );
  expect(status).toMatch(/^004D +7003 +TP0007 +INPROGRESS +200 +11 +\d\d:\d\d +\d\d [A-Z]{3}$/m);
  await tpf.ok("ZDFIL 004700C8000C0C");
  await tpf.refused("ZDFIL 004D00C8000B01");
  expect(await tpf.minutes(3)).toContain("FMTR0029I FORMAT COMPLETED FOR DEVA");
  await tpf.refused("ZDFIL 004800C8000B01");
});

test("a prime and its duplicate never run together, and each 1,000 tracks begun take a minute", async () => {
  const tpf = await ready({ deck: smallDeck().replace("RECNO=36,", `RECNO=${36 * 1001},`) });
  await tpf.ok(...deva("START FMOD-0047 TMOD-0048 MODS-ALL", "CONTINUE"), "SIM ADVANCE SEC(119)");
  expect([await tpf.listed("INP"), await tpf.listed("PEN")]).toEqual([["0047"], ["0048"]]);
  await tpf.ok("SIM ADVANCE SEC(1)");
  expect([await tpf.listed("COM"), await tpf.listed("INP")]).toEqual([["0047"], ["0048"]]);
});

test("an IPL pauses the run, and RESUME redoes a module that has moved", async () => {
  const tpf = await ready({ nmods: 1 });
  await tpf.ok(...deva("START FMOD-ALL MODS-PRIMES", "CONTINUE"), "SIM ADVANCE SEC(61)", "ZRIPL");
  for (const line of deva("ADD IFORMAT-ALL", "DELETE INDEX-1", "PAUSE", "START FMOD-ALL MODS-ALL"))
    expect(await tpf.refused(line)).toContain("IS PAUSED");
  await tpf.ok("ZMCPY ALL 0047 7003", "SIM ADVANCE SEC(1200)");
  expect(await tpf.listed("COMPLETE")).toEqual(["0047"]);
  await tpf.ok(...deva("RESUME"));
  expect([await tpf.listed("INPROGRESS"), await tpf.listed("PENDING")]).toEqual([["0049"], ["0047", "004B"]]);
  expect(await tpf.minutes(3)).toContain("FMTR0029I");
});

test("an offline module fails, and one in a copy waits for it", async () => {
  const tpf = await ready();
  await tpf.ok("ZMCPY DOWN 0047", "ZMCPY ALL 0049 7003", ...deva("START FMOD-ALL MODS-PRIMES", "CONTINUE"));
  expect(await tpf.ok(...deva("STATUS MOD-0047"))).toMatch(/^0047 .* FAILED .* MODULE OFFLINE$/m);
  expect(await tpf.ok(...deva("STATUS SDA-7001"))).toMatch(/^0049 .* PENDING .* WAITING FOR MCPY$/m);
  expect(await tpf.minutes(22)).toMatch(/FMTR0031I .* MOD-0049, SDA-7003\+\nFMTR0029I/);
});

test("the formatter stops once its range has become records, which ZFCTB says are unformatted", async () => {
  const tpf = await ready({ nmods: 3 });
  await tpf.ok(...deva("START FMOD-ALL MODS-ALL", "CONTINUE"), "SIM ADVANCE SEC(60)");
  await tpf.defineDeck(smallDeck().replace("RECID=IFORMAT", "RECID=#NEW,EQU=9"));
  expect(await tpf.ok("ZFCTB LOAD DECK")).toContain("#NEW LIES ON TRACKS THAT ARE NOT FORMATTED");
  expect(await tpf.ok("ZFCTB ACTIVATE")).toMatch(/FMTR9031E .*\nFORMAT RANGE 6 00 TO 6 00 IS NOT IN THE ACTIVE FCTB/);
  expect(await tpf.refused(...deva("START FMOD-ALL MODS-ALL"))).toContain("NOT IN THE ACTIVE FCTB");
});

test("a formatted range becomes a record type with no downtime", async () => {
  const tpf = await ready();
  await tpf.ok(...deva("START FMOD-ALL MODS-ALL", "CONTINUE"), "SIM ADVANCE SEC(120)");
  await tpf.defineDeck(smallDeck().replace("RECID=IFORMAT", "RECID=#NEW,EQU=9"));
  await tpf.ok("ZFCTB LOAD DECK", "ZFCTB ACTIVATE");
  tpf.file("#NEW", 35, "GROWN");
  await tpf.ok("SIM IPL CLEAR");
  expect(tpf.text("#NEW", 35)).toBe("GROWN");
});

test.each([
  ["ZFMTR ONLINE DEVB STATUS", "NO MODULES OF TYPE DEVB"],
  ["ZFMTR ONLINE STATUS", "DEVA, DEVB, DEVC OR DEVD"],
  ["ZFMTR ONLINE DEVA ADD IFORMAT-6.1", "NO FORMAT RANGE THAT STARTS THERE"],
  ["ZFMTR ONLINE DEVA DELETE INDEX-2", "NO SUCH RANGE"],
  ["ZFMTR ONLINE DEVA SET NMODS-100", "FROM 1 TO 99"],
  ["ZFMTR ONLINE DEVA CONTINUE", "NOT STARTED"],
  ["ZFMTR ONLINE DEVA START FMOD-0047 MODS-ALL", "FMOD AND TMOD"],
  ["ZFMTR ONLINE DEVA START FMOD-0049 TMOD-0047 MODS-ALL", "TMOD IS BELOW FMOD"],
  ["ZFMTR ONLINE DEVA START FMOD-0047 TMOD-0047 MODS-DUPES", "NO MODULE IN THE RANGE"],
])("%s is refused", async (line, cause) => {
  expect((await (await ready()).refused(line)).toUpperCase()).toContain(cause);
});

test("MPLSS is set for the whole complex", async () => {
  const tpf = await utilityConsole();
  await tpf.establish().then(tpf.split);
  expect(await tpf.ok("SIM IPL SYSTEM(TPFT)", "ZFMTR CONTROL SET MPLSS-3", "TPFT/ZFMTR CONTROL DISPLAY")).toContain(
    "MPLSS 3",
  );
  expect(await tpf.ok("TPFE/ZFMTR CONTROL DISPLAY")).toContain("MPLSS NOT SET");
});

test("a filing is not delayed if its track is unformatted, and a loader tells of an operand that it ignores", async () => {
  const tpf = await utilityConsole({ home: smallHome() });
  await tpf.defineDeck(smallDeck().replace("RECID=IFORMAT", "RECID=#NEW,EQU=9,BAND=3"));
  expect(await tpf.ok("ZFCTB LOAD DECK")).toMatch(/FCTB9040I.*\n.*BAND has no effect/);
  await tpf.ok("ZFCTB ACTIVATE");
  expect(await tpf.refused("ZIFIL NEW/FL/00/0/5/NNN/N")).toContain("00470006000001 HAS NOT BEEN FORMATTED");
});
