/** What `ykterm check` finds in the commands that an exec gives to ADDRESS TPF. */
import { COMPUTED, type Step } from "../../rexx/index.ts";
import type { Diagnostic } from "../../text/errors.ts";

/** The host is loaded only for an exec that addresses it. A line with a part that is not yet known is passed over. */
export async function checkSteps(steps: readonly Step[]): Promise<Diagnostic[]> {
  const findings: Diagnostic[] = [];
  for (const step of steps) {
    if (step.kind !== "command" || step.environment !== "TPF" || step.text.includes(COMPUTED)) continue;
    const text = await (await import("./check-line.ts")).faultInLine(step.text);
    if (text !== undefined) findings.push({ severity: "error", text, line: step.line, column: step.column });
  }
  return findings;
}
