import { expect, test } from "vitest";
import { smallDeck, smallHome, utilityConsole } from "./support.ts";

const idsIn = (text) => text.match(/(?<=^ODBR)\d{4}/gm).join(" ");

/** #MAIN and the pool, 288 records in all, are to move at 100 a second. */
async function loaded(...options) {
  const tpf = await utilityConsole({ home: smallHome() });
  await tpf.defineDeck(smallDeck({ main: 2 }));
  await tpf.ok(`ZODBR PROFILE STARTLVL-1 ${options.join(" ")}`, "ZODBR LOAD DECK");
  const moved = async () =>
    Number(/COMP - ([\d ]{27})/.exec(await tpf.ok("ZODBR DISPLAY STATUS"))[1].replaceAll(" ", ""));
  return { ...tpf, moved };
}

test("the demo's #HOTREC moves with the manual's messages", async () => {
  const tpf = await utilityConsole();
  tpf.file("#HOTREC", 0xff, "LAST");
  expect(await tpf.ok("ZDSMG DEF TLDF PATH-'/decks/moved'")).toBe("DSMG0001I DDNAME TLDF          DEFINED+");
  expect(idsIn(await tpf.ok("ZODBR LOAD TLDF"))).toBe("2012 2413");
  const schedule = await tpf.ok("ZODBR DISPLAY OMST ALL");
  expect(schedule).toMatch(/SPLITS: +TODO - 000001 +ORDINAL: +TODO - 000 000 000 000 000 000 256\n/);
  expect(schedule).toContain("END   ORD 00000000000000FF  BASE MCHR 00510050000202  ALT MCHR 00510064000202");
  expect(await tpf.ok("ZODBR DISPLAY OMST SUM")).not.toContain("#HOTREC");
  expect(idsIn(await tpf.ok("ZODBR START"))).toBe("2012 2200 3030 2180");
  expect(await tpf.refused("ZODBR ACCEPT")).toContain("THE MOVE IS NOT COMPLETE");
  expect(idsIn(await tpf.ok("SIM ADVANCE SEC(1)"))).toBe("2251 2250 2253 2180");
  expect(idsIn(await tpf.ok("ZODBR VALIDATE ALL"))).toBe("2012 2800");
  expect(idsIn(await tpf.ok("SIM ADVANCE SEC(1)"))).toBe("2802 2801");
  tpf.file("#HOTREC", 0, "FL DELAYED");
  const accepted = await tpf.ok("ZODBR ACCEPT");
  expect(idsIn(accepted)).toBe("2012 2344 2325 2328 2345 2329 2326");
  expect(accepted).toMatch(/BUFFERS PROCESSED +1\+/);
  expect(await tpf.ok("SIM IPL CLEAR", "ZMCHR 014000FF")).toContain("00510064000202");
  expect([tpf.text("#HOTREC", 0), tpf.text("#HOTREC", 0xff)]).toEqual(["FL DELAYED", "LAST"]);
});

test("workers move 100 records a second each, and a record that is filed during a pause is in both places", async () => {
  const tpf = await loaded();
  await tpf.ok("ZODBR START", "SIM ADVANCE SEC(1)", "ZODBR PAUSE", "SIM ADVANCE SEC(60)");
  expect(await tpf.moved()).toBe(100);
  tpf.file("#MAIN", 5, "BEHIND THE WORKERS");
  expect(await tpf.ok("ZODBR LEVEL 2", "ZODBR RESTART", "ZODBR DISPLAY ECBLEVEL")).toMatch(
    /ALLOWED: 0002 +CUR ECBS: +0002/,
  );
  await tpf.ok("SIM ADVANCE SEC(1)", "ZODBR ACCEPT");
  expect(tpf.text("#MAIN", 5)).toBe("BEHIND THE WORKERS");
});

test("a copy that is split in the middle of a move is whole, under the old layout", async () => {
  const tpf = await utilityConsole();
  await tpf.establish();
  await tpf.ok("ZDSMG DEF D PATH-'/decks/moved'", "ZODBR LOAD D", "ZODBR LEVEL 1", "ZODBR START");
  await tpf.ok("SIM ADVANCE SEC(1)", "ZODBR PAUSE");
  for (const ordinal of [0, 255]) tpf.file("#HOTREC", ordinal, "MEANWHILE");
  await tpf.split();
  await tpf.ok("ZODBR RESTART", "SIM ADVANCE SEC(2)", "ZODBR ACCEPT", "SIM IPL SYSTEM(TPFT)");
  expect(await tpf.ok("TPFT/ZMCHR 014000FF")).toContain("00510050000202");
  expect([0, 255].map((ordinal) => tpf.text("#HOTREC", ordinal, "TPFT"))).toEqual(["MEANWHILE", "MEANWHILE"]);
});

