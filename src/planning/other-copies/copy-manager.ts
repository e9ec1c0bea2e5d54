import type { Engine } from "../../engine/index.ts";
import { Home, type GuestSet } from "../../store/home.ts";
import { counted } from "../../text/words.ts";
import { finding } from "../readiness/finding.ts";
import type { OtherCopy, OtherPair } from "./other-copy.ts";

function copyOf(engine: Engine, { name, type, pairs: defined }: GuestSet): OtherCopy[] {
  const pairs = defined.map(({ primary, secondary }): OtherPair => {
    const { status = "SIMPLEX", matchingPercent = 0 } = engine.pairs.query(type, { primary, secondary }) ?? {};
    return { primary, secondary, status, matchingPercent };
  });
  if (pairs.every(({ status }) => status === "SIMPLEX")) return [];
  const late = type === "SI" ? 0 : pairs.filter(({ status }) => status !== "DUPLEX").length;
  const text = `Copy Manager's set ${name} has ${counted(late, "pair")} not in DUPLEX.`;
  const advice = `Enter ZFDRS RESUME SETNAME-${name} in option 13.4, or ESTABLISH for pairs that are SIMPLEX.`;
  const findings = late > 0 ? [finding("not-duplex", [name], text, advice)] : [];
  const protects = type === "SI" ? [] : pairs.map(({ primary }) => primary);
  return [{ product: "TPF", id: name, program: "tpf-console", pairs, protects, auxiliaries: [], findings }];
}

/**
 * The sets of the running z/TPF systems that have any pair made. Reading them loads that host, so they are not among
 * `otherCopies`: only whoever lists copies needs them, since their pairs are of BCM's own types.
 */
export function copyManagerSets(home: Home, engine: Engine): OtherCopy[] {
  if (engine.guests.all().every(({ stoppedAt }) => stoppedAt !== undefined)) return [];
  const sets = Home.loadGuestHost?.().sets(home, engine) ?? [];
  return sets.flatMap((set) => copyOf(engine, set));
}
