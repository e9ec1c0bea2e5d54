import { expect } from "vitest";
import { tpfConsole } from "../../support/tpf.ts";

/**
 * Enters each line of a script. A line that is no whole command is an entry for ZFDRS. After `=>` come the return code,
 * then the numbers of all the FDRS messages in order, and then, each after a bar, texts that the reply must have.
 * Blanks are compared loosely. A line without `=>` must give 0.
 */
export async function play(script, tpf) {
  tpf ??= await tpfConsole();
  for (const line of script.trim().split(/\s*\n\s*/)) {
    const [entry, expected] = line.split(/\s*=>\s*/);
    const { rc, text } = await tpf.enter(/^(\w+\/)?(Z\w{4}|SIM)\b/i.test(entry) ? entry : `ZFDRS ${entry}`);
    const [outcome, ...texts] = (expected ?? "0").split(/\s*\|\s*/);
    const ids = expected ? [...text.matchAll(/^FDRS(\d{4}[IEW])/gm)].map(([, id]) => id) : [];
    expect([rc, ...ids].join(" "), `${entry}\n${text}`).toBe(outcome);
    for (const wanted of texts) expect(text.replace(/ +/g, " "), entry).toContain(wanted);
  }
  return tpf;
}

export const WAIT = "SIM ADVANCE SEC(300)";

/** Makes a set's pairs, and leaves them DUPLEX. */
export const established = (set) => `EST SET-${set}\n${WAIT}`;
export const split = (set) => `${established(set)}\nSPLIT SET-${set}\n${WAIT}`;

/** The operands of a pair from the first primes to TPFT's first volumes. */
export const TO_TPFT = "SSE-41001 SSS-A110 SL-10 SV-00 TSS-A112 TL-12 TV-00";
