/** ZUCPY and FDRSC: reading a record from a clone (ResourcePak for z/TPF Product Guide, "ZUCPY"). */
import { parseMchr, type Mchr } from "../../definitions/tpf/layout.ts";
import { positional, required, single, type CommandFailure } from "../../shell/index.ts";
import { hex } from "../../text/hex.ts";
import type { VolumeAddress } from "../../text/identifiers.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { allocationAt, BYTE_RANGE, DatabaseError, displayRecord, FILE_ADDRESS } from "../database/index.ts";
import { formatAddress, layoutOf, moduleNumbered, modulesOf, parseAddress, placeIn } from "../database/index.ts";
import { readFromCopies, resolveIn, type FileAddress, type Module, type Place } from "../database/index.ts";
import type { ProgramHooks } from "../programs/index.ts";
import { refusal, type Service, type System } from "../system/index.ts";
import { isLeftUnfinished, type Operation } from "./clones.ts";
import { GROUP, sdaOf } from "./copy-groups.ts";
import { declaredGroup, hasBeenRefreshed, isUnsupported, refreshedTargets, targetsNow } from "./offline-access.ts";
import type { Target } from "./offline-access.ts";

/** A return code of FDRSC, from appendix B of that guide, and its cause. */
type Obstacle = readonly [code: number, cause: string];

const CODES_BY_OPERATION: Partial<Record<Operation, number>> = {
  Establish: 0x304,
  "Re-establish": 0x308,
  Restore: 0x310,
};
const CODES = {
  badAddress: 0x157,
  noRecordSize: 0x158,
  notRefreshed: 0x250,
  noSuchGroup: 0x253,
  neverUsed: 0x318,
  unsupported: 0x350,
  ioError: 0x3e0,
  noSda: 0x3e6,
};

const fdrscError = ([code, cause]: Obstacle): CommandFailure =>
  refusal("UCPY0001E", `Error on FDRSC call - ${hex(code, 8)}`, [cause]);

function obstacleTo(system: System, targets: readonly Target[], module: Module): Obstacle | undefined {
  const name = `MODULE ${hex(module.number, 4)}`;
  const item = targets.find((target) => target.module === module.number);
  if (isUnsupported(system, module)) return [CODES.unsupported, `${name} IS NOT ON A DELL EMC ARRAY`];
  if (!item || item.operation === "None") return [CODES.neverUsed, `THE GROUP HAS NEVER CLONED ${name}`];
  const code = CODES_BY_OPERATION[item.operation];
  if (code)
    return [
      code,
      `THE LAST OPERATION ON THE CLONE OF ${name} WAS ${item.operation.toUpperCase()}, NOT SPLIT OR TERMINATE`,
    ];
  return sdaOf(system, item.target) === undefined
    ? [CODES.noSda, `THE CLONE OF ${name} IS AT NO SDA OF THE SYSTEM`]
    : undefined;
}

type CloneOf = (module: Module) => VolumeAddress | undefined;

/** Gives the clone of a module, if it may be read. */
function clonesIn(system: System, targets: readonly Target[]): CloneOf {
  return (module) =>
    obstacleTo(system, targets, module) ? undefined : targets.find((item) => item.module === module.number)?.target;
}

/** Why the clones are no copy of one instant, though their last operation lets them be read. */
function unfinishedAmong(system: System, modules: readonly Module[], cloneOf: CloneOf): string | undefined {
  const found = modules.find((module) => {
    const clone = cloneOf(module);
    return clone && isLeftUnfinished(system, clone);
  });
  return found && `THE CLONE OF MODULE ${hex(found.number, 4)} WAS TERMINATED BEFORE ITS COPY HAD FINISHED`;
}

/** Why none of the modules has a clone that may be read, by the first of them. */
function obstacleToAll(system: System, targets: readonly Target[], modules: readonly Module[]): Obstacle | undefined {
  return modules.some((module) => !obstacleTo(system, targets, module))
    ? undefined
    : modules[0] && obstacleTo(system, targets, modules[0]);
}

