/** The two verdicts on data: a copy against its sources, and volumes against every acknowledged write. */
import type { Audit, AuditFinding, Engine, PairAddress, Verdict, WitnessWrite } from "../../engine/index.ts";
import { command, keyword, OperandError, type OperandsOf, type Outcome, type Session } from "../../shell/index.ts";
import { formatVolumeAddress, sameVolume, type VolumeAddress } from "../../text/identifiers.ts";
import { formatTimestamp, type Instant } from "../../text/time.ts";
import type { BookingAudit } from "../../tpf/network/index.ts";
import { refused, SIMULATOR } from "./family.ts";
import {
  asCopied,
  deviceList,
  findDevices,
  findPairs,
  GROUP_OR_DEVICES,
  isSwapping,
  isTakenOver,
  SIDE_OPERAND,
  turnedRound,
  VOLUMES_OPERANDS,
} from "./targets.ts";
import { describeBookingFaults, runBookingAudit } from "./tpf-network.ts";
import { SYSTEM_OPERAND } from "./tpf-system.ts";

const VERIFY_CODES = { IDENTICAL: 0, CONSISTENT: 4, INCONSISTENT: 8 };

const VERIFY_OPERANDS = {
  ...VOLUMES_OPERANDS,
  targets: keyword("TARGETS", deviceList, "The copies of DEVICES, in the same order. Without it, their SRDF partners."),
};

/** An SRDF target often has no device number at the local site, and so cannot be named. */
function srdfPairOf(engine: Engine, device: VolumeAddress): PairAddress {
  const [pair, other] = engine.emc.pairsOf(device).filter(({ rdfGroups }) => rdfGroups);
  if (!pair || other) throw new OperandError("DEVICES needs TARGETS.");
  return sameVolume(pair.primary, device) ? pair : turnedRound(pair);
}

/** The sources are the side that hosts write to. After a swap or a takeover, that is the side with the newest write. */
function pairsToVerify(session: Session, engine: Engine, operands: OperandsOf<typeof VERIFY_OPERANDS>): PairAddress[] {
  if (operands.devices) {
    if (!operands.targets) return findDevices(session, engine, operands.devices).map((it) => srdfPairOf(engine, it));
    const [sources, targets] = [
      findDevices(session, engine, operands.devices),
      findDevices(session, engine, operands.targets),
    ];
    if (sources.length !== targets.length)
      throw new OperandError(`DEVICES names ${sources.length} volumes, and TARGETS names ${targets.length}.`);
    const pairs = sources.map((primary, index) => ({ primary, secondary: targets[index] as VolumeAddress }));
    const itself = pairs.find(({ primary, secondary }) => sameVolume(primary, secondary));
    if (itself) throw new OperandError(`Volume ${formatVolumeAddress(itself.primary)} is given as its own target.`);
    return pairs;
  }
  const pairs = findPairs(session, engine, operands);
  const moved = new Set(pairs.filter((pair) => isSwapping(pair) || isTakenOver(engine, pair)));
  const newestOn = (side: keyof PairAddress): number =>
    [...moved].reduce((newest, pair) => Math.max(newest, engine.volumes.newestWrite(asCopied(pair)[side])), 0);
  const turns = newestOn("secondary") > newestOn("primary");
  return pairs.map((pair) => (turns && moved.has(pair) ? turnedRound(asCopied(pair)) : asCopied(pair)));
}

interface Verification {
  readonly verdict: Verdict;
  /** The volumes that were compared although no host could read them. */
  readonly failed: readonly VolumeAddress[];
  /** The first volume whose data has been destroyed, with its part in the comparison. */
  readonly destroyed?: { readonly role: "source" | "target"; readonly volume: VolumeAddress };
  /** How many acknowledged writes are on neither side. It is counted only for sides that are identical. */
  readonly lostOnBoth: number;
}

