/** ZUTIM, our stand-in for the command of TimeFinder Controls for z/TPF. It also keeps each pair's last operation. */
import type { EmcPairInfo, PairAddress } from "../../engine/index.ts";
import { formatVolumeAddress, type VolumeAddress } from "../../text/identifiers.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { fields, type System, type TableDeclaration } from "../system/index.ts";
import { byControlUnit } from "./arrays.ts";
import { accept, GROUP_OPERANDS, groupNamed, isAttached, overwrite, pairsIn, replyWithPairs } from "./copy-groups.ts";
import { unreachable, type CopyGroup } from "./copy-groups.ts";
import { noteUse } from "./features.ts";

export const OPERATIONS = ["None", "Establish", "Split", "Re-establish", "Restore", "Terminate"] as const;
export type Operation = (typeof OPERATIONS)[number];

interface LastOperation {
  readonly source: string;
  readonly operation: Operation;
  /** The pair was ended before its copy, so the target has a mixture of old tracks and new. */
  readonly isUnfinished: boolean;
}

/** By target, which holds the data of only its latest source. A row outlasts its pair, and is shared by every system. */
const LAST_OPERATIONS: TableDeclaration<string, LastOperation> = {
  name: "emcoperations",
  fields: { source: fields.text, operation: fields.oneOf(...OPERATIONS), isUnfinished: fields.flag },
  pageOf: byControlUnit,
};

const lastOn = ({ engine }: System, target: VolumeAddress): LastOperation | undefined =>
  engine.guests.table(LAST_OPERATIONS).get(formatVolumeAddress(target));

export function lastOperationOf(system: System, { primary, secondary }: PairAddress): Operation {
  const last = lastOn(system, secondary);
  return last?.source === formatVolumeAddress(primary) ? last.operation : "None";
}

export const isLeftUnfinished = (system: System, target: VolumeAddress): boolean =>
  lastOn(system, target)?.isUnfinished ?? false;

/** Whether the target still lacks tracks that it was meant to get. */
const isShort = ({ status, tracksOwed }: EmcPairInfo): boolean =>
  tracksOwed > 0 && status !== "SUSPOP" && status !== "REVRSY";

function cloneGroup(system: System, name: string): CopyGroup {
  const group = groupNamed(system, "UTIM", name);
  if (!isAttached(system, group.sourceArray)) throw unreachable(system, "UTIM", group.sourceArray);
  return group;
}

/** `act` may give further lines for the reply. */
function action(
  verb: string,
  operation: Operation,
  summary: string,
  act: (system: System, group: CopyGroup) => readonly string[] | void,
): TpfCommand {
  return tpfCommand({
    name: `ZUTIM ${verb}`,
    summary,
    access: "update",
    operands: GROUP_OPERANDS,
    run(system, { name }) {
      const group = cloneGroup(system, name);
      const before = pairsIn(group);
      const lines = act(system, group) ?? [];
      for (const pair of operation === "Establish" ? pairsIn(group) : before)
        system.engine.guests.table(LAST_OPERATIONS).put(formatVolumeAddress(pair.secondary), {
          source: formatVolumeAddress(pair.primary),
          operation,
          isUnfinished: operation === "Terminate" && isShort(pair),
        });
      noteUse(system, group.sourceArray, "clone");
      system.reply("UTIM9000I", `${verb.toUpperCase()} OF GROUP ${name} ACCEPTED`, lines);
    },
  });
}

function terminate(system: System, group: CopyGroup): string[] {
  const pairs = pairsIn(group);
  accept("UTIM", group, system.engine.emc.clones.terminate(group.pairs));
  const sources = pairs.filter(({ status, tracksOwed }) => status === "REVRSY" && tracksOwed > 0).length;
  if (sources > 0) system.warn("UTIM9008W", `${sources} OF THE GROUP'S SOURCES ARE LEFT WITH AN UNFINISHED RESTORE`);
  const targets = pairs.filter(isShort).length;
  return targets > 0 ? [`${targets} OF ITS TARGETS ARE LEFT WITH AN UNFINISHED COPY`] : [];
}

function restore(system: System, group: CopyGroup): void {
  const sources = group.pairs.map(({ primary }) => primary);
  overwrite(system, "UTIM", group, sources, (overwriteOnline) =>
    system.engine.emc.clones.restore(group.pairs, { overwriteOnline }),
  );
}

const plain =
  (method: "establish" | "split" | "reestablish") =>
  ({ engine }: System, group: CopyGroup): void =>
    accept("UTIM", group, engine.emc.clones[method](group.pairs));

export const ZUTIM: readonly TpfCommand[] = [
  action("ESTablish", "Establish", "Pairs a group's devices as clones, and starts a full copy.", plain("establish")),
  action(
    "SPLit",
    "Split",
    "Fixes the targets at this instant. Records that VFA has delayed are not in them.",
    plain("split"),
  ),
  action(
    "REEstablish",
    "Re-establish",
    "Copies what has changed since the split to the targets.",
    plain("reestablish"),
  ),
  action(
    "RESTore",
    "Restore",
    "Copies split targets back. The system's own modules need 1052 state, and then an IPL.",
    restore,
  ),
  action("TERminate", "Terminate", "Ends the pairs. The targets keep what they have.", terminate),
  tpfCommand({
    name: "ZUTIM DISplay",
    summary: "Lists a group's clones, with their states and the tracks that they are owed.",
    access: "query",
    operands: GROUP_OPERANDS,
    run: (system, { name }) => replyWithPairs(system, "UTIM", cloneGroup(system, name)),
  }),
];
