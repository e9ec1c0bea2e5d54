// Writes config/site.xml and the demo's definition files. Run it with `npm run demo`.
import { mkdirSync, writeFileSync } from "node:fs";
import { CURRENT_LEVEL } from "../../src/definitions/index.ts";
import { writeSite } from "../../src/definitions/site/index.ts";
import { DEFINITIONS } from "./definitions.js";
import { SITE } from "./hardware.js";

mkdirSync("config/datasets", { recursive: true });
writeFileSync("config/site.xml", writeSite(SITE));
for (const { prefix, kind, value } of DEFINITIONS) {
  const name = kind.datasetName(prefix, kind.idOf(value));
  writeFileSync(`config/datasets/${name}`, kind.write({ level: CURRENT_LEVEL, ...value }));
}
