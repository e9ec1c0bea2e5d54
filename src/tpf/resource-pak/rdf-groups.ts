/** ZUGRP: an array's RDF groups (ResourcePak for z/TPF Product Guide, "ZUGRP"). */
import { HIGHEST_DIRECTOR, HIGHEST_RDF_GROUP, RDF_GROUP_ERRORS } from "../../engine/index.ts";
import type { RdfGroup, RdfGroupInfo } from "../../engine/index.ts";
import { alternatives, flag, integer, keyword, word, type OperandsOf } from "../../shell/index.ts";
import { hex } from "../../text/hex.ts";
import { yOrN } from "../../text/words.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { inCapitals, refusal, replyTable, right, type System } from "../system/index.ts";
import { arrayAt, emcArray, END, hasFeature, HOP_RULE, HOPS, NUMBER_PAIR, rdfGroupNumbered } from "./arrays.ts";
import { SDA_KEYWORD, symmApiError, type EmcArray } from "./arrays.ts";
import { noteUse } from "./features.ts";

const IDS = { symmApi: "UGRP0001E", unsupported: "UGRP0002E" };
const MOST_DIRECTORS = 8;

/** From appendix B of that guide, "Dynamic RDFGroups SymmAPI return codes". */
const CODES = {
  badPrimaryNumber: 0x01,
  badSecondaryNumber: 0x02,
  isStatic: 0x04,
  labelTaken: 0x06,
  mismatch: 0x0a,
  wrongInterface: 0x11,
  tooManyDirectors: 0x12,
  notOnDirector: 0x14,
  notEmpty: 0x15,
  noSuchPartner: 0x1c,
  noAnswer: 0x1d,
};

const CODES_BY_REFUSAL = new Map([
  [RDF_GROUP_ERRORS.isStatic.code, CODES.isStatic],
  [RDF_GROUP_ERRORS.labelTaken.code, CODES.labelTaken],
  [RDF_GROUP_ERRORS.notEmpty.code, CODES.notEmpty],
  [RDF_GROUP_ERRORS.noAnswer.code, CODES.noAnswer],
]);

const NUMBER = integer(0, 999);
const more = (name: string) => keyword(name, NUMBER_PAIR, "Two more.");

// What is missing is reported when the command runs, since each such operand has a message of its own.
const CHANGE = {
  sda: SDA_KEYWORD,
  number: keyword("PRG", NUMBER, "The group's number on the primary array, from 0 to 250. It is required."),
  partnerNumber: keyword("SRG", NUMBER, "Its number on the secondary array; the same unless given."),
  partner: keyword("SCU", word("serial", "5 to 12 digits", /^\d{5,12}$/), "The secondary array. It is required."),
  pd1: keyword("PD1", NUMBER_PAIR, "One or two directors of the primary array, from 1 to 128."),
  pd2: more("PD2"),
  pd3: more("PD3"),
  pd4: more("PD4"),
  sd1: keyword("SD1", NUMBER_PAIR, "One or two directors of the secondary array."),
  sd2: more("SD2"),
  sd3: more("SD3"),
  sd4: more("SD4"),
  label: keyword("LABel", word("label", "up to 10 characters", /^.{1,10}$/), "Letters, digits and colons."),
  skipsCheck: flag("NOVErify", "Does not check that a static group leads to the secondary array."),
  linkType: alternatives(["FIBRe", "GIGE"], "The kind of link. Every director here is FIBRE."),
  ...HOPS,
};

type Operands = OperandsOf<typeof CHANGE>;

