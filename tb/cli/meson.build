foreach name : [
  'test_devices', 'test_docs', 'test_explain', 'test_geometries', 'test_images', 'test_merge',
  'test_output_files', 'test_plan', 'test_profile', 'test_real_transfers', 'test_replay',
  'test_recorders', 'test_replay_channels', 'test_run', 'test_scenarios', 'test_statistics',
  'test_sweep', 'test_verify', 'test_wave',
  'test_new_camera', 'test_wave_endings', 'test_wave_layout', 'test_wave_windows',
]
  test(
    name, python,
    args: files('run_tap.py', name + '.py'),
    env: test_environment, depends: edmacsim, protocol: 'tap', timeout: 900,
    suite: name == 'test_docs' ? 'docs' : 'cli',
  )
endforeach
