core_sources += files(
  'beat_check.c',
  'data_check.c',
  'design_check.c',
  'failure.c',
  'injection.c',
  'monitor.c',
  'peer_check.c',
)
