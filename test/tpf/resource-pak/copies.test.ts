import { expect, test } from "vitest";
import { emcConsole, symmApi } from "./support.ts";

/** Ordinal 0 of #HOTREC, which is on the first prime. */
const RECORD = "01400000";
const SETTLE = "SIM ADVANCE SEC(30)";
const REFRESH = "ZUOMA REF GRO-GROUP1";
const SHOW = `ZUCPY ${RECORD} GRO-GROUP1`;
const fdrsc = (code) => `UCPY0001E Error on FDRSC call - 00000${code}`;
const file = (data) => `ZAFIL ${RECORD} 0 ${data}`;

async function withSplitClone() {
  const tpf = await emcConsole();
  await tpf.ok(file("C1C1"), "ZUTIM EST GRO-GROUP1", SETTLE, "ZUTIM SPL GRO-GROUP1", file("C2C2"), REFRESH);
  return tpf;
}

test("ZUCPY shows a record as it was at the split, by file address or on one module's clone", async () => {
  const { ok, refuses } = await withSplitClone();
  expect(await ok(SHOW)).toMatch(/^UCPY0010I BEGIN DISPLAY\n00000000- C1C10000 /);
  expect(await ok(`ZDFIL ${RECORD}`)).toContain("C2C20000");
  expect(await ok(`ZUCPY ${RECORD} 1.1 GRO-GROUP1`)).toMatch(/\n00000001- C1 +A\n/);
  await ok("SIM FAIL DEVN(83D0)");
  expect(await ok(SHOW)).toContain("C1C1");
  expect(await ok("ZUCPY 00480050000001 GRO-GROUP1")).toContain("C1C1");
  await refuses("ZUCPY 00470050000001 GRO-GROUP1", fdrsc("3E0"));
  await refuses(`ZUCPY ${RECORD} FFF.1 GRO-GROUP1`, "UCPY0003E");
  await refuses("ZUCPY 0FF00000 GRO-GROUP1", fdrsc("157"));
  await refuses("ZUCPY 00470FFF000001 GRO-GROUP1", fdrsc("158"));
});

test("ZUCPY goes by each pair's last operation, as of the refresh", async () => {
  const { ok, refuses } = await emcConsole();
  await refuses(`ZUCPY ${RECORD} 0.FFF`, "BPKD0059E");
  await refuses(SHOW, fdrsc("250"));
  await refuses("ZUOMA DIS OCD", "UOMA0021E");
  await ok(REFRESH);
  await refuses(SHOW, fdrsc("318"));
  await refuses(`ZUCPY ${RECORD} GRO-RDF1`, fdrsc("253"));
  await ok("ZUTIM EST GRO-GROUP1", "ZUTIM EST GRO-GROUP2", REFRESH, "ZUTIM SPL GRO-GROUP1");
  await refuses(SHOW, fdrsc("304"));
  await refuses(`ZUCPY ${RECORD} GRO-GROUP2`, fdrsc("250"));
  await ok(REFRESH, SHOW, "ZUTIM REE GRO-GROUP1");
  await refuses(SHOW, fdrsc("3E0"));
  await ok(REFRESH);
  await refuses(SHOW, fdrsc("308"));
  expect(await ok("ZUTIM TER GRO-GROUP2")).toContain("4 OF ITS TARGETS ARE LEFT WITH AN UNFINISHED COPY");
  await ok(SETTLE, "ZUTIM TER GRO-GROUP1", REFRESH, SHOW);
  expect(await ok("ZUOMA DIS TST 48 2 GRO-GROUP1")).toContain(
    "\n0048 83C2 000003C2 000003D2 83D2 Terminate\n0049 83C1 000003C1 000003D1 83D1 Terminate\nEnd",
  );
  await refuses("ZUOMA DIS TST 4B 1 GRO-GROUP1", "UOMA0024E");
  await refuses("ZUOMA REF GRO-NOSUCH", "UOMA0022E");
  await ok("ZRIPL");
  await refuses(SHOW, fdrsc("250"));
});

