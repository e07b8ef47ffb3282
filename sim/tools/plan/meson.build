core_sources += files(
  'job.c',
  'job_walk.c',
  'layouts.c',
  'nearest.c',
  'plan.c',
  'tile_grid.c',
  'trial.c',
)
