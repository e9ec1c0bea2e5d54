/** COPYMGR: the site options, and the places of the other control records. */
import { alternatives, hexadecimal, keyword, required, word } from "../../../shell/index.ts";
import type { Operand } from "../../../shell/operands/declaration.ts";
import { hex } from "../../../text/hex.ts";
import type { TpfCommand } from "../../console/command.ts";
import { refusal, right } from "../../system/index.ts";
import { zfdrs } from "../command.ts";
import { recordIdText } from "../formats.ts";
import { checkPassword, isOn, PASSWORD, toggle } from "../operands.ts";
import { checkInterval, INTERVAL } from "../pairs/monitor.ts";
import { ifReadable, ROOT_LOCATION, USUAL_RECORD_ID, type Catalogue } from "../records/catalogue.ts";
import { CONTROL_RECORD_NAMES, DATE_FORMATS, type Location, type Root, type SiteOptions } from "../records/items.ts";
import { changed, changedLocation, defaultRecordIdText, newLocation, parseRecordId, PLACE } from "./locations.ts";
import { requireChange, sayInitialized } from "./locations.ts";

const NEW_ROOT: Root = {
  defaultRecordId: USUAL_RECORD_ID,
  reverseAllowed: false,
  options: {
    splitReadWrite: false,
    stopOnError: false,
    verifyOffline: false,
    dumps: false,
    userExits: false,
    echo: false,
    combine: true,
    monitor: false,
    monitorSeconds: 10,
    dateFormat: "MMDDYY",
    maxCount: 0x20,
    setsOffline: false,
    setsExctg: false,
    setsSource: false,
  },
};

/** The words are those of FDRS0508I, and the labels those of FDRS0137I. */
// prettier-ignore
const SWITCHES = {
  splitReadWrite: ["SPLITRW",         "SPLIT WITH READ WRITE",              "Hosts may write to the targets of a split set."],
  stopOnError:    ["STOPONerr",       "STOP ON ERROR",                      "An action stops at the first request that an array refuses."],
  verifyOffline:  ["VERifytvoffline", "VERIFY TV OFFLINE",                  "A ShadowImage action first checks that no target is online."],
  dumps:          ["SERRC",           "SERRCS PERMITTED",                   "A find error takes a dump."],
  userExits:      ["USEREXITON",      "USER EXITS ACTIVE",                  "RESUME enters program FDRB before its requests, and FDRA after them."],
  echo:           ["ECHOchange",      "ECHO DISPLAY AFTER CHANGE",          "A changed definition is displayed."],
  combine:        ["COMBine",         "COMBINED HUR STAT DISPLAY",          "An HUR summary counts both sides."],
  monitor:        ["MONITOR",         "MONITOR",                            "The monitor follows each copy that an action starts."],
  setsOffline:    ["SETS_OFFline",    "DEFAULT SET DEFINITIONS TO OFFLINE", "A new set is OFFLINE."],
  setsExctg:      ["SETS_EXCtg",      "DEFAULT SET DEFINITIONS TO EXCTG",   "A new HUR set is EXCTG."],
  setsSource:     ["SETS_SOURce",     "DEFAULT SET DEFINITIONS TO SOURCE",  "A new set is SOURCE."],
} as const;

type Switch = keyof typeof SWITCHES;
const SWITCH_KEYS = Object.keys(SWITCHES) as Switch[];

/** The dashes after a label start by this column, which is odd. */
const SETTING_COLUMN = 29;

function show(catalogue: Catalogue): void {
  const { root, options } = catalogue;
  const place = (name: string, location: Location | undefined): string =>
    name.padEnd(15) +
    (location
      ? `${location.faceType.padEnd(8)} ${right(location.ordinal, 7)} ${recordIdText(location.recordId)}`
      : "NOT DEFINED");
  const setting = (label: string, value: string | number): string => {
    const start = label.padEnd(label.length | 1);
    return `${start} -${" -".repeat(Math.max(SETTING_COLUMN - start.length, 0) / 2)} ${value}`;
  };
  const switches = (forSets: boolean): string[] =>
    SWITCH_KEYS.filter((key) => key.startsWith("sets") === forSets).map((key) =>
      setting(SWITCHES[key][1], options[key] ? "ON" : "OFF"),
    );
  catalogue.system.reply("FDRS0137I", "BEGINNING OF THE COPYMANAGER CONTROL RECORD DISPLAY", [
    defaultRecordIdText(catalogue),
    `${" ".repeat(32)}HEX   CHAR`,
    "CONTROL RECORD FACETYPE ORDINAL RECID RECID",
    place("COPYMGR", ROOT_LOCATION),
    ...CONTROL_RECORD_NAMES.map((name) => place(name, root[name])),
    "COPYMGR SITE OPTION SETTINGS",
    ...switches(false),
    setting("MONITOR INTERVAL", options.monitorSeconds),
    setting("DATE FORMAT", options.dateFormat),
    setting("MAX COUNT VALUE ALLOWED (HEX)", hex(options.maxCount, 4)),
    "COPYMGR SITE OPTION SETTINGS FOR SET DEFINITIONS",
    ...switches(true),
    "END OF COPYMANAGER CONTROL RECORD DISPLAY",
  ]);
}

