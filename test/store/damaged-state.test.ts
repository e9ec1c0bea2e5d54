/** States whose checksums are right and whose rows are not, as a fault of ours or an edit would leave them. */
import { appendFileSync, cpSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { decodeFile, encodeBatch, encodePages, sourceOf } from "../../src/store/state/state-format.ts";
import { packageFile } from "../../src/text/package-files.ts";
import { ykterm } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const tso = (root, ...commands) => ykterm(["--home", root, "tso", ...commands]);
const said = ({ stdout, stderr }) => (stdout + stderr).replace(/\s+/g, " ");
const setting = (field, value) => (page) => {
  delete page.columns[field];
  return { ...page, same: { ...page.same, [field]: value } };
};
const removed = () => undefined;

/** Appends a save that changes the first page whose key starts with `start`. */
function damage(file, start, change) {
  const pages = sourceOf(decodeFile(readFileSync(file), file));
  const key = pages.keys().find((key) => key.startsWith(start));
  appendFileSync(file, encodeBatch(encodePages([[key, change(pages.get(key))]])));
}

function copyOf(original) {
  const root = scratchFolder();
  cpSync(original, root, { recursive: true });
  return { root, state: join(root, "private/state") };
}

const DAMAGE = [
  ["a state that no pair has", "pairs-TC", setting("sourceState", "bogus")],
  ["a group that does not exist", "pairs-TC", setting("group", "TC-41001-77")],
  ["a lost group", "groups-", removed],
  ["lost counters", "counters-", removed],
  ["a time that is no number", "counters-", setting("now", "x")],
  ["too low a last stamp", "counters-", setting("lastStamp", 0)],
  ["lost stamps", "stamps-", removed],
  ["tracks that are no list", "tracks-", setting("stamps", "x")],
  ["miscounted pairs", "counts-", setting("pairs", 999)],
  ["a workload with no rate", "workloads-", setting("writesPerSecond", 0)],
  ["a workload with no volumes", "workloads-", setting("volumes", [])],
  ["a page that is a number", "volumes-", () => 5],
];

describe("a state of the present format", () => {
  const saved = {};
  beforeAll(async () => {
    const root = join(packageFile("node_modules/.cache"), `damaged-state-${process.pid}`);
    await tso(root, "SIM WORKLOAD GROUP(DB2UR) RATE(20) SEC(60)", "SIM FAIL LINK(41001,43001)", "SIM ADVANCE SEC(2)");
    await tso(root, "SIM SAVE NAME(A)", "SIM WRITE DEVN(1100) TRACK(1) DATA(KEPT)");
    saved.root = root;
    return () => rmSync(root, { recursive: true });
  });

  const cases = [
    ...DAMAGE,
    ["lost records", "records-", removed],
    ["lost contents of tracks", "contents-", removed],
    ["lost streams", "streams-", removed],
    ["a speed that is no number", ".pace", () => ({ speed: "x" })],
  ];

  it.each(cases)("with %s is recovered to the save before", async (_, start, change) => {
    const { root, state } = copyOf(saved.root);
    damage(state, start, change);
    expect(said(await ykterm(["--home", root, "recover"]))).toContain("last save before the damage");
    expect(said(await tso(root, "SIM READ DEVN(1100) TRACK(1)"))).toContain("KEPT");
    expect(said(await ykterm(["--home", root, "recover"]))).toContain("The state is sound");
  });

  it("is recovered to the save before the damage, though others followed it", async () => {
    const { root, state } = copyOf(saved.root);
    damage(state, "counts-", setting("pairs", 999));
    await tso(root, "SIM WRITE DEVN(1100) TRACK(1) DATA(LATER)", "SIM ADVANCE SEC(1)");
    await ykterm(["--home", root, "recover"]);
    expect(said(await tso(root, "SIM READ DEVN(1100) TRACK(1)"))).toContain("KEPT");
  });

  it.each([
    ["a lost group", "groups-UR"],
    ["lost counters", "counters-"],
    ["lost records", "records-"],
    ["lost streams", "streams-"],
  ])("with %s is named as damaged when the clock runs, and is not saved", async (_, start) => {
    const { root, state } = copyOf(saved.root);
    damage(state, start, removed);
    const before = readFileSync(state);
    expect(said(await tso(root, "SIM ADVANCE SEC(2)"))).toContain("ykterm recover");
    expect(readFileSync(state).equals(before)).toBe(true);
  });

  it.each([
    ["a cut state", (at) => truncateSync(join(at, "private/state"), 500)],
    ["lost records", (at) => damage(join(at, "private/state"), "records-", removed)],
    ["no state", (at) => rmSync(join(at, "private/state"))],
    ["no data sets", (at) => rmSync(join(at, "datasets"), { recursive: true })],
    ["half a site file", (at) => truncateSync(join(at, "site.xml"), 200)],
    ["a spoilt profile", (at) => writeFileSync(join(at, "private/profile.json"), "{")],
  ])("is not replaced by a snapshot with %s", async (_, spoil) => {
    const { root } = copyOf(saved.root);
    spoil(join(root, "private/snapshots/A"));
    expect(said(await tso(root, "SIM RESTORE NAME(A)"))).toContain("Snapshot A is damaged");
    expect(said(await tso(root, "SIM READ DEVN(1100) TRACK(1)"))).toContain("KEPT");
  });
});

it.each(DAMAGE)("a state of format 1 with %s is named as damaged, and never rewritten", async (_, start, change) => {
  const { root, state } = copyOf(packageFile("test/fixtures/home-v1"));
  damage(state, start, change);
  const before = readFileSync(state);
  expect(said(await tso(root, "SIM ADVANCE SEC(1)"))).toContain("state is damaged");
  expect(readFileSync(state).equals(before)).toBe(true);
});
