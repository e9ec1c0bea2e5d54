/** How an array's refusal reaches the console: CYEM0099E from z/TPF, and then Copy Manager's analysis. */
import type { Refusal } from "../../../engine/index.ts";
import { hex } from "../../../text/hex.ts";
import { wrapWords } from "../../../text/words.ts";
import { modulesOf } from "../../database/index.ts";
import type { System } from "../../system/index.ts";
import type { PairItem } from "../records/items.ts";

const WIDTH = 76;

/** Command reject in format 0, message F, with the error code in bytes 16-17 and the SSID in bytes 20-21. */
const senseWords = (code: string, ssid: number): string[] => [
  "80000000",
  "0000000F",
  "E8000000",
  "00000000",
  `${code}0000`,
  `${hex(ssid, 4)}0F0F`,
  "000040C0",
  "00000000",
];

/** Makes the return code 8, and keeps what earlier requests have done. `stops` says that no further request follows. */
export function reportIoError(
  system: System,
  pair: Pick<PairItem, "device" | "primary">,
  { code, details }: Refusal,
  stops: boolean,
): void {
  const device = hex(pair.device, 4);
  const module = modulesOf(system).find(({ sda, online }) => online && sda === pair.device)?.number ?? 0;
  const sense = senseWords(code, pair.primary.ssid);
  system.fail("CYEM0099E", `CMD REJECT, STATUS NOT AS REQUIRED DVC-${device},TYPE-3390,MOD-${hex(module, 4)},`, [
    "CSW-0E00,CCW-83,",
    `SNS-${sense.join(" ")}`,
  ]);
  if (stops)
    system.fail("FDRS0164E", "I/O ERROR ENCOUNTERED WHILE STOP ON ERROR IS SET", [
      "NO FURTHER PAIR IS PROCESSED. NOSTOPONERR WOULD GO ON WITH THE REST",
    ]);
  system.fail("FDRS0113E", "START OF I/O ERROR ANALYSIS DISPLAY", [
    `I/O ERROR ON DEVICE ${device}, FUNCTION NOT PERFORMED`,
    `BCM'S ERROR CODE ${code} (SENSE BYTES 16-17) MEANS -`,
    ...wrapWords(details.toUpperCase(), WIDTH),
    "START OF FIOCB DISPLAY",
    `FIOSNS ${sense.slice(0, 4).join(" ")}`,
    `       ${sense.slice(4).join(" ")}`,
    "END OF FIOCB DISPLAY",
    "END OF I/O ERROR ANALYSIS DISPLAY",
  ]);
}
