/** The elements of site.xml, apart from those of an array. */
import type { Link, LinkEnd, Site, StorageArray } from "../../engine/index.ts";
import { HOUR, MINUTE } from "../../text/time.ts";
import {
  attributeGroup,
  children,
  converted,
  element,
  optional,
  optionalChild,
  optionalChildren,
  required,
} from "../xml/schema.ts";
import type { Field, ValueType } from "../xml/schema.ts";
import {
  DAD,
  HEX_2,
  listOf,
  matching,
  positiveNumber,
  qualifiedName,
  SERIAL,
  TEXT,
  wholeNumber,
  YES_NO,
} from "../xml/values.ts";
import { ARRAY, EMC_ARRAY } from "./array-table.ts";
import { checkHardware } from "./check-hardware.ts";
import { checkTpfSystems } from "./check-tpf.ts";
import { DEFAULT_USER_ID, defaultHost, SOUND_INSTALLATION } from "./model.ts";
import type { Installation, SiteDescription, StorageGroup, UserSvc } from "./model.ts";
import type { TpfSystem } from "./tpf-model.ts";
import { TPF_SYSTEM } from "./tpf-table.ts";

const FORMAT_VERSION = 1;

const VERSION: ValueType<number> = {
  ...wholeNumber(1, FORMAT_VERSION),
  rule: `${FORMAT_VERSION}; a later version needs a later ykterm`,
};

const GMT_OFFSET: ValueType<number> = {
  rule: "+hh:mm or -hh:mm, up to 14 hours",
  parse: (text) => {
    const [, sign, hours, minutes] = /^([+-])(0\d|1[0-4]):([0-5]\d)$/.exec(text) ?? [];
    const size = Number(hours) * HOUR + Number(minutes) * MINUTE;
    return sign === undefined ? undefined : sign === "-" ? 0 - size : size;
  },
  format: (offset) => (offset < 0 ? "-" : "+") + new Date(Math.abs(offset)).toISOString().slice(11, 16),
};

