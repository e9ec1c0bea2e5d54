/** SRDF: synchronous copies between two Dell EMC arrays, which go by TrueCopy's rules and send over an RDF group. */
import { findPair, type PairAddress } from "../../core/pairs.ts";
import { ERRORS, refuse, type Outcome, type Refusal } from "../../core/refusals.ts";
import { count, number, text } from "../../core/storage/fields.ts";
import type { Editable, TableDeclaration } from "../../core/storage/table.ts";
import type { Technology, World } from "../../core/world.ts";
import { commonDetails } from "../hitachi-pair.ts";
import { REMOTE_BEHAVIOUR } from "../remote/behaviour.ts";
import { REMOTE, remoteDetails, volumeErrorsOf, type RemotePair, type RemoteRules } from "../remote/pair.ts";
import { draftRemotePair, refuseFlow, resync, startPair } from "../remote/start.ts";
import { dissolve, recover, suspend, suspendToSwap } from "../remote/stop.ts";
import { TRUE_COPY_ERRORS } from "../true-copy/errors.ts";
import { EMC_ERRORS, inEmcTerms, RDF_GROUP_ERRORS } from "./errors.ts";
import { emcPairInfo, startTogether, type EmcPairInfo } from "./pair.ts";
import { DYNAMIC_GROUPS, endKey, findRdfGroup } from "./rdf-groups.ts";

export const SRDF = "SRDF";

export interface SrdfPair extends RemotePair {
  /** The number of its RDF group on the source's array, and on the target's. */
  readonly sourceRdfGroup: number;
  readonly targetRdfGroup: number;
  /** Names the pairs that were created together, and so stop together. */
  readonly set: string;
}

/** What an array has sent over an RDF group. `writes` counts host writes, and `bytes` background copies as well. */
export interface RdfTraffic {
  readonly writes: number;
  readonly bytes: number;
}

export const RDF_TRAFFIC: TableDeclaration<string, RdfTraffic> = {
  name: "rdftraffic",
  fields: { writes: count, bytes: number },
};

function noteSent(world: World, { source, sourceRdfGroup }: SrdfPair, writes: number, bytes: number): void {
  const key = endKey({ serial: source.serial, number: sourceRdfGroup });
  const traffic = world.table(RDF_TRAFFIC).provide(key, () => ({ writes: 0, bytes: 0 }));
  traffic.writes += writes;
  traffic.bytes += bytes;
}

const RULES: RemoteRules<SrdfPair> = {
  kind: SRDF,
  errors: TRUE_COPY_ERRORS,
  volumeErrors: volumeErrorsOf(TRUE_COPY_ERRORS),
  purgesFromPrimary: false,
  remembersStateBeforeSwap: true,
  route: (pair) => void (pair.group = `${SRDF}-${pair.set}`),
  isLinkWorking(world, { source, target, sourceRdfGroup }) {
    const group = findRdfGroup(world, source.serial, sourceRdfGroup);
    return group?.far.serial === target.serial && group.paths.some(({ connected }) => connected);
  },
  resume(pair, turned) {
    if (turned) [pair.sourceRdfGroup, pair.targetRdfGroup] = [pair.targetRdfGroup, pair.sourceRdfGroup];
  },
};

export const srdf: Technology<SrdfPair, EmcPairInfo> = {
  ...REMOTE_BEHAVIOUR,
  errors: RDF_GROUP_ERRORS,
  details: { ...remoteDetails(RULES), sourceRdfGroup: count, targetRdfGroup: count, set: text },
  tables: [DYNAMIC_GROUPS, RDF_TRAFFIC],
  timers: [],
  refuseSource: () => undefined,
  refuseTarget: (world, pair, access) =>
    REMOTE_BEHAVIOUR.refuseTarget(world, pair, access) ??
    (access === "write" && !pair.targetState.takenOver ? ERRORS.protectedTarget : undefined),

  followSource(world, pair) {
    const follow = REMOTE_BEHAVIOUR.followSource(world, pair);
    if (!pair.sourceState.mirroring) return follow;
    return (track, stamp, bytes) => {
      noteSent(world, pair, 1, bytes);
      follow(track, stamp, bytes);
    };
  },

  copied: (world, pair, bytes) => noteSent(world, pair, 0, bytes),
  describe: (_world, pair) => ({ ...emcPairInfo(pair), rdfGroups: [pair.sourceRdfGroup, pair.targetRdfGroup] }),
};

