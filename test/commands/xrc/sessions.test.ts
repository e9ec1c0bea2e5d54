import { describe, expect, it } from "vitest";
import { xrcTime } from "../../../src/engine/index.ts";
import { pair } from "../../support/ibm.ts";
import { LINK, writeDataset, xrcSite } from "../../support/xrc.ts";

const START = "XSTART PAY SESSIONTYPE(XRC) ERRLVL(SESSION)";
const LOAD = "SIM WORKLOAD SESSION(PAY) RATE(50) SEC(100)";
const BOTH_SESSIONS = "DEVICES(1300-1301,1100-1101) TARGETS(3210-3211,3214-3215)";

async function mirrored(level) {
  const site = await xrcSite();
  await site.mirror("PAY", level);
  return site;
}

describe("XSTART", () => {
  it("needs its data sets, and gives each session an address space", async () => {
    const { ok, refused, home } = await xrcSite();
    await refused("XSTART NEW SESSIONTYPE(MIGRATE) ERRORLEVEL(VOLUME)", 8, "SYS1.XCOPY.NEW.STATE does not exist");
    await ok("ALLOCATE DATASET('SYS1.XCOPY.NEW.STATE') NEW DSORG(PO) DIR(5) SPACE(1) TRACKS");
    await refused("XSTART NEW SESSIONTYPE(XRC) ERRORLEVEL(VOLUME)", 8, "SYS1.XCOPY.NEW.CONTROL does not exist");
    writeDataset(home, "FLAT.XCOPY.NEW.STATE", "");
    await refused("XSTART NEW SESSIONTYPE(MIGRATE) ERRORLEVEL(VOLUME) HLQ(FLAT)", 8, "must be partitioned");
    await refused("XSTART ALL SESSIONTYPE(XRC) ERRORLEVEL(VOLUME)", 12, "is not ALL");
    expect(await ok(`${START} MSGROUTEID(ME)`)).toMatch(/^ANTS9000I SESSION\(PAY\) STARTED .*ANTAS001/);
    await refused(START, 8, "already active");
    await ok("XSTART NEW SESSIONTYPE(MIGRATE) ERRORLEVEL(VOLUME)");
    await refused("XCOUPLE NEW ADD MSESSION(BOTH)", 8, "MIGRATE cannot be coupled");
    expect(await ok("XSTATUS ADDRSPACE")).toMatch(/NEW +ANTAS002 MIGRATE\n.*PAY +ANTAS001 XRC\n.*TOTAL=2/);
  });

  it("is refused to a viewer, and under --strict a session is unknown to other hosts", async () => {
    await (await xrcSite({ access: "query" })).refused(START, 16, "ANTX9016E");
    const { ok, refused } = await xrcSite({ strict: true });
    await ok(START, "SIM HOST DAD(METRO)");
    await refused("XQUERY PAY", 8, "runs on EAST");
    expect(await ok("XSTATUS ADDRSPACE")).toContain("TOTAL=0");
  });
});

