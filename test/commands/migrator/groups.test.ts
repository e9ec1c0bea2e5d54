import { describe, expect, test } from "vitest";
import { readFigures } from "../../../src/dialogs/dashboard/figures.ts";
import { assessReadiness } from "../../../src/planning/readiness/assess.ts";
import { tsoSession, writeInHome } from "../../support/home.ts";
import { address, pair, units } from "../../support/ibm.ts";
import { migratorSite } from "./site.ts";

const TWO = ["SOURCE(2000-2001) TARGET(1400-1401)"];
const LOAD = "SIM WORKLOAD DEVICES(2000-2001) RATE(20) SEC(600)";

describe("a group under load", () => {
  test("swaps at one instant, and the workload goes on with no write lost", async () => {
    const { ok, start, efm, advance, state, volume, verify, audit, console, code } = await migratorSite();
    await ok(LOAD);
    await start("MODE(CONSISTENT)", ["VOLSER(DWH000) TARGET(1400) NEWVOLSER(OLD000)", "SOURCE(2001) TARGET(1401)"], 8);
    expect(await efm("DISPLAY")).toMatch(
      /^EFMM9001I GROUP MOVE CONSISTENT SYNCHRONIZING\nEFMM9002I .*2000 DWH000 -> 1400 -+ +5\d% /,
    );
    expect([await verify("2000-2001", "1400-1401"), await audit("1400-1401")]).toEqual(["INCONSISTENT", 8]);
    await advance(10);
    expect([await state(), await verify("2000-2001", "1400-1401")]).toEqual(["SYNCHRONIZED", "IDENTICAL"]);
    expect(await code("SIM READ DEVN(1400) TRACK(1)")).toBe(0);
    expect(await code("SIM WRITE DEVN(1400) TRACK(1) DATA(X)")).toBe(8);

    expect(await efm("SWAP")).toBe("EFMM530I GROUP MOVE SWAPPED");
    await advance(5);
    expect(["2000", "2001", "1400", "1401"].map((device) => volume(device))).toEqual([
      "OLD000 OFFLINE",
      "DWH001 OFFLINE",
      "DWH000 ONLINE",
      "DWH001 ONLINE",
    ]);
    expect([await state(), await audit("1400-1401"), await audit("2000-2001")]).toEqual(["COMPLETE", 0, 4]);
    expect(await verify("1400-1401", "2000-2001")).toBe("CONSISTENT");
    expect(await verify("2000-2001", "1400-1401")).toBe("INCONSISTENT");
    expect(await console()).toEqual(
      expect.arrayContaining([
        "EFMM530I GROUP MOVE PROMOTED",
        "EFMM530I GROUP MOVE ACTIVATED",
        "EFMM200I Synchronization started DWH000(2000)->1400 MOVE",
        "EFMM215I Sync of DWH001(2001)->1401 for MOVE complete (50085 TRKS)",
        "EFMM221I SYNCHRONIZATION FOR ALL DEVICES HAS COMPLETED SUCCESSFULLY",
        "EFMM9003I Swap of DWH000(2000)->1400 for MOVE complete",
      ]),
    );
    expect(await efm("DELETE")).toBe("EFMM532I GROUP MOVE DELETED");
    expect(await ok("F EFM,DISPLAY", "SIM FAIL ARRAY(41002)", "SIM ADVANCE SEC(2)", "SIM STATUS")).toMatch(/WORKLOAD/);
  });

  test("in mode MIGRATE swaps pair by pair, and never copies a swapped pair again", async () => {
    const { ok, start, efm, advance, state, volume, audit, console, refused } = await migratorSite();
    await ok("SIM WORKLOAD DEVICES(2000,2070) RATE(20) SEC(600)");
    await start("MODE(MIGRATE)", ["SOURCE(2000) TARGET(1400)", "SOURCE(2070) TARGET(1470)"]);
    expect([await state(), volume("1400"), volume("1470")]).toEqual([
      "SYNCHRONIZING",
      "DWH000 ONLINE",
      "------ OFFLINE",
    ]);
    await refused("F EFM,SWAP MOVE", 8, "EFMM531I GROUP MOVE NOT SWAP - WRONG MODE");
    await refused("F EFM,SPLIT MOVE", 8, "NOT SPLIT - WRONG MODE");
    for (const verb of ["SUSPEND", "DEACTIVATE", "ACTIVATE"]) await efm(verb);
    expect(await console()).not.toContain("EFMM530I GROUP MOVE SWAPPED");
    await advance(60);
    expect([await state(), await audit("1400,1470"), await audit("2000,2070")]).toEqual(["COMPLETE", 0, 8]);
    expect((await console()).at(-1)).toBe("EFMM530I GROUP MOVE SWAPPED");
  });

  test("suspends at one instant, and resumes with only the changes", async () => {
    const { ok, start, efm, advance, state, verify, console, code } = await migratorSite();
    await ok(LOAD);
    await start("MODE(CONSTANTCOPY)", TWO);
    expect(await efm("SUSPEND")).toBe("EFMM530I GROUP MOVE SUSPENDED");
    await advance(2);
    expect([await state(), await verify("2000-2001", "1400-1401")]).toEqual(["SUSPENDED", "CONSISTENT"]);
    expect(await code("SIM WRITE DEVN(1400) TRACK(1) DATA(X)")).toBe(8);
    expect(await efm("RESUME")).toBe("EFMM530I GROUP MOVE RESUMED");
    await advance(1);
    expect([await state(), await verify("2000-2001", "1400-1401")]).toEqual(["SYNCHRONIZED", "IDENTICAL"]);
    expect((await console()).at(-2)).toMatch(/^EFMM215I .*\(\d\d TRKS\)$/);
    await efm("SUSPEND");
    expect(await efm("DEACTIVATE")).toBe("EFMM530I GROUP MOVE DEACTIVATED");
    expect([await state(), await code("SIM WRITE DEVN(1400) TRACK(1) DATA(X)")]).toEqual(["DEFINED", 0]);
  });

  test.each([
    ["SPLIT", "", "DWH000 OFFLINE"],
    ["SPLIT", "NEWVOLSER(CPY000)", "CPY000 OFFLINE"],
    ["SPLITMOUNT", "NEWVOLSER(CPY000)", "CPY000 ONLINE"],
  ])("%s %s leaves a copy of that instant", async (verb, label, target) => {
    const { ok, start, efm, advance, state, volume, verify } = await migratorSite();
    await ok(LOAD);
    await start("MODE(CONSTANTCOPY)", [`SOURCE(2000) TARGET(1400) ${label}`]);
    expect(await efm(verb)).toBe(`EFMM530I GROUP MOVE ${verb}`);
    await advance(2);
    expect([await state(), volume("2000"), volume("1400")]).toEqual(["COMPLETE", "DWH000 ONLINE", target]);
    expect(await verify("2000", "1400")).toBe("CONSISTENT");
  });

  test.each([
    ["", "May need REFVTOC"],
    ["REFVTOC", "REFVTOC will be done"],
  ])("moves to a larger volume, with a warning that %s words", async (option, words) => {
    const { ok, run, define, efm, advance, verify, audit } = await migratorSite();
    define(`GROUP MOVE MODE(MIGRATE) ${option}\nPAIR SOURCE(2000) TARGET(1440)`);
    await ok("SIM WORKLOAD DEVICES(2000) RATE(20) SEC(600)");
    await efm("PROMOTE");
    expect(await run("F EFM,ACTIVATE MOVE")).toEqual({
      code: 4,
      output: `EFMM258W DIFFERENT DEVICE SIZES: MOVE ${words}\nEFMM530I GROUP MOVE ACTIVATED`,
    });
    await advance(25);
    expect([await audit("1440"), await audit("2000"), await verify("1440", "2000")]).toEqual([0, 4, "CONSISTENT"]);
  });

  test("counts a copy of a million tracks in cylinders", async () => {
    const { home, start, console } = await migratorSite();
    writeInHome(home, "site.xml", (text) => text.replaceAll('"65520"', '"70000"'));
    await start("MODE(CONSISTENT)", ["SOURCE(2070) TARGET(1470)"], 60);
    expect(await console()).toContain("EFMM215I Sync of DWH070(2070)->1470 for MOVE complete (70000 CYLS)");
  });

  test("DEACTONSUSPEND frees the targets at SUSPEND", async () => {
    const { start, efm, state } = await migratorSite();
    await start("MODE(CONSISTENT) DEACTONSUSPEND", TWO);
    expect(await efm("SUSPEND")).toContain("EFMM158I SUSPEND converted to DEACTIVATE for MOVE - DeactOnSuspend");
    expect(await state()).toBe("DEFINED");
  });
});

