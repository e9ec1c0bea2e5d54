import { hex } from "../../text/hex.ts";
import {
  deviceNumber,
  type DadId,
  type DeviceNumber,
  type Serial,
  type VolumeAddress,
} from "../../text/identifiers.ts";
import type { ControlUnit, Hardware, Link, LinkEnd, Site, StorageArray, VolumeRange } from "./description.ts";
import { modelNamed, type ArrayModel } from "./models.ts";

/** Where a volume is installed. All the volumes of a range share one of these. */
export interface Installation {
  readonly array: StorageArray;
  readonly ssid: number;
  readonly range: VolumeRange;
}

/** Consecutive device numbers of one host. */
interface DeviceRun {
  readonly firstDevice: DeviceNumber;
  readonly count: number;
  readonly first: VolumeAddress;
}

export interface Device {
  readonly device: DeviceNumber;
  readonly volume: VolumeAddress;
}

const VOLSER_LENGTH = 6;
const RDF_LINK_MEGABITS = 8000;

/** Names the link between two arrays, whichever end comes first. */
export function linkKey(a: Serial, b: Serial): string {
  return a < b ? `${a}-${b}` : `${b}-${a}`;
}

/** The last five digits of a Dell EMC array's serial number. */
export const shortSerial = (fullSerial: string): Serial => fullSerial.slice(-5) as Serial;

/** Arrays that share a static RDF group meet in a switch, unless the description gives them a link of its own. */
function withRdfLinks({ arrays, links }: Hardware): readonly Link[] {
  const all = [...links];
  for (const { serial, emc } of arrays) {
    for (const { partner, directors, partnerDirectors } of emc?.rdfGroups ?? []) {
      const far = { serial: shortSerial(partner), port: partnerDirectors[0] ?? 0 };
      if (all.some(({ ends: [a, b] }) => linkKey(a.serial, b.serial) === linkKey(serial, far.serial))) continue;
      all.push({
        ends: [{ serial, port: directors[0] ?? 0 }, far],
        switched: true,
        megabitsPerSecond: RDF_LINK_MEGABITS,
      });
    }
  }
  return all;
}

/** The label that a volume starts with. It is empty for a volume with no label. */
export function initialVolser({ volsers, firstCca }: VolumeRange, cca: number): string {
  const offset = cca - firstCca;
  if (!volsers) return "";
  if (!("prefix" in volsers)) return volsers[offset] ?? "";
  return volsers.prefix + hex(volsers.first + offset, VOLSER_LENGTH - volsers.prefix.length);
}

/** Look-ups in the hardware description. Nothing is done for a volume until it is asked for. */
export class Inventory {
  readonly #arrays: ReadonlyMap<Serial, StorageArray>;
  /** By the IDs of Non Gen'ed domains. */
  readonly #hosts: ReadonlyMap<DadId, DadId>;
  readonly #installations = new Map<VolumeRange, Installation>();
  readonly #deviceRuns = new Map<DadId, readonly DeviceRun[]>();
  readonly #farEnds = new Map<string, LinkEnd[]>();
  readonly #switched = new Set<string>();
  /** The links of the description, and those that its RDF groups stand for. */
  readonly fibres: readonly Link[];
  /** The fibres between each two arrays that have any, by link key. */
  readonly links = new Map<string, Link[]>();

