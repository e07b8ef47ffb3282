core_sources += files(
  'estimate.c',
  'explain_json.c',
  'forecast_text.c',
  'json.c',
  'names.c',
  'profile_report.c',
  'run_json.c',
  'run_statistics.c',
  'run_text.c',
  'shard_set.c',
  'statistic.c',
  'timeline.c',
)
