/** The commands that show and change the state of the system as a whole. */
import { choice, flag, positional, required } from "../../shell/index.ts";
import { replyNextPage } from "../system/paging.ts";
import { calendarDate, refusal } from "../system/replies.ts";
import { cycle, ipl } from "../system/service.ts";
import { SYSTEM_STATES } from "../system/system.ts";
import { tpfCommand, type TpfCommand } from "./command.ts";

const zdsys = tpfCommand({
  name: "ZDSYS",
  summary: "Shows the system's state.",
  access: "query",
  operands: {},
  run(system) {
    const { complex, cpu } = system.description;
    const { day, month } = calendarDate(system.localTime());
    system.reply("DSYS0001I", `THE SYSTEM IS IN ${system.state} STATE FOR SUBSYSTEM BSS`, [
      `${" ".repeat(16)}ON ${complex} CPU-${cpu} ${day}${month}`,
      "END OF DISPLAY",
    ]);
  },
});

const zcycl = tpfCommand({
  name: "ZCYCL",
  summary: "Cycles the system to another state. Leaving NORM files the delayed records.",
  access: "update",
  operands: { state: required(positional(choice(...SYSTEM_STATES), "The new state. UTIL can follow only 1052.")) },
  run(system, { state }) {
    const before = system.state;
    if (state === before) return system.warn("CYCL9002W", `THE SYSTEM IS ALREADY IN ${state} STATE`);
    if (state === "UTIL" && before !== "1052")
      throw refusal("CYCL9001E", `UTIL STATE CAN BE REACHED ONLY FROM 1052 STATE, NOT FROM ${before}`);
    cycle(system, state);
    system.reply("CYCL9000I", `CYCLED FROM ${before}. THE SYSTEM IS NOW IN ${state} STATE`);
  },
});

const zripl = tpfCommand({
  name: "ZRIPL",
  summary: "Files the delayed records, ends all programs, and restarts the system in 1052 state.",
  access: "update",
  operands: { bypass: flag("BP", "Restarts at once. That is how every IPL goes here, so it changes nothing.") },
  run(system) {
    ipl(system, "software");
    system.reply("RIPL9000I", "SOFTWARE IPL COMPLETE. THE SYSTEM IS IN 1052 STATE");
  },
});

const zpage = tpfCommand({
  name: "ZPAGE",
  summary: "Shows the next rows of the latest long display.",
  access: "query",
  operands: {},
  run(system) {
    if (!system.isPaged || !replyNextPage(system)) throw refusal("PAGE9000E", "NO DISPLAY IS WAITING FOR ZPAGE");
  },
});

export const SYSTEM_COMMANDS: readonly TpfCommand[] = [zdsys, zcycl, zripl, zpage];
