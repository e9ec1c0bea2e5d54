/** Where execs are found. */
import { lstatSync } from "node:fs";
import { join } from "node:path";
import { formatDatasetReference, parseMemberName, type DatasetReference } from "../../store/datasets.ts";
import { entriesOf } from "../../store/disk/files.ts";
import { UserError } from "../../text/errors.ts";
import type { DatasetName } from "../../text/identifiers.ts";
import { packageFile } from "../../text/package-files.ts";
import { readTextFile } from "../../text/read-file.ts";
import { Allocations } from "../datasets/allocations.ts";
import { librariesOfType, readDataset } from "../datasets/records.ts";
import type { TsoSession } from "../session.ts";

export interface ExecSource {
  readonly name: string;
  readonly text: string;
  readonly ddName?: string;
  /** The execs that it calls are looked for here first: in its data set, or the folder of its file. */
  readonly dataset?: DatasetName;
  readonly folder?: string;
}

export const EXEC_FILE_NAME = /^([^.]+)(\.(?:rexx?|exec))?(?:\.txt)?$/i;

export const LIBRARY_TYPES = ["EXEC", "CLIST"] as const;
export type LibraryType = (typeof LIBRARY_TYPES)[number];

export const LIBRARY_DD_NAMES = {
  User: { EXEC: "SYSUEXEC", CLIST: "SYSUPROC" },
  System: { EXEC: "SYSEXEC", CLIST: "SYSPROC" },
} as const;

/** An exec, with the reasons why z/OS would not run it from where it lies. */
export interface FoundExec {
  readonly exec: ExecSource;
  readonly unallocated?: string;
  readonly takenForClist?: string;
}

interface SearchStep {
  readonly level: "User" | "Application" | "System";
  readonly type: LibraryType;
  readonly names: readonly DatasetName[];
  readonly ddName?: string;
  /** Whether ALTLIB has allocated the DD name, and so must free it. */
  readonly ownsDdName?: boolean;
}

/** Searches a session's libraries for execs, in TSO's order. It is a session attachment. */
export class ExecLibrary {
  /** The libraries that ALTLIB has activated, the latest last. */
  readonly applications: Omit<SearchStep, "level">[] = [];
  /** The DD names of the user and system levels that are searched. */
  readonly searched = new Set<string>(Object.values(LIBRARY_DD_NAMES.System));

  constructor(private readonly session: TsoSession) {}

  reset(): void {
    this.applications.length = 0;
    this.searched.clear();
    for (const ddName of Object.values(LIBRARY_DD_NAMES.System)) this.searched.add(ddName);
  }

  searchOrder(): SearchStep[] {
    const allocations = this.session.attachment(Allocations);
    const allocated = (level: "User" | "System"): SearchStep[] =>
      LIBRARY_TYPES.map((type) => ({ level, type, ddName: LIBRARY_DD_NAMES[level][type] }))
        .filter(({ ddName }) => this.searched.has(ddName))
        .map((step) => ({ ...step, names: allocations.datasetsOf(step.ddName).map(({ name }) => name) }));
    const latest = LIBRARY_TYPES.flatMap((type) => this.applications.findLast((active) => active.type === type) ?? []);
    return [
      ...allocated("User"),
      ...latest.map((step) => ({ ...step, level: "Application" as const })),
      ...allocated("System"),
    ];
  }

  read(reference: DatasetReference, ddName?: string): ExecSource {
    const name = reference.member ?? formatDatasetReference(reference);
    return { name, text: readDataset(this.session, reference), ddName, dataset: reference.name };
  }

  /** Whether an exec is run in place of our own command or function of this name, which z/OS would never do. */
  mayHide(name: string): boolean {
    const { commands, home } = this.session;
    return !commands.reservedNames.has(name) && !home.strictness.strict;
  }

  /** Finds an exec in order to run it. A lapse gets a warning, or under --strict the exec is not found or refused. */
  find(name: string, caller: ExecSource | undefined, inJob: boolean = false): ExecSource | undefined {
    const { exec, unallocated, takenForClist } = this.search(name, caller) ?? {};
    const { strictness } = this.session.home;
    if (takenForClist && strictness.refuses(takenForClist)) throw new UserError(takenForClist);
    // A user at a terminal has libraries from logging on, but on z/OS a job has only those that it names.
    return inJob && unallocated && strictness.refuses(unallocated) ? undefined : exec;
  }

  search(name: string, caller: ExecSource | undefined): FoundExec | undefined {
    const member = parseMemberName(name);
    if (member === undefined) return undefined;
    for (const { level, type, names, ddName } of this.searchOrder()) {
      const exec = this.findMember(member, names, level === "Application" ? undefined : ddName);
      if (exec) return { exec, takenForClist: type === "CLIST" ? clistFault(exec) : undefined };
    }
    const nearby =
      this.findMember(member, caller?.dataset ? [caller.dataset] : []) ??
      (caller?.folder === undefined ? undefined : execFileIn(caller.folder, member));
    if (nearby) return { exec: nearby };
    const exec = this.findMember(member, librariesOfType(this.session, "EXEC"));
    if (exec) {
      const cause = `the job has not allocated ${exec.dataset} to SYSEXEC`;
      return { exec, unallocated: `z/OS would not find the exec ${member}, as ${cause}.` };
    }
    const ours = execFileIn(packageFile("panels", "ispf", "site"), member);
    return ours && { exec: ours };
  }

  private findMember(member: string, libraries: readonly DatasetName[], ddName?: string): ExecSource | undefined {
    const name = libraries.find((library) => this.session.home.datasets.members(library).includes(member));
    return name && this.read({ name, member }, ddName);
  }
}

/** Where a CLIST is expected, z/OS takes anything for one whose first line has no comment that says REXX. */
export function clistFault({ name, text }: ExecSource): string | undefined {
  if (/^[^\n]*\/\*[^\n]*REXX/i.test(text)) return undefined;
  return `z/OS would run ${name} as a CLIST, since its first line has no comment that says REXX.`;
}

/** Looks for a plain file directly in `folder`, whose extension or first line marks it as an exec. */
export function execFileIn(folder: string, name: string): ExecSource | undefined {
  for (const entry of entriesOf(folder).sort()) {
    const [, stem, extension] = EXEC_FILE_NAME.exec(entry) ?? [];
    if (stem?.toUpperCase() !== name) continue;
    const path = join(folder, entry);
    if (!lstatSync(path).isFile()) continue;
    const text = readTextFile(path);
    if (extension || text.trimStart().startsWith("/*")) return { name, text, folder };
  }
  return undefined;
}
