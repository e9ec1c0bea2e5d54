/** System recovery boost, and the rate at which a system starts messages. */
import { choice, positional, required } from "../../shell/index.ts";
import { MINUTE, type Instant } from "../../text/time.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { clockTime, fields, type Service, type StoreDeclaration, type System } from "../system/index.ts";

const KINDS = ["SPEED", "ISTREAM"] as const;
type Kind = (typeof KINDS)[number];

/** How long a boost lasts from the IPL. These are the times that APAR PJ45739 gives for speed boost. */
const LASTS = { inNorm: 15 * MINUTE, belowNorm: 5 * MINUTE };
const USUAL_RATE = 1000;

interface Boost {
  readonly enabled: readonly Kind[];
  /** Those that the last IPL started, and that no operator has stopped. */
  readonly started: readonly Kind[];
  readonly iplAt: Instant;
  readonly endsAt: Instant;
}

const kindList = fields.list(fields.oneOf(...KINDS));

const BOOST: StoreDeclaration<Boost> = {
  name: "boost",
  fields: { enabled: kindList, started: kindList, iplAt: fields.number, endsAt: fields.number },
  initial: () => ({ enabled: [], started: [], iplAt: 0, endsAt: 0 }),
};

function activeKinds(system: System): readonly Kind[] {
  const { started, endsAt } = system.store(BOOST).value;
  return system.now < endsAt ? started : [];
}

export function messagesPerSecond(system: System): number {
  return activeKinds(system).length > 0 ? 2 * USUAL_RATE : USUAL_RATE;
}

function display(system: System): void {
  const { enabled, endsAt } = system.store(BOOST).value;
  system.reply("BOST9000I", "SYSTEM RECOVERY BOOST", [
    "BOOST   NEXT IPL NOW",
    ...KINDS.map((kind) => {
      const now = activeKinds(system).includes(kind) ? `ACTIVE UNTIL ${clockTime(system.localTime(endsAt))}` : "OFF";
      return `${kind.padEnd(7)} ${enabled.includes(kind) ? "ENABLED " : "DISABLED"} ${now}`;
    }),
    `MESSAGES STARTED EACH SECOND - UP TO ${messagesPerSecond(system)}`,
    "END OF DISPLAY",
  ]);
}

/** A command that puts some kinds of boost on one of the lists, or takes them off it. */
function switching(name: string, list: "enabled" | "started", isOn: boolean, summary: string): TpfCommand {
  return tpfCommand({
    name,
    summary,
    access: "update",
    operands: { which: required(positional(choice("ALL", ...KINDS), "Either kind doubles the rate of messages.")) },
    run(system, { which }) {
      const boost = system.store(BOOST).edit();
      boost[list] = KINDS.filter((kind) => (which === "ALL" || which === kind ? isOn : boost[list].includes(kind)));
      display(system);
    },
  });
}

export const BOOST_COMMANDS: readonly TpfCommand[] = [
  switching("ZBOST ENable", "enabled", true, "Has each later IPL start a boost."),
  switching("ZBOST DISAble", "enabled", false, "Has later IPLs start no boost."),
  switching("ZBOST STOP", "started", false, "Ends the present boost early."),
  tpfCommand({ name: "ZBOST Display", summary: "Shows the boosts.", access: "query", operands: {}, run: display }),
];

export const boostService: Service = {
  starting(system) {
    const boost = system.store(BOOST).edit();
    Object.assign(boost, { started: [...boost.enabled], iplAt: system.now, endsAt: system.now + LASTS.belowNorm });
  },
  cycling(system, to) {
    if (to !== "NORM" || activeKinds(system).length === 0) return;
    const boost = system.store(BOOST).edit();
    boost.endsAt = boost.iplAt + LASTS.inNorm;
  },
};
