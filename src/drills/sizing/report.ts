/** A sizing as text and as JSON. */
import { profileTime } from "../../planning/profile/read.ts";
import { MINUTE, SECOND } from "../../text/time.ts";
import { counted, wrapWords } from "../../text/words.ts";
import type { Check } from "./confirm.ts";
import { megabitsOf, rounded, type LinkPlan, type StorePlan } from "./plan.ts";
import type { Sizing } from "./size.ts";

const WIDTH = 79;
const BAR_WIDTH = 40;
const PERCENT_BETWEEN_ROWS = 5;

const timeOf = ({ profile }: Sizing, second: number): string => profileTime(profile.start + second * SECOND);
const outageMinutes = ({ targets }: Sizing): number => Number(((targets.outageSeconds * SECOND) / MINUTE).toFixed(2));
const megabits = ({ targets }: Sizing, bytes: number): number => rounded(megabitsOf(bytes, targets), Math.round);

function item(mark: string, text: string): string[] {
  return wrapWords(text, WIDTH - mark.length).map(
    (line, index) => (index === 0 ? mark : " ".repeat(mark.length)) + line,
  );
}

export function summaryLines(sizing: Sizing): string[] {
  const { targets, store, links, checks, confirmed } = sizing;
  const stores = links.flatMap((link) => link.stores);
  const total = (count: number, noun: string): string => (count > 1 ? `, in all ${counted(count, noun)}` : "");
  const outage = targets.outageSeconds > 0 ? `an outage of ${counted(outageMinutes(sizing), "minute")}` : "no outage";
  const compression = targets.compression === 1 ? "" : `, at ${targets.compression}:1 compression`;
  return [
    `For an RPO of ${targets.rpoSeconds} s and ${outage}${compression}:`,
    "",
    `  link     ${sizing.megabitsPerSecond} Mbit/s${total(links.length, "link")}`,
    `  ${store.padEnd(8)} ${sizing.gigabytes} GB${total(stores.length, store)}`,
    "",
    ...links.flatMap((link) => [
      ...item("", linkText(sizing, link)),
      ...link.stores.flatMap((each) => item("  ", storeText(sizing, each))),
    ]),
    "",
    confirmed ? "Confirmed on the engine:" : "NOT CONFIRMED. The engine disagrees, so do not rely on these figures:",
    ...checks.flatMap((check) => item(check.agrees ? "  ok     " : "  WRONG  ", checkText(sizing, check))),
  ];
}

function linkText(sizing: Sizing, { from, to, megabitsPerSecond, installedMegabits, load }: LinkPlan): string {
  const needs = `From ${from} to ${to}: ${megabitsPerSecond} Mbit/s (the site has ${installedMegabits || "no such link"})`;
  return `${needs}. The writes average ${megabits(sizing, load.mean)} Mbit/s and peak at ${megabits(sizing, load.peak())}.`;
}

function storeText({ store }: Sizing, { queue, sendingGigabytes, receivingGigabytes }: StorePlan): string {
  if (queue.isCache) return `${store} ${queue.name}: ${sendingGigabytes} GB of the cache of ${queue.from}`;
  const farEnd =
    receivingGigabytes > sendingGigabytes ? `, and ${receivingGigabytes} GB at ${queue.to}` : " at each end";
  return `${store} ${queue.name}: ${sendingGigabytes} GB${farEnd} (the site has ${queue.installedGigabytes ?? "none"})`;
}

function checkText(sizing: Sizing, check: Check): string {
  const { store, targets, links } = sizing;
  const { kind, link, from, endedAt, outageAt = 0, longestWait, suspended } = check;
  const backlog = check.isShortened ? ", starting with the calculated backlog" : "";
  const stretch = `in the ${endedAt - from} s from ${timeOf(sizing, from)}${backlog}`;
  const overflow = `a ${store} overflows`;
  if (kind === "outage") {
    const outcome = suspended ? overflow : `the fullest ${store} reaches ${check.percentFull}%`;
    return targets.outageSeconds > 0
      ? `With the link down from ${timeOf(sizing, outageAt)}${backlog}, ${outcome}.`
      : `With the link up, ${outcome} ${stretch}.`;
  }
  const size = `At ${link.megabitsPerSecond} Mbit/s${links.length > 1 ? ` from ${link.from} to ${link.to}` : ""}`;
  const wait =
    longestWait > targets.rpoSeconds
      ? `a write waits over ${targets.rpoSeconds} s`
      : `the longest wait is ${longestWait} s`;
  return `${size}, ${suspended ? overflow : wait} ${link.hardest.end === 1 ? "when the largest write is made alone" : stretch}.`;
}

/** The table has bars where no chart could be drawn. */
export function curveLines({ curve }: Sizing, withBars: boolean): string[] {
  const longest = Math.max(...curve.map(({ rpoSeconds }) => rpoSeconds));
  const row = (...cells: (string | number)[]): string => cells.map((cell) => String(cell).padStart(10)).join("");
  return [
    row("Mbit/s", "Share", "RPO, s"),
    ...curve
      .filter(({ percent }) => percent % PERCENT_BETWEEN_ROWS === 0)
      .map(({ percent, megabitsPerSecond, rpoSeconds }) => {
        const bar = withBars ? `  ${"#".repeat(Math.ceil((BAR_WIDTH * rpoSeconds) / longest))}` : "";
        return row(megabitsPerSecond, `${percent}%`, rpoSeconds.toFixed(1)) + bar;
      }),
  ];
}

export function sizingJson(sizing: Sizing): object {
  const { targets, confirmed, curve, warnings } = sizing;
  return {
    megabitsPerSecond: sizing.megabitsPerSecond,
    journalGigabytes: sizing.gigabytes,
    confirmed,
    rpoSeconds: targets.rpoSeconds,
    outageMinutes: outageMinutes(sizing),
    compression: targets.compression,
    links: sizing.links.map(({ from, to, megabitsPerSecond, load, stores }) => ({
      from,
      to,
      megabitsPerSecond,
      meanMegabitsPerSecond: megabits(sizing, load.mean),
      peakMegabitsPerSecond: megabits(sizing, load.peak()),
      journals: stores.map(({ queue, sendingGigabytes, receivingGigabytes, peak }) => ({
        name: queue.name,
        gigabytes: sendingGigabytes,
        restoreGigabytes: receivingGigabytes,
        worstOutageAt: targets.outageSeconds > 0 ? timeOf(sizing, peak.outageAt) : null,
      })),
    })),
    checks: sizing.checks.map((check) => ({ kind: check.kind, agrees: check.agrees, text: checkText(sizing, check) })),
    curve: curve.map(({ megabitsPerSecond, rpoSeconds }) => ({ megabitsPerSecond, rpoSeconds })),
    warnings,
  };
}
