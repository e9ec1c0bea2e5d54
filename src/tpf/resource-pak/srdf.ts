/** ZURDF, our stand-in for the command of SRDF Controls for z/TPF. */
import type { EmcPairInfo } from "../../engine/index.ts";
import type { Serial } from "../../text/identifiers.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import type { System } from "../system/index.ts";
import { isConnected, rdfGroupNumbered } from "./arrays.ts";
import { accept, GROUP_OPERANDS, groupNamed, isAttached, overwrite, pairsIn, replyWithPairs } from "./copy-groups.ts";
import { rolesOf, unreachable, type CopyGroup } from "./copy-groups.ts";
import { noteUse } from "./features.ts";

interface Action {
  readonly verb: string;
  readonly summary: string;
  /** The array that takes the command, by the group's first pair. Without a pair it is the array of the sources. */
  takenAt(pair: EmcPairInfo, system: System): Serial;
  act(system: System, group: CopyGroup): void;
}

/** A command gets to an array through an SDA in it, or from the other array over the group's RDF group. */
function reaches(system: System, { sourceArray, targetArray, rdfGroup = 0 }: CopyGroup, serial: Serial): boolean {
  const link = rdfGroupNumbered(system, sourceArray, rdfGroup);
  const ways = link && isConnected(link) ? [sourceArray, targetArray] : [serial];
  return ways.some((way) => isAttached(system, way));
}

function resume(system: System, group: CopyGroup): void {
  const { srdf } = system.engine.emc;
  const receivers = pairsIn(group).map((pair) => rolesOf(pair).secondary);
  overwrite(system, "URDF", group, receivers, (overwriteOnline) => srdf.resume(group.pairs, { overwriteOnline }));
}

function remove(system: System, group: CopyGroup): void {
  accept("URDF", group, system.engine.emc.srdf.delete(group.pairs));
  if (pairsIn(group).length > 0)
    system.warn("URDF9008W", "ONLY ONE SIDE IS FREED. ENTER DELPAIR AGAIN ONCE THE OTHER ARRAY CAN BE REACHED");
}

const plain =
  (method: "suspend" | "swap"): Action["act"] =>
  ({ engine }, group) =>
    accept("URDF", group, engine.emc.srdf[method](group.pairs));

const atSource: Action["takenAt"] = ({ primary }) => primary.serial;

const ACTIONS: readonly Action[] = [
  {
    verb: "CRTpair",
    summary: "Pairs a group's devices over its RDF group, and starts a full copy.",
    takenAt: atSource,
    act: ({ engine }, group) => accept("URDF", group, engine.emc.srdf.create(group.pairs, group.rdfGroup ?? 0)),
  },
  {
    verb: "SUSpend",
    summary: "Stops the pairs at one instant. The targets stay read-only.",
    takenAt: atSource,
    act: plain("suspend"),
  },
  {
    verb: "RESume",
    summary:
      "Copies what has changed. After a swap it copies the other way, for which the system's own modules need 1052 state.",
    takenAt: (pair) => rolesOf(pair).primary.serial,
    act: resume,
  },
  {
    verb: "SWAp",
    summary: "Stops the pairs, and makes the targets writable as the new sources. A second swap undoes the first.",
    takenAt: ({ secondary }) => secondary.serial,
    act: plain("swap"),
  },
  {
    verb: "DELpair",
    summary: "Ends the pairs. Without a working path it frees one side, and a second one later frees the other.",
    takenAt: ({ primary, secondary, isHalfDeleted }, { engine }) => {
      const isSourceFree = isHalfDeleted && !engine.emc.pairsOf(primary).some((other) => other.isHalfDeleted);
      return (isSourceFree || !engine.faults.isArrayUp(primary.serial) ? secondary : primary).serial;
    },
    act: remove,
  },
];

function commandFor({ verb, summary, takenAt, act }: Action): TpfCommand {
  return tpfCommand({
    name: `ZURDF ${verb}`,
    summary,
    access: "update",
    operands: GROUP_OPERANDS,
    run(system, { name }) {
      const group = groupNamed(system, "URDF", name);
      const [pair] = pairsIn(group);
      const serial = pair ? takenAt(pair, system) : group.sourceArray;
      if (!reaches(system, group, serial)) throw unreachable(system, "URDF", serial);
      act(system, group);
      for (const array of [group.sourceArray, group.targetArray]) noteUse(system, array, "srdf");
      system.reply("URDF9000I", `${verb.toUpperCase()} OF GROUP ${name} ACCEPTED`);
    },
  });
}

export const ZURDF: readonly TpfCommand[] = [
  ...ACTIONS.map(commandFor),
  tpfCommand({
    name: "ZURDF DISplay",
    summary: "Lists a group's SRDF pairs, with their states and the tracks that they are owed.",
    access: "query",
    operands: GROUP_OPERANDS,
    run(system, { name }) {
      const group = groupNamed(system, "URDF", name);
      const { sourceArray, targetArray } = group;
      if (!isAttached(system, sourceArray) && !isAttached(system, targetArray))
        throw unreachable(system, "URDF", sourceArray);
      replyWithPairs(system, "URDF", group);
    },
  }),
];
