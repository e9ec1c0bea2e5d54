import { UserError } from "../text/errors.ts";

/** Where things are in a home, relative to its folder. What is under private/ is ours; users may touch the rest. */
export const LAYOUT = {
  site: "site.xml",
  datasets: "datasets",
  /** Panels and messages that override ours of the same name. */
  panels: "panels",
  drills: "drills",
  /** A folder for each z/TPF system, which is its file system. */
  tpf: "tpf",
  /** The HTML pages that the Drills panel has written. */
  reports: "reports",
  private: "private",
  state: "private/state",
  /** The state as it was before its file was last rewritten. */
  previousState: "private/state.previous",
  profile: "private/profile.json",
  catalogue: "private/catalogue",
  snapshots: "private/snapshots",
  /** The earlier versions of definition files. */
  history: "private/history",
  /** An empty file for each viewer who has data sets of their own. */
  viewers: "private/viewers",
  /** The editor's unsaved changes, for recovery. */
  edits: "private/edits",
  /** What each user has achieved in drills. */
  results: "private/results",
  lock: "private/lock",
  staging: "private/staging",
  /** Room that is held back for deleting on a full disk. */
  reserve: "private/reserve",
  terminals: "private/terminals",
  /** An empty file for each debugger that is attached to a z/TPF system. */
  debuggers: "private/debuggers",
} as const;

/** What a snapshot saves and restores. A snapshot is a folder with the same layout as a home. */
export const CONTENT: readonly string[] = [
  LAYOUT.site,
  LAYOUT.datasets,
  LAYOUT.tpf,
  LAYOUT.catalogue,
  LAYOUT.state,
  LAYOUT.profile,
];

/** What users add to ykterm itself. A fork has these too, and a snapshot does not. */
export const CUSTOMISATIONS: readonly string[] = [LAYOUT.panels, LAYOUT.drills];

/** A user may put a link in the place of a file or folder of the layout, and it is followed. No other link is. */
export const mayBeLink = (path: string): boolean => Object.values<string>(LAYOUT).includes(path);

/** The version of the files that we write under private/. Every earlier version is read too. */
export const FORMAT_VERSION = 2;

export function refuseNewerFormat(file: string, version: number): void {
  if (version <= FORMAT_VERSION) return;
  throw new UserError(
    `${file} has format version ${version}, and this ykterm reads up to version ${FORMAT_VERSION}. Use a newer ykterm.`,
  );
}