function verify(engine: Engine, pairs: readonly PairAddress[]): Verification {
  const hasFailed = (address: VolumeAddress): boolean => {
    const volume = engine.volumes.query(address);
    if (!volume)
      throw refused(`There is no volume ${formatVolumeAddress(address)}. Check the definition against site.xml.`);
    return volume.failed;
  };
  // That the sources went down with their array is the usual reason for asking, and is not worth a remark.
  const failed = pairs.flatMap(({ primary, secondary }) => [
    ...(hasFailed(primary) ? [primary] : []),
    ...(hasFailed(secondary) || !engine.faults.isArrayUp(secondary.serial) ? [secondary] : []),
  ]);
  const source = pairs.find(({ primary }) => engine.volumes.isDestroyed(primary))?.primary;
  const volume = source ?? pairs.find(({ secondary }) => engine.volumes.isDestroyed(secondary))?.secondary;
  const verdict = engine.verify(pairs);
  const lostOnBoth =
    verdict.result === "IDENTICAL" ? engine.audit(pairs.map(({ primary }) => ({ volume: primary }))).lost : 0;
  return { verdict, failed, lostOnBoth, destroyed: volume && { role: source ? "source" : "target", volume } };
}

export const simVerify = command({
  name: "SIM VERIFY",
  summary: "Judges target volumes as a copy of their sources, from the data on their tracks alone.",
  family: SIMULATOR,
  access: "query",
  operands: VERIFY_OPERANDS,
  rules: [...GROUP_OR_DEVICES, { atMostOne: ["group", "session", "targets"] }],
  returnCodes: {
    0: "IDENTICAL: the targets hold all that the sources hold.",
    4: "CONSISTENT: the targets are the sources as they were at an earlier instant.",
    8: "INCONSISTENT: the sources never were as the targets are. Also: there is no such group or volume.",
  },
  run(session, operands) {
    const value = session.home.simulation.read((engine) => verify(engine, pairsToVerify(session, engine, operands)));
    return { returnCode: VERIFY_CODES[value.verdict.result], messages: [], value };
  },
  publish(verification, _, { session }) {
    const [line, warning] = describeVerification(verification);
    session.print(line);
    if (warning) session.home.strictness.warn(warning);
  },
});

/** The verdict is one line, as scripts expect. The warning is for two sides that are alike only because both lost writes. */
export function describeVerification(verification: Verification): [line: string, warning?: string] {
  const { failed, lostOnBoth } = verification;
  const [first] = failed;
  const others = failed.length > 1 ? ` and ${failed.length - 1} more have` : " has";
  const remark = first ? ` (volume ${formatVolumeAddress(first)}${others} failed, and cannot be read)` : "";
  const line = describeComparison(verification) + remark;
  return lostOnBoth > 0
    ? [line, `Both sides lack ${lostOnBoth} of the acknowledged writes. SIM AUDIT tells more.`]
    : [line];
}

/** A destroyed source differs from even a perfect copy, so the line must not blame the target. */
function describeComparison({ verdict, destroyed }: Verification): string {
  if (!destroyed) return describeVerdict(verdict);
  const { role, volume } = destroyed;
  const fault = `${role} volume ${formatVolumeAddress(volume)} has been destroyed, and is empty`;
  if (verdict.result !== "INCONSISTENT") return `${describeVerdict(verdict)} (${fault})`;
  return `INCONSISTENT as ${fault}${role === "source" ? "; SIM AUDIT can still judge the targets" : ""}`;
}

const describeInstant = (asOf?: Instant): string =>
  asOf === undefined ? "before the first write" : `as of ${formatTimestamp(asOf)} GMT`;
const describeSeconds = (seconds: number): string => `${Number(seconds.toFixed(3))} seconds`;

function describeUncopied({ volume, tracks }: { readonly volume: VolumeAddress; readonly tracks: number }): string {
  return `volume ${formatVolumeAddress(volume)} was never completely copied: ${tracks} of its tracks hold other data`;
}

/** Describes a verdict in one line, whose first word is the result. */
export function describeVerdict(verdict: Verdict): string {
  if (verdict.result === "IDENTICAL") return "IDENTICAL";
  if (verdict.result === "CONSISTENT") {
    const { asOf, writesLost, secondsLost } = verdict;
    return `CONSISTENT ${describeInstant(asOf)}: ${writesLost} writes and ${describeSeconds(secondsLost)} lost`;
  }
  if ("uncopied" in verdict) return `INCONSISTENT as ${describeUncopied(verdict.uncopied)}`;
  const fault = verdict.missing
    ? `but lack ${verdict.missing.write < verdict.present.write ? "the earlier" : "the same"} ${describeWrite(verdict.missing)}`
    : "which the sources never had";
  return `INCONSISTENT as the targets hold ${describeWrite(verdict.present)} ${fault}`;
}

