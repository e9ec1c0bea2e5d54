/** UTILITY: an array's characteristics, a device's module, and Copy Manager's system heap. */
import { keyword, required, word } from "../../shell/index.ts";
import { hex } from "../../text/hex.ts";
import { COPY_TYPES, formatVolumeAddress } from "../../text/identifiers.ts";
import type { TpfCommand } from "../console/command.ts";
import { modulesOf } from "../database/index.ts";
import { refusal } from "../system/index.ts";
import { zfdrs } from "./command.ts";
import { unitTypeOf } from "./formats.ts";
import { checkPassword, HALFWORD, PASSWORD } from "./operands.ts";
import { displayLabels } from "./pairs/labels.ts";
import { mountedVolumes } from "./pairs/reach.ts";
import { LATEST_SET } from "./records/heap.ts";

const SDA = required(keyword("SDA", HALFWORD, "The device to ask about."));
const HEAP_TOKEN = "HDS_XHDR";

const arrayInformation = zfdrs({
  verb: "UTILity INFOPCU",
  summary: "Shows the type, microcode and software keys of a module's array.",
  access: "query",
  operands: { sda: SDA },
  run({ system }, { sda }) {
    const volume = mountedVolumes(system).get(sda);
    const array = volume && system.engine.volumes.array(volume.serial);
    if (!array) throw refusal("FDRS0029E", "ACTION NOT PERFORMED - DEVICE NOT MOUNTED");
    const keyBits = COPY_TYPES.reduce((bits, type, bit) => bits + (array.keys.includes(type) ? 2 ** (31 - bit) : 0), 0);
    system.reply("YHDK0001I", "INFOPCU UTILITY STARTED");
    system.reply("FDRS0367I", `PHYSICAL CONTROL UNIT INFORMATION FOR SDA - ${hex(sda, 4)}`, [
      `CONTROL UNIT TYPE     - ${hex(unitTypeOf(system, array.serial), 2)}`,
      `MICROCODE LEVEL       - ${array.microcode}`,
      `INTERFACE TYPE        - ${array.interfaceType}`,
      `PRODUCT BIT SETTING 1 - ${hex(keyBits, 8)}`,
      "PRODUCT BIT SETTING 2 - 00000000",
      "END OF PHYSICAL CONTROL UNIT INFORMATION",
    ]);
  },
});

const moduleInformation = zfdrs({
  verb: "UTILity CIOSC",
  summary: "Shows the volume at an SDA, and which module it is.",
  access: "query",
  operands: { sda: SDA },
  run({ system }, { sda }) {
    const volume = system.volumeAt(sda);
    if (!volume) throw refusal("FDRS0018E", `DEVICE ${hex(sda, 4)} DOES NOT EXIST`);
    const module = modulesOf(system).find((each) => each.online && each.sda === sda);
    const use = module ? `MOUNTED AS MODULE ${hex(module.number, 4)}, VSN ${module.vsn}` : "NOT MOUNTED";
    system.reply("YHDK0001I", "CIOSC UTILITY STARTED");
    system.reply("FDRS9028I", `SDA ${hex(sda, 4)} IS VOLUME ${formatVolumeAddress(volume)}, ${use}`);
  },
});

const freeSystemHeap = zfdrs({
  verb: "UTILity FREESystemheap",
  summary: "Releases the system heap in which Copy Manager keeps its latest request.",
  access: "update",
  operands: {
    token: keyword("TOKEN", word("token", "up to 8 characters", /^.{1,8}$/), `The default is ${HEAP_TOKEN}.`),
    password: PASSWORD,
  },
  run({ system }, { token = HEAP_TOKEN, password }) {
    checkPassword(system, password);
    const lines = [`SYSTEM HEAP TOKEN ${token}`, "SYSTEM HEAP OWNER hds_copymanager"];
    system.reply("YHDK0001I", "FREE SYSTEM HEAP UTILITY STARTED");
    // 5017 is z/TPF's code for a token that is not found.
    if (token !== HEAP_TOKEN || system.store(LATEST_SET).value.name === undefined)
      return system.fail("FDRS0381I", "", [
        "UTILITY SYSTEM HEAP RELEASE FAILED",
        ...lines,
        "ERROR CODE : 00000004 00001399 5017",
      ]);
    system.store(LATEST_SET).reset();
    system.reply("FDRS0376I", "", ["UTILITY SYSTEM HEAP SUCCESSFULLY RELEASED", ...lines]);
  },
});

export const UTILITY_COMMANDS: readonly TpfCommand[] = [
  displayLabels,
  arrayInformation,
  moduleInformation,
  freeSystemHeap,
];
