/** The Markdown that the generated reference pages are made of. */
import { labelOf, valueTypeOf } from "../../src/shell/operands/declaration.ts";
import { RULES } from "../../src/text/identifiers.ts";
import { inWords, wrapWords } from "../../src/text/words.ts";

const WIDTH = 100;

export const code = (text) => `\`${text}\``;
const anchor = (heading) =>
  `#${heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-")}`;
export const link = (heading) => `[${heading}](${anchor(heading)})`;
export const codeBlock = (text) => ["```", wrapWords(text, WIDTH).join("\n    "), "```"].join("\n");
export const prose = (text) => text.replace(/[*<]/g, "\\$&");

export function table(headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return rows.length > 0 ? [headings, headings.map(() => "---"), ...rows].map(line).join("\n") : "";
}

/** Empty where the syntax says it all. */
function takes(operand) {
  if (!operand.type) return "";
  const { syntax, expects } = valueTypeOf(operand);
  if (expects === syntax || expects === inWords(syntax.split("|"), "or")) return "";
  return prose(expects)
    .replace(new RegExp(`up to (\\d+) characters, ${RULES.qualifiedName}`, "g"), "a name of up to $1 characters")
    .replace(/\b1 hexadecimal digits/g, "1 hexadecimal digit");
}

export function operandRow(operand, syntax) {
  const aliases = operand.kind === "alternatives" ? [] : (operand.words?.slice(1) ?? []);
  const also = aliases.length > 0 ? ` Also spelled ${inWords(aliases, "or")}.` : "";
  return [code(syntax), takes(operand), prose(operand.help) + also];
}

export function operandTable(heading, rows) {
  if (rows.some(([, rule]) => rule)) return table([heading, "Takes", "Meaning"], rows);
  return table(
    [heading, "Meaning"],
    rows.map(([syntax, , meaning]) => [syntax, meaning]),
  );
}

function rulesInWords({ operands, rules = [] }) {
  const list = (keys, conjunction) =>
    inWords(
      keys.map((key) => code(labelOf(operands[key]))),
      conjunction,
    );
  const setOf = ({ operand, needs = [] }) =>
    Object.keys(operands).filter((key) => key === operand || needs.includes(key));
  const isMutual = (rule) =>
    rule.needs.every((key) => rules.some((other) => other.operand === key && `${setOf(other)}` === `${setOf(rule)}`));
  const sentences = rules.map((rule) => {
    if (rule.atMostOne) return `Give at most one of ${list(rule.atMostOne, "and")}.`;
    if (rule.exactlyOne) return `Give exactly one of ${list(rule.exactlyOne, "and")}.`;
    if (rule.needs && isMutual(rule)) return `${list(setOf(rule), "and")} go together.`;
    if (rule.needs) return `${list([rule.operand])} needs ${list(rule.needs, "and")}.`;
    return `${list([rule.operand])} cannot go with ${list(rule.excludes, "or")}.`;
  });
  return [...new Set(sentences)].join(" ");
}

/** `syntaxOf` writes an operand as its host does. */
export function signatureBlocks(signature, syntaxOf) {
  const rows = Object.values(signature.operands).map((it) => operandRow(it, syntaxOf({ ...it, required: true })));
  return [operandTable("Operand", rows), rulesInWords(signature)];
}
