core_sources += files(
  'grid.c', 'job.c', 'job_walk.c', 'layouts.c', 'nearest.c', 'plan.c', 'trial.c',
)
