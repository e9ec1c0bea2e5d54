import { expect, test } from "vitest";
import { writeInHome } from "../../support/home.ts";
import { smallHome, utilityConsole } from "./support.ts";

const SAVE = "ZCFIL SAVE RECTYPE-MAIN START-0 END-LAST FILE-";

async function withRecord() {
  const tpf = await utilityConsole({ home: smallHome() });
  tpf.file("#MAIN", 16, "FL DELAYED");
  return tpf;
}

test("ZCFIL COPY takes a pool record unless it is given a target", async () => {
  const tpf = await withRecord();
  expect(await tpf.ok("ZCFIL COPY FROMFA-0000000000100010")).toBe(
    "CFIL0001I RECORD COPY COMPLETED SUCCESSFULLY,\nFILE ADDRESS 0000000000100010 COPIED TO 00000000F0000000+",
  );
  await tpf.ok("ZCFIL COPY FROMFA-F0000000 TOFA-00100001");
  expect(tpf.text("#MAIN", 1)).toBe("FL DELAYED");
});

test("ZIFIL saves and initializes, and a restore brings the records back once it is answered", async () => {
  const tpf = await utilityConsole();
  tpf.file("#SONLOST", 2699, "THE LAST");
  const initialized = await tpf.ok("ZIFIL SONLOST/CD/C1/0/2699/NNN/N FILE-' /sonlost.sav'");
  expect(initialized).toMatch(/^IFIL0042I .*\nIFIL0004I .* FOR \.SONLOST\+\nIFIL0005I /);
  expect(await tpf.ok("ZCFIL DISPLAY FILE='/sonlost.sav'")).toContain(
    "NAME: #SONLOST\nSIZE: 1055\nSTART: 0\nEND: A8B\n",
  );
  const asked = await tpf.ok("ZCFIL RESTORE FILE-'/sonlost.sav'");
  expect(asked).toContain("CFIL0025A ABOUT TO RESTORE #SONLOST TO #SONLOST\nORDINALS: 0 TO A8B\n");
  expect(tpf.text("#SONLOST", 2699)).toBe("CDA");
  expect(await tpf.ok("ZCFIL RESTORE CONTINUE")).toContain("2700 ORDINALS RESTORED TO RECORD #SONLOST");
  expect([tpf.text("#SONLOST", 0), tpf.text("#SONLOST", 2699)]).toEqual(["", "THE LAST"]);
});

test("ZCFIL's ordinals are hexadecimal, and ZIFIL's decimal", async () => {
  const tpf = await withRecord();
  expect(await tpf.ok("ZCFIL SAVE RECTYPE=#MAIN START=10 END=10 FILE='/a'")).toContain("1 ORDINALS SAVED");
  await tpf.ok("ZIFIL MAIN/C1C2/00/16/17/NNN/N", "ZCFIL RESTORE FILE-'/a'", "ZCFIL RESTORE CONTINUE");
  expect([15, 16, 17, 18].map((ordinal) => tpf.text("#MAIN", ordinal))).toEqual(["", "FL DELAYED", "AB", ""]);
});

test.each(["ZCFIL RESTORE CANCEL", "ZRIPL", "ZCFIL RESTORE CONTINUE"])("%s ends a restore's prompt", async (line) => {
  const tpf = await withRecord();
  await tpf.ok(`${SAVE}'/a'`, "ZCFIL RESTORE FILE-'/a'", line);
  expect(await tpf.refused("ZCFIL RESTORE CONTINUE")).toContain("NO RESTORE IS WAITING");
});

test("a tape is written and read only once it is mounted", async () => {
  const tpf = await withRecord();
  const tape = "FILE-'/dev/tpf_tape/GEN'";
  expect(await tpf.ok(`ZIFIL MAIN/CD/00/0/239/NNN/N ${tape}`)).toBe("COSK0079A *CP* HPN MOUNT GEN TAPE FOR OUTPUT+");
  expect(tpf.text("#MAIN", 16)).toBe("FL DELAYED");
  expect(await tpf.refused("ZTMNT GEN 7003 A0")).toContain("NOT A TAPE DRIVE");
  expect(await tpf.ok("ZTMNT GEN 421 A0")).toMatch(/^COTM0310I .* GEN MOUNTED ON DEVICE 0421\n.*IFIL0005I.*COTC0300A/s);
  expect(await tpf.ok(`ZCFIL RESTORE ${tape}`)).toContain("MOUNT GEN TAPE FOR INPUT");
  expect(await tpf.refused("ZTMNT GEN 421 AO")).toContain("WANTED FOR INPUT");
  await tpf.ok("ZTMNT GEN 421 AI", "ZCFIL RESTORE CONTINUE");
  expect(tpf.text("#MAIN", 16)).toBe("FL DELAYED");
  expect(await tpf.ok("ZTMNT GEN 421 AO", `${SAVE}'/dev/tpf_tape/GEN'`)).toMatch(/^CFIL0009I.*VSN A00002/s);
});

test.each([
  ["cut short", (text) => text.replace("END 1\n", ""), /cut short/i],
  ["short of a record", (text) => text.replace(/^10 .*\n/m, ""), /line 2 .* damaged/i],
  ["of another size", (text) => text.replace("4095", "1055"), /HAVE 1055 BYTES/],
  ["of another kind", () => "RAMEND\n", /not written by ZCFIL SAVE/i],
])("a file that is %s is not restored", async (_, change, cause) => {
  const tpf = await withRecord();
  await tpf.ok(`${SAVE}'/a'`, "ZCFIL RESTORE FILE-'/a'");
  writeInHome(tpf.home, "tpf/TPFA/a", change);
  expect(await tpf.refused("ZCFIL RESTORE CONTINUE")).toContain("HAS CHANGED");
  expect(await tpf.refused("ZCFIL RESTORE FILE-'/a'")).toMatch(cause);
});

test.each([
  ["ZCFIL COPY FROMFA-00200000 TOFA-00100010", /LARGE RECORD CANNOT BE COPIED TO A 4K/],
  ["ZCFIL COPY FROMFA-00200000", /NO LARGE POOL/],
  ["ZCFIL COPY FROMFA-00900000 TOFA-00100010", /NO RECORD HAS THE FILE ADDRESS/],
  ["ZIFIL MAIN/CD/00/0/240/NNN/N", /LAST ORDINAL OF #MAIN IS 239/],
  ["ZIFIL MAIN/CD/00/17/16/NNN/N", /ABOVE THE LAST/],
  ["ZIFIL NONE/CD/00/0/20/NNN/N", /NO FIXED RECORD TYPE #NONE/],
  ["ZIFIL MAIN/CD/0/20", /SONLOST\/CD/],
  ["ZIFIL MAIN/CD/00/0/20/NNN/N FILE-'../x'", /leads out/i],
])("%s is refused, and changes nothing", async (line, cause) => {
  const tpf = await withRecord();
  expect(await tpf.refused(line)).toMatch(cause);
  expect(tpf.text("#MAIN", 16)).toBe("FL DELAYED");
});
