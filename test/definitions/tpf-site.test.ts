import { expect, it } from "vitest";
import { parseSite, writeSite } from "../../src/definitions/site/index.ts";

const SITE = `<SiteDescription version="1">
<Site dad="OSLO"/><Site dad="BERGEN"/>
<Array serial="11111" site="OSLO" model="VSP5500" microcode="90080300" interfaceType="5050" keys="SI">
<ControlUnit cu="00" ssid="1000"><Volumes cca="00" count="16" cylinders="3339">
<Devices dad="OSLO" first="7000" online="N"/><Devices dad="BERGEN" first="9000" online="N"/></Volumes></ControlUnit></Array>
<TpfSystem name="ONE" site="OSLO" sdas="7000-70FF" deck="OUR.DECK">
<Modules device="A" first="0047" count="4" primeSda="7000" duplicateSda="7004" vsnPrefix="TP"/>
<Listener port="5005" program="QRES"/>
</TpfSystem>
<TpfSystem name="TWO" site="BERGEN" sdas="9000-900F" like="ONE"/>
</SiteDescription>`;

const OWN_MODULES = `deck="OUR.DECK"><Modules device="A" first="0047" count="1" primeSda="9008" duplicateSda="9007" vsnPrefix="TB"/></TpfSystem>`;

it("writes the systems as it has read them", () => {
  const site = parseSite(SITE, "site.xml");
  expect(site.tpfSystems).toHaveLength(2);
  expect(parseSite(writeSite(site), "site.xml").tpfSystems).toEqual(site.tpfSystems);
});

it.each([
  ['name="TWO"', 'name="ONE"', 10, "the system ONE is given twice"],
  ['site="BERGEN"', 'site="MOSS"', 10, "no Site has the dad MOSS"],
  ['like="ONE"', 'like="THREE"', 10, "no TpfSystem has the name THREE"],
  ['like="ONE"', 'like="TWO"', 10, "like goes round in a circle: TWO, TWO"],
  ['like="ONE"', "", 10, "TpfSystem needs either like, or both deck and Modules"],
  ['like="ONE"', 'like="ONE" deck="OTHER"', 10, "a system that is like another takes no deck"],
  ['sdas="9000-900F"', 'sdas=""', 10, "sdas names no device"],
  ['like="ONE"/>', OWN_MODULES, 10, "SDA 9007 of module 0048 is already a module of ONE"],
  ['duplicateSda="7004"', 'duplicateSda="7003"', 7, "SDA 7003 of module 004D is already a module of ONE"],
  ['duplicateSda="7004"', 'duplicateSda="700D"', 7, "SDA 7010 of module 004E is no volume of OSLO"],
  ['sdas="7000-70FF"', 'sdas="7000-7006"', 7, "SDA 7007 of module 004E is not among the system's sdas"],
  ['first="7000" online="N"', 'first="7000" online="Y"', 7, "SDA 7000 of module 0047 is online to z/OS"],
  ['first="0047"', 'first="FFF9"', 7, "the module numbers run past FFFF"],
  ["\n</TpfSystem>", '\n<Listener port="5005" program="QOTH"/></TpfSystem>', 9, "port 5005 is given twice"],
  ["\n</TpfSystem>", '\n<TapeDrive sda="700F"/></TpfSystem>', 9, "700F is a volume of OSLO"],
])("with %j changed to %j, reports line %i: %s", (before, after, line, text) => {
  expect(() => parseSite(SITE.replace(before, after), "site.xml")).toThrow(
    new RegExp(`site.xml:${line}:\\d+: error: ${text}`),
  );
});
