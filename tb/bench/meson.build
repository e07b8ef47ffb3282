bench_support = static_library(
  'bench_support', 'measure.c', 'copies.c', 'program.c',
  dependencies: core, build_by_default: false,
)

rtl_alone = [
  'bare_loop.cpp',
  custom_target(
    input: rtl_sources,
    output: 'bare_channel.inc',
    command: verilate + ['--cc', '--prefix', 'Vbare'],
  ),
]
systemc = dependency('systemc', required: false, include_type: 'system')
if systemc.found()
  rtl_alone += [
    'systemc_loop.cpp',
    custom_target(
      input: rtl_sources,
      output: 'systemc_channel.inc',
      command: verilate + ['--sc', '--prefix', 'Vsystemc'],
    ),
  ]
endif

benchmark(
  'rtl',
  executable(
    'bench_rtl', 'bench_rtl.c', rtl_alone,
    c_args: '-DHAVE_SYSTEMC=@0@'.format(systemc.found().to_int()),
    include_directories: verilator_includes,
    dependencies: [core, systemc],
    link_with: [bench_support, verilator_runtime],
    build_by_default: false,
  ),
  env: {'SC_COPYRIGHT_MESSAGE': 'DISABLE'}, timeout: 600, verbose: true,
)

foreach name, argument : {'scale': files('../../docs/examples/40d-liveview.ini'), 'program': edmacsim}
  benchmark(
    name,
    executable(
      'bench_' + name, 'bench_@0@.c'.format(name),
      dependencies: core, link_with: bench_support, build_by_default: false,
    ),
    args: argument, workdir: meson.current_build_dir(), timeout: 600, verbose: true,
  )
endforeach

traced_channel = custom_target(
  input: rtl_sources,
  output: 'traced_channel.inc',
  command: verilate + ['--cc', '--trace', '--prefix', 'Vtraced'],
)
benchmark(
  'wave',
  executable(
    'bench_wave', 'bench_wave.c', 'traced_loop.cpp', traced_channel,
    include_directories: verilator_includes,
    dependencies: core,
    link_with: [bench_support, verilator_runtime],
    build_by_default: false,
  ),
  args: [edmacsim, meson.project_source_root() / 'docs/examples'],
  workdir: meson.current_build_dir(), timeout: 600, verbose: true,
)

benchmark(
  'replay',
  executable(
    'bench_replay', 'bench_replay.c',
    dependencies: core, link_with: bench_support, build_by_default: false,
  ),
  timeout: 600, verbose: true,
)

benchmark(
  'own_rtl',
  executable(
    'bench_own_rtl', 'bench_own_rtl.c',
    dependencies: core, link_with: bench_support, build_by_default: false,
  ),
  args: [edmacsim, meson.project_source_root() / 'rtl'], timeout: 600, verbose: true,
)
