/** ZUDCP: an array's cache partitions (ResourcePak for z/TPF Product Guide, "ZUDCP"). They do not change the speed of I/O. */
import { alternatives, flag, hexadecimal, integer, keyword, required, word } from "../../shell/index.ts";
import type { OperandsOf } from "../../shell/index.ts";
import { hex } from "../../text/hex.ts";
import { positionOf, sameVolume, type VolumeAddress } from "../../text/identifiers.ts";
import { sum } from "../../text/numbers.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { fields, refusal, replyTable, right, type System, type TableDeclaration } from "../system/index.ts";
import { arrayAt, devicesOf, END, numberOf, runsOf, SDA_FIRST, type EmcArray } from "./arrays.ts";
import { noteUse } from "./features.ts";

interface Partition {
  readonly id: number;
  readonly name: string;
  /** These four are percentages. */
  readonly target: number;
  readonly minimum: number;
  readonly maximum: number;
  readonly writePending: number;
  /** The seconds before its cache can be given to another. */
  readonly age: number;
  /** Device numbers. The default partition lists none, and has all that no other lists. */
  readonly devices: readonly number[];
}

interface Cache {
  readonly state: "ENBL" | "DSBL" | "ANLS";
  /** In order of ID, so the default partition is the first. */
  readonly partitions: readonly Partition[];
}

const { count: whole, list, oneOf, record, text } = fields;

const CACHES: TableDeclaration<string, Cache> = {
  name: "emccaches",
  fields: {
    state: oneOf("ENBL", "DSBL", "ANLS"),
    partitions: fields.filledList(
      record<Partition>({
        id: whole,
        name: text,
        target: whole,
        minimum: whole,
        maximum: whole,
        writePending: whole,
        age: whole,
        devices: list(whole),
      }),
    ),
  },
};

const DEFAULT: Partition = {
  id: 0,
  name: "DEFAULT_PARTITION",
  target: 100,
  minimum: 0,
  maximum: 100,
  writePending: 80,
  age: 300,
  devices: [],
};
const MOST_PARTITIONS = 8;
const HIGHEST_ID = 0xfe;
const LEAST_TARGET = 10;
const IDS = { symmApi: "UDCP0001E", unsupported: "UDCP0003E", invalidSda: "UDCP0004E" };

function open(system: System, sda: number): Cache & { readonly array: EmcArray } {
  const array = arrayAt(system, IDS, { sda });
  const { state = "ENBL", partitions = [DEFAULT] } = system.engine.guests.table(CACHES).get(array.serial) ?? {};
  return { array, state, partitions };
}

/** Gives the default partition what the others leave, and stores the result if it is sound as a whole. */
function save(system: System, array: EmcArray, { state, partitions }: Cache): void {
  const left = 100 - sum(partitions.map(({ id, target }) => (id === DEFAULT.id ? 0 : target)));
  if (left < LEAST_TARGET)
    throw refusal("UDCP0020E", `THE DEFAULT PARTITION MUST KEEP ${LEAST_TARGET} PERCENT, AND WOULD HAVE ${left}`);
  const rigid = partitions.find(({ minimum, maximum, age }) => minimum > 0 || maximum < 100 || age > 0);
  if (state === "ANLS" && rigid)
    throw refusal("UDCP0025E", `ANALYSIS MODE NEEDS MIN-0 MAX-100 AGE-0, WHICH ${rigid.name} DOES NOT HAVE`);
  const balanced = partitions.map((it) => (it.id === DEFAULT.id ? { ...it, target: left, devices: [] } : it));
  system.engine.guests.table(CACHES).put(array.serial, { state, partitions: balanced.sort((a, b) => a.id - b.id) });
  noteUse(system, array.serial, "partition");
}

function partitionWith(partitions: readonly Partition[], id: number): Partition {
  const partition = partitions.find((it) => it.id === id);
  if (!partition) throw refusal("UDCP0005E", `THE ARRAY HAS NO PARTITION WITH GID ${hex(id, 2)}`);
  return partition;
}

// The ranges are checked when the command runs, since each has a message of its own.
const PERCENT = integer(0, 999);
const GID = keyword("GID", hexadecimal(4), "The ID of the partition.");

