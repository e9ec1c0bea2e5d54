/** ESTABLISH, SPLIT, RESUME, RESYNC, REVERSE and DELETE. */
import { TICK, type CopyPace, type Outcome, type Scope } from "../../../engine/index.ts";
import { flag, type OperandsOf } from "../../../shell/index.ts";
import type { TpfCommand } from "../../console/command.ts";
import { checkOverwriting, mayOverwrite, noteOverwriting, type IncomingCopy } from "../../database/index.ts";
import { enter, hasProgram } from "../../programs/index.ts";
import { refusal } from "../../system/index.ts";
import { onSet, requireHur, type OpenSet } from "../command.ts";
import { bypass, checkPassword, isOn, misplaced, PASSWORD, SELECTION, toggle } from "../operands.ts";
import type { PairItem } from "../records/items.ts";
import { monitorIfWanted } from "./monitor.ts";
import { operate, waitFor, type Action } from "./operate.ts";
import { arrayError, engineTypeOf, isAsDefined, NO_SUCH_VOLUME, type Sighting } from "./reach.ts";
import { otherDirection } from "./stops.ts";
import { checkOffline, VERIFY } from "./verify.ts";

const COMMON = {
  ...SELECTION,
  stop: toggle("STOPONerr", "Whether to stop at the first request that an array refuses."),
  turn: flag("HURREVerse", "HUR: SPLIT readies the targets to take over, and RESUME then copies from them."),
  bypass: bypass("Skips Copy Manager's own checks. The arrays still make theirs."),
};

const COPYING = {
  slow: flag("SLOW", "Copies at the slow pace. This is the default."),
  fast: flag("FAST", "SI and TC: copies at the fast pace."),
  verify: VERIFY,
  ...COMMON,
};

type Copying = OperandsOf<typeof COPYING>;

function paceOf({ set }: OpenSet, { slow, fast }: Copying): CopyPace {
  if (slow && fast) throw refusal("FDRS0003E", "ONLY ONE SPEED PARAMETER ALLOWED");
  if (fast && set.type === "HUR") throw refusal("FDRS0189E", "THE FAST OPTION IS NOT VALID WITH HUR SETS");
  return fast ? "FAST" : "SLOW";
}

function refuseTurn(turn: boolean | undefined): void {
  if (turn) throw refusal("FDRS0192E", "HURREV OPTION IS NOT VALID WITH DELETE, ESTABLISH");
}

function checkTurn(open: OpenSet, turn: boolean | undefined): void {
  if (turn) requireHur(open, "FDRS0190E", "HURREVERSE OPTION");
}

interface MakeOptions {
  readonly pace: CopyPace;
  readonly protect: boolean;
  readonly noCopy: boolean | undefined;
  readonly overwriteOnline: boolean | undefined;
}

/** CGID 00 stands for no consistency group, except in an ASYNC set, which must have one. */
function make({ system, set }: OpenSet, pair: PairItem, options: MakeOptions): Outcome {
  const { shadowImage, trueCopy, replicator } = system.engine;
  const { sourceJournal, targetJournal, mirrorId, pathId } = pair.attributes;
  if (!isAsDefined(system, pair.secondary)) return arrayError(NO_SUCH_VOLUME);
  if (set.type === "HUR")
    return replicator.make(pair, {
      masterJournal: sourceJournal,
      restoreJournal: targetJournal,
      mirrorId,
      pathId,
      ...options,
    });
  const groupId = pair.attributes.groupId || (set.isAsync ? 0 : undefined);
  if (set.type === "SI") return shadowImage.make(pair, { groupId, ...options });
  const asynchronous = set.isAsync ? ({ errorLevel: "GROUP" } as const) : undefined;
  return trueCopy.make(pair, { groupId, asynchronous, differenceUnit: "TRK", ...options });
}

