import { describe, expect, it } from "vitest";
import { auditBookings, trafficHistory } from "../../../src/tpf/network/index.ts";
import { withPrograms } from "../programs/harness.ts";
import { send } from "./support.ts";

const RESTART = ["SIM HALT", "SIM IPL", "ZCYCL NORM"];
const verdictOf = ({ rc, lines: [counts] }) => [rc, counts];

describe("SIM AUDIT of bookings", () => {
  it("finds delayed records, and counts them as lost once memory is", async () => {
    const { home, enter, ok, look } = await withPrograms();
    expect(await ok("SIM AUDIT")).toBe("ACKNOWLEDGED 0 FOUND 0 LOST 0");
    await ok(send("BOOK 1 SAVED"), "ZVFAC FILE", "SIM SEND PROGRAM(QRES) DATA(book 1 de la Cruz)");
    const bookedAt = home.now();
    expect(await ok(send("BOOK 2 LATER"), send("SEATS 2"), "SIM AUDIT")).toBe("ACKNOWLEDGED 3 FOUND 3 LOST 0");
    await ok("SIM HALT");
    expect(await enter("SIM AUDIT")).toMatchObject({ rc: 8, lines: [expect.stringContaining("STOPPED")] });
    await ok("SIM IPL");
    expect(verdictOf(await enter("SIM AUDIT"))).toEqual([4, "ACKNOWLEDGED 3 FOUND 1 LOST 2"]);
    expect(look(auditBookings)).toMatchObject({ oldestLostAt: bookedAt, oldestLostLocator: "101" });
  });

  it.each(["JONES", "SMITH"])("still counts SMITH's lost seat when it is sold again to %s", async (name) => {
    const { home, enter, ok, look } = await withPrograms();
    await ok(send("BOOK 1 SMITH"));
    const bookedAt = home.now();
    expect(await ok(...RESTART, send(`BOOK 1 ${name}`))).toBe("OK 100");
    expect(verdictOf(await enter("SIM AUDIT"))).toEqual([4, "ACKNOWLEDGED 2 FOUND 1 LOST 1"]);
    expect(look(auditBookings).oldestLostAt).toBe(bookedAt);
  });

  it.each([
    ["FL", "LOST 0", "counts 0 seats as sold, but locator 700 has a booking"],
    ["PN", "LOST 1", "counts 1 seat as sold, but locator 700 has no booking"],
  ])("gives 8 when only the %s record is lost", async (id, counts, reason) => {
    const { enter, ok } = await withPrograms();
    await ok(`ZRTDM MODIFY RECID-${id === "FL" ? "PN" : "FL"} VFAF-IMMED`, send("BOOK 7 SMITH"), ...RESTART);
    expect(await enter("SIM AUDIT")).toMatchObject({
      rc: 8,
      text: expect.stringMatching(`(?:${counts})[^]*${reason}`),
    });
  });

  it("gives 8 for a count of seats on a flight that has no record ID", async () => {
    const { enter, ok } = await withPrograms();
    expect(await ok("ZAREC LFLIGHT.5 10 F0F0F3", send("SEATS 5"))).toBe("SEATS 97");
    expect(await enter("SIM AUDIT")).toMatchObject({ rc: 8, text: expect.stringContaining("Flight 5 counts 3") });
  });

  it("takes a name as it was given or in capitals, and counts any other change as a loss", async () => {
    const { enter, ok } = await withPrograms();
    await ok(send("BOOK 0 Ab"), send("'BOOK 0 \u00a0'"), "ZAREC LPNR.0 10 C1C2");
    expect(await ok("SIM AUDIT")).toBe("ACKNOWLEDGED 2 FOUND 2 LOST 0");
    await ok("ZAREC LPNR.0 10 81");
    expect(verdictOf(await enter("SIM AUDIT"))).toEqual([4, "ACKNOWLEDGED 2 FOUND 1 LOST 1"]);
  });

  it.each(["OK 5", "OK", "OK 99999999", "OK NONE"])("counts a reply of %s with no record as lost", async (reply) => {
    const { enter, ok } = await withPrograms({ LIAR: `say '${reply}'`, MAIN: "call cretc 'LIAR', 1, 'BOOK 0 SMITH'" });
    await ok("SIM SEND PROGRAM(MAIN)", "SIM SEND PROGRAM(LIAR) DATA(PING)", "SIM ADVANCE SEC(2)");
    expect(verdictOf(await enter("SIM AUDIT"))).toEqual([4, "ACKNOWLEDGED 1 FOUND 0 LOST 1"]);
  });

  it("holds the whole complex against a copy, after the loss of the site, and leaves other complexes out", async () => {
    const { enter, ok } = await withPrograms();
    await ok("SIM SEND SYSTEM(TPFE) PORT(5005) DATA(BOOK 1 OTHER)");
    await ok("ZFDRS ESTABLISH SETNAME-TPFTC", "SIM ADVANCE SEC(3600)");
    await ok(send("BOOK 1 SAVED", "COUNT(2)"), "ZVFAC FILE", send("BOOK 1 DELAYED"));
    await ok("ZFDRS SPLIT SETNAME-TPFTC", "SIM ADVANCE SEC(5)", "SIM FAIL SITE(EAST)", "SIM IPL SYSTEM(TPFM)");
    expect(verdictOf(await enter("TPFM/SIM AUDIT"))).toEqual([4, "ACKNOWLEDGED 3 FOUND 2 LOST 1"]);
  });

  it("gives no counts if a record cannot be read", async () => {
    const { enter, ok } = await withPrograms();
    await ok("SIM FAIL DEVN(7000)", "SIM FAIL DEVN(7100)");
    expect(await enter("SIM AUDIT")).toMatchObject({ rc: 8, text: expect.not.stringContaining("ACKNOWLEDGED") });
  });

  it.each(["SIDE(PRIMARY)", "PREFIX(BCM.DEMO)", "DEVICES(1000) SYSTEM(TPFA)"])("refuses %s", async (operands) => {
    const { enter } = await withPrograms();
    expect((await enter(`SIM AUDIT ${operands}`)).rc).toBe(48);
  });
});

