core_sources += files(
  'aliases.c',
  'build.c',
  'cache.c',
  'load.c',
  'port_check.c',
  'scratch.c',
  'toolchain.c',
  'words.c',
)
