core_sources += files(
  'campaign.c', 'case.c', 'coverage.c', 'diagnosis.c', 'generate.c', 'monitor.c', 'play.c',
  'report.c', 'report_text.c', 'shrink.c',
)
