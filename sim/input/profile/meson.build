core_sources += files(
  'alternatives.c',
  'builtin.c',
  'camera_names.c',
  'other_camera.c',
  'profile.c',
  'profile_keys.c',
  'profile_rules.c',
)
