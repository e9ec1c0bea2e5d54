/** The mutants of each shipped runbook that pass its drill, each with the reason why its mistake does no harm. */
const LOAD_ORDER = "YKLOAD only reads files, so it may come at any time before its stem is used.";
const QUERY =
  "The query only fills the stem. A suspend with REVERSE does not need it, and the wait asks the arrays itself.";
const SWAPPED_AT_ONCE =
  "With no journal left to drain, the suspend makes the S-VOLs SWAPPING at once. Otherwise the VARY would be refused.";
const EITHER_ORDER = "The resync reads the volumes that go online, and keeps up with any write to them.";
const HOST_OF_STEM =
  "SIM HOST picks the host for VARY and the console. A YK command uses the host that YKLOAD was given.";
const FRESH_QUERY =
  "This wait only gives the resync a fresh query. Without one, the resync gets a warning, and only --strict refuses it.";
const SPLIT_INSTANT =
  "A split fixes its instant when it is accepted. The array copies a track to the S-VOL before letting it be overwritten.";
const LAST_WAY_COUNTS = "Of several ways to suspend, the last one counts, and that is ATTIME.";
const ONE_WRITER = "With two groups, freezing one is enough: the instant is that at which the other is suspended.";
const GUARD = "This step guards against a fault that only exploring adds.";
const STILL_TRAPPED = "The later commands' output is trapped too, and nothing reads it.";
const BOTH_ALIKE = "The same step is taken for both groups, and either may go first.";

