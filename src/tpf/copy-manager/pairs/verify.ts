/** VERIFYTVOFF: which hosts have a set's volumes online. Each host counts as one path group. */
import { alternatives, flag, keyword, type OperandsOf } from "../../../shell/index.ts";
import { hex } from "../../../text/hex.ts";
import { refusal, right, type System } from "../../system/index.ts";
import { openSet, SET_OPERANDS, zfdrs, type OpenSet } from "../command.ts";
import { display } from "../formats.ts";
import { BYTE, HALFWORD, isOn, SELECTION, selectPairs, SERIAL, toggle } from "../operands.ts";
import type { Volume } from "../records/items.ts";
import { isAsDefined, mountedVolumes, Reach, type Sighting } from "./reach.ts";

export const VERIFY = toggle("VERifytvoffline", "SI: whether to check first that no host has a target online.");

export function checkOffline(
  { system, catalogue, set }: OpenSet,
  seen: readonly Sighting[],
  verify: string | undefined,
): void {
  if (set.type !== "SI" || !isOn(verify, catalogue.options.verifyOffline)) return;
  if (seen.some(({ pair }) => system.engine.volumes.isOnline(pair.secondary)))
    throw refusal("FDRS0183I", "", [
      "THE SHADOWIMAGE ACTION WAS NOT STARTED",
      "AT LEAST ONE TARGET VOLUME IS ONLINE",
      `ZFDRS VERIFYTVOFF SET-${set.name} ONLINE LISTS THEM`,
    ]);
}

const PATH_GROUPS = 8;
const END = "END OF VERIFY TARGET VOLUME OFFLINE DISPLAY";

function hostsOf({ engine }: System, volume: Volume): string[] {
  const { hosts = [], guest } = engine.volumes.query(volume) ?? {};
  return [...hosts.filter(({ online }) => online).map(({ dad }) => dad), ...(guest ? [guest] : [])];
}

/** Hosts here have no CPU serial or type, so the host's name stands for its serial number. */
function pathGroupText(host: string | undefined): string {
  return host === undefined ? "00  0000 000000      0000  00000000" : `84  0000 ${host.padEnd(8)}    0000  00000000`;
}

function showVolume(system: System, title: string, subject: string, role: string, volume: Volume): void {
  const hosts = hostsOf(system, volume);
  system.reply("FDRS0177I", "", [
    title,
    `${subject} HAS ${right(hosts.length, 6)} PATHS ONLINE`,
    `${role} VOLUME LOCATION IS LCU - ${hex(volume.cu, 2)} VOL - ${hex(volume.cca, 2)}`,
    "PATH GROUP ID DETAILS :",
    "      ST PATHID SERNUM  CPUTYPE TIMESTAMP",
    ...Array.from({ length: PATH_GROUPS }, (_, index) => `PGID${index + 1} ${pathGroupText(hosts[index])}`),
    END,
  ]);
}

const OPERANDS = {
  ...SET_OPERANDS,
  ...SELECTION,
  listed: alternatives(["ONLine", "OFFline"], "Lists those volumes, instead of counting both kinds."),
  side: alternatives(["TARget", "SOURce"], "Which volume of each pair to look at. The default is TARGET."),
  single: flag("SINGLE", "Looks at one volume, which IOSDA, SERIAL, SSID, LCU and VOL name."),
  sda: keyword("IOSDA", HALFWORD, "SINGLE: a module in the same array."),
  serial: keyword("SERial", SERIAL, "SINGLE: the array."),
  cu: keyword("LCu", BYTE, "SINGLE: the logical control unit."),
  cca: keyword("VOL", BYTE, "SINGLE: the volume."),
};

