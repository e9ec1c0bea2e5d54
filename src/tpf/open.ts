/** Puts a system together, on the engine that a home has open. */
import { isDeepStrictEqual } from "node:util";
import { tpfSettingsOf } from "../definitions/site/index.ts";
import { DamagedPage, type Engine } from "../engine/index.ts";
import { CommandFailure, type Outcome } from "../shell/index.ts";
import { failureOf } from "../shell/session.ts";
import type { GuestHost, GuestSet } from "../store/home.ts";
import { UserError } from "../text/errors.ts";
import { inWords } from "../text/words.ts";
import { COMMANDS } from "./commands.ts";
import { familyOf, type TpfCommand } from "./console/command.ts";
import { selectCommand } from "./console/select.ts";
import { TPF_SYNTAX } from "./console/syntax.ts";
import { setsOf } from "./copy-manager/index.ts";
import { allMounted } from "./database/index.ts";
import { SERVICES } from "./services.ts";
import { refusal } from "./system/replies.ts";
import { firstStart, halt, settle } from "./system/service.ts";
import { System, type Software, type SystemHome } from "./system/system.ts";

/** The operator commands in this file run once, when the system has been laid out. */
const FIRST_START_FILE = "/etc/first-start";

const SOFTWARE: Software = {
  services: SERVICES,
  issue,
  neighbour: ({ home, engine }, name) => systemNamed(home, engine, name),
};

/** An engine is opened anew whenever site.xml changes, so a system's description is never out of date. */
const OPEN = new WeakMap<Engine, Map<string, System>>();

function issue(system: System, line: string): Outcome<never> {
  let known: Pick<TpfCommand, "name" | "malformedId"> = { name: "CSMP" };
  try {
    const [command, operands] = selectCommand(COMMANDS, line);
    known = command;
    return system.converse("program", () => command.run(system, TPF_SYNTAX.parse(command, operands)));
  } catch (error) {
    if (error instanceof DamagedPage) throw error;
    return failureOf(error, known.name, familyOf(known));
  }
}

function systemNamed(home: SystemHome, engine: Engine, name: string | undefined): System {
  const { tpfSystems = [] } = home.site;
  const wanted = name ?? tpfSystems[0]?.name;
  if (wanted === undefined)
    throw refusal("CSMP9001E", "THIS HOME HAS NO Z/TPF SYSTEM. DECLARE A TpfSystem IN site.xml");
  const systems = OPEN.get(engine) ?? new Map<string, System>();
  OPEN.set(engine, systems);
  const known = systems.get(wanted);
  if (known) return known;
  const settings = tpfSettingsOf(tpfSystems, wanted);
  if (!settings) {
    const names = tpfSystems.map((system) => system.name);
    const declared = names.length > 0 ? inWords(names, "and").toUpperCase() : "NONE";
    throw refusal("CSMP9001E", `THERE IS NO SYSTEM ${wanted}. site.xml DECLARES ${declared}`);
  }
  const system = new System(home, engine, settings, SOFTWARE);
  systems.set(wanted, system);
  return system;
}

function startIfNew(system: System): void {
  if (system.description.like !== undefined || system.engine.guests.get(system.name)) return;
  const script = system.files.exists(FIRST_START_FILE) ? system.files.readText(FIRST_START_FILE) : "";
  system.engine.guests.prepare(() => {
    firstStart(system);
    runScript(system, script);
  });
  settle(system);
}

function runScript(system: System, script: string): void {
  script.split("\n").forEach((line, index) => {
    const { returnCode, messages } = /^\s*(\*|$)/.test(line) ? { returnCode: 0, messages: [] } : system.issue(line);
    if (returnCode === 0) return;
    const lines = messages.flatMap(({ text }) => text.split("\n"));
    system.announce("CSMP9005W", `LINE ${index + 1} OF '${FIRST_START_FILE}' GAVE RETURN CODE ${returnCode}`, lines);
  });
}

/**
 * The system of this name, or else the first, whether it runs or not. Call `settle` after changing it. Throws a
 * CommandFailure or a UserError if there is no such system, or if it cannot be laid out.
 */
export function openSystem(home: SystemHome, engine: Engine, name?: string): System {
  const system = systemNamed(home, engine, name);
  startIfNew(system);
  // The engine stops a system with its site, without loading any of this code.
  const stoppedAt = engine.guests.get(system.name)?.stoppedAt;
  if (stoppedAt !== undefined) halt(system, stoppedAt);
  return system;
}

/** Throws a CommandFailure if the system is stopped. */
export function requireRunning(system: System): System {
  if (system.state !== "STOPPED") return system;
  throw refusal("CSMP9002E", `SYSTEM ${system.name} IS STOPPED. SIM IPL SYSTEM(${system.name}) STARTS IT`);
}

/** A command relies on the system's modules. Whoever follows what commands depend on is told so. */
export function reportUse(system: System): void {
  const { onUse } = system.engine.reach;
  if (onUse) for (const { volume } of allMounted(system)) onUse(system.description.site, volume);
}

export const GUEST_HOST: GuestHost = {
  review(home, engine) {
    const { tpfSystems = [] } = home.site;
    for (const { name } of engine.guests.all()) if (!tpfSettingsOf(tpfSystems, name)) engine.guests.stop(name);
    for (const { name } of tpfSystems) {
      try {
        openSystem(home, engine, name);
      } catch (error) {
        // The system's first command tries again, and gives the cause. Other users of the home need not hear of it.
        if (error instanceof DamagedPage || !(error instanceof CommandFailure || error instanceof UserError))
          throw error;
      }
    }
  },
  wake: (home, engine, guest) => settle(OPEN.get(engine)?.get(guest) ?? openSystem(home, engine, guest)),
  sets(home, engine) {
    const sets = new Map<string, GuestSet>();
    for (const { name } of engine.guests.all().filter(({ stoppedAt }) => stoppedAt === undefined)) {
      for (const set of setsOf(openSystem(home, engine, name))) {
        // A system that runs on a copy has the same sets as the original, and they count once.
        const other = sets.get(set.name);
        const qualified = other ? `${name}/${set.name}` : set.name;
        if (!isDeepStrictEqual(other?.pairs, set.pairs)) sets.set(qualified, { ...set, name: qualified });
      }
    }
    return [...sets.values()];
  },
};
