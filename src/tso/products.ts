/** What a product installs on the z/OS host. `Host` stands for TsoSession, which imports this file. */
import type { Eventual, ExecContext, RoutineCall, Step } from "../rexx/index.ts";
import { CommandTable, type CommandLoader } from "../shell/command-table.ts";
import type { AnyCommand, CommandFor, Family } from "../shell/command.ts";
import type { OperandDeclarations, OperandsOf, Signature } from "../shell/operands/declaration.ts";
import type { Message, Outcome } from "../shell/outcome.ts";
import type { DatasetReference } from "../store/datasets.ts";
import type { Home } from "../store/home.ts";
import type { Diagnostic } from "../text/errors.ts";
import type { DatasetName } from "../text/identifiers.ts";
import type { TsoSignature } from "./syntax.ts";

/** How a command was reached from text. */
export interface Calling {
  readonly as: "COMMAND" | RoutineCall["as"];
  readonly fromExec: boolean;
}

export interface TsoFamily extends Family {
  /** The real product's refusal of a command that is called in this way, if it has one. It is tolerated here. */
  readonly misuse?: (command: AnyCommand, calling: Calling) => Message | undefined;
  /** On z/OS its commands are taken only at a console, and TSO does not find them. That is tolerated here. */
  readonly isForConsole?: boolean;
  /** What a command whose messages go to a stem prints as it ends, if anything. */
  readonly closingLine?: (name: string, returnCode: number, home: Home) => string | undefined;
}

/** The records of a data set from which a command takes its parameters. */
export interface ParameterFile {
  /** Keywords, each on a record of its own as `NAME value`. */
  readonly parameters: OperandDeclarations;
  /** Records that may be repeated and have operands, by name. */
  readonly statements?: Readonly<Record<string, Signature & { readonly help: string }>>;
}

/** A command, with what it may declare under TSO alone. */
export interface ProductCommand<Host, Declared extends OperandDeclarations = OperandDeclarations, Value = unknown>
  extends CommandFor<Host, Declared, Value>, Pick<TsoSignature, "messageStem"> {
  readonly family: TsoFamily;
  /** For HELP and the reference page. */
  readonly parameterFile?: ParameterFile;
  /** What `check` can tell from the home of a line whose operands are all in the source. It changes nothing. */
  foresee?(session: Host, operands: OperandsOf<Declared>): Eventual<Foresight>;
}

export interface Foresight {
  /** Why the real system would refuse. An earlier line that mentions `subject` may have put that right. */
  readonly refusals?: readonly { readonly cause: string; readonly subject?: string }[];
  /** The exec or the command line that it runs. */
  readonly runs?: DatasetReference | string;
  readonly startsIspf?: boolean;
}

/** What `EXEC PGM=` and CALL run. Its DD statements are the session's Allocations, and it returns its condition code. */
export interface Program<Host> {
  /** The DD names that it opens to read. If one names a member that does not exist, its step abends. */
  readonly inputs?: readonly string[];
  run(session: Host, parameter: string): Promise<number>;
  /** Set if ADDRESS LINKPGM gives it several parameters. It may replace them, and returns its return code. */
  link?(session: Host, parameters: string[]): number;
  /** What `check` can tell of a step that runs it. */
  check?(session: Host, step: ProgramInput): Promise<InputFinding[]> | InputFinding[];
}

export interface ProgramInput {
  readonly parameter: string;
  /** The data sets of each DD name. Undefined stands for anything else, such as a temporary one. */
  readonly datasets: ReadonlyMap<string, readonly (DatasetName | undefined)[]>;
  /** The records of a DD statement that has in-stream data. For any other there are none. */
  inStream(ddName: string): readonly string[];
}

export interface InputFinding extends Omit<Diagnostic, "line" | "column"> {
  /** The record that it is about, counted from 0. Without one, it is about the EXEC statement. */
  readonly record?: { readonly ddName: string; readonly index: number };
  /** It is about a missing DD statement, which the caller of a procedure may supply. */
  readonly lacksFile?: boolean;
}

