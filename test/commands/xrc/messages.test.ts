/** The IDs that scripts look for, where other tests check only a message's words. */
import { expect, it } from "vitest";
import { xrcSite } from "../../support/xrc.ts";

const idsOf = (text) => text.split("\n").map((line) => line.split(" ")[0]);

it("gives each refusal its ID", async () => {
  const { run, mirror } = await xrcSite();
  await mirror();
  const ending = async (command) => {
    const { code, output } = await run(command);
    return [code, ...idsOf(output)];
  };
  expect(await ending("XADDPAIR PAY V(NOSUCH FAR002)")).toEqual([8, "ANTA5107E", "ANTX9008E"]);
  expect(await ending("XEND NOSUCH")).toEqual([8, "ANTX9008E"]);
  expect(await ending("XEND PAY NONSENSE")).toEqual([12, "ANTX9012E"]);
  expect((await run("CALL *(ANTUXDVC) 'NONSENSE'")).output).toMatch(/^ANTU9008E ANTUXDVC: /m);
});

it("gives each response and report of our own its ID", async () => {
  const { ok, mirror, news } = await xrcSite();
  await mirror();
  expect(idsOf(await ok("XSTATUS ADDRSPACE"))).toEqual(["ANTU9000I", "ANTU9001I", "ANTU9002I"]);
  expect(await ok("XSET PAY SYNCH(3)")).toMatch(/^ANTX9003I XSET SYNCH\(3\) ACCEPTED/);
  expect(await ok("XQUERY PAY DATASET(REPORT)")).toMatch(/^ANTQ9003I .*BCMUSER\.REPORT/);
  expect(await ok("XQUERY PAY ENVIRONMENT(PARM)")).toMatch(/^ANTQ9010I NAME[^]*^ANTQ9011I /m);
  const later = "ATTIME(2026.006 00:00:00.000000)";
  expect(await ok(`XDELPAIR PAY V(TST001) ${later}`, `XEND PAY ${later}`, "XQUERY PAY VOLUME(ALL)")).toMatch(
    /^ANTQ8213I TST001 .* DUP DEL AT 2026.006 [^]*^ANTQ9001I PENDING END\(ATTIME\)/m,
  );
  const reply = await ok("F ANTAS000,SUSSESS ALL", "R 1,N");
  expect(reply + news()).toContain("ANTX9004I SUSSESS ALL WAS NOT CARRIED OUT");
});

it("shows a master's hold, and its release", async () => {
  const { ok, mirror } = await xrcSite();
  await mirror("PAY");
  await mirror("APP");
  await ok("XCOUPLE PAY ADD MSESSION(BOTH)", "XCOUPLE APP ADD MSESSION(BOTH)", "XSUSPEND PAY TIMEOUT(00.05.00)");
  expect(await ok("XQUERY APP")).toContain("ANTQ9000I MSESSION(BOTH) MHLQ(SYS1) STATUS(HOLD)");
  expect(await ok("XQUERY BOTH MASTER")).toContain("ANTQ9002I MSESSION STATUS(HOLD)");
  expect(await ok("XCOUPLE BOTH RELEASE")).toContain("ANTC9002I MSESSION(BOTH) RELEASED FROM HOLD");
});
