/**
 * All that an ECB has learnt from outside its program. REXX is deterministic otherwise, so running the source against
 * the journal brings a new process to the place where the ECB waits.
 */
import type { Instant } from "../../text/time.ts";
import type { OpenEcb } from "./ecb.ts";
import { DUMPS, ProgramFault } from "./faults.ts";
import { withoutTrailingZeros } from "./heaps/frames.ts";

export type CallResult = { readonly value: string } | { readonly incorrect: string };

/** Beyond so many characters the journal is no longer kept, and the ECB can no longer wait. */
export const LONGEST_JOURNAL = 8 * 2 ** 20;

/** An entry starts with one of these. A value's entry goes on with the number of zeros cut from its end, and a colon. */
const TAGS = { value: "=", incorrect: "!", time: "@" } as const;

/** One run's place in its ECB's journal. */
export class Journal {
  private position = 0;

  constructor(private readonly ecb: OpenEcb) {}

  get isReplaying(): boolean {
    return this.position < this.ecb.journal.length;
  }

  nextResult(): CallResult {
    const entry = this.next(TAGS.value, TAGS.incorrect);
    if (entry.startsWith(TAGS.incorrect)) return { incorrect: entry.slice(1) };
    const colon = entry.indexOf(":");
    return { value: entry.slice(colon + 1) + "\0".repeat(Number(entry.slice(1, colon))) };
  }

  nextTime(): Instant {
    return Number(this.next(TAGS.time).slice(1));
  }

  addResult(result: CallResult): void {
    if ("incorrect" in result) return this.add(TAGS.incorrect + result.incorrect);
    const kept = withoutTrailingZeros(result.value);
    this.add(`${TAGS.value}${result.value.length - kept.length}:${kept}`);
  }

  addTime(time: Instant): void {
    this.add(TAGS.time + String(time));
  }

  private next(...tags: string[]): string {
    const entry = this.ecb.journal[this.position++] ?? "";
    if (tags.includes(entry.charAt(0))) return entry;
    throw new ProgramFault(DUMPS.replay, "THE PROGRAM DID NOT REPEAT ITS CALLS WHEN IT WAS TAKEN UP AGAIN");
  }

  private add(entry: string): void {
    const { ecb } = this;
    ecb.journalLength += entry.length;
    if (ecb.journalLength <= LONGEST_JOURNAL) this.position = ecb.journal.push(entry);
  }
}
