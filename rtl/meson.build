rtl_sources = files(
  'edmac_beat_splitter.v',
  'edmac_channel.v',
  'edmac_line_walker.v',
  'edmac_registers.v',
)
