# Does lookahead keep its lead when its history is wrong?
#   scenarios/lookahead/prepare
#   voltcab sweep scenarios/lookahead/robustness.yaml --out output/robustness
name: Lookahead with wrong history
folders:
  data: ../../input
  days: ../../output/lookahead-days
cases:
  - name: San Francisco, history 30% low
    config: $data/san-francisco/day.xml
    history: [$days/sf-19-70.xml.gz, $days/sf-20-70.xml.gz, $days/sf-21-70.xml.gz, $days/sf-22-70.xml.gz]
  - name: San Francisco, history 30% high
    config: $data/san-francisco/day.xml
    history: [$days/sf-19-130.xml.gz, $days/sf-20-130.xml.gz, $days/sf-21-130.xml.gz, $days/sf-22-130.xml.gz]
  - name: San Francisco, surge
    config: $data/san-francisco/day.xml
    history: [$days/sf-19-100.xml.gz, $days/sf-20-100.xml.gz, $days/sf-21-100.xml.gz, $days/sf-22-100.xml.gz]
    days: [$days/sf-surge.xml.gz]
  - name: Manhattan, history 30% low
    config: $data/manhattan/day-10pct.xml
    history: [$days/ny-1-70.xml.gz, $days/ny-2-70.xml.gz, $days/ny-6-70.xml.gz, $days/ny-7-70.xml.gz]
  - name: Manhattan, history 30% high
    config: $data/manhattan/day-10pct.xml
    history: [$days/ny-1-130.xml.gz, $days/ny-2-130.xml.gz, $days/ny-6-130.xml.gz, $days/ny-7-130.xml.gz]
  - name: Manhattan, surge
    config: $data/manhattan/day-10pct.xml
    history: [$days/ny-1-100.xml.gz, $days/ny-2-100.xml.gz, $days/ny-6-100.xml.gz, $days/ny-7-100.xml.gz]
    days: [$days/ny-surge.xml.gz]
strategies: [assignment, lookahead]
seeds: 3
