core_sources += files(
  'axis.c',
  'csv.c',
  'key_numbers.c',
  'merge.c',
  'range.c',
  'runner.c',
  'sweep_grid.c',
  'sweep_keys.c',
  'sweep_names.c',
  'sweep_plot.c',
  'sweep_report.c',
  'table.c',
)
