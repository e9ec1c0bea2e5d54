/** The commands that manage recoverable heap (APAR PJ45598), and heap check. Their displays and IDs are ours. */
import { alternatives, flag, freeText, integer, keyword, positional, required, word } from "../../../shell/index.ts";
import { MINUTE } from "../../../text/time.ts";
import { tpfCommand, type TpfCommand } from "../../console/command.ts";
import { refusal, type System } from "../../system/index.ts";
import { HEAP_CHECK } from "../heaps/ecb-heap.ts";
import type { Extent } from "../heaps/frames.ts";
import {
  addressAt,
  formatHeapAddress,
  freeExtents,
  HEAP,
  megabytesIn,
  releaseBuffers,
  releaseOrphans,
  replyReleased,
  sizeOf,
  type HeapBuffer,
} from "../heaps/recoverable-heap.ts";
import { END, replyGrid, type Grid } from "./columns.ts";

const LEAST_MEGABYTES = 10;
const MOST_MEGABYTES = 65_536;

/** An extent that is not a buffer is free. */
export function heapGrid(extents: readonly (Extent & Partial<HeapBuffer>)[]): Grid {
  return {
    names: ["ADDRESS", "MB", "STATE", "OWNER", "TOKEN"],
    rows: extents
      .toSorted((a, b) => a.start - b.start)
      .map((extent) => {
        const { start, token = "", owner = "", isOrphan } = extent;
        const state = token === "" ? "FREE" : isOrphan ? "ORPHAN" : "IN USE";
        return [formatHeapAddress(addressAt(start)), sizeOf(extent), state, owner, token];
      }),
  };
}

const displayFragmentation = tpfCommand({
  name: "ZMRSH Display FRAGmentation",
  summary: "Shows how much recoverable heap is free, and in how many pieces.",
  access: "query",
  operands: { map: flag("MAP", "Also lists each buffer and each free piece.") },
  run(system, { map }) {
    const heap = system.store(HEAP).value;
    const free = freeExtents(heap);
    const text = "RECOVERABLE SYSTEM HEAP FRAGMENTATION";
    const lines = [
      `SIZE         - ${heap.megabytes} MB`,
      `IN USE       - ${megabytesIn(heap.buffers)} MB`,
      `AVAILABLE    - ${megabytesIn(free)} MB`,
      `FREE PIECES  - ${free.length}`,
      `LARGEST FREE - ${free.reduce((most, extent) => Math.max(most, sizeOf(extent)), 0)} MB`,
      `NEXT IPL     - SIZE ${heap.nextMegabytes} MB, MINIMUM ${heap.minimum} MB${heap.clearsAtIpl ? ", REINIT" : ""}`,
    ];
    if (map) replyGrid(system, "MRSH9001I", text, heapGrid([...heap.buffers, ...free]), lines);
    else system.reply("MRSH9000I", text, [...lines, END]);
  },
});

const orphansOf = (system: System): HeapBuffer[] => system.store(HEAP).value.buffers.filter(({ isOrphan }) => isOrphan);

const displayOrphan = tpfCommand({
  name: "ZMRSH Display ORPHan",
  summary: "Lists the buffers that no program has found since the IPL.",
  access: "query",
  operands: {},
  run(system) {
    const orphans = orphansOf(system);
    replyGrid(system, "MRSH9002I", `ORPHANED BUFFERS: ${orphans.length}`, heapGrid(orphans));
  },
});

const set = tpfCommand({
  name: "ZMRSH SET",
  summary: "Says what IPLs do to recoverable heap.",
  access: "update",
  operands: {
    minimum: keyword(
      "MINimum",
      integer(0, MOST_MEGABYTES),
      "Each IPL drops buffers until so many MB are free in one piece.",
    ),
    clears: flag("REINIT", "The next IPL drops every buffer."),
  },
  rules: [{ exactlyOne: ["minimum", "clears"] }],
  run(system, { minimum }) {
    const { nextMegabytes } = system.store(HEAP).value;
    if (minimum === undefined) {
      system.store(HEAP).edit().clearsAtIpl = true;
      return system.reply("MRSH9004I", "THE NEXT IPL WILL REINITIALIZE RECOVERABLE SYSTEM HEAP");
    }
    if (minimum > nextMegabytes) throw refusal("MRSH9020E", `THE HEAP HAS ONLY ${nextMegabytes} MB`);
    system.store(HEAP).edit().minimum = minimum;
    system.reply("MRSH9003I", `EACH IPL WILL LEAVE ${minimum} MB FREE IN ONE PIECE`);
  },
});

