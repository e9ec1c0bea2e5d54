/** What a debugger needs of the language, whatever host runs the exec. */
export type { CallEvent, ExecEvent, Execution, Observer } from "../observer.ts";
export { BUILTINS } from "../builtins/index.ts";
export { CONDITIONS } from "../syntax/tree.ts";
export * from "./breakpoints.ts";
export { checkExpression, parseByTemplate } from "./evaluate.ts";
export { remainsOf } from "./observation.ts";
export { clauseLineFrom, lineOfLabel } from "./sites.ts";
export { TraceLog } from "./trace-log.ts";
