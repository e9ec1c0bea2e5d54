import { expect, test } from "vitest";
import { emcConsole, symmApi } from "./support.ts";

test("each command has its own messages for a Hitachi SDA and for one that is no disk", async () => {
  const { refuses, ok } = await emcConsole({ system: "TPFA" });
  for (const [line, unsupported, invalid] of [
    ["ZUDCP DIS @", "UDCP0003E", "UDCP0004E"],
    ["ZUDVQ @", "UDVQ0002E", symmApi("UDVQ0001E", "E6")],
    ["ZUECS @", "UECS0002E", symmApi("UECS0001E", "E6")],
    ["ZUEDS DA SDA-@", "UEDS0003E", "UEDS0004E"],
    ["ZUELM DIS @", "UELM0003E", "UELM0004E"],
    ["ZUFRT DIS @", "UFRT0003E", "UFRT0004E"],
    ["ZUGRP DIS SDA-@", "UGRP0002E", symmApi("UGRP0001E", "E6")],
    ["ZULOC ATTN SDA-@", "ULOC0003E", "ULOC0004E"],
    ["ZUSRP DIS SDA-@ SRP-1", "USRP9001E", symmApi("USRP9002E", "E6")],
  ]) {
    await refuses(line.replace("@", "7000"), unsupported);
    await refuses(line.replace("@", "83C0"), invalid);
  }
  expect(await ok("ZUDVQ HELP")).toMatch(/^UDVQ0000I/);
});

const create = (name, rest) => `ZUDCP CREATE 83C0 NAME-${name} MIN-0 MAX-100 ${rest}`;

test("a partition takes its share and its devices from the default one, and gives them back", async () => {
  const { ok } = await emcConsole();
  const figures = async () =>
    [...(await ok("ZUDCP DIS 83C1")).matchAll(/(?:GroupID:|Count:|Target Allocation) +(\w+)/g)]
      .map((it) => it[1])
      .join(" ");
  await ok(
    create("TEST0001", "TAR-20 SDN-3D8 CNT-13"),
    create("TEST0002", "TAR-10 GID-20"),
    "ZUDCP MOD 83C0 GID-1 TAR-30",
  );
  await ok("ZURDF CRT GRO-RDF1", "ZUDCP MOVE 83C0 GID-20 TYPE-RDFG GRO-10", "ZUDCP MOVE 83C0 GID-20 SDN-3E4 CNT-2");
  expect(await figures()).toBe("0000 46 60 0001 12 30 0020 6 10");
  expect(await ok("ZUDCP DIS 83C0 DEVS GID-20")).toMatch(/000003C0 - 000003C3\n.* 000003E4 - 000003E5\n/);
  expect(await ok("ZUDCP DIS 8400")).not.toContain("TEST0001");
  await ok("ZUDCP DEL 83C0 GID-01", "SIM IPL CLEAR");
  expect(await figures()).toBe("0000 58 90 0020 6 10");
  await ok("ZUDCP SET 83C0 DIS", "ZUDCP SET 83C0 INIT");
  expect(await figures()).toBe("0000 64 100");
});

test("ZUDCP refuses by the manual's rules, and changes nothing", async () => {
  const { ok, refuses } = await emcConsole();
  const before = await ok(create("TEST0001", "TAR-30"), "ZUDCP DIS 83C0");
  for (const [line, id] of [
    ["ZUDCP DEL 83C0 GID-9", "0005E"],
    ["ZUDCP DIS 83C0 DEVS", "0006E"],
    [create("TEST0002", "TAR-10 GID-1"), "0007E"],
    [create("TEST0002", "TAR-10 GID-FF"), "0007E"],
    ["ZUDCP DEL 83C0 GID-0", "0009E"],
    ["ZUDCP SET 83C0 INIT", "0010E"],
    [create("SHORT", "TAR-10"), "0011E"],
    [create("TEST0001", "TAR-10"), "0012E"],
    [create("TEST0002", "TAR-10 WP-39"), "0013E"],
    ["ZUDCP MOVE 83C0 GID-1 TYPE-X", "0014E"],
    [create("TEST0002", "TAR-10 SDN-3FF CNT-2"), "0015E"],
    ["ZUDCP MOD 83C0 GID-1 MAX-29", "0016E"],
    [create("TEST0002", "TAR-9"), "0016E"],
    ["ZUDCP MOVE 83C0 GID-1 SDN-3C0", "0017E"],
    ["ZUDCP MOVE 83C0 GID-1 TYPE-RDFG", "0018E"],
    ["ZUDCP MOVE 83C0 GID-1 TYPE-RDFG GRO-10", "0019E"],
    [create("TEST0002", "TAR-61"), "0020E"],
    ["ZUDCP MOD 83C0 GID-0 WP-50", "0021E"],
    ["ZUDCP MOVE 83C0 GID-1 TYPE-META SDN-3C0 CNT-1", "0022E"],
    ["ZUDCP MOVE 83C0 GID-1 TYPE-SCKD SDN-3C0 CNT-33", "0024E"],
    [create("_TEST0002", "TAR-10"), "0026E"],
  ])
    await refuses(line, `UDCP${id}`);
  expect(await ok("ZUDCP DIS 83C0")).toBe(before);
  await ok("ZUDCP SET 83C0 DISABLE", "ZUDCP MOD 83C0 GID-1 AGE-0");
  await refuses("ZUDCP SET 83C0 ANALYSIS", "UDCP0025E");
  await ok("ZUDCP MOD 83C0 GID-0 AGE-0", "ZUDCP SET 83C0 ANALYSIS");
  for (const number of [2, 3, 4, 5, 6, 7]) await ok(create(`TEST000${number}`, "TAR-10 AGE-0"));
  await refuses(create("TEST0008", "TAR-10"), "UDCP0008E");
});

