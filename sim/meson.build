embedded_names = run_command(
  'sh', '-c', 'cd .. && find models/profiles waves -type f ! -name meson.build | sort', check: true,
).stdout().split()
embedded_files = []
foreach name : embedded_names
  embedded_files += files('..' / name)
endforeach
embedded = custom_target(
  output: 'embedded_files.c',
  command: [python, files('support/embed.py'), meson.project_source_root(), '@OUTPUT@', embedded_files],
)

subdir('shim')

core_sources = files(
  run_command('find', '.', '-name', '*.c', '!', '-path', './cli/*', '!', '-path', './library/*', check: true).stdout().split(),
)
cli_sources = files(run_command('find', 'cli', '-name', '*.c', check: true).stdout().split())

core_dependencies = [
  dependency('inih'),
  dependency('jansson'),
  dependency('libmd'),
  dependency('libpng'),
  dependency('threads'),
  dependency('zlib'),
  cc.find_library('m'),
]

core_library = static_library(
  'core',
  model_sources, core_sources, embedded,
  include_directories: [root, verilator_includes],
  dependencies: core_dependencies,
  link_with: shim_libraries,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core = declare_dependency(
  include_directories: root,
  link_with: core_library,
  dependencies: core_dependencies,
)

subdir('library')
