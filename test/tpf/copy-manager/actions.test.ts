import { expect, test } from "vitest";
import { setsOf } from "../../../src/tpf/copy-manager/index.ts";
import { delayedCount } from "../../../src/tpf/database/index.ts";
import { logLines } from "../../../src/tpf/system/index.ts";
import { tpfConsole } from "../../support/tpf.ts";
import { withPrograms } from "../programs/harness.ts";
import { established, play, split, TO_TPFT, WAIT } from "./script.ts";

test("the demo starts with three sets of 20 SIMPLEX pairs, defined on disk", async () => {
  const tpf = await play(`
    SETREC DIS => 0 0186I | TPFSI SI-ASYN NONE 00/00/00 00:00:00 20 | TPFTC TC-SYNC | TPFUR HUR | 3 ITEMS
    ST SET-TPFSI => 0 0042I | NO ACTION HAS BEEN ISSUED | SIMPLEX - 20
    ST SET-TPFUR => 0 0042I | START OF REMOTE HUR COPY STATUS - SET-TPFUR | SIMPLEX - 20 20
    COPYMGR DIS => 0 0137I | SETREC #TSDB2 1 C8C4 (HD) | - MMDDYY | - 0020`);
  expect(tpf.look(logLines)).toEqual([]);
  expect(tpf.look(delayedCount)).toBe(0);
  expect(tpf.look(setsOf).map(({ name, type, pairs }) => `${name} ${type} ${pairs.length}`)).toEqual([
    "TPFSI SI 20",
    "TPFTC TC 20",
    "TPFUR UR 20",
  ]);
  expect(tpf.look(setsOf, "TPFT")).toEqual([]);
});

test("a ShadowImage set goes through its life, and each summary names the action before", () =>
  play(`
    SPLIT SET-TPFSI => 8 0034E 0042I | SIMPLEX - 20
    local est set-tpfsi => 0 0035I 0042I | PENDING DUPLEX - 20 | PERCENT LEFT TO COPY IS 100
    ${WAIT}
    DEL SET-TPFSI => 8 0034E 0042I | DUPLEX - 20
    SPL SET-TPFSI => 0 0064I 0032I 0042I | AN ESTABLISH WAS ISSUED ON | PENDING SPLIT - 20
    ${WAIT}
    ST SET-TPFSI => 0 0042I | A SPLIT WAS ISSUED ON | SPLIT BY OPER - 20 | PERCENT LEFT TO COPY IS 0
    RES SET-TPFSI FAST => 0 0036I 0042I | RE-SYNC - 20
    ST SYSTEM => 0 0108I | A RESUME WAS ISSUED ON | SETNAME - TPFSI
    ${WAIT}
    SPLIT SET-TPFSI SSSID-A111 => 0 0060I 0042I | DUPLEX - 10 | PENDING SPLIT - 10
    SPLIT SET-TPFSI BP => 0 0064I 0032I 0042I
    ${WAIT}
    DELETE SET-TPFSI => 0 0039I 0042I | SIMPLEX - 20
    EST SET-TPFSI DEV-7009 DEV-7003 => 0 0035I 0042I | SIMPLEX - 19
    ST SET-TPFSI PENDDUPLEX => 0 0057I | 7003 000000041001 03 10 A110 000000041001 03 12 A112 10 00 00 00 00 PEND DX | 1 ITEMS
    ST SET-TPFSI SIMPLEX => 0 0057I | MORE DATA AVAILABLE
    ZPAGE => 0 0057I | 7109 | 19 ITEMS`));