const group = (verb, rest) => `ZUGRP ${verb} SDA-83C0 PRG-222 SCU-000190345346 ${rest}`;

test("a dynamic RDF group has a path from each director to each, seen from both arrays", async () => {
  const { ok } = await emcConsole();
  const paths = async (rest) => (await ok(`ZUGRP DIS SDA-83C0 ${rest}`)).split("\n").slice(2, -1);
  await ok(group("ADD", "SRG-7 PD1-87.88 SD1-49.64"), group("DEL", "PD1-88"), "SIM FAIL PORT(45346,40)");
  expect(await paths("PRG-222")).toEqual([
    " 87 222 000190345346  49   7 FYY 069:DE:346 Dynamic",
    " 87 222 000190345346  64   7 FNY 069:DE:346 Dynamic",
  ]);
  expect(await paths("PRG-7 MHL1-222")).toEqual([
    " 49   7 000192644069  87 222 FYY 069:DE:346 Dynamic",
    " 64   7 000192644069  87 222 FNN 069:DE:346 Dynamic",
  ]);
  await ok(group("DEL", "PD1-0"));
  expect(await paths("MHL1-10.10")).toEqual([" 87  10 000190345346  49  10 FYY 0A-069-346 Static"]);
});

test("ZUGRP refuses by the manual's rules", async () => {
  const { ok, refuses } = await emcConsole();
  await refuses(group("DEL", "PD1-0"), "UGRP0005E");
  await ok(group("ADD", "PD1-1 SD1-2 LAB-OURS"));
  for (const [line, start] of [
    ["ZUGRP ADD SDA-8400 PRG-1 SCU-44069 PD1-1 SD1-1", "UGRP0002E"],
    [group("ADD", "PD1-1"), "UGRP0003E"],
    [group("ADD", "PD1-129 SD1-1"), "UGRP0004E"],
    ["ZUGRP ADD SDA-83C0 SCU-45346", "UGRP0006E"],
    ["ZUGRP ADD SDA-83C0 PRG-1 SCU-000197746335 PD1-1 SD1-1", "UGRP0007E"],
    ["ZUGRP ADD SDA-83C0 PRG-1", "UGRP0009E"],
    [group("ADD", "PD1-1 SD1-1 LAB-A_B"), "UGRP0010E"],
    [group("DEL", ""), "UGRP0011E"],
    ["ZUGRP DEL SDA-83C0 PRG-10 SCU-45346 PD1-0", symmApi("UGRP0001E", "04")],
    ["ZUGRP ADD SDA-83C0 PRG-1 SCU-45346 PD1-1 SD1-1 LAB-OURS", symmApi("UGRP0001E", "06")],
    ["ZUGRP ADD SDA-83C0 PRG-1 SRG-222 SCU-45346 PD1-1 SD1-1", symmApi("UGRP0001E", "0A")],
    [group("DEL", "SD1-3"), symmApi("UGRP0001E", "14")],
    ["ZUGRP ADD SDA-83C0 PRG-1 SCU-99999 PD1-1 SD1-1 NOVE", symmApi("UGRP0001E", "1C")],
    ["ZUGRP DIS SDA-83C0 MHL1-11", symmApi("UGRP0001E", "E7")],
  ])
    await refuses(line, start);
});

test("ZUDVQ takes its words in either order, and stops a long list for ZPAGE", async () => {
  const { ok, refuses } = await emcConsole();
  expect(await ok("ZUDVQ 83C0")).toMatch(/Total Lines 0064[^]*\n000003D1 .*\nMORE DATA/);
  expect(await ok("ZPAGE")).toContain("\n000003D2 ");
  expect(await ok("ZUDVQ 83C0 SUMM 3F0")).toBe(await ok("ZUDVQ 83C0 3F0 SUMM"));
  expect(await ok("ZUDVQ 8403 I")).toContain("device 00000003 in CU serial number 000197746335");
  await refuses("ZUDVQ 83C0 400", "UDVQ0003E");
  await refuses("ZUDVQ 83C0 3C0 0", "UDVQ0004E");
});

