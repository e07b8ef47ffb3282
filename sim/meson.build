subdir('core/shim')

embedded = custom_target(
  input: [wave_layouts, plugin_sources],
  output: 'embedded_files.c',
  depfile: 'embedded_files.d',
  command: [
    python, files('base/embed.py'), meson.project_source_root(), '@OUTPUT@', '@DEPFILE@',
    profiles_folder, '@INPUT@',
  ],
)

core_sources = []
foreach folder : [
  'base',
  'core/check',
  'core/kernel',
  'core/system',
  'input/activity',
  'input/geometry',
  'input/image',
  'input/measurement',
  'input/profile',
  'input/scenario',
  'run',
  'output/map',
  'output/report',
  'output/trace',
  'output/wave',
  'tools/calibrate',
  'tools/design',
  'tools/plan',
  'tools/recording',
  'tools/replay',
  'tools/sweep',
  'tools/verify',
]
  subdir(folder)
endforeach

core_dependencies = [
  dependency('dl'),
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
subdir('cli')