const ATTRIBUTES = {
  name: keyword("Name", word("name", "a name", /./), "8 to 31 letters, digits and underscores."),
  maximum: keyword("MAX", PERCENT, "The most of the cache that it may use, in percent."),
  minimum: keyword("MIN", PERCENT, "The least."),
  target: keyword("TARget", PERCENT, "Its usual share, from 10 to 90 percent."),
  age: keyword("AGE", integer(0, 268_435_455), "The seconds before its cache can be given away; 300 at first."),
  writePending: keyword("WP", PERCENT, "Its limit on pending writes, from 40 to 80 percent; 80 at first."),
};

function changed(partition: Partition, changes: OperandsOf<typeof ATTRIBUTES>, all: readonly Partition[]): Partition {
  const { name = partition.name, minimum = partition.minimum, maximum = partition.maximum } = changes;
  const { target = partition.target, age = partition.age, writePending = partition.writePending } = changes;
  if (name.length < 8 || name.length > 31) throw refusal("UDCP0011E", "A NAME MUST HAVE 8 TO 31 CHARACTERS");
  if (!/^[A-Z\d]\w*$/.test(name))
    throw refusal("UDCP0026E", "A NAME HOLDS LETTERS, DIGITS AND UNDERSCORES, AND CANNOT START WITH AN UNDERSCORE");
  if (all.some((other) => other.name === name && other.id !== partition.id))
    throw refusal("UDCP0012E", `ANOTHER PARTITION HAS THE NAME ${name}`);
  if (writePending < 40 || writePending > 80) throw refusal("UDCP0013E", "WP MUST BE FROM 40 TO 80");
  if (minimum > target || target > maximum || maximum > 100 || target < LEAST_TARGET || target > 100 - LEAST_TARGET)
    throw refusal("UDCP0016E", `MIN-${minimum} TAR-${target} MAX-${maximum} DO NOT GO TOGETHER`, [
      "TAR MUST BE FROM 10 TO 90 AND LIE BETWEEN MIN AND MAX, AND MAX CAN BE 100 AT MOST",
    ]);
  return { ...partition, name, minimum, maximum, target, age, writePending };
}

const DEVICES = {
  type: keyword(
    "TYPe",
    word("DEVS|RDFG|META|SCKD", "a type", /./),
    "DEVS unless given. No device here is META or SCKD.",
  ),
  start: keyword("SDN", hexadecimal(8), "The number of the first device."),
  count: keyword("CNT", integer(0, 99_999), "How many devices."),
  rdfGroup: keyword("GROup", integer(0, 999), "With TYPE-RDFG, the RDF group whose devices are meant."),
};

function isInRdfGroup(system: System, device: VolumeAddress, number: number): boolean {
  return system.engine.emc
    .pairsOf(device)
    .some(({ primary, rdfGroups }) => rdfGroups?.[sameVolume(primary, device) ? 0 : 1] === number);
}

function chosenDevices(system: System, array: EmcArray, operands: OperandsOf<typeof DEVICES>): number[] {
  const { type = "DEVS", start, count, rdfGroup } = operands;
  const devices = devicesOf(system, array);
  if (!["DEVS", "RDFG", "META", "SCKD"].includes(type))
    throw refusal("UDCP0014E", `TYPE TAKES DEVS, RDFG, META OR SCKD, NOT ${type}`);
  if (type === "RDFG") {
    if (rdfGroup === undefined || (start ?? count) !== undefined)
      throw refusal("UDCP0018E", "TYPE-RDFG NEEDS GRO, AND TAKES NEITHER SDN NOR CNT");
    const members = devices.filter((device) => isInRdfGroup(system, device, rdfGroup));
    if (members.length === 0) throw refusal("UDCP0019E", `THE ARRAY HAS NO DEVICE IN AN RDF GROUP ${rdfGroup}`);
    return members.map(positionOf);
  }
  if (start === undefined || count === undefined || rdfGroup !== undefined)
    throw refusal("UDCP0017E", `TYPE-${type} NEEDS SDN AND CNT, AND DOES NOT TAKE GRO`);
  if (count === 0 || (type === "SCKD" && count > 32))
    throw refusal("UDCP0024E", "CNT MUST BE 1 OR MORE, AND FOR TYPE-SCKD 32 AT MOST");
  const numbers = devices.map(positionOf).filter((number) => number >= start && number < start + count);
  if (numbers.length < count)
    throw refusal("UDCP0015E", `THE ARRAY HAS ${numbers.length} OF THE ${count} DEVICES FROM ${hex(start, 8)} ON`);
  if (type !== "DEVS") throw refusal("UDCP0022E", `DEVICE ${hex(start, 8)} IS NOT THE HEAD OF A ${type} DEVICE`);
  return numbers;
}

