/** Hitachi Copy Manager for TPF, whose command is ZFDRS. */
import type { PairAddress } from "../../engine/index.ts";
import { formatVolumeAddress, type CopyType } from "../../text/identifiers.ts";
import type { TpfCommand } from "../console/command.ts";
import type { ProgramHooks, SplitCopy } from "../programs/index.ts";
import { clearTable, type Service, type System } from "../system/index.ts";
import { CONFIG_COMMANDS } from "./definitions/config.ts";
import { COPYMGR_COMMANDS } from "./definitions/copymgr.ts";
import { createPair } from "./definitions/createpair.ts";
import { DBAREA_COMMANDS } from "./definitions/dbarea.ts";
import { DBREC_COMMANDS } from "./definitions/dbrec.ts";
import { EXCREC_COMMANDS } from "./definitions/excrec.ts";
import { OFFREC_COMMANDS } from "./definitions/offrec.ts";
import { RCUREC_COMMANDS } from "./definitions/rcurec.ts";
import { SETREC_COMMANDS } from "./definitions/setrec.ts";
import { helpOn } from "./help.ts";
import { ACTION_COMMANDS } from "./pairs/actions.ts";
import { clip } from "./pairs/labels.ts";
import { monitor, MONITORS, monitorsDueAt, runMonitors } from "./pairs/monitor.ts";
import { preset } from "./pairs/preset.ts";
import { engineTypeOf } from "./pairs/reach.ts";
import { status, systemStatus } from "./pairs/status.ts";
import { LATER_STOPS, runStops, stopsDueAt } from "./pairs/stops.ts";
import { verify } from "./pairs/verify.ts";
import { Catalogue, ifReadable } from "./records/catalogue.ts";
import { LATEST_SET } from "./records/heap.ts";
import { COMMAND_DEVICE_COMMANDS } from "./remote/command-devices.ts";
import { extendedGroup } from "./remote/exctg.ts";
import { journalStatus } from "./remote/journals.ts";
import { logicalPaths } from "./remote/paths.ts";
import { UTILITY_COMMANDS } from "./utility.ts";

// prettier-ignore
const VERBS: readonly TpfCommand[] = [
  ...ACTION_COMMANDS, status, systemStatus, preset, monitor, clip, verify,
  journalStatus, extendedGroup, logicalPaths,
  ...COPYMGR_COMMANDS, ...SETREC_COMMANDS, ...CONFIG_COMMANDS, ...DBREC_COMMANDS, ...DBAREA_COMMANDS, createPair,
  ...RCUREC_COMMANDS, ...COMMAND_DEVICE_COMMANDS, ...OFFREC_COMMANDS, ...EXCREC_COMMANDS,
  ...UTILITY_COMMANDS,
];

export const COPY_MANAGER_COMMANDS: readonly TpfCommand[] = [...VERBS, helpOn(VERBS)];

interface SetOfPairs {
  readonly name: string;
  readonly type: CopyType;
  /** From source to target, each with the SDA through which it is addressed. */
  readonly pairs: readonly (PairAddress & { readonly device: number })[];
}

/** The sets whose definitions can be read. A stopped system has none, since they are on its modules. It changes nothing. */
export function setsOf(system: System): SetOfPairs[] {
  const catalogue = new Catalogue(system);
  const sets = system.state === "STOPPED" ? [] : (ifReadable(() => catalogue.items("SETREC")) ?? []);
  return sets.map((set) => ({
    name: set.name,
    type: engineTypeOf(set),
    pairs: ifReadable(() => catalogue.pairsOf(set)) ?? [],
  }));
}

/** What FDRSC reads: the targets of a ShadowImage set, all of whose pairs must be split. */
function splitCopy(system: System, name: string): SplitCopy | undefined {
  const catalogue = new Catalogue(system);
  const set = ifReadable(() => catalogue.items("SETREC"))?.find((each) => each.name === name);
  if (!set) return undefined;
  const pairs = ifReadable(() => catalogue.pairsOf(set)) ?? [];
  const isSplit = (pair: PairAddress): boolean =>
    ["SUSPOP", "SUSPVS"].includes(system.engine.pairs.query("SI", pair)?.status ?? "");
  if (set.type !== "SI" || pairs.length === 0 || !pairs.every(isSplit))
    return { refusal: `FDRS0196E FDRSC NEEDS A SHADOWIMAGE SET WHOSE PAIRS ARE ALL SPLIT, WHICH ${name} IS NOT` };
  const targets = new Map(pairs.map(({ primary, secondary }) => [formatVolumeAddress(primary), secondary]));
  return {
    volumeOf({ sda }) {
      const source = sda === undefined ? undefined : system.volumeAt(sda);
      return source && targets.get(formatVolumeAddress(source));
    },
  };
}

export const copyManagerService: Service & Partial<ProgramHooks> = {
  dueAt: (system) => Math.min(stopsDueAt(system), monitorsDueAt(system)),
  run(system) {
    runStops(system);
    runMonitors(system);
  },
  splitCopy,
  stopping(system) {
    system.store(LATEST_SET).reset();
    clearTable(system.table(MONITORS));
    clearTable(system.table(LATER_STOPS));
  },
};
