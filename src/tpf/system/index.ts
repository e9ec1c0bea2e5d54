/** What the other folders of the host use of a system. */
export { fields, type TableDeclaration } from "../../engine/index.ts";
export { replyTable, type Display } from "./paging.ts";
export { calendarDate, clockTime, inCapitals, refusal, right } from "./replies.ts";
export { halt, ipl, settle, type Ending, type Ipl, type Service } from "./service.ts";
export { clearTable, type StoreDeclaration } from "./stored.ts";
export { logLines, type System, type SystemState } from "./system.ts";
