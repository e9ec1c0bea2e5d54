import { describe, expect, test } from "vitest";
import { findCommandDevices, findSsid, mergeScan, scanNonLocal, ykscan } from "../../../src/commands/bcm/index.ts";
import { DISK_CONFIGURATION } from "../../../src/definitions/index.ts";
import { startExec, withGroup } from "./exec.ts";

const SCAN = "YKSCAN STEM(S.) ARRAYS(A.)";
const ROUTE = "YKLOAD STEM(R.) PREFIX(BCM.DEMO) DAD(EAST) ROUTE(DEMO)";

describe("YKSCAN", () => {
  test("finds volumes by device number, but no PAV aliases", async () => {
    const exec = await startExec();
    await exec.ok(`${SCAN} FROM(X'1077') TO(X'1100') SCHSET(*)`);
    exec.expectVariables("S.SN41001.", {
      "CU00.CCA77.Volser": "PRD077",
      "CU00.CCA78.Volser": "",
      "CU00.CCAE0.Devn": undefined,
      "CU01.CCA00.Devn": 1100,
      "CU01.CCA01.Devn": undefined,
    });
    exec.expectVariables("A.", { 0: 1, "1.Prefix": "S", "1.CU00.CDEVMap": (" ".repeat(0x78) + "1111").padEnd(256) });
  });

  test("finds online volumes by label, in EBCDIC order", async () => {
    const exec = await startExec();
    await exec.ok("SIM VARY DEVN(110B) OFFLINE", `${SCAN} FROMVSN(APP00A) TOVSN(APP001)`);
    expect(exec.get("A.1.CU01.CCAMap").trimEnd()).toBe("11        1 1111");
    await exec.fails(`${SCAN} FROMVSN(APP001) TOVSN(APP00A)`, 48, /EBCDIC/);
    await exec.fails(`${SCAN} FROM(2000) TO(1000)`, 48, /FROM is higher/);
  });

  test("passes over a Dell EMC array and says so, as a query of one of its devices does", async () => {
    const exec = await startExec();
    await exec.ok(`${SCAN} FROM(7300) TO(83FF)`);
    exec.expectVariables("", { "A.0": 1, "M.0": 1 });
    await exec.fails(`${SCAN} FROM(83C0) TO(83FF)`, 4, /^YKZ932I .*44069 .*Dell EMC/);
    await exec.fails("YKQRYDEV STEM(Q.) DEVN(83C0)", 32, /E507.*Dell EMC/);
  });

  test("skips an array that is down with 4, and a failed volume with 8", async () => {
    const exec = await startExec();
    await exec.ok("SIM FAIL ARRAY(41002)");
    await exec.fails(`${SCAN} FROM(1470) TO(2010)`, 4, /^YKZ916W .*41002/);
    exec.expectVariables("", { "A.0": 1, "M.0": 1 });
    await exec.ok("SIM FAIL DEVN(1471)");
    await exec.fails(`${SCAN} FROM(1470) TO(1472)`, 8, /^YKZ917E DEVN 1471/);
  });
});

describe("scans for panels", () => {
  const range = (serial, dad, cu) => ({ serial, dad, first: { cu, cca: 0x7e }, last: { cu: cu + 1, cca: 1 } });

  test("a remote scan needs a working route, and gives no device numbers", async () => {
    const exec = await startExec();
    expect(scanNonLocal(exec.session, range("43001", "WEST", 2)).returnCode).toBe(44);
    await exec.ok(ROUTE);
    const { value } = scanNonLocal(exec.session, range("43001", "WEST", 2));
    expect(value).toMatchObject({ dad: "WEST", description: "DISCOVERED-REMOTE-STORAGE" });
    expect(value.disks.map(({ device, volume }) => [device, volume.ssid])).toEqual(
      [0xc102, 0xc102, 0xc103, 0xc103].map((ssid) => [undefined, ssid]),
    );
    expect(findSsid(exec.session, "43001", 3).value).toBe(0xc103);
    expect(findSsid(exec.session, "43001", 9).returnCode).toBe(32);
    expect(findCommandDevices(exec.session, "43002").value.map(({ apid }) => apid)).toEqual([0x03, 0x23]);
    await exec.ok("SIM FAIL LINK(41001,43001)");
    expect(scanNonLocal(exec.session, range("43001", "WEST", 2)).returnCode).toBe(32);
  });

  test("an NG scan finds only what the host cannot see, through any command device", async () => {
    const exec = await startExec();
    const { value } = scanNonLocal(exec.session, range("41001", "EASTNG", 4));
    expect([value.nonGened, value.disks.map(({ volume }) => volume.cu)]).toEqual([true, [5, 5]]);
    await exec.ok("YKDELCMD DEVN(2078) APID(0003)", "YKDELCMD DEVN(2079) APID(0023)");
    expect(scanNonLocal(exec.session, range("41002", "EASTNG", 0)).messages[0].text).toMatch(/^YKZ915E/);
  });

  test("merging keeps the description, dummy numbers and other volumes", async () => {
    const exec = await startExec();
    const load = (id) => exec.home.definitions.load(DISK_CONFIGURATION, "BCM.DEMO", id).value;
    const existing = { ...load("SN41001.EASTNG"), description: "mine" };
    const merged = mergeScan(existing, scanNonLocal(exec.session, range("41001", "EASTNG", 5)).value);
    expect(merged).toMatchObject({ description: "mine", updateId: existing.updateId });
    expect(merged.disks.slice(126).map(({ device }) => device)).toEqual([0x157e, 0x157f, undefined, undefined]);

    const [scanned] = (await exec.session.run(ykscan, { stem: "S.", indexStem: "A.", from: 0x1300, to: 0x1300 })).value
      .arrays;
    const stale = { ...scanned, disks: [{ device: 0x1300, volume: { serial: "41001", cu: 9, cca: 9 } }] };
    expect(mergeScan(stale, scanned).disks).toEqual(scanned.disks);
  });
});