export const HARMLESS = {
  "gdps-freeze": {
    "drop expect MIRRORING(OK)": GUARD,
    "swap GDPS CONFIG with the next": "Loading the policy does not change whether the pairs are duplex.",
    "swap expect MIRRORING(OK) with the next": "Any host that is up can ask GDPS for its status.",
    "swap SIM HOST METRO with the next": "The console at EAST is told of the site's failure too.",
  },
  "gdps-swap": {},
  "tpf-backup": {},
  "tpf-test-system": {},
  "tpf-site-loss": {
    "swap ZRTDM MODIFY RECID-PN VFAF-IMMED with the next": "Either record ID may go first, as the filing follows both.",
    "swap ZRTDM MODIFY RECID-FL VFAF-IMMED with the next": "No booking comes in the 50 ms between the two commands.",
    "swap await SIM001W SITE EAST with the next": LOAD_ORDER,
    "drop check_modules TPFW": GUARD,
    "swap TPFW/ZCYCL NORM with the next": "The modules are online from the IPL on.",
  },
  "first-backup": {
    "skip YKEWAIT SI DUPLEX":
      "A group split also gives one instant from PENDING, and the next wait covers the whole copy.",
  },
  "live-migration": {},
  "link-outage": {
    "swap load TC. CICSTC EAST with the next": LOAD_ORDER,
  },
  "restore-backup": {
    "swap load SI. BACKUPSI EAST with the next": LOAD_ORDER,
    "skip YKEWAIT SI SUSPEND": FRESH_QUERY,
    "swap VARY 1020-1027,OFFLINE with the next": FRESH_QUERY,
    "swap YKEWAIT SI SUSPEND #2 with the next": SPLIT_INSTANT,
    "skip YKEWAIT SI SUSPEND #3": GUARD,
    "swap VARY 1020-1027,ONLINE with the next": GUARD,
    "drop outtrap OFF": STILL_TRAPPED,
    "swap outtrap OFF with the next": STILL_TRAPPED,
  },
  "planned-swap": {
    "drop YKQUERY TC": GUARD,
    "swap YKQUERY TC with the next": GUARD,
    "swap SIM HOST METRO with the next": LOAD_ORDER,
    "skip YKEWAIT TC SWAPPING": SWAPPED_AT_ONCE,
    "swap YKEWAIT TC SWAPPING with the next": SWAPPED_AT_ONCE,
    "swap VARY 3010-3017,ONLINE with the next": EITHER_ORDER,
  },
  "metro-failover": {
    "drop YKQUERY TC TO(SECONDARY)": GUARD,
    "swap YKQUERY TC TO(SECONDARY) with the next": GUARD,
    "skip YKEWAIT TC SWAPPING TO(SECONDARY)": SWAPPED_AT_ONCE,
    "swap YKEWAIT TC SWAPPING TO(SECONDARY) with the next": SWAPPED_AT_ONCE,
    "swap await SIM002I SITE EAST with the next": "Picking EAST's host does nothing until the VARY, which still waits.",
    "drop SIM HOST METRO": HOST_OF_STEM,
    "swap SIM HOST METRO with the next": HOST_OF_STEM,
  },
  "xrc-recovery": {},
  "far-failover": {
    "drop YKQUERY UR TO(SECONDARY)": GUARD,
    "swap YKQUERY UR TO(SECONDARY) with the next": GUARD,
    "skip YKEWAIT UR SWAPPING TO(SECONDARY)": SWAPPED_AT_ONCE,
    "swap YKEWAIT UR SWAPPING TO(SECONDARY) with the next": SWAPPED_AT_ONCE,
  },
  "golden-copy": {
    "swap load SI. DB2TEST EAST with the next": LOAD_ORDER,
    "swap load UR. DB2UR EAST with the next": LOAD_ORDER,
    "skip YKEWAIT SI SUSPEND": SPLIT_INSTANT,
    "swap YKEWAIT SI SUSPEND with the next": SPLIT_INSTANT,
    "swap YKRESYNC UR with the next": HOST_OF_STEM,
    "swap SIM HOST WEST with the next": "The failure of a site is shown on every console.",
    "swap await SIM001W SITE EAST with the next":
      "The golden copy may be online early, as DB2 starts on it only after the storm.",
  },
  "test-copy": {
    "turn YKSUSPND SI ATTIME(now:0000:10,LOCAL) ATOPT(UR)": LAST_WAY_COUNTS,
    "swap YKEWAIT SI DUPLEX with the next": LOAD_ORDER,
    "skip YKEWAIT UR DUPLEX": GUARD,
  },
  "one-instant": {
    "swap load CICS. CICSTC EAST with the next": LOAD_ORDER,
    "swap load PAY. PAYTC EAST with the next": LOAD_ORDER,
    "drop YKFREEZE CICS": ONE_WRITER,
    "drop YKFREEZE PAY": ONE_WRITER,
    "swap YKFREEZE CICS with the next": BOTH_ALIKE,
    "swap YKFREEZE PAY with the next":
      "Payroll writes on after CICS has been frozen, and its own suspend is the instant.",
    "swap YKSUSPND CICS SVOL(PERMIT) with the next": BOTH_ALIKE,
    "swap YKSUSPND PAY SVOL(PERMIT) with the next":
      "CICS may go on once it is suspended, since payroll is still frozen.",
    "swap YKRUN CICS with the next": BOTH_ALIKE,
    "swap SIM HOST METRO with the next": "A drill's message is shown on every console.",
    "swap await SIM300I release with the next":
      "The fallback may be online early, as nothing starts on it before the release.",
  },
  "rolling-disaster": {
    "drop YKQUERY TC TO(SECONDARY)": GUARD,
    "swap YKQUERY TC TO(SECONDARY) with the next": GUARD,
    "swap load TC. DB2TC METRO with the next": LOAD_ORDER,
    "swap load DELTA. DB2DELTA METRO with the next": LOAD_ORDER,
    "swap await SIM001W SITE EAST with the next": GUARD,
    "skip YKEWAIT TC SWAPPING TO(SECONDARY)": SWAPPED_AT_ONCE,
    "swap YKEWAIT TC SWAPPING TO(SECONDARY) with the next": SWAPPED_AT_ONCE,
    "swap VARY 3000-300F,ONLINE with the next": EITHER_ORDER,
    "skip YKEWAIT DELTA DUPLEX": "The next step waits for EAST, which is rebuilt only after DB2DELTA is DUPLEX.",
    "swap YKEWAIT DELTA DUPLEX with the next": "Both steps only wait, and DB2DELTA is still DUPLEX when EAST is back.",
    "swap await SIM002I SITE EAST with the next": "Picking EAST's host does nothing until the VARY, which still waits.",
    "skip YKEWAIT TC DUPLEX": "The next wait is for DB2UR to be in HOLD, which it is only once DB2TC is DUPLEX.",
    "swap YKEWAIT TC DUPLEX with the next": LOAD_ORDER,
    "skip YKEWAIT UR HOLD": "DB2UR goes into HOLD as DB2TC becomes DUPLEX, which the step before has waited for.",
    "swap YKEWAIT UR HOLD with the next": HOST_OF_STEM,
    "swap SIM HOST EAST #2 with the next": HOST_OF_STEM,
    "skip YKEWAIT TC SWAPPING": SWAPPED_AT_ONCE,
    "swap VARY 1000-100F,ONLINE with the next": EITHER_ORDER,
    "swap YKRESYNC TC FORWARD with the next": GUARD,
    "skip YKEWAIT TC DUPLEX #2":
      "The delta resync needs only EAST's journal, and the wait for it outlasts the resync of DB2TC.",
    "swap YKEWAIT TC DUPLEX #2 with the next":
      "The delta resync needs only EAST's journal, and both waits still follow.",
    "skip YKEWAIT UR DUPLEX": "The last wait is for DB2DELTA to be in HOLD, which it is only once DB2UR is DUPLEX.",
    "swap YKEWAIT UR DUPLEX with the next": "Both steps only wait.",
    "skip YKEWAIT DELTA HOLD":
      "DB2DELTA is back in HOLD by the time that DB2UR is DUPLEX, which the step before has waited for.",
    "swap YKEWAIT DELTA HOLD with the next": GUARD,
    "skip YKEWAIT TC DUPLEX #3": GUARD,
    "swap YKEWAIT TC DUPLEX #3 with the next": GUARD,
    "skip YKEWAIT UR DUPLEX #2": GUARD,
  },
};

