core_sources += files(
  'alternatives.c',
  'builtin.c',
  'profile.c',
  'profile_keys.c',
)
