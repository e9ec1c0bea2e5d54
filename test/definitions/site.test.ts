import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import {
  isInStorageGroup,
  parseSite,
  readSite,
  SOUND_INSTALLATION,
  writeSite,
} from "../../src/definitions/site/index.ts";
import { packageFile } from "../../src/text/package-files.ts";
import { findingsOf } from "./samples.ts";

const SITE = `<SiteDescription version="1" gmtOffset="+05:30">
<Site dad="PUNE"><StorageGroup name="SGDB" volsers="DB* LOG001"/></Site>
<Array serial="11111" site="PUNE" model="VSP5100" microcode="1" interfaceType="5050" keys="SI">
<ControlUnit cu="00" ssid="1000">
<Volumes cca="00" count="3" cylinders="10" volsers="A%20B * C"><Devices dad="PUNE" first="17000" online="Y"/></Volumes>
<Volumes cca="10" count="16" cylinders="10" firstVolser="TSO0F8"><Devices dad="PUNE" first="7010" online="N"/></Volumes>
</ControlUnit>
</Array>
</SiteDescription>`;

it("reads ranges, and gives what is left out a sound default", () => {
  const { hardware, hosts, ...settings } = parseSite(SITE, "F");
  expect(settings).toEqual({ userId: "BCMUSER", gmtOffset: 5.5 * 3_600_000 });
  expect(hosts).toMatchObject([{ dad: "PUNE", systemName: "PUNE", installation: SOUND_INSTALLATION }]);
  expect(hardware.arrays[0].controlUnits[0].volumes).toMatchObject([
    { volsers: ["A B", "", "C"], hosts: [{ dad: "PUNE", firstDevice: 0x17000, online: true }] },
    { firstCca: 16, count: 16, volsers: { prefix: "TSO", first: 0xf8 } },
  ]);
  const members = ["DB2001", "LOG001", "LOG002", "ADB001"].filter((volser) =>
    isInStorageGroup(hosts[0].storageGroups[0], volser),
  );
  expect(members).toEqual(["DB2001", "LOG001"]);
});

it("takes an Installation element as all that is installed", () => {
  const text = SITE.replace("<StorageGroup", '<Installation staticHostId="2F"/><StorageGroup');
  expect(parseSite(text, "F").hosts[0].installation).toEqual({ staticHostId: "2F" });
});

it("folds a long value, and writes any character so that it reads back", () => {
  const site = parseSite(SITE, "F");
  const description = `<"a" & 'b'> &amp; \x85 ^= \u2028 \n ${"word ".repeat(60)}end`;
  const sites = site.hardware.sites.map((each) => ({ ...each, description }));
  const text = writeSite({ ...site, hardware: { ...site.hardware, sites } });
  expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThan(130);
  expect(readSite(Buffer.from(text), "F").hardware.sites).toEqual(sites);
});

it("writes the demo's file as it is", () => {
  const text = readFileSync(packageFile("config/site.xml"), "utf8");
  expect(writeSite(parseSite(text, "F"))).toBe(text);
});

it.each([
  [
    'version="1"',
    'version="2"',
    '1:18: version of SiteDescription is "2", but takes 1; a later version needs a later ykterm',
  ],
  [
    "gmtOffset",
    "gmt",
    "1:30: unknown attribute gmt of SiteDescription: use version, userId, gmtOffset or closingLines",
  ],
  ['site="PUNE"', 'site="GOA"', "3:1: no Site has the dad GOA"],
  ['cca="10"', 'cca="02"', "6:1: CCA 02 is in another range too"],
  ['cca="10"', 'cca="F8"', "6:1: the range runs past CCA FF"],
  ['first="17000"', 'first="700E"', "6:66: PUNE has device 7010 twice"],
  ['first="7010"', 'first="FFF8"', "6:66: the device numbers run past FFFF"],
  ["TSO0F8", "TSOLG8", "6:1: the counter in TSOLG8 is too short for 16 volumes"],
  ['count="3"', 'count="2"', "5:1: there are 3 volsers for 2 volumes"],
  ["</Array>", '<ControlUnit cu="0" ssid="1"/></Array>', "8:1: control unit 00 is given twice"],
  [
    "</ControlUnit>",
    '<Aliases cca="F0" count="2" baseCca="02" baseCount="2" dynamic="N"/></ControlUnit>',
    "7:1: there is no base volume at CCA 03",
  ],
  [
    "</ControlUnit>",
    '<Aliases cca="E0" count="31" baseCca="00" baseCount="2" dynamic="N"/></ControlUnit>',
    "7:1: the base at CCA 00 has over 15 aliases",
  ],
  [
    "</Array>",
    '</Array><Link from="11111" fromPort="0" to="22222" toPort="0" megabitsPerSecond="1"/>',
    "8:9: no Array has the serial 22222",
  ],
])("locates the fault when %s becomes %s", (from, to, finding) => {
  expect(findingsOf(() => parseSite(SITE.replace(from, to), "F"))).toEqual([finding]);
});

it.each([
  ['partner="000190345346"', 'partner="000190345347"', "no EmcArray has the serial 000190345347"],
  ['partner="000190345346"', 'partner="000192644069"', "an RDF group must lead to another array"],
  ['directors="87"', 'directors="87 129"', "one to eight different numbers from 1 to 128"],
  ['microcode="5978"', 'microcode="5773"', "5876"],
  ['serial="000197746335"', 'serial="000197741001"', "array 41001 is given twice"],
  [
    'microcode="5978">',
    'microcode="5978"><RdfGroup number="10" partner="000190345346" directors="1" partnerDirectors="2"/>',
    "array 000190345346 already has an RDF group 10",
  ],
])("refuses a Dell EMC array with %s changed to %s", (from, to, finding) => {
  const text = readFileSync(packageFile("config/site.xml"), "utf8").replace(from, to);
  expect(() => parseSite(text, "F")).toThrow(finding);
});
