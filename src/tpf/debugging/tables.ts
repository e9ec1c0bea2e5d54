/** What a system keeps of its debuggers. Any process may run an ECB, so all that decides a stop is stored. */
import { CONDITIONS, type Breakpoint, type Stop, type Trigger } from "../../rexx/debug/index.ts";
import { fields, type StoreDeclaration, type TableDeclaration } from "../system/index.ts";

/** What catches an ECB. Names and values are in upper case, and may end in an asterisk. */
export type Registration =
  | { readonly kind: "PROGRAM"; readonly program: string; readonly label?: string; readonly test?: string }
  | { readonly kind: "ERROR"; readonly number: string }
  | { readonly kind: "USER"; readonly values: readonly string[] };

const FORK_CHOICES = ["PARENT", "CHILD", "BOTH"] as const;

/** What a debugger has asked for. */
export interface Wishes {
  /** At most one of each kind. */
  readonly registrations: readonly Registration[];
  readonly breakpoints: readonly Breakpoint[];
  readonly fork: (typeof FORK_CHOICES)[number];
  readonly traceFolder?: string;
}

export interface Attachment {
  /** Names the debugger's file in the home, which tells whether it is still there. */
  readonly mark: string;
  readonly user: string;
  readonly wishes: Wishes;
  /** The entries that its ECBs have asked for, and that it is to follow once they are made. */
  readonly forks: readonly { readonly creator: number; readonly program: string }[];
  /** The latest lines for it to print, and how many there have been. */
  readonly notes: readonly string[];
  readonly noteCount: number;
}

export type Edit =
  | { readonly kind: "set"; readonly name: string; readonly value: string }
  | { readonly kind: "jump"; readonly line: number };

/** A stop that each replay must repeat. Its moment counts the events of the ECB's run, from 1. */
export interface PastStop {
  readonly moment: number;
  readonly edits: readonly Edit[];
  /** "fault" is that of the macro which this moment calls. A stop for "novalue" makes a step run twice. */
  readonly cause?: "fault" | "novalue";
}

/** An ECB that was created while a debugger was attached. */
export interface Followed {
  readonly id: number;
  /** The mark of the debugger that has caught it. */
  readonly debugger?: string;
  /** Up to this moment, a run of it is a replay. */
  readonly reached: number;
  readonly stops: readonly PastStop[];
  /** Set while it stands at the last of those stops. */
  readonly stop?: Stop;
  readonly stepDepth?: number;
  readonly traceFolder?: string;
}

const { count, list, oneOf, optional, record, text, variants } = fields;
const texts = list(text);

type Of<Union, Kind> = Extract<Union, { readonly kind: Kind }>;

const TRIGGER = variants<Trigger>("kind", {
  line: record<Of<Trigger, "line">>({ kind: oneOf("line"), program: text, line: count }),
  label: record<Of<Trigger, "label">>({ kind: oneOf("label"), program: text, label: text }),
  macro: record<Of<Trigger, "macro">>({ kind: oneOf("macro"), names: texts }),
  watch: record<Of<Trigger, "watch">>({ kind: oneOf("watch"), name: text }),
  condition: record<Of<Trigger, "condition">>({ kind: oneOf("condition"), condition: oneOf(...CONDITIONS) }),
});

const REGISTRATION = variants<Registration>("kind", {
  PROGRAM: record<Of<Registration, "PROGRAM">>({
    kind: oneOf("PROGRAM"),
    program: text,
    label: optional(text),
    test: optional(text),
  }),
  ERROR: record<Of<Registration, "ERROR">>({ kind: oneOf("ERROR"), number: text }),
  USER: record<Of<Registration, "USER">>({ kind: oneOf("USER"), values: texts }),
});

const EDIT = variants<Edit>("kind", {
  set: record<Of<Edit, "set">>({ kind: oneOf("set"), name: text, value: text }),
  jump: record<Of<Edit, "jump">>({ kind: oneOf("jump"), line: count }),
});

export const DEBUGGERS: StoreDeclaration<{ readonly attached: readonly Attachment[] }> = {
  name: "debuggers",
  fields: {
    attached: list(
      record<Attachment>({
        mark: text,
        user: text,
        wishes: record<Wishes>({
          registrations: list(REGISTRATION),
          breakpoints: list(record<Breakpoint>({ number: count, trigger: TRIGGER, test: optional(text) })),
          fork: oneOf(...FORK_CHOICES),
          traceFolder: optional(text),
        }),
        forks: list(record({ creator: count, program: text })),
        notes: texts,
        noteCount: count,
      }),
    ),
  },
  initial: () => ({ attached: [] }),
};

export const FOLLOWED: TableDeclaration<number, Followed> = {
  name: "followed",
  fields: {
    id: fields.derived(Number),
    debugger: optional(text),
    reached: count,
    stops: list(record<PastStop>({ moment: count, edits: list(EDIT), cause: optional(oneOf("fault", "novalue")) })),
    stop: optional(record<Stop>({ program: text, line: count, reasons: texts })),
    stepDepth: optional(count),
    traceFolder: optional(text),
  },
  pageOf: (id) => String(Math.floor(id / 64)),
};
