/** Hardware that is being added to. What was there at the start keeps its description, range for range. */
import { initialVolser } from "../../engine/hardware/inventory.ts";
import type { ControlUnit, Hardware, Link, PortPair, StorageArray } from "../../engine/index.ts";
import { USUAL_ARRAY } from "../../store/import/build-hardware.ts";
import { packIntoRanges } from "../../store/import/ranges.ts";
import { portsBetween } from "../../store/import/starting-state.ts";
import { UserError } from "../../text/errors.ts";
import { addressAt, deviceNumber, positionOf } from "../../text/identifiers.ts";
import type { DadId, DeviceNumber, Serial, VolumeAddress } from "../../text/identifiers.ts";
import { BLOCK, blockOf, lowestFree, spareNumbers } from "./numbers.ts";

/** A volume, as the host at its own site sees it. */
export interface Disk extends VolumeAddress {
  readonly cylinders: number;
  readonly device?: DeviceNumber;
  readonly volser?: string;
  readonly online: boolean;
}

/** A PAV alias takes up an address and a device number, but is no volume. */
export type Occupant = Disk | "alias";

/** An array has the control units 00 to FE. */
export const CONTROL_UNITS = 0xff;
export const JOURNAL_GIGABYTES = 64;
const DEVICE_BLOCKS = 0x100;
const PORTS = 0x100;
const FIRST_INVENTED_SSID = 0xa000;

interface ArrayDraft {
  readonly description: StorageArray;
  readonly occupants: Map<number, Occupant>;
  readonly ssids: Map<number, number>;
  readonly added: Disk[];
  readonly journals: Set<number>;
}

export class HardwareDraft {
  private readonly arrays = new Map<Serial, ArrayDraft>();
  private readonly devices = new Map<DadId, Map<number, Occupant>>();
  private readonly links: Link[];
  private readonly ssids = new Set<number>();

  constructor(private readonly original: Hardware) {
    this.links = [...original.links];
    for (const array of original.arrays) this.survey(array);
  }

  array(serial: Serial): StorageArray | undefined {
    return this.arrays.get(serial)?.description;
  }

  addArray(serial: Serial, site: DadId): void {
    this.survey({ ...USUAL_ARRAY, serial, site, controlUnits: [], journals: [], journalGigabytes: JOURNAL_GIGABYTES });
  }

  at(address: VolumeAddress): Occupant | undefined {
    return this.arrays.get(address.serial)?.occupants.get(positionOf(address));
  }

  /** By device number. */
  devicesOf(dad: DadId): ReadonlyMap<number, Occupant> {
    return this.deviceTable(dad);
  }

  /** The SSID of each control unit. */
  ssidsOf(serial: Serial): ReadonlyMap<number, number> {
    return this.draftOf(serial).ssids;
  }

  /** Keeps an SSID that the list gives from being invented for another control unit. */
  reserveSsid(ssid: number): void {
    this.ssids.add(ssid);
  }

  /** A new control unit takes `ssid`, or else one that no other has. */
  add(disk: Disk, ssid?: number): Disk {
    const { description, occupants, ssids, added } = this.draftOf(disk.serial);
    if (description.emc) throw new UserError(`Array ${disk.serial} is a Dell EMC array, which BCM cannot use.`);
    if (!ssids.has(disk.cu)) {
      const chosen = ssid ?? lowestFree(this.ssids, 0x10000, FIRST_INVENTED_SSID) ?? 0;
      ssids.set(disk.cu, chosen);
      this.ssids.add(chosen);
    }
    occupants.set(positionOf(disk), disk);
    if (disk.device !== undefined) this.deviceTable(description.site).set(disk.device, disk);
    added.push(disk);
    return disk;
  }

  addedTo(serial: Serial): readonly Disk[] {
    return this.draftOf(serial).added;
  }

  /** Returns a function that adds an offline volume to an array, away from the addresses and numbers now in use. */
  spareVolumes(): (serial: Serial, cylinders: number) => Disk {
    const pools = new Map<string, Iterator<number, undefined>>();
    const take = (owner: string, taken: ReadonlyMap<number, Occupant>, blocks: number): number | undefined => {
      const pool = pools.get(owner) ?? spareNumbers(taken, blocks, new Set([...taken.keys()].map(blockOf)));
      pools.set(owner, pool);
      return pool.next().value;
    };
    let overflow = DEVICE_BLOCKS * BLOCK;
    return (serial, cylinders) => {
      const { description, occupants } = this.draftOf(serial);
      const position = take(`array ${serial}`, occupants, CONTROL_UNITS);
      if (position === undefined) throw new UserError(`Array ${serial} has no address left for another volume.`);
      const devices = this.deviceTable(description.site);
      // A host that has used all 65,536 numbers goes on in subchannel set 1.
      const device =
        take(`host ${description.site}`, devices, DEVICE_BLOCKS) ??
        (overflow = lowestFree(devices, Infinity, overflow) ?? overflow);
      return this.add({ serial, ...addressAt(position), cylinders, device: deviceNumber(device), online: false });
    };
  }

