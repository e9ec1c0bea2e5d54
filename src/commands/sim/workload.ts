import type { Engine } from "../../engine/index.ts";
import { command, integer, keyword, outcome, required, type OperandsOf, type Session } from "../../shell/index.ts";
import type { VolumeAddress } from "../../text/identifiers.ts";
import { outcomeOf, refused, SIMULATOR } from "./family.ts";
import {
  asCopied,
  deviceList,
  findDevices,
  findPairs,
  GROUP_OR_DEVICES,
  isSwapping,
  isTakenOver,
  SIDE_OPERAND,
  VOLUMES_OPERANDS,
} from "./targets.ts";
import { describeAudit } from "./verify.ts";

const TARGET_OPERANDS = { ...VOLUMES_OPERANDS, side: SIDE_OPERAND };
type Target = OperandsOf<typeof TARGET_OPERANDS>;

/** A workload is named after its group, or else by the operand that names its volumes. */
const nameOf = ({ group, session, devices = [] }: Target): string =>
  group ?? (session ? `SESSION(${session})` : `DEVICES(${deviceList.format(devices)})`);

function volumesOf(session: Session, engine: Engine, target: Target): VolumeAddress[] {
  if (target.devices) return findDevices(session, engine, target.devices);
  return findPairs(session, engine, target).map((pair) => {
    if (target.side) return target.side === "PRIMARY" ? pair.primary : pair.secondary;
    // After a failover the applications run on the S-VOLs, although the copy direction has not turned yet.
    const { primary, secondary } = asCopied(pair);
    const hasFailedOver = isSwapping(pair) || (isTakenOver(engine, pair) && !engine.faults.isArrayUp(primary.serial));
    return hasFailedOver ? secondary : primary;
  });
}

export const simWorkload = command({
  name: "SIM WORKLOAD",
  summary: "Starts dependent writes across a copy group's source volumes or a list of devices, and returns at once.",
  family: SIMULATOR,
  access: "update",
  operands: {
    ...TARGET_OPERANDS,
    rate: required(keyword("RATE", integer(1, 100_000), "Writes a second.")),
    seconds: required(keyword("SEC", integer(1, 31_536_000), "For how long.")),
    seed: keyword("SEED", integer(0, 2 ** 31 - 1), "Picks the volumes and tracks. The default is 1."),
    kilobytes: keyword("KB", integer(1, 16_384), "The size of each write. The default is 4."),
    tracks: keyword("TRACKS", integer(1, 1_048_576), "How many tracks it keeps to in all. The default is 16384."),
  },
  rules: [...GROUP_OR_DEVICES, { atMostOne: ["side", "devices"] }],
  returnCodes: { 8: "There is no such group or device, one of the volumes refuses writes, or their host is down." },
  run: (session, { rate, seconds, seed = 1, kilobytes, tracks, ...target }) =>
    session.home.simulation.update((engine) => {
      const volumes = volumesOf(session, engine, target);
      const request = { name: nameOf(target), volumes, writesPerSecond: rate, seconds, seed, kilobytes, tracks };
      const before = engine.audit(volumes.map((volume) => ({ volume })));
      const started = outcomeOf(engine.workloads.start(request));
      if (before.finding.kind !== "whole")
        session.home.strictness.warn(
          `The workload accepts its volumes as they are. Until now an audit said: ${describeAudit(before).join(". ")}`,
        );
      return started;
    }),
});

export const simStop = command({
  name: "SIM STOP",
  summary: "Ends a workload before its time.",
  family: SIMULATOR,
  access: "update",
  operands: { group: VOLUMES_OPERANDS.group, devices: VOLUMES_OPERANDS.devices, session: VOLUMES_OPERANDS.session },
  rules: [{ exactlyOne: ["group", "devices", "session"] }],
  returnCodes: { 8: "No workload is running on that group, or on that very list of devices." },
  run: ({ home }, target) =>
    home.simulation.update(({ workloads }) => {
      const name = nameOf(target);
      if (!workloads.running().some((running) => running.name === name))
        throw refused(`No workload is running on ${name}.`);
      workloads.stop(name);
      return outcome();
    }),
});
