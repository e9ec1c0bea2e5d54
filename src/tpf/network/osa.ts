/** OSA-Express connections: what the system says that each card leads to, held against the card's channel. */
import type { Osa } from "../../definitions/site/index.ts";
import { choice, integer, keyword, required, word } from "../../shell/index.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { fields, refusal, replyTable, type System, type TableDeclaration } from "../system/index.ts";

const NETWORKS = ["FENET", "GENET", "10GBE", "IEDN"] as const;
const NO_VLAN = 0;

interface Definition {
  readonly name: string;
  readonly network: (typeof NETWORKS)[number];
  readonly vlan: number;
  readonly isActive: boolean;
}

const DEFINITIONS: TableDeclaration<string, Definition> = {
  name: "osa",
  fields: { name: fields.rowKey, network: fields.oneOf(...NETWORKS), vlan: fields.count, isActive: fields.flag },
};

/** The VLAN of the connection that sockets use, which is the first active one. */
export function vlanInUse(system: System): number {
  const definitions = system.table(DEFINITIONS).all();
  return definitions.find(({ isActive }) => isActive)?.vlan ?? NO_VLAN;
}

/** A system that declares no card has an ordinary one under every name. */
function cardOf(system: System, name: string | undefined): Osa | undefined {
  const { osas = [] } = system.description;
  if (osas.length === 0) return { name: name ?? "OSA1", chpidType: "OSD" };
  return osas.find((card) => name === undefined || card.name === name);
}

function requireCard(system: System, id: string, name: string | undefined): Osa {
  const card = cardOf(system, name);
  if (!card) throw refusal(id, `site.xml GIVES SYSTEM ${system.name} NO OSA NAMED ${name}`);
  return card;
}

function requireDefinition(system: System, id: string, name: string | undefined): Definition {
  const wanted = name ?? requireCard(system, id, name).name;
  const definition = system.table(DEFINITIONS).get(wanted);
  if (!definition) throw refusal(id, `OSA ${wanted} IS NOT DEFINED. ZOSAE DEFINE DEFINES IT`);
  return definition;
}

function requireInactive(definition: Definition | undefined): void {
  if (definition?.isActive) throw refusal("OSAE9005E", `OSA ${definition.name} IS ACTIVE. ZTTCP STOP STOPS IT`);
}

const nameOperand = keyword(
  "OSA",
  word("name", "up to 8 letters and digits that start with a letter", /^[A-Z][A-Z0-9]{0,7}$/),
  "The card. The default is the system's first, or OSA1 if site.xml gives it none.",
);

const zosaeDefine = tpfCommand({
  name: "ZOSAE DEFine",
  summary: "Defines the network that an OSA-Express card connects to, or changes an inactive definition.",
  access: "update",
  operands: {
    name: nameOperand,
    network: required(keyword("NET", choice(...NETWORKS), "Three speeds of Ethernet, or the intraensemble network.")),
    vlan: keyword("VLAN", integer(0, 4094), "The VLAN, which IEDN needs. The default is 0, for none."),
  },
  run(system, { name: given, network, vlan = NO_VLAN }) {
    if (network === "IEDN" && vlan === NO_VLAN) throw refusal("OSAE9003E", "NET-IEDN NEEDS A VLAN OTHER THAN 0");
    const { name } = requireCard(system, "OSAE9004E", given);
    requireInactive(system.table(DEFINITIONS).get(name));
    system.table(DEFINITIONS).put(name, { name, network, vlan, isActive: false });
    system.reply("OSAE9000I", `OSA ${name} DEFINED WITH NET-${network} VLAN-${vlan}`);
  },
});

const zosaeDelete = tpfCommand({
  name: "ZOSAE DELete",
  summary: "Deletes an inactive definition.",
  access: "update",
  operands: { name: nameOperand },
  run(system, { name }) {
    const definition = requireDefinition(system, "OSAE9004E", name);
    requireInactive(definition);
    system.table(DEFINITIONS).delete(definition.name);
    system.reply("OSAE9001I", `OSA ${definition.name} DELETED`);
  },
});

const zosaeDisplay = tpfCommand({
  name: "ZOSAE Display",
  summary: "Lists the OSA-Express connections.",
  access: "query",
  operands: { name: { ...nameOperand, help: "Only this card." } },
  run(system, { name: given }) {
    const definitions = given ? [requireDefinition(system, "OSAE9004E", given)] : system.table(DEFINITIONS).all();
    replyTable(system, "OSAE9002I", "OSA-EXPRESS CONNECTIONS", {
      heading: ["OSA      CHPID NET   VLAN STATUS"],
      rows: definitions.map(({ name, network, vlan, isActive }) => {
        const channel = cardOf(system, name)?.chpidType ?? "NONE";
        return `${name.padEnd(8)} ${channel.padEnd(5)} ${network.padEnd(5)} ${String(vlan).padStart(4)} ${isActive ? "ACTIVE" : "INACTIVE"}`;
      }),
      footing: ["END OF DISPLAY"],
    });
  },
});

const zttcpStart = tpfCommand({
  name: "ZTTCP START",
  summary: "Activates an OSA-Express connection. IEDN and an OSX channel go only with each other.",
  access: "update",
  operands: { name: nameOperand },
  run(system, { name: given }) {
    const definition = requireDefinition(system, "TTCP9002E", given);
    const { name, network, isActive } = definition;
    const { chpidType } = requireCard(system, "TTCP9002E", name);
    if (isActive) return system.warn("TTCP9003W", `OSA ${name} IS ALREADY ACTIVE`);
    if ((chpidType === "OSX") !== (network === "IEDN"))
      throw refusal(
        chpidType === "OSX" ? "TTCP0164E" : "TTCP0165E",
        `OSA ${name} IS DEFINED AS NET-${network}, BUT ITS CHPID TYPE IS ${chpidType}`,
      );
    system.table(DEFINITIONS).edit(definition).isActive = true;
    system.reply("TTCP9000I", `OSA ${name} IS ACTIVE`);
  },
});

const zttcpStop = tpfCommand({
  name: "ZTTCP STOP",
  summary: "Deactivates an OSA-Express connection.",
  access: "update",
  operands: { name: nameOperand },
  run(system, { name }) {
    const definition = requireDefinition(system, "TTCP9002E", name);
    if (!definition.isActive) return system.warn("TTCP9004W", `OSA ${definition.name} IS ALREADY INACTIVE`);
    system.table(DEFINITIONS).edit(definition).isActive = false;
    system.reply("TTCP9001I", `OSA ${definition.name} IS INACTIVE`);
  },
});

export const OSA_COMMANDS: readonly TpfCommand[] = [zosaeDefine, zosaeDelete, zosaeDisplay, zttcpStart, zttcpStop];
