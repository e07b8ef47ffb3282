core_sources += files(
  'columns.c',
  'measurement.c',
  'measurement_file.c',
  'measurement_row.c',
  'measurement_table.c',
)
