/** The elements of site.xml that describe a storage array. */
import { HIGHEST_DIRECTOR, HIGHEST_RDF_GROUP } from "../../engine/hardware/description.ts";
import { shortSerial } from "../../engine/hardware/inventory.ts";
import { EMC_MODELS, MODELS } from "../../engine/hardware/models.ts";
import type { AliasRange, ControlUnit, HostView, Journal, StorageArray } from "../../engine/index.ts";
import type { StaticRdfGroup, VolserPattern, VolumeRange } from "../../engine/index.ts";
import { hex } from "../../text/hex.ts";
import { COPY_TYPES, deviceName, parseDeviceNumber, RULES, subchannelSetOf } from "../../text/identifiers.ts";
import type { DeviceNumber } from "../../text/identifiers.ts";
import { children, converted, element, optional, optionalChildren, required, type ValueType } from "../xml/schema.ts";
import {
  CYLINDERS,
  DAD,
  HEX_2,
  HEX_4,
  INTERFACE_TYPE,
  listOf,
  matching,
  MICROCODE,
  oneOf,
  positiveNumber,
} from "../xml/values.ts";
import { SERIAL, wholeNumber, YES_NO } from "../xml/values.ts";

const COUNT = wholeNumber(1, 256);

const SIDEFILE_THRESHOLD: ValueType<number> = {
  rule: "30, 40, 50, 60 or 70",
  parse: (text) => (/^[3-7]0$/.test(text) ? Number(text) : undefined),
  format: String,
};

const DEVICE: ValueType<DeviceNumber> = {
  rule: RULES.deviceNumber,
  parse: (text) => {
    const device = parseDeviceNumber(text);
    return device !== undefined && subchannelSetOf(device) <= 3 ? device : undefined;
  },
  format: deviceName,
};

