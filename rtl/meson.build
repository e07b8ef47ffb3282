rtl_top = files('edmac_channel.v')
rtl_parts = files('edmac_beat_splitter.v', 'edmac_line_walker.v', 'edmac_registers.v')
rtl_sources = rtl_top + rtl_parts