test("operands that conflict, or do not fit the set, are refused", () =>
  play(`
    EST SET-TPFSI SLOW FAST => 8 0003E
    RES SET-TPFSI DEV-7000 ALL => 8 0004E
    ST SET-TPFSI PENDDUPLEX SPLITOPR => 8 0005E
    ST => 8 0308E
    ST SET-NONE => 8 0027E
    ST SET-TOOLONGNAMETEST1234567 => 8 0288E
    EST SET-TPFSI DEV-700A => 8 0018E
    ST SET-TPFSI DEV-700A => 8 0041I
    DEL SET-TPFSI SSID-5000 => 8 0061E
    EST SET-TPFSI NOCOPY => 8 0098I
    EST SET-TPFSI TVONLINE => 8 0105I
    EST SET-TPFSI TVONLINE PASSWORD-ABCD => 8 0106I
    EST SET-TPFUR FAST => 8 0189E
    RES SET-TPFSI HURREV => 8 0190E
    ST SET-TPFTC HOPTAR => 8 0191E
    DEL SET-TPFUR HURREV => 8 0192E
    REM ST SET-TPFSI => 8 0265E
    LOC ST SET-TPFUR => 8 0266E
    ST SET-TPFSI SPLITPS => 8 0355E
    ST SET-TPFTC SPLITXFOR => 8 0356E
    ST SET-TPFUR REVRESYNC => 8 0357E
    ST SET-TPFUR DUPLEX COMBINE => 8 9020E
    REV SET-TPFTC => 8 9024E
    SYSTEM => 0 0108I | NO ACTION`));

test("an online target is found by Copy Manager, or else by the array", () =>
  play(`
    SIM VARY DEVN(7202) ONLINE
    EST SET-TPFSI => 8 0183I
    VER SET-TPFSI => 0 0177I | ONLINE TARGET VOLS : 1 | OFFLINE TARGET VOLS : 19
    VER SET-TPFSI ONLINE => 0 0177I | 7002 ONLINE 1 84 0000 EAST 0000 00000000 12 02
    VER SET-TPFSI D-7000 SOURCE => 0 0177I | PGID1 84 0000 TPFA
    VER SINGLE IOSDA-7000 SER-41001 SSID-A112 LCU-12 VOL-2 => 0 0177I | HAS 1 PATHS ONLINE
    VER SINGLE IOSDA-7000 LCU-3 VOL-2 => 8 0270E
    VERIFY => 8 0269E
    VER SET-TPFUR => 8 0365E
    EST SET-TPFSI NOVERIFYTVOFF => 8 0164E 0113E 0042I | CYEM0099E | DVC-7002,TYPE-3390,MOD-004B | 00000000 23120000 | SIMPLEX - 18
    EST SET-TPFSI SSSID-A110 BP NOSTOPONERR => 8 0113E 0113E 0113E 0042I | SIMPLEX - 11
    EST SET-TPFSI DEV-7002 TVONLINE PASSWORD-SECRET => 0 0035I 0042I | SIMPLEX - 10`));

test("a device must be mounted, unless the set is OFFLINE and has a control device", () =>
  play(`
    SETREC ADD SET-SPARE FACETYPE-TSDB2 ORD-500
    EST SET-SPARE => 8 0024I
    CON ADD SET-SPARE D-700A SSE-41001 SSS-A110 SL-10 SV-0A TSS-A112 TL-12 TV-0A
    EST SET-SPARE BP => 8 0029E
    ST SET-SPARE => 0 0042I | INVALID - 1
    SETREC CHA SET-SPARE OFFLINE NOBP
    OFFREC ADD SER-41001 SET-SPARE CONDEV-7000 => 0 0134I
    CON CHA SET-SPARE D-700A TSS-0
    ST SET-SPARE D-700A => 8 0006E
    EST SET-SPARE => 8 0164E 0113E 0042I | E501
    CON CHA SET-SPARE D-700A TSS-A112 SSS-A119
    ST SET-SPARE D-700A => 8 0028E
    CON CHA SET-SPARE D-700A SSS-A110
    EST SET-SPARE => 0 0035I 0042I | PENDING DUPLEX - 1
    CLIP SET-SPARE VSN-TT OLDVSN-TP => 8 0366E`));

test("CLIP relabels split targets, from which a system then starts with the same sets", () =>
  play(`
    ${established("TPFSI")}
    CLIP SET-TPFSI VSN-TT OLDVSN-TP => 8 0034E 0042I
    CLIP SET-TPFSI VSN-TT BP => 8 0113E | E514
    SPLIT SET-TPFSI
    ${WAIT}
    CLIP SET-TPFSI VSN-TT OLDVSN-XX => 8 0172E
    CLIP SET-TPFSI VSN-TT OLDVSN-TP DISPLAYVSN => 0 0369I 0370I 0171I | 7100 TP0002 TT0002 00 13 A113 | 20 VOLUMES WERE CLIPPED FROM TP TO TT
    UTIL DISPLAYVSN SET-TPFSI => 0 0373I | 7001 TT0003 01 12 A112 000000041001
    SIM IPL SYSTEM(TPFT)
    TPFT/ZFDRS CON DIS SET-TPFUR => 0 0052I | PAIR COUNT - 20
    RESUME SET-TPFSI => 8 0183I`));

