import type { FileAddress, Layout, Place } from "../../definitions/tpf/layout.ts";
import type { Instant } from "../../text/time.ts";
import type { System } from "../system/index.ts";

/** What the database asks of the services above it, and tells them. A module is named by its symbolic number. */
export interface DatabaseHooks {
  /** A further place for a record that is going to disk. It is written to both or to neither. */
  secondPlace(system: System, address: FileAddress): Place | undefined;
  /** A layout that has been loaded, and waits to be installed. */
  loadedLayout(system: System): { readonly layout: Layout; readonly loadedAt: Instant } | undefined;
  moduleWentOffline(system: System, module: number): void;
  moduleCopy(system: System, module: number): "WAITING" | "COPYING" | undefined;
  deviceUsed(system: System, sda: number, kind: "read" | "write", mchr: string): void;
}
