<?xml version="1.0" encoding="UTF-8"?>
<Drill version="1" title="Lose EAST, and IPL z/TPF at WEST" level="advanced" site="demo" prefix="TPF.DEMO" dad="WEST" minutes="30">
  <Briefing>
    The river is rising, and EAST will lose its power in about two minutes. TPFA takes bookings there, and the Universal
    Replicator set TPFUR mirrors its modules to WEST, where they are the SDAs of the system TPFW. The set is DUPLEX.

    You are at the WEST host, and option 13.4 is the console of both systems. When EAST has gone, get bookings running on
    TPFW within ten minutes. The airline can bear the loss of five seconds of them.
  </Briefing>
  <Application group="TPFUR" side="primary" system="TPFA" writesPerSecond="1"/>
  <Setup>
    address tpf
    'ZFDRS ESTABLISH SETNAME-TPFUR'
    if rc = 0 then 'SIM ADVANCE SEC(60)'
    exit rc
  </Setup>
  <Requires>
    <Status group="TPFUR" is="DUPLEX"/>
  </Requires>
  <Event id="flood" seconds="120" earliest="10" latest="180">
    <Fail site="EAST"/>
  </Event>
  <Goal title="Take bookings at WEST, with at most five seconds of them lost" after="flood">
    <Restart group="TPFUR" side="secondary" maxSecondsLost="5" maxSecondsDown="600"/>
    <Hint>A mirror holds only what has reached a disk, and TPFA keeps its bookings in VFA. Deal with that while EAST is up.</Hint>
    <Hint>Enter ZRTDM MODIFY RECID-PN VFAF-IMMED, the same for FL, and ZVFAC FILE.</Hint>
    <Hint>
      When EAST has gone, recover TPFUR with the action c in option 6, so that its S-VOLs take writes. Then enter SIM IPL
      SYSTEM(TPFW) and TPFW/ZCYCL NORM.
    </Hint>
  </Goal>
</Drill>