/** The group that the operands name, with the directors that they list. `present` is that group as the arrays have it. */
function readChange(system: System, operands: Operands): { asked: RdfGroup; present: RdfGroupInfo | undefined } {
  const array = requireDynamicGroups(arrayAt(system, IDS, operands));
  const { number, partner: digits, pd1, pd2, pd3, pd4, sd1, sd2, sd3, sd4 } = operands;
  if (number === undefined) throw refusal("UGRP0006E", "PRG, THE NUMBER OF THE PRIMARY RDF GROUP, IS REQUIRED");
  if (digits === undefined) throw refusal("UGRP0009E", "SCU, THE SERIAL NUMBER OF THE SECONDARY ARRAY, IS REQUIRED");
  if (operands.label !== undefined && !/^[\dA-Z:]+$/.test(operands.label))
    throw refusal("UGRP0010E", "A LABEL HOLDS ONLY LETTERS, DIGITS AND COLONS");
  if (operands.linkType === "GIGE") throw symmApiError(IDS, CODES.wrongInterface, "EVERY DIRECTOR IS FIBRE");

  const serial = system.engine.hardware.arrays.find(({ emc }) => emc?.fullSerial.endsWith(digits))?.serial;
  const found = rdfGroupNumbered(system, array.serial, number);
  const present = found?.far.serial === serial ? found : undefined;
  const { partnerNumber = present?.far.number ?? number } = operands;
  const range = `AN RDF GROUP'S NUMBER IS FROM 0 TO ${HIGHEST_RDF_GROUP}`;
  if (number > HIGHEST_RDF_GROUP) throw symmApiError(IDS, CODES.badPrimaryNumber, range);
  if (partnerNumber > HIGHEST_RDF_GROUP) throw symmApiError(IDS, CODES.badSecondaryNumber, range);
  const { label = present?.label ?? `${array.serial.slice(-3)}:${hex(number, 2)}:${digits.slice(-3)}` } = operands;
  if (present && (label !== present.label || partnerNumber !== present.far.number))
    throw symmApiError(IDS, CODES.mismatch, `THE GROUP HAS SRG-${present.far.number} AND LABEL-${present.label}`);
  const listed = (...pairs: (readonly number[] | undefined)[]): number[] => pairs.flatMap((pair) => pair ?? []);
  const near = { serial: array.serial, number, directors: listed(pd1, pd2, pd3, pd4) };
  const far = {
    serial: serial ?? (digits as EmcArray["serial"]),
    number: partnerNumber,
    directors: listed(sd1, sd2, sd3, sd4),
  };
  return { asked: { near, far, label }, present };
}

function requireDynamicGroups(array: EmcArray): EmcArray {
  if (hasFeature(array, "dynamic RDF groups")) return array;
  throw refusal(IDS.unsupported, `CU ${array.fullSerial} is an unsupported Control Unit`, [
    `ZUGRP CHANGES GROUPS ONLY UNDER MICROCODE 5876, AND IT HAS ${array.microcode}`,
  ]);
}

function requireDirectors({ near, far }: RdfGroup): void {
  const wrong = [...near.directors, ...far.directors].find((director) => director < 1 || director > HIGHEST_DIRECTOR);
  if (wrong !== undefined) throw refusal("UGRP0004E", `A DIRECTOR IS FROM 1 TO ${HIGHEST_DIRECTOR}, NOT ${wrong}`);
}

/** Stores the group with the directors that `directorsOf` gives for each end. */
function change(system: System, asked: RdfGroup, directorsOf: (end: "near" | "far") => readonly number[]): void {
  const [near, far] = [
    { ...asked.near, directors: directorsOf("near") },
    { ...asked.far, directors: directorsOf("far") },
  ];
  if (Math.max(near.directors.length, far.directors.length) > MOST_DIRECTORS)
    throw symmApiError(IDS, CODES.tooManyDirectors, `A GROUP HAS AT MOST ${MOST_DIRECTORS} DIRECTORS ON EACH SIDE`);
  const refused = system.engine.emc.setRdfGroup({ near, far, label: asked.label });
  if (refused)
    throw symmApiError(IDS, CODES_BY_REFUSAL.get(refused.code) ?? CODES.mismatch, inCapitals(refused.details));
  noteUse(system, near.serial, "rdfGroup");
  system.reply("UGRP0001I", "Dynamic RDFGroup Controls operation complete");
}

