<?xml version="1.0" encoding="UTF-8"?>
<population>
	<person id="ann">
		<plan selected="yes">
			<activity type="home" link="ab" end_time="00:10:00"/>
			<leg mode="taxi"/>
			<activity type="work" link="ba"/>
		</plan>
	</person>
</population>
