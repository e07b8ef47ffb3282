core_sources += files(
  'changes.c',
  'channel_probe.c',
  'fst_writer.c',
  'layout.c',
  'master_probe.c',
  'probes.c',
  'scout.c',
  'sdram_probe.c',
  'vcd_writer.c',
  'wave.c',
  'window.c',
)
