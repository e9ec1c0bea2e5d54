/** The elements of a drill file, apart from those of an event. */
import { DIRECTIONS, PAIR_STATUSES } from "../../engine/index.ts";
import { LONGEST_GROUP_ID, LONGEST_PREFIX } from "../../text/identifiers.ts";
import { SIDES } from "../editing/copy-groups.ts";
import {
  checked,
  child,
  children,
  constant,
  element,
  optional,
  optionalChild,
  orderedChildren,
  required,
} from "../xml/schema.ts";
import { DAD, listOf, matching, oneOf, qualifiedName, TEXT, wholeNumber, YES_NO } from "../xml/values.ts";
import type { Complain, ValueType } from "../xml/schema.ts";
import { checkOrder } from "./check-order.ts";
import { EVENT } from "./event-table.ts";
import { ALLOWABLE, LEVELS } from "./model.ts";
import type {
  Application,
  CopyCondition,
  Drill,
  Goal,
  OnlineCondition,
  NamedPairs,
  Restart,
  RunningCondition,
  StatusCondition,
  Text,
} from "./model.ts";
import { DEVICES, GROUPS, ID, SECONDS, textElement } from "./values.ts";

const VERSION: ValueType<number> = { ...wholeNumber(1, 1), rule: "1; a later version needs a later ykterm" };

/** A title is limited to the length that the panels can show. */
const title = (length: number): ValueType<string> => ({
  rule: `1 to ${length} characters`,
  parse: (text) => (text.trim() !== "" && text.length <= length ? text.trim() : undefined),
  format: (text) => text,
});

const MAX_SECONDS_DOWN = optional("maxSecondsDown", SECONDS);
const VOLUME_SET = { groups: required("group", GROUPS), side: required("side", oneOf(...SIDES)) };
const LOSS_LIMITS = {
  maxWritesLost: optional("maxWritesLost", wholeNumber(0, 999_999_999)),
  maxSecondsLost: optional("maxSecondsLost", SECONDS),
};

const STATUS = checked(
  element<StatusCondition>("Status", {
    kind: constant("status"),
    groups: required("group", GROUPS),
    statuses: required("is", listOf(oneOf(...PAIR_STATUSES))),
    direction: optional("direction", oneOf(...DIRECTIONS)),
  }),
  ({ statuses }, complain) => void (statuses.length === 0 && complain("Status names no status")),
);

const PAIRS = checked(
  element<NamedPairs>("Pairs", {
    group: required("group", qualifiedName(LONGEST_GROUP_ID)),
    dad: required("dad", DAD),
    primary: required("primary", DEVICES),
    secondary: required("secondary", DEVICES),
    secondaryDad: optional("secondaryDad", DAD),
  }),
  ({ primary, secondary }, complain) => {
    if (primary.length !== secondary.length) complain("Pairs needs as many secondaries as primaries");
  },
);

const CONDITIONS = orderedChildren(
  STATUS,
  element<CopyCondition>("Copy", { kind: constant("copy"), ...VOLUME_SET, ...LOSS_LIMITS }),
  element<RunningCondition>("Running", {
    kind: constant("running"),
    groups: optional("group", GROUPS),
    maxSecondsDown: MAX_SECONDS_DOWN,
  }),
  element<OnlineCondition>("Online", { kind: constant("online"), ...VOLUME_SET }),
);

const GOAL = checked(
  element<Goal>("Goal", {
    id: optional("id", ID),
    title: required("title", title(64)),
    after: optional("after", ID),
    lasting: optional("lasting", YES_NO),
    throughout: optional("throughout", YES_NO),
    attended: optional("attended", YES_NO),
    conditions: CONDITIONS,
    restart: optionalChild(
      element<Restart>("Restart", {
        ...VOLUME_SET,
        sameLabels: optional("sameLabels", YES_NO),
        ...LOSS_LIMITS,
        maxSecondsDown: MAX_SECONDS_DOWN,
      }),
    ),
    hints: children(textElement<Text>("Hint", {})),
  }),
  ({ conditions, restart }, complain) => {
    if (conditions.length === 0 && !restart) complain("Goal lacks one of Status, Copy, Running or Restart");
  },
);

const APPLICATION = checked(
  element<Application>("Application", {
    ...VOLUME_SET,
    system: optional("system", matching(/^[A-Z][A-Z\d]{0,7}$/i, "the name of a z/TPF system")),
    writesPerSecond: optional("writesPerSecond", wholeNumber(1, 10_000)),
    kilobytesPerWrite: optional("kilobytesPerWrite", wholeNumber(1, 16_384)),
    profile: optional("profile", { ...TEXT, rule: "the name of a file", parse: (text) => text.trim() || undefined }),
    profileFrom: optional(
      "profileFrom",
      matching(/^\d{4}-\d\d-\d\d \d\d:\d\d(:\d\d)?$/, "a time like 2026-01-05 09:00:00"),
    ),
  }),
  ({ system, writesPerSecond, kilobytesPerWrite, profile, profileFrom }, complain) => {
    if (system !== undefined && (profile ?? kilobytesPerWrite) !== undefined)
      complain("a system's writes are bookings, so it takes no profile and no kilobytesPerWrite");
    if (profile === undefined && writesPerSecond === undefined)
      complain("Application lacks writesPerSecond, or a profile");
    if (profile === undefined && profileFrom !== undefined) complain("Application has profileFrom, but no profile");
    if (profile !== undefined && (writesPerSecond ?? kilobytesPerWrite) !== undefined)
      complain("an Application with a profile takes its writesPerSecond and kilobytesPerWrite from that");
  },
);

/** Bookings and a workload's writes have no common order, so no verdict could cover both. */
function checkSystem({ applications, events }: Drill, complain: Complain): void {
  const system = applications.find((application) => application.system !== undefined);
  if (!system) return;
  if (applications.length > 1) complain("an Application with a system must be the drill's only one", system);
  for (const action of events.flatMap(({ actions }) => actions))
    if (action.kind === "damage") complain("Damage cannot strike a z/TPF system", action);
}

export const DRILL = checked(
  element<Drill>("Drill", {
    version: required("version", VERSION),
    title: required("title", title(36)),
    level: optional("level", oneOf(...LEVELS)),
    site: optional("site", oneOf("demo", "home")),
    prefix: optional("prefix", qualifiedName(LONGEST_PREFIX)),
    dad: optional("dad", DAD),
    minutes: required("minutes", wholeNumber(1, 1440)),
    allow: optional("allow", listOf(oneOf(...ALLOWABLE))),
    briefing: child(textElement<Text>("Briefing", {})),
    pairs: children(PAIRS),
    applications: children(APPLICATION),
    setup: optionalChild(textElement<Text>("Setup", {})),
    requires: optionalChild(element<NonNullable<Drill["requires"]>>("Requires", { conditions: CONDITIONS })),
    events: children(EVENT),
    goals: children(GOAL),
  }),
  (drill, complain) => {
    if (drill.applications.length === 0) complain("Drill lacks an Application");
    checkSystem(drill, complain);
    checkOrder(drill, complain);
  },
);
