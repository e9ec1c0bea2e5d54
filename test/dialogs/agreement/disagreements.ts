/** The rules that hold dialogs and panels against each other. A dialog's folder has the name of its panels' folder. */
import { dirname, join, sep } from "node:path";
import { SYSTEM_COMMANDS } from "../../../src/ispf/services/system-commands.ts";
import { MESSAGE_ID, readMembers } from "./members.ts";
import { readMentions } from "./mentions.ts";
import { watchShowings } from "./showings.ts";

/** Commands that every list or form may take without its panel saying so. */
const STANDARD_COMMANDS = ["LOCATE", "LOC", "L", "SELECT", "SEL", "S"];

const union = (...sets) => new Set(sets.flatMap((set) => [...(set ?? [])]));
const without = (names, ...sets) => [...names].filter((name) => !sets.some((set) => set.has(name)));
/** ISPF's own variables start with Z. */
const ours = (names) => [...names].filter((name) => !name.startsWith("Z"));
/** The dialog manager's own panels, under ispf/, have no dialog in src/dialogs. */
const isIspfs = ({ path }) => path.startsWith(`ispf${sep}`);

/**
 * Watches the dialogs that the running test uses. The function returned gives a line for each name that one side has
 * and the other lacks. `dialogs` and `panels` are folders, `programs` are the names that PGM() can run, and `commands`
 * gives the program of each command that works on every panel.
 */
export function watchAgreement({ dialogs, panels, programs, commands }) {
  const showings = watchShowings();
  return () =>
    disagreements({ members: readMembers(panels), mentions: readMentions(dialogs), showings, programs, commands });
}

function disagreements(facts) {
  const { members, mentions, showings } = facts;
  const branches = [...new Set(mentions.map(({ path }) => dirname(path)))];
  const panels = [...members.panels]
    .filter(([name, member]) => showings.has(name) && !isIspfs(member))
    .map(([name, member]) => {
      const branch = branches.filter((folder) => member.path.startsWith(folder + sep)).sort()[0];
      return describe({ name, branch, ...member, ...showings.get(name) }, members.messages);
    });
  return [
    ...panels.flatMap((panel) =>
      [...variableFaults(panel, panels, mentions), ...offerFaults(panel, facts), ...listFaults(panel, panels)].map(
        (fault) => `${panel.name}: ${fault}`,
      ),
    ),
    ...mentions.flatMap((mention) =>
      [...mentionFaults(mention, panels, facts)].map((fault) => `${mention.path}:${mention.line}: ${fault}`),
    ),
    ...referenceFaults(facts),
  ];
}

/** Adds the variables of its messages to those that a panel `uses`, and lists what it `gives` its dialog. */
function describe(panel, messages) {
  const { source, uses, inputs, rowInputs, sets } = panel;
  const inMessages = (source.match(MESSAGE_ID) ?? []).map((id) => messages.get(id)?.variables);
  return { ...panel, uses: union(uses, ...inMessages), gives: union(inputs, rowInputs, sets) };
}

const has = ({ gives, uses, outputs, rowOutputs }, name) =>
  [gives, uses, outputs, rowOutputs].some((set) => set.has(name));

/**
 * Panels of one branch share helpers, such as one that fills in a heading. So a panel may be given a name that it
 * lacks if a panel of its branch, or of one that it imports from, is given it too and has it. Likewise a dialog may
 * read an input that only another panel of the branch has.
 */
function* variableFaults(panel, panels, mentions) {
  const { values, cells, reads, sets, uses, inputs, outputs, rowInputs, rowOutputs } = panel;
  const nearby = mentions.filter(({ path }) => isIn(path, panel.branch));
  const imported = nearby.filter(({ kind }) => kind === "import").map(({ path, name }) => join(path, "..", name, ".."));
  const branch = panels.filter((other) => other.branch === panel.branch);
  const helped = panels.filter((other) => other.branch !== "shared" && imported.includes(other.branch));
  const shared = union(
    ...[...branch, ...helped].map((other) => [...union(other.values, other.cells)].filter((name) => has(other, name))),
  );

  for (const name of without(union(values, cells), shared)) {
    if (name !== "AC") yield `has no ${name}, which its dialog supplies`;
  }
  for (const name of without(reads, union(...branch.map(({ gives }) => gives)), values)) {
    yield `has no input ${name}, which its dialog reads`;
  }

  if (rowOutputs.size > 0 && cells.size === 0) return yield "no tour shows a row of its list";
  const unset = union(
    without(outputs, values, sets, inputs),
    without(union(rowOutputs, uses, panel.verifies), cells, values, panel.gives),
    without(rowInputs, cells).filter((name) => !/^AC\d$/.test(name)),
  );
  for (const name of ours(unset)) yield `nothing sets ${name}`;

  const named = nearby.filter(({ kind }) => kind !== "value");
  const wanted = union(
    reads,
    uses,
    outputs,
    rowOutputs,
    named.map(({ name }) => name),
    sortInputs(panel, panels),
  );
  for (const name of ours(without(panel.gives, wanted))) if (!/^AC\d?$/.test(name)) yield `nothing reads ${name}`;
}

