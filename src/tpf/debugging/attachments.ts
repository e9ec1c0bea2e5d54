/** The debuggers that are attached to a system. */
import { isPresent } from "../../store/presence.ts";
import type { System } from "../system/index.ts";
import { DEBUGGERS, type Attachment } from "./tables.ts";

const NOTES_KEPT = 200;

export const attachments = (system: System): readonly Attachment[] => system.store(DEBUGGERS).value.attached;

export const attachmentOf = (system: System, mark: string | undefined): Attachment | undefined =>
  attachments(system).find((attachment) => attachment.mark === mark);

/** This is the one thing in a system that depends on the world outside, so a debugger that is killed holds nothing up. */
export const hasGone = (system: System, { mark }: Attachment): boolean => !isPresent(system.home.folder, mark);

export function amend(
  system: System,
  mark: string | undefined,
  change: (old: Attachment) => Partial<Attachment>,
): void {
  if (!attachmentOf(system, mark)) return;
  const store = system.store(DEBUGGERS).edit();
  store.attached = store.attached.map((old) => (old.mark === mark ? { ...old, ...change(old) } : old));
}

/** Leaves a line for the debugger to print. */
export function tell(system: System, mark: string | undefined, line: string): void {
  amend(system, mark, ({ notes, noteCount }) => ({
    notes: [...notes, line].slice(-NOTES_KEPT),
    noteCount: noteCount + 1,
  }));
}
