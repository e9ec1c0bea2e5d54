/** What `ykterm check` finds in a program: syntax errors, and the calls and commands that an ECB does not have. */
import { checkExec, COMPUTED, type Step } from "../../rexx/index.ts";
import type { Diagnostic } from "../../text/errors.ts";
import { execNumberingWarnings, unnumberedExec } from "../../text/sequence-numbers.ts";
import { MACROS } from "./macros/index.ts";

/** A TSO exec may well call one of its own named DELAY or PEEK, but hardly one named as IBM's macros are. */
const marksProgram = (step: Step): boolean => step.kind === "call" && MACROS.has(step.name) && step.name.endsWith("C");

function faultIn(step: Step): string | undefined {
  if (step.kind === "call" && !MACROS.has(step.name.toUpperCase()))
    return `An ECB has no function ${step.name}, so this call is REXX error 43.`;
  // A function that is called as a clause of its own leaves a command that is all computed.
  if (step.kind === "command" && step.text.replaceAll(COMPUTED, "").trim() !== "")
    return "An ECB has no host commands, so this one gives -3. PCRSC routes an operator command.";
  return undefined;
}

/** Undefined if the source does not show itself to be a z/TPF program. */
export function checkProgram(source: string): Diagnostic[] | undefined {
  const { diagnostics, steps } = checkExec(unnumberedExec(source), "ECB");
  if (!steps.some(marksProgram)) return undefined;
  const warnings = steps.flatMap((step) => {
    const text = faultIn(step);
    return text === undefined ? [] : { severity: "warning" as const, text, line: step.line, column: step.column };
  });
  return [...diagnostics, ...execNumberingWarnings(source), ...warnings].sort(
    (a, b) => a.line - b.line || a.column - b.column,
  );
}
