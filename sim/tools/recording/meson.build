core_sources += files(
  'recording_job.c',
  'recording_remedies.c',
  'recording_scenario.c',
  'recording_trial.c',
)
