import { ANY_DEPTH } from "../../rexx/debug/index.ts";
import { SECOND } from "../../text/time.ts";
import { ecbAddress, type EcbEnding, type ProgramHooks } from "../programs/index.ts";
import type { Service } from "../system/index.ts";
import { amend, attachmentOf, attachments, hasGone, tell } from "./attachments.ts";
import { detach } from "./control.ts";
import { LiveObserver } from "./observer.ts";
import { FOLLOWED } from "./tables.ts";

/** While an ECB is stopped, the system looks this often whether its debugger is still there. It also looks at each command. */
const LOOK_INTERVAL = 5 * SECOND;

function describeEnding(ending: EcbEnding): string {
  if (ending.how === "exit") return "has ended";
  return ending.how === "dump" ? `has ended with dump ${ending.number}` : "was ended from outside";
}

export const debuggingService: Service & Partial<ProgramHooks> = {
  dueAt: (system) => {
    const attached = attachments(system);
    if (attached.some((attachment) => hasGone(system, attachment))) return system.now;
    const isAnyStopped =
      attached.length > 0 &&
      system
        .table(FOLLOWED)
        .all()
        .some(({ stop }) => stop);
    return isAnyStopped ? (Math.floor(system.now / LOOK_INTERVAL) + 1) * LOOK_INTERVAL : Infinity;
  },

  run: (system) => {
    for (const { mark, user } of attachments(system).filter((attachment) => hasGone(system, attachment))) {
      system.announce("CDBS9001W", `THE DEBUGGER OF ${user} HAS GONE. ITS REGISTRATIONS END, AND ITS ECBS RUN ON`);
      detach(system, mark);
    }
  },

  /** Only an ECB that is followed from its start can be caught, since moments are counted from there. */
  ecbCreated: (system, { id, creator, program }) => {
    const attached = attachments(system);
    if (attached.length === 0) return;
    const isThis = (fork: { creator: number; program: string }): boolean =>
      fork.creator === creator && fork.program === program;
    const owner = attached.find(({ forks }) => forks.some(isThis));
    amend(system, owner?.mark, ({ forks }) => ({ forks: forks.toSpliced(forks.findIndex(isThis), 1) }));
    system.table(FOLLOWED).put(id, { id, reached: 0, stops: [], debugger: owner?.mark, stepDepth: owner && ANY_DEPTH });
  },

  observerFor: (system, ecb) => {
    const followed = system.table(FOLLOWED).get(ecb.id);
    return followed && new LiveObserver(system, followed, ecb);
  },

  debuggerOf: (system, { id }) => attachmentOf(system, system.table(FOLLOWED).get(id)?.debugger)?.user,

  ecbEnded: (system, { id, program }, ending) => {
    const followed = system.table(FOLLOWED).get(id);
    if (!followed) return;
    tell(system, followed.debugger, `ECB ${ecbAddress(id)} of ${program} ${describeEnding(ending)}.`);
    system.table(FOLLOWED).delete(id);
  },
};
