import { expect, test } from "vitest";
import { smallHome, utilityConsole } from "./support.ts";

const statusesOf = async ({ ok }) => (await ok("ZDMFS")).match(/WAITING|COPYING/g);

test("ZMCPY UP takes 20 minutes, and the module then has the writes that were made meanwhile", async () => {
  const tpf = await utilityConsole();
  tpf.file("#HOTREC", 0, "BEFORE");
  await tpf.ok("ZMCPY DOWN 0047", "ZMCPY UP 0047 700A");
  await tpf.minutes(19);
  tpf.file("#HOTREC", 10, "MEANWHILE");
  expect(await tpf.ok("ZDMFS 0047")).toMatch(/0047.*COPYING/);
  expect(await tpf.ok("ZMCPY STATUS")).toContain("0047  700A  UP    COPYING   95%");
  expect(await tpf.minutes(1)).toContain("MCPY9011I COPY COMPLETED FOR MOD-0047, SDA-700A");
  await tpf.ok("ZMCPY DOWN 0048", "SIM IPL CLEAR");
  expect(tpf.module(0x47)).toMatchObject({ sda: 0x700a, vsn: "TP0001", online: true });
  expect([tpf.text("#HOTREC", 0), tpf.text("#HOTREC", 10)]).toEqual(["BEFORE", "MEANWHILE"]);
});

test("ZMCPY ALL moves a module and formats its target, and no IPL goes back to the old volume", async () => {
  const tpf = await utilityConsole();
  await tpf.refused("ZDFIL 004900C8000B01");
  await tpf.ok("ZMCPY ALL 0049 700B");
  await tpf.minutes(20);
  await tpf.ok("ZDFIL 004900C8000B01", "ZRIPL");
  expect(tpf.module(0x49)).toMatchObject({ sda: 0x700b, online: true });
});

test("copies beyond a limit wait in order", async () => {
  const tpf = await utilityConsole();
  for (const index of [0, 1, 2, 3, 4, 5]) await tpf.ok(`ZMCPY DOWN ${(0x47 + 2 * index).toString(16)}`);
  for (const index of [0, 1, 2, 3, 4, 5]) await tpf.ok(`ZMCPY UP ${(0x47 + 2 * index).toString(16)} 700${index}`);
  expect(await statusesOf(tpf)).toEqual([...Array(5).fill("COPYING"), "WAITING"]);
  await tpf.ok("ZMCPY SET PROC-1", "ZMCPY ALL 0054 710A");
  await tpf.minutes(20);
  expect(await statusesOf(tpf)).toEqual(["COPYING", "WAITING"]);
  await tpf.minutes(40);
  expect(await statusesOf(tpf)).toBeNull();
});

test("a copy stands still while it is paused, and goes on after an IPL", async () => {
  const tpf = await utilityConsole({ home: smallHome() });
  await tpf.ok("ZMCPY ALL 0047 7003", "SIM ADVANCE SEC(600)", "ZMCPY PAUSE", "SIM ADVANCE SEC(3600)");
  expect(await tpf.ok("ZMCPY STATUS")).toContain("WAITING   50%");
  await tpf.ok("ZMCPY RESTART", "SIM HALT", "SIM IPL", "SIM ADVANCE SEC(600)");
  expect(tpf.module(0x47).sda).toBe(0x7003);
});

test("a copy waits while its target does not answer", async () => {
  const tpf = await utilityConsole({ home: smallHome() });
  await tpf.ok("ZMCPY ALL 0047 7003");
  tpf.setStopped(0x7003, true);
  expect(await tpf.ok("SIM ADVANCE SEC(150)", "ZMCPY STATUS")).toContain("COPYING    0%");
  tpf.setStopped(0x7003, false);
  expect(await tpf.minutes(20)).toContain("MCPY9011I");
});

test.each(["7003", "7000"])("a copy fails if volume %s does", async (sda) => {
  const tpf = await utilityConsole({ home: smallHome() });
  await tpf.ok("ZMCPY DOWN 0048", "ZMCPY UP 0048 7003", `SIM FAIL DEVN(${sda})`);
  expect(await tpf.minutes(21)).toContain("MCPY9012E COPY FAILED FOR MOD-0048");
  expect(tpf.module(0x48).online).toBe(false);
});

test("records with no duplicate survive only on their own volume, and only if nothing has overwritten it", async () => {
  const tpf = await utilityConsole({ home: smallHome() });
  tpf.file("#SOLO", 0, "ONLY HERE");
  await tpf.ok("ZMCPY DOWN 0047", "ZMCPY UP 0047 7000", "SIM ADVANCE SEC(1200)");
  expect(tpf.text("#SOLO", 0)).toBe("ONLY HERE");
  tpf.file("#SOLO", 1, "ANOTHER PRIME'S");
  await tpf.ok("ZMCPY DOWN 0047", "ZMCPY ALL 0049 7000", "SIM ADVANCE SEC(1150)", "ZMCPY ABORT 0049");
  expect(await tpf.enter("ZMCPY UP 0047 7000")).toMatchObject({ rc: 4, text: expect.stringContaining("ZEROS: #SOLO") });
  await tpf.minutes(20);
  expect(tpf.text("#SOLO", 0)).toBe("");
});

test.each([
  ["ZMCPY DOWN 0048", "HAS NO PARTNER THAT IS ONLINE"],
  ["ZMCPY DOWN 0047", "IS ALREADY OFFLINE"],
  ["ZMCPY DOWN 0046", "THERE IS NO MODULE 0046"],
  ["ZMCPY UP 0049 7004", "IS ONLINE"],
  ["ZMCPY ALL 0047 7004", "IS OFFLINE"],
  ["ZMCPY UP 0047 7001", "IN USE AS MODULE 0049"],
  ["ZMCPY UP 0047 7003", "ALREADY A COPY FOR MOD-004B"],
  ["ZMCPY UP 0047 7200", "HAS NO VOLUME"],
  ["ZMCPY SET CU-6", "from 1 to 5"],
])("%s is refused", async (line, cause) => {
  const tpf = await utilityConsole({ home: smallHome() });
  await tpf.ok("ZMCPY DOWN 0047", "ZMCPY ALL 004B 7003");
  expect(await tpf.refused(line)).toContain(cause);
});

test("the limits hold for the complex, and a system that stops makes room", async () => {
  const tpf = await utilityConsole();
  await tpf.establish().then(tpf.split);
  await tpf.ok("SIM IPL SYSTEM(TPFT)", "ZMCPY SET COMPLEX-1", "ZMCPY ALL 0047 700A");
  expect(await tpf.ok("TPFE/ZMCPY ALL 0047 83C8")).toContain("COPY STARTED");
  expect(await tpf.ok("TPFT/ZMCPY ALL 0047 720A")).toContain("COPY IS WAITING");
  expect(await tpf.ok("SIM HALT", "SIM ADVANCE SEC(1)")).toContain("COPY STARTED FOR MOD-0047, SDA-720A");
});

test("a copy does not overwrite a module whose partner is offline too", async () => {
  const tpf = await utilityConsole({ home: smallHome() });
  await tpf.ok("ZMCPY DOWN 0047", "SIM FAIL DEVN(7100)", "SIM REPAIR DEVN(7100)");
  expect(await tpf.refused("ZMCPY ALL 0049 7100")).toContain("SDA 7100 HOLDS MODULE 0048");
});
