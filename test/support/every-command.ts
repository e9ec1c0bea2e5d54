/** A way to run each command and subcommand in the program's own tables, for the tests that must leave none out. */
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SUBCOMMANDS } from "../../src/cli/subcommands.ts";
import { labelOf, valueTypeOf } from "../../src/shell/operands/declaration.ts";
import { packageFile } from "../../src/text/package-files.ts";

/** Run these first. The sample lines use their stems and DD names. */
export const PREPARATION = [
  "YKLOAD STEM(G.) PREFIX(BCM.DEMO) GROUP(CICSTC) DAD(EAST) ROUTE(DEMO) MSG(M.)",
  "YKLOAD STEM(P.) PREFIX(BCM.DEMO) PATH(TCPATHS) DAD(EAST) MSG(M.)",
  "ALLOCATE FILE(SITE) DATASET('BCM.DEMO.GRP.PAYSI') OLD REUSE",
];

/** What stands for a placeholder in the line that is made up for a command with no sample. */
const PLACEHOLDERS = [
  [/^stem/, "G."],
  [/^prefix/, "BCM.DEMO"],
  [/^id$/, "CICSTC"],
  [/^dad/, "EAST"],
  [/^serial$/, "41001"],
  [/^(xxxx|nnnn)$/, "1010"],
  [/^n$/, "1"],
  [/^dsname/, "'BCM.DEMO.GRP.PAYSI'"],
  [/^'?text/, "'IOSHM0414I TEXT'"],
];

const PAIR = "DEVN(X'1011') PRIM(X'A100' 41001 X'11' X'00') SEC(X'B100' 42001 X'11' X'00')";

/** Lines that go further than the made-up one would. Where they can, they aim at the site's own data sets. */
const SAMPLES = {
  ALLOCATE: [
    "ALLOCATE FILE(A) DATASET('BCM.DEMO.GRP.NEW') NEW REUSE",
    "ALLOCATE FILE(B) DATASET('BCM.DEMO.EXEC(BACKUP)') OLD DELETE REUSE",
    "ALLOCATE FILE(C) DATASET('BCM.OTHER.GRP.NEW') NEW REUSE",
  ],
  CALL: ["CALL *(IEFBR14)"],
  CONSOLE: ["CONSOLE ACTIVATE NAME(VIEWER)", "CONSOLE SYSCMD(V 1010,OFFLINE)"],
  CSUSPEND: [`CSUSPEND ${PAIR}`],
  DEFINE: ["DEFINE CLUSTER(NAME('BCM.DEMO.VSAM') TRACKS(1))", "DEFINE GDG(NAME('BCM.DEMO.DAILY') LIMIT(2))"],
  DELETE: ["DELETE 'BCM.DEMO.GRP.PAYSI'", "DELETE 'BCM.DEMO.EXEC(BACKUP)'"],
  DEVSERV: ["DEVSERV QD,1010"],
  DISPLAY: ["DISPLAY T"],
  EXEC: ["EXEC 'BCM.DEMO.EXEC(BACKUP)'"],
  EXECIO: ["EXECIO 0 DISKW SITE (OPEN FINIS"],
  FREE: ["FREE FILE(SITE) DELETE"],
  "GDPS SCRIPT": ["GDPS SCRIPT(START)"],
  VPCEXIT2: ["VPCEXIT2 60 DASD START SECONDARY"],
  $D: ["$D PROCLIB"],
  MODIFY: ["MODIFY YKMON,STOP", "MODIFY AXR,BACKUP", "MODIFY ANTAS000,SUSSESS ALL N"],
  ROUTE: ["ROUTE *ALL,V 1010,OFFLINE"],
  "SIM DELETE": ["SIM DELETE NAME(EARLIER)"],
  "SIM HOST": ["SIM HOST DAD(WEST)"],
  "SIM READ": ["SIM READ DEVN(1010) TRACK(1)"],
  "SIM RESTORE": ["SIM RESTORE NAME(EARLIER)"],
  "SIM SAVE": ["SIM SAVE NAME(EARLIER)"],
  "SIM SEND": ["SIM SEND PORT(5005) DATA(BOOK 1 SMITH)", "SIM SEND PROGRAM(QRES) DATA(BOOK 1 SMITH)"],
  "SIM TRAFFIC": ["SIM TRAFFIC RATE(1) SEC(1)"],
  "SIM WRITE": ["SIM WRITE DEVN(1010) TRACK(1) DATA(TEXT)"],
  SUBCOM: ["SUBCOM TSO"],
  XADDPAIR: ["XADDPAIR DEMO VOLUME(TST004 XRCUTL)"],
  XCOUPLE: ["XCOUPLE DEMO ADD MSESSION(ALLDEMO)"],
  XSET: ["XSET DEMO SYNCH(1)"],
  YKERCODE: ["YKERCODE 2353"],
  YKQRYDEV: ["YKQRYDEV STEM(D.) DEVN(1010) MSG(M.)"],
  YKQRYPTH: ["YKQRYPTH STEM(P.) MSG(M.)"],
  YKSCAN: ["YKSCAN STEM(S.) ARRAYS(A.) FROM(1010) TO(1011) MSG(M.)"],
  YKSLEEP: ["YKSLEEP MIN(1)"],
  YKSTORE: ["YKSTORE STEM(G.) PREFIX(BCM.COPY) MSG(M.)"],
  YKWTOMSG: ["YKWTOMSG I IOSHM0414I"],
};

function madeUp(operand) {
  if (operand.kind === "flag" || operand.kind === "alternatives") return operand.words[0];
  const { syntax } = valueTypeOf(operand);
  const value = PLACEHOLDERS.find(([placeholder]) => placeholder.test(syntax))?.[1] ?? /\w+/.exec(syntax)[0];
  return operand.kind === "positional" ? value : `${labelOf(operand)}(${value})`;
}

/** The sample lines of a TSO command, or else one with a value for each operand that it needs. */
export function linesFor({ name, operands, rules = [], messageStem }) {
  const chosen = rules.flatMap(({ exactlyOne = [] }) => exactlyOne.slice(0, 1));
  const needed = Object.entries(operands).filter(([key, { required }]) => required || chosen.includes(key));
  const words = [name, ...needed.map(([, operand]) => madeUp(operand)), ...(messageStem ? ["MSG(M.)"] : [])];
  return SAMPLES[name] ?? [words.join(" ")];
}

const FILES = {
  "write.rexx": `/* REXX */ "ALLOCATE FILE(O) DATASET(NOTES) NEW"; queue 'text'; 'EXECIO 1 DISKW O (FINIS'
    if rc <> 0 then exit rc; address ispexec 'VPUT (RC) PROFILE'; 'YKSLEEP SEC(1)'; exit rc`,
  "write.jcl": "//J JOB\n//S EXEC PGM=IEFBR14\n//O DD DSN=BCMUSER.NOTES,DISP=(NEW,CATLG),SPACE=(TRK,1)\n",
  "edit.keys": 'Command("=3.4")\nRow("PAYTC","e")\nEnter()\nFill("Description","NEW")\nPF(3)\nExpect("Saved")\n',
  "menu.panel": ")BODY\n+A panel\n)END\n",
  "list.csv": "volser,devn,serial\nVOL001,1000,51001\n",
  "longer.csv": "volser,devn,serial\nVOL001,1000,51001\nVOL002,1001,51001\n",
  "profile.csv":
    "time,volser,writes_per_second,kilobytes_per_write\n2026-01-05 09:00,PRD000,9,4\n2026-01-05 09:01,PRD000,1,4\n",
  users: "",
};

/** Puts into a folder the files that `commandLines` names. */
export function writeInputs(folder) {
  if (!existsSync(folder)) mkdirSync(folder);
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  for (const name of ["DSK.SN41001.EAST", "GRP.PAYSI"].map((end) => `BCM.DEMO.${end}`))
    cpSync(packageFile("config/datasets", name), join(folder, "site", name));
}

/**
 * Command lines for each subcommand that ends by itself, as far as it can write. `start` and `serve` run the dialogs that
 * `drive` does. A subcommand that is missing here fails the tests that use this.
 */
export function commandLines(folder) {
  const at = (name) => join(folder, name);
  const group = at("site/BCM.DEMO.GRP.PAYSI");
  const lines = {
    start: [],
    serve: [],
    init: [
      [at("list.csv"), "--tc", "SEC", "--replace"],
      [at("longer.csv"), "--update"],
    ],
    ready: [[]],
    import: [[at("site"), "--dad", "EAST", "--replace"]],
    export: [[at("site")], [at("whole"), "--all"]],
    check: [[group]],
    show: [[group]],
    diff: [[group, packageFile("config/datasets/BCM.DEMO.GRP.PAYSI"), "--apply", at("a"), "--backout", at("b")]],
    history: [["BCM.DEMO.GRP.PAYUR", "--restore", "1"]],
    drive: [[at("edit.keys")]],
    rexx: [[at("write.rexx")]],
    debug: [[at("write.rexx")]],
    tso: [["SIM ADVANCE SEC(5)"]],
    tpf: [["ZCYCL CRAS"]],
    submit: [[at("write.jcl")]],
    drill: [["first-backup", "--exec", at("write.rexx"), "--junit", at("a"), "--json", at("b"), "--report", at("c")]],
    size: [[at("profile.csv"), "--group", "DB2UR", "--rpo", "5"]],
    panel: [[at("menu.panel"), "--print"]],
    user: [[at("users"), "OPER1"]],
    recover: [[]],
  };
  return SUBCOMMANDS.flatMap(({ usage }) => {
    const [name] = usage.split(" ");
    if (!lines[name]) throw new Error(`Add a command line for ${name} to test/support/every-command.ts.`);
    return lines[name].map((args) => [name, ...args]);
  });
}
