/** Fails each file operation of each command that writes, in turn, and expects to find the old home or the new. */
import { cpSync, mkdirSync, mkdtempSync, rmSync, truncateSync, utimesSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { commandTable } from "../../src/commands/command-table.ts";
import { DiskFolder } from "../../src/store/disk/disk-folder.ts";
import { DamagedState, decodeFile, sourceOf } from "../../src/store/state/state-format.ts";
import { ykterm } from "../support/cli.ts";
import { commandLines, linesFor, PREPARATION, writeInputs } from "../support/every-command.ts";
import { watchingWrites } from "../support/failing-disk.ts";

/** Most operations are the same step for another file or command. Unless this is set, those are passed over. */
const EXHAUSTIVE = process.env.YKTERM_RUNS !== undefined;

const SCRATCH = mkdtempSync(join(tmpdir(), "ykterm-"));
const [ORIGINAL, ROOT] = [join(SCRATCH, "original"), join(SCRATCH, "work")];
const HOME = join(ROOT, "home");
const FILES = new DiskFolder(ROOT);
/** The version of each file that holds what the original does. Its time is set far back, so that any change shows. */
const untouched = new Map();

/** The time goes into files, so the home does without the demo's definitions that no line needs. */
const UNUSED = /^TPF\.DEMO\.(CDEV|DSK|GRP|PATH|ROUTE)\.|\.GRP\.(SWAP|DWH|NG|BA|DB2(DELTA|TEST))|EASTNG$/;

const run = (line) => ykterm(["--home", HOME, ...line], { input: "password1\n" });

beforeAll(async () => {
  writeInputs(ROOT);
  await run(["tso", "TIME"]);
  for (const name of FILES.entries("home/datasets")) if (UNUSED.test(name)) rmSync(join(HOME, "datasets", name));
  await run(["tso", "SIM SAVE NAME(EARLIER)", "DELETE 'BCM.DEMO.GRP.PAYUR'", "SIM WRITE DEVN(1010) TRACK(1) DATA(A)"]);
  cpSync(ROOT, ORIGINAL, { recursive: true });
});
afterAll(() => rmSync(SCRATCH, { recursive: true }));

/** The pages, apart from the clock and the console: a command's time may be lost, and a job reports its failure. */
function stateIn(bytes) {
  try {
    const pages = sourceOf(decodeFile(bytes, "state"));
    const keys = pages.keys().filter((key) => !/^(\.pace|console-|sequence-)/.test(key));
    return JSON.stringify(keys.sort().map((key) => [key, pages.get(key)])).replace(/"now":\d+/, "");
  } catch (error) {
    if (error instanceof DamagedState) return "damaged";
    throw error;
  }
}

const PASSING = /private\/(lock|staging|reserve|jobs|state\.previous)|\.ykterm-|users\.lock/;
/** A password's hash differs each time. RETRIEVE's list has failed commands too, and losing it fails no session. */
const INCIDENTAL = /scrypt:\S+|,\s*"ZRETLIST": ".*"/;
const texts = new Map();

/** What matters of the home and the files beside it, by path, without what differs from one run to the next. */
function picture() {
  const textOf = (path, { version }) => {
    if (untouched.get(path) === version && texts.has(path)) return texts.get(path);
    const bytes = FILES.read(path);
    const text = path.endsWith("/state") ? stateIn(bytes) : bytes.toString("latin1").replace(INCIDENTAL, "");
    if (untouched.get(path) === version) texts.set(path, text);
    return text;
  };
  const files = [...FILES.walk(["."])].filter(([path, { kind }]) => kind === "file" && !PASSING.test(path));
  return new Map(files.map(([path, facts]) => [path.replace(/-\d+\.gz$/, ""), textOf(path, facts)]));
}

const differences = (a, b) => [...new Set([...a.keys(), ...b.keys()])].filter((path) => a.get(path) !== b.get(path));
const partOf = (all, inHome) => new Map([...all].filter(([path]) => path.startsWith("./home/") === inHome));
const likeness = (name, path) => `${name} ${path.replace(/\.ykterm-\w+|lock[./].*|[A-Z][^/]*|\d+/g, "*")}`;

async function reset(prepare) {
  const original = new DiskFolder(ORIGINAL).walk(["."]);
  for (const path of FILES.walk(["."]).keys())
    if (!original.has(path)) rmSync(join(ROOT, path), { recursive: true, force: true });
  for (const [path, { kind }] of original) {
    if (kind === "folder") mkdirSync(join(ROOT, path), { recursive: true });
    else if (!untouched.has(path) || FILES.facts(path)?.version !== untouched.get(path)) {
      cpSync(join(ORIGINAL, path), join(ROOT, path));
      utimesSync(join(ROOT, path), 0, 0);
      untouched.set(path, FILES.facts(path).version);
    }
  }
  await prepare?.();
}

/** Runs a line with no fault. Each time that it lets go of the lock, the home is in a state in which it may be left. */
async function rehearse(line, prepare) {
  await reset(prepare);
  const [operations, stages] = [[], [picture()]];
  const note = (name, path) => {
    operations.push(likeness(name, path));
    if (name === "rmdirSync" && path.endsWith("/lock")) stages.push(picture());
  };
  const { code } = await watchingWrites(ROOT, note, () => run(line));
  return { operations, code, stages: [...stages, picture()] };
}

const tried = new Set();

/** Each kind of operation fails once. So does each save or commit in a series of them that has not been seen yet. */
function placesToFail(operations) {
  const isTurningPoint = (operation) => /^(writeSync .*state|mkdirSync .*staging|renameSync .*plan)/.test(operation);
  const series = operations.filter(isTurningPoint).join();
  const isLastRename = (operation, place) =>
    operation.startsWith("rename") && place === operations.lastIndexOf(operation);
  const isNew = (operation, place) =>
    (!tried.has(operation) && (place === operations.indexOf(operation) || isLastRename(operation, place))) ||
    (!tried.has(series) && isTurningPoint(operation));
  const places = operations.flatMap((operation, place) => (EXHAUSTIVE || isNew(operation, place) ? place : []));
  for (const each of [series, ...operations]) tried.add(each);
  return places;
}

/** Returns whether the line changed anything when nothing failed. */
async function failEachOperation(line, prepare) {
  const { operations, code, stages } = await rehearse(line, prepare);
  const [old, wanted] = [stages[0], stages.at(-1)];
  for (const place of placesToFail(operations)) {
    for (const fault of ["failure", "kill"]) {
      await reset(prepare);
      let count = 0;
      const fails = () => (count++ === place || (count > place && fault === "kill")) && "EIO";
      const ended = await watchingWrites(ROOT, fails, () => run(line));
      const where = `${line.at(-1)}: ${fault} at operation ${place}, ${operations[place]}`;
      new DiskFolder(HOME).exclusively(() => {});

      const found = picture();
      const distances = stages.map((stage) => differences(partOf(stage, true), partOf(found, true)));
      expect(distances.sort((a, b) => a.length - b.length)[0], where).toEqual([]);
      // Nothing finishes the writing of files outside the home, so after a kill each is old or new by itself.
      const [notOld, notNew] = [old, wanted].map((stage) => differences(partOf(stage, false), partOf(found, false)));
      expect(
        fault === "kill" || !notNew.length ? notOld.filter((path) => notNew.includes(path)) : notOld,
        where,
      ).toEqual([]);
      if (code === 0 && ended.code === 0) expect(differences(wanted, found), `${where}, and exit code 0`).toEqual([]);
      expect(ended.stderr, where).not.toContain("internal error");
    }
  }
  return differences(old, wanted).length > 0;
}

it(
  "leaves a whole home after any fault in any TSO command",
  async () => {
    const changing = [];
    for (const command of await commandTable.all()) {
      // These run other commands, and choose what to do next when one of those fails.
      if (["EXEC", "YKMON"].includes(command.name)) continue;
      for (const line of linesFor(command)) {
        const preparation = PREPARATION.filter((each) => line.includes(/STEM\(\w+\.\)|SITE/.exec(each)[0]));
        if (await failEachOperation(["tso", ...preparation, line])) changing.push(command.name);
      }
    }
    const expected = ["ALLOCATE", "DELETE", "EXECIO", "SIM SAVE", "SIM RESTORE", "SIM DELETE", "YKSTORE", "YKSUSPND"];
    expect(changing).toEqual(expect.arrayContaining(expected));
  },
  EXHAUSTIVE ? 0 : undefined,
);

it(
  "leaves a whole home, and whole files, after any fault in any subcommand",
  async () => {
    const changing = [];
    const damage = () => truncateSync(join(HOME, "private/state"), 500);
    const lines = commandLines(ROOT);
    const init = () => run(lines.find((line) => line[0] === "init"));
    for (const line of lines) {
      const prepare = line[0] === "recover" ? damage : line.includes("--update") ? init : undefined;
      if (await failEachOperation(line, prepare)) changing.push(line.includes("--update") ? "update" : line[0]);
    }
    expect(await failEachOperation(["tso", "TIME"], () => rmSync(HOME, { recursive: true }))).toBe(true);
    const expected = [
      "init",
      "update",
      "import",
      "export",
      "diff",
      "history",
      "drive",
      "rexx",
      "submit",
      "drill",
      "user",
      "recover",
    ];
    expect(changing).toEqual(expect.arrayContaining(expected));
  },
  EXHAUSTIVE ? 0 : undefined,
);
