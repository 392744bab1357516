# Every strategy in two cities, with scarce and with ample plugs. The settings come from tuning.yaml.
#   scenarios/league/prepare
#   voltcab sweep scenarios/league/league.yaml --out output/league
#   scenarios/league/tables output/league
# Add --folder data=DIR if the data is not under input/.
name: League
folders:
  data: ../../input

cases:
  - name: San Francisco, scarce plugs
    config: $data/san-francisco/day.xml
    history:
      - $data/san-francisco/requests-2008-05-19.xml.gz
      - $data/san-francisco/requests-2008-05-20.xml.gz
      - $data/san-francisco/requests-2008-05-21.xml.gz
      - $data/san-francisco/requests-2008-05-22.xml.gz
    settings: {driverZones: 30, jointLowSoc: 0.2, repositioningHorizonSeconds: 1200, plugsPerCharger: 2}
  - name: Manhattan, scarce plugs
    config: $data/manhattan/day-10pct.xml
    history:
      - $data/manhattan/tenth-day1.xml
      - $data/manhattan/tenth-day2.xml
      - $data/manhattan/tenth-day6.xml
      - $data/manhattan/tenth-day7.xml
    settings: {jointLowSoc: 0.1, repositioningHorizonSeconds: 600, plugsPerCharger: 1}
  - name: San Francisco, ample plugs
    config: $data/san-francisco/day.xml
    history:
      - $data/san-francisco/requests-2008-05-19.xml.gz
      - $data/san-francisco/requests-2008-05-20.xml.gz
      - $data/san-francisco/requests-2008-05-21.xml.gz
      - $data/san-francisco/requests-2008-05-22.xml.gz
    settings: {driverZones: 30, jointLowSoc: 0.1, repositioningHorizonSeconds: 1200}
  - name: Manhattan, ample plugs
    config: $data/manhattan/day-10pct.xml
    history:
      - $data/manhattan/tenth-day1.xml
      - $data/manhattan/tenth-day2.xml
      - $data/manhattan/tenth-day6.xml
      - $data/manhattan/tenth-day7.xml
    settings: {jointLowSoc: 0.1, repositioningHorizonSeconds: 600}

settings:
  maxWaitSeconds: 300
  pricePerKwh: "07:00=0.40, 10:00=0.60, 15:00=0.40, 18:00=0.60, 21:00=0.40, 23:00=0.20"

strategies:
  # Unpooled
  - {strategy: lookahead, label: lookahead for profit, settings: {objective: profit}}
  - {strategy: lookahead, label: lookahead for waits}
  - {strategy: assignment, settings: {shortageCostSeconds: 2400}}
  - {strategy: assignment-paper, settings: {dispatchWithinRegion: false, regionsPerSide: 12}}
  - {strategy: driver-mdp, settings: {objective: profit}}
  - {strategy: driver-base, settings: {driverZones: 60}}
  - {strategy: nearest, settings: {minSoc: 0.05}}
  - charge-only
  - joint-q
  - joint-exact
  # Pooled. The model's path starts at the config's folder, so each city has its own.
  - {strategy: lookahead, label: pooled lookahead for profit, settings: {objective: profit, pooling: true}}
  - {strategy: itx, settings: {objective: profit, dispatcher: pooled-insertion, modelFile: itx.model}}
  - {strategy: quick-available, settings: {objective: profit, dispatcher: pooled-insertion}}
  - {strategy: quick-nearest, settings: {objective: profit, dispatcher: pooled-insertion}}
  - {strategy: full-available, settings: {objective: profit, dispatcher: pooled-insertion}}
  - {strategy: full-nearest, settings: {objective: profit, dispatcher: pooled-insertion}}
  - {strategy: overnight-quick, settings: {objective: profit, dispatcher: pooled-insertion}}
  - {strategy: overnight-full, settings: {objective: profit, dispatcher: pooled-insertion}}
  - {strategy: pooled-insertion, settings: {objective: profit, minSoc: 0.1}}
  - {strategy: pooled, settings: {objective: profit, minSoc: 0.1}}

seeds: 3
