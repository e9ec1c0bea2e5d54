/** Finds the source of a program that is not running. */
import { statSync } from "node:fs";
import { Program } from "../rexx/index.ts";
import type { Home } from "../store/home.ts";
import { unlessFailing, UserError } from "../text/errors.ts";
import { parseDatasetName, type DatasetName } from "../text/identifiers.ts";
import { unquote } from "../text/quotes.ts";
import { unnumberedExec } from "../text/sequence-numbers.ts";
import { ExecLibrary, execFileIn, type ExecSource } from "../tso/exec/library.ts";
import type { TsoSession } from "../tso/index.ts";

export type Library = Pick<ExecSource, "dataset" | "folder">;

export const nameOfLibrary = ({ dataset, folder }: Library): string => dataset ?? folder ?? "";

/** A partitioned data set by its full name, or else a folder. */
export function libraryNamed(home: Home, text: string, mayBeFolder: boolean): Library {
  const dataset = parseDatasetName(unquote(text).toUpperCase());
  if (dataset && home.datasets.organisation(dataset) === "partitioned") return { dataset };
  if (!mayBeFolder) throw new UserError(`${text} is not a partitioned data set.`);
  if (unlessFailing("any", () => statSync(text).isDirectory())) return { folder: text };
  throw new UserError(`${text} is neither a partitioned data set nor a folder.`);
}

function memberOf(session: TsoSession, name: DatasetName, member: string): ExecSource | undefined {
  const isThere = session.home.datasets.members(name).includes(member);
  return isThere ? session.attachment(ExecLibrary).read({ name, member }) : undefined;
}

export function sourceIn(session: TsoSession, libraries: readonly Library[], name: string): ExecSource | undefined {
  for (const { dataset, folder = "" } of libraries) {
    const source = dataset ? memberOf(session, dataset, name) : execFileIn(folder, name);
    if (source) return source;
  }
  return undefined;
}

export const compiled = ({ text, name }: ExecSource): Program => new Program(unnumberedExec(text), name);
