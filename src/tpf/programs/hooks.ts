/** What the services above the programs may be told and asked. */
import type { Observer } from "../../rexx/index.ts";
import type { VolumeAddress } from "../../text/identifiers.ts";
import type { Module } from "../database/index.ts";
import type { System } from "../system/index.ts";
import type { Ecb, EcbEnding } from "./ecb.ts";
import type { ProgramFault } from "./faults.ts";

/** Where FDRSC finds each module's copy, or why it may not read there. */
export type SplitCopy =
  { readonly volumeOf: (module: Module) => VolumeAddress | undefined } | { readonly refusal: string };

export interface EcbObserver extends Observer {
  /** A macro has failed, and its dump is next. */
  faulted?(fault: ProgramFault): void;
}

export interface ProgramHooks {
  ecbCreated(system: System, ecb: Ecb): void;
  /** Each line is given once, however often the ECB is replayed. Those of an ECB with no sender also go to the log. */
  ecbSaid(system: System, ecb: Ecb, line: string): void;
  ecbEnded(system: System, ecb: Ecb, ending: EcbEnding): void;
  /** Is asked each time that an ECB starts from its first clause, which a replay does too. */
  observerFor(system: System, ecb: Ecb): EcbObserver | undefined;
  /** The user who is debugging the ECB, whom its dumps name. */
  debuggerOf(system: System, ecb: Ecb): string | undefined;
  /** An ECB has asked to hold the record at this address, or to release it. */
  holdRequested(system: System, address: string): void;
  /** Undefined if the service has no set or clone of this name. */
  splitCopy(system: System, name: string): SplitCopy | undefined;
}

type Listener<Hook extends keyof ProgramHooks> = Pick<ProgramHooks, Hook>;

export function listeners<Hook extends keyof ProgramHooks>(system: System, hook: Hook): readonly Listener<Hook>[] {
  return system.hooks<ProgramHooks>(hook) as readonly Listener<Hook>[];
}

/** The first answer that any service gives. */
export function answerOf<Hook extends keyof ProgramHooks, Answer>(
  system: System,
  hook: Hook,
  ask: (listener: Listener<Hook>) => Answer | undefined,
): Answer | undefined {
  for (const listener of listeners(system, hook)) {
    const answer = ask(listener);
    if (answer !== undefined) return answer;
  }
  return undefined;
}
