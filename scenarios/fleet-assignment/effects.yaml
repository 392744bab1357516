# The thesis changes one thing at a time. Each change is a labelled strategy here, so that it gets a paired difference.
#   voltcab sweep scenarios/fleet-assignment/effects.yaml --out output/fleet-assignment-effects
name: Fleet assignment, one change at a time
folders:
  data: ../../input

cases:
  - name: mix 1
    config: $data/san-francisco/morning-1.xml
  - name: mix 2
    config: $data/san-francisco/morning-2.xml

settings:
  plugsPerCharger: 10
  plugPowerKw: 50

strategies:
  - {label: published, strategy: assignment-paper, settings: {programPeriodSeconds: 600}}
  - {label: 15 minutes, strategy: assignment-paper, settings: {programPeriodSeconds: 900}}
  - {label: 15 plugs, strategy: assignment-paper, settings: {programPeriodSeconds: 600, plugsPerCharger: 15}}
  - {label: 135 kW, strategy: assignment-paper, settings: {programPeriodSeconds: 600, plugPowerKw: 135}}
  - {strategy: nearest}
  - {strategy: assignment}
seeds: 10
