core_sources += files(
  'columns.c',
  'measurement.c',
  'measurement_table.c',
)
