import { readSite } from "../../definitions/site/index.ts";
import { readInputFile } from "../../text/read-file.ts";
import { filesOf, isBareSite } from "../create-home.ts";
import { DiskFolder } from "../disk/disk-folder.ts";
import { LAYOUT } from "../layout.ts";
import { startingPages } from "./starting-state.ts";

/** Makes a folder that has a site.xml, and perhaps data sets, into a home with no definitions and no pairs, at the first of its sites. */
export function startBareSite(root: string): void {
  const folder = new DiskFolder(root);
  const path = folder.path(LAYOUT.site);
  const site = readInputFile(path);
  const { hardware } = readSite(site, path);
  const defaults = { localDad: hardware.sites[0]?.dad, remoteDkc: false, viaCommandDevice: false };
  const write = filesOf({ site, datasets: new Map(), pages: startingPages(hardware, []), defaults });
  write.delete(LAYOUT.site);
  if (folder.facts(LAYOUT.datasets)) write.delete(LAYOUT.datasets);
  folder.exclusively(() => isBareSite(root) && folder.commit({ write }));
}
