/** The debugger, from the menu of tools. */
import { plainLaunch } from "../../debugger/debugged-exec.ts";
import { Debugger } from "../../debugger/debugger.ts";
import { parseTypedDatasetName, qualify } from "../../tso/datasets/names.ts";
import { ExecLibrary, type ExecSource } from "../../tso/exec/library.ts";
import type { TsoSession } from "../../tso/index.ts";
import { offerBatchIspf } from "../host/batch-ispf.ts";
import { refusal, showPopup, type Bcm, type Entries } from "../shared/index.ts";
import { DebuggerPanel, Transcript } from "./panel.ts";

export async function chooseExec({ ispf, tso, terminal }: Bcm): Promise<void> {
  const choice = await showPopup(ispf, {
    panel: "debugger-exec",
    initial: { EXEC: "", ARGS: "" },
    enter: ({ EXEC, ARGS }: Entries<"EXEC" | "ARGS">) => ({ exec: execNamed(tso, EXEC), argument: ARGS }),
  });
  if (!choice) return;
  const transcript = new Transcript();
  const session = Object.assign(tso.subtask(), { terminal: transcript });
  offerBatchIspf(session);
  const launch = plainLaunch(session, choice.exec, choice.argument);
  const debug = new Debugger({ session, output: transcript, launch });
  await new DebuggerPanel(ispf, terminal, debug, transcript).run().finally(() => session.close());
}

/** The name of an exec that TSO would find, or else that of a data set or member. */
function execNamed(tso: TsoSession, text: string): ExecSource {
  const library = tso.attachment(ExecLibrary);
  const found = library.find(text, undefined);
  if (found) return found;
  const typed = parseTypedDatasetName(text);
  if (!typed) throw refusal("YKDG001", {}, "EXEC");
  return library.read(qualify(typed, tso));
}
