/** GDPS's first panel: its status in a few lines, and all that it can be told to do. */
import { gdpsConfig } from "../../commands/gdps/config.ts";
import { SCRIPT_LIBRARY } from "../../commands/gdps/family.ts";
import { gdpsScript, vpcexit2 } from "../../commands/gdps/script.ts";
import { statementsFor } from "../../commands/gdps/statements.ts";
import type { Outcome } from "../../shell/index.ts";
import { readDataset, recordsOf } from "../../tso/datasets/records.ts";
import { showList, type Bcm } from "../shared/index.ts";
import { headingOf, showGdpsStatus } from "./status.ts";

/** A member of the script library, or with a parameter, one statement. */
interface Row {
  readonly script: string;
  readonly parameter?: string;
  readonly purpose: string;
  /** Set if it is worth asking first. */
  readonly consequence?: string;
}

const titleOf = ({ script, parameter }: Row): string => (parameter ? `${script}='${parameter}'` : script);

function rowsOf({ home }: Bcm): Row[] {
  const info = home.simulation.read(({ gdps }) => gdps.query());
  if (!info) return [];
  const scripts = home.datasets.members(SCRIPT_LIBRARY).map((script) => ({
    script,
    purpose: `A member of ${SCRIPT_LIBRARY}`,
    consequence: "Its statements will run in turn, as far as the first that is refused.",
  }));
  return [...statementsFor(info.sessions.map(({ id }) => id)), ...scripts];
}

/** The text of a COMM statement may end in a full stop of its own. */
function showLastMessage({ ispf }: Bcm, { returnCode, messages }: Outcome): void {
  if (returnCode === 0) ispf.setMessage({ long: messages.map(({ text }) => text.replace(/\.$/, "")).join(". ") });
}

async function execute(bcm: Bcm, row: Row): Promise<void> {
  const { script: name, parameter, consequence } = row;
  const title = titleOf(row);
  if (consequence && !(await bcm.confirm({ title: "Confirm Script", text: `${title}: ${consequence}` }))) return;
  const ended = parameter
    ? await bcm.run(title, vpcexit2, { script: { text: `60 ${name} ${parameter}`, name, parameter } })
    : await bcm.run(title, gdpsScript, { script: { text: `(${name})`, name, parameter } });
  showLastMessage(bcm, ended);
}

function browse({ ispf, tso }: Bcm, row: Row): Promise<unknown> {
  const lines = row.parameter
    ? [`* ${row.purpose}`, titleOf(row)]
    : recordsOf(readDataset(tso, { name: SCRIPT_LIBRARY, member: row.script }));
  return ispf.browse(titleOf(row), lines);
}

export async function gdpsScripts(bcm: Bcm): Promise<void> {
  await showList<Row>(bcm.ispf, {
    panel: "gdps-scripts",
    rows: () => rowsOf(bcm),
    key: titleOf,
    cells: (row) => ({ SCRIPT: titleOf(row), PURPOSE: row.purpose }),
    output: () => headingOf(bcm),
    actions: { x: (row) => execute(bcm, row), b: (row) => browse(bcm, row) },
    commands: {
      CONFIG: async () => showLastMessage(bcm, await bcm.run("Loading GEOPARM", gdpsConfig, {})),
      PAIRS: () => showGdpsStatus(bcm),
    },
    refresh: () => undefined,
  });
}
