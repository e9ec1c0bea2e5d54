/** ZUVTP: the virtual tape drives of site.xml (ResourcePak for z/TPF Product Guide, "ZUVTP"). A tape holds no data. */
import type { Editable } from "../../engine/index.ts";
import { alternatives, keyword, required, word } from "../../shell/index.ts";
import { hex } from "../../text/hex.ts";
import { deviceNumber } from "../../text/identifiers.ts";
import { zeroPadded } from "../../text/numbers.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { fields, refusal, type System, type TableDeclaration } from "../system/index.ts";
import { SDA, SHORT_NAME } from "./arrays.ts";

/** A drive that has a tape. An empty one is never filling, so it needs no row. */
interface Drive {
  readonly vsn: string;
  /** The synonym from which it takes the next tape after each unload. */
  readonly fill?: string;
}

/** The tape library of one site, which its systems share. */
interface Library {
  /** By SDA. */
  readonly drives: Readonly<Record<string, Drive>>;
  readonly lastScratch: number;
}

const LIBRARIES: TableDeclaration<string, Library> = {
  name: "tapelibraries",
  fields: {
    drives: fields.dictionary(fields.record<Drive>({ vsn: fields.text, fill: fields.optional(fields.text) })),
    lastScratch: fields.count,
  },
};

const SCRATCH_TAPES = 9999;
const newLibrary = (): Library => ({ drives: {}, lastScratch: 0 });

class TapeUnit {
  readonly name: string;
  private readonly synonyms: readonly string[];

  constructor(
    private readonly system: System,
    sda: number,
  ) {
    const { site, tapeDrives } = system.description;
    const declared = tapeDrives?.find((drive) => drive.sda === sda);
    this.name = hex(sda, 4);
    if (!declared && system.engine.volumes.atDevice(site, deviceNumber(sda)))
      throw refusal("UVTP0005E", `DEVICE ${this.name} UNSUPPORTED CU`, ["IT IS A DISK"]);
    if (!declared) throw refusal("UVTP0003E", `DEVICE ${this.name} NOT CONFIGURED`);
    this.synonyms = declared.synonyms ?? [];
  }

  get drive(): Drive | undefined {
    return this.library.drives[this.name];
  }

  /** The SDA of the drive that has the tape. */
  holderOf(vsn: string): string | undefined {
    return Object.entries(this.library.drives).find(([, drive]) => drive.vsn === vsn)?.[0];
  }

  /** Why the drive cannot take tapes from that synonym, as the further lines of a message. */
  objectionTo(synonym: string): string[] | undefined {
    return this.synonyms.includes(synonym) ? undefined : [`DEVICE ${this.name} DOES NOT KNOW THE SYNONYM ${synonym}`];
  }

  nextScratch(): string {
    const library = this.edit();
    let vsn: string;
    do vsn = `BB${zeroPadded((library.lastScratch = (library.lastScratch % SCRATCH_TAPES) + 1), 4)}`;
    while (this.holderOf(vsn));
    return vsn;
  }

  /** Sets what the drive has, and replies with that. */
  set(drive: Drive | undefined): void {
    const others = Object.entries(this.library.drives).filter(([name]) => name !== this.name);
    this.edit().drives = Object.fromEntries(drive ? [...others, [this.name, drive]] : others);
    this.system.reply(...this.status);
  }

  get status(): [id: string, text: string] {
    const { drive, name } = this;
    if (!drive) return ["UVTP0008I", `NO TAPE LOADED ON ${name} FILL-NONE`];
    const loaded = `VSN ${drive.vsn} LOADED ON ${name}`;
    return drive.fill ? ["UVTP0009I", `${loaded} FILL-AUTO SYN-${drive.fill}`] : ["UVTP000AI", `${loaded} FILL-NONE`];
  }

  private get library(): Library {
    return this.system.engine.guests.table(LIBRARIES).get(this.system.description.site) ?? newLibrary();
  }

  private edit(): Editable<Library> {
    return this.system.engine.guests.table(LIBRARIES).provide(this.system.description.site, newLibrary);
  }
}

const DEVICE = required(keyword("DEVice", SDA, "The tape drive."));
const SYNONYM = keyword("SYNonym", SHORT_NAME, "A pool of scratch tapes.");

export const ZUVTP: readonly TpfCommand[] = [
  tpfCommand({
    name: "ZUVTP LOAD",
    summary: "Loads a named tape, or the next scratch tape, on an empty drive.",
    access: "update",
    operands: {
      sda: DEVICE,
      synonym: SYNONYM,
      vsn: keyword("VSN", word("vsn", "6 letters and digits", /^[A-Z\d]{6}$/), "The tape."),
    },
    rules: [{ exactlyOne: ["synonym", "vsn"] }],
    run(system, { sda, synonym, vsn }) {
      const unit = new TapeUnit(system, sda);
      if (unit.drive) throw refusal("UVTP0004E", `TAPE ALREADY LOADED ON DEVICE ${unit.name}`);
      const holder = vsn && unit.holderOf(vsn);
      const objection = synonym ? unit.objectionTo(synonym) : holder && [`TAPE ${vsn} IS ON DEVICE ${holder}`];
      if (objection) throw refusal("UVTP0001E", "LOAD FAILED", objection);
      unit.set({ vsn: vsn ?? unit.nextScratch() });
    },
  }),
  tpfCommand({
    name: "ZUVTP FILL",
    summary: "Keeps a drive loaded: it takes the next scratch tape now if it is empty, and after each unload.",
    access: "update",
    operands: { sda: DEVICE, synonym: required(SYNONYM) },
    run(system, { sda, synonym }) {
      const unit = new TapeUnit(system, sda);
      const objection = unit.objectionTo(synonym);
      if (objection) throw refusal("UVTP000BE", "FILL REQUEST FAILED CHECK SOURCE SYNONYM", objection);
      unit.set({ vsn: unit.drive?.vsn ?? unit.nextScratch(), fill: synonym });
    },
  }),
  tpfCommand({
    name: "ZUVTP QUERy",
    summary: "Shows which tape a drive has, and whether it is kept loaded.",
    access: "query",
    operands: { sda: DEVICE },
    run: (system, { sda }) => system.reply(...new TapeUnit(system, sda).status),
  }),
  tpfCommand({
    name: "ZUVTP UNLoad",
    summary: "Unloads a drive's tape.",
    access: "update",
    operands: { sda: DEVICE, scope: alternatives(["NOALL", "ALL"], "ALL also ends FILL. NOALL is the default.") },
    run(system, { sda, scope }) {
      const unit = new TapeUnit(system, sda);
      if (!unit.drive) throw refusal(...unit.status, ["THERE IS NOTHING TO UNLOAD"]);
      const { fill } = unit.drive;
      unit.set(fill && scope !== "ALL" ? { vsn: unit.nextScratch(), fill } : undefined);
    },
  }),
];
