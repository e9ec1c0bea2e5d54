/** A copy onto a system's own modules. It needs 1052 state, and the system then writes nothing until it is IPLed. */
import type { VolumeAddress } from "../../text/identifiers.ts";
import { fields, refusal, type StoreDeclaration, type System } from "../system/index.ts";

/** Names what has overwritten the modules since the last IPL, such as "SET TPFSI". */
export const OVERWRITTEN: StoreDeclaration<{ readonly by?: string }> = {
  name: "overwritten",
  fields: { by: fields.optional(fields.text) },
  initial: () => ({}),
};

/** Why the system can neither write nor be cycled, if that is so. */
export function needForIpl(system: System): string | undefined {
  const { by } = system.store(OVERWRITTEN).value;
  return by && `${by} HAS OVERWRITTEN THE MODULES, SO THE SYSTEM NEEDS AN IPL FIRST`;
}

/** A copy that an operator is about to start. */
export interface IncomingCopy {
  /** What messages call it. */
  readonly name: string;
  /** The volumes that it writes to. */
  readonly receivers: readonly VolumeAddress[];
  /** Further volumes that the array wants offline. */
  readonly others: readonly VolumeAddress[];
}

const isOwn = (system: System, volume: VolumeAddress): boolean => system.engine.guests.userOf(volume) === system.name;

/** Refuses, under the message ID, a copy onto the system's modules in any state but 1052. */
export function checkOverwriting(system: System, id: string, { name, receivers }: IncomingCopy): void {
  if (system.state !== "1052" && receivers.some((volume) => isOwn(system, volume)))
    throw refusal(id, `${name} WOULD OVERWRITE THE SYSTEM'S MODULES. CYCLE TO 1052 STATE FIRST`);
}

/**
 * Whether the array should be told to go ahead although volumes are online. That is so in 1052 state, if the copy is
 * onto the system's modules and nobody else has any of its volumes online.
 */
export function mayOverwrite(system: System, { receivers, others }: IncomingCopy): boolean {
  const { volumes } = system.engine;
  const isInOtherUse = (volume: VolumeAddress): boolean | undefined =>
    isOwn(system, volume) ? volumes.query(volume)?.hosts.some(({ online }) => online) : volumes.isOnline(volume);
  return (
    system.state === "1052" &&
    receivers.some((volume) => isOwn(system, volume)) &&
    !receivers.some(isInOtherUse) &&
    !others.some((volume) => volumes.isOnline(volume))
  );
}