const NOT_REACHED = "The demo's pairs are already made, so this branch is not taken.";
const AUDIT_WAITS = "A minute passes before the audit, which fails unless the resync has finished by then.";
const SWAPPED_ALREADY = "HyperSwap has made the pairs SWAPPING before its message, which the exec has waited for.";
const HOLD_WAITS = "The next wait is for HOLD, which a delta resync pair reaches only once the UR pair is DUPLEX.";
const NOTHING_TO_COPY = "The pairs start DUPLEX, and nothing is written while they are turned round.";

/** The same for the samples that move data. No drill judges them: each must find its own mistake, and not end with 0. */
export const HARMLESS_IN_SAMPLES = {
  BACKUP: {
    "drop YKMAKE SI SELECT(COND)": NOT_REACHED,
    "turn YKMAKE SI SELECT(COND)": NOT_REACHED,
    "drop YKQUERY SI": "With no query the exec takes the pairs for made, which the demo's are.",
    "turn YKSUSPND SI ATTIME(now:0000:30,LOCAL)": LAST_WAY_COUNTS,
  },
  FAILOVER: {
    "drop YKQUERY TC TO(SECONDARY)": QUERY,
    "swap YKQUERY TC TO(SECONDARY) with the next": QUERY,
    "skip YKEWAIT TC SWAPPING TO(SECONDARY)": SWAPPED_AT_ONCE,
    "skip YKEWAIT DELTA DUPLEX": AUDIT_WAITS,
  },
  HYPERSWP: {
    "skip YKEWAIT UR DUPLEX": HOLD_WAITS,
    "swap YKEWAIT UR DUPLEX with the next": HOLD_WAITS,
    "skip YKEWAIT DELTA HOLD": "The delta resync pair is in HOLD well before the fault, 20 seconds later.",
    "skip YKEWAIT TC SWAPPING TO(SECONDARY)": SWAPPED_ALREADY,
    "swap YKEWAIT TC SWAPPING TO(SECONDARY) with the next": SWAPPED_ALREADY,
    "skip YKEWAIT DELTA DUPLEX TO(PRIMARY)": AUDIT_WAITS,
    "turn YKEWAIT DELTA DUPLEX TO(PRIMARY)": "The route to WEST survives this fault, so either side can answer.",
  },
  PLANSWAP: {
    "skip YKEWAIT TC DUPLEX": NOTHING_TO_COPY,
    "skip YKEWAIT TC DUPLEX #2": NOTHING_TO_COPY,
    "swap YKEWAIT TC DUPLEX with the next": NOTHING_TO_COPY,
    "skip YKEWAIT TC SWAPPING": SWAPPED_AT_ONCE,
  },
};
