core_sources += files(
  'png_file.c',
  'surface.c',
)
