import type { Code, Executable, Step } from "../runtime/machine.ts";
import { Slots } from "../runtime/scope.ts";
import { parse } from "../syntax/parse.ts";
import type { Clause, Instruction } from "../syntax/tree.ts";
import { Emitter, newTarget, type Names } from "./emitter.ts";
import { emitInstructions } from "./instructions.ts";

class CompiledCode implements Code {
  readonly steps: readonly Step[];
  readonly labels: Code["labels"];
  private readonly clauses: readonly Clause[];
  private traced?: Pick<Emitter, "steps" | "starts">;

  constructor(
    private readonly instructions: readonly Instruction[],
    private readonly names: Names,
    private readonly interpretedAt?: number,
  ) {
    ({ steps: this.steps, clauses: this.clauses } = this.compile(false));
    this.labels = names.labels;
  }

  /** Compiled only when an exec turns tracing on, so that the plain steps pay nothing for it. */
  get tracedSteps(): readonly Step[] {
    return (this.traced ??= this.compile(true)).steps;
  }

  get starts(): Code["starts"] {
    return (this.traced ??= this.compile(true)).starts;
  }

  clauseAt(index: number): Clause {
    return this.clauses[Math.max(index, 0)] as Clause;
  }

  private compile(tracing: boolean): Emitter {
    const emitter = new Emitter(this.names, tracing, this.interpretedAt);
    emitInstructions(emitter, this.instructions);
    emitter.emit(this.interpretedAt === undefined ? (machine) => machine.end(undefined) : (machine) => machine.leave());
    return emitter;
  }
}

/** Compiles an instruction that uses an exec's variables, and none of its labels. */
export function compileAside(instruction: Instruction, slots: Slots): Code {
  return new CompiledCode([instruction], { slots, labels: new Map() });
}

/** Interpreted strings are kept compiled, up to this many of up to this length. */
const MAX_FRAGMENTS = 256;
const LONGEST_FRAGMENT = 8192;

/** A compiled exec, which can be run any number of times. A syntax error is raised when a run reaches it. */
export class Program implements Executable {
  readonly slots = new Slots();
  readonly code: Code;
  readonly lines: readonly string[];
  private readonly fragments = new Map<string, Code>();

  constructor(
    source: string,
    readonly name: string,
  ) {
    const { instructions, labels } = parse(source);
    const targets = new Map([...labels].map((label) => [label, newTarget()]));
    this.code = new CompiledCode(instructions, { slots: this.slots, labels: targets });
    this.lines = source.replace(/\n$/, "").split("\n");
  }

  fragment(source: string, line: number, compiling: () => void): Code {
    const key = `${line} ${source}`;
    let code = this.fragments.get(key);
    if (!code) {
      compiling();
      if (this.fragments.size === MAX_FRAGMENTS) this.fragments.clear();
      code = new CompiledCode(parse(source).instructions, { slots: this.slots, labels: this.code.labels }, line);
      if (source.length <= LONGEST_FRAGMENT) this.fragments.set(key, code);
    }
    return code;
  }
}
