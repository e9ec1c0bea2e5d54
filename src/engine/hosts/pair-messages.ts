/** What z/OS tells its operators about pairs: messages IEA491E and IEA494I. */
import { hex } from "../../text/hex.ts";
import { formatDeviceNumber } from "../../text/identifiers.ts";
import type { State } from "../core/states.ts";
import type { HostDevice, Pair, Volume } from "../core/volume.ts";
import type { Part, World } from "../core/world.ts";
import { initialVolser, type Installation } from "../hardware/inventory.ts";
import type { PairKind } from "../technologies/index.ts";
import { REMOTE } from "../technologies/remote/pair.ts";
import { STATES } from "../technologies/shadow-image/pair.ts";
import type { PairStatus } from "../technologies/statuses.ts";
import { writeLine, type LineForm, type LineSubject } from "./console.ts";

/** A host hears only of the pairs that look like PPRC to it. */
const LOOKS_LIKE_PPRC: Partial<Record<string, boolean>> = {
  SI: true,
  TC: true,
  UR: false,
  FC: false,
  XRC: false,
  EFM: false,
  CLONE: false,
  SRDF: false,
} satisfies Record<PairKind, boolean>;

function stateLine(state: string, suffix: string = ""): LineForm {
  const words = ({ site, volume, volser }: LineSubject): string => {
    const { address, installation, hosts } = volume as Volume;
    const { range, ssid } = installation as Installation;
    const { device } = hosts.find(({ dad }) => dad === site) as HostDevice;
    const label = volser ?? initialVolser(range, address.cca);
    const where = `SSID=${hex(ssid, 4)},CCA=${hex(address.cca, 2)}`;
    return `IEA494I ${formatDeviceNumber(device)},${label},PPRC PAIR ${state},${where}${suffix}`;
  };
  return { id: "IEA494I", words };
}

const [PENDING, SUSPENDED] = [stateLine("PENDING"), stateLine("SUSPENDED")];
const LONG_BUSY = stateLine("SUSPENDING", ",EXTENDED LONG BUSY STATE");

/** A status that is not here passes unreported. */
const STATE_LINES: ReadonlyMap<string, LineForm> = new Map<PairStatus, LineForm>([
  ["SIMPLEX", stateLine("TERMINATED")],
  ["PENDING", PENDING],
  ["REVRSY", PENDING],
  ["DUPLEX", stateLine("FULL DUPLEX")],
  ["SUSPOP", SUSPENDED],
  ["SUSPVS", SUSPENDED],
  ["SUSPCU", SUSPENDED],
  ["SUSPER", SUSPENDED],
  ["CONSLOST", SUSPENDED],
]);

const FAILURE_REASONS = new Map<State, string>([
  [REMOTE.linkFault, "COMMUNICATION_TO_SECONDARY_FAILURE"],
  [REMOTE.secondaryFault, "SECONDARY NOT READY,INTERVENTION_REQUIRED"],
  [REMOTE.primaryFault, "PRIMARY DEVICE WRITE FAILURE"],
  [REMOTE.initialCopyFailed, "INITIAL COPY FAILURE"],
  [REMOTE.dissolvedAtSecondary, "SECONDARY DEVICE IS SIMPLEX"],
  [REMOTE.consistencyLost, "FLASHCOPY INTERRUPTED"],
  [STATES.broken, "DEVICE FAILURE"],
]);

/** IEA494I goes to every host that has the P-VOL online. */
function reportState(world: World, { source }: Pair, form: LineForm): void {
  const varied = source.settings.online;
  for (const { dad, online } of source.installation?.range.hosts ?? [])
    if ((varied?.[dad] ?? online) && world.health.isHostUp(dad)) writeLine(world, dad, form, source);
}

/** IEA491E goes to one of them. */
function reportFailure(world: World, { source, target }: Pair, reason: string): void {
  const host = source.hosts.find(({ dad, online }) => online && world.health.isHostUp(dad));
  const { label } = source;
  const where = ({ address }: Volume): string => `SER=${address.serial},CCA=${hex(address.cca, 2)}`;
  const words = (): string => `IEA491E ${label},PPRC SUSPENDED,${reason},(PRI)${where(source)} (SEC)${where(target)}`;
  if (host) writeLine(world, host.dad, { id: "IEA491E", words });
}

export const PAIR_MESSAGES: Part = {
  tables: [],
  timers: [],
  statusChanged(world, pair, before) {
    const form = LOOKS_LIKE_PPRC[pair.kind] && STATE_LINES.get(pair.sourceState.status);
    if (!form || form === STATE_LINES.get(before.status)) return;
    reportState(world, pair, form);
    const reason = FAILURE_REASONS.get(pair.sourceState);
    if (reason) reportFailure(world, pair, reason);
  },
  writesHeld(world, pair) {
    if (LOOKS_LIKE_PPRC[pair.kind]) reportState(world, pair, LONG_BUSY);
  },
};