describe("a failure", () => {
  test.each([
    ["DEVN(1401)", 5, "EFMM216E Synchronization for DWH001(2001)->1401 failed"],
    ["DEVN(1401)", 20, "EFMM304I MIRROR SUSPENDED INCOMPLETE-M ON 1401 (2001), RSN E506"],
    ["ARRAY(41001)", 20, "EFMM304I MIRROR SUSPENDED INCOMPLETE-M ON 1400 (2000), RSN E503"],
  ])("of target %s after %i seconds suspends the group, and the sources stay in use", async (what, seconds, line) => {
    const { ok, start, efm, advance, state, audit, console, refused } = await migratorSite();
    await ok(LOAD);
    await start("MODE(CONSISTENT)", TWO, seconds);
    await ok(`SIM FAIL ${what}${what.startsWith("DEVN") ? " DESTROY" : ""}`);
    await advance(3);
    expect(await console()).toEqual(expect.arrayContaining([line, "EFMM530I GROUP MOVE SUSPENDED"]));
    expect(await efm("DISPLAY")).toMatch(/SUSPENDED\nEFMM9004I +CAUSE 140\d: /);
    await refused("F EFM,RESUME MOVE", 8, "NOT RESUMED - INCOMPLETE GROUP (140");
    await ok(`SIM REPAIR ${what}`, "F EFM,RESUME MOVE", "SIM ADVANCE SEC(20)", "F EFM,SWAP MOVE");
    expect([await state(), await audit("1400-1401")]).toEqual(["COMPLETE", 0]);
    expect(await ok("SIM STATUS")).toContain("WORKLOAD");
  });

  test.each([
    ["DEVN(2000) DESTROY", "INCOMPLETE-P ON 1400 (2000), RSN E506"],
    ["HOST(EAST)", "COMPLETE ON 1400 (2000), RSN E504"],
  ])("of %s leaves every write on synchronized targets", async (what, words) => {
    const { ok, start, audit, console } = await migratorSite();
    await ok(LOAD);
    await start("MODE(CONSISTENT)", TWO);
    await ok("SIM STOP DEVICES(2000-2001)", `SIM FAIL ${what}`);
    expect(await console()).toContain(`EFMM304I MIRROR SUSPENDED ${words}`);
    expect(await audit("1400-1401")).toBe(0);
  });

  test("of the link between the arrays does not matter", async () => {
    const { ok, start, state } = await migratorSite();
    await ok("SIM FAIL LINK(41001,42001)");
    await start("MODE(CONSISTENT)", ["SOURCE(1100) TARGET(3200)"], 17);
    expect(await state()).toBe("SYNCHRONIZED");
  });

  test("that is an expanded source keeps the group from swapping", async () => {
    const { home, ok, start, state, refused } = await migratorSite();
    await start("MODE(CONSISTENT)", TWO);
    writeInHome(home, "site.xml", (text) => text.replace('"3339" firstVolser="DWH000"', '"4000" firstVolser="DWH000"'));
    await refused(
      "F EFM,SWAP MOVE",
      8,
      "EFMM288E SWAP DISALLOWED - Dynamic Volume Expansion detected on Source CUU 2000",
    );
    await ok("SIM WRITE DEVN(2000) TRACK(55000) DATA(BEYOND)");
    expect(await state()).toBe("SUSPENDED");
    await ok("F EFM,DEACTIVATE MOVE");
    await refused("F EFM,ACTIVATE MOVE", 8, "1400 TOO SMALL");
  });

  test("that is a fence on the target is found by the next write", async () => {
    const { home, start, state, write, verify, refused } = await migratorSite();
    await start("MODE(CONSISTENT)", TWO);
    home.simulation.update(({ volumes }) => volumes.setFence(volumes.atDevice("EAST", 0x1400), "soft", true));
    await refused("F EFM,SWAP MOVE", 8, "INCOMPLETE GROUP (1400): The volume is behind a soft fence.");
    await write("2000", "LATE");
    expect([await state(), await verify("2000", "1400")]).toEqual(["SUSPENDED", "CONSISTENT"]);
  });
});

