/** What became of the bookings that SIM TRAFFIC has sent to a complex, second by second. */
import { SECOND, type Instant } from "../../text/time.ts";
import { fields, type System, type TableDeclaration } from "../system/index.ts";

export interface TrafficSecond {
  /** When the second began. */
  readonly at: Instant;
  /** Answered with OK. */
  readonly acknowledged: number;
  /** Answered otherwise, as with FULL. */
  readonly declined: number;
  /** Never answered: turned away, discarded, or ended by a dump or with its system. */
  readonly refused: number;
}

export const TALLY: TableDeclaration<Instant, TrafficSecond> = {
  name: "traffictally",
  fields: { at: fields.derived(Number), acknowledged: fields.count, declined: fields.count, refused: fields.count },
  pageOf: (at) => String(Math.floor(at / (512 * SECOND))),
};

export const secondOf = (time: Instant): Instant => Math.floor(time / SECOND) * SECOND;
export const emptySecond = (at: Instant): TrafficSecond => ({ at, acknowledged: 0, declined: 0, refused: 0 });

export function tally(
  system: System,
  fate: Exclude<keyof TrafficSecond, "at">,
  count: number = 1,
  time: Instant = system.now,
): void {
  const at = secondOf(time);
  if (count > 0) system.complexTable(TALLY).provide(at, () => emptySecond(at))[fate] += count;
}
