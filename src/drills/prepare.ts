/** The part of a drill's set-up that no seed affects. It is done once, and every attempt forks the result. */
import { commandTable } from "../commands/command-table.ts";
import { definitionNames } from "../definitions/index.ts";
import type { Engine } from "../engine/index.ts";
import { filesOf } from "../store/create-home.ts";
import { defaultsAsVariables, readDefaults, saveLocalDad } from "../store/defaults.ts";
import type { Home } from "../store/home.ts";
import { demoContent } from "../store/import/demo.ts";
import { LAYOUT } from "../store/layout.ts";
import { replaceContent } from "../store/replace-content.ts";
import { withoutExtensions } from "../text/member-files.ts";
import { MINUTE } from "../text/time.ts";
import { Execs } from "../tso/exec/execs.ts";
import { TsoSession } from "../tso/session.ts";
import type { Application } from "./application.ts";
import type { DrillFile } from "./catalogue.ts";
import { strayEvents } from "./check.ts";
import { firstShortfall } from "./conditions.ts";
import { uncoveredVolumes } from "./coverage.ts";
import { Groups } from "./groups.ts";
import { ratesOf, type ProfileFile } from "./profiles.ts";
import { checkComponents } from "./timeline.ts";
import { workloadApplications } from "./workload-application.ts";

/** How long the application has run before anything else happens, so that there is data to lose. */
const HISTORY = MINUTE;

/** The demo's z/TPF systems are made of these, so a drill on the demo takes them as they are shipped. */
const DEMO_TPF_DATASETS = ["TPF.DEMO.DECK", "TPF.DEMO.PROGRAMS"];

export interface PreparedDrill {
  readonly file: DrillFile;
  readonly logon?: string;
  readonly groups: Groups;
  /** Each attempt works on clones of them. */
  readonly applications: readonly Application[];
  /** The write profiles that the applications follow, each once. */
  readonly profiles: readonly ProfileFile[];
  /** The volsers of the production volumes that no application writes to. */
  readonly uncovered: readonly string[];
  /** A home in memory, on which the applications are running and no event is scheduled yet. Only ever fork it. */
  readonly home: Home;
  /** Makes each attempt measure its exposure, which takes time and is needed only for a report. */
  readonly measuresExposure?: boolean;
}

/** Leaves `original` as it is. Throws a FileError if the drill does not fit the site. */
export async function prepareDrill(file: DrillFile, original: Home, logon?: string): Promise<PreparedDrill> {
  const { drill } = file;
  for (const { part, text } of await strayEvents(drill)) throw file.errorAt(part, text);
  const home = original.fork({ time: "batch" });
  if (drill.site === "demo") moveToDemoSite(home, logon);
  const { simulation } = home;
  const groups = new Groups(file, home, setDefaults(file, home, logon));
  simulation.read((engine) => checkComponents(file, engine));

  const rates = await Promise.all(drill.applications.map((each) => ratesOf(file, each, home, groups.volumesOf(each))));
  const applications = (await bookingApplications(file, home, groups)) ?? workloadApplications(drill, groups, rates);
  // Volumes that refuse writes now may take them after the set-up.
  simulation.update((engine) => startApplications(engine, applications));
  await runSetup(file, home, logon);

  simulation.update((engine) => {
    for (const [{ definition }, refusal] of startApplications(engine, applications))
      throw file.errorAt(definition, refusal);
    for (const condition of drill.requires?.conditions ?? []) {
      const reason = firstShortfall(engine, { groups, applications }, [condition]);
      if (reason !== undefined) throw file.errorAt(condition, `the site is not as the drill requires. ${reason}`);
    }
  });
  const uncovered = simulation.read((engine) => uncoveredVolumes(engine, applications));
  const profiles = new Map(rates.flatMap((each) => (each ? [[each.source.path, each.source]] : [])));
  return { file, logon, groups, applications, profiles: [...profiles.values()], uncovered, home };
}

