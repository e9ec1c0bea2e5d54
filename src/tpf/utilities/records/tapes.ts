/** General tapes. A command that names one waits until ZTMNT mounts it, and the tape's data is the file at its path. */
import { posix } from "node:path";
import { choice, positional, required, word } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { zeroPadded } from "../../../text/numbers.ts";
import { tpfCommand } from "../../console/command.ts";
import { fields, refusal, type Service, type StoreDeclaration, type System } from "../../system/index.ts";
import { SDA } from "../modules.ts";
import { ASKED_RESTORE, askToRestore, describe, initialize, save, type Ordinals } from "./tasks.ts";

/** What a command does with a file. */
type Task =
  | { readonly verb: "SAVE"; readonly path: string; readonly ordinals: Ordinals }
  | { readonly verb: "INITIALIZE"; readonly path: string; readonly ordinals: Ordinals; readonly header: string }
  | { readonly verb: "DISPLAY" | "RESTORE"; readonly path: string };

interface Mount {
  readonly sda: number;
  readonly use: "INPUT" | "OUTPUT";
}

interface Tape {
  /** The number in its VSN. A tape that has never been written has none. */
  readonly reel?: number;
  readonly mount?: Mount;
  readonly waiting?: Task;
}

const { count, optional, text } = fields;
const ordinals = fields.record<Ordinals>({ name: text, first: count, last: count });
const reading = fields.record<Task>({ verb: fields.oneOf("DISPLAY", "RESTORE"), path: text });

const TAPES: StoreDeclaration<{ readonly reels: number; readonly byName: Readonly<Record<string, Tape>> }> = {
  name: "generaltapes",
  fields: {
    reels: count,
    byName: fields.dictionary(
      fields.record<Tape>({
        reel: optional(count),
        mount: optional(fields.record<Mount>({ sda: count, use: fields.oneOf("INPUT", "OUTPUT") })),
        waiting: optional(
          fields.variants<Task>("verb", {
            SAVE: fields.record<Task>({ verb: fields.oneOf("SAVE"), path: text, ordinals }),
            INITIALIZE: fields.record<Task>({ verb: fields.oneOf("INITIALIZE"), path: text, ordinals, header: text }),
            DISPLAY: reading,
            RESTORE: reading,
          }),
        ),
      }),
    ),
  },
  initial: () => ({ reels: 0, byName: {} }),
};

const DIRECTORY = "/dev/tpf_tape/";
const TAPE_NAME = /^[A-Z][A-Z\d]{2}$/;
const BLOCK_BYTES = 32_760;

const tapeNamed = (system: System, name: string): Tape => system.store(TAPES).value.byName[name] ?? {};
const useOf = (task: Task): Mount["use"] => ("ordinals" in task ? "OUTPUT" : "INPUT");

function updateTape(system: System, name: string, change: Tape): void {
  const tapes = system.store(TAPES).edit();
  tapes.byName = { ...tapes.byName, [name]: { ...tapeNamed(system, name), ...change } };
}

function perform(system: System, task: Task): void {
  if (task.verb === "SAVE") save(system, task.ordinals, task.path);
  else if (task.verb === "INITIALIZE") initialize(system, task.ordinals, task.header, task.path);
  else if (task.verb === "DISPLAY") describe(system, task.path);
  else askToRestore(system, task.path);
}

function labelLine(reel: number | undefined, blocks: number): string {
  return `${" ".repeat(10)}VSN A${zeroPadded(reel ?? 0, 5)} G0001 S0001 F38K SL BZOS ${blocks} COMP NOENC`;
}

/** The tape is removed when the task is done. */
function performOnTape(system: System, name: string, mount: Mount, task: Task, reel: number | undefined): void {
  perform(system, task);
  removeTape(system, name, mount, reel);
}

function removeTape(system: System, name: string, { sda }: Mount, reel: number | undefined): void {
  updateTape(system, name, { reel, mount: undefined, waiting: undefined });
  const blocks = Math.ceil(system.files.read(DIRECTORY + name).length / BLOCK_BYTES);
  system.reply("COTC0300A", `TCLS HPN REMOVE ${name} FROM DEVICE ${hex(sda, 4)}`, [labelLine(reel, blocks)]);
}

