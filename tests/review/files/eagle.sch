<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE eagle SYSTEM "eagle.dtd">
<eagle version="9.6.2"><drawing><schematic>
<libraries><library name="own">
<packages>
<package name="BODY">
<pad name="1" x="0" y="0"/><pad name="2" x="2.54" y="0"/><pad name="3" x="5.08" y="0"/><pad name="4" x="7.62" y="0"/>
<pad name="5" x="10.16" y="0"/><pad name="6" x="12.7" y="0"/><pad name="7" x="15.24" y="0"/><pad name="8" x="17.78" y="0"/>
<pad name="9" x="17.78" y="7.62"/><pad name="10" x="15.24" y="7.62"/><pad name="11" x="12.7" y="7.62"/><pad name="12" x="10.16" y="7.62"/>
<pad name="13" x="7.62" y="7.62"/><pad name="14" x="5.08" y="7.62"/><pad name="15" x="2.54" y="7.62"/><pad name="16" x="0" y="7.62"/>
</package>
<package name="0805"><smd name="P$1"/><smd name="P$2"/></package>
<package name="1X05"><pad name="1"/><pad name="2"/><pad name="3"/><pad name="4"/><pad name="5"/></package>
</packages>
<devicesets>
<deviceset name="74*595"><gates><gate name="A"/><gate name="P" addlevel="request"/></gates>
<devices><device name="N" package="BODY"><connects>
<connect gate="P" pin="GND" pad="1"/><connect gate="A" pin="QC" pad="2"/>
<connect gate="A" pin="QD" pad="3"/><connect gate="A" pin="QE" pad="4"/>
<connect gate="A" pin="QF" pad="5"/><connect gate="A" pin="QG" pad="6"/>
<connect gate="A" pin="QH" pad="7"/><connect gate="A" pin="Q8" pad="8"/>
<connect gate="A" pin="QS" pad="9"/><connect gate="A" pin="SCL" pad="10"/>
<connect gate="A" pin="SCK" pad="11"/><connect gate="A" pin="RCK" pad="12"/>
<connect gate="A" pin="G" pad="13"/><connect gate="A" pin="SER" pad="14"/>
<connect gate="A" pin="QA" pad="15"/><connect gate="P" pin="VCC" pad="16"/>
</connects></device></devices></deviceset>
<deviceset name="R-EU" uservalue="yes"><devices><device name="" package="0805"><connects>
<connect gate="G" pin="1" pad="P$1"/><connect gate="G" pin="2" pad="P$2"/>
</connects></device></devices></deviceset>
<deviceset name="C-EU" uservalue="yes"><devices><device name="" package="0805"><connects>
<connect gate="G" pin="1" pad="P$1"/><connect gate="G" pin="2" pad="P$2"/>
</connects></device></devices></deviceset>
<deviceset name="LED"><devices><device name="" package="0805"><connects>
<connect gate="G" pin="1" pad="P$1"/><connect gate="G" pin="2" pad="P$2"/>
</connects></device></devices></deviceset>
<deviceset name="PINHD"><devices><device name="" package="1X05"><connects>
<connect gate="G" pin="1" pad="1"/><connect gate="G" pin="2" pad="2"/><connect gate="G" pin="3" pad="3"/>
<connect gate="G" pin="4" pad="4"/><connect gate="G" pin="5" pad="5"/>
</connects></device></devices></deviceset>
<deviceset name="SUPPLY"><devices><device name=""/></devices></deviceset>
</devicesets>
</library></libraries>
<modules><module name="DIGIT">
<parts>
<part name="U1" library="own" deviceset="74*595" device="N" technology="HC" value="TLC5917"/>
<part name="R1" library="own" deviceset="R-EU" device="" value="1k"/>
<part name="LED1" library="own" deviceset="LED" device=""/>
<part name="GND1" library="own" deviceset="SUPPLY" device=""/>
<part name="VCC1" library="own" deviceset="SUPPLY" device=""/>
</parts>
<sheets><sheet><nets>
<net name="IN"><segment><pinref part="U1" gate="A" pin="QC"/></segment></net>
<net name="OUT"><segment><pinref part="U1" gate="A" pin="SER"/></segment></net>
<net name="CLK"><segment><pinref part="U1" gate="A" pin="QD"/></segment></net>
<net name="LE"><segment><pinref part="U1" gate="A" pin="QE"/></segment></net>
<net name="N$1"><segment><pinref part="U1" gate="A" pin="QF"/><pinref part="LED1" gate="G" pin="1"/></segment></net>
<net name="N$2"><segment><pinref part="U1" gate="A" pin="QA"/><pinref part="R1" gate="G" pin="1"/></segment></net>
<net name="GND"><segment><pinref part="U1" gate="A" pin="G"/><pinref part="R1" gate="G" pin="2"/><pinref part="GND1" gate="G" pin="GND"/></segment></net>
<net name="VCC"><segment><pinref part="LED1" gate="G" pin="2"/><pinref part="VCC1" gate="G" pin="VCC"/></segment></net>
</nets></sheet></sheets>
</module></modules>
<parts>
<part name="JP1" library="own" deviceset="PINHD" device=""/>
<part name="C1" library="own" deviceset="C-EU" device="" value="100n"/>
</parts>
<sheets><sheet>
<moduleinsts><moduleinst name="A" module="DIGIT"/><moduleinst name="B" module="DIGIT"/></moduleinsts>
<nets>
<net name="VCC"><segment><pinref part="JP1" gate="G" pin="1"/><pinref part="C1" gate="G" pin="1"/></segment></net>
<net name="GND"><segment><pinref part="JP1" gate="G" pin="2"/><pinref part="C1" gate="G" pin="2"/></segment></net>
<net name="DATA"><segment><pinref part="JP1" gate="G" pin="3"/><portref moduleinst="A" port="IN"/></segment></net>
<net name="N$3"><segment><portref moduleinst="A" port="OUT"/><portref moduleinst="B" port="IN"/></segment></net>
<net name="SCK"><segment><pinref part="JP1" gate="G" pin="4"/><portref moduleinst="A" port="CLK"/><portref moduleinst="B" port="CLK"/></segment></net>
<net name="LATCH"><segment><pinref part="JP1" gate="G" pin="5"/><portref moduleinst="A" port="LE"/><portref moduleinst="B" port="LE"/></segment></net>
</nets>
</sheet></sheets>
</schematic></drawing></eagle>
