/** The text of docs/reference/commands.md, from the commands' declarations. */
import { RULES } from "../../src/text/identifiers.ts";
import { parameterSyntaxOf, syntaxOf } from "../../src/tso/syntax.ts";
import { code, codeBlock, link, operandRow, operandTable, prose, signatureBlocks, table } from "./blocks.js";

/** The families that come first, each with the page that explains it. Any other follows them. */
const FAMILIES = {
  "Business Continuity Manager":
    "See also [variables](variables.md), [messages](messages.md) and [defining in batch](../guide/batch-definitions.md).",
  Simulator: "These are ykterm's own: see [the simulator](../guide/simulator.md).",
  PPRC: "See also [IBM commands](ibm-commands.md).",
  FlashCopy: "See also [IBM commands](ibm-commands.md).",
  "MVS operator": "See also [IBM commands](ibm-commands.md).",
  TSO: "See also [REXX](rexx.md) and [jobs](jobs.md).",
};

const STYLES = {
  subroutine: "A REXX subroutine; the return code is in RESULT.",
  function: "A REXX function, which returns its code.",
  exec: "An exec.",
};

const INTRODUCTION = `# Commands

<!-- Written by \`npm run docs\` from the commands' declarations. Change those, not this page. -->

A command runs from \`ykterm tso\`, from an exec or a job, and on any panel after \`TSO\`. \`HELP name\` describes it there.

Operands in brackets may be left out, and bars divide alternatives. A keyword may be cut to any length that leaves it
unambiguous. \`MSG(stem.)\` names the stem that gets the [messages](messages.md); a command without it prints them. A
_name_ is written ${RULES.qualifiedName}.`;

function syntaxBlock({ name, style, operands, messageStem }) {
  const parts = [...Object.values(operands).map(syntaxOf), ...(messageStem ? ["MSG(stem.)"] : [])];
  const forms = {
    subroutine: `call ${name} "${parts.join(" ")}"`,
    function: `code = ${name}(${parts.join(", ")})`,
    exec: [`%${name}`, ...parts].join(" "),
  };
  return codeBlock(forms[style] ?? [name, ...parts].join(" "));
}

function parameterBlocks({ parameters, statements = {} }) {
  const rows = Object.values(parameters).map((it) => operandRow(it, parameterSyntaxOf(it)));
  return [
    "Its [parameter data set](../guide/batch-definitions.md#parameter-data-sets) holds:",
    operandTable("Parameter", rows),
    ...Object.entries(statements).flatMap(([name, statement]) => [
      `${code([name, ...Object.values(statement.operands).map(syntaxOf)].join(" "))} may be repeated. ${statement.help}`,
      ...signatureBlocks(statement, syntaxOf),
    ]),
  ];
}

function commonCodes({ failed, badOperands, notAuthorised }) {
  return [
    [failed.returnCode, "The command failed, and its message says why."],
    [badOperands.returnCode, "An operand is missing or wrong."],
    [notAuthorised.returnCode, "The user lacks update authority."],
  ];
}

/** Meanings that share a code share a row. */
function codeTable(codes) {
  const numbers = [...new Set(codes.map(([number]) => Number(number)))].sort((a, b) => a - b);
  const meaningOf = (number) =>
    codes.flatMap(([it, meaning]) => (Number(it) === number ? prose(meaning) : [])).join("<br>");
  return table(
    ["Return code", "Meaning"],
    numbers.map((number) => [String(number), meaningOf(number)]),
  );
}

function commandBlocks(command, usualFamily) {
  const { name, summary, style, access, aliases = [], parameterFile, returnCodes = {}, family } = command;
  const notes = [
    STYLES[style],
    access === "update" && "Needs update authority.",
    aliases.length > 0 && `Short form: ${aliases.join(", ")}.`,
  ];
  const usual = commonCodes(usualFamily).map(String);
  const unusual = commonCodes(family).filter((it) => !usual.includes(String(it)) && !(it[0] in returnCodes));
  return [
    `### ${name}`,
    [prose(summary), ...notes].filter(Boolean).join(" "),
    syntaxBlock(command),
    ...signatureBlocks(command, syntaxOf),
    ...(parameterFile ? parameterBlocks(parameterFile) : []),
    codeTable([...Object.entries(returnCodes), ...unusual]),
  ];
}

function familyBlocks(title, commands) {
  const useOf = (family) => commands.filter((it) => it.family === family).length;
  const usual = commands.map(({ family }) => family).sort((a, b) => useOf(b) - useOf(a))[0];
  return [
    `## ${title}`,
    [
      FAMILIES[title],
      "Besides 0 and its own return codes, a command can give these, unless it lists another for the same cause:",
    ]
      .join(" ")
      .trim(),
    codeTable(commonCodes(usual)),
    ...commands.flatMap((command) => commandBlocks(command, usual)),
  ];
}

export function commandReference(all) {
  const titles = [...new Set([...Object.keys(FAMILIES), ...all.map(({ family }) => family.title)])];
  const families = titles.map((title) => [
    title,
    all.filter(({ family }) => family.title === title).sort((a, b) => (a.name < b.name ? -1 : 1)),
  ]);
  const index = families.map(([title, commands]) => [link(title), commands.map(({ name }) => link(name)).join(", ")]);
  const blocks = [INTRODUCTION, table(["Family", "Commands"], index), ...families.flatMap((it) => familyBlocks(...it))];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
