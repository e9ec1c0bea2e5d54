/** The array models. All that differs between two models is a column here, so no other code tests a model's name. */

export interface ArrayModel {
  /** How a partner array names the model, as it knows only the series. */
  readonly series: string;
  /** Whether one port can be both an initiator and a target. */
  readonly twoWayPorts: boolean;
  /** Whether a synchronous pair can keep its differences by cylinder. Other models go by track, whatever they are asked. */
  readonly cylinderBitmaps: boolean;
  readonly localCopiesAtOnce: number;
  /** To each other array, for each kind of copy. */
  readonly remoteCopiesAtOnce: number;
  readonly localPairs: number;
  readonly localGroups: number;
  readonly pairsPerLocalGroup: number;
  readonly pairsPerJournal: number;
  /** The kinds of copy that it runs without a software key. */
  readonly builtInCopies: readonly string[];
  readonly resourcePak: readonly ResourcePakFeature[];
}

/** What ResourcePak for z/TPF can do on only some of the arrays that it supports. */
export type ResourcePakFeature = "dynamic RDF groups" | "device statistics" | "resource pools" | "lock statistics";

/** The limits on local copies are from the ShadowImage for Mainframe User Guide, "System requirements". The rest are ours. */
const VSP_5000: ArrayModel = {
  series: "VSP5000",
  twoWayPorts: true,
  cylinderBitmaps: false,
  localCopiesAtOnce: 504,
  remoteCopiesAtOnce: 512,
  localPairs: 32_768,
  localGroups: 128,
  pairsPerLocalGroup: 1024,
  pairsPerJournal: 8192,
  builtInCopies: [],
  resourcePak: [],
};

const VSP_G1000: ArrayModel = {
  ...VSP_5000,
  series: "VSPG1000",
  twoWayPorts: false,
  localCopiesAtOnce: 128,
  remoteCopiesAtOnce: 256,
};

/** By the names that BCM's files and site.xml use. */
const ARRAY_MODELS = {
  VSP: { ...VSP_G1000, series: "VSP", cylinderBitmaps: true },
  VSPG1000: VSP_G1000,
  VSPG1500: VSP_G1000,
  VSPF1500: VSP_G1000,
  VSP5100: VSP_5000,
  VSP5200: VSP_5000,
  VSP5500: VSP_5000,
  VSP5600: VSP_5000,
  VSP5100H: VSP_5000,
  VSP5200H: VSP_5000,
  VSP5500H: VSP_5000,
  VSP5600H: VSP_5000,
} satisfies Record<string, ArrayModel>;

export type ModelName = keyof typeof ARRAY_MODELS;
export const MODELS = Object.keys(ARRAY_MODELS) as readonly ModelName[];

/** The model of an array that no file describes. */
export const USUAL_MODEL: ModelName = "VSP5500";

/** The features are from the limitations of each command in the ResourcePak for z/TPF Product Guide. The limits are ours. */
function emcModel(series: string, ...resourcePak: ResourcePakFeature[]): ArrayModel {
  return { ...VSP_5000, series, builtInCopies: ["CLONE", "SRDF"], resourcePak };
}

/** Dell EMC's models, by the level of their microcode. No file of BCM's may name one. */
export const EMC_MODELS = {
  "5876": emcModel("VMAX", "dynamic RDF groups", "device statistics"),
  "5977": emcModel("VMAX3", "resource pools"),
  "5978": emcModel("POWERMAX", "resource pools", "lock statistics"),
} satisfies Record<string, ArrayModel>;

const BY_NAME = new Map<string, ArrayModel>([
  ...Object.entries(ARRAY_MODELS),
  ...Object.values(EMC_MODELS).map((model) => [model.series, model] as const),
]);

/** A name that is not in the table is a series of its own, with the lowest limits. */
export function modelNamed(name: string = ""): ArrayModel {
  return BY_NAME.get(name) ?? { ...VSP_G1000, series: name };
}
