/** The one list of the kinds of copy. Adding one here makes the compiler ask for its rows and columns in sharing.ts. */
import type { Technology } from "../core/world.ts";
import { CLONE, clone } from "./emc/clone.ts";
import { SRDF, srdf } from "./emc/srdf.ts";
import { FLASH_COPY, flashCopy } from "./flash-copy/technology.ts";
import { MIGRATOR } from "./migrator/group.ts";
import { migrator } from "./migrator/technology.ts";
import { REPLICATOR } from "./replicator/pair.ts";
import { replicator } from "./replicator/technology.ts";
import { SHADOW_IMAGE } from "./shadow-image/pair.ts";
import { shadowImage } from "./shadow-image/technology.ts";
import { TRUE_COPY } from "./true-copy/pair.ts";
import { trueCopy } from "./true-copy/technology.ts";
import { XRC } from "./xrc/pair.ts";
import { xrc } from "./xrc/technology.ts";

/** In the order in which they react to a fault: a broken local copy may take a remote pair with it. */
export const TECHNOLOGIES = {
  [FLASH_COPY]: flashCopy,
  [SHADOW_IMAGE]: shadowImage,
  [TRUE_COPY]: trueCopy,
  [REPLICATOR]: replicator,
  [XRC]: xrc,
  [MIGRATOR]: migrator,
  [CLONE]: clone,
  [SRDF]: srdf,
} satisfies Record<string, Technology>;

/** Any kind of copy that the engine runs. BCM's own three are a `CopyType`. */
export type PairKind = keyof typeof TECHNOLOGIES;
