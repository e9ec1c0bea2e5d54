/** Program command routing services: terminal addresses whose output goes to a program, and commands sent from them. */
import { fields, type StoreDeclaration } from "../system/index.ts";
import { ORIGIN, type Origin } from "./ecb.ts";

interface Routing {
  /** The program that is registered for each terminal address. */
  readonly programs: Record<string, string>;
  /** The input of each is a command, and its program gets the replies. They are issued when no ECB is ready. */
  readonly commands: readonly Origin[];
}

export const ROUTING: StoreDeclaration<Routing> = {
  name: "routing",
  fields: {
    programs: fields.dictionary(fields.text),
    commands: fields.list(fields.record(ORIGIN)),
  },
  initial: () => ({ programs: {}, commands: [] }),
};
