import type { BcmProgram } from "./shared/bcm.ts";

/** Loads a dialog when it is first used, so that start-up stays small. */
export type ProgramLoader = () => Promise<BcmProgram>;

/** What `PGM(name)` runs from a menu. */
export const PROGRAMS: Readonly<Record<string, ProgramLoader>> = {
  start: async () => (await import("./bcm/start.ts")).start,
  "installation-verification": async () =>
    (await import("./bcm/installation/installation-verification.ts")).verifyInstallation,
  "set-defaults": async () => (await import("./bcm/defaults/set-defaults.ts")).setDefaults,
  "setting-information": async () => (await import("./bcm/defaults/set-defaults.ts")).showSettingInformation,
  "error-code-help": async () => (await import("./bcm/error-codes/error-code-help.ts")).showErrorCodeHelp,
  "manage-licenses": async () => (await import("./bcm/licenses/manage-licenses.ts")).manageLicenses,
  discover: async () => (await import("./bcm/discover/storage-systems.ts")).discover,
  "route-config": async () => (await import("./bcm/route-config/route-lists.ts")).configureRoutes,
  "path-set-definitions": async () => (await import("./bcm/path-set-definitions/path-sets.ts")).definePathSets,
  "manage-route": async () => (await import("./bcm/manage-route/manage-route.ts")).manageRoute,
  "manage-path-set": async () => (await import("./bcm/manage-path-set/manage-path-set.ts")).managePathSets,
  "copy-group-definitions": async () =>
    (await import("./bcm/copy-group-definitions/selection-list.ts")).copyGroupDefinitions,
  "manage-copy-groups": async () => (await import("./bcm/manage-copy-groups/manage-copy-groups.ts")).manageCopyGroups,
  "migrator-groups": async () => (await import("./migrator/groups.ts")).migratorGroups,
  dashboard: async () => (await import("./dashboard/dashboard.ts")).dashboard,
  "simulator-faults": async () => (await import("./simulator/faults.ts")).simulatorFaults,
  "simulator-workloads": async () => (await import("./simulator/workloads.ts")).simulatorWorkloads,
  "simulator-volume": async () => (await import("./simulator/volume.ts")).simulatorVolume,
  "simulator-clock": async () => (await import("./simulator/clock.ts")).simulatorClock,
  "simulator-snapshots": async () => (await import("./simulator/snapshots.ts")).simulatorSnapshots,
  drills: async () => (await import("./drills/drills.ts")).drills,
  "drill-session": async () => (await import("./drills/play.ts")).drillSession,
  "review-changes": async () => (await import("./review/changes.ts")).reviewChanges,
  "command-log": async () => (await import("./tools/command-log.ts")).commandLog,
  tso: async () => (await import("./tools/tso-command-shell.ts")).tso,
  jobs: async () => (await import("./tools/jobs.ts")).listJobOutput,
  debugger: async () => (await import("./debugger/choose-exec.ts")).chooseExec,
  readiness: async () => (await import("./tools/readiness.ts")).showReadiness,
  console: async () => (await import("./tools/console.ts")).operatorConsole,
  "xrc-sessions": async () => (await import("./xrc/sessions.ts")).xrcSessions,
  "gdps-scripts": async () => (await import("./gdps/scripts.ts")).gdpsScripts,
  "tpf-console": async () => (await import("./tpf/console.ts")).tpfConsole,
};

/** The commands that work on every panel, and the program that each runs. */
export const PANEL_COMMANDS: Readonly<Record<string, string>> = {
  DISPCONF: "setting-information",
  ERRCODE: "error-code-help",
  TSO: "tso",
  JOBS: "jobs",
  CONSOLE: "console",
  LOG: "command-log",
  DRILL: "drills",
};
