/** Where drills are found: those that ship, and the home's own, which win over any of the same name. */
import { existsSync } from "node:fs";
import { join, parse } from "node:path";
import { LEVELS, parseDrill, type Drill } from "../definitions/drill/index.ts";
import { decodeAndParse } from "../definitions/index.ts";
import type { HomeFolder } from "../store/folder.ts";
import { LAYOUT } from "../store/layout.ts";
import { sha256 } from "../text/sha256.ts";
import { FileError, UserError } from "../text/errors.ts";
import { DISK, type FileReader } from "../text/file-reader.ts";
import { packageFile } from "../text/package-files.ts";

export interface DrillFile {
  readonly name: string;
  readonly drill: Drill;
  /** Where it was read from, and the SHA-256 of its bytes. */
  readonly path: string;
  readonly checksum: string;
  /** Makes an error at the element that `part` was read from, for a fault that shows only on a particular site. */
  errorAt(part: object, text: string): FileError;
}

/** A bad file is listed with its error, so that it does not hide the others. */
export type ListedDrill = DrillFile | { readonly name: string; readonly drill?: undefined; readonly error: UserError };

const SHIPPED = packageFile("config", LAYOUT.drills);

export function readDrill(path: string, reader: FileReader = DISK): DrillFile {
  const bytes = reader.read(path);
  const reading = decodeAndParse(bytes, path, (text) => parseDrill(text, path, true), true);
  return {
    name: parse(path).name.toLowerCase(),
    drill: reading.value,
    path,
    checksum: sha256(bytes),
    errorAt: (part, text) => new FileError(path, [{ severity: "error", ...reading.placeOf(part), text }]),
  };
}

function pathsByName(home: HomeFolder): Map<string, string> {
  const folders = [SHIPPED, home.path(LAYOUT.drills)];
  return new Map(
    folders.flatMap((folder) =>
      home.reader
        .entries(folder)
        .map(({ name }) => name)
        .filter((entry) => /^[^.].*\.xml$/i.test(entry))
        .map((entry) => [parse(entry).name.toLowerCase(), join(folder, entry)] as const),
    ),
  );
}

/**
 * Lists the easiest first, with z/OS's drills before z/TPF's, and last those that have no level. On a panel the home's own
 * drills go first, so that those that ship do not push them off it.
 */
export function listDrills(home: HomeFolder, { ownFirst = false } = {}): ListedDrill[] {
  const paths = pathsByName(home);
  const place = ({ name }: ListedDrill): number => Number(ownFirst && paths.get(name)?.startsWith(SHIPPED));
  const rank = ({ drill }: ListedDrill): number =>
    drill?.level
      ? LEVELS.indexOf(drill.level) + (drill.applications[0]?.system ? LEVELS.length : 0)
      : 2 * LEVELS.length;
  return [...paths]
    .map(([name, path]): ListedDrill => {
      try {
        return readDrill(path, home.reader);
      } catch (error) {
        if (error instanceof UserError) return { name, error };
        throw error;
      }
    })
    .sort((a, b) => place(a) - place(b) || rank(a) - rank(b) || (a.name < b.name ? -1 : 1));
}

export function findDrill(home: HomeFolder, nameOrPath: string): DrillFile {
  const paths = pathsByName(home);
  const path = paths.get(nameOrPath.toLowerCase());
  if (path !== undefined) return readDrill(path, home.reader);
  if (/[./\\]/.test(nameOrPath) || existsSync(nameOrPath)) return readDrill(nameOrPath);
  throw new UserError(`There is no drill ${nameOrPath}. There are: ${[...paths.keys()].sort().join(", ")}.`);
}
