/** The elements of site.xml that describe a z/TPF system. */
import { HIGHEST_RDF_GROUP } from "../../engine/hardware/description.ts";
import { hex, parseHex } from "../../text/hex.ts";
import { parseDatasetName } from "../../text/identifiers.ts";
import type { DatasetName } from "../../text/identifiers.ts";
import { element, optional, optionalChild, optionalChildren, required, type ValueType } from "../xml/schema.ts";
import { DAD, HEX_4, listOf, matching, oneOf, wholeNumber } from "../xml/values.ts";
import type { EmcGroup, Listener, Modules, Osa, SdaRange, TapeDrive, TpfSystem } from "./tpf-model.ts";

const word = (longest: number): ValueType<string> =>
  matching(
    new RegExp(`^[A-Z][A-Z0-9]{0,${longest - 1}}$`, "i"),
    `up to ${longest} letters and digits that start with a letter`,
  );

const TWO_CHARACTERS = matching(/^[A-Z0-9]{2}$/i, "2 letters or digits");
const LETTER = matching(/^[A-Z]$/i, "one letter");

const DATASET: ValueType<DatasetName> = { rule: "a data set name", parse: parseDatasetName, format: String };

const SDA_RANGE: ValueType<SdaRange> = {
  rule: "a device number, or two that are joined by a hyphen with the lower first",
  parse(text) {
    const [first, last = first, ...more] = text.split("-").map((part) => parseHex(part, 3, 4) ?? NaN);
    return first !== undefined && last !== undefined && first <= last && more.length === 0
      ? { first, last }
      : undefined;
  },
  format: ({ first, last }) => (first === last ? hex(first, 4) : `${hex(first, 4)}-${hex(last, 4)}`),
};

const MODULES = element<Modules>("Modules", {
  device: required("device", oneOf("A", "B", "C", "D")),
  first: required("first", HEX_4),
  count: required("count", wholeNumber(1, 4999)),
  primeSda: required("primeSda", HEX_4),
  duplicateSda: required("duplicateSda", HEX_4),
  vsnPrefix: required("vsnPrefix", TWO_CHARACTERS),
});

const LISTENER = element<Listener>("Listener", {
  port: required("port", wholeNumber(1, 65_535)),
  program: required("program", matching(/^[A-Z][A-Z0-9]{3}$/i, "4 letters and digits that start with a letter")),
  priority: optional("priority", wholeNumber(1, 9)),
});

const EMC_GROUP = element<EmcGroup>("EmcGroup", {
  name: required("name", word(8)),
  source: required("source", HEX_4),
  target: required("target", HEX_4),
  count: required("count", wholeNumber(1, 4096)),
  rdfGroup: optional("rdfGroup", wholeNumber(0, HIGHEST_RDF_GROUP)),
});

const TAPE_DRIVE = element<TapeDrive>("TapeDrive", {
  sda: required("sda", HEX_4),
  synonyms: optional("synonyms", listOf(word(8))),
});

const OSA = element<Osa>("Osa", {
  name: required("name", word(8)),
  chpidType: required("chpidType", oneOf("OSD", "OSX")),
});

export const TPF_SYSTEM = element<TpfSystem>("TpfSystem", {
  name: required("name", word(8)),
  site: required("site", DAD),
  sdas: required("sdas", listOf(SDA_RANGE)),
  like: optional("like", word(8)),
  cpu: optional("cpu", LETTER),
  complex: optional("complex", word(8)),
  deck: optional("deck", DATASET),
  programs: optional("programs", DATASET),
  password: optional("password", matching(/^[A-Z0-9]{1,8}$/i, "up to 8 letters and digits")),
  delayFile: optional("delayFile", listOf(TWO_CHARACTERS)),
  modules: optionalChild(MODULES),
  listeners: optionalChildren(LISTENER),
  emcGroups: optionalChildren(EMC_GROUP),
  tapeDrives: optionalChildren(TAPE_DRIVE),
  osas: optionalChildren(OSA),
});
