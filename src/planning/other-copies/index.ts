import type { Engine } from "../../engine/index.ts";
import { gdpsCopies } from "./gdps.ts";
import { migratorCopies } from "./migrator.ts";
import type { OtherCopy } from "./other-copy.ts";
import { xrcCopies } from "./xrc.ts";

export { copyManagerSets } from "./copy-manager.ts";
export type { OtherCopy } from "./other-copy.ts";

/** One entry for each product. */
const PRODUCTS: readonly ((engine: Engine) => OtherCopy[])[] = [xrcCopies, gdpsCopies, migratorCopies];

/** The copies that are in no BCM copy group. */
export const otherCopies = (engine: Engine): OtherCopy[] => PRODUCTS.flatMap((copiesOf) => copiesOf(engine));
