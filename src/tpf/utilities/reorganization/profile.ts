/** The options of a reorganization. Their first values are those of the sample in IBM's "Online Database Reorganization". */
import { zeroPadded } from "../../../text/numbers.ts";
import { fields, type StoreDeclaration, type System } from "../../system/index.ts";

export interface Profile {
  readonly reportsStatus: boolean;
  readonly statusMinutes: number;
  readonly keypointMinutes: number;
  readonly usesSupportConsole: boolean;
  readonly startLevel: number;
  readonly validation: "AUTO" | "MANUAL";
  /** How many errors a keypoint interval may have without a pause. */
  readonly errorsAllowed: number;
  /** Validation looks at one record in so many. */
  readonly validationInterval: number;
  readonly retries: number;
  /** The directory of the error log. */
  readonly path: string;
}

const DEFAULTS: Profile = {
  reportsStatus: true,
  statusMinutes: 5,
  keypointMinutes: 2,
  usesSupportConsole: true,
  startLevel: 50,
  validation: "AUTO",
  errorsAllowed: 1,
  validationInterval: 1,
  retries: 3,
  path: "/usr/IBM/odbr",
};

const profile = fields.record<Profile>({
  reportsStatus: fields.flag,
  statusMinutes: fields.positive,
  keypointMinutes: fields.positive,
  usesSupportConsole: fields.flag,
  startLevel: fields.positive,
  validation: fields.oneOf("AUTO", "MANUAL"),
  errorsAllowed: fields.count,
  validationInterval: fields.positive,
  retries: fields.count,
  path: fields.text,
});

export const PROFILES: StoreDeclaration<{ readonly current: Profile; readonly previous: Profile }> = {
  name: "odbrprofile",
  fields: { current: profile, previous: profile },
  initial: () => ({ current: DEFAULTS, previous: DEFAULTS }),
};

export const profileOf = (system: System): Profile => system.store(PROFILES).value.current;

export const errorLogIn = (directory: string): string => `${directory.replace(/\/+$/, "")}/errors.log`;

function optionLines(profile: Profile): string[] {
  const options = {
    STACON: profile.reportsStatus ? "YES" : "NO",
    STATIM: zeroPadded(profile.statusMinutes, 2),
    KEYTIM: zeroPadded(profile.keypointMinutes, 2),
    FSC: profile.usesSupportConsole ? "YES" : "NO",
    STARTLVL: zeroPadded(profile.startLevel, 4),
    VTYPE: profile.validation,
    VERROR: zeroPadded(profile.errorsAllowed, 3),
    VINTVAL: profile.validationInterval === 1 ? "ALL" : zeroPadded(profile.validationInterval, 3),
    VRETRY: zeroPadded(profile.retries, 2),
  };
  return Object.entries(options).map(([name, value]) => `${name.padEnd(11)} - ${value}`);
}

export function showProfile(system: System): void {
  const { current, previous } = system.store(PROFILES).value;
  const [left, right] = [optionLines(current), optionLines(previous)];
  const sideBySide = (first: string, second: string = ""): string => first.padEnd(36) + second;
  system.reply("ODBR3030I", "ODBR RUNTIME OPTIONS", [
    sideBySide("CURRENT OPTIONS", "PREVIOUS OPTIONS"),
    "-".repeat(56),
    ...left.map((line, at) => sideBySide(line, right[at])),
    `CURRENT PATH ${current.path}`,
    `PREVIOUS PATH ${previous.path}`,
    "END OF DISPLAY",
  ]);
}
