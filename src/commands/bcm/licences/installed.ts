/** The licence information data set. */
import type { Outcome } from "../../../shell/index.ts";
import type { Home } from "../../../store/home.ts";
import { decodeText } from "../../../text/decode.ts";
import type { DatasetName } from "../../../text/identifiers.ts";
import { DAY } from "../../../text/time.ts";
import { MESSAGES } from "../messages/catalogue.ts";
import { Report } from "../messages/report.ts";
import { formatKey, keysIn, parseKey, PRODUCT_TITLES, type Licence, type Product } from "./keys.ts";

export const LICENCE_PREFIX = "BCM";
export const LICENCE_DATASET = `${LICENCE_PREFIX}.CCENTRAL.LICENSE` as DatasetName;

/** How much of a refused key a message repeats. */
const SHOWN_KEY_LENGTH = 48;

export interface InstalledLicence extends Licence {
  readonly title: string;
  /** The array's model; missing if the site has no such array. */
  readonly model?: string;
  readonly expired: boolean;
}

/**
 * Reads the stored keys, skipping other lines. A home with no licence data set gives undefined, and is fully licensed.
 */
export function storedLicences({ datasets }: Home): Licence[] | undefined {
  const bytes = datasets.read({ name: LICENCE_DATASET });
  const keys = bytes && keysIn(decodeText(bytes, LICENCE_DATASET));
  return keys?.map(parseKey).filter((licence) => typeof licence !== "string");
}

export function hasExpired(home: Home, { lastDay }: Licence): boolean {
  return lastDay !== undefined && home.localTime() >= lastDay + DAY;
}

export function installedLicences(home: Home): InstalledLicence[] {
  const arrays = home.site.hardware.arrays.filter(({ emc }) => !emc);
  const products = Object.keys(PRODUCT_TITLES) as Product[];
  const licences: Licence[] =
    storedLicences(home) ??
    arrays.flatMap(({ serial }) => products.map((product) => ({ product, serial, type: "PERM" })));
  return licences.map((licence) => ({
    ...licence,
    title: PRODUCT_TITLES[licence.product],
    model: arrays.find(({ serial }) => serial === licence.serial)?.model,
    expired: hasExpired(home, licence),
  }));
}

/** Installs the valid keys of a text. Each replaces any licence for the same product and array. */
export function installLicences(home: Home, text: string): Outcome<never> {
  const report = new Report();
  const accepted: Licence[] = [];
  for (const key of keysIn(text)) {
    const licence = usableLicence(home, key);
    if (typeof licence === "string") report.add(MESSAGES.licenceKeyRefused(key.slice(0, SHOWN_KEY_LENGTH), licence));
    else accepted.push(licence);
  }
  if (accepted.length > 0) {
    home.folder.exclusively(() => {
      const keys = new Map(
        [...installedLicences(home), ...accepted].map((it) => [it.product + it.serial, formatKey(it)]),
      );
      home.datasets.change([{ action: "write", name: LICENCE_DATASET, content: `${[...keys.values()].join("\n")}\n` }]);
    });
  }
  if (accepted.length > 0 || report.isEmpty) report.add(MESSAGES.licenceInstalled(accepted.length));
  return report.outcome();
}

function usableLicence(home: Home, key: string): Licence | string {
  const licence = parseKey(key);
  if (typeof licence === "string" || home.site.hardware.arrays.some(({ serial }) => serial === licence.serial))
    return licence;
  return `this site has no storage system ${licence.serial}`;
}
