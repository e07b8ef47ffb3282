core_sources += files(
  'estimate.c',
  'explain_json.c',
  'json.c',
  'profile_report.c',
  'run_json.c',
  'run_text.c',
  'sdram_shares.c',
  'shard_set.c',
  'timeline.c',
)
