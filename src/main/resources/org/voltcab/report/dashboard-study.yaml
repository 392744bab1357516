# A SimWrapper dashboard of the CSV files beside it, written by Voltcab.
header:
  tab: Voltcab
  title: Study of an electric taxi fleet
  description: Means, 95% intervals and paired differences

layout:
  comparison:
    - type: csv
      title: Comparison
      dataset: comparison.csv
  runs:
    - type: csv
      title: Every run
      dataset: runs.csv
