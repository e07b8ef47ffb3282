core_sources += files(
  'alternatives.c', 'builtin.c', 'keys.c', 'profile.c',
)
