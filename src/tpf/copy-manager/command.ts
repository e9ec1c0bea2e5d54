/** How a verb of ZFDRS is declared. */
import { alternatives, type OperandDeclarations, type OperandsOf, type Rule } from "../../shell/index.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { dumpNumber, takeDump } from "../diagnostics/dumps.ts";
import { refusal, type System } from "../system/index.ts";
import { SET_NAME, setNameOf } from "./operands.ts";
import { Catalogue, FindError, ifReadable } from "./records/catalogue.ts";
import type { CopySet } from "./records/items.ts";

interface Verb<Operands extends OperandDeclarations, Subject> {
  /** The words after ZFDRS. */
  readonly verb: string;
  readonly summary: string;
  readonly access: "query" | "update";
  /** The operand that makes a query an update. */
  readonly updatesWith?: NoInfer<keyof Operands & string>;
  readonly operands: Operands;
  readonly rules?: readonly Rule<NoInfer<keyof Operands & string>>[];
  run(subject: Subject, operands: OperandsOf<Operands>): void;
}

/** Every read comes before the first change, so a find error leaves nothing to undo. */
function reportFindError(system: System, catalogue: Catalogue, { report }: FindError): void {
  const [first = "", ...lines] = report.text.split("\n");
  const [id = "", text = ""] = first.split(/ (.*)/);
  system.fail(id, text, lines);
  if (ifReadable(() => catalogue.options.dumps))
    takeDump(system, { kind: "dump", number: dumpNumber(id.slice(4, 8)) ?? "", program: "FDRS", cause: text });
  else system.fail("FDRS0315E", "FIND ERROR, SERRC SUPPRESSED BY SITEOPTION NOSERRC");
}

const PLACES = ["LOCAL", "REMOTE"] as const;

/** Every verb takes LOCAL or REMOTE. One that acts on a set declares it too, and checks it. */
export function zfdrs<const Operands extends OperandDeclarations>({
  verb,
  operands: declared,
  run,
  ...rest
}: Verb<Operands, Catalogue>): TpfCommand {
  const place =
    declared["place"] ?? alternatives(PLACES, "It may stand before any verb, and means nothing to this one.");
  return tpfCommand<OperandDeclarations>({
    ...rest,
    name: `ZFDRS ${verb}`,
    before: ["LOCal", "REMote"],
    operands: { ...declared, place },
    run(system, operands) {
      const catalogue = new Catalogue(system);
      try {
        run(catalogue, operands as OperandsOf<Operands>);
      } catch (error) {
        if (!(error instanceof FindError)) throw error;
        reportFindError(system, catalogue, error);
      }
    },
  });
}

export const SET_OPERANDS = {
  setName: SET_NAME,
  place: alternatives(PLACES, "Checks that the set is of this kind. It may stand before the verb."),
};

/** The set that a command names. */
export interface OpenSet {
  readonly system: System;
  readonly catalogue: Catalogue;
  readonly set: CopySet;
}

/** Whether the set is of the kind that LOCAL or REMOTE names, if either was given. */
export const isInPlace = ({ type }: CopySet, place: string | undefined): boolean =>
  place === undefined || (place === "LOCAL") === (type === "SI");

export function checkPlace(set: CopySet, place: string | undefined): void {
  if (isInPlace(set, place)) return;
  throw set.type === "SI"
    ? refusal("FDRS0265E", "REMOTE IS NOT VALID WITH A SHADOWIMAGE SET")
    : refusal("FDRS0266E", "LOCAL IS ONLY VALID WITH A SHADOWIMAGE SET");
}

export function openSet(catalogue: Catalogue, { setName, place }: OperandsOf<typeof SET_OPERANDS>): OpenSet {
  const wanted = setNameOf(setName);
  const set = catalogue.items("SETREC").find(({ name }) => name === wanted);
  if (!set) throw refusal("FDRS0027E", `${place ?? "LOCAL"} COPY SET DOES NOT EXIST`);
  checkPlace(set, place);
  return { system: catalogue.system, catalogue, set };
}

/** Declares a verb that needs SETNAME. */
export function onSet<const Operands extends OperandDeclarations>(declaration: Verb<Operands, OpenSet>): TpfCommand {
  return zfdrs<OperandDeclarations>({
    ...declaration,
    operands: { ...SET_OPERANDS, ...declaration.operands },
    run: (catalogue, operands) => declaration.run(openSet(catalogue, operands), operands as OperandsOf<Operands>),
  });
}

export function requireHur({ set }: OpenSet, id: string, what: string): void {
  if (set.type !== "HUR") throw refusal(id, `${what} IS ONLY VALID WITH HUR SETS`);
}
