import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { COPY_GROUP } from "../../src/definitions/index.ts";
import { parseSite } from "../../src/definitions/site/index.ts";
import { planSite } from "../../src/planning/init/new-site.ts";
import { parseVolumeList } from "../../src/planning/volume-list/read.ts";
import { contentOf } from "../support/home.ts";
import { builtSite, HEADINGS, newSite, rows, TWO_ARRAYS } from "./support.ts";

const LAYOUTS = ["--tc NEAR --si", "--ur FAR --si", "--tc NEAR --ur FAR --si"];
const groupsOf = (site, id) => COPY_GROUP.read(readFileSync(site.dataset(`GRP.${id}`)), id).value.groups;

describe.each(LAYOUTS)("a two-array list with %s", (layout) => {
  const build = () => builtSite(TWO_ARRAYS, ...layout.split(" "));

  it("goes to a passed failover drill in two commands, which an empty runbook fails", async () => {
    const site = await build();
    expect(await site.drill("prod-failover")).toMatchObject({ code: 0, stdout: expect.stringMatching(/^PASSED/) });
    for (const drill of ["prod-failover", "prod-test"]) {
      const result = await site.run("drill", drill, "--exec", site.file("empty.rexx", "/* REXX */"));
      expect(result).toMatchObject({ code: 1, stdout: expect.stringMatching(/^FAILED/) });
    }
  });

  it("checks clean, is ready, and passes both drills under --strict", async () => {
    const site = await build();
    const paths = ["datasets", "drills", "site.xml"].map((name) => join(site.home, name));
    expect(await site.run("check", "--strict", ...paths)).toMatchObject({ code: 0, stdout: "" });
    expect(await site.findings()).toEqual([]);
    for (const drill of ["prod-failover", "prod-test"])
      expect(await site.drill(drill, "--strict")).toMatchObject({ code: 0 });
  });
});

it("reaches every group from every site, and the arrays are as defined", async () => {
  const site = await builtSite(TWO_ARRAYS, "--tc", "NEAR", "--ur", "FAR");
  for (const dad of ["PRIM", "NEAR", "FAR"])
    for (const group of ["PRODTC", "PRODUR"])
      await site.operate(group, dad, "YKQUERY VERIFY", "YKEWAIT GOTO(DUPLEX) TIMEOUT(0)");
});

it.each(["tc", "ur"])("keeps --%s of one instant when the link of one array fails", async (type) => {
  const site = await builtSite(TWO_ARRAYS, `--${type}`, "FAR");
  const group = `GROUP(PROD${type.toUpperCase()})`;
  const steps = [
    `SIM WORKLOAD ${group} RATE(5) SEC(400)`,
    "SIM FAIL LINK(55102,65102) AFTER(10)",
    "SIM ADVANCE SEC(400)",
  ];
  expect((await site.run("tso", ...steps, `SIM VERIFY ${group}`)).stdout).toMatch(/^CONSISTENT/m);
  expect(await site.findings()).toContain(`not-duplex PROD${type.toUpperCase()}`);
});

it("suspends, swaps and resyncs a TrueCopy group across arrays as one", async () => {
  const site = await builtSite(TWO_ARRAYS, "--tc", "NEAR");
  const wait = (goal) => `YKEWAIT GOTO(${goal}) TIMEOUT(5)`;
  await site.operate("PRODTC", "PRIM", "YKSUSPND", wait("SUSPEND"), "YKRESYNC", wait("DUPLEX"));
  await site.run("tso", "VARY (8000-8003,9000-9003),OFFLINE");
  await site.operate(
    "PRODTC",
    "NEAR",
    "YKSUSPND REVERSE",
    wait("SWAPPING"),
    "YKRESYNC REVERSE",
    wait("DUPLEX"),
    "YKDELETE",
  );
});

it("warns in a drill's report of the production volumes that the drill did not cover", async () => {
  const site = await builtSite(TWO_ARRAYS, "--ur", "FAR");
  expect((await site.drill("prod-failover")).stdout).not.toContain("Warning");
  await site.init([`${HEADINGS},group`, ...rows(0xa000, 2, 55101, ",PAY")], "--update");
  const json = join(site.folder, "result.json");
  const warning = "did not cover 2 production volumes: VA000, VA001.";
  const stdout = expect.stringContaining(warning);
  expect(await site.drill("prod-failover", "--json", json)).toMatchObject({ code: 0, stdout });
  expect(JSON.parse(readFileSync(json, "utf8")).uncoveredVolumes).toEqual(["VA000", "VA001"]);
});

