import { expect, test } from "vitest";
import { kindOfFile } from "../../../src/dialogs/file-kinds.ts";
import { check, gdpsSite, geoparm } from "./site.ts";

const changed = (from, to) => geoparm({ primary: "SWAP,GO" }).replace(from, to);

test.each([
  ["SWAP,GO", "SWAP", "3 error: PRIMARYFAILURE lacks what to do if no swap is possible: GO or STOP."],
  ["PPRCFAILURE=GO", "PPRCFAILURE=SWAP", "4 error: In PPRCFAILURE, the policy takes GO, STOP or COND, not 'SWAP'."],
  ["PPRCFAILURE=GO", "PRIMARYFAILURE=GO", "4 error: PRIMARYFAILURE is given twice."],
  ["PPRCFAILURE=GO", "PPRCFAILURE", "4 error: PPRCFAILURE needs an equals sign and a value."],
  ["GEOPLEX OPTIONS\n", "", "2 error: A heading must come first: GEOPLEX OPTIONS, LINKS, MIRROR or NONSHARE."],
  ["GEOPLEX NONSHARE", "GEOPLEX SHARE", "15 error: A section of this member is GEOPLEX OPTIONS, LINKS, MIRROR or"],
  ["NF,00000002'", "NF,00000002", "6 error: The value of SITE1 must be in one pair of quotes"],
  ["NF,00000002'", "NF'", "6 error: SITE1 lacks a link: 8 hexadecimal digits"],
  ["NF,00000002'", `NF${",00000002".repeat(9)}'`, "6 error: A path has at most 8 links, not 9."],
  ["NF,00000002", "NF,02000002", "6 error: The second digit of link 02000002 must be 0"],
  ["NF,00000002", "N,00000002", "6 error: In SITE1, critical and protocol takes NE, NF, YE or YF, not 'N'."],
  ["SITE1='A200", "SITE1='A101", "8 error: The path A101,B102 is given already, in line 6."],
  ["SITE1='A200", "SITE1='A201", "13 error: GEOPLEX LINKS has no SITE1 statement for A200,B102."],
  ["SITE2='B102,A200", "*", "13 warning: GEOPLEX LINKS has no SITE2 statement for B102,A200"],
  ["PPRCSSID='A101,B102'", "*", "12 error: A PPRCSSID statement must come before"],
  ["3200,2,N", "3200,0A,N", "12 error: In PPRC, the count takes a whole number from 1 to 256, not '0A'."],
  ["3200,2,N", "FFFF,2,N", "12 error: 2 devices from FFFF would pass FFFF."],
  ["3200,2,N", "3200,9,N", "14 error: Device 3208 is named already, in line 12."],
  ["3200,2,N", "3200,2,N,,3210", "12 warning: The FlashCopy devices have no effect"],
  ["3200,2,N", "3200,2,N,1200,3210,1", "12 warning: The FlashCopy", "12 error: PPRC has no place for '1'."],
  ["NONSHARE='1177'", "PPRC='1177'", "16 error: The statement must be NONSHARE, not 'PPRC'."],
  ["NONSHARE='1177'", "NONSHARE='1177,C'", "16 error: NONSHARE ends in C, and no line continues it."],
  [/^PPRC=.*/gm, "", "1 error: There is no PPRC statement"],
])("check finds %s changed to %s", async (from, to, ...findings) => {
  expect(await check(changed(from, to))).toEqual(findings.map((finding) => expect.stringContaining(finding)));
});

test("a member may be in lower case, numbered and continued", async () => {
  const continued = changed("NF,00000002'", "NF,00000002,C'\n* A comment\n     00010102'").toLowerCase();
  const numbered = continued.replace(/^.+$/gm, (line, at) => line.padEnd(72) + String(at + 100).padStart(8, "0"));
  expect(await check(numbered)).toEqual([]);
  const site = await gdpsSite();
  site.member("GEOPARM", numbered);
  expect(await site.ok("GDPS CONFIG")).toBe("GEO9002I CONFIGURATION LOADED: PATHS(4) PAIRS(4) SESSIONS(0)");
  const path = { type: "CU", from: "41001", fromCu: 1, to: "42001", toCu: 2 };
  expect(site.home.simulation.read(({ paths }) => paths.query(path))).toMatchObject({
    freezable: true,
    ports: [{ fromPort: 0 }, { fromPort: 1 }],
  });
  expect(site.pairs()).toEqual([undefined, undefined, undefined, undefined]);
  expect(await site.status()).toBe("MIRRORING(NOK) HYPERSWAP(DISABLED) PRIMARY(SITE1)");
});

