/** An ECB's changes to the database. In a commit scope they are put off, and then made all together or not at all. */
import {
  checkFiling,
  failureOf,
  fileRecord,
  findRecord,
  formatAddress,
  getPoolRecord,
  parseAddress,
  prepareRelease,
  releasePoolRecord,
  type FileAddress,
} from "../database/index.ts";
import type { System } from "../system/index.ts";
import type { OpenEcb } from "./ecb.ts";
import { DUMPS, ProgramFault } from "./faults.ts";
import { HOLDS } from "./locks.ts";
import { logCommit } from "./recovery-log.ts";

const addressIn = (digits: string): FileAddress => parseAddress(digits) as FileAddress;

/** An ECB sees what it has filed in its scope, and no other ECB does. */
export function find(system: System, ecb: OpenEcb, address: FileAddress, keep: boolean): string {
  return ecb.scope?.filings[formatAddress(address)] ?? findRecord(system, address, { keep });
}

export function file(system: System, { scope }: OpenEcb, address: FileAddress, data: string): void {
  if (!scope) return fileRecord(system, address, data);
  checkFiling(system, address, data);
  scope.filings[formatAddress(address)] = data;
}

/** A scope keeps the hold until it ends, or the next holder would read the record without the scope's changes. */
export function unhold(system: System, ecb: OpenEcb, address: string): void {
  if (ecb.scope) ecb.scope.holdsToRelease.push(address);
  else HOLDS.release(system, ecb, address);
}

export function takePoolRecord(system: System, { scope }: OpenEcb): string {
  const address = formatAddress(getPoolRecord(system));
  scope?.poolRecordsTaken.push(address);
  return address;
}

export function returnPoolRecord(system: System, { scope }: OpenEcb, address: FileAddress): void {
  if (!scope) return releasePoolRecord(system, address);
  const digits = formatAddress(address);
  prepareRelease(system, address);
  if (scope.poolRecordsToReturn.includes(digits))
    throw new ProgramFault(DUMPS.file, `POOL RECORD ${digits} HAS ALREADY BEEN RETURNED IN THIS COMMIT SCOPE`);
  scope.poolRecordsToReturn.push(digits);
}

/** An inner scope is part of the outermost one. */
export function beginScope(ecb: OpenEcb): void {
  ecb.scope = ecb.scope
    ? { ...ecb.scope, depth: ecb.scope.depth + 1 }
    : { depth: 1, filings: {}, holdsToRelease: [], poolRecordsTaken: [], poolRecordsToReturn: [] };
}

/** If a module is busy this throws ModuleBusy, and can be called again. */
export function commitScope(system: System, ecb: OpenEcb): void {
  const { scope } = ecb;
  if (!scope) throw new ProgramFault(DUMPS.commitScope, "TXCMC WAS ISSUED OUTSIDE A COMMIT SCOPE");
  if (scope.depth > 1) {
    ecb.scope = { ...scope, depth: scope.depth - 1 };
    return;
  }
  const filings = Object.entries(scope.filings);
  for (const [address, data] of filings) checkFiling(system, addressIn(address), data);
  for (const address of scope.poolRecordsToReturn) prepareRelease(system, addressIn(address));
  logCommit(system, filings.length);
  for (const [address, data] of filings) {
    fileRecord(system, addressIn(address), data);
    delete scope.filings[address];
  }
  scope.poolRecordsTaken.length = 0;
  for (let address; (address = scope.poolRecordsToReturn.at(-1)); scope.poolRecordsToReturn.pop())
    releasePoolRecord(system, addressIn(address));
  ecb.scope = undefined;
  for (const address of scope.holdsToRelease) HOLDS.release(system, ecb, address);
}

/** Gives back the pool records of a scope that was not committed. Any that cannot be given back stay in use. */
export function rollBack(system: System, { scope }: OpenEcb): void {
  for (const address of scope?.poolRecordsTaken ?? []) failureOf(() => releasePoolRecord(system, addressIn(address)));
}
