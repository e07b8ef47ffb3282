core_sources += files(
  'change_queue.c',
  'changes.c',
  'channel_probe.c',
  'forecast.c',
  'layout.c',
  'master_probe.c',
  'probes.c',
  'scout.c',
  'sdram_probe.c',
  'vcd_writer.c',
  'wave.c',
  'window.c',
)

fst_converter_source = files('fst_converter.c')
core_sources += has_fst_library ? files('fst_writer.c') : fst_converter_source
