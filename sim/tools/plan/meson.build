core_sources += files(
  'job.c',
  'job_walk.c',
  'layouts.c',
  'nearest.c',
  'pixels.c',
  'plan.c',
  'tile_grid.c',
  'trial.c',
)
