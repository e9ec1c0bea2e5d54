import type { Instant } from "../../../text/time.ts";
import { fields, type StoreDeclaration } from "../../system/index.ts";

/** The deck that ZFCTB has loaded and not yet activated. */
export const LOADED_DECK: StoreDeclaration<{ readonly source?: string; readonly loadedAt?: Instant }> = {
  name: "fctb",
  fields: { source: fields.optional(fields.text), loadedAt: fields.optional(fields.number) },
  initial: () => ({}),
};
