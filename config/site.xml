<?xml version="1.0" encoding="UTF-8"?>
<SiteDescription version="1" userId="BCMUSER" gmtOffset="-05:00">
  <Site dad="EAST" description="Production" nonGenedDads="EASTNG" systemName="SYSE">
    <Installation queryProfile="STGADMIN.YKA.BCM.YKQUERY" commandProfile="STGADMIN.YKA.BCM.COMMANDS" staticHostId="00">
      <StaticSvc number="251" version="9.8.0-00(00)"/>
    </Installation>
    <StorageGroup name="SGDB2" volsers="PRD00*"/>
    <StorageGroup name="SGAPP" volsers="APP00*"/>
    <StorageGroup name="SGWAREHOUSE" volsers="DWH04*"/>
  </Site>
  <Site dad="METRO" description="Near site, within synchronous distance" systemName="SYSM">
    <Installation queryProfile="STGADMIN.YKA.BCM.YKQUERY" commandProfile="STGADMIN.YKA.BCM.COMMANDS" staticHostId="00">
      <StaticSvc number="251" version="9.8.0-00(00)"/>
    </Installation>
  </Site>
  <Site dad="WEST" description="Far site, for disaster recovery" systemName="SYSW">
    <Installation queryProfile="STGADMIN.YKA.BCM.YKQUERY" commandProfile="STGADMIN.YKA.BCM.COMMANDS" staticHostId="00">
      <StaticSvc number="251" version="9.8.0-00(00)"/>
    </Installation>
  </Site>
  <Array serial="41001" site="EAST" model="VSP5600" microcode="90080300" interfaceType="5252" keys="SI TC UR">
    <ControlUnit cu="00" ssid="A100">
      <Volumes cca="00" count="64" cylinders="3339" firstVolser="PRD000">
        <Devices dad="EAST" first="1000" online="Y"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017" firstVolser="PRD040">
        <Devices dad="EAST" first="1040" online="Y"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760" firstVolser="PRD060">
        <Devices dad="EAST" first="1060" online="Y"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520" firstVolser="PRD070">
        <Devices dad="EAST" first="1070" online="Y"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="EAST" first="1078" online="N"/>
      </Volumes>
      <Aliases cca="E0" count="32" baseCca="00" baseCount="16" dynamic="Y">
        <Devices dad="EAST" first="10E0"/>
      </Aliases>
    </ControlUnit>
    <ControlUnit cu="01" ssid="A101">
      <Volumes cca="00" count="64" cylinders="3339" firstVolser="APP000">
        <Devices dad="EAST" first="1100" online="Y"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017" firstVolser="APP040">
        <Devices dad="EAST" first="1140" online="Y"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760" firstVolser="APP060">
        <Devices dad="EAST" first="1160" online="Y"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520" firstVolser="APP070">
        <Devices dad="EAST" first="1170" online="Y"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="EAST" first="1178" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="02" ssid="A102">
      <Volumes cca="00" count="64" cylinders="3339">
        <Devices dad="EAST" first="1200" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017">
        <Devices dad="EAST" first="1240" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760">
        <Devices dad="EAST" first="1260" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520">
        <Devices dad="EAST" first="1270" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="EAST" first="1278" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="03" ssid="A103">
      <Volumes cca="00" count="64" cylinders="3339" firstVolser="TST000">
        <Devices dad="EAST" first="1300" online="Y"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017" firstVolser="TST040">
        <Devices dad="EAST" first="1340" online="Y"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760" firstVolser="TST060">
        <Devices dad="EAST" first="1360" online="Y"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520" firstVolser="TST070">
        <Devices dad="EAST" first="1370" online="Y"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="EAST" first="1378" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="04" ssid="A104">
      <Volumes cca="00" count="64" cylinders="3339">
        <Devices dad="EAST" first="1400" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017">
        <Devices dad="EAST" first="1440" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760">
        <Devices dad="EAST" first="1460" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520">
        <Devices dad="EAST" first="1470" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="EAST" first="1478" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="05" ssid="A105">
      <Volumes cca="00" count="64" cylinders="3339"/>
      <Volumes cca="40" count="32" cylinders="10017"/>
      <Volumes cca="60" count="16" cylinders="32760"/>
      <Volumes cca="70" count="8" cylinders="65520"/>
      <Volumes cca="78" count="8" cylinders="1113"/>
    </ControlUnit>
    <ControlUnit cu="06" ssid="A106">
      <Volumes cca="00" count="64" cylinders="3339"/>
      <Volumes cca="40" count="32" cylinders="10017"/>
      <Volumes cca="60" count="16" cylinders="32760"/>
      <Volumes cca="70" count="8" cylinders="65520"/>
      <Volumes cca="78" count="8" cylinders="1113"/>
    </ControlUnit>
    <ControlUnit cu="10" ssid="A110">
      <Volumes cca="00" count="16" cylinders="3339">
        <Devices dad="EAST" first="7000" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="11" ssid="A111">
      <Volumes cca="00" count="16" cylinders="3339">
        <Devices dad="EAST" first="7100" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="12" ssid="A112">
      <Volumes cca="00" count="16" cylinders="3339">
        <Devices dad="EAST" first="7200" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="13" ssid="A113">
      <Volumes cca="00" count="16" cylinders="3339">
        <Devices dad="EAST" first="7300" online="N"/>
      </Volumes>
    </ControlUnit>
    <Journal id="00" gigabytes="8"/>
    <Journal id="01" gigabytes="8"/>
    <Journal id="02" gigabytes="8"/>
    <Journal id="03" gigabytes="8"/>
    <Journal id="04" gigabytes="8"/>
    <Journal id="05" gigabytes="8"/>
    <Journal id="06" gigabytes="8"/>
    <Journal id="07" gigabytes="8"/>
    <Journal id="08" gigabytes="8"/>
    <Journal id="09" gigabytes="8"/>
    <Journal id="0A" gigabytes="8"/>
    <Journal id="0B" gigabytes="8"/>
    <Journal id="0C" gigabytes="8"/>
    <Journal id="0D" gigabytes="8"/>
    <Journal id="0E" gigabytes="8"/>
    <Journal id="0F" gigabytes="8"/>
    <Journal id="10" gigabytes="8"/>
  </Array>
  <Array serial="41002" site="EAST" model="VSPG1500" microcode="80066700" interfaceType="4646" keys="SI TC UR">
    <ControlUnit cu="00" ssid="A200">
      <Volumes cca="00" count="64" cylinders="3339" firstVolser="DWH000">
        <Devices dad="EAST" first="2000" online="Y"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017" firstVolser="DWH040">
        <Devices dad="EAST" first="2040" online="Y"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760" firstVolser="DWH060">
        <Devices dad="EAST" first="2060" online="Y"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520" firstVolser="DWH070">
        <Devices dad="EAST" first="2070" online="Y"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="EAST" first="2078" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="01" ssid="A201">
      <Volumes cca="00" count="64" cylinders="3339">
        <Devices dad="EAST" first="2100" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017">
        <Devices dad="EAST" first="2140" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760">
        <Devices dad="EAST" first="2160" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520">
        <Devices dad="EAST" first="2170" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="EAST" first="2178" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="02" ssid="A202">
      <Volumes cca="00" count="64" cylinders="3339" external="Y">
        <Devices dad="EAST" first="2200" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017" external="Y">
        <Devices dad="EAST" first="2240" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760" external="Y">
        <Devices dad="EAST" first="2260" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520" external="Y">
        <Devices dad="EAST" first="2270" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113" external="Y">
        <Devices dad="EAST" first="2278" online="N"/>
      </Volumes>
    </ControlUnit>
    <Journal id="00" gigabytes="8"/>
    <Journal id="01" gigabytes="8"/>
    <Journal id="02" gigabytes="8"/>
    <Journal id="03" gigabytes="8"/>
    <Journal id="04" gigabytes="8"/>
    <Journal id="05" gigabytes="8"/>
    <Journal id="06" gigabytes="8"/>
    <Journal id="07" gigabytes="8"/>
    <Journal id="08" gigabytes="8"/>
    <Journal id="09" gigabytes="8"/>
    <Journal id="0A" gigabytes="8"/>
    <Journal id="0B" gigabytes="8"/>
    <Journal id="0C" gigabytes="8"/>
    <Journal id="0D" gigabytes="8"/>
    <Journal id="0E" gigabytes="8"/>
    <Journal id="0F" gigabytes="8"/>
  </Array>
  <Array serial="42001" site="METRO" model="VSP5500" microcode="90080300" interfaceType="5050" keys="SI TC UR">
    <ControlUnit cu="00" ssid="B100">
      <Volumes cca="00" count="64" cylinders="3339">
        <Devices dad="METRO" first="3000" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017">
        <Devices dad="METRO" first="3040" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760">
        <Devices dad="METRO" first="3060" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520">
        <Devices dad="METRO" first="3070" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="METRO" first="3078" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="01" ssid="B101">
      <Volumes cca="00" count="64" cylinders="3339">
        <Devices dad="METRO" first="3100" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017">
        <Devices dad="METRO" first="3140" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760">
        <Devices dad="METRO" first="3160" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520">
        <Devices dad="METRO" first="3170" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="METRO" first="3178" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="02" ssid="B102">
      <Volumes cca="00" count="64" cylinders="3339">
        <Devices dad="EAST" first="3200" online="N"/>
        <Devices dad="METRO" first="3200" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017">
        <Devices dad="EAST" first="3240" online="N"/>
        <Devices dad="METRO" first="3240" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760">
        <Devices dad="EAST" first="3260" online="N"/>
        <Devices dad="METRO" first="3260" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520">
        <Devices dad="EAST" first="3270" online="N"/>
        <Devices dad="METRO" first="3270" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="EAST" first="3278" online="N"/>
        <Devices dad="METRO" first="3278" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="03" ssid="B103">
      <Volumes cca="00" count="64" cylinders="3339">
        <Devices dad="METRO" first="3300" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017">
        <Devices dad="METRO" first="3340" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760">
        <Devices dad="METRO" first="3360" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520">
        <Devices dad="METRO" first="3370" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="METRO" first="3378" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="10" ssid="B110">
      <Volumes cca="00" count="16" cylinders="3339">
        <Devices dad="METRO" first="7400" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="11" ssid="B111">
      <Volumes cca="00" count="16" cylinders="3339">
        <Devices dad="METRO" first="7500" online="N"/>
      </Volumes>
    </ControlUnit>
    <Journal id="00" gigabytes="8"/>
    <Journal id="01" gigabytes="8"/>
    <Journal id="02" gigabytes="8"/>
    <Journal id="03" gigabytes="8"/>
    <Journal id="04" gigabytes="8"/>
    <Journal id="05" gigabytes="8"/>
    <Journal id="06" gigabytes="8"/>
    <Journal id="07" gigabytes="8"/>
    <Journal id="08" gigabytes="8"/>
    <Journal id="09" gigabytes="8"/>
    <Journal id="0A" gigabytes="8"/>
    <Journal id="0B" gigabytes="8"/>
    <Journal id="0C" gigabytes="8"/>
    <Journal id="0D" gigabytes="8"/>
    <Journal id="0E" gigabytes="8"/>
    <Journal id="0F" gigabytes="8"/>
  </Array>
  <Array serial="43001" site="WEST" model="VSP5500" microcode="90080300" interfaceType="5050" keys="SI TC UR">
    <ControlUnit cu="00" ssid="C100">
      <Volumes cca="00" count="64" cylinders="3339">
        <Devices dad="WEST" first="4000" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017">
        <Devices dad="WEST" first="4040" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760">
        <Devices dad="WEST" first="4060" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520">
        <Devices dad="WEST" first="4070" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="WEST" first="4078" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="01" ssid="C101">
      <Volumes cca="00" count="64" cylinders="3339">
        <Devices dad="WEST" first="4100" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017">
        <Devices dad="WEST" first="4140" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760">
        <Devices dad="WEST" first="4160" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520">
        <Devices dad="WEST" first="4170" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="WEST" first="4178" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="02" ssid="C102">
      <Volumes cca="00" count="64" cylinders="3339">
        <Devices dad="WEST" first="4200" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017">
        <Devices dad="WEST" first="4240" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760">
        <Devices dad="WEST" first="4260" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520">
        <Devices dad="WEST" first="4270" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="WEST" first="4278" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="03" ssid="C103">
      <Volumes cca="00" count="64" cylinders="3339">
        <Devices dad="WEST" first="4300" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017">
        <Devices dad="WEST" first="4340" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760">
        <Devices dad="WEST" first="4360" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520">
        <Devices dad="WEST" first="4370" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="WEST" first="4378" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="10" ssid="C110">
      <Volumes cca="00" count="16" cylinders="3339">
        <Devices dad="WEST" first="7600" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="11" ssid="C111">
      <Volumes cca="00" count="16" cylinders="3339">
        <Devices dad="WEST" first="7700" online="N"/>
      </Volumes>
    </ControlUnit>
    <Journal id="00" gigabytes="8"/>
    <Journal id="01" gigabytes="8"/>
    <Journal id="02" gigabytes="8"/>
    <Journal id="03" gigabytes="8"/>
    <Journal id="04" gigabytes="8"/>
    <Journal id="05" gigabytes="8"/>
    <Journal id="06" gigabytes="8"/>
    <Journal id="07" gigabytes="8"/>
    <Journal id="08" gigabytes="8"/>
    <Journal id="09" gigabytes="8"/>
    <Journal id="0A" gigabytes="8"/>
    <Journal id="0B" gigabytes="8"/>
    <Journal id="0C" gigabytes="8"/>
    <Journal id="0D" gigabytes="8"/>
    <Journal id="0E" gigabytes="8"/>
    <Journal id="0F" gigabytes="8"/>
    <Journal id="10" gigabytes="8"/>
  </Array>
  <Array serial="43002" site="WEST" model="VSPG1500" microcode="80066700" interfaceType="4646" keys="SI TC UR">
    <ControlUnit cu="00" ssid="C200">
      <Volumes cca="00" count="64" cylinders="3339">
        <Devices dad="WEST" first="5000" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017">
        <Devices dad="WEST" first="5040" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760">
        <Devices dad="WEST" first="5060" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520">
        <Devices dad="WEST" first="5070" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="WEST" first="5078" online="N"/>
      </Volumes>
    </ControlUnit>
    <ControlUnit cu="01" ssid="C201">
      <Volumes cca="00" count="64" cylinders="3339">
        <Devices dad="WEST" first="5100" online="N"/>
      </Volumes>
      <Volumes cca="40" count="32" cylinders="10017">
        <Devices dad="WEST" first="5140" online="N"/>
      </Volumes>
      <Volumes cca="60" count="16" cylinders="32760">
        <Devices dad="WEST" first="5160" online="N"/>
      </Volumes>
      <Volumes cca="70" count="8" cylinders="65520">
        <Devices dad="WEST" first="5170" online="N"/>
      </Volumes>
      <Volumes cca="78" count="8" cylinders="1113">
        <Devices dad="WEST" first="5178" online="N"/>
      </Volumes>
    </ControlUnit>
    <Journal id="00" gigabytes="8"/>
    <Journal id="01" gigabytes="8"/>
    <Journal id="02" gigabytes="8"/>
    <Journal id="03" gigabytes="8"/>
    <Journal id="04" gigabytes="8"/>
    <Journal id="05" gigabytes="8"/>
    <Journal id="06" gigabytes="8"/>
    <Journal id="07" gigabytes="8"/>
    <Journal id="08" gigabytes="8"/>
    <Journal id="09" gigabytes="8"/>
    <Journal id="0A" gigabytes="8"/>
    <Journal id="0B" gigabytes="8"/>
    <Journal id="0C" gigabytes="8"/>
    <Journal id="0D" gigabytes="8"/>
    <Journal id="0E" gigabytes="8"/>
    <Journal id="0F" gigabytes="8"/>
  </Array>
  <EmcArray serial="000192644069" site="EAST" microcode="5876">
    <ControlUnit cu="03" ssid="E103">
      <Volumes cca="C0" count="64" cylinders="3339">
        <Devices dad="EAST" first="83C0" online="N"/>
      </Volumes>
    </ControlUnit>
    <RdfGroup number="10" partner="000190345346" directors="87" partnerDirectors="49"/>
  </EmcArray>
  <EmcArray serial="000190345346" site="WEST" microcode="5876">
    <ControlUnit cu="03" ssid="E203">
      <Volumes cca="C0" count="64" cylinders="3339"/>
    </ControlUnit>
  </EmcArray>
  <EmcArray serial="000197746335" site="EAST" microcode="5978">
    <ControlUnit cu="00" ssid="E300">
      <Volumes cca="00" count="16" cylinders="3339">
        <Devices dad="EAST" first="8400" online="N"/>
      </Volumes>
    </ControlUnit>
  </EmcArray>
  <Link from="41001" fromPort="00" to="42001" toPort="00" megabitsPerSecond="8000"/>
  <Link from="41001" fromPort="01" to="42001" toPort="01" megabitsPerSecond="8000"/>
  <Link from="41001" fromPort="08" to="42001" toPort="08" megabitsPerSecond="8000"/>
  <Link from="41001" fromPort="09" to="42001" toPort="09" megabitsPerSecond="8000"/>
  <Link from="41001" fromPort="02" to="43001" toPort="02" megabitsPerSecond="8000"/>
  <Link from="41001" fromPort="03" to="43001" toPort="03" megabitsPerSecond="8000"/>
  <Link from="42001" fromPort="04" to="43001" toPort="04" megabitsPerSecond="8000"/>
  <Link from="42001" fromPort="05" to="43001" toPort="05" megabitsPerSecond="8000"/>
  <Link from="41002" fromPort="02" to="43002" toPort="02" megabitsPerSecond="8000"/>
  <Link from="41002" fromPort="03" to="43002" toPort="03" megabitsPerSecond="8000"/>
  <Link from="41002" fromPort="10" to="42001" toPort="10" megabitsPerSecond="8000"/>
  <Link from="41002" fromPort="11" to="42001" toPort="11" megabitsPerSecond="8000"/>
  <TpfSystem name="TPFA" site="EAST" sdas="7000-71FF" cpu="B" complex="TPFDEMO" deck="TPF.DEMO.DECK"
      programs="TPF.DEMO.PROGRAMS" password="SECRET" delayFile="FL PN">
    <Modules device="A" first="0047" count="10" primeSda="7000" duplicateSda="7100" vsnPrefix="TP"/>
    <Listener port="5005" program="QRES" priority="5"/>
  </TpfSystem>
  <TpfSystem name="TPFT" site="EAST" sdas="7200-73FF" like="TPFA"/>
  <TpfSystem name="TPFM" site="METRO" sdas="7400-75FF" like="TPFA"/>
  <TpfSystem name="TPFW" site="WEST" sdas="7600-77FF" like="TPFA"/>
  <TpfSystem name="TPFE" site="EAST" sdas="83C0-840F" cpu="B" complex="TPFE" deck="TPF.DEMO.DECK"
      programs="TPF.DEMO.PROGRAMS">
    <Modules device="A" first="0047" count="2" primeSda="83C0" duplicateSda="83C2" vsnPrefix="TE"/>
    <Listener port="5005" program="QRES" priority="5"/>
    <EmcGroup name="GROUP1" source="03C0" target="03D0" count="4"/>
    <EmcGroup name="GROUP2" source="03C0" target="03D4" count="4"/>
    <EmcGroup name="RDF1" source="03C0" target="03C0" count="4" rdfGroup="10"/>
    <TapeDrive sda="08F5" synonyms="SCRTCH"/>
  </TpfSystem>
</SiteDescription>
