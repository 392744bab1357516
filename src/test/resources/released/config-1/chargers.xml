<?xml version="1.0" encoding="UTF-8"?>
<chargers>
	<charger id="hub" link="ba" plug_count="1" plug_power="50"/>
</chargers>
