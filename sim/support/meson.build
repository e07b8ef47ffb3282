core_sources += files(
  'embedded.c', 'error.c', 'name_list.c', 'suggest.c', 'threads.c', 'warnings.c',
)
