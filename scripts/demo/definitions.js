// The demo's definition files. Volumes are named by device number, which tells the array, control unit and CCA.
import { COMMAND_DEVICES, COPY_GROUP, DISK_CONFIGURATION, PATH_SET, ROUTE_LIST } from "../../src/definitions/index.ts";
import { hex } from "../../src/text/hex.ts";
import { controlUnit, SITE, UNITS } from "./hardware.js";

const unitAt = (device) => UNITS.find(({ devices }) => devices === (device & 0xff00));
const arrayAt = (device) => unitAt(device).facts;
const dadAt = (device) => unitAt(device).scannedAs;

function volumeAt(device) {
  const { facts, cu, ssid } = unitAt(device);
  return { serial: facts.serial, cu, ssid, cca: device & 0xff };
}

function disksOf(unit) {
  return controlUnit(unit).volumes.flatMap(({ firstCca, count, cylinders, volsers }) =>
    Array.from({ length: count }, (_, offset) => {
      const device = unit.devices + firstCca + offset;
      const volser = volsers && volsers.prefix + hex(volsers.first + offset, 3);
      return { device, volser, volume: { ...volumeAt(device), cylinders, external: false } };
    }),
  );
}

/** One file for each array and domain. */
function diskConfigurations(prefix) {
  const scanned = UNITS.filter((unit) => unit.prefix === prefix && unit.scannedAs);
  const fileOf = ({ facts, scannedAs }) => `${facts.serial} ${scannedAs}`;
  return [...new Set(scanned.map(fileOf))].map((file) => {
    const units = scanned.filter((unit) => fileOf(unit) === file);
    const { site, ...facts } = units[0].facts;
    const dad = units[0].scannedAs;
    return {
      ...facts,
      description: `${site} ${facts.model}`,
      dad,
      nonGened: dad.endsWith("NG"),
      physicalSerial: facts.serial,
      keys: { TC: true, SI: true, TCA: false, UR: true },
      disks: units.flatMap(disksOf),
    };
  });
}

const si = (groupId, more) => ({ type: "SI", groupId, ...more });
const tc = (groupId) => ({ type: "TC", groupId, fenceLevel: "NEVER", freezeScp: false, timeStamps: false, map: "TRK" });
const ur = (groupId, subGroupId, mirrorId = 1) => {
  return { type: "UR", groupId, subGroupId, mirrorId, errorLevel: "GROUP", timeMode: "ASIS", pathId: 0 };
};

function group(options, firstPrimary, firstSecondary, count, status, more) {
  return {
    primaryDad: dadAt(firstPrimary),
    secondaryDad: dadAt(firstSecondary),
    pace: "NORMAL",
    protectMode: options.type === "SI" ? "PERMIT" : "PROTECT",
    options,
    pairs: Array.from({ length: count }, (_, offset) => ({
      recorded: { status, reversed: false },
      primary: volumeAt(firstPrimary + offset),
      secondary: volumeAt(firstSecondary + offset),
    })),
    ...more,
  };
}

const container = (id, description, ...groups) => ({
  id,
  description,
  groups: groups.map((each) => ({ id, ...each })),
});

const member = (device, arbitrationDevice) => ({ ...arrayAt(device), arbitrationDevice });
const supervisor = (device) => {
  const { serial, model } = arrayAt(device);
  return { enabled: true, id: 0, supervisor: serial, supervisorModel: model };
};
const inExctg = (primary, secondary, arbitration) => ({
  exctg: { forward: member(secondary, arbitration), reverse: member(primary, arbitration) },
});

const GROUPS = [
  container("DB2TC", "DB2, EAST TO METRO (3DC)", group(tc(0x01), 0x1000, 0x3000, 16, "DUPLEX")),
  container("DB2UR", "DB2, EAST TO WEST (3DC)", group(ur(0x00, 0x00), 0x1000, 0x4000, 16, "DUPLEX")),
  container("DB2DELTA", "DB2, METRO TO WEST (DELTA)", group(ur(0x00, 0x00, 2), 0x3000, 0x4000, 16, "HOLD")),
  container(
    "DB2TEST",
    "DB2, TEST COPY AT WEST",
    group(si(0x02, { presetMode: "UR", attimeSplitMode: "QUICK" }), 0x4000, 0x4200, 16, "DUPLEX"),
  ),
  container("CICSTC", "CICS, EAST TO METRO", group(tc(0x02), 0x1010, 0x3010, 8, "DUPLEX")),
  container("BATCHUR", "BATCH, EAST TO WEST", group(ur(0x01, 0x01), 0x1018, 0x4018, 8, "DUPLEX")),
  container("BACKUPSI", "NIGHTLY BACKUP COPY", group(si(0x01), 0x1020, 0x1220, 8, "SUSPOP")),
  container("PAYSI", "PAYROLL, LOCAL COPY", group(si(0x03), 0x1028, 0x1228, 8)),
  container("PAYTC", "PAYROLL, EAST TO METRO", group(tc(0x03), 0x1030, 0x3030, 8)),
  container("PAYUR", "PAYROLL, EAST TO WEST", group(ur(0x02, 0x02), 0x1038, 0x4038, 8)),
  {
    ...container(
      "DWHEX",
      "WAREHOUSE, TWO ARRAYS AS ONE",
      group(ur(0x03, 0x03), 0x1040, 0x4040, 4, "DUPLEX", inExctg(0x1040, 0x4040)),
      group(ur(0x04, 0x04), 0x2040, 0x5040, 4, "DUPLEX", inExctg(0x2040, 0x5040, 0x007f)),
    ),
    exctgEnabled: true,
    exctg: { forward: supervisor(0x4040), reverse: supervisor(0x1040) },
  },
  container("SWAPTC", "HYPERSWAP PAIRS", group(tc(), 0x1044, 0x3244, 4, undefined, { linkage: "HS" })),
  container("SWAPUR", "HYPERSWAP, P-VOLS TO WEST", group(ur(0x0f, 0x0f), 0x1044, 0x4044, 4)),
  container("SWAPURD", "HYPERSWAP, DELTA TO WEST", group(ur(0x0f, 0x0f, 2), 0x3244, 0x4044, 4)),
  container("NGSI", "COPY TO NON GEN'ED VOLUMES", group(si(), 0x1048, 0x1548, 4)),
];

