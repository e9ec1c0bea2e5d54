/**
 * Compiles expressions to closures. A call of a routine may have to wait, so it cannot be a closure. It becomes a step
 * of its own, which leaves its result in a temporary. Operands to its left are saved in temporaries first.
 */
import { BUILTINS } from "../builtins/index.ts";
import { RexxError } from "../errors.ts";
import type { Evaluate, Machine } from "../runtime/machine.ts";
import { RESULT, SIGL } from "../runtime/scope.ts";
import { callExternal } from "../runtime/transfer.ts";
import type { Call, Expression } from "../syntax/tree.ts";
import { add, ARITHMETIC, COMPARISONS, LOGICAL, subtract } from "../values/operators.ts";
import { checkLength, parseNumber, textOf, toBoolean, type Value } from "../values/value.ts";
import type { Emitter } from "./emitter.ts";
import { variable } from "./variables.ts";

type Binary = Extract<Expression, { kind: "binary" }>;

const CONCATENATIONS = ["||", " "];

/** Compiles an expression whose value a trace shows as the result of its clause. */
export function compileResult(emitter: Emitter, expression: Expression): Evaluate {
  return emitter.traced(">>>", compileExpression(emitter, expression));
}

export function compileCondition(emitter: Emitter, expression: Expression): Evaluate<boolean> {
  const direct = !emitter.tracing && expression.kind === "binary" && compileTest(emitter, expression);
  if (direct) return direct;
  const evaluate = compileResult(emitter, expression);
  return (machine) => toBoolean(evaluate(machine));
}

export function compileExpression(emitter: Emitter, expression: Expression): Evaluate {
  switch (expression.kind) {
    case "literal": {
      const value = constantOf(expression.text);
      return emitter.traced(">L>", () => value);
    }
    case "variable":
      return emitter.traced(">V>", variable(emitter.names.slots, expression.name).read);
    case "prefix":
      return emitter.traced(">P>", compilePrefix(expression.operator, compileExpression(emitter, expression.operand)));
    case "binary":
      return emitter.traced(">O>", compileBinary(emitter, expression));
    case "function":
      return emitter.traced(">F>", compileFunction(emitter, expression));
    case "faulty":
      return () => {
        throw expression.error;
      };
  }
}

/** Compiles expressions that must be evaluated from left to right. */
export function compileInOrder(
  emitter: Emitter,
  expressions: readonly (Expression | undefined)[],
  compile: typeof compileExpression = compileExpression,
): (Evaluate | undefined)[] {
  const lastCall = expressions.findLastIndex((expression) => callsRoutine(emitter, expression));
  return expressions.map((expression, index) => {
    const evaluate = expression && compile(emitter, expression);
    if (!evaluate || index >= lastCall) return evaluate;
    const slot = emitter.newTemporary();
    emitter.emit((machine) => {
      machine.frame.temporaries[slot] = evaluate(machine);
    });
    return temporary(slot);
  });
}

/** The CALL instruction. */
export function emitCall(emitter: Emitter, call: Call): void {
  const builtin = builtinFor(emitter, call);
  if (!builtin) return emitRoutineCall(emitter, call, undefined);
  const evaluate = emitter.traced(">>>", builtin(compileInOrder(emitter, call.args), call.name));
  emitter.emit((machine) => {
    machine.scope.cell(RESULT).value = evaluate(machine);
  });
}

/** Turns a literal into a number if that number prints exactly as the literal was written. */
function constantOf(text: string): Value {
  const number = /^\d{1,30}(\.\d{1,30})?$/.test(text) ? parseNumber(text) : undefined;
  return number?.toString() === text ? number : text;
}

const temporary =
  (slot: number): Evaluate =>
  (machine) =>
    machine.frame.temporaries[slot] ?? "";

function compilePrefix(operator: string, operand: Evaluate): Evaluate {
  if (operator === "\\") return (machine) => (toBoolean(operand(machine)) ? 0 : 1);
  const operate = operator === "+" ? add : subtract;
  return (machine) => operate(0, operand(machine), machine.settings.precision);
}

function compileOperands(emitter: Emitter, { left, right }: Binary): [Evaluate, Evaluate] {
  return compileInOrder(emitter, [left, right]) as [Evaluate, Evaluate];
}