describe("XADDPAIR", () => {
  it("takes pairs through PND, CPY and DUP, as many at once as SYNCH and SCSYNCH allow", async () => {
    const { ok, advance, statuses, news, verdict, home } = await xrcSite();
    await ok(START, "XSET PAY SYNCH(0)", "XADDPAIR PAY PDEVNUM(133F) SDEVNUM(UTIL)");
    expect(await ok("XADDPAIR PAY V(TST000,FAR000,TST001,FAR001,TST002,FAR002)")).toContain(
      "ANTA8004I XADDPAIR COMPLETE, VOLUME PAIR(TST000,FAR000) ADDED TO SESSION(PAY), SCSESSION(--)",
    );
    await advance(30);
    expect(statuses()).toBe("PND PND PND UTL");
    await ok("XSET PAY SYNCH(4) PRIORITY(FIFO)", LOAD);
    await advance(8);
    expect(statuses()).toBe("CPY CPY PND UTL");
    expect(await ok("XQUERY PAY V(TST000)")).toMatch(/ANTQ8213I TST000 FAR000 SESSION 5\d CPY\n/);
    expect(await verdict("SESSION(PAY)")).toMatch(/^INCONSISTENT/);
    await ok("XSET PAY SCSYNCH(3)");
    expect(statuses()).toBe("CPY CPY CPY UTL");
    await advance(25);
    expect([statuses(), await verdict("SESSION(PAY)")]).toEqual([
      "DUP DUP DUP UTL",
      expect.stringMatching(/^CONSISTENT/),
    ]);
    expect(news()).toMatch(
      /ANTI8023I FULL INITIALIZATION STARTED[^]*ANTI8024I XRC VOLUME PAIR\(TST002,FAR002\) IN DUPLEX/,
    );
    await ok(
      "SIM STOP SESSION(PAY)",
      "SIM ADVANCE SEC(5)",
      "SIM VERIFY SESSION(PAY)",
      "SIM AUDIT SESSION(PAY) SIDE(SECONDARY)",
    );
    expect(home.simulation.read(({ volumes }) => volumes.query({ serial: "42001", cu: 2, cca: 0x10 }).volser)).toBe(
      "FAR000",
    );
  });

  it("refuses with the data mover's return codes, and then adds none of the pairs", async () => {
    const { ok, refused, mirror } = await xrcSite();
    await mirror();
    const cases = {
      "V(TST002 FAR002 TST003 NOSUCH)": "(TST003,NOSUCH) FOR SESSION(PAY), RC=418",
      "PDEVNUM(1302) SDEVNUM(3218)": "RC=418",
      "PDEVNUM(1302) SDEVNUM(4000)": "EAST has no device 4000",
      "V(TST002 TST002)": "RC=447",
      "PDEVNUM(1400) SDEVNUM(3212)": "RC=464",
      "V(TST000 FAR002)": "RC=489",
      "V(TST002 FAR002 TST002 FAR003)": "RC=489",
      "V(TST000 FAR000)": "RC=490",
      "V(TST03F XRCUTL)": "RC=490",
      "V(APP000 FAR002)": "RC=9001",
      "V(TST002 FAR002) SCSESSION(AB)": "RC=9001",
      "V(TST040 FAR002)": "RC=9002",
      "V(TST002 FAR000)": "RC=9004",
      "V(TST002 FAR002 TST003 FAR002)": "RC=9004",
      "V(TST002 TST03F)": "RC=9004",
      SUSPENDED: "no suspended pair",
    };
    for (const [operands, cause] of Object.entries(cases)) await refused(`XADDPAIR PAY ${operands}`, 8, cause);
    await refused("XADDPAIR PAY V(TST002)", 12, "a secondary");
    await refused("XADDPAIR NONE SUSPENDED", 8, "no such session");
    await ok(`SIM FAIL ${LINK}`);
    await refused("XADDPAIR PAY SUSPENDED", 8, "RC=9005");
  });

  it("shares volumes with PPRC and FlashCopy as the table of combinations allows", async () => {
    const { ok, refused, advance, verdict, write } = await mirrored();
    await ok(`CESTPAIR ${pair("1300", "1400")}`, "FCESTABL SDEVN(3211) TDEVN(3220) MODE(NOCOPY)");
    await refused("FCESTABL SDEVN(3221) TDEVN(3210) ONLINTGT(YES)", 8, "E540");
    await refused(`CESTPAIR ${pair("1305", "1301")} ONLINSEC(YES)`, 8, "E540");
    await advance(30);
    await refused("XADDPAIR PAY PDEVNUM(1400) SDEVNUM(3212)", 8, "RC=9004");
    await write("1305", "flashed");
    await ok("FCESTABL SDEVN(1305) TDEVN(1301) ONLINTGT(YES)");
    await advance(30);
    expect([await verdict(), await ok("FCQUERY DEVN(1300) UNFORMAT"), await ok("FCQUERY DEVN(3210) UNFORMAT")]).toEqual(
      ["IDENTICAL", expect.stringMatching(/,16,P,/), expect.stringMatching(/,16,S,/)],
    );
  });

  it("copies quickly or not at all if told to, and takes an error level", async () => {
    const { ok, run, advance, news, verdict, statuses } = await mirrored();
    await ok("XADDPAIR PAY V(TST002 FAR002) QUICKCOPY", "SIM VARY DEVN(1303) OFFLINE");
    expect(await run("XADDPAIR PAY PDEVNUM(1303) SDEVNUM(3213) QUICKCOPY")).toEqual({
      code: 4,
      output: expect.stringMatching(/^ANTA5018W .*DEVICE\(01303\) IS OFFLINE\nANTA8004I/),
    });
    expect(await ok("XADDPAIR PAY V(TST004 FAR004) NOCOPY ERRORLEVEL(LOGS)")).toMatch(
      /^ANTA8101I .*ERRORLEVEL\(LOGS\)/,
    );
    expect(news()).toMatch(/ANTI8023I QUICK .*TST002[^]*ANTI8023I FULL .*TST003/);
    await advance(30);
    expect(statuses()).toBe("DUP DUP DUP DUP DUP UTL");
    expect(await verdict("DEVICES(1304) TARGETS(3214)")).toMatch(/^INCONSISTENT .*never completely copied/);
  });
});

