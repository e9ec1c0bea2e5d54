import { describe, expect, it } from "vitest";
import { tpfConsole } from "../support/tpf.ts";

const issues = (text) => text.match(/DSYS0001I/g)?.length ?? 0;
const clock = (home, minutes) => new Date(home.localTime() + minutes * 60_000).toISOString().slice(11, 16);

describe("ZSTIM", () => {
  it("repeats a command until it is cancelled", async () => {
    const { home, enter, ok } = await tpfConsole();
    expect(await ok("ZSTIM A FREQ=EVERY, TIME=05, MSG=' ZDSYS' , PROC=B")).toBe("STMA0001I MSG ADDED TO TIM TBL+");
    expect(await ok("ZSTIM D")).toContain(`\n001 ${clock(home, 5)}* SMPB 05 ZDSYS\n`);
    expect([issues(await ok("SIM ADVANCE SEC(299)")), issues(await ok("SIM ADVANCE SEC(601)"))]).toEqual([0, 3]);
    expect(await ok("ZSTIM CANCEL 001")).toContain("STMC0001I");
    expect([(await enter("ZSTIM CANCEL 001")).rc, issues(await ok("SIM ADVANCE SEC(900)"))]).toEqual([8, 0]);
  });

  it("says so if its message is not an operator command", async () => {
    const { ok } = await tpfConsole();
    expect(await ok("ZSTIM A FREQ=IN,TIME=1,MSG='SIM HALT'")).toContain("NOT AN OPERATOR COMMAND");
    expect(await ok("SIM ADVANCE SEC(61)", "ZDSYS")).toContain("NORM STATE");
  });

  it.each([
    ["IN", 1],
    ["AT", 1],
    ["DAILY", 2],
  ])("issues %s so many times in two days: %i", async (frequency, times) => {
    const { home, ok } = await tpfConsole();
    await ok(
      `ZSTIM A FREQ=${frequency},TIME=${frequency === "IN" ? 10 : clock(home, 10).replace(":", "")},MSG='ZDSYS'`,
    );
    expect([issues(await ok("SIM ADVANCE SEC(530)")), issues(await ok("SIM ADVANCE SEC(71)"))]).toEqual([0, 1]);
    expect(issues(await ok("SIM ADVANCE SEC(172000)", "SIM LOG"))).toBe(times);
  });

  it("waits in 1052, and then issues a missed command only if it was to be issued once", async () => {
    const { enter, ok } = await tpfConsole();
    await ok(
      "ZSTIM A FREQ=EVERY,TIME=2,MSG='ZDSYS'",
      "ZSTIM A FREQ=IN,TIME=3,MSG='ZSTAT DUMP'",
      "ZSTIM A FREQ=IN,TIME=1,MSG='ZRIPL'",
    );
    expect(await ok("SIM ADVANCE SEC(290)")).toMatch(/^RIPL\w+ [^\n]*$/);
    expect((await enter("ZSTIM A FREQ=IN,TIME=1,MSG='ZDSYS'")).rc).toBe(8);
    const cycled = await ok("ZCYCL NORM");
    expect([issues(cycled), cycled.includes("DUMP STATISTICS"), issues(await ok("SIM ADVANCE SEC(70)"))]).toEqual([
      0,
      true,
      1,
    ]);
  });

  it("keeps a table for each processor, and issues only its own", async () => {
    const { ok } = await tpfConsole();
    expect(await ok("ZSTIM A FREQ=EVERY,TIME=1,MSG='ZDSYS',PROC=C")).toContain("PROC C IS NOT ACTIVE");
    expect(issues(await ok("SIM ADVANCE SEC(150)"))).toBe(0);
    expect(issues(await ok("ZSTIM COPY ALL TPROC=B FPROC=C", "ZSTIM INITIALIZE PROC=C", "SIM ADVANCE SEC(60)"))).toBe(
      1,
    );
    expect(await ok("ZSTIM D PROC=C")).not.toContain("ZDSYS");
  });

  it.each([
    "FREQ=IN,TIME=0,MSG='ZDSYS'",
    "FREQ=AT,TIME=2460,MSG='ZDSYS'",
    "FREQ=AT,TIME=5,MSG='ZDSYS'",
    "FREQ=IN,TIME=5,MSG=' '",
  ])("refuses %s", async (operands) => {
    const { enter, ok } = await tpfConsole();
    expect((await enter(`ZSTIM A ${operands}`)).rc).toBe(8);
    expect(await ok("ZSTIM D")).not.toContain("001");
  });
});