function verifySingle(system: System, { sda, serial, ssid, cu, cca }: OperandsOf<typeof OPERANDS>): void {
  if (sda === undefined || serial === undefined || ssid === undefined || cu === undefined || cca === undefined)
    throw refusal("FDRS0270E", "VERIFY SINGLE ENTRY REQUIRES PARAMETERS : IOSDA, SERIAL, SSID, LCU, VOL");
  const [door, volume] = [mountedVolumes(system).get(sda), { serial, ssid, cu, cca }];
  if (!door) throw refusal("FDRS0029E", "ACTION NOT PERFORMED - DEVICE NOT MOUNTED");
  if (door.serial !== serial || !isAsDefined(system, volume))
    throw refusal("FDRS0028E", "ACTION NOT PERFORMED - FDCTC ERROR RETURN", [
      `THE ARRAY OF DEVICE ${hex(sda, 4)} HAS NO SUCH VOLUME`,
    ]);
  showVolume(system, "START OF SINGLE VOLUME OFFLINE VERIFICATION", "THE VOLUME", "SINGLE", volume);
}

export const verify = zfdrs({
  verb: "VERifytvoffline",
  summary: "Shows whether any host has a ShadowImage set's targets online.",
  access: "query",
  operands: OPERANDS,
  rules: [
    { operand: "single", excludes: ["setName", "all", "device", "listed", "side"] },
    { operand: "setName", excludes: ["sda", "serial", "cu", "cca"] },
    { atMostOne: ["device", "listed"] },
  ],
  run(catalogue, operands) {
    const { system } = catalogue;
    const { device, listed } = operands;
    if (operands.single) return verifySingle(system, operands);
    if (operands.setName === undefined)
      throw refusal("FDRS0269E", "VERIFY ENTRY REQUIRES THE SETNAME OR SINGLE PARAMETER");
    const open = openSet(catalogue, operands);
    const { set } = open;
    if (set.type !== "SI" || set.isHop) throw refusal("FDRS0365E", "VERIFY IS ONLY ALLOWED FOR SI, NOHOP SETS");
    const [role, side] =
      operands.side === "SOURce" ? (["SOURCE", "primary"] as const) : (["TARGET", "secondary"] as const);
    const title = `START OF ${role} VOLUME OFFLINE VERIFICATION FOR SET-${set.name}`;
    const pairs = selectPairs(set, catalogue.pairsOf(set), operands);
    const reach = new Reach(open);
    const [first] = pairs;
    if (device !== undefined && first) {
      reach.require(pairs);
      return showVolume(system, title, `VOLUME ${hex(device, 4)} ${role}`, role, first[side]);
    }

    const answers = pairs
      .filter((pair) => !reach.obstacle(pair, side) && isAsDefined(system, pair[side]))
      .map((pair) => ({ pair, hosts: hostsOf(system, pair[side]) }));
    const online = answers.filter(({ hosts }) => hosts.length > 0).length;
    if (!listed)
      return system.reply("FDRS0177I", "", [
        title,
        `${role} VOLUME OFFLINE SUMMARY COUNTS`,
        `NUMBER OF ONLINE ${role} VOLS      : ${right(online, 5)}`,
        `NUMBER OF OFFLINE ${role} VOLS     : ${right(answers.length - online, 5)}`,
        `NUMBER OF ERRORS ENCOUNTERED      : ${right(pairs.length - answers.length, 5)}`,
        END,
      ]);
    display(system, "FDRS0177I", "", {
      heading: [
        title,
        `SOURCE ${role}  NUMBER  FIRST PATH                            ${role}`,
        "VOLUME STATUS  PATHS   GROUP ID                              LOCATION",
        "               ONLINE (ST PATHID SERNUM  CPUTYPE TIMESTAMP)  LCU VOL",
      ],
      rows: answers
        .filter(({ hosts }) => hosts.length > 0 === (listed === "ONLine"))
        .map(({ pair, hosts }) => {
          const start = `${hex(pair.device, 4)}   ${listed.toUpperCase().padEnd(7)} ${right(hosts.length, 6)}`;
          return hosts.length === 0
            ? start
            : `${start}  ${pathGroupText(hosts[0])}    ${hex(pair[side].cu, 2)}  ${hex(pair[side].cca, 2)}`;
        }),
      footing: [END],
    });
  },
});