const establish = onSet({
  verb: "ESTablish",
  summary: "Makes a set's pairs, which must be SIMPLEX, and starts their first copy.",
  access: "update",
  operands: {
    ...COPYING,
    noCopy: flag("NOCOPY", "TC and HUR: takes the volumes to be equal, and copies nothing."),
    overwriteOnline: flag("TVONLINE", "Overwrites targets that are online. It needs the password."),
    password: PASSWORD,
  },
  run(open, operands) {
    const { system, catalogue, set } = open;
    const { noCopy, overwriteOnline, password } = operands;
    const options = {
      pace: paceOf(open, operands),
      protect: !catalogue.options.splitReadWrite,
      noCopy,
      overwriteOnline,
    };
    refuseTurn(operands.turn);
    if (noCopy && set.type === "SI") throw refusal("FDRS0098I", "NOCOPY OPTION IS ONLY ALLOWED FOR REMOTE COPY");
    if (overwriteOnline && password === undefined) throw refusal("FDRS0105I", "TVONLINE REQUIRES PASSWORD");
    if (password !== undefined) checkPassword(system, password);
    const isStarted = operate(open, operands, {
      name: "ESTABLISH",
      needs: ["simplex"],
      byGroup: "never",
      check: (seen) => overwriteOnline || checkOffline(open, seen, operands.verify),
      request: () => (pair) => make(open, pair, options),
      replies: [["FDRS0035I", "PAIR SYNCHRONIZATION STARTED"]],
    });
    if (isStarted) monitorIfWanted(open);
  },
});

const split = onSet({
  verb: "SPLit",
  summary: "Splits a set's pairs, which must be DUPLEX. It does not file the records that VFA is delaying.",
  access: "update",
  operands: { readWrite: toggle("SPLITRW", "Whether hosts may write to the targets."), ...COMMON },
  run(open, operands) {
    const isWritable = isOn(operands.readWrite, open.catalogue.options.splitReadWrite);
    checkTurn(open, operands.turn);
    if (operands.turn && operands.readWrite === "NOSPLITRW") throw misplaced("NOSPLITRW", "WITHOUT HURREV");
    operate(open, operands, {
      name: "SPLIT",
      needs: operands.turn ? ["duplex", "split"] : ["duplex"],
      atTarget: operands.turn,
      byGroup: "always",
      request: operands.turn ? "turn" : isWritable ? "split" : "protect",
      replies: [
        ["FDRS0064I", "PAIR SPLIT STARTED"],
        ["FDRS0032I", "PAIRS SPLIT"],
      ],
    });
  },
});

function checkExtendedGroup({ set }: OpenSet, seen: readonly Sighting[]): void {
  if (set.isExtended && seen.some(({ actual }) => actual?.replicator?.extendedGroupId === undefined))
    throw refusal("FDRS0337E", "THE EXCTG OF THE SET IS NOT DEFINED. ENTER BP TO RESUME WITHOUT IT");
}

/** The manual does not name its exits, so the programs are ours. A site need not have them. */
function userExit({ system, catalogue, set }: OpenSet, program: string): void {
  if (catalogue.options.userExits && hasProgram(system, program)) enter(system, { program, input: set.name });
}

/** A way to start split pairs copying again. */
interface Restart {
  readonly name: "RESUME" | "RESYNC" | "REVERSE";
  readonly needs: Action["needs"];
  /** Whether it copies against the direction that the pairs have now. */
  readonly isBackward: boolean;
  readonly reply: string;
}

function incomingCopy({ set }: OpenSet, seen: readonly Sighting[], isBackward: boolean): IncomingCopy {
  return {
    name: `SET ${set.name}`,
    receivers: seen.map(({ pair, actual }) =>
      (actual?.reversed ?? false) === isBackward ? pair.secondary : pair.primary,
    ),
    others: set.type === "SI" ? seen.map(({ pair }) => pair.secondary) : [],
  };
}

