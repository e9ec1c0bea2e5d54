import { Attempt } from "../../drills/attempt.ts";
import { listDrills, type DrillFile, type ListedDrill } from "../../drills/catalogue.ts";
import { prepareDrill, type PreparedDrill } from "../../drills/prepare.ts";
import type { Reports } from "../../drills/training.ts";
import { refusal, showList, type Bcm } from "../shared/index.ts";
import { browseBriefing } from "./briefing.ts";
import { showGoals } from "./goals.ts";
import { playDrill } from "./play.ts";
import { Results } from "./results.ts";
import { tryRunbook } from "./try-runbook.ts";

/** Option 10 and the DRILL command: the list of drills or, inside one, its goals. */
export async function drills(bcm: Bcm): Promise<void> {
  const { ispf, tso, home } = bcm;
  if (tso.user.supervisor instanceof Attempt) return showGoals(bcm, tso.user.supervisor);

  const results = tso.attachment(Results);
  const prepare = async (file: DrillFile): Promise<PreparedDrill> => ({
    ...(await prepareDrill(file, home, tso.user.logon)),
    measuresExposure: true,
  });
  const reportsOf = ({ name }: ListedDrill): Reports => {
    const reports = results.reports(name);
    if (!reports) throw refusal("YKDR002");
    return reports;
  };
  await showList<ListedDrill & { verdict: string }>(ispf, {
    panel: "drill-list",
    rows: () => {
      const verdictOf = results.verdicts();
      return listDrills(home.folder, { ownFirst: true }).map((listed) => ({ ...listed, verdict: verdictOf(listed) }));
    },
    key: ({ name }) => name,
    cells: ({ name, drill, verdict }) => ({
      NAME: name,
      TITLE: drill?.title ?? "(The file has an error.)",
      LEVEL: drill?.level ?? "",
      RESULT: verdict,
    }),
    actions: {
      s: async (row, list) => {
        const prepared = await prepare(readable(row));
        const result = await playDrill(bcm.runSession, bcm.terminal, prepared);
        // If the result cannot be kept, the next Enter must not start the drill again.
        list.mark(row, "");
        if (result) results.noteAttempt(prepared, result);
      },
      b: (row) => browseBriefing(ispf, readable(row).drill),
      x: async (row) => {
        const reports = await tryRunbook(bcm, await prepare(readable(row)));
        if (!reports) return;
        results.noteReports(row.name, reports);
        await ispf.browse("Drill Report", reports.lines);
      },
      r: (row) => ispf.browse("Drill Report", reportsOf(row).lines),
      w: (row) => {
        bcm.requireUpdateAccess();
        ispf.setMessage({ id: "YKDR005", variables: { PATH: results.writePage(row.name, reportsOf(row).page) } });
      },
      h: (row) => {
        const lines = results.history(row);
        if (lines.length === 0) throw refusal("YKDR006");
        return ispf.browse(`Attempts at ${row.name}`, lines);
      },
    },
  });
}

function readable(row: ListedDrill): DrillFile {
  if (!row.drill) throw row.error;
  return row;
}
