import type { TsoSession } from "../../tso/index.ts";
import type { ExecEnvironment } from "../../tso/products.ts";
import { TpfConsole } from "./console.ts";

/** ADDRESS TPF. It prints the replies to its commands, but no message that arises later. */
export const addressTpf: ExecEnvironment<TsoSession> = (session, text) => {
  const console = new TpfConsole(session.home, session.user, session.terminal);
  console.interrupt = session.interrupt;
  return console.enter(text);
};
addressTpf.isTrapped = true;
