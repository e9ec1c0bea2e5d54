/** The help that the panels give beyond BCM's own, while copy groups are defined and operated. */
import { describe, expect, test } from "vitest";
import { COPY_GROUP } from "../../src/definitions/index.ts";
import { startBcm } from "../support/bcm.ts";
import { act, addPairs, atDefinitions, atNewGroup, lineWith, savedGroup, submit } from "../support/copy-groups.ts";

async function at(option) {
  const operator = await startBcm();
  await operator.command(option);
  return operator;
}

async function choose(operator, row, action, options) {
  await act(operator, row, action);
  await submit(operator, options);
}

const cursorLine = (operator) => operator.lines()[operator.cursor().row];

describe("defining", () => {
  test("the ID prompt lists the journals and C/T IDs that nothing uses", async () => {
    const operator = await atDefinitions();
    for (const [type, Secondary, free] of [
      ["UR", "WEST", ["Primary 41001: 04-0E, 10", "Secondary 43001: 04-0E, 10"]],
      ["TC", "METRO", ["Primary 41001: 00, 04-7F", "Primary 41002: 00-7F"]],
    ]) {
      await operator.pf(5);
      await submit(operator, { "Copy Group ID": "MINE", Primary: "EAST", Secondary, "Copy Group Type": type });
      expect(free.map((line) => lineWith(operator, line.match(/\d{5}:/)[0]))).toEqual(free);
      await operator.pf(12);
    }
  });

  test("the pickers mark volumes that are in use, online or of the wrong size", async () => {
    const operator = await atNewGroup({ type: "SI", secondary: "EAST" });
    await operator.pf(5);
    expect(lineWith(operator, "PRD000")).toMatch(/^\*In Use DB2TC PRD000/);
    await operator.command("S 1140 S");
    await operator.pf(5);
    const prompts = {};
    for (const device of ["1220", "1238", "1250", "1260", "1141"]) {
      await operator.command(`L ${device}`);
      prompts[device] = /^\*[A-Za-z ]+?(?= (APP)?\d)/.exec(lineWith(operator, ` ${device} `))?.[0];
    }
    expect(prompts).toEqual({ 1220: "*In Use BACKUPSI", 1238: "*Too Small", 1260: "*Too Large", 1141: "*Online" });
  });

  test("a save warns of each clash, and goes ahead", async () => {
    const operator = await atNewGroup({ type: "UR", secondary: "WEST", ids: { "C/T ID": "01", "Sub C/T ID": "01" } });
    await addPairs(operator, "1100", "4018");
    await addPairs(operator, "1140", "4100");
    await operator.pf(3);
    expect(operator.message()).toBe(
      "Saved, with 3 warnings. 1 S-VOL also in BATCHUR: 4018. BATCHUR also uses journal 01 of 41001, " +
        "so suspending either suspends both. 1 S-VOL too small: 4100.",
    );
    expect(savedGroup(operator, "MINE").groups[0].pairs).toHaveLength(2);
  });

  test.each([
    ["BATCHUR", "PRD01F", /^Saved, with 1 warning. 1 pair removed while still made, .*: PRD01F\./],
    ["PAYUR", "PRD03F", /^Saved$/],
  ])("taking a pair out of %s warns only if the pair is made", async (id, volser, message) => {
    const operator = await atDefinitions();
    await act(operator, id, "e");
    await act(operator, volser, "d");
    await operator.pf(3);
    expect(operator.message()).toMatch(message);
  });

  test.each(["PAYUR", "DWHEX", "CICSTC", "BACKUPSI"])("leaving %s unchanged writes nothing", async (id) => {
    const operator = await atDefinitions();
    const version = () => operator.home.datasets.version({ name: `BCM.DEMO.GRP.${id}` });
    const before = version();
    await act(operator, id, "e");
    await operator.pf(3);
    expect([operator.message(), version()]).toEqual(["Not changed", before]);
  });

  test("the list of pairs scrolls to those that were just added", async () => {
    const operator = await atDefinitions();
    await act(operator, "DB2TC", "e");
    await addPairs(operator, "'1100':'1103'", "'3100':'3103'");
    expect(operator.text()).toContain("APP000");
    expect(operator.text()).toContain("APP003");
  });

  test.each([
    [{ "Start:": "1300", "End:": "1302" }, "3 volume(s) detected"],
    [{ "Volser  ": ["TST000", 2], "Volser   ": ["TST001", 3] }, "2 volume(s) detected"],
    [{ "Start:": "1300", "Volser  ": ["TST000", 2] }, "Choose one range"],
  ])("a scan of %j needs no slash unless both ranges are filled in", async (fields, result) => {
    const operator = await at("3.1");
    await operator.pf(4);
    await operator.command("1");
    for (const [label, value] of Object.entries(fields)) await operator.fill(label, ...[value].flat());
    await operator.pf(6);
    expect(operator.text()).toContain(result);
  });
});