/** The ten primes and ten duplicates of z/TPF system TPFA, each paired with the same CCA from `firstTarget` on. */
function ofModules(options, firstTarget) {
  const [primes, duplicates] = [0, 0x100].map((unit) => group(options, 0x7000 + unit, firstTarget + unit, 10));
  return { ...primes, pairs: [...primes.pairs, ...duplicates.pairs] };
}

const TPF_GROUPS = [
  container("TPFSI", "Z/TPF, TEST COPY AT EAST", ofModules(si(0x10), 0x7200)),
  container("TPFTC", "Z/TPF, EAST TO METRO", ofModules(tc(0x10), 0x7400)),
  container("TPFUR", "Z/TPF, EAST TO WEST", ofModules(ur(0x10, 0x10), 0x7600)),
];

/** Each route by its APID and its command devices, from the host outwards. */
const ROUTES = [
  [0x0001, 0x1078, 0x3078],
  [0x0002, 0x1079, 0x4078],
  [0x0003, 0x2078, 0x5078],
  [0x0011, 0x3079, 0x107a],
  [0x0012, 0x307a, 0x4079],
  [0x0021, 0x407a, 0x107b],
  [0x0022, 0x407b, 0x307b],
  [0x0023, 0x5079, 0x2079],
];

const TPF_ROUTES = [
  [0x0101, 0x700f, 0x740f],
  [0x0102, 0x710f, 0x760f],
  [0x0111, 0x750f, 0x720f],
  [0x0121, 0x770f, 0x730f],
];

const commandDeviceLine = ([apid, ...devices]) => ({
  apid,
  dad: dadAt(devices[0]),
  devices: devices.map((device) => ({ device, dad: dadAt(device), volume: volumeAt(device) })),
});

const routeList = (lines) => ({
  id: "DEMO",
  routes: lines.map(({ dad, devices }) => ({
    dad,
    priority: 1,
    arrays: devices.map((device) => ({ serial: device.volume.serial, dad: device.dad })),
  })),
});

function path(type, primary, secondary, portNumbers) {
  const end = (device) => ({ ...arrayAt(device), ...volumeAt(device), pathId: 0 });
  const ports = portNumbers.map((port) => ({ primary: port, secondary: port }));
  const portSets = ["FORWARD", "REVERSE"].map((direction) => ({ direction, ports }));
  return { type, shared: false, primary: end(primary), secondary: end(secondary), portSets };
}

const PATH_SETS = [
  {
    id: "TCPATHS",
    description: "TRUECOPY, EAST TO METRO",
    paths: [0x1000, 0x1100, 0x1300].flatMap((from) =>
      [0x3000, 0x3100, 0x3200].map((to) => path("CU", from, to, [0, 1])),
    ),
  },
  {
    id: "URPATHS",
    description: "UNIVERSAL REPLICATOR TO WEST",
    paths: [
      path("DKC", 0x1000, 0x4000, [2, 3]),
      path("DKC", 0x3000, 0x4000, [4, 5]),
      path("DKC", 0x2000, 0x5000, [2, 3]),
    ],
  },
];

/** The journals share the path between the arrays that BCM.DEMO's use. */
const TPF_PATH_SETS = [
  {
    id: "TCPATHS",
    description: "Z/TPF TRUECOPY, EAST TO METRO",
    paths: [path("CU", 0x7000, 0x7400, [0, 1]), path("CU", 0x7100, 0x7500, [0, 1])],
  },
  { id: "URPATHS", description: "Z/TPF REPLICATOR TO WEST", paths: [path("DKC", 0x7000, 0x7600, [2, 3])] },
];

function filesOf(prefix, groups, routes, pathSets) {
  const lines = routes.map(commandDeviceLine);
  const files = [
    [DISK_CONFIGURATION, diskConfigurations(prefix)],
    [COPY_GROUP, groups],
    [ROUTE_LIST, [routeList(lines)]],
    [COMMAND_DEVICES, SITE.hardware.sites.map(({ dad }) => ({ dad, lines: lines.filter((line) => line.dad === dad) }))],
    [PATH_SET, pathSets],
  ];
  return files.flatMap(([kind, values]) => values.map((value) => ({ prefix, kind, value })));
}

export const DEFINITIONS = [
  ...filesOf("BCM.DEMO", GROUPS, ROUTES, PATH_SETS),
  ...filesOf("TPF.DEMO", TPF_GROUPS, TPF_ROUTES, TPF_PATH_SETS),
];
