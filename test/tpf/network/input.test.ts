import { describe, expect, it } from "vitest";
import { createVariables } from "../../../src/rexx/index.ts";
import { tsoSession, writeInHome } from "../../support/home.ts";
import { reopened, withPrograms } from "../programs/harness.ts";
import { figure, send } from "./support.ts";

const echoing = (others) => withPrograms({ QRES: "say 'GOT' arg(1)", ...others });
const replies = ({ text }) => text.match(/(?<=GOT )\w+/g) ?? [];

describe("SIM SEND", () => {
  it("prints each reply on its own line, from the console and from TSO", async () => {
    const { enter, home } = await withPrograms();
    expect(await enter(send("BOOK 5 Smith", "COUNT(2)"))).toMatchObject({ rc: 0, raw: ["OK 500", "OK 501"] });
    const tso = tsoSession(home);
    expect(
      (await tso.execute("SIM SEND PROGRAM(QRES) DATA(SHOW 501) SYSTEM(TPFA)", createVariables())).returnCode,
    ).toBe(0);
    expect(tso.printed).toEqual(["PNR 501 Smith"]);
  });

  it("gives 4 while an ECB or its child waits, logs the late reply, and gives 8 after a dump", async () => {
    const { enter, ok } = await withPrograms({
      QRES: "say 'FIRST'; call cremc 'LATE', ''",
      LATE: "call delay 2; say 'SECOND'",
      FAIL: "say 'BEFORE'; call serrc 'ABC'",
    });
    expect(await enter(send("X"))).toMatchObject({ rc: 4, lines: ["FIRST", expect.stringContaining("1 ECB")] });
    expect(await ok("ZSOCK SUMMARY")).toMatch(/00C00002 +5005 QRES +5 ESTABLISHED +0 +1/);
    expect(await ok("SIM ADVANCE SEC(2)", "SIM LOG")).toContain("SECOND");
    expect(await ok("ZSOCK SUMMARY")).not.toContain("00C00002");
    expect(await enter("SIM SEND PROGRAM(FAIL)")).toMatchObject({
      rc: 8,
      text: expect.stringMatching(/^BEFORE.*CPSE0152E/s),
    });
  });

  it.each([
    [[], "SIM SEND PORT(80) DATA(X)", 8, "no listener on port 80"],
    [[], "SIM SEND PROGRAM(NONE)", 8, "no program NONE"],
    [[], "SIM SEND PORT(5005)", 48, "PORT needs DATA"],
    [[], "SIM SEND PROGRAM(QRES) COUNT(2)", 48, "together"],
    [[], send("X".repeat(4096), "COUNT(1000)"), 48, "bytes"],
    [[], send("X", "SYSTEM(TPFT)"), 8, "STOPPED"],
    [[], "SIM SHUTDOWN ON SYSTEM(TPFT)", 8, "STOPPED"],
    [[], "SIM TRAFFIC STOP", 8, "No traffic"],
    [["ZCYCL CRAS"], send("X"), 8, "only in NORM"],
    [["ZCYCL CRAS"], "SIM TRAFFIC RATE(1) SEC(1)", 8, "only in NORM"],
    [["ZRIPL"], "SIM SEND PROGRAM(QRES) DATA(SEATS 1)", 0, "SEATS 100"],
  ])("after %j, %s gives %i", async (before, line, rc, text) => {
    const { enter, ok } = await withPrograms();
    await ok("ZDSYS", ...before);
    expect(await enter(line)).toMatchObject({ rc, text: expect.stringContaining(text) });
  });
});