describe("the runbooks", () => {
  const runbook = (site, name) => site.run("rexx", join(site.home, "drills", `${name}.rexx`));

  it("do not start production on a mirror that is half copied", async () => {
    const site = await builtSite(TWO_ARRAYS, "--ur", "FAR", "--simplex");
    await site.operate("PRODUR", "PRIM", "YKMAKE");
    await site.run("tso", "SIM FAIL SITE(PRIM)", "SIM HOST DAD(FAR)");
    expect(await runbook(site, "prod-failover")).toMatchObject({
      code: 8,
      stdout: expect.not.stringContaining("ONLINE"),
    });
  });

  it("take a second test copy, but keep the last one while the mirror is suspended", async () => {
    const site = await builtSite(TWO_ARRAYS, "--ur", "FAR", "--si");
    await site.run("tso", "SIM HOST DAD(FAR)");
    expect(await runbook(site, "prod-test")).toMatchObject({ code: 0 });
    expect(await runbook(site, "prod-test")).toMatchObject({ code: 0, stdout: expect.stringContaining("up to date") });
    await site.operate("PRODUR", "PRIM", "YKSUSPND", "YKEWAIT GOTO(SUSPEND) TIMEOUT(5)");
    expect(await runbook(site, "prod-test")).toMatchObject({
      code: 8,
      stdout: expect.stringContaining("last test copy is kept"),
    });
  });
});

it("takes the groups, addresses, storage groups, domain and prefix that it is given", async () => {
  const list = [
    "group,storage group,cca,cu,ssid,cylinders,serial,devn,volser",
    "PAY,SGPAY,07,1A,5100,10017,55101,8000,PAY001",
    "DB2,,,,5100,,55101,8107,DB2001",
  ];
  const site = await builtSite(list, "--si", "--dad", "oslo", "--prefix", "ops.bcm");
  expect(readdirSync(join(site.home, "drills"))).toEqual([
    "db2-test.rexx",
    "db2-test.xml",
    "pay-test.rexx",
    "pay-test.xml",
  ]);
  const scan = readFileSync(join(site.home, "datasets", "OPS.BCM.DSK.SN55101.OSLO"), "utf8").replace(/\s+/g, " ");
  expect(scan).toMatch(/Devn="8000" Volser="PAY001"> <[^>]* CUNum="1A" SSID="5100" CCA="07" Cyls="10017"/);
  expect(scan).toMatch(/Devn="8107" Volser="DB2001"> <[^>]* CUNum="1A" SSID="5100" CCA="00" Cyls="3339"/);
  expect(readFileSync(join(site.home, "site.xml"), "utf8")).toContain('<StorageGroup name="SGPAY" volsers="PAY001"/>');
  expect(await site.drill("db2-test")).toMatchObject({ code: 0 });
});

it("builds the same volumes again from its own answer to DS QD, and warns of a device that did not answer", async () => {
  const [first, second] = [await builtSite(TWO_ARRAYS, "--ur", "FAR"), newSite()];
  const { stdout } = await first.run("tso", "SIM FAIL DEVN(9003)", "DS QD,TYPE=ALL");
  // Text that is copied from a mail or an emulator may have spaces that do not break.
  const result = await second.init([stdout.replaceAll(" ", "\u00a0")], "--ur", "FAR");
  expect(result).toMatchObject({ code: 0, stderr: expect.stringMatching(/warning: .*09003.UNLISTED.DEVICE/) });
  const sources = (site) => groupsOf(site, "PRODUR").flatMap(({ pairs }) => pairs.map(({ primary }) => primary));
  expect(sources(second)).toEqual(sources(first).slice(0, 7));
});

