core_sources += files(
  'deadline.c',
  'firmware.c',
  'result.c',
  'simulation.c',
)
