import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { builtSite, newSite, rows, TWO_ARRAYS } from "../planning/support.ts";

const fileOf = ({ home }, path) => readFileSync(join(home, path), "utf8");

it("export --all and import carry the systems, with their files and their state", async () => {
  const [site, copy, afresh] = [newSite(), newSite(), newSite()];
  const folder = join(site.folder, "out");
  await site.run("tpf", "ZCYCL CRAS");
  await site.run("export", folder, "--all");
  const imported = await copy.run("import", folder);
  expect([imported.code, imported.stdout]).toEqual([0, expect.not.stringContaining("left out")]);
  for (const path of ["site.xml", "datasets/TPF.DEMO.DECK", "tpf/TPFA/decks/moved"])
    expect(fileOf(copy, path)).toBe(fileOf(site, path));
  expect((await copy.run("tpf", "ZDSYS")).stdout).toContain("CRAS STATE");

  rmSync(join(folder, ".ykterm"), { recursive: true });
  await afresh.run("import", folder);
  expect((await afresh.run("tpf", "ZDSYS")).stdout).toContain("NORM STATE");
});

it("a home has no system until site.xml declares one, and init --update keeps that", async () => {
  const site = await builtSite(TWO_ARRAYS, "--ur", "FAR");
  expect(await site.run("tpf", "ZDSYS")).toMatchObject({ code: 8, stdout: expect.stringContaining("NO Z/TPF SYSTEM") });
  const system = `<TpfSystem name="OURS" site="FAR" sdas="6000-6001" deck="OUR.DECK">
    <Modules device="A" first="0047" count="1" primeSda="6000" duplicateSda="6001" vsnPrefix="TP"/></TpfSystem>`;
  const array = `<Array serial="77001" site="FAR" model="VSP5500" microcode="90080300" interfaceType="5050" keys="SI">
    <ControlUnit cu="00" ssid="7700"><Volumes cca="00" count="2" cylinders="3339">
    <Devices dad="FAR" first="6000" online="N"/></Volumes></ControlUnit></Array>`;
  const declared = fileOf(site, "site.xml")
    .replace("<Link", `${array}<Link`)
    .replace("</SiteDescription>", `${system}$&`);
  writeFileSync(
    join(site.home, "datasets/OUR.DECK"),
    "RAMFIL TYPE=4SA,RECID=#A,RECNO=9,DUPE=YES,BASE=01000,EQU=1\nRAMEND\n",
  );
  writeFileSync(join(site.home, "site.xml"), declared);
  expect(await site.run("tpf", "ZCYCL MESW")).toMatchObject({ code: 0 });

  expect(await site.init([...TWO_ARRAYS, ...rows(0x8004, 1, 55101)], "--update")).toMatchObject({ code: 0 });
  expect(fileOf(site, "site.xml")).toMatch(/V8004[^]*<TpfSystem name="OURS"/);
  expect((await site.run("tpf", "ZDSYS")).stdout).toContain("MESW STATE");
});

it("check reads the commands that an exec gives to ADDRESS TPF", async () => {
  const site = newSite();
  const exec = `/* REXX */ address tpf
    'TPFT/ZCYCL NORM'; 'SIM IPL CLEAR'; 'ZCYCL' arg(1); '/dev/tpf_tape/GEN'
    'ZCYCL FAST'
    'ZCYCLE NORM'
    'SIM IPL SDA(LAST)'`;
  const { code, stdout } = await site.run("check", site.file("ours.rexx", exec));
  expect([code, stdout.match(/(?<=rexx:)\d+:\d+: .*/g)]).toEqual([
    1,
    [
      expect.stringMatching(/^3:5: error: ZCYCL: .*FAST/),
      expect.stringMatching(/^4:5: error: ZCYCLE IS NOT A COMMAND/),
      expect.stringMatching(/^5:5: error: SIM: .*SDA/),
    ],
  ]);
});

it("check reads a file of operator commands", async () => {
  const site = newSite();
  const { code, stdout } = await site.run("check", site.file("first-start", "* Ours\nZVFAC FILE\n\nZCYCL FAST\n"));
  expect([code, stdout.match(/:\d+:1: \w+: \w+/g)]).toEqual([1, [":4:1: error: ZCYCL"]]);
});
