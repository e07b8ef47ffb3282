core_sources += files(
  'kernel.c',
  'signal.c',
)
