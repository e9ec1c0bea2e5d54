/** Works out what a debugger's user types, beside an exec and without disturbing it. */
import { UserError } from "../../text/errors.ts";
import { Budget } from "../budget.ts";
import { compileAside, Program } from "../compile/program.ts";
import { DataStack } from "../data-stack.ts";
import { errorText, RexxError } from "../errors.ts";
import type { Host } from "../host.ts";
import { Machine } from "../runtime/machine.ts";
import { NORMAL_TRACE } from "../runtime/settings.ts";
import { parse } from "../syntax/parse.ts";
import type { Instruction } from "../syntax/tree.ts";

/** A host that lets nothing out, so that looking at an exec changes nothing around it. */
function sealedHost(now: number, { userId, stack }: Pick<Host, "userId" | "stack">): Host {
  return {
    command: () => 0,
    routine: ({ name }) => ({ incorrect: `The debugger calls only built-in functions, and ${name} is not one.` }),
    print: () => undefined,
    readLine: () => undefined,
    now: () => now,
    takeHalt: () => false,
    userId,
    stack,
    budget: new Budget(),
  };
}

function explained<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof RexxError ? new UserError(`${errorText(error.number)}. ${error.message}`) : error;
  }
}

function oneClause(source: string): Instruction {
  const { instructions, errors } = parse(source);
  const [instruction, another] = instructions;
  if (errors[0]) throw errors[0];
  if (!instruction || another) throw new UserError("A semicolon outside quotes cannot be used here.");
  return instruction;
}

/** The empty string keeps an expression that starts with an equals sign from becoming an assignment. */
const exitWith = (expression: string): Instruction => oneClause(`exit '' || ${expression}`);

/** Throws a UserError if the expression has a syntax error. */
export function checkExpression(expression: string): void {
  explained(() => exitWith(expression));
}

/** The expression sees the variables, arguments and settings of the machine's running routine. */
export function evaluateBeside(machine: Machine, expression: string, now: number): string {
  const { program, host, scope, frame, settings } = machine;
  return explained(() => {
    const { name, lines, slots } = program;
    const code = compileAside(exitWith(expression), slots);
    const aside = { name, lines, slots, code, fragment: program.fragment.bind(program) };
    const probe = new Machine(aside, sealedHost(now, host), { args: frame.args.map((value) => value?.toString()) });
    probe.scope = scope;
    probe.settings = { ...settings, traps: {}, trace: NORMAL_TRACE };
    while (!probe.ended) probe.runSlice();
    return probe.ended.value?.toString() ?? "";
  });
}

/** A machine that stands before an exec's first clause, in order to hold variables that were saved from a run of it. */
export function idleMachine(program: Program): Machine {
  return new Machine(program, sealedHost(0, { userId: "", stack: new DataStack() }), {});
}

/** What PARSE would give to each variable of the template, in the template's order. */
export function parseByTemplate(text: string, template: string): [name: string, value: string][] {
  return explained(() => {
    const source = `parse arg ${template}`;
    const instruction = oneClause(source);
    const sections = instruction.kind === "parse" ? instruction.templates.flat() : [];
    const host = sealedHost(0, { userId: "", stack: new DataStack() });
    const machine = new Machine(new Program(source, "MAP"), host, { args: [text] });
    while (!machine.ended) machine.runSlice();
    const names = sections.flatMap(({ targets }) => targets).filter((name) => name !== ".");
    return names.map((name) => [name, evaluateBeside(machine, name, 0)]);
  });
}