test("NOSPLITRW leaves targets that no system can start from", () =>
  play(`
    ${established("TPFSI")}
    SPLIT SET-TPFSI NOSPLITRW
    ${WAIT}
    SIM IPL SYSTEM(TPFT) => 8`));

test("REVERSE restores the system's own modules, in 1052 state and before an IPL", () =>
  play(`
    ZAREC LFLIGHT.1 0 C6D3F1F1
    ZVFAC FILE
    ${split("TPFSI")}
    ZAREC LFLIGHT.1 0 C6D3F2F2
    REVERSE SET-TPFSI => 8 9022E
    REVERSE SET-TPFSI BP => 8 0164E 0113E 0042I | 231F
    ZCYCL 1052
    REVERSE SET-TPFSI => 0 9023I 0036I 0042I | REV RE-SYNC - 20
    ${WAIT}
    ST SET-TPFSI => 0 0042I | DUPLEX - 20
    ZDREC LFLIGHT.1 => 0 | C6D3F1F1
    SETREC REM SET-TPFTC => 8 9001E | NEEDS AN IPL
    ZAREC LFLIGHT.1 0 C6D3F3F3 => 8 | NEEDS AN IPL
    ZCYCL NORM => 8 | CYCL9003E
    ZRIPL
    ZCYCL NORM
    ZDREC LFLIGHT.1 => 0 | C6D3F1F1`));

test("an HUR set brings the far site's bookings back to the system's own modules", () =>
  play(`
    ${established("TPFUR")}
    SPLIT SET-TPFUR HURREV NOSPLITRW => 8 9020E
    SPLIT SET-TPFUR HURREV
    ${WAIT}
    TPFW/SIM IPL
    TPFW/ZCYCL NORM
    TPFW/SIM SEND PORT(5005) DATA(BOOK 1 ANN)
    TPFW/ZCYCL 1052
    RESUME SET-TPFUR HURREV => 8 9022E
    ZCYCL 1052
    RESUME SET-TPFUR HURREV => 0 9023I 0036I 0042I
    ${WAIT}
    TPFW/SIM HALT
    SPLIT SET-TPFUR HURREV
    ${WAIT}
    RESUME SET-TPFUR HURREV => 0 0036I 0042I
    ZCYCL NORM => 8 | CYCL9003E
    ZRIPL
    ZCYCL NORM
    SIM SEND PORT(5005) DATA(SHOW 100) => 0 | PNR 100 ANN`));

test("a consistency group's pairs from outside the set are split with a warning, and are never resumed", () =>
  play(`
    SETREC ADD SET-ONE FACETYPE-TSDB2 ORD-500 CGID-10
    CON ADD SET-ONE D-7000 ${TO_TPFT}
    ${established("TPFSI")}
    SPLIT SET-ONE => 4 9030W 0064I 0032I 0042I | 19 PAIRS OUTSIDE
    ${WAIT}
    RESUME SET-ONE
    ST SET-TPFSI => 0 0042I | SPLIT BY OPER - 19`));

test("an operand that would have no effect is refused, and CLIP is not the action that a summary names", () =>
  play(`
    ${split("TPFSI")}
    ST SYSTEM SET-TPFSI => 8 9020E
    MON STOP SET-TPFSI TIME-5 => 8 9020E
    PRESET CANCEL SET-TPFSI TIME-120000 => 8 9020E | TIME IS ONLY VALID WITH DEFINE
    PRESET CANCEL STATUS SET-TPFSI => 8 9997E
    PRESET CANCEL SET-TPFSI => 4 9031W 0081I 0094I
    VER SET-TPFSI IOSDA-7000 => 8 9997E
    VER SET-TPFSI DEV-7000 ONLINE => 8 9997E
    CLIP SET-TPFSI OLDVSN-TP VSN-TT
    RESUME SET-TPFSI => 0 0036I 0042I | A SPLIT WAS ISSUED`));