/** Where a record lies, and the modules that hold it. */
function locate(system: System, address: FileAddress | Mchr): [Pick<Place, "track" | "record" | "size">, Module[]] {
  if (typeof address === "number") {
    const found = resolveIn(layoutOf(system), address);
    if (!found) throw fdrscError([CODES.badAddress, `NO RECORD HAS THE ADDRESS ${formatAddress(address)}`]);
    const place = placeIn(found.type, found.ordinal);
    return [
      place,
      modulesOf(system).filter(({ prime, isDuplicate }) => prime === place.prime && (place.dupe || !isDuplicate)),
    ];
  }
  const module = moduleNumbered(system, address.module);
  if (!module) throw fdrscError([CODES.badAddress, `THERE IS NO MODULE ${hex(address.module, 4)}`]);
  const size = allocationAt(layoutOf(system), module.prime, address.track, address.record)?.size;
  if (!size) throw fdrscError([CODES.noRecordSize, "THE LAYOUT HAS NO RECORD AT THAT PLACE"]);
  return [{ ...address, size }, [module]];
}

const ADDRESS = single<FileAddress | Mchr>(
  "addr",
  `${FILE_ADDRESS.expects}, or an MCHR of 14`,
  (text) => parseAddress(text) ?? parseMchr(text),
);

export const ZUCPY: readonly TpfCommand[] = [
  tpfCommand({
    name: "ZUCPY",
    summary: "Shows a record as a split or terminated clone has it. ZUOMA REFRESH must come first.",
    access: "query",
    operands: {
      address: required(positional(ADDRESS, "A file address, or an MCHR, which picks one module's clone.")),
      range: positional(BYTE_RANGE, "The offset and the number of bytes; the whole record unless given."),
      name: { ...GROUP, help: "The clone group. It is required." },
    },
    run(system, { address, range, name }) {
      if (name === undefined) throw refusal("BPKD0059E", "ZUCPY, GROUP PARAMETER IS REQUIRED");
      const [place, modules] = locate(system, address);
      const notRefreshed: Obstacle = [CODES.notRefreshed, `ENTER ZUOMA REFRESH GROUP-${name} FIRST`];
      if (!hasBeenRefreshed(system)) throw fdrscError(notRefreshed);
      const group = declaredGroup(system, name);
      if (!group) throw fdrscError([CODES.noSuchGroup, `THE SYSTEM HAS NO CLONE GROUP ${name}`]);
      const targets = refreshedTargets(system, group);
      if (!targets) throw fdrscError(notRefreshed);
      const obstacle = obstacleToAll(system, targets, modules);
      if (obstacle) throw fdrscError(obstacle);

      const { bytes } = place.size;
      const { start, count: length } = range ?? { start: 0, count: bytes };
      if (start >= bytes) throw refusal("UCPY0003E", `THE RECORD ENDS AT OFFSET ${hex(bytes - 1, 3)}`);
      const cloneOf = clonesIn(system, targets);
      try {
        const data = readFromCopies(system, modules, place, cloneOf);
        system.reply("UCPY0010I", "BEGIN DISPLAY", displayRecord(data, start, Math.min(length, bytes - start)));
      } catch (error) {
        throw error instanceof DatabaseError ? fdrscError([CODES.ioError, error.message]) : error;
      }
      const doubt = unfinishedAmong(system, modules, cloneOf);
      if (doubt) system.warn("UCPY9000W", `${doubt}, SO THE RECORD MAY BE OUT OF DATE`);
    },
  }),
];

export const cloneRecordService: Service & Pick<ProgramHooks, "splitCopy"> = {
  /** A program goes by the clones as they are, and so needs no refresh. It cannot be warned, so a doubt refuses it. */
  splitCopy(system, name) {
    const group = declaredGroup(system, name);
    if (!group) return undefined;
    const [targets, modules] = [targetsNow(system, group), modulesOf(system)];
    const obstacle = obstacleToAll(system, targets, modules);
    if (obstacle) return { refusal: `RETURN CODE ${hex(obstacle[0], 8)}: ${obstacle[1]}` };
    const volumeOf = clonesIn(system, targets);
    const doubt = unfinishedAmong(system, modules, volumeOf);
    return doubt ? { refusal: doubt } : { volumeOf };
  },
};