function withDevicesIn(partitions: readonly Partition[], id: number, numbers: readonly number[]): Partition[] {
  const moved = new Set(numbers);
  return partitions.map((partition) => {
    const kept = partition.devices.filter((number) => !moved.has(number));
    return { ...partition, devices: partition.id === id ? [...kept, ...numbers] : kept };
  });
}

const create = tpfCommand({
  name: "ZUDCP CReate",
  summary: "Adds a cache partition, whose share is taken from the default one, and may move devices into it.",
  access: "update",
  operands: {
    sda: SDA_FIRST,
    ...ATTRIBUTES,
    name: required(ATTRIBUTES.name),
    maximum: required(ATTRIBUTES.maximum),
    minimum: required(ATTRIBUTES.minimum),
    target: required(ATTRIBUTES.target),
    id: keyword("GID", hexadecimal(4), "Its ID, from 01 to FE; the lowest free one unless given."),
    ...DEVICES,
  },
  run(system, operands) {
    const { array, state, partitions } = open(system, operands.sda);
    if (partitions.length >= MOST_PARTITIONS)
      throw refusal("UDCP0008E", `THE ARRAY ALREADY HAS ${MOST_PARTITIONS} PARTITIONS, WHICH IS ITS LIMIT`);
    const gap = partitions.findIndex((partition, place) => partition.id !== place);
    const { id = gap < 0 ? partitions.length : gap, type, start, count, rdfGroup } = operands;
    if (id > HIGHEST_ID || partitions.some((partition) => partition.id === id))
      throw refusal("UDCP0007E", `GID ${hex(id, 2)} IS IN USE, OR IS NOT FROM 01 TO FE`);
    const all = [...partitions, changed({ ...DEFAULT, id }, operands, partitions)];
    const devices = (type ?? start ?? count ?? rdfGroup) === undefined ? [] : chosenDevices(system, array, operands);
    save(system, array, { state, partitions: withDevicesIn(all, id, devices) });
    system.reply("UDCP0011I", "DCP Create Complete");
  },
});

const modify = tpfCommand({
  name: "ZUDCP MODify",
  summary: "Changes a cache partition. The default one takes only AGE.",
  access: "update",
  operands: { sda: SDA_FIRST, id: required(GID), ...ATTRIBUTES },
  run(system, { sda, id, ...changes }) {
    const { array, state, partitions } = open(system, sda);
    const partition = partitionWith(partitions, id);
    const given = Object.keys(changes);
    if (given.length === 0) throw refusal("UDCP9000E", "GIVE ONE OR MORE OF NAME, MAX, MIN, TAR, AGE AND WP");
    if (id === DEFAULT.id && given.some((name) => name !== "age"))
      throw refusal("UDCP0021E", "ONLY THE AGE OF THE DEFAULT PARTITION CAN BE CHANGED");
    const next = id === DEFAULT.id ? { ...partition, ...changes } : changed(partition, changes, partitions);
    save(system, array, { state, partitions: partitions.with(partitions.indexOf(partition), next) });
    system.reply("UDCP0011I", "DCP Modify Complete");
  },
});