/** What SORT reads from a panel that is some list's sort pop-up. */
function sortInputs({ name }, panels) {
  const { choices } = panels.find(({ list }) => list?.sort?.panel === name)?.list.sort ?? {};
  return choices && ["CHOICE", ...choices.map((_, index) => `PRIO${index + 1}`)];
}

const isIn = (path, folder) => path.startsWith(folder + sep);

function* offerFaults({ source, actions, letters, commands, keys, list, rowInputs }, facts) {
  // Without an action column, the panel verifies the letter as it does any other input.
  const lacking = rowInputs.has("AC") ? without(letters, actions, new Set(list?.markers)) : [];
  for (const letter of lacking) yield `offers action ${letter}, which its dialog lacks`;
  for (const letter of without(actions, letters)) yield `does not offer its dialog's action ${letter}`;

  const everywhere = new Set(["NOSHOW", ...Object.keys({ ...SYSTEM_COMMANDS, ...facts.commands })]);
  for (const key of without(keys, commands, everywhere)) yield `has a key for ${key}, which its dialog lacks`;
  const helpsOf = (text = "") =>
    (text.match(/[\w-]+-help\b/g) ?? []).map((help) => facts.members.panels.get(help.toLowerCase())?.source);
  // A help may go on in a second page.
  const helps = helpsOf(source).flatMap((help) => [help, ...helpsOf(help)]);
  const explained = new Set([source, ...helps].join(" ").match(/\b[A-Z]+\b/g));
  for (const command of without(commands, keys, explained, new Set(STANDARD_COMMANDS))) {
    yield `has neither a key nor help for its dialog's command ${command}`;
  }
}

/** LOCATE, SELECT and SORT name a list's fields, and the sort pop-up has a line for each choice. */
function* listFaults({ list }, panels) {
  const { fields = {}, locate, select = [], sortedBy = [], sort } = list ?? {};
  const selectable = typeof select === "function" ? select() : select;
  for (const name of union(locate && [locate], selectable, sortedBy, sort?.choices, sort?.typed)) {
    if (!(name in fields)) yield `its dialog sorts or searches by ${name}, and declares no such field`;
  }
  const popup = panels.find(({ name }) => name === sort?.panel);
  if (!popup) return;
  const offered = popup.inputs.has("PRIO1") ? popup.inputs.size : popup.source.match(/\b\d+[.+] ?\w/g)?.length;
  if (offered !== sort.choices.length)
    yield `${popup.name} has ${offered} choices, and its dialog ${sort.choices.length}`;
}

function* mentionFaults({ kind, name, path, variables }, panels, { members, programs }) {
  // A folder without panels of its own serves those of others.
  const own = panels.filter(({ branch }) => isIn(path, branch));
  const nearby = own.length === 0 || isIn(path, "shared") ? panels : own;
  // A panel with several columns of one kind numbers their variables.
  const onPanel = (variable) => nearby.some((panel) => has(panel, variable) || has(panel, `${variable}1`));
  const inMessage = (variable) => [...members.messages.values()].some((message) => message.variables.has(variable));

  if (kind === "panel" && !members.panels.has(name)) yield `there is no panel ${name}`;
  if (kind === "program" && !programs.includes(name)) yield `there is no program ${name}`;
  if ((kind === "read" || kind === "field") && !onPanel(name)) yield `no panel of its folder has the input ${name}`;
  if (kind === "value" && !onPanel(name) && !inMessage(name)) yield `no panel of its folder takes ${name}`;
  if (kind !== "message") return;

  const message = members.messages.get(name);
  if (!message) return yield `there is no message ${name}`;
  if (!variables) return;
  for (const variable of without(variables, message.variables)) yield `message ${name} has no ${variable}`;
  // A message can also quote what was typed on the panel that shows it.
  const typed = nearby.map(({ inputs }) => inputs);
  for (const variable of ours(without(message.variables, new Set(variables), ...typed)))
    yield `message ${name} is given no ${variable}`;
}

/** What panels name must exist, and each message and program must be named by something. */
function* referenceFaults({ members: { panels, messages }, mentions, programs, commands }) {
  const named = new Set([...mentions.map(({ name }) => name), ...Object.values(commands)]);
  for (const [panel, member] of panels) {
    if (isIspfs(member)) continue;
    const references = [
      ["message", /(?<=\bMSG *[=(] *)\w+/g, (id) => messages.has(id)],
      ["program", /(?<=\bPGM\()(?!ISP|ISR)[\w-]+/g, (name) => programs.includes(name)],
      ["panel", /(?<=\bPANEL\(|(?:\.HELP|&ZCONT|&ZUP) *= *)[a-z][\w-]*(?=[\s)])/g, (name) => panels.has(name)],
    ];
    for (const id of member.source.match(MESSAGE_ID) ?? []) named.add(id);
    for (const [kind, pattern, exists] of references) {
      for (const name of member.source.match(pattern) ?? []) {
        named.add(name);
        if (!exists(name)) yield `${panel}: there is no ${kind} ${name}`;
      }
    }
  }
  for (const [id, message] of messages) if (!named.has(id) && !isIspfs(message)) yield `nothing shows message ${id}`;
  for (const name of without(programs, named)) yield `nothing runs program ${name}`;
}
