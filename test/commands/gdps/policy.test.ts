import { expect, test } from "vitest";
import { address, pair, units } from "../../support/ibm.ts";
import { mirroredSite, SITE1, SITE2 } from "./site.ts";

const LINK = "SIM FAIL LINK(41002,42001)";
const SECONDARY = `SIM FAIL ${address("3208")}`;
const PRIMARY = "SIM FAIL DEVN(2000)";
const SUSPEND = `CSUSPEND ${pair("2000", "3208")}`;

test.each([
  [{ pprc: "GO" }, LINK, "TRIGGER(LINK) VOLUME(41002,00,00) PPRCFAILURE(GO) ACTION(FREEZE,GO)"],
  [{ pprc: "GO", critical: "Y" }, LINK, "ACTION(FREEZE,GO)"],
  [{ pprc: "GO" }, SUSPEND, "TRIGGER(SUSPEND) VOLUME(41002,00,00) PPRCFAILURE(GO) ACTION(FREEZE,GO)"],
  [{ pprc: "COND" }, SECONDARY, "TRIGGER(SECONDARY) VOLUME(42001,02,08) PPRCFAILURE(COND) ACTION(FREEZE,GO)"],
  [{ pprc: "COND" }, "SIM FAIL ARRAY(42001)", "TRIGGER(SECONDARY)"],
])("with %o, %s freezes and production goes on", async (policy, fault, message) => {
  const site = await mirroredSite(policy);
  const [{ written }] = site.workloads();
  await site.ok(fault, "SIM ADVANCE SEC(5)");
  expect(site.console("GEO112E")).toEqual([expect.stringContaining(message)]);
  expect(site.workloads()[0].written).toBeGreaterThanOrEqual(written + 100);
  expect(await site.verdict()).toBe("CONSISTENT");
  expect(await site.status()).toBe("MIRRORING(NOK) HYPERSWAP(DISABLED) PRIMARY(SITE1)");
});

test.each([
  [{ pprc: "STOP" }, SECONDARY],
  [{ pprc: "COND" }, LINK],
  [{ pprc: "COND" }, SUSPEND],
  [{ primary: "STOP" }, PRIMARY],
])("with %o, %s resets production before another write", async (policy, fault) => {
  const site = await mirroredSite(policy);
  await site.ok(fault);
  expect(site.workloads()).toEqual([]);
  expect(site.console("GEO112E")).toEqual([expect.stringContaining("ACTION(FREEZE,STOP)")]);
  await site.ok("SIM ADVANCE SEC(300)");
  await site.refused("SIM WRITE DEVN(1100) TRACK(1) DATA(LATE)", 8, "E802");
  await site.read("1100");
  expect(await site.verdict()).toBe("IDENTICAL");
  expect(await site.ok("GDPS STATUS DETAIL")).toMatch(/GEO9005I HOST\(EAST\) PRODUCTION\(RESET\)[^]*GEO9007I .*STOP/);

  site.script("RESTART", "SYSPLEX='LOAD'");
  await site.ok("GDPS SCRIPT(RESTART)");
  await site.write("1100", "AGAIN");
});

test("the pair that met the fault shows it, and the others show the freeze", async () => {
  const site = await mirroredSite();
  await site.ok(LINK);
  expect(site.primaryCodes()).toEqual(["0A", "0A", "08", "08"]);
  expect(site.console("IEA491E")).toHaveLength(2);
});

test("a path that does not freeze sets nothing off, so the secondaries tear", async () => {
  const site = await mirroredSite({ pprc: "STOP", second: "N,NF" });
  await site.ok(LINK, "SIM ADVANCE SEC(5)");
  expect(site.console("GEO112E")).toEqual([]);
  expect(await site.verdict()).toBe("INCONSISTENT");
  expect(await site.run("VPCEXIT2 60 DASD RECOVER")).toEqual({ code: 4, output: expect.stringContaining("GEO9004W") });
});

test("so does a path that has been established again without consistency grouping", async () => {
  const site = await mirroredSite();
  await site.ok(`CESTPATH ${units("2000", "3208")} LINK(X'00101002') CGROUP(NO)`, LINK, "SIM ADVANCE SEC(5)");
  expect(await site.verdict()).toBe("INCONSISTENT");
  expect(await site.ok("GDPS STATUS DETAIL")).toMatch(
    /GEO9009I PPRC 1100 3200 DUPLEX FREEZE\(Y\)[^]*2000 3208 SUSPCU FREEZE\(N\)/,
  );
});