test("check reads a script, and still takes an exec for an exec", async () => {
  expect(await check("* Drill\nCOMM='It''s over,C'\nDASD='%1'\nDASD='STOP'\nSYSTEM='LOAD'\n")).toEqual([
    expect.stringMatching(/^4 error: DASD takes START SECONDARY, .* not 'STOP'\.$/),
    expect.stringMatching(/^5 error: The statement must be DASD, .* not 'SYSTEM'\.$/),
  ]);
  expect((await kindOfFile("dasd='3390'\nsay dasd\n")).title).toBe("execs");
});

test("CONFIG holds the member against the site, and a refusal changes nothing", async () => {
  const site = await gdpsSite();
  await site.refused("GDPS CONFIG", 8, "GEO9008E GDPS CONFIG: Data set GDPS.PARMLIB(GEOPARM) does not exist.");
  for (const [from, to, cause] of [
    ["3200,2,N", "3200,2", "GEOPARM:12:1: error: PPRC lacks the critical indicator"],
    ["1100,3200", "1000,3200", "GEOPARM:12:1: error: Device 1000 has the SSID A100, and PPRCSSID says A101."],
    ["1100,3200", "1100,3100", "GEOPARM:12:1: error: EAST has no device 3100."],
    ["SITE2='B102,A200", "SITE2='B102,A999", "GEOPARM:9:1: error: No control unit has the SSID A999."],
    ["00101000", "00101001", "GEOPARM:9:1: error: LINK 00101001 must end in 00"],
    ["00101000", "00202000", "Those that are: 00101000 00111100."],
  ]) {
    site.member("GEOPARM", changed(from, to));
    await site.refused("GDPS CONFIG", 8, cause);
  }
  await site.refused("GDPS STATUS", 8, "GDPS has no configuration.");
  await site.refused("VPCEXIT2 60 DASD START SECONDARY", 8, "E801");

  site.member("GEOPARM", changed("3200,2,N", "3200,2,N,1200"));
  await site.ok("GDPS CONFIG");
  expect(site.home.strictness.warnings).toEqual([
    expect.stringContaining("GEOPARM:14: A swap needs devices 2000 and 3208 to have the same CCA."),
    expect.stringContaining("GEOPARM:12:1: warning: The FlashCopy"),
  ]);
});

test("under --strict, a swap policy needs the volumes of each pair at one CCA", async () => {
  const site = await gdpsSite({ strict: true });
  site.member("GEOPARM", geoparm({ primary: "SWAP,GO" }));
  await site.refused("GDPS CONFIG", 8, "GEO9008E GEOPARM:14");
  site.member("GEOPARM", geoparm());
  await site.ok("GDPS CONFIG");
});

test("a swap policy needs freeze Y on each path that has pairs, and on no other", async () => {
  const site = await gdpsSite({ strict: true });
  const even = geoparm({ primary: "SWAP,GO", second: "N,NF" }).replace("2000,3208", "2008,3208");
  site.member("GEOPARM", even);
  await site.refused("GDPS CONFIG", 8, "GEO9008E GEOPARM:8: A swap needs freeze Y");
  site.member("GEOPARM", even.replace(/PPRCSSID='A200.*\n.*\n/, ""));
  await site.ok("GDPS CONFIG");
});

test("bad operands give 12, and a viewer 16", async () => {
  const site = await gdpsSite();
  await site.refused("GDPS SCRIPT", 12, "GEO9012E");
  await site.refused("GDPS SCRIPT(A B)", 12, "It takes (name), not '(A B)'.");
  await site.refused("GDPS SWAP", 12, "It takes CONFIG");
  await site.refused("VPCEXIT2 DASD RECOVER", 12, "It takes nnn name [text]");
  await (await gdpsSite({ access: "query" })).refused("GDPS CONFIG", 16, "GEO9016E");
});
