/** The commands that watch and control VFA. */
import { choice, integer, keyword, required, single, type ValueType } from "../../../shell/index.ts";
import { tpfCommand, type TpfCommand } from "../../console/command.ts";
import { refusal } from "../../system/index.ts";
import { inHex, toBytes } from "../bytes.ts";
import { fileAll } from "../service.ts";
import { BUFFER_COUNT, CANDIDACIES, candidacyOf, reserveSize, scheduleFiling, VFA_SETTINGS, VFA_USE } from "../vfa.ts";

const zvfacFile = tpfCommand({
  name: "ZVFAC FILE",
  summary: "Writes all the delayed records to disk.",
  access: "update",
  operands: {},
  run(system) {
    system.reply("VFAC9000I", `THE NUMBER OF RECORDS THAT WERE FILED IS ${fileAll(system)}`);
  },
});

const zvfacDisplay = tpfCommand({
  name: "ZVFAC DISPlay BUFFers",
  summary: "Counts the delayed records, and the buffers in use.",
  access: "query",
  operands: {},
  run(system) {
    const { used, delayed } = system.store(VFA_USE).value;
    const counts = {
      "DELAYED FILE PENDING": delayed,
      "IN USE": used,
      ALLOCATED: BUFFER_COUNT,
      RESERVE: reserveSize(system),
      "DFPTIME MINUTES": system.store(VFA_SETTINGS).value.filingInterval || "OFF",
    };
    const lines = Object.entries(counts).map(([label, value]) => label.padEnd(21) + `${value}`.padStart(6));
    system.reply("VFAC9001I", "VFA BUFFERS", [...lines, "END OF DISPLAY"]);
  },
});

const zvfacDefine = tpfCommand({
  name: "ZVFAC DEFINE",
  summary: "Sets how often the delayed records are filed, or the size of the reserve.",
  access: "update",
  operands: {
    minutes: keyword("DFPTIME", integer(0, 1440), "The minutes between filings. 0 turns them off, as at first."),
    percent: keyword("RES4095", integer(1, 99), "The percentage of the buffers that only delayed records may take."),
  },
  run(system, { minutes, percent }) {
    if (minutes === undefined && percent === undefined) throw refusal("VFAC9003E", "DFPTIME OR RES4095 IS REQUIRED");
    const settings = system.store(VFA_SETTINGS).edit();
    settings.reservePercent = percent ?? settings.reservePercent;
    settings.filingInterval = minutes ?? settings.filingInterval;
    if (minutes !== undefined) scheduleFiling(system);
    system.reply("VFAC9002I", `VFA NOW HAS DFPTIME-${settings.filingInterval} RES4095-${settings.reservePercent}`);
  },
});

/** Gives four hexadecimal digits. */
const RECORD_ID: ValueType<string> = single("xx", "a record ID of 2 characters, or 4 hexadecimal digits", (text) => {
  if (/^[0-9A-F]{4}$/i.test(text)) return text.toUpperCase();
  return /^[ -~]{2}$/.test(text) ? inHex(toBytes(text)) : undefined;
});

const zrtdmModify = tpfCommand({
  name: "ZRTDM MODIFY",
  summary: "Changes whether VFA keeps and delays the records of one ID, from their next filing on.",
  access: "update",
  operands: {
    id: required(keyword("RECID", RECORD_ID, "The first two bytes of the records.")),
    candidacy: required(
      keyword(
        "VFAF",
        choice(...CANDIDACIES),
        "DELAY keeps and delays them, IMMED only keeps them, and NO does neither.",
      ),
    ),
  },
  run(system, { id, candidacy }) {
    const before = candidacyOf(system, id);
    const settings = system.store(VFA_SETTINGS).edit();
    settings.candidacies = { ...settings.candidacies, [id]: candidacy };
    system.reply("RTDM9000I", `RECORD ID X'${id}' NOW HAS VFAF-${candidacy}. IT HAD VFAF-${before}`);
  },
});

export const VFA_COMMANDS: readonly TpfCommand[] = [zvfacFile, zvfacDisplay, zvfacDefine, zrtdmModify];
