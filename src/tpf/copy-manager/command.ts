/** How a verb of ZFDRS is declared. */
import { alternatives, type OperandDeclarations, type OperandsOf } from "../../shell/index.ts";
import type { Operand, Values } from "../../shell/operands/declaration.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { dumpNumber, takeDump } from "../diagnostics/dumps.ts";
import { refusal, type System } from "../system/index.ts";
import { SET_NAME, setNameOf } from "./operands.ts";
import { Catalogue, FindError, ifReadable } from "./records/catalogue.ts";
import type { CopySet } from "./records/items.ts";

export interface Verb<Operands extends OperandDeclarations, Subject> {
  /** The words after ZFDRS. */
  readonly verb: string;
  readonly summary: string;
  readonly access: "query" | "update";
  readonly operands: Operands;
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

export function zfdrs<const Operands extends OperandDeclarations>({
  verb,
  run,
  ...rest
}: Verb<Operands, Catalogue>): TpfCommand {
  return tpfCommand<Operands>({
    ...rest,
    name: `ZFDRS ${verb}`,
    before: "place" in rest.operands ? ["LOCal", "REMote"] : undefined,
    run(system, operands) {
      const catalogue = new Catalogue(system);
      try {
        run(catalogue, operands);
      } catch (error) {
        if (!(error instanceof FindError)) throw error;
        reportFindError(system, catalogue, error);
      }
    },
  });
}

export const SET_OPERANDS = {
  setName: SET_NAME,
  place: alternatives(["LOCAL", "REMOTE"], "Checks that the set is of this kind. It may stand before the verb."),
};

/** The set that a command names. */
export interface OpenSet {
  readonly system: System;
  readonly catalogue: Catalogue;
  readonly set: CopySet;
}

export function openSet(catalogue: Catalogue, { setName, place }: OperandsOf<typeof SET_OPERANDS>): OpenSet {
  const wanted = setNameOf(setName);
  const set = catalogue.items("SETREC").find(({ name }) => name === wanted);
  if (!set) throw refusal("FDRS0027E", `${place ?? "LOCAL"} COPY SET DOES NOT EXIST`);
  if (place === "REMOTE" && set.type === "SI") throw refusal("FDRS0265E", "REMOTE IS NOT VALID WITH A SHADOWIMAGE SET");
  if (place === "LOCAL" && set.type !== "SI") throw refusal("FDRS0266E", "LOCAL IS ONLY VALID WITH A SHADOWIMAGE SET");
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

/** Declares a verb on a set, and beside it those of its actions that only look, which a read-only user may enter. */
export function withQueries<const Operands extends OperandDeclarations & { readonly action: Operand<string> }>(
  actions: readonly string[],
  declaration: Verb<Operands, OpenSet>,
): TpfCommand[] {
  const { action: _, bypass: __, ...operands } = declaration.operands as OperandDeclarations;
  const queries = actions.map((action) =>
    onSet<OperandDeclarations>({
      verb: `${declaration.verb} ${action}`,
      summary: `Does the same as ${declaration.verb.toUpperCase()} with ${action.toUpperCase()}, and changes nothing.`,
      access: "query",
      operands,
      run: (open, given) => declaration.run(open, { ...given, action } as Values as OperandsOf<Operands>),
    }),
  );
  return [onSet(declaration), ...queries];
}
