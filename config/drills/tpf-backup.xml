<?xml version="1.0" encoding="UTF-8"?>
<Drill version="1" title="Back up z/TPF with its bookings" level="basic" site="demo" prefix="TPF.DEMO" dad="EAST" minutes="20">
  <Briefing>
    The airline's z/TPF system, TPFA, takes bookings day and night. Its console is option 13.4. Copy Manager's set TPFSI
    copies its 20 modules to 7200-7309, and is DUPLEX.

    Split the set, so that it is a backup which lacks at most the last 30 seconds of bookings. TPFA must not leave NORM
    state for it.
  </Briefing>
  <Application group="TPFSI" side="primary" system="TPFA" writesPerSecond="1"/>
  <Setup>
    address tpf
    'ZVFAC FILE'
    'ZFDRS ESTABLISH SETNAME-TPFSI FAST'
    if rc = 0 then 'SIM ADVANCE SEC(60)'
    exit rc
  </Setup>
  <Requires>
    <Status group="TPFSI" is="DUPLEX"/>
  </Requires>
  <Goal title="Keep TPFA taking bookings" throughout="Y">
    <Running maxSecondsDown="0"/>
  </Goal>
  <Goal title="Split a backup that lacks at most 30 seconds of bookings" attended="Y">
    <Status group="TPFSI" is="SUSPOP"/>
    <Copy group="TPFSI" side="secondary" maxSecondsLost="30"/>
    <Hint>DUPLEX says that the disks are alike. ZVFAC DISPLAY BUFF shows how many records are on no disk yet.</Hint>
    <Hint>
      Enter ZVFAC FILE;ZFDRS SPLIT SETNAME-TPFSI on one line. If you have split already, first enter ZFDRS RESUME
      SETNAME-TPFSI, and wait for DUPLEX.
    </Hint>
  </Goal>
  <Goal title="Keep the backup" lasting="Y">
    <Status group="TPFSI" is="SUSPOP"/>
    <Copy group="TPFSI" side="secondary"/>
  </Goal>
</Drill>
