/** ZUOMA: the tables that say which clones may be read (ResourcePak for z/TPF Product Guide, "Offline module access"). */
import type { EmcGroup } from "../../definitions/site/index.ts";
import { integer, positional, required, type CommandFailure } from "../../shell/index.ts";
import { hex } from "../../text/hex.ts";
import { sameVolume, type Serial, type VolumeAddress } from "../../text/identifiers.ts";
import { zeroPadded } from "../../text/numbers.ts";
import { usDate, type Instant } from "../../text/time.ts";
import { wrapWords } from "../../text/words.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { MODULE_NUMBER, moduleNumbered, modulesOf, type Module } from "../database/index.ts";
import { clearTable, clockTime, fields, refusal, replyTable } from "../system/index.ts";
import type { Service, StoreDeclaration, System, TableDeclaration } from "../system/index.ts";
import { emcArray, END, numberOf } from "./arrays.ts";
import { lastOperationOf, OPERATIONS, type Operation } from "./clones.ts";
import { cloneGroupsOf, GROUP_OPERANDS, resolveGroup, sdaOf } from "./copy-groups.ts";

/** An item of the target status table: a module, and its clone in one group. */
export interface Target {
  readonly module: number;
  readonly sourceSda: number;
  readonly source: VolumeAddress;
  readonly target: VolumeAddress;
  readonly operation: Operation;
}

interface ControlData {
  /** Undefined until the first refresh. */
  readonly refreshedAt?: Instant;
  readonly unsupportedSsids: readonly number[];
}

const { count, list, record } = fields;
const device = record<VolumeAddress>({ serial: fields.name<Serial>(), cu: count, cca: count });

/** By group, as of its latest refresh. Both of these are in memory, so any IPL loses them. */
const STATUS_TABLES: TableDeclaration<string, { readonly targets: readonly Target[] }> = {
  name: "omatargets",
  fields: {
    targets: list(
      record<Target>({
        module: count,
        sourceSda: count,
        source: device,
        target: device,
        operation: fields.oneOf(...OPERATIONS),
      }),
    ),
  },
  pageOf: (group) => group,
};

const CONTROL_DATA: StoreDeclaration<ControlData> = {
  name: "omacontrol",
  fields: { refreshedAt: fields.optional(fields.number), unsupportedSsids: list(count) },
  initial: () => ({ unsupportedSsids: [] }),
};

export const hasBeenRefreshed = (system: System): boolean => system.store(CONTROL_DATA).value.refreshedAt !== undefined;

export const declaredGroup = (system: System, name: string): EmcGroup | undefined =>
  cloneGroupsOf(system).find((group) => group.name === name);

const deviceOf = (system: System, { sda }: Module): VolumeAddress | undefined =>
  sda === undefined ? undefined : system.volumeAt(sda);

export function isUnsupported(system: System, module: Module): boolean {
  const own = deviceOf(system, module);
  return own !== undefined && !emcArray(system, own.serial);
}

/** What a refresh would find now. */
export function targetsNow(system: System, declared: EmcGroup): Target[] {
  const group = resolveGroup(system, declared);
  if (typeof group === "string") return [];
  return modulesOf(system).flatMap((module) => {
    const own = deviceOf(system, module);
    const pair = own && group.pairs.find(({ primary }) => sameVolume(primary, own));
    if (!pair || module.sda === undefined) return [];
    const operation = lastOperationOf(system, pair);
    return { module: module.number, sourceSda: module.sda, source: pair.primary, target: pair.secondary, operation };
  });
}

/** Undefined if the group needs a refresh. One that has never been used needs none of its own. */
export function refreshedTargets(system: System, group: EmcGroup): readonly Target[] | undefined {
  const stored = system.table(STATUS_TABLES).get(group.name);
  if (stored) return stored.targets;
  const targets = targetsNow(system, group);
  return targets.every(({ operation }) => operation === "None") ? targets : undefined;
}

function requireGroup(system: System, name: string): EmcGroup {
  const group = declaredGroup(system, name);
  if (!group) throw refusal("UOMA0022E", `THE SYSTEM HAS NO TIMEFINDER GROUP ${name}`);
  return group;
}

const needsRefresh = (what: string): CommandFailure =>
  refusal("UOMA0021E", `${what} HAS NOT BEEN BUILT. ENTER ZUOMA REFRESH`);

