import { writeInHome } from "../../support/home.ts";
import { tpfConsole } from "../../support/tpf.ts";

/** A console on the demo, with these programs added or replaced. */
export async function consoleWith(programs = {}) {
  const tpf = await tpfConsole();
  for (const [name, text] of Object.entries(programs))
    writeInHome(tpf.home, `datasets/TPF.DEMO.PROGRAMS/${name}`, text);
  return tpf;
}

/** The number after a label and its hyphen. */
export const figure = (text, label) => Number(new RegExp(`${label} - +(\\d+)`).exec(text)[1]);

export const send = (data, operands = "") => `SIM SEND PORT(5005) DATA(${data}) ${operands}`;