describe("stopping", () => {
  it("suspends at one instant, and resynchronizes only what has changed", async () => {
    const { ok, advance, statuses, verdict, news, refused } = await mirrored();
    await ok(LOAD, "SIM ADVANCE SEC(5)");
    await refused("XSUSPEND PAY VOLUME(TST03F)", 8, "utility");
    await refused("XSUSPEND PAY PDEVNUM(1305)", 8, "RC=1017");
    expect(await ok("XSUSPEND PAY VOLUME(ALL)")).toMatch(
      /^ANTV8109I XSUSPEND\(IMMEDIATE\) .*AND STATUS DUP\nANTV8109I/,
    );
    await refused("XSUSPEND PAY VOLUME(ALL)", 8, "suspended already");
    await advance(10);
    expect([statuses(), await verdict()]).toEqual([
      "SUS SUS SUS",
      expect.stringMatching(/^CONSISTENT .* 1\d\.\d+ seconds lost/),
    ]);
    await ok("SIM STOP SESSION(PAY)", "XADDPAIR PAY SUSPENDED", "SIM ADVANCE SEC(5)");
    expect([statuses(), await verdict(), news()]).toEqual([
      "DUP DUP UTL",
      "IDENTICAL",
      expect.stringContaining("ANTI8023I RESYNC"),
    ]);
  });

  it("applies every write up to ATTIME and no later one, and can be cancelled", async () => {
    const { ok, advance, write, read, home, news, refused, statuses } = await mirrored();
    const at = xrcTime(home.now() + 10_000);
    await refused(`XSUSPEND PAY V(ALL) ATTIME(${xrcTime(home.now() - 1000)})`, 8, "already passed");
    await refused("XEND PAY ATTIME(2026.366 10:00:00)", 12, "ATTIME takes");
    await refused("XSUSPEND PAY V(ALL) CANCEL", 8, "No such ATTIME or DRAIN");
    expect(await ok(`XSUSPEND PAY V(ALL) ATTIME(${at})`)).toMatch(
      /^ANTX8104I XSUSPEND\(ATTIME\) ACCEPTED FOR VOLUME PAIR/,
    );
    await refused("XDELPAIR PAY V(TST000) DRAIN", 8, "already waiting");
    expect(await ok("XSUSPEND PAY V(TST001) CANCEL")).toMatch(
      /^ANTX8111I PENDING XSUSPEND\(ATTIME\) CANCELED FOR VOLUME PAIR\(TST001/,
    );
    expect(await ok("XQUERY PAY VOLUME(ALL)")).toContain(`ANTQ8213I TST000 FAR000 SESSION    DUP SUS AT ${at}\n`);
    await advance(8);
    await write("1300", "before");
    await advance(2);
    await write("1300", "after");
    await write("1301", "after");
    await advance(6);
    expect([await read("3210"), await read("3211"), statuses()]).toEqual(["before", "after", "SUS DUP UTL"]);
    expect(news()).toContain(
      `ANTV8109I XSUSPEND(ATTIME) COMPLETE FOR VOLUME PAIR(TST000,FAR000) FOR SESSION(PAY) AT CONSISTENCY_GROUP TIME(${at})`,
    );
  });

  it("deletes pairs and utilities, after a drain if told to", async () => {
    const { ok, advance, write, read, news, refused, statuses } = await mirrored();
    await refused("XDELPAIR PAY V(TST03F)", 8, "RC=9001");
    await write("1300", "last");
    await ok("XDELPAIR PAY PDEVNUM(1300) DRAIN");
    await advance(4);
    expect([await read("3210"), statuses(), news()]).toEqual([
      "last",
      "DUP UTL",
      expect.stringContaining("ANTD8103I XDELPAIR(DRAIN)"),
    ]);
    await ok("XADDPAIR PAY V(TST000 FAR000)");
    expect(news()).toContain("ANTI8023I FULL");
    expect(await ok("XDELPAIR PAY V(ALL)")).toMatch(
      /TIME\(NO_TIME_AVAILABLE\) AND STATUS CPY[^]*ANTD8116I .*UTILITY VOLUME\(TST03F\)/,
    );
    await refused("SIM VERIFY SESSION(PAY)", 8, "has no pairs");
  });

  it("warns of the operands that a suspended pair ignores", async () => {
    const { ok, run, home } = await mirrored();
    const warnings = () => home.strictness.warnings.join().match(/\w+(?= has no effect on a suspended pair)/g);
    await ok("XSUSPEND PAY V(ALL)", "XADDPAIR PAY V(TST000 FAR000) SCSESSION(--)");
    await ok("XADDPAIR PAY V(TST002 FAR002) QUICKCOPY");
    expect(warnings()).toBeNull();
    expect(await run("XADDPAIR PAY V(TST001 FAR001) FULLCOPY SCSESSION(AA)")).toEqual({
      code: 4,
      output: expect.stringContaining("ANTA8122W VOLUME PAIR(TST001,FAR001) WILL NOT BE ASSOCIATED WITH SCSESSION(AA)"),
    });
    expect(warnings()).toEqual(["FULLCOPY"]);
  });

  it("takes an offline primary under --strict only with a fixed utility", async () => {
    const { ok, refused } = await xrcSite({ strict: true });
    await ok(START, "XADDPAIR PAY V(TST03F XRCUTL)", "SIM VARY DEVN(1300) OFFLINE", "XSET PAY UTILITY(FLOAT)");
    await refused("XADDPAIR PAY PDEVNUM(1300) SDEVNUM(3210)", 8, "needs RequireUtility(YES) and UtilityDevice(FIX)");
    await ok("XSET PAY UTILITY(FIX)", "XADDPAIR PAY PDEVNUM(1300) SDEVNUM(3210)");
  });

  it("keeps a utility that a pair has come to need while its deletion was waiting", async () => {
    const { ok, home, statuses, news } = await mirrored();
    const time = xrcTime(home.now() + 20_000);
    await ok(`XDELPAIR PAY V(ALL) ATTIME(${time})`, "XADDPAIR PAY V(TST002 FAR002)", "SIM ADVANCE SEC(60)");
    expect([statuses(), news()]).toEqual(["DUP UTL", expect.stringMatching(/ANTX5113W .*XDELPAIR\(ATTIME\).*TST03F/)]);
  });

  it("refuses a volser that two primaries have, and warns of pacing that is switched off", async () => {
    const { ok, run, refused, home } = await mirrored();
    home.simulation.update(({ volumes }) => volumes.relabel({ serial: "41001", cu: 3, cca: 2 }, "TST000"));
    await ok("XADDPAIR PAY PDEVNUM(1302) SDEVNUM(3212)");
    await refused("XDELPAIR PAY V(TST000)", 8, "ANTX5017I XRC SESSION(PAY) HAS 2 VOLUMES WITH SERIAL NUMBER TST000");
    writeDataset(home, "SYS1.XCOPY.PARMLIB(OFF)", "SHADOW WrtPacingResidualCnt(0)");
    await ok("XSET PAY PDEVNUM(1302) DVCBLOCK(WP3)", "XSET PAY PARMLIB(OFF) XACTION(APPLY)");
    const warned = { code: 4, output: expect.stringContaining("ANTX8137W") };
    expect(await run("XSET PAY PDEVNUM(1302) DVCBLOCK(WP3)")).toEqual(warned);
    expect(await run("XADDPAIR PAY V(TST003 FAR003) DVCBLOCK(WP3)")).toEqual(warned);
  });

  it("leaves a workload on another site's volumes running when the local host fails", async () => {
    const { ok, home } = await xrcSite();
    await ok(
      "SIM HOST DAD(METRO)",
      "SIM WORKLOAD DEVICES(3210) RATE(1) SEC(99)",
      "SIM FAIL HOST(METRO)",
      "SIM ADVANCE SEC(5)",
    );
    expect(home.simulation.read(({ workloads }) => workloads.running())).toMatchObject([{ host: "EAST", written: 5 }]);
  });

  it("brings a suspended session back with its pairs, and an ended one with none", async () => {
    const { ok, advance, statuses, refused, news, write, verdict } = await mirrored();
    await refused("XSUSPEND PAY TIMEOUT(18.00.01)", 12, "TIMEOUT takes");
    expect(await ok("XSUSPEND PAY TIMEOUT(STORAGE_CONTROL_DEFAULT)")).toMatch(/^ANTV8110I/);
    await refused("XQUERY PAY", 8, "not active");
    await refused("SIM VERIFY SESSION(PAY)", 8, "not active");
    await write("1300", "meanwhile");
    await ok(START);
    expect(statuses()).toBe("SUS SUS SUS");
    await ok("XADDPAIR PAY V(TST000 FAR000 TST001 FAR001)", "SIM ADVANCE SEC(4)");
    await write("1301", "drained");
    await ok("XEND PAY DRAIN", "XEND PAY CANCEL", "XEND PAY DRAIN");
    await advance(4);
    expect([news(), await verdict()]).toEqual([expect.stringContaining("ANTE8106I XEND(DRAIN) COMPLETE"), "IDENTICAL"]);
    await ok(START);
    expect(statuses()).toBe("");
  });
});

describe("errors", () => {
  it.each([
    "XEND PAY DRAIN",
    "XDELPAIR PAY V(ALL) DRAIN",
    "XSUSPEND PAY V(ALL) DRAIN",
    "XSUSPEND PAY TIMEOUT(00.10.00) DRAIN",
  ])("cancel %s, whose writes can no longer arrive, and keep the bitmaps", async (request) => {
    const { ok, write, statuses, news, verdict } = await mirrored();
    await write("1300", "unsent");
    await ok(request, `SIM FAIL ${LINK}`, "SIM ADVANCE SEC(9)");
    const lines = news();
    expect([statuses(), lines]).toEqual(["SUS SUS SUS", expect.stringContaining("ANTX5113W PENDING ACTION")]);
    expect(lines).not.toContain("(DRAIN) COMPLETE");
    await ok(`SIM REPAIR ${LINK}`, "XADDPAIR PAY SUSPENDED", "SIM ADVANCE SEC(9)");
    expect([news(), await verdict()]).toEqual([expect.stringContaining("ANTI8023I RESYNC"), "IDENTICAL"]);
  });

  it("let the other pairs drain, and the end names the one that did not", async () => {
    const { ok, write, read, news } = await mirrored("VOLUME");
    await write("1301", "last");
    await ok("XEND PAY DRAIN", "SIM FAIL DEVN(3210)", "SIM ADVANCE SEC(9)");
    const warnings = news().match(/ANTX9005W.*/g);
    expect([await read("3211"), warnings]).toEqual(["last", [expect.stringContaining("(TST000,FAR000) IS SUS")]]);
  });

  it.each([
    ["SESSION", "SUS SUS SUS SUS SUS", /^CONSISTENT/],
    ["VOLUME", "SUS DUP DUP DUP UTL", /^INCONSISTENT/],
    ["GROUP1", "SUS SUS DUP DUP UTL", /^INCONSISTENT/],
  ])("spread as the error level %s says", async (level, expected, result) => {
    const { ok, statuses, news, verdict } = await mirrored(level);
    await ok(
      "XADDPAIR PAY V(TST002 FAR002 TST003 FAR003) ERRORLEVEL(OTHER)",
      "SIM ADVANCE SEC(30)",
      LOAD,
      "SIM ADVANCE SEC(5)",
    );
    await ok("SIM FAIL DEVN(3210)", "SIM ADVANCE SEC(9)");
    expect([statuses(), await verdict("SESSION(PAY)")]).toEqual([expected, expect.stringMatching(result)]);
    expect(news()).toMatch(
      /ANTX9001E .*VOLUME FAR000 HAS FAILED\nANTV8107I SUSPEND COMPLETE FOR VOLUME PAIR\(TST000,FAR000\)/,
    );
  });

  it("include the failure of a fixed utility, and a fence on a primary", async () => {
    const { ok, statuses, refused, home } = await mirrored();
    await ok("SIM FAIL DEVN(133F)");
    expect(statuses()).toBe("SUS SUS SUS");
    await refused("XADDPAIR PAY SUSPENDED", 8, "Volume TST03F");
    await ok("XSET PAY UTILITY(FLOAT)", "XADDPAIR PAY SUSPENDED", "SIM ADVANCE SEC(3)");
    expect(statuses()).toBe("DUP DUP UTL");
    home.simulation.update(({ volumes }) => volumes.setFence({ serial: "41001", cu: 3, cca: 0 }, "soft", true));
    expect(statuses()).toBe("SUS SUS SUS");
  });

  it("do not include a write to a secondary, which no resynchronization mends", async () => {
    const { ok, write, statuses, verdict } = await mirrored();
    await write("3210", "stray");
    await ok("XSUSPEND PAY V(ALL)", "XADDPAIR PAY SUSPENDED", "SIM ADVANCE SEC(5)");
    expect([statuses(), await verdict()]).toEqual(["DUP DUP UTL", expect.stringMatching(/^INCONSISTENT/)]);
  });
});

describe("recovery", () => {
  it("applies the journal at another site, and relabels the secondaries", async () => {
    const { ok, run, refused, home } = await mirrored();
    await refused("XRECOVER PAY", 8, "The session is active");
    await ok(LOAD, "SIM ADVANCE SEC(10)", "SIM FAIL SITE(EAST)", "SIM ADVANCE SEC(1)", "SIM HOST DAD(WEST)");
    await refused("XRECOVER PAY", 8, "RC=418");
    await ok("SIM HOST DAD(METRO)");
    await refused("XRECOVER PAY HLQ(OTHER)", 8, "another high-level qualifier");
    const lost = async () =>
      Number(/LOST (\d+)\nThe volumes are consistent/.exec((await run("SIM AUDIT DEVICES(3210-3211)")).output)[1]);
    const before = await lost();
    expect(await ok("XRECOVER PAY CHECK")).toMatch(/ANTQ8275I TST000 FAR000 SUS YES NO /);
    expect(await lost()).toBe(before);
    expect(await ok("XADVANCE PAY")).toMatch(
      /^ANTR8108I[^]*ANTQ8272I[^]*ANTQ8273I TST000 FAR000 SUS YES [^]*ANTR9000I/,
    );
    expect(await lost()).toBe(before - 50);
    expect(await ok("XRECOVER PAY FORCE")).toMatch(
      /ANTQ8271I[^]*ANTQ8274I[^]*FAR001 SUS YES YES [^]*ANTQ8237I TOTAL=2 CON=2 CLP=2/,
    );
    const secondary = home.simulation.read(({ volumes }) => volumes.query({ serial: "42001", cu: 2, cca: 0x10 }));
    expect([secondary.volser, secondary.hosts.some(({ online }) => online)]).toEqual(["TST000", false]);
  });

  it("warns of a pair that was still being copied, that stopped early, or that has lost its secondary", async () => {
    const { ok, run } = await mirrored("VOLUME");
    await ok(
      "XADDPAIR PAY V(TST002 FAR002)",
      "SIM ADVANCE SEC(30)",
      LOAD,
      "XSUSPEND PAY V(TST000)",
      "SIM ADVANCE SEC(5)",
    );
    await ok("XADDPAIR PAY V(TST003 FAR003)", "XEND PAY", "SIM FAIL DEVN(3212) DESTROY", "SIM REPAIR DEVN(3212)");
    const { code, output } = await run("XRECOVER PAY");
    expect(code).toBe(4);
    expect(output).toMatch(/ANTR9002W .*TST000.*\nANTR9001W .*TST002.*\nANTR8178W .*TST003,FAR003\) NOT DUPLEXED/);
    expect(output.match(/(?<=ANTQ8275I .{14}).{11}/g)).toEqual([
      "SUS NO  YES",
      "DUP YES YES",
      "DUP NO  NO ",
      "CPY NO  NO ",
    ]);
  });

  it("neither vouches for nor relabels a secondary that another copy has taken since the end", async () => {
    const { ok, run } = await mirrored();
    await ok("XEND PAY", "XSTART APP SESSIONTYPE(XRC) ERRORLEVEL(SESSION)");
    await ok("XADDPAIR APP VOLUME(APP03F XRCUTL APP000 FAR001)", "SIM ADVANCE SEC(30)", "XEND APP");
    const { code, output } = await run("XRECOVER PAY");
    expect([code, output]).toEqual([4, expect.stringMatching(/ANTR9004W .*\(TST001,FAR001\)/)]);
    expect(output.match(/(?<=ANTQ8275I .{14}).{11}/g)).toEqual(["DUP YES YES", "DUP NO  NO "]);
    expect(await ok("XRECOVER APP")).toContain("ANTQ8275I APP000 FAR001 DUP YES YES");
  });
});

