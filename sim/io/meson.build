core_sources += files(
  'expression.c', 'ini_file.c', 'number.c', 'output_file.c', 'shell.c', 'svg.c', 'text_reader.c',
  'unicode.c',
)
