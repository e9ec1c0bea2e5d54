/** The software profiler. For five minutes it counts the clauses that programs run, or the macros that they call. */
import type { Observer } from "../../rexx/index.ts";
import { sum } from "../../text/numbers.ts";
import { MINUTE, type Instant } from "../../text/time.ts";
import { clockTime, fields, type Service, type StoreDeclaration, type System } from "../system/index.ts";
import { checkOutput, closeOutput } from "../utilities/index.ts";

const PROFILE_TIME = 5 * MINUTE;

export type ProfileOption = "EI" | "MA";

interface Profile {
  readonly option: ProfileOption;
  readonly path: string;
  readonly since: Instant;
  /** By program, line and, for MA, macro, with blanks between. */
  readonly counts: Record<string, number>;
}

export const PROFILE: StoreDeclaration<{ readonly running?: Profile }> = {
  name: "profile",
  fields: {
    running: fields.optional(
      fields.record<Profile>({
        option: fields.oneOf("EI", "MA"),
        path: fields.text,
        since: fields.number,
        counts: fields.dictionary(fields.count),
      }),
    ),
  },
  initial: () => ({}),
};

export const isProfiling = (system: System, option: ProfileOption): boolean =>
  system.store(PROFILE).value.running?.option === option;

export function countInProfile(system: System, place: string): void {
  const counts = system.store(PROFILE).edit().running?.counts;
  if (counts) counts[place] = (counts[place] ?? 0) + 1;
}

/** Counts each clause for which `isNew` is true, which it is not during a replay. A debugger's observer is told of everything too. */
export function clauseCounter(system: System, isNew: () => boolean, next?: Observer): Observer {
  return {
    started: (exec) => next?.started(exec),
    stopsAt(event, exec) {
      if (event.kind === "clause" && isProfiling(system, "EI") && isNew())
        countInProfile(system, `${exec.name} ${exec.line}`);
      return next?.stopsAt(event, exec) ?? false;
    },
    stopped: (event, exec) => next?.stopped(event, exec),
    ended: (exec) => next?.ended(exec),
  };
}

/** The busiest places come first. */
function report({ option, counts }: Profile): string {
  const rows = Object.entries(counts)
    .sort(([one, a], [other, b]) => b - a || (one < other ? -1 : 1))
    .map(([place, count]) => [String(count), ...place.split(" ")]);
  return [["COUNT", "PROGRAM", "LINE", option === "MA" ? "MACRO" : ""], ...rows]
    .map(([count = "", program = "", line = "", macro = ""]) =>
      `${count.padStart(10)} ${program.padEnd(7)} ${line.padStart(5)} ${macro}`.trimEnd().concat("\n"),
    )
    .join("");
}

export const profileService: Service = {
  dueAt: (system) => (system.store(PROFILE).value.running?.since ?? Infinity) + PROFILE_TIME,
  run(system) {
    const profile = system.store(PROFILE).value.running as Profile;
    const { option, path, since, counts } = profile;
    system.store(PROFILE).reset();
    checkOutput(system, path);
    system.files.write(path, report(profile));
    system.announce("TRAP0001I", `${option} OPTION - COMPLETED`, [
      `${option} OPTION - COLLECTION STATUS REPORT`,
      `--- ITEMS COLLECTED ${sum(Object.values(counts))}: SINCE ${clockTime(system.localTime(since))}`,
      "COLLECTION O.K.",
      "END OF DISPLAY",
    ]);
    closeOutput(system, path);
  },
  stopping(system) {
    const { running } = system.store(PROFILE).value;
    if (running) system.announce("TRAP9002W", `${running.option} OPTION - ABANDONED, SINCE THE SYSTEM HAS STOPPED`);
    system.store(PROFILE).reset();
  },
};
