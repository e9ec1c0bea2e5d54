/**
 * ZUSRP: storage resource pools (ResourcePak for z/TPF Product Guide, "ZUSRP"). An array has one pool of one disk group,
 * as large as all its devices, and a storage group for each control unit.
 */
import { BYTES_PER_TRACK } from "../../engine/index.ts";
import { hexadecimal, integer, keyword, required, word } from "../../shell/index.ts";
import { hex, parseHex } from "../../text/hex.ts";
import { sum } from "../../text/numbers.ts";
import { yOrN } from "../../text/words.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { fields, refusal, right, type System, type TableDeclaration } from "../system/index.ts";
import { arrayAt, devicesOf, END, grouped, hasFeature, HOP_RULE, HOPS, numberOf, percent, placeOf } from "./arrays.ts";
import { RULE, runsOf, SDA_KEYWORD, SYMM_API, symmApiError, type EmcArray } from "./arrays.ts";
import { capacityInTracks, noteUse } from "./features.ts";

export const POOL_ID = 1;
const POOL_NAME = "SRP_1";
const SERVICE_LEVEL = { id: 1, name: "Optimized" };
const GIGABYTE = 2 ** 30;
const IDS = { symmApi: "USRP9002E", unsupported: "USRP9001E" };

interface Pool {
  readonly reservedPercent: number;
  /** Set once it is the pool for SRDF/A's spillover: the most gigabytes that this may take, or 0 for the default. */
  readonly spillover?: number;
}

const NEW_POOL: Pool = { reservedPercent: 10 };

const POOLS: TableDeclaration<string, Pool> = {
  name: "emcpools",
  fields: { reservedPercent: fields.count, spillover: fields.optional(fields.count) },
};

/** A pool, a disk group, a storage group or a service level. */
interface Item {
  readonly id: number;
  readonly name: string;
  readonly lines: readonly string[];
}

function withPools(array: EmcArray): EmcArray {
  if (hasFeature(array, "resource pools")) return array;
  throw refusal(IDS.unsupported, `CU ${array.fullSerial} HAS NO STORAGE RESOURCE POOLS`, [
    `THEY NEED MICROCODE 5977 OR LATER, AND IT HAS ${array.microcode}`,
  ]);
}

/** Every device is CKD, and none has snapshots or spills over. */
function trackLines(system: System, array: EmcArray, isPool: boolean): string[] {
  const capacity = capacityInTracks(array);
  const allocated = sum(devicesOf(system, array).map((device) => system.engine.emc.tracksInUse(device)));
  const rows = {
    Free: capacity - allocated,
    Allocated: allocated,
    Snap: 0,
    DSE: 0,
    ...(isPool && { Subscribed: capacity }),
  };
  return [
    RULE,
    `${right("CKD", 28)}  PCT${right("FBA", 16)}  PCT`,
    RULE,
    `Capacity    ${grouped(capacity, 16)}${right(0, 21)}`,
    ...Object.entries(rows).map(
      ([label, tracks]) =>
        `${label.padEnd(12)}${grouped(tracks, 16)}${right(percent(tracks, capacity), 5)}${right(0, 16)}    0`,
    ),
  ];
}

function pools(system: System, array: EmcArray): Item[] {
  const { reservedPercent, spillover } = system.engine.guests.table(POOLS).get(array.serial) ?? NEW_POOL;
  const limit = spillover === undefined ? "(None)" : spillover || "(Default)";
  const lines = [
    `SRP Name: ${POOL_NAME}`,
    "Description: (None)",
    `ID: ${hex(POOL_ID, 4)}  CKD Default: Y  FBA Default: N  Resv Cap: ${right(reservedPercent, 3)} pct`,
    `DSE SRP: ${yOrN(spillover !== undefined)}  DSE Max Cap: ${limit}(GB)`,
    ...trackLines(system, array, true),
  ];
  return [{ id: POOL_ID, name: POOL_NAME, lines }];
}

function diskGroups(system: System, array: EmcArray): Item[] {
  const [id, name] = [1, "GRP_1"];
  const lines = [
    `Disk Group: ${name}`,
    `SRP: ${POOL_NAME}`,
    `ID: ${hex(id, 4)}  Class: N/A  Speed: N/A  Prot: RAID-1`,
    `Unformatted Capacity: ${Math.ceil((capacityInTracks(array) * BYTES_PER_TRACK) / GIGABYTE)}(GB)`,
    ...trackLines(system, array, false),
  ];
  return [{ id, name, lines }];
}

