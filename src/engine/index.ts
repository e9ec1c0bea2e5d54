/** All that the rest of the program may use of the engine, apart from hardware/. */
export type { ChangedPair, Moment } from "./core/clock.ts";
export type { LinkInfo } from "./core/faults.ts";
export type { Component } from "./core/health.ts";
export type { Audit, Audited, AuditFinding } from "./core/ledger.ts";
export { TICK } from "./core/links.ts";
export type { PairAddress, Scope } from "./core/pairs.ts";
export type { ControlUnitPath, PathAddress, PathInfo, PortPair, PortStatus } from "./core/paths.ts";
export type { CommandDevice, ReachTarget } from "./core/reach.ts";
export type { ErrorCode, Outcome, Refusal } from "./core/refusals.ts";
export * as fields from "./core/storage/fields.ts";
export { DamagedPage, type Page, type PageChanges, type PageSource } from "./core/storage/pages.ts";
export type { Editable, RowKey, Table, TableDeclaration } from "./core/storage/table.ts";
export { storedTime } from "./core/storage/tables.ts";
export type { TrackDifferences, Verdict, WitnessWrite } from "./core/verdicts.ts";
export type { CopyPace } from "./core/volume.ts";
export * from "./hardware/description.ts";
export type { AliasInfo } from "./hosts/aliases.ts";
export { LINES_KEPT as CONSOLE_LINES_KEPT, type OperatorRequest, type SwapQuestion } from "./hosts/console.ts";
export type { ConsoleLine } from "./hosts/earlier-lines.ts";
export type { GdpsInfo, GdpsSessionInfo, MirrorInfo } from "./hosts/gdps/describe.ts";
export { SWAP_ENDINGS } from "./hosts/gdps/dasd.ts";
export type {
  GdpsConfiguration,
  GdpsPath,
  GdpsPolicy,
  GdpsSession,
  GdpsSite,
  Statement,
} from "./hosts/gdps/geoplex.ts";
export type { TrackRecords } from "./hosts/guests.ts";
export type { Happening } from "./hosts/schedule.ts";
export { isOnlineTo, type VolumeInfo } from "./hosts/volumes.ts";
export type { WorkloadInfo } from "./hosts/workloads.ts";
export type { VolumeSchedule, WriteSchedule } from "./hosts/write-schedules.ts";
export type { Flow } from "./lineage.ts";
export { checkState, ERROR_CODES, openEngine, type Engine } from "./open.ts";
export { EMC_ERRORS, RDF_GROUP_ERRORS } from "./technologies/emc/errors.ts";
export type { EmcPairInfo } from "./technologies/emc/pair.ts";
export type { RdfGroup, RdfGroupInfo } from "./technologies/emc/rdf-groups.ts";
export { TARGETS_PER_FLASH_COPY_SOURCE } from "./technologies/flash-copy/operations.ts";
export type { FlashCopyAddress, FlashCopyInfo } from "./technologies/flash-copy/technology.ts";
export { DIRECTIONS } from "./technologies/hitachi-pair.ts";
export type {
  Direction,
  ErrorLevel,
  FenceLevel,
  MakeOptions,
  PairInfo,
  StartOptions,
} from "./technologies/hitachi-pair.ts";
export { MIGRATOR_ERRORS } from "./technologies/migrator/errors.ts";
export { MIGRATION_MODES, type MigrationLabels, type MigrationOptions } from "./technologies/migrator/group.ts";
export type {
  MigrationDefinition,
  MigrationId,
  MigrationInfo,
  MigrationPairInfo,
  Migrator,
} from "./technologies/migrator/operations.ts";
export type { ResyncOptions, SuspendOptions } from "./technologies/remote/pair.ts";
export { EXTENDED_GROUP_LIMITS, type ExtendedGroupAddress } from "./technologies/replicator/extended-groups.ts";
export type { JournalUse } from "./technologies/replicator/journals.ts";
export type { ShadowImageResyncOptions, SplitOptions } from "./technologies/shadow-image/commands.ts";
export type { TimedSplit, TimedSplitRequest } from "./technologies/shadow-image/split-times.ts";
export { TIMED_SPLITS_PER_JOURNAL } from "./technologies/shadow-image/timed-split.ts";
export { combinedStatus, PAIR_STATUSES, type PairStatus, type SideStatus } from "./technologies/statuses.ts";
export type { CopyEnd, ImageInfo } from "./hosts/copies.ts";
export type { XrcPairRequest } from "./technologies/xrc/add.ts";
export { XRC_ERRORS } from "./technologies/xrc/errors.ts";
export { xrcTime } from "./technologies/xrc/messages.ts";
export type { XrcResult } from "./technologies/xrc/operations.ts";
export type { XrcPacing } from "./technologies/xrc/pair.ts";
export type {
  XrcControlInfo,
  XrcDevice,
  XrcProgress,
  XrcSessionInfo,
  XrcVolumeInfo,
} from "./technologies/xrc/queries.ts";
export type { XrcRecoveredPair } from "./technologies/xrc/recovery.ts";
export { XRC_DEFAULTS, type XrcSettings } from "./technologies/xrc/sessions.ts";
export type { XrcVolumes, XrcWhen } from "./technologies/xrc/stop.ts";
export type { XrcControlAction } from "./technologies/xrc/storage-controls.ts";
export { SIDEFILE_WRITES } from "./technologies/xrc/long-busy.ts";
