/** The heap that each ECB has to itself, and that ends with it. */
import { hex } from "../../../text/hex.ts";
import { fields, type StoreDeclaration, type System } from "../../system/index.ts";
import type { Ecb, HeapBlock, OpenEcb } from "../ecb.ts";
import { DUMPS, ProgramFault } from "../faults.ts";
import { firstFit, FRAME_BYTES, MEGABYTE, type Extent, type Frames } from "./frames.ts";

export const ECB_HEAP: Extent = { start: 0x30000000, end: 0x30000000 + 32 * MEGABYTE };
const MOST_BLOCKS = 2048;

export const HEAP_CHECK: StoreDeclaration<{ readonly isOn: boolean }> = {
  name: "heapcheck",
  fields: { isOn: fields.flag },
  initial: () => ({ isOn: false }),
};

export const framesIn = (bytes: number): number => Math.ceil(bytes / FRAME_BYTES);

/** A spare frame follows each block. An overrun into it goes unnoticed, unless heap check is on. */
const roomFor = (size: number): number => (framesIn(size) + 1) * FRAME_BYTES;
const extentOf = ({ address, size }: HeapBlock): Extent => ({ start: address, end: address + roomFor(size) });

export function ecbFrames({ frames }: Ecb): Frames {
  return {
    get: (frame) => frames[frame] ?? "",
    set(frame, bytes) {
      if (bytes) frames[frame] = bytes;
      else delete frames[frame];
    },
  };
}

function roomIn({ blocks }: Ecb, size: number): number | undefined {
  return blocks.length < MOST_BLOCKS ? firstFit(ECB_HEAP, blocks.map(extentOf), roomFor(size)) : undefined;
}

function forgetFreedBlocks(ecb: OpenEcb): void {
  for (const { start, end } of ecb.blocks.filter(({ isFreed }) => isFreed).map(extentOf))
    for (let frame = start / FRAME_BYTES; frame < end / FRAME_BYTES; frame++) delete ecb.frames[frame];
  ecb.blocks = ecb.blocks.filter(({ isFreed }) => !isFreed);
}

/** The address of a new block of zeros, or undefined if there is no room. */
export function allocate(ecb: OpenEcb, size: number, name: string): number | undefined {
  let address = roomIn(ecb, size);
  if (address === undefined) {
    forgetFreedBlocks(ecb);
    address = roomIn(ecb, size);
  }
  if (address === undefined) return undefined;
  const block = { address, size, name, isFreed: false, isCorrupt: false };
  ecb.blocks.splice(ecb.blocks.findLastIndex((other) => other.address < block.address) + 1, 0, block);
  return address;
}

export function free(ecb: OpenEcb, address: number): void {
  const index = ecb.blocks.findIndex((block) => block.address === address);
  const block = ecb.blocks[index];
  if (!block || block.isFreed)
    throw new ProgramFault(DUMPS.storage, `${hex(address, 8)} IS NOT A BLOCK OF ECB HEAP THAT IS IN USE`);
  ecb.blocks[index] = { ...block, isFreed: true };
}

/**
 * Checks a use of the bytes from `address` up to `end`, and notes a block that a write corrupts. Gives false if the
 * address is in no block of this ECB.
 */
export function useEcbHeap(system: System, ecb: OpenEcb, address: number, end: number, isWrite: boolean): boolean {
  const index = ecb.blocks.findLastIndex((block) => block.address <= address);
  const block = ecb.blocks[index];
  if (!block || address >= extentOf(block).end) return false;
  const isOverrun = end > block.address + block.size;
  if (!isOverrun && !block.isFreed) return true;
  const { isOn } = system.store(HEAP_CHECK).value;
  if (isOn || end > extentOf(block).end) {
    const misuse = isOverrun ? "PAST THE END OF" : "AFTER THE RELEASE OF";
    const what = `THE ${block.size}-BYTE BLOCK AT ${hex(block.address, 8)}`;
    throw new ProgramFault(
      DUMPS.storage,
      `${isOn ? "HEAP CHECK: " : ""}${isWrite ? "WRITE" : "READ"} ${misuse} ${what}`,
    );
  }
  if (isWrite) ecb.blocks[index] = { ...block, isCorrupt: true };
  return true;
}
