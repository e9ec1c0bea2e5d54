import { fields, type StoreDeclaration } from "../../system/index.ts";

/** The deck that ZFCTB has loaded and not yet activated. */
export const LOADED_DECK: StoreDeclaration<{ readonly source?: string }> = {
  name: "fctb",
  fields: { source: fields.optional(fields.text) },
  initial: () => ({}),
};
