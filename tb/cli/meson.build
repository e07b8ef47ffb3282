suites = {
  'cli': [
    'test_calibrate_input', 'test_cameras', 'test_devices', 'test_estimates', 'test_explain',
    'test_geometries', 'test_hints', 'test_ignored', 'test_images', 'test_lost_data',
    'test_merge', 'test_new_camera', 'test_output_files', 'test_plan', 'test_plan_pixels',
    'test_profile', 'test_races', 'test_recording', 'test_replay', 'test_replay_activity',
    'test_replay_calls', 'test_replay_channels', 'test_rtl_refusals', 'test_run', 'test_scenarios',
    'test_slips', 'test_source_names', 'test_source_pastes', 'test_source_registers',
    'test_source_structs', 'test_statistics', 'test_sweep', 'test_sweep_values', 'test_verify',
    'test_wave', 'test_wave_detail', 'test_wave_endings', 'test_wave_layout', 'test_wave_windows',
  ],
  'bulk': [
    'test_against_compiler', 'test_calibrate', 'test_long_run', 'test_real_transfers',
    'test_recorders',
  ],
  'docs': ['test_docs'],
  'slow': ['test_built_in_fits', 'test_long_run_in_full', 'test_recovery'],
}
foreach suite, names : suites
  foreach name : names
    test(
      name, python,
      args: files('run_tap.py', name + '.py'),
      env: test_environment, depends: edmacsim, protocol: 'tap', suite: suite,
      timeout: suite == 'slow' ? 1800 : 900,
    )
  endforeach
endforeach

# The program as it is built with a Verilator that needs both fallbacks. What is compiled here takes
# the place of the same functions in the libraries.
with_fallbacks = executable(
  'edmacsim_with_fallbacks', shim_model_sources, fst_converter_source,
  objects: edmacsim.extract_all_objects(recursive: false),
  cpp_args: '-DFORCE_PLAIN_EVAL',
  include_directories: verilator_includes,
  dependencies: core,
  override_options: ['optimization=0'],
  build_by_default: false,
)
test(
  'test_wave_fallbacks', python,
  args: files('run_tap.py', 'test_wave_fallbacks.py'),
  env: test_environment + {'EDMACSIM_WITH_FALLBACKS': with_fallbacks.full_path()},
  depends: [edmacsim, with_fallbacks], protocol: 'tap', timeout: 300, suite: 'cli',
)

play_log = executable('play_log', 'play_log.c', dependencies: library_user, build_by_default: false)
test(
  'test_warnings', python,
  args: files('run_tap.py', 'test_warnings.py'),
  env: test_environment + {'PLAY_LOG': play_log.full_path()},
  depends: [edmacsim, play_log], protocol: 'tap', timeout: 300, suite: 'cli',
)