describe("the arrays' limits", () => {
  const plan = (lines, layout) =>
    planSite(parseVolumeList(lines.join("\n"), "list"), { prefix: "P", dad: "PRIM", si: false, ...layout }, false);
  const sizes = ({ content }, id) =>
    COPY_GROUP.read(content.datasets.get(`P.GRP.${id}`), id).value.groups.map(({ options, pairs }) => [
      options.groupId,
      pairs.length,
    ]);

  it("fills ShadowImage groups to 1,024 pairs, and gives each journal three of them", () => {
    const site = plan([HEADINGS, ...rows(0x1000, 3073, 55101)], { ur: "FAR", si: true });
    expect(sizes(site, "PRODSI")).toEqual([
      [0, 1024],
      [1, 1024],
      [2, 1024],
      [3, 1],
    ]);
    expect(sizes(site, "PRODUR")).toEqual([
      [0, 3072],
      [1, 1],
    ]);
  });

  it("keeps a storage group of more volumes than one attribute holds", () => {
    const { content } = plan([`${HEADINGS},storage group`, ...rows(0x1000, 1300, 55101, ",SGALL")], {});
    const [{ storageGroups }] = parseSite(content.site, "site.xml").hosts;
    expect(storageGroups.map(({ name, volsers }) => [name, new Set(volsers).size])).toEqual([["SGALL", 1300]]);
  });

  const spread = (groups, arrays) => [
    `${HEADINGS},group`,
    ...Array.from({ length: groups * arrays }, (_, index) =>
      rows(index, 1, 55101 + (index % arrays), `,G${Math.floor(index / arrays)}`),
    ).flat(),
  ];

  it.each([
    [spread(1, 5), { ur: "FAR" }, /G0UR would need 5 journals in 5 arrays, and an EXCTG holds 16 in 4/],
    [spread(9, 2), { ur: "FAR" }, /G8UR needs an EXCTG, and each of its arrays supervises 4 already/],
    [spread(129, 1), { si: true }, /only 128 ShadowImage consistency groups/],
    [spread(129, 1), { tc: "NEAR" }, /only 128 TrueCopy consistency groups/],
  ])("refuses what they cannot hold: %#", (lines, layout, message) =>
    expect(() => plan(lines, layout)).toThrow(message),
  );
});

describe("a fault changes nothing", () => {
  it("leaves no folder behind", async () => {
    const site = newSite();
    const result = await site.init([`${HEADINGS},cu,ssid`, "A,1000,55101,0,10", "B,1001,55101,0,11"], "--ur", "FAR");
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("cell E3 (ssid) differs from 0010") });
    expect(await site.init(TWO_ARRAYS, "--update")).toMatchObject({ code: 1 });
    expect(await site.init(TWO_ARRAYS, "--tc", "FAR", "--ur", "FAR")).toMatchObject({ code: 2 });
    expect(await site.init(TWO_ARRAYS, "--tc", "A.VERY.LONG.DOMAIN.NAME.OF28")).toMatchObject({ code: 1 });
    expect(existsSync(site.home)).toBe(false);
  });

  it.each([
    [["NEW,8004,55101"], [], /not empty/],
    [["NEW,800G,55101"], ["--replace"], /cell B2/],
    [["NEW,8004,55101", "OTHER,8000,55101"], ["--update"], /cell B3 \(devn\) is 8000, which is V8000/],
    [["V8000,8004,55101"], ["--update"], /cell A2 \(volser\) is V8000, which is on device 8000/],
    [["V8000,8000,55102"], ["--update"], /cell C2 \(serial\) differs/],
    [["NEW,8004,65101"], ["--update"], /an array at FAR/],
    [["NEW,FE00,55101"], ["--update"], /cell B2 \(devn\) is taken at FAR/],
    [["NEW,8004,55101"], ["--update", "--tc", "NEAR"], /built without --tc/],
  ])("keeps the home as it is: %j %j", async (lines, options, message) => {
    const site = await builtSite(TWO_ARRAYS, "--ur", "FAR", "--si");
    const before = contentOf(site.home);
    expect(await site.init([HEADINGS, ...lines], ...options)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(message),
    });
    expect(contentOf(site.home)).toEqual(before);
  });
});

