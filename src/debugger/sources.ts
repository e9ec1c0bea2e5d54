/** Finds the source of programs, and says where it was found. */
import { statSync } from "node:fs";
import type { Execution } from "../rexx/debug/index.ts";
import { Program } from "../rexx/index.ts";
import { unlessFailing, UserError } from "../text/errors.ts";
import { parseDatasetName } from "../text/identifiers.ts";
import { unquote } from "../text/quotes.ts";
import { unnumberedExec } from "../text/sequence-numbers.ts";
import { ExecLibrary, execFileIn, type ExecSource } from "../tso/exec/library.ts";
import type { TsoSession } from "../tso/index.ts";

export type Library = Pick<ExecSource, "dataset" | "folder">;

export class Sources {
  private path: readonly Library[] = [];
  /** The programs whose place has been given since the path was set. */
  private readonly located = new Set<string>();

  constructor(
    private readonly session: () => TsoSession,
    private readonly print: (line: string) => void,
  ) {}

  /** Each name is that of a partitioned data set in full, or else of a folder. */
  setPath(names: readonly string[], mayUseFolders: boolean): void {
    this.path = names.map((name) => {
      const dataset = parseDatasetName(unquote(name).toUpperCase());
      if (dataset && this.session().home.datasets.organisation(dataset) === "partitioned") return { dataset };
      if (!mayUseFolders) throw new UserError(`${name} is not a partitioned data set.`);
      if (unlessFailing("any", () => statSync(name).isDirectory())) return { folder: name };
      throw new UserError(`${name} is neither a partitioned data set nor a folder.`);
    });
    this.located.clear();
  }

  /** Looks on the path, then in `libraries`, and then wherever TSO would look for an exec that `caller` calls. */
  find(name: string, libraries: readonly Library[], caller: ExecSource | undefined): Program | undefined {
    const source =
      this.search([...this.path, ...libraries], name) ??
      (caller && this.session().attachment(ExecLibrary).search(name, caller)?.exec);
    return source && this.take(source);
  }

  /** Says so if a program that is running is on the path, and whether that is the text which it runs. */
  compare(name: string, running: () => Execution): void {
    const source = this.located.has(name) ? undefined : this.search(this.path, name);
    if (source && this.take(source).lines.join("\n") !== running().lines.join("\n"))
      this.print(`That is not the text that is running. The debugger shows the running text of ${name}.`);
  }

  private search(libraries: readonly Library[], member: string): ExecSource | undefined {
    const session = this.session();
    for (const { dataset: name, folder = "" } of libraries) {
      if (name && session.home.datasets.members(name).includes(member))
        return session.attachment(ExecLibrary).read({ name, member });
      const file = name ? undefined : execFileIn(folder, member);
      if (file) return file;
    }
    return undefined;
  }

  /** The ID is IBM's (z/TPF debugger presentation, "Remote Debug Info"). */
  private take({ name, text, dataset, folder }: ExecSource): Program {
    if (!this.located.has(name)) this.print(`DEBUG8145I The source of ${name} is in ${dataset ?? folder}.`);
    this.located.add(name);
    return new Program(unnumberedExec(text), name);
  }
}
