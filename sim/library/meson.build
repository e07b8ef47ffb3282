exports = files('exports.map')
libedmacsim = shared_library(
  'edmacsim',
  'firmware_watch.c', 'hardware.c', 'library_commands.c', 'library_report.c',
  'partner_watch.c',
  'race_watch.c',
  dependencies: core,
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  link_depends: exports,
  soversion: 0,
  install: true,
)
library_user = declare_dependency(include_directories: '.', link_with: libedmacsim)

install_headers('edmacsim.h')
import('pkgconfig').generate(
  name: 'edmacsim',
  description: 'A checked co-simulation of the EDMAC, the 2D DMA engine of Canon cameras',
  libraries: ['-L${libdir}', '-ledmacsim'],
)
