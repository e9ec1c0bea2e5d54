/** The alternate FCTB loader, which installs a deck that moves no record ("Online DASD Formatter", "No Downtime Expansion"). */
import { tpfCommand, type TpfCommand } from "../../console/command.ts";
import { installLayout, orRefuse, readLayout, type DatabaseHooks, type Layout } from "../../database/index.ts";
import { refusal, type Service, type System } from "../../system/index.ts";
import { sessionOf } from "../reorganization/session.ts";
import { changesTo, storedLayout, warnOfLosses } from "./changes.ts";
import { lacksFormat } from "./format-ranges.ts";
import { LOADED_DECK } from "./loaded-deck.ts";
import { DD_NAME, loadDeck } from "./zdsmg.ts";

function verify(system: System, layout: Layout): void {
  if (sessionOf(system)) throw refusal("FCTB9004E", "ZODBR HAS AN ALTERNATE FCTB. ACCEPT OR DELETE THAT FIRST");
  const changes = orRefuse("FCTB", () => changesTo(system, layout, "FCTB9005E"));
  const moved = [...new Set(changes.moves.map(({ name }) => name))];
  if (moved.length > 0)
    throw refusal("FCTB9006E", `THE DECK MOVES RECORDS OF ${moved.join(" ")}. ONLY ZODBR CAN LOAD IT`);
  const unformatted = orRefuse("FCTB", () =>
    layout.allocations.filter(
      ({ equ, baseTrack, lastTrack }) => equ !== undefined && lacksFormat(system, baseTrack, lastTrack),
    ),
  );
  warnOfLosses(system, "FCTB9007W", changes);
  for (const { name } of unformatted)
    system.reply("FCTB9009I", `${name} LIES ON TRACKS THAT ARE NOT FORMATTED, WHERE EVERY I/O FAILS`);
}

function loadedSource(system: System): string {
  const { source } = system.store(LOADED_DECK).value;
  if (source === undefined) throw refusal("FCTB9008E", "NO ALTERNATE FCTB IS LOADED");
  return source;
}

const load = tpfCommand({
  name: "ZFCTB LOAD",
  summary: "Loads a deck that moves no record, in place of any that was loaded and not activated.",
  access: "update",
  operands: { name: DD_NAME },
  run(system, { name }) {
    const layout = loadDeck(system, name, "FCTB");
    verify(system, layout);
    Object.assign(system.store(LOADED_DECK).edit(), { source: layout.source, loadedAt: system.now });
    system.reply("FCTB9010I", `ALTERNATE FCTB LOADED FROM DDNAME ${name}`);
  },
});

const activate = tpfCommand({
  name: "ZFCTB ACTivate",
  summary: "Makes the loaded deck the system's layout.",
  access: "update",
  operands: {},
  run(system) {
    const layout = readLayout(system, "ALTERNATE FCTB", loadedSource(system)).value;
    verify(system, layout);
    orRefuse("FCTB", () => installLayout(system, layout));
    system.store(LOADED_DECK).reset();
    system.reply("FCTB9011I", "ALTERNATE FCTB ACTIVATED");
  },
});

const remove = tpfCommand({
  name: "ZFCTB DELete",
  summary: "Drops a deck that was loaded and not activated.",
  access: "update",
  operands: {},
  run(system) {
    loadedSource(system);
    system.store(LOADED_DECK).reset();
    system.reply("FCTB9012I", "ALTERNATE FCTB DELETED");
  },
});

/** Only one of ZODBR and ZFCTB can have a deck loaded. */
export const loaderService: Service & Partial<DatabaseHooks> = {
  loadedLayout(system) {
    const [session, deck] = [sessionOf(system), system.store(LOADED_DECK).value];
    const { source, loadedAt = system.now } = session ? { ...session, source: session.alternate } : deck;
    return source === undefined ? undefined : { layout: storedLayout(system, source), loadedAt };
  },
};

export const ZFCTB: readonly TpfCommand[] = [load, activate, remove];
