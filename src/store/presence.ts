/** Tells whether a debugger is still at a home. A fork has no such files, so no debugger is at a fork of its home. */
import { isRunning, processMark } from "./disk/process-mark.ts";
import type { HomeFolder } from "./folder.ts";
import { LAYOUT } from "./layout.ts";

export interface Presence {
  readonly mark: string;
  leave(): void;
}

const pathOf = (mark: string): string => `${LAYOUT.debuggers}/${mark}`;

export function isPresent(folder: HomeFolder, mark: string): boolean {
  return folder.entries(LAYOUT.debuggers).includes(mark) && isRunning(mark, folder.path(pathOf(mark)));
}

/** Also clears away the files of debuggers that were killed. */
export function arrive(folder: HomeFolder): Presence {
  const mark = processMark();
  const stale = folder.entries(LAYOUT.debuggers).filter((other) => !isPresent(folder, other));
  folder.commit({ write: new Map([[pathOf(mark), ""]]), remove: stale.map(pathOf) });
  const endLease = folder.keepFresh?.(pathOf(mark));
  return {
    mark,
    leave() {
      endLease?.();
      folder.commit({ remove: [pathOf(mark)] });
    },
  };
}
