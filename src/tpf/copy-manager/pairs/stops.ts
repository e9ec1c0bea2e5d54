/**
 * The requests that stop copies. Pairs that no one request stops must not stop at one instant, or their targets would be
 * consistent by luck. A timer's or a program's command cannot let time pass, so it leaves its later requests here.
 */
import type { Engine, Outcome, PairAddress, Scope } from "../../../engine/index.ts";
import { COPY_TYPES, type CopyType, type Serial } from "../../../text/identifiers.ts";
import type { Instant } from "../../../text/time.ts";
import { fields, type System, type TableDeclaration } from "../../system/index.ts";
import type { PairItem, Volume } from "../records/items.ts";
import { reportIoError } from "./io-errors.ts";

const WAYS = ["split", "protect", "turn", "dissolve", "recover"] as const;

/**
 * "protect" is a split that leaves the targets unwritable, and "turn" one after which they can take over. "recover"
 * dissolves from the targets' side.
 */
export type Way = (typeof WAYS)[number];

export interface Stop extends Pick<PairItem, "device" | "primary" | "secondary"> {
  readonly type: CopyType;
  readonly way: Way;
  readonly scope: Scope;
}

const { count, name, number, oneOf, record } = fields;
const volume = record<Volume>({ serial: name<Serial>(), cu: count, cca: count, ssid: count });

/** By set and device. */
export const LATER_STOPS: TableDeclaration<string, Stop & { readonly dueAt: Instant }> = {
  name: "fdrsstops",
  fields: {
    device: count,
    primary: volume,
    secondary: volume,
    type: oneOf(...COPY_TYPES),
    way: oneOf(...WAYS),
    scope: oneOf("volume", "group"),
    dueAt: number,
  },
};

/** The direction in which a pair does not copy now. */
export const otherDirection = (engine: Engine, type: CopyType, pair: PairAddress): "forward" | "reverse" =>
  engine.pairs.query(type, pair)?.reversed ? "forward" : "reverse";

export function stopNow(engine: Engine, stop: Stop): Outcome {
  const { type, way, scope } = stop;
  const protect = way === "protect";
  if (type === "SI")
    return way === "dissolve"
      ? engine.shadowImage.dissolve(stop, scope)
      : engine.shadowImage.split(stop, { scope, protect });
  const copy = type === "TC" ? engine.trueCopy : engine.replicator;
  if (way === "dissolve" || way === "recover") return copy[way](stop, scope);
  return copy.suspend(stop, {
    scope,
    protect,
    direction: way === "turn" ? otherDirection(engine, type, stop) : undefined,
  });
}

export function stopLater(system: System, set: string, stop: Stop, dueAt: Instant): void {
  system.table(LATER_STOPS).put(`${set} ${stop.device}`, { ...stop, dueAt });
}

export function stopsDueAt(system: System): Instant {
  return system
    .table(LATER_STOPS)
    .all()
    .reduce((earliest, { dueAt }) => Math.min(earliest, dueAt), Infinity);
}

export function runStops(system: System): void {
  for (const [key, stop] of system.table(LATER_STOPS).entries()) {
    if (stop.dueAt > system.now) continue;
    system.table(LATER_STOPS).delete(key);
    const error = stopNow(system.engine, stop);
    if (error) reportIoError(system, stop, error, false);
  }
}
