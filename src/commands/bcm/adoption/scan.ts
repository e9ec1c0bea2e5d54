/** Finding the pairs that the arrays already hold, by the device numbers of their P-VOLs. */
import type { PairInfo } from "../../../engine/index.ts";
import { hexadecimal, tuple } from "../../../shell/index.ts";
import { deviceNumber, sameVolume, type DeviceNumber } from "../../../text/identifiers.ts";
import type { TsoSession } from "../../../tso/index.ts";
import { MESSAGES } from "../messages/catalogue.ts";
import type { Report } from "../messages/report.ts";
import { volumeSubject } from "../messages/subjects.ts";
import { environmentOf } from "../structures/environment.ts";
import { withoutEmc } from "../volumes/disk-configuration.ts";

export interface DeviceRange {
  readonly first: number;
  readonly last: number;
}

export const deviceRange = tuple<DeviceRange>({ first: hexadecimal(4), last: hexadecimal(4) });

export interface FoundPair extends PairInfo {
  /** The P-VOL's device number on the local host. */
  readonly device: DeviceNumber;
}

/** The ShadowImage and TrueCopy pairs in the range, whose ends may come in either order. */
export function scanPairs(session: TsoSession, { first, last }: DeviceRange, report: Report): FoundPair[] {
  const { host } = environmentOf(session);
  const [from, to] = [deviceNumber(Math.min(first, last)), deviceNumber(Math.max(first, last))];
  return session.home.simulation.read((engine) => {
    const { volumes, reach, pairs } = engine;
    return withoutEmc(engine, volumes.devices(host, from, to), report).flatMap(({ device, volume }) => {
      if (reach.volume(host, volume) ?? volumes.query(volume)?.failed) {
        report.add(MESSAGES.pairScanFailed(volumeSubject({ ...volume, device })));
        return [];
      }
      return pairs
        .ofVolume(volume)
        .filter(({ type, primary }) => type !== "UR" && sameVolume(primary, volume))
        .map((pair) => ({ device, ...pair }));
    });
  });
}

/** BCM has no copy type for TrueCopy Asynchronous, so such a pair is reported, with any `note`, and left out. */
export function isDefinable(pair: FoundPair, report: Report, note?: string): boolean {
  if (!pair.trueCopy?.asynchronous) return true;
  const skipped = MESSAGES.asynchronousSkipped(volumeSubject({ ...pair.primary, device: pair.device }));
  report.add(note ? { ...skipped, text: `${skipped.text} ${note}` } : skipped);
  return false;
}