const remove = tpfCommand({
  name: "ZUDCP DELete",
  summary: "Deletes a cache partition. Its share and its devices go back to the default one.",
  access: "update",
  operands: { sda: SDA_FIRST, id: required(GID) },
  run(system, { sda, id }) {
    const { array, state, partitions } = open(system, sda);
    if (id === DEFAULT.id) throw refusal("UDCP0009E", "THE DEFAULT PARTITION CANNOT BE DELETED");
    const partition = partitionWith(partitions, id);
    save(system, array, { state, partitions: partitions.filter((other) => other !== partition) });
    system.reply("UDCP0012I", "DCP Delete Complete");
  },
});

const move = tpfCommand({
  name: "ZUDCP MOVE",
  summary: "Moves devices into a cache partition.",
  access: "update",
  operands: { sda: SDA_FIRST, id: required(GID), ...DEVICES },
  run(system, operands) {
    const { array, state, partitions } = open(system, operands.sda);
    const { id } = partitionWith(partitions, operands.id);
    save(system, array, { state, partitions: withDevicesIn(partitions, id, chosenDevices(system, array, operands)) });
    system.reply("UDCP0011I", "DCP Move Device Complete");
  },
});

const STATES = { ENable: "ENBL", DISable: "DSBL", INIT: "DSBL", ANALysis: "ANLS" } as const;

const setState = tpfCommand({
  name: "ZUDCP SETstate",
  summary: "Turns cache partitioning on or off, starts its analysis mode, or removes every partition.",
  access: "update",
  operands: {
    sda: SDA_FIRST,
    action: required(alternatives(["ENable", "DISable", "INIT", "ANALysis"], "The last two need it to be disabled.")),
  },
  run(system, { sda, action }) {
    const { array, state, partitions } = open(system, sda);
    if ((action === "INIT" || action === "ANALysis") && state !== "DSBL")
      throw refusal("UDCP0010E", `PARTITIONING MUST BE DISABLED BEFORE ${action.toUpperCase()}`);
    save(system, array, { state: STATES[action], partitions: action === "INIT" ? [DEFAULT] : partitions });
    system.reply("UDCP0010I", "DCP SetState Complete");
  },
});

function attributeLines({ target, minimum, maximum, writePending, age }: Partition): string[] {
  const field = (label: string, value: number): string => `${label} ${right(value, 23 - label.length)}`;
  return [
    [field("Target Allocation", target), field("Minimum Allocation", minimum)],
    [field("Maximum Allocation", maximum), field("Write Pending Limit", writePending)],
    [field("Destage Priority", 1), field("Donation Time", age)],
  ].map((halves) => `    ${halves.join("    ")}`);
}

const display = tpfCommand({
  name: "ZUDCP DISplay",
  summary: "Shows an array's cache partitions, or the devices of one.",
  access: "query",
  operands: { sda: SDA_FIRST, id: GID, listsDevices: flag("DEVS", "Lists the partition's devices. It needs GID.") },
  run(system, { sda, id, listsDevices }) {
    const { array, state, partitions } = open(system, sda);
    if (listsDevices && id === undefined) throw refusal("UDCP0006E", "DEVS NEEDS THE GID OF A PARTITION");
    const owners = new Map(partitions.flatMap((it) => it.devices.map((number) => [number, it.id])));
    const all = devicesOf(system, array);
    const lines = (id === undefined ? partitions : [partitionWith(partitions, id)]).flatMap((partition) => {
      const devices = all.filter((device) => (owners.get(positionOf(device)) ?? DEFAULT.id) === partition.id);
      return [
        `  GroupID: ${hex(partition.id, 4)}      Name: ${partition.name}`,
        `    Device Count: ${right(devices.length, 10)}    State: ${state}`,
        ...(listsDevices
          ? runsOf(devices).map(({ first, last }) => `    Device Range: ${numberOf(first)} - ${numberOf(last)}`)
          : attributeLines(partition)),
      ];
    });
    const title = `EMC Dynamic Cache Partitioning for ${hex(sda, 4)} CU ${array.fullSerial}`;
    if (!listsDevices) return system.reply("UDCP0002I", title, [...lines, END]);
    replyTable(system, "UDCP0002I", title, { heading: lines.slice(0, 2), rows: lines.slice(2), footing: [END] });
  },
});

export const ZUDCP: readonly TpfCommand[] = [create, modify, remove, display, move, setState];
