import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { listDrills } from "../../src/drills/catalogue.ts";
import { DiskFolder } from "../../src/store/disk/disk-folder.ts";
import { packageFile } from "../../src/text/package-files.ts";
import { ykterm } from "../support/cli.ts";
import { flat, grade, solutionOf } from "../support/drills.ts";

const home = mkdtempSync(join(tmpdir(), "ykterm-"));
afterAll(() => rmSync(home, { recursive: true }));

/** For each drill, a slip in its solution, and what the report must say of it. */
const SLIPS = {
  "gdps-freeze": ["card.at = name'=STOP'", "nop", /The application lost \d+ writes .* the limit is 0 writes./],
  "gdps-swap": [
    /^call must 'VPCEXIT2 60 DASD START SECONDARY'\ncall await_mirrors 'SITE1'/m,
    "",
    "PPRC is SWAPPING, not DUPLEX.",
  ],
  "first-backup": ["YKMAKE STEM(SI.)", "YKMAKE STEM(SI.) NOCOPY", "The secondary volumes of PAYSI are inconsistent."],
  "link-outage": [/^call await.*\ncall bcm('?.*)/m, "'YKRESYNC STEM(TC.) MSG(MSG.)'", "CICSTC is SUSPCU, not DUPLEX."],
  "restore-backup": ["(SI.) REVERSE", "(SI.)", "The primary volumes of BACKUPSI are inconsistent."],
  "planned-swap": [
    /^(call mvs 'VARY 1010-1017,OFFLINE'\n)([^]*?)(call mvs 'VARY 3010)/m,
    "$2'SIM ADVANCE SEC(5)'; 'SIM HOST DAD(EAST)'\n$1'SIM HOST DAD(METRO)'\n$3",
    /The application lost 1\d\d writes and 5.\d+ seconds; the limit is 0 writes./,
  ],
  "metro-failover": ["call bcm 'YKQUERY", "'SIM ADVANCE SEC(600)'\n$&", /down for 600.\d+ seconds; the limit is 600/],
  "far-failover": [/^call bcm 'YKSUSPND.*\n.*/m, "", "The secondary volumes of BATCHUR are offline."],
  "xrc-recovery": ["'XRECOVER DEMO", "'XADVANCE DEMO", "cannot find TST000: its copy has the label XRC000."],
  "live-migration": ["'SWAP DWH", "'SPLIT DWH", "The secondary volumes of DWH are offline."],
  "golden-copy": [
    /^call bcm 'YKSUSPND.*\n.*\n([^]*?)(call mvs 'VARY)/m,
    "$1call load 'SI.', 'DB2TEST', 'WEST'; 'YKSUSPND STEM(SI.) MSG(MSG.)'; 'SIM ADVANCE SEC(10)'\n$2",
    "The secondary volumes of DB2TEST are inconsistent.",
  ],
  "rolling-disaster": [/^.*STEM\(UR.\) DELTAJNL.*\n.*\n.*/m, "", "DB2UR is HOLD, not DUPLEX."],
  "one-instant": [/^call bcm 'YK(FREEZE|RUN).*/gm, "", "The secondary volumes of CICSTC and PAYTC are inconsistent."],
  "tpf-backup": [
    "call tpf 'ZVFAC FILE'",
    "",
    /The secondary volumes of TPFSI lack 6\d writes .* the limit is 30 seconds/,
  ],
  "tpf-test-system": ["call tpf 'TPFT/ZCYCL NORM'", "call tpf 'SIM HALT SYSTEM(TPFT)'; exit", "modules of no running"],
  "tpf-site-loss": [/^call tpf 'ZRTDM.*/gm, "", /The application lost 1\d\d writes .* the limit is 5 seconds/],
  "test-copy": [
    "call bcm 'YKSUSPND",
    "call load 'UR.', 'DB2UR', 'WEST'; call bcm 'YKSUSPND STEM(UR.)'\n$&",
    /It did not hold throughout. DB2UR is \w+, not DUPLEX./,
  ],
};

it("ships these drills, and check finds nothing wrong with them or their solutions", async () => {
  expect(listDrills(new DiskFolder(home)).map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(SLIPS)));
  expect(listDrills(new DiskFolder(home))).toHaveLength(Object.keys(SLIPS).length);
  expect(await ykterm(["check", packageFile("config", "drills")])).toMatchObject({ code: 0, stdout: "" });
});

describe.each(Object.entries(SLIPS))("%s", (name, [right, wrong, complaint]) => {
  it("is passed by its solution", async () => {
    const { code, stdout } = await grade(home, name, solutionOf(name));
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^PASSED/)]);
  });

  it("is failed by doing nothing", async () => {
    const { code, stdout } = await grade(home, name, "exit 0");
    // The first goal of these is to leave production alone.
    const first = ["test-copy", "tpf-backup", "tpf-test-system"].includes(name) ? 2 : 1;
    expect([code, stdout]).toEqual([1, expect.stringMatching(`^FAILED[^]* ${first} MISSED`)]);
  });

  it("is failed by a likely slip", async () => {
    const { code, stdout } = await grade(home, name, solutionOf(name).replace(right, wrong));
    expect(flat(stdout)).toMatch(complaint);
    expect(code).toBe(1);
  });
});

it("counts as lost exactly what was written after the backup", async () => {
  const { stdout } = await grade(home, "restore-backup", solutionOf("restore-backup"));
  const [, writes, seconds] = /Data lost: +(\d+) writes and ([\d.]+) seconds/.exec(stdout).map(Number);
  // The damage comes 120 seconds after the suspend has ended, which takes under a second.
  expect(seconds).toBeGreaterThanOrEqual(120);
  expect(seconds).toBeLessThan(121);
  expect(writes).toBe(Math.round(seconds * 20));
});
