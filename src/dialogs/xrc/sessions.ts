/** The list of XRC sessions, and what can be done to a whole one. */
import { describeVerification, simVerify } from "../../commands/sim/verify.ts";
import { simWorkload } from "../../commands/sim/workload.ts";
import { datasetStem, datasetSuffixes, DEFAULT_HLQ } from "../../commands/xrc/family.ts";
import { xrecover } from "../../commands/xrc/recovery.ts";
import { lagsOf } from "../../commands/xrc/reports.ts";
import { xend, xsuspend } from "../../commands/xrc/stop.ts";
import { xaddpair } from "../../commands/xrc/xaddpair.ts";
import { xstart } from "../../commands/xrc/xstart.ts";
import type { Engine, XrcProgress, XrcSessionInfo } from "../../engine/index.ts";
import type { Values } from "../../ispf/index.ts";
import { deviceName, parseDeviceNumber, type DatasetName, type DeviceNumber } from "../../text/identifiers.ts";
import { refusal, showList, showPopup, type Bcm } from "../shared/index.ts";
import { showStatus } from "./status.ts";

const STATES = { ACT: "ACTIVE", SUS: "SUSPENDED", END: "ENDED", RCV: "RECOVERED" };
const SAMPLE = { name: "BCM.DEMO.JCL" as DatasetName, member: "XRC" };

export async function xrcSessions(bcm: Bcm): Promise<void> {
  const { home, ispf } = bcm;
  const sessions = (): XrcSessionInfo[] => home.simulation.read(({ xrc }) => xrc.sessions());
  const hint = (): string => {
    if (sessions().length > 0) return "";
    const sample = home.datasets.size(SAMPLE) ? " Or enter TSO SUBMIT 'BCM.DEMO.JCL(XRC)'." : "";
    return `F6 creates a session.${sample}`;
  };

  await showList<XrcSessionInfo>(ispf, {
    panel: "xrc-sessions",
    rows: sessions,
    key: ({ id }) => id,
    cells: (session) => home.simulation.read((engine) => cellsOf(engine, session)),
    output: () => ({ HINT: hint() }),
    actions: {
      q: ({ id }) => showStatus(bcm, id),
      a: ({ id }) => addPairs(bcm, id),
      u: ({ id }) => bcm.run(`Suspending ${id}`, xsuspend, { id, volsers: ["ALL"] }),
      r: ({ id }) => bcm.run(`Resynchronizing ${id}`, xaddpair, { id, suspended: true }),
      e: ({ id }) => end(bcm, id),
      s: ({ id, type, errorLevel, hlq }) => bcm.run(`Starting ${id}`, xstart, { id, type, errorLevel, hlq }),
      c: (session) => recover(bcm, session),
      w: ({ id }) => bcm.run(`Starting a workload on ${id}`, simWorkload, { session: id, rate: 100, seconds: 600 }),
      async v({ id }) {
        const { value } = await bcm.run(`Verifying ${id}`, simVerify, { session: id });
        if (value) ispf.setMessage({ long: `${id} is ${describeVerification(value).join(". ")}` });
      },
    },
    commands: { CREATE: () => create(bcm) },
    refresh: () => undefined,
  });
}

function cellsOf({ xrc, clock }: Engine, { id, status, host, master }: XrcSessionInfo): Values {
  const pairs = xrc.volumes(id).filter(({ secondary }) => secondary);
  const count = (wanted: string): number => pairs.filter((pair) => pair.status === wanted).length;
  const progress = xrc.progress(id) as XrcProgress;
  const trouble = pairs.some(({ hasFailed }) => hasFailed) ? "ERROR" : progress.isHeld ? "HOLD" : undefined;
  const hasTime = status === "ACT" && progress.consistencyTime !== undefined;
  return {
    ID: id,
    STATE: (status === "ACT" && trouble) || STATES[status],
    HOST: host,
    MASTER: master?.id ?? "",
    DUP: count("DUP"),
    CPY: count("CPY"),
    PND: count("PND"),
    SUS: count("SUS"),
    DELAY: !hasTime ? "" : progress.isIdle ? "none" : lagsOf(clock.now, progress).delay,
  };
}