describe("input shutdown", () => {
  it("holds messages in order of arrival, lets priority 1 through, and keeps newcomers behind the backlog", async () => {
    const { enter, ok } = await echoing();
    await ok("SIM SHUTDOWN ON");
    expect((await enter(send("A", "PRIORITY(9) COUNT(20)"))).rc).toBe(4);
    await enter(send("B", "PRIORITY(2)"));
    expect(await enter(send("URGENT", "PRIORITY(1)"))).toMatchObject({ rc: 0, raw: ["GOT URGENT"] });
    expect(replies(await enter("SIM ADVANCE SEC(60)"))).toEqual([]);
    await ok("SIM SHUTDOWN OFF");
    expect((await enter(send("C"))).rc).toBe(4);
    await ok("SIM ADVANCE SEC(1)");
    expect(replies(await enter("SIM LOG")).join("")).toBe(`${"A".repeat(20)}BC`);
  });

  it("drains a backlog at 100 a second", async () => {
    const { enter, ok } = await echoing();
    await ok("SIM SHUTDOWN ON");
    await enter(send("A", "COUNT(250)"));
    expect(figure(await ok("ZTTCP DISPLAY STATS"), "STAGING QUEUE")).toBe(250);
    await ok("SIM SHUTDOWN OFF");
    expect(replies(await enter("SIM ADVANCE SEC(1)"))).toHaveLength(100);
  });

  it("discards one message for each arrival at a full table, from priority 9 down, and never priority 1", async () => {
    const { enter, ok } = await echoing();
    await ok("SIM SHUTDOWN ON");
    await enter(send("NINE", "PRIORITY(9) COUNT(6)"));
    await enter(send("FIVE", "COUNT(250)"));
    expect((await enter(send("TWO", "PRIORITY(2) COUNT(10)"))).text).toContain("TABLE IS FULL");
    expect(await enter(send("LATE", "PRIORITY(9)"))).toMatchObject({
      rc: 4,
      text: expect.stringContaining("1 message will not"),
    });
    await ok("ZNKEY IPMTNUM-257");
    await enter(send("ROOM", "PRIORITY(9)"));
    await ok(send("ONE", "PRIORITY(1)"), "ZNKEY IPMTNUM-258");
    await enter(send("MORE", "PRIORITY(9)"));
    await ok("SIM SHUTDOWN OFF", "SIM ADVANCE SEC(3)");
    expect(replies(await enter("SIM LOG"))).toEqual([...Array(246).fill("FIVE"), ...Array(10).fill("TWO"), "MORE"]);
    expect(figure(await ok("ZTTCP DISPLAY STATS"), "MESSAGES DISCARDED")).toBe(12);
  });

  it("shuts input down at the recovery log's level, until the checkpoint", async () => {
    const { enter, ok } = await withPrograms({
      QRES: "call txbgc; call filec face('#HOTREC', 0), 'X'; call txcmc; say 'GOT' arg(1)",
    });
    await ok("ZACLV RLOG-1");
    // Each commit takes one of the log's 1,000 tracks.
    expect(replies(await enter(send("A", "COUNT(15)")))).toHaveLength(10);
    expect(replies(await enter("SIM ADVANCE SEC(4)"))).toEqual([]);
    expect(await ok("ZTTCP DISPLAY STATS")).toMatch(/INPUT SHUTDOWN - +YES.*STAGING QUEUE - +5\n/s);
    expect(replies(await enter("SIM ADVANCE SEC(1)"))).toHaveLength(5);
  });

  it("prints the same when the home is opened again before each command", async () => {
    const lines = [
      ...[
        "ZNKEY SOCKMON-YES",
        "ZSTIM A FREQ=IN,TIME=1,MSG='ZTTCP D STATS'",
        "SIM SHUTDOWN ON",
        send("BOOK 1 A", "COUNT(3) NOREAD(45)"),
      ],
      ...[
        "SIM TRAFFIC RATE(2) SEC(30)",
        "SIM ADVANCE SEC(12)",
        "SIM SHUTDOWN OFF",
        "ZSOCK SUMMARY",
        "SIM ADVANCE SEC(50)",
      ],
      ...["SIM TRAFFIC STATUS", "SIM AUDIT"],
    ];
    const kept = await withPrograms();
    let divided = await withPrograms();
    for (const line of lines) {
      divided = await reopened(divided);
      expect(await divided.enter(line)).toEqual(await kept.enter(line));
    }
    expect(await divided.ok("SIM AUDIT")).toBe("ACKNOWLEDGED 63 FOUND 63 LOST 0");
  });

  it("loses the waiting messages when the system leaves NORM, and says so", async () => {
    const { enter, ok } = await echoing();
    await ok("SIM SHUTDOWN ON");
    await enter(send("A", "COUNT(3)"));
    expect(await ok("ZCYCL MESW")).toContain("WAITING MESSAGES LOST - 3");
    await ok("ZCYCL NORM");
    expect((await enter(send("B"))).rc).toBe(4);
    await ok("ZRIPL", "ZCYCL NORM", send("C"), "SIM ADVANCE SEC(1)");
    expect(replies(await enter("SIM LOG"))).toEqual([]);
  });
});