const FIRST_VOLSER: ValueType<VolserPattern> = {
  rule: "6 characters that end in a hexadecimal counter",
  parse: (text) => {
    const [, prefix, counter] = /^(?=.{6}$)([A-Z0-9@#$-]*?)([0-9A-F]+)$/.exec(text.toUpperCase()) ?? [];
    return prefix === undefined || counter === undefined ? undefined : { prefix, first: parseInt(counter, 16) };
  },
  format: ({ prefix, first }) => prefix + hex(first, 6 - prefix.length),
};

/** Returns the labels as a pattern if they follow one, since that is far shorter than a list. */
export function compactVolsers(volsers: readonly string[]): VolserPattern | readonly string[] {
  const pattern = FIRST_VOLSER.parse(volsers[0] ?? "");
  const fits = (volser: string, index: number): boolean =>
    pattern !== undefined && volser === FIRST_VOLSER.format({ ...pattern, first: pattern.first + index });
  return pattern && volsers.every(fits) ? pattern : volsers;
}

const LISTED_VOLSER: ValueType<string> = {
  rule: "up to 6 characters (%20 for a blank), or * for no label",
  parse: (text) => {
    if (text === "*") return "";
    if (text.length <= 6 && !text.includes("%")) return text;
    const volser = text.replace(/%([0-9A-F]{2})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
    return volser.length <= 6 ? volser : undefined;
  },
  format: (volser) => volser.replace(/[ \t\n\r*%]/g, (character) => `%${hex(character.charCodeAt(0), 2)}`) || "*",
};

const DEVICE_FIELDS = { dad: required("dad", DAD), firstDevice: required("first", DEVICE) };

const DEVICES = element<HostView>("Devices", { ...DEVICE_FIELDS, online: required("online", YES_NO) });

type VolumesElement = Omit<VolumeRange, "volsers"> & { pattern?: VolserPattern; list?: readonly string[] };

const VOLUMES = converted<VolumesElement, VolumeRange>(
  element<VolumesElement>("Volumes", {
    firstCca: required("cca", HEX_2),
    count: required("count", COUNT),
    cylinders: required("cylinders", CYLINDERS),
    external: optional("external", YES_NO),
    usedPercent: optional("usedPercent", wholeNumber(1, 100)),
    pattern: optional("firstVolser", FIRST_VOLSER),
    list: optional("volsers", listOf(LISTED_VOLSER)),
    hosts: children(DEVICES),
  }),
  ({ pattern, list, ...range }, complain) => {
    if (pattern && list) complain("Volumes takes firstVolser or volsers, not both");
    if (list && list.length > range.count) complain(`there are ${list.length} volsers for ${range.count} volumes`);
    if (pattern && pattern.first + range.count > 16 ** (6 - pattern.prefix.length)) {
      complain(`the counter in ${FIRST_VOLSER.format(pattern)} is too short for ${range.count} volumes`);
    }
    const volsers = pattern ?? list;
    return volsers ? { ...range, volsers } : range;
  },
  ({ volsers, ...range }) =>
    volsers && "prefix" in volsers ? { ...range, pattern: volsers } : { ...range, list: volsers },
);

const ALIASES = element<AliasRange>("Aliases", {
  firstCca: required("cca", HEX_2),
  count: required("count", COUNT),
  firstBaseCca: required("baseCca", HEX_2),
  baseCount: required("baseCount", COUNT),
  dynamic: required("dynamic", YES_NO),
  hosts: children(element<Omit<HostView, "online">>("Devices", DEVICE_FIELDS)),
});

const CONTROL_UNIT = element<ControlUnit>("ControlUnit", {
  cu: required("cu", HEX_2),
  ssid: required("ssid", HEX_4),
  volumes: children(VOLUMES),
  aliases: optionalChildren(ALIASES),
});

const JOURNAL = element<Journal>("Journal", {
  id: required("id", HEX_2),
  gigabytes: required("gigabytes", positiveNumber(1_000_000)),
});

export const ARRAY = element<Omit<StorageArray, "emc">>("Array", {
  serial: required("serial", SERIAL),
  site: required("site", DAD),
  model: required("model", oneOf(...MODELS)),
  microcode: required("microcode", MICROCODE),
  interfaceType: required("interfaceType", INTERFACE_TYPE),
  keys: required("keys", listOf(oneOf(...COPY_TYPES))),
  sidefileThreshold: optional("sidefileThreshold", SIDEFILE_THRESHOLD),
  pathWatchMinutes: optional("pathWatchMinutes", wholeNumber(1, 43_200)),
  journalGigabytes: optional("journalGigabytes", positiveNumber(1_000_000)),
  controlUnits: children(CONTROL_UNIT),
  journals: children(JOURNAL),
});

const EMC_SERIAL = matching(/^\d{12}$/, "12 digits");
const DIRECTOR_LIST = listOf(wholeNumber(1, HIGHEST_DIRECTOR));

const DIRECTORS: ValueType<readonly number[]> = {
  ...DIRECTOR_LIST,
  rule: `one to eight different numbers from 1 to ${HIGHEST_DIRECTOR}, separated by blanks`,
  parse(text) {
    const directors = DIRECTOR_LIST.parse(text) ?? [];
    const fits = directors.length > 0 && directors.length <= 8 && new Set(directors).size === directors.length;
    return fits ? directors : undefined;
  },
};

const RDF_GROUP = element<StaticRdfGroup>("RdfGroup", {
  number: required("number", wholeNumber(0, HIGHEST_RDF_GROUP)),
  partner: required("partner", EMC_SERIAL),
  directors: required("directors", DIRECTORS),
  partnerDirectors: required("partnerDirectors", DIRECTORS),
});

type EmcElement = Pick<StorageArray, "site" | "microcode" | "controlUnits"> & NonNullable<StorageArray["emc"]>;

export const EMC_ARRAY = converted<EmcElement, StorageArray>(
  element<EmcElement>("EmcArray", {
    fullSerial: required("serial", EMC_SERIAL),
    site: required("site", DAD),
    microcode: required("microcode", oneOf<string>(...Object.keys(EMC_MODELS))),
    controlUnits: children(CONTROL_UNIT),
    rdfGroups: children(RDF_GROUP),
  }),
  ({ fullSerial, rdfGroups, ...array }) => ({
    ...array,
    serial: shortSerial(fullSerial),
    model: EMC_MODELS[array.microcode as keyof typeof EMC_MODELS].series,
    interfaceType: "",
    keys: [],
    journals: [],
    emc: { fullSerial, rdfGroups },
  }),
  (array) => ({ ...array, fullSerial: array.emc?.fullSerial ?? "", rdfGroups: array.emc?.rdfGroups ?? [] }),
);