test("after an IPL the move waits for RESTART, at its last keypoint", async () => {
  const tpf = await loaded();
  await tpf.ok("ZODBR START", "SIM ADVANCE SEC(1)", "ZODBR PAUSE", "ZODBR RESTART", "SIM ADVANCE SEC(1)");
  expect(await tpf.moved()).toBe(200);
  await tpf.ok("SIM HALT", "SIM IPL", "SIM ADVANCE SEC(60)");
  expect(await tpf.moved()).toBe(100);
  await tpf.ok("ZODBR RESTART", "SIM ADVANCE SEC(2)", "ZODBR ACCEPT");
});

test("validation finds damaged places, logs them and pauses, and ACCEPT is refused until they are mended", async () => {
  const tpf = await loaded("VRETRY-0 PATH-'/logs'");
  await tpf.ok("ZODBR START", "SIM ADVANCE SEC(3)", "ZAFIL 00480003000001 0 FF", "ZAFIL 00490003000001 0 FF");
  expect(await tpf.ok("ZODBR VALIDATE ALL", "SIM ADVANCE SEC(9)")).toMatch(/ORDINAL 0\n.*ORDINAL 1\n.*ODBR9021W/s);
  expect(tpf.look(({ files }) => files.readText("/logs/errors.log")).match(/VALIDATE ERROR FOR #MAIN/g)).toHaveLength(
    2,
  );
  expect(await tpf.ok("ZODBR RESTART", "SIM ADVANCE SEC(9)")).toContain("ENTRIES WITH ERRORS: 1");
  expect(await tpf.refused("ZODBR ACCEPT")).toContain("#MAIN ORDINAL 0 DIFFERS");
  await tpf.ok("ZODBR CANCEL", "ZODBR START", "SIM ADVANCE SEC(3)", "ZODBR ACCEPT");
});

test("with VTYPE-MANUAL a validation must come first, and ACCEPT sees what VINTVAL passes over", async () => {
  const tpf = await loaded("VTYPE-MANUAL VINTVAL-3 STACON-NO");
  expect(await tpf.ok("ZODBR START", "SIM ADVANCE SEC(3)")).not.toContain("ODBR2180I");
  await tpf.ok("ZODBR VALIDATE ALL", "ZODBR VALIDATE STOP");
  expect(await tpf.refused("ZODBR ACCEPT")).toContain("HAS NOT BEEN VALIDATED");
  await tpf.ok("ZAFIL 00490003000001 0 FF");
  expect(await tpf.ok("ZODBR VALIDATE ALL", "SIM ADVANCE SEC(9)")).not.toContain("ERROR");
  expect(await tpf.refused("ZODBR ACCEPT")).toContain("#MAIN ORDINAL 1 DIFFERS");
});

test("a move never passes over a record that it cannot read", async () => {
  const tpf = await loaded("VERROR-20 STATIM-1");
  await tpf.ok("SIM FAIL DEVN(7001)", "SIM FAIL DEVN(7101)", "ZODBR START");
  expect(await tpf.minutes(5)).toMatch(/MOVE ERROR FOR #MAIN ORDINAL 1\n.*ODBR2180I.*ODBR9021W/s);
  expect(await tpf.moved()).toBe(1);
});

test("PROFILE shows the options beside those before the change", async () => {
  const tpf = await utilityConsole({ home: smallHome() });
  expect(await tpf.ok("ZODBR PROFILE FSC-NO KEYTIME-7")).toMatch(/KEYTIM +- 07 +KEYTIM +- 02\nFSC +- NO +FSC +- YES\n/);
});

test("DELETE drops the deck, and frees ZFCTB", async () => {
  const tpf = await loaded();
  await tpf.defineDeck(smallDeck({ formats: true }));
  expect(await tpf.refused("ZFCTB LOAD DECK")).toContain("ZODBR HAS AN ALTERNATE FCTB");
  await tpf.ok("ZODBR START", "ZODBR DELETE", "ZFCTB LOAD DECK");
  expect(await tpf.refused("ZODBR START")).toContain("NO ALTERNATE FCTB IS LOADED");
});

test.each([
  ["ZODBR", smallDeck(), "MOVES NO RECORD"],
  ["ZODBR", smallDeck({ main: 2 }).replace("BASE=00300", "BASE=00700"), "00470007000001 IS NOT SPARE IN THE CURRENT"],
  ["ZODBR", smallDeck({ main: 2 }).replace("BASE=00100", "BASE=00700"), "00470001000001 IS NOT SPARE IN THE ALTERNATE"],
  ["ZODBR", smallDeck({ main: 2 }).replace("BASE=00300", "BASE=00200"), "/deck:"],
  ["ZFCTB", smallDeck({ main: 2 }), "MOVES RECORDS OF #MAIN POOL"],
  ["ZFCTB", smallDeck().replace("DUPE=NO,EQU", "DUPE=YES,EQU"), "MOVES RECORDS OF #SOLO"],
  ["ZFCTB", smallDeck().replace("EQU=2", "EQU=3"), "#SOLO MUST KEEP EQU=2"],
  ["ZFCTB", smallDeck().replace("LSA,RECID=#SOLO", "SSA,RECID=#SOLO"), "#SOLO MUST KEEP SIZE LARGE"],
  ["ZFCTB", smallDeck().replace("RECNO=48", "RECNO=47"), "POOL F00 HAS RECORDS IN USE"],
])("%s LOAD refuses deck %#", async (command, deck, cause) => {
  const tpf = await utilityConsole({ home: smallHome() });
  await tpf.defineDeck(deck);
  await tpf.ok("ZCFIL COPY FROMFA-00100000");
  expect(await tpf.refused(`${command} LOAD DECK`)).toContain(cause);
});

test("records cannot be moved to a format range that became SPARE before it was formatted", async () => {
  const tpf = await utilityConsole({ home: smallHome() });
  for (const formats of [true, false]) {
    await tpf.defineDeck(smallDeck({ formats }));
    await tpf.ok("ZFCTB LOAD DECK", "ZFCTB ACTIVATE");
  }
  await tpf.defineDeck(smallDeck({ main: 2 }));
  expect(await tpf.refused("ZODBR LOAD DECK")).toContain("TRACKS THAT ARE NOT FORMATTED");
});

test("a deck that drops records is loaded with a warning", async () => {
  const tpf = await utilityConsole({ home: smallHome() });
  await tpf.defineDeck(smallDeck().replace("#SOLO,RECNO=6", "#SOLO,RECNO=4"));
  expect(await tpf.enter("ZFCTB LOAD DECK")).toMatchObject({
    rc: 4,
    text: expect.stringContaining("#SOLO ORDINALS 4 TO 5"),
  });
});

test("data definitions are listed and released, and stay inside the file system", async () => {
  const tpf = await utilityConsole({ home: smallHome() });
  expect(await tpf.refused("ZDSMG DEF OUT PATH-'/../../site.xml'")).toMatch(/leads out/i);
  expect(await tpf.ok("ZDSMG DEF NONE PATH-'/None'", "ZDSMG DISPLAY")).toMatch(/^NONE +\/None$/m);
  expect(await tpf.refused("ZODBR LOAD NONE")).toMatch(/no file '\/None'/i);
  await tpf.ok("ZDSMG RELEASE NONE");
  expect(await tpf.refused("ZODBR LOAD NONE")).toContain("DDNAME NONE IS NOT DEFINED");
});

test("a validation that is stopped does not take back an earlier one's error", async () => {
  const tpf = await loaded("VRETRY-0");
  const validate = (...then) => tpf.ok("ZODBR VALIDATE ALL", ...then, "ZODBR DISPLAY OMST ALL");
  await tpf.ok("ZODBR START", "SIM ADVANCE SEC(3)", "ZAFIL 00480003000001 0 FF");
  expect(await validate("SIM ADVANCE SEC(9)")).toMatch(/#MAIN.*COMP +ERROR/);
  expect(await validate("ZODBR VALIDATE STOP")).toMatch(/#MAIN.*COMP +ERROR/);
  await tpf.ok("ZAREC LMAIN.0 0 00");
  expect(await validate("SIM ADVANCE SEC(9)")).toMatch(/#MAIN.*COMP +COMP/);
});

test("a type that takes over a dropped one's address or place gets no delayed record, and none that is too long", async () => {
  const tpf = await utilityConsole({ home: smallHome() });
  async function install(deck) {
    await tpf.defineDeck(deck);
    for (const line of ["ZFCTB LOAD DECK", "ZFCTB ACTIVATE"]) expect((await tpf.enter(line)).rc).toBe(4);
  }
  tpf.file("#MAIN", 0, "FL".padEnd(500, "X"));
  await install(`RAMFIL TYPE=4SA,RECID=#HEIR,RECNO=3,DUPE=YES,BASE=00900,EQU=1
RAMFIL TYPE=SSA,RECID=#SMALL,RECNO=3,DUPE=YES,BASE=00100,EQU=3\nRAMEND\n`);
  expect([tpf.text("#HEIR", 0), tpf.text("#SMALL", 0)]).toEqual(["", "FL".padEnd(381, "X")]);
  await tpf.ok("ZAREC LSMALL.0 2 C1");
});
