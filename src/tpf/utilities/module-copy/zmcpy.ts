import { integer, keyword, positional, required } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { tpfCommand, type TpfCommand } from "../../console/command.ts";
import {
  layoutOf,
  MODULE_NUMBER,
  partnerOf,
  takeOffline,
  unfitForModule,
  vsnAt,
  type Module,
} from "../../database/index.ts";
import { refusal, replyTable, type System } from "../../system/index.ts";
import { moduleAndSda, requireModule, SDA } from "../modules.ts";
import { COPIES, copiesOf, COPY_LIMITS, copyOf, HIGHEST_LIMITS, MINUTES_IN_A_COPY, startCopies } from "./copies.ts";
import { statusOf, suspendCopies, updateCopy, type Copy } from "./copies.ts";

const module = required(positional(MODULE_NUMBER, "The module's symbolic number."));
const sda = required(positional(SDA, "The volume to copy to. Whatever it holds is lost."));

const moduleOf = (system: System, number: number): Module => requireModule(system, number, "MCPY9020E");
const nameOf = ({ number }: Module): string => `MODULE ${hex(number, 4)}`;

function requirePartner(system: System, module: Module): void {
  if (!partnerOf(system, module).online) throw refusal("MCPY9021E", `${nameOf(module)} HAS NO PARTNER THAT IS ONLINE`);
}

/** The record types of which this module holds records that its partner lacks. */
function typesWithoutDuplicate(system: System, { prime, isDuplicate }: Module): string {
  const singles = layoutOf(system).allocations.filter(
    ({ equ, dupe, firstPrime, primes }) =>
      !isDuplicate && equ !== undefined && !dupe && prime >= firstPrime && prime < firstPrime + primes,
  );
  return [...new Set(singles.map(({ name }) => name))].join(" ");
}

function requestCopy(system: System, request: Pick<Copy, "kind" | "module" | "sda" | "singles">): void {
  const clash = copiesOf(system).find((copy) => copy.module === request.module || copy.sda === request.sda);
  if (clash) throw refusal("MCPY9024E", `THERE IS ALREADY A COPY FOR ${moduleAndSda(clash.module, clash.sda)}`);
  const unfit = unfitForModule(system, request.sda);
  if (unfit) throw refusal("MCPY9025E", unfit);
  system.store(COPIES).edit().queue = [...copiesOf(system), { ...request, minutesDone: 0, nextTrack: 0 }];
  startCopies(system);
  if (copyOf(system, request.module)?.dueAt === undefined)
    system.reply("MCPY9013I", `COPY IS WAITING FOR ${moduleAndSda(request.module, request.sda)}`);
}

const down = tpfCommand({
  name: "ZMCPY DOWN",
  summary: "Takes a module offline. Its partner then serves alone.",
  access: "update",
  operands: { module },
  run(system, operands) {
    const module = moduleOf(system, operands.module);
    if (!module.online) throw refusal("MCPY9022E", `${nameOf(module)} IS ALREADY OFFLINE`);
    requirePartner(system, module);
    takeOffline(system, module);
    const singles = typesWithoutDuplicate(system, module);
    const lines = singles ? [`ITS RECORDS OF THESE TYPES HAVE NO DUPLICATE, AND ARE OUT OF REACH: ${singles}`] : [];
    system.reply("MCPY9014I", `${moduleAndSda(module.number, module.sda)} IS OFFLINE`, lines);
  },
});

const up = tpfCommand({
  name: "ZMCPY UP",
  summary: "Rebuilds an offline module from its partner, on a volume of your choice, and brings it online there.",
  access: "update",
  operands: { module, sda },
  run(system, { module: number, sda }) {
    const module = moduleOf(system, number);
    if (module.online) throw refusal("MCPY9023E", `${nameOf(module)} IS ONLINE. ZMCPY ALL MOVES AN ONLINE MODULE`);
    requirePartner(system, module);
    const singles = sda === module.sda && vsnAt(system, sda) === module.vsn ? "keep" : "clear";
    requestCopy(system, { kind: "UP", module: number, sda, singles });
    const lost = singles === "clear" ? typesWithoutDuplicate(system, module) : "";
    if (lost) system.warn("MCPY9015W", `ITS RECORDS OF THESE TYPES HAVE NO DUPLICATE, AND WILL BE ZEROS: ${lost}`);
  },
});