  constructor(readonly hardware: Hardware) {
    this.#hosts = new Map(
      hardware.sites.flatMap(({ dad, nonGenedDads = [] }) => nonGenedDads.map((other) => [other, dad])),
    );
    this.#arrays = new Map(hardware.arrays.map((array) => [array.serial, array]));
    this.fibres = withRdfLinks(hardware);
    for (const fibre of this.fibres) {
      const { ends, switched } = fibre;
      const [near, far] = ends;
      this.#farEnds.set(`${near.serial},${near.port}`, [...this.farEnds(near), far]);
      this.#farEnds.set(`${far.serial},${far.port}`, [...this.farEnds(far), near]);
      const key = linkKey(near.serial, far.serial);
      if (switched) this.#switched.add(key);
      this.links.set(key, [...(this.links.get(key) ?? []), fibre]);
    }
  }

  site(dad: DadId): Site | undefined {
    return this.hardware.sites.find((site) => site.dad === dad || site.nonGenedDads?.includes(dad));
  }

  /** The ID by which the hardware description knows a host. */
  host(dad: DadId): DadId {
    return this.#hosts.size > 0 ? (this.#hosts.get(dad) ?? dad) : dad;
  }

  array(serial: Serial): StorageArray | undefined {
    return this.#arrays.get(serial);
  }

  controlUnit(serial: Serial, cu: number): ControlUnit | undefined {
    const units = this.array(serial)?.controlUnits;
    // Control units are nearly always listed in order from 0.
    return units?.[cu]?.cu === cu ? units[cu] : units?.find((unit) => unit.cu === cu);
  }

  /** What a port is wired to. Through a switch, that may be several ports. */
  farEnds({ serial, port }: LinkEnd): readonly LinkEnd[] {
    return this.#farEnds.get(`${serial},${port}`) ?? [];
  }

  /** An array that is behind a switch has every port. */
  hasPort(end: LinkEnd): boolean {
    const isSwitched = this.fibres.some(
      ({ switched, ends }) => switched && ends.some(({ serial }) => serial === end.serial),
    );
    return isSwitched || this.farEnds(end).length > 0;
  }

  /** Whether any port of one array reaches any port of the other. */
  areSwitched(a: Serial, b: Serial): boolean {
    return this.#switched.has(linkKey(a, b));
  }

  model(serial: Serial): ArrayModel {
    return modelNamed(this.array(serial)?.model);
  }

  /** Undefined if there is no such volume. */
  installation({ serial, cu, cca }: VolumeAddress): Installation | undefined {
    const array = this.array(serial);
    const unit = this.controlUnit(serial, cu);
    const range = unit?.volumes.find(({ firstCca, count }) => cca >= firstCca && cca < firstCca + count);
    if (!array || !unit || !range) return undefined;
    const known = this.#installations.get(range);
    if (known?.array === array && known.ssid === unit.ssid) return known;
    const installation = { array, ssid: unit.ssid, range };
    this.#installations.set(range, installation);
    return installation;
  }

  /** The host's devices from `first` to `last`, in order. */
  devices(host: DadId, first: number = 0, last: number = Infinity): Device[] {
    const runs = this.deviceRuns(host);
    let start = firstRunAfter(runs, first);
    const found: Device[] = [];
    for (let run = runs[start]; run && run.firstDevice <= last; run = runs[++start]) {
      const end = Math.min(run.firstDevice + run.count - 1, last);
      for (let device = Math.max(run.firstDevice, first); device <= end; device++)
        found.push({ device: deviceNumber(device), volume: volumeOfRun(run, device) });
    }
    return found;
  }

  atDevice(host: DadId, device: DeviceNumber): VolumeAddress | undefined {
    const runs = this.deviceRuns(host);
    const run = runs[firstRunAfter(runs, device)];
    return run && run.firstDevice <= device ? volumeOfRun(run, device) : undefined;
  }

  /** In order of device number. */
  deviceRuns(dad: DadId): readonly DeviceRun[] {
    const host = this.host(dad);
    return this.#deviceRuns.get(host) ?? this.#findRuns(host);
  }

  #findRuns(host: DadId): readonly DeviceRun[] {
    const runs = this.hardware.arrays
      .flatMap(({ serial, controlUnits }) => controlUnits.flatMap((unit) => runsOf(serial, unit, host)))
      .sort((a, b) => a.firstDevice - b.firstDevice);
    this.#deviceRuns.set(host, runs);
    return runs;
  }
}

/** The place of the first run that has `device` or a later one. An imported site may have a run for every volume. */
function firstRunAfter(runs: readonly DeviceRun[], device: number): number {
  let start = 0;
  for (let end = runs.length; start < end;) {
    const middle = (start + end) >>> 1;
    const run = runs[middle] as DeviceRun;
    if (run.firstDevice + run.count <= device) start = middle + 1;
    else end = middle;
  }
  return start;
}

function volumeOfRun({ first, firstDevice }: DeviceRun, device: number): VolumeAddress {
  return { serial: first.serial, cu: first.cu, cca: first.cca + device - firstDevice };
}

function runsOf(serial: Serial, { cu, volumes }: ControlUnit, host: DadId): DeviceRun[] {
  return volumes.flatMap(({ firstCca, count, hosts }) =>
    hosts
      .filter(({ dad }) => dad === host)
      .map(({ firstDevice }) => ({ firstDevice, count, first: { serial, cu, cca: firstCca } })),
  );
}
