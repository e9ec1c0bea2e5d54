/** Clones and SRDF are refused by ShadowImage's and TrueCopy's rules, and say so in Dell EMC's terms. The codes are ours. */
import { errorTable, REPAIR, UNFENCE, type ErrorCode, type Outcome } from "../../core/refusals.ts";
import { SHADOW_IMAGE_ERRORS as SI } from "../shadow-image/errors.ts";
import { TRUE_COPY_ERRORS as TC } from "../true-copy/errors.ts";

const CHECK_GROUP = "Check the EmcGroup in site.xml.";

// prettier-ignore
export const EMC_ERRORS = errorTable("EMC", {
  missing: ["01", "The array has no such device.", CHECK_GROUP],
  failed: ["02", "The device has failed.", REPAIR],
  fenced: ["03", "The device is behind a soft fence.", UNFENCE],
  unfit: ["04", "The two devices cannot be paired, because of their sizes or the arrays that they are in.", CHECK_GROUP],
  online: ["05", "The device to be overwritten is online to a host.", "Take it offline first."],
  alreadyPaired: ["06", "The devices are paired already.", "Resume the pair, or end it first."],
  notPaired: ["07", "The devices are not paired.", "Make the pair first."],
  wrongStatus: ["08", "The pair's state does not allow the operation.", "Display the pair, and wait for or bring about a state that does."],
  startAgain: ["09", "The pair's first copy failed, or one side of it has been deleted.", "Delete the pair, and create it again."],
  incomplete: ["0A", "The target holds an unfinished copy, and cannot take over.", "Resume the pair, and wait until it is synchronized."],
  shared: ["0B", "The device is in another copy, whose role or state rules this out.", "Split, suspend or end that copy first."],
  linkDown: ["0C", "The RDF group has no working path.", "Repair the link, its directors or the other array."],
  tooMany: ["0D", "The device or its array has as many pairs as it can hold.", "End a pair that is no longer needed."],
}, "E9");

// prettier-ignore
export const RDF_GROUP_ERRORS = errorTable("EMC", {
  missing: ["21", "No such RDF group leads from this array to that one.", "List the groups with ZUGRP DISPLAY."],
  isStatic: ["22", "The RDF group is static.", "Choose another number, or change the group in site.xml."],
  numberTaken: ["23", "The number belongs to another RDF group on one of the arrays.", "Choose another number."],
  labelTaken: ["24", "Another RDF group has that label.", "Choose another label."],
  notEmpty: ["25", "The RDF group still has pairs.", "Delete them first."],
  noAnswer: ["26", "The other array does not answer.", "Repair the link or that array."],
}, "E9");

const STANDS_FOR: readonly (readonly [own: ErrorCode, ...hitachi: ErrorCode[]])[] = [
  [EMC_ERRORS.missing, SI.sourceMissing, SI.targetMissing, TC.sourceMissing, TC.targetMissing],
  [EMC_ERRORS.failed, SI.sourceFailed, SI.targetFailed, TC.sourceFailed, TC.targetFailed],
  [EMC_ERRORS.fenced, SI.sourceFenced, SI.targetFenced, TC.fenced],
  [EMC_ERRORS.unfit, SI.twoArrays, SI.sameVolume, SI.sizesDiffer, SI.noKey, TC.oneArray, TC.targetTooSmall, TC.noKey],
  [EMC_ERRORS.online, SI.sourceOnline, SI.targetOnline, TC.targetOnline],
  [EMC_ERRORS.alreadyPaired, TC.alreadyPaired],
  [EMC_ERRORS.notPaired, SI.notPaired, TC.notPaired],
  [EMC_ERRORS.wrongStatus, SI.wrongStatus, SI.restoreNotSplit, SI.quickSplitRunning, SI.steadySplitRunning],
  [EMC_ERRORS.wrongStatus, SI.beingDissolved, TC.wrongStatus, TC.swapping, TC.notSwapping],
  [EMC_ERRORS.startAgain, TC.halfDissolved, TC.initialCopyFailed],
  [EMC_ERRORS.incomplete, TC.swapIncomplete],
  [EMC_ERRORS.linkDown, TC.noPath, TC.pathDown],
  [EMC_ERRORS.tooMany, SI.tooManyTargets, SI.tooManyPairs, TC.tooManyPairs],
];

/** Any refusal of ShadowImage's or TrueCopy's that the table lacks comes from the sharing matrix. */
export function inEmcTerms(refusal: Outcome): Outcome {
  if (!refusal || !["SI", "TC"].includes(refusal.type)) return refusal;
  const [own = EMC_ERRORS.shared] = STANDS_FOR.find((row) => row.some(({ code }) => code === refusal.code)) ?? [];
  return { ...own, volume: refusal.volume };
}
