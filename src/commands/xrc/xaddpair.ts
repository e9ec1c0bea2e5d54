import {
  isOnlineTo,
  XRC_ERRORS,
  type Engine,
  type XrcPairRequest,
  type XrcSessionInfo,
  type XrcVolumeInfo,
} from "../../engine/index.ts";
import {
  alternatives,
  device,
  flag,
  keyword,
  OperandError,
  outcome,
  several,
  single,
  word,
} from "../../shell/index.ts";
import type { Outcome } from "../../shell/index.ts";
import {
  deviceName,
  parseDeviceNumber,
  RULES,
  formatVolumeAddress,
  type DeviceNumber,
  type VolumeAddress,
} from "../../text/identifiers.ts";
import { tsoCommand, type TsoSession } from "../../tso/index.ts";
import { onHost } from "../shared/local-host.ts";
import { activeSession, causeOf, errorLevel, onlineVolumes, pacing, refusalError, REFUSED } from "./family.ts";
import { pacingWarnings, responseOf, SESSION_OPERANDS, volser, volumeText, XRC } from "./family.ts";

const MOST_PAIRS = 50;
const COPIES = { FULLCOPY: "FULL", QUICKCOPY: "QUICK", NOCOPY: "NOCOPY" } as const;

/** A volume serial, or a device number. */
type Name = string | DeviceNumber;

const deviceOrUtility = single<DeviceNumber | "UTIL">(
  "nnnn|UTIL",
  `${RULES.deviceNumber}, or UTIL`,
  (text) => (text.toUpperCase() === "UTIL" ? "UTIL" : parseDeviceNumber(text)),
  (value) => (value === "UTIL" ? value : deviceName(value)),
);

export const xaddpair = tsoCommand({
  name: "XADDPAIR",
  summary: "Adds pairs or utility volumes to a session, or resynchronizes suspended pairs.",
  family: XRC,
  access: "update",
  operands: {
    ...SESSION_OPERANDS,
    volsers: keyword(
      "VOLUME|V",
      several(volser, 2 * MOST_PAIRS),
      "Up to 50 primaries, each followed by its secondary, or by XRCUTL if it is a utility.",
    ),
    primary: keyword("PDEVNUM", device, "One primary, by its device number on the data mover's host."),
    secondary: keyword("SDEVNUM", deviceOrUtility, "Its secondary, which must be online. UTIL makes it a utility."),
    suspended: flag("SUSPENDED", "Resynchronizes every suspended pair."),
    copy: alternatives(
      ["FULLCOPY", "QUICKCOPY", "NOCOPY"],
      "How a new pair is copied. A suspended one copies its changes.",
    ),
    errorLevel: keyword("ERRORLEVEL|ERRLVL", errorLevel, "These pairs' own error level."),
    control: keyword(
      "SCSESSION",
      word("cc", "two letters", /^([A-Z]{2}|--)$/),
      "The storage control session; -- unless given.",
    ),
    pacing: keyword("DVCBLOCK", pacing, "How a backlog delays writes. WP0 and ON take the session's pacing level."),
    isExempt: flag("DONOTBLOCK", "The same as DVCBLOCK(OFF)."),
  },
  rules: [
    { exactlyOne: ["volsers", "primary", "suspended"] },
    { operand: "primary", needs: ["secondary"] },
    { operand: "secondary", needs: ["primary"] },
    { atMostOne: ["pacing", "isExempt"] },
    { operand: "suspended", excludes: ["copy", "errorLevel", "control", "pacing", "isExempt"] },
  ],
  returnCodes: {
    4: "QUICKCOPY became a full copy, a pair keeps its SCSESSION, or pacing is switched off.",
    ...REFUSED,
  },

  run(tso, { id, volsers = [], primary, secondary, suspended, copy, errorLevel, control, pacing, isExempt }) {
    if (volsers.length % 2 !== 0) throw new OperandError("VOLUME takes a secondary, or XRCUTL, after each primary.");
    const names: readonly Name[] = primary !== undefined && secondary !== undefined ? [primary, secondary] : volsers;
    return onHost(tso, "update", (host) => {
      const { engine } = host;
      const session = activeSession(tso, host, id);
      const requests = suspended ? "SUSPENDED" : findPairs(engine, session, names);
      if (typeof requests === "object" && "returnCode" in requests) return requests;
      if (requests !== "SUSPENDED") tolerateOffline(tso, engine, session, requests);
      const options = { copy: copy && COPIES[copy], errorLevel, control, pacing: isExempt ? ("OFF" as const) : pacing };
      const known = requests === "SUSPENDED" || (!copy && !control) ? [] : knownPairs(engine, id, requests);
      const result = engine.xrc.addPairs(id, requests, options);
      if (Array.isArray(result)) {
        // A suspended pair keeps its bitmap and its storage control session, whatever the command asks for.
        if (copy && known.some(({ isTerminated }) => !isTerminated || copy !== "FULLCOPY"))
          tso.home.strictness.warn(
            `XADDPAIR's ${copy} has no effect on a suspended pair. Delete the pair with XDELPAIR first.`,
          );
        const elsewhere = known
          .filter((pair) => control && pair.control.name !== control)
          .map(
            (pair) =>
              `ANTA8122W VOLUME PAIR(${pair.primary.label},${pair.secondary?.label}) WILL NOT BE ASSOCIATED WITH SCSESSION(${control})`,
          );
        return responseOf([...result, ...elsewhere, ...pacingWarnings(session.settings, pacing)]);
      }
      if (!result.pair) throw refusalError(engine, id, result);
      const { primary: source, secondary: target } = result.pair;
      const pair = [volumeText(engine, source), target ? volumeText(engine, target) : "XRCUTL"];
      return failure(id, pair, result.code, causeOf(engine, result));
    });
  },
});

