/** JNLGROUP STATUS: the journals of an HUR set, with each of their mirrors. */
import type { JournalUse, PairInfo } from "../../../engine/index.ts";
import { alternatives, flag } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import type { Serial } from "../../../text/identifiers.ts";
import { refusal, right, type System } from "../../system/index.ts";
import { onSet } from "../command.ts";
import { display, serialText } from "../formats.ts";
import { selectPairs } from "../operands.ts";
import { Reach } from "../pairs/reach.ts";
import type { Side } from "../pairs/states.ts";
import type { PairItem } from "../records/items.ts";

const MIRROR_IDS = [0, 1, 2, 3];

interface Mirror {
  readonly use: JournalUse;
  readonly text: string;
}

/** A pair's mirror, if one of its ends is that journal. */
function mirrorAt({ engine }: System, pair: PairInfo, serial: Serial, journal: number): Mirror | undefined {
  const { master, restore, kilobytesPerSecond = 0 } = engine.replicator.statistics(pair) ?? {};
  const [use, far] = master?.serial === serial ? [master, restore] : [restore, master];
  if (!use || !far || use.serial !== serial || use.journal !== journal) return undefined;
  const { status } = use === master ? pair.primarySide : pair.secondarySide;
  const word = status === "DUPLEX" || status === "PENDING" ? "NORMAL" : status === "TRANS" ? "STOPPING" : "STOPPED";
  const rate = right(`${kilobytesPerSecond}KB`, 9);
  return {
    use,
    text: `${word.padEnd(8)} ${serialText(far.serial)} ${hex(far.journal, 2)} ${rate}  ${use === master ? "SUPER" : "SUBORD"}`,
  };
}

/** One row for each mirror ID. `pairs` are those of the set that name the journal. */
function journalRows(
  system: System,
  serial: Serial,
  journal: number,
  pairs: readonly PairItem[],
  side: Side,
): string[] {
  const mirrors = new Map<number, Mirror>();
  for (const pair of pairs.flatMap((each) => system.engine.pairs.ofVolume(each[side]))) {
    const id = pair.replicator?.mirrorId;
    const mirror = id !== undefined && !mirrors.has(id) && mirrorAt(system, pair, serial, journal);
    if (mirror) mirrors.set(id, mirror);
  }
  const array = system.engine.volumes.array(serial);
  const gigabytes = array?.journals.find(({ id }) => id === journal)?.gigabytes ?? array?.journalGigabytes ?? 0;
  const percent = (key: "dataPercent" | "metadataPercent"): string =>
    right(`${Math.max(0, ...[...mirrors.values()].map(({ use }) => use[key]))}PCT`, 6);
  const start = ` ${hex(journal, 2)} ${percent("dataPercent")} ${percent("metadataPercent")} ${right(`${gigabytes}GB`, 9)}`;
  const unused = `NOTUSED  ${right("00", 12)} 00 ${right("0KB", 9)}  NONE`;
  return MIRROR_IDS.map(
    (id) => `${id === 0 ? start : " ".repeat(start.length)}  ${hex(id, 2)}  ${mirrors.get(id)?.text ?? unused}`,
  );
}

export const journalStatus = onSet({
  verb: "JNLgroup",
  summary: "Shows how full an HUR set's journals are, and how fast they are sent.",
  access: "query",
  operands: {
    action: alternatives(["STatus"], "It is needed."),
    atTarget: flag("HOPTARget", "Shows the targets' journals."),
  },
  run(open, { action, atTarget }) {
    const { system, catalogue, set } = open;
    if (!action) throw refusal("FDRS0306E", "JNLGROUP ENTRY REQUIRES THE STAT PARAMETER");
    if (set.type !== "HUR") throw refusal("FDRS0199E", "JOURNAL STATUS ONLY VALID FOR HUR SETS");
    const side = atTarget ? "secondary" : "primary";
    const pairs = selectPairs(set, catalogue.pairsOf(set), {});
    new Reach(open).require(pairs, side);
    const journals = new Map<string, { serial: Serial; journal: number; members: PairItem[] }>();
    for (const pair of pairs) {
      const [{ serial }, journal] = [
        pair[side],
        atTarget ? pair.attributes.targetJournal : pair.attributes.sourceJournal,
      ];
      const entry = journals.get(`${serial} ${journal}`) ?? { serial, journal, members: [] };
      journals.set(`${serial} ${journal}`, entry);
      entry.members.push(pair);
    }
    display(system, "FDRS0200I", "", {
      heading: [
        `BEGIN JOURNAL STATUS DISPLAY FOR SET ${set.name}`,
        "JNL   DATA   META       JNL  MIR JNL      PAIRED       PAIR   TRANS  JNL",
        "GRP    USE    USE  CAPACITY  ID  STATUS   SER NUMBER   JNLG    RATE  LOC",
      ],
      rows: [...journals.values()].flatMap(({ serial, journal, members }) =>
        journalRows(system, serial, journal, members, side),
      ),
      footing: ["END OF JOURNAL STATUS DISPLAY"],
    });
  },
});
