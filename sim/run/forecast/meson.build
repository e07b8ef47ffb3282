core_sources += files(
  'far_drop.c',
  'fit.c',
  'flow.c',
  'forecast.c',
  'look_ahead.c',
  'mixes.c',
  'pipeline.c',
  'race.c',
)
