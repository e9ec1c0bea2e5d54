/** A system's programs, which are the members of one data set. */
import { Program } from "../../rexx/index.ts";
import { formatDatasetReference } from "../../store/datasets.ts";
import { decodeText } from "../../text/decode.ts";
import { UserError } from "../../text/errors.ts";
import { unnumberedExec } from "../../text/sequence-numbers.ts";
import type { System } from "../system/index.ts";
import type { Ecb } from "./ecb.ts";
import { DUMPS, ProgramFault } from "./faults.ts";

export const PROGRAM_NAME = /^[A-Z@#$][A-Z\d@#$]{3}$/;

/** So many texts of one program stay compiled, since waiting ECBs may have older ones. */
const TEXTS_KEPT = 4;

const sourceIn = (bytes: Buffer): string => unnumberedExec(decodeText(bytes, "the member"));

/** The program's text as it is now, or the fault that entering it would be. */
export function readProgram(system: System, program: string): string | ProgramFault {
  const absent = (cause: string): ProgramFault => new ProgramFault(DUMPS.noProgram, cause);
  const { programs } = system.description;
  if (programs === undefined) return absent(`THERE IS NO PROGRAM ${program}. THE SYSTEM HAS NO programs IN site.xml`);
  if (!PROGRAM_NAME.test(program)) return absent(`'${program}' IS NOT A PROGRAM NAME OF FOUR CHARACTERS`);
  const member = { name: programs, member: program };
  try {
    return system.home.datasets.parsed(member, sourceIn) ?? absent(`THERE IS NO PROGRAM ${program} IN ${programs}`);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return absent(`${formatDatasetReference(member)} CANNOT BE READ. ${error.message}`);
  }
}

export const hasProgram = (system: System, program: string): boolean =>
  typeof readProgram(system, program) === "string";

export function programsOf({ home, description: { programs } }: System): string[] {
  return programs === undefined ? [] : home.datasets.members(programs).filter((member) => PROGRAM_NAME.test(member));
}

/** Keeps what is needed to enter a program. */
export class Library {
  private readonly sources = new Map<string, string | ProgramFault>();
  private readAt?: number;
  private readonly compiled = new Map<string, { readonly source: string; readonly code: Program }[]>();

  constructor(private readonly system: System) {}

  /** Like `readProgram`. Nothing in an update of the engine writes a member, so the entries of one share a reading. */
  sourceOf(program: string): string | ProgramFault {
    const { revision } = this.system.home.simulation;
    if (this.readAt !== revision) this.sources.clear();
    this.readAt = revision;
    const source = this.sources.get(program) ?? readProgram(this.system, program);
    this.sources.set(program, source);
    return source;
  }

  /** Compiles a program once for each text of it. */
  codeOf({ program, source }: Ecb): Program {
    const texts = this.compiled.get(program) ?? [];
    const known = texts.find((text) => text.source === source);
    if (known) return known.code;
    const code = new Program(source, program);
    this.compiled.set(program, [{ source, code }, ...texts].slice(0, TEXTS_KEPT));
    return code;
  }
}