describe("beside the arrays' copies", () => {
  const mirror = (primary, secondary) => [
    `CESTPATH ${units(primary, secondary)} LINK(X'00000002') CGROUP(YES)`,
    `CESTPAIR ${pair(primary, secondary)}`,
    "SIM ADVANCE SEC(30)",
  ];

  test.each([
    ["MIGRATE", [], 1],
    ["CONSISTENT", ["F EFM,SWAP MOVE"], 1],
    ["CONSISTENT", ["F EFM,SPLIT MOVE"], 0],
  ])("a swap warns that it leaves the source's mirror behind: %s %s", async (mode, ending, count) => {
    const { ok, start, home } = await migratorSite();
    await ok(...mirror("1400", "3200"));
    await start(`MODE(${mode})`, ["SOURCE(1400) TARGET(2100)"]);
    await ok(...ending, "SIM ADVANCE SEC(1)");
    const warnings = home.strictness.warnings.filter((text) => text.includes("does not move the mirror of 1400"));
    expect(warnings).toHaveLength(count);
  });

  test("a target's own mirror gets each write and the label, and its freeze holds the source", async () => {
    const { ok, run, start, efm, write, volume, audit } = await migratorSite();
    await ok(...mirror("1400", "3200"));
    await start("MODE(CONSISTENT)", ["SOURCE(2000) TARGET(1400)"]);
    await write("2000", "BOTH");
    await efm("SWAP");
    expect([volume("3200"), await audit("3200")]).toEqual(["DWH000 OFFLINE", 0]);

    await efm("DELETE");
    await ok(...mirror("1401", "3201").slice(1));
    await start("MODE(CONSISTENT)", ["SOURCE(2001) TARGET(1401)"]);
    await ok(`CGROUP ${units("1401", "3201")} FREEZE`);
    expect(await run(`SIM WRITE ${address("2001")} TRACK(1) DATA(X)`)).toEqual({
      code: 8,
      output: expect.stringContaining("E518"),
    });
  });

  test("a HyperSwap of the source suspends the group, so that a stale copy cannot take over", async () => {
    const { home, ok, start, state, refused } = await migratorSite();
    await ok(...mirror("1110", "3210"));
    await start("MODE(MIGRATE)", ["SOURCE(1110) TARGET(1400)"], 5);
    home.simulation.update(({ pairs, volumes, hyperSwap }) => {
      const mirrored = pairs.ofVolume(volumes.atDevice("EAST", 0x1110))[0];
      expect(hyperSwap.swapDevice(mirrored)).toBeUndefined();
    });
    expect(await state()).toBe("SUSPENDED");
    await refused("F EFM,RESUME MOVE", 8, "1110 LOCKED");
  });

  test("no other copy writes to a group's volumes, and a group takes none that another copy writes to", async () => {
    const { ok, start, define, efm, refused } = await migratorSite();
    await start("MODE(CONSISTENT)", ["SOURCE(1100) TARGET(1400)"]);
    await refused("FCESTABL SDEVN(1101) TDEVN(1100) ONLINTGT(YES)", 8, "E58F");
    await refused(`CESTPAIR ${pair("1101", "1400")}`, 8, "E58F");
    await ok("FCESTABL SDEVN(1400) TDEVN(1401) MODE(NOCOPY)");
    for (const [name, target, reason] of [
      ["FLASHED", "1401", "1401 LOCKED"],
      ["TAKEN", "1400", "DEVICES ACTIVE (1400)"],
    ]) {
      define(`GROUP ${name} MODE(MIGRATE)\nPAIR SOURCE(1102) TARGET(${target})`, name);
      await efm("PROMOTE", name);
      await refused(`F EFM,ACTIVATE ${name}`, 8, reason);
    }
  });
});

