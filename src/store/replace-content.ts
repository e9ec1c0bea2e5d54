import { posix } from "node:path";
import { decodeText } from "../text/decode.ts";
import { UserError } from "../text/errors.ts";
import { EMPTY_FOLDER, isWithin, type FileContent, type HomeFolder } from "./folder.ts";
import { keepingHistory } from "./history.ts";
import { CONTENT, LAYOUT, mayBeLink } from "./layout.ts";
import { withNewGeneration } from "./state/state-format.ts";

const TPF_FOLDER = new Set([LAYOUT.tpf]);

/** It goes by the text alone, since the file may be one that cannot be read as a site. */
function declaresTpf(site: FileContent | undefined): boolean {
  if (site === undefined || site === EMPTY_FOLDER) return false;
  try {
    return decodeText(Buffer.from(site), LAYOUT.site).includes("<TpfSystem");
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/**
 * Replaces a home's content, and leaves its snapshots alone. Only what differs is touched, so links, mount points and
 * modes stay, and no reader finds a file missing. A new file gets the mode that it has in the folder `source`.
 */
export function replaceContent(folder: HomeFolder, files: ReadonlyMap<string, FileContent>, source?: string): void {
  // In a home that has no z/TPF system, and is getting none, a folder of that name is the user's own.
  const hasTpf = declaresTpf(files.get(LAYOUT.site)) || declaresTpf(folder.read(LAYOUT.site));
  const isReplaced = (path: string): boolean => hasTpf || !isWithin(TPF_FOLDER, path);
  const wanted = new Map([...files].filter(([path]) => isReplaced(path)));
  const state = wanted.get(LAYOUT.state);
  if (state instanceof Buffer) wanted.set(LAYOUT.state, withNewGeneration(state)).set(LAYOUT.previousState, state);
  const kinds = kindsOf(wanted);
  const present = folder.walk(CONTENT.filter(isReplaced));

  const remove = new Set<string>();
  for (const [path, { kind }] of present) if (kinds.get(path) !== kind && !isWithin(remove, path)) remove.add(path);
  // A link among the data sets is no part of the content, and goes only if it is in the way.
  for (const path of kinds.keys())
    if (!present.has(path) && !mayBeLink(path) && !isWithin(remove, path) && isLinkOrDevice(folder, path))
      remove.add(path);

  const isAlreadyThere = (path: string, content: FileContent): boolean => {
    const facts = remove.has(path) ? undefined : present.get(path);
    if (!facts || content === EMPTY_FOLDER) return facts !== undefined;
    return facts.size === Buffer.byteLength(content) && (folder.read(path)?.equals(Buffer.from(content)) ?? false);
  };
  const write = new Map([...wanted].filter(([path, content]) => !isAlreadyThere(path, content)));
  const originalOf = (path: string): string | undefined => {
    if (path === LAYOUT.previousState) return LAYOUT.state;
    return source !== undefined && files.has(path) && !present.has(path) ? `${source}/${path}` : undefined;
  };
  folder.commit(keepingHistory(folder, { write, remove: [...remove], originalOf }));
}

/** The kind of each path, and of each folder above it. A folder comes before what it holds. */
function kindsOf(files: ReadonlyMap<string, FileContent>): Map<string, "file" | "folder"> {
  const kinds = new Map<string, "file" | "folder">();
  const add = (path: string, kind: "file" | "folder"): void => {
    if (path === "." || kinds.has(path)) return;
    add(posix.dirname(path), "folder");
    kinds.set(path, kind);
  };
  for (const [path, content] of files) add(path, content === EMPTY_FOLDER ? "folder" : "file");
  return kinds;
}

function isLinkOrDevice(folder: HomeFolder, path: string): boolean {
  const facts = folder.facts(path);
  return facts !== undefined && (facts.isLink || facts.kind === "other");
}