describe("the rate and boost", () => {
  it("starts 1,000 messages a second, with 32 on the input list, and keeps priority 1 beyond the table", async () => {
    const { enter, ok } = await withPrograms({ QRES: "nop" });
    expect((await enter(send("A", "COUNT(1040)"))).text).toContain("40 messages");
    const stats = await ok("ZTTCP DISPLAY STATS");
    expect(["INPUT LIST", "INPUT QUEUE"].map((label) => figure(stats, label))).toEqual([32, 8]);
    await enter(send("B", "PRIORITY(1) COUNT(300)"));
    expect(figure(await ok("SIM ADVANCE SEC(1)", "ZTTCP DISPLAY STATS"), "MESSAGES STARTED")).toBe(1300);
  });

  it("doubles the rate for 15 minutes after an IPL, or 5 if the system stays in 1052", async () => {
    const { ok } = await withPrograms({ QRES: "nop" });
    const rateAfter = async (...commands) => /UP TO (\d+)/.exec(await ok(...commands, "ZBOST DISPLAY"))[1];
    expect(await rateAfter("ZRIPL")).toBe("1000");
    expect(await rateAfter("ZBOST ENABLE ALL")).toBe("1000");
    expect(await rateAfter("ZRIPL", "ZCYCL NORM", send("A", "COUNT(1100)"), "SIM ADVANCE SEC(899)")).toBe("2000");
    expect(await rateAfter("SIM ADVANCE SEC(1)")).toBe("1000");
    expect(await rateAfter("ZRIPL", "SIM ADVANCE SEC(299)")).toBe("2000");
    expect(await rateAfter("SIM ADVANCE SEC(1)", "ZCYCL NORM")).toBe("1000");
    expect(await rateAfter("ZRIPL", "ZBOST STOP SPEED")).toBe("2000");
    expect(await rateAfter("ZBOST STOP ISTREAM")).toBe("1000");
    expect(await rateAfter("ZBOST DISABLE ALL", "ZRIPL")).toBe("1000");
  });
});

