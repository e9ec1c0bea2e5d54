import { expect } from "vitest";
import { tpfConsole } from "../../support/tpf.ts";

/** A console on TPFE. `refuses` enters a command that must give 8 with a reply that starts so. */
export async function emcConsole(options) {
  const console = await tpfConsole({ system: "TPFE", ...options });
  async function refuses(line, start) {
    const { rc, text } = await console.enter(line);
    expect([line, rc, text.slice(0, start.length)]).toEqual([line, 8, start]);
  }
  return { ...console, refuses };
}

export const symmApi = (id, code) => `${id} Error on SymmAPI call - 000000${code}`;
