/** What the other folders of the host use of the programs. */
export { endEcbs, enter, programService, resumeEcb } from "./dispatcher.ts";
export { ecbAddress, ecbWithId, waitingEcbs, type Ecb, type EcbEnding, type HeapBlock } from "./ecb.ts";
export { replayEcb, Stop } from "./execution.ts";
export { dumpNumberOf, DUMPS, ProgramFault } from "./faults.ts";
export { recoverableHeapService } from "./heaps/recoverable-heap.ts";
export type { EcbObserver, ProgramHooks, SplitCopy } from "./hooks.ts";
export { hasProgram } from "./library.ts";
export { recordHolds } from "./locks.ts";
export { MACROS } from "./macros/index.ts";
export { RECORD_MACROS } from "./macros/records.ts";
export { profileService } from "./profile.ts";
export { inputShutUntil } from "./recovery-log.ts";
