core_sources += files(
  'field_list.c',
  'fields.c',
  'geometry_text.c',
  'hazards/hazards.c',
  'hazards/overlap.c',
  'hazards/remedies.c',
  'mode.c',
  'notation.c',
  'notation_parser.c',
  'pasted.c',
)
