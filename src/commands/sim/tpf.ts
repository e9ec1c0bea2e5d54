/** The SIM commands that start and stop a z/TPF system, and print its log. */
import { command, flag, hexadecimal, keyword, outcome } from "../../shell/index.ts";
import { refused, SIMULATOR } from "./family.ts";
import { SYSTEM_OPERAND, withSystem } from "./tpf-system.ts";

export const simIpl = command({
  name: "SIM IPL",
  summary: "IPLs a z/TPF system, running or not, to 1052 state.",
  family: SIMULATOR,
  access: "update",
  operands: {
    system: SYSTEM_OPERAND,
    sda: keyword("SDA", hexadecimal(4), "The device to load from. The default is the system's first."),
    clear: flag("CLEAR", "Clears memory, so that delayed records and recoverable heap are lost."),
  },
  async run(session, { system: name, sda, clear }) {
    const { ipl } = await import("../../tpf/system/index.ts");
    await withSystem(session, name, "update", (system) => {
      ipl(system, clear ? "clear" : "hard", sda);
      system.announce("CSMP9006I", `IPL OF ${system.name} COMPLETE. THE SYSTEM IS IN 1052 STATE`);
    });
    return outcome();
  },
});

export const simHalt = command({
  name: "SIM HALT",
  summary: "Stops a z/TPF system, which loses its memory and takes its modules offline.",
  family: SIMULATOR,
  access: "update",
  operands: { system: SYSTEM_OPERAND },
  async run(session, { system: name }) {
    const { halt } = await import("../../tpf/system/index.ts");
    await withSystem(session, name, "update", (system) => {
      if (system.state === "STOPPED") throw refused(`System ${system.name} is stopped already.`);
      halt(system);
    });
    return outcome();
  },
});

export const simLog = command({
  name: "SIM LOG",
  summary: "Prints the messages that have arisen in a z/TPF system outside its commands.",
  family: SIMULATOR,
  access: "query",
  operands: { system: SYSTEM_OPERAND },
  async run(session, { system: name }) {
    const { logLines } = await import("../../tpf/system/index.ts");
    for (const line of await withSystem(session, name, "read", logLines)) session.print(line);
    return outcome();
  },
});
