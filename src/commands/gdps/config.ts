import type { ControlUnitPath, GdpsConfiguration, GdpsPath } from "../../engine/index.ts";
import { outcome } from "../../shell/index.ts";
import { formatDiagnostic, UserError } from "../../text/errors.ts";
import { hex } from "../../text/hex.ts";
import { deviceName, type DeviceNumber, type VolumeAddress } from "../../text/identifiers.ts";
import { readDataset } from "../../tso/datasets/records.ts";
import { tsoCommand, type TsoSession } from "../../tso/index.ts";
import { onHost, volumeAt, type LocalHost } from "../shared/local-host.ts";
import { establishOverLinks, portsOf } from "../shared/path-links.ts";
import { GDPS, PARAMETER_LIBRARY } from "./family.ts";
import { parseGeoparm, type Geoparm, type PathLine } from "./geoparm.ts";
import { parseGeoxparm, type SessionLines } from "./geoxparm.ts";
import { Findings } from "./member.ts";
import { resolveSessions } from "./sessions.ts";

type Unit = Pick<VolumeAddress, "serial" | "cu">;

/** Finds the volumes and control units that GEOPARM names, as the production host sees them. */
class Resolver {
  /** Two arrays may use one SSID, so the devices that go with it have the last word. */
  private readonly units = new Map<number, Unit>();

  constructor(private readonly host: LocalHost) {}

  volume(device: DeviceNumber, ssid: number): VolumeAddress {
    const { address, ssid: actual } = volumeAt(this.host, device);
    if (actual !== ssid)
      throw new UserError(
        `Device ${deviceName(device)} has the SSID ${hex(actual, 4)}, and PPRCSSID says ${hex(ssid, 4)}.`,
      );
    this.units.set(ssid, address);
    return address;
  }

  path({ from, to }: PathLine): ControlUnitPath {
    const [near, far] = [this.unit(from), this.unit(to)];
    return { type: "CU", from: near.serial, fromCu: near.cu, to: far.serial, toCu: far.cu };
  }

  private unit(ssid: number): Unit {
    const [only, other] = this.host.engine.hardware.arrays.flatMap(({ serial, controlUnits }) =>
      controlUnits.filter((unit) => unit.ssid === ssid).map(({ cu }) => ({ serial, cu })),
    );
    const unit = this.units.get(ssid) ?? (other ? undefined : only);
    if (!unit) throw new UserError(`${other ? "More than one" : "No"} control unit has the SSID ${hex(ssid, 4)}.`);
    return unit;
  }
}

/** Establishes the paths on the way. Throws a FileError. */
function install(host: LocalHost, geoparm: Geoparm, sessions: readonly SessionLines[]): GdpsConfiguration {
  const findings = new Findings("GEOPARM");
  const resolver = new Resolver(host);
  const pairs: GdpsConfiguration["pairs"][number][] = [];
  for (const { line, primary, secondary, units, critical } of geoparm.pairs)
    findings.at(line, () =>
      pairs.push({
        primary: resolver.volume(primary, units.from),
        secondary: resolver.volume(secondary, units.to),
        critical,
      }),
    );
  findings.conclude();
  const paths: GdpsPath[] = [];
  for (const path of geoparm.paths)
    findings.at(path.line, () => {
      const { site, links, freezes, critical } = path;
      const address = resolver.path(path);
      establishOverLinks(host.engine, address, links, freezes);
      paths.push({ site, address, ports: links.map(portsOf), freezes, critical });
    });
  findings.conclude();
  return { host: host.dad, policy: geoparm.policy, paths, pairs, sessions: resolveSessions(host, sessions, pairs) };
}

/**
 * The real HyperSwap needs both volumes of each pair at one place in their control units, and in a freeze group, as
 * GEOPARM's book says under "Requirements".
 */
function tolerateUnswappable(session: TsoSession, { policy, pairs }: GdpsConfiguration, geoparm: Geoparm): void {
  if (!policy.primaryFailure.startsWith("SWAP")) return;
  const tolerate = (line: number, need: string): void => {
    const text = `${GDPS.failed.id} GEOPARM:${line}: A swap needs ${need}.`;
    session.tolerate({ severity: GDPS.failed.returnCode, text });
  };
  const uneven = geoparm.pairs[pairs.findIndex(({ primary, secondary }) => primary.cca !== secondary.cca)];
  if (uneven)
    tolerate(
      uneven.line,
      `devices ${deviceName(uneven.primary)} and ${deviceName(uneven.secondary)} to have the same CCA`,
    );
  const isUsed = ({ from, to }: PathLine): boolean =>
    geoparm.pairs.some(({ units }) => [from, to].every((ssid) => ssid === units.from || ssid === units.to));
  const unfrozen = geoparm.paths.find((path) => !path.freezes && isUsed(path));
  if (unfrozen) tolerate(unfrozen.line, "freeze Y on every path that has pairs");
}

export const gdpsConfig = tsoCommand({
  name: "GDPS CONFIG",
  summary: `Loads ${PARAMETER_LIBRARY}(GEOPARM) and, if it exists, (GEOXPARM), and establishes the paths. It makes no pairs.`,
  family: GDPS,
  access: "update",
  operands: {},
  returnCodes: { 8: "A member is missing or wrong, or a path does not come up. The last configuration stays." },
  run(session) {
    const geoparm = parseGeoparm(readDataset(session, { name: PARAMETER_LIBRARY, member: "GEOPARM" }), "GEOPARM");
    const second = { name: PARAMETER_LIBRARY, member: "GEOXPARM" };
    const hasSessions = session.home.datasets.size(second) !== undefined;
    const sessions = hasSessions ? parseGeoxparm(readDataset(session, second), "GEOXPARM") : [];
    onHost(session, "update", (host) => {
      const configuration = install(host, geoparm, sessions);
      tolerateUnswappable(session, configuration, geoparm);
      host.engine.gdps.configure(configuration);
    });
    for (const warning of geoparm.warnings) session.home.strictness.warn(formatDiagnostic("GEOPARM", warning));
    const counts = `PATHS(${geoparm.paths.length}) PAIRS(${geoparm.pairs.length}) SESSIONS(${sessions.length})`;
    return outcome([{ severity: 0, text: `GEO9002I CONFIGURATION LOADED: ${counts}` }]);
  },
});
