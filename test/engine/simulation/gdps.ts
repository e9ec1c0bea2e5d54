/** GDPS in the simulation: its configuration and statements, and what the observer holds it to. */
import assert from "node:assert/strict";
import { SWAP_ENDINGS, XRC_DEFAULTS } from "../../../src/engine/index.ts";
import { A, A2, B, B2, cuPath, portsOf, volume } from "../site.ts";
import { GROUPS, XRC_HOST, XRC_SESSIONS } from "./layout.ts";
import { indexOf } from "./reference.ts";

const RARELY = [false, false, false, true];

/** Other commands work on the same pairs, and on others that share their paths. */
const PAIRS = [GROUPS[1], GROUPS[7]].flatMap(({ parts }) => parts.flat());
const [SESSION] = XRC_SESSIONS;
const UTILITIES_AT_SITE_2 = [volume(B, 5), volume(B2, 4)];

export function configureGdps({ call }, { policy, freezes = true, critical = false, type = "MZGM" }) {
  const paths = [
    [A, B, true],
    [A2, B2, freezes],
  ].flatMap(([near, far, frozen]) =>
    Object.entries({ SITE1: cuPath(near, far), SITE2: cuPath(far, near) }).map(([site, address]) => ({
      site,
      address,
      ports: portsOf(address),
      freezes: frozen,
      critical: false,
    })),
  );
  for (const { address, ports, freezes: freezable } of paths)
    call((engine) => engine.paths.establish(address, ports, { freezable }));
  const utilities = SESSION.utilities.map((site1, index) => ({ site1, site2: UTILITIES_AT_SITE_2[index] }));
  const session = { id: SESSION.id, type, host: XRC_HOST, hlq: "SYS1", utilities, pairs: SESSION.pairs };
  const pairs = PAIRS.map((pair) => ({ ...pair, critical }));
  call((engine) => engine.gdps.configure({ host: "EAST", policy, paths, pairs, sessions: type ? [session] : [] }));
}

/** Takes a statement one operation at a time, on each engine, as far as its first refusal. */
export function runStatement({ call }, statement) {
  const running = new Map();
  let isDone = false;
  const step = (engine) => {
    if (!running.has(engine)) running.set(engine, statement(engine.gdps)[Symbol.iterator]());
    const { value, done } = running.get(engine).next();
    isDone = done;
    return value;
  };
  while (!call(step) && !isDone);
}

function reconfigure(step) {
  const { pick } = step;
  const policy = {
    primaryFailure: pick(["SWAP,GO", "SWAP,GO", "SWAP,STOP", "GO", "STOP"]),
    pprcFailure: pick(["GO", "GO", "COND", "STOP"]),
  };
  configureGdps(step, {
    policy,
    freezes: !pick(RARELY),
    critical: pick(RARELY),
    type: pick(["MZGM", "MZGM", "XRC", ""]),
  });
}

/** What an operator does to get both mirrors going again. */
function restart(step) {
  step.repairAll();
  runStatement(step, (gdps) => gdps.load());
  runStatement(step, (gdps) => gdps.cleanUp(SESSION.id));
  runStatement(step, (gdps) => gdps.startSecondary());
  runStatement(step, (gdps) => gdps.startSession(SESSION.id, XRC_DEFAULTS));
  step.advance(step.pick([100, 4000]));
}

function statement(step) {
  const ending = step.pick(SWAP_ENDINGS);
  const chosen = step.pick([
    (gdps) => gdps.swap("SUSPEND"),
    (gdps) => gdps.swap(ending),
    (gdps) => gdps.swap(ending),
    (gdps) => gdps.stopSecondary(),
    (gdps) => gdps.startSecondary(),
    (gdps) => gdps.recover(),
  ]);
  runStatement(step, chosen);
}

export const GDPS_ACTIONS = {
  gdpsConfigure: [2, reconfigure],
  gdpsRestart: [8, restart],
  gdpsStatement: [8, statement],
};

const isRunning = ({ pair }) => ["DUPLEX", "PENDING"].includes(pair?.primarySide.status);

export class GdpsObserver {
  #before;

  constructor(engine, reference, count) {
    Object.assign(this, { engine, reference, count });
  }

  check() {
    const [before, now] = [this.#before, this.engine.gdps.query()];
    this.#before = now;
    if (!before || !now) return;
    if (now.consistencyTime !== undefined) {
      for (const { primary, secondary } of now.mirrors) {
        const image = this.reference.image(indexOf(secondary));
        assert(
          this.reference.heldAt(indexOf(primary), image, now.consistencyTime),
          "GDPS's consistency time is not true",
        );
      }
      this.count("check: GDPS's secondaries are its primaries at their consistency time");
    }
    if (before.isMirroring && before.mirrors.every(({ freezes }) => freezes)) this.#checkFreeze(now);
    if (now.incident && now.incident !== before.incident) this.#checkIncident(now);
  }

  /** Dissolving a pair, or swapping one that has the HyperSwap attribute, is no failure to mirror. */
  #checkFreeze({ mirrors }) {
    const isExcused = ({ pair }) =>
      !pair || pair.primarySide.status === "SIMPLEX" || (pair.trueCopy.hyperSwap && pair.status === "SWAPPING");
    if (mirrors.every((mirror) => isRunning(mirror) || isExcused(mirror))) return;
    assert(!mirrors.some(isRunning), "a pair under GDPS stopped alone");
    this.count("check: GDPS stops its pairs together");
  }

  #checkIncident({ incident, mirrors }) {
    this.count(`GDPS ${incident.action}`);
    if (incident.action !== "FREEZE,STOP") return;
    for (const { primary, secondary, status } of mirrors) {
      // The command that set the policy off may have been a takeover.
      const wasPrimary = status === "SWAPPING" ? [primary, secondary] : [primary];
      assert(
        wasPrimary.some((volume) => this.engine.volumes.refuseWrite(volume)),
        "a reset lets a write through",
      );
    }
  }
}