  addJournal(serial: Serial, id: number): void {
    this.draftOf(serial).journals.add(id);
  }

  portsBetween(from: Serial, to: Serial): PortPair[] {
    return portsBetween(this.links, from, to);
  }

  addLink(a: Serial, b: Serial, megabitsPerSecond: number): void {
    const freeEnd = (serial: Serial): Link["ends"][0] => {
      const taken = this.links.flatMap(({ ends }) => ends.filter((end) => end.serial === serial));
      const port = lowestFree(new Set(taken.map((end) => end.port)), PORTS);
      if (port === undefined) throw new UserError(`Array ${serial} has no port left for another link.`);
      return { serial, port };
    };
    this.links.push({ ends: [freeEnd(a), freeEnd(b)], megabitsPerSecond });
  }

  finish(): Hardware {
    return { sites: this.original.sites, arrays: [...this.arrays.values()].map(finishArray), links: this.links };
  }

  private draftOf(serial: Serial): ArrayDraft {
    const draft = this.arrays.get(serial);
    if (!draft) throw new UserError(`The definitions name the array ${serial}, which site.xml does not have.`);
    return draft;
  }

  private deviceTable(dad: DadId): Map<number, Occupant> {
    const table = this.devices.get(dad) ?? new Map<number, Occupant>();
    this.devices.set(dad, table);
    return table;
  }

  private survey(description: StorageArray): void {
    const { serial, site, controlUnits } = description;
    const draft: ArrayDraft = { description, occupants: new Map(), ssids: new Map(), added: [], journals: new Set() };
    this.arrays.set(serial, draft);
    for (const { cu, ssid, volumes, aliases = [] } of controlUnits) {
      draft.ssids.set(cu, ssid);
      this.ssids.add(ssid);
      for (const range of [...volumes, ...aliases]) {
        const own = "cylinders" in range ? range.hosts.find(({ dad }) => dad === site) : undefined;
        for (let offset = 0; offset < range.count; offset++) {
          const cca = range.firstCca + offset;
          const device = own && deviceNumber(own.firstDevice + offset);
          const online = own?.online ?? false;
          const occupant: Occupant =
            "cylinders" in range
              ? {
                  serial,
                  cu,
                  cca,
                  cylinders: range.cylinders,
                  device,
                  online,
                  volser: initialVolser(range, cca) || undefined,
                }
              : "alias";
          draft.occupants.set(positionOf({ cu, cca }), occupant);
          for (const { dad, firstDevice } of range.hosts) this.deviceTable(dad).set(firstDevice + offset, occupant);
        }
      }
    }
  }
}

function finishArray({ description, ssids, added, journals }: ArrayDraft): StorageArray {
  const byUnit = new Map<number, Disk[]>([...ssids.keys()].map((cu) => [cu, []]));
  for (const disk of added) byUnit.get(disk.cu)?.push(disk);
  const controlUnits = [...ssids].map(([cu, ssid]): ControlUnit => {
    const unit = description.controlUnits.find((known) => known.cu === cu) ?? { cu, ssid, volumes: [] };
    const singles = (byUnit.get(cu) ?? [])
      .sort((a, b) => a.cca - b.cca)
      .map(({ cca, cylinders, volser, device, online }) => {
        const hosts = device === undefined ? [] : [{ dad: description.site, firstDevice: device, online }];
        return { cca, cylinders, volser, hosts };
      });
    return { ...unit, volumes: [...unit.volumes, ...packIntoRanges(singles)] };
  });
  const gigabytes = description.journalGigabytes ?? JOURNAL_GIGABYTES;
  const unlisted = [...journals].filter((id) => !description.journals.some((journal) => journal.id === id));
  return {
    ...description,
    controlUnits: controlUnits.sort((a, b) => a.cu - b.cu),
    journals: [...description.journals, ...unlisted.map((id) => ({ id, gigabytes }))],
  };
}
