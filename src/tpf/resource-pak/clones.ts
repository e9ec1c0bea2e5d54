/** ZUTIM, our stand-in for the command of TimeFinder Controls for z/TPF. It also keeps each pair's last operation. */
import type { PairAddress } from "../../engine/index.ts";
import { formatVolumeAddress } from "../../text/identifiers.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { fields, type System, type TableDeclaration } from "../system/index.ts";
import { byControlUnit } from "./arrays.ts";
import {
  accept,
  GROUP_OPERANDS,
  groupNamed,
  isAttached,
  overwrite,
  replyWithPairs,
  unreachable,
} from "./copy-groups.ts";
import type { CopyGroup } from "./copy-groups.ts";
import { noteUse } from "./features.ts";

export const OPERATIONS = ["None", "Establish", "Split", "Re-establish", "Restore", "Terminate"] as const;
export type Operation = (typeof OPERATIONS)[number];

/** By source and target. A row outlasts its pair, and is shared by every system. */
const LAST_OPERATIONS: TableDeclaration<string, { readonly operation: Operation }> = {
  name: "emcoperations",
  fields: { operation: fields.oneOf(...OPERATIONS) },
  pageOf: byControlUnit,
};

const keyOf = ({ primary, secondary }: PairAddress): string => [primary, secondary].map(formatVolumeAddress).join("-");

export function lastOperationOf({ engine }: System, pair: PairAddress): Operation {
  return engine.guests.table(LAST_OPERATIONS).get(keyOf(pair))?.operation ?? "None";
}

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
      const { emc, guests } = system.engine;
      const affected = group.pairs.filter((pair) => operation === "Establish" || emc.clones.query(pair));
      const lines = act(system, group) ?? [];
      for (const pair of affected) guests.table(LAST_OPERATIONS).put(keyOf(pair), { operation });
      noteUse(system, group.sourceArray, "clone");
      system.reply("UTIM9000I", `${verb.toUpperCase()} OF GROUP ${name} ACCEPTED`, lines);
    },
  });
}

function terminate({ engine: { emc } }: System, group: CopyGroup): string[] {
  const unfinished = group.pairs
    .map((pair) => emc.clones.query(pair))
    .filter((pair) => pair?.status !== "SUSPOP" && pair?.tracksOwed);
  accept("UTIM", group, emc.clones.terminate(group.pairs));
  return unfinished.length > 0 ? [`${unfinished.length} OF ITS TARGETS ARE LEFT WITH AN UNFINISHED COPY`] : [];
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
    run: (system, { name }) =>
      replyWithPairs(system, "UTIM", cloneGroup(system, name), (pair) => system.engine.emc.clones.query(pair)),
  }),
];