test("any verb may follow LOCAL or REMOTE, which is held against a set", () =>
  play(`
    LOCAL COPYMGR DIS => 0 0137I
    REM DBREC DIS => 0 0214I
    LOC HELP EST => 0 0501I
    REMOTE SETREC ADD SET-NEW FACETYPE-TSDB2 ORD-500 => 8 0265E
    REMOTE SETREC ADD SET-NEW TC FACETYPE-TSDB2 ORD-500 => 0 0083I
    REMOTE SETREC DIS => 0 0186I | 3 ITEMS
    LOCAL SETREC REM SET-NEW => 8 0266E
    LOCAL ST SYSTEM => 0 0108I`));

test("pairs in no consistency group are split one after another, also by a timed command", async () => {
  const tpf = await play(`
    SETREC ADD SET-LOOSE FACETYPE-TSDB2 ORD-500
    CON ADD SET-LOOSE D-7000 COUNT-A ${TO_TPFT}
    ${established("LOOSE")}`);
  const before = tpf.home.now();
  await tpf.ok("ZFDRS SPLIT SET-LOOSE");
  expect(tpf.home.now() - before).toBe(9 * 50 + 50);
  await play(
    `
    ${WAIT}
    RESUME SET-LOOSE
    ${WAIT}
    ZSTIM A FREQ=IN,TIME=01,MSG='ZFDRS SPLIT SET-LOOSE'
    SIM ADVANCE SEC(70) => 0 0064I 0032I 0042I | DUPLEX - 9
    ST SET-LOOSE => 0 0042I | SPLIT BY OPER - 10`,
    tpf,
  );
});

test("a preset splits at its time, and stands in the way until it is removed", async () => {
  const tpf = await play(`
    PRESET DEF SET-TPFSI TIME-235959 DATE-123141 => 8 0194E
    ${established("TPFSI")}
    PRESET DEF SET-TPFUR TIME-235959 => 8 0253E
    PRESET DEF SET-TPFTC TIME-235959 => 8 9026E
    PRESET DEF SET-TPFSI TIME-246000 => 8 0077I
    PRESET DEF SET-TPFSI TIME-120000 DATE-010101 => 8 0077I | ALREADY
    PRESET DEF SET-TPFSI TIME-120000 DATE-023041 => 8 0078I`);
  const [, year, month, day, time] = /(\d\d)-(\d\d)-(\d\d)T(.{8})/.exec(
    new Date(tpf.home.localTime() + 600_000).toISOString(),
  );
  const define = `PRESET DEF SET-TPFSI TIME-${time.replaceAll(":", "")} DATE-${day}${month}${year} TOV-5 ADDTOV-2`;
  await play(
    `
    COPYMGR SITE DATEFORMAT-DDMMYY
    ZCYCL 1052
    ${define} => 8 0336E
    ZCYCL NORM
    ${define} => 0 0081I 0094I | 000000041001 10 ${time.replaceAll(":", ".")} ${day}/${month}/${year} 7 7 WAITING
    ${define} => 8 0198E
    PRESET CANCEL SET-TPFSI => 0 0081I 0094I | NOT DEFINED
    ${define}
    SIM ADVANCE SEC(540)
    ST SET-TPFSI => 0 0042I | DUPLEX - 20 | LAST PRESET DEF TIME WAS ON ${day}/${month}/${year} AT ${time}
    ${WAIT}
    PRESET STATUS SET-TPFSI => 0 0094I | 7 0 SPLIT
    RESUME SET-TPFSI => 8 0198E
    RESUME SET-TPFSI BP => 0 0036I 0042I | RE-SYNC - 20
    PRESET STATUS SET-TPFSI => 0 0094I | NOT DEFINED`,
    tpf,
  );
});

