core_sources += files(
  'field_list.c', 'fields.c', 'mode.c', 'notation.c', 'notation_parser.c', 'pasted.c', 'text.c',
  'hazards/hazards.c', 'hazards/overlap.c', 'hazards/remedies.c',
  'plot/map_panel.c', 'plot/memory_map.c', 'plot/plot.c',
)