describe("sockets", () => {
  it("shows a listener, a connection and their options", async () => {
    const { enter, ok } = await echoing();
    await ok("ZOSAE DEFINE NET-GENET VLAN-34", "ZTTCP START", send("ONE"), "SIM SHUTDOWN ON");
    await enter(send("HELLO", "COUNT(2) PRIORITY(7)"));
    const listener = await ok("ZSOCK DISPLAY FORMAT SOCK-00C00001");
    expect(listener).toMatch(/^SOCK0044I/);
    const labels = ["LOCAL PORT", "VLAN ID", "CONNECTIONS ACCEPTED", "BACKLOG CURRENT"];
    expect(labels.map((label) => figure(listener, label))).toEqual([5005, 34, 1, 1]);
    expect(await ok("ZSOCK DISPLAY FORMAT SOCK-C00002")).toMatch(/^SOCK0043I.*RECV BUFF IN USE - +10\n/s);
    expect(await ok("ZSOCK DISPLAY FORMAT SOCK-C00002 SOCKOPT")).toMatch(/^SOCK0047I.*SO_INPUT_PRIORITY - +7\n/s);
    expect((await enter("ZSOCK DISPLAY FORMAT SOCK-C00003")).rc).toBe(8);
  });

  it("lowers MAXSOCK only at an IPL, and raises it at once", async () => {
    const { enter, ok } = await echoing();
    expect((await enter("ZNKEY MAXSOCK-1")).rc).toBe(4);
    await ok(send("A"), "ZRIPL", "ZCYCL NORM");
    expect(await enter(send("A"))).toMatchObject({ rc: 8, text: expect.stringContaining("MAXSOCK") });
    expect(await ok("ZNKEY MAXSOCK-2", send("A"))).toBe("GOT A");
  });

  it("reports the four conditions to USMO, but only under SOCKMON", async () => {
    const { enter, ok } = await echoing({ USMO: "say 'USMO' arg(1)" });
    const reports = async () => (await ok("SIM LOG")).match(/(?<=USMO 00C0\w{4} \S+ 5005 \S+ \d+ ).*/g) ?? [];
    await enter(send("A", "NOREAD(40)"));
    expect(await ok("SIM ADVANCE SEC(40)")).toBe("GOT A");
    await ok("ZNKEY SOCKMON-YES");
    await enter(send("A", "NOREAD(40)"));
    await ok("SIM ADVANCE SEC(29)");
    expect(await reports()).toEqual([]);
    await ok("SIM ADVANCE SEC(20)", "SIM SHUTDOWN ON");
    await enter(send("X".repeat(4096), "COUNT(40)"));
    await ok("SIM ADVANCE SEC(100)");
    expect(await reports()).toEqual([
      "REMOTE_NOT_READING 131072 5 0",
      "RECEIVE_BUFFER_FULL 131072 1",
      "APPLICATION_NOT_READING 0",
    ]);

    await ok("ZNKEY IPMTNUM-500");
    for (let connection = 1; connection < 400; connection++) await enter(send("A"));
    for (let refusal = 0; refusal < 2; refusal++) expect((await enter(send("A"))).rc).toBe(8);
    expect((await reports()).filter((it) => it.startsWith("BACKLOG"))).toEqual(["BACKLOG_EXCEEDED 400 1 2"]);
  });

  it("starts an OSA connection only if IEDN and OSX go together", async () => {
    const { home, enter, ok } = await withPrograms();
    const cards = '<Osa name="INNER" chpidType="OSX"/><Osa name="OUTER" chpidType="OSD"/>';
    writeInHome(home, "site.xml", (text) => text.replace("</TpfSystem>", `${cards}$&`));
    for (const [line, id] of [
      ["ZOSAE DEFINE NET-IEDN", "OSAE9003E"],
      ["ZOSAE DEFINE OSA-OTHER NET-GENET", "OSAE9004E"],
      ["ZTTCP START", "TTCP9002E"],
    ])
      expect(await enter(line)).toMatchObject({ rc: 8, text: expect.stringContaining(id) });
    await ok("ZOSAE DEFINE NET-10GBE", "ZOSAE DEFINE OSA-OUTER NET-IEDN VLAN-7");
    expect(await enter("ZTTCP START OSA-INNER")).toMatchObject({ rc: 8, text: expect.stringContaining("TTCP0164E") });
    expect(await enter("ZTTCP START OSA-OUTER")).toMatchObject({ rc: 8, text: expect.stringContaining("TTCP0165E") });
    expect(await ok("ZOSAE DEFINE NET-IEDN VLAN-9", "ZTTCP START", "ZOSAE DISPLAY")).toMatch(
      /INNER +OSX +IEDN +9 ACTIVE/,
    );
    expect((await enter("ZOSAE DELETE")).rc).toBe(8);
    expect(await ok("ZTTCP STOP", "ZOSAE DELETE", "ZOSAE DISPLAY")).not.toContain("INNER");
  });
});