function storageGroups(system: System, { serial, controlUnits }: EmcArray): Item[] {
  return controlUnits.map(({ cu, ssid }) => {
    const [id, name, devices] = [cu + 1, `SG_${hex(ssid, 4)}`, system.engine.volumes.inControlUnit(serial, cu)];
    const lines = [
      `SGP: ${name}`,
      `  ID : ${hex(id, 4).padEnd(20)}Device Count: ${devices.length}`,
      `  SRP: ${POOL_NAME.padEnd(20)}FAST: N   RDFC: N`,
      `  SLO: ${SERVICE_LEVEL.name.padEnd(20)}WORKLOAD: (None)`,
      `  SLO ID: ${hex(SERVICE_LEVEL.id, 4)}`,
      RULE,
      "Devs:  START    END",
      RULE,
      ...runsOf(devices).map(({ first, last }) => `       ${numberOf(first)} ${numberOf(last)}`),
    ];
    return { id, name, lines };
  });
}

function serviceLevels(): Item[] {
  const { id, name } = SERVICE_LEVEL;
  const lines = [
    `SLO: ${name.padEnd(20)}WORKLOAD: (None)`,
    `ID : ${hex(id, 4).padEnd(20)}Approx Average Response Time (usec): N/A`,
    "Description: (None)",
  ];
  return [{ id, name, lines }];
}

/** In the order of their message numbers, which go by tens from 10. */
const KINDS = { SRP: pools, DGP: diskGroups, SGP: storageGroups, SLO: serviceLevels };
const KIND_NAMES = Object.keys(KINDS) as (keyof typeof KINDS)[];

const which = (kind: string, things: string) =>
  keyword(kind, word("ALL|LIST|id|name", "ALL, LIST, an ID or a name", /^\w{1,64}$/), `Shows ${things}.`);

const display = tpfCommand({
  name: "ZUSRP DISplay",
  summary: "Shows an array's storage resource pool or its parts, with the tracks that are in use.",
  access: "query",
  operands: {
    sda: SDA_KEYWORD,
    SRP: which("SRP", "pools"),
    DGP: which("DGP", "disk groups"),
    SGP: which("SGP", "storage groups"),
    SLO: which("SLO", "service levels"),
    ...HOPS,
  },
  rules: [{ exactlyOne: ["SRP", "DGP", "SGP", "SLO"] }, HOP_RULE],
  run(system, operands) {
    const array = withPools(arrayAt(system, IDS, operands));
    const kind = KIND_NAMES.find((name) => operands[name]) ?? "SRP";
    const asked = operands[kind] ?? "";
    const request = asked === "ALL" || asked === "LIST" ? asked : "ID";
    const items = KINDS[kind](system, array).filter(
      ({ id, name }) => request !== "ID" || id === parseHex(asked, 1, 4) || name.toUpperCase() === asked,
    );
    if (items.length === 0) throw symmApiError(IDS, SYMM_API.notFound, `THE ARRAY HAS NO ${kind} ${asked}`);
    const lines =
      request === "LIST"
        ? [RULE, `ID   ${kind}`, RULE, ...items.map(({ id, name }) => `${hex(id, 4)} ${name}`)]
        : [...items.flatMap((item) => [RULE, ...item.lines]), RULE];
    const messageId = `USRP00${KIND_NAMES.indexOf(kind) + 1}${["ALL", "LIST", "ID"].indexOf(request)}I`;
    system.reply(messageId, `${kind} ${request} Display for ${placeOf(array, operands)}`, [...lines, END]);
  },
});

const change = tpfCommand({
  name: "ZUSRP CHAnge",
  summary: "Sets how much of a storage resource pool is reserved, or may take SRDF/A's spillover.",
  access: "update",
  operands: {
    sda: SDA_KEYWORD,
    id: required(keyword("SRP", hexadecimal(4), "The ID of the pool.")),
    reservedPercent: keyword("RCP", integer(0, 100), "The reserved capacity, in percent."),
    spillover: keyword("DMC", integer(0, 100_000), "The most gigabytes of spillover, or 0 for the default."),
    ...HOPS,
  },
  rules: [{ exactlyOne: ["reservedPercent", "spillover"] }, HOP_RULE],
  run(system, { id, reservedPercent, spillover, ...route }) {
    const { serial } = withPools(arrayAt(system, IDS, route));
    if (id !== POOL_ID) throw symmApiError(IDS, SYMM_API.notFound, `THE ARRAY HAS NO SRP ${hex(id, 4)}`);
    const pool = system.engine.guests.table(POOLS).provide(serial, () => ({ ...NEW_POOL }));
    pool.reservedPercent = reservedPercent ?? pool.reservedPercent;
    pool.spillover = spillover ?? pool.spillover;
    noteUse(system, serial, "pool");
    if (spillover === undefined) system.reply("USRP0002I", "SRP Reserved Capacity Updated");
    else
      system.reply("USRP0003I", `SRP ${hex(id, 4)} set to DSE SRP with ${grouped(spillover, 0)}(GB) maximum capacity`);
  },
});

export const ZUSRP: readonly TpfCommand[] = [display, change];
