<?xml version="1.0" encoding="UTF-8"?>
<vehicles>
	<vehicle id="cab" start_link="ba" t_0="0" t_1="7200" capacity="4"/>
</vehicles>