describe("operating", () => {
  test("a result is counted, and repeated messages are grouped", async () => {
    const operator = await at("6");
    await choose(operator, "PAYUR", "m");
    expect(operator.message()).toBe("8 made.");
    await act(operator, "PAYUR", "q");
    await operator.pf(6);
    await operator.row("PRD038", "d");
    await choose(operator, "PRD039", "d");
    expect(operator.message()).toBe("2 dissolved.");

    await operator.command("=6");
    await choose(operator, "PAYUR", "m");
    expect(operator.message()).toBe("2 made, 6 already paired.");
    expect(operator.text().match(/YKZ257E/g)).toHaveLength(1);
    expect(lineWith(operator, "The same")).toBe("32 1,3 The same for 5 more: 103B-103F");
    await operator.pf(6);
    expect(operator.text()).toContain("DEVN 103B");
    await operator.enter();
    expect(operator.message()).toBe("2 made, 6 already paired.");
  });

  test("F5 explains the error code on show, wherever the cursor is", async () => {
    const operator = await at("6");
    await choose(operator, "PAYSI", "r");
    expect(operator.message()).toBe("0 resynchronizing, 8 not resynchronizing.");
    const [, code] = /Error code: (\w{4})/.exec(operator.text());
    await operator.pf(5);
    expect(operator.valueAfter("Error code")).toBe(code);
  });

  test("a wait that times out names the volumes that it waited for", async () => {
    const operator = await at("6");
    await act(operator, "CICSTC", "q");
    await operator.pf(6);
    await choose(operator, "PRD013", "u");
    await operator.command("=6");
    await choose(operator, "CICSTC", "e");
    expect(operator.message()).toBe("Not yet DUPLEX: PRD013.");
  });

  test("F4 shows every group's state, which an action keeps up to date", async () => {
    const operator = await at("6");
    await operator.pf(4);
    const states = () => ["BACKUPSI", "CICSTC", "DB2DELTA", "PAYUR"].map((id) => lineWith(operator, id));
    expect(states()).toEqual(["BACKUPSI 8 SUSPOP", "CICSTC 8 DUPLEX", "DB2DELTA 16 HOLD", "PAYUR 8 SIMPLEX"]);
    await choose(operator, "CICSTC", "u");
    expect(lineWith(operator, "CICSTC")).toBe("CICSTC 8 SUSPOP");
    await operator.command("TSO SIM FAIL SITE(EAST)");
    await operator.pf(4);
    expect(lineWith(operator, "PAYUR")).toBe("PAYUR 8 INVALID, RC = 32");
  });

  test("a loaded group is marked while its file says something else", async () => {
    const operator = await at("6");
    await act(operator, "CICSTC", "l");
    const save = async (changes) => {
      operator.home.definitions.save(COPY_GROUP, "BCM.DEMO", { ...savedGroup(operator, "CICSTC"), ...changes });
      await operator.enter();
    };
    await save({ matchingPercent: 100 });
    expect(lineWith(operator, "CICSTC")).toBe("CICSTC LOADED");
    await save({ description: "ANOTHER" });
    expect(operator.text()).toContain("File changed since it was loaded: CICSTC");
    await act(operator, "CICSTC *", "l");
    expect(lineWith(operator, "CICSTC")).toBe("CICSTC LOADED");
  });
});

describe("any list", () => {
  test("leaves the cursor on the row that was acted on, or on the one that took its place", async () => {
    const operator = await atDefinitions();
    await act(operator, "CICSTC", "e");
    await act(operator, "PRD012", "d");
    expect(cursorLine(operator)).toContain("PRD013");
    await operator.pf(12);
    expect(cursorLine(operator)).toContain("CICSTC");
  });

  test("takes a script's command after an action, as well as its next action", async () => {
    const operator = await at("6");
    await operator.run('Row("CICSTC","l") Enter() String("q\\n") Expect("Duplex:") PF(3) String("=3.4\\n")');
    expect(operator.text()).toContain("Copy Group Selection List");
  });

  test.each([
    ["3.4", "L PAYTC", /^PAYTC /],
    ["3.4", "LOCATE warehouse", /^DWHEX /],
    ["3.4", "S PAYUR B", /^b PAYUR /i],
    ["3.4", "S DESC NIGHTLY* B", /^b BACKUPSI /i],
    ["3.1", "S 43002 S", /^s 43002 /i],
  ])("in option %s takes %s", async (option, command, row) => {
    const operator = await at(option);
    await operator.command(command);
    const rows = operator.screen.landmarks.listRows.map((entry) =>
      operator.lines()[entry.row].trim().replace(/ +/g, " "),
    );
    expect(command.startsWith("L") ? rows[0] : rows.find((line) => /^[a-z] /i.test(line))).toMatch(row);
  });

  test("says when LOCATE finds nothing, and when there is no action to SELECT", async () => {
    const operator = await atDefinitions();
    await operator.command("L NOWHERE");
    expect(operator.text()).toContain("No row of the list shows NOWHERE");
    await operator.command("");
    await act(operator, "CICSTC", "b");
    await operator.command("S * B");
    expect(operator.text()).toContain("This list has no actions");
  });
});

test.each([3, 12])("F%i on a field's help closes the help alone", async (key) => {
  const operator = await at("1");
  await operator.fill("Configuration File Prefix", "HALF");
  await operator.pf(1);
  expect(operator.message()).not.toBe("");
  await operator.pf(key);
  expect([operator.message(), operator.valueAfter("Configuration File Prefix")]).toEqual(["", "HALF"]);
  expect(operator.home.profile().get("PREFIX")).toBe("BCM.DEMO");
  await operator.pf(key);
  expect(operator.text()).toContain("Main Menu");
});
