core_sources += files(
  'fault_text.c',
  'ignored.c',
  'line_mismatch.c',
  'job_geometry.c',
  'masters.c',
  'scenario.c',
  'scenario_file.c',
  'scenario_keys.c',
  'sections.c',
  'validate.c',
  'warn.c',
)
