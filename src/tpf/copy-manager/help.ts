/** ZFDRS HELP, which is made from the declarations of the verbs. */
import { positional, word } from "../../shell/index.ts";
import type { TpfCommand } from "../console/command.ts";
import { described } from "../console/help.ts";
import { abbreviates } from "../console/syntax.ts";
import { refusal } from "../system/index.ts";
import { zfdrs } from "./command.ts";

/** The IDs are those of Copy Manager's Messages and Codes, "Messages 500-599". */
const COPY_TOPICS = {
  ESTablish: "FDRS0501I",
  RESume: "FDRS0506I",
  RESync: "FDRS0506I",
  SPLit: "FDRS0502I",
  DELete: "FDRS0503I",
  STatus: "FDRS0504I",
  PREset: "FDRS0512I",
  REVerse: "FDRS0506I",
  MONitor: "FDRS0515I",
  CLIP: "FDRS0516I",
  VERifytvoffline: "FDRS0517I",
  JNLgroup: "FDRS0522I",
  EXCTGroup: "FDRS0519I",
  PATHs: "FDRS0525I",
};

const MAINTENANCE_TOPICS = {
  COPYMGR: "FDRS0508I",
  SETREc: "FDRS0507I",
  OFFREc: "FDRS0514I",
  RCUREc: "FDRS0513I",
  EXCREc: "FDRS0518I",
  DBREc: "FDRS0520I",
  CONfig: "FDRS0505I",
  DBArea: "FDRS0505I",
  CREATEpair: "FDRS0523I",
  UTILity: "FDRS0524I",
};

const END = "END OF DISPLAY";
const TOPIC = word("word", "a word", /^[A-Z]+$/);

const listed = (topics: object): string[] =>
  Object.keys(topics).map((topic, index) => (index === 0 ? "ZFDRS HELP " : " ".repeat(11)) + topic);
const lastWordOf = ({ name }: TpfCommand): string => name.slice(name.lastIndexOf(" ") + 1);

export function helpOn(commands: readonly TpfCommand[]): TpfCommand {
  return zfdrs({
    verb: "HELP",
    summary: "Lists the verbs, or explains one of them.",
    access: "query",
    operands: { topic: positional(TOPIC, "A verb."), option: positional(TOPIC, "One of its actions, such as ADD.") },
    run({ system }, { topic, option }) {
      if (topic === undefined)
        return system.reply("FDRS0500I", "HELP FOR PRIMARY ZFDRS COPY OPTIONS/ACTIONS ARE :", [
          ...listed(COPY_TOPICS),
          "HELP FOR PRIMARY ZFDRS MAINTENANCE OPTIONS ARE :",
          ...listed(MAINTENANCE_TOPICS),
          END,
        ]);
      const typed = topic === "JNLGRP" ? "JNL" : topic;
      const [verb, id] =
        Object.entries({ ...COPY_TOPICS, ...MAINTENANCE_TOPICS }).find(([name]) => abbreviates(typed, name)) ?? [];
      const forms = commands.filter(({ name }) => name.split(" ")[1] === verb);
      const chosen = forms.filter(
        (form) => option === undefined || forms.length === 1 || abbreviates(option, lastWordOf(form)),
      );
      if (!verb || !id || chosen.length === 0)
        throw refusal(
          "FDRS9029E",
          `THERE IS NO HELP FOR ${[topic, option].join(" ").trim()}. ZFDRS HELP LISTS THE VERBS`,
        );
      const hasOptions = id === MAINTENANCE_TOPICS.CONfig;
      if (hasOptions && option === undefined) {
        const options = forms.map((form) => lastWordOf(form).toUpperCase()).join(", ");
        return system.reply(id, "", [
          `VALID ${verb.toUpperCase()} OPTIONS ARE - ${options}.`,
          `FOR DETAILS ENTER ZFDRS HELP ${verb.toUpperCase()} OPTION.`,
        ]);
      }
      const optionId = option === "INIT" ? "FDRS0511I" : "FDRS0510I";
      system.reply(hasOptions ? optionId : id, "", [
        ...chosen.flatMap((form) => described(form, chosen.length <= 3)),
        END,
      ]);
    },
  });
}
