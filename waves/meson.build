wave_layouts = files(
  'bank.gtkw', 'bus.gtkw', 'channel.gtkw', 'data_lane.gtkw', 'fifo.gtkw', 'head.gtkw',
  'request.gtkw', 'sdram.gtkw', 'sdram_more.gtkw', 'state.gtkw', 'words.txt',
)
install_data(wave_layouts, install_dir: get_option('datadir') / 'edmacsim/waves')
