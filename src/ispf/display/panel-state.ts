import type { Colour, Position, Rectangle } from "../../screen/screen.ts";
import type { Cursor, TableView, Values } from "../dialog.ts";
import type { Segment } from "../language/body.ts";
import { Control } from "../language/control.ts";
import type { Scope } from "../language/interpreter.ts";
import type { Panel } from "../language/panel.ts";
import type { Lookup } from "../language/substitute.ts";
import { createForm, type Form } from "./form.ts";
import type { Row } from "./picture.ts";
import { resolveStyle, type Style } from "./style.ts";

export interface ShownMessage {
  readonly short: string;
  readonly long: string;
  readonly alarm: boolean;
  readonly colour: Colour;
  /** The help panel that explains it, or blank. */
  readonly help: string;
  /** The long text goes in a window even if it would fit on the message line. */
  readonly windowed: boolean;
  readonly longShown: boolean;
  /** It is a field's help, which a key that would leave the panel only closes. */
  readonly isFieldHelp?: boolean;
}

export interface List {
  readonly view: TableView;
  top: number;
  rowsSeen?: number;
  readonly inputs: Map<number, Readonly<Record<string, string>>>;
}

/** The window that a panel is to show in. */
export interface Frame {
  readonly beneath: readonly Row[];
  /** The position of the top left corner. A window without one is centred. */
  readonly at?: Position;
  /** How many windows lie under it. Each moves a centred one down a little, so that their titles show. */
  readonly nesting: number;
}

/** A part of the panel that scrolls up and down, as last drawn. Rows count from the top of the panel. */
export interface Region {
  readonly kind: "list" | "area" | "dynamic";
  readonly name: string;
  readonly row: number;
  /** How many entries fit, and how many there are. */
  readonly capacity: number;
  readonly total: number;
}

/** Whose variables a line shows: the panel's, or those of one list row. */
export interface Context {
  readonly state: PanelState;
  readonly lookup: Lookup;
  readonly row?: number;
}

/** In a model, ISPF shows values as they are unless the attribute says otherwise. */
const MODEL_OUTPUT = new Map(Object.entries({ CAPS: "OFF", JUST: "ASIS" }));

/** One showing of a panel: all that decides what it looks like. */
export class PanelState {
  readonly control = new Control();
  form: Form;
  message: ShownMessage | undefined;
  /** Undefined leaves the choice to ISPF's rule. A field is scrolled into view. */
  cursor: Cursor | Position | undefined;
  /** Whether )INIT has set &ZKEYS. */
  declaresKeys = false;
  list: List | undefined;
  frame: Frame | undefined;
  /** Shown under a list in place of Bottom of data. */
  bottomMark: string | undefined;
  /** How far each area and each scrollable field has been scrolled. */
  readonly offsets = new Map<string, number>();
  /** From the last drawing: what scrolls, the widths of scrollable fields, and where the panel's corner lay. */
  regions: Region[] = [];
  /** Where each dynamic area lay, counted from the panel's corner. */
  readonly dynamicAreas = new Map<string, Rectangle>();
  readonly widths = new Map<string, number>();
  origin: Position = { row: 0, column: 0 };
  /** Text that has been typed but not yet sent with a key. It is drawn as it stands, and then stored. */
  private readonly typed = new Map<string, { readonly text: string; store(): void }>();

  constructor(
    readonly name: string,
    readonly panel: Panel,
    readonly scope: Scope,
  ) {
    this.form = createForm(panel, "", scope.get);
  }

  typedIn(name: string, row?: number): string | undefined {
    return this.typed.get(`${name} ${row}`)?.text;
  }

  keepTyped(name: string, row: number | undefined, text: string, store: () => void): void {
    this.typed.set(`${name} ${row}`, { text, store });
  }

  storeTyped(): void {
    for (const entry of this.typed.values()) entry.store();
    this.typed.clear();
  }

  store(name: string, row: number | undefined, value: string): void {
    if (row === undefined) this.scope.set(name, value);
    else this.list?.inputs.set(row, { ...this.list.inputs.get(row), [name]: value });
  }

  /** The variables as a list row sees them. Without a row, the model's input fields are blank. */
  rowLookup(index: number | undefined): Lookup {
    const list = index === undefined ? undefined : this.list;
    // )PROC runs for every selected row, and mostly reads only what was typed.
    let values: Values | undefined;
    return (name) => {
      const value = list?.inputs.get(index ?? 0)?.[name] ?? (values ??= list?.view.row(index ?? 0))?.[name];
      if (value !== undefined) return String(value);
      return this.form.modelFields.get(name)?.role === "input" ? "" : this.scope.get(name);
    };
  }

  styleOf({ attribute = "", name }: Pick<Segment, "attribute" | "name">, lookup: Lookup): Style {
    const { overrides } = this.control;
    const layers = [
      this.form.modelFields.get(name)?.role === "output" ? MODEL_OUTPUT : undefined,
      this.panel.attributes.get(attribute),
      overrides[".ATTRCHAR"].get(attribute),
      overrides[".ATTR"].get(name),
    ];
    return resolveStyle(layers, lookup);
  }
}
