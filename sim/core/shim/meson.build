verilator = dependency('verilator')
if verilator.version().version_compare('<5.006')
  error(
    'edmacsim needs Verilator 5.006 or newer, and this is @0@.'.format(verilator.version()),
    'Debian 12 and later have one as the package "verilator".',
  )
endif

verilator_folder = verilator.get_variable('includedir')
verilator_includes = include_directories(
  verilator_folder, verilator_folder / 'vltstd', is_system: true,
)
verilate = [
  python, files('verilate.py'), '@OUTPUT@', find_program('verilator'),
  '--top-module', 'edmac_channel', '-O3', '--x-assign', 'fast', '--x-initial', 'fast', '@INPUT@',
]

verilated_channel = custom_target(
  input: rtl_sources,
  output: 'verilated_channel.inc',
  command: verilate + ['--cc', '--trace'],
)

# Verilator's own code is slow to compile and off the hot path. It is not ours to warn about or to
# sanitize, except for races with our threads.
foreign_options = ['warning_level=0', 'werror=false', 'optimization=1']
foreign_arguments = ['-fno-sanitize=address,undefined']

verilator_runtime = static_library(
  'verilator_runtime',
  verilator_folder / 'verilated.cpp',
  verilator_folder / 'verilated_threads.cpp',
  verilator_folder / 'verilated_vcd_c.cpp',
  include_directories: verilator_includes,
  dependencies: dependency('threads'),
  cpp_args: foreign_arguments,
  override_options: foreign_options,
  gnu_symbol_visibility: 'inlineshidden',
  pic: true,
)

shim_model_sources = [files('rtl.cpp'), verilated_channel]
# Joined into vectors, the model's small stores and loads would stall the processor.
shim_arguments = meson.get_compiler('cpp').get_supported_arguments('-fno-tree-slp-vectorize')
shim_arguments += 'eval' in get_option('fallbacks') ? ['-DFORCE_PLAIN_EVAL'] : []
shim = static_library(
  'shim',
  shim_model_sources, 'rtl_probe.cpp',
  cpp_args: shim_arguments,
  include_directories: [root, verilator_includes],
  link_with: verilator_runtime,
  gnu_symbol_visibility: 'inlineshidden',
  pic: true,
)

shim_libraries = [shim]

# What --rtl compiles round a user's design. It is embedded as text; this target is for the linter.
plugin_sources = files(
  'plugin/model.cpp', 'plugin/runtime.cpp', 'plugin/hooks.h',
  'design.h', 'ports.h', 'vcd_text.h', 'verilated_ports.h',
)
static_library(
  'plugin',
  plugin_sources,
  custom_target(
    input: rtl_sources,
    output: 'verilated_design.inc',
    command: verilate + ['--cc', '--trace', '--prefix', 'Vdesign'],
  ),
  include_directories: [root, verilator_includes],
  build_by_default: false,
)

# Verilator ships GTKWave's FST writer up to 5.048.
has_fst_library = (
  'fst' not in get_option('fallbacks')
  and import('fs').exists(verilator_folder / 'gtkwave/fstapi.h')
)
if has_fst_library
  shim_libraries += static_library(
    'fst',
    'fst_library.cpp',
    include_directories: [root, verilator_includes],
    dependencies: dependency('zlib'),
    cpp_args: foreign_arguments,
    override_options: foreign_options,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endif
summary({
  'Verilator': verilator.version(),
  'FST files are written by': has_fst_library ? 'the library in Verilator' : 'vcd2fst, from GTKWave',
})