/**
 * A function for execs, of which `caller` names the one that calls it. It throws an OperandError for a wrong call, which
 * becomes error 40. Undefined is error 43.
 */
export type ExecFunction<Host> = (session: Host, call: RoutineCall, caller: string) => Eventual<string | undefined>;

/** An environment for ADDRESS. It gives the return code. */
export interface ExecEnvironment<Host> {
  (session: Host, text: string, context: ExecContext): Eventual<number>;
  /** Set if OUTTRAP catches what it prints, as it does for a TSO command. */
  isTrapped?: boolean;
}

/**
 * A started task that is always running. It gets the text of a MODIFY, checks the user's authority, and keeps its own log.
 * If it asks the operator about that command, it is called again with the reply.
 */
export interface Server<Host> {
  (session: Host, text: string, reply?: string): Eventual<Outcome<never>>;
  /** Throws an OperandError if the text is no command of the server. It is for `check`. */
  parse?(text: string): unknown;
}

type OnDemand<Value> = () => Promise<Value>;

export interface Product<Host> {
  /** What messages call it. */
  readonly name: string;
  /** How the names of all its commands start, so that `check` can question one that is misspelt. */
  readonly namePrefix?: string;
  /** Matches the names of its libraries. What they hold is built in, so a job may name them though no home has them. */
  readonly libraries?: RegExp;
  readonly commands?: CommandLoader<ProductCommand<Host>>;
  readonly programs?: Readonly<Record<string, () => Promise<Program<Host>>>>;
  readonly functions?: Readonly<Record<string, OnDemand<ExecFunction<Host>>>>;
  readonly environments?: Readonly<Record<string, OnDemand<ExecEnvironment<Host>>>>;
  /** By the name that MODIFY gives. */
  readonly servers?: Readonly<Record<string, OnDemand<Server<Host>>>>;
  /** Its own rules for an exec's commands, for `check`. */
  readonly checkSteps?: OnDemand<(steps: readonly Step[]) => Eventual<Diagnostic[]>>;
  /** The cards of its catalogued procedures, by name. A member of a procedure library takes their place. */
  readonly procedures?: Readonly<Record<string, readonly string[]>>;
}

/** The commands, programs and procedures of the installed products. */
export class ProductTable<Host> extends CommandTable<ProductCommand<Host>> {
  readonly programs: ReadonlyMap<string, () => Promise<Program<Host>>>;
  readonly procedures: ReadonlyMap<string, readonly string[]>;
  readonly functions: ReadonlyMap<string, OnDemand<ExecFunction<Host>>>;
  readonly environments: ReadonlyMap<string, OnDemand<ExecEnvironment<Host>>>;
  readonly servers: ReadonlyMap<string, OnDemand<Server<Host>>>;

  constructor(
    /** The commands and functions that no exec can hide. Any other gives way to an exec of its name, unless strict. */
    readonly reservedNames: ReadonlySet<string>,
    private readonly products: readonly Product<Host>[],
  ) {
    super(products.flatMap(({ commands }) => commands ?? []));
    this.programs = new Map(products.flatMap(({ programs = {} }) => Object.entries(programs)));
    this.procedures = new Map(products.flatMap(({ procedures = {} }) => Object.entries(procedures)));
    this.functions = new Map(products.flatMap(({ functions = {} }) => Object.entries(functions)));
    this.environments = new Map(products.flatMap(({ environments = {} }) => Object.entries(environments)));
    this.servers = new Map(products.flatMap(({ servers = {} }) => Object.entries(servers)));
  }

  async checkSteps(steps: readonly Step[]): Promise<Diagnostic[]> {
    const checks = this.products.flatMap(({ checkSteps }) => checkSteps ?? []);
    return (await Promise.all(checks.map(async (load) => (await load())(steps)))).flat();
  }

  isProductLibrary(datasetName: string): boolean {
    return this.products.some(({ libraries }) => libraries?.test(datasetName));
  }

  /** The name of the product whose prefix `commandName` starts with. */
  ownerOf(commandName: string): string | undefined {
    return this.products.find(({ namePrefix }) => namePrefix && commandName.startsWith(namePrefix))?.name;
  }
}
