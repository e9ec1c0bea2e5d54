/** Transfers of control: calls, returns, SIGNAL, INTERPRET, conditions and commands. */
import { HOST_STEPS } from "../budget.ts";
import { noLabel, RexxError } from "../errors.ts";
import type { RoutineCall } from "../host.ts";
import type { Condition } from "../syntax/tree.ts";
import { textOf, type Value } from "../values/value.ts";
import type { Frame, Machine } from "./machine.ts";
import { RC, RESULT, SIGL } from "./scope.ts";
import { traceCommand, traceReturnCode } from "./trace.ts";

/** Thrown to abandon the running clause for a trapped NOVALUE. */
export class NoValue extends Error {}

/** Thrown to abandon the running step, so that a debugger can stop at a variable that has no value. */
export class ObservedNoValue extends Error {}

/** Handles the reading of a variable that has no value: returns its name, unless NOVALUE is trapped. */
export function unset(machine: Machine, name: string): string {
  if (machine.interceptor?.stopsAtNoValue(name)) throw new ObservedNoValue(name);
  if (machine.settings.traps.NOVALUE) throw new NoValue(name);
  return name;
}

export function callExternal(
  machine: Machine,
  call: Pick<RoutineCall, "name" | "as">,
  values: Frame["args"],
  proceed: (value: string | undefined) => void,
): void {
  const args = values.map((value) => (value === undefined ? undefined : textOf(value)));
  if (machine.interceptor)
    machine.interceptor.calling({ text: call.name, args }, () => ask(machine, call, args, proceed));
  else ask(machine, call, args, proceed);
}

function ask(
  machine: Machine,
  call: Pick<RoutineCall, "name" | "as">,
  args: RoutineCall["args"],
  proceed: (value: string | undefined) => void,
): void {
  machine.request(
    ({ variables, environment }) =>
      machine.host.routine({ variables, environment, name: call.name, as: call.as, args }),
    (result) => {
      if (result === "not found") throw new RexxError(43, `${call.name} is no label, built-in function or exec.`);
      if (result === "later") machine.suspended = () => ask(machine, call, args, proceed);
      else if ("incorrect" in result) throw new RexxError(40, result.incorrect);
      else proceed(result.value);
    },
  );
}

export function returnFrom(machine: Machine, value: Value | undefined): void {
  machine.leaveInterpreted();
  const { kind, resultSlot } = machine.frame;
  if (kind === "main") return machine.end(value);
  if (kind === "function" && value === undefined) throw new RexxError(45, "A function must return a value.");
  machine.leave();
  if (kind === "subroutine") machine.scope.cell(RESULT).value = value;
  else if (kind === "function" && value !== undefined) machine.frame.temporaries[resultSlot] = value;
}

export function signal(machine: Machine, label: string): void {
  const entry = entryOf(machine, label);
  machine.leaveInterpreted();
  machine.frame.loops = [];
  machine.next = entry;
}

/** Finds a label that control is about to go to, and sets SIGL. */
function entryOf(machine: Machine, label: string): number {
  const target = machine.program.code.labels.get(label);
  if (!target) throw noLabel(label);
  machine.scope.cell(SIGL).value = machine.clause.line;
  return target.index;
}

export function interpret(machine: Machine, source: string, kind: "interpret" | "debug" = "interpret"): void {
  const { program, clause, frame, host } = machine;
  const code = program.fragment(source, clause.line, () => {
    host.budget.steps += HOST_STEPS / 10 + source.length;
    machine.endSlice();
  });
  machine.enter(kind, code, 0, frame.args);
}

/** Passes control to the trap for a condition. Returns false if no trap is set. */
export function raise(machine: Machine, condition: Condition, description: string): boolean {
  const { traps } = machine.settings;
  const trap = traps[condition];
  if (!trap || trap.delayed) return trap !== undefined;
  const { method, label } = trap;
  if (method === "CALL") machine.enter("trap", machine.program.code, entryOf(machine, label), []);
  machine.change({
    traps: { ...traps, [condition]: method === "CALL" ? { ...trap, delayed: true } : undefined },
    trapped: { condition, description, method },
  });
  if (method === "SIGNAL") signal(machine, label);
  return true;
}

export function runCommand(machine: Machine, environment: string, text: string): void {
  if (machine.interceptor) machine.interceptor.calling({ text }, () => issue(machine, environment, text));
  else issue(machine, environment, text);
}

function issue(machine: Machine, environment: string, text: string): void {
  traceCommand(machine, text);
  machine.request(
    (context) => (machine.settings.trace.inhibit ? 0 : machine.host.command(environment, text, context)),
    (returnCode) => {
      machine.scope.cell(RC).value = returnCode;
      if (returnCode === 0 || machine.frame.kind === "debug") return;
      traceReturnCode(machine, returnCode);
      const trap = (): void => {
        if (returnCode > 0 || !raise(machine, "FAILURE", text)) raise(machine, "ERROR", text);
      };
      const condition = returnCode > 0 ? "ERROR" : "FAILURE";
      if (!machine.interceptor) trap();
      else machine.interceptor.raising({ condition, description: text, number: returnCode, isFatal: false }, trap);
    },
  );
}
