import { readFileSync } from "node:fs";
import { Home } from "../../../src/store/home.ts";
import { openSystem } from "../../../src/tpf/open.ts";
import { enter, waitingEcbs } from "../../../src/tpf/programs/index.ts";
import { logLines, settle } from "../../../src/tpf/system/index.ts";
import { tpfConsole } from "../../support/tpf.ts";

const LIBRARY = "TPF.DEMO.PROGRAMS";
export const QRES = readFileSync(new URL(`../../../config/datasets/${LIBRARY}/QRES`, import.meta.url), "utf8");

/** A console on TPFA, whose library has these programs as well. They are entered with no sender, and so say to the log. */
export async function withPrograms(programs = {}, home) {
  const tpf = await tpfConsole({ home });
  const write = (member, content) => tpf.home.datasets.change([{ action: "write", name: LIBRARY, member, content }]);
  for (const [member, content] of Object.entries(programs)) write(member, content);

  const update = (work) =>
    tpf.home.simulation.update((engine) => {
      const system = openSystem(tpf.home, engine);
      const result = work(system);
      settle(system);
      return result;
    });

  /** The log's entries, each on one line and without its header, time and plus sign. */
  const log = () =>
    tpf
      .look(logLines)
      .join("\n")
      .split(/^CSMP0097I.*\n/m)
      .slice(1)
      .map((entry) =>
        entry
          .replace(/^(\w{9}) \d\d\.\d\d\.\d\d/, "$1")
          .replace(/(?<=^\w{9} .*)\+(?=\n?$)/s, "")
          .replace(/\n$/, "")
          .replaceAll("\n", " | "),
      );

  let seen = log().length;
  /** What has been logged since this was last called. */
  function news() {
    const entries = log().slice(seen);
    seen += entries.length;
    return entries;
  }

  return {
    ...tpf,
    write,
    update,
    news,
    waits: () => tpf.look(waitingEcbs).map(({ wait }) => wait.kind),
    send: (program, input = "") => (update((system) => enter(system, { program, input })), news()),
    /** Enters this source as program QTST. */
    run(source, input) {
      write("QTST", source);
      return this.send("QTST", input);
    },
    advance: async (seconds) => (await tpf.ok(`SIM ADVANCE SEC(${seconds})`), news()),
  };
}

/** The same on a home that has been read again from its stored bytes, as a new process would find it. */
export function reopened({ home }) {
  return withPrograms({}, Home.fromPortable(home.portable(), { time: "batch" }));
}
