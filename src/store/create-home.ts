import { existsSync } from "node:fs";
import { definitionNames } from "../definitions/index.ts";
import type { PageChanges } from "../engine/index.ts";
import { UserError } from "../text/errors.ts";
import { defaultsAsVariables, type Defaults } from "./defaults.ts";
import { entriesOf } from "./disk/files.ts";
import { DiskFolder } from "./disk/disk-folder.ts";
import { EMPTY_FOLDER, type FileContent } from "./folder.ts";
import { LAYOUT } from "./layout.ts";
import { encodeProfile } from "./profile.ts";
import { replaceContent } from "./replace-content.ts";
import { encodeFile, encodePages } from "./state/state-format.ts";

/** What a new home starts with. */
export interface HomeContent {
  /** The text of site.xml. */
  readonly site: string | Uint8Array;
  /** By data set name, or `NAME/MEMBER`. */
  readonly datasets: ReadonlyMap<string, FileContent>;
  /** All the changes of a fresh engine that has been brought to its starting state. */
  readonly pages: PageChanges;
  readonly defaults: Defaults;
  /** Further files, such as drills, by their paths in the home. They win over what the other fields give. */
  readonly files?: ReadonlyMap<string, FileContent>;
}

/** What file systems, file managers and version control leave in a folder that is otherwise empty. */
const LITTER = new RegExp(
  String.raw`^(lost\+found|\.DS_Store|\._.*|\.localized|\.Spotlight-V100|\.fseventsd|\.TemporaryItems|\.Trash(es|-\d+)?|` +
    String.raw`Thumbs\.db|desktop\.ini|\$RECYCLE\.BIN|System Volume Information|\.directory|\.(git)?keep|\.snapshot)$`,
  "i",
);

/** True if the folder is missing or holds nothing of the user's: a lock that a failed start left does not count. */
export function isEmptyHome(root: string): boolean {
  const folder = new DiskFolder(root);
  folder.settle();
  const holdsNothing = (path: string): boolean => entriesOf(path).every((name) => LITTER.test(name));
  // An empty folder for the data sets is what a container's volume looks like at first.
  const isNothing = (name: string): boolean =>
    name === LAYOUT.private || LITTER.test(name) || (name === LAYOUT.datasets && holdsNothing(folder.path(name)));
  return !existsSync(folder.path(LAYOUT.state)) && entriesOf(root).every(isNothing);
}

export function filesOf(content: HomeContent): Map<string, FileContent> {
  const files = new Map<string, FileContent>([
    [LAYOUT.site, content.site],
    [LAYOUT.state, encodeFile(encodePages(content.pages))],
    [LAYOUT.profile, encodeProfile(defaultsAsVariables(content.defaults))],
    ...(content.files ?? []),
  ]);
  if (content.datasets.size === 0) files.set(LAYOUT.datasets, EMPTY_FOLDER);
  for (const [name, bytes] of content.datasets) files.set(`${LAYOUT.datasets}/${name}`, bytes);
  return files;
}

/** Fills a home, whole or not at all. Returns false, having done nothing, if it is not empty and not to be replaced. */
export function createHome(root: string, content: HomeContent, { replace = false } = {}): boolean {
  const files = filesOf(content);
  if (!replace && !isEmptyHome(root)) return false;
  if (!isEmptyHome(root)) requireHome(root);
  const folder = new DiskFolder(root);
  return folder.exclusively(() => {
    if (!replace && !isEmptyHome(root)) return false;
    replaceContent(folder, files);
    return true;
  });
}

/**
 * True of a folder that has site.xml and has never run. With BCM's definition files it is more likely a home that has lost
 * its state, and so is for `recover`.
 */
export function isBareSite(root: string): boolean {
  const folder = new DiskFolder(root);
  const exists = (path: string): boolean => existsSync(folder.path(path));
  if (exists(LAYOUT.state) || !exists(LAYOUT.site)) return false;
  const hasDefinitions = folder.entries(LAYOUT.datasets).some((name) => definitionNames(name));
  return ![LAYOUT.previousState, LAYOUT.profile].some(exists) && !hasDefinitions;
}

/** Guards against a mistyped --home: we neither use nor replace a folder of other things. */
export function requireHome(root: string): void {
  const folder = new DiskFolder(root);
  if (existsSync(folder.path(LAYOUT.site)) || existsSync(folder.path(LAYOUT.state))) return;
  throw new UserError(`${root} is not empty and is not a ykterm home: it has no ${LAYOUT.site}. Name another folder.`);
}