function tolerateOffline(
  tso: TsoSession,
  engine: Engine,
  { host, settings }: XrcSessionInfo,
  requests: readonly XrcPairRequest[],
): void {
  if (settings.requireUtility && settings.fixedUtility) return;
  const offline = requests.find(({ primary }) => !isOnlineTo(host, engine.volumes.query(primary)));
  if (!offline) return;
  const cause = `${volumeText(engine, offline.primary)} is offline, which needs RequireUtility(YES) and UtilityDevice(FIX).`;
  tso.tolerate({ severity: XRC.failed.returnCode, text: `${XRC.failed.id} XADDPAIR: ${cause}` });
}

/** The pairs among those requested that the session has already. */
function knownPairs(engine: Engine, id: string, requests: readonly XrcPairRequest[]): XrcVolumeInfo[] {
  const named = new Set(requests.map(({ primary }) => formatVolumeAddress(primary)));
  return engine.xrc
    .volumes(id)
    .filter(({ primary, secondary }) => secondary && named.has(formatVolumeAddress(primary.address)));
}

function failure(id: string, pair: readonly string[], code: string, cause: string): Outcome<never> {
  const lines = [
    `ANTA5107E XADDPAIR FAILED FOR VOLUME PAIR(${pair.join(",")}) FOR SESSION(${id}), RC=${code} REAS=0`,
    `${XRC.failed.id} XADDPAIR: ${cause}`,
  ];
  return outcome(lines.map((text) => ({ severity: XRC.failed.returnCode, text })));
}

/** A volume serial names a volume that is online to the data mover's host, or one that the session has already. */
function findPairs(
  engine: Engine,
  { id, host }: XrcSessionInfo,
  names: readonly Name[],
): XrcPairRequest[] | Outcome<never> {
  const byLabel = typeof names[0] === "string" ? onlineVolumes(engine, host) : undefined;
  for (const { primary } of byLabel ? engine.xrc.volumes(id) : []) byLabel?.set(primary.label, primary.address);
  const find = (name: Name): VolumeAddress | undefined =>
    typeof name === "string" ? byLabel?.get(name) : engine.volumes.atDevice(host, name);
  const shown = (name: Name): string => (typeof name === "string" ? name : deviceName(name));

  const requests: XrcPairRequest[] = [];
  for (let at = 0; at < names.length; at += 2) {
    const [first, second] = names.slice(at, at + 2) as [Name, Name];
    const isUtility = second === (typeof first === "string" ? "XRCUTL" : "UTIL");
    const [primary, secondary] = [find(first), isUtility ? undefined : find(second)];
    if (primary && (isUtility || secondary)) {
      requests.push({ primary, secondary });
      continue;
    }
    const missing = primary ? second : first;
    const cause =
      typeof missing === "string"
        ? `No volume ${missing} is online to ${host}. Vary it online, or give an offline primary with PDEVNUM.`
        : `${host} has no device ${shown(missing)}. The data mover's host needs device numbers for both sides.`;
    return failure(id, [first, second].map(shown), XRC_ERRORS.notAttached.code, cause);
  }
  return requests;
}
