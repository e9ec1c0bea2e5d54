/** ZULOC: the records that programs hold, as the locks of the control units that the records lie in. */
import { hex } from "../../text/hex.ts";
import type { VolumeAddress } from "../../text/identifiers.ts";
import { formatTime, type Instant } from "../../text/time.ts";
import { tpfCommand, type TpfCommand } from "../console/command.ts";
import { layoutOf, modulesOf, parseAddress, placeIn, resolveIn, type Module } from "../database/index.ts";
import { recordHolds, type ProgramHooks } from "../programs/index.ts";
import { calendarDate, replyTable, type Service, type System } from "../system/index.ts";
import { deviceAt, END, RULE, SDA_KEYWORD } from "./arrays.ts";
import { countLockRequest, EmcDevices } from "./io-counts.ts";

const IDS = { symmApi: "ULOC0001E", unsupported: "ULOC0003E", invalidSda: "ULOC0004E" };

/** These three are from the samples of ZULOC in the ResourcePak for z/TPF Product Guide. */
const LOCKS_IN_A_CONTROL_UNIT = 2043;
const ASSIGNED = "09";
const CONTENTION = "2";

/** The module that has a record's lock: its prime, or the duplicate while the prime is offline. */
function lockingModule(system: System, address: string): Module | undefined {
  const found = resolveIn(layoutOf(system), parseAddress(address) ?? NaN);
  const prime = found && placeIn(found.type, found.ordinal).prime;
  return modulesOf(system).find((module) => module.prime === prime && module.online);
}

function lockingDevice(system: System, module: Module | undefined): VolumeAddress | undefined {
  return module?.sda === undefined ? undefined : system.attachment(EmcDevices).at(module.sda);
}

export const lockCountService: Service & Pick<ProgramHooks, "holdRequested"> = {
  holdRequested(system, address) {
    const device = system.attachment(EmcDevices).areAny && lockingDevice(system, lockingModule(system, address));
    if (device) countLockRequest(system, device.serial);
  },
};

/** The holds on the records that lie in the device's control unit, each with the name of its lock. */
function locksAt(system: System, { serial, cu }: VolumeAddress) {
  return recordHolds(system).flatMap((hold) => {
    const module = lockingModule(system, hold.address);
    const device = lockingDevice(system, module);
    const isHere = module && device?.serial === serial && device.cu === cu;
    return isHere ? { ...hold, name: `${hold.address} ${hex(module.number, 8)}` } : [];
  });
}

/** `JAN/05/26 09:00:00` */
function timeStamp(system: System, time: Instant): string {
  const local = system.localTime(time);
  const { day, month, year } = calendarDate(local);
  return `${month}/${day}/${year.slice(2)} ${formatTime(local)}`;
}

const groupNumberOf = ({ description: { cpu } }: System): string => hex(0x4000 + parseInt(cpu, 36) - 10, 4);
const bothWays = (count: number): string => `X'${hex(count, 8)}' (${count})`;

export const ZULOC: readonly TpfCommand[] = [
  tpfCommand({
    name: "ZULOC MPLF",
    summary: "Lists the records that the system's programs hold in an SDA's control unit.",
    access: "query",
    operands: { sda: SDA_KEYWORD },
    run(system, { sda }) {
      const device = deviceAt(system, IDS, sda);
      const locks = locksAt(system, device);
      const { cpu } = system.description;
      const [name, ssid] = [sda, system.engine.volumes.query(device)?.ssid ?? 0].map((value) => hex(value, 4));
      replyTable(system, "ULOC0001I", `EMC MPLF Information designated by SDA ${name} for SSID ${ssid}`, {
        heading: [
          RULE,
          `AVAILABLE LOCKS: ${bothWays(LOCKS_IN_A_CONTROL_UNIT)} USED LOCKS: ${bothWays(locks.length)}`,
          RULE,
          "CPU   DIR   SDA   TOKEN  GIDN  GROUP-ID  CH/CU/IMG/LNK",
          RULE,
          `${cpu}     ${hex(device.cu, 2)}    ${name}  N/A    ${groupNumberOf(system)}  N/A       N/A`,
          RULE,
          "MPLF locks active now",
          RULE,
        ],
        rows: locks.flatMap((lock) => [
          `LOCK NAME ${lock.name}          TIME STAMP ${timeStamp(system, lock.since)}`,
          `HOLDERS   ${cpu}`,
          lock.waiters > 0 ? `WAITERS   ${cpu}` : "WAITERS",
        ]),
        footing: [END],
      });
    },
  }),
  tpfCommand({
    name: "ZULOC ATTN",
    summary: "Lists a message for each of the system's programs that waits for a record in an SDA's control unit.",
    access: "query",
    operands: { sda: SDA_KEYWORD },
    run(system, { sda }) {
      const device = deviceAt(system, IDS, sda);
      const rows = locksAt(system, device).flatMap(({ name, since, waiters }) => {
        const times = `${timeStamp(system, since)} ${formatTime(system.localTime(since))}`;
        const cells = [hex(device.cu, 2), times, "N/A".padEnd(13), ASSIGNED, groupNumberOf(system), hex(sda, 4)];
        return Array<string>(waiters).fill([...cells, CONTENTION.padStart(2), name].join(" "));
      });
      replyTable(system, "ULOC0002I", `EMC Attention Messages on device ${hex(sda, 4)}`, {
        heading: [RULE, "DR TIME STAMP         STATE    CH/CU/IMG/LNK ST GIDN SDA  LN LOCK-NAME", RULE],
        rows,
        footing: [END],
      });
    },
  }),
];
