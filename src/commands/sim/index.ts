import type { Command } from "../../shell/index.ts";
import { simAdvance, simSpeed } from "./clock.ts";
import { simBandwidth, simFail, simRepair } from "./faults.ts";
import { simHost } from "./host.ts";
import { simRead, simVary, simWrite } from "./host-io.ts";
import { simDelete, simRestore, simSave } from "./snapshots.ts";
import { simConsole, simStatus } from "./status.ts";
import { simHalt, simIpl, simLog } from "./tpf.ts";
import { simSend, simShutdown, simTraffic } from "./tpf-network.ts";
import { simAudit, simVerify } from "./verify.ts";
import { simStop, simWorkload } from "./workload.ts";

export const commands: readonly Command[] = [
  simAdvance,
  simSpeed,
  simHost,
  simWrite,
  simRead,
  simVary,
  simWorkload,
  simStop,
  simFail,
  simRepair,
  simBandwidth,
  simVerify,
  simAudit,
  simSave,
  simRestore,
  simDelete,
  simStatus,
  simConsole,
  simIpl,
  simHalt,
  simLog,
  simSend,
  simTraffic,
  simShutdown,
];
