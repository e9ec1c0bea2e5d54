/** Starting a catalogued procedure, and talking to it while it runs. */
import { OperandError, outcome, positional, required, type Outcome } from "../../shell/index.ts";
import type { Values } from "../../shell/operands/declaration.ts";
import { UserError } from "../../text/errors.ts";
import { librariesOfType } from "../../tso/datasets/records.ts";
import { writeToConsole } from "../../tso/exec/system.ts";
import { tsoCommand, type TsoCommand, type TsoSession } from "../../tso/index.ts";
import { commandsFor, listJobs, type JobSummary } from "../../tso/jobs/spool.ts";
import { releaseJob, submitJob } from "../../tso/jobs/submit.ts";
import { oneOfForms, OPERATOR, operatorCommand, upperCaseOutsideQuotes, type Form } from "./family.ts";
import { runSystemExec } from "./system-rexx.ts";

const NAME = "[A-Z@#$][A-Z\\d@#$]{0,7}";

interface Declaration extends Form, Pick<TsoCommand, "name" | "aliases" | "summary"> {
  /** Gets the pattern's groups. */
  readonly act: (session: TsoSession, ...groups: (string | undefined)[]) => Promise<Outcome<never>> | Outcome<never>;
}

/** Unlike an `operatorCommand`, it works on jobs and not on devices, so it may wait, and blanks do not end it. */
function taskCommand({ syntax, pattern, act, ...described }: Declaration): TsoCommand {
  const line = oneOfForms([{ syntax, pattern }], upperCaseOutsideQuotes);
  return tsoCommand({
    ...described,
    family: OPERATOR,
    access: "update",
    operands: { request: required(positional(line, "In this form, without blanks.")) },
    returnCodes: { [OPERATOR.failed.returnCode]: "There is no such procedure or running job." },
    run(session, { request }) {
      writeToConsole(session, `${described.name} ${request.text}`);
      return act(session, ...request.groups);
    },
  });
}

export const start = taskCommand({
  name: "START",
  aliases: ["S"],
  summary: "Runs a catalogued procedure as a job of that name, or of the identifier.",
  syntax: "procedure[.identifier][,symbol=value]...",
  pattern: `(${NAME})(?:\\.(${NAME}))?(,.+)?`,
  async act(session, procedure, identifier = procedure, symbols = "") {
    const jcl = [`//${identifier} JOB`, `//${identifier} EXEC ${procedure}${symbols}`];
    const { id, name } = await submitJob(session, jcl, "START");
    return outcome([{ severity: 0, text: `IEF695I START ${procedure} WITH JOBNAME ${name} IS ${id}` }]);
  },
});

const modifyJob = taskCommand({
  name: "MODIFY",
  aliases: ["F"],
  summary:
    "Passes a command to a product's server, or with update authority to a running job. BCM Monitor takes them, and AXR runs the exec of that name under System REXX.",
  syntax: "jobname,command",
  pattern: `(${NAME}),(.+)`,
  act: (session, name, text = "") => (name === "AXR" ? runSystemExec(session, text) : passOn(session, name, text)),
});

const targetAndText = ({ request }: Values): readonly string[] => (request as { readonly groups: string[] }).groups;

/** A server has both queries and updates, so it is the one to check the user's authority. */
export const modify: TsoCommand = {
  ...modifyJob,
  access: "query",
  async run(session, operands) {
    const [name = "", text = ""] = targetAndText(operands);
    const server = await session.commands.servers.get(name)?.();
    return server?.(session, text) ?? session.refuseUnauthorised(modifyJob) ?? modifyJob.run(session, operands);
  },
  async foresee(session, operands) {
    const [name = "", text = ""] = targetAndText(operands);
    try {
      (await session.commands.servers.get(name)?.())?.parse?.(text);
      return {};
    } catch (error) {
      if (error instanceof OperandError) return { refusals: [{ cause: `${name}: ${error.message}` }] };
      throw error;
    }
  },
};

export const stop = taskCommand({
  name: "STOP",
  aliases: ["P"],
  summary: "Asks a running BCM Monitor to end.",
  syntax: "jobname",
  pattern: `(${NAME})`,
  act: (session, name) => passOn(session, name, "STOP"),
});

export const release = taskCommand({
  name: "$A",
  summary: "Releases a job that TYPRUN=HOLD has held. It is a JES2 command.",
  syntax: "Jn|JOBn|'jobname'",
  pattern: `J(?:OB)?(\\d+)|'?(${NAME})'?`,
  async act(session, number, name) {
    const isWanted = (job: JobSummary): boolean =>
      job.name === name || Number(job.id.slice("JOB".length)) === Number(number);
    const job = listJobs(session.home).findLast((each) => each.status === "HELD" && isWanted(each));
    if (!job || !(await releaseJob(session, job.id))) throw new UserError("$HASP003 NO SUCH JOB IS HELD");
    return outcome([{ severity: 0, text: `$HASP890 JOB(${job.name}) HOLD=(NONE)` }]);
  },
});

export const displayJes = operatorCommand({
  name: "$D",
  summary: "Shows the libraries in which procedures are looked for. It is a JES2 command.",
  access: "query",
  forms: [
    {
      syntax: "PROCLIB[(PROC00)][,DD=(DSNAME)]",
      pattern: "PROCLIB(?:\\((?:PROC00|\\*)\\))?(?:,DD=\\(?DSN(?:AME)?\\)?)?",
      respond: ({ session }) => [
        "$HASP319 PROCLIB(PROC00)",
        ...librariesOfType(session, "PROCLIB").map((name, index) => `$HASP319   DD(${index + 1})=(DSNAME=${name})`),
      ],
    },
  ],
});

function passOn({ home }: TsoSession, name: string = "", text: string = ""): Outcome<never> {
  const jobs = listJobs(home).filter((job) => job.status === "ACTIVE" && job.name === name);
  if (jobs.length === 0) throw new UserError(`IEE341I ${name} NOT ACTIVE`);
  for (const { id } of jobs) commandsFor(home, id).add(text);
  return outcome();
}
