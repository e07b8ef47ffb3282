core_sources += files(
  'extra_fields.c',
  'field_list.c',
  'fields.c',
  'geometry_text.c',
  'hazards/hazards.c',
  'hazards/masking.c',
  'hazards/overlap.c',
  'hazards/remedies.c',
  'mode.c',
  'notation.c',
  'notation_parser.c',
  'pasted.c',
)
