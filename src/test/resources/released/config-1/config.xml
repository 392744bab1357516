<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE config SYSTEM "http://www.matsim.org/files/dtd/config_v2.dtd">
<config>
	<module name="network">
		<param name="inputNetworkFile" value="network.xml"/>
	</module>
	<module name="plans">
		<param name="inputPlansFile" value="plans.xml"/>
	</module>
	<module name="ev">
		<param name="chargersFile" value="chargers.xml"/>
	</module>
	<module name="qsim">
		<param name="endTime" value="02:00:00"/>
	</module>
	<module name="multiModeTaxi">
		<parameterset type="taxi">
			<param name="pickupDuration" value="10"/>
			<param name="dropoffDuration" value="10"/>
			<param name="taxisFile" value="taxis.xml"/>
		</parameterset>
	</module>
	<module name="voltcab">
		<param name="formatVersion" value="1"/>
		<param name="strategy" value="nearest"/>
		<param name="maxWaitSeconds" value="600"/>
		<param name="batteryKwh" value="10"/>
		<param name="initialSoc" value="0.31"/>
		<param name="maxChargeRateC" value="1.5"/>
		<param name="consumption" value="linear"/>
		<param name="consumptionKwhPerKm" value="0.1"/>
		<param name="auxiliaryKw" value="0"/>
		<param name="pricePerKwh" value="00:00=0.2, 12:00=0.6"/>
	</module>
</config>