const add = tpfCommand({
  name: "ZUGRP ADD",
  summary: "Adds a dynamic RDF group to two arrays, or adds directors to one that they have.",
  access: "update",
  operands: CHANGE,
  rules: [HOP_RULE],
  run(system, operands) {
    const { asked, present } = readChange(system, operands);
    const { near, far } = asked;
    if (!operands.pd1 || !operands.sd1)
      throw refusal("UGRP0003E", "ADD NEEDS THE DIRECTORS OF BOTH SIDES, PD1 AND SD1");
    requireDirectors(asked);
    const isJoined = system.engine.emc.rdfGroups(near.serial).some((it) => it.isStatic && it.far.serial === far.serial);
    if (!isJoined && !operands.skipsCheck)
      throw refusal("UGRP0007E", `NO STATIC RDF GROUP LEADS FROM ARRAY ${near.serial} TO ${operands.partner}`);
    const partner = far.serial === near.serial ? undefined : emcArray(system, far.serial);
    if (!partner) throw symmApiError(IDS, CODES.noSuchPartner, `NO OTHER DELL EMC ARRAY IS ${operands.partner}`);
    requireDynamicGroups(partner);
    change(system, asked, (end) =>
      [...new Set([...(present?.[end].directors ?? []), ...asked[end].directors])].sort((a, b) => a - b),
    );
  },
});

const remove = tpfCommand({
  name: "ZUGRP DELete",
  summary: "Takes directors from a dynamic RDF group. PD1-0, or the last director of a side, deletes the group.",
  access: "update",
  operands: CHANGE,
  rules: [HOP_RULE],
  run(system, operands) {
    const { asked, present } = readChange(system, operands);
    if (!operands.pd1 && !operands.sd1) throw refusal("UGRP0011E", "DELETE NEEDS THE DIRECTORS OF A SIDE, PD1 OR SD1");
    const isWhole = asked.near.directors.join() === "0";
    if (!isWhole) requireDirectors(asked);
    if (!present)
      throw refusal("UGRP0005E", `NO RDF GROUP ${asked.near.number} LEADS FROM THE ARRAY TO ${operands.partner}`);
    change(system, asked, (end) => {
      if (isWhole) return [];
      const stranger = asked[end].directors.find((director) => !present[end].directors.includes(director));
      if (stranger) throw symmApiError(IDS, CODES.notOnDirector, `THE GROUP IS NOT ON DIRECTOR ${stranger}`);
      return present[end].directors.filter((director) => !asked[end].directors.includes(director));
    });
  },
});

const display = tpfCommand({
  name: "ZUGRP DISplay",
  summary: "Lists the paths of an array's RDF groups.",
  access: "query",
  operands: {
    sda: SDA_KEYWORD,
    number: keyword("PRG", integer(0, HIGHEST_RDF_GROUP), "Shows only this group."),
    ...HOPS,
  },
  rules: [HOP_RULE],
  run(system, { number, ...route }) {
    const { serial, fullSerial, microcode } = arrayAt(system, IDS, route);
    const groups = system.engine.emc.rdfGroups(serial).filter(({ near }) => (number ?? near.number) === near.number);
    replyTable(system, "UGRP0001I", `Dynamic RDFGroup display for CU ${fullSerial} Microcode ${microcode}`, {
      heading: ["DIR GRP Partner S/N  ODR OGP RCS GRP Label  Type"],
      rows: groups.flatMap(({ near, far, label, isStatic, paths }) =>
        paths.map(({ director, farDirector, connected, online }) =>
          [
            right(director, 3),
            right(near.number, 3),
            emcArray(system, far.serial)?.fullSerial ?? far.serial.padEnd(12),
            right(farDirector, 3),
            right(far.number, 3),
            `F${yOrN(connected)}${yOrN(online)}`,
            label.padEnd(10),
            isStatic ? "Static" : "Dynamic",
          ].join(" "),
        ),
      ),
      footing: [END],
    });
  },
});

export const ZUGRP: readonly TpfCommand[] = [display, add, remove];
