/** Says whether a home could survive a disaster now, from its definitions and from what the arrays are doing. */
import { sharedGroups, sharedTargets } from "../../definitions/collection/sharing.ts";
import { COMMAND_DEVICES, COPY_GROUP, definitionNames, DISK_CONFIGURATION } from "../../definitions/index.ts";
import { PATH_SET, ROUTE_LIST, valuesOfKind } from "../../definitions/index.ts";
import type { CopyGroupContainer, Definition } from "../../definitions/index.ts";
import type { Engine, PairAddress } from "../../engine/index.ts";
import type { Home } from "../../store/home.ts";
import { FileError } from "../../text/errors.ts";
import { formatVolumeAddress, type CopyType, type VolumeAddress } from "../../text/identifiers.ts";
import { counted } from "../../text/words.ts";
import { copyManagerSets, otherCopies, type OtherCopy } from "../other-copies/index.ts";
import { finding, KINDS, someOf, type Finding } from "./finding.ts";
import { noConsistency, noRouteBack, notDuplex, otherGroup, type RemoteGroup } from "./remote-groups.ts";
import { modulesToProtect, productionVolumes, volumeName } from "./volumes.ts";

export interface Readiness {
  readonly ready: boolean;
  /** One sentence. */
  readonly verdict: string;
  readonly findings: readonly Finding[];
}

/** Looks at the definitions of every prefix. Changes nothing. */
export function assessReadiness(home: Home): Readiness {
  const { byPrefix, unreadable } = readDefinitions(home);
  const containers = [...byPrefix.values()].flatMap((files) => valuesOfKind(COPY_GROUP, files));
  const found = home.simulation.read((engine) => {
    const remote = [...byPrefix.values()].flatMap((files) => remoteGroups(engine, files));
    const others = [...otherCopies(engine), ...copyManagerSets(home, engine)];
    const faults = [
      ...others.flatMap(({ findings }) => findings),
      ...remote.flatMap((group) =>
        [notDuplex, noConsistency, noRouteBack].flatMap((rule) => rule(engine, group) ?? []),
      ),
      ...sharing(containers),
    ];
    // A group whose IDs are already at fault needs no second finding about them.
    const hasWrongIds = ({ container: { id } }: RemoteGroup): boolean =>
      faults.some(({ kind, subjects }) => ["no-consistency", "shared-journal"].includes(kind) && subjects.includes(id));
    return [
      ...unprotected(engine, remote, others),
      ...faults,
      ...remote.flatMap((group) => (hasWrongIds(group) ? [] : (otherGroup(engine, group) ?? []))),
      ...orphans(engine, containers, others),
      ...withoutTestCopy(remote, containers),
    ];
  });
  // Each site may keep the same definitions under a prefix of its own.
  const distinct = new Map([...unreadable, ...found].map((each) => [each.text, each]));
  const findings = Object.keys(KINDS).flatMap((kind) => [...distinct.values()].filter((each) => each.kind === kind));
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const counts = `${counted(errors, "error")} and ${counted(findings.length - errors, "warning")}`;
  return {
    ready: errors === 0,
    verdict: `${errors === 0 ? "Ready" : "Not ready"} for a disaster: ${counts}.`,
    findings,
  };
}

function readDefinitions({ datasets, definitions }: Home): {
  byPrefix: Map<string, Definition[]>;
  unreadable: Finding[];
} {
  const byPrefix = new Map<string, Definition[]>();
  const unreadable: Finding[] = [];
  for (const name of datasets.list()) {
    const [{ kind, prefix, id } = {}] = definitionNames(name) ?? [];
    // The arrays say what volumes and paths there are.
    if (!kind || !prefix || !id || kind === DISK_CONFIGURATION || kind === PATH_SET) continue;
    try {
      const reading = datasets.organisation(name) === "sequential" && definitions.load(kind, prefix, id);
      if (reading) byPrefix.set(prefix, [...(byPrefix.get(prefix) ?? []), { kind, value: reading.value }]);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      const advice = `Correct the file, or bring an earlier version back with 'ykterm history ${name}'.`;
      unreadable.push(finding("unreadable", [id], `${name} cannot be used. ${error.message}`, advice));
    }
  }
  return { byPrefix, unreadable };
}

function remoteGroups(engine: Engine, files: readonly Definition[]): RemoteGroup[] {
  const routes = valuesOfKind(ROUTE_LIST, files).flatMap((list) => list.routes);
  const lines = valuesOfKind(COMMAND_DEVICES, files).flatMap((file) => file.lines);
  return valuesOfKind(COPY_GROUP, files)
    .filter(({ groups }) => groups.some(({ options }) => options.type !== "SI"))
    .map((container) => {
      const pairs = container.groups.flatMap((group) =>
        group.pairs.map((pair) => ({ group, pair, actual: engine.pairs.query(group.options.type, pair) })),
      );
      return { container, pairs, routes, lines };
    });
}