describe("a refusal changes nothing", () => {
  test("of each command in each state", async () => {
    const { define, efm, advance, refused } = await migratorSite();
    const expectRefusals = async (reasons) => {
      for (const [verb, reason] of Object.entries(reasons)) await refused(`F EFM,${verb} MOVE`, 8, reason);
    };
    const inactive = {
      SUSPEND: "NOT ACTIVE",
      RESUME: "NOT SUSPENDED",
      SWAP: "NOT ACTIVE",
      DEACTIVATE: "NOT SUSPENDED",
    };
    const active = { ACTIVATE: "DEVICES ACTIVE", DELETE: "EFMM533I GROUP MOVE NOT DELETED - DEVICES ACTIVE" };
    await expectRefusals({
      PROMOTE: "EFMM9008E EFM: Data set EFM.GROUPS(MOVE) does not exist.",
      ACTIVATE: "EFMM531I GROUP MOVE NOT ACTIVATED - GROUP NOT FOUND",
      DELETE: "EFMM533I GROUP MOVE NOT DELETED - GROUP NOT FOUND",
      DISPLAY: "GROUP NOT FOUND",
    });
    define(`GROUP MOVE MODE(CONSISTENT)\nPAIR ${TWO}`);
    await efm("PROMOTE");
    await expectRefusals({ ...inactive, PROMOTE: "EFMM140E CONFIG FILE PARM ERROR : DUPLICATE GROUP NAME" });
    await efm("ACTIVATE");
    await expectRefusals({ ...active, SWAP: "NOT SYNCHRONIZED", SPLIT: "NOT SYNCHRONIZED", RESUME: "NOT SUSPENDED" });
    await advance(20);
    await expectRefusals({
      ...active,
      DEACTIVATE: "GROUP NOT SUSPENDED",
      SPLITMOUNT: "NOT SPLITMOUNT - NO NEWVOL (1400)",
    });
    await efm("SUSPEND");
    await expectRefusals({ ...active, SWAP: "NOT SYNCHRONIZED", SUSPEND: "GROUP NOT ACTIVE" });
    await efm("RESUME");
    await advance(1);
    await efm("SWAP");
    await expectRefusals({ ...inactive, ACTIVATE: "GROUP COMPLETE" });
  });

  test.each([
    ["SOURCE(2001) TARGET(1300)", "EFMM531I GROUP MOVE NOT ACTIVATED - 1300 NOT OFFLINE"],
    ["SOURCE(2001) TARGET(1401) VERVOLSER(NEW001)", "EFMM531I GROUP MOVE NOT ACTIVATED - 1401 WRONG VOLSER"],
    ["SOURCE(3200) TARGET(1401)", "Group Path Validate (1401)"],
  ])("of ACTIVATE for a second pair with %s", async (operands, message) => {
    const { ok, define, efm, refused, state, code } = await migratorSite();
    await ok("SIM VARY VOLUME(42001,02,00) ONLINE");
    define(`GROUP MOVE MODE(MIGRATE)\nPAIR SOURCE(2000) TARGET(1400)\nPAIR ${operands}`);
    await efm("PROMOTE");
    await refused("F EFM,ACTIVATE MOVE", 8, message);
    expect([await state(), await code("SIM WRITE DEVN(1400) TRACK(1) DATA(X)")]).toEqual(["DEFINED", 0]);
  });

  test("of a label that is online already, by a mount or by a swap of a source that has moved", async () => {
    const { ok, start, define, efm, refused } = await migratorSite();
    await ok("V 1300,OFFLINE");
    await start("MODE(CONSISTENT)", ["SOURCE(2000) TARGET(1300) VERVOLSER(TST000) NEWVOLSER(PRD000)"]);
    await refused("F EFM,SPLITMOUNT MOVE", 8, "1300 DUPLICATE VOLSER");
    await ok("F EFM,SPLIT MOVE", "F EFM,DELETE MOVE");
    await start("MODE(MIGRATE)", ["SOURCE(2000) TARGET(1400)"]);
    define("GROUP AGAIN MODE(MIGRATE)\nPAIR SOURCE(2000) TARGET(1401)", "AGAIN");
    await efm("PROMOTE", "AGAIN");
    await refused("F EFM,ACTIVATE AGAIN", 8, "1401 DUPLICATE VOLSER");
  });

  test("of bad operands, of a viewer, and on a host that is down", async () => {
    const { home, ok, start, refused } = await migratorSite();
    await start("MODE(CONSISTENT)", TWO);
    for (const text of ["SWOP MOVE", "SWAP", "SWAP MOVE NOW", "SWAP 1MOVE", "SWAP(MOVE)"])
      await refused(`F EFM,${text}`, 12, "EFMM9012E EFM: ");
    const viewer = tsoSession(home, { access: "query" });
    const [modify] = await viewer.commands.find("F");
    const codes = [];
    for (const text of ["EFM,DISPLAY", "EFM,SWAP MOVE"])
      codes.push((await viewer.call(modify, [text], new Map())).returnCode);
    expect([codes, viewer.printed.at(-1)]).toEqual([[0, 16], expect.stringMatching(/^EFMM9016E/)]);
    await ok("SIM FAIL HOST(EAST)");
    await refused("F EFM,RESUME MOVE", 8, "EFMM9008E EFM: The host of EAST is down.");
  });
});

