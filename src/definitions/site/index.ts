import { FileError } from "../../text/errors.ts";
import { generateXml } from "../xml/generate.ts";
import { decodeAndParse, readXml } from "../xml/read.ts";
import type { SiteDescription } from "./model.ts";
import { SITE_DESCRIPTION } from "./site-table.ts";

export { compactVolsers } from "./array-table.ts";
export * from "./model.ts";
export * from "./tpf-model.ts";

/**
 * Throws a FileError with every finding. Unlike in BCM's files, an unknown name is an error, as it can only be a typo.
 */
export function readSite(bytes: Uint8Array, fileName: string): SiteDescription {
  return decodeAndParse(bytes, fileName, (text) => readXml(text, fileName, SITE_DESCRIPTION, "refuse", true), true)
    .value;
}

/**
 * Reads a site, but leaves all from its first array on, which is nearly all of a large file, until that is first used.
 */
export function readSiteLazily(bytes: Buffer, fileName: string): SiteDescription {
  const outline = readOutline(bytes, fileName);
  let whole: SiteDescription | undefined;
  if (!outline) return readSite(bytes, fileName);
  return {
    ...outline,
    get hardware() {
      return (whole ??= readSite(bytes, fileName)).hardware;
    },
    get tpfSystems() {
      return (whole ??= readSite(bytes, fileName)).tpfSystems;
    },
  };
}

/** Reads the file up to its first array. Returns undefined unless that part is valid and holds every Site. */
function readOutline(bytes: Buffer, fileName: string): SiteDescription | undefined {
  const end = bytes.indexOf("<Array");
  if (end < 0 || bytes.includes("<Site", end)) return undefined;
  try {
    return readSite(Buffer.concat([bytes.subarray(0, end), Buffer.from("</SiteDescription>")]), fileName);
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

export function parseSite(text: string, fileName: string): SiteDescription {
  return readXml(text, fileName, SITE_DESCRIPTION, "refuse").value;
}

export function writeSite(site: SiteDescription): string {
  return generateXml(site, SITE_DESCRIPTION);
}
