/** Mounts typed values in an exec's variables, and finds them again with what the exec has changed. */
import type { StemView, Variables } from "../../../rexx/variables.ts";
import { failure, MESSAGES } from "../messages/catalogue.ts";
import { record, type Fields, type Shape } from "./shape.ts";

/** One value under one stem. Assignments are only noted, and take effect when a command next uses the value. */
class Mounted<Value> implements StemView {
  readonly assigned = new Map<string, string | undefined>();
  /** True from an assignment until the value has been found valid again. */
  edited = false;

  constructor(
    readonly shape: Shape<Value>,
    readonly value: Value,
  ) {}

  get(tail: string): string | undefined {
    if (this.assigned.size > 0 && this.assigned.has(tail)) return this.assigned.get(tail);
    return this.shape.find(this.value, namesIn(tail), 0)?.text;
  }

  set(tail: string, text: string | undefined): boolean {
    if (!this.shape.find(undefined, namesIn(tail), 0)) return false;
    this.assigned.set(tail, text);
    this.edited = true;
    return true;
  }

  *tails(): Iterable<string> {
    for (const [, ...names] of this.shape.paths(this.value, "")) yield names.join(".");
    yield* this.assigned.keys();
  }
}

/** The structures that share a stem, each of another kind. */
class Stem implements StemView {
  readonly structures = new Map<object, StemView>();

  get(tail: string): string | undefined {
    for (const view of this.structures.values()) {
      const text = view.get(tail);
      if (text !== undefined) return text;
    }
    return undefined;
  }

  set(tail: string, text: string | undefined): boolean {
    return [...this.structures.values()].filter((view) => view.set(tail, text)).length > 0;
  }

  *tails(): Iterable<string> {
    for (const view of this.structures.values()) yield* view.tails();
  }
}

/** One kind of REXX variable structure. */
export class Structure<Value> {
  private readonly shape: Shape<Value>;

  constructor(fields: Fields<Value>) {
    this.shape = record(fields);
  }

  /** Shows `value` under `stem`. Whatever the exec had assigned to the structure's variables is overwritten. */
  mount(variables: Variables, stem: string, value: Value): void {
    const view = stemAt(variables, stem) ?? new Stem();
    view.structures.set(this, new Mounted(this.shape, value));
    variables.mount(stem, view);
  }

  /** Removes the structure, and keeps the exec's other variables under the stem. Gives false if it was not there. */
  unmount(variables: Variables, stem: string): boolean {
    return stemAt(variables, stem)?.structures.delete(this) ?? false;
  }

  /**
   * The value under `stem`, after what the exec has assigned has been applied. Throws if an assignment is not
   * valid; `check` may throw for what no single variable shows.
   */
  at(variables: Variables, stem: string, check?: (value: Value) => void): Value | undefined {
    const mounted = stemAt(variables, stem)?.structures.get(this) as Mounted<Value> | undefined;
    if (!mounted?.edited) return mounted?.value;
    const { assigned, value } = mounted;
    // Short names first: a list must have its new length before its new items can be set.
    const tails = [...assigned.keys()].map((tail) => tail.split(".")).sort((a, b) => a.length - b.length);
    for (const names of tails) {
      const tail = names.join(".");
      const text = assigned.get(tail);
      const assign = this.shape.find(value, names, 0)?.assign;
      if (!assign) continue;
      if (text === undefined || !assign(text)) throw failure(MESSAGES.badVariable(stem + tail, text));
      assigned.delete(tail);
    }
    check?.(value);
    mounted.edited = false;
    return value;
  }
}

function stemAt(variables: Variables, stem: string): Stem | undefined {
  const view = variables.viewAt(stem);
  return view instanceof Stem ? view : undefined;
}

/** This is twice as quick as `split`, which counts when an exec goes through every pair. */
function namesIn(tail: string): string[] {
  const names: string[] = [];
  let start = 0;
  for (let end; (end = tail.indexOf(".", start)) >= 0; start = end + 1) names.push(tail.slice(start, end));
  names.push(tail.slice(start));
  return names;
}
