/** What has failed, and what is working as a result. */
import { formatVolumeAddress, type DadId, type Serial, type VolumeAddress } from "../../text/identifiers.ts";
import type { Link, LinkEnd } from "../hardware/description.ts";
import { linkKey, type Inventory } from "../hardware/inventory.ts";
import { count, expecting, list, name, number, oneOf, record, variants, type Field } from "./storage/fields.ts";
import type { Table, TableDeclaration } from "./storage/table.ts";
import { volumeAddress, type Volume, type VolumeKey } from "./volume.ts";

export type LinkAddress = readonly [Serial, Serial];

/** A link is every fibre between two arrays, and a port is the end of one. A site is its host and its arrays. */
export type Component =
  | { readonly kind: "link"; readonly between: LinkAddress }
  | { readonly kind: "array"; readonly serial: Serial }
  | { readonly kind: "port"; readonly serial: Serial; readonly port: number }
  | { readonly kind: "site" | "host"; readonly dad: DadId }
  | { readonly kind: "volume"; readonly volume: VolumeAddress };

const serials = list(name<Serial>());

export const linkAddress: Field<LinkAddress> = {
  encode: (between) => [...between],
  decode(...stored) {
    const [a, b] = serials.decode(...stored);
    return a && b ? [a, b] : expecting("two serial numbers");
  },
};

export const component = variants<Component>("kind", {
  link: record({ kind: oneOf("link"), between: linkAddress }),
  array: record({ kind: oneOf("array"), serial: name<Serial>() }),
  site: record({ kind: oneOf("site"), dad: name<DadId>() }),
  host: record({ kind: oneOf("host"), dad: name<DadId>() }),
  port: record({ kind: oneOf("port"), serial: name<Serial>(), port: count }),
  volume: record({ kind: oneOf("volume"), volume: volumeAddress }),
});

type Fault = { readonly component: Component };
type Bandwidth = { readonly megabitsPerSecond: number };

export const FAULTS: TableDeclaration<string, Fault> = { name: "faults", fields: { component } };

/** What has been set in place of a link's installed bandwidth, by link key. */
export const BANDWIDTHS: TableDeclaration<string, Bandwidth> = {
  name: "bandwidths",
  fields: { megabitsPerSecond: number },
};

/** The link between two arrays, as it is now. */
export interface LinkState {
  readonly between: LinkAddress;
  /** False when the link, all its fibres or an array at either end has failed. */
  readonly working: boolean;
  /** Of the fibres whose ports are working. */
  readonly megabitsPerSecond: number;
  /** How much data that carries, with its compression. */
  readonly bytesPerSecond: number;
  /** One way, in milliseconds, over the longest of those fibres. */
  readonly latency: number;
}

const BYTES_PER_MEGABIT = 1e6 / 8;
const portKey = ({ serial, port }: LinkEnd): string => `${serial},${port}`;
const total = (fibres: readonly Link[], of: (fibre: Link) => number): number =>
  fibres.reduce((sum, fibre) => sum + of(fibre), 0);

export class Health {
  /** Volumes in use that the hardware lacks, or has made too small. They count as failed from the next `refresh`. */
  misfits: ReadonlySet<VolumeKey> = new Set();
  readonly #down = {
    site: new Set<DadId>(),
    host: new Set<DadId>(),
    port: new Set<string>(),
    array: new Set<Serial>(),
    link: new Set<string>(),
    volume: new Set<VolumeKey>(),
  };
  /** Each is kept up to date in place, so that a pair can hold on to it. */
  readonly #links = new Map<string, LinkState>();
  /** The same by each end, as a key would have to be built for every look. */
  readonly #linksFrom = new Map<Serial, Map<Serial, LinkState>>();
  #allWell = true;
  /** Rises at each refresh, so that what was worked out before it can be told from what still holds. */
  revision = 0;

  constructor(
    private readonly inventory: Inventory,
    private readonly faults: Table<string, Fault>,
    private readonly bandwidths: Table<string, Bandwidth>,
  ) {
    this.refresh();
  }

  /** Call this after changing either table. */
  refresh(): void {
    const down = this.#down;
    for (const set of Object.values(down)) set.clear();
    for (const { component: failed } of this.faults.all()) {
      if ("dad" in failed) down[failed.kind].add(failed.dad);
      else if (failed.kind === "port") down.port.add(portKey(failed));
      else if (failed.kind === "array") down.array.add(failed.serial);
      else if (failed.kind === "link") down.link.add(linkKey(...failed.between));
      else down.volume.add(formatVolumeAddress(failed.volume));
    }
    for (const key of this.misfits) down.volume.add(key);
    for (const { serial, site } of this.inventory.hardware.arrays) if (down.site.has(site)) down.array.add(serial);
    const bandwidths = new Map(this.bandwidths.entries());
    for (const [key, fibres] of this.inventory.links)
      this.#links.set(key, Object.assign(this.#links.get(key) ?? {}, this.#measure(key, fibres, bandwidths.get(key))));
    for (const link of this.#links.values())
      for (const [from, to] of [link.between, link.between.toReversed()] as LinkAddress[])
        this.#linksFrom.set(from, (this.#linksFrom.get(from) ?? new Map<Serial, LinkState>()).set(to, link));
    this.revision++;
    this.#allWell = this.faults.all().length + this.misfits.size === 0;
  }

  isSiteUp(site: DadId): boolean {
    return !this.#down.site.has(site);
  }

  isHostUp(host: DadId): boolean {
    return this.#allWell || (!this.#down.site.has(host) && !this.#down.host.has(host));
  }

  isArrayUp(serial: Serial): boolean {
    return this.#down.array.size === 0 || !this.#down.array.has(serial);
  }

  /** Whether the volume itself has failed, whatever the state of its array. */
  hasFailed({ key }: Volume): boolean {
    return !this.#allWell && this.#down.volume.has(key);
  }

  isUsable(volume: Volume): boolean {
    return this.#allWell || (!this.hasFailed(volume) && this.isArrayUp(volume.serial));
  }

  isPortUp(end: LinkEnd): boolean {
    return this.#allWell || !this.#down.port.has(portKey(end));
  }

  /** Undefined if the two arrays have no link. */
  link(a: Serial, b: Serial): LinkState | undefined {
    return this.#linksFrom.get(a)?.get(b);
  }

  links(): LinkState[] {
    return [...this.#links.values()];
  }

  #measure(key: string, fibres: readonly Link[], bandwidth: Bandwidth | undefined): LinkState {
    const [near, far] = (fibres[0] as Link).ends;
    // Behind a switch, the other ports take over from one that has failed.
    const lit = fibres.filter(
      ({ ends, switched }) => switched || ends.every((end) => !this.#down.port.has(portKey(end))),
    );
    const installed = total(fibres, (fibre) => fibre.megabitsPerSecond);
    const set = bandwidth?.megabitsPerSecond ?? installed;
    const share = (of: (fibre: Link) => number): number => set * (total(lit, of) / installed);
    return {
      between: [near.serial, far.serial],
      working: lit.length > 0 && !this.#down.link.has(key) && this.isArrayUp(near.serial) && this.isArrayUp(far.serial),
      megabitsPerSecond: share((fibre) => fibre.megabitsPerSecond),
      bytesPerSecond:
        share(({ megabitsPerSecond, compression = 1 }) => megabitsPerSecond * compression) * BYTES_PER_MEGABIT,
      latency: Math.max(0, ...lit.map(({ latency = 0 }) => latency)),
    };
  }
}
