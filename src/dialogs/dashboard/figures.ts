/** What the dashboard shows. It looks at the simulation itself, so it sees past a failed host or route. */
import { isDeltaPair } from "../../commands/bcm/status/members.ts";
import { COPY_GROUP, type CopyGroupContainer } from "../../definitions/index.ts";
import type { Engine, JournalUse, LinkInfo, PairInfo, PairStatus } from "../../engine/index.ts";
import { copyManagerSets, otherCopies, type OtherCopy } from "../../planning/other-copies/index.ts";
import type { Home } from "../../store/home.ts";
import type { DadId, Serial } from "../../text/identifiers.ts";
import { averagePercent, sum } from "../../text/numbers.ts";
import { SECOND, type Instant } from "../../text/time.ts";

export interface SiteFigures {
  readonly dad: DadId;
  /** Whether its host is. */
  readonly up: boolean;
  readonly arrays: readonly { readonly serial: Serial; readonly up: boolean }[];
}

export interface JournalFigures {
  /** The fullest journal on each side, in per cent. */
  readonly master: number;
  readonly restore: number;
  /** The age of the oldest consistency time. */
  readonly deltaSeconds: number;
  /** The writes that wait in the journals of both sides. */
  readonly records: number;
  readonly megabytesPerSecond: number;
}

export interface GroupFigures {
  readonly id: string;
  /** A copy type, or another product. Missing when the file cannot be read, or holds no group. */
  readonly type?: string;
  /** For another product's copy, the dialog that manages it. */
  readonly program?: string;
  /** The commonest first. */
  readonly counts: readonly (readonly [PairStatus, number])[];
  /** Missing while all pairs are SIMPLEX. It is under 100 while any write is still in a journal. */
  readonly matchingPercent?: number;
  /** Set when journalled writes wait for longer than a healthy link takes. A match rate would then mislead. */
  readonly behind?: { readonly writes: number; readonly seconds: number };
  /** For a UR group that is paired, and not just standing by for a delta resync. */
  readonly journals?: JournalFigures;
}

export interface LogLine {
  readonly time: Instant;
  readonly site: DadId | "*";
  readonly text: string;
}

export interface Figures {
  /** In the site's local time, as are the times of the console's lines. */
  readonly now: Instant;
  readonly speed: number;
  readonly sites: readonly SiteFigures[];
  readonly links: readonly LinkInfo[];
  readonly groups: readonly GroupFigures[];
  readonly writesPerSecond: number;
  /** Oldest first. */
  readonly console: readonly LogLine[];
}

const CONSOLE_LINES = 50;
/** A link that keeps up delivers each write within this time. */
const USUAL_LAG_SECONDS = 2;

export function readFigures(home: Home, prefix: string): Figures {
  return home.simulation.read((engine) => ({
    now: home.localTime(),
    speed: home.simulation.speed,
    sites: readSites(engine),
    links: engine.faults.links().filter(({ between }) => !engine.volumes.array(between[0])?.emc),
    groups: home.definitions
      .list(COPY_GROUP, prefix)
      .map((id) => readGroup(engine, id, home.definitions.peek(COPY_GROUP, prefix, id)))
      .concat(otherCopies(engine).flatMap((copy) => (copy.pairs.length > 0 ? readOtherCopy(copy) : [])))
      .concat(copyManagerSets(home, engine).map(readOtherCopy)),
    writesPerSecond: sum(engine.workloads.running().map(({ writesPerSecond }) => writesPerSecond)),
    console: readConsole(engine).map((line) => ({ ...line, time: home.localTime(line.time) })),
  }));
}

/** The worst use and delta of several, and the sum of their rates. */
export function combineJournals(parts: readonly JournalFigures[]): JournalFigures {
  const worst = (name: keyof JournalFigures): number => Math.max(0, ...parts.map((part) => part[name]));
  return {
    master: worst("master"),
    restore: worst("restore"),
    deltaSeconds: worst("deltaSeconds"),
    records: sum(parts.map((part) => part.records)),
    megabytesPerSecond: sum(parts.map((part) => part.megabytesPerSecond)),
  };
}