test("a pool counts the tracks that have been written, and keeps its settings", async () => {
  const { ok, refuses } = await emcConsole();
  await ok(
    "SIM WRITE DEVN(8401) TRACK(9) DATA(A)",
    "ZUSRP CHA SDA-8400 SRP-1 RCP-11",
    "ZUSRP CHA SDA-8400 SRP-1 DMC-500",
  );
  const pool = await ok("ZUSRP DIS SDA-8400 SRP-SRP_1");
  expect(pool).toMatch(/^USRP0012I [^]*Resv Cap: +11 pct\nDSE SRP: Y +DSE Max Cap: 500\(GB\)/);
  expect(pool).toMatch(/Free +801 359 +99 .*\nAllocated +1 /);
  expect(await ok("ZUSRP DIS SDA-8400 SGP-LIST")).toMatch(/^USRP0031I [^]*0001 SG_E300/);
  await refuses("ZUSRP DIS SDA-83C0 SRP-1", "USRP9001E");
  await refuses("ZUSRP DIS SDA-8400 DGP-2", symmApi("USRP9002E", "83"));
});

test("the short timer covers a whole period, and is never longer than the long one", async () => {
  const { ok } = await emcConsole();
  const write = "ZAFIL 00470050000001 0 C1";
  expect(await ok("SIM ADVANCE SEC(9)", write, "ZUECS 83C0")).toMatch(/Short Timer: +00:00 /);
  expect(await ok("SIM ADVANCE SEC(10)", ...Array(10).fill(write), "SIM ADVANCE SEC(1)", "ZUEDS DA SDA-83C0")).toMatch(
    /Short Timer: +00:1\d I\/O Rate: +\d Write pct: 100/,
  );
});

test("HELP may be shortened, and may come before the verb that it asks about", async () => {
  const { ok, refuses } = await emcConsole();
  expect(await ok("ZUCPY H")).toBe(await ok("ZUCPY HELP"));
  expect(await ok("ZUOMA HELP REF")).toBe(await ok("ZUOMA REFRESH HELP"));
  await refuses("ZUOMA HELP NOSUCH", "UOMA0000I");
});

test("the statistics count each read and write of a module", async () => {
  const { ok, refuses, home } = await emcConsole();
  await ok("ZDFIL 00470050000001", "ZAFIL 00470050000001 0 C1", "SIM ADVANCE SEC(60)");
  expect(await ok("ZUECS 83C0")).toMatch(
    /Cache Hits: +2 +Writes: +1\nRequests: +3 .*\nShort .* Hit pct: +0 .*\nLong Timer : 000:00:01:00 .* Hit pct: +66 /,
  );
  expect(await ok("ZUEDS DA SDA-83C0")).toMatch(/Reads: +1 +Writes: +1\n/);
  expect(await ok("ZUEDS DEV SDA-83C0 CNT-2")).toMatch(/\n03C0 +1 +1 +1 +1 +50 +0 +2 +2\n03C1 +0 /);
  await refuses("ZUEDS DEV SDA-8400", "UEDS0003E");
  await refuses("ZUECS 83C0 MPLF", "UECS0003E");
  await ok("ZUECS 8400 CLEAR", "ZUECS MPLF 8400");
  const viewer = await emcConsole({ home, access: "query" });
  expect((await viewer.enter("ZUECS 8400 CLEAR")).rc).toBe(128);
});

test("a drive that is kept filled takes the next scratch tape after each unload", async () => {
  const { ok, refuses, enter } = await emcConsole();
  await refuses("ZUVTP UNL DEV-8F5", "UVTP0008I");
  await refuses("ZUVTP FILL DEV-8F5 SYN-BAD", "UVTP000BE");
  await refuses("ZUVTP LOAD DEV-8F5 SYN-BAD", "UVTP0001E");
  await refuses("ZUVTP QUER DEV-8F6", "UVTP0003E");
  await refuses("ZUVTP QUER DEV-83C0", "UVTP0005E");
  expect((await enter("ZUVTP LOAD DEV-8F5 VSN-BB0001")).raw[1]).toMatch(
    /^UVTP000AI [\d.]{8} VSN BB0001 LOADED ON 08F5 FILL-NONE/,
  );
  await refuses("ZUVTP LOAD DEV-8F5 SYN-SCRTCH", "UVTP0004E");
  expect(await ok("ZUVTP FILL DEV-8F5,SYN-SCRTCH", "ZUVTP UNL DEV-8F5")).toBe(
    "UVTP0009I VSN BB0002 LOADED ON 08F5 FILL-AUTO SYN-SCRTCH+",
  );
  expect(await ok("ZUVTP UNL DEV-8F5 ALL")).toBe("UVTP0008I NO TAPE LOADED ON 08F5 FILL-NONE+");
});
