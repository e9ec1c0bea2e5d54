/** ZNKEY: the network's settings, which outlast an IPL. */
import { integer, keyword, yesOrNo } from "../../shell/index.ts";
import { tpfCommand } from "../console/command.ts";
import { fields, type Service, type StoreDeclaration, type System } from "../system/index.ts";

const LIMITS = ["IPMTNUM", "MAXSOCK"] as const;
type Limits = Readonly<Record<(typeof LIMITS)[number], number>>;

interface Keypoint {
  readonly limits: Limits;
  /** A table can grow at once, but only an IPL makes it smaller. */
  readonly afterIpl: Limits;
  readonly monitorsSockets: boolean;
}

const FIRST_LIMITS: Limits = { IPMTNUM: 256, MAXSOCK: 500 };
const limitFields = fields.record<Limits>({ IPMTNUM: fields.count, MAXSOCK: fields.count });

const KEYPOINT: StoreDeclaration<Keypoint> = {
  name: "networkkeypoint",
  fields: { limits: limitFields, afterIpl: limitFields, monitorsSockets: fields.flag },
  initial: () => ({ limits: FIRST_LIMITS, afterIpl: FIRST_LIMITS, monitorsSockets: false }),
};

export const keypointOf = (system: System): Keypoint => system.store(KEYPOINT).value;

function describe({ limits, afterIpl, monitorsSockets }: Keypoint): string[] {
  return [
    ...LIMITS.map(
      (name) =>
        `${name} - ${limits[name]}${afterIpl[name] < limits[name] ? `, AND ${afterIpl[name]} AFTER AN IPL` : ""}`,
    ),
    `SOCKMON - ${monitorsSockets ? "YES" : "NO"}`,
    "END OF DISPLAY",
  ];
}

export const znkey = tpfCommand({
  name: "ZNKEY",
  summary: "Changes and shows the network's settings. A higher limit applies at once, and a lower one after an IPL.",
  access: "query",
  updatesWith: [...LIMITS, "monitorsSockets"],
  operands: {
    IPMTNUM: keyword("IPMTNUM", integer(1, 100_000), "The entries of the IP message table, one for each message."),
    MAXSOCK: keyword("MAXSOCK", integer(1, 100_000), "The most sockets, listeners included."),
    monitorsSockets: keyword("SOCKMON", yesOrNo, "Whether sockets in trouble are reported to program USMO."),
  },
  run(system, operands) {
    const keypoint = system.store(KEYPOINT).edit();
    keypoint.monitorsSockets = operands.monitorsSockets ?? keypoint.monitorsSockets;
    for (const name of LIMITS) {
      const value = operands[name];
      if (value === undefined) continue;
      if (value < keypoint.limits[name]) system.warn("NKEY9001W", `${name} CANNOT BE LOWERED UNTIL THE NEXT IPL`);
      else keypoint.limits = { ...keypoint.limits, [name]: value };
      keypoint.afterIpl = { ...keypoint.afterIpl, [name]: value };
    }
    system.reply("NKEY9000I", "NETWORK KEYPOINT", describe(keypoint));
  },
});

export const keypointService: Service = {
  starting(system) {
    const keypoint = system.store(KEYPOINT).edit();
    keypoint.limits = keypoint.afterIpl;
  },
};