/** The map has room for few arrays, so it leaves out Dell EMC's, which no copy group can use. */
function readSites({ hardware, faults }: Engine): SiteFigures[] {
  return hardware.sites.map(({ dad }) => ({
    dad,
    up: faults.isHostUp(dad),
    arrays: hardware.arrays
      .filter(({ site, emc }) => site === dad && !emc)
      .map(({ serial }) => ({ serial, up: faults.isArrayUp(serial) })),
  }));
}

/** A message that went to every site's console at the same time, such as a failure, is listed once. */
function readConsole({ console, hardware }: Engine): LogLine[] {
  const lines: LogLine[] = [];
  const sites = hardware.sites.length;
  for (const line of console.lines({ after: console.lastSequence - CONSOLE_LINES })) {
    lines.push(line);
    const same = lines.slice(-sites).filter(({ time, text }) => time === line.time && text === line.text);
    if (sites > 1 && same.length === sites) lines.splice(-sites, sites, { ...line, site: "*" });
  }
  return lines;
}

function readGroup(engine: Engine, id: string, definition: CopyGroupContainer | undefined): GroupFigures {
  const counts = new Map<PairStatus, number>();
  const percents: number[] = [];
  const journals: JournalFigures[] = [];
  for (const { options, pairs } of definition?.groups ?? []) {
    const journalled: PairInfo[] = [];
    for (const pair of pairs) {
      const actual = engine.pairs.query(options.type, pair);
      const status = actual?.status ?? "SIMPLEX";
      counts.set(status, (counts.get(status) ?? 0) + 1);
      percents.push(actual?.matchingPercent ?? 0);
      if (actual?.type === "UR" && !isDeltaPair(actual)) journalled.push(actual);
    }
    journals.push(...readJournals(engine, journalled));
  }
  const { records, deltaSeconds } = combineJournals(journals);
  const isPaired = (counts.get("SIMPLEX") ?? 0) < percents.length;
  return {
    id,
    type: definition?.groups[0]?.options.type,
    counts: [...counts].sort((a, b) => b[1] - a[1]),
    matchingPercent: isPaired ? Math.min(averagePercent(percents), records > 0 ? 99 : 100) : undefined,
    behind: records > 0 && deltaSeconds > USUAL_LAG_SECONDS ? { writes: records, seconds: deltaSeconds } : undefined,
    journals: journals.length > 0 ? combineJournals(journals) : undefined,
  };
}

/** Its ID has a colon, so that it is never that of a copy group. */
function readOtherCopy({ product, id, program, pairs, backlog }: OtherCopy): GroupFigures {
  const counts = new Map<PairStatus, number>();
  for (const { status } of pairs) counts.set(status, (counts.get(status) ?? 0) + 1);
  return {
    id: `${product}:${id}`,
    type: product,
    program,
    counts: [...counts].sort((a, b) => b[1] - a[1]),
    matchingPercent: Math.min(averagePercent(pairs.map((pair) => pair.matchingPercent)), backlog ? 99 : 100),
    behind: backlog?.isLate ? backlog : undefined,
  };
}

/** All of `pairs` must use the same journals. */
function readJournals({ clock, replicator }: Engine, pairs: readonly PairInfo[]): JournalFigures[] {
  const statistics = pairs[0] && replicator.statistics(pairs[0]);
  if (!statistics) return [];
  const percent = (use: JournalUse): number => Math.max(use.dataPercent, use.metadataPercent);
  const oldest = pairs.reduce((time, { consistencyTime = time }) => Math.min(time, consistencyTime), clock.now);
  return [
    {
      master: percent(statistics.master),
      restore: percent(statistics.restore),
      deltaSeconds: (clock.now - oldest) / SECOND,
      records: statistics.master.records + statistics.restore.records,
      megabytesPerSecond: statistics.kilobytesPerSecond / 1024,
    },
  ];
}
