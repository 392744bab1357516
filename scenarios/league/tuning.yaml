# Finds the settings of league.yaml on training days. Each family keeps its most profitable entry.
#   scenarios/league/prepare
#   voltcab sweep scenarios/league/tuning.yaml --out output/league-tuning
# Add --folder data=DIR if the data is not under input/.
name: Settings for the league
folders:
  data: ../../input

cases:
  - name: San Francisco, 22 May, scarce plugs
    config: $data/san-francisco/day.xml
    days: [$data/san-francisco/requests-2008-05-22.xml.gz]
    history:
      - $data/san-francisco/requests-2008-05-19.xml.gz
      - $data/san-francisco/requests-2008-05-20.xml.gz
      - $data/san-francisco/requests-2008-05-21.xml.gz
    settings: {plugsPerCharger: 2}
  - name: Manhattan, a tenth of day 7, scarce plugs
    config: $data/manhattan/day-10pct.xml
    days: [$data/manhattan/tenth-day7.xml]
    history: [$data/manhattan/tenth-day1.xml, $data/manhattan/tenth-day2.xml, $data/manhattan/tenth-day6.xml]
    settings: {plugsPerCharger: 1}
  - name: San Francisco, 22 May, ample plugs
    config: $data/san-francisco/day.xml
    days: [$data/san-francisco/requests-2008-05-22.xml.gz]
    history:
      - $data/san-francisco/requests-2008-05-19.xml.gz
      - $data/san-francisco/requests-2008-05-20.xml.gz
      - $data/san-francisco/requests-2008-05-21.xml.gz
  - name: Manhattan, a tenth of day 7, ample plugs
    config: $data/manhattan/day-10pct.xml
    days: [$data/manhattan/tenth-day7.xml]
    history: [$data/manhattan/tenth-day1.xml, $data/manhattan/tenth-day2.xml, $data/manhattan/tenth-day6.xml]

settings:
  maxWaitSeconds: 300
  pricePerKwh: "07:00=0.40, 10:00=0.60, 15:00=0.40, 18:00=0.60, 21:00=0.40, 23:00=0.20"

strategies:
  - {strategy: nearest, label: nearest from 0.05, settings: {minSoc: 0.05}}
  - {strategy: nearest, label: nearest from 0.1, settings: {minSoc: 0.1}}
  - {strategy: nearest, label: nearest from 0.2, settings: {minSoc: 0.2}}
  - {strategy: assignment, label: assignment at 600 s, settings: {shortageCostSeconds: 600}}
  - {strategy: assignment, label: assignment at 1200 s, settings: {shortageCostSeconds: 1200}}
  - {strategy: assignment, label: assignment at 2400 s, settings: {shortageCostSeconds: 2400}}
  - {strategy: assignment, label: assignment at 5400 s, settings: {shortageCostSeconds: 5400}}
  - {strategy: assignment-paper, label: paper 1 a side to 0.7, settings: {regionsPerSide: 1, chargeToSoc: 0.7}}
  - {strategy: assignment-paper, label: paper 1 a side to 1, settings: {regionsPerSide: 1, chargeToSoc: 1}}
  - {strategy: assignment-paper, label: paper 4 a side to 0.7, settings: {regionsPerSide: 4, chargeToSoc: 0.7}}
  - {strategy: assignment-paper, label: paper 4 a side to 1, settings: {regionsPerSide: 4, chargeToSoc: 1}}
  - strategy: assignment-paper
    label: paper across 4 a side to 0.7
    settings: {dispatchWithinRegion: false, chargeToSoc: 0.7}
  - strategy: assignment-paper
    label: paper across 8 a side every 180 s
    settings: {dispatchWithinRegion: false, regionsPerSide: 8, programPeriodSeconds: 180}
  - strategy: assignment-paper
    label: paper across 8 a side every 600 s
    settings: {dispatchWithinRegion: false, regionsPerSide: 8, programPeriodSeconds: 600}
  - strategy: assignment-paper
    label: paper across 12 a side every 600 s
    settings: {dispatchWithinRegion: false, regionsPerSide: 12, programPeriodSeconds: 600}
  - {strategy: driver-mdp, label: driver-mdp on 15 zones, settings: {objective: profit, driverZones: 15}}
  - {strategy: driver-mdp, label: driver-mdp on 30 zones, settings: {objective: profit, driverZones: 30}}
  - {strategy: driver-mdp, label: driver-mdp on 60 zones, settings: {objective: profit, driverZones: 60}}
  - {strategy: driver-mdp, label: driver-mdp on 100 zones, settings: {objective: profit, driverZones: 100}}
  - {strategy: charge-only, label: charge-only from 0.1, settings: {jointLowSoc: 0.1}}
  - {strategy: charge-only, label: charge-only from 0.2, settings: {jointLowSoc: 0.2}}
  - {strategy: charge-only, label: charge-only from 0.4, settings: {jointLowSoc: 0.4}}
  - {strategy: driver-base, label: driver-base from 0.15, settings: {driverLowSoc: 0.15}}
  - {strategy: driver-base, label: driver-base from 0.3, settings: {driverLowSoc: 0.3}}
  - strategy: quick-available
    label: pooled over 300 s
    settings: {objective: profit, dispatcher: pooled-insertion, repositioningHorizonSeconds: 300}
  - strategy: quick-available
    label: pooled over 600 s
    settings: {objective: profit, dispatcher: pooled-insertion, repositioningHorizonSeconds: 600}
  - strategy: quick-available
    label: pooled over 1200 s
    settings: {objective: profit, dispatcher: pooled-insertion, repositioningHorizonSeconds: 1200}
  - strategy: quick-available
    label: pooled over 1800 s
    settings: {objective: profit, dispatcher: pooled-insertion, repositioningHorizonSeconds: 1800}

seeds: 1