function describeWrite({ write, volume, track }: WitnessWrite): string {
  return `write ${write} (volume ${formatVolumeAddress(volume)} track ${track})`;
}

const AUDIT_CODES: Readonly<Record<AuditFinding["kind"], number>> = {
  whole: 0,
  earlier: 4,
  torn: 8,
  uncopied: 8,
  overwritten: 8,
  failed: 12,
  destroyed: 12,
  missing: 12,
};

export const simAudit = command({
  name: "SIM AUDIT",
  summary:
    "Holds volumes against every write that a host was told was done, on them or on volumes paired with them. " +
    "With no volumes named, it holds a z/TPF system's records against every booking that its complex has acknowledged.",
  family: SIMULATOR,
  access: "query",
  operands: { ...VOLUMES_OPERANDS, side: SIDE_OPERAND, system: SYSTEM_OPERAND },
  rules: [
    { atMostOne: ["group", "devices", "session", "system"] },
    { atMostOne: ["side", "devices", "system"] },
    { operand: "group", needs: ["side"] },
    { operand: "session", needs: ["side"] },
    { operand: "prefix", needs: ["group"] },
  ],
  returnCodes: {
    0: "Nothing is lost.",
    4: "The volumes are as they were at an earlier instant, or bookings are lost.",
    8: "The volumes are torn or were never completely copied, or seat counts and bookings disagree. Also: there is no such group, device or running system.",
    12: "A volume is failed, destroyed or missing.",
  },
  run(session, operands): Outcome<Audit | BookingAudit> | Promise<Outcome<BookingAudit>> {
    if (!operands.group && !operands.devices && !operands.session) {
      if (operands.side) throw new OperandError("SIDE needs GROUP or SESSION.");
      if (!operands.system && !session.home.site.tpfSystems)
        throw refused("Name the volumes with GROUP, DEVICES or SESSION. This home has no z/TPF system to audit.");
      return runBookingAudit(session, operands.system);
    }
    const audit = session.home.simulation.read((engine) =>
      engine.audit(
        operands.devices
          ? findDevices(session, engine, operands.devices).map((volume) => ({ volume }))
          : findPairs(session, engine, operands).map(({ primary, secondary }) =>
              operands.side === "PRIMARY" ? { volume: primary } : { volume: secondary, copyOf: primary },
            ),
      ),
    );
    return { returnCode: AUDIT_CODES[audit.finding.kind], messages: [], value: audit };
  },
  publish(audit, _, { session }) {
    for (const line of describeAudit(audit)) session.print(line);
    const [first] = "untouched" in audit ? audit.untouched : [];
    if (first)
      session.home.strictness.warn(
        `Volume ${formatVolumeAddress(first)} was never paired or written to, so the audit says nothing about it.`,
      );
  },
});

/** The counts, and then the reason for the return code. */
export function describeAudit(audit: Audit | BookingAudit): string[] {
  const counts = `ACKNOWLEDGED ${audit.acknowledged} FOUND ${audit.found} LOST ${audit.lost}`;
  return [counts, ...("finding" in audit ? [describeFinding(audit.finding)] : describeBookingFaults(audit))];
}

function describeFinding(finding: AuditFinding): string {
  if (finding.kind === "whole") return "Nothing is lost.";
  if (finding.kind === "earlier")
    return `The volumes are consistent ${describeInstant(finding.asOf)}, ${describeSeconds(finding.secondsLost)} before the last write.`;
  const volume = formatVolumeAddress(finding.volume);
  switch (finding.kind) {
    case "torn":
      return `The volumes are torn: they hold write ${finding.present}, but volume ${volume} lacks ${finding.missing === finding.present ? "it" : `the earlier write ${finding.missing}`}.`;
    case "uncopied":
      return `The data is incomplete, as ${describeUncopied(finding)}.`;
    case "overwritten":
      return `Volume ${volume} lacks writes that were made on data which a copy of other data has overwritten.`;
    case "failed":
      return `Volume ${volume} has failed, or its storage system has.`;
    case "destroyed":
      return `Volume ${volume} is empty, as its data has been destroyed.`;
    case "missing":
      return `There is no volume ${volume}.`;
  }
}
