import { modelNamed, MODELS } from "../../../engine/hardware/models.ts";
import type { Engine, PairInfo, PathInfo, TimedSplit } from "../../../engine/index.ts";
import { choice, flag, keyword, outcome, required, serial, stemName } from "../../../shell/index.ts";
import { sameVolume, type Serial, type VolumeAddress } from "../../../text/identifiers.ts";
import { tsoCommand } from "../../../tso/index.ts";
import { BCM } from "../family.ts";
import { failure, MESSAGES } from "../messages/catalogue.ts";
import { volumeSubject } from "../messages/subjects.ts";
import { Reach } from "../reach.ts";
import { DEVICE_STRUCTURE } from "../stems/device.ts";
import { type Attime, type DeviceInformation, type DevicePair, type DevicePath } from "../structures/device.ts";
import { environmentOf, requireRoute, type Environment } from "../structures/environment.ts";
import { localVolume, VOLUME_OPERANDS, VOLUME_RULES } from "./named-volume.ts";

export const ykqrydev = tsoCommand({
  name: "YKQRYDEV",
  summary: "Gets all that a storage system knows about one volume.",
  family: BCM,
  access: "query",
  messageStem: true,
  operands: {
    stem: required(keyword("STEM", stemName, "The stem that is to hold the device information.")),
    ...VOLUME_OPERANDS,
    paths: flag("PATH", "Also gets the logical paths from the volume's control unit."),
    secondarySerial: keyword("SSN", serial, "Also gets the paths from its storage system to this one."),
    secondaryModel: keyword(
      "SMODEL",
      choice(...MODELS),
      "The model of that storage system. With a wrong series, no path is found.",
    ),
  },
  rules: [
    ...VOLUME_RULES,
    { operand: "serial", needs: ["cu", "cca"] },
    { operand: "secondarySerial", needs: ["paths"] },
    { operand: "secondaryModel", needs: ["secondarySerial"] },
  ],
  returnCodes: {
    32: "The volume does not exist, or cannot be reached.",
    44: "The host has no such device number, or SN was given with no route list loaded.",
  },

  run(session, { serial, cu = 0, cca = 0, device, paths, secondarySerial, secondaryModel }) {
    const environment = environmentOf(session);
    return session.home.simulation.read((engine) => {
      const address =
        device === undefined
          ? routedVolume(engine, environment, { serial: serial as Serial, cu, cca })
          : localVolume(engine, environment.host, device);
      const volume = engine.volumes.query(address);
      const array = engine.volumes.array(address.serial);
      if (!volume || !array) throw failure(MESSAGES.noSuchVolume(volumeSubject(address)));
      const { model, microcode, interfaceType, keys } = array;
      return outcome<DeviceInformation>([], {
        time: engine.clock.now,
        volume,
        online: volume.guest !== undefined || volume.hosts.some(({ online }) => online),
        array: { model, microcode, interfaceType, keys },
        pairs: engine.pairs.ofVolume(address).map((pair) => describePair(engine, pair, address)),
        ...(paths && describePaths(engine, address, secondarySerial, secondaryModel)),
      });
    });
  },

  publish: (information, { stem }, { variables }) => DEVICE_STRUCTURE.mount(variables, stem, information),
});

function routedVolume(engine: Engine, environment: Environment, volume: VolumeAddress): VolumeAddress {
  requireRoute(environment, "a volume given by SN, CU and CCA");
  const refusal = new Reach(engine, environment).volume(volume);
  if (refusal) throw failure(MESSAGES.arrayRefused(volumeSubject(volume), refusal));
  return volume;
}

function describePair(engine: Engine, pair: PairInfo, volume: VolumeAddress): DevicePair {
  const isPrimary = sameVolume(pair.primary, volume);
  const split = pair.type === "SI" ? engine.shadowImage.timedSplit(pair) : undefined;
  return {
    ...pair,
    isPrimary,
    side: isPrimary ? pair.primarySide : pair.secondarySide,
    primarySsid: engine.volumes.query(pair.primary)?.ssid,
    secondarySsid: engine.volumes.query(pair.secondary)?.ssid,
    attime: split && describeAttime(split, engine.pairs.groupOf("SI", pair)),
  };
}

function describeAttime(split: TimedSplit, group: readonly PairInfo[]): Attime {
  const members = group.map(({ primarySide }) => primarySide);
  const finished = members.every(({ status }) => status === "SUSPOP") ? "SUSPEND" : "SUSPENDING";
  return { ...split, members, progress: split.errorCode ? "ERROR" : split.status === "PRESET" ? "WAITING" : finished };
}

function describePaths(
  engine: Engine,
  { serial, cu }: VolumeAddress,
  to?: Serial,
  toModel?: string,
): Partial<DeviceInformation> {
  const describe = (path: PathInfo): DevicePath => {
    const { address } = path;
    const array = engine.volumes.array(address.to);
    const unit = array?.controlUnits.find((candidate) => address.type === "CU" && candidate.cu === address.toCu);
    return { ...path, toModel: array?.model, toSsid: unit?.ssid };
  };
  const paths = engine.paths.from(serial).map(describe);
  const model = toModel ?? (to && engine.volumes.array(to)?.model);
  const leadsThere = (path: DevicePath): boolean =>
    path.address.type === "DKC" &&
    path.address.to === to &&
    modelNamed(path.toModel).series === modelNamed(model).series;
  return {
    controlUnitPaths: paths.filter(({ address }) => address.type === "CU" && address.fromCu === cu),
    arrayPaths: to && { to, model, paths: paths.filter(leadsThere) },
  };
}
