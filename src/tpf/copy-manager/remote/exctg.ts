/** EXCTGROUP: an HUR set's journals in their extended consistency group. */
import type { ExtendedGroupAddress, PairInfo } from "../../../engine/index.ts";
import { alternatives, flag } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { addressAt, type Serial } from "../../../text/identifiers.ts";
import type { Instant } from "../../../text/time.ts";
import { clockTime, refusal } from "../../system/index.ts";
import { onSet, type OpenSet } from "../command.ts";
import { isGroupOf, NO_DEVICE, noSuchGroup } from "../definitions/excrec.ts";
import { dateText, display, unitTypeOf } from "../formats.ts";
import { selectPairs } from "../operands.ts";
import { reportIoError } from "../pairs/io-errors.ts";
import { byGroup } from "../pairs/operate.ts";
import { Reach } from "../pairs/reach.ts";
import type { PairState } from "../pairs/states.ts";
import type { ExtendedGroup, ExtendedJournal, PairItem } from "../records/items.ts";

/** By the journal states of `ExtendedGroupInfo`. */
const JOURNAL_STATUSES: Readonly<Record<string, string>> = { "10": "ACTIVE", "20": "STOPPING", "22": "STOPPED" };

/** The TOD clock counts from 1900, and its bit 51 is a microsecond. */
function todText(time: Instant): string {
  const tod = (BigInt(Math.floor((time - Date.UTC(1900, 0, 1)) * 1000)) << 12n).toString(16).toUpperCase();
  return `${tod.slice(0, 8)} ${tod.slice(8)}`;
}

function memberOf(
  { journals, supervisor }: ExtendedGroup,
  serial: Serial,
  journal: number | undefined,
): ExtendedJournal | undefined {
  return journals.find((member) => member.journal === journal && (member.serial ?? supervisor) === serial);
}

function show({ system, catalogue, set }: OpenSet, group: ExtendedGroup, address: ExtendedGroupAddress): void {
  const { journals = [], consistencyTime: time } = system.engine.replicator.extendedGroup(address) ?? {};
  const times =
    time === undefined
      ? ["00000000 00000000"]
      : [todText(time), `${dateText(catalogue, time)} ${clockTime(system.localTime(time))}`];
  const members = journals.map(({ serial, restoreJournal, state }) => {
    const member = memberOf(group, serial, restoreJournal);
    const [unitType, arbitration] = [member?.unitType || unitTypeOf(system, serial), member?.arbitration ?? NO_DEVICE];
    const place = serial === address.supervisor ? "SUPER " : "SUBORD";
    return `${hex(restoreJournal, 2)}  ${hex(unitType, 2)}  ${place} ${JOURNAL_STATUSES[state]?.padEnd(8)} ${serial}  ${hex(arbitration, 4)}         0000`;
  });
  if (members.length === 0) members.push("NOT DEFINED");
  display(system, "FDRS0220I", "", {
    heading: [
      `BEGIN EXCTG STATUS DISPLAY FOR SET ${set.name}`,
      "EXCT CONSISTENCY        JNL SCU JNL    JNL      SERIAL ARBITRATION  ERROR",
      "GRP  TOD                GRP ID  LOC    STATUS   NUMBER CMD DEV      CODE",
      "-".repeat(73),
    ],
    rows: Array.from({ length: Math.max(members.length, times.length) }, (_, index) =>
      `${index === 0 ? hex(group.id, 2) : "  "}   ${(times[index] ?? "").padEnd(18)} ${members[index] ?? ""}`.trimEnd(),
    ),
    footing: ["END OF EXCTG STATUS DISPLAY"],
  });
}

/** One pair of a journal. */
interface Journal {
  readonly pair: PairItem;
  readonly actual: PairInfo;
}

/** An item that lists no journals takes in all of the set's. */
function checkMember({ system }: OpenSet, group: ExtendedGroup, { actual: { secondary, replicator } }: Journal): void {
  const { serial } = secondary;
  const member = memberOf(group, serial, replicator?.restoreJournal);
  const journal = `JOURNAL ${hex(replicator?.restoreJournal ?? 0, 2)} OF ${serial}`;
  if (!member && group.journals.length > 0) throw refusal("FDRS9027E", `${journal} IS NOT IN THE EXCREC ITEM`);
  if (group.mirrorId !== undefined && group.mirrorId !== replicator?.mirrorId)
    throw refusal("FDRS9027E", `${journal} DOES NOT HAVE THE EXCREC ITEM'S MIRROR ID`);
  const { arbitration = NO_DEVICE } = member ?? {};
  if (arbitration !== NO_DEVICE && !system.engine.volumes.query({ serial, ...addressAt(arbitration) }))
    throw refusal("FDRS9027E", `THE ARBITRATION COMMAND DEVICE FOR ${journal} DOES NOT EXIST`);
}

