/** The kinds of file that `ykterm check` and the editor's CHECK know. A checker is loaded only when a file of its kind turns up. */
import { dirname, parse } from "node:path";
import { looksLikeProfile } from "../planning/profile/columns.ts";
import { looksLikeVolumeList } from "../planning/volume-list/forms.ts";
import type { Diagnostic } from "../text/errors.ts";
import { withoutClearNumbers } from "../text/sequence-numbers.ts";
import type { AtHome } from "../tso/session.ts";

export interface FileKind {
  /** The kind's name in the plural, for the message that lists the kinds. */
  readonly title: string;
  /** Tells a file of this kind by its decoded text alone, even if that has errors. */
  recognises(text: string): boolean | Promise<boolean>;
  /** Returns the findings, or throws them as a FileError. Jobs and execs are checked against a home's libraries. */
  check(text: string, file: string, atHome: AtHome): Promise<readonly Diagnostic[]>;
}

const ispf = () => import("../ispf/language/check.ts");
const skeletons = () => import("../ispf/tailoring/check.ts");
const monitorFiles = () => import("../commands/bcm/monitor/parameter-files.ts");

/** Recognises a file by the first line that is neither blank nor a comment. */
function startsWithParameter(text: string, pattern: RegExp): boolean {
  return pattern.test(/^[ \t]*([^\s*#].*)/m.exec(text.slice(0, 65_536))?.[1] ?? "");
}

export const looksLikeXml = (text: string): boolean => /^\s*<[?!\w]/.test(text);

const hasJobStatement = (text: string): boolean => /^\/\/[^*\s]* +(JOB|EXEC|PROC)\b/m.test(text);
async function checkJobs(text: string, file: string, atHome: AtHome): Promise<readonly Diagnostic[]> {
  const { checkJcl } = await import("../tso/jobs/check-job.ts");
  return atHome((session) => checkJcl(session, text, file));
}

export async function kindOfFile(text: string): Promise<FileKind | undefined> {
  for (const kind of FILE_KINDS) if (await kind.recognises(text)) return kind;
  return undefined;
}

/** A file is CSV if some line is a header of ours, or a row of five or more short values. */
export function looksLikeCsv(text: string): boolean {
  const isRow = (line: string): boolean => {
    const cells = line.split(/[,;\t|]/).map((cell) => cell.trim());
    return (
      cells.length >= 5 &&
      (/SubCTID/i.test(line) || (/\d/.test(line) && cells.every((cell) => /^[="']*[\w.+\xa0]{0,12}"*$/.test(cell))))
    );
  };
  return !looksLikeXml(text) && text.slice(0, 4096).split("\n").some(isRow);
}

/** An exec says REXX in its first comment. Failing that, it starts like one and is not CSV. */
function looksLikeExec(text: string): boolean {
  const starts = /^\s*(\/\*|(say|parse|arg|call|address|signal|trace|numeric|do|if)\s|[\w.]+ *=|["']YK)/i;
  return /^(\d{8})?\s*\/\*[^\n]*\bREXX\b/i.test(text) || (starts.test(text) && !looksLikeCsv(text));
}

/** Its statements could be an exec's assignments, but an exec goes on to do something with them. */
function looksLikeGdpsScript(text: string): boolean {
  const usesRexx = /^\s*(["']|\/\*|(say|parse|call|address|do|if|exit|return|queue)\b)/im;
  return startsWithParameter(text, /^(DASD|XRC|SYSPLEX|COMM) *=/i) && !usesRexx.test(text);
}

/** A file is checked as the first of these kinds that recognises it. */
export const FILE_KINDS: readonly FileKind[] = [
  {
    title: "site files",
    recognises: (text) => looksLikeXml(text) && text.slice(0, 65_536).includes("<SiteDescription"),
    check: async (text: string, file: string): Promise<readonly Diagnostic[]> => {
      (await import("../definitions/site/index.ts")).parseSite(text, file);
      return [];
    },
  },
  {
    title: "drills",
    recognises: (text) => looksLikeXml(text) && /<Drill[\s/>]/.test(text.slice(0, 65_536)),
    check: async (text, file) => (await import("../drills/check.ts")).checkDrill(text, file),
  },
  {
    title: "definition files",
    recognises: looksLikeXml,
    check: async (text, file) => (await import("../definitions/kinds.ts")).parseDefinition(text, file).warnings,
  },
  {
    title: "skeletons",
    recognises: async (text) => /^\)[A-Z]/m.test(text) && (await skeletons()).looksLikeSkeleton(text),
    check: async (text) => (await skeletons()).checkSkeleton(text),
  },
  {
    title: "jobs",
    // A job may hold a panel, an exec or anything else as in-stream data.
    recognises: (text) => /^\s*(\/\*(\$|PRIORITY).*\s+)*\/\//.test(text) && hasJobStatement(text),
    check: checkJobs,
  },
  {
    title: "message members",
    recognises: async (text) => (await ispf()).looksLikeMessages(text),
    check: async (text) => (await ispf()).checkMessages(text),
  },
  {
    title: "panels",
    // An exec may hold a panel of its own.
    recognises: async (text) => !/^\s*\/\*[^\n]*\bREXX\b/i.test(text) && (await ispf()).looksLikePanel(text),
    check: async (text) => (await ispf()).checkPanel(text),
  },
  {
    title: "z/TPF decks",
    // An exec may hold the lines of a deck, in a comment.
    recognises: (text) =>
      /^([A-Z@#$]\w*)?[ \t]*\b(RAMFIL|UDEVCE)[ \t]+\w+ *=/im.test(withoutClearNumbers(text)) && !looksLikeExec(text),
    check: async (text: string, file: string, atHome: AtHome): Promise<readonly Diagnostic[]> => {
      const { checkDeck } = await import("../definitions/tpf/check.ts");
      return atHome(({ home }) => checkDeck(text, file, home.site));
    },
  },
  {
    title: "z/TPF command files",
    recognises: (text) => startsWithParameter(text, /^(\w+\/)?Z[A-Z]{4}(\s|$)/i) && !looksLikeExec(text),
    check: async (text) => (await import("../commands/tpf/check-line.ts")).checkCommandFile(text),
  },
  {
    title: "Migrator groups",
    recognises: (text) =>
      startsWithParameter(withoutClearNumbers(text), /^(GROUP|PAIR)\b(?!\s*=)/i) &&
      /\b(MODE|TARGET)\s*\(/i.test(text.slice(0, 65_536)),
    check: async (text: string, file: string): Promise<readonly Diagnostic[]> => {
      (await import("../commands/migrator/definition.ts")).parseGroup(text, file);
      return [];
    },
  },
  {
    title: "XRC parmlib members",
    recognises: (text) =>
      /^\s*(BITMAP|COUPLING|DIAG|FLAG|MONITOR|NAMES|PATCH|SHADOW|STARTUP|STORAGE|VOLINIT)[\s-]+\w+ *\(/i.test(
        text.slice(0, 65_536).replace(/\/\*.*?\*\//gs, ""),
      ),
    check: async (text, file) => (await import("../commands/xrc/parmlib.ts")).parseParmlib(text, file).ignored,
  },
  {
    title: "YKBTSCAN parameters",
    recognises: (text) => startsWithParameter(text.replace(/\/\*.*?\*\//g, ""), /^(PREFIX|DAD|ROUTE|DEVN|VOLSER) *\(/i),
    check: async (text: string, file: string): Promise<readonly Diagnostic[]> => {
      (await import("../commands/bcm/batch-scan/sysin.ts")).parseSysin(text, file);
      return [];
    },
  },
  {
    title: "YKMONOPT files",
    recognises: (text) => startsWithParameter(text, /^(CYCLETIME|WAITTIMEOUT|MSGLEVEL|ONACTIONERROR)=/i),
    check: async (text: string, file: string): Promise<readonly Diagnostic[]> => {
      (await monitorFiles()).parseOptions(text, file);
      return [];
    },
  },
  {
    title: "YKMONCG files",
    recognises: (text) => startsWithParameter(text, /^(CG(ID|PREFIX|DAD)=|STATUS=\w+,ACTION=)/i),
    check: async (text: string, file: string): Promise<readonly Diagnostic[]> => {
      (await monitorFiles()).parseGroups(text, file);
      return [];
    },
  },
  {
    title: "write profiles",
    recognises: looksLikeProfile,
    check: async (text, file) => (await import("../planning/profile/read.ts")).parseProfile(text, file).warnings,
  },
  {
    title: "GDPS parameters",
    recognises: (text) =>
      startsWithParameter(withoutClearNumbers(text), /^GEOPLEX +XRC\b|^SESSION='\w+,(XRC|MIGRATE|MZGM),/i),
    check: async (text: string, file: string): Promise<readonly Diagnostic[]> => {
      (await import("../commands/gdps/geoxparm.ts")).parseGeoxparm(text, file);
      return [];
    },
  },
  {
    title: "GDPS parameters",
    recognises: (text) =>
      startsWithParameter(withoutClearNumbers(text), /^GEOPLEX\b(?! *=)/i) ||
      startsWithParameter(withoutClearNumbers(text), /^(SITE[12]|PPRC|PPRCSSID)='|^(PRIMARY|PPRC)FAILURE=/),
    check: async (text, file) => (await import("../commands/gdps/geoparm.ts")).parseGeoparm(text, file).warnings,
  },
  {
    title: "GDPS scripts",
    recognises: (text) => looksLikeGdpsScript(withoutClearNumbers(text)),
    check: async (text, file) => (await import("../commands/gdps/script.ts")).checkScript(text, file),
  },
  {
    title: "volume lists",
    recognises: (text) => !/^\s*(\/\*[^\n]*\bREXX\b|\/\/)/i.test(text) && looksLikeVolumeList(text),
    check: async (text, file) =>
      (await import("../planning/volume-list/read.ts")).parseVolumeList(text, file).conclude(),
  },
  {
    title: "execs",
    recognises: looksLikeExec,
    check: async (text: string, file: string, atHome: AtHome): Promise<readonly Diagnostic[]> => {
      // Only a member with a name of four characters can be a z/TPF program.
      const mayBeProgram = parse(file).name.length === 4 || /\(.{4}\)$/.test(file);
      const inProgram = mayBeProgram && (await import("../tpf/programs/check.ts")).checkProgram(text);
      if (inProgram) return inProgram;
      const { commandTable } = await import("../commands/command-table.ts");
      return (await import("../tso/exec/check.ts")).checkExecSource(text, commandTable, {
        folder: dirname(file),
        atHome,
      });
    },
  },
  { title: "jobs", recognises: (text) => hasJobStatement(text.slice(0, 4096)), check: checkJobs },
  {
    title: "CSV files",
    recognises: looksLikeCsv,
    check: async (text: string, file: string): Promise<readonly Diagnostic[]> => {
      const { csvTableOf, foreignHeader, parseCsv } = await import("../definitions/csv/index.ts");
      try {
        return parseCsv(csvTableOf(text, file), text, file).warnings;
      } catch (error) {
        const line = foreignHeader(text, file);
        if (line === undefined) throw error;
        const cause =
          "these headings are those of no pair, CTG or EXCTG file, nor of a volume list (volser, devn, serial)";
        return [{ severity: "error", line, column: 1, text: cause }];
      }
    },
  },
];