function unprotected(engine: Engine, remote: readonly RemoteGroup[], others: readonly OtherCopy[]): Finding[] {
  const covered = new Set(others.flatMap(({ protects }) => protects.map(formatVolumeAddress)));
  for (const { pair } of remote.flatMap(({ pairs }) => pairs))
    covered.add(formatVolumeAddress(pair.primary)).add(formatVolumeAddress(pair.secondary));
  const uncovered = (volumes: readonly VolumeAddress[]): string[] =>
    volumes.filter((volume) => !covered.has(formatVolumeAddress(volume))).map((volume) => volumeName(engine, volume));
  const ofHosts = engine.hardware.sites.map(({ dad }) => {
    const names = uncovered(productionVolumes(engine, dad));
    const text = `No TC or UR group holds ${counted(names.length, "online volume")} of ${dad}: ${someOf(names)}.`;
    const advice =
      "Add them to a group in option 3.4, or with 'ykterm init LIST --update'. Vary offline any that nothing needs.";
    return finding("unprotected", names, text, advice);
  });
  const ofGuests = [...modulesToProtect(engine)].map(([system, modules]) => {
    const names = uncovered(modules);
    const text = `Nothing mirrors ${counted(names.length, "module")} of z/TPF system ${system}: ${someOf(names)}.`;
    return finding(
      "unprotected",
      names,
      text,
      "Establish a remote set with ZFDRS, or SRDF pairs with ZURDF, in option 13.4.",
    );
  });
  return [...ofHosts, ...ofGuests].filter(({ subjects }) => subjects.length > 0);
}

function sharing(containers: readonly CopyGroupContainer[]): Finding[] {
  const files = containers.map((value) => ({ value }));
  const targets = new Map<string, { ids: string[]; names: string[] }>();
  for (const { first, second, isSamePair } of sharedTargets(files)) {
    const ids = [...new Set([first.file.value.id, second.file.value.id])];
    if (isSamePair && ids.length === 1 && first.file !== second.file) continue;
    const entry = targets.get(ids.join()) ?? { ids, names: [] };
    targets.set(ids.join(), entry);
    entry.names.push(formatVolumeAddress(second.pair.secondary));
  }
  const sharedTarget = [...targets.values()].map(({ ids, names }) => {
    const text = `${ids.join(" and ")} would copy twice onto ${counted(names.length, "S-VOL")}: ${someOf(names)}.`;
    return finding(
      "shared-target",
      ids,
      text,
      "Give each pair an S-VOL of its own in option 3.4, or delete the spare definition.",
    );
  });
  const sharedJournal = sharedGroups(files).flatMap(({ first, second, what }) => {
    const ids = [first.file.value.id, second.file.value.id];
    if (ids[0] === ids[1] || second.group.options.type === "SI") return [];
    const text = `${ids.join(" and ")} both use ${what}, so suspending either suspends both.`;
    return finding("shared-journal", ids, text, "Give one of them a free ID in option 3.4, and make its pairs again.");
  });
  return [...sharedTarget, ...sharedJournal];
}

function orphans(engine: Engine, containers: readonly CopyGroupContainer[], others: readonly OtherCopy[]): Finding[] {
  const endsOf = ({ primary, secondary }: PairAddress): string =>
    [primary, secondary].map(formatVolumeAddress).sort().join(" ");
  const keyOf = (type: CopyType, pair: PairAddress): string => `${type} ${endsOf(pair)}`;
  const groups = containers.flatMap((container) => container.groups);
  const defined = new Set(groups.flatMap(({ options, pairs }) => pairs.map((pair) => keyOf(options.type, pair))));
  const claimed = new Set(others.flatMap(({ pairs }) => pairs.map(endsOf)));
  const strays = engine.pairs
    .all()
    .filter((pair) => !defined.has(keyOf(pair.type, pair)) && !claimed.has(endsOf(pair)));
  if (strays.length === 0) return [];
  const names = strays.map(({ primary }) => volumeName(engine, primary));
  const described = strays.map(({ type }, index) => `${names[index]} (${type})`);
  const text = `The arrays have ${counted(strays.length, "pair")} that no definition holds: ${someOf(described)}.`;
  const advice =
    "No runbook will fail them over. Put them back in a group, which 'ykterm history' can do, and dissolve any that are not wanted.";
  return [finding("orphan-pair", [...new Set(names)], text, advice)];
}

/** One test copy of a volume is enough, at whichever site mirrors it. */
function withoutTestCopy(remote: readonly RemoteGroup[], containers: readonly CopyGroupContainer[]): Finding[] {
  const local = containers.flatMap(({ groups }) => groups.filter(({ options }) => options.type === "SI"));
  const copied = new Set(local.flatMap(({ pairs }) => pairs.map(({ primary }) => formatVolumeAddress(primary))));
  const testable = new Set<string>();
  for (const { pair } of remote.flatMap(({ pairs }) => pairs))
    if (copied.has(formatVolumeAddress(pair.secondary))) testable.add(formatVolumeAddress(pair.primary));
  return remote.flatMap(({ container: { id }, pairs }) => {
    const lacking = pairs.filter(({ pair }) => !testable.has(formatVolumeAddress(pair.primary))).length;
    if (lacking === 0) return [];
    const text = `${id} has no ShadowImage copy of ${counted(lacking, "S-VOL")}, so a test or a resync leaves no good copy there.`;
    return finding("no-test-copy", [id], text, "Define an SI group in option 3.4 whose P-VOLs are those S-VOLs.");
  });
}
