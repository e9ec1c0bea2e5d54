<?xml version="1.0" encoding="UTF-8"?>
<Drill version="1" title="Bring up a z/TPF test system" level="intermediate" site="demo" prefix="TPF.DEMO" dad="EAST" minutes="30">
  <Briefing>
    A new fare must be tried on real bookings. The test system TPFT has no database of its own: its SDAs, from 7200 on,
    are the targets of Copy Manager's set TPFSI, which is DUPLEX. The console of both systems is option 13.4.

    Give the testers TPFT in NORM state, on a copy of TPFA that is under a minute old. They need a minute, and say on
    the z/OS CONSOLE when they have finished. Then make the copy ready for the next test. TPFA must not stop at any time.
  </Briefing>
  <Application group="TPFSI" side="primary" system="TPFA" writesPerSecond="1"/>
  <Setup>
    address tpf
    'ZFDRS ESTABLISH SETNAME-TPFSI FAST'
    if rc = 0 then 'SIM ADVANCE SEC(60)'
    exit rc
  </Setup>
  <Requires>
    <Status group="TPFSI" is="DUPLEX"/>
  </Requires>
  <Event id="tested" after="handed" seconds="60" earliest="30" latest="90">
    <Message>The test has ended, and TPFT is free again.</Message>
  </Event>
  <Goal title="Keep TPFA taking bookings" throughout="Y">
    <Running maxSecondsDown="0"/>
  </Goal>
  <Goal id="handed" title="Run TPFT on a copy that is under a minute old">
    <Status group="TPFSI" is="SUSPOP"/>
    <Online group="TPFSI" side="secondary"/>
    <Copy group="TPFSI" side="secondary" maxSecondsLost="60"/>
    <Hint>No booking has reached a disk yet. Enter ZVFAC FILE, and then ZFDRS SPLIT SETNAME-TPFSI.</Hint>
    <Hint>When the set is split, enter SIM IPL SYSTEM(TPFT) and TPFT/ZCYCL NORM.</Hint>
  </Goal>
  <Goal title="Leave TPFT with the testers until they have finished" after="tested">
    <Status group="TPFSI" is="SUSPOP"/>
    <Online group="TPFSI" side="secondary"/>
    <Hint>Watch the CONSOLE for the end of the test, or skip ahead with SIM ADVANCE.</Hint>
  </Goal>
  <Goal title="Make the copy ready for the next test" lasting="Y" attended="Y">
    <Status group="TPFSI" is="DUPLEX" direction="forward"/>
    <Hint>The targets are TPFT's modules, and a resync overwrites them. Enter SIM HALT SYSTEM(TPFT) first.</Hint>
    <Hint>Enter ZFDRS RESUME SETNAME-TPFSI on TPFA. REVERSE would copy the test's records over production's.</Hint>
  </Goal>
</Drill>
