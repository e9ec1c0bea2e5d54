/** The utilities that copy, format, reorganize, save and restore the database while it is in use. */
import type { TpfCommand } from "../console/command.ts";
import type { Service } from "../system/index.ts";
import { formatterService } from "./formatter/run.ts";
import { ZFMTR } from "./formatter/zfmtr.ts";
import { ZDSMG } from "./layouts/zdsmg.ts";
import { loaderService, ZFCTB } from "./layouts/zfctb.ts";
import { moduleCopyService } from "./module-copy/copies.ts";
import { ZMCPY } from "./module-copy/zmcpy.ts";
import { promptService } from "./records/tapes.ts";
import { RECORD_COMMANDS } from "./records/zcfil.ts";
import { reorganizationService } from "./reorganization/workers.ts";
import { ZODBR } from "./reorganization/zodbr.ts";

export { checkOutput, closeOutput } from "./records/tapes.ts";

export const UTILITY_COMMANDS: readonly TpfCommand[] = [ZMCPY, ZFMTR, ZDSMG, ZFCTB, ZODBR, RECORD_COMMANDS].flat();

export const UTILITY_SERVICES: readonly Service[] = [
  moduleCopyService,
  formatterService,
  reorganizationService,
  loaderService,
  promptService,
];
