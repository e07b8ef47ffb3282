core_sources += files(
  'actors.c', 'keys.c', 'scenario.c', 'scenario_file.c', 'sections.c', 'validate.c', 'warn.c',
)