function compileBinary(emitter: Emitter, expression: Binary): Evaluate {
  const test = compileTest(emitter, expression);
  if (test) return (machine) => (test(machine) ? 1 : 0);
  const operate = ARITHMETIC[expression.operator];
  if (!operate) return compileConcatenation(emitter, expression);
  const [left, right] = compileOperands(emitter, expression);
  if (expression.right.kind === "literal" && !emitter.tracing) {
    const constant = constantOf(expression.right.text);
    return (machine) => operate(left(machine), constant, machine.settings.precision);
  }
  return (machine) => operate(left(machine), right(machine), machine.settings.precision);
}

/**
 * A chain of concatenations becomes one closure with its literals joined beforehand, unless each must be traced. What
 * stands before a call stays one operand, so that it is saved in one step, as it is in traced code.
 */
function compileConcatenation(emitter: Emitter, expression: Binary): Evaluate {
  const links = [expression];
  let first = expression.left;
  for (; first.kind === "binary" && CONCATENATIONS.includes(first.operator); first = first.left) {
    if (emitter.tracing || callsRoutine(emitter, links[0]?.right)) break;
    links.unshift(first);
  }
  const terms = [first, ...links.map(({ right }) => right)];
  const head = { after: "" };
  const parts: { readonly evaluate: Evaluate; after: string }[] = [];
  compileInOrder(emitter, terms).forEach((evaluate, index) => {
    const [term, last] = [terms[index], parts.at(-1) ?? head];
    if (links[index - 1]?.operator === " ") last.after += " ";
    if (term?.kind === "literal" && !emitter.tracing) last.after += term.text;
    else if (evaluate) parts.push({ evaluate, after: "" });
  });
  return (machine) => {
    let text = head.after;
    for (const { evaluate, after } of parts) {
      text += textOf(evaluate(machine)) + after;
      checkLength(text.length);
    }
    return machine.admit(text);
  };
}

/** Returns undefined unless the operator is a comparison or a logical one. Both operands are always evaluated. */
function compileTest(emitter: Emitter, expression: Binary): Evaluate<boolean> | undefined {
  const compare = COMPARISONS[expression.operator];
  const combine = LOGICAL[expression.operator];
  if (!compare && !combine) return undefined;
  const [left, right] = compileOperands(emitter, expression);
  if (compare) return (machine) => compare(left(machine), right(machine), machine.settings.precision);
  return combine && ((machine) => combine(toBoolean(left(machine)), toBoolean(right(machine))));
}

function compileFunction(emitter: Emitter, call: Call): Evaluate {
  const builtin = builtinFor(emitter, call);
  if (builtin) return builtin(compileInOrder(emitter, call.args), call.name);
  const slot = emitter.newTemporary();
  emitRoutineCall(emitter, call, slot);
  return temporary(slot);
}

/** A function has a temporary for its result; a subroutine has none. */
function emitRoutineCall(emitter: Emitter, call: Call, slot: number | undefined): void {
  const evaluators = compileInOrder(emitter, call.args);
  const evaluateArguments = (machine: Machine): (Value | undefined)[] => {
    const values = new Array<Value | undefined>(evaluators.length);
    for (let index = 0; index < values.length; index++) values[index] = evaluators[index]?.(machine);
    return values;
  };
  const { name, quoted } = call;
  const { line } = emitter;
  const label = quoted ? undefined : emitter.names.labels.get(name);
  if (label) {
    const kind = slot === undefined ? "subroutine" : "function";
    return emitter.emit((machine) => {
      const args = evaluateArguments(machine);
      machine.scope.cell(SIGL).value = line;
      machine.enter(kind, machine.program.code, label.index, args, slot);
    });
  }
  emitter.emit((machine) =>
    callExternal(
      machine,
      { name, as: slot === undefined ? "SUBROUTINE" : "FUNCTION" },
      evaluateArguments(machine),
      (value) => {
        if (slot === undefined) machine.scope.cell(RESULT).value = value;
        else if (value === undefined) throw new RexxError(44, `${name} returned nothing.`);
        else machine.frame.temporaries[slot] = machine.admit(value);
      },
    ),
  );
}

function builtinFor({ names }: Emitter, { name, quoted }: Call): ReturnType<typeof BUILTINS.get> {
  return quoted || !names.labels.has(name) ? BUILTINS.get(name) : undefined;
}

function callsRoutine(emitter: Emitter, expression: Expression | undefined): boolean {
  if (expression?.kind === "prefix") return callsRoutine(emitter, expression.operand);
  if (expression?.kind === "binary")
    return callsRoutine(emitter, expression.right) || callsRoutine(emitter, expression.left);
  if (expression?.kind !== "function") return false;
  return !builtinFor(emitter, expression) || expression.args.some((argument) => callsRoutine(emitter, argument));
}
