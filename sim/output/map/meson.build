core_sources += files(
  'geometry_plot.c',
  'map_panel.c',
  'memory_map.c',
)
