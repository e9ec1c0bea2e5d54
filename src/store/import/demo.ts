import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { definitionNames, DISK_CONFIGURATION, type NamedDefinition } from "../../definitions/index.ts";
import { readSite } from "../../definitions/site/index.ts";
import type { DadId } from "../../text/identifiers.ts";
import { packageFile } from "../../text/package-files.ts";
import type { HomeContent } from "../create-home.ts";
import type { Defaults } from "../defaults.ts";
import { LAYOUT } from "../layout.ts";
import { startingPages } from "./starting-state.ts";

const DEFAULTS: Defaults = {
  prefix: "BCM.DEMO",
  localDad: "EAST" as DadId,
  remoteDkc: true,
  routeListId: "DEMO",
  viaCommandDevice: false,
};

let content: HomeContent | undefined;

/** What an empty home is filled with: the site in config/. */
export function demoContent(): HomeContent {
  return (content ??= readDemo());
}

function readDemo(): HomeContent {
  const site = readFileSync(packageFile("config", LAYOUT.site));
  const datasets = new Map(filesUnder(packageFile("config", LAYOUT.datasets)));
  const files = [...datasets].flatMap(([file, bytes]): NamedDefinition[] => {
    const name = definitionNames(file)?.[0];
    // Disk configurations are skipped, as they are the largest files and record no state.
    return name && name.kind !== DISK_CONFIGURATION ? [{ ...name, ...name.kind.read(bytes, file), file }] : [];
  });
  const pages = startingPages(readSite(site, LAYOUT.site).hardware, files);
  const tpfFiles = new Map(filesUnder(packageFile("config", LAYOUT.tpf), `${LAYOUT.tpf}/`));
  return { site, datasets, pages, defaults: DEFAULTS, files: tpfFiles };
}

function filesUnder(folder: string, parent: string = ""): [string, Buffer][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory()
      ? filesUnder(path, `${parent}${entry.name}/`)
      : [[parent + entry.name, readFileSync(path)]];
  });
}
