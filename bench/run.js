// `npm run bench -- [ROW...] [--sites DIR] [--against DIR]` prints the table of docs/development/performance.md, and exits 1 if a target is missed.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { Sites } from "./support/sites.js";
import { markdownTable } from "./support/table.js";

/** Each is a file in rows/. */
const ROWS = [
  "start",
  "keystroke",
  "scroll",
  "sort",
  "editor",
  "check",
  "diff",
  "init",
  "rexx",
  "life-cycle",
  "one-pair",
  "data-sets",
  "workload",
  "xrc",
  "copy-manager",
  "tpf-records",
  "bookings",
  "sweep",
  "explore",
  "size",
  "idle",
  "serve",
];
/** The programs that the rows need, with their Debian packages. */
const TOOLS = { dialog: "dialog", xmllint: "libxml2-utils", regina: "regina-rexx", time: "time" };

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const options = { sites: { type: "string" }, against: { type: "string" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const unknown = positionals.find((name) => !ROWS.includes(name));
if (unknown) refuse(`There is no row ${unknown}. The rows are ${ROWS.join(", ")}.`);
const missing = Object.keys(TOOLS).filter((tool) => spawnSync(tool, ["--version"], { stdio: "ignore" }).error);
if (missing.length > 0) refuse(`The benchmarks need: apt-get install ${missing.map((tool) => TOOLS[tool]).join(" ")}`);

const folder = resolve(values.sites ?? mkdtempSync(join(tmpdir(), "ykterm-bench-")));
mkdirSync(folder, { recursive: true });
if (!values.sites) process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));

// Release 0.1 needs homes of its own, as it cannot open ours.
const program = values.against && resolve(values.against, "dist/ykterm.js");
if (program && !existsSync(program)) refuse(`There is no ${program}. --against takes a built checkout of release 0.1.`);
if (program) mkdirSync(join(folder, "released"), { recursive: true });
const released = program && new Sites(join(folder, "released"), (...args) => [process.execPath, program, ...args]);

const lines = [];
for (const name of positionals.length > 0 ? positionals : ROWS) {
  console.error(`Measuring ${name}...`);
  lines.push(...(await (await import(`./rows/${name}.js`)).measure(new Sites(folder), released)));
}
const gigabytes = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus().length} cores of ${cpus()[0].model}, ${gigabytes} GB, Node ${process.versions.node}\n`);
console.log(markdownTable(lines));
process.exitCode = lines.every(({ holds }) => holds) ? 0 : 1;