const all = tpfCommand({
  name: "ZMCPY ALL",
  summary: "Moves an online module to another volume.",
  access: "update",
  operands: { module, sda },
  run(system, { module: number, sda }) {
    const module = moduleOf(system, number);
    if (!module.online) throw refusal("MCPY9022E", `${nameOf(module)} IS OFFLINE. ZMCPY UP REBUILDS AN OFFLINE MODULE`);
    requestCopy(system, { kind: "ALL", module: number, sda, singles: "copy" });
  },
});

const abort = tpfCommand({
  name: "ZMCPY ABORT",
  summary: "Gives up a module's copy. The module stays as it was.",
  access: "update",
  operands: { module },
  run(system, { module }) {
    const copy = copyOf(system, module);
    if (!copy) throw refusal("MCPY9026E", `THERE IS NO COPY FOR MODULE ${hex(module, 4)}`);
    updateCopy(system, module);
    system.reply("MCPY9016I", `COPY ABORTED FOR ${moduleAndSda(module, copy.sda)}`);
  },
});

const pause = tpfCommand({
  name: "ZMCPY PAUSE",
  summary: "Makes every copy wait until ZMCPY RESTART.",
  access: "update",
  operands: {},
  run(system) {
    if (system.store(COPIES).value.isPaused) throw refusal("MCPY9027E", "MODULE COPY IS ALREADY PAUSED");
    system.store(COPIES).edit().isPaused = true;
    suspendCopies(system);
    system.reply("MCPY9017I", "MODULE COPY IS PAUSED");
  },
});

const restart = tpfCommand({
  name: "ZMCPY RESTART",
  summary: "Lets the copies go on after a pause.",
  access: "update",
  operands: {},
  run(system) {
    if (!system.store(COPIES).value.isPaused) throw refusal("MCPY9027E", "MODULE COPY IS NOT PAUSED");
    system.store(COPIES).edit().isPaused = false;
    system.reply("MCPY9018I", "MODULE COPY IS RESTARTED");
    startCopies(system);
  },
});

function limitsLine(system: System): string {
  const { complex, processor, controlUnit } = system.complexStore(COPY_LIMITS).value;
  return `COMPLEX-${complex} PROC-${processor} CU-${controlUnit}`;
}

const set = tpfCommand({
  name: "ZMCPY SET",
  summary:
    "Sets for the whole complex how many copies may run at once, and shows the limits. Copies that are running go on.",
  access: "update",
  operands: {
    complex: keyword("COMPLEX", integer(1, HIGHEST_LIMITS.complex), "The most in the complex."),
    processor: keyword("PROC", integer(1, HIGHEST_LIMITS.processor), "The most on a processor."),
    controlUnit: keyword("CU", integer(1, HIGHEST_LIMITS.controlUnit), "The most into one control unit."),
  },
  run(system, limits) {
    Object.assign(system.complexStore(COPY_LIMITS).edit(), limits);
    system.reply("MCPY9019I", `MODULE COPY LIMITS ARE ${limitsLine(system)}`);
  },
});

const status = tpfCommand({
  name: "ZMCPY STATus",
  summary: "Shows the limits, and how far each copy has come.",
  access: "query",
  operands: {},
  run(system) {
    const { isPaused, queue } = system.store(COPIES).value;
    const rowOf = (copy: Copy): string => {
      const percent = String((100 * copy.minutesDone) / MINUTES_IN_A_COPY).padStart(3);
      return `${hex(copy.module, 4)}  ${hex(copy.sda, 4)}  ${copy.kind.padEnd(4)}  ${statusOf(copy)}  ${percent}%`;
    };
    replyTable(system, "MCPY9030I", `MODULE COPY STATUS${isPaused ? ", PAUSED" : ""}`, {
      heading: [`LIMITS ${limitsLine(system)}`, "MOD   SDA   TYPE  STATUS   DONE"],
      rows: queue.map(rowOf),
      footing: ["END OF DISPLAY"],
    });
  },
});

export const ZMCPY: readonly TpfCommand[] = [down, up, all, abort, pause, restart, set, status];