/** A token that was typed without quotes has lost its letter case. */
function orphanNamed(system: System, typed: string): string {
  const tokens = [...new Set(system.store(HEAP).value.buffers.map(({ token }) => token))];
  const [token, other] = tokens.includes(typed) ? [typed] : tokens.filter((each) => each.toUpperCase() === typed);
  if (token === undefined) throw refusal("MRSH9021E", `THERE IS NO TOKEN ${typed}`);
  if (other !== undefined) throw refusal("MRSH9022E", `${typed} COULD BE ${token} OR ${other}. PUT IT IN QUOTES`);
  if (orphansOf(system).some((orphan) => orphan.token === token)) return token;
  throw refusal("MRSH9023E", `TOKEN ${token} IS NOT AN ORPHAN. A PROGRAM HAS USED IT SINCE THE IPL`);
}

const releaseOrphan = tpfCommand({
  name: "ZMRSH RELease ORPHan",
  summary: "Releases the buffers that no program has found since the IPL.",
  access: "update",
  operands: {
    typed: keyword("TOKEN", freeText(63), "Releases only this token's."),
    minutes: keyword("WAIT", integer(1, 1440), "Releases those that are still orphans after so many minutes."),
  },
  rules: [{ atMostOne: ["typed", "minutes"] }],
  run(system, { typed, minutes }) {
    if (minutes !== undefined) {
      system.store(HEAP).edit().releasesOrphansAt = system.now + minutes * MINUTE;
      return system.reply("MRSH9006I", `ORPHANED BUFFERS WILL BE RELEASED IN ${minutes} MINUTES`);
    }
    if (typed === undefined) return releaseOrphans(system);
    const token = orphanNamed(system, typed);
    const released = releaseBuffers(system, (buffer) => buffer.token === token);
    replyReleased(system, released);
  },
});

const zctka = tpfCommand({
  name: "ZCTKA Alter MEMory",
  summary: "Sets the size that the next IPL gives recoverable heap. An IPL that changes the size drops every buffer.",
  access: "update",
  operands: {
    name: required(
      positional(
        word("name", "1 to 8 letters or digits", /^[A-Z\d]{1,8}$/),
        "Any name: a system has one configuration.",
      ),
    ),
    megabytes: required(keyword("RSH", integer(LEAST_MEGABYTES, MOST_MEGABYTES), "The size in MB.")),
  },
  run(system, { name, megabytes }) {
    const heap = system.store(HEAP).edit();
    heap.nextMegabytes = megabytes;
    system.reply("CTKA9000I", `MEMORY CONFIGURATION ${name} ALTERED`, [
      `RSH IS ${heap.megabytes} MB NOW, AND ${megabytes} MB AFTER THE NEXT IPL`,
    ]);
  },
});

function replyTraceOptions(system: System): void {
  system.reply("STRC9000I", "SYSTEM TRACE OPTIONS", [
    `HEAPCHECK - ${system.store(HEAP_CHECK).value.isOn ? "ON" : "OFF"}`,
    END,
  ]);
}

const zstrcAlter = tpfCommand({
  name: "ZSTRC Alter",
  summary: "Turns heap check on or off. With it, an overrun of ECB heap or a use after release is a dump at once.",
  access: "update",
  operands: { option: required(alternatives(["HEAPCHECK", "NOHEAPCHECK"], "On or off.")) },
  run(system, { option }) {
    system.store(HEAP_CHECK).edit().isOn = option === "HEAPCHECK";
    replyTraceOptions(system);
  },
});

const zstrcDisplay = tpfCommand({
  name: "ZSTRC Display",
  summary: "Shows whether heap check is on.",
  access: "query",
  operands: {},
  run: replyTraceOptions,
});

export const HEAP_COMMANDS: readonly TpfCommand[] = [
  displayFragmentation,
  displayOrphan,
  set,
  releaseOrphan,
  zctka,
  zstrcAlter,
  zstrcDisplay,
];
