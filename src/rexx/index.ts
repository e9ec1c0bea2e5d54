/** The TSO/E REXX language. It knows nothing of TSO or ISPF: those plug in as a Host. */
export { Budget, DEFAULT_LIMITS, HOST_STEPS, type Limits } from "./budget.ts";
export { Program } from "./compile/program.ts";
export { DataStack } from "./data-stack.ts";
export * from "./host.ts";
export type { Observer } from "./observer.ts";
export { runExec, runExecNow, startExec } from "./runtime/run.ts";
export { createVariables, variablesOf } from "./runtime/scope.ts";
export { checkExec, type ExecCheck } from "./syntax/check.ts";
export { alwaysPrecedes, flowOf, ownerOf, type FlowStep } from "./syntax/flow.ts";
export { COMPUTED, type Step } from "./syntax/outline.ts";
export type { StemView, Variables } from "./variables.ts";