async function allocate(bcm: Bcm, stem: string, suffixes: readonly string[]): Promise<void> {
  for (const suffix of suffixes) {
    const name = `${stem}.${suffix}` as DatasetName;
    if (bcm.home.datasets.organisation(name)) continue;
    const organisation = suffix === "STATE" ? "DSORG(PO) DIR(10)" : "DSORG(PS)";
    const code = await bcm.runTso(`ALLOCATE FILE(XCOPY) DATASET('${name}') NEW ${organisation} SPACE(15) TRACKS REUSE`);
    if (code === 0) await bcm.runTso("FREE FILE(XCOPY)");
  }
}

function create(bcm: Bcm): Promise<unknown> {
  bcm.requireUpdateAccess();
  return showPopup(bcm.ispf, {
    panel: "xrc-create",
    initial: { ID: "", TYPE: "XRC", LEVEL: "SESSION", HLQ: DEFAULT_HLQ, ALLOCATE: "Y" },
    async enter({ ID: id, TYPE, LEVEL: errorLevel, HLQ: hlq, ALLOCATE }) {
      if (id === "ALL") throw refusal("YKXR003", {}, "ID");
      const type = TYPE as XrcSessionInfo["type"];
      if (ALLOCATE === "Y") await allocate(bcm, datasetStem(hlq, id), datasetSuffixes(type));
      return (await bcm.run(`Starting ${id}`, xstart, { id, type, errorLevel, hlq })).returnCode === 0 || undefined;
    },
  });
}

function deviceIn(text: string, field: string): DeviceNumber {
  const device = parseDeviceNumber(text);
  if (device === undefined) throw refusal("YKXR022", {}, field);
  return device;
}

/** After a refusal the pop-up comes back with what is still to be added. */
function addPairs(bcm: Bcm, id: string): Promise<unknown> {
  const add = async (primary: DeviceNumber, secondary: DeviceNumber | "UTIL"): Promise<boolean> =>
    (await bcm.run(`Adding to ${id}`, xaddpair, { id, primary, secondary })).returnCode <= 4;
  return showPopup(bcm.ispf, {
    panel: "xrc-add",
    initial: { UTILITY: "", PRIMARY: "", SECOND: "", PAIRS: 1 },
    output: () => ({ ID: id }),
    async enter({ UTILITY, PRIMARY, SECOND, PAIRS }, _args, form) {
      const firsts = [deviceIn(PRIMARY, "PRIMARY"), deviceIn(SECOND, "SECOND")];
      if (UTILITY && !(await add(deviceIn(UTILITY, "UTILITY"), "UTIL"))) return undefined;
      for (let done = 0; done < Number(PAIRS); done++) {
        const [primary, secondary] = firsts.map((first) => first + done) as [DeviceNumber, DeviceNumber];
        const rest = { PRIMARY: deviceName(primary), SECOND: deviceName(secondary), PAIRS: Number(PAIRS) - done };
        if (!(await add(primary, secondary))) return form.setEntries({ UTILITY: "", ...rest });
      }
      return true;
    },
  });
}

async function end(bcm: Bcm, id: string): Promise<void> {
  const text = `Session ${id} will end, with its secondaries consistent. To mirror again, its pairs must be copied in full.`;
  if (await bcm.confirm({ title: "Confirm End", text })) await bcm.run(`Ending ${id}`, xend, { id });
}

async function recover(bcm: Bcm, { id, hlq }: XrcSessionInfo): Promise<void> {
  const text = `Each secondary of ${id} will get its primary's label, and go offline. The pairs cannot be resumed afterwards.`;
  if (!(await bcm.confirm({ title: "Confirm Recover", text }))) return;
  const outcome = await bcm.tso.run(xrecover, { id, hlq });
  const lines = outcome.messages.map((message) => message.text);
  await (outcome.returnCode > 4 ? bcm.report(`Recovery of ${id}`, outcome) : bcm.ispf.browse(`XRECOVER ${id}`, lines));
}
