import type { SubcommandModule } from "./subcommand.ts";

export interface SubcommandDeclaration {
  /** The name and arguments, in commander's notation. */
  readonly usage: string;
  readonly summary: string;
  readonly options?: readonly OptionDeclaration[];
  /** Unknown options after the first argument are arguments too. */
  readonly passesOptionsOn?: boolean;
  /** Loaded on demand, so that a subcommand pays only for what it uses. */
  readonly load: () => Promise<SubcommandModule>;
}

export interface OptionDeclaration {
  readonly flags: string;
  readonly summary: string;
  readonly choices?: readonly string[];
  /** May be given several times; its value is then a list. */
  readonly repeats?: boolean;
}

/** The first subcommand runs when the command line names none. */
export const SUBCOMMANDS: readonly SubcommandDeclaration[] = [
  { usage: "start", summary: "open BCM's Main Menu in this terminal (the default)", load: () => import("./start.ts") },
  {
    usage: "init <LIST>",
    summary: "build a home from a list of production volumes: CSV, an Excel workbook or a DS QD listing",
    options: [
      { flags: "--tc <DAD>", summary: "mirror them to a site of this name, with TrueCopy" },
      { flags: "--ur <DAD>", summary: "mirror them to a site of this name, with Universal Replicator" },
      { flags: "--si", summary: "keep a ShadowImage test copy at the farthest site" },
      { flags: "--dad <ID>", summary: "the production site's domain (default: PRIM)" },
      { flags: "--prefix <PREFIX>", summary: "the prefix of the definition files (default: BCM.SITE)" },
      { flags: "--simplex", summary: "define the pairs, but leave them to be made" },
      { flags: "--replace", summary: "replace all that the home holds" },
      { flags: "--update", summary: "add the list's new rows to a home that init built" },
    ],
    load: () => import("./init.ts"),
  },
  {
    usage: "ready",
    summary: "say whether the home could survive a disaster now; exits 1 if not",
    options: [{ flags: "--json", summary: "print the findings as JSON" }],
    load: () => import("./ready.ts"),
  },
  {
    usage: "import <DIR>",
    summary: "build a home from a folder of a site's BCM definition files",
    options: [
      { flags: "--dad <ID>", summary: "the local device address domain, where the files allow several" },
      { flags: "--replace", summary: "replace all that the home holds" },
    ],
    load: () => import("./import.ts"),
  },
  {
    usage: "export <DIR>",
    summary: "write the home's definition files to a folder, ready to upload",
    options: [
      { flags: "--encoding <NAME>", summary: "utf-8 unless given", choices: ["utf-8", "ebcdic"] },
      { flags: "--all", summary: "add the rest of the site, so that import gives the same one" },
    ],
    load: () => import("./export.ts"),
  },
  {
    usage: "check <FILE...>",
    summary: "check files; in a folder, also check the definition files against each other",
    options: [{ flags: "--json", summary: "print the findings as JSON" }],
    load: () => import("./check.ts"),
  },
  {
    usage: "show <FILE>",
    summary: "print the content of a definition file or CSV file",
    options: [{ flags: "--json", summary: "print it as JSON" }],
    load: () => import("./show.ts"),
  },
  {
    usage: "diff <OLD> <NEW>",
    summary: "compare two definition files or folders by meaning; DSN(-1) names an earlier version in the home",
    options: [
      { flags: "--json", summary: "print the differences as JSON" },
      { flags: "--apply <FILE>", summary: "write an exec that takes the running pairs from OLD to NEW" },
      { flags: "--backout <FILE>", summary: "write an exec that takes them back" },
    ],
    load: () => import("./diff.ts"),
  },
  {
    usage: "history <DSN>",
    summary: "list the earlier versions of a definition file, the newest as 1",
    options: [{ flags: "--restore <N>", summary: "bring this version back" }],
    load: () => import("./history.ts"),
  },
  {
    usage: "drive [FILE]",
    summary: "run keystrokes from FILE or standard input, with no terminal",
    options: [{ flags: "--size <ROWSxCOLUMNS>", summary: "the screen's size (default: 24x80)" }],
    load: () => import("./drive.ts"),
  },
  {
    usage: "rexx <FILE> [ARG...]",
    summary: "run a REXX exec under TSO",
    passesOptionsOn: true,
    load: () => import("./rexx.ts"),
  },
  {
    usage: "debug [FILE] [ARG...]",
    summary: "step through a REXX exec, or without FILE through the z/TPF programs that you register",
    options: [
      {
        flags: "--drill <NAME>",
        summary: "run the exec as the runbook of this drill; one from --save opens at its finding",
      },
      { flags: "--system <NAME>", summary: "the z/TPF system (default: the first in site.xml)" },
      { flags: "--plain", summary: "read subcommands as lines even at a terminal, in place of the panel" },
    ],
    passesOptionsOn: true,
    load: () => import("./debug.ts"),
  },
  { usage: "tso <COMMAND...>", summary: "run each argument as one TSO command", load: () => import("./tso.ts") },
  {
    usage: "tpf [COMMAND...]",
    summary: "run each argument as a z/TPF operator command; with none, open the console",
    options: [{ flags: "--system <NAME>", summary: "the system (default: the first in site.xml)" }],
    load: () => import("./tpf.ts"),
  },
  { usage: "submit <FILE>", summary: "run a JCL job and print its log", load: () => import("./submit.ts") },
  {
    usage: "drill [NAME] [ARG...]",
    summary: "list the disaster drills, or play the one of this name or file in a scratch copy of the home",
    options: [
      {
        flags: "--exec <FILE>",
        summary: "grade this exec or job instead, and give an exec the ARGs; exits 1 if it fails",
      },
      {
        flags: "--reply <TEXT>",
        summary: "answer the runbook's next question; standard input gives the rest",
        repeats: true,
      },
      { flags: "--json <FILE>", summary: "also write the result as JSON" },
      { flags: "--report <FILE>", summary: "also write the result as one HTML page, for an auditor" },
      { flags: "--junit <FILE>", summary: "also write the result as JUnit XML" },
      { flags: "--sweep <N>", summary: "run it with the fault at N seeded moments, and report the worst" },
      {
        flags: "--explore [N]",
        summary: "try up to N cases of faults that the drill does not name (default: 1000); exits 1 on a finding",
      },
      { flags: "--save <FILE>", summary: "write the smallest finding of --explore as a drill file" },
      {
        flags: "--seed <N>",
        summary: "move the fault as this seed says; a sweep or a search starts from it (default: 1)",
      },
    ],
    load: () => import("./drill.ts"),
  },
  {
    usage: "size <PROFILE>",
    summary: "give the least link and journal that hold an RPO and ride out an outage, for a measured write profile",
    options: [
      { flags: "--group <ID...>", summary: "the Universal Replicator groups that share the links" },
      { flags: "--session <ID...>", summary: "the XRC sessions that do, in place of groups" },
      { flags: "--rpo <SECONDS>", summary: "the longest that a write may wait to be applied (required)" },
      {
        flags: "--outage <MINUTES>",
        summary: "how long the links may be down with no journal overflowing (default: 0)",
      },
      { flags: "--compression <RATIO>", summary: "the bytes of data that each byte on a link carries (default: 1)" },
      { flags: "--prefix <PREFIX>", summary: "the prefix of the groups' definitions (default: that of Set Defaults)" },
      { flags: "--json", summary: "print the result as JSON" },
    ],
    load: () => import("./size.ts"),
  },
  {
    usage: "panel <FILE>",
    summary: "show an ISPF panel, and show it again whenever the file changes",
    options: [
      { flags: "--var <NAME=VALUE>", summary: "give a variable a value", repeats: true },
      { flags: "--print", summary: "write the screen as text instead" },
      { flags: "--size <ROWSxCOLUMNS>", summary: "the size of the printed screen (default: 24x80)" },
    ],
    load: () => import("./panel.ts"),
  },
  {
    usage: "serve",
    summary: "serve the panels to 3270 emulators, over TN3270",
    options: [
      { flags: "--port <N>", summary: "the port; 0 picks a free one (default: 3270)" },
      { flags: "--host <ADDRESS>", summary: "any but loopback needs TLS and --users (default: 127.0.0.1)" },
      { flags: "--classroom", summary: "give each connection a private copy of the home" },
      { flags: "--tls-cert <FILE>", summary: "speak TLS, with this PEM certificate" },
      { flags: "--tls-key <FILE>", summary: "the certificate's PEM key" },
      { flags: "--users <FILE>", summary: "ask for a logon, against this file from 'ykterm user'" },
      { flags: "--max-connections <N>", summary: "refuse connections beyond this many (default: 100)" },
      { flags: "--idle-minutes <N>", summary: "end a session that sends no key for this long (default: 60)" },
      { flags: "--threads <N>", summary: "run sessions on at most this many threads (default: 24)" },
    ],
    load: () => import("./serve.ts"),
  },
  {
    usage: "user <FILE> <USERID>",
    summary: "add a user to a logon file for 'serve', or set their password",
    options: [
      { flags: "--role <ROLE>", summary: "a viewer may query but not update", choices: ["operator", "viewer"] },
      { flags: "--remove", summary: "remove the user instead" },
    ],
    load: () => import("./user.ts"),
  },
  {
    usage: "recover",
    summary: "set a damaged state file aside and go back to the last good state",
    load: () => import("./recover.ts"),
  },
];