test("ZUCPY warns of a clone that was terminated before its copy had finished, refreshed or not", async () => {
  const { ok, enter } = await withSplitClone();
  const warned = { rc: 4, text: expect.stringMatching(/^UCPY0010I [^]*C1C1[^]*UCPY9000W/) };
  await ok("ZUTIM TER GRO-GROUP1", SHOW, "ZUTIM EST GRO-GROUP1", "ZUTIM TER GRO-GROUP1");
  expect(await enter(SHOW)).toMatchObject(warned);
  await ok(REFRESH);
  expect(await enter(SHOW)).toMatchObject(warned);
  expect(await ok("ZUTIM EST GRO-GROUP1", SETTLE, "ZUTIM TER GRO-GROUP1", REFRESH, SHOW)).toContain("C2C2");
});

test("ending a restore that has not finished is a warning about the sources", async () => {
  const { ok, enter } = await withSplitClone();
  await ok("ZCYCL 1052", "ZUTIM REST GRO-GROUP1");
  const { rc, text } = await enter("ZUTIM TER GRO-GROUP1");
  expect([rc, text]).toEqual([4, expect.stringMatching(/^UTIM9008W 2 OF THE GROUP'S SOURCES/)]);
  expect(text).not.toContain("TARGETS");
});

test("a refusal names the state of the pair that stands in the way", async () => {
  const { ok, enter } = await emcConsole();
  await ok("ZUTIM EST GRO-GROUP1", "ZUTIM SPL GRO-GROUP1");
  expect((await enter("ZUTIM TER GRO-GROUP1")).text).toMatch(/THE PAIR IS SPLITTING, WITH AN ITRK OF [1-9]/);
  expect(await ok(SETTLE, "ZUTIM DIS GRO-GROUP1")).toMatch(/ SPLIT +0 100/);
});

test("the split of a synchronized clone is over at once, even just after a write", async () => {
  const { ok } = await emcConsole();
  await ok("ZUTIM EST GRO-GROUP1", SETTLE, "ZAFIL 01400001 0 C1C2", "ZUTIM SPL GRO-GROUP1", "ZUTIM TER GRO-GROUP1");
  expect(await ok("ZUOMA REF GRO-GROUP1", "ZUCPY 01400001 GRO-GROUP1")).toContain("C1C20000");
});

test("a restore of the modules needs 1052 state, and then an IPL", async () => {
  const { ok, refuses } = await withSplitClone();
  await refuses("ZUTIM REST GRO-GROUP1", "UTIM9006E");
  await ok("ZCYCL 1052", "SIM VARY DEVN(83D1) ONLINE");
  await refuses("ZUTIM REST GRO-GROUP1", "UTIM9005E");
  await ok("SIM VARY DEVN(83D1) OFFLINE", "ZUTIM REST GRO-GROUP1", REFRESH, SETTLE);
  await refuses(SHOW, fdrsc("310"));
  await refuses("ZCYCL NORM", "CYCL9003E");
  expect(await ok("ZRIPL", "ZCYCL NORM", `ZDFIL ${RECORD}`)).toContain("C1C10000");
});

test("ZUTIM refuses what the pairs' state rules out, and the groups of ZURDF", async () => {
  const { ok, refuses } = await emcConsole();
  await refuses("ZUTIM SPL GRO-GROUP1", "UTIM9005E GROUP GROUP1 WAS REFUSED WITH CODE E907");
  await refuses("ZUTIM EST GRO-RDF1", "UTIM9002E");
  await ok("ZUTIM EST GRO-GROUP1", SETTLE);
  await refuses("ZUTIM REE GRO-GROUP1", "UTIM9005E GROUP GROUP1 WAS REFUSED WITH CODE E908");
  expect(await ok("ZUTIM DIS GRO-GROUP1")).toMatch(/44069 000003C3 {2}44069 000003D3 {2}SYNCHRONIZED +0 100/);
  expect(await ok("ZUFRT DIS 83C0 FID-104")).toMatch(/TimeFinder\/Clone +Y {2}N {2}00000001/);
});

test("ZUDVQ shows SRDF's roles on both arrays, and the tracks that a broken link leaves owed", async () => {
  const { ok, refuses } = await emcConsole();
  const [near, far] = ["ZUDVQ 83C0 3C0 1", "ZUDVQ 83C0 3C0 1 MHL1-10"];
  expect(await ok(near)).toMatch(/000003C0 DLX +R\/W +THIN +0 /);
  expect(await ok("ZURDF CRT GRO-RDF1", SETTLE, far)).toMatch(/000003C0 DL2 +R\/O +\*TGT\* +0 /);
  await ok("SIM FAIL LINK(44069,45346)", file("C1"));
  expect(await ok(near)).toMatch(/000003C0 DL1 +R\/W +\*SRC\* +0 N\/A +0 \*TGT\* +1 /);
  expect(await ok("ZUGRP DIS SDA-83C0")).toContain(" 87  10 000190345346  49  10 FNY 0A-069-346 Static");
  await refuses(far, symmApi("UDVQ0001E", "87"));
  await refuses("ZURDF SWAP GRO-RDF1", "URDF9004E");
  await refuses("ZURDF RES GRO-RDF1", "URDF9005E");
  await ok("SIM REPAIR LINK(44069,45346)", "ZURDF RES GRO-RDF1", SETTLE, file("C2"));
  expect(await ok("ZUECS 83C0 LINK")).toMatch(/Dir: 57\n.*\nWrites: +2 /);
  expect(await ok("ZURDF SUS GRO-RDF1", "ZURDF SWAP GRO-RDF1", far)).toMatch(/000003C0 DL1 +R\/W /);
  await refuses("ZURDF RES GRO-RDF1", "URDF9006E");
  expect(await ok("ZURDF DEL GRO-RDF1", "ZUDVQ 83C0 SUMM MHL1-10")).toMatch(/000003C0 000003FF \| DLX \| 64 /);
});

test("SIM VERIFY judges a clone, and finds an SRDF target by its source", async () => {
  const { ok, enter } = await withSplitClone();
  const verify = async (targets = "") => (await enter(`SIM VERIFY DEVICES(83C0-83C3) ${targets}`)).text;
  expect(await verify("TARGETS(83D0-83D3)")).toMatch(/^CONSISTENT .* 2 writes/);
  expect(await verify()).toContain("DEVICES needs TARGETS");
  await ok("ZURDF CRT GRO-RDF1");
  expect(await verify()).toMatch(/^INCONSISTENT/);
  await ok(SETTLE);
  expect(await verify()).toBe("IDENTICAL");
});

test("a system can swap its modules to the far array, and swap them back", async () => {
  const { ok } = await emcConsole();
  const turn = ["ZURDF SWAP GRO-RDF1", "ZURDF RES GRO-RDF1", SETTLE];
  await ok(file("C1"), "ZURDF CRT GRO-RDF1", SETTLE, "ZCYCL 1052", ...turn);
  expect(await ok("ZUDVQ 83C0 3C0 1")).toMatch(/000003C0 DL2 +R\/O /);
  expect(await ok(...turn, "ZRIPL", "ZCYCL NORM", `ZDFIL ${RECORD}`)).toContain("C1000000");
});

test("a pair that is deleted without its link is freed one side at a time", async () => {
  const { ok, enter, refuses } = await emcConsole();
  const remove = "ZURDF DEL GRO-RDF1";
  await ok("ZURDF CRT GRO-RDF1", SETTLE, "SIM FAIL LINK(44069,45346)");
  expect(await enter(remove)).toMatchObject({ rc: 4, text: expect.stringContaining("URDF9008W") });
  expect(await ok("ZURDF DIS GRO-RDF1")).toContain("HALF DELETED");
  await refuses(remove, "URDF9004E");
  expect(await ok("SIM REPAIR LINK(44069,45346)", remove, "ZURDF DIS GRO-RDF1")).toContain("NOT PAIRED");
});
