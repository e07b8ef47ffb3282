core_sources += files(
  'alternatives.c',
  'builtin.c',
  'calibration_sections.c',
  'camera_names.c',
  'completion.c',
  'layers.c',
  'other_camera.c',
  'parts.c',
  'profile.c',
  'profile_keys.c',
  'profile_rules.c',
)
