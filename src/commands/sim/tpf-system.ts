/** What the SIM commands for z/TPF share. They load that host only when they run. */
import type { Engine } from "../../engine/index.ts";
import { CommandFailure, keyword, word, type Session } from "../../shell/index.ts";
import type { System } from "../../tpf/system/index.ts";
import { refused } from "./family.ts";

/** The system that a z/TPF console is addressing. Under TSO there is none. */
export class AddressedSystem {
  name?: string;
}

export const SYSTEM_OPERAND = keyword(
  "SYSTEM",
  word("name", "the name of a z/TPF system", /^[A-Z][A-Z0-9]{0,7}$/),
  "The z/TPF system. The default is the console's, or else the first in site.xml.",
);

/** Runs `work` on a system, which may be stopped. Before and after an update, the work that has fallen due is done. */
export async function withSystem<Result>(
  session: Session,
  name: string | undefined,
  access: "read" | "update",
  work: (system: System) => Result,
): Promise<Result> {
  const { home } = session;
  const [{ openSystem, reportUse }, { settle }] = await Promise.all([
    import("../../tpf/open.ts"),
    import("../../tpf/system/index.ts"),
  ]);
  const onEngine = (engine: Engine): Result => {
    const system = openSystem(home, engine, name ?? session.attachment(AddressedSystem).name);
    if (access === "update") settle(system);
    const result = work(system);
    if (access === "update") settle(system);
    reportUse(system);
    return result;
  };
  try {
    return home.simulation[access](onEngine);
  } catch (error) {
    // The host's refusal takes the ID that every refused SIM command has.
    throw error instanceof CommandFailure
      ? refused(error.report.text.replace(/^\S+ /, "").replaceAll("\n", " "))
      : error;
  }
}

/** Runs `work` as `withSystem` does, but is refused if the system is stopped. */
export const withRunningSystem: typeof withSystem = async (session, name, access, work) => {
  const { requireRunning } = await import("../../tpf/open.ts");
  return withSystem(session, name, access, (system) => work(requireRunning(system)));
};