describe("coupled sessions", () => {
  async function coupled() {
    const site = await mirrored();
    await site.mirror("APP");
    await site.refused("XCOUPLE PAY ADD MSESSION(NONE)", 8, "SYS1.XCOPY.NONE.MASTER");
    expect(await site.ok("XCOUPLE PAY ADD MSESSION(BOTH)", "XCOUPLE APP ADD MSESSION(BOTH)")).toMatch(/^ANTC9000I/);
    await site.ok("SIM WORKLOAD DEVICES(1300-1301,1100-1101) RATE(50) SEC(100)", "SIM ADVANCE SEC(5)");
    return site;
  }

  it("are held when one stops, so that recovering each gives one instant", async () => {
    const { ok, verdict, refused } = await coupled();
    await refused("XCOUPLE BOTH RELEASE", 8, "not on hold");
    await ok("XEND PAY", "SIM ADVANCE SEC(9)");
    const report = await ok("XQUERY BOTH MASTER");
    expect(report).toMatch(/^ANTQ8300I[^]*ANTQ8302I[^]*ANTQ8304I APP +ACT Y +Y +=00:00:00.00 [^]*PAY +END Y +Y/);
    expect(report).toMatch(/ANTQ8305I TOTAL=2 ACT=1 SUS=0 END=1 RCV=0\nANTQ8308I .*\n.*HOLD.*\nANTQ8301I/);
    await refused("XCOUPLE APP PURGE MSESSION(BOTH)", 8, "is active");
    await ok("XSUSPEND BOTH TIMEOUT(00.05.00)", "XRECOVER PAY", "XRECOVER APP");
    expect(await verdict(BOTH_SESSIONS)).toMatch(/^CONSISTENT/);
    await ok("XCOUPLE APP PURGE MSESSION(BOTH)");
    expect(await ok("XQUERY BOTH MASTER")).toContain("TOTAL=1 ACT=0 SUS=0 END=0 RCV=1");
  });

  it("part when the hold is released, and recovery says so", async () => {
    const { ok, run, verdict } = await coupled();
    await ok("XEND PAY", "XCOUPLE BOTH RELEASE", "SIM ADVANCE SEC(9)");
    expect(await run("XRECOVER PAY")).toEqual({ code: 4, output: expect.stringContaining("ANTR9003W") });
    expect(await verdict(BOTH_SESSIONS)).toMatch(/^INCONSISTENT/);
    expect(await ok("XCOUPLE APP DELETE MSESSION(BOTH)")).toMatch(/^ANTC9001I/);
  });

  it.each(["SIM FAIL DEVN(3214)", "XSUSPEND BOTH VOLUME(ALL)", "XSUSPEND BOTH VOLUME(ALL) DRAIN"])(
    "stop together after %s",
    async (step) => {
      const { ok, statuses, verdict } = await coupled();
      await ok(step, "SIM ADVANCE SEC(9)");
      expect([statuses(), statuses("APP"), await verdict(BOTH_SESSIONS)]).toEqual([
        "SUS SUS SUS",
        "SUS SUS SUS",
        expect.stringMatching(/^CONSISTENT/),
      ]);
    },
  );
});

