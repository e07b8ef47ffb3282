core_sources += files(
  'measurement.c',
)
