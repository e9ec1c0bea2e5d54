/** A new panel needs a line in one of the scripts in tours/. */
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { expect, test, vi } from "vitest";
import { PANEL_COMMANDS, PROGRAMS } from "../../src/dialogs/programs.ts";
import { MINIMUM_SIZE } from "../../src/screen/screen.ts";
import { packageFile } from "../../src/text/package-files.ts";
import { watchAgreement } from "../dialogs/agreement/disagreements.ts";
import { startBcm } from "../support/bcm.ts";
import { writeMembers } from "../support/debugger.ts";
import { demoHome } from "../support/home.ts";
import { watchPanels } from "../support/panel-watch.ts";
import { TOURS } from "../support/tours.ts";

const PANELS = readdirSync(packageFile("panels"), { recursive: true })
  .filter((path) => path.endsWith(".panel") && !path.startsWith("ispf"))
  .map((path) => basename(path, ".panel"));

/** The homes of the tours that need more than the demo site. */
const HOMES = {
  async "large-group.drive"() {
    const home = await demoHome();
    const name = "BCM.DEMO.GRP.PAYSI";
    const content = `${home.datasets.read({ name })}<!--${" ".repeat(1_000_000)}-->`;
    home.datasets.change([{ action: "write", name, content }]);
    return home;
  },
  async "debugger.drive"() {
    const home = await demoHome();
    writeMembers(home, "MY.EXEC", { ASK: "/* REXX */\nsay 'Which group?'\npull group\nexit 4\n" });
    return home;
  },
  // Only at a terminal does a job run in the background.
  async "job-reply.drive"() {
    const home = await demoHome({ time: "terminal" });
    home.datasets.change([
      { action: "write", name: "MY.ASK", content: "/* REXX */ say YKWTOR('R', 'Go on?', 600)" },
      { action: "write", name: "MY.JOB", content: "//ASK JOB\n//S EXEC PGM=IKJEFT01,PARM='EXEC ''MY.ASK'''\n" },
    ]);
    return home;
  },
};

const isHelp = (name) => name.endsWith("-help");

test("keys alone lead from the Main Menu to every panel, which fits 24x80, explains itself and agrees with its dialog", async () => {
  const watch = watchPanels();
  const disagreements = watchAgreement({
    dialogs: packageFile("src", "dialogs"),
    panels: packageFile("panels"),
    programs: Object.keys(PROGRAMS),
    commands: PANEL_COMMANDS,
  });
  const inspected = new Set();
  const measured = new Set();
  const faults = [];

  for (const { name: tour, lines } of TOURS) {
    const operator = await startBcm({ home: await HOMES[tour]?.() });
    for (const [index, line] of [...lines, "Home()"].entries()) {
      const panel = watch.current;
      // One file can serve as several panels, each with a help of its own.
      const variant = panel && `${panel.name} ${panel.control.get(".HELP")}`;
      if (panel && !inspected.has(variant) && /^(?!Expect)\w/.test(line)) {
        inspected.add(variant);
        faults.push(...(await helpFaults(operator, watch)).map((fault) => `${panel.name}: ${fault}`));
      }
      for (const [name, shown] of watch.shown) {
        if (!measured.has(name)) faults.push(...sizeFaults(shown).map((fault) => `${name}: ${fault}`));
        measured.add(name);
      }
      if (line.includes("AWAITING REPLY")) await vi.waitFor(() => operator.run(`PF(4) ${line}`), { timeout: 30_000 });
      await operator.run("\n".repeat(index) + line).catch(({ message }) => expect.fail(`${tour}: ${message}`));
    }
    await operator.close();
  }

  for (const name of PANELS) if (!watch.shown.has(name)) faults.push(`${name}: no tour reaches it`);
  expect(faults).toEqual([]);
  expect(disagreements()).toEqual([]);
});

function sizeFaults(panel) {
  const { window, listRows } = panel.draw(MINIMUM_SIZE);
  const { body, model, areas } = panel.form;
  const faults = [...body, ...model, ...[...areas.values()].flat()]
    .filter((line) => widthOf(line) > window.columns)
    .map(([{ line }]) => `line ${line} is wider than ${window.columns} columns`);
  for (const { kind, name, capacity } of panel.regions) {
    if (kind === "area" && name === "" && !isHelp(panel.name)) faults.push("its body has to be scrolled");
    if (kind === "list" && capacity * model.length < 3) faults.push(`it has room for ${listRows.length} rows`);
  }
  const crowded = panel.regions.findIndex(({ kind, capacity, total }) => kind !== "dynamic" && total > capacity);
  if (crowded >= 0) {
    const { capacity } = panel.regions[crowded];
    panel.draw({ rows: 43, columns: 80 });
    if (panel.regions[crowded]?.capacity === capacity) faults.push("it does not use the rows of a larger screen");
    panel.draw(MINIMUM_SIZE);
  }
  return faults;
}

/** Up to the end of the last field or word, without what EXPAND adds. */
function widthOf(line) {
  const cells = line.map(({ attribute, role, parts }) => {
    const text = parts.filter((_, index) => index % 2 === 0).join("");
    return (attribute ? " " : "") + (role === "text" ? text : "x".repeat(text.length));
  });
  return cells.join("").trimEnd().length;
}

/** Presses F1 on the panel and on each of its input fields, and leaves the panel and the cursor as they were. */
async function helpFaults(operator, watch) {
  const panel = watch.current;
  const { row, column } = operator.cursor();
  const { form } = panel;
  const faults = [];

  const general = await helpAt(operator, watch, operator.screen.landmarks.window);
  if (!general.page || general.page === "ispf-help") faults.push("it has no help panel");

  const unexplained = new Set(
    [...form.fields, ...(panel.list?.view.length ? form.modelFields : [])]
      .filter(([name, { role }]) => role === "input" && name !== form.command)
      .map(([name]) => name),
  );
  const pages = panel.regions.filter(({ kind }) => kind === "area").map(({ total, capacity }) => total / capacity);
  for (let page = 0; page < Math.max(1, ...pages); page++) {
    if (page > 0) await operator.pf(8);
    for (const [name, position] of inputFieldsOf(panel, operator.screen.size)) {
      if (!unexplained.delete(name)) continue;
      const { page, text } = await helpAt(operator, watch, position);
      const explained = page ? panel.panel.help.has(name) : text !== "" && !/is not in the \w+ libraries/.test(text);
      if (!explained) faults.push(`F1 does not explain ${name}`);
    }
  }
  if (panel.message?.isFieldHelp) await operator.pf(12);
  if (pages.length > 0) await operator.command("TOP");
  await operator.moveCursor(row, column);
  return faults;
}

function inputFieldsOf(panel, size) {
  const { rows } = panel.draw(size);
  return rows.flatMap((cells, row) =>
    cells.flatMap(({ spot, offset }, column) =>
      spot?.kind === "input" && offset === 0 ? [[spot.name, { row, column }]] : [],
    ),
  );
}

/** What F1 shows with the cursor there: a message's `text`, or the first `page` of a help, which is read to its end. */
async function helpAt(operator, watch, { row, column }) {
  const panel = watch.current;
  // Clear the way: F1 deals with a message first.
  while (panel.message) await (watch.current === panel ? operator.pf(1) : operator.pf(3));
  while (watch.current !== panel) await operator.pf(3);
  await operator.moveCursor(row, column);
  await operator.pf(1);
  if (watch.current === panel) return { text: operator.message() };
  const page = watch.current.name;
  while (watch.current !== panel) await operator.enter();
  return { page };
}
