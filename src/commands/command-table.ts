import type { TsoSession } from "../tso/index.ts";
import { ProductTable } from "../tso/products.ts";
import { RESERVED_NAMES } from "./reserved-names.ts";

const systemPrograms = () => import("./tso/programs.ts");

const sdsf = () => import("./operator/sdsf/index.ts");
const systemRexx = () => import("./operator/system-rexx-functions.ts");
const sort = async () => (await import("./utilities/sort/program.ts")).sort;
const linkWithText = async () => (await import("./tso/link.ts")).linkWithText;
const linkWithVariables = async () => (await import("./tso/link.ts")).linkWithVariables;

/** Every product on the z/OS host. Each is a folder here, and is loaded when one of its names is first used. */
export const commandTable = new ProductTable<TsoSession>(RESERVED_NAMES, [
  {
    name: "TSO",
    libraries: /^SYS1\.|\.S(ISP|ISF|CEE|BPX|EAG|ICE)[A-Z\d]+$/,
    commands: () => import("./tso/index.ts"),
    functions: {
      BPXWDYN: async () => (await import("./tso/bpxwdyn.ts")).bpxwdyn,
      STORAGE: async () => (await import("./tso/storage.ts")).storage,
      SYSCALLS: async () => (await import("./tso/syscalls.ts")).syscalls,
    },
    environments: {
      SYSCALL: async () => (await import("./tso/syscalls.ts")).syscall,
      LINK: linkWithText,
      ATTACH: linkWithText,
      LINKMVS: linkWithVariables,
      LINKPGM: linkWithVariables,
      ATTCHMVS: linkWithVariables,
      ATTCHPGM: linkWithVariables,
    },
    programs: {
      IEFBR14: async () => (await systemPrograms()).iefbr14,
      IKJEFT01: async () => (await systemPrograms()).ikjeft01,
      IKJEFT1A: async () => (await systemPrograms()).ikjeft1b,
      IKJEFT1B: async () => (await systemPrograms()).ikjeft1b,
      IRXJCL: async () => (await systemPrograms()).irxjcl,
    },
  },
  {
    name: "BCM",
    namePrefix: "YK",
    libraries: /\.HDSY[A-Z]{3,4}$/,
    commands: () => import("./bcm/index.ts"),
    checkSteps: async () => (await import("./bcm/check-exec.ts")).checkSteps,
    programs: {
      YKBTSCAN: async () => (await import("./bcm/batch-scan/program.ts")).ykbtscan,
      YKMON: async () => (await systemPrograms()).commandAsProgram("YKMON"),
    },
    procedures: {
      // The background jobs that the panels submit call this one.
      YKWPROC: ["//YKWPROC PROC", "//GO EXEC PGM=IKJEFT01", "//SYSTSPRT DD SYSOUT=*", "//SYSTSIN DD DUMMY"],
    },
  },
  {
    name: "Access method services",
    commands: () => import("./idcams/index.ts"),
    programs: {
      IDCAMS: async () => (await import("./idcams/program.ts")).idcams,
      IGGCSI00: async () => (await import("./idcams/catalogue-search.ts")).catalogueSearch,
    },
  },
  {
    name: "Utilities",
    programs: {
      ...{ SORT: sort, ICEMAN: sort, DFSORT: sort },
      ICEGENER: async () => (await import("./utilities/iebgener.ts")).icegener,
      IEBGENER: async () => (await import("./utilities/iebgener.ts")).iebgener,
      ICETOOL: async () => (await import("./utilities/sort/icetool.ts")).icetool,
      IEHLIST: async () => (await import("./utilities/iehlist.ts")).iehlist,
      IEHPROGM: async () => (await import("./utilities/iehprogm.ts")).iehprogm,
      IEBCOMPR: async () => (await import("./utilities/iebcompr.ts")).iebcompr,
      IEBCOPY: async () => (await import("./utilities/iebcopy.ts")).iebcopy,
      IEBUPDTE: async () => (await import("./utilities/iebupdte.ts")).iebupdte,
    },
  },
  { name: "Simulator", commands: () => import("./sim/index.ts") },
  {
    name: "PPRC",
    commands: () => import("./pprc/index.ts"),
    programs: { ICKDSF: async () => (await import("./pprc/ickdsf/program.ts")).ickdsf },
  },
  { name: "DFSMSdss", programs: { ADRDSSU: async () => (await import("./dss/program.ts")).adrdssu } },
  { name: "FlashCopy", commands: () => import("./flashcopy/index.ts") },
  {
    name: "z/OS Migrator",
    servers: { EFM: async () => (await import("./migrator/server.ts")).serve },
    programs: { EFMMBAT: async () => (await import("./migrator/batch.ts")).efmmbat },
  },
  {
    name: "MVS operator",
    commands: () => import("./operator/index.ts"),
    functions: {
      ISFCALLS: async () => (await sdsf()).isfcalls,
      ISFRESET: async () => (await sdsf()).isfreset,
      AXRCMD: async () => (await systemRexx()).axrcmd,
      AXRMLWTO: async () => (await systemRexx()).axrmlwto,
      AXRWAIT: async () => (await systemRexx()).axrwait,
      AXRWTO: async () => (await systemRexx()).axrwto,
    },
    environments: { SDSF: async () => (await sdsf()).sdsf },
  },
  {
    name: "XRC",
    commands: () => import("./xrc/index.ts"),
    programs: { ANTUXDVC: async () => (await import("./xrc/compare/program.ts")).antuxdvc },
    servers: { ANTAS000: async () => (await import("./xrc/antas000.ts")).antas000 },
  },
  { name: "GDPS", commands: () => import("./gdps/index.ts") },
  {
    name: "z/TPF",
    environments: { TPF: async () => (await import("./tpf/environment.ts")).addressTpf },
    checkSteps: async () => (await import("./tpf/check-exec.ts")).checkSteps,
  },
]);