const NAME = matching(/^[A-Z@#$][A-Z0-9@#$-]{0,7}$/i, "up to 8 letters and digits that start with a letter");
const HOST_ID = matching(/^\w\w$/, "2 letters or digits");

const userSvc = (name: string): Field<UserSvc | undefined> =>
  optionalChild(
    element<UserSvc>(name, {
      number: required("number", wholeNumber(200, 255)),
      version: required("version", matching(/^\d+\.\d+\.\d+-\d\d\(\d\d\)$/, "a version such as 9.8.0-00(00)")),
    }),
  );

const INSTALLATION = element<Installation>("Installation", {
  queryProfile: optional("queryProfile", qualifiedName(39)),
  commandProfile: optional("commandProfile", qualifiedName(39)),
  staticHostId: optional("staticHostId", HOST_ID),
  dynamicHostId: optional("dynamicHostId", HOST_ID),
  staticSvc: userSvc("StaticSvc"),
  dynamicSvc: userSvc("DynamicSvc"),
});

const STORAGE_GROUP = element<StorageGroup>("StorageGroup", {
  name: required(
    "name",
    matching(/^[A-Z@#$][A-Z0-9@#$]{0,29}$/i, "up to 30 letters and digits that start with a letter"),
  ),
  volsers: required("volsers", listOf(matching(/^[A-Z0-9@#$-]{0,5}[A-Z0-9@#$*-]$/i, "a volser, or its start and *"))),
});

/** An attribute holds about 1,100 volsers, so a larger group is written as several elements of one name. */
const VOLSERS_PER_ELEMENT = 512;

function inParts({ name, volsers }: StorageGroup): StorageGroup[] {
  return Array.from({ length: Math.max(1, Math.ceil(volsers.length / VOLSERS_PER_ELEMENT)) }, (_, part) => ({
    name,
    volsers: volsers.slice(part * VOLSERS_PER_ELEMENT, (part + 1) * VOLSERS_PER_ELEMENT),
  }));
}

function joined(parts: readonly StorageGroup[]): StorageGroup[] {
  return [...new Set(parts.map(({ name }) => name))].map((name) => ({
    name,
    volsers: parts.flatMap((part) => (part.name === name ? part.volsers : [])),
  }));
}

interface SiteElement extends Site {
  readonly systemName?: string;
  readonly installation?: Installation;
  readonly storageGroups: readonly StorageGroup[];
}

const SITE = element<SiteElement>("Site", {
  dad: required("dad", DAD),
  description: optional("description", TEXT),
  nonGenedDads: optional("nonGenedDads", listOf(DAD)),
  systemName: optional("systemName", NAME),
  installation: optionalChild(INSTALLATION),
  storageGroups: children(STORAGE_GROUP),
});

interface LinkElement extends Omit<Link, "ends"> {
  readonly from: LinkEnd;
  readonly to: LinkEnd;
}

const linkEnd = (name: string): Field<LinkEnd> =>
  attributeGroup({ serial: required(name, SERIAL), port: required(`${name}Port`, HEX_2) });

const LATENCY: ValueType<number> = {
  ...positiveNumber(10_000),
  rule: "a number from 0 to 10000",
  parse: (text) => (/^0+(\.0*)?$/.test(text) ? 0 : positiveNumber(10_000).parse(text)),
};

const LINK = converted<LinkElement, Link>(
  element<LinkElement>("Link", {
    from: linkEnd("from"),
    to: linkEnd("to"),
    switched: optional("switched", YES_NO),
    megabitsPerSecond: required("megabitsPerSecond", positiveNumber(1_000_000)),
    compression: optional("compression", positiveNumber(100)),
    latency: optional("latencyMilliseconds", LATENCY),
  }),
  ({ from, to, ...link }) => ({ ends: [from, to], ...link }),
  ({ ends: [from, to], ...link }) => ({ from, to, ...link }),
);

interface RootElement {
  readonly version: number;
  readonly userId?: string;
  readonly gmtOffset?: number;
  readonly closingLines?: boolean;
  readonly sites: readonly SiteElement[];
  readonly arrays: readonly StorageArray[];
  readonly emcArrays: readonly StorageArray[];
  readonly links: readonly Link[];
  readonly tpfSystems?: readonly TpfSystem[];
}

export const SITE_DESCRIPTION = converted<RootElement, SiteDescription>(
  element<RootElement>("SiteDescription", {
    version: required("version", VERSION),
    userId: optional("userId", NAME),
    gmtOffset: optional("gmtOffset", GMT_OFFSET),
    closingLines: optional("closingLines", YES_NO),
    sites: children(SITE),
    arrays: children(ARRAY),
    emcArrays: children(EMC_ARRAY),
    links: children(LINK),
    tpfSystems: optionalChildren(TPF_SYSTEM),
  }),
  (
    { userId = DEFAULT_USER_ID, gmtOffset = 0, closingLines, sites, arrays: hitachi, emcArrays, links, tpfSystems },
    complain,
  ) => {
    const arrays = [...hitachi, ...emcArrays];
    checkHardware({ sites, arrays, links }, complain);
    checkTpfSystems(tpfSystems ?? [], { sites, arrays, links }, complain);
    return {
      hardware: { sites: sites.map(({ systemName, installation, storageGroups, ...site }) => site), arrays, links },
      userId,
      gmtOffset,
      closingLines,
      tpfSystems,
      hosts: sites.map(
        ({ dad, systemName = defaultHost(dad).systemName, installation = SOUND_INSTALLATION, storageGroups }) => ({
          dad,
          systemName,
          installation,
          storageGroups: joined(storageGroups),
        }),
      ),
    };
  },
  ({ hardware, hosts, ...settings }) => ({
    version: FORMAT_VERSION,
    ...settings,
    ...hardware,
    arrays: hardware.arrays.filter(({ emc }) => !emc),
    emcArrays: hardware.arrays.filter(({ emc }) => emc),
    sites: hardware.sites.map((site) => {
      const host = hosts.find(({ dad }) => dad === site.dad);
      return { ...site, ...host, storageGroups: host?.storageGroups.flatMap(inParts) ?? [] };
    }),
  }),
);