describe("--update", () => {
  const make = (site, group, dad) =>
    site.operate(group, dad, "YKMAKE SELECT(COND)", "YKEWAIT GOTO(DUPLEX) TIMEOUT(30)");

  it("adds volumes, a control unit, an array and a group, and touches no running pair", async () => {
    const site = await builtSite([HEADINGS, ...rows(0x8000, 4, 55101)], "--tc", "NEAR", "--ur", "FAR", "--si");
    await site.run("tso", "SIM WRITE DEVN(8000) TRACK(9) DATA(KEPT)");
    const list = [
      `${HEADINGS},group`,
      ...rows(0x8000, 6, 55101),
      ...rows(0x8100, 1, 55101),
      ...rows(0x9000, 2, 55102),
      "PAY1,9002,55102,PAY",
    ];
    const { code, stdout } = await site.init(list, "--update");
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/New volumes: 6\.[^]*PRODUR: 5 new pairs, SIMPLEX[^]*pay-failover/),
    ]);
    expect((await site.run("ready")).stdout).toContain("PRODTC has 5 of 9 pairs in SIMPLEX");
    expect((await site.run("tso", "SIM READ DEVN(8000) TRACK(9)")).stdout).toBe("KEPT\n");
    expect(await site.run("check", join(site.home, "datasets"))).toMatchObject({ code: 0, stdout: "" });

    for (const group of ["PRODTC", "PRODUR", "PAYTC", "PAYUR"]) await make(site, group, "PRIM");
    for (const group of ["PRODSI", "PAYSI"]) await make(site, group, "FAR");
    expect(await site.findings()).toEqual([]);
    for (const drill of ["prod-failover", "prod-test", "pay-failover"])
      expect(await site.drill(drill)).toMatchObject({ code: 0 });
  });

  it("refuses a volume in a Dell EMC array", async () => {
    const site = await builtSite(TWO_ARRAYS, "--ur", "FAR");
    const emc = '<EmcArray serial="000192644069" site="PRIM" microcode="5876"/></SiteDescription>';
    const path = join(site.home, "site.xml");
    writeFileSync(path, readFileSync(path, "utf8").replace("</SiteDescription>", emc));
    const result = await site.init([HEADINGS, "NEW,A000,44069"], "--update");
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("Dell EMC array") });
  });

  it("writes nothing for a list that it has, and keeps edited runbooks and the comments of site.xml", async () => {
    const site = await builtSite(TWO_ARRAYS, "--ur", "FAR");
    const [runbook, hardware] = [join(site.home, "drills", "prod-failover.rexx"), join(site.home, "site.xml")];
    writeFileSync(runbook, "mine");
    writeFileSync(hardware, `${readFileSync(hardware, "utf8")}<!-- ours -->`);
    const before = contentOf(site.home);
    expect((await site.init(TWO_ARRAYS, "--update")).stdout).toContain("already");
    expect(contentOf(site.home)).toEqual(before);

    await site.init([HEADINGS, "NEW,8004,55101"], "--update");
    expect(groupsOf(site, "PRODUR").map(({ pairs }) => pairs.length)).toEqual([5, 4]);
    expect(readFileSync(runbook, "utf8")).toBe("mine");
    expect(readFileSync(join(site.home, "site.previous.xml"), "utf8")).toContain("<!-- ours -->");
  });
});

describe("a change to a site that init built", () => {
  const execsFor = async (site, before) => {
    const [apply, backout] = ["apply", "backout"].map((name) => join(site.folder, `${name}.rexx`));
    expect(await site.run("diff", before, site.home, "--apply", apply, "--backout", backout)).toMatchObject({
      code: 1,
    });
    return { apply: () => site.run("rexx", apply), backout: () => site.run("rexx", backout) };
  };
  const exported = async (site) => (await site.run("export", join(site.folder, "old")), join(site.folder, "old"));

  it("backs out a new array, whose paths carry the commands that delete them", async () => {
    const site = await builtSite(TWO_ARRAYS, "--tc", "NEAR", "--ur", "FAR");
    const before = await exported(site);
    await site.init([HEADINGS, ...rows(0xa000, 1, 55103)], "--update");
    const { apply, backout } = await execsFor(site, before);
    for (const exec of [apply, backout, apply]) expect(await exec()).toMatchObject({ code: 0 });
  });

  it("stops if the pairs have a C/T ID that neither version gives them", async () => {
    const site = await builtSite(TWO_ARRAYS, "--tc", "NEAR");
    site.edit("GRP.PRODTC", (text) => text.replaceAll(/GroupID="\w+"/g, 'GroupID="07"'));
    const before = await exported(site);
    site.edit("GRP.PRODTC", (text) => text.replaceAll(/GroupID="07"|OpenMF="Y"/g, ""));
    const { apply } = await execsFor(site, before);
    expect(await apply()).toMatchObject({ code: 8, stdout: expect.stringMatching(/agree with neither version/) });
    await site.operate("PRODTC", "PRIM", "YKDELETE", "YKEWAIT GOTO(SIMPLEX) TIMEOUT(5)");
    expect(await apply()).toMatchObject({ code: 0 });
  });

  it("says that a volume stays in its group, even when the list adds nothing", async () => {
    const site = await builtSite(TWO_ARRAYS, "--ur", "FAR");
    const { stdout } = await site.init([`${HEADINGS},group`, ...rows(0x8000, 1, 55101, ",DB")], "--update");
    expect(stdout).toMatch(/these stay in PRODUR: V8000/);
  });
});
