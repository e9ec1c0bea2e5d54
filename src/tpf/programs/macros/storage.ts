/** The macros of the two heaps. Addresses are hexadecimal, and a request that finds no room gives the null string. */
import { hex, parseHex } from "../../../text/hex.ts";
import { fromBytes, toBytes } from "../../database/index.ts";
import type { System } from "../../system/index.ts";
import { DUMPS, ProgramFault } from "../faults.ts";
import { allocate, ecbFrames, free, useEcbHeap } from "../heaps/ecb-heap.ts";
import { readBytes, writeBytes, type Frames } from "../heaps/frames.ts";
import {
  addBuffer,
  addressAt,
  bufferHolding,
  changeBuffers,
  firstBufferOf,
  formatHeapAddress,
  heapFrames,
  releaseBuffers,
  type HeapBuffer,
} from "../heaps/recoverable-heap.ts";
import { anyText, macro, oneOf, optional, parameter, shortText, shown, whole, type Call, type Macro } from "./macro.ts";

const LONGEST_PEEK = 2 ** 24 - 1;

const storageAddress = parameter("an address", (text) => {
  const address = parseHex(text.trim(), 1, 16);
  if (address === undefined) throw new ProgramFault(DUMPS.storage, `${shown(text)} IS NOT A STORAGE ADDRESS`);
  return address;
});

/** A token has up to 64 bytes with its terminator (APAR PJ45598). */
const tokenName = shortText(63);
const megabytes = optional(whole(1));

/** The heap that `base` points into, once it is sure that the program may use these bytes of it. */
function framesAt({ system, ecb }: Call, base: number, end: number, isWrite: boolean): Frames {
  if (useEcbHeap(system, ecb, base, end, isWrite)) return ecbFrames(ecb);
  if (bufferHolding(system, base, Math.max(end, base + 1))) return heapFrames(system);
  const cause = bufferHolding(system, base, base + 1) ? "IS USED PAST THE END OF ITS BUFFER" : "IS IN NEITHER HEAP";
  throw new ProgramFault(DUMPS.storage, `ADDRESS ${hex(base, 8)} ${cause}`);
}

/** Any use of a token shows that it is no orphan. */
function claim(system: System, token: string): HeapBuffer | undefined {
  const buffer = firstBufferOf(system, token);
  if (buffer?.isOrphan) changeBuffers(system, new Map([[token, { isOrphan: false }]]));
  return buffer;
}

const addressOf = (buffer: HeapBuffer | undefined): string =>
  buffer ? formatHeapAddress(addressAt(buffer.start)) : "";

/** Each has parameters of its own, which follow the action. */
const HEAP_ACTIONS = {
  GET: macro([anyText, tokenName, megabytes], ({ system, ecb: { owner } }, _, token, size = 1) =>
    firstBufferOf(system, token) ? "" : addressOf(addBuffer(system, size, { token, owner, isExtension: false })),
  ),
  FIND: macro([anyText, tokenName], ({ system }, _, token) => addressOf(claim(system, token))),
  RELEASE: macro([anyText, tokenName], ({ system }, _, token) => {
    const released = firstBufferOf(system, token);
    releaseBuffers(system, (buffer) => buffer.token === token);
    return addressOf(released);
  }),
  EXTEND: macro([anyText, tokenName, megabytes], ({ system, ecb: { owner } }, _, token, size = 1) =>
    addressOf(claim(system, token) && addBuffer(system, size, { token, owner, isExtension: true })),
  ),
  SWAP: macro([anyText, tokenName, tokenName], ({ system }, _, one, other) => {
    if (!claim(system, one) || !claim(system, other)) return "";
    changeBuffers(system, new Map([one, other].map((token) => [token, { token: token === one ? other : one }])));
    return addressOf(firstBufferOf(system, one));
  }),
};

const heapAction = oneOf("GET", "FIND", "RELEASE", "EXTEND", "SWAP");

export const STORAGE_MACROS: Readonly<Record<string, Macro>> = {
  MALOC: macro([whole(1), optional(shortText(32, 0))], ({ ecb }, bytes, name = "") => {
    const address = allocate(ecb, bytes, name);
    return address === undefined ? "" : hex(address, 8);
  }),
  FREEC: macro([storageAddress], ({ ecb }, address) => free(ecb, address)),
  SHEAPC: (call, args) => HEAP_ACTIONS[heapAction(args[0], "Argument 1 of SHEAPC")](call, args),
  PEEK: macro([storageAddress, whole(0), whole(0, LONGEST_PEEK)], (call, base, offset, length) =>
    fromBytes(readBytes(framesAt(call, base, base + offset + length, false), base + offset, length)),
  ),
  POKE: macro([storageAddress, whole(0), anyText], (call, base, offset, data) =>
    writeBytes(framesAt(call, base, base + offset + data.length, true), base + offset, toBytes(data)),
  ),
};
