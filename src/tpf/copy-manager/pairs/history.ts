/** The last action on each set. It is no part of a definition, so an action writes nothing on the volumes that it copies. */
import type { Instant } from "../../../text/time.ts";
import { fields, type System, type TableDeclaration } from "../../system/index.ts";
import { dateText, timeText } from "../formats.ts";
import type { Catalogue } from "../records/catalogue.ts";
import { LATEST_SET } from "../records/heap.ts";

const ACTIONS = ["ESTABLISH", "SPLIT", "RESUME", "RESYNC", "REVERSE", "DELETE", "PRESET"] as const;
export type ActionName = (typeof ACTIONS)[number];

interface History {
  readonly action: ActionName;
  readonly at: Instant;
  /** The time that the set's latest preset was for. */
  readonly presetTime?: Instant;
}

/** By the name of the set. */
export const HISTORY: TableDeclaration<string, History> = {
  name: "fdrshistory",
  fields: { action: fields.oneOf(...ACTIONS), at: fields.number, presetTime: fields.optional(fields.number) },
};

export function noteAction(system: System, set: string, action: ActionName, presetTime?: Instant): void {
  const history = system.table(HISTORY);
  history.put(set, { action, at: system.now, presetTime: presetTime ?? history.get(set)?.presetTime });
  system.store(LATEST_SET).edit().name = set;
}

export const whenText = (catalogue: Catalogue, time: Instant): string =>
  `ON ${dateText(catalogue, time)} AT ${timeText(catalogue, time)}`;

export function lastActionText(catalogue: Catalogue, set: string): string {
  const last = catalogue.system.table(HISTORY).get(set);
  if (!last) return "NO ACTION HAS BEEN ISSUED";
  return `${last.action === "ESTABLISH" ? "AN" : "A"} ${last.action} WAS ISSUED ${whenText(catalogue, last.at)}`;
}
