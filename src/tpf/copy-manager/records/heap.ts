/** What Copy Manager remembers until the next IPL. */
import { fields, type StoreDeclaration } from "../../system/index.ts";

/** The set of the latest action on this system. It is in system heap, so UTILITY FREESYSTEMHEAP drops it too. */
export const LATEST_SET: StoreDeclaration<{ readonly name?: string }> = {
  name: "fdrslatest",
  fields: { name: fields.optional(fields.text) },
  initial: () => ({}),
};
