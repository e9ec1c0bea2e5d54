import type { Engine, PairStatus, XrcDevice, XrcProgress, XrcSessionInfo, XrcVolumeInfo } from "../../engine/index.ts";
import { SECOND, type Instant } from "../../text/time.ts";
import { counted } from "../../text/words.ts";
import { finding, someOf, type Finding } from "../readiness/finding.ts";
import type { OtherCopy } from "./other-copy.ts";

/** A link that keeps up has each write applied within this time. */
const USUAL_DELAY_SECONDS = 3;

/** Once the time of a stop has come, as it has at once for DRAIN, a pair that still says DUP takes no later write. */
function statusOf({ status, hasFailed, timed }: XrcVolumeInfo, session: XrcSessionInfo, now: Instant): PairStatus {
  if (status === "DUP") return [timed, session.timed].some((stop) => stop && stop.at <= now) ? "TRANS" : "DUPLEX";
  return status !== "SUS" ? "PENDING" : hasFailed ? "SUSPER" : "SUSPOP";
}

function findingsOf(
  session: XrcSessionInfo,
  { isHeld }: XrcProgress,
  pairs: readonly XrcVolumeInfo[],
  now: Instant,
): Finding[] {
  const { id, status } = session;
  const late = pairs.filter((pair) => pair.status !== "DUP").map((pair) => `${pair.primary.label} (${pair.status})`);
  const levels = new Set(pairs.map(({ errorLevel }) => errorLevel));
  const resume = `${status === "ACT" ? "Resume" : "Restart it with XSTART, and resume"} suspended pairs with XADDPAIR ${id} SUSPENDED.`;
  const found: Finding[] = [];
  const add = (kind: Finding["kind"], text: string, advice: string): void =>
    void found.push(finding(kind, [id], `XRC session ${id} ${text}.`, advice));
  if (late.length > 0) add("not-duplex", `has ${counted(late.length, "pair")} not in DUP: ${someOf(late)}`, resume);
  else if (isHeld)
    add(
      "not-duplex",
      "applies no writes, as a coupled session has stopped",
      "Resume that one, or use XCOUPLE RELEASE.",
    );
  else if (pairs.some((pair) => statusOf(pair, session, now) === "TRANS"))
    add(
      "not-duplex",
      "takes no new writes for some pairs, as a DRAIN or ATTIME is stopping them",
      "Give that command again with CANCEL, or add the pairs again when they have stopped.",
    );
  if (pairs.length > 1 && (levels.size > 1 || levels.has("VOLUME")))
    add("no-consistency", "would suspend only some of its pairs after an error", "Give its pairs ERRORLEVEL(SESSION).");
  return found;
}

/** A session protects the primaries whose secondaries stand at another site, unless it is only for a migration. */
export function xrcCopies({ xrc, volumes, clock }: Engine): OtherCopy[] {
  const siteOf = ({ address }: XrcDevice) => volumes.array(address.serial)?.site;
  return xrc.sessions().flatMap((session): OtherCopy[] => {
    const all = xrc.volumes(session.id);
    if (all.length === 0) return [];
    const pairs = all.flatMap((volume) => (volume.secondary ? { ...volume, secondary: volume.secondary } : []));
    const remote = pairs.filter((pair) => session.type === "XRC" && siteOf(pair.primary) !== siteOf(pair.secondary));
    const progress = xrc.progress(session.id) as XrcProgress;
    const seconds = (clock.now - (progress.consistencyTime ?? clock.now)) / SECOND;
    const writes = progress.writesOnTheirWay;
    return [
      {
        product: "XRC",
        id: session.id,
        program: "xrc-sessions",
        pairs: pairs.map((pair) => ({
          primary: pair.primary.address,
          secondary: pair.secondary.address,
          status: statusOf(pair, session, clock.now),
          matchingPercent: pair.percentMatching,
        })),
        backlog: writes > 0 ? { writes, seconds, isLate: progress.isLive && seconds > USUAL_DELAY_SECONDS } : undefined,
        protects: remote.map(({ primary }) => primary.address),
        auxiliaries: all.map(({ primary, secondary = primary }) => secondary.address),
        findings: remote.length > 0 ? findingsOf(session, progress, remote, clock.now) : [],
      },
    ];
  });
}
