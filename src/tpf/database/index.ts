/** What the other folders of the host use of the database. */
export { addressIn, allocationAt, FIRST_DATA_TRACK, formatAddress, formatMchr } from "../../definitions/tpf/layout.ts";
export { parseAddress, placeAt, placeIn, resolveIn } from "../../definitions/tpf/layout.ts";
export type { Allocation, FileAddress, Layout, Place, RecordSize, RecordType } from "../../definitions/tpf/layout.ts";
export type { TrackRecords as Records } from "../../engine/index.ts";
export { addressOf, formatRanges, layoutOf, mchrOf, placeOf, recordType, resolve } from "./addresses.ts";
export { fromBytes, toBytes } from "./bytes.ts";
export { readFromCopy, readModule, readPlace, writePlace } from "./disk.ts";
export { displayRecord, replyWithRecord } from "./display.ts";
export { DatabaseError, failureOf, ModuleBusy, orRefuse } from "./errors.ts";
export type { DatabaseHooks } from "./hooks.ts";
export { installLayout, readLayout } from "./lay-out.ts";
export { bringOnline, moduleNumbered, modulesOf, partnerOf, takeOffline, unfitForModule } from "./modules.ts";
export type { Module } from "./modules.ts";
export { BYTE_RANGE, FILE_ADDRESS, MODULE_NUMBER, RECORD_TYPE } from "./operands.ts";
export { getPoolRecord, poolRecordsInUse, prepareRelease, releasePoolRecord } from "./pools.ts";
export { databaseService } from "./service.ts";
export { checkFiling, delayedCount, fileDelayed, fileRecord, findRecord, peekRecord } from "./vfa.ts";
export { readTrack, tracksInUse, writeTrack } from "./volumes.ts";
