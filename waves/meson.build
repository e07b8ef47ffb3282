wave_layouts = files(
  'bank.gtkw', 'bus.gtkw', 'channel.gtkw', 'data_lane.gtkw', 'head.gtkw', 'request.gtkw',
  'sdram.gtkw', 'tail.gtkw', 'words.txt',
)
install_data(wave_layouts, install_dir: get_option('datadir') / 'edmacsim/waves')
