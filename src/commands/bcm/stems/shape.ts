/** Declares how a typed value shows as REXX variables. Nothing is worked out until a variable is asked for. */
import type { Codec } from "./codecs.ts";

/** One variable of one value. */
export interface Slot {
  readonly text?: string;
  /** Changes the value; false if the text is not valid. Missing where commands do not read the variable. */
  readonly assign?: (text: string) => boolean;
}

export interface Shape<Owner> {
  /** With a pattern, the field answers to every name that matches, instead of the name that it is declared under. */
  readonly pattern?: RegExp;
  /** The variable that `names` lead to from `at` on. Without an owner, it only says whether there could be one. */
  find(owner: Owner | undefined, names: readonly string[], at: number): Slot | undefined;
  /** The names that may lead to a variable from the field `name` on. A field with a pattern finds its own names. */
  paths(owner: Owner, name: string): Iterable<readonly string[]>;
}

/** A boolean shows as 1 or 0, and undefined as a variable that does not exist. */
type Shown = string | number | boolean | undefined;

/** Variables by name, in any letter case. A function stands for a variable that commands set and never read. */
export type Fields<Owner> = Readonly<Record<string, Shape<Owner> | ((owner: Owner) => Shown)>>;

const ABSENT: Slot = {};

export function variable<Owner>(
  read: (owner: Owner) => Shown,
  write?: (owner: Owner, text: string) => boolean,
): Shape<Owner> {
  return {
    find(owner, names, at) {
      if (at < names.length) return undefined;
      if (owner === undefined) return ABSENT;
      const shown = read(owner);
      const text = typeof shown === "boolean" ? String(Number(shown)) : shown?.toString();
      return { text, assign: write && ((assigned) => write(owner, assigned)) };
    },
    paths: (_, name) => [[name]],
  };
}

/** A property that an exec may change. */
export function property<Owner, Key extends keyof Owner>(key: Key, codec: Codec<Owner[Key]>): Shape<Owner> {
  return variable(
    (owner) => codec.format(owner[key]),
    (owner, text) => {
      const parsed = codec.parse(text);
      if (parsed) owner[key] = parsed.value;
      return parsed !== undefined;
    },
  );
}

const shapeOf = <Owner>(field: Fields<Owner>[string]): Shape<Owner> =>
  typeof field === "function" ? variable(field) : field;

export function record<Owner>(fields: Fields<Owner>): Shape<Owner> {
  const entries = Object.entries(fields).map(([name, field]) => [name.toUpperCase(), shapeOf(field)] as const);
  const named = new Map(entries.filter(([, { pattern }]) => !pattern));
  const patterned = entries.map(([, shape]) => shape).filter(({ pattern }) => pattern);
  return {
    find(owner, names, at) {
      const name = names[at] ?? "";
      const shape = named.get(name) ?? patterned.find(({ pattern }) => pattern?.test(name));
      return shape?.find(owner, names, at + 1);
    },
    *paths(owner, name) {
      for (const [field, shape] of entries) for (const path of shape.paths(owner, field)) yield [name, ...path];
    },
  };
}

/** The variables of a part of the value, one level down. They exist only while the part does. */
export function part<Owner, Part>(
  select: (owner: Owner, name: string) => Part | undefined,
  fields: Fields<Part>,
): Shape<Owner> {
  const shape = record(fields);
  return {
    find: (owner, names, at) =>
      shape.find(owner === undefined ? undefined : select(owner, names[at - 1] ?? ""), names, at),
    paths(owner, name) {
      const selected = select(owner, name);
      return selected === undefined ? [] : shape.paths(selected, name);
    },
  };
}

/** The variables of a part of the value, on the same level. They are empty while the part is missing. */
export function within<Owner, Part>(select: (owner: Owner) => Part | undefined, fields: Fields<Part>): Fields<Owner> {
  const lift = (shape: Shape<Part>): Shape<Owner> => ({
    find(owner, names, at) {
      const slot = shape.find(owner === undefined ? undefined : select(owner), names, at);
      return slot === ABSENT && owner !== undefined ? { text: "" } : slot;
    },
    paths(owner, name) {
      const selected = select(owner);
      return selected === undefined ? [[name]] : shape.paths(selected, name);
    },
  });
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, lift(shapeOf(field))]));
}

/** The names of the parts of one kind. */
export interface Naming<Owner> {
  readonly pattern: RegExp;
  /** Every name that may have a part. */
  all(owner: Owner): readonly string[];
}

/** Parts with names such as `CU05`. `select` gets the whole name. */
export function matching<Owner, Part>(
  { pattern, all }: Naming<NoInfer<Owner>>,
  select: (owner: Owner, name: string) => Part | undefined,
  fields: Fields<Part>,
): Shape<Owner> {
  const { find, paths } = part(select, fields);
  return {
    pattern,
    find,
    *paths(owner) {
      for (const name of all(owner)) yield* paths(owner, name);
    },
  };
}

/** How an exec may change the length of a list. New items are blank until it sets their variables. */
export interface Resizing<Owner> {
  readonly most: number;
  resize(owner: Owner, length: number): void;
}

/** A list in the REXX manner: its length under `0`, and its items under `1`, `2` and so on. */
export function numbered<Owner, Item>(
  items: (owner: Owner) => readonly Item[],
  fields: Fields<Item>,
  resizing?: Resizing<Owner>,
): Fields<Owner> {
  const resize = (owner: Owner, text: string): boolean => {
    const valid = resizing !== undefined && /^\d+$/.test(text) && Number(text) <= resizing.most;
    if (valid) resizing.resize(owner, Number(text));
    return valid;
  };
  return {
    0: variable((owner) => items(owner).length, resizing && resize),
    n: matching(
      { pattern: /^[1-9]\d*$/, all: (owner: Owner) => items(owner).map((_, index) => `${index + 1}`) },
      (owner, name) => items(owner)[Number(name) - 1],
      fields,
    ),
  };
}

/** Cuts a list to `length`, or fills it up with `blank(number)`. */
export function setLength<Item>(items: Item[], length: number, blank: (number: number) => Item): Item[] {
  items.splice(length);
  while (items.length < length) items.push(blank(items.length + 1));
  return items;
}
