core_sources += files(
  'campaign.c',
  'case.c',
  'coverage.c',
  'coverage_monitor.c',
  'diagnosis.c',
  'generate.c',
  'play.c',
  'shrink.c',
  'verify_report.c',
  'verify_text.c',
)
