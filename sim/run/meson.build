subdir('forecast')

core_sources += files(
  'deadline.c',
  'firmware.c',
  'frame_length.c',
  'overwrite.c',
  'read_order.c',
  'result.c',
  'simulation.c',
)
