import { expect, test } from "vitest";
import { openSystem } from "../../../src/tpf/open.ts";
import { enter } from "../../../src/tpf/programs/index.ts";
import { settle } from "../../../src/tpf/system/index.ts";
import { demoHome, writeInHome } from "../../support/home.ts";
import { emcConsole } from "./support.ts";

/** Enters a program with this source, and gives what it has said and how it ended. */
function run(home, name, content) {
  home.datasets.change([{ action: "write", name: "TPF.DEMO.PROGRAMS", member: "QTST", content }]);
  return home.simulation.update((engine) => {
    const system = openSystem(home, engine, name);
    const { said, ending } = enter(system, { program: "QTST", input: "" });
    settle(system);
    return { said, how: ending?.how };
  });
}

async function homeWith(change) {
  const home = await demoHome();
  writeInHome(home, "site.xml", change);
  return home;
}

const HOLD = "call FIWHC '01400001'; call DELAY 60; call UNFRC '01400001'";

test("ZULOC shows a held record and its waiter, in their own control unit only", async () => {
  const { ok, home } = await emcConsole();
  run(home, "TPFE", HOLD);
  expect(await ok("ZULOC MPLF SDA-83C0")).toMatch(/\(1\)[^]*LOCK NAME 01400001 00000049 .*\nHOLDERS +B\nWAITERS\n/);
  run(home, "TPFE", HOLD);
  expect(await ok("ZULOC MPLF SDA-83C0")).toMatch(/WAITERS +B\n/);
  expect((await ok("ZULOC ATTN SDA-83C0")).match(/4001 83C0 +2 01400001/g)).toHaveLength(1);
  expect(await ok("ZULOC MPLF SDA-8400")).not.toContain("01400001");
  expect(await ok("SIM ADVANCE SEC(130)", "ZULOC MPLF SDA-83C0")).not.toContain("01400001");
});

test("ZUECS MPLF counts holds and releases among the I/O, until it is cleared", async () => {
  const home = await homeWith((text) => text.replace('microcode="5876"', 'microcode="5978"'));
  const { ok } = await emcConsole({ home });
  run(home, "TPFE", "call FIWHC '01400001'; call UNFRC '01400001'");
  expect(await ok("ZUECS 83C0 MPLF")).toMatch(/IO Requests: +3 +MPLF IO: +2\nPercent MPLF IO: 66/);
  expect(await ok("ZUECS 83C0 CLEAR", "ZUECS 83C0 MPLF")).toMatch(/IO Requests: +0 +MPLF IO: +0\n/);
});

test("FDRSC reads from a split clone, and dumps on one that is still copying", async () => {
  const { ok, home } = await emcConsole();
  const read = () => run(home, "TPFE", "say left(FDRSC('01400001', 'group1'), 2)");
  await ok("ZAFIL 01400001 0 C1C1", "ZUTIM EST GRO-GROUP1");
  expect(read().how).toBe("dump");
  await ok("ZUTIM SPL GRO-GROUP1", "ZAFIL 01400001 0 C2C2");
  expect(read()).toEqual({ said: ["AA"], how: "exit" });
  await ok("ZUTIM REE GRO-GROUP1", "ZUTIM TER GRO-GROUP1");
  expect(read().how).toBe("dump");
});

test("a clone is not read as one group's once another group has copied other devices onto it", async () => {
  const other = '<EmcGroup name="OTHER" source="03C4" target="03D0" count="4"/>';
  const { ok, refuses } = await emcConsole({
    home: await homeWith((text) => text.replace("<TapeDrive", `${other}$&`)),
  });
  for (const name of ["GROUP1", "OTHER"])
    await ok(`ZUTIM EST GRO-${name}`, "SIM ADVANCE SEC(30)", `ZUTIM TER GRO-${name}`, "ZUOMA REF GRO-GROUP1");
  await refuses("ZUCPY 01400000 GRO-GROUP1", "UCPY0001E Error on FDRSC call - 00000318");
});

const AT_WEST = `
  <TpfSystem name="TPFR" site="WEST" sdas="83C0-83CF" like="TPFE"/>
  <TpfSystem name="TPFU" site="WEST" sdas="83F0-83F3" deck="TPF.DEMO.DECK">
    <Modules device="A" first="0047" count="2" primeSda="83F0" duplicateSda="83F2" vsnPrefix="TU"/>
    <EmcGroup name="RDF1" source="03C0" target="03C0" count="4" rdfGroup="10"/>
  </TpfSystem>
</SiteDescription>`;

test("after the loss of its site, a system at the far one swaps the pairs, and another IPLs from them", async () => {
  const devices = 'cylinders="3339"><Devices dad="WEST" first="83C0" online="N"/></Volumes>';
  const home = await homeWith((text) =>
    text
      .replace(/(ssid="E203">\s*<Volumes [^>]*)cylinders="3339"\/>/, `$1${devices}`)
      .replace("</SiteDescription>", AT_WEST),
  );
  const { ok, enter } = await emcConsole({ home });
  await ok("ZURDF CRT GRO-RDF1", "SIM ADVANCE SEC(30)", "ZAFIL 01400001 0 C1C1", "SIM FAIL SITE(EAST)");
  expect((await enter("TPFR/SIM IPL")).rc).toBe(8);
  expect(await ok("TPFU/ZURDF SWAP GRO-RDF1", "TPFR/SIM IPL", "TPFR/ZDFIL 01400001")).toContain("C1C10000");
});
