/** The network of a system, with no real socket, and the verdict on the bookings that came through it. */
import type { TpfCommand } from "../console/command.ts";
import type { Service } from "../system/index.ts";
import { ledgerService } from "./bookings.ts";
import { BOOST_COMMANDS, boostService } from "./boost.ts";
import { clientService } from "./clients.ts";
import { DISPLAY_COMMANDS } from "./displays.ts";
import { keypointService, znkey } from "./keypoint.ts";
import { monitorService } from "./monitor.ts";
import { OSA_COMMANDS } from "./osa.ts";
import { trafficService } from "./traffic.ts";

export {
  auditBookings,
  bookingsFrom,
  compareBookings,
  type Booking,
  type BookingAudit,
  type Comparison,
} from "./bookings.ts";
export { send, sendToProgram, type Sent } from "./clients.ts";
export { shutInputDown } from "./input.ts";
export type { TrafficSecond } from "./tally.ts";
export { startTraffic, stopTraffic, trafficHistory, trafficLeft } from "./traffic.ts";

export const NETWORK_COMMANDS: readonly TpfCommand[] = [znkey, ...OSA_COMMANDS, ...DISPLAY_COMMANDS, ...BOOST_COMMANDS];

/** Waiting messages start before the traffic of the same instant arrives, which then finds room in the table. */
export const NETWORK_SERVICES: readonly Service[] = [
  keypointService,
  boostService,
  ledgerService,
  clientService,
  trafficService,
  monitorService,
];
