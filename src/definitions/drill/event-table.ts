import type { Component } from "../../engine/index.ts";
import type { DadId, Serial, VolumeAddress } from "../../text/identifiers.ts";
import { checked, constant, element, optional, orderedChildren, required, type ElementType } from "../xml/schema.ts";
import { DAD, matching, SERIAL, wholeNumber, YES_NO } from "../xml/values.ts";
import type { Action, DrillEvent, PairAction } from "./model.ts";
import { GROUP, GROUPS, ID, LINK, PORT, SECONDS, textElement, VOLUME, type Port } from "./values.ts";

interface ComponentAttributes {
  readonly site?: DadId;
  readonly array?: Serial;
  readonly link?: readonly [Serial, Serial];
  readonly volume?: VolumeAddress;
  readonly host?: DadId;
  readonly port?: Port;
  readonly destroy?: boolean;
}

function componentsOf({ site, array, link, volume, host, port }: ComponentAttributes): Component[] {
  const named: (Component | undefined)[] = [
    site && { kind: "site", dad: site },
    array && { kind: "array", serial: array },
    link && { kind: "link", between: link },
    volume && { kind: "volume", volume },
    host && { kind: "host", dad: host },
    port && { kind: "port", ...port },
  ];
  return named.filter((component) => component !== undefined);
}

function attributesOf(component: Component): ComponentAttributes {
  switch (component.kind) {
    case "site":
    case "host":
      return { [component.kind]: component.dad };
    case "array":
      return { array: component.serial };
    case "link":
      return { link: component.between };
    case "volume":
      return { volume: component.volume };
    case "port":
      return { port: component };
  }
}

function faultElement(name: string, kind: "fail" | "repair"): ElementType<Extract<Action, { component: Component }>> {
  const attributes = element<ComponentAttributes>(name, {
    site: optional("site", DAD),
    array: optional("array", SERIAL),
    link: optional("link", LINK),
    volume: optional("volume", VOLUME),
    host: optional("host", DAD),
    port: optional("port", PORT),
    destroy: optional("destroy", YES_NO),
  });
  return {
    ...attributes,
    constants: { kind },
    toProperties: ({ component, destroy }) => ({ ...attributesOf(component), destroy }),
    fromProperties(properties, complain) {
      const { volume, destroy }: ComponentAttributes = properties;
      const components = componentsOf(properties);
      if (components.length !== 1)
        complain(`${name} takes exactly one of site, array, link and volume, or one of host and port`);
      else if (destroy && !(kind === "fail" && volume)) complain("destroy goes only with the Fail of a volume");
      return { kind, component: components[0] as Component, ...(destroy && { destroy }) };
    },
  };
}

const BANDWIDTH = element<Extract<Action, { kind: "bandwidth" }>>("Bandwidth", {
  kind: constant("bandwidth"),
  between: required("link", LINK),
  megabitsPerSecond: optional("megabitsPerSecond", wholeNumber(1, 1_000_000)),
});

const DAMAGE = element<Extract<Action, { kind: "damage" }>>("Damage", {
  kind: constant("damage"),
  groups: optional("group", GROUPS),
});
const MESSAGE = textElement<Extract<Action, { kind: "message" }>>("Message", { kind: "message" });

const pairElement = (name: string, kind: PairAction["kind"]): ElementType<PairAction> =>
  element<PairAction>(name, {
    kind: constant(kind),
    group: required("group", GROUP),
    pair: optional("pair", wholeNumber(1, 999_999)),
  });

const COMMAND = matching(
  /^[A-Z$][A-Z\d]*( [A-Z]+)*$/,
  "the name of a command in capitals, such as YKRESYNC, SIM ADVANCE or ZFDRS SPLIT",
);

export const EVENT = checked(
  element<DrillEvent>("Event", {
    id: optional("id", ID),
    after: optional("after", ID),
    command: optional("command", COMMAND),
    occurrence: optional("occurrence", wholeNumber(1, 999_999)),
    ended: optional("ended", YES_NO),
    seconds: required("seconds", SECONDS),
    earliest: optional("earliest", SECONDS),
    latest: optional("latest", SECONDS),
    handover: optional("handover", YES_NO),
    actions: orderedChildren(
      faultElement("Fail", "fail"),
      faultElement("Repair", "repair"),
      BANDWIDTH,
      DAMAGE,
      MESSAGE,
      pairElement("Suspend", "suspend"),
      pairElement("Resync", "resync"),
      pairElement("Overflow", "overflow"),
      element<Extract<Action, { kind: "kill" }>>("Kill", { kind: constant("kill") }),
    ),
  }),
  ({ after, command, occurrence, ended, seconds, earliest, latest, actions }, complain) => {
    if (actions.length === 0)
      complain(
        "Event lacks one of Fail, Repair, Bandwidth, Damage or Message, or one of Suspend, Resync, Overflow or Kill",
      );
    if (command !== undefined && after !== undefined) complain("an Event takes either after or command");
    if (command === undefined && (occurrence ?? ended) !== undefined) complain("occurrence and ended go with command");
    if ((earliest === undefined) !== (latest === undefined)) complain("earliest and latest go together");
    else if (seconds < (earliest ?? 0) || seconds > (latest ?? Infinity))
      complain("seconds must lie between earliest and latest");
  },
);
