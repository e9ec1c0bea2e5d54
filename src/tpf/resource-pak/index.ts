/** ResourcePak for z/TPF, and our stand-ins for the commands that run clones and SRDF. */
import type { TpfCommand } from "../console/command.ts";
import type { Service } from "../system/index.ts";
import { cloneRecordService, ZUCPY } from "./clone-records.ts";
import { ZUTIM } from "./clones.ts";
import { ZUDVQ } from "./devices.ts";
import { ZUELM, ZUFRT } from "./features.ts";
import { ioCountService } from "./io-counts.ts";
import { lockCountService, ZULOC } from "./locks.ts";
import { offlineAccessService, ZUOMA } from "./offline-access.ts";
import { ZUDCP } from "./partitions.ts";
import { ZUSRP } from "./pools.ts";
import { ZUGRP } from "./rdf-groups.ts";
import { ZURDF } from "./srdf.ts";
import { ZUECS, ZUEDS } from "./statistics.ts";
import { ZUVTP } from "./tape.ts";

/** The guide gives one message both for HELP and for operands that cannot be read. */
const BY_HELP_ID: Readonly<Record<string, readonly TpfCommand[]>> = {
  UCPY0000I: ZUCPY,
  UDCP0000I: ZUDCP,
  UDVQ0000I: ZUDVQ,
  UECS0000I: ZUECS,
  UEDS0000I: ZUEDS,
  UELM0000I: ZUELM,
  UFRT0000I: ZUFRT,
  UGRP0000I: ZUGRP,
  ULOC0000I: ZULOC,
  UOMA0000I: ZUOMA,
  USRP0001I: ZUSRP,
  UVTP0000I: ZUVTP,
};

export const RESOURCE_PAK_COMMANDS: readonly TpfCommand[] = Object.entries(BY_HELP_ID).flatMap(([id, forms]) =>
  forms.map((form) => ({ ...form, helpId: id, malformedId: id })),
);

export const EMC_COPY_COMMANDS: readonly TpfCommand[] = [...ZUTIM, ...ZURDF];

export const RESOURCE_PAK_SERVICES: readonly Service[] = [
  offlineAccessService,
  cloneRecordService,
  ioCountService,
  lockCountService,
];
