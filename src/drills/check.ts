import { commandTable } from "../commands/command-table.ts";
import { doubtsAbout, parseDrill, type Drill, type DrillEvent } from "../definitions/drill/index.ts";
import type { Diagnostic } from "../text/errors.ts";
import { checkExecSource } from "../tso/exec/check.ts";
import { checkProfile } from "./profiles.ts";

/** The events that wait for a command that does not exist, and so would never happen. */
export async function strayEvents({ events }: Drill): Promise<{ part: DrillEvent; text: string }[]> {
  const strays = [];
  for (const part of events) {
    const { command } = part;
    if (command === undefined) continue;
    const forTso = await commandTable.find(command.replace(/ .*/, ""));
    const known = forTso.length > 0 ? forTso : (await import("../tpf/commands.ts")).COMMANDS;
    if (!known.some(({ name }) => name.toUpperCase() === command))
      strays.push({ part, text: `there is no command ${command}` });
  }
  return strays;
}

/** What `ykterm check` finds in a drill file, and in its Setup exec. Throws a FileError if the XML is wrong. */
export async function checkDrill(text: string, file: string): Promise<Diagnostic[]> {
  const reading = parseDrill(text, file);
  const { setup } = reading.value;
  const diagnose = (severity: Diagnostic["severity"], found: readonly { part: object; text: string }[]): Diagnostic[] =>
    found.map(({ part, text }) => ({ severity, ...reading.placeOf(part), text }));
  const doubts = [
    ...diagnose("error", await strayEvents(reading.value)),
    ...diagnose("warning", doubtsAbout(reading.value)),
  ];
  for (const application of reading.value.applications)
    doubts.push(...(await checkProfile(application, file, reading.placeOf(application))));
  if (!setup) return doubts;
  const linesBefore = reading.placeOf(setup).line - 1;
  const findings = await checkExecSource(setup.text, commandTable);
  return [...findings.map((finding) => ({ ...finding, line: finding.line + linesBefore })), ...doubts];
}
