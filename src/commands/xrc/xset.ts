import type { XrcSessionInfo, XrcSettings } from "../../engine/index.ts";
import { choice, keyword, OperandError, several, word, type OperandsOf } from "../../shell/index.ts";
import { formatDatasetReference } from "../../store/datasets.ts";
import { UserError } from "../../text/errors.ts";
import { tsoCommand, type TsoSession } from "../../tso/index.ts";
import {
  accepted,
  namedVolumes,
  order,
  pacing,
  pacingWarnings,
  REFUSED,
  SESSION_OPERANDS,
  VOLUME_OPERANDS,
  XRC,
} from "./family.ts";
import { SETTABLE, timeout, type Parameter } from "./parameters.ts";
import { applyMember, exists, parmlibOf, SYSTEM_PARMLIB } from "./parmlib.ts";

const NO_EFFECT = "Is shown by XQUERY ENVIRONMENT, and has no effect.";

/** Each has the key of its parameter. */
const SETTING_OPERANDS = {
  copies: keyword("SYNCH", SETTABLE.copies.type, "How many copies may run at once. With 0, none starts."),
  timeout: keyword("TIMEOUT", timeout(1), "How long a full sidefile keeps hosts waiting before its pairs suspend."),
  suspendOnLongBusy: keyword("SUSLBUSY", SETTABLE.suspendOnLongBusy.type, "YES suspends them at once instead."),
  utility: keyword("UTILITY", SETTABLE.utility.type, "With FIX, the failure of a utility is an error for its pairs."),
  copy: keyword("COPY", SETTABLE.copy.type, "How XADDPAIR copies unless it is told."),
  priority: keyword(
    "PRIORITY",
    SETTABLE.priority.type,
    "Which pair is copied next: the first, or one of the least busy control unit.",
  ),
  fixedPages: keyword("PAGEFIX", SETTABLE.fixedPages.type, NO_EFFECT),
  changedTracks: keyword("RTRACKS", SETTABLE.changedTracks.type, NO_EFFECT),
  delayTime: keyword("RFREQUENCY", SETTABLE.delayTime.type, NO_EFFECT),
};

const OPERANDS = {
  ...SESSION_OPERANDS,
  ...SETTING_OPERANDS,
  copiesPerUnit: keyword(
    "SCSYNCH",
    several(SETTABLE.copies.type, 2),
    "How many may run from one control unit, and to one.",
  ),
  pacing: keyword("DVCBLOCK", pacing, "How a backlog delays writes to the volumes that VOLUME or PDEVNUM names."),
  ...VOLUME_OPERANDS,
  member: keyword(
    "PARMLIB",
    word("member", "a member's name", /^[A-Z@#$][A-Z\d@#$]{0,7}$/),
    "A member of hlq.XCOPY.PARMLIB, or else of SYS1.PARMLIB.",
  ),
  action: keyword("XACTION", choice("VERIFY", "APPLY"), "VERIFY, the default, only checks the member."),
};

type Operands = OperandsOf<typeof OPERANDS>;

/** Gives the settings with the member applied, and the member's full name. */
function readMember(tso: TsoSession, { hlq, settings }: XrcSessionInfo, member: string): [XrcSettings, string] {
  const found = [parmlibOf(hlq), SYSTEM_PARMLIB].map((name) => ({ name, member })).find((each) => exists(tso, each));
  if (!found) throw new UserError(`Neither ${parmlibOf(hlq)} nor ${SYSTEM_PARMLIB} has a member ${member}.`);
  return [applyMember(tso, settings, found), formatDatasetReference(found)];
}

/** Gives the new settings, and each change in the words of its operand. */
function changed(tso: TsoSession, session: XrcSessionInfo, operands: Operands): [XrcSettings, string[]] {
  let { settings } = session;
  const changes: string[] = [];
  const { member, action = "VERIFY", copiesPerUnit } = operands;
  if (member) {
    const [applied, name] = readMember(tso, session, member);
    if (action === "APPLY") settings = applied;
    changes.push(`PARMLIB(${name}) XACTION(${action})`);
  }
  for (const [key, operand] of Object.entries(SETTING_OPERANDS)) {
    const [parameter, value]: [Parameter, unknown] = [
      SETTABLE[key as keyof typeof SETTABLE],
      operands[key as keyof Operands],
    ];
    if (value === undefined || operand.kind !== "keyword") continue;
    settings = parameter.set(settings, value);
    changes.push(`${operand.words[0]}(${parameter.show(settings)})`);
    if (!parameter.hasEffect) tso.home.strictness.warn(`XSET's ${operand.words[0]} has no effect here.`);
  }
  if (copiesPerUnit) {
    const [copiesPerPrimary = 0, copiesPerSecondary = copiesPerPrimary] = copiesPerUnit;
    settings = { ...settings, copiesPerPrimary, copiesPerSecondary };
    changes.push(`SCSYNCH(${copiesPerPrimary},${copiesPerSecondary})`);
  }
  return [settings, changes];
}

export const xset = tsoCommand({
  name: "XSET",
  summary: "Changes an active session's settings, until it is next started.",
  family: XRC,
  access: "update",
  operands: OPERANDS,
  rules: [
    { atMostOne: ["volsers", "device"] },
    { operand: "volsers", needs: ["pacing"] },
    { operand: "device", needs: ["pacing"] },
    { operand: "action", needs: ["member"] },
  ],
  returnCodes: { 4: "Pacing is switched off.", ...REFUSED },
  run(tso, operands) {
    const { id, pacing: level, volsers, device } = operands;
    if (level !== undefined && !volsers && device === undefined)
      throw new OperandError("DVCBLOCK needs VOLUME or PDEVNUM.");
    return order(tso, id, (engine, session) => {
      const [settings, changes] = changed(tso, session, operands);
      if (level !== undefined) {
        accepted(engine, id, engine.xrc.setPacing(id, namedVolumes(engine, id, operands), level));
        changes.push(`DVCBLOCK(${pacing.format(level)})`);
      }
      if (changes.length === 0) throw new OperandError("There is nothing to set.");
      accepted(engine, id, engine.xrc.set(id, settings));
      const lines = changes.map((change) => `ANTX9003I XSET ${change} ACCEPTED FOR SESSION(${id})`);
      for (const line of lines) engine.console.write(session.host, line);
      return [...lines, ...pacingWarnings(settings, level)];
    });
  },
});