/** Registers every journal, or else none. */
function define(
  open: OpenSet,
  group: ExtendedGroup,
  address: ExtendedGroupAddress,
  journals: readonly Journal[],
): void {
  const { system, set } = open;
  const { replicator } = system.engine;
  for (const journal of journals) checkMember(open, group, journal);
  for (const { pair } of journals) {
    const error = replicator.joinExtendedGroup(pair, address);
    if (!error) continue;
    for (const each of journals)
      if (each.actual.replicator?.extendedGroupId === undefined) replicator.leaveExtendedGroup(each.pair);
    return reportIoError(system, pair, error, true);
  }
  system.reply("FDRS0242I", "", [`EXCTG DEFINED TO SET ${set.name}`]);
}

function remove({ system, set }: OpenSet, journals: readonly Journal[]): void {
  const registered = journals.filter(({ actual }) => actual.replicator?.extendedGroupId !== undefined);
  // With none registered, the array's refusal says so.
  for (const { pair } of registered.length > 0 ? registered : journals) {
    const error = system.engine.replicator.leaveExtendedGroup(pair);
    if (error) return reportIoError(system, pair, error, true);
  }
  system.reply("FDRS0243I", "", [`EXCTG REMOVED FROM SET ${set.name}`]);
}

/** Whether a pair in that state lets its journal be registered, or taken out. */
const ALLOWS = {
  DEFine: ({ phase }: PairState) => phase === "duplex" || phase === "copying",
  REMove: ({ phase }: PairState) => phase !== "simplex",
};

export const extendedGroup = onSet({
  verb: "EXCTGroup",
  summary: "Registers an HUR set's journals in the EXCTG that EXCREC defines, takes them out, or shows them.",
  access: "query",
  updatesWith: "change",
  operands: {
    status: flag("STatus", "Shows the journals. It, DEFINE or REMOVE is needed."),
    change: alternatives(["DEFine", "REMove"], "Registers the journals, or takes them out."),
  },
  rules: [{ atMostOne: ["status", "change"] }],
  run(open, { status, change }) {
    const { system, catalogue, set } = open;
    if (!status && !change) throw refusal("FDRS0307E", "MISSING EXCTG ACTION PARAMETER");
    if (!set.isExtended)
      throw refusal("FDRS0219E", `EXCTG ${change?.toUpperCase() ?? "STATUS"} ONLY VALID FOR HUR-EXCTG SETS`);
    const pairs = selectPairs(set, catalogue.pairsOf(set), {});
    const isReverse = system.engine.pairs.query("UR", pairs[0] as PairItem)?.reversed ?? false;
    // The side that is copied to holds the registration.
    const [reach, side] = [new Reach(open), isReverse ? "primary" : "secondary"] as const;
    reach.require(pairs, side);
    const seen = pairs.map((pair) => reach.sight(pair, side));
    if (change && !seen.every(({ state }) => ALLOWS[change](state)))
      throw refusal("FDRS0254E", "INCORRECT HUR PAIR STATUS FOR EXCTG DEFINE OR REMOVE", [
        "DEFINE NEEDS DUPLEX OR PENDING DUPLEX PAIRS, AND REMOVE NEEDS PAIRS THAT ARE NOT SIMPLEX",
      ]);
    const journals = byGroup(seen).flatMap(([{ pair, actual }]) => (actual ? { pair, actual } : []));
    if (change === "REMove") return remove(open, journals);

    const group = catalogue.items("EXCREC").find(isGroupOf(set.name, isReverse));
    if (!group) throw noSuchGroup();
    if (!group.supervisor) throw refusal("FDRS0247E", "THE SUPERVISOR SERIAL NUMBER IS NOT DEFINED IN THE EXCREC ITEM");
    (change ? define : show)(open, group, { supervisor: group.supervisor, id: group.id }, journals);
  },
});
