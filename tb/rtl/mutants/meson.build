# edmacsim itself round a channel that can glitch. Its own copy of the shim wins over the library's.
glitching_top = custom_target(
  input: ['glitches.py', rtl_top],
  output: 'edmac_channel.v',
  command: [python, '@INPUT@', '@OUTPUT@'],
)
glitching_channel = custom_target(
  input: [glitching_top, rtl_parts],
  output: 'verilated_channel.inc',
  command: verilate + ['--cc', '--trace'],
)
edmacsim_glitching = executable(
  'edmacsim_glitching',
  meson.project_source_root() / 'sim/core/shim/rtl.cpp', glitching_channel,
  objects: edmacsim.extract_all_objects(recursive: false),
  include_directories: verilator_includes,
  dependencies: core,
  build_by_default: false,
)
