<?xml version="1.0" encoding="UTF-8"?>
<network>
	<nodes>
		<node id="a" x="0" y="0"/>
		<node id="b" x="1000" y="0"/>
	</nodes>
	<links>
		<link id="ab" from="a" to="b" length="1000" freespeed="10" capacity="600" permlanes="1" modes="car"/>
		<link id="ba" from="b" to="a" length="1000" freespeed="10" capacity="600" permlanes="1" modes="car"/>
	</links>
</network>
