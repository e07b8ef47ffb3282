core_sources += files(
  'axis.c', 'csv.c', 'grid.c', 'keys.c', 'merge.c', 'plot.c', 'report.c', 'runner.c', 'table.c',
)
