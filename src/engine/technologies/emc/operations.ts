/** All that a host can ask of a Dell EMC array. */
import type { Serial, VolumeAddress } from "../../../text/identifiers.ts";
import { reviewFaults } from "../../core/faults.ts";
import type { Outcome } from "../../core/refusals.ts";
import type { World } from "../../core/world.ts";
import { CLONE, cloneOperations, type Clones } from "./clone.ts";
import { RDF_GROUP_ERRORS } from "./errors.ts";
import type { EmcPairInfo } from "./pair.ts";
import { DYNAMIC_GROUPS, endKey, findRdfGroup, rdfGroupsOf } from "./rdf-groups.ts";
import type { RdfEnd, RdfGroup, RdfGroupInfo } from "./rdf-groups.ts";
import { RDF_TRAFFIC, SRDF, srdfOperations, type RdfTraffic, type Srdf, type SrdfPair } from "./srdf.ts";

export interface Emc {
  readonly clones: Clones;
  readonly srdf: Srdf;
  /** The clones and SRDF pairs that the device is in, oldest first. */
  pairsOf(device: VolumeAddress): EmcPairInfo[];
  /** How many of the device's tracks a host or a copy has written. */
  tracksInUse(device: VolumeAddress): number;
  rdfGroups(serial: Serial): RdfGroupInfo[];
  /** Adds a dynamic group or replaces its directors, on both arrays. It is deleted if either end is left with none. */
  setRdfGroup(group: RdfGroup): Outcome;
  sentFrom(end: RdfEnd): RdfTraffic;
}

const isEmpty = ({ near, far }: RdfGroup): boolean => near.directors.length === 0 || far.directors.length === 0;

function hasPairs(world: World, end: RdfEnd): boolean {
  return (world.pairTable(SRDF).all() as SrdfPair[]).some(
    ({ source, sourceRdfGroup, target, targetRdfGroup }) =>
      (source.serial === end.serial && sourceRdfGroup === end.number) ||
      (target.serial === end.serial && targetRdfGroup === end.number),
  );
}

function refuseChange(world: World, group: RdfGroup): Outcome {
  const { near, far, label } = group;
  if (!world.health.link(near.serial, far.serial)?.working) return RDF_GROUP_ERRORS.noAnswer;
  for (const [own, other] of [
    [near, far],
    [far, near],
  ] as const) {
    const present = findRdfGroup(world, own.serial, own.number);
    if (present?.isStatic) return RDF_GROUP_ERRORS.isStatic;
    if (present && endKey(present.far) !== endKey(other)) return RDF_GROUP_ERRORS.numberTaken;
    if (rdfGroupsOf(world, own.serial).some((known) => known.label === label && known.near.number !== own.number))
      return RDF_GROUP_ERRORS.labelTaken;
  }
  return isEmpty(group) && hasPairs(world, near) ? RDF_GROUP_ERRORS.notEmpty : undefined;
}

function setRdfGroup(world: World, group: RdfGroup): Outcome {
  const refusal = refuseChange(world, group);
  if (refusal) return refusal;
  const { near, far, label } = group;
  for (const key of [near, far].map(endKey)) {
    world.table(DYNAMIC_GROUPS).delete(key);
    if (isEmpty(group)) world.table(RDF_TRAFFIC).delete(key);
  }
  if (!isEmpty(group)) world.table(DYNAMIC_GROUPS).put(endKey(near), structuredClone({ near, far, label }));
  // The directors that are left may all have failed.
  reviewFaults(world);
  return undefined;
}

export function emcOperations(world: World): Emc {
  return {
    clones: cloneOperations(world),
    srdf: srdfOperations(world),
    pairsOf: (device) =>
      world
        .volume(device)
        .pairs.filter(({ kind }) => kind === CLONE || kind === SRDF)
        .map((pair) => world.technology(pair.kind).describe(world, pair) as EmcPairInfo),
    tracksInUse: (device) => world.volume(device).stamps.size,
    rdfGroups: (serial) => rdfGroupsOf(world, serial),
    setRdfGroup: (group) => setRdfGroup(world, group),
    sentFrom(end) {
      const { writes = 0, bytes = 0 } = world.table(RDF_TRAFFIC).get(endKey(end)) ?? {};
      return { writes, bytes };
    },
  };
}
