// The demo's hardware. docs/guide/site.md describes it; keep the two in step.
import { defaultHost } from "../../src/definitions/site/index.ts";
import { HOUR } from "../../src/text/time.ts";

/** Every z/OS control unit has these volumes, so that equal CCAs make a pair. The last run is for command devices. */
const SIZES = [
  { firstCca: 0x00, count: 64, cylinders: 3339 },
  { firstCca: 0x40, count: 32, cylinders: 10017 },
  { firstCca: 0x60, count: 16, cylinders: 32760 },
  { firstCca: 0x70, count: 8, cylinders: 65520 },
  { firstCca: 0x78, count: 8, cylinders: 1113, spare: true },
];

/** A z/TPF control unit has ten modules, five spares and a command device. */
const TPF_SIZES = [{ firstCca: 0x00, count: 16, cylinders: 3339 }];
const FIRST_TPF_UNIT = 0x10;

const VSP_5000 = { microcode: "90080300", interfaceType: "5050" };
const VSP_G1500 = { model: "VSPG1500", microcode: "80066700", interfaceType: "4646" };

/**
 * A control unit's place in `units` is its number, and its devices start at `devices` + 100 hexadecimal times that.
 * `label`: online, with volsers that start so. `hosts`: who has device numbers, if not the array's own site.
 * `scannedAs`: the domain whose disk configuration file holds it.
 * `tpfUnits` has the first SDA of each control unit for z/TPF, and `moreJournals` the journals beyond 00 to 0F.
 */
const ARRAYS = [
  {
    facts: { serial: "41001", site: "EAST", model: "VSP5600", ...VSP_5000, interfaceType: "5252" },
    devices: 0x1000,
    ssid: 0xa100,
    units: [
      { label: "PRD", scannedAs: "EAST", aliases: true },
      { label: "APP", scannedAs: "EAST" },
      { scannedAs: "EAST" },
      { label: "TST" },
      {},
      { hosts: [], scannedAs: "EASTNG" },
      { hosts: [] },
    ],
    tpfUnits: [0x7000, 0x7100, 0x7200, 0x7300],
    moreJournals: [0x10],
  },
  {
    facts: { serial: "41002", site: "EAST", ...VSP_G1500 },
    devices: 0x2000,
    ssid: 0xa200,
    units: [{ label: "DWH", scannedAs: "EAST" }, {}, { external: true }],
  },
  {
    facts: { serial: "42001", site: "METRO", model: "VSP5500", ...VSP_5000 },
    devices: 0x3000,
    ssid: 0xb100,
    units: [{ scannedAs: "METRO" }, { scannedAs: "METRO" }, { hosts: ["EAST", "METRO"], scannedAs: "EAST" }, {}],
    tpfUnits: [0x7400, 0x7500],
  },
  {
    facts: { serial: "43001", site: "WEST", model: "VSP5500", ...VSP_5000 },
    devices: 0x4000,
    ssid: 0xc100,
    units: [{ scannedAs: "WEST" }, { scannedAs: "WEST" }, { scannedAs: "WEST" }, {}],
    tpfUnits: [0x7600, 0x7700],
    moreJournals: [0x10],
  },
  {
    facts: { serial: "43002", site: "WEST", ...VSP_G1500 },
    devices: 0x5000,
    ssid: 0xc200,
    units: [{ scannedAs: "WEST" }, {}],
  },
];

/** Two arrays, and the ports that are joined: each to the port of the same number. */
const LINKS = [
  ["41001", "42001", [0x00, 0x01, 0x08, 0x09]],
  ["41001", "43001", [0x02, 0x03]],
  ["42001", "43001", [0x04, 0x05]],
  ["41002", "43002", [0x02, 0x03]],
  ["41002", "42001", [0x10, 0x11]],
];

const SITES = [
  { dad: "EAST", description: "Production", nonGenedDads: ["EASTNG"] },
  { dad: "METRO", description: "Near site, within synchronous distance" },
  { dad: "WEST", description: "Far site, for disaster recovery" },
];

const STORAGE_GROUPS = [
  { name: "SGDB2", volsers: ["PRD00*"] },
  { name: "SGAPP", volsers: ["APP00*"] },
  { name: "SGWAREHOUSE", volsers: ["DWH04*"] },
];

/** Every control unit, with its array's facts, its first device number and the prefix of the files that define it. */
export const UNITS = ARRAYS.flatMap(({ facts, devices, ssid, units, tpfUnits = [] }) =>
  [
    ...units.map((unit, cu) => ({ ...unit, cu, devices: devices + cu * 0x100, sizes: SIZES, prefix: "BCM.DEMO" })),
    ...tpfUnits.map((sda, index) => {
      return { cu: FIRST_TPF_UNIT + index, devices: sda, sizes: TPF_SIZES, scannedAs: facts.site, prefix: "TPF.DEMO" };
    }),
  ].map((unit) => ({ ...unit, facts, ssid: ssid + unit.cu })),
);

