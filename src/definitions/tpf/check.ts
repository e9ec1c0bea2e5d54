/** Checks a deck against the modules of one of a site's z/TPF systems, since its places depend on their number. */
import { Inventory } from "../../engine/hardware/inventory.ts";
import type { Diagnostic } from "../../text/errors.ts";
import { deviceNumber } from "../../text/identifiers.ts";
import { tpfSettingsOf, type SiteDescription } from "../site/index.ts";
import { readDeck, type Geometry } from "./deck.ts";

/** As many as the demo's TPFA has. */
const USUAL_PRIMES = 10;

/** The system is the one whose deck or folder the file's name gives, or else the first with the deck's device type. */
function geometryFor(site: SiteDescription, fileName: string, device: string): Geometry | undefined {
  const { tpfSystems = [] } = site;
  const systems = tpfSystems.flatMap(({ name }) => tpfSettingsOf(tpfSystems, name) ?? []);
  const path = `/${fileName.toUpperCase().replaceAll("\\", "/")}`;
  const system =
    systems.find(({ name, deck }) => path.endsWith(`/${deck}`) || path.includes(`/TPF/${name}/`)) ??
    systems.find(({ modules }) => modules?.device === device) ??
    systems[0];
  if (!system?.modules) return undefined;
  const inventory = new Inventory(site.hardware);
  const volume = inventory.atDevice(system.site, deviceNumber(system.modules.primeSda));
  const cylinders = (volume && inventory.installation(volume)?.range.cylinders) ?? Infinity;
  return { system: system.name, device: system.modules.device, primes: system.modules.count, cylinders };
}

/** Gives the warnings, or throws a FileError. */
export function checkDeck(text: string, fileName: string, site: SiteDescription): readonly Diagnostic[] {
  const device = /TYPE\s*=\s*[SL4]S([A-D])/i.exec(text)?.[1]?.toUpperCase() ?? "A";
  const geometry = geometryFor(site, fileName, device);
  if (geometry) return readDeck(text, fileName, geometry).warnings;
  const assumed = { system: "an assumed system", device, primes: USUAL_PRIMES, cylinders: Infinity };
  const cause = `site.xml has no z/TPF system, so the deck was checked for ${USUAL_PRIMES} primes`;
  return [{ severity: "warning", line: 1, column: 1, text: cause }, ...readDeck(text, fileName, assumed).warnings];
}