describe("overload", () => {
  const written = ({ simulation }) => simulation.read(({ workloads }) => workloads.running()[0].written);
  const flood = (rate) => [
    `SIM BANDWIDTH ${LINK} MBPS(1)`,
    `SIM WORKLOAD DEVICES(1300) RATE(${rate}) SEC(900) TRACKS(64)`,
  ];

  it("keeps hosts waiting on a full sidefile until the timeout, and then suspends", async () => {
    const { ok, advance, statuses, home, news } = await mirrored();
    await ok("XSET PAY TIMEOUT(00.00.20)", ...flood(33_000), "SIM ADVANCE SEC(6)");
    expect(await ok("XQUERY PAY STORAGECONTROL")).toMatch(
      /ANTQ8241I[^]*ANTQ8242I[^]*ANTQ8243I A103 -- 01 L [12]\w{4} TST03F 00.00.20 /,
    );
    const held = written(home);
    await advance(15);
    expect([written(home), statuses(), news()]).toEqual([
      held,
      "DUP DUP UTL",
      expect.stringContaining("ANTX9002W LONG BUSY"),
    ]);
    await advance(5);
    expect([statuses(), written(home) > held]).toEqual(["SUS SUS SUS", true]);
  });

  it("suspends at once with SUSLBUSY(YES)", async () => {
    const { ok, statuses, news } = await mirrored();
    await ok("XSET PAY SUSLBUSY(YES)", ...flood(65_000), "SIM ADVANCE SEC(3)");
    expect([statuses(), news()]).toEqual([
      "SUS SUS SUS",
      expect.stringContaining("SIDEFILE OF CONTROL UNIT 41001,03 IS FULL"),
    ]);
  });

  // The link takes 30 writes a second, so the backlog passes the threshold of 64 at once.
  it.each([
    ["WP9", 100],
    ["WPA", 40],
    ["WP0", 200],
    ["OFF", 1000],
  ])("paces a volume at DVCBLOCK(%s) to %i writes a second", async (level, rate) => {
    const site = await xrcSite();
    writeDataset(site.home, "SYS1.XCOPY.PARMLIB(PAY)", "SHADOW WrtPacingResidualCnt(1) DfltWritePacingLvl(8)");
    await site.mirror();
    await site.ok(`XSET PAY DVCBLOCK(${level}) VOLUME(TST000)`, ...flood(1000), "SIM ADVANCE SEC(4)");
    const [before, since] = [written(site.home), site.home.now()];
    await site.advance(2);
    expect((1000 * (written(site.home) - before)) / (site.home.now() - since) / rate).toBeCloseTo(1, 1);
  });

  it("blocks a device with DVCBLOCK(ON) and no pacing level", async () => {
    const { ok, home } = await mirrored();
    await ok("XSET PAY DVCBLOCK(ON) PDEVNUM(1300)", ...flood(1000), "SIM ADVANCE SEC(10)");
    expect(await ok("XQUERY PAY V(TST000) DETAIL")).toMatch(
      /ANTQ8216I[^]*ANTQ8217I[^]*ANTQ8218I TST000 .* DUP +0[45]\w\w +0500 A103 -- 01\n/,
    );
    expect(written(home)).toBeLessThan(2000);
  });
});
