core_sources += files(
  'beat_trace.c',
  'dram_trace.c',
)