function requireControlData(system: System): Required<ControlData> {
  const { refreshedAt, unsupportedSsids } = system.store(CONTROL_DATA).value;
  if (refreshedAt === undefined) throw needsRefresh("THE CONTROL DATA OF OFFLINE MODULE ACCESS");
  return { refreshedAt, unsupportedSsids };
}

const refresh = tpfCommand({
  name: "ZUOMA REFresh",
  summary: "Notes the last operation on each clone of a group, which ZUCPY then goes by.",
  access: "update",
  operands: GROUP_OPERANDS,
  run(system, { name }) {
    const group = requireGroup(system, name);
    const strangers = modulesOf(system).filter((module) => module.online && isUnsupported(system, module));
    const ssids = strangers.flatMap(
      (module) => system.engine.volumes.query(deviceOf(system, module) as VolumeAddress)?.ssid ?? [],
    );
    const unsupportedSsids = [...new Set(ssids)];
    system.reply("UOMA1000I", `OMA Refresh Started - Group ${name}`);
    for (const ssid of unsupportedSsids) system.warn("UOMA0010W", `OMA unsupported for SSID ${hex(ssid, 4)}`);
    system.table(STATUS_TABLES).put(name, { targets: targetsNow(system, group) });
    Object.assign(system.store(CONTROL_DATA).edit(), { refreshedAt: system.now, unsupportedSsids });
    system.reply("UOMA1001I", `OMA Refresh Complete - Group ${name}`);
  },
});

const TITLE = "Offline Module Access Display";

const displayControlData = tpfCommand({
  name: "ZUOMA DISplay OCD",
  summary: "Shows when the control data was refreshed, the clone groups, and the SSIDs that cannot have clones.",
  access: "query",
  operands: {},
  run(system) {
    const { refreshedAt, unsupportedSsids } = requireControlData(system);
    const time = system.localTime(refreshedAt);
    const listed = (label: string, names: readonly string[]): string[] => [
      `${label}: ${zeroPadded(names.length, 4)}`,
      ...(names.length > 0 ? wrapWords(names.join(" "), 72) : []),
    ];
    system.reply("UOMA1004I", TITLE, [
      "OMA Software Version: 0008 Modification: 0000 Revision: 0000",
      `Refreshed at ${clockTime(time)} on ${usDate(time).replace(/\d\d(\d\d)$/, "$1")}`,
      "TF Data Structures Initialized:    Yes",
      "Target Status Table Core Address: N/A",
      ...listed(
        "Local BCV Groups",
        cloneGroupsOf(system).map(({ name }) => name),
      ),
      ...listed(
        "Unsupported SSIDs",
        unsupportedSsids.map((ssid) => hex(ssid, 4)),
      ),
      END,
    ]);
  },
});

const displayTargets = tpfCommand({
  name: "ZUOMA DISplay TST",
  summary: "Lists the clone of each module and its last operation, as of the group's refresh.",
  access: "query",
  operands: {
    first: required(positional(MODULE_NUMBER, "The first module.")),
    modules: required(positional({ ...integer(1, 9999), syntax: "cnt" }, "How many modules.")),
    ...GROUP_OPERANDS,
  },
  run(system, { first, modules, name }) {
    requireControlData(system);
    const targets = refreshedTargets(system, requireGroup(system, name));
    if (!targets) throw needsRefresh(`THE TABLE OF GROUP ${name}`);
    if (!moduleNumbered(system, first)) throw refusal("UOMA0024E", `THE SYSTEM HAS NO MODULE ${hex(first, 4)}`);
    const row = ({ module, sourceSda, source, target, operation }: Target): string => {
      const targetSda = sdaOf(system, target);
      const sdas = [sourceSda, targetSda].map((sda) => (sda === undefined ? "----" : hex(sda, 4)));
      return [hex(module, 4), sdas[0], numberOf(source), numberOf(target), sdas[1], operation].join(" ");
    };
    replyTable(system, "UOMA1003I", TITLE, {
      heading: [`TimeFinder Group ${name} Status Table Display`, " MOD SSDA SRC#     TGT#     TSDA TF Operation"],
      rows: targets.filter(({ module }) => module >= first && module < first + modules).map(row),
      footing: [END],
    });
  },
});

export const ZUOMA: readonly TpfCommand[] = [refresh, displayControlData, displayTargets];

export const offlineAccessService: Service = {
  stopping(system) {
    clearTable(system.table(STATUS_TABLES));
    system.store(CONTROL_DATA).reset();
  },
};
