core_sources += files(
  'activity_line.c',
  'activity_log.c',
  'activity_measurements.c',
  'measured_speed.c',
  'path_position.c',
  'spell_division.c',
  'spell_path.c',
  'stray_pointer.c',
)