test.each([{ second: "N,YF" }, { second: "N,NF", critical: "Y" }])(
  "a critical pair on such a path refuses writes: %o",
  async (policy) => {
    const site = await mirroredSite(policy);
    await site.ok(LINK);
    await site.refused("SIM WRITE DEVN(2000) TRACK(1) DATA(LATE)", 8, "E516");
  },
);

test.each([PRIMARY, "SIM FAIL ARRAY(41001)"])("under SWAP, %s moves production with no write lost", async (fault) => {
  const site = await mirroredSite({ primary: "SWAP,STOP" });
  expect(await site.status()).toBe("MIRRORING(OK) HYPERSWAP(ENABLED) PRIMARY(SITE1)");
  const [{ written }] = site.workloads();
  await site.ok(fault, "SIM ADVANCE SEC(5)");
  expect(site.workloads()[0].written).toBeGreaterThanOrEqual(written + 100);
  expect(site.console("IOSHM0414I")).toEqual(["IOSHM0414I Unplanned HyperSwap Completed"]);
  expect(site.console("GEO112E")).toEqual([expect.stringContaining("PRIMARYFAILURE(SWAP,STOP) ACTION(HYPERSWAP)")]);
  expect(await site.status()).toBe("MIRRORING(NOK) HYPERSWAP(DISABLED) PRIMARY(SITE2)");
  await site.ok(`SIM AUDIT DEVICES(${SITE2})`);
  await site.refused("VPCEXIT2 60 DASD START SECONDARY", 8, "GEO9008E DASD:1: DASD='START SECONDARY'");

  await site.ok(fault.replace("FAIL", "REPAIR"));
  await site.refused("SIM READ DEVN(1100) TRACK(1)", 8, "E512");
  await site.dasd("START SECONDARY");
  expect(site.pairs().map(({ matchingPercent }) => matchingPercent)).toEqual([99, 99, 99, 99]);
  await site.ok("SIM ADVANCE SEC(5)");
  expect(await site.status()).toBe("MIRRORING(OK) HYPERSWAP(ENABLED) PRIMARY(SITE2)");

  await site.ok("SIM FAIL SITE(METRO)", "SIM ADVANCE SEC(1)", `SIM AUDIT DEVICES(${SITE1})`);
  expect(await site.status()).toBe("MIRRORING(NOK) HYPERSWAP(DISABLED) PRIMARY(SITE1)");
  expect(site.workloads()).toHaveLength(1);
});

test.each(["GO", "STOP"])("when no swap is possible, %s applies, once for each failure", async (word) => {
  const site = await mirroredSite({ primary: `SWAP,${word}` });
  await site.ok(LINK, PRIMARY, "SIM FAIL PORT(41001,00)", "SIM REPAIR LINK(41002,42001)");
  expect(site.console("GEO112E")).toEqual([expect.anything(), expect.stringContaining(`ACTION(FREEZE,${word})`)]);
  expect((await site.run("SIM WRITE DEVN(1100) TRACK(1) DATA(LATE)")).code).toBe(word === "GO" ? 0 : 8);
});

test("after the loss of the production site, GDPS reports and recovers at the other", async () => {
  const site = await mirroredSite({ primary: "SWAP,GO" });
  await site.ok("SIM FAIL SITE(EAST)", "SIM HOST DAD(METRO)");
  expect(site.console("GEO112E", "METRO")).toEqual([expect.stringContaining("ACTION(FREEZE,GO)")]);
  await site.dasd("RECOVER");
  await site.ok(`SIM AUDIT DEVICES(${SITE2})`);
  await site.write("3200", "USABLE");
});

test("while the production host is down, the status offers no swap, and a planned one is refused", async () => {
  const site = await mirroredSite({ primary: "SWAP,GO" });
  await site.ok("SIM FAIL HOST(EAST)", "SIM HOST DAD(METRO)");
  expect(await site.status()).toBe("MIRRORING(OK) HYPERSWAP(DISABLED) PRIMARY(SITE1)");
  await site.refused("VPCEXIT2 60 DASD SWITCH HYPERSWAP SUSPEND", 8, "E808");
  await site.ok("SIM REPAIR HOST(EAST)");
  expect(await site.status()).toContain("HYPERSWAP(ENABLED)");
});

test("the policy comes before the HyperSwap attribute, and GDPS follows a swap by the host", async () => {
  const site = await mirroredSite({ pprc: "STOP" });
  await site.ok("SETHS ENABLE", "SIM SAVE NAME(ARMED)", PRIMARY);
  expect(await site.status()).toContain("PRIMARY(SITE1)");
  await site.ok("SIM RESTORE NAME(ARMED)", "SETHS SWAP");
  expect(await site.status()).toContain("PRIMARY(SITE2)");
  expect(site.workloads()).toHaveLength(1);
});