test("each host has its own groups, and SIM HOST stops nothing", async () => {
  const { ok, start, state, console } = await migratorSite();
  await start("MODE(MIGRATE)", TWO, 0);
  expect(await ok("SIM HOST DAD(METRO)", "SIM ADVANCE SEC(20)", "F EFM,DISPLAY")).toBe(
    "EFMM9005I NO GROUPS ARE DEFINED",
  );
  expect(await console("METRO")).not.toContain("EFMM530I GROUP MOVE SWAPPED");
  await ok("SIM HOST DAD(EAST)");
  expect(await state()).toBe("COMPLETE");
});

test("a snapshot brings a group back in the middle of its copy", async () => {
  const { ok, start, state } = await migratorSite();
  await start("MODE(MIGRATE)", TWO, 5);
  await ok("SIM SAVE NAME(HALF)", "SIM ADVANCE SEC(20)", "SIM RESTORE NAME(HALF)");
  expect(await state()).toBe("SYNCHRONIZING");
  await ok("SIM ADVANCE SEC(20)");
  expect(await state()).toBe("COMPLETE");
});

describe("EFMMBAT", () => {
  test("answers in SYSPRINT, and stops at the first refusal", async () => {
    const { define, utility, state } = await migratorSite();
    define(`GROUP MOVE MODE(CONSISTENT)\nPAIR ${TWO}`);
    expect(await utility("* Start it.\n promote move\n\n ACTIVATE MOVE\n SWAP MOVE\n SUSPEND MOVE")).toEqual({
      code: 8,
      output: [
        " promote move",
        "EFMM530I GROUP MOVE PROMOTED",
        " ACTIVATE MOVE",
        "EFMM530I GROUP MOVE ACTIVATED",
        " SWAP MOVE",
        "EFMM531I GROUP MOVE NOT SWAP - NOT SYNCHRONIZED",
        "EFMM9000I EFMMBAT ENDED WITH CONDITION CODE 8",
      ].join("\n"),
    });
    expect(await state()).toBe("SYNCHRONIZING");
    expect(await utility("* Nothing.")).toEqual({ code: 12, output: expect.stringContaining("SYSIN has no command.") });
  });
});

test("ready counts a synchronized copy to another site as protection, and the dashboard shows it", async () => {
  const { home, start, efm, advance } = await migratorSite();
  const about = (subject) =>
    assessReadiness(home).findings.flatMap(({ kind, subjects }) => (subjects.includes(subject) ? kind : []));
  const shown = () => readFigures(home, "BCM.DEMO").groups.find(({ id }) => id === "EFM:MOVE");
  await start("MODE(CONSTANTCOPY)", ["SOURCE(1300) TARGET(3210)", "SOURCE(1301) TARGET(1400)"], 8);
  expect([about("MOVE"), shown()]).toMatchObject([["not-duplex"], { counts: [["PENDING", 2]], matchingPercent: 50 }]);
  await advance(10);
  expect([about("MOVE"), about("TST000"), about("TST001")]).toEqual([[], [], ["unprotected"]]);
  await efm("SUSPEND");
  expect([about("MOVE"), shown().counts]).toEqual([["not-duplex"], [["SUSPOP", 2]]]);
  await efm("DEACTIVATE");
  expect([about("MOVE"), about("TST000"), shown()]).toEqual([[], ["unprotected"], undefined]);
});
