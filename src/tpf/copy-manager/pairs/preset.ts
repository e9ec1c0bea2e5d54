/** PRESET: the arrays split a ShadowImage set's consistency groups at a set time. */
import type { TimedSplit } from "../../../engine/index.ts";
import { alternatives, flag, integer, keyword, word, type OperandsOf } from "../../../shell/index.ts";
import { labelOf } from "../../../shell/operands/declaration.ts";
import { hex } from "../../../text/hex.ts";
import { sameVolume } from "../../../text/identifiers.ts";
import { formatDate, formatTime, MINUTE, SECOND, type Instant } from "../../../text/time.ts";
import { clockTime, refusal, right } from "../../system/index.ts";
import { onSet, type OpenSet } from "../command.ts";
import { dateText, display, serialText } from "../formats.ts";
import { bypass, misplaced, selectPairs } from "../operands.ts";
import { noteAction } from "./history.ts";
import { reportIoError } from "./io-errors.ts";
import { byGroup, hasPreset, pairAtFault, presetRefusal } from "./operate.ts";
import { Reach, type Sighting } from "./reach.ts";

/** The value in the sample of FDRS0094I. */
const USUAL_TIMEOUT_MINUTES = 12;
const MINUTES = integer(0, 65_535);

const OPERANDS = {
  change: alternatives(["DEFine", "CANcel"], "Sets the time, or removes it."),
  status: flag("STatus", "Shows the time, and whether the split has been made."),
  time: keyword("TIME", word("hhmmss", "a time", /./), "DEFINE: the local time of the split."),
  date: keyword(
    "DATE",
    word("mmddyy", "a date", /./),
    "DEFINE: its date, in the site's DATEFORMAT. The default is today.",
  ),
  timeout: keyword("TOV", MINUTES, "DEFINE: how many minutes to wait for an HUR journal that feeds the sources."),
  extraTimeout: keyword("ADDTOV", MINUTES, "DEFINE: minutes to add to TOV, which is 12 unless given."),
  bypass: bypass("DEFINE: skips the checks for 1052 state and for DUPLEX pairs."),
};

type Operands = OperandsOf<typeof OPERANDS>;

function instantOf({ system, catalogue }: OpenSet, { time = "", date }: Operands): Instant {
  const [, hours, minutes, seconds] = /^([01]\d|2[0-3])([0-5]\d)([0-5]\d)$/.exec(time) ?? [];
  if (!hours) throw refusal("FDRS0077I", "INVALID TIME ENTERED. IT TAKES THE FORM TIME-HHMMSS");
  const format = catalogue.options.dateFormat;
  const part = (name: string): string => date?.slice(format.indexOf(name)).slice(0, 2) ?? "";
  const day = date === undefined ? formatDate(system.localTime(), "-") : `20${part("YY")}-${part("MM")}-${part("DD")}`;
  const local = Date.parse(`${day}T${hours}:${minutes}:${seconds}Z`);
  if ((date !== undefined && !/^\d{6}$/.test(date)) || Number.isNaN(local) || formatDate(local, "-") !== day)
    throw refusal("FDRS0078I", `INVALID DATE ENTERED. IT TAKES THE FORM DATE-${format}`);
  const instant = local - system.localTime(0);
  // The operand has whole seconds, so the present second is not yet in the past.
  if (instant + SECOND <= system.now)
    throw refusal(
      "FDRS0077I",
      `INVALID TIME ENTERED. IT IS ALREADY ${formatTime(system.localTime())} ON ${dateText(catalogue, system.now)}`,
    );
  return Math.max(instant, system.now);
}

const STATUS_WORDS: Readonly<Record<TimedSplit["status"], string>> = {
  PRESET: "WAITING",
  TIMESTAMP: "SPLIT",
  NOIO: "SPLIT NO I/O",
  TIMEOUT: "TIMED OUT",
};