/** The name of the tape that a path stands for. An ordinary file has none. */
function tapeAt(given: string): string | undefined {
  const path = posix.normalize(`/${given}`);
  if (!path.startsWith(DIRECTORY)) return undefined;
  const name = path.slice(DIRECTORY.length);
  if (!TAPE_NAME.test(name)) throw refusal("TMNT9001E", `A TAPE'S NAME IS THREE CAPITALS OR DIGITS, NOT '${name}'`);
  return name;
}

/** For a writer that cannot wait for a mount: throws unless the path is a file, or a tape that is mounted for output. */
export function checkOutput(system: System, path: string): void {
  system.files.checkWritable(path);
  const name = tapeAt(path);
  if (name !== undefined && tapeNamed(system, name).mount?.use !== "OUTPUT")
    throw refusal("TMNT9007E", `TAPE ${name} IS NOT MOUNTED FOR OUTPUT. ZTMNT MOUNTS IT`);
}

/** Removes the tape, if the path that has been written is one. */
export function closeOutput(system: System, path: string): void {
  const name = tapeAt(path);
  if (name === undefined) return;
  const { mount, reel } = tapeNamed(system, name);
  if (mount) removeTape(system, name, mount, reel);
}

/** Does a task at once, unless its path is that of a tape which has yet to be mounted. */
export function performOrAskForTape(system: System, task: Task): void {
  const use = useOf(task);
  if (use === "OUTPUT") system.files.checkWritable(task.path);
  const name = tapeAt(task.path);
  if (name === undefined) return perform(system, task);

  if (use === "INPUT" && !system.files.exists(task.path))
    throw refusal("TMNT9002E", `TAPE ${name} HAS NOT BEEN WRITTEN`);
  const { mount, reel, waiting } = tapeNamed(system, name);
  if (mount?.use === use) return performOnTape(system, name, mount, task, reel);
  if (waiting) system.warn("TMNT9003W", `THE ${waiting.verb} THAT WAS WAITING FOR TAPE ${name} IS CANCELED`);
  updateTape(system, name, { mount: undefined, waiting: task });
  system.reply("COSK0079A", `*CP* HPN MOUNT ${name} TAPE FOR ${use}`);
}

export const ztmnt = tpfCommand({
  name: "ZTMNT",
  summary: `Mounts a tape for the command that waits for it, or else for the next that names ${DIRECTORY}name.`,
  access: "update",
  operands: {
    name: required(positional(word("name", "three letters or digits, such as GEN", TAPE_NAME), "The tape's name.")),
    sda: required(positional(SDA, "The tape drive. Any device that is not a volume will do.")),
    mode: required(positional(choice("AO", "A0", "AI"), "AO or A0 mounts it for output, and AI for input.")),
  },
  run(system, { name, sda, mode }) {
    const mount: Mount = { sda, use: mode === "AI" ? "INPUT" : "OUTPUT" };
    const { reels, byName } = system.store(TAPES).value;
    const { waiting, reel: written } = tapeNamed(system, name);
    const occupant = Object.keys(byName).find((other) => other !== name && byName[other]?.mount?.sda === sda);
    if (system.volumeAt(sda)) throw refusal("TMNT9004E", `DEVICE ${hex(sda, 4)} IS NOT A TAPE DRIVE`);
    if (occupant) throw refusal("TMNT9005E", `TAPE ${occupant} IS MOUNTED ON DEVICE ${hex(sda, 4)}`);
    if (waiting && useOf(waiting) !== mount.use)
      throw refusal("TMNT9006E", `TAPE ${name} IS WANTED FOR ${useOf(waiting)}`);
    if (mount.use === "INPUT" && !system.files.exists(DIRECTORY + name))
      throw refusal("TMNT9002E", `TAPE ${name} HAS NOT BEEN WRITTEN`);

    const reel = mount.use === "OUTPUT" ? reels + 1 : written;
    system.reply("COTM0310I", `TMNT HPN TAPE ${name} MOUNTED ON DEVICE ${hex(sda, 4)}`, [labelLine(reel, 0)]);
    if (waiting) performOnTape(system, name, mount, waiting, reel);
    else updateTape(system, name, { reel, mount });
    if (mount.use === "OUTPUT") system.store(TAPES).edit().reels = reels + 1;
  },
});

/** The commands that wait for the operator are programs, and so end when the system stops. */
export const promptService: Service = {
  stopping(system) {
    system.store(ASKED_RESTORE).reset();
    for (const name of Object.keys(system.store(TAPES).value.byName))
      updateTape(system, name, { mount: undefined, waiting: undefined });
  },
};