describe("YKQRYDEV", () => {
  test("shows each pair of a volume, and its paths", async () => {
    const exec = await startExec();
    await exec.ok("YKQRYDEV STEM(D.) DEVN(1000) PATH SSN(43001) SMODEL(VSP5500)");
    exec.expectVariables("D.", {
      Info: "Valid",
      SSID: "A100",
      Cyls: 3339,
      HostStatus: "ONLINE",
      "DKC.Model": "VSP5600",
      "VOL.Attr": "NORMAL",
    });
    exec.expectVariables("D.Pair.", {
      "SI.0": 0,
      "TC.0": 1,
      "TC.1.State": "DUPLEX (02)",
      "TC.1.Sec.SSID": "B100",
      "TC.1.Path": "Active",
      "TC.1.CT.ID": "01",
      "UR.1.ErrorLevel": "GROUP",
      "UR.1.CT.subID": "00",
    });
    exec.expectVariables("D.Path.", {
      "CU00.0": 3,
      "CU00.1.Sec.Model": "VSP5000",
      "CU00.1.P2S.2.Pri.Port": "01",
      "DKC.0": 1,
      "DKC.1.PathID": "00",
      "DKC.1.2.Status": "ESTABLISHED",
    });
  });

  test.each([
    ["", 1, "VSP5000"],
    ["SMODEL(VSP5100H)", 1, "VSP5000"],
    ["SMODEL(VSPF1500)", 0, "VSPG1000"],
  ])("with '%s' finds %i paths to the other array", async (operand, count, series) => {
    const exec = await startExec();
    await exec.ok(`YKQRYDEV STEM(D.) DEVN(1000) PATH SSN(43001) ${operand}`);
    exec.expectVariables("D.Path.DKC.", { 0: count, "Sec.Model": series });
  });

  test("reaches a remote volume only through a route", async () => {
    const exec = await startExec();
    const query = "YKQRYDEV STEM(D.) SN(43001) CU(00)";
    await exec.fails(`${query} CCA(78)`, 44, /^YKZ910E/);
    await exec.fails("YKQRYDEV STEM(D.) DEVN(4078)", 44, /^YKZ913E/);
    await exec.ok(ROUTE, `${query} CCA(78)`);
    exec.expectVariables("D.", { "VOL.Attr": "COMMAND", "Cdev.APID": "0002", "Path.CU00.Info": undefined });
    await exec.fails(`${query} CCA(F0)`, 32, /no such volume/);
    await exec.fails(query, 48, /CCA/);
  });
});

test("YKBLDCMD works from the host outwards, and YKDELCMD inwards", async () => {
  const exec = await withGroup("CICSTC");
  await exec.ok("YKDELCMD SN(42001)", "YKDELCMD SN(41001)");
  await exec.fails("YKBLDCMD SN(42001)", 32, /6A13/);
  await exec.ok("YKBLDCMD SN(41001) CU(00) CCA(78) APID(0001)", "SIM FAIL LINK(41001,42001)");
  await exec.fails("YKBLDCMD SN(42001)", 32, /No working logical path/);
  expect(findCommandDevices(exec.session, "42001").value.map(({ apid }) => apid)).not.toContain(1);
  await exec.ok("SIM REPAIR LINK(41001,42001)", "YKBLDCMD SN(42001)", "YKBLDCMD SN(42001)", "YKQUERY STEM(G.)");

  await exec.fails("YKBLDCMD SN(41001) CU(00) CCA(7F) APID(0009)", 44, /^YKZ914E/);
  await exec.fails("YKBLDCMD SN(49999)", 44, /^YKZ914E/);
  await exec.fails("YKBLDCMD DEVN(1100) APID(0009)", 32, /online/);
  await exec.fails("YKBLDCMD SN(41001) APID(0009)", 48, /APID needs/);
  await exec.ok("YKBLDCMD DEVN(107F) APID(0009)", "YKDELCMD SN(41001) CU(00) CCA(7F) APID(0009)");
  await exec.fails("YKDELCMD SN(43001)", 32, /6A13/);
});

test("YKQHPATH tells whether a device has a path", async () => {
  const exec = await startExec();
  await exec.ok("YKQHPATH DEVN(2000)", "SIM FAIL ARRAY(41002)");
  await exec.fails("YKQHPATH DEVN(2000)", 8, /^YKZ957E/);
  await exec.fails("YKQHPATH DEVN(10E0)", 16, /^YKZ913E/);
});

test("YKFCSTAT follows a FlashCopy to its end", async () => {
  const exec = await startExec();
  const [source, target] = [1, 2].map((cu) => ({ serial: "41001", cu, cca: 0 }));
  exec.home.simulation.update(({ flashCopy }) => flashCopy.establish({ source, target }, { mode: "COPY" }));
  await exec.ok("YKFCSTAT STEM(F.) DEVN(1200)");
  exec.expectVariables("F.", {
    Info: "Valid",
    "Target.State0": 1,
    "Target.State1": 1,
    "Target.State2": 0,
    "Source.State0": 0,
  });
  await exec.ok("YKSLEEP MIN(10)", "YKFCSTAT STEM(F.) DEVN(1200)", "SIM FAIL ARRAY(41001)");
  expect(exec.get("F.Target.State0")).toBe("0");
  await exec.fails("YKFCSTAT STEM(F.) DEVN(1200)", 32, /^YKZ257E/);
  await exec.fails("YKFCSTAT STEM(F.) DEVN(9999)", 44, /^YKZ913E/);
});