test("the monitor repeats the summary until no pair is copying", async () => {
  const tpf = await play(`
    MON SET-TPFSI TIME-10 => 8 0345E
    MON START SET-TPFSI TIME-601 => 8 0168E
    MON STOP SET-TPFSI => 4 9025W
    EST SET-TPFSI
    MON START SET-TPFSI TIME-20 => 0 0166I 0042I | 0020 SECONDS
    ${WAIT} => 0 0042I 0042I 0167I | DUPLEX - 20
    COPYMGR SITE MONITOR MONTIME-5
    EST SET-TPFTC => 0 0035I 0042I 0166I | 0005 SECONDS
    MON STOP SET-TPFTC => 0 0167I
    ${WAIT} => 0`);
  expect(tpf.look(({ engine }) => engine.guests.get("TPFA").wakeAt)).toBeUndefined();
});

test("FDRSC reads from a split set, and RESUME enters the user exits", async () => {
  const tpf = await withPrograms({
    PEEK: "say c2x(left(FDRSC(FACE('#HOTREC',1),'TPFSI'),2))",
    FDRB: "say 'BEFORE' arg(1)",
    FDRA: "say 'AFTER' arg(1)",
  });
  await play(
    `
    ZAREC LHOTREC.1 0 4040
    ${established("TPFSI")}
`,
    tpf,
  );
  tpf.send("PEEK");
  await play(
    `
    ZDSYS => 0 0196E
    SPLIT SET-TPFSI
    ${WAIT}
    ZAREC LHOTREC.1 0 C1C1
`,
    tpf,
  );
  tpf.send("PEEK");
  await play(
    `
    ZDSYS => 0 | 4040
    COPYMGR SITE USEREXITON
    RESUME SET-TPFSI => 0 0036I 0042I | BEFORE TPFSI | AFTER TPFSI`,
    tpf,
  );
});

test("a read-only user may look, and may not act", async () =>
  play(
    `
    ST SET-TPFSI => 0 0042I
    PRESET STATUS SET-TPFSI => 0 0094I
    PATH ST SET-TPFTC => 0 0273I
    PATH SET-TPFTC ST => 0 0273I
    PATH SET-TPFTC DEL => 128 9998E
    PRESET SET-TPFSI CANCEL => 128 9998E
    EXCTG SET-TPFUR REM => 128 9998E
    EST SET-TPFSI => 128 9998E`,
    await tpfConsole({ access: "query" }),
  ));

test("the utilities", () =>
  play(`
    UTIL INFOPCU SDA-7000 => 0 0367I | MICROCODE LEVEL - 90080300 | SETTING 1 - E0000000
    UTIL INFOPCU SDA-700A => 8 0029E
    UTIL CIOSC SDA-7101 => 0 9028I | MOUNTED AS MODULE 004A, VSN TP0004
    UTIL FREES PASSWORD-SECRET => 8 0381I
    EST SET-TPFSI
    UTIL FREES PASSWORD-SECRET => 0 0376I
    SYSTEM => 0 0108I | NO ACTION`));

test("help has the manual's IDs, and the declared operands", () =>
  play(`
    HELP => 0 0500I | ZFDRS HELP ESTablish
    HELP EST => 0 0501I | NOCOPY
    HELP SPL => 0 0502I | SPLITRW
    HELP DEL => 0 0503I
    HELP STATUS => 0 0504I | PENDDUPLEX
    HELP CONFIG => 0 0505I | ADD, CHANGE, REMOVE, INIT, DISPLAY
    HELP RESUME => 0 0506I
    HELP SETREC => 0 0507I | NEWSETname
    HELP COPYMGR => 0 0508I
    HELP CON ADD => 0 0510I | TVol
    HELP DBA INIT => 0 0511I | DBName
    HELP PRESET => 0 0512I
    HELP RCUREC => 0 0513I
    HELP OFFREC => 0 0514I
    HELP MONITOR => 0 0515I
    HELP CLIP => 0 0516I
    HELP VER => 0 0517I
    HELP EXCREC => 0 0518I
    HELP EXCTG => 0 0519I
    HELP DBREC => 0 0520I
    HELP JNLGRP => 0 0522I
    HELP CREATE => 0 0523I
    HELP UTILITY => 0 0524I
    HELP PATH => 0 0525I
    HELP NOTHING => 8 9029E`));
