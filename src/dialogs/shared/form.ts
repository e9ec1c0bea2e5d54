import type { DisplayOptions, Ispf, Values } from "../../ispf/index.ts";
import { presentError } from "./refusal.ts";

/** A form's variables as the user left them. */
export type Entries<Name extends string = string> = Readonly<Record<Name, string>>;

type Awaitable<Value> = Value | Promise<Value>;

/**
 * A handler closes the form by returning a result, or shows it again by returning nothing. If it throws a Refusal or
 * a UserError, the form comes back as it was typed, with the message.
 */
type Handler<Name extends string, Result> = (
  entries: Entries<Name>,
  args: string,
  form: OpenForm,
) => Awaitable<Result | void>;

interface OpenForm {
  /** Changes input fields for the next display, such as one whose value was picked from a list. */
  setEntries(values: Values): void;
}

export interface Form<Name extends string, Result> {
  readonly panel: string;
  /** The input fields' first values. */
  readonly initial?: Values<Name>;
  /** The output fields, asked for before each display. They win over what the fields held. */
  readonly output?: () => Awaitable<Values>;
  /** Brings `output` up to date. With it, the panel takes REFRESH and `AUTO n`, and reads `output` again after TSO. */
  readonly refresh?: () => Awaitable<unknown>;
  readonly enter?: Handler<Name, Result>;
  /** For a form that F3 saves. Without it, END closes the form as CANCEL does. */
  readonly end?: Handler<Name, Result>;
  readonly commands?: Readonly<Record<string, Handler<Name, Result>>>;
}

/** Shows a panel until a handler returns a result. Undefined if the user left it instead. */
export async function showForm<Name extends string, Result = never>(
  ispf: Ispf,
  form: Form<Name, Result>,
): Promise<Result | undefined> {
  const commands: Form<Name, Result>["commands"] = {
    ...(form.refresh && { REFRESH: async () => void (await form.refresh?.()) }),
    ...form.commands,
  };
  const refresh = async (): Promise<Values | undefined> => {
    await form.refresh?.();
    return form.output?.();
  };
  let next: DisplayOptions = { variables: form.initial };
  const open: OpenForm = { setEntries: (values) => void (next = { variables: { ...next.variables, ...values } }) };

  for (;;) {
    const { action, command, args, variables } = await ispf.display(form.panel, {
      ...next,
      variables: { ...next.variables, ...(await form.output?.()) },
      commands: Object.keys(commands),
      refresh: form.refresh && refresh,
      resume: form.refresh && form.output,
    });
    if (action === "cancel" || (action === "end" && !form.end)) return undefined;
    next = { variables };
    try {
      const handler = action === "command" ? commands[command] : form[action];
      const result = await handler?.(variables as Entries<Name>, args, open);
      if (result !== undefined) return result;
    } catch (error) {
      next = { ...next, ...presentError(error) };
    }
  }
}

/** Shows a form in a pop-up window. */
export function showPopup<Name extends string, Result = never>(
  ispf: Ispf,
  form: Form<Name, Result>,
): Promise<Result | undefined> {
  return ispf.popup(() => showForm(ispf, form));
}
