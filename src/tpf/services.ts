import { databaseService } from "./database/index.ts";
import { timedCommandService } from "./console/timed-commands.ts";
import { copyManagerService } from "./copy-manager/index.ts";
import { debuggingService } from "./debugging/service.ts";
import { dumpService, ioTraceService } from "./diagnostics/index.ts";
import { NETWORK_SERVICES } from "./network/index.ts";
import { profileService, programService, recoverableHeapService } from "./programs/index.ts";
import { RESOURCE_PAK_SERVICES } from "./resource-pak/index.ts";
import { pagingService } from "./system/paging.ts";
import type { Service } from "./system/service.ts";
import { UTILITY_SERVICES } from "./utilities/index.ts";

/** The parts of every system, the lower ones first. One that has other folders' hooks too declares that in its own type. */
// prettier-ignore
export const SERVICES: readonly Service[] = [
  pagingService,
  databaseService,
  ...UTILITY_SERVICES,
  dumpService,
  ioTraceService,
  programService,
  recoverableHeapService,
  profileService,
  copyManagerService,
  debuggingService,
  timedCommandService,
  ...NETWORK_SERVICES,
  ...RESOURCE_PAK_SERVICES,
];
