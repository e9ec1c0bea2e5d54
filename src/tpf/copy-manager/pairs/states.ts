/** Copy Manager's names for the states of a pair, and the engine's statuses that each stands for. */
import type { PairInfo, SideStatus } from "../../../engine/index.ts";
import type { SetType } from "../records/items.ts";

export interface PairState {
  /** Its line in a status summary. */
  readonly label: string;
  /** Its name in the last column of a list of pairs. */
  readonly short: string;
  /** The words by which STATUS selects it. */
  readonly filters: readonly string[];
  readonly phase: "simplex" | "copying" | "duplex" | "stopping" | "virtual" | "split" | "unknown";
}

type Row = readonly [label: string, short: string, filters: string, phase: PairState["phase"]];

function declare<Name extends string>(rows: Record<Name, Row>): Record<Name, PairState> {
  const entries = Object.entries<Row>(rows).map(([name, [label, short, filters, phase]]) => [
    name,
    { label, short, filters: filters.match(/\S+/g) ?? [], phase },
  ]);
  return Object.fromEntries(entries) as Record<Name, PairState>;
}

/** The labels are those of FDRS0042I, and the filters those of FDRS0504I, in Copy Manager's Messages and Codes. */
// prettier-ignore
export const STATES = declare({
  simplex:        ["SIMPLEX",         "SIMPLEX", "SIMPLEX",             "simplex"],
  duplex:         ["DUPLEX",          "DUPLEX",  "DUPLEX",              "duplex"],
  pendingDuplex:  ["PENDING DUPLEX",  "PEND DX", "PENDDUPLEX",          "copying"],
  byOperator:     ["SPLIT BY OPER",   "SPLIT O", "SPLITOPR",            "split"],
  byException:    ["SPLIT BY EXC",    "SPLIT E", "SPLITEXC",            "split"],
  pendingSplit:   ["PENDING SPLIT",   "PEND SP", "PENDSPLIT",           "stopping"],
  virtualSplit:   ["VIRTUAL SPLIT",   "VIRT SP", "VIRTUALSPL",          "virtual"],
  resync:         ["RE-SYNC",         "RESYNC",  "RESYNC",              "copying"],
  reverseResync:  ["REV RE-SYNC",     "REVSYNC", "REVRESYNC",           "copying"],
  writesBlocked:  ["SPLIT TVOL",      "SPLIT T", "SPLITVSUSP",          "split"],
  byPrimary:      ["SPLIT TVOL DKC",  "SPLIT D", "SPLITVDKC SPLITVPCU", "split"],
  targetFault:    ["SPLIT DKC IN ST", "SPLIT C", "SPLITVST SPLITCU",    "split"],
  targetSimplex:  ["SPLIT TVOL SMPX", "SPLIT X", "SPLITVSX SPLITSMPX",  "split"],
  linkFault:      ["SPLIT TV INT ST", "SPLIT V", "SPLITVINT SPLITTVOL", "split"],
  sourceFault:    ["SPLIT BY IML",    "SPLIT I", "SPLITIML",            "split"],
  copyFailed:     ["SPLIT INIT CPY",  "SPLIT N", "SPLITINIT",           "split"],
  pendingSimplex: ["PENDING SIMPLEX", "PEND SX", "PENSIMPLEX",          "stopping"],
  powerOff:       ["SPLIT PS OFF",    "SPLIT P", "SPLITPS",             "split"],
  hold:           ["SPLIT DAT JNL",   "SPLIT J", "SPLITDIFJ",           "split"],
  holdFault:      ["SPLIT DAT NOT J", "SPLIT K", "SPLITDIFX",           "split"],
  holdTransition: ["SPLIT DAT MAN J", "SPLIT M", "SPLITDIFM",           "split"],
  deltaFailed:    ["SPLIT RES FORCE", "SPLIT F", "SPLITJFOR",           "split"],
  noDelta:        ["SPLIT RES NO FO", "SPLIT G", "SPLITXFOR",           "split"],
  invalid:        ["INVALID",         "INVALID", "INVALID",             "unknown"],
  undefined:      ["UNDEFINED",       "UNDEF",   "",                    "unknown"],
});

const named = (names: string): PairState[] => names.split(" ").map((name) => STATES[name as keyof typeof STATES]);

const REMOTE =
  "simplex duplex pendingDuplex writesBlocked byOperator byPrimary targetFault targetSimplex linkFault sourceFault " +
  "copyFailed pendingSplit pendingSimplex powerOff";

/** The lines of each type's summary, in order. */
export const SUMMARY_LINES: Readonly<Record<SetType, readonly PairState[]>> = {
  SI: named(
    "simplex duplex pendingDuplex byOperator byException pendingSplit virtualSplit resync reverseResync invalid",
  ),
  TC: named(`${REMOTE} invalid`),
  HUR: named(`${REMOTE} hold holdFault holdTransition deltaFailed noDelta invalid undefined`),
};

/** By the two digits that an array gives with a status. Which label goes with which code is our choice. */
const LOCAL_CODES: Readonly<Record<string, PairState>> = {
  "00": STATES.simplex,
  "01": STATES.pendingDuplex,
  "02": STATES.duplex,
  "03": STATES.pendingSplit,
  "04": STATES.byOperator,
  "05": STATES.resync,
  "06": STATES.byException,
  "07": STATES.virtualSplit,
  "08": STATES.reverseResync,
  "09": STATES.pendingSplit,
};

const REMOTE_CODES: Readonly<Record<string, PairState>> = {
  "00": STATES.simplex,
  "01": STATES.pendingDuplex,
  "02": STATES.duplex,
  "03": STATES.writesBlocked,
  "04": STATES.byOperator,
  "05": STATES.byPrimary,
  "06": STATES.targetFault,
  "07": STATES.targetSimplex,
  "08": STATES.linkFault,
  "09": STATES.sourceFault,
  "0A": STATES.byOperator,
  "50": STATES.copyFailed,
  "60": STATES.pendingSplit,
  "61": STATES.pendingSimplex,
  "70": STATES.hold,
  "71": STATES.holdFault,
  "72": STATES.holdTransition,
  "73": STATES.deltaFailed,
  "74": STATES.noDelta,
};

/** The source or the target of a pair as it is defined, whichever way it copies now. */
export type Side = "primary" | "secondary";

/** What the array on one side says of a pair. */
export function stateOf(actual: PairInfo | undefined, side: Side): PairState {
  if (!actual) return STATES.simplex;
  const { code }: SideStatus = (side === "primary") === actual.reversed ? actual.secondarySide : actual.primarySide;
  return (actual.type === "SI" ? LOCAL_CODES : REMOTE_CODES)[code] ?? STATES.invalid;
}
