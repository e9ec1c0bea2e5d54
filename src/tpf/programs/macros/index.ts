import { CONTROL_MACROS } from "./control.ts";
import type { Macro } from "./macro.ts";
import { FACE, RECORD_MACROS } from "./records.ts";
import { STORAGE_MACROS } from "./storage.ts";

/** The functions that a program can call besides REXX's own. */
export const MACROS: ReadonlyMap<string, Macro> = new Map(
  Object.entries({ FACE, ...RECORD_MACROS, ...STORAGE_MACROS, ...CONTROL_MACROS }),
);
