core_sources += files(
  'activity_line.c',
  'activity_log.c',
  'activity_measurements.c',
  'busy_spell.c',
  'measured_speed.c',
  'path_position.c',
)