export function controlUnit({ facts, cu, ssid, devices, sizes, label, hosts = [facts.site], external, aliases }) {
  const views = (cca) => hosts.map((dad) => ({ dad, firstDevice: devices + cca }));
  const volumes = sizes.map(({ spare, ...range }) => {
    const online = label !== undefined && !spare;
    return {
      ...range,
      external,
      volsers: online ? { prefix: label, first: range.firstCca } : undefined,
      hosts: views(range.firstCca).map((view) => ({ ...view, online })),
    };
  });
  const pool = { firstCca: 0xe0, count: 32, firstBaseCca: 0, baseCount: 16, dynamic: true, hosts: views(0xe0) };
  return { cu, ssid, volumes, aliases: aliases && [pool] };
}

const likeTpfa = (name, site, first) => ({ name, site, sdas: [{ first, last: first + 0x1ff }], like: "TPFA" });

const TPF_SYSTEMS = [
  {
    name: "TPFA",
    site: "EAST",
    sdas: [{ first: 0x7000, last: 0x71ff }],
    cpu: "B",
    complex: "TPFDEMO",
    deck: "TPF.DEMO.DECK",
    programs: "TPF.DEMO.PROGRAMS",
    password: "SECRET",
    delayFile: ["FL", "PN"],
    modules: { device: "A", first: 0x47, count: 10, primeSda: 0x7000, duplicateSda: 0x7100, vsnPrefix: "TP" },
    listeners: [{ port: 5005, program: "QRES", priority: 5 }],
  },
  likeTpfa("TPFT", "EAST", 0x7200),
  likeTpfa("TPFM", "METRO", 0x7400),
  likeTpfa("TPFW", "WEST", 0x7600),
  {
    name: "TPFE",
    site: "EAST",
    sdas: [{ first: 0x83c0, last: 0x840f }],
    cpu: "B",
    complex: "TPFE",
    deck: "TPF.DEMO.DECK",
    programs: "TPF.DEMO.PROGRAMS",
    modules: { device: "A", first: 0x47, count: 2, primeSda: 0x83c0, duplicateSda: 0x83c2, vsnPrefix: "TE" },
    listeners: [{ port: 5005, program: "QRES", priority: 5 }],
    emcGroups: [
      { name: "GROUP1", source: 0x3c0, target: 0x3d0, count: 4 },
      { name: "GROUP2", source: 0x3c0, target: 0x3d4, count: 4 },
      { name: "RDF1", source: 0x3c0, target: 0x3c0, count: 4, rdfGroup: 10 },
    ],
    tapeDrives: [{ sda: 0x8f5, synonyms: ["SCRTCH"] }],
  },
];

/** A Dell EMC array with one control unit. `devices` is the first SDA, if a host has any. */
function emcArray({ fullSerial, site, microcode, cu, ssid, firstCca, count, devices, rdfGroups = [] }) {
  const hosts = devices ? [{ dad: site, firstDevice: devices, online: false }] : [];
  const controlUnits = [{ cu, ssid, volumes: [{ firstCca, count, cylinders: 3339, hosts }] }];
  return { serial: fullSerial.slice(-5), site, microcode, controlUnits, emc: { fullSerial, rdfGroups } };
}

const VMAX = { microcode: "5876", cu: 0x03, firstCca: 0xc0, count: 64 };
const RDF_GROUP = { number: 10, partner: "000190345346", directors: [87], partnerDirectors: [49] };

const EMC_ARRAYS = [
  { ...VMAX, fullSerial: "000192644069", site: "EAST", ssid: 0xe103, devices: 0x83c0, rdfGroups: [RDF_GROUP] },
  { ...VMAX, fullSerial: RDF_GROUP.partner, site: "WEST", ssid: 0xe203 },
  {
    fullSerial: "000197746335",
    site: "EAST",
    microcode: "5978",
    cu: 0,
    ssid: 0xe300,
    firstCca: 0,
    count: 16,
    devices: 0x8400,
  },
];

export const SITE = {
  tpfSystems: TPF_SYSTEMS,
  userId: "BCMUSER",
  gmtOffset: -5 * HOUR,
  hosts: SITES.map(({ dad }) => ({
    ...defaultHost(dad),
    systemName: `SYS${dad[0]}`,
    storageGroups: dad === "EAST" ? STORAGE_GROUPS : [],
  })),
  hardware: {
    sites: SITES,
    arrays: ARRAYS.map(({ facts, moreJournals = [] }) => ({
      ...facts,
      keys: ["SI", "TC", "UR"],
      controlUnits: UNITS.filter((unit) => unit.facts === facts).map(controlUnit),
      journals: [...Array(16).keys(), ...moreJournals].map((id) => ({ id, gigabytes: 8 })),
    })).concat(EMC_ARRAYS.map(emcArray)),
    links: LINKS.flatMap(([from, to, ports]) =>
      ports.map((port) => ({ ends: [from, to].map((serial) => ({ serial, port })), megabitsPerSecond: 8000 })),
    ),
  },
};