describe("SIM TRAFFIC", () => {
  it("books at its rate, fills the flights evenly, and keeps its replies out of the log", async () => {
    const { ok } = await withPrograms();
    await ok("SIM TRAFFIC RATE(120) SEC(2) SEED(7)", "SIM ADVANCE SEC(1)");
    expect(await ok("SIM TRAFFIC STATUS")).toBe("ACKNOWLEDGED 126 DECLINED 0 REFUSED 0 UNSENT 114");
    expect(await ok("SIM ADVANCE SEC(5)", "SIM AUDIT")).toBe("ACKNOWLEDGED 240 FOUND 240 LOST 0");
    for (const flight of [0, 60, 119]) expect(await ok(send(`SEATS ${flight}`))).toBe("SEATS 98");
    expect(await ok("SIM LOG")).not.toContain("OK");
    expect(await ok("ZSOCK SUMMARY")).toContain("1 OF 500 SOCKETS");
  });

  it("counts what is refused while the system is stopped or below NORM, and then connects again", async () => {
    const { ok, look } = await withPrograms();
    await ok("SIM TRAFFIC RATE(10) SEC(60)", "SIM ADVANCE SEC(2)", "SIM FAIL SITE(EAST)", "SIM ADVANCE SEC(20)");
    const whileDown = look(trafficHistory, "TPFW");
    expect(whileDown.slice(3, 22).map(({ acknowledged, refused }) => [acknowledged, refused])).toEqual(
      Array(19).fill([0, 10]),
    );
    await ok(
      "SIM REPAIR SITE(EAST)",
      "SIM IPL",
      "SIM ADVANCE SEC(2)",
      "ZCYCL NORM",
      "SIM ADVANCE SEC(2)",
      "SIM TRAFFIC STOP",
    );
    expect(look(trafficHistory).slice(0, 22)).toEqual(whileDown.slice(0, 22));
    // The system took bookings for 2.05 seconds twice, and none for the 22.15 seconds between.
    expect(await ok("SIM ADVANCE SEC(5)", "SIM TRAFFIC STATUS")).toBe(
      "ACKNOWLEDGED 40 DECLINED 0 REFUSED 222 UNSENT 0",
    );
  });

  it("counts discards and dumps as refused, and other replies as declined", async () => {
    const { ok } = await withPrograms({ QRES: "if right(arg(1), 1) = 0 then call serrc 1; say 'FULL'" });
    await ok(
      "SIM SHUTDOWN ON",
      "SIM TRAFFIC RATE(300) SEC(1)",
      "SIM ADVANCE SEC(1)",
      "SIM SHUTDOWN OFF",
      "SIM ADVANCE SEC(3)",
    );
    expect(await ok("SIM TRAFFIC STATUS")).toBe("ACKNOWLEDGED 0 DECLINED 231 REFUSED 69 UNSENT 0");
  });
});