function show({ system, catalogue, set }: OpenSet, seen: readonly Sighting[]): void {
  const rows = byGroup(seen).flatMap(([{ pair, actual }]) => {
    if (actual?.groupId === undefined) return [];
    const group = `${serialText(pair.primary.serial)} ${hex(actual.groupId, 2)}  `;
    const timed = system.engine.shadowImage.timedSplit(pair);
    if (!timed) return `${group} 00.00.00 00/00/00 ${right(0, 7)} ${right(0, 11)}  NOT DEFINED`;
    const { at, timeoutMinutes, timesOutAt, status, errorCode } = timed;
    const remaining = status === "PRESET" ? Math.min(timeoutMinutes, Math.ceil((timesOutAt - system.now) / MINUTE)) : 0;
    const times = `${clockTime(system.localTime(at))} ${dateText(catalogue, at)} ${right(timeoutMinutes, 7)} ${right(remaining, 11)}`;
    return `${group} ${times}  ${errorCode ? `ERROR ${errorCode}` : STATUS_WORDS[status]}`;
  });
  display(system, "FDRS0094I", `BEGIN LOCAL COPY PRESET STATUS DISPLAY ${set.name}`, {
    heading: ["SERIAL#      CGID TIME     DATE     TOV SET  TOV REMAIN  STATUS"],
    rows,
    footing: ["END OF PRESET STATUS DISPLAY"],
  });
}

/** Sets the time for every group, or else for none. */
function define(open: OpenSet, seen: readonly Sighting[], operands: Operands): boolean {
  const { system, set } = open;
  const { shadowImage, pairs } = system.engine;
  const at = instantOf(open, operands);
  if (!operands.bypass) {
    if (system.state === "1052")
      throw refusal("FDRS0336E", "PRESET DEFINE REQUESTED IN 1052 STATE. ENTER BP TO ALLOW IT");
    if (hasPreset(open, seen)) throw presetRefusal();
    if (seen.some(({ state }) => state.phase !== "duplex"))
      throw refusal("FDRS0194E", "DEVICE(S) NOT IN CORRECT STATE FOR PRESET REQUESTED");
  }
  const timeoutMinutes = (operands.timeout ?? USUAL_TIMEOUT_MINUTES) + (operands.extraTimeout ?? 0);
  const units = byGroup(seen);
  for (const [index, unit] of units.entries()) {
    const [{ pair }] = unit;
    const isFed = pairs
      .ofVolume(pair.primary)
      .some(
        ({ type, status, secondary }) => type === "UR" && status === "DUPLEX" && sameVolume(secondary, pair.primary),
      );
    const error = shadowImage.setTimedSplit(pair, {
      at,
      mode: isFed ? "UR" : "NORMAL",
      quick: false,
      timeoutMinutes,
      generationId: 0,
    });
    if (!error) continue;
    for (const [earlier] of units.slice(0, index)) shadowImage.cancelTimedSplit(earlier.pair);
    reportIoError(system, pairAtFault(unit, error), error, true);
    return false;
  }
  noteAction(system, set.name, "PRESET", at);
  return true;
}

function cancel(open: OpenSet, seen: readonly Sighting[]): void {
  const { system, set } = open;
  if (!hasPreset(open, seen)) return system.warn("FDRS9031W", `NO PRESET IS DEFINED FOR SET ${set.name}`);
  for (const [{ pair }] of byGroup(seen)) system.engine.shadowImage.cancelTimedSplit(pair);
}

export const preset = onSet({
  verb: "PREset",
  summary: "Has the arrays split a ShadowImage set at a set time. It stays defined until CANCEL or RESUME BP.",
  access: "query",
  updatesWith: "change",
  operands: OPERANDS,
  rules: [{ exactlyOne: ["change", "status"] }],
  run(open, operands) {
    const { system, catalogue, set } = open;
    const { change } = operands;
    const stray = (["time", "date", "timeout", "extraTimeout"] as const).find((key) => key in operands);
    if (stray && change !== "DEFine") throw misplaced(labelOf(OPERANDS[stray]), "WITH DEFINE");
    if (set.type === "HUR") throw refusal("FDRS0253E", "PRESET IS NOT ALLOWED FOR HUR SETS");
    if (set.type === "TC") throw refusal("FDRS9026E", "PRESET IS NOT ALLOWED FOR TRUECOPY SETS");
    const pairs = selectPairs(set, catalogue.pairsOf(set), {});
    const reach = new Reach(open);
    reach.require(pairs);
    const seen = pairs.map((pair) => reach.sight(pair));
    if (change === "DEFine" && !define(open, seen, operands)) return;
    if (change === "CANcel") cancel(open, seen);
    if (change) system.reply("FDRS0081I", "PRESET COMMAND ISSUED", ["0 ERRORS ENCOUNTERED"]);
    show(open, seen);
  },
});
