verilator_folder = dependency('verilator').get_variable('includedir')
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

shim = static_library(
  'shim',
  'rtl.cpp', 'rtl_probe.cpp', verilated_channel,
  include_directories: [root, verilator_includes],
  link_with: verilator_runtime,
  gnu_symbol_visibility: 'inlineshidden',
  pic: true,
)

fst_library = static_library(
  'fst',
  'fst_library.cpp',
  include_directories: [root, verilator_includes],
  dependencies: dependency('zlib'),
  cpp_args: foreign_arguments,
  override_options: foreign_options,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

shim_libraries = [shim, fst_library]