/** Each operation acts on all the pairs that were created together, or on none. A target is read-only until it is swapped. */
export interface Srdf {
  /** `rdfGroup` is the number of a group on the sources' array. */
  create(pairs: readonly PairAddress[], rdfGroup: number): Outcome;
  suspend(pairs: readonly PairAddress[]): Outcome;
  /** Swapped pairs are turned round. `overwriteOnline` goes ahead although a host has a device to copy to online. */
  resume(pairs: readonly PairAddress[], options?: { readonly overwriteOnline?: boolean }): Outcome;
  /** Stops the pairs and lets hosts write to their targets, with or without a link. A second swap undoes the first. */
  swap(pairs: readonly PairAddress[]): Outcome;
  /** Without a working path only one side is freed: the source, or the target if the source is free or down. */
  delete(pairs: readonly PairAddress[]): Outcome;
  /** Finds the pair whichever way it copies. */
  query(pair: PairAddress): EmcPairInfo | undefined;
}

function create(world: World, addresses: readonly PairAddress[], sourceRdfGroup: number): Outcome {
  const [first] = addresses;
  if (!first) return undefined;
  const [source, target] = [world.volume(first.primary), world.volume(first.secondary)];
  const far = findRdfGroup(world, source.serial, sourceRdfGroup)?.far;
  if (far?.serial !== target.serial) return refuse(RDF_GROUP_ERRORS.missing, source);
  const details = {
    ...commonDetails({}, undefined),
    rules: RULES,
    sourceRdfGroup,
    targetRdfGroup: far.number,
    set: `${source.key}-${target.key}`,
  };
  const draftOf = (address: PairAddress): Refusal | Editable<RemotePair> => {
    const draft = draftRemotePair(world, address, {}, details);
    return "code" in draft ? draft : (refuseFlow(world, draft, [], {}) ?? draft);
  };
  return inEmcTerms(startTogether(addresses, draftOf, (draft) => startPair(world, draft, {})));
}

export function srdfOperations(world: World): Srdf {
  const find = (address: PairAddress): SrdfPair | undefined => findPair(world, SRDF, address);
  const isSwapped = ({ targetState }: SrdfPair): boolean => targetState === REMOTE.swapping;

  function act(addresses: readonly PairAddress[], operation: (pair: SrdfPair) => Outcome): Outcome {
    const pairs = addresses.map(find);
    const [first] = pairs;
    const stray = addresses.find((_, place) => !first || pairs[place]?.set !== first.set);
    return stray ? refuse(EMC_ERRORS.notPaired, world.volume(stray.primary)) : first && inEmcTerms(operation(first));
  }

  return {
    create: (addresses, rdfGroup) => create(world, addresses, rdfGroup),
    suspend: (addresses) => act(addresses, (pair) => suspend(world, pair, { scope: "group" })),
    resume: (addresses, options) =>
      act(addresses, (pair) => resync(world, pair, isSwapped(pair), { ...options, scope: "group" })),
    swap: (addresses) =>
      act(addresses, (pair) =>
        isSwapped(pair)
          ? suspend(world, pair, { scope: "group", direction: "forward" })
          : suspendToSwap(world, pair, "group"),
      ),
    delete: (addresses) =>
      act(addresses.some(find) ? addresses.filter(find) : addresses, (pair) => {
        const isSourceGone = pair.sourceState === REMOTE.simplex || !world.health.isArrayUp(pair.source.serial);
        return (isSourceGone ? recover : dissolve)(world, pair, "group");
      }),
    query(address) {
      const pair = find(address);
      return pair && srdf.describe(world, pair);
    },
  };
}