function resync(
  { system: { engine }, set }: OpenSet,
  pair: PairItem,
  options: { scope: Scope; pace: CopyPace; overwriteOnline: boolean },
  isBackward: boolean,
): Outcome {
  if (set.type === "SI")
    return engine.shadowImage.resync(pair, { ...options, direction: isBackward ? "reverse" : undefined });
  const direction = isBackward ? otherDirection(engine, engineTypeOf(set), pair) : undefined;
  return (set.type === "TC" ? engine.trueCopy : engine.replicator).resync(pair, { ...options, direction });
}

function restart(open: OpenSet, operands: Copying, { name, needs, isBackward, reply }: Restart): void {
  const { system } = open;
  const pace = paceOf(open, operands);
  checkTurn(open, operands.turn);
  let overwriting: IncomingCopy | undefined;
  const isStarted = operate(open, operands, {
    name,
    needs,
    atTarget: operands.turn,
    byGroup: "if wholly the set's",
    check(seen) {
      checkOffline(open, seen, operands.verify);
      checkOverwriting(system, "FDRS9022E", incomingCopy(open, seen, isBackward));
      if (!operands.turn) checkExtendedGroup(open, seen);
    },
    request(seen) {
      const copy = incomingCopy(open, seen, isBackward);
      const overwriteOnline = mayOverwrite(system, copy);
      if (overwriteOnline) overwriting = copy;
      userExit(open, "FDRB");
      return (pair, scope) => resync(open, pair, { scope, pace, overwriteOnline }, isBackward);
    },
    afterwards() {
      if (overwriting) noteOverwriting(system, "FDRS9023I", overwriting);
      userExit(open, "FDRA");
    },
    replies: [["FDRS0036I", reply]],
  });
  if (isStarted) monitorIfWanted(open);
}

function resuming(verb: "RESume" | "RESync", summary: string): TpfCommand {
  return onSet({
    verb,
    summary,
    access: "update",
    operands: COPYING,
    run: (open, operands) =>
      restart(open, operands, {
        name: verb === "RESume" ? "RESUME" : "RESYNC",
        needs: ["split", "virtual"],
        isBackward: operands.turn ?? false,
        reply: "PAIRS RESUMED",
      }),
  });
}

const reverse = onSet({
  verb: "REVerse",
  summary: "Restores a split ShadowImage set's sources from its targets. For the system's own modules, use 1052 state.",
  access: "update",
  operands: COPYING,
  run(open, operands) {
    if (open.set.type !== "SI")
      throw refusal(
        "FDRS9024E",
        "REVERSE IS ONLY VALID WITH SHADOWIMAGE SETS. AN HUR SET TAKES HURREV ON SPLIT AND RESUME",
      );
    const reply = "PAIRS RESUMED IN REVERSE";
    restart(open, operands, { name: "REVERSE", needs: ["split"], isBackward: true, reply });
  },
});

const remove = onSet({
  verb: "DELete",
  summary: "Dissolves a set's pairs, which must be split.",
  access: "update",
  operands: { atTarget: flag("HOPTARget", "HUR: dissolves them from the targets' arrays."), ...COMMON },
  run(open, operands) {
    const { system, set } = open;
    const { atTarget } = operands;
    refuseTurn(operands.turn);
    if (atTarget) requireHur(open, "FDRS0191E", "HOPTARGET OPTION");
    operate(open, operands, {
      name: "DELETE",
      needs: ["split"],
      atTarget,
      byGroup: "never",
      request: atTarget ? "recover" : "dissolve",
      // An array dissolves a local pair at its next tick, and the summary is to show that done.
      afterwards: () => set.type === "SI" && waitFor(system, TICK - (system.now % TICK)),
      replies: [["FDRS0039I", "PAIRS DELETED"]],
    });
  },
});

export const ACTION_COMMANDS: readonly TpfCommand[] = [
  establish,
  split,
  resuming("RESume", "Copies the differences of a split set to its targets, and makes the pairs DUPLEX again."),
  resuming("RESync", "Does the same as RESUME."),
  reverse,
  remove,
];