/** Undefined unless the drill's application is a z/TPF system. That host is loaded only if it is. */
async function bookingApplications(file: DrillFile, home: Home, groups: Groups): Promise<Application[] | undefined> {
  const [definition] = file.drill.applications;
  const system = definition?.system;
  if (!definition || system === undefined) return undefined;
  if (!home.site.tpfSystems?.some(({ name }) => name === system))
    throw file.errorAt(definition, `the site has no z/TPF system ${system}`);
  const { BookingApplication } = await import("./booking-application.ts");
  return [new BookingApplication(definition, system, groups.volumesOf(definition))];
}

/** Puts in the hardware, pairs and definition files of the demo. The user's other data sets and settings stay. */
function moveToDemoSite(home: Home, logon: string | undefined): void {
  const demo = demoContent();
  const folder = `${LAYOUT.datasets}/`;
  const datasetOf = (path: string): string => path.replace(/\/.*/, "").toUpperCase();
  const isDemoDefinition = (name: string): boolean =>
    DEMO_TPF_DATASETS.includes(name) || (demo.datasets.has(name) && definitionNames(name) !== undefined);
  const own = [...home.folder.readAll([LAYOUT.datasets])]
    .filter(([path]) => path.startsWith(folder))
    .map(([path, content]) => [path.slice(folder.length), content] as const)
    .filter(([path]) => !isDemoDefinition(datasetOf(path)));
  const ownNames = new Set(own.map(([path]) => datasetOf(path)));
  const memberOf = (path: string): string => path.replace(/\/.*/, withoutExtensions).toUpperCase();
  const ownMembers = new Set(own.map(([path]) => memberOf(path)));
  // A home that an earlier release filled has the demo's libraries without their newer members, which a set-up may need.
  const isLacking = (path: string): boolean =>
    !ownNames.has(datasetOf(path)) ||
    (path.includes("/") && !ownMembers.has(datasetOf(path)) && !ownMembers.has(memberOf(path)));
  const shipped = [...demo.datasets].filter(([path]) => isLacking(path));
  const settings = { ...home.profile(logon).all(), ...defaultsAsVariables(demo.defaults) };

  replaceContent(home.folder, filesOf({ ...demo, datasets: new Map([...shipped, ...own]) }));
  home.profile().set(settings);
}

/** Enters the drill's prefix and domain in Set Defaults, and returns the prefix. */
function setDefaults(file: DrillFile, home: Home, logon: string | undefined): string {
  const { drill } = file;
  const { dad } = drill;
  const profile = home.profile(logon);
  const prefix = drill.prefix ?? readDefaults(profile.all()).prefix;
  if (prefix === undefined) throw file.errorAt(drill, "prefix is required, as Set Defaults has none");
  profile.set({ PREFIX: prefix });
  if (dad === undefined) return prefix;
  if (!home.simulation.read(({ volumes }) => volumes.site(dad)))
    throw file.errorAt(drill, `no site has the domain ${dad}`);
  saveLocalDad(profile, dad);
  return prefix;
}

/** Starts those that are not running, and returns those that could not start. */
function startApplications(engine: Engine, applications: readonly Application[]): [Application, string][] {
  const idle = applications.filter((application) => !application.activity(engine));
  const refused = idle.flatMap((application): [Application, string][] => {
    const refusal = application.open(engine);
    return refusal ? [[application, refusal]] : [];
  });
  if (refused.length < idle.length) engine.clock.advanceTo(engine.clock.now + HISTORY);
  return refused;
}

async function runSetup(file: DrillFile, home: Home, logon: string | undefined): Promise<void> {
  const { setup } = file.drill;
  if (!setup) return;
  const printed: string[] = [];
  const terminal = { print: (line: string) => void printed.push(line), readLine: () => Promise.resolve(undefined) };
  const tso = new TsoSession(home, commandTable, { access: "update", logon }, terminal);
  const returnCode = await tso.attachment(Execs).runAsCommand({ name: "SETUP", text: setup.text }, "");
  await tso.close();
  if (returnCode === 0) return;
  throw file.errorAt(setup, [`Setup ended with return code ${returnCode}.`, ...printed.slice(-3)].join(" "));
}