function save(catalogue: Catalogue, changes: Partial<Root>, id: string, text: string): void {
  catalogue.saveRoot({ ...catalogue.root, ...changes });
  changed(catalogue, id, `COPY MANAGER ${text}`, () => show(catalogue));
}

const OPTIONS = {
  ...(Object.fromEntries(SWITCH_KEYS.map((key) => [key, toggle(SWITCHES[key][0], SWITCHES[key][2])])) as Record<
    Switch,
    Operand<string, false>
  >),
  monitorSeconds: keyword("MONTIME", INTERVAL, "The monitor's usual interval, up to 600 seconds."),
  maxCount: keyword(
    "MAXCOUNt",
    hexadecimal(4),
    "The longest range of devices in one entry, from 8 to 100 in hexadecimal.",
  ),
  dateFormat: keyword("DATEformat", word(DATE_FORMATS.join("|"), "a format", /./), "How dates are shown and entered."),
};

const siteOptions = zfdrs({
  verb: "COPYMGR SITEoptions",
  summary: "Changes the site options that are given.",
  access: "update",
  operands: OPTIONS,
  run(catalogue, given) {
    const old = catalogue.options;
    const { monitorSeconds = old.monitorSeconds, maxCount = old.maxCount } = given;
    requireChange(given, OPTIONS, "SITEOPTIONS");
    const dateFormat = DATE_FORMATS.find((format) => format === (given.dateFormat ?? old.dateFormat));
    if (!dateFormat) throw refusal("FDRS0197E", "INVALID DATEFORMAT, MUST BE MMDDYY OR DDMMYY OR YYMMDD");
    if (maxCount < 8 || maxCount > 0x100)
      throw refusal("FDRS0349E", "ILLEGAL VALUE FOR MAXCOUNT. VALID RANGE IS HEX 08 TO 100");
    const switches = Object.fromEntries(SWITCH_KEYS.map((key) => [key, isOn(given[key], old[key])]));
    const options: SiteOptions = {
      ...old,
      ...switches,
      monitorSeconds: checkInterval(monitorSeconds),
      maxCount,
      dateFormat,
    };
    save(catalogue, { options }, "FDRS0143I", "CONTROL RECORD SITEOPTIONS CHANGED");
  },
});

const place = zfdrs({
  verb: "COPYMGR",
  summary: "Gives a control record its place. After ADD it needs an INIT of its own, and CHANGE moves what it holds.",
  access: "update",
  operands: {
    name: required(alternatives(CONTROL_RECORD_NAMES, "The control record.")),
    action: required(alternatives(["ADD", "CHange"], "ADD needs FACETYPE and ORDINAL.")),
    ...PLACE,
  },
  run(catalogue, given) {
    const { name } = given;
    if (given.action === "ADD") {
      const location = newLocation(catalogue, given, refusal("FDRS0144E", "MUST ENTER FACETYPE AND ORDINAL"));
      if (catalogue.root[name]) throw refusal("FDRS9014E", `${name} IS ALREADY DEFINED. CHANGE MOVES IT`);
      catalogue.checkFree(location);
      return save(catalogue, { [name]: location }, "FDRS0142I", `CONTROL RECORD ${name} ADDED`);
    }
    requireChange(given, PLACE, `${name} CHANGE`);
    const old = catalogue.locationOf(name);
    const location = changedLocation(old, given);
    if (location.faceType !== old.faceType || location.ordinal !== old.ordinal) catalogue.checkFree(location);
    const items = ifReadable(() => catalogue.items(name));
    if (items) catalogue.save(name, items, location);
    save(catalogue, { [name]: location }, "FDRS0143I", `CONTROL RECORD ${name} CHANGED`);
  },
});

export const COPYMGR_COMMANDS: readonly TpfCommand[] = [
  zfdrs({
    verb: "COPYMGR Display",
    summary: "Shows the places of the control records, and the site options.",
    access: "query",
    operands: {},
    run: show,
  }),
  zfdrs({
    verb: "COPYMGR INIT",
    summary: "Starts the COPYMGR record afresh, in ordinal 0 of #TSDB2. It then names no other control record.",
    access: "update",
    operands: { password: PASSWORD },
    run(catalogue, { password }) {
      checkPassword(catalogue.system, password);
      catalogue.saveRoot(NEW_ROOT);
      sayInitialized(catalogue.system);
    },
  }),
  zfdrs({
    verb: "COPYMGR DEFAULTRecid",
    summary: "Sets the record ID that new definitions get.",
    access: "update",
    operands: { recordId: required(PLACE.recordId) },
    run: (catalogue, { recordId }) =>
      save(catalogue, { defaultRecordId: parseRecordId(recordId) }, "FDRS0141I", "DEFAULT RECORD ID CHANGED"),
  }),
  siteOptions,
  place,
];
