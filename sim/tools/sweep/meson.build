core_sources += files(
  'axis.c',
  'csv.c',
  'merge.c',
  'runner.c',
  'sweep_grid.c',
  'sweep_keys.c',
  'sweep_plot.c',
  'sweep_report.c',
  'table.c',
)
